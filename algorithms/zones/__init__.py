"""Means over polygons, their errors, and the share of each polygon above a threshold."""
