"""Inputs as plain data: what the QGIS adapter hands to the core in place of its layers.

A CRS is always text (WKT or an authority code), or None for a plane in its own units. Only the standard
library loads with this module.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np


@dataclass(frozen=True, eq=False)
class Table:
    """Rows as they were read, before anything is parsed or dropped. Each part of a multipoint is a row."""

    name: str
    # Numeric arrays, or object arrays of text, numbers, dates and None.
    columns: dict[str, np.ndarray]
    # What the user calls each row: its line in a file, or its feature's position from 1.
    row_numbers: np.ndarray
    # (rows, 3) of x, y and z, NaN where absent; None for a table without geometry.
    xyz: np.ndarray | None = None
    crs: str | None = None
    # The local file behind the rows, which no output may overwrite.
    path: str | None = None


@dataclass(frozen=True)
class Polygons:
    """A mask's geometries as WKB."""

    wkb: tuple[bytes, ...]
    crs: str | None = None
    path: str | None = None


@dataclass(frozen=True)
class Raster:
    """Anything that GDAL opens. `crs` overrides the file's own."""

    path: str
    crs: str | None = None


@dataclass(frozen=True)
class Extent:
    """A rectangle. Without a CRS it is in the target CRS."""

    west: float
    south: float
    east: float
    north: float
    crs: str | None = None
