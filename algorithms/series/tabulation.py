"""The long table of a filled record."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from ..points.cells import as_text
from ..points.columns import find_column
from ..points.numerals import read_numbers
from .sheet import Sheet

MARKS = ("filled", "fill_method", "fill_error")


def unused_name(name: str, taken: Iterable[str]) -> str:
    """`name`, or with "input_" before it where another column has it."""
    return unused_name(f"input_{name}", taken) if name.lower() in map(str.lower, taken) else name


def kept_entries(sheet: Sheet, flagged: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The entries whose values go to the output unchanged, and those that only repeat one of them."""
    readings = sheet.readings
    entries = np.flatnonzero((sheet.owner >= 0) & np.isfinite(readings.values) & ~flagged)
    stamp = sheet.owner[entries] * len(readings.band_names) + readings.band[entries]
    repeated = pd.DataFrame({"stamp": stamp, "value": readings.values[entries]}).duplicated().to_numpy()
    return entries[~repeated], entries[repeated]


def open_cells(sheet: Sheet, kept: np.ndarray) -> np.ndarray:
    """The cells of the record for which the table has no value to keep."""
    cells = np.ones_like(sheet.record.known)
    cells[sheet.owner[kept], sheet.step[kept]] = False
    return cells


def filled_rows(
    sheet: Sheet, kept: np.ndarray, values: np.ndarray, errors: np.ndarray, methods: np.ndarray
) -> pd.DataFrame:
    """station, time, value, the `MARKS`, x, y and `owner`, in order. The arrays are like the record."""
    readings, gaps = sheet.readings, open_cells(sheet, kept)
    stamps = sheet.labels[0]
    # A blank row keeps its own stamp.
    own_stamp = np.full(gaps.shape, -1)
    located = np.flatnonzero(sheet.owner >= 0)
    own_stamp[sheet.owner[located], sheet.step[located]] = readings.band[located]
    gap_owner, gap_step = np.nonzero(gaps)
    gap_stamp = own_stamp[gaps]
    gap_time = np.where(gap_stamp < 0, sheet.absent_labels(gap_owner, gap_step), stamps[gap_stamp])
    made = np.isfinite(values[gaps])
    earlier_method, earlier_error = _earlier_marks(sheet, kept)
    placed = np.where(np.isnan(readings.x[kept]), sheet.sample[sheet.owner[kept]], kept)
    place = np.append(placed, sheet.sample[gap_owner])
    owner, stamp = np.append(sheet.owner[kept], gap_owner), np.append(readings.band[kept], gap_stamp)
    columns = {
        "station": sheet.names[owner],
        "time": np.append(stamps[readings.band[kept]], gap_time),
        "value": np.append(readings.values[kept], values[gaps]),
        "filled": np.append(readings.filled[kept], made).astype(np.int32),
        "fill_method": np.append(earlier_method, np.where(made, methods[gaps], "")),
        "fill_error": np.append(earlier_error, np.where(made, errors[gaps], np.nan)),
        "x": readings.x[place],
        "y": readings.y[place],
        "owner": owner,
    }
    order = np.lexsort((stamp, np.append(sheet.step[kept], gap_step), owner))
    return pd.DataFrame({name: column[order] for name, column in columns.items()})


def output_table(sheet: Sheet, rows: pd.DataFrame, covariate_fields: Sequence[str]) -> pd.DataFrame:
    """The rows under the user's own field names, with the stations' covariates."""
    readings, table = sheet.readings, pd.DataFrame()
    own = {"station": readings.station_field, "time": readings.time_field, "value": readings.value_field}
    if sheet.timeline is None:
        own["time"], own["value"] = "field", "value"
    for role, name in own.items():
        table[unused_name(name or role, [*table.columns, *MARKS])] = rows[role]
    for name in MARKS:
        table[name] = rows[name]
    for index, name in enumerate(covariate_fields):
        if name not in table and sheet.record.covariates is not None:
            table[name] = sheet.record.covariates[rows["owner"].to_numpy(), index]
    return table


def _earlier_marks(sheet: Sheet, kept: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The method and error of the values that an earlier run filled."""
    readings = sheet.readings
    methods, errors = np.full(len(kept), "", dtype=object), np.full(len(kept), np.nan)
    earlier = readings.filled[kept]
    rows = readings.row[kept[earlier]]
    if len(rows) and (field := find_column(readings.table, "fill_method")):
        methods[earlier] = [as_text(cell) for cell in readings.table.columns[field][rows]]
    if len(rows) and (field := find_column(readings.table, "fill_error")):
        errors[earlier] = read_numbers(readings.table, field, "point")[0][rows]
    return methods, errors
