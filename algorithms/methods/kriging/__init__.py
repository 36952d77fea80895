"""The kriging family: thin variants over one solver.

`estimation.fit_variogram` fits a `model.Variogram` to a `likelihood.Likelihood`, and `surface.krige` makes a
surface of it, solved by `dense` (all stations) or `local` (the nearest). The variants that the catalogue
names are in `linear`, `indicator` and `gaussian`.
"""
