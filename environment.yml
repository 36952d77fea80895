# What `make` installs. scripts/environment.py reads this too, so keep to one package a line.
name: isofield
channels:
  - conda-forge
  - nodefaults
dependencies:
  - qgis=3.44
  - numpy>=1.24
  - scipy>=1.10
  - numba>=0.57
  - rasterio>=1.3
  - pyproj>=3.4
  - geopandas>=0.14
  - shapely>=2.0
  - pandas>=2.1
  - pyogrio>=0.8
  # Reports, clusters and speed
  - matplotlib-base
  - distributed
  - threadpoolctl>=3.7
  # Tests and checks
  - pytest
  - pytest-xdist>=3.8
  - hypothesis
  - jsonschema
  - openpyxl
  - ruff=0.16
  - mypy=1.20
  - pip>=25.1
  - setuptools>=77
