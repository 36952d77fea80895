"""From the user's tables to readings: long or wide, with positions of their own or in a second table."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, inform, note, warn
from ..base.sources import Table
from ..catalog.spec import Options
from .cells import as_text, distinct, listed
from .columns import TIMES, find_column, require_column, usual_columns
from .dates import holds_dates, read_times, time_names
from .header import require_row_limit, summary_rows
from .layers import is_invented
from .missing import no_numbers, read_block, read_values, without_codes
from .numerals import numeric_fields, read_numeral
from .positions import locate
from .readings import Readings
from .stations import is_station, join_columns, join_rows, own_stations
from .tables import open_table

_FALSE = ("false", "no", "falso", "faux", "non")


def read_readings(options: Options) -> Readings:
    """Every cell of INPUT that should hold a reading, with the reason where it can't be used."""
    verbatim = [name for name in (options.get("STATION_FIELD"), options.get("TIME_FIELD")) if name]
    table = _open_rows(options["INPUT"], verbatim, options)
    joined = options.get("STATIONS") is not None
    places = _open_rows(options["STATIONS"], verbatim, options) if joined else table
    x, y, crs = locate(places, (options.get("X_FIELD"), options.get("Y_FIELD")), options)
    fields = _value_fields(table, options)
    wide = joined and not fields
    time_field = _time_field(table, fields, options) or (_wide_time_field(table, places) if wide else None)
    count, id_field = len(table.row_numbers), options.get("STATION_FIELD")
    checkpoint()

    # Entries run down one column of values after another.
    if wide:
        fields = _station_columns(table, time_field)
        stations = join_columns(table, fields, places, np.column_stack([x, y]), id_field)
    elif joined:
        stations = join_rows(table, places, np.column_stack([x, y]), id_field)
    else:
        stations = own_stations(table, x, y, id_field, time_field is not None)
    width = max(len(fields), 1)
    require_row_limit(count * width, table.name)
    row, column = np.tile(np.arange(count), width), np.repeat(np.arange(width), count)
    owner = column if wide else row
    place_row = row if stations.listed_row is None else stations.listed_row[owner]
    checkpoint()

    values, unread = _read_entries(table, fields, wide, options)
    times = None
    if time_field:
        band, times = read_times(table, time_field, options.get("DATE_ORDER"))
        band, band_names = band[row], time_names(times)
    else:
        band, band_names = (np.zeros_like(row), ("value",)) if wide else (column, tuple(fields) or ("z",))
    checkpoint()

    def attribute(name: str, parameter: str) -> np.ndarray:
        """A field of either table, for each entry."""
        own = not joined or (not wide and find_column(table, name) is not None)
        source = table if own else places
        field = require_column(source, name, parameter)
        numbers, texts = read_values(source, field, options)
        if texts.any() and np.isnan(numbers).all():
            raise no_numbers(source, [field], parameter)
        return np.append(numbers, np.nan)[row if own else place_row]

    covariates = [attribute(name, "COVARIATE_FIELDS") for name in options.get("COVARIATE_FIELDS") or ()]
    weights = attribute(options["WEIGHT_FIELD"], "WEIGHT_FIELD") if options.get("WEIGHT_FIELD") else None
    x, y = np.append(x, np.nan)[place_row], np.append(y, np.nan)[place_row]
    summary = summary_rows(table)[row]
    causes = {
        "summary_row": summary,
        "unknown_station": place_row < 0,
        "no_position": np.isnan(x),
        "no_time": band < 0,
        "not_a_number": unread,
        "missing_value": np.isnan(values),
        "flagged": _flagged(table, options)[row],
        "no_weight": np.zeros(len(row), dtype=bool) if weights is None else ~(weights > 0),
    }
    _warn_of_lost_readings(table, row, np.isnan(x) & (place_row >= 0) & ~np.isnan(values) & ~summary)
    return Readings(
        table=table,
        crs=crs,
        row=row,
        station=stations.index[owner],
        band=band,
        x=x,
        y=y,
        values=values,
        covariates=np.column_stack(covariates) if covariates else None,
        weights=weights,
        filled=_marked(table, "filled", "fill_method")[row],
        dropped=np.array([*causes, ""], dtype=object)[
            np.select(list(causes.values()), range(len(causes)), -1)
        ],
        station_names=stations.names,
        band_names=band_names,
        times=times,
        station_field=stations.field,
        time_field=time_field,
        value_field=fields[0] if fields and not wide else None,
    )


def _open_rows(source: object, verbatim: Sequence[str], options: Options) -> Table:
    table = open_table(source, verbatim, options.get("DECIMAL"))
    if not len(table.row_numbers):
        raise InputError(tr("{table} has no rows.", table=table.name))
    return table


def _value_fields(table: Table, options: Options) -> list[str]:
    named = [(options["FIELD"], "FIELD")] if options.get("FIELD") else []
    named += [(name, "EXTRA_FIELDS") for name in options.get("EXTRA_FIELDS") or ()]
    return list(dict.fromkeys(require_column(table, name, parameter) for name, parameter in named))


def _time_field(table: Table, fields: list[str], options: Options) -> str | None:
    if options.get("TIME_FIELD"):
        if len(fields) > 1:
            raise InputError(
                tr(
                    "Bands come either from TIME_FIELD or from EXTRA_FIELDS. Clear one, and run once for each field."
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


def _read_entries(
    table: Table, fields: list[str], wide: bool, options: Options
) -> tuple[np.ndarray, np.ndarray]:
    """The fields' values end to end, or the points' Z, and where there is text in their place."""
    if not fields:
        if table.xyz is None or np.isnan(table.xyz[:, 2]).all():
            raise InputError(
                tr(
                    "FIELD is empty, and {table} has no Z values. Choose among its numeric fields: {fields}.",
                    table=table.name,
                    fields=listed(numeric_fields(table), 40),
                )
            )
        heights = np.where(np.isfinite(table.xyz[:, 2]), table.xyz[:, 2], np.nan)
        return without_codes(heights, "Z", options), np.zeros(len(heights), dtype=bool)
    blocks = [fields] if wide else [[name] for name in fields]
    parts = [read_block(table, names, options) for names in blocks]
    for names, (values, unread) in zip(blocks, parts):
        if unread.any() and np.isnan(values).all():
            raise no_numbers(table, names, "FIELD")
        if unread.any():
            column, row = divmod(int(np.argmax(unread)), len(table.row_numbers))
            warn(
                tr(
                    "Cells that are not numbers are left out ({count}), such as “{text}” in field {field}, row "
                    "{row}. If they are readings, write them as numbers; if not, list them in MISSING_VALUES.",
                    count=unread.sum(),
                    text=as_text(table.columns[names[column]][row]),
                    field=names[column],
                    row=table.row_numbers[row],
                )
            )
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


def _flagged(table: Table, options: Options) -> np.ndarray:
    if options.get("FLAG_FIELD"):
        flagged = _is_set(table.columns[require_column(table, options["FLAG_FIELD"], "FLAG_FIELD")])
    else:
        flagged = _marked(table, "flag", "reason")
    if flagged.any():
        note(tr("Flagged rows are left out: {count}.", count=flagged.sum()))
    return flagged


def _marked(table: Table, name: str, companion: str) -> np.ndarray:
    """Where one of Isofield's own marks is set. It is known by the column that comes with it."""
    field = find_column(table, name)
    # A shapefile cuts names at ten letters.
    if field and (find_column(table, companion) or find_column(table, companion[:10])):
        return _is_set(table.columns[field])
    return np.zeros(len(table.row_numbers), dtype=bool)


def _is_set(column: np.ndarray) -> np.ndarray:
    """Where a cell is neither empty, 0 nor false."""
    codes, cells = distinct(column)
    texts = [as_text(cell).lower() for cell in cells]
    numerals = map(read_numeral, texts)
    found = [
        numeral.value != 0 if numeral else text not in ("", "na", "nan", "null", "none", "n/a", *_FALSE)
        for text, numeral in zip(texts, numerals)
    ]
    return np.array([*found, False])[codes]
