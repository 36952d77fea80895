"""The toolbox's groups, in its order: the jobs, the tools, and then the methods by family."""

from .declaration import Group

CHOOSE = Group("choose", "Make a map", 1)
RECORDS = Group("records", "Station records", 2)
DERIVED = Group("derived", "Results and comparisons", 3)
KRIGING = Group("kriging", "Kriging", 4)
ANALYSIS = Group("stationanalysis", "Barnes and Cressman", 5)
NEIGHBOURS = Group("neighbours", "Neighbours and triangles", 6)
SPLINES = Group("splines", "Splines and polynomials", 7)
LATTICES = Group("lattices", "Resampling of grids", 8)
