"""Each station regressed on its best-correlated neighbours, using whichever of them report.

A station's covariance with its neighbours is measured over its own readings, and shrunk towards what their
distances suggest. That is a ridge regression for a long record, and becomes kriging for a short one.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..base.monitor import advance, stage
from ..numerics.parallel import chunks, parallel_stream
from .conditioning import condition_on_rows
from .correlogram import Correlogram, fit_correlogram
from .record import Record, mean_known
from .vicinity import nearest_stations

# The best neighbours are tried this many at a time, and the first `_USED` of them that report count.
_TRIED = 30
_USED = 18
# Predictors from the steps before and after: the station at these lags, and this many neighbours at ±1.
_OWN_LAGS = (-1, 1, -2, 2)
_LAGGED = 5
# The correlogram, as a prior, counts as this many readings.
_PRIOR_WEIGHT = 100.0
# Readings enough to measure a covariance.
_SAMPLE = 20_000


@dataclass(frozen=True, eq=False)
class Network:
    """A record's anomalies, with a working value in every gap so that covariances can be taken."""

    anomalies: np.ndarray
    correlogram: Correlogram
    # For each station, best first.
    neighbours: list[np.ndarray]
    completed: np.ndarray
    # The variance of each working value; 0 for a reading.
    uncertainty: np.ndarray
    prior_weight: float = _PRIOR_WEIGHT

    def from_neighbours(self, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The mean and variance of these cells given the other stations then; NaN where none reports."""
        return self._each_station(self._from_neighbours, wanted)

    def from_all_around(self, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The same, given the steps just before and after as well."""
        return self._each_station(self._from_all_around, wanted)

    def ranked(self) -> Network:
        """The network with each station's neighbours in order of correlation."""

        def rank(station: int) -> np.ndarray:
            others = self.neighbours[station]
            if not np.isfinite(self.anomalies[station]).any():
                return others[:0]
            covariance = self._covariance(np.append(station, others), np.zeros(len(others) + 1, np.int64))[0]
            return others[np.argsort(-covariance[0, 1:] / np.sqrt(np.diag(covariance)[1:]), kind="stable")]

        return replace(self, neighbours=list(parallel_stream(rank, range(len(self.anomalies)))))

    def _each_station(self, estimate: Callable, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        result = np.full((2, *wanted.shape), np.nan)
        stations = np.flatnonzero(wanted.any(axis=1) & np.isfinite(self.anomalies).any(axis=1))
        answers = parallel_stream(
            lambda station: estimate(station, np.flatnonzero(wanted[station])), stations
        )
        for done, (station, answer) in enumerate(zip(stations, answers), 1):
            result[:, station, wanted[station]] = answer
            advance(done / len(stations))
        return result[0], result[1]

    def _from_neighbours(self, station: int, steps: np.ndarray) -> np.ndarray:
        result = np.full((2, len(steps)), np.nan)
        for part in chunks(len(self.neighbours[station]), _TRIED):
            others = self.neighbours[station][part]
            open_steps = np.flatnonzero(np.isnan(result[0]))
            if not len(open_steps):
                break
            estimable = open_steps[np.isfinite(self.anomalies[np.ix_(others, steps[open_steps])]).any(axis=0)]
            if len(estimable):
                result[:, estimable] = self._regress(station, [], others, steps[estimable])
        return result

    def _from_all_around(self, station: int, steps: np.ndarray) -> np.ndarray:
        others = self.neighbours[station][:_TRIED]
        lagged = [(station, lag) for lag in _OWN_LAGS]
        lagged += [(other, lag) for other in others[:_LAGGED] for lag in (-1, 1)]
        return self._regress(station, lagged, others, steps)

    def _regress(
        self, station: int, lagged: list[tuple[int, int]], others: np.ndarray, steps: np.ndarray
    ) -> np.ndarray:
        """(2, steps) of mean and variance, given (station, lag) pairs and other stations at the same step."""
        stations, lags = np.array([(station, 0), *lagged, *((other, 0) for other in others)]).T
        covariance, centre = self._covariance(stations, lags)
        table = _gather(self.anomalies, stations, lags, steps, np.nan) - centre[:, None]
        result = np.empty((2, len(steps)))
        condition_on_rows(covariance, table, len(lagged) + _USED, result[0], result[1])
        result[0] += centre[0]
        # The station's level is itself uncertain when it rests on few readings.
        result[1] *= 1 + 2 / np.isfinite(self.anomalies[station]).sum()
        return result

    def _covariance(self, stations: np.ndarray, lags: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The covariance and the means of these series, over the steps at which the first has readings."""
        steps = np.flatnonzero(np.isfinite(self.anomalies[stations[0]]))
        if len(steps) > _SAMPLE:
            steps = np.sort(np.random.default_rng(0).choice(steps, _SAMPLE, replace=False))
        sample = _gather(self.completed, stations, lags, steps, 0.0)
        centre = sample.mean(axis=1)
        sample -= centre[:, None]
        scatter = sample @ sample.T + np.diag(
            _gather(self.uncertainty, stations, lags, steps, 0.0).sum(axis=1)
        )
        prior = self.prior_weight * self.correlogram.covariance(stations, lags)
        return (scatter + prior) / (len(steps) - 1 + self.prior_weight), centre


def fit_network(record: Record, anomalies: np.ndarray) -> Network:
    """Fill the gaps by distance, then by regression, and rank each station's neighbours on the result."""
    correlogram = fit_correlogram(record, anomalies)
    gaps = ~record.known
    completed = np.where(gaps, mean_known(anomalies, axis=0), anomalies)
    uncertainty = gaps * (correlogram.own + correlogram.regional)
    network = Network(
        anomalies, correlogram, nearest_stations(record), completed, uncertainty, prior_weight=1e12
    )
    for sweep in range(2):
        with stage(sweep / 2, (sweep + 1) / 2):
            mean, variance = network.from_neighbours(gaps)
            estimable = np.isfinite(mean)
            completed = np.where(estimable, mean, completed)
            uncertainty = np.where(estimable, variance, uncertainty)
            network = replace(
                network, completed=completed, uncertainty=uncertainty, prior_weight=_PRIOR_WEIGHT
            ).ranked()
    return network


def _gather(
    values: np.ndarray, stations: np.ndarray, lags: np.ndarray, steps: np.ndarray, outside: float
) -> np.ndarray:
    """(stations, steps) of the values, each row that many steps later."""
    if not lags.any() and len(steps) < 1000:
        return values[stations[:, None], steps]
    table = np.empty((len(stations), len(steps)))
    for lag in np.unique(lags):
        later = steps + lag
        for row in np.flatnonzero(lags == lag):
            values[stations[row]].take(later, mode="clip", out=table[row])
        table[np.ix_(lags == lag, (later < 0) | (later >= values.shape[1]))] = outside
    return table
