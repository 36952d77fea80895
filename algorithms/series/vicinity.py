"""Which stations are near which, and what the nearest of them read."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ..base.monitor import checkpoint
from .record import Record

_NEAREST = 80
_DRY_NEIGHBOURS = 3


def nearest_stations(record: Record) -> list[np.ndarray]:
    """For each station, the nearest others that have readings, and then any without a position."""
    working = record.known.any(axis=1)
    placed = np.flatnonzero(working & record.placed)
    unplaced = np.flatnonzero(working & ~record.placed)
    lists = [np.flatnonzero(working)] * len(working)
    if record.points is not None and len(placed) > 1:
        nearest = cKDTree(record.points[placed]).query(record.points[placed], min(len(placed), _NEAREST))[1]
        for station, others in zip(placed, nearest):
            lists[station] = np.concatenate([placed[others], unplaced])
    return [others[others != station] for station, others in enumerate(lists)]


def first_reports(values: np.ndarray, count: int) -> np.ndarray:
    """(stations, steps) with NaN in place of all but the first `count` readings of each step."""
    return np.where(np.cumsum(np.isfinite(values), axis=0) <= count, values, np.nan)


def keep_dry(
    record: Record, neighbours: Sequence[np.ndarray], estimates: np.ndarray, most: np.ndarray | float = np.inf
) -> None:
    """For rain, set the estimates to 0 where the best neighbours are all dry: a normal would add drizzle.

    Estimates above `most` stay, as the snow on a summit does when the valleys have none.
    """
    if not record.intermittent:
        return
    slight = ~record.known & (estimates <= most)
    for station, others in enumerate(neighbours):
        checkpoint()
        gaps = np.flatnonzero(slight[station])
        nearby = first_reports(record.values[np.ix_(others, gaps)], _DRY_NEIGHBOURS)
        estimates[station, gaps[(nearby == 0).any(axis=0) & ~(nearby > 0).any(axis=0)]] = 0.0
