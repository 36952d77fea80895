"""Numerical parts that methods share. Nothing here knows of a method."""
