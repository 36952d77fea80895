"""Fields that are known in every cell, and the ways in which networks sample them."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import rasterio
from contourpy import contour_generator
from scipy.ndimage import map_coordinates

from ..algorithms.base.grid import Grid
from .pages import EXTERNAL, SAMPLE


class Source(NamedTuple):
    path: Path
    # Roughly, in metres: the cells are taken as squares in a plane.
    cell_size: float
    window: tuple[slice, slice] = (slice(None), slice(None))


SOURCES = {
    "Hills": Source(EXTERNAL / "ebergotzen" / "dem25.tif", 25.0),
    "Radar": Source(EXTERNAL / "radolan_rain" / "radar.tif", 1000.0, np.s_[430:670, 420:660]),
    "Rockies": Source(SAMPLE / "colorado_dem.tif", 4000.0),
}


class Field(NamedTuple):
    grid: Grid
    cells: np.ndarray

    def at(self, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """x, y and values at (n, 2) shares of the width and the height."""
        columns, rows = (shares * [self.grid.width - 1, self.grid.height - 1]).T
        x = self.grid.west + (columns + 0.5) * self.grid.cell_size
        y = self.grid.north - (rows + 0.5) * self.grid.cell_size
        return x, y, map_coordinates(self.cells, [rows, columns], order=1)


def read_field(source: Source) -> Field:
    with rasterio.open(source.path) as raster:
        cells = raster.read([1], masked=True)[0][source.window].astype(float).filled(0.0)
    height, width = cells.shape
    return Field(Grid(0, height * source.cell_size, source.cell_size, width, height), cells)


def _at_random(random: np.random.Generator) -> np.ndarray:
    return random.random((400, 2))


def _in_towns(random: np.random.Generator) -> np.ndarray:
    """Twenty towns, and a few stations in the country."""
    towns = random.uniform(0.04, 0.96, (20, 2))[random.integers(0, 20, 570)]
    return np.vstack([np.clip(towns + random.normal(0, 0.015, towns.shape), 0, 1), random.random((30, 2))])


def _along_tracks(random: np.random.Generator) -> np.ndarray:
    """Nine lines that wander a little."""
    along = np.linspace(0, 1, 160)
    starts = (np.arange(9) + random.uniform(0.3, 0.7, 9)) / 9
    across = starts[:, None] + 0.015 * np.sin(9 * along + random.uniform(0, 7, (9, 1)))
    return np.column_stack([across.ravel(), np.tile(along, 9)])[:, :: random.choice([1, -1])]


def _on_one_half(random: np.random.Generator) -> np.ndarray:
    shares = np.vstack([random.random((1200, 2)) / [2, 1], (random.random((25, 2)) + [1, 0]) / [2, 1]])
    return np.abs(random.integers(0, 2) - shares)[:, :: random.choice([1, -1])]


DESIGNS: dict[str, Callable[[np.random.Generator], np.ndarray]] = {
    "At random": _at_random,
    "In towns": _in_towns,
    "Along tracks": _along_tracks,
    "Dense on one half": _on_one_half,
}


def contour_vertices(field: Field, levels: int = 9) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """x, y and level of a vertex about every three cells along the field's contours."""
    tracer = contour_generator(z=field.cells)
    low, high = np.quantile(field.cells, [0.03, 0.98])
    lines = [
        (np.asarray(line)[::4], level)
        for level in np.linspace(low, high, levels)
        for line in tracer.lines(level)
    ]
    cells, first = np.unique(np.vstack([line for line, _ in lines]), axis=0, return_index=True)
    x, y, _ = field.at(cells / [field.grid.width - 1, field.grid.height - 1])
    return x, y, np.concatenate([np.full(len(line), level) for line, level in lines])[first]
