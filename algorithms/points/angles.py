"""Longitudes and latitudes in degrees, minutes and seconds, or with a compass letter."""

from __future__ import annotations

import math
import re

_NUMBER = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"""([NSEWO])?\s*([-+−–])?\s*{_NUMBER}
    (?:\s*(?:[°º˚:D\s]|DEG)\s*(?:{_NUMBER}
    (?:\s*(?:['′’´:\s]|M)\s*(?:{_NUMBER}
    \s*(?:["″”]|''|′′|’’|´´)?)?)?)?)?
    \s*(?:([NSEWO])(?:ORTH|ORTE|ORD|OUTH|UR|UD|AST|STE?|ESTE?|UEST)?)?""",
    re.VERBOSE,
)


def read_angle(text: str) -> tuple[float, str]:
    """The signed degrees, or NaN, and the axis ("x", "y" or "") that a compass letter names."""
    match = _ANGLE.fullmatch(text.strip().upper())
    if match is None:
        return math.nan, ""
    before, sign, *texts, after = match.groups()
    parts = [float(part.replace(",", ".")) for part in texts if part]
    letter = before or after or ""
    # O is oeste or ouest.
    backwards, negative = letter in ("S", "W", "O"), sign not in (None, "+")
    if (
        (before and after)
        or (negative and letter and not backwards)
        or any(part > 60 for part in parts[1:])
        or not all(part.is_integer() for part in parts[:-1])
    ):
        return math.nan, ""
    degrees = sum(part / 60**power for power, part in enumerate(parts))
    return -degrees if negative or backwards else degrees, letter and ("y" if letter in "NS" else "x")
