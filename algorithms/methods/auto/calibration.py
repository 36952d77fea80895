"""Scales the candidates' own standard error to the blend's leave-one-out errors.

The variance is multiplied by three factors: one for the level of the estimate, one for the errors of the
stations nearby, and one that makes ±1.96 standard errors hold 95% of the readings.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...base.errors import present
from ...base.samples import Z_95, Estimate
from ...numerics.neighbours import Nearest, Neighbours
from ...numerics.parallel import chunks
from ...numerics.rows import sparse_rows
from ..roster import Places, Roster

_MOST_COVERED = 0.99
_FEWEST_FOR_SHAPE = 20
# Squared standardised errors count up to this, so that one wild reading doesn't set a region's error.
_MOST_SQUARE = 9.0
# The nearest stations that count: more, where there are more.
_FEWEST_NEARBY, _MOST_NEARBY = 20, 48
# How many stations' worth of belief there is that a place's errors are typical.
_TYPICAL = 10.0
_SLOPE_PRECISION = 8.0
_PLACES_PER_CHUNK = 1 << 15


@dataclass(frozen=True, eq=False)
class _ByPlace:
    """Stations, and their squared standardised errors over the mean one. NaN where one has none."""

    points: np.ndarray
    squares: np.ndarray

    @cached_property
    def index(self) -> Neighbours:
        return Neighbours(self.points)

    def at(self, places: Places) -> np.ndarray:
        means = []
        for part in chunks(places.count, _PLACES_PER_CHUNK):

            def nearness(part: slice = part) -> Any:
                return self._nearness(self.index.nearest(places.points[part], self._count))

            bytes_each = 12 * self._count * (part.stop - part.start) // max(places.count, 1)
            means.append(self._mean(places.kept_or_made(("nearness", part.start), bytes_each, nearness)))
        return np.concatenate(means)

    def of_others(self) -> np.ndarray:
        """At each station, without its own error."""
        return self._mean(self._nearness(self.index.others(np.arange(len(self.points)), self._count)))

    @property
    def _count(self) -> int:
        return int(np.clip(1.5 * np.sqrt(len(self.points)), _FEWEST_NEARBY, _MOST_NEARBY))

    def _nearness(self, nearest: Nearest) -> Any:
        """The weights fall to 0 at the furthest station, so the map has no steps."""
        indices, distances = nearest
        weights = 1 - (distances / np.maximum(distances[:, -1:], 1e-300)) ** 2
        return sparse_rows(indices, weights, len(self.points))

    def _mean(self, nearness: Any) -> np.ndarray:
        """Drawn towards 1."""
        known = np.isfinite(self.squares)
        return (_TYPICAL + nearness @ np.where(known, self.squares, 0.0)) / (_TYPICAL + nearness @ known)


@dataclass(frozen=True, eq=False)
class Calibration:
    overall: float = 1.0
    # Rising estimates, and the factor at each.
    by_level: tuple[np.ndarray, np.ndarray] | None = None
    by_place: _ByPlace | None = None

    def std_error(self, places: Places, estimate: Estimate) -> np.ndarray:
        factor: Any = self.overall
        if self.by_level is not None:
            factor = factor * np.interp(estimate.values, *self.by_level)
        if self.by_place is not None:
            factor = factor * self.by_place.at(places).reshape(estimate.values.shape)
        return present(estimate.std_error) * np.sqrt(factor)

    def on(self, roster: Roster) -> Calibration:
        """With all the roster's stations in its index, so that all dates find the same near a place."""
        if self.by_place is None:
            return self
        squares = np.full(len(roster.samples), np.nan)
        squares[roster.rows_at(self.by_place.points)] = self.by_place.squares
        return replace(self, by_place=_ByPlace(roster.samples.points, squares))


def calibrate(
    points: np.ndarray, readings: np.ndarray, estimate: Estimate, faulty: float = 0.0
) -> Calibration:
    """From leave-one-out estimates of these readings. A further `faulty` share will miss any interval."""
    std_error = present(estimate.std_error)
    known = std_error > 0
    squares = ((estimate.values - readings)[known] / std_error[known]) ** 2
    if len(squares) < 2 or not squares.any():
        return Calibration()
    calibration = Calibration()
    if len(squares) >= _FEWEST_FOR_SHAPE:
        by_level = _by_level(estimate.values[known], _tamed(squares))
        squares = squares / np.interp(estimate.values[known], *by_level)
        by_place = _ByPlace(points[known], _tamed(squares))
        squares = squares / by_place.of_others()
        calibration = Calibration(1.0, by_level, by_place)
    return replace(calibration, overall=_overall(squares, min(0.95 / (1 - faulty), _MOST_COVERED)))


def _tamed(squares: np.ndarray) -> np.ndarray:
    for _ in range(3):
        squares = np.minimum(squares / squares.mean(), _MOST_SQUARE)
    return squares / squares.mean()


def _by_level(levels: np.ndarray, squares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """exp(slope · rank), with ranks from −1 to 1 and the slope by penalised gamma regression."""
    ranks = np.linspace(-1, 1, 11)
    knots = np.quantile(levels, (ranks + 1) / 2)
    # Equal estimates, as in a dry region, share a rank.
    knots, group = np.unique(knots, return_inverse=True)
    ranks = np.bincount(group, ranks) / np.bincount(group)
    rank, slope = np.interp(levels, knots, ranks), 0.0
    rank -= rank.mean()
    for _ in range(6):
        left = squares * np.exp(-slope * rank)
        slope += (rank @ left / left.mean() - _SLOPE_PRECISION * slope) / (rank @ rank + _SLOPE_PRECISION)
    return knots, np.exp(slope * ranks)


def _overall(squares: np.ndarray, covered: float) -> float:
    """A percentile gives the coverage whatever the tails, but of few errors the mean is steadier."""
    count = len(squares)
    by_tail = np.quantile(squares, min(covered * (count + 1) / count, 1.0)) / Z_95**2
    trust = count / (count + 60)
    # Errors at the stations that the variograms were fitted to are a little smaller than elsewhere.
    return float((by_tail or squares.mean()) ** trust * squares.mean() ** (1 - trust)) * (
        1 + 12 / (count + 5)
    )


def weighted_factor(squares: np.ndarray, weights: np.ndarray) -> float:
    """The factor on the variance that these squared standardised errors call for, by their mean and tail."""
    if not (weights * squares).any():
        return 1.0
    order = np.argsort(squares)
    by_tail = np.interp(0.95, np.cumsum(weights[order]) / weights.sum(), squares[order]) / Z_95**2
    by_mean = np.average(squares, weights=weights)
    return float(np.sqrt((by_tail or by_mean) * by_mean))
