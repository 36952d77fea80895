"""Inputs as plain data: what the QGIS adapter hands to the core in place of its layers.

A CRS is always text (WKT or an authority code), or None for a plane in its own units. Only the standard
library loads with this module.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from .language import tr
from .monitor import Doubt
from .redaction import source_name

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
    # By column, what a row of units below the names says.
    units: dict[str, str] = field(default_factory=dict)
    # For a name that heads several columns, what the second of them is called here.
    namesakes: dict[str, str] = field(default_factory=dict)
    # The fields from which QGIS made the points of a text layer. They may say more than it understood.
    point_fields: tuple[str, ...] = ()
    # Whether the text was no Unicode, and was taken for Windows-1252.
    encoding_guessed: bool = False
    # The WKB of each row that is a line or a polygon, and None for the others. Its `xyz` is its first vertex.
    shapes: np.ndarray | None = None


@dataclass(frozen=True)
class Polygons:
    """Features' geometries as WKB, which is None for one that has no polygon."""

    wkb: tuple[bytes | None, ...]
    crs: str | None = None
    path: str | None = None
    # The features' attributes, by field.
    columns: tuple[tuple[str, tuple], ...] = ()


@dataclass(frozen=True)
class Raster:
    """Anything that GDAL opens. `crs` overrides the file's own."""

    path: str
    crs: str | None = None
    band: int = 0  # from 0
    # For one that was computed and has no file: the dataset that holds its cells.
    held: Any = field(default=None, compare=False, repr=False)
    # Whether its cells are codes, which must never be blended.
    holds_classes: bool = False

    @property
    def name(self) -> str:
        """The file's name without its ending, or the table's."""
        return Path(source_name(self.path)).stem


@dataclass(frozen=True)
class Extent:
    """A rectangle. Without a CRS it is in the target CRS."""

    west: float
    south: float
    east: float
    north: float
    crs: str | None = None


class Role(Enum):
    """What a layer is to the model."""

    HEIGHT = auto()  # the covariate that a lapse rate, or a variogram's vertical axis, applies to
    COVARIATE = auto()
    BACKGROUND = auto()  # a first guess of the values themselves
    SURROUNDINGS = auto()  # what the DEM is like round a place
    CLASSES = auto()  # a number for each class, such as a soil type
    INDICATOR = auto()  # a covariate that stands for one of those classes
    OWN = auto()  # known only at the stations, and meant for one method, as the wind's direction is


COVARIATE_ROLES = (Role.HEIGHT, Role.COVARIATE, Role.INDICATOR)
# The number of a station's class where it isn't known.
NO_CLASS = -0.5


class Surroundings(NamedTuple):
    """A measure of the land within about `scale` metres: its "floor", "mean", "slope", "relief" or "sea"."""

    measure: str
    scale: float


@dataclass(frozen=True)
class Layer:
    """Something known at the stations and in the cells, from a raster, a field of the table, or both."""

    name: str
    role: Role
    raster: Raster | None = None
    field: str | None = None
    # What each band of a raster that changes with the date stands for, in ISO form and all alike: "2020",
    # "2020-03", "2020-03-05", "2020-03-05T06:00:00", or "--03" for every March.
    dates: tuple[str, ...] = ()
    # The user's word on a raster of several bands: a band's number, name or date, or "months".
    band_choice: str | None = None
    # Whether it is a DEM whose surroundings are wanted too; and for each of those, what it measures.
    is_terrain: bool = False
    surroundings: Surroundings | None = None
    # Above 0, kriging expects this covariate's effect to have a variance of the sill over this.
    shrinkage: float = 0.0
    # Of classes: the number that stands for each text of the field.
    class_numbers: tuple[tuple[str, float], ...] = ()

    def band_on(self, time: str) -> int:
        """The raster's band, from 0, whose period holds this ISO date or time; -1 if there is none."""
        form = self.dates[0]
        period = f"--{time[5:7]}" if form.startswith("--") else f"{time}T00:00:00"[: len(form)]
        return self.dates.index(period) if period in self.dates else -1


def covariate_role(position: int) -> Role:
    """By the parameters' rule, the first of a list of covariates is the height."""
    return Role.HEIGHT if position == 0 else Role.COVARIATE


def other_layers(file: str, layers: Sequence[str]) -> list[Doubt]:
    """The warning, if any, for a file of which only the first of these layers is read."""
    if len(layers) < 2:
        return []
    text = tr(
        "{table} holds several layers or sheets ({layers}), and {layer} was read. For another, "
        "add |layername=NAME to the path.",
        table=file,
        layers=", ".join(layers[:5]) + (", …" if len(layers) > 5 else ""),
        layer=layers[0],
    )
    return [Doubt("several_layers", text)]
