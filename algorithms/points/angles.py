"""Longitudes and latitudes in degrees, minutes and seconds, or with a compass letter."""

from __future__ import annotations

import math
import re

_NUMBER = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"""([NSEWO])?\s*([-+−–])?\s*{_NUMBER}
    (?:\s*(?:[°º˚:D\s-]|DEG)\s*(?:{_NUMBER}
    (?:\s*(?:['′’´:\s-]|M)\s*(?:{_NUMBER}
    \s*(?:["″”]|''|′′|’’|´´)?)?)?)?)?
    \s*(?:([NSEWO])(?:ORTH|ORTE|ORD|OUTH|UR|UD|AST|STE?|ESTE?|UEST)?)?""",
    re.VERBOSE,
)
_PACKED = re.compile(r"^(\d{2,3})(\d\d)(\d\d)(?=\s*[NSEWO]$)")


def read_angle(text: str, packed: bool = False) -> tuple[float, str]:
    """The signed degrees, or NaN, and the axis ("x", "y" or "") that a compass letter names.

    `packed` reads 033429W as 3° 34' 29" W. Among projected coordinates, 451122E is an easting.
    """
    text = text.strip().upper()
    match = _ANGLE.fullmatch(_PACKED.sub(r"\1 \2 \3", text) if packed else text)
    if match is None:
        return math.nan, ""
    before, sign, *texts, after = match.groups()
    parts = [float(part.replace(",", ".")) for part in texts if part]
    letter = before or after or ""
    # O is oeste or ouest.
    backwards, negative = letter in ("S", "W", "O"), sign not in (None, "+")
    if (
        (before and after)
        # Without a letter, 3-4-20 is as likely a date.
        or ("-" in text[1:] and not letter)
        or (negative and letter and not backwards)
        or any(part > 60 for part in parts[1:])
        or not all(part.is_integer() for part in parts[:-1])
    ):
        return math.nan, ""
    degrees = sum(part / 60**power for power, part in enumerate(parts))
    return -degrees if negative or backwards else degrees, letter and ("y" if letter in "NS" else "x")
