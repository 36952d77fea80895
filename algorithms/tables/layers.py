"""Tables from data frames, vector files and spreadsheets."""

from __future__ import annotations

import os
import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform
from ..base.redaction import source_name
from ..base.sources import Table
from .cells import as_text, distinct, labels, means_missing
from .header import HEAD_ROWS, column_names, find_header, looks_like_data, namesakes
from .row_limit import require_row_limit
from .units import is_unit
from .vector_files import SPREADSHEETS, read_features
from .workbooks import with_true_dates

# A number as a spreadsheet stores it. Text such as 007 or 1.580 was typed so.
_STORED_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})((?:\.\d*[1-9])?(?:[eE][+-]\d+)?)")
# Loggers write the units, and below them how each reading was sampled.
_UNIT_ROWS = 3


def from_frame(frame: pd.DataFrame, name: str, path: str | None = None) -> Table:
    """A DataFrame's or GeoDataFrame's rows, numbered from 1. A named or dated index is a column."""
    require_row_limit(len(frame), name)
    if isinstance(frame.index, pd.DatetimeIndex) and frame.index.name is None:
        frame = frame.rename_axis("time")
    if all(label is not None and label not in frame.columns for label in frame.index.names):
        frame = frame.reset_index()
    geometry = getattr(frame, "geometry", None) if hasattr(type(frame), "crs") else None
    columns = {
        label: _plain_array(frame.iloc[:, index])
        for index, label in enumerate(column_names(list(frame.columns)))
        if geometry is None or frame.dtypes.iloc[index].name != "geometry"
    }
    table = Table(
        name, columns, np.arange(1, len(frame) + 1), path=path, namesakes=namesakes(list(frame.columns))
    )
    if geometry is None:
        return table
    crs = geometry.crs
    return with_geometry(replace(table, crs=crs.to_wkt() if crs else None), geometry.to_numpy())


def _plain_array(series: pd.Series) -> np.ndarray:
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "biuf":
        return series.to_numpy()
    if series.dtype.kind == "f":
        return series.to_numpy(dtype=np.float64, na_value=np.nan)
    # Dates and ids repeat, so each distinct one becomes an object once.
    if series.dtype.kind == "M":
        codes, moments = pd.factorize(series)
        return np.array([*moments.to_pydatetime(), None])[codes]
    cells = series.to_numpy(dtype=object, copy=True)
    cells[series.isna().to_numpy()] = None
    return cells


def with_geometry(table: Table, geometries: np.ndarray) -> Table:
    """The table with these shapely geometries as its positions, and a row for each part of a multipoint."""
    import shapely

    kinds = shapely.GeometryType
    present = ~(shapely.is_missing(geometries) | shapely.is_empty(geometries))
    parts = geometries[present]
    rows = np.flatnonzero(present)
    while (shapely.get_type_id(parts) >= kinds.MULTIPOINT).any():
        parts, owner = shapely.get_parts(parts, return_index=True)
        filled = ~shapely.is_empty(parts)
        parts, rows = parts[filled], rows[owner[filled]]
    counts = shapely.get_num_coordinates(parts)
    xyz = shapely.get_coordinates(parts, include_z=True)[np.cumsum(counts) - counts]
    placeless = np.flatnonzero(np.bincount(rows, minlength=len(geometries)) == 0)
    rows = np.concatenate([rows, placeless])
    order = np.argsort(rows, kind="stable")
    xyz = np.concatenate([xyz, np.full((len(placeless), 3), np.nan)])
    shapes = None
    if len(extended := np.flatnonzero(counts > 1)):
        shapes = np.full(len(rows), None)
        shapes[extended] = shapely.to_wkb(parts[extended])
        shapes = shapes[order]
    return replace(take_rows(table, rows[order]), xyz=xyz[order], shapes=shapes)


def require_points(table: Table, lines_too: bool = False) -> None:
    """Refuse polygons, and lines unless they are wanted."""
    if table.shapes is None:
        return
    import shapely

    shapes = shapely.from_wkb(table.shapes)
    if (wrong := shapely.get_dimensions(shapes) > lines_too).any():
        raise InputError(
            tr(
                "{table} must hold points, but row {row} is a {kind}. Make points first, for example with "
                "Centroids or Extract vertices.",
                table=table.name,
                row=table.row_numbers[wrong][0],
                kind=shapes[wrong][0].geom_type,
            )
        )


def take_rows(table: Table, rows: np.ndarray) -> Table:
    return replace(
        table,
        columns={name: column[rows] for name, column in table.columns.items()},
        row_numbers=table.row_numbers[rows],
        xyz=None if table.xyz is None else table.xyz[rows],
        shapes=None if table.shapes is None else table.shapes[rows],
    )


def read_layer(
    path: str, settings: dict[str, str], encoding: str | None = None, kind: str = "Point"
) -> Table:
    """A layer or sheet through GDAL. `settings` are those after the bars in a QGIS source."""
    as_cells = path.lower().endswith(SPREADSHEETS) and not settings.get("subset")
    opening = {"HEADERS": "DISABLE", "FIELD_TYPES": "STRING"} if as_cells else {}
    if encoding and path.lower().endswith((".shp", ".dbf")):
        opening["encoding"] = encoding
    frame = read_features(path, settings, kind, **opening)
    table = from_frame(frame, source_name(path), path if os.path.exists(path) else None)
    table = with_true_dates(table)
    if not as_cells:
        return table
    # GDAL may take the first row for names although told not to, as it does on later sheets.
    named = not all(map(is_invented, table.columns))
    table = below_header(replace(table, row_numbers=table.row_numbers + named))
    return replace(table, columns={name: _sheet_numbers(column) for name, column in table.columns.items()})


def _sheet_numbers(column: np.ndarray) -> np.ndarray:
    """The column with its numbers restored. Under a name, GDAL gives them as text, always with a point."""
    if column.dtype != object:
        return column
    codes, cells = distinct(column)
    numbers = [_STORED_NUMBER.fullmatch(as_text(cell)) for cell in cells]
    restored = [
        cell if number is None else float(number[0]) if number[1] else int(number[0])
        for cell, number in zip(cells, numbers)
    ]
    if all(numbers) and (codes >= 0).all():
        return np.array(restored)[codes]
    return np.array(
        [*restored, np.nan] if all(numbers) else [*restored, None], dtype=float if all(numbers) else object
    )[codes]


def below_header(table: Table) -> Table:
    """The table under its true row of names, which may be the one it has, and without blank rows."""
    columns = list(table.columns.values())
    rows = [["" if is_invented(name) else name for name in table.columns]]
    rows += map(list, zip(*(column[:HEAD_ROWS] for column in columns)))
    header = find_header(rows) or 0
    filled = np.zeros(len(table.row_numbers), dtype=bool)
    for column in columns:
        filled[~filled] = (
            labels(column[~filled])[0] >= 0 if column.dtype == object else ~pd.isna(column[~filled])
        )
    filled[:header] = False
    if header:
        named = dict(zip(column_names(rows[header]), columns))
        table = replace(table, columns=named, namesakes=namesakes(rows[header]))
    return take_rows(table, np.flatnonzero(filled))


def below_units(table: Table) -> Table:
    """The table without the rows between its names and its numbers, if one of them holds the units."""
    head = [
        [as_text(column[row]) for column in table.columns.values()]
        for row in range(len(table.row_numbers))[: _UNIT_ROWS + 1]
    ]
    first = next((index for index, row in enumerate(head) if any(map(looks_like_data, row))), 0)
    if table.xyz is not None and np.isfinite(table.xyz[:first]).any():
        return table
    for row in head[:first]:
        stated = {
            name: text.strip("()[] ")
            for name, text, below in zip(table.columns, row, head[first])
            if looks_like_data(below) or means_missing(below)
        }
        if any(map(is_unit, stated.values())):
            units = {name: text for name, text in stated.items() if is_unit(text) or not means_missing(text)}
            inform(tr("The row below the names of {table} is read as their units.", table=table.name))
            return take_rows(replace(table, units=units), np.arange(first, len(table.row_numbers)))
    return table


def is_invented(name: str) -> bool:
    """Whether GDAL, QGIS or pandas made the name up for a column that had none."""
    return name.rstrip("0123456789") in ("Field", "field_", "Unnamed: ") and name[-1].isdigit()
