"""Where to put stations."""
