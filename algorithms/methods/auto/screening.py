"""Pulls readings that their neighbours flatly contradict back towards what the neighbours say.

After Hawkins and Cressie (1984), but a reading that is far enough out is replaced altogether.
"""

from __future__ import annotations

import numpy as np

from ...numerics.neighbours import Neighbours
from ..surface import Surface

# In robust standard errors: a reading is believed up to the first, and not at all from the second.
_BELIEVED, _DISBELIEVED = 2.5, 6.0
_PASSES, _RIVALS = 3, 6
# The 80th percentile of a normal error's size. Unlike the median, it survives a dry half of the map.
_PERCENTILE, _NORMAL_AT_PERCENTILE = 80, 1.2816


def screened(judge: Surface, unseen: np.ndarray | None = None) -> np.ndarray:
    """The values of `judge`'s samples with outliers pulled in. Those `unseen` sway no value but their own."""
    samples = judge.samples
    if unseen is None or not unseen.any():
        return _settled(judge)[0].samples.values
    settled, spread = _settled(judge.refit(samples.take(~unseen)))
    values = np.empty(len(samples))
    values[~unseen] = settled.samples.values
    expected = settled.predict(samples.sites().take(unseen), std_error=True)
    assert expected.std_error is not None
    values[unseen] = _pulled(samples.values[unseen], expected.values, spread * expected.std_error)
    return values


def surprises(judge: Surface, rows: np.ndarray) -> np.ndarray:
    """How far these readings are from what the others say, in robust standard errors."""
    expected = judge.leave_one_out(rows)
    sizes = _sizes(judge.samples.values[rows], expected.values, expected.std_error)
    return sizes / _spread(sizes)


def _settled(judge: Surface) -> tuple[Surface, float]:
    """The judge on screened values, and the robust size of its standardised errors."""
    readings, index = judge.samples.values, Neighbours(judge.samples.points)
    rows, suspect = np.arange(len(readings)), np.zeros(len(readings), bool)
    for _ in range(_PASSES):
        expected = judge.leave_one_out(rows)
        sizes = _sizes(readings, expected.values, expected.std_error)
        spread = _spread(sizes)
        sizes[suspect] = 0.0
        # An outlier makes its neighbours look wrong too, so each pass accuses only the worst of a group.
        accused = np.flatnonzero(sizes > _BELIEVED * spread)
        rivals = sizes[index.others(accused, _RIVALS).indices].max(axis=1, initial=0.0)
        suspect[accused[sizes[accused] >= rivals]] = True
        assert expected.std_error is not None
        pulled = _pulled(readings, expected.values, spread * expected.std_error)
        judge = judge.with_values(np.where(suspect, pulled, readings))
    return judge, spread


def _pulled(readings: np.ndarray, expected: np.ndarray, error: np.ndarray) -> np.ndarray:
    sizes = _sizes(readings, expected, error)
    kept = np.interp(sizes, (_BELIEVED, _DISBELIEVED), (_BELIEVED, 0.0))
    return np.where(sizes > _BELIEVED, expected + np.sign(readings - expected) * kept * error, readings)


def _sizes(readings: np.ndarray, expected: np.ndarray, error: np.ndarray | None) -> np.ndarray:
    assert error is not None
    return np.divide(np.abs(readings - expected), error, out=np.zeros(len(error)), where=error > 0)


def _spread(sizes: np.ndarray) -> float:
    return float(np.percentile(sizes, _PERCENTILE)) / _NORMAL_AT_PERCENTILE or 1.0
