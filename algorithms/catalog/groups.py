"""The toolbox's groups."""

from .spec import Group

ANALYSIS = Group("stationanalysis", "Station analysis")
KRIGING = Group("kriging", "Kriging")
NEIGHBOURS = Group("neighbours", "Neighbours and triangles")
SPLINES = Group("splines", "Splines and polynomials")
LATTICES = Group("lattices", "Lattices")
CHOOSE = Group("choose", "Choose for me")
RECORDS = Group("records", "Station records")
