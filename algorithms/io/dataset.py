"""An open raster, the same whichever binding of GDAL is behind it. Bands are counted from 0."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..base.grid import Grid, Window


class GdalError(Exception):
    """What GDAL reported. Callers turn it into an `InputError` that names the file."""


class Placement(NamedTuple):
    """Where cell corners lie: x = a·column + b·row + c, and y = d·column + e·row + f."""

    a: float
    b: float
    c: float
    d: float
    e: float
    f: float

    @staticmethod
    def of(grid: Grid) -> Placement:
        return Placement(grid.cell_size, 0, grid.west, 0, -grid.cell_size, grid.north)

    @property
    def determinant(self) -> float:
        return self.a * self.e - self.b * self.d

    @property
    def is_known(self) -> bool:
        """GDAL gives the identity for a raster without a position."""
        return self.determinant != 0 and self != (1, 0, 0, 0, 1, 0)

    @property
    def is_upright(self) -> bool:
        return self.b == self.d == 0 or self.a == self.e == 0

    def to_map(self, column: np.ndarray, row: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return self.c + self.a * column + self.b * row, self.f + self.d * column + self.e * row

    def to_cells(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The column and the row."""
        a, b, d, e = (term / self.determinant for term in (self.a, self.b, self.d, self.e))
        east, north = x - self.c, y - self.f
        return e * east - b * north, a * north - d * east


@dataclass(frozen=True)
class BandHeader:
    description: str = ""
    tags: Mapping[str, str] = field(default_factory=dict)
    units: str = ""
    is_alpha: bool = False


@dataclass(frozen=True)
class NewRaster:
    """A GeoTIFF to create, with GDAL's creation options."""

    grid: Grid
    placement: Placement
    crs: str | None
    count: int
    dtype: str
    nodata: float
    tags: Mapping[str, str]
    options: Mapping[str, object]
    colours: Mapping[int, tuple[int, int, int, int]]


class Dataset(ABC):
    """For one thread at a time. Whatever fails raises `GdalError`."""

    path: str
    width: int
    height: int
    count: int
    placement: Placement
    dtype: str  # of the first band, if there is one

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, self.width

    @property
    def whole(self) -> Window:
        return slice(0, self.height), slice(0, self.width)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        x, y = self.placement.to_map(np.array([0, self.width] * 2), np.repeat([0, self.height], 2))
        return float(x.min()), float(y.min()), float(x.max()), float(y.max())

    @abstractmethod
    def crs(self) -> str | None:
        """As WKT."""

    @abstractmethod
    def files(self) -> list[str]: ...

    @abstractmethod
    def tags(self, domain: str | None = None) -> dict[str, str]: ...

    @abstractmethod
    def header(self, band: int) -> BandHeader: ...

    @abstractmethod
    def scaling(self, band: int) -> tuple[float, float]:
        """The scale and offset that turn stored numbers into real units."""

    @abstractmethod
    def tiff_item(self, band: int, name: str) -> str | None:
        """An item of GDAL's TIFF domain, such as a block's offset."""

    @abstractmethod
    def read(self, band: int, window: Window, shape: tuple[int, int] | None = None) -> np.ndarray:
        """The stored numbers in float64, NaN for NoData; thinned to `shape` if that is given."""

    def read_several(self, bands: Sequence[int], window: Window) -> np.ndarray:
        """`read` of each of one or more bands."""
        cells = [self.read(band, window) for band in bands]
        # A whole band may be too large to copy.
        return cells[0][None] if len(cells) == 1 else np.array(cells)

    @abstractmethod
    def write(self, band: int, window: Window, cells: np.ndarray) -> None:
        """`cells` have the file's own type."""

    @abstractmethod
    def describe(self, band: int, header: BandHeader) -> None:
        """Set a band's description, tags and units."""

    @abstractmethod
    def close(self) -> None: ...
