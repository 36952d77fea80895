"""Sensors that repeat one value while the weather moves on."""

from __future__ import annotations

import math
from collections.abc import Collection

import numpy as np

from ...base.monitor import checkpoint
from ..record import Record, median_known
from ..vicinity import nearest_stations

# A run is suspect once it would be this rare, were repeats independent. They aren't, hence the margin.
_RARITY = 1e-9
_SHORTEST = 5
# What the neighbours must have moved by meanwhile, in the smallest steps that the sensor can show.
_MOVEMENT = 10.0
_NEIGHBOURS = 8


def find_stuck(record: Record, sensitivity: float = 1.0, bounds: Collection[float] = ()) -> np.ndarray:
    """The cells in runs of one value that are too long for chance. A run at a natural limit is no fault."""
    stuck = np.zeros_like(record.known)
    limits = [*bounds, *_natural_limits(record)]
    found = {
        station: _repeats(record.values[station], limits)
        for station in np.flatnonzero(record.known.any(axis=1))
    }
    repeated = {station: np.count_nonzero(count > 1) for station, (_, _, count) in found.items()}
    usual = np.median(
        [(repeated[station] + 0.5) / (len(runs[2]) + 10) for station, runs in found.items()] or 0
    )
    neighbours = nearest_stations(record)
    for station, (first, last, count) in found.items():
        checkpoint()
        # The run being tested must not count towards how common runs are.
        others = max(int(repeated[station]) - 1, 0)
        chance = min(max((others + 10 * usual) / (len(count) + 10), usual), 0.95)
        long = count >= max(_SHORTEST, math.log(_RARITY) / math.log(chance) / sensitivity)
        own = record.with_values(record.values[station : station + 1]).resolution if long.any() else 0.0
        # A sensor that has hardly ever moved doesn't show what it could resolve.
        needed = _MOVEMENT / sensitivity * (own if len(count) >= 20 else record.resolution)
        for start, end in zip(first[long], last[long] + 1):
            if _movement(record, int(station), neighbours[station][:_NEIGHBOURS], start, end) > needed:
                stuck[station, start:end] = True
    return stuck & record.known


def _natural_limits(record: Record) -> list[float]:
    """Extremes that most stations come back to: 0 for rain, 100 for humidity."""
    if not record.known.any():
        return []
    limits = [0.0] if record.intermittent else []
    working = record.values[record.known.any(axis=1)]
    # The typical station's, since one faulty reading may lie beyond the limit.
    lowest = np.quantile(np.nanmin(working, axis=1), 0.5, method="higher")
    highest = np.quantile(np.nanmax(working, axis=1), 0.5, method="lower")
    for extreme in (lowest, highest):
        there = record.values == extreme
        elsewhere = record.known & ~there
        returns = (there[:, 1:] & elsewhere[:, :-1]).sum(axis=1)[record.known.any(axis=1)]
        if returns.sum() >= 3 and np.mean(returns > 0) > 0.5:
            limits.append(extreme)
    return limits


def _repeats(values: np.ndarray, limits: list[float]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The first and last step and the count of each run of one value, across gaps, off the limits."""
    steps = np.flatnonzero(np.isfinite(values))
    starts = np.flatnonzero(np.diff(values[steps], prepend=np.nan) != 0)
    count = np.diff(starts, append=len(steps))
    free = ~np.isin(values[steps[starts]], limits)
    return steps[starts][free], steps[starts + count - 1][free], count[free]


def _movement(record: Record, station: int, others: np.ndarray, start: int, end: int) -> float:
    """The typical range of the neighbours over these steps; without any, the station's own on either side."""
    windows = record.values[others, start:end]
    windows = windows[np.isfinite(windows).sum(axis=1) >= _SHORTEST - 1]
    if len(windows):
        return float(median_known(np.nanmax(windows, axis=1) - np.nanmin(windows, axis=1), axis=0))
    own = record.values[station]
    sides = (own[max(2 * start - end, 0) : start], own[end : 2 * end - start])
    return max((np.nanmax(side) - np.nanmin(side) for side in sides if np.isfinite(side).any()), default=0.0)
