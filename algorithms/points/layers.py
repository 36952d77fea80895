"""Tables from data frames, vector files and spreadsheets."""

from __future__ import annotations

import os
import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.sources import Table
from .cells import as_text, distinct, labels
from .header import HEAD_ROWS, column_names, find_header
from .row_limit import require_row_limit
from .vector_files import SPREADSHEETS, file_name, read_features

# A number as a spreadsheet stores it. Text such as 007 or 1.580 was typed so.
_STORED_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})((?:\.\d*[1-9])?(?:[eE][+-]\d+)?)")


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
    table = Table(name, columns, np.arange(1, len(frame) + 1), path=path)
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
    """The table with these shapely points as its positions, and a row for each part of a multipoint."""
    import shapely

    kinds = shapely.GeometryType
    present = ~(shapely.is_missing(geometries) | shapely.is_empty(geometries))
    parts, rows = geometries[present], np.flatnonzero(present)
    while np.isin(shapely.get_type_id(parts), (kinds.MULTIPOINT, kinds.GEOMETRYCOLLECTION)).any():
        parts, owner = shapely.get_parts(parts, return_index=True)
        rows = rows[owner]
    if (wrong := shapely.get_type_id(parts) != kinds.POINT).any():
        raise InputError(
            tr(
                "{table} must hold points, but row {row} is a {kind}. Make points first, for example with "
                "Centroids or Extract vertices.",
                table=table.name,
                row=table.row_numbers[rows[wrong][0]],
                kind=parts[wrong][0].geom_type,
            )
        )
    xyz, owner = shapely.get_coordinates(parts, include_z=True, return_index=True)
    rows = rows[owner]
    placeless = np.flatnonzero(np.bincount(rows, minlength=len(geometries)) == 0)
    rows = np.concatenate([rows, placeless])
    order = np.argsort(rows, kind="stable")
    xyz = np.concatenate([xyz, np.full((len(placeless), 3), np.nan)])
    return replace(take_rows(table, rows[order]), xyz=xyz[order])


def take_rows(table: Table, rows: np.ndarray) -> Table:
    return replace(
        table,
        columns={name: column[rows] for name, column in table.columns.items()},
        row_numbers=table.row_numbers[rows],
        xyz=None if table.xyz is None else table.xyz[rows],
    )


def read_layer(path: str, settings: dict[str, str]) -> Table:
    """A layer or sheet through GDAL. `settings` are those after the bars in a QGIS source."""
    as_cells = path.lower().endswith(SPREADSHEETS) and not settings.get("subset")
    opening = {"HEADERS": "DISABLE", "FIELD_TYPES": "STRING"} if as_cells else {}
    frame = read_features(path, settings, "Point", **opening)
    table = from_frame(frame, file_name(path), path if os.path.exists(path) else None)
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
    names = column_names(rows[header]) if header else table.columns
    return take_rows(replace(table, columns=dict(zip(names, columns))), np.flatnonzero(filled))


def is_invented(name: str) -> bool:
    """Whether GDAL, QGIS or pandas made the name up for a column that had none."""
    return name.rstrip("0123456789") in ("Field", "field_", "Unnamed: ") and name[-1].isdigit()
