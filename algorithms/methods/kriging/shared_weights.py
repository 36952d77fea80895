"""Kriging weights that are found once for a whole series, whichever stations report on a date.

With λ the weights of all the roster's stations at a place, P the stations' block of the bordered inverse, and
S the absent ones: giving S the values that the others predict, −Pₛₛ⁻¹ Pₛ z, yields exactly the kriging
without them, and its variance is greater by λₛᵀ Pₛₛ⁻¹ λₛ. A station whose reading y has an error of
variance E counts among S too: 1 / E is added to its entry of Pₛₛ, and y / E to that of −Pₛ z.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from ...base.monitor import checkpoint
from ...base.samples import Samples
from ...numerics.blas import product, single_threaded_blas
from ...numerics.parallel import chunks
from ...variogram.drift import Drift
from ...variogram.model import Variogram
from ..roster import Places, Roster
from .dense import DenseSolver
from .support import Support, support_covariances
from .system import KrigingSolution, Targets

# Beyond this size of its entries, the inverse would lose the answer in single precision.
_MOST_PRECISION = 1e4
_NEGLIGIBLE_NOISE = 1e-12
_PLACES_PER_CHUNK = 2048


class Known(NamedTuple):
    """A date's stations, as rows of the roster, with their values and their errors' variances."""

    rows: np.ndarray
    values: np.ndarray
    noise: np.ndarray


class _Weights(NamedTuple):
    """At the places that have their covariates, in single precision."""

    known: np.ndarray
    of_stations: np.ndarray
    wanted_terms: np.ndarray
    variance: np.ndarray
    lagrange: np.ndarray


@dataclass(frozen=True, eq=False)
class SharedWeights:
    """The kriging of all a roster's stations. Only the shape of its variogram counts."""

    roster: Roster
    # The roster's samples, with the covariates as this kriging takes them.
    samples: Samples
    variogram: Variogram
    drift: Drift
    solver: DenseSolver
    support: Support

    @property
    def is_steady(self) -> bool:
        solver = self.solver
        return not solver.ridge and solver.precision.max() * solver.covariance_model.c0 < _MOST_PRECISION

    def rows_of(self, samples: Samples, variogram: Variogram, drift: Drift) -> np.ndarray | None:
        """Where these samples stand on the roster; None unless its weights serve their kriging."""
        rows = self.roster.rows_at(samples.points)
        if (rows < 0).any() or not self.samples.layers.take(rows).equals(samples.layers):
            return None
        same_shape = np.isclose(variogram.psill_ratio, self.variogram.psill_ratio, rtol=1e-9, atol=0)
        return rows if same_shape and drift.products == self.drift.products else None

    def solve(
        self,
        places: Places,
        targets: Callable[[], tuple[Targets, np.ndarray]],
        known: Known,
        errors: bool,
        lagrange: bool,
    ) -> KrigingSolution | None:
        """In single precision. None if the weights can't serve."""
        solver, count = self.solver, len(self.samples)
        is_exact = known.noise < _NEGLIGIBLE_NOISE
        rows, values = known.rows[is_exact], known.values[is_exact]
        absent = np.setdiff1d(np.arange(count), rows, assume_unique=True)
        trust, heard = np.zeros((2, count))
        trust[known.rows[~is_exact]], heard[known.rows] = 1 / known.noise[~is_exact], known.values
        block = solver.root[absent] @ solver.root.T - solver.projection[absent] @ solver.projection.T
        whiten = np.empty((0, 0))
        if len(absent):
            factor, failed = lapack.dpotrf(block[:, absent] + np.diag(trust[absent]), lower=True)
            if failed or (factor.diagonal() ** 2 < 1e-6 * solver.precision[absent]).any():
                return None
            whiten = lapack.dtrtri(factor, lower=True)[0]
        weights = places.kept(self, 4 * (count + len(self.drift) + 3), lambda: self._weights(*targets()))
        if weights is None:
            return None
        filled = np.empty(count, np.float32)
        filled[rows] = values
        filled[absent] = whiten.T @ (whiten @ ((trust * heard)[absent] - block[:, rows] @ values))
        with single_threaded_blas():
            parts = [filled @ weights.of_stations]
            if errors:
                lost = product(whiten.astype(np.float32), weights.of_stations[absent])
                parts.append(weights.variance + np.einsum("ij,ij->j", lost, lost))
            if errors and lagrange:
                of_terms = product(
                    (whiten @ solver.projection[absent]).astype(np.float32), weights.wanted_terms
                )
                parts.append(weights.lagrange + np.einsum("ij,ij->j", lost, of_terms))
        if weights.known.all():
            return KrigingSolution(*parts)
        spread = np.full((len(parts), places.count), np.nan, np.float32)
        for whole, part in zip(spread, parts):
            whole[weights.known] = part
        return KrigingSolution(*spread)

    def _weights(self, targets: Targets, blank: np.ndarray) -> _Weights:
        solver, known = self.solver, ~blank
        scaled, wanted = targets.scaled[known], solver.unmix.T @ targets.terms[:, known]
        of_stations = np.empty((len(self.samples), len(scaled)), np.float32)
        variance, lagrange = np.empty((2, len(scaled)), np.float32)
        inverse = product(solver.root, solver.root.T)
        with single_threaded_blas():
            for part in chunks(len(scaled), _PLACES_PER_CHUNK) if len(scaled) else ():
                checkpoint()
                covariances = support_covariances(self.support, solver.scaled, scaled[part])
                simple = product(inverse, covariances)
                missing = wanted[:, part] - product(solver.projection.T, covariances)
                explained = np.einsum("ij,ij->j", simple, covariances) - np.einsum(
                    "ij,ij->j", missing, missing
                )
                of_stations[:, part] = simple + product(solver.projection, missing)
                variance[part] = self.support.variance - explained
                lagrange[part] = np.einsum("ij,ij->j", wanted[:, part], missing)
        return _Weights(known, of_stations, wanted.astype(np.float32), variance, lagrange)
