# What `make` installs. scripts/environment.py reads this too, so keep to one package a line.
name: isofield
channels:
  - conda-forge
  - nodefaults
dependencies:
  - qgis=3.44
  - numpy
  - scipy
  - numba
  - rasterio
  - pyproj
  - geopandas
  - shapely>=2
  # Reports and clusters
  - matplotlib-base
  - distributed
  # Tests and checks
  - pytest
  - pytest-xdist
  - hypothesis
  - jsonschema
  - openpyxl
  - threadpoolctl
  - ruff=0.16
  - mypy=1.20
  - pip>=25.1
  - setuptools>=77
