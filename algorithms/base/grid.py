"""A north-up grid of square cells."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .errors import InputError
from .language import tr

# The rows and columns of a part of a grid.
Window = tuple[slice, slice]


@dataclass(frozen=True)
class Grid:
    """`width` by `height` cells from the north-west corner. Values belong to cell centres; row 0 is north."""

    west: float
    north: float
    cell_size: float
    width: int
    height: int

    def __post_init__(self) -> None:
        finite = all(map(math.isfinite, (self.west, self.north, self.cell_size, self.width, self.height)))
        if not finite or self.cell_size <= 0 or any(n < 1 or n != int(n) for n in self.shape):
            raise InputError(
                tr("A grid needs a finite corner, a cell size above 0, and whole numbers of cells above 0.")
            )
        # One set of types means one compiled version of each kernel.
        for name, kind in zip(self.__dataclass_fields__, (float, float, float, int, int)):
            object.__setattr__(self, name, kind(getattr(self, name)))

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, self.width

    @property
    def east(self) -> float:
        return self.west + self.width * self.cell_size

    @property
    def south(self) -> float:
        return self.north - self.height * self.cell_size

    @property
    def x(self) -> np.ndarray:
        """Centres of the columns, west to east."""
        return self.west + (np.arange(self.width) + 0.5) * self.cell_size

    @property
    def y(self) -> np.ndarray:
        """Centres of the rows, north to south."""
        return self.north - (np.arange(self.height) + 0.5) * self.cell_size


def cell_centres(grid: Grid) -> np.ndarray:
    """(cells, 2) centres, row by row."""
    centres = np.empty((*grid.shape, 2))
    centres[..., 0] = grid.x
    centres[..., 1] = grid.y[:, None]
    return centres.reshape(-1, 2)


def windows(grid: Grid, size: int) -> Iterator[Window]:
    """The (rows, columns) of the tiles, at most `size` cells a side, that cover the grid."""
    for row in range(0, grid.height, size):
        for column in range(0, grid.width, size):
            yield slice(row, min(row + size, grid.height)), slice(column, min(column + size, grid.width))


def subgrid(grid: Grid, rows: slice, columns: slice) -> Grid:
    """The grid of one window."""
    return Grid(
        grid.west + columns.start * grid.cell_size,
        grid.north - rows.start * grid.cell_size,
        grid.cell_size,
        columns.stop - columns.start,
        rows.stop - rows.start,
    )
