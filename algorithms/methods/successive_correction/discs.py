"""Cressman's weights on a grid: each station adds the chord of its disc to each row of cells."""

from __future__ import annotations

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.jit import jit
from ...numerics.parallel import chunks
from .weights import RIM, Residuals, Weight, disc_weights

_CELLS_PER_CHECKPOINT = 500_000_000
# Chords are rounded out to whole vectors of this many cells, which leaves no slow remainder.
_VECTOR_WIDTH = 8


def add_discs(
    points: np.ndarray, residuals: Residuals, weight: Weight, x: np.ndarray, y: np.ndarray, cells: np.ndarray
) -> None:
    """Add Σ w·m·value / (Σ w·m + ε) to the cells within the radius of a point. `x` is evenly spaced."""
    if not _add_rows.preferred:
        _add_squares(points, residuals, weight, x, y, cells)
        return
    radius = weight.length
    order = np.argsort(points[:, 1], kind="stable")
    east, north = (points[order, 0] - x[0]) / radius, points[order, 1] / radius
    values, masses = residuals.take(order)
    sources = (east, north, (masses * values).astype(np.float32), masses.astype(np.float32))
    step = (x[-1] - x[0]) / (len(x) - 1) / radius if len(x) > 1 else 1.0
    for rows in chunks(len(y), 1 + _CELLS_PER_CHECKPOINT // (len(x) * len(points) + 1)):
        checkpoint()
        _add_rows(sources, np.float32(weight.damping), step, y[rows] / radius, cells[rows])


def _add_squares(
    points: np.ndarray, residuals: Residuals, weight: Weight, x: np.ndarray, y: np.ndarray, cells: np.ndarray
) -> None:
    """The plain form of `_add_rows`: each station adds the square around its disc."""
    radius = weight.length
    columns = np.searchsorted(x, points[:, :1] + [-radius, radius]).tolist()
    rows = np.searchsorted(-y, [-radius, radius] - points[:, 1:2]).tolist()
    weighted, total = np.zeros((2, *cells.shape))
    for (east, north), value, mass, down, across in zip(points, *residuals, rows, columns):
        checkpoint()
        square = slice(*down), slice(*across)
        offsets = (y[square[0], None] - north) / radius, (x[square[1]] - east) / radius
        weights = disc_weights(offsets[0] ** 2 + offsets[1] ** 2)
        weights *= mass
        total[square] += weights
        weights *= value
        weighted[square] += weights
    cells += weighted / np.maximum(total + weight.damping, 1e-30)


@jit
def _add_rows(
    sources: tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray],
    damping: float,
    step: float,
    y: np.ndarray,
    cells: np.ndarray,
) -> None:
    """w = t/(2 − t), with t = 1 − r². Lengths are in radii, and points go from south to north.

    At the rim 1 − r² cancels, where a cell may have no other weights. The product of the cell's distances
    from the two ends of the chord is the same t, and keeps its precision in float32.
    """
    east, north, amounts, masses = sources
    columns = (cells.shape[1] + _VECTOR_WIDTH - 1) & -_VECTOR_WIDTH
    sums = np.empty((2, columns), np.float32)
    halves = np.empty(len(east))
    area = np.float32(step * step)
    first = stop = len(north)
    for row in range(len(y)):
        sums[0] = 0
        sums[1] = damping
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
            left_rest, right_rest = np.float32(left - low), np.float32(right - high)
            amount, mass = amounts[i], masses[i]
            for column in range(np.uint64(low & -_VECTOR_WIDTH), np.uint64((high | (_VECTOR_WIDTH - 1)) + 1)):
                at = np.float32(np.int32(column))
                t = ((at - left_column) - left_rest) * area * ((right_column - at) + right_rest)
                t = t if t > np.float32(RIM) else np.float32(0)
                weight = t / (np.float32(2) - t)
                sums[0, column] += weight * amount
                sums[1, column] += weight * mass
        for column in range(cells.shape[1]):
            cells[row, column] += sums[0, column] / max(sums[1, column], np.float32(1e-30))
