"""Kriging with all stations.

With C⁻¹ = WᵀW and W·F = Q·R for the drift F, a place with covariances k and terms f has
a = W·k, b = Qᵀa and g = R⁻ᵀf. Its estimate is wᵀk + βᵀf, and its variance C₀₀ − |a|² + |g − b|².
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg import lapack

from ...base.errors import InputError
from ...base.language import tr
from ...base.memory import require_memory
from ...numerics.blas import product
from ...numerics.farfield import RadialSum
from ...numerics.neighbours import Neighbours
from ...numerics.parallel import chunks
from ...numerics.radial import tabulate
from ...variogram.covariance import CovarianceModel, covariances
from .cholesky import inverse_from, invert_factor
from .support import Support, support_covariances
from .system import KrigingSolution, Targets
from .variance import Forms, exact_totals, quick_totals

MOST_STATIONS = 15_000
# Below this share of the diagonal, a pivot is mostly round-off.
_LEAST_PIVOT = 1e-11
# Errors allowed, over the data's range: of the estimate, and from each far station in the standard error,
# with the degree of that far field.
_FOR_GRIDS, _FOR_SITES = (2e-5, 5e-5, 7), (1e-9, 4e-6, 9)
# Beyond this size of its entries, C⁻¹ would lose the variance in round-off: on grids, and at sites.
_MOST_CANCELLATION, _MOST_CANCELLATION_AT_SITES = 1e6, 1e4
_FEW_PLACES = 4096
_PAIRS_PER_CHUNK = 1 << 18
_ORIGIN = np.zeros((1, 1))


@dataclass(frozen=True, eq=False)
class DenseSolver:
    covariance_model: CovarianceModel
    points: np.ndarray
    # From `points` to `scaled` in a plane; None with more axes, where there is no far field.
    stretch: np.ndarray | None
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

    def solve(self, targets: Targets, support: Support, errors: bool, sill: float) -> KrigingSolution:
        spread = float(np.ptp(self.values)) or math.sqrt(sill) or 1.0
        of_values, of_errors, degree = _FOR_SITES if targets.grid is None else _FOR_GRIDS
        stretch = self.stretch if len(targets.scaled) > _FEW_PLACES else None
        if stretch is None:
            values = self._exact_sums(targets.scaled, support)
        else:
            values = self._quick_sums(targets, support, stretch, of_values * spread)
        values += self.coefficients @ targets.terms
        if not errors:
            return KrigingSolution(values)
        forms = Forms(self.scaled, support, self.projection, self.root, is_root=True)
        if stretch is None:
            totals = exact_totals(forms, targets.scaled)
        else:
            limit = _MOST_CANCELLATION_AT_SITES if targets.grid is None else _MOST_CANCELLATION
            if self.precision.max() * self.covariance_model.c0**2 < limit:
                forms = forms._replace(quadratic=self._inverse, is_root=False)
            sway = np.sqrt(sill * self.precision) / (of_errors * spread)
            totals = quick_totals(forms, targets.scaled, degree, sway)
        wanted = self.unmix.T @ targets.terms
        missing = wanted - totals[:-1]
        variance = support.variance - totals[-1] + np.einsum("ij,ij->j", missing, missing)
        return KrigingSolution(values, variance, np.einsum("ij,ij->j", wanted, missing))

    def _exact_sums(self, places: np.ndarray, support: Support) -> np.ndarray:
        parts = chunks(len(places), 1 + _PAIRS_PER_CHUNK // len(self.scaled))
        return np.concatenate(
            [self.weights @ support_covariances(support, self.scaled, places[part]) for part in parts]
        )

    def _quick_sums(
        self, targets: Targets, support: Support, stretch: np.ndarray, tolerance: float
    ) -> np.ndarray:
        sources = self.points - (support.offsets @ np.linalg.inv(stretch).T)[:, None]
        weights = np.outer(support.weights, self.weights).ravel()
        total = RadialSum(
            sources.reshape(-1, 2),
            weights,
            self._table,
            stretch=stretch,
            corner=self.covariance_model.is_compact,
        )
        sums = (
            total.at(targets.points, tolerance)
            if targets.grid is None
            else total.on_grid(targets.grid, tolerance)
        )
        sums = sums.ravel()
        if support.covariance_model.touching >= 0:
            places, stations = _touching(self.scaled, targets.scaled, support.covariance_model.touching)
            at_station, beside = (
                covariances(covariance_model, _ORIGIN, _ORIGIN).item()
                for covariance_model in (self.covariance_model, self.covariance_model.without_nugget())
            )
            sums[places] += (at_station - beside) * self.weights[stations]
        return sums

    @cached_property
    def _inverse(self) -> np.ndarray:
        return inverse_from(self.root.T)

    @cached_property
    def _table(self) -> np.ndarray:
        return tabulate(
            lambda lags: covariances(self.covariance_model.without_nugget(), _ORIGIN, lags[:, None])[0]
        )

    def leave_one_out(self, rows: np.ndarray) -> KrigingSolution:
        """Dubrule: the error is wᵢ / Pᵢᵢ and its variance 1 / Pᵢᵢ, where P is the bordered inverse."""
        projection = self.projection[rows]
        diagonal = self.precision[rows] - (projection**2).sum(axis=1)
        variance = 1 / np.where(diagonal > 1e-9 * self.precision[rows], diagonal, np.nan)
        lagrange = (self.terms[:, rows].T @ self.unmix * projection).sum(axis=1) * variance
        return KrigingSolution(self.values[rows] - self.weights[rows] * variance, variance, lagrange)

    def leave_out(self, out: np.ndarray, tested: np.ndarray) -> KrigingSolution | None:
        """Some of the stations that are `out`, from all the rest. None if the drift can't do without them.

        For a set S, the errors are (Pₛₛ)⁻¹ wₛ, and their covariance is (Pₛₛ)⁻¹.
        """
        root, projection = self.root[out], self.projection[out]
        factor, failed = lapack.dpotrf(product(root, root.T) - projection @ projection.T)
        if failed or (factor.diagonal() ** 2 < 1e-9 * self.precision[out]).any():
            return None
        own = np.searchsorted(out, tested), np.arange(len(tested))
        units = np.zeros((len(out), len(tested)))
        units[own] = 1.0
        columns = lapack.dpotrs(factor, units)[0]
        lagrange = (self.terms[:, tested].T @ self.unmix * (columns.T @ projection)).sum(axis=1)
        return KrigingSolution(self.values[tested] - self.weights[out] @ columns, columns[own], lagrange)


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
    require_memory(32.0 * count**2, cure)


def dense_solver(
    covariance_model: CovarianceModel,
    noise: np.ndarray,
    points: np.ndarray,
    stretch: np.ndarray | None,
    scaled: np.ndarray,
    terms: np.ndarray,
    values: np.ndarray,
    precisions: np.ndarray | None = None,
) -> DenseSolver:
    """`precisions` are those of a prior that draws the terms' coefficients towards 0."""
    require_room(len(scaled))
    root, ridge = _inverse_root(covariance_model, noise, scaled)
    prior = np.empty((0, len(terms))) if precisions is None else np.diag(np.sqrt(precisions))[precisions > 0]
    basis, triangle = np.linalg.qr(np.vstack([(terms @ root).T, prior]))
    precision, nothing = np.einsum("ij,ij->i", root, root), np.empty(0)
    factors = ridge, root, precision, root @ basis[: len(root)], np.linalg.inv(triangle)
    return DenseSolver(
        covariance_model, points, stretch, scaled, terms, *factors, nothing, nothing, nothing
    ).with_values(values)


def _inverse_root(
    covariance_model: CovarianceModel, noise: np.ndarray, scaled: np.ndarray
) -> tuple[np.ndarray, float]:
    """Wᵀ, and the least ridge with which the covariances could be factorised."""
    matrix = np.empty((len(scaled), len(scaled)))
    for ridge in (0.0, *(covariance_model.c0 * 10.0 ** np.arange(-10, 1, 2))):
        covariances(covariance_model, scaled, scaled, matrix)
        np.fill_diagonal(matrix, covariance_model.c0 + ridge + noise)
        if invert_factor(matrix, _LEAST_PIVOT * covariance_model.c0):
            break
    return matrix.T, float(ridge)


def _touching(stations: np.ndarray, places: np.ndarray, square: float) -> tuple[np.ndarray, np.ndarray]:
    """The places that lie on a station, and those stations."""
    radius, lines = math.sqrt(square), np.append(np.sort(stations[:, 0]), np.inf)
    aligned = np.flatnonzero(lines[np.searchsorted(lines, places[:, 0] - radius)] <= places[:, 0] + radius)
    if len(aligned) == 0:
        return aligned, aligned
    nearest, distances = (part[:, 0] for part in Neighbours(stations).nearest(places[aligned], 1))
    return aligned[distances <= radius], nearest[distances <= radius]
