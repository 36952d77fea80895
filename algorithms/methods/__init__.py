"""The interpolation methods, one to a file or folder."""
