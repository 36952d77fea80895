"""The kriging system of one patch, in the notation of `dense`. It is small, and is made when it is needed."""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas, lapack

from ...numerics.parallel import chunks
from ...variogram.covariance import CovarianceModel, covariances
from .moving_neighbourhood import StationArrays
from .support import Support, support_covariances

# Over C(0): what every patch adds to its diagonal, and what it tries next if it can't be factorised.
_RIDGES = 10.0 ** np.arange(-12, 1, 2)
_ENTRIES_PER_CHUNK = 1 << 16


class PatchSystem:
    """Its results are rows of the residual's estimate, the variance and the Lagrange term."""

    def __init__(self, stations: StationArrays, prior: np.ndarray, members: np.ndarray) -> None:
        """`prior` is the precision with which the patch's drift is held to the overall one."""
        self.scaled, self.carried = stations.scaled[members], stations.carried[members]
        self.factor = _factorised(stations.covariance_model, stations.noise[members], self.scaled)
        whitened = blas.dtrsm(1.0, self.factor, self.carried, lower=True)
        drift, residuals = whitened[:, :-1], whitened[:, -1]
        self.unmix = _inverse_root(drift.T @ drift + prior)
        self.basis = drift @ self.unmix
        along = residuals @ self.basis
        self.coefficients = self.unmix @ along
        self.weights = blas.dtrsv(self.factor, residuals - self.basis @ along, lower=True, trans=1)

    def solve(self, scaled: np.ndarray, terms: np.ndarray, support: Support, errors: bool) -> np.ndarray:
        out = np.empty((3 if errors else 1, len(scaled)))
        whiten, triangle = blas.dtrsm, self.factor
        if errors and len(scaled) > len(self.scaled):
            # Multiplying is quicker than solving, which soon pays for the inverse.
            whiten, triangle = blas.dtrmm, lapack.dtrtri(self.factor, lower=True)[0]
        for part in chunks(len(scaled), 1 + _ENTRIES_PER_CHUNK // len(self.scaled)):
            between = support_covariances(support, self.scaled, scaled[part]).T
            out[0, part] = blas.dgemv(1.0, between, self.weights) + self.coefficients @ terms[:, part]
            if errors:
                whitened = whiten(1.0, triangle, between, side=1, lower=True, trans_a=1, overwrite_b=True)
                wanted = terms[:, part].T @ self.unmix
                missing = wanted - whitened @ self.basis
                out[1, part] = support.variance - _row_dots(whitened, whitened) + _row_dots(missing, missing)
                out[2, part] = _row_dots(wanted, missing)
        return out

    def leave_one_out(self, ranks: np.ndarray) -> np.ndarray:
        """Dubrule's formula, for the members at these positions."""
        picks = np.zeros((len(self.scaled), len(ranks)), order="F")
        picks[ranks, np.arange(len(ranks))] = 1.0
        whitened = blas.dtrsm(1.0, self.factor, picks, lower=True, overwrite_b=True).T
        projection = whitened @ self.basis
        variance = 1 / (_row_dots(whitened, whitened) - _row_dots(projection, projection))
        lagrange = _row_dots(self.carried[ranks, :-1] @ self.unmix, projection) * variance
        return np.array([self.carried[ranks, -1] - self.weights[ranks] * variance, variance, lagrange])


def _factorised(covariance_model: CovarianceModel, noise: np.ndarray, scaled: np.ndarray) -> np.ndarray:
    """L, in the lower triangle."""
    for ridge in _RIDGES:
        matrix = covariances(covariance_model, scaled, scaled)
        np.fill_diagonal(matrix, covariance_model.c0 * (1 + ridge) + noise)
        factor, failed = lapack.dpotrf(matrix.T, lower=True, overwrite_a=True, clean=False)
        if not failed:
            break
    return factor


def _inverse_root(matrix: np.ndarray) -> np.ndarray:
    """R⁻¹, where RᵀR is the matrix. About a known mean it is empty, which LAPACK refuses."""
    return lapack.dtrtri(lapack.dpotrf(matrix)[0])[0] if len(matrix) else matrix


def _row_dots(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->i", first, second)
