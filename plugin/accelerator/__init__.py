"""Adds numba, the optional accelerator, to the QGIS profile, and keeps it from harming QGIS."""
