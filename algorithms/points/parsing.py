"""From the user's tables to readings: long or wide, with positions of their own or in a second table."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, inform, warn
from ..base.sources import Table
from ..catalog.spec import Options
from .cells import distinct, listed
from .columns import TIMES, find_column, require_column, usual_columns
from .dates import are_months, holds_dates, read_months, read_months_of_years, read_times, time_names
from .header import summary_rows
from .layers import is_invented
from .marks import filled_rows, flagged_rows
from .missing import read_attribute, read_block, report_text, without_codes
from .numerals import numeric_fields
from .positions import locate
from .readings import Readings
from .row_limit import require_row_limit
from .stations import Roster, is_station, join_columns, join_rows, own_stations
from .tables import open_table


@dataclass(frozen=True, eq=False)
class _Entries:
    """The cells that should hold readings, down one column of values after another."""

    table: Table
    # STATIONS, or else `table`.
    places: Table
    fields: list[str]
    wide: bool
    row: np.ndarray
    column: np.ndarray
    station: np.ndarray
    # The row of `places`, or -1.
    place_row: np.ndarray


def read_readings(options: Options, for_maps: bool = False) -> Readings:
    """Every cell of INPUT that should hold a reading, with the reason where it can't be used.

    `for_maps`, TIME_FIELD may also hold the months of no year, or the years of a field for each month.
    """
    table = _open_rows("INPUT", options)
    joined = options.get("STATIONS") is not None
    places = _open_rows("STATIONS", options) if joined else table
    x, y, crs = locate(places, (options.get("X_FIELD"), options.get("Y_FIELD")), options)
    fields, id_field = _value_fields(table, options), options.get("STATION_FIELD")
    wide = joined and not fields
    time_field = _time_field(table, fields, for_maps, options)
    time_field = time_field or (_wide_time_field(table, places) if wide else None)
    checkpoint()
    if wide:
        fields = _station_columns(table, time_field)
        stations = join_columns(table, fields, places, np.column_stack([x, y]), id_field)
    elif joined:
        stations = join_rows(table, places, np.column_stack([x, y]), id_field)
    else:
        stations = own_stations(table, x, y, id_field, time_field is not None)
    entries = _list_entries(table, places, fields, wide, stations)
    x, y = (np.append(axis, np.nan)[entries.place_row] for axis in (x, y))
    checkpoint()
    values, unread = _read_entries(entries, np.isfinite(x), options)
    band, band_names, times = _bands(entries, time_field, for_maps, options)
    covariates = [
        _attribute(entries, name, "COVARIATE_FIELDS", options)
        for name in options.get("COVARIATE_FIELDS") or ()
    ]
    weight_field = options.get("WEIGHT_FIELD")
    weights = _attribute(entries, weight_field, "WEIGHT_FIELD", options) if weight_field else None
    checkpoint()
    # An entry is dropped for the first cause that applies.
    causes = {
        "summary_row": summary_rows(table)[entries.row],
        "unknown_station": entries.place_row < 0,
        "no_position": np.isnan(x),
        "no_time": band < 0,
        "not_a_number": unread,
        "missing_value": np.isnan(values),
        "flagged": flagged_rows(table, options)[entries.row],
        "no_weight": np.zeros(len(x), dtype=bool) if weights is None else ~(weights > 0),
    }
    cause = np.select(list(causes.values()), np.arange(len(causes), dtype=np.int8), -1)
    _warn_of_lost_readings(
        table, entries.row, (cause == list(causes).index("no_position")) & ~np.isnan(values)
    )
    return Readings(
        table=table,
        crs=crs,
        row=entries.row,
        station=entries.station,
        band=band,
        x=x,
        y=y,
        values=values,
        covariates=np.column_stack(covariates) if covariates else None,
        weights=weights,
        filled=filled_rows(table)[entries.row],
        dropped=np.array([*causes, ""], dtype=object)[cause],
        station_names=stations.names,
        band_names=band_names,
        times=times,
        station_field=stations.field,
        time_field=time_field,
        value_field=None if wide or not fields or (time_field and len(fields) > 1) else fields[0],
    )


def _list_entries(table: Table, places: Table, fields: list[str], wide: bool, stations: Roster) -> _Entries:
    count, width = len(table.row_numbers), max(len(fields), 1)
    require_row_limit(count * width, table.name)
    row, column = np.tile(np.arange(count), width), np.repeat(np.arange(width), count)
    owner = column if wide else row
    place_row = row if stations.listed_row is None else stations.listed_row[owner]
    return _Entries(table, places, fields, wide, row, column, stations.index[owner], place_row)


def _bands(
    entries: _Entries, time_field: str | None, for_maps: bool, options: Options
) -> tuple[np.ndarray, tuple[str, ...], np.ndarray | None]:
    """Each entry's band, and the bands' names and times."""
    if time_field and len(entries.fields) > 1 and not entries.wide:
        band, times = read_months_of_years(entries.table, time_field, entries.fields)
        return band[entries.row, entries.column], time_names(times), times
    if time_field and for_maps and (months := read_months(entries.table, time_field)):
        return months[0][entries.row], months[1], None
    if time_field:
        band, times = read_times(entries.table, time_field, options.get("DATE_ORDER"))
        return band[entries.row], time_names(times), times
    if entries.wide:
        return np.zeros_like(entries.row), ("value",), None
    return entries.column, tuple(entries.fields) or ("z",), None


def _attribute(entries: _Entries, name: str, parameter: str, options: Options) -> np.ndarray:
    """A numeric field of either table, for each entry."""
    own = not entries.wide and find_column(entries.table, name) is not None
    table, rows = (entries.table, entries.row) if own else (entries.places, entries.place_row)
    field = require_column(table, name, parameter)
    numbers, unread = read_attribute(table, field, options)
    report_text(table, [field], numbers, unread, parameter)
    return np.append(numbers, np.nan)[rows]


def _open_rows(parameter: str, options: Options) -> Table:
    verbatim = [name for name in (options.get("STATION_FIELD"), options.get("TIME_FIELD")) if name]
    table = open_table(options[parameter], verbatim, options.get("DECIMAL"), parameter)
    if not len(table.row_numbers):
        raise InputError(tr("{table} has no rows.", table=table.name))
    return table


def _value_fields(table: Table, options: Options) -> list[str]:
    named = [(options["FIELD"], "FIELD")] if options.get("FIELD") else []
    named += [(name, "EXTRA_FIELDS") for name in options.get("EXTRA_FIELDS") or ()]
    return list(dict.fromkeys(require_column(table, name, parameter) for name, parameter in named))


def _time_field(table: Table, fields: list[str], for_maps: bool, options: Options) -> str | None:
    if options.get("TIME_FIELD"):
        if len(fields) > 1 and not (for_maps and are_months(fields)):
            raise InputError(
                tr(
                    "Bands come either from TIME_FIELD or from EXTRA_FIELDS. Clear one, and run once for "
                    "each field."
                )
            )
        return require_column(table, options["TIME_FIELD"], "TIME_FIELD")
    return None


def _wide_time_field(table: Table, places: Table) -> str | None:
    """The rows of a wide table can only be times, so their field is found unasked."""
    found = usual_columns(table.columns, TIMES) or [
        name
        for name in list(table.columns)[:1]
        if holds_dates(table.columns[name]) and not is_station(name, places)
    ]
    if found:
        inform(tr("Times are read from {field}.", field=found[0]))
    return found[0] if found else None


def _station_columns(table: Table, time_field: str | None) -> list[str]:
    """All but the times, and the empty column that a separator at the end of each line makes."""
    times = [time_field, *usual_columns(table.columns, TIMES)]
    return [
        name
        for name, column in table.columns.items()
        if name not in times and not (is_invented(name) and not len(distinct(column)[1]))
    ]


def _read_entries(entries: _Entries, placed: np.ndarray, options: Options) -> tuple[np.ndarray, np.ndarray]:
    """The fields' values end to end, or the points' Z, and where there is text in their place."""
    table, fields = entries.table, entries.fields
    if not fields:
        # KML and many shapefiles give every point a Z of 0.
        if table.xyz is None or not np.nan_to_num(table.xyz[:, 2]).any():
            raise InputError(
                tr(
                    "FIELD is empty, and {table} has no Z values. Choose among its numeric fields: {fields}.",
                    table=table.name,
                    fields=listed(numeric_fields(table), 40),
                )
            )
        heights = np.where(np.isfinite(table.xyz[:, 2]), table.xyz[:, 2], np.nan)
        return without_codes(heights, "Z", options), np.zeros(len(heights), dtype=bool)
    blocks = [fields] if entries.wide else [[name] for name in fields]
    parts = [read_block(table, names, options) for names in blocks]
    for names, (values, unread), located in zip(blocks, parts, np.split(placed, len(blocks))):
        # A row without a position, such as one of units below the names, loses no reading.
        report_text(table, names, values, unread & located, "FIELD")
    return np.concatenate([part[0] for part in parts]), np.concatenate([part[1] for part in parts])


def _warn_of_lost_readings(table: Table, row: np.ndarray, placeless: np.ndarray) -> None:
    if placeless.any():
        warn(
            tr(
                "Readings without a position that can be read are left out ({count}): rows {rows}.",
                count=placeless.sum(),
                rows=listed(np.unique(table.row_numbers[row[placeless]])),
            )
        )
