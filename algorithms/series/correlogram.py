"""How alike two stations are expected to be, from their distance alone: the regression's prior."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from .record import TINY, Record, mean_known, shifted

_FITTED_STATIONS = 300


@dataclass(frozen=True, eq=False)
class Correlogram:
    """The covariance of two anomalies, by their distance and their lag in time.

    cov = shared·aˡᵃᵍ + (regional·exp(−distance/range) + own·[same station])·bˡᵃᵍ, where `own` is the nugget,
    `regional` the partial sill, and a and b are the lag-one autocorrelations `shared_memory` and
    `local_memory`.
    """

    # With 0 for the stations that are not `placed`.
    points: np.ndarray
    placed: np.ndarray
    shared: float
    regional: float
    own: float
    range: float
    shared_memory: float
    local_memory: float

    def covariance(self, stations: np.ndarray, lags: np.ndarray) -> np.ndarray:
        """Among the anomalies of these stations, each taken that many steps later."""
        same = stations[:, None] == stations
        placed = self.placed[stations]
        nearness = np.exp(-cdist(self.points[stations], self.points[stations]) / self.range)
        local = self.regional * np.where(same, 1.0, nearness * np.outer(placed, placed)) + self.own * same
        apart = np.abs(lags[:, None] - lags)
        powers = np.arange(apart.max() + 1)
        return self.shared * (self.shared_memory**powers)[apart] + local * (self.local_memory**powers)[apart]


def fit_correlogram(record: Record, anomalies: np.ndarray) -> Correlogram:
    """The model that fits the mean squared differences between stations."""
    total = max(float(mean_known(anomalies**2)), TINY)
    network = mean_known(anomalies, axis=0, empty=np.nan)
    points = np.zeros((len(anomalies), 2))
    if record.points is not None:
        points = np.where(record.placed[:, None], record.points, 0.0)
    some = np.flatnonzero(record.known.any(axis=1))
    some = some[:: len(some) // _FITTED_STATIONS + 1]
    first, second, semivariance = _semivariances(anomalies[some])
    first, second = some[first], some[second]
    own = float(np.median(semivariance)) if len(first) else total
    regional = 0.0
    range_ = 1.0
    distance = np.linalg.norm(points[first] - points[second], axis=1)
    apart = record.placed[first] & record.placed[second] & (distance > 0)
    if apart.sum() >= 6 and own > 0:
        own, regional, range_ = _variogram(distance[apart], semivariance[apart])
    own = max(own, 1e-4 * total, 0.02 * regional)
    shared = max(total - own - regional, 0.01 * total)
    memories = _lag_one_correlation(network), _lag_one_correlation(anomalies - network)
    return Correlogram(points, record.placed, shared, regional, own, range_, *memories)


def _semivariances(anomalies: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The pairs of stations that overlap in time, and half their mean squared difference."""
    known = np.isfinite(anomalies).astype(np.float64)
    zeroed = np.nan_to_num(anomalies)
    overlap = known @ known.T
    squares = zeroed**2 @ known.T
    sums = squares + squares.T - 2 * zeroed @ zeroed.T
    first, second = np.nonzero(np.triu(overlap >= max(2, overlap.max(initial=0) / 10), 1))
    return first, second, np.maximum(sums[first, second], 0) / (2 * overlap[first, second])


def _variogram(distance: np.ndarray, semivariance: np.ndarray) -> tuple[float, float, float]:
    """Nugget, partial sill and range of an exponential model, fitted to medians of classes of distance."""
    from scipy.optimize import nnls

    edges = np.unique(np.geomspace(max(2, len(distance) / 300), len(distance), 10).astype(int))[:-1]
    classes = np.split(np.argsort(distance, kind="stable"), edges)
    lag, level = (np.array([np.median(part[rows]) for rows in classes]) for part in (distance, semivariance))
    level = np.maximum(level, 1e-3 * np.median(semivariance) + TINY)
    fits = []
    for range_ in np.geomspace(lag[0], 2 * lag[-1], 8):
        design = np.column_stack([np.ones(len(lag)), 1 - np.exp(-lag / range_)])
        (nugget, sill), misfit = nnls(design * (level.max() / level)[:, None], np.ones(len(lag)))
        fits.append((misfit, nugget * level.max(), sill * level.max(), range_))
    return min(fits)[1:]


def _lag_one_correlation(series: np.ndarray) -> float:
    """The correlation of one step with the next."""
    power = float(mean_known(series**2))
    change = float(mean_known((series - shifted(series, 1)) ** 2, empty=2 * power))
    return float(np.clip(1 - change / (2 * power), 0, 0.999)) if power > 0 else 0.0
