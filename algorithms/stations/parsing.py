"""From the user's tables to readings: long or wide, with positions of their own or in a second table."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import cycle
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.layers import Layers
from ..base.monitor import checkpoint, inform, note, warn
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from ..tables.cells import distinct, labels, listed
from ..tables.columns import TIMES, find_column, require_column, usual_columns
from ..tables.date_fields import holds_dates, with_coarser_fields
from ..tables.dates import (
    are_months,
    are_several_variables,
    read_months,
    read_months_of_years,
    read_times,
    time_names,
)
from ..tables.footer import summary_rows
from ..tables.layers import is_invented
from ..tables.missing import Block, read_attribute, read_block, report_text, without_codes
from ..tables.numerals import numeric_fields
from ..tables.opening import open_table
from ..tables.row_limit import require_row_limit
from ..tables.units import unit_of
from .flags import filled_rows, flagged_rows
from .marks import NORMAL_OF
from .positions import locate
from .readings import Readings, class_layer, field_layers
from .roster import RowStations, is_station, join_columns, join_rows, own_stations

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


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


def read_readings(spec: ReadingSpec, for_maps: bool = False) -> Readings:
    """Every cell of INPUT that should hold a reading, with the reason where it can't be used.

    `for_maps`, TIME_FIELD may also hold the months of no year, or the years of a field for each month.
    """
    table = _open_rows(spec.input, "INPUT", spec, lines_too=for_maps and spec.stations is None)
    places = table if spec.stations is None else _open_rows(spec.stations, "STATIONS", spec)
    x, y, crs = locate(places, (spec.x_field, spec.y_field), spec)
    fields = _value_fields(table, spec)
    wide = spec.stations is not None and not fields
    time_field = _time_field(table, fields, for_maps, spec)
    if wide:
        time_field = time_field or _wide_time_field(table, places)
        fields = _station_columns(table, time_field)
    _check_thresholds(fields, time_field is not None or wide, spec)
    checkpoint()
    if wide:
        stations = join_columns(table, fields, places, np.column_stack([x, y]), spec.station_field)
    elif spec.stations is not None:
        stations = join_rows(table, places, np.column_stack([x, y]), spec.station_field)
    else:
        stations = own_stations(table, x, y, spec.station_field, time_field is not None)
    entries = _list_entries(table, places, fields, wide, stations)
    x, y = (np.append(axis, np.nan)[entries.place_row] for axis in (x, y))
    checkpoint()
    values, unread, non_detect = _read_entries(entries, np.isfinite(x), spec)
    band, band_names, times = _bands(entries, time_field, for_maps, spec)
    layers = field_layers(
        spec.covariate_fields, lambda name: _attribute(entries, name, "COVARIATE_FIELDS", spec)
    )
    for name in spec.class_fields:
        layers += _classes(entries, name, spec)
    weights = _attribute(entries, spec.weight_field, "WEIGHT_FIELD", spec) if spec.weight_field else None
    checkpoint()
    marked: list[str | None] = [*fields] if fields and not wide else [None]
    of_field = (entries.column % len(marked), entries.row)
    flagged = np.array([flagged_rows(table, field, spec) for field in marked])[of_field]
    # An entry is dropped for the first cause that applies.
    causes = {
        "summary_row": summary_rows(table)[entries.row],
        "unknown_station": entries.place_row < 0,
        "no_position": np.isnan(x),
        "no_time": band < 0,
        "not_a_number": unread,
        "non_detect": non_detect & np.isnan(values),
        "missing_value": np.isnan(values),
        "flagged": flagged,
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
        layers=layers,
        weights=weights,
        filled=np.array([filled_rows(table, field) for field in marked])[of_field],
        flagged=flagged,
        dropped=np.array([*causes, ""], dtype=object)[cause],
        station_names=stations.names,
        band_names=band_names,
        times=times,
        station_field=stations.field,
        time_field=time_field,
        value_field=_value_field(entries, time_field),
        band_units=_band_units(entries, band_names, spec),
        groups=_groups(entries, spec.group_field) if spec.group_field else None,
        errors=_errors(entries, spec.error_field, cause < 0, spec) if spec.error_field else None,
    )


def _errors(entries: _Entries, name: str, usable: np.ndarray, spec: ReadingSpec) -> np.ndarray:
    errors = _attribute(entries, name, "ERROR_FIELD", spec)
    blank = usable & np.isnan(errors)
    if (negative := usable & (errors < 0)).any():
        raise InputError(
            tr(
                "{field} holds standard errors, which can't be negative (rows {rows}). If that is a code, "
                "list it in MISSING_VALUES.",
                field=name,
                rows=listed(np.unique(entries.table.row_numbers[entries.row[negative]])),
            )
        )
    # A table from Fill gaps has errors for its fills alone.
    if blank.any():
        note(
            tr(
                "Where {field} is blank, a reading has no error of its own ({count:,}).",
                field=name,
                count=blank.sum(),
            )
        )
    return np.nan_to_num(errors)


def _groups(entries: _Entries, name: str) -> np.ndarray:
    """The number of each entry's group, in the order of the groups' names. A blank is a group of its own."""
    table, rows = _table_with(entries, name)
    group, names = labels(table.columns[require_column(table, name, "GROUP_FIELD")])
    return np.append(np.where(group < 0, len(names) + np.arange(len(group)), group), -1)[rows]


def _table_with(entries: _Entries, name: str) -> tuple[Table, np.ndarray]:
    """The table that should hold a field, and each entry's row in it."""
    own = not entries.wide and find_column(entries.table, name) is not None
    return (entries.table, entries.row) if own else (entries.places, entries.place_row)


def _band_units(entries: _Entries, band_names: tuple[str, ...], spec: ReadingSpec) -> tuple[str | None, ...]:
    """UNITS, or else what the table says of each band's field."""
    units = [(spec.units or "").strip() or unit_of(entries.table, name) for name in entries.fields]
    if band_names == tuple(entries.fields):
        return tuple(units)
    return (next(filter(None, units), spec.units),) * len(band_names)


def _value_field(entries: _Entries, time_field: str | None) -> str | None:
    """The column that names the values. None where the columns are stations or months, or there is none."""
    if entries.wide or not entries.fields or (time_field and len(entries.fields) > 1):
        return None
    return entries.fields[0]


def _list_entries(
    table: Table, places: Table, fields: list[str], wide: bool, stations: RowStations
) -> _Entries:
    count, width = len(table.row_numbers), max(len(fields), 1)
    require_row_limit(count * width, table.name)
    row, column = np.tile(np.arange(count), width), np.repeat(np.arange(width), count)
    owner = column if wide else row
    place_row = row if stations.listed_row is None else stations.listed_row[owner]
    return _Entries(table, places, fields, wide, row, column, stations.index[owner], place_row)


def _bands(
    entries: _Entries, time_field: str | None, for_maps: bool, spec: ReadingSpec
) -> tuple[np.ndarray, tuple[str, ...], np.ndarray | None]:
    """Each entry's band, and the bands' names and times."""
    if time_field and len(entries.fields) > 1 and not entries.wide:
        band, times = read_months_of_years(entries.table, time_field, entries.fields)
        return band[entries.row, entries.column], time_names(times), times
    if time_field and for_maps and (months := read_months(entries.table, time_field)):
        return months[0][entries.row], months[1], None
    if time_field:
        band, times = read_times(entries.table, time_field, spec.date_order)
        if for_maps and NORMAL_OF in entries.table.columns and len(times) == 12:
            # As months of no year, the map's bands serve any year as a covariate.
            return band[entries.row], tuple(_MONTHS[time.month - 1] for time in times.tolist()), None
        return band[entries.row], time_names(times), times
    if entries.wide:
        return np.zeros_like(entries.row), ("value",), None
    return entries.column, tuple(entries.fields) or ("z",), None


def _attribute(entries: _Entries, name: str, parameter: str, spec: ReadingSpec) -> np.ndarray:
    """A numeric field of either table, for each entry."""
    table, rows = _table_with(entries, name)
    field = require_column(table, name, parameter)
    numbers, unread = read_attribute(table, field, spec)
    report_text(table, [field], numbers, unread, parameter)
    return np.append(numbers, np.nan)[rows]


def _classes(entries: _Entries, name: str, spec: ReadingSpec) -> Layers:
    table, rows = _table_with(entries, name)
    layer = class_layer(name, table, require_column(table, name, "CLASS_FIELDS"), spec)
    return layer.map(lambda numbers: np.append(numbers, np.nan)[rows])


def _open_rows(source: Any, parameter: str, spec: ReadingSpec, lines_too: bool = False) -> Table:
    table = open_table(source, spec, parameter, dimensions=int(lines_too))
    if not len(table.row_numbers):
        raise InputError(tr("{table} has no rows.", table=table.name))
    return table


def _value_fields(table: Table, spec: ReadingSpec) -> list[str]:
    named = [(spec.field, "FIELD")] if spec.field else []
    named += [(name, "EXTRA_FIELDS") for name in spec.extra_fields]
    return list(dict.fromkeys(require_column(table, name, parameter) for name, parameter in named))


def _check_thresholds(fields: list[str], is_series: bool, spec: ReadingSpec) -> None:
    if len(spec.cutoffs) > 1 and (is_series or len(spec.cutoffs) != len(fields)):
        raise InputError(
            tr(
                "EXTRA_THRESHOLDS needs one number for each field that EXTRA_FIELDS adds ({fields}), and has "
                "{count}.",
                fields=listed([] if is_series else fields[1:], 40),
                count=len(spec.cutoffs) - 1,
            )
        )
    if len(spec.cutoffs) == 1 and not is_series and are_several_variables(fields):
        warn(
            "threshold_shared",
            tr(
                "THRESHOLD, {threshold:g}, is used for {fields} too. Give each its own in EXTRA_THRESHOLDS.",
                threshold=spec.cutoffs[0],
                fields=listed(fields[1:]),
            ),
        )


def _time_field(table: Table, fields: list[str], for_maps: bool, spec: ReadingSpec) -> str | None:
    if spec.time_field:
        if len(fields) > 1 and not (for_maps and are_months(fields)):
            raise InputError(
                tr(
                    "Bands come either from TIME_FIELD or from EXTRA_FIELDS. Clear one, and run once for "
                    "each field."
                )
            )
        return require_column(table, spec.time_field, "TIME_FIELD")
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
    times = [
        *(with_coarser_fields(table, time_field) if time_field else ()),
        *usual_columns(table.columns, TIMES),
    ]
    return [
        name
        for name, column in table.columns.items()
        if name not in times and not (is_invented(name) and not len(distinct(column)[1]))
    ]


def _read_entries(entries: _Entries, placed: np.ndarray, spec: ReadingSpec) -> Block:
    """The fields' values end to end, or the points' Z."""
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
        return Block(without_codes(heights, "Z", spec), *np.zeros((2, len(heights)), dtype=bool))
    blocks = [fields] if entries.wide else [[name] for name in fields]
    parts = [
        read_block(table, names, spec, cutoff) for names, cutoff in zip(blocks, cycle(spec.cutoffs or [None]))
    ]
    for names, (values, unread, _), located in zip(blocks, parts, np.split(placed, len(blocks))):
        # A row without a position, such as a remark below the table, loses no reading.
        report_text(table, names, values, unread & located, "FIELD")
    return Block(*map(np.concatenate, zip(*parts)))


def _warn_of_lost_readings(table: Table, row: np.ndarray, placeless: np.ndarray) -> None:
    if placeless.any():
        warn(
            "position_unread",
            tr(
                "Readings without a position that can be read are left out ({count}): rows {rows}.",
                count=placeless.sum(),
                rows=listed(np.unique(table.row_numbers[row[placeless]])),
            ),
        )
