"""Which station each reading belongs to, and the join to positions in a second table."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, warn
from ..base.sources import Table
from ..tables.cells import as_text, distinct, integer_texts, labels, listed
from ..tables.columns import LOOSE_IDS, STATION_IDS, bare_name, find_column, require_column, usual_columns
from ..tables.date_fields import holds_dates
from ..tables.header import HEAD_ROWS, looks_like_data
from .duplicates import distinct_places

# Beyond this, sorting names that nobody asked for would slow the reading.
_MOST_NAMED = 100_000


@dataclass(frozen=True, eq=False)
class RowStations:
    """The stations of a table's rows, or of a wide table's columns."""

    index: np.ndarray  # into `names`, or -1
    names: np.ndarray
    field: str | None
    # The row in STATIONS of each, or -1; None without that table.
    listed_row: np.ndarray | None = None


def own_stations(table: Table, x: np.ndarray, y: np.ndarray, wanted: str | None, timed: bool) -> RowStations:
    """The stations of a table that holds its positions. A row without an id is named after its place."""
    field = require_column(table, wanted, "STATION_FIELD") if wanted else _usual_id(table, x, y, timed)
    index, names = labels(table.columns[field]) if field else (np.full(len(x), -1), np.array([], dtype=str))
    nameless = np.flatnonzero((index < 0) & ~np.isnan(x))
    if len(nameless):
        place, first = distinct_places(x[nameless], y[nameless])
        index[nameless] = len(names) + place
        numbers = integer_texts(table.row_numbers[nameless[first]])
        names = np.concatenate([names, np.char.add("row ", numbers)]) if field else numbers
    return RowStations(index, names, field)


def _usual_id(table: Table, x: np.ndarray, y: np.ndarray, timed: bool) -> str | None:
    for name in usual_columns(table.columns, STATION_IDS + LOOSE_IDS) or _leading_names(table, timed):
        if pd.isna(table.columns[name][:HEAD_ROWS]).all():  # As the id of a KML file is.
            continue
        if bare_name(name) in STATION_IDS or not timed:
            return name
        # Over time, an "id" may count the rows and a "name" may be a town's: it must go with the places.
        placed = ~np.isnan(x)
        ids = distinct(table.columns[name][placed])[0]
        place, first = distinct_places(x[placed], y[placed])
        if len(distinct_places(ids, place)[1]) == len(np.unique(ids)) <= 2 * len(first):
            return name
    return None


def _leading_names(table: Table, timed: bool) -> list[str]:
    """The first field, whatever it is called, if it holds words that tell the rows apart."""
    for name, column in list(table.columns.items())[:1]:
        if column.dtype == object and len(column) <= _MOST_NAMED and not holds_dates(column):
            cells = distinct(column)[1]
            texts = [as_text(cell) for cell in cells[:HEAD_ROWS]]
            words = [text for text in texts if len(text) < 60 and not looks_like_data(text)]
            if 2 * len(words) > len(texts) and (timed or len(cells) >= 0.8 * len(column)):
                return [name]
    return []


def join_rows(table: Table, places: Table, xy: np.ndarray, wanted: str | None) -> RowStations:
    """The stations of a long table, found in `places` by their ids."""
    own_fields = _id_fields(table, wanted)
    their_fields = _id_fields(places, wanted)
    if wanted and not (find_column(table, wanted) or find_column(places, wanted)):
        require_column(table, wanted, "STATION_FIELD")
    own = {name: labels(table.columns[name]) for name in own_fields}
    theirs = {name: labels(places.columns[name]) for name in their_fields}
    pairs = [(mine, other) for mine in own for other in theirs]
    if not pairs:
        raise _no_id_field(places if own else table)
    # A pair of loose names, such as two row counters called "id", comes after any other that matches.
    shared = {pair: np.isin(own[pair[0]][1], theirs[pair[1]][1]).sum() for pair in pairs}
    field, other = max(
        pairs, key=lambda pair: (shared[pair] > 0 and bare_name(pair[0]) in STATION_IDS, shared[pair])
    )
    index, names = own[field]
    inform(
        tr(
            "{table} is joined to {places} by {field} = {other}.",
            table=table.name,
            places=places.name,
            field=field,
            other=other,
        )
    )
    rows = _rows_of(names, places, other, xy)
    _report_unmatched(names[rows < 0], len(names), table, places, other)
    return RowStations(index, names, field, np.append(rows, -1)[index])


def join_columns(
    table: Table, columns: list[str], places: Table, xy: np.ndarray, wanted: str | None
) -> RowStations:
    """The stations that head these columns of a wide table."""
    fields = [require_column(places, wanted, "STATION_FIELD")] if wanted else _id_fields(places, None)
    fields = fields or list(places.columns)[:1]
    if not fields:
        raise _no_id_field(places)
    names, index = np.unique(np.array(columns, dtype=str), return_inverse=True)
    field = max(fields, key=lambda name: np.isin(names, labels(places.columns[name])[1]).sum())
    rows = _rows_of(names, places, field, xy)
    if (rows < 0).all():
        raise InputError(
            tr(
                "FIELD is empty, so {table} should have a column for each station, but none of its fields "
                "({fields}) is a station in {places} ({ids}). Choose FIELD, or STATION_FIELD.",
                table=table.name,
                fields=listed(columns, 10),
                places=places.name,
                ids=listed(labels(places.columns[field])[1]),
            )
        )
    _report_unmatched(names[rows < 0], len(names), table, places, field)
    return RowStations(index, names, field, rows[index])


def is_station(name: str, places: Table) -> bool:
    """Whether a column of `places` holds this name."""
    return any(name in labels(column)[1] for column in places.columns.values() if column.dtype.kind != "f")


def _id_fields(table: Table, wanted: str | None) -> list[str]:
    if wanted and (name := find_column(table, wanted)):
        return [name]
    return usual_columns(table.columns, STATION_IDS + LOOSE_IDS)


def _no_id_field(table: Table) -> InputError:
    return InputError(
        tr(
            "The field with the stations' ids was not found in {table}. Give STATION_FIELD, with one name "
            "in both tables. Its fields are: {fields}.",
            table=table.name,
            fields=listed(table.columns, 40),
        )
    )


def _folded(id: str) -> str:
    """The id without letter case, the encoding of its accents, or the ".0" that an export gave a number."""
    return unicodedata.normalize("NFKC", id).casefold().removesuffix(".0")


def _rows_of(names: np.ndarray, places: Table, field: str, xy: np.ndarray) -> np.ndarray:
    """The row of `places` for each name, or -1. Letter case is ignored where that confuses no two ids."""
    index, ids = labels(places.columns[field])
    found = pd.Index(ids).get_indexer(names)
    if (found < 0).any() and (folded := pd.Index(map(_folded, ids))).is_unique:
        found = folded.get_indexer([_folded(name) for name in names])
    placed = ~np.isnan(xy[:, 0])
    row = np.full(len(ids) + 1, -1)
    for rows in (np.flatnonzero(index >= 0), np.flatnonzero((index >= 0) & placed)):
        known, first = np.unique(index[rows], return_index=True)
        row[known] = rows[first]
    moved = (index >= 0) & placed & (xy != xy[row[index]]).any(axis=1) & np.isin(index, found)
    if moved.any():
        twice = index[np.argmax(moved)]
        raise InputError(
            tr(
                "The station {station} has different positions in {places} (rows {rows}). Keep one, or give "
                "each its own id.",
                station=ids[twice],
                places=places.name,
                rows=listed(places.row_numbers[index == twice]),
            )
        )
    return row[found]


def _report_unmatched(unmatched: np.ndarray, count: int, table: Table, places: Table, field: str) -> None:
    if count and len(unmatched) == count:
        raise InputError(
            tr(
                "No station of {table} ({ids}) is in the field {field} of {places} ({known}). Ids are "
                "compared as text, so 007 is not 7. Check STATION_FIELD.",
                table=table.name,
                ids=listed(unmatched),
                field=field,
                places=places.name,
                known=listed(labels(places.columns[field])[1]),
            )
        )
    if len(unmatched):
        warn(
            "stations_unmatched",
            tr(
                "Stations of {table} that are not in {places} are left out ({count}): {ids}.",
                table=table.name,
                places=places.name,
                count=len(unmatched),
                ids=listed(unmatched, 20),
            ),
        )
