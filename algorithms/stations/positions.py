"""Where a table's rows are: its geometry, or its coordinate columns and their CRS."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from ..crs.projection import LONLAT, is_geographic
from ..tables.angles import read_angle
from ..tables.cells import as_text, listed
from ..tables.columns import (
    degree_axis,
    find_column,
)
from ..tables.footer import summary_rows
from ..tables.missing import read_attribute
from ..tables.numerals import read_numbers
from ..tables.opening import open_table
from .coordinate_fields import coordinate_fields, warn_of_surveyors_axes
from .degrees import in_decimal_degrees, is_degrees, may_be_minutes, with_hemisphere, with_minutes
from .readings import Positions, class_layer, field_layers
from .utm_zones import warn_of_zones

# Codes that stand for "position unknown" where they can't be degrees.
_NO_DEGREES = (-999.0, -999.9, -999.99, -9999.0, -99999.0, 999.0, 999.9, 9999.0)


def read_positions(source: Any, spec: ReadingSpec, parameter: str = "PREDICT_AT") -> Positions:
    """Every row of a table such as PREDICT_AT. The stations' spec applies where this table fits it."""
    table = open_table(source, spec, parameter)
    named = [find_column(table, name or "") for name in (spec.x_field, spec.y_field)]
    fields = named if all(named) and table.xyz is None else [None, None]
    x, y, crs = locate(table, fields, spec, overriding=False)

    def own_values(name: str) -> np.ndarray:
        column = find_column(table, name)
        return read_attribute(table, column, spec)[0] if column else np.full(len(x), np.nan)

    layers = field_layers(spec.covariate_fields, own_values)
    for name in spec.class_fields:
        layers += class_layer(name, table, find_column(table, name), spec)
    return Positions(table, x, y, crs, layers)


def locate(
    table: Table, fields: Sequence[str | None], spec: ReadingSpec, overriding: bool = True
) -> tuple[np.ndarray, np.ndarray, str | None]:
    """x, y and CRS of the rows. SOURCE_CRS is `overriding` the table's own, or else only a last resort."""
    given = spec.source_crs or None
    fields = fields if any(fields) else table.point_fields or fields
    crs = (given if overriding else None) or table.crs
    if table.xyz is not None and not any(fields) and np.isfinite(table.xyz[:, 0]).any():
        x, y = _both_or_neither(table.xyz[:, 0], table.xyz[:, 1])
        if overriding and is_geographic(crs or given):
            x, y = in_decimal_degrees(table, x, y, spec.degree_format)
        return x, y, crs or given
    names = coordinate_fields(table, fields, crs if overriding else None)
    projected = given is not None and not is_geographic(given)
    x, y, look_like_degrees = _read_coordinates(table, names, spec, projected)
    look_like_degrees |= overriding and spec.degree_format != "auto"
    if look_like_degrees and not (projected and overriding):
        crs = _crs_of_degrees(table, names, _beyond_degrees(x, y), crs, given)
    crs = crs or given
    x, y = _finished(table, names, x, y, crs)
    if is_geographic(crs) and (overriding or may_be_minutes(x, y)):
        x, y = in_decimal_degrees(table, x, y, spec.degree_format)
    elif crs != table.crs or table.point_fields:  # A file with a CRS is from a GIS, where x is east.
        warn_of_surveyors_axes(names, x, y, crs)
    return x, y, crs


def _read_coordinates(
    table: Table, names: list[str], spec: ReadingSpec, projected: bool
) -> tuple[np.ndarray, np.ndarray, bool]:
    """x, y, and whether their names or their form say that they are degrees."""
    units = [table.units.get(name, "") for name in names]
    in_degrees = all(map(degree_axis, names)) or all(map(is_degrees, units))
    # Degrees have no thousands, so 40,125 is in no doubt.
    decimal = "either" if in_degrees and not projected else spec.decimal
    x, x_angles = _read_coordinate(table, names[0], "x", decimal)
    y, y_angles = _read_coordinate(table, names[1], "y", decimal)
    x[summary_rows(table)] = np.nan
    whole = with_minutes(table, names, x, y, spec) if spec.degree_format == "auto" and not projected else None
    if whole is not None:
        x, y = whole
    return x, y, in_degrees or x_angles or y_angles or whole is not None


def _crs_of_degrees(
    table: Table, names: list[str], beyond: np.ndarray, crs: str | None, given: str | None
) -> str | None:
    """The CRS of columns that look like degrees, of which the rows `beyond` can't be."""
    if not beyond.any():
        # A layer's CRS is that of its geometry, which says nothing of its lon and lat fields.
        return crs if is_geographic(crs) else LONLAT
    claimed = crs or given
    if not claimed or is_geographic(claimed):
        raise _not_degrees(table, names, beyond)
    return crs


def _finished(
    table: Table, names: list[str], x: np.ndarray, y: np.ndarray, crs: str | None
) -> tuple[np.ndarray, np.ndarray]:
    """Without codes for "unknown", and in their hemisphere. Refuses columns that hold no position."""
    if is_geographic(crs):
        x[_is_code(x, y)] = np.nan
    x, y = _both_or_neither(x, y)
    if is_geographic(crs):
        x = with_hemisphere(table, names[0], x, "x")
        y = with_hemisphere(table, names[1], y, "y")
    else:
        warn_of_zones(table, crs)
    if np.isnan(x).all() and any(map(as_text, table.columns[names[0]][:1])):
        raise InputError(
            tr(
                "The fields {x} and {y} of {table} hold no position that can be read, but text such as "
                "“{x_text}” and “{y_text}”. Check X_FIELD and Y_FIELD.",
                **_shown(table, names, 0),
            )
        )
    return x, y


def _both_or_neither(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    placed = np.isfinite(x) & np.isfinite(y)
    # Adding 0 turns -0.0 into 0.0.
    return np.where(placed, x + 0.0, np.nan), np.where(placed, y + 0.0, np.nan)


def _beyond_degrees(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return ((np.abs(x) > 360) | (np.abs(y) > 90)) & ~(_is_code(x, y) | np.isnan(x) | np.isnan(y))


def _is_code(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.isin(x, _NO_DEGREES) | np.isin(y, _NO_DEGREES)


def _read_coordinate(table: Table, name: str, axis: str, decimal: str | None) -> tuple[np.ndarray, bool]:
    """The column's numbers, and whether any was written as an angle."""
    column = table.columns[name]
    values, unread = read_numbers(table, name, decimal)
    angles = {
        text: read_angle(text, packed=decimal == "either") for text in set(map(as_text, column[unread]))
    }
    for text, (_, named_axis) in angles.items():
        if named_axis not in ("", axis):
            raise InputError(
                tr(
                    "The field {field} holds “{text}”, which belongs to the other axis. Swap X_FIELD and "
                    "Y_FIELD.",
                    field=name,
                    text=text,
                )
            )
    values[unread] = [angles[as_text(cell)][0] for cell in column[unread]]
    return values, bool((np.abs(values[unread]) <= 360).any())


def _shown(table: Table, names: list[str], row: int) -> dict[str, str]:
    """One row's coordinates as written, for a message."""
    x_text, y_text = (as_text(table.columns[name][row]) for name in names)
    return {"table": table.name, "x": names[0], "y": names[1], "x_text": x_text, "y_text": y_text}


def _not_degrees(table: Table, names: list[str], beyond: np.ndarray) -> InputError:
    return InputError(
        tr(
            "The fields {x} and {y} of {table} should be longitude and latitude, but these are not degrees: "
            "{x_text} and {y_text} (rows {rows}). If they are projected, give their CRS in SOURCE_CRS. If "
            "they are swapped, set X_FIELD and Y_FIELD. Otherwise correct those rows.",
            rows=listed(table.row_numbers[beyond]),
            **_shown(table, names, int(np.argmax(beyond))),
        )
    )
