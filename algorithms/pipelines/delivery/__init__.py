"""From the GeoTIFFs that a pipeline drew to the files that were asked for: NetCDF, or a longer series."""
