"""Output files other than rasters, and the staging that makes all appear together."""
