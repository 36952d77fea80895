"""Wind directions as tables have them: degrees, compass points, and words or codes for calm and variable."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from .cells import as_text, distinct, listed
from .missing import read_attribute

_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
# In Spanish, French, Italian and Portuguese, west is O.
_DEGREES = {
    name: 22.5 * number
    for points in (_POINTS, _POINTS.replace("W", "O"))
    for number, name in enumerate(points.split())
}
_CALM = ("C", "CALM", "CALMA", "CALME", "CLM")
_VARIABLE = ("V", "VAR", "VRB", "VRBL", "VARIABLE")
# So many directions without one above 36 must be in tens of degrees, or radians.
_ENOUGH_FOR_UNITS = 20
_MOST_CODES = 4


def read_bearings(table: Table, column: str, spec: ReadingSpec) -> np.ndarray:
    """Each row's degrees; NaN where it is blank, calm, variable, or a code outside 0 to 360."""
    words = _words(table, column)
    degrees = np.array([_DEGREES.get(word, np.nan) for word in words])
    letters = "".join(_DEGREES.keys() & set(words))
    if "O" in letters and "W" in letters:  # In German and Dutch, O is east.
        raise InputError(
            tr(
                "The compass points of {field} have both O and W, so O is unclear. Give degrees.",
                field=column,
            )
        )
    numbers, unread = read_attribute(table, column, spec)
    coded = (numbers < 0) | (numbers > 360)
    unknown = unread & np.isnan(degrees) & ~np.isin(words, (*_CALM, *_VARIABLE))
    degrees = np.where(np.isnan(numbers) | coded, degrees, numbers)
    if np.isnan(degrees).all() and unknown.any():
        raise InputError(
            tr("{field} holds neither degrees nor compass points. Check DIRECTION_FIELD.", field=column)
        )
    _tell_of_others(column, np.unique(words[unknown]), np.unique(numbers[coded]))
    known = numbers[np.isfinite(numbers) & ~coded]
    if len(known) >= _ENOUGH_FOR_UNITS and 0 < known.max() <= 36:
        warn(
            "directions_not_degrees",
            tr(
                "No direction in {field} is above {highest:g}. If they are tens of degrees, sectors or "
                "radians, convert them to degrees.",
                field=column,
                highest=known.max(),
            ),
        )
    return degrees


def with_calms_as_zero(table: Table, speeds: str, directions: str) -> Table:
    """The table with a speed of 0 where that is a word for calm, or is blank beside one."""
    words = _words(table, speeds)
    calm = np.isin(words, _CALM) | (np.isin(_words(table, directions), _CALM) & (words == ""))
    if not calm.any():
        return table
    column = table.columns[speeds].copy()
    column[calm] = 0.0
    return replace(table, columns={**table.columns, speeds: column})


def _words(table: Table, column: str) -> np.ndarray:
    index, cells = distinct(table.columns[column])
    return np.array([*(as_text(cell).upper() for cell in cells), ""], dtype=object)[index]


def _tell_of_others(column: str, words: np.ndarray, codes: np.ndarray) -> None:
    if len(words):
        warn(
            "directions_unread",
            tr(
                "{field} has texts that are no direction ({texts}), so only those rows' speeds are used.",
                field=column,
                texts=listed(words),
            ),
        )
    if len(codes) > _MOST_CODES:
        raise InputError(
            tr(
                "{field} has many values outside 0 to 360. Give degrees clockwise from north.",
                field=column,
            )
        )
    if len(codes):
        note(
            tr(
                "In {field}, these are taken as codes for a variable or unknown direction: {codes}.",
                field=column,
                codes=listed(f"{code:g}" for code in codes),
            )
        )
