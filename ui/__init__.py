"""What people meet: the Python API, styles, help, reports and the variogram editor."""
