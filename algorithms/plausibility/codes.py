"""Codes for no reading that nobody listed, told from the values alone."""

from __future__ import annotations

import re

import numpy as np

# How many different codes are looked for at each end of the values.
_MOST_CODES = 4
# How far a code lies beyond the other values, in multiples of their range: less for one that looks the part.
_GAP, _GAP_OF_LOOKALIKE, _GAP_OF_ANY = 10.0, 3.0, 100.0
_FEWEST_OTHERS = 5
# A shower can bring two gauges the same small amount, and leave the rest all but dry.
_SMALLEST_CODE = 88.0
_LOOKALIKE = re.compile(r"9{2,}\d?|8{3,}|7{3,}|327\d\d|6553\d")


def unlisted_codes(values: np.ndarray) -> np.ndarray:
    """The distinct values that lie far from all the rest, and are repeated or are written like a code."""
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    ends = range(min(_MOST_CODES, len(distinct) - 1) + 1)
    # The most codes first, since one would hide behind another.
    cuts = sorted(((low, high) for low in ends for high in ends if 0 < low + high < len(distinct)), key=sum)
    for low, high in reversed(cuts):
        rest = slice(low, len(distinct) - high)
        outer = [*range(low), *range(rest.stop, len(distinct))]
        coded = all(_is_code(distinct[each], counts[each], distinct[rest]) for each in outer)
        if coded and counts[rest].sum() >= _FEWEST_OTHERS:
            return distinct[outer]
    return distinct[:0]


def _is_code(value: float, count: int, others: np.ndarray) -> bool:
    """`others` are distinct and ascending."""
    if abs(value) < _SMALLEST_CODE:
        return False
    gap, spread = max(others[0] - value, value - others[-1]), others[-1] - others[0]
    far = gap > _GAP_OF_LOOKALIKE * spread or value < 0 <= others[0]
    if far and _LOOKALIKE.fullmatch(f"{abs(value):.6g}".replace(".", "")):
        return bool(gap > abs(value) / 10)
    # A few distinct values may be classes, or the levels of a design.
    if len(others) < _FEWEST_OTHERS:
        return False
    return bool(gap > _GAP * spread if count > 1 else gap > _GAP_OF_ANY * spread and value % 1 == 0)
