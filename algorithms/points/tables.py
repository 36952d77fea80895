"""Opens whatever a user gives as a table."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.sources import Table
from .cells import as_text
from .columns import GEOMETRIES, usual_columns
from .delimited import read_delimited
from .header import HEAD_ROWS, require_row_limit
from .layers import below_header, from_frame, is_invented, read_layer, with_geometry

_TEXT_FILES = (".csv", ".txt", ".tsv", ".dat", ".psv", ".xyz", "")


def open_table(source: Any, verbatim: Sequence[str] = (), decimal: str | None = None) -> Table:
    """The rows of a path (`path|layername=x` too), a (Geo)DataFrame or a `Table`.

    In a text file the fields in `verbatim` stay as written, and `decimal` is the DECIMAL option.
    """
    if isinstance(source, (str, os.PathLike)):
        table = _open_path(os.fspath(source), verbatim, decimal)
    elif isinstance(source, (Table, pd.DataFrame)):
        table = source if isinstance(source, Table) else from_frame(source, tr("the data frame"))
        require_row_limit(len(table.row_numbers), table.name)
        if any(map(is_invented, table.columns)):
            table = below_header(table, named=True)
    else:
        raise InputError(
            tr(
                "A table must be a path, a DataFrame or a GeoDataFrame, not {kind}.",
                kind=type(source).__name__,
            )
        )
    return table if table.xyz is not None else _with_wkt_positions(table)


def _open_path(source: str, verbatim: Sequence[str], decimal: str | None) -> Table:
    path, *parts = [source] if os.path.exists(source) else source.split("|")
    settings = {key.lower(): value for key, _, value in (part.partition("=") for part in parts)}
    path = os.path.expanduser(path)
    # Only GDAL can tell whether a database or one of its virtual paths is there.
    if not os.path.exists(path) and not path.startswith("/vsi") and ":" not in path[2:]:
        raise InputError(tr("The file {path} does not exist.", path=path))
    if os.path.isfile(path) and os.path.splitext(path)[1].lower() in _TEXT_FILES and "subset" not in settings:
        try:
            return read_delimited(path, verbatim, decimal)
        except OSError as error:
            raise InputError(tr("{path} can't be read: {cause}.", path=path, cause=error.strerror)) from None
    return read_layer(path, settings)


def _with_wkt_positions(table: Table) -> Table:
    """The table with the positions in its column of WKT, if it has one."""
    for name in dict.fromkeys([*usual_columns(table.columns, GEOMETRIES), *table.columns]):
        column = table.columns[name]
        if column.dtype != object:
            continue
        first = next(filter(None, map(as_text, column[:HEAD_ROWS])), "").upper()
        if first.startswith(("POINT", "MULTI", "LINESTRING", "POLYGON", "SRID=")) and "(" in first:
            return _parse_wkt(table, name)
    return table


def _parse_wkt(table: Table, name: str) -> Table:
    import shapely

    texts = [as_text(cell).rpartition(";") for cell in table.columns[name]]
    codes = {prefix.upper() for prefix, _, _ in texts if prefix}
    crs = table.crs or (codes.pop().replace("SRID=", "EPSG:") if len(codes) == 1 else None)
    columns = {label: column for label, column in table.columns.items() if label != name}
    geometries = shapely.from_wkt([text or None for _, _, text in texts], on_invalid="ignore")
    return with_geometry(replace(table, columns=columns, crs=crs), geometries)
