"""A raster's mean over a square round each place, which is what a block's covariate must be."""

from __future__ import annotations

from itertools import product

import numpy as np

from ..base.monitor import checkpoint
from ..base.sources import Raster
from ..crs.projection import transform, wrap, x_period
from ..crs.working import WorkingCrs
from ..numerics.parallel import chunks
from .dataset import Dataset
from .raster_reading import read_band

# The most cells a side that are read at once.
_WINDOW = 1024
# In cells: less than this is round-off.
_LEAST_AREA = 1e-4


def block_means(
    dataset: Dataset, raster: Raster, working: WorkingCrs, points: np.ndarray, size: float
) -> np.ndarray:
    """Over squares of side `size` round working points, leaving NoData out. The raster's CRS is settled.

    A square is turned to line up with the raster's rows, and is never less than one of its cells.
    """
    crs = raster.crs
    place = dataset.placement
    middle = place.to_map(np.array(dataset.width / 2), np.array(dataset.height / 2))[0]

    def in_cells(offset: tuple[float, float]) -> np.ndarray:
        x, y = transform(*working.from_working(points + offset), working.target_crs, crs)
        return np.array(place.to_cells(wrap(x, float(middle), x_period(crs)), y))[::-1]

    centres = in_cells((0, 0))
    # Steps this short stay on one side of any seam.
    step = size / 1000
    halves = np.hypot(in_cells((step, 0)) - centres, in_cells((0, step)) - centres) * (size / 2 / step)
    halves = np.maximum(halves, 0.5)
    return _box_means(dataset, raster.band, centres - halves, centres + halves)


def _box_means(dataset: Dataset, band: int, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """Between corners that are (2, n) rows and columns, a window of the raster at a time."""
    totals, areas = np.zeros((2, low.shape[1]))
    for rows, columns in product(
        *(_spans(*axis) for axis in zip(low, high, (dataset.height, dataset.width)))
    ):
        checkpoint()
        start, stop = np.array([[[rows.start], [columns.start]], [[rows.stop], [columns.stop]]])
        touching = np.flatnonzero(((low < stop) & (high > start)).all(axis=0))
        if len(touching):
            cells = read_band(dataset, band, (rows, columns))
            known = np.isfinite(cells)
            corners = [np.clip(corner[:, touching], start, stop) - start for corner in (low, high)]
            totals[touching] += _box_sums(np.where(known, cells, 0.0), *corners)
            areas[touching] += _box_sums(known, *corners)
    return totals / np.where(areas > _LEAST_AREA, areas, np.nan)


def _spans(low: np.ndarray, high: np.ndarray, length: int) -> list[slice]:
    """Windows along one axis that cover the boxes."""
    first = int(np.fmin.reduce(low, initial=length).clip(0))
    last = int(np.ceil(np.fmax.reduce(high, initial=0).clip(None, length)))
    parts = chunks(last - first, _WINDOW) if last > first else []
    return [slice(first + part.start, first + part.stop) for part in parts]


def _box_sums(cells: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """By a table of summed areas, in which bilinear interpolation is exact."""
    from scipy.ndimage import map_coordinates

    summed = np.pad(cells.cumsum(axis=0, dtype=np.float64).cumsum(axis=1), ((1, 0), (1, 0)))

    def up_to(row: np.ndarray, column: np.ndarray) -> np.ndarray:
        return map_coordinates(summed, [row, column], order=1, mode="nearest")

    return up_to(*high) - up_to(low[0], high[1]) - up_to(high[0], low[1]) + up_to(*low)
