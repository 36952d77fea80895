"""Styles, help and reports, without Qt."""
