"""The user's tables once parsed: every reading, kept or not, and then the clean bands."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.sources import Table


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
    covariates: np.ndarray | None  # (entries, k) from COVARIATE_FIELDS, NaN where blank
    weights: np.ndarray | None
    filled: np.ndarray  # true where `fillgaps` made the value
    dropped: np.ndarray  # object array: "" if usable, else the reason's key, such as "missing_value"
    # The stations' ids as text. Without an id field a station is a place, named by its first row number.
    station_names: np.ndarray
    band_names: tuple[str, ...]  # ISO times in time order, or field names
    times: np.ndarray | None  # datetime64[s] of each band, with TIME_FIELD
    # The columns' own names. None where no column holds it, as for a wide table's values.
    station_field: str | None
    time_field: str | None
    value_field: str | None


@dataclass(frozen=True, eq=False)
class Band:
    """The usable readings of one time or field, one to a place, in the order of `Observations.x`."""

    name: str
    place: np.ndarray  # ascending index into `Observations.x`
    values: np.ndarray
    covariates: np.ndarray | None
    weights: np.ndarray | None
    filled: np.ndarray
    station: np.ndarray  # index into `Observations.station_names`
    row: np.ndarray  # index into the table of the first row merged here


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


@dataclass(frozen=True, eq=False)
class Positions:
    """A table of places, such as PREDICT_AT, with every row in order; NaN where one has no position."""

    table: Table
    x: np.ndarray
    y: np.ndarray
    crs: str | None
    covariates: np.ndarray | None
