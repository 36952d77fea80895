"""Cressman's weights on a grid: each station adds its disc, row by row."""

from __future__ import annotations

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.jit import jit
from ...numerics.parallel import chunks
from .weights import RIM

_CELLS_PER_CHECKPOINT = 500_000_000
# Chords are rounded out to whole vectors of this many cells.
_LANES = 8


def paint_discs(
    points: np.ndarray, values: np.ndarray, radius: float, x: np.ndarray, y: np.ndarray, cells: np.ndarray
) -> None:
    """Add Σ w·value / Σ w to the cells that some point reaches."""
    columns = -(-len(x) // _LANES) * _LANES
    sums = np.zeros((len(y), 2, columns), np.float32)
    for part in chunks(len(points), 1 + _CELLS_PER_CHECKPOINT // cells.size):
        checkpoint()
        _add_discs(points[part], values[part], radius, x, y, sums)
    _add_means(sums, cells)


@jit(fast=True)
def _add_discs(
    points: np.ndarray, values: np.ndarray, radius: float, x: np.ndarray, y: np.ndarray, sums: np.ndarray
) -> None:
    """w = t/(2 − t), with t = 1 − r²/R². Only t is float64: it cancels at the rim, where w alone matters."""
    columns = sums.shape[2]
    flat, squares = sums.reshape(-1), np.full(columns, 2.0)
    cells_per_radius = radius * (len(x) - 1) / (x[-1] - x[0]) if x[-1] > x[0] else 0.0
    southings = -y
    for i in range(len(points)):
        east, north, value = points[i, 0], points[i, 1], np.float32(values[i])
        centre = (east - x[0]) / radius * cells_per_radius
        low, high = _chord(centre, cells_per_radius, columns)
        for column in range(low, min(high, len(x))):
            squares[column] = ((x[column] - east) / radius) ** 2
        for row in range(np.searchsorted(southings, -north - radius), len(y)):
            if y[row] < north - radius:
                break
            room = max(1 - ((y[row] - north) / radius) ** 2, 0.0)
            low, high = _chord(centre, np.sqrt(room) * cells_per_radius, columns)
            for start in range(low, high, _LANES):
                source, weighted = np.uint64(start), np.uint64(2 * row * columns + start)
                total = weighted + np.uint64(columns)
                for lane in range(np.uint64(_LANES)):
                    t = np.float32(room - squares[source + lane])
                    weight = t / (np.float32(2) - t) if t > np.float32(RIM) else np.float32(0)
                    flat[weighted + lane] += weight * value
                    flat[total + lane] += weight


@jit(inline=True)
def _chord(centre: float, half: float, columns: int) -> tuple[int, int]:
    """The columns within `half` of `centre`, rounded out to whole vectors."""
    low, high = min(max(centre - half, 0.0), columns), min(max(centre + half + 1, 0.0), columns - 1)
    return int(low) & -_LANES, (int(high) | (_LANES - 1)) + 1


@jit(fast=True)
def _add_means(sums: np.ndarray, cells: np.ndarray) -> None:
    for row in range(cells.shape[0]):
        for column in range(cells.shape[1]):
            cells[row, column] += sums[row, 0, column] / max(sums[row, 1, column], np.float32(1e-30))
