"""Finds stations so far from the rest that their coordinates are probably mistyped."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.language import tr
from ..base.monitor import warn
from .cells import listed

_FEWEST_STATIONS = 5
_FEWEST_FOR_TWO_STRAYS = 7
_LARGEST_SHARE = 0.1
# How many times further from the middle than every other station a stray lies.
_JUMP = 4.0


def find_strays(points: np.ndarray) -> np.ndarray:
    """Indices, furthest first, of the few points that lie several times further out than all the others."""
    placed = np.flatnonzero(np.isfinite(points).all(axis=1))
    if len(placed) < _FEWEST_STATIONS:
        return placed[:0]
    distances = np.linalg.norm(points[placed] - np.median(points[placed], axis=0), axis=1)
    most = max(1 + (len(placed) >= _FEWEST_FOR_TWO_STRAYS), int(_LARGEST_SHARE * len(placed)))
    order = np.argsort(-distances)[: most + 1]
    outer = distances[order]
    jumps = np.flatnonzero((outer[:-1] > _JUMP * outer[1:]) & (outer[1:] > 0))
    return placed[order[: jumps[-1] + 1 if len(jumps) else 0]]


def warn_of_strays(
    points: np.ndarray, names: Sequence[str] | np.ndarray, row_numbers: Sequence[int] | np.ndarray
) -> None:
    """Name the strays among working `points`, each of which has a name and a row number."""
    strays = find_strays(points)
    if len(strays) == 0:
        return
    named = (tr("{name} (row {row})", name=names[at], row=row_numbers[at]) for at in strays)
    warn(
        tr(
            "Stray stations, far from all the others: {stations}. They are used, and they stretch the map. "
            "Check their coordinates for a missing digit, a wrong sign or swapped axes.",
            stations=listed(named),
        )
    )
