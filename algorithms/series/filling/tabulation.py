"""The long table of a filled record."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ...catalog.specs import ReadingSpec
from ...stations.marks import CHECK_MARKS, FILL_MARKS, marks_of
from ..marking import (
    carried_names,
    describes_stations,
    earlier_marks,
    long_table_columns,
    position_columns,
    unused_name,
    with_marks,
)
from ..time_table import StationTimeTable


def kept_entries(time_table: StationTimeTable) -> tuple[np.ndarray, np.ndarray]:
    """The entries whose values go to the output unchanged, and those that only repeat one of them."""
    readings = time_table.readings
    entries = np.flatnonzero((time_table.owner >= 0) & np.isfinite(readings.values) & ~readings.flagged)
    stamp = time_table.owner[entries] * len(readings.band_names) + readings.band[entries]
    repeated = pd.DataFrame({"stamp": stamp, "value": readings.values[entries]}).duplicated().to_numpy()
    return entries[~repeated], entries[repeated]


def open_cells(time_table: StationTimeTable, kept: np.ndarray) -> np.ndarray:
    """The cells of the record for which the table has no value to keep."""
    cells = np.ones_like(time_table.record.known)
    cells[time_table.owner[kept], time_table.step[kept]] = False
    return cells


def filled_rows(
    time_table: StationTimeTable,
    kept: np.ndarray,
    values: np.ndarray,
    errors: np.ndarray,
    methods: np.ndarray,
) -> pd.DataFrame:
    """station, time, value, the `FILL_MARKS`, x, y, `owner` and the input's `entry`, or -1.

    The arrays are shaped like the record. A value with no method is no fill, but a 0 that ABSENT declares.
    """
    readings = time_table.readings
    gaps = open_cells(time_table, kept)
    stamps = time_table.labels[0]
    # A blank or flagged row keeps its own stamp and cells.
    own_entry = np.full(gaps.shape, -1)
    located = np.flatnonzero(time_table.owner >= 0)
    own_entry[time_table.owner[located], time_table.step[located]] = located
    gap_owner, gap_step = np.nonzero(gaps)
    entry = np.append(kept, own_entry[gaps])
    gap_stamp = np.append(readings.band, -1)[own_entry[gaps]]
    gap_time = np.where(gap_stamp < 0, time_table.absent_labels(gap_owner, gap_step), stamps[gap_stamp])
    made = np.isfinite(values[gaps]) & (methods[gaps] != "")
    earlier_method = earlier_marks(readings, FILL_MARKS, "fill_method", text=True)[kept]
    earlier_error = earlier_marks(readings, FILL_MARKS, "fill_error")[kept]
    replaced = readings.filled | np.isnan(readings.values)
    original = np.where(replaced, earlier_marks(readings, FILL_MARKS, "original"), readings.values)
    placed = np.where(np.isnan(readings.x[kept]), time_table.sample[time_table.owner[kept]], kept)
    place = np.append(placed, time_table.sample[gap_owner])
    owner = np.append(time_table.owner[kept], gap_owner)
    stamp = np.append(readings.band[kept], gap_stamp)
    columns = {
        "station": time_table.names[owner],
        "time": np.append(stamps[readings.band[kept]], gap_time),
        "value": np.append(readings.values[kept], values[gaps]),
        "filled": np.append(readings.filled[kept], made).astype(np.int32),
        "fill_method": np.append(earlier_method, np.where(made, methods[gaps], "")),
        "fill_error": np.append(earlier_error, np.where(made, errors[gaps], np.nan)),
        "original": np.append(original, np.nan)[entry],
        "x": readings.x[place],
        "y": readings.y[place],
        "owner": owner,
        "entry": entry,
    }
    order = np.lexsort((stamp, np.append(time_table.step[kept], gap_step), owner))
    return pd.DataFrame({name: column[order] for name, column in columns.items()})


def output_table(time_table: StationTimeTable, rows: pd.DataFrame, spec: ReadingSpec) -> pd.DataFrame:
    """The rows under the user's own field names, with the other columns and the stations' covariates."""
    readings = time_table.readings
    own = {"station": readings.station_field, "time": readings.time_field, "value": readings.value_field}
    if time_table.timeline is None:
        own["time"] = "field"
        own["value"] = "value"
    columns: dict[str, Any] = {}
    for role, name in own.items():
        field = unused_name(name or role, columns)
        columns[field] = rows[role]
    for name, column in _other_columns(time_table, rows, spec).items():
        columns[unused_name(name, columns)] = column
    for index, name in enumerate(spec.covariate_fields):
        if name not in columns and time_table.record.covariates is not None:
            columns[name] = time_table.record.covariates[rows["owner"].to_numpy(), index]
    return with_marks(columns, field, {mark: rows[mark] for mark in FILL_MARKS})


def _other_columns(time_table: StationTimeTable, rows: pd.DataFrame, spec: ReadingSpec) -> dict[str, Any]:
    """Those of a long table. In a new row only what describes the station is known."""
    readings = time_table.readings
    table, field = readings.table, readings.value_field
    others, positions = long_table_columns(readings), position_columns(table, spec)
    marks = marks_of(table, field, CHECK_MARKS).values()
    entry, of_station = rows["entry"].to_numpy(), readings.row[time_table.sample][rows["owner"].to_numpy()]
    source = np.append(readings.row, -1)[entry]
    placed = np.where(np.isnan(np.append(readings.x, np.nan)[entry]), of_station, source)
    columns = {}
    for name, new_name in carried_names(table, field, FILL_MARKS).items():
        if name in others:
            picked = of_station if name not in marks and describes_stations(time_table, name) else source
            picked = placed if name in positions else picked
            cells = table.columns[name]
            # Whole numbers stay whole beside the blanks.
            cells = pd.array(cells) if cells.dtype.kind in "iub" and (picked < 0).any() else cells
            columns[new_name] = pd.api.extensions.take(cells, picked, allow_fill=True)
    return columns
