"""Readings that leap from their station's course and come straight back."""

from __future__ import annotations

import numpy as np

from ...base.monitor import checkpoint
from ..normals import normals, periods
from ..record import Record, median_known
from ..robust import robust_scale, running_median, symmetric, windows
from ..vicinity import nearest_stations

# In standard deviations of the change from one step to the next.
_LEAP = 8.0
# A running median of 7 is not moved by spikes up to 3 readings wide.
_HALF_WINDOW = 3
_FEWEST_READINGS = 5
_NEIGHBOURS = 8
# For rain: a multiple of the amount that one wet step in twenty exceeds.
_CLOUDBURST = 12.0
# A multiple of the record's highest other reading, and the share of a peak that confirms it at a neighbour.
_TOWERING, _SHARE = 1.5, 0.05


def find_spikes(record: Record, sensitivity: float = 1.0) -> np.ndarray:
    """The cells that are spikes, in the readings or in their departures from the normal."""
    if record.intermittent:
        return _cloudbursts(record, sensitivity)
    record = symmetric(record)
    spikes = _leaps(record, sensitivity)
    if periods(record):
        rest = record.without(spikes)
        spikes |= _leaps(rest.with_values(rest.values - normals(rest)), sensitivity)
    return spikes


def lone_peaks(record: Record, spikes: np.ndarray) -> np.ndarray:
    """The spikes in skewed amounts that dwarf the rest of the record, and that no neighbour shares in.

    A flood or a dust storm shows next door too. A station on its own gets the benefit of the doubt.
    """
    lone = np.zeros_like(spikes)
    rest = record.values[record.known & ~spikes]
    towering = spikes & (record.values > _TOWERING * rest.max(initial=0))
    neighbours = nearest_stations(record) if towering.any() else []
    for station, step in np.argwhere(towering):
        nearby = record.values[neighbours[station][:_NEIGHBOURS], step]
        nearby = nearby[np.isfinite(nearby)]
        lone[station, step] = len(nearby) > 1 and nearby.max() < _SHARE * record.values[station, step]
    return lone


def _leaps(record: Record, sensitivity: float) -> np.ndarray:
    leaps, changes = np.full((2, *record.values.shape), np.nan)
    for station in np.flatnonzero(record.known.sum(axis=1) >= _FEWEST_READINGS):
        checkpoint()
        steps = np.flatnonzero(record.known[station])
        values = record.values[station, steps]
        # More can happen across a gap.
        spans = np.sqrt(np.diff(steps))
        changes[station, steps[1:]] = np.diff(values) / spans
        widest = windows(np.append(spans, 1.0), _HALF_WINDOW).max(axis=1)
        course = running_median(values, _HALF_WINDOW)
        leaps[station, steps] = (values - course) / widest
    limit = (_LEAP / sensitivity * robust_scale(changes, record.resolution))[:, None]
    spikes = np.abs(leaps) > limit
    if spikes.any():
        # A leap that the neighbours share is weather.
        neighbours = nearest_stations(record)
        for station in np.flatnonzero(spikes.any(axis=1)):
            steps = np.flatnonzero(spikes[station])
            shared = median_known(leaps[np.ix_(neighbours[station][:_NEIGHBOURS], steps)], axis=0)
            spikes[station, steps] = ~(shared / leaps[station, steps] > 1 / 3)
    return spikes


def _cloudbursts(record: Record, sensitivity: float) -> np.ndarray:
    """Rain leaps by nature, so only amounts far beyond the station's and the network's wettest are spikes."""
    wet = np.where(record.values > 0, record.values, np.nan)
    if np.isfinite(wet).sum() < 40:
        return np.zeros_like(record.known)
    own = np.where(np.isfinite(wet).sum(axis=1) >= 40, median_known(wet, axis=1, share=0.95), 0.0)
    heavy = np.maximum(own, np.nanquantile(wet, 0.95))
    return record.values > _CLOUDBURST / sensitivity * heavy[:, None]
