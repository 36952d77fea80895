"""The user's table with the marks of a check."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...catalog.specs import ReadingSpec
from ...stations.marks import CHECK_MARKS
from ...stations.readings import Readings
from ...tables.columns import find_column
from ...tables.dates import with_coarser_fields
from ...tables.missing import read_block
from ..marking import carried_names, unused_name, with_marks


def _value_columns(readings: Readings, spec: ReadingSpec) -> list[str]:
    """The table's columns whose cells, one column after another, are the entries; none for Z values."""
    if readings.value_field is not None:
        return [readings.value_field] if readings.times is not None else list(readings.band_names)
    if readings.table.xyz is not None and spec.stations is None:
        return []
    return readings.station_names[readings.station[:: len(readings.table.row_numbers)]].tolist()


def values_as_given(readings: Readings, spec: ReadingSpec) -> np.ndarray:
    """The values, with the codes for no reading still in them."""
    fields = _value_columns(readings, spec)
    if not fields or not np.isnan(readings.values).any():
        return readings.values
    numbers = read_block(
        readings.table, fields, replace(spec, missing_values="none", non_detects="drop")
    ).values
    return np.where(np.isnan(readings.values), numbers, readings.values)


def checked_table(readings: Readings, rows: pd.DataFrame, spec: ReadingSpec) -> pd.DataFrame:
    """The user's rows with their flags, one for each reading, and times and values in plain forms."""
    fields = _value_columns(readings, spec)
    is_long = fields == [readings.value_field]
    columns = _carried_columns(readings, rows, left_out=[] if is_long else fields)
    if readings.value_field is None and fields:
        columns = {unused_name(readings.station_field or "station", columns): rows["station"], **columns}
    elif len(fields) > 1:
        columns[unused_name("field", columns)] = rows["time"]
    field = fields[0] if is_long else unused_name("value", columns)
    columns[field] = _values_or_text(readings, rows, fields)
    for layer, values in readings.layers:
        if find_column(readings.table, layer.name) is None:
            columns[layer.name] = values
    return with_marks(columns, field, {mark: rows[mark] for mark in CHECK_MARKS})


def _carried_columns(readings: Readings, rows: pd.DataFrame, left_out: list[str]) -> dict[str, Any]:
    """The input's own columns at each reading, less the flags of an earlier check."""
    source = readings.table
    names = carried_names(source, readings.value_field, CHECK_MARKS)
    columns = {new: source.columns[name][readings.row] for name, new in names.items() if name not in left_out}
    # A date that is split over several fields stays so.
    if readings.time_field is not None and len(with_coarser_fields(source, readings.time_field)) == 1:
        written = columns[readings.time_field].astype(object)
        columns[readings.time_field] = np.where(readings.band < 0, written, rows["time"].to_numpy(object))
    return columns


def _values_or_text(readings: Readings, rows: pd.DataFrame, fields: list[str]) -> np.ndarray:
    """The values, with the user's text where a cell is no number."""
    values = rows["value"].to_numpy()
    is_text = readings.dropped == "not_a_number"
    if not fields or not is_text.any():
        return values
    cells = np.concatenate([readings.table.columns[name].astype(object) for name in fields])
    return np.where(is_text, cells, values)
