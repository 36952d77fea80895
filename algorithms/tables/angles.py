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
    if (before and after) or not _is_sexagesimal(parts):
        return math.nan, ""
    letter = before or after or ""
    # Without a letter, 3-4-20 is as likely a date.
    if "-" in text[1:] and not letter:
        return math.nan, ""
    degrees = sum(part / 60**power for power, part in enumerate(parts))
    return _signed(degrees, sign, letter)


def _is_sexagesimal(parts: list[float]) -> bool:
    """Whether these can be degrees, minutes and seconds, of which only the last may have decimals."""
    return all(part <= 60 for part in parts[1:]) and all(part.is_integer() for part in parts[:-1])


def _signed(degrees: float, sign: str | None, letter: str) -> tuple[float, str]:
    """The degrees with their sign, and the letter's axis. A minus beside N or E contradicts it: NaN."""
    negative = sign not in (None, "+")
    if not letter:
        return -degrees if negative else degrees, ""
    axis = "y" if letter in "NS" else "x"
    # O is oeste or ouest.
    if letter in ("S", "W", "O"):
        return -degrees, axis
    return (math.nan, "") if negative else (degrees, axis)
