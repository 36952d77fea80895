"""Reads a stack of many bands in the windows that suit how its file is laid out."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...base.grid import Grid, Window, windows
from ...io.dataset import Dataset
from ...io.geotiff import BLOCK
from ...io.raster_reading import read_bands
from ...series.aggregation.statistics import STEPS_AT_ONCE

# Of a window, times the bands that are held at once.
_MOST_CELLS = 1 << 23


def stack_windows(dataset: Dataset, grid: Grid, years: int) -> Iterator[Window]:
    """Windows small enough to hold so many years' values in."""
    if dataset.tags("IMAGE_STRUCTURE").get("INTERLEAVE") == "PIXEL":
        # GDAL's usual layout: to read one band is to unpack them all, row by row.
        rows = _MOST_CELLS // (dataset.count * grid.width)
        if rows and not dataset.tiff_item(0, "BLOCK_OFFSET_1_0"):
            return (
                np.s_[top : min(top + rows, grid.height), 0 : grid.width]
                for top in range(0, grid.height, rows)
            )
    side = 2 * BLOCK
    while side > 1 and 2 * side**2 * max(years, STEPS_AT_ONCE) > _MOST_CELLS:
        side //= 2
    return windows(grid, side)


class WindowStack:
    """One window's cells at the steps of a series. `band_at` is each step's band, or -1."""

    def __init__(self, dataset: Dataset, band_at: np.ndarray, window: Window) -> None:
        self._dataset = dataset
        self._band_at = band_at
        self._window = window
        self.shape = tuple(span.stop - span.start for span in window)
        fits = dataset.count * np.prod(self.shape) <= _MOST_CELLS
        self._whole = read_bands(dataset, range(dataset.count), window) if fits else None

    def read(self, steps: np.ndarray) -> np.ndarray:
        bands = self._band_at[steps]
        cells, present = np.full((len(steps), *self.shape), np.nan), bands[bands >= 0].tolist()
        if self._whole is not None:
            cells[bands >= 0] = self._whole[present]
        elif present:
            cells[bands >= 0] = read_bands(self._dataset, present, self._window)
        return cells
