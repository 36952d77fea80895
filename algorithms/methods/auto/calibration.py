"""Scales the candidates' own standard error to the blend's leave-one-out errors.

The variance is multiplied by three factors: one for the level of the estimate, one for the errors of the
stations nearby, and one that makes ±1.96 standard errors hold 95% of the readings.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.samples import Estimate
from ...numerics.neighbours import Neighbours
from ...numerics.parallel import chunks

_NORMAL_95 = 1.959964
_MOST_COVERED = 0.99
_FEWEST_FOR_SHAPE = 20
# Squared standardised errors count up to this, so that one wild reading doesn't set a region's error.
_MOST_SQUARE = 9.0
# The nearest stations that count: more, where there are more.
_FEWEST_NEARBY, _MOST_NEARBY = 20, 48
# How many stations' worth of belief there is that a place's errors are typical.
_TYPICAL = 10.0
_SLOPE_PRECISION = 8.0
_PLACES_PER_CHUNK = 1 << 14


@dataclass(frozen=True, eq=False)
class Calibration:
    overall: float = 1.0
    # Rising estimates, and the factor at each.
    by_level: tuple[np.ndarray, np.ndarray] | None = None
    # The stations, and their squared standardised errors over the mean one.
    by_place: tuple[Neighbours, np.ndarray] | None = None

    def std_error(self, points: np.ndarray, estimate: Estimate) -> np.ndarray:
        assert estimate.std_error is not None
        factor = (
            self.overall
            if self.by_level is None
            else self.overall * np.interp(estimate.values, *self.by_level)
        )
        if self.by_place is not None:
            index, squares = self.by_place
            parts = chunks(len(points), _PLACES_PER_CHUNK)
            nearby = [_nearby(squares, *index.nearest(points[part], _reach(index))) for part in parts]
            factor = factor * np.concatenate(nearby).reshape(estimate.values.shape)
        return estimate.std_error * np.sqrt(factor)


def calibrate(
    points: np.ndarray, readings: np.ndarray, estimate: Estimate, faulty: float = 0.0
) -> Calibration:
    """From leave-one-out estimates of these readings. A further `faulty` share will miss any interval."""
    assert estimate.std_error is not None
    known = estimate.std_error > 0
    squares = ((estimate.values - readings)[known] / estimate.std_error[known]) ** 2
    if len(squares) < 2 or not squares.any():
        return Calibration()
    calibration = Calibration()
    if len(squares) >= _FEWEST_FOR_SHAPE:
        by_level = _by_level(estimate.values[known], _tamed(squares))
        squares = squares / np.interp(estimate.values[known], *by_level)
        index, tamed = Neighbours(points[known]), _tamed(squares)
        squares = squares / _nearby(tamed, *index.others(np.arange(len(squares)), _reach(index)))
        calibration = Calibration(1.0, by_level, (index, tamed))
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


def _reach(index: Neighbours) -> int:
    return int(np.clip(1.5 * np.sqrt(len(index)), _FEWEST_NEARBY, _MOST_NEARBY))


def _nearby(squares: np.ndarray, indices: np.ndarray, distances: np.ndarray) -> np.ndarray:
    """A mean drawn towards 1. The weights fall to 0 at the furthest station, so the map has no steps."""
    weights = 1 - (distances / np.maximum(distances[:, -1:], 1e-300)) ** 2
    return (_TYPICAL + (weights * squares[indices]).sum(axis=1)) / (_TYPICAL + weights.sum(axis=1))


def _overall(squares: np.ndarray, covered: float) -> float:
    """A percentile gives the coverage whatever the tails, but of few errors the mean is steadier."""
    count = len(squares)
    by_tail = np.quantile(squares, min(covered * (count + 1) / count, 1.0)) / _NORMAL_95**2
    trust = count / (count + 60)
    # Errors at the stations that the variograms were fitted to are a little smaller than elsewhere.
    return float((by_tail or squares.mean()) ** trust * squares.mean() ** (1 - trust)) * (
        1 + 12 / (count + 5)
    )
