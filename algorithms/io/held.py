"""A raster of one band that was computed, and is read like a file."""

from __future__ import annotations

import numpy as np

from ..base.grid import Window
from .dataset import BandHeader, Dataset, GdalError, Placement


class HeldDataset(Dataset):
    """Any number of threads may read it."""

    count = 1

    def __init__(self, name: str, cells: np.ndarray, placement: Placement, crs: str | None) -> None:
        self.path, self.placement, self.dtype = name, placement, cells.dtype.name
        self.height, self.width = cells.shape
        self._cells, self._crs = cells, crs

    def crs(self) -> str | None:
        return self._crs

    def read(self, band: int, window: Window, shape: tuple[int, int] | None = None) -> np.ndarray:
        return self._cells[window].astype(np.float64)

    def files(self) -> list[str]:
        return []

    def tags(self, domain: str | None = None) -> dict[str, str]:
        return {}

    def header(self, band: int) -> BandHeader:
        return BandHeader(self.path)

    def scaling(self, band: int) -> tuple[float, float]:
        return 1, 0

    def tiff_item(self, band: int, name: str) -> str | None:
        return None

    def write(self, band: int, window: Window, cells: np.ndarray) -> None:
        raise GdalError(f"{self.path} is read-only")

    def describe(self, band: int, header: BandHeader) -> None:
        raise GdalError(f"{self.path} is read-only")

    def close(self) -> None:
        """Nothing is open."""
