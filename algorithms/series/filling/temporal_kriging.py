"""Kriging along time: what the readings on each side of a gap say about its inside."""

from __future__ import annotations

import numpy as np

from ...base.monitor import checkpoint
from ..conditioning import condition_in_time
from ..record import station_power

# The most readings used on each side of a gap.
_READINGS_PER_SIDE = 26
# A station's own variogram counts as much as the network's once it has this many pairs.
_POOLING = 200


def krige_in_time(series: np.ndarray, cycles: list[float]) -> tuple[np.ndarray, np.ndarray]:
    """The mean and variance in each gap of (stations, steps) of series about 0; 0 outside the gaps."""
    from scipy.optimize import nnls

    steps = series.shape[1]
    lags = _lags(steps, cycles)
    power = station_power(series)
    variograms, pairs = _variograms(series / np.sqrt(power)[:, None], lags)
    shapes = _shapes(steps, cycles)
    # The last row holds the sill at the series' own variance.
    design = np.vstack([1 - shapes[lags], np.ones(shapes.shape[1])])
    mean = np.zeros(series.shape)
    variance = np.zeros(series.shape)
    for station, row in enumerate(series):
        checkpoint()
        known = np.flatnonzero(np.isfinite(row))
        if len(known) == steps:
            continue
        target = np.append(variograms[station], 1.0)
        weight = np.append((pairs > 0) / np.sqrt(np.arange(1, len(lags) + 1)), 0.5) / np.maximum(target, 1e-4)
        sills = nnls(design * weight[:, None], target * weight, maxiter=100 * design.shape[1])[0]
        if not pairs.any():
            # With no pairs to fit, the model is a pure nugget.
            sills = np.eye(len(sills))[0]
        sills[0] += 0.01 * target[0]
        autocovariance = shapes @ sills * power[station]
        condition_in_time(
            autocovariance, known, row[known], _READINGS_PER_SIDE, mean[station], variance[station]
        )
    return mean, variance


def _lags(steps: int, cycles: list[float]) -> np.ndarray:
    longest = max(steps // 3, 1)
    phases = [period * share for period in cycles[:1] for share in (0.5, 1, 1.5, 2)]
    lags = np.unique(np.rint([1, 2, 3, *np.geomspace(1, longest, 14), *phases]).astype(np.int64))
    return lags[(lags <= longest) & (lags < steps)]


def _variograms(series: np.ndarray, lags: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(stations, lags) of half the mean squared change, and the network's count of pairs at each lag."""
    sums, counts = np.zeros((2, len(series), len(lags)))
    for index, lag in enumerate(lags):
        checkpoint()
        change = series[:, lag:] - series[:, :-lag]
        counts[:, index] = np.isfinite(change).sum(axis=1)
        sums[:, index] = np.nansum(change**2, axis=1) / 2
    pairs = counts.sum(axis=0)
    # A median, so that one faulty sensor doesn't shape the others' variograms.
    pooled = np.ones(len(lags))
    for index in np.flatnonzero(pairs).tolist():
        telling = counts[:, index] >= counts[:, index].max() / 2
        pooled[index] = np.median(sums[telling, index] / counts[telling, index])
    return (sums + _POOLING * pooled) / (counts + _POOLING), pairs


def _shapes(steps: int, cycles: list[float]) -> np.ndarray:
    """(lags, shapes) of correlation functions: noise, rough and smooth decays, and a fading cycle."""
    lag = np.arange(steps, dtype=np.float64)
    shapes = [(lag == 0).astype(np.float64)]
    for scale in np.geomspace(0.7, max(steps / 3, 1), 8):
        shapes += [np.exp(-lag / scale), (1 + lag / scale) * np.exp(-lag / scale)]
    for period in cycles[:1]:
        wave = np.exp(-2 * np.sin(np.pi * lag / period) ** 2)
        shapes += [wave * np.exp(-lag / (period * memory)) for memory in (1, 8)]
    return np.column_stack(shapes)
