"""Pulls readings that their neighbours flatly contradict back towards what the neighbours say.

After Hawkins and Cressie (1984), but a reading that is far enough out is replaced altogether.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...base.errors import present
from ...numerics.neighbours import Neighbours
from ..surface import Surface

# In robust standard errors: a reading is believed up to the first, and not at all from the second.
_BELIEVED, _DISBELIEVED = 2.5, 6.0
# A wild reading taints its neighbours' estimates, and each pass mends only a part of that.
_FEWEST_PASSES, _MOST_PASSES, _RIVALS = 3, 8, 6
_MOST_FOR_MORE_PASSES = 10_000
# A fault is further out than the first, and none of its nearest stations is as far as the second that way.
_FAULTY, _CONFIRMING, _WITNESSES = 8.0, 3.0, 4
# The 80th percentile of a normal error's size. Unlike the median, it survives a dry half of the map.
_PERCENTILE, _NORMAL_AT_PERCENTILE = 80, 1.2816


class Screening(NamedTuple):
    """The values with outliers pulled in, and which readings look like plain faults."""

    values: np.ndarray
    faults: np.ndarray


def screen(outlier_model: Surface) -> Screening:
    """Of the model's samples. A real peak tends to show at a neighbour too, so a fault must stand alone."""
    settled, _, departures = _settled(outlier_model)
    faults = np.abs(departures) > _FAULTY
    rows = np.flatnonzero(faults)
    near = departures[Neighbours(outlier_model.samples.points).others(rows, _WITNESSES).indices]
    faults[rows] = (near * np.sign(departures[rows, None]) < _CONFIRMING).all(axis=1)
    return Screening(settled.samples.values, faults)


def screened_without(outlier_model: Surface, unseen: np.ndarray) -> np.ndarray:
    """The values of `screen`, where those `unseen` sway no value but their own."""
    samples = outlier_model.samples
    settled, spread, _ = _settled(outlier_model.refit(samples.take(~unseen)))
    values = np.empty(len(samples))
    values[~unseen] = settled.samples.values
    expected = settled.predict(samples.sites().take(unseen), std_error=True)
    values[unseen] = _pulled(samples.values[unseen], expected.values, spread * present(expected.std_error))
    return values


def standardised_residuals(outlier_model: Surface, rows: np.ndarray) -> np.ndarray:
    """How far these readings are from what the others say, in robust standard errors."""
    expected = outlier_model.leave_one_out(rows)
    sizes = _sizes(outlier_model.samples.values[rows], expected.values, expected.std_error)
    return sizes / _spread(sizes)


def _settled(outlier_model: Surface) -> tuple[Surface, float, np.ndarray]:
    """The model on screened values, the robust size of its standardised errors, and each in that unit."""
    readings, index = outlier_model.samples.values, Neighbours(outlier_model.samples.points)
    rows, suspect = np.arange(len(readings)), np.zeros(len(readings), bool)
    passes = _MOST_PASSES if len(readings) <= _MOST_FOR_MORE_PASSES else _FEWEST_PASSES
    for done in range(1, passes + 1):
        expected = outlier_model.leave_one_out(rows)
        sizes = _sizes(readings, expected.values, expected.std_error)
        spread = _spread(sizes)
        departures = np.copysign(sizes / spread, readings - expected.values)
        sizes[suspect] = 0.0
        # An outlier makes its neighbours look wrong too, so each pass accuses only the worst of a group.
        accused = np.flatnonzero(sizes > _BELIEVED * spread)
        rivals = sizes[index.others(accused, _RIVALS).indices].max(axis=1, initial=0.0)
        suspect[accused[sizes[accused] >= rivals]] = True
        pulled = _pulled(readings, expected.values, spread * present(expected.std_error))
        values = np.where(suspect, pulled, readings)
        moved = _sizes(values, outlier_model.samples.values, expected.std_error).max()
        outlier_model = outlier_model.with_values(values)
        if done >= _FEWEST_PASSES and moved < _DISBELIEVED * spread:
            break
    return outlier_model, spread, departures


def _pulled(readings: np.ndarray, expected: np.ndarray, error: np.ndarray) -> np.ndarray:
    sizes = _sizes(readings, expected, error)
    kept = np.interp(sizes, (_BELIEVED, _DISBELIEVED), (_BELIEVED, 0.0))
    return np.where(sizes > _BELIEVED, expected + np.sign(readings - expected) * kept * error, readings)


def _sizes(readings: np.ndarray, expected: np.ndarray, error: np.ndarray | None) -> np.ndarray:
    error = present(error)
    return np.divide(np.abs(readings - expected), error, out=np.zeros(len(error)), where=error > 0)


def _spread(sizes: np.ndarray) -> float:
    return float(np.percentile(sizes, _PERCENTILE)) / _NORMAL_AT_PERCENTILE or 1.0
