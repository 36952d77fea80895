"""The default way to fill gaps: from the neighbours and from the station's own course, together."""

from __future__ import annotations

import numpy as np

from ...base.monitor import stage
from ..checks.spikes import find_spikes
from ..normals import normals, periods
from ..record import TINY, Guess, Record, gap_depths, values_beside
from ..regression import fit_network
from ..robust import robust_scale, running_median
from ..vicinity import keep_dry
from .temporal_kriging import krige_in_time

# Next to a reading, the weight of the regression that also uses the steps before and after.
_AROUND_SHARE = 0.75
# The sensitivity that finds only absurd spikes. Lesser ones are for the station checks to judge.
_WILD = 0.3
# The station's own kriging gets half the weight where its variance is this share of the regression's.
_OWN_ADVANTAGE = 0.25
# Residuals are clipped this many standard deviations from their running median.
_CLIP_LIMIT = 3.0
# An estimate this many standard deviations above 0 stays, even if the neighbours are dry.
_SURELY_WET = 3.0


def guess_combined(record: Record) -> Guess:
    """normal + regression on the neighbours + the regression's residual, kriged along time."""
    # A wild reading would spoil its neighbours' fills. It stays in the output, but is not used.
    record = record.without(find_spikes(record, _WILD))
    normal = normals(record)
    anomalies = record.values - normal
    with stage(0.0, 0.4):
        network = fit_network(record, anomalies)
    with stage(0.4, 0.7):
        regressed, unexplained = network.from_neighbours(np.ones_like(record.known))
    supported = np.isfinite(regressed)
    scale = np.sqrt(np.maximum(unexplained, 1e-6 * network.correlogram.own))
    residual, uncertainty = krige_in_time(_clipped((anomalies - regressed) / scale), periods(record))
    mean = regressed + residual * scale
    variance = uncertainty * scale**2

    beside = supported & (gap_depths(record.known) == 1)
    with stage(0.8, 0.95):
        for part, around in zip((mean, variance), network.from_all_around(beside)):
            part[beside] += _AROUND_SHARE * (around[beside] - part[beside])

    _defer_to_own_course(mean, variance, krige_in_time(anomalies, periods(record)))
    mean[record.known] = anomalies[record.known]
    variance[record.known] = 0.0
    _bridge(mean, variance, periods(record), record.known.any(axis=1))
    values = normal + mean
    spread = np.sqrt(variance)
    keep_dry(record, network.neighbours, values, _SURELY_WET * spread)
    return Guess(values, spread, supported)


def _clipped(residuals: np.ndarray) -> np.ndarray:
    """The residuals, held near their running median: one dusty day must not lift a long gap beside it."""
    clipped = residuals.copy()
    for row, limit in zip(clipped, _CLIP_LIMIT * robust_scale(residuals)):
        known = np.isfinite(row)
        if known.sum() >= 5:
            course = running_median(row[known], 2)
            row[known] = course + np.clip(row[known] - course, -limit, limit)
    return clipped


def _defer_to_own_course(mean: np.ndarray, variance: np.ndarray, own: tuple[np.ndarray, np.ndarray]) -> None:
    """Move to the `own` mean and variance, in place, where they are far surer, as over a few minutes.

    The regression's estimate would take in the neighbours' noise there.
    """
    odds = np.minimum(_OWN_ADVANTAGE * variance / np.maximum(own[1], TINY), 1e3) ** 4
    for part, alone in zip((mean, variance), own):
        part += odds / (1 + odds) * (alone - part)


def _bridge(mean: np.ndarray, variance: np.ndarray, cycles: list[float], working: np.ndarray) -> None:
    """Fill the steps at which no neighbour reports by temporal kriging, in place."""
    silent = np.isnan(mean) & working[:, None]
    if not silent.any():
        return
    bridged, uncertainty = krige_in_time(mean, cycles)
    # The ends of a bridge may be estimates themselves.
    before, after = values_beside(np.nan_to_num(variance), np.isfinite(mean), outside=0.0)
    mean[silent] = bridged[silent]
    variance[silent] = (uncertainty + (before + after) / 2)[silent]
