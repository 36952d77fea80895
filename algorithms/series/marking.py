"""The user's own columns, carried into a table of results beside the marks of a check or a fill."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from ..stations.marks import CHECK_MARKS, FILL_MARKS, OWNER, marks_of, owner_of
from ..stations.readings import Readings
from ..tables.cells import as_text, distinct
from ..tables.columns import EASTINGS, GEOMETRIES, NORTHINGS, degree_axis, find_column, usual_columns
from ..tables.dates import with_coarser_fields
from ..tables.numerals import read_numbers, read_numeral
from .time_table import StationTimeTable


def unused_name(name: str, taken: Iterable[str]) -> str:
    """`name`, or with "input_" before it where another column has it."""
    return unused_name(f"input_{name}", taken) if name.lower() in map(str.lower, taken) else name


def carried_names(table: Table, field: str | None, replaced: tuple[str, ...]) -> dict[str, str]:
    """The output's name for each column, less the field's `replaced` marks. Another's marks take its name."""
    owner_column = find_column(table, OWNER)
    names = {name: name for name in table.columns if name != owner_column}
    owner = owner_of(table)
    if owner not in (None, field):
        for kind in (CHECK_MARKS, FILL_MARKS):
            for mark, column in marks_of(table, owner, kind).items():
                if column != (name := f"{mark}_{owner}"):
                    names.update({name: unused_name(name, names)} if name in names else {})
                    names[column] = name
    for column in marks_of(table, field, replaced).values():
        del names[column]
    return names


def with_marks(columns: Mapping[str, Any], field: str, marks: Mapping[str, Any]) -> pd.DataFrame:
    """The table with the marks of `field` at its end. Only `field` keeps a name that a mark needs."""
    own = {f"{mark}_{field}" if mark == field.lower() else mark: values for mark, values in marks.items()}
    taken = [*own, OWNER]
    kept = {unused_name(name, taken): values for name, values in columns.items()}
    return pd.DataFrame({**kept, **own, OWNER: field})


def earlier_marks(readings: Readings, kind: tuple[str, ...], mark: str, text: bool = False) -> np.ndarray:
    """One mark of an earlier run at each entry: NaN, or as `text` "", where there is none."""
    table = readings.table
    column = marks_of(table, readings.value_field, kind).get(mark)
    if column is None:
        return np.full(len(readings.row), "" if text else np.nan, dtype=object if text else float)
    if not text:
        return read_numbers(table, column, "point")[0][readings.row]
    codes, cells = distinct(table.columns[column])
    return np.array([*map(as_text, cells), ""], dtype=object)[codes[readings.row]]


def long_table_columns(readings: Readings) -> list[str]:
    """Those other than the station, the time and the value. A wide table has none."""
    if readings.value_field is None or readings.time_field is None:
        return []
    used = (
        readings.value_field,
        readings.station_field,
        *with_coarser_fields(readings.table, readings.time_field),
    )
    return [name for name in readings.table.columns if name not in used]


def position_columns(table: Table, spec: ReadingSpec) -> list[str]:
    given = [find_column(table, name) for name in (spec.x_field, spec.y_field) if name]
    usual = usual_columns(table.columns, EASTINGS + NORTHINGS + GEOMETRIES)
    return [name for name in table.columns if name in given or name in usual or degree_axis(name)]


def describes_stations(time_table: StationTimeTable, name: str) -> bool:
    """Whether a column holds a property of each station, such as its name or height."""
    readings = time_table.readings
    codes, cells = distinct(readings.table.columns[name])
    located = np.flatnonzero(time_table.owner >= 0)
    own = codes[readings.row[time_table.sample]]
    if len(located) == len(own) or (codes[readings.row[located]] != own[time_table.owner[located]]).any():
        return False
    # One number throughout may be a reading, such as no snow.
    return len(cells) != 1 or read_numeral(as_text(cells[0])) is None
