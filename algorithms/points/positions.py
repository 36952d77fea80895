"""Where a table's rows are: its geometry, or its coordinate columns and their CRS."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, warn
from ..base.sources import Table
from ..catalog.spec import Options
from .angles import read_angle
from .cells import as_text, listed
from .columns import (
    EASTINGS,
    LATITUDES,
    LONGITUDES,
    NORTHINGS,
    bare_name,
    degree_axis,
    find_column,
    require_column,
    usual_columns,
)
from .degrees import with_hemisphere, with_minutes
from .header import summary_rows
from .missing import read_attribute
from .numerals import read_numbers
from .projection import LONLAT, is_geographic
from .readings import Positions
from .tables import open_table
from .zones import warn_of_zones

# Codes that stand for "position unknown" where they can't be degrees.
_NO_DEGREES = (-999.0, -999.9, -999.99, -9999.0, -99999.0, 999.0, 999.9, 9999.0)


def read_positions(source: Any, options: Options) -> Positions:
    """Every row of a table such as PREDICT_AT. The stations' options apply where this table fits them."""
    table = open_table(source, decimal=options.get("DECIMAL"), parameter="PREDICT_AT")
    named = [find_column(table, options.get(name) or "") for name in ("X_FIELD", "Y_FIELD")]
    fields = named if all(named) and table.xyz is None else [None, None]
    x, y, crs = locate(table, fields, options, overriding=False)
    wanted = options.get("COVARIATE_FIELDS") or ()
    columns = [find_column(table, name) for name in wanted]
    covariates = None
    if any(columns):
        blank = np.full(len(x), np.nan)
        covariates = np.column_stack(
            [read_attribute(table, name, options)[0] if name else blank for name in columns]
        )
    return Positions(table, x, y, crs, covariates)


def locate(
    table: Table, fields: Sequence[str | None], options: Options, overriding: bool = True
) -> tuple[np.ndarray, np.ndarray, str | None]:
    """x, y and CRS of the rows. SOURCE_CRS is `overriding` the table's own, or else only a last resort."""
    given = options.get("SOURCE_CRS") or None
    crs = (given if overriding else None) or table.crs
    if table.xyz is not None and not any(fields) and np.isfinite(table.xyz[:, 0]).any():
        return (*_both_or_neither(table.xyz[:, 0], table.xyz[:, 1]), crs or given)
    names = _coordinate_columns(table, fields, crs if overriding else None)
    _warn_if_swapped(names)
    degree_names = all(map(degree_axis, names))
    projected = given is not None and not is_geographic(given)
    # Degrees have no thousands, so 40,125 is in no doubt.
    decimal = "either" if degree_names and not projected else options.get("DECIMAL")
    (x, x_angles), (y, y_angles) = (
        _read_coordinate(table, name, axis, decimal) for name, axis in zip(names, "xy")
    )
    if (whole := with_minutes(table, names, x, y)) is not None:
        (x, y), x_angles = whole, True
    x[summary_rows(table)] = np.nan
    if (degree_names or x_angles or y_angles) and not (projected and overriding):
        beyond = _beyond_degrees(x, y)
        if not beyond.any():
            # A layer's CRS is that of its geometry, which says nothing of its lon and lat fields.
            crs = crs if is_geographic(crs) else LONLAT
        elif not (crs or given) or is_geographic(crs or given):
            raise _not_degrees(table, names, beyond)
    crs = crs or given
    if (coded := _is_code(x, y)).any() and is_geographic(crs):
        x[coded] = np.nan
    x, y = _both_or_neither(x, y)
    if is_geographic(crs):
        x, y = (with_hemisphere(table, *axis) for axis in zip(names, (x, y), "xy"))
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
    return x, y, crs


def _both_or_neither(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    placed = np.isfinite(x) & np.isfinite(y)
    # Adding 0 turns -0.0 into 0.0.
    return np.where(placed, x + 0.0, np.nan), np.where(placed, y + 0.0, np.nan)


def _beyond_degrees(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return ((np.abs(x) > 360) | (np.abs(y) > 90)) & ~(_is_code(x, y) | np.isnan(x) | np.isnan(y))


def _is_code(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.isin(x, _NO_DEGREES) | np.isin(y, _NO_DEGREES)


def _coordinate_columns(table: Table, fields: Sequence[str | None], crs: str | None) -> list[str]:
    given = [name and require_column(table, name, id) for name, id in zip(fields, ("X_FIELD", "Y_FIELD"))]
    # Isofield writes map_x and map_y where the usual names hold other numbers.
    families = [(("mapx",), ("mapy",)), (LONGITUDES, LATITUDES), (EASTINGS, NORTHINGS), (("e",), ("n",))]
    pairs = []
    for family in families:
        usual = [usual_columns(table.columns, names) for names in family]
        pair = [name or next(iter(found), "") for name, found in zip(given, usual)]
        if all(pair) and pair not in pairs:
            pairs.append(pair)
    if not pairs:
        likely = [[name for name in table.columns if degree_axis(name) == axis] for axis in "xy"]
        pair = [name or (found[0] if len(found) == 1 else "") for name, found in zip(given, likely)]
        pairs = [pair] * all(pair)
    if not pairs:
        raise InputError(
            tr(
                "{table} has no points, and no coordinate fields with usual names. Choose X_FIELD and "
                "Y_FIELD among its fields ({fields}), or give the positions in STATIONS.",
                table=table.name,
                fields=listed(table.columns, 40),
            )
        )
    if any(given):
        # One named field takes its partner from its own family.
        pairs.sort(key=lambda pair: len({bare_name(name) in LONGITUDES + LATITUDES for name in pair}))
    elif len(pairs) > 1 and crs and not is_geographic(crs):
        pairs = pairs[1:] if bare_name(pairs[0][0]) in LONGITUDES else pairs
    x, y = pairs[0]
    if x == y:
        raise InputError(tr("X_FIELD and Y_FIELD are both “{field}”. Choose two fields.", field=x))
    if not all(given):
        inform(tr("Positions in {table} are read from {x} and {y}.", table=table.name, x=x, y=y))
    return [x, y]


def _warn_if_swapped(names: list[str]) -> None:
    """Only a warning, since the names may be what is wrong. Surveyors call northings x, so x and y pass."""
    x, y = map(bare_name, names)
    if [*map(degree_axis, names)] == ["y", "x"] or (x in NORTHINGS[1:] and y in EASTINGS[1:]):
        warn(
            tr(
                "X is read from {x} and Y from {y}, whose names say the opposite. X_FIELD should be the "
                "longitude or easting.",
                x=names[0],
                y=names[1],
            )
        )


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
