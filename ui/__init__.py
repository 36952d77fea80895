"""Windows of our own, in Qt."""
