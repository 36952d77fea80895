"""Station checks and gap filling."""
