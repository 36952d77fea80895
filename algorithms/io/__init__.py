"""Files: rasters, tables and sidecars, and the staging that makes them appear together."""
