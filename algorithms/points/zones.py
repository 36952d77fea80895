"""What a table says beside its coordinates about their hemisphere or their UTM zone."""

from __future__ import annotations

import re

import numpy as np

from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Table
from .cells import labels, listed
from .columns import usual_columns
from .header import HEAD_ROWS
from .projection import crs_name, parse_crs

# A lone O or S counts only in brackets or after a degree sign: lon_o may be an origin's.
_BACKWARDS = {
    "x": re.compile(r"(?i)(?<![a-z])(?:w|west|oeste|ouest)(?![a-z])|[(\[°º]\s*o\s*(?:[)\]]|$)"),
    "y": re.compile(r"(?i)(?<![a-z])(?:south|sur|sud)(?![a-z])|[(\[°º]\s*s\s*(?:[)\]]|$)"),
}
_LETTERS = {"x": ({"W", "O"}, {"E"}), "y": ({"S"}, {"N"})}
_HEMISPHERE_FIELDS = ("ew", "we", "eo", "ns", "hemisphere", "hemisferio")
_ZONE_FIELDS = ("zone", "zona", "huso", "fuseau")
_ZONE = re.compile(r"(\d\d?) ?[A-Za-z]?")


def with_hemisphere(table: Table, name: str, degrees: np.ndarray, axis: str) -> np.ndarray:
    """The degrees, made negative where none is and the field has a name such as "Longitude (°W)"."""
    if (degrees < 0).any():
        return degrees
    if _BACKWARDS[axis].search(name):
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


def warn_of_zones(table: Table, crs: str | None) -> None:
    """Warn where the CRS is one UTM zone, and a field puts some rows in that zone and others in the next."""
    for name in usual_columns(table.columns, _ZONE_FIELDS) if crs else ():
        own = re.match(r"\d+", parse_crs(crs).utm_zone or "")
        zones = {int(match[1]) for match in map(_ZONE.fullmatch, labels(table.columns[name])[1]) if match}
        if own and int(own[0]) in zones and 0 < max(abs(zone - int(own[0])) for zone in zones) <= 3:
            warn(
                tr(
                    "The field {field} names several UTM zones ({zones}), but all coordinates are read in "
                    "{crs}. If each row is in its own zone, convert them to one CRS first.",
                    field=name,
                    zones=listed(sorted(zones)),
                    crs=crs_name(crs or ""),
                )
            )
