"""The QGIS adapter."""
