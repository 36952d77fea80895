"""The kriging family: thin variants over one solver.

`fitting.fit_kriging` fits a variogram, and `surface.krige` makes a surface of it, solved by `dense` (all
stations), `blended` (overlapping patches) or `local` (the nearest). The variants that the catalogue names
are in `linear`, `indicator` and `gaussian`.
"""
