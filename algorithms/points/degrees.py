"""What a table says beside its degrees: their minutes and seconds, and their hemisphere."""

from __future__ import annotations

import re

import numpy as np

from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Table
from .cells import labels
from .columns import simple_name, usual_columns
from .header import HEAD_ROWS
from .numerals import read_numbers
from .projection import Pair

# A lone O or S counts in brackets, or after a degree sign or the whole word: lon_o may be an origin's.
_BACKWARDS = {
    "x": re.compile(r"(?i)(?<![a-z])(?:w|west|oeste|ouest)(?![a-z])|(?:[(\[°º]|tude?[ _])\s*o\s*(?:[)\]]|$)"),
    "y": re.compile(r"(?i)(?<![a-z])(?:south|sur|sud)(?![a-z])|(?:[(\[°º]|tude?[ _])\s*s\s*(?:[)\]]|$)"),
}
# A name such as "Longitude (E/W)" or "Latitude (south negative)" only explains the sign.
_EITHER_WAY = re.compile(r"(?i)neg|[+/]|(?<![a-z])(?:e|n|east|north|este|norte|est|nord)(?![a-z])")
_LETTERS = {"x": ({"W", "O"}, {"E"}), "y": ({"S"}, {"N"})}
_HEMISPHERE_FIELDS = ("ew", "we", "eo", "ns", "hemisphere", "hemisferio")
_MINUTES = re.compile(r"min|^(?:l[ao][a-z]*)?m\d*$")
_SECONDS = re.compile(r"se[cg]|^(?:l[ao][a-z]*)?s\d*$")


def with_minutes(table: Table, names: list[str], x: np.ndarray, y: np.ndarray) -> Pair | None:
    """The angles, if both fields hold whole degrees and are followed by their minutes, seconds and letter."""
    labelled = list(table.columns)
    following = [labelled[labelled.index(name) + 1 :][:3] for name in names]
    if not all(after and _MINUTES.search(simple_name(after[0])) for after in following):
        return None
    if any((np.nan_to_num(degrees) % 1).any() for degrees in (x, y)):
        return None
    return _whole_angle(table, x, following[0], "x"), _whole_angle(table, y, following[1], "y")


def _whole_angle(table: Table, degrees: np.ndarray, following: list[str], axis: str) -> np.ndarray:
    used = following[: 2 if following[1:] and _SECONDS.search(simple_name(following[1])) else 1]
    angle, negative = np.abs(degrees), np.signbit(degrees)
    for power, name in enumerate(used, 1):
        part, unread = read_numbers(table, name, "either")
        angle = (
            angle + np.where(unread | (np.abs(part) > 60), np.nan, np.nan_to_num(np.abs(part))) / 60**power
        )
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
    """The degrees, made negative where none is and the field has a name such as "Longitude (°W)"."""
    if (degrees < 0).any():
        return degrees
    if _BACKWARDS[axis].search(name) and not _EITHER_WAY.search(name):
        note(tr("As its name says, {field} is counted towards the west or south.", field=name))
        return 0.0 - degrees
    names = list(table.columns)
    for beside in [*names[names.index(name) + 1 :][:1], *usual_columns(names, _HEMISPHERE_FIELDS)]:
        letters = {text.upper() for text in labels(table.columns[beside][:HEAD_ROWS])[1]}
        backwards, forwards = _LETTERS[axis]
        if letters & backwards and letters <= backwards | forwards:
            warn(
                tr(
                    "{field} has no negative number, but {beside} seems to say west or south. If so the map "
                    "is mirrored: give those coordinates a minus sign.",
                    field=name,
                    beside=beside,
                )
            )
    return degrees
