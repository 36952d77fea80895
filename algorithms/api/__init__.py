"""The Python API: `interpolate`, `run` and `fit`."""
