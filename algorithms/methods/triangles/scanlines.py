"""Draws the planes of triangles into a tile row by row, which spares a search for each cell."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...base.grid import Grid
from ...numerics.jit import jit

_TRIANGLES_PER_BATCH = 64


@dataclass(frozen=True, eq=False)
class Batches:
    """Triangles in batches with a bounding box each. Those near each other in a mesh lie near each other."""

    triangles: np.ndarray
    # (2, batches) of x and y.
    low: np.ndarray
    high: np.ndarray

    @staticmethod
    def of(points: np.ndarray, triangles: np.ndarray) -> Batches:
        starts = np.arange(0, triangles.size, 3 * _TRIANGLES_PER_BATCH)
        low, high = np.empty((2, 2, len(starts)))
        for axis in range(2):
            coordinates = points[:, axis][triangles.ravel()]
            low[axis] = np.minimum.reduceat(coordinates, starts)
            high[axis] = np.maximum.reduceat(coordinates, starts)
        return Batches(triangles, low, high)

    def draw(self, points: np.ndarray, values: np.ndarray, grid: Grid) -> np.ndarray:
        """Linear values in the triangles. NaN elsewhere, and where round-off puts a cell beside an edge."""
        (west, south) = self.low
        (east, north) = self.high
        visible = (west <= grid.east) & (east >= grid.west) & (south <= grid.north) & (north >= grid.south)
        cells = np.full(grid.shape, np.nan)
        placement = grid.west, grid.north, grid.cell_size
        draw_triangles(points, values, self.triangles, np.flatnonzero(visible), placement, cells)
        return cells


@jit
def draw_triangles(
    points: np.ndarray,
    values: np.ndarray,
    triangles: np.ndarray,
    batches: np.ndarray,
    placement: tuple[float, float, float],
    cells: np.ndarray,
) -> None:
    """In each row, interpolate along the two edges that it crosses, and then between them."""
    west, north, size = placement
    height, width = cells.shape
    for batch in range(len(batches)):
        first = batches[batch] * _TRIANGLES_PER_BATCH
        for triangle in range(first, min(first + _TRIANGLES_PER_BATCH, len(triangles))):
            a, b, c = triangles[triangle, 0], triangles[triangle, 1], triangles[triangle, 2]
            if points[a, 1] < points[b, 1]:
                a, b = b, a
            if points[b, 1] < points[c, 1]:
                b, c = c, b
            if points[a, 1] < points[b, 1]:
                a, b = b, a
            # From north to south, each as column, row and value.
            top = (points[a, 0] - west) / size - 0.5, (north - points[a, 1]) / size - 0.5, values[a]
            middle = (points[b, 0] - west) / size - 0.5, (north - points[b, 1]) / size - 0.5, values[b]
            bottom = (points[c, 0] - west) / size - 0.5, (north - points[c, 1]) / size - 0.5, values[c]
            for row in range(_first_from(top[1], height), _first_from(bottom[1], height)):
                left, left_value = _crossing(top, bottom, row)
                right, right_value = (
                    _crossing(top, middle, row) if row < middle[1] else _crossing(middle, bottom, row)
                )
                if left > right:
                    left, left_value, right, right_value = right, right_value, left, left_value
                slope = (right_value - left_value) / (right - left)
                for column in range(_first_from(left, width), _first_from(right, width)):
                    cells[row, column] = left_value + slope * (column - left)


@jit
def _first_from(position: float, count: int) -> int:
    """The first cell whose centre is at or past a position, within 0 to `count`."""
    return 0 if position <= 0 else count if position >= count else math.ceil(position)


@jit
def _crossing(
    upper: tuple[float, float, float], lower: tuple[float, float, float], row: int
) -> tuple[float, float]:
    """The column and value at which an edge crosses a row."""
    share = (row - upper[1]) / (lower[1] - upper[1])
    return upper[0] + share * (lower[0] - upper[0]), upper[2] + share * (lower[2] - upper[2])
