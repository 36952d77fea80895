"""Small jobs that between them call every kernel. `numerics.warm_up` runs them to have those compiled."""

from __future__ import annotations

import numpy as np

from ..base.grid import Grid
from ..catalog import METHODS
from ..catalog.declaration import Space
from ..series.conditioning import condition_in_time, condition_on_rows
from .arrays import fit

_GRID = Grid(west=0, north=1, cell_size=1 / 150, width=150, height=150)
_JOBS: tuple[tuple[str, dict], ...] = (
    ("cressman", {"radius": 0.2, "passes": 2, "shrink": 0.5}),
    ("barnes", {"sigma": 0.05, "passes": 2, "gamma": 0.5}),
    ("fastbarnes", {"sigma": 0.05, "passes": 2, "gamma": 0.5}),
    ("ordinarykriging", {"model": "exponential", "range": 0.5, "nugget": 0.1}),
    ("ordinarykriging", {"model": "exponential", "range": 0.5, "nugget": 0.1, "psill": 1, "neighbours": 16}),
    ("idw", {"power": 2}),
    ("idw", {"power": 2, "neighbours": 8}),
    ("idw", {"power": 2, "radius": 0.2}),
    ("rbf", {"smoothing": 0}),
    ("rbf", {"smoothing": 0, "neighbours": 30}),
    *((name, {}) for name in ("nearest", "delaunay", "naturalneighbour", "akima", "cloughtocher")),
    *((name, {}) for name in ("lagrange", "bicubic", "lanczos")),
)


def rehearse() -> None:
    scattered = np.random.default_rng(0).random((2, 400))
    lattice = np.indices((8, 8)).reshape(2, -1) / 7
    for name, options in _JOBS:
        x, y = lattice if METHODS[name].space is Space.LATTICE else scattered
        surface = fit(x, y, np.sin(7 * x) + y, name, threads=1, **options)
        surface.render(_GRID, METHODS[name].has_std_error)
        surface.predict(_GRID.x, _GRID.y[:, None])
        surface.predict(0.5, 0.5)
        surface.leave_one_out()
    mean, variance = np.empty((2, 3))
    condition_on_rows(np.eye(2), np.ones((2, 3)), 1, mean, variance)
    condition_in_time(np.array([1.0, 0.5, 0.2]), np.flatnonzero([1, 0, 1]), np.ones(2), 1, mean, variance)
