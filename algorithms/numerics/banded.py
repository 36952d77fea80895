"""Symmetric banded systems. A band is stored as `band[j, d]` = entry (j + d, j)."""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import as_strided
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded, lapack

from ..base.monitor import checkpoint
from .blas import product
from .parallel import chunks

_STRIP = 48


def factorise(matrix: sparse.spmatrix, bandwidth: int | None = None) -> np.ndarray:
    """The lower Cholesky factor. Raises LinAlgError unless the matrix is positive definite."""
    lower = sparse.tril(matrix, format="coo")
    bandwidth = int((lower.row - lower.col).max()) if bandwidth is None else bandwidth
    band = np.zeros((matrix.shape[0], bandwidth + 1))
    band[lower.col, lower.row - lower.col] = lower.data
    return cholesky_banded(band.T, overwrite_ab=True, lower=True, check_finite=False).T


def solve(factor: np.ndarray, right: np.ndarray) -> np.ndarray:
    return cho_solve_banded((factor.T, True), right, check_finite=False)


def inverse_within_band(factor: np.ndarray) -> np.ndarray:
    """The inverse's entries inside the band, for the cost of the factorisation (Takahashi et al. 1973).

    Each strip of columns of Z = A⁻¹ follows from the square Z₂₂ after it. With M = L₂₁ L₁₁⁻¹,
    Z₂₁ = −Z₂₂ M and Z₁₁ = L₁₁⁻ᵀ L₁₁⁻¹ − Z₂₁ᵀ M.
    """
    width = factor.shape[1]
    inverse = np.empty_like(factor)
    # Past the last row it stays 0, which also cancels what the factor holds there.
    after = np.zeros((width - 1, width - 1))
    for part in reversed(chunks(len(factor), _STRIP)):
        checkpoint()
        count = part.stop - part.start
        strip = np.zeros((count, count + width - 1))
        _band_of(strip, width)[:] = factor[part]
        root = lapack.dtrtri(strip[:, :count])[0]
        multipliers = root @ strip[:, count:]
        strip[:, count:] = -product(multipliers, after)
        own = root @ root.T - multipliers @ strip[:, count:].T
        # Round-off that isn't symmetric would grow from strip to strip.
        strip[:, :count] = (own + own.T) / 2
        inverse[part] = _band_of(strip, width)
        after = np.block([[strip], [strip[:, count:].T, after]])[: width - 1, : width - 1]
    return inverse


def _band_of(strip: np.ndarray, width: int) -> np.ndarray:
    """A view of `width` entries of each row, from its diagonal on."""
    return as_strided(strip, (len(strip), width), (sum(strip.strides), strip.strides[1]))


def quadratic_forms(band: np.ndarray, columns: np.ndarray, values: np.ndarray) -> np.ndarray:
    """vᵀ M v for each sparse row v, whose `columns` lie within one bandwidth."""
    first, second = columns[:, :, None], columns[:, None, :]
    return np.einsum("ri,rij,rj->r", values, band[np.minimum(first, second), np.abs(first - second)], values)
