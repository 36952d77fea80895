"""The restricted likelihood of a variogram, at a cost that stops growing with the stations.

The stations are shuffled. The first few hundred enter exactly, and each later one given only its nearest
predecessors (Vecchia 1988). Of very many, a sample of those later terms is used.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from ..base.monitor import checkpoint
from ..base.samples import Samples
from ..numerics.blocks import LANES
from ..numerics.jit import jit
from ..numerics.neighbours import Neighbours, sample_rows
from ..numerics.parallel import chunks
from .batched_solver import eliminate, factorise_groups, fill_stations, in_lanes
from .covariance import CovarianceModel, covariances
from .drift import Drift, detrended, least_squares
from .model import Variogram

_ALL_EXACT = 300
_EXACT_HEAD = 150
_LATER_TERMS = 2000
_PREDECESSORS = 24
_BATCHES_PER_STEP = 8
# In logarithms, how far the readings' own errors may move a sill from its first estimate.
_SILL_LEEWAY = 4.0


class LikelihoodTerms(NamedTuple):
    """What the data say of a model, in units of its sill."""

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


_IMPOSSIBLE = LikelihoodTerms(math.inf, math.inf, 1)


class Likelihood:
    """Samples of any dimension and their drift, prepared once for any number of variograms."""

    def __init__(self, samples: Samples, drift: Drift, others: Sequence[np.ndarray] = ()) -> None:
        """`others` are more values at the same points, which share the variogram's shape."""
        self.samples, self.drift = samples, drift
        self.residuals = detrended(samples, drift)
        self._precisions = drift.precisions
        shuffled = np.random.default_rng(0).permutation(len(samples))
        self._head = len(samples) if len(samples) <= _ALL_EXACT else _EXACT_HEAD
        groups = _later_groups(samples.points[shuffled, :3], self._head)
        used, renumbered = np.unique(np.append(np.arange(self._head), groups), return_inverse=True)
        self._later = len(groups)
        self._groups = in_lanes(renumbered[self._head :].reshape(groups.shape))
        self._used = samples.take(shuffled[used])
        self._sites = self._used.sites()
        residuals = [*(detrended(samples.with_values(values), drift) for values in others), self.residuals]
        columns = (each[shuffled[used]] for each in residuals)
        self._carried = np.column_stack([drift.terms(self._sites).T, *columns]).copy()

    @property
    def freedom(self) -> int:
        return self._head + self._later - int((self._precisions == 0).sum())

    @property
    def flat(self) -> bool:
        """Whether the drift leaves nothing but round-off."""
        return bool(np.abs(self.residuals).max() <= 1e-13 * np.abs(self.samples.values).max())

    def terms_at(self, variogram: Variogram) -> LikelihoodTerms:
        """Only the variogram's shape counts, unless the samples have errors of their own."""
        found = self._whitened(variogram)
        if found is None:
            return _IMPOSSIBLE
        whitened, log_determinant = found
        # The drift's own pivots give |FᵀC⁻¹F|, and the squares are what it leaves of the values.
        terms = len(self.drift)
        products = whitened.T @ whitened
        squares, shift = np.trace(products[terms:, terms:]), 0.0
        if terms:
            factor, failed = lapack.dpotrf(products[:terms, :terms] + np.diag(self._precisions))
            if failed:
                return _IMPOSSIBLE
            explained = blas.dtrsm(1.0, factor, products[:terms, terms:], trans_a=1)
            squares -= (explained**2).sum()
            log_determinant += 2 * np.log(factor.diagonal()).sum()
            log_determinant -= np.log(self._precisions[self._precisions > 0]).sum()
            shift = explained[0, -1] / factor[0, 0] if terms == 1 else 0.0
        if not squares > 0:
            return _IMPOSSIBLE
        return LikelihoodTerms(float(log_determinant), float(squares), self.freedom, float(shift))

    def _whitened(self, variogram: Variogram) -> tuple[np.ndarray, float] | None:
        """The drift's terms and the residuals, made independent, and ln |C|. None if C is singular."""
        checkpoint()
        scaled = variogram.anisotropy_transform(self._sites.points, self._sites.layers.height)
        covariance_model, head = variogram.covariance_model(scaled), scaled[: self._head]
        matrix, noise = covariances(covariance_model, head, head), self._used.noise(variogram.sill)
        matrix.flat[:: self._head + 1] += noise[: self._head]
        factor, failed = lapack.dpotrf(matrix.T, lower=True, overwrite_a=True, clean=False)
        if failed:
            return None
        whitened = blas.dtrsm(1.0, factor, self._carried[: self._head], lower=True)
        log_determinant = 2 * np.log(factor.diagonal()).sum()
        if self._later:
            innovations = _innovations if _innovations.preferred else _plain_innovations
            terms = innovations(covariance_model, noise, scaled, self._carried, self._groups)[: self._later]
            if not terms[:, 0].min() > 0:
                return None
            whitened = np.vstack([whitened, terms[:, 1:] / np.sqrt(terms[:, :1])])
            log_determinant += np.log(terms[:, 0]).sum()
        return whitened, float(log_determinant)

    def overstatement(self, variogram: Variogram) -> float:
        """By what factor a difference in deviance overstates the evidence, as when a few peaks decide it.

        That is the kurtosis of the independent errors over a normal distribution's, and at least 1.
        """
        found = self._whitened(variogram)
        if found is None:
            return 1.0
        terms, residuals = found[0][:, : len(self.drift)], found[0][:, -1]
        squares = (residuals - terms @ least_squares(terms.T, residuals)) ** 2
        return max(float(np.mean((squares / (squares.mean() or 1.0)) ** 2)) / 3, 1.0)

    def best_sill(self, variogram: Variogram) -> float:
        """The sill that suits these values at this variogram's shape."""
        best = 0.0 if self.flat else self.terms_at(variogram).best_sill
        if not (math.isfinite(best) and self.freedom > 0):
            return variogram.sill
        if self.samples.errors is None or best == 0:
            return best
        from scipy.optimize import minimize_scalar

        def deviance(log_factor: float) -> float:
            sill = best * math.exp(log_factor)
            return self.terms_at(variogram.with_sill(sill)).deviance(sill)

        found = minimize_scalar(deviance, bounds=(-_SILL_LEEWAY, _SILL_LEEWAY), options={"xatol": 0.05})
        return best * math.exp(found.x)

    def best_mean(self, variogram: Variogram) -> float:
        """The mean with clustered stations weighted down, for a drift that is only a constant."""
        return float(self.samples.values.mean() + self.terms_at(variogram).shift)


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


def _plain_innovations(
    covariance_model: CovarianceModel,
    noise: np.ndarray,
    scaled: np.ndarray,
    carried: np.ndarray,
    groups: np.ndarray,
) -> np.ndarray:
    terms = []
    for part in chunks(len(groups), _BATCHES_PER_STEP):
        members = np.hstack(list(groups[part]))
        positions, own = scaled.T.take(members, 1), carried.T.take(members, 1)
        table = factorise_groups(covariance_model, noise[members], positions, own).table
        terms.append(table[len(members) - 1 :, -1].T)
    return np.vstack(terms)


@jit
def _innovations(
    covariance_model: CovarianceModel,
    noise: np.ndarray,
    scaled: np.ndarray,
    carried: np.ndarray,
    groups: np.ndarray,
) -> np.ndarray:
    """For the last station of each group: its variance given the others, then its errors in `carried`."""
    count, extra = groups.shape[1], carried.shape[1]
    table, positions = np.empty((count, count + extra, LANES)), np.empty((count, scaled.shape[1], LANES))
    floors, terms = np.zeros((count, LANES)), np.empty((len(groups) * LANES, 1 + extra))
    for batch in range(len(groups)):
        fill_stations(covariance_model, noise, scaled, carried, groups[batch], positions, table)
        eliminate(table, np.int64(0), count - 1, count, count + extra, floors)
        for lane in range(LANES):
            for column in range(1 + extra):
                terms[batch * LANES + lane, column] = table[count - 1, count - 1 + column, lane]
    return terms
