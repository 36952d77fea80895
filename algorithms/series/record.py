"""A network's readings on a regular time axis, and the shape of their gaps."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..plausibility.scales import resolution

# Stands in for a variance of 0, and can still be squared.
TINY = 1e-100
_OFTEN_ZERO = 0.05
_MOSTLY_WET = 0.25
# A running total rises at least so many times before it starts again.
_FEWEST_RISES = 3
_LONG_RISE = 30


@dataclass(frozen=True, eq=False)
class Record:
    """`values` is (stations, steps), NaN in the gaps."""

    values: np.ndarray
    # The length of a step; 0 for columns that are not times.
    step_seconds: float = 0.0
    # (stations, 2 or 3) in metres, NaN for a station without a position.
    points: np.ndarray | None = None
    # (stations, k), NaN where unknown.
    covariates: np.ndarray | None = None
    # Like `values`: by what fraction of a step each stamp is late. None where all are on time.
    lateness: np.ndarray | None = None

    @cached_property
    def known(self) -> np.ndarray:
        return np.isfinite(self.values)

    @cached_property
    def placed(self) -> np.ndarray:
        """Which stations have a position."""
        if self.points is None:
            return np.zeros(len(self.values), dtype=bool)
        return np.isfinite(self.points).all(axis=1)

    @cached_property
    def never_negative(self) -> bool:
        return bool(self.known.any() and not (self.values < 0).any())

    @cached_property
    def intermittent(self) -> bool:
        """Whether the values are like rain: never negative, and often 0."""
        if not self.never_negative:
            return False
        count = self.known.sum(axis=1)
        shares = (self.values == 0).sum(axis=1)[count > 0] / count[count > 0]
        # One sensor that has stuck at 0 doesn't make it rain. A few steps are too few to tell that.
        share = np.median(shares) if count.max() >= 20 else shares.mean()
        if _OFTEN_ZERO <= share < _MOSTLY_WET:
            # Nor do a logger's false zeros, far below every true reading.
            slight, usual = np.quantile(self.values[self.values > 0], [0.05, 0.5], method="lower")
            return bool(slight <= max(usual / 3, self.resolution) or count.sum() < 100)
        return bool(share >= _OFTEN_ZERO)

    @cached_property
    def resolution(self) -> float:
        """The usual distance between one distinct value and the next: 0.1 for readings with one decimal."""
        return resolution(self.values[self.known])

    @cached_property
    def cumulative(self) -> bool:
        """Whether the values are running totals: they rise or stay, and fall only to start again."""
        if not self.never_negative or self.step_seconds <= 0:
            return False
        station, step = np.nonzero(self.known)
        values, same = self.values[station, step], np.diff(station) == 0
        before, after = values[:-1][same], values[1:][same]
        rises, falls = np.count_nonzero(after > before), after < before
        # A few hours or months of warming only rise too.
        if np.count_nonzero(after == before) <= len(after) / 5 and self.values.shape[1] < _LONG_RISE:
            return False
        # A stray fall is a fault in the record, as long as it is rare.
        strays = np.count_nonzero(falls & (after > before / 2))
        return bool(rises >= _FEWEST_RISES * max(falls.sum(), 1) and strays <= rises // 100)

    def with_values(self, values: np.ndarray) -> Record:
        return replace(self, values=values)

    def without(self, cells: np.ndarray) -> Record:
        """The record with a gap wherever `cells` is true."""
        return self.with_values(np.where(cells, np.nan, self.values))


@dataclass(frozen=True, eq=False)
class Guess:
    """A method's value for each gap, NaN where it has none. The arrays are shaped like the record."""

    values: np.ndarray
    # A standard error that is right up to a factor, which hiding known values then finds.
    spread: np.ndarray
    # True where another station's reading went into the value.
    supported: np.ndarray


def runs(marked: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The station, first step and length of each unbroken run of true cells."""
    edges = np.diff(marked.astype(np.int8), axis=1, prepend=np.int8(0), append=np.int8(0))
    station, start = np.nonzero(edges == 1)
    return station, start, np.nonzero(edges == -1)[1] - start


def gap_lengths(known: np.ndarray) -> np.ndarray:
    """The length of the gap that each cell is in; 0 for a known cell."""
    length = runs(~known)[2]
    lengths = np.zeros(known.shape, dtype=np.int64)
    lengths[~known] = np.repeat(length, length)
    return lengths


def nearest_known(known: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The step of the last known cell up to each cell (-1 if none), and of the next (`steps` if none)."""
    steps = known.shape[-1]
    index = np.arange(steps)
    before = np.maximum.accumulate(np.where(known, index, -1), axis=-1)
    after = np.minimum.accumulate(np.where(known, index, steps)[..., ::-1], axis=-1)[..., ::-1]
    return before, after


def values_beside(values: np.ndarray, known: np.ndarray, outside: float) -> tuple[np.ndarray, np.ndarray]:
    """`values` at the last known cell up to each cell, and at the next; `outside` where there is none."""
    # Both -1 and `steps` then point at the added column.
    edged = np.pad(values, ((0, 0), (0, 1)), constant_values=outside)
    before, after = nearest_known(known)
    return np.take_along_axis(edged, before, axis=1), np.take_along_axis(edged, after, axis=1)


def gap_depths(known: np.ndarray) -> np.ndarray:
    """Steps from each cell to its station's nearest reading."""
    steps = known.shape[-1]
    before, after = nearest_known(known)
    index = np.arange(steps)
    return np.minimum(
        np.where(before < 0, steps, index - before), np.where(after == steps, steps, after - index)
    )


def mean_known(values: np.ndarray, axis: int | None = None, empty: float = 0.0) -> np.ndarray:
    """The mean of the finite values, and `empty` where there are none."""
    known = np.isfinite(values)
    count = known.sum(axis=axis)
    return np.where(count > 0, np.where(known, values, 0.0).sum(axis=axis) / np.maximum(count, 1), empty)


def shifted(values: np.ndarray, lag: int) -> np.ndarray:
    """At each step, the value `lag` steps later; NaN past the ends."""
    result = np.full(values.shape, np.nan)
    kept = max(values.shape[-1] - abs(lag), 0)
    if lag >= 0:
        result[..., :kept] = values[..., lag : lag + kept]
    else:
        result[..., -lag : kept - lag] = values[..., :kept]
    return result


def station_power(series: np.ndarray) -> np.ndarray:
    """Each station's mean square, above 0, drawn towards the network's where it has few readings."""
    count = np.isfinite(series).sum(axis=1)
    pooled = max(float(mean_known(series**2)), TINY)
    return (count * mean_known(series**2, axis=1) + 3 * pooled) / (count + 3)


def median_known(values: np.ndarray, axis: int, share: float = 0.5) -> np.ndarray:
    """The median, or another quantile, of the finite values; NaN, without a warning, where there are none."""
    if values.shape[axis] == 0:
        return np.full(np.delete(values.shape, axis), np.nan)
    ordered = np.sort(values, axis=axis)
    rank = np.maximum(np.isfinite(values).sum(axis=axis, keepdims=True) - 1, 0) * share
    low, high = (np.take_along_axis(ordered, end(rank).astype(np.int64), axis) for end in (np.floor, np.ceil))
    return np.squeeze(low + (high - low) * (rank % 1), axis)
