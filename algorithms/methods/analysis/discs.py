"""Cressman's weights on a grid: each station adds the chord of its disc to each row of cells."""

from __future__ import annotations

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.jit import jit
from ...numerics.parallel import chunks
from .weights import RIM

_CELLS_PER_CHECKPOINT = 500_000_000
# Chords are rounded out to whole vectors of this many cells, which leaves no slow remainder.
_LANES = 8


def paint_discs(
    points: np.ndarray, values: np.ndarray, radius: float, x: np.ndarray, y: np.ndarray, cells: np.ndarray
) -> None:
    """Add Σ w·value / Σ w to the cells that some point reaches. `x` is evenly spaced."""
    order = np.argsort(points[:, 1], kind="stable")
    east, north = (points[order, 0] - x[0]) / radius, points[order, 1] / radius
    values = values[order].astype(np.float32)
    step = (x[-1] - x[0]) / (len(x) - 1) / radius if len(x) > 1 else 1.0
    for rows in chunks(len(y), 1 + _CELLS_PER_CHECKPOINT // (len(x) * len(points) + 1)):
        checkpoint()
        _paint_rows(east, north, values, step, y[rows] / radius, cells[rows])


@jit
def _paint_rows(
    east: np.ndarray, north: np.ndarray, values: np.ndarray, step: float, y: np.ndarray, cells: np.ndarray
) -> None:
    """w = t/(2 − t), with t = 1 − r². Lengths are in radii, and points go from south to north.

    At the rim 1 − r² cancels, where a cell may have no other weights. The product of the cell's distances
    from the two ends of the chord is the same t, and keeps its precision in float32.
    """
    columns = (cells.shape[1] + _LANES - 1) & -_LANES
    sums, halves = np.empty((2, columns), np.float32), np.empty(len(east))
    area = np.float32(step * step)
    first = stop = len(north)
    for row in range(len(y)):
        sums[:] = 0
        while first > 0 and north[first - 1] > y[row] - 1:
            first -= 1
        while stop > first and north[stop - 1] >= y[row] + 1:
            stop -= 1
        for i in range(np.uint64(first), np.uint64(stop)):
            halves[i] = np.sqrt(max(1 - (north[i] - y[row]) ** 2, 0.0))
        for i in range(np.uint64(first), np.uint64(stop)):
            left, right = (east[i] - halves[i]) * (1 / step), (east[i] + halves[i]) * (1 / step)
            # Each end is a column, which subtracts exactly, and what remains.
            low = np.int32(min(max(left + 0.5, 0.0), columns - 1.0))
            high = np.int32(min(max(right + 0.5, 0.0), columns - 1.0))
            left_column, right_column = np.float32(low), np.float32(high)
            left_rest, right_rest, value = np.float32(left - low), np.float32(right - high), values[i]
            for column in range(np.uint64(low & -_LANES), np.uint64((high | (_LANES - 1)) + 1)):
                at = np.float32(np.int32(column))
                t = ((at - left_column) - left_rest) * area * ((right_column - at) + right_rest)
                t = t if t > np.float32(RIM) else np.float32(0)
                weight = t / (np.float32(2) - t)
                sums[0, column] += weight * value
                sums[1, column] += weight
        for column in range(cells.shape[1]):
            cells[row, column] += sums[0, column] / max(sums[1, column], np.float32(1e-30))
