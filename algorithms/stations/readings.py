"""The user's tables once parsed: every reading, kept or not, and then the clean bands."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.layers import Layers
from ..base.lines import Lines
from ..base.sources import Layer, Role, Table, covariate_role
from ..catalog.specs import ReadingSpec
from ..tables.classes import class_number, read_classes
from ..tables.dates import are_several_variables

_MOST_CLASSES = 1000


@dataclass(frozen=True, eq=False)
class Readings:
    """One entry for each cell that should hold a reading: a row of a long table, or a cell of a wide one.

    Nothing is merged or removed. The arrays from `row` to `dropped` have one length.
    """

    table: Table
    crs: str | None
    row: np.ndarray  # index into `table`
    station: np.ndarray  # index into `station_names`, or -1
    band: np.ndarray  # index into `band_names`, or -1
    x: np.ndarray  # in `crs`; NaN without a position
    y: np.ndarray
    values: np.ndarray  # NaN without a reading
    layers: Layers  # at first from COVARIATE_FIELDS alone; NaN where blank
    weights: np.ndarray | None
    filled: np.ndarray  # true where `fillgaps` made the value
    flagged: np.ndarray  # true where a flag rules the value out, whatever else does
    dropped: np.ndarray  # object array: "" if usable, else the reason's key, such as "missing_value"
    # The stations' ids as text. Without an id field a station is a place, named by its first row number.
    station_names: np.ndarray
    band_names: tuple[str, ...]  # ISO times in time order, or field names
    times: np.ndarray | None  # datetime64[s] of each band, with TIME_FIELD
    # The columns' own names. None where no column holds it, as for a wide table's values.
    station_field: str | None
    time_field: str | None
    value_field: str | None
    # Of each band, where UNITS or the table says.
    band_units: tuple[str | None, ...]
    groups: np.ndarray | None = None  # a number for each value of GROUP_FIELD
    errors: np.ndarray | None = None  # from ERROR_FIELD

    def stations_under(self, mask: np.ndarray) -> list[str]:
        """The names of the stations that have usable readings there."""
        return self.station_names[np.unique(self.station[mask & (self.dropped == "")])].tolist()


@dataclass(frozen=True, eq=False)
class Band:
    """The usable readings of one time or field, one to a place, in the order of `Observations.x`."""

    name: str
    place: np.ndarray  # ascending index into `Observations.x`
    values: np.ndarray
    layers: Layers
    weights: np.ndarray | None
    filled: np.ndarray
    station: np.ndarray  # index into `Observations.station_names`
    row: np.ndarray  # index into the table of the first row merged here
    units: str | None = None
    groups: np.ndarray | None = None
    lines: Lines | None = None
    errors: np.ndarray | None = None

    @property
    def measured(self) -> Band:
        """Without the filled values, which were made from their neighbours and so would flatter a method."""
        if not self.filled.any():
            return self
        lines = self.lines and self.lines.take(~self.filled)
        return replace(self.part(self.name, self.units, ~self.filled), lines=lines)

    def part(self, name: str, units: str | None, rows: slice | np.ndarray) -> Band:
        weights = None if self.weights is None else self.weights[rows]
        return Band(
            name,
            self.place[rows],
            self.values[rows],
            self.layers.take(rows),
            weights,
            self.filled[rows],
            self.station[rows],
            self.row[rows],
            units,
            None if self.groups is None else self.groups[rows],
            errors=None if self.errors is None else self.errors[rows],
        )


@dataclass(frozen=True, eq=False)
class Repeats:
    """The readings that share a place and a band, as they were before merging."""

    row: np.ndarray
    values: np.ndarray
    kept_row: np.ndarray  # the row that stands for the place in `Band.row`
    merged_values: np.ndarray


@dataclass(frozen=True, eq=False)
class Observations:
    """What maps are made from. Places are distinct, and sorted by x and then y."""

    x: np.ndarray
    y: np.ndarray
    crs: str | None
    station_names: np.ndarray
    bands: tuple[Band, ...]  # a band may be empty
    times: np.ndarray | None
    value_name: str
    # The sidecar's "rows": read, used, merged, dropped {reason: count}, first_rows {reason: row numbers}.
    rows: dict[str, Any]
    repeats: Repeats

    @property
    def units(self) -> str | None:
        """Those of FIELD, such as "mm". Each of EXTRA_FIELDS has its own, in its band."""
        return self.bands[0].units

    def by_date(self) -> np.ndarray:
        """(places, bands) of the measured values, NaN where there is none."""
        values = np.full((len(self.x), len(self.bands)), np.nan)
        for column, band in zip(values.T, self.bands):
            column[band.place] = np.where(band.filled, np.nan, band.values)
        return values

    @property
    def has_several_variables(self) -> bool:
        """Whether the bands are of different things, which share neither a score nor a scale."""
        return self.times is None and are_several_variables([band.name for band in self.bands])


@dataclass(frozen=True, eq=False)
class Positions:
    """A table of places, such as PREDICT_AT, with every row in order; NaN where one has no position."""

    table: Table
    x: np.ndarray
    y: np.ndarray
    crs: str | None
    layers: Layers


def field_layers(fields: Sequence[str], read: Callable[[str], np.ndarray]) -> Layers:
    """The layers of COVARIATE_FIELDS, with the values that `read` gives for each field."""
    declared = (Layer(name, covariate_role(position), field=name) for position, name in enumerate(fields))
    return Layers(tuple(declared), tuple(map(read, fields)))


def class_layer(field: str, table: Table, column: str | None, spec: ReadingSpec) -> Layers:
    """The layer of one of CLASS_FIELDS, which is this column of the table, or else is blank."""
    index, names = read_classes(table, column, spec) if column else (np.full(len(table.row_numbers), -1), [])
    if len(names) > _MOST_CLASSES:
        raise InputError(
            tr(
                "“{field}” has {count:,} different values, too many for classes. If they are amounts, give "
                "it in COVARIATE_FIELDS.",
                field=field,
                count=len(names),
            )
        )
    numbers = list(map(class_number, names))
    layer = Layer(field, Role.CLASSES, field=field, class_numbers=tuple(zip(names, numbers)))
    return Layers.of({layer: np.append(numbers, np.nan)[index]})
