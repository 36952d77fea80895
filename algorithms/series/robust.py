"""Scales and transforms that a few wild readings don't move."""

from __future__ import annotations

import numpy as np

from .record import TINY, Record, median_known

# The median size of a normal deviation, in standard deviations.
MEDIAN_SIZE = 0.6745
# Weather has heavy tails, which this quantile of the absolute values sees and their median would not.
_SHARE = 0.8
_NORMAL_QUANTILE = 1.2816
# Kelly's skewness, from the deciles and the median.
_SKEWED = 0.2


def robust_scale(deviations: np.ndarray, floor: float = 0.0) -> np.ndarray:
    """The standard deviation of each row about 0, drawn towards the typical row's where it has few values."""
    count = np.isfinite(deviations).sum(axis=1)
    if not count.any():
        return np.full(len(count), np.inf)
    own = np.nan_to_num(median_known(np.abs(deviations), axis=1, share=_SHARE)) / _NORMAL_QUANTILE
    typical = np.median(own[count > 0])
    # Kept near the typical scale, so that a quiet row raises no false alarms and a noisy one hides no faults.
    scale = np.clip((count * own + 10 * typical) / (count + 10), 0.7 * typical, 3 * typical or np.inf)
    return np.maximum(scale, max(floor, TINY))


def least_scale(record: Record) -> float:
    """A difference too small to be a fault: the rounding or, for rain, what a local shower brings."""
    wet = record.values[record.values > 0]
    if record.intermittent and len(wet):
        return float(np.quantile(wet, 0.9, method="lower")) / 3
    return record.resolution


def is_skewed(record: Record) -> bool:
    """Whether the values are amounts with a long upper tail, such as rain, dust and discharge."""
    if not record.never_negative:
        return False
    low, middle, high = np.nanquantile(record.values, [0.1, 0.5, 0.9])
    return record.intermittent or bool(
        high + low - 2 * middle > _SKEWED * (high - low) and low < middle * 0.6
    )


def symmetric(record: Record) -> Record:
    """The square root of skewed amounts; other records as they are."""
    return record.with_values(np.sqrt(record.values)) if is_skewed(record) else record


def windows(values: np.ndarray, half: int) -> np.ndarray:
    """Each value with `half` others on either side, mirrored at the ends."""
    return np.lib.stride_tricks.sliding_window_view(np.pad(values, half, "reflect"), 2 * half + 1)


def running_median(values: np.ndarray, half: int) -> np.ndarray:
    return np.sort(windows(values, half), axis=1)[:, half]
