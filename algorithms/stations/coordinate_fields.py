"""Which of a table's fields hold the coordinates, and whether their names belie their axes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, warn
from ..base.sources import Table
from ..crs.checks import calls_north_x, fits_area
from ..crs.projection import crs_name, is_geographic
from ..tables.cells import listed
from ..tables.columns import (
    EASTINGS,
    LATITUDES,
    LONGITUDES,
    NORTHINGS,
    bare_name,
    degree_axis,
    encoding_hint,
    name_words,
    require_column,
    usual_columns,
    warn_of_namesake,
)
from ..tables.header import HEAD_ROWS
from ..tables.layers import take_rows
from ..tables.numerals import read_numbers
from .degrees import is_part_of_a_degree

_PARTNERS = {"x": "y", "e": "n", "east": "north", "easting": "northing", "este": "norte", "est": "nord"}


def coordinate_fields(table: Table, fields: Sequence[str | None], crs: str | None) -> list[str]:
    """The fields of x and y: those that are given, or else the likeliest pair that suits `crs`."""
    given = [name and require_column(table, name, id) for name, id in zip(fields, ("X_FIELD", "Y_FIELD"))]
    pairs = _usual_pairs(table, given) or _likely_pairs(table, given)
    if any(given):
        # One named field takes its partner from its own family.
        pairs.sort(key=lambda pair: len({bare_name(name) in LONGITUDES + LATITUDES for name in pair}))
    elif crs and not is_geographic(crs):
        pairs = _projected_pairs(table, pairs, crs) or pairs
    if not pairs:
        raise InputError(
            tr(
                "{table} has no points, and no coordinate fields with usual names. Choose X_FIELD and "
                "Y_FIELD among its fields ({fields}), or give the positions in STATIONS.",
                table=table.name,
                fields=listed(table.columns, 40),
            )
            + encoding_hint(table)
        )
    x, y = pairs[0]
    if x == y:
        raise InputError(tr("X_FIELD and Y_FIELD are both “{field}”. Choose two fields.", field=x))
    if not all(given):
        inform(tr("Positions in {table} are read from {x} and {y}.", table=table.name, x=x, y=y))
        warn_of_namesake(table, x)
        warn_of_namesake(table, y)
    _warn_if_swapped([x, y])
    return [x, y]


def _projected_pairs(table: Table, usual: list[list[str]], crs: str) -> list[list[str]]:
    """The pairs that may be in `crs`. Names such as X_ETRS89 count where their numbers lie in its area."""
    planar = [pair for pair in usual if not degree_axis(pair[0])]
    names = {tuple(name_words(name)): name for name in table.columns}
    twins = [
        [name, partner]
        for words, name in names.items()
        if (partner := names.get(tuple(_PARTNERS.get(word, word) for word in words), name)) != name
        and [name, partner] not in planar
    ]
    if len(planar) < 2 and not twins:
        return planar
    head = take_rows(table, np.arange(min(len(table.row_numbers), HEAD_ROWS)))

    def fits(pair: list[str]) -> bool:
        x, y = (read_numbers(head, name, "either")[0] for name in pair)
        return bool((np.abs(x) > 360).any()) and fits_area(x, y, crs)

    if fitting := list(filter(fits, planar)):
        return fitting
    if len(fitting := list(filter(fits, twins))) > 1:
        raise InputError(
            tr(
                "Several pairs of fields of {table} could be in {crs}: {pairs}. Choose X_FIELD and Y_FIELD.",
                table=table.name,
                crs=crs_name(crs),
                pairs="; ".join(map(", ".join, fitting)),
            )
        )
    return fitting or planar


def _usual_pairs(table: Table, given: Sequence[str | None]) -> list[list[str]]:
    """Each pair of columns with usual names, where a column that is `given` stands for its axis."""
    # Isofield writes map_x and map_y where the usual names hold other numbers.
    families = [(("mapx",), ("mapy",)), (LONGITUDES, LATITUDES), (EASTINGS, NORTHINGS), (("e",), ("n",))]
    pairs = []
    for family in families:
        usual = [sorted(usual_columns(table.columns, names), key=is_part_of_a_degree) for names in family]
        pair = [name or next(iter(found), "") for name, found in zip(given, usual)]
        if all(pair) and pair not in pairs:
            pairs.append(pair)
    return pairs


def _likely_pairs(table: Table, given: Sequence[str | None]) -> list[list[str]]:
    """The pair, if there is one, of the only columns whose names hint at a longitude and a latitude."""
    likely = [[name for name in table.columns if degree_axis(name) == axis] for axis in "xy"]
    pair = [name or (found[0] if len(found) == 1 else "") for name, found in zip(given, likely)]
    return [pair] if all(pair) else []


def _warn_if_swapped(names: list[str]) -> None:
    """Only a warning, since the names may be what is wrong. Surveyors call northings x, so x and y pass."""
    x, y = map(bare_name, names)
    if [*map(degree_axis, names)] == ["y", "x"] or (x in NORTHINGS[1:] and y in EASTINGS[1:]):
        warn(
            "axis_names_swapped",
            tr(
                "X is read from {x} and Y from {y}, whose names say the opposite. X_FIELD should be the "
                "longitude or easting.",
                x=names[0],
                y=names[1],
            ),
        )


def warn_of_surveyors_axes(names: list[str], x: np.ndarray, y: np.ndarray, crs: str | None) -> None:
    """Where the CRS calls its north axis X, a field called X may be either, and both may be real places."""
    if crs and "x" in name_words(names[0]) + [bare_name(names[0])] and calls_north_x(crs):
        step = len(x) // HEAD_ROWS + 1
        x, y = x[::step], y[::step]
        if fits_area(x, y, crs) and fits_area(y, x, crs):
            warn(
                "x_may_be_north",
                tr(
                    "{x} is read as the easting, but in {crs} surveyors call the northing X. If this table "
                    "does, the map is in the wrong place: set X_FIELD to {y} and Y_FIELD to {x}. If not, "
                    "name the fields easting and northing.",
                    x=names[0],
                    y=names[1],
                    crs=crs_name(crs),
                ),
            )
