"""The science. Nothing here imports QGIS."""
