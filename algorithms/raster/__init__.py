"""From a surface to a GeoTIFF: grid, mask, covariates and tiles."""
