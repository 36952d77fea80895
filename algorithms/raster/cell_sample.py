"""An even sample of the cells that a map will fill."""

from __future__ import annotations

import numpy as np

from ..crs.projection import is_a_place
from ..io.raster_sampling import sample_raster
from ..numerics.hull import even_shares
from .target_grid import TargetGrid

# A narrow mask fills little of its grid, so so many times as many places are tried in turn.
_OVERSAMPLING = (1, 4, 64)


def sample_cells(target: TargetGrid, count: int) -> np.ndarray:
    """Up to `count` working points that are within the mask, and where each lasting layer has a value."""
    for factor in _OVERSAMPLING:
        points = _wanted(target, even_shares(factor * count))
        if 2 * len(points) > count:
            break
    return points[:count]


def _wanted(target: TargetGrid, shares: np.ndarray) -> np.ndarray:
    grid = target.grid
    crs = target.working.target_crs
    x = grid.west + shares[:, 0] * (grid.east - grid.west)
    y = grid.south + shares[:, 1] * (grid.north - grid.south)
    wanted = is_a_place(x, y, crs) & np.ones(len(x), bool)
    if target.mask is not None:
        wanted &= target.mask.contains(x, y, crs)
    for layer in target.layers:
        if layer.raster is not None and not layer.dates:
            wanted[wanted] = np.isfinite(sample_raster(layer.raster, x[wanted], y[wanted], crs))
    points = target.working.to_working(x[wanted], y[wanted], crs)
    return points[np.isfinite(points).all(axis=1)]
