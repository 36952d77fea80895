"""What a table says beside its degrees: their minutes and seconds, and their hemisphere."""

from __future__ import annotations

import re
from itertools import takewhile

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from ..crs.projection import Pair
from ..tables.cells import labels
from ..tables.columns import EASTINGS, bare_name, find_column, simple_name, usual_columns
from ..tables.header import HEAD_ROWS
from ..tables.numerals import read_numbers
from ..tables.units import with_unit

# A lone O or S counts in brackets, or after a degree sign or the whole word: lon_o may be an origin's.
_BACKWARDS = {
    "x": re.compile(
        r"(?i)(?<![a-z])(?:w|west|oeste|ouest|ovest)(?![a-z])"
        r"|(?:[(\[°º]|tude?[ _]|deg[ _]?)\s*o\s*(?:[)\]]|$)"
        r"|degw|西[経经]|з\.\s?д"
    ),
    "y": re.compile(
        r"(?i)(?<![a-z])(?:south|sur|sud)(?![a-z])|(?:[(\[°º]|tude?[ _]|deg[ _]?)\s*s\s*(?:[)\]]|$)"
        r"|南[緯纬]|ю\.\s?ш"
    ),
}
# A name such as "Longitude (E/W)" or "Latitude (south negative)" only explains the sign.
_EITHER_WAY = re.compile(r"(?i)neg|[+/]|(?<![a-z])(?:e|n|east|north|este|norte|est|nord)(?![a-z])")
_LETTERS = {"x": ({"W", "O"}, {"E"}), "y": ({"S"}, {"N"})}
_HEMISPHERE_FIELDS = ("ew", "we", "eo", "ns", "hemisphere", "hemisferio")
_MINUTES = re.compile(r"min|мин|分|^(?:l[ao][a-z]*)?m\d*$")
_SECONDS = re.compile(r"se[cgk]|сек|秒|^(?:l[ao][a-z]*)?s\d*$")
_DEGREES = re.compile(r"(?i)(?:[°º˚]|deg(?:rees?)?|grados|degrés)[ _.]?(?:[nsewo]|north|south|east|west)?")
# How seldom decimal degrees may happen to look like degrees and minutes.
_BY_CHANCE = 1e-3


def is_degrees(unit: str) -> bool:
    return _DEGREES.fullmatch(unit) is not None


def with_minutes(
    table: Table, names: list[str], x: np.ndarray, y: np.ndarray, spec: ReadingSpec
) -> Pair | None:
    """The angles, if both fields hold whole degrees and are followed by their minutes, seconds and letter."""
    following = [_following(table, name, names) for name in names]
    if (
        not all(following)
        or np.isnan(x).all()
        or any((np.nan_to_num(degrees) % 1).any() for degrees in (x, y))
    ):
        return None
    if all(_MINUTES.search(simple_name(after[0])) for after in following):
        counts = [2 if after[1:] and _SECONDS.search(simple_name(after[1])) else 1 for after in following]
    else:
        counts = [min(_unnamed_parts(table, after, spec) for after in following)] * 2
        # Whole numbers in fields called x and y are more likely a plot's metres.
        if (
            not counts[0]
            or bare_name(names[0]) in EASTINGS
            or (np.abs(x) > 360).any()
            or (np.abs(y) > 90).any()
        ):
            return None
        warn(
            "minutes_assumed",
            tr(
                "{x} and {y} hold whole degrees, so the fields after them ({fields}) are read as their "
                "minutes and any seconds. If they are something else, set DEGREE_FORMAT=decimal.",
                x=names[0],
                y=names[1],
                fields=", ".join(name for after in following for name in after[: counts[0]]),
            ),
        )
    return _whole_angle(table, x, following[0], counts[0], "x"), _whole_angle(
        table, y, following[1], counts[1], "y"
    )


def is_part_of_a_degree(name: str) -> bool:
    """Whether the name is like "Lat (min)", which without its brackets would pass for the latitude."""
    bracket = simple_name(re.split(r"[(\[（]", name)[-1])
    return bracket in (
        "min",
        "minutes",
        "minutos",
        "мин",
        "分",
        "sec",
        "seg",
        "seconds",
        "segundos",
        "сек",
        "秒",
    )


def _following(table: Table, name: str, coordinates: list[str]) -> list[str]:
    """The fields that may complete these degrees: those after them, with any that are named so in front."""
    names = list(table.columns)
    after = list(takewhile(lambda other: other not in coordinates, names[names.index(name) + 1 :][:3]))
    parts = [other for other in names if bare_name(other) == bare_name(name) and is_part_of_a_degree(other)]
    parts.sort(key=lambda part: not _MINUTES.search(simple_name(part)))
    return list(dict.fromkeys([*parts, *after]))


def _unnamed_parts(table: Table, following: list[str], spec: ReadingSpec) -> int:
    """How many of these fields, whatever they are called, can be minutes and then seconds."""
    in_use = (
        spec.field,
        spec.time_field,
        spec.weight_field,
        spec.error_field,
        *spec.extra_fields,
        *spec.covariate_fields,
    )
    taken = {find_column(table, name) for name in in_use if name}
    count = 0
    for name in takewhile(lambda name: name not in taken, following[:2]):
        values, unread = read_numbers(table, name, "either")
        known = values[~np.isnan(values)]
        if unread.any() or not known.any() or known.min() < 0 or known.max() > 60:
            break
        count += 1
        if (known % 1).any():
            break
    return count


def _whole_angle(
    table: Table, degrees: np.ndarray, following: list[str], count: int, axis: str
) -> np.ndarray:
    used = following[:count]
    angle = np.abs(degrees)
    negative = np.signbit(degrees)
    for power, name in enumerate(used, 1):
        part, unread = read_numbers(table, name, "either")
        # Seconds may be left blank, but without its minutes a place is unknown.
        size = np.abs(part) if power == 1 else np.nan_to_num(np.abs(part))
        angle = angle + np.where(unread | (size > 60), np.nan, size) / 60**power
        negative |= part < 0
    backwards, forwards = _LETTERS[axis]
    for name in following[len(used) :][:1]:
        index, texts = labels(table.columns[name])
        if len(texts) and {text.upper() for text in texts} <= backwards | forwards:
            negative |= np.array([*(text.upper() in backwards for text in texts), False])[index]
            used.append(name)
    note(tr("The degrees of the positions are completed by {fields}.", fields=", ".join(used)))
    return np.where(negative, -angle, angle)


def with_hemisphere(table: Table, name: str, degrees: np.ndarray, axis: str) -> np.ndarray:
    """The degrees, made negative where none is and the field's name or unit is like "Longitude (°W)"."""
    if (degrees < 0).any():
        return degrees
    heading = with_unit(name, table.units.get(name))
    if _BACKWARDS[axis].search(heading) and not _EITHER_WAY.search(heading):
        note(tr("As its name says, {field} is counted towards the west or south.", field=heading))
        return 0.0 - degrees
    names = list(table.columns)
    for beside in [*names[names.index(name) + 1 :][:1], *usual_columns(names, _HEMISPHERE_FIELDS)]:
        letters = {text.upper() for text in labels(table.columns[beside][:HEAD_ROWS])[1]}
        backwards, forwards = _LETTERS[axis]
        if letters & backwards and letters <= backwards | forwards:
            warn(
                "hemisphere_unsigned",
                tr(
                    "{field} has no negative number, but {beside} seems to say west or south. If so the map "
                    "is mirrored: give those coordinates a minus sign.",
                    field=name,
                    beside=beside,
                ),
            )
    return degrees


def may_be_minutes(x: np.ndarray, y: np.ndarray) -> bool:
    """Whether no fraction of a degree passes .60, which is 60 minutes."""
    # The first rows nearly always settle it.
    return not any((_minutes(axis) > 60).any() for axis in (x[:HEAD_ROWS], y[:HEAD_ROWS], x, y))


def in_decimal_degrees(table: Table, x: np.ndarray, y: np.ndarray, form: str) -> Pair:
    """The coordinates as DEGREE_FORMAT says. Left to itself, it only warns of 49.30 for 49° 30′."""
    if form == "auto" and may_be_minutes(x, y) and _chance_of_minutes(x, y) < _BY_CHANCE:
        warn(
            "degrees_dot_minutes",
            tr(
                "No longitude or latitude in {table} has a fraction above .60, as if 49.30 stood for "
                "49° 30′. If so, stations are up to 45 km off: set DEGREE_FORMAT to dd.mm or dd.mmss. If "
                "they are decimal degrees, set it to decimal.",
                table=table.name,
            ),
        )
    if form in ("auto", "decimal"):
        return x, y
    note(tr("The positions in {table} are converted from the form {form}.", table=table.name, form=form))
    return _from_minutes(table, x, form), _from_minutes(table, y, form)


def _minutes(degrees: np.ndarray) -> np.ndarray:
    return np.round(np.round(np.abs(degrees), 9) % 1 * 100, 7)


def _chance_of_minutes(x: np.ndarray, y: np.ndarray) -> float:
    """The chance that decimal degrees, spread over the same span, would keep to the first six tenths."""
    chance = 1.0
    tenths = [np.unique(np.floor(np.round(np.abs(axis[~np.isnan(axis)]) * 10, 6))) for axis in (x, y)]
    # A lattice of half degrees has no such fraction either.
    if len(np.unique(np.concatenate(tenths) % 10)) < 4:
        return chance
    for taken in tenths:
        # Neighbours share a tenth, and count once.
        span = np.arange(taken[0], min(taken[-1], taken[0] + 3600) + 1)
        chance *= float(np.mean(span % 10 < 6)) ** max(len(taken) - 2, 0)
    return chance


def _from_minutes(table: Table, degrees: np.ndarray, form: str) -> np.ndarray:
    minutes = _minutes(degrees)
    seconds = np.round(minutes % 1 * 100, 5) if form == "dd.mmss" else np.zeros(len(degrees))
    if (wrong := (minutes > 60) | (seconds > 60)).any():
        raise InputError(
            tr(
                "DEGREE_FORMAT is {form}, but {value:.10g} in row {row} of {table} would have over 60 "
                "minutes or seconds. Correct it, or choose another form.",
                form=form,
                value=degrees[wrong][0],
                row=table.row_numbers[wrong][0],
                table=table.name,
            )
        )
    minutes = np.floor(minutes) if form == "dd.mmss" else minutes
    return np.copysign(np.floor(np.round(np.abs(degrees), 9)) + minutes / 60 + seconds / 3600, degrees)
