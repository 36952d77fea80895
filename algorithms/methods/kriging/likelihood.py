"""The restricted likelihood of a variogram, at a cost that stops growing with the stations.

The stations are shuffled. The first few hundred enter exactly, and each later one given only its nearest
predecessors (Vecchia 1988). Of very many, a sample of those later terms is used.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from ...base.monitor import checkpoint
from ...base.samples import Samples
from ...numerics.blocks import LANES
from ...numerics.jit import jit
from ...numerics.neighbours import Neighbours, sample_rows
from .covariance import Law, covariances
from .drift import Drift, detrended
from .lanes import eliminate, fill_stations, in_lanes
from .model import Variogram

_ALL_EXACT = 300
_EXACT_HEAD = 150
_LATER_TERMS = 2000
_PREDECESSORS = 24


class Evidence(NamedTuple):
    """What the data say of a model whose sill is 1."""

    log_determinant: float
    squares: float
    freedom: int
    # With a constant as the only drift: the generalised least-squares mean less the plain one.
    shift: float = 0.0

    @property
    def best_sill(self) -> float:
        return self.squares / max(self.freedom, 1)

    def deviance(self, sill: float) -> float:
        """−2 ln L at this sill, less a constant. Comparable between variograms, but not between drifts."""
        if not 0 < sill < math.inf:
            return math.inf
        return self.log_determinant + self.freedom * math.log(sill) + self.squares / sill


_IMPOSSIBLE = Evidence(math.inf, math.inf, 1)


class Likelihood:
    """Samples of any dimension and their drift, prepared once for any number of variograms."""

    def __init__(self, samples: Samples, drift: Drift) -> None:
        self.samples, self.drift = samples, drift
        self.residuals = detrended(samples, drift)
        shuffled = np.random.default_rng(0).permutation(len(samples))
        self._head = len(samples) if len(samples) <= _ALL_EXACT else _EXACT_HEAD
        groups = _later_groups(samples.points[shuffled, :3], self._head)
        used, renumbered = np.unique(np.append(np.arange(self._head), groups), return_inverse=True)
        self._later = len(groups)
        self._groups = in_lanes(renumbered[self._head :].reshape(groups.shape))
        self._sites = samples.sites().take(shuffled[used])
        self._carried = np.column_stack([drift.terms(self._sites).T, self.residuals[shuffled[used]]]).copy()

    @property
    def freedom(self) -> int:
        return self._head + self._later - len(self.drift)

    @property
    def flat(self) -> bool:
        """Whether the drift leaves nothing but round-off."""
        return bool(np.abs(self.residuals).max() <= 1e-13 * np.abs(self.samples.values).max())

    def evidence(self, variogram: Variogram) -> Evidence:
        checkpoint()
        scaled = variogram.embed(self._sites.points, self._sites.covariates)
        law, head = variogram.law(scaled), scaled[: self._head]
        factor, failed = lapack.dpotrf(
            covariances(law, head, head).T, lower=True, overwrite_a=True, clean=False
        )
        if failed:
            return _IMPOSSIBLE
        whitened = blas.dtrsm(1.0, factor, self._carried[: self._head], lower=True)
        log_determinant = 2 * np.log(factor.diagonal()).sum()
        if self._later:
            terms = _innovations(law, scaled, self._carried, self._groups)[: self._later]
            if not terms[:, 0].min() > 0:
                return _IMPOSSIBLE
            whitened = np.vstack([whitened, terms[:, 1:] / np.sqrt(terms[:, :1])])
            log_determinant += np.log(terms[:, 0]).sum()
        # The last pivot is what the drift leaves of the values; the others give |FᵀC⁻¹F|.
        factor, failed = lapack.dpotrf(whitened.T @ whitened)
        if failed:
            return _IMPOSSIBLE
        pivots = factor.diagonal() ** 2
        log_determinant += np.log(pivots[:-1]).sum()
        shift = factor[0, 1] / factor[0, 0] if len(self.drift) == 1 else 0.0
        return Evidence(float(log_determinant), float(pivots[-1]), self.freedom, float(shift))

    def best_sill(self, variogram: Variogram) -> float:
        """The sill that suits these values at this variogram's shape."""
        best = 0.0 if self.flat else self.evidence(variogram).best_sill
        return best if math.isfinite(best) and self.freedom > 0 else variogram.sill

    def best_mean(self, variogram: Variogram) -> float:
        """The mean with clustered stations weighted down, for a drift that is only a constant."""
        return float(self.samples.values.mean() + self.evidence(variogram).shift)


def _later_groups(points: np.ndarray, head: int) -> np.ndarray:
    """A row for each later term: its nearest predecessors, and last the station itself."""
    later = head + sample_rows(len(points) - head, _LATER_TERMS)
    groups, start = [np.empty((0, _PREDECESSORS + 1), np.int64)], head
    while start < len(points):
        checkpoint()
        stop = min(2 * start, len(points))
        rows = later[(later >= start) & (later < stop)]
        # At least half of the stations before `stop` come before each row, so this many are enough.
        near = Neighbours(points[:stop]).others(rows, 4 * _PREDECESSORS).indices
        earlier = np.argsort(near > rows[:, None], axis=1, kind="stable")[:, :_PREDECESSORS]
        groups.append(np.column_stack([np.take_along_axis(near, earlier, axis=1), rows]))
        start = stop
    return np.vstack(groups)


@jit
def _innovations(law: Law, scaled: np.ndarray, carried: np.ndarray, groups: np.ndarray) -> np.ndarray:
    """For the last station of each group: its variance given the others, then its errors in `carried`."""
    count, extra = groups.shape[1], carried.shape[1]
    table, positions = np.empty((count, count + extra, LANES)), np.empty((count, scaled.shape[1], LANES))
    floors, terms = np.zeros((count, LANES)), np.empty((len(groups) * LANES, 1 + extra))
    for batch in range(len(groups)):
        fill_stations(law, np.float64(0), scaled, carried, groups[batch], positions, table)
        eliminate(table, np.int64(0), count - 1, count, count + extra, floors)
        for lane in range(LANES):
            for column in range(1 + extra):
                terms[batch * LANES + lane, column] = table[count - 1, count - 1 + column, lane]
    return terms
