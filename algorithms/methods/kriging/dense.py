"""Kriging with all stations.

With C⁻¹ = WᵀW and W·F = Q·R for the drift F, a place with covariances k and terms f has
a = W·k, b = Qᵀa and g = R⁻ᵀf. Its estimate is wᵀk + βᵀf, and its variance C₀₀ − |a|² + |g − b|².
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import lapack

from ...base.errors import InputError
from ...base.language import tr
from ...base.memory import require_memory
from ...base.monitor import checkpoint
from .covariance import Law, covariances
from .quadtree import Sums, exact_sums, quick_sums
from .support import Support
from .system import Solution, Targets

MOST_STATIONS = 15_000
# Below this share of the diagonal, a pivot is mostly round-off.
_LEAST_PIVOT = 1e-11
# The degree of the far field, and the error that one station may bring, over the data's range.
_FOR_GRIDS, _FOR_SITES = (10, 1e-6), (16, 1e-9)
_FEW_PLACES = 4096


@dataclass(frozen=True, eq=False)
class DenseSolver:
    scaled: np.ndarray
    terms: np.ndarray
    ridge: float
    root: np.ndarray  # Wᵀ
    precision: np.ndarray  # the diagonal of C⁻¹
    projection: np.ndarray  # WᵀQ
    unmix: np.ndarray  # R⁻¹
    values: np.ndarray
    weights: np.ndarray
    coefficients: np.ndarray

    @property
    def quick_rows(self) -> int:
        return len(self.values)

    def with_values(self, values: np.ndarray) -> DenseSolver:
        along = values @ self.projection
        weights = self.root @ (values @ self.root) - self.projection @ along
        return replace(self, values=values, weights=weights, coefficients=self.unmix @ along)

    def solve(self, targets: Targets, support: Support, errors: bool, sill: float) -> Solution:
        linear = np.column_stack([self.weights, self.projection]) if errors else self.weights[:, None]
        sums = Sums(self.scaled, support, linear, self.root if errors else None)
        if len(targets.scaled) <= _FEW_PLACES or self.scaled.shape[1] != 2:
            totals = exact_sums(sums, targets.scaled)
        else:
            degree, share = _FOR_SITES if targets.grid is None else _FOR_GRIDS
            sway = np.maximum(np.abs(self.weights), np.sqrt(sill * self.precision) if errors else 0.0)
            spread = float(np.ptp(self.values)) or math.sqrt(sill) or 1.0
            totals = quick_sums(sums, targets.scaled, degree, sway / (share * spread))
        values = totals[0] + self.coefficients @ targets.terms
        if not errors:
            return Solution(values)
        wanted = self.unmix.T @ targets.terms
        missing = wanted - totals[1:-1]
        variance = support.variance - totals[-1] + np.einsum("ij,ij->j", missing, missing)
        return Solution(values, variance, np.einsum("ij,ij->j", wanted, missing))

    def leave_one_out(self, rows: np.ndarray) -> Solution:
        """Dubrule's closed form: the error is wᵢ / Pᵢᵢ and its variance 1 / Pᵢᵢ, of the bordered inverse P."""
        projection = self.projection[rows]
        diagonal = self.precision[rows] - (projection**2).sum(axis=1)
        variance = 1 / np.where(diagonal > 1e-9 * self.precision[rows], diagonal, np.nan)
        lagrange = (self.terms[:, rows].T @ self.unmix * projection).sum(axis=1) * variance
        return Solution(self.values[rows] - self.weights[rows] * variance, variance, lagrange)


def require_room(count: int) -> None:
    """Refuse a global system that would take too long or too much memory."""
    cure = tr("Set NEIGHBOURS to about 32, or leave it empty.")
    if count > MOST_STATIONS:
        raise InputError(
            tr(
                "Kriging with all stations at once takes at most {limit:,}, and there are {count:,}. {cure}",
                limit=MOST_STATIONS,
                count=count,
                cure=cure,
            )
        )
    require_memory(24.0 * count**2, cure)


def dense_solver(law: Law, scaled: np.ndarray, terms: np.ndarray, values: np.ndarray) -> DenseSolver:
    require_room(len(scaled))
    root, ridge = _inverse_root(law, scaled)
    basis, triangle = np.linalg.qr((terms @ root).T)
    precision, nothing = np.einsum("ij,ij->i", root, root), np.empty(0)
    geometry = scaled, terms, ridge, root, precision, root @ basis, np.linalg.inv(triangle)
    return DenseSolver(*geometry, nothing, nothing, nothing).with_values(values)


def _inverse_root(law: Law, scaled: np.ndarray) -> tuple[np.ndarray, float]:
    """Wᵀ, and the least ridge with which the covariances could be factorised."""
    for ridge in (0.0, *(law.top * 10.0 ** np.arange(-10, 1, 2))):
        checkpoint()
        matrix = covariances(law, scaled, scaled)
        np.fill_diagonal(matrix, law.top + ridge)
        factor, failed = lapack.dpotrf(matrix.T, lower=True, overwrite_a=True)
        if not failed and factor.diagonal().min() ** 2 > _LEAST_PIVOT * law.top:
            break
    checkpoint()
    return lapack.dtrtri(factor, lower=True, overwrite_c=True)[0].T, float(ridge)
