"""The steps of making a map, between reading tables and writing rasters."""
