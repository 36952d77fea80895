"""Opens whatever a user gives as a table."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from typing import Any

import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import warn
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from ..crs.projection import defined_crs
from .cells import as_text, labels, listed, means_missing
from .columns import CRS_FIELDS, EASTINGS, GEOMETRIES, LONGITUDES, usual_columns
from .delimited import read_delimited
from .encodings import known_encoding
from .header import HEAD_ROWS
from .layers import (
    below_header,
    below_units,
    from_frame,
    is_invented,
    read_layer,
    require_points,
    with_geometry,
)
from .row_limit import require_row_limit
from .vector_files import split_source

_TEXT_FILES = (
    ".csv",
    ".txt",
    ".tsv",
    ".dat",
    ".psv",
    ".prn",
    ".asc",
    ".xyz",
    ".gslib",
    ".gsl",
    ".eas",
    ".out",
    "",
)
# A spreadsheet may give it a thousands mark.
_EPSG_CODE = re.compile(r"^([1-9]\d?)[.,\s]?(\d{3})$")
_CRS_TEXT = re.compile(r"(?i)[a-z]+:\w+$|[a-z]+\[")
_WKT = re.compile(r"(?:SRID=\d+;)?(?:MULTI)?(POINT|LINESTRING|POLYGON) ?[ZM]* ?(?:\(\s*[-+.\d(]|EMPTY)")


def open_table(
    source: Any, spec: ReadingSpec | None = None, parameter: str = "INPUT", dimensions: int = 0
) -> Table:
    """The rows of a path (`path|layername=x` too), a (Geo)DataFrame or a `Table`.

    `spec` says how a text file is written. Messages call a data frame by its `parameter`.
    With `dimensions` 1 it may hold lines, and with 2 polygons too.
    """
    if isinstance(source, (str, os.PathLike)):
        table = _open_path(os.fspath(source), spec or ReadingSpec(), "Line" if dimensions == 2 else "Point")
    elif isinstance(source, (Table, pd.DataFrame)):
        table = source if isinstance(source, Table) else from_frame(source, parameter)
        require_row_limit(len(table.row_numbers), table.name)
        if any(map(is_invented, table.columns)):
            table = below_header(table)
    else:
        raise InputError(
            tr(
                "A table must be a path, a DataFrame or a GeoDataFrame, not {kind}.",
                kind=type(source).__name__,
            )
        )
    table = below_units(table)
    if defined_crs(table.crs) != table.crs:
        table = replace(table, crs=None)
    table = table if table.xyz is not None else _with_wkt_positions(_with_crs_field(table))
    if dimensions < 2:
        require_points(table, lines_too=dimensions == 1)
    return table


def _open_path(source: str, spec: ReadingSpec, kind: str) -> Table:
    path, settings = split_source(source)
    if os.path.isfile(path) and os.path.splitext(path)[1].lower() in _TEXT_FILES and "subset" not in settings:
        try:
            return read_delimited(path, spec)
        except OSError as error:
            raise InputError(tr("{path} can't be read: {cause}.", path=path, cause=error.strerror)) from None
    return read_layer(path, settings, known_encoding(spec.encoding), kind)


def _with_crs_field(table: Table) -> Table:
    """The table with the CRS that a field repeats, as in the spreadsheets that Isofield writes."""
    name = next(iter(usual_columns(table.columns, CRS_FIELDS)), None)
    if table.crs or name is None:
        return table
    texts = [_EPSG_CODE.sub(r"EPSG:\1\2", text) for text in labels(table.columns[name])[1]]
    texts = [text for text in texts if not means_missing(text)]
    if not texts or not all(map(_CRS_TEXT.match, texts)):
        return table
    if len({text.upper() for text in texts}) == 1:
        return replace(table, crs=str(texts[0]))
    if not usual_columns(table.columns, LONGITUDES):
        warn(
            "several_crs",
            tr(
                "The field {field} of {table} names several CRSs ({codes}), but all its coordinates are read "
                "in one. Convert them to one CRS first.",
                field=name,
                table=table.name,
                codes=listed(texts),
            ),
        )
    return table


def _with_wkt_positions(table: Table) -> Table:
    """The table with the positions in its column of WKT, if it has one."""
    for name in dict.fromkeys([*usual_columns(table.columns, GEOMETRIES), *table.columns]):
        column = table.columns[name]
        if column.dtype != object:
            continue
        first = next(filter(None, map(as_text, column[:HEAD_ROWS])), "").upper()
        # Lines or polygons may merely come along with coordinates.
        shape = _WKT.match(first)
        if shape and (shape[1] == "POINT" or not usual_columns(table.columns, LONGITUDES + EASTINGS)):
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
