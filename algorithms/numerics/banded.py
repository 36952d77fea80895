"""Symmetric banded systems. A band is stored as `band[j, d]` = entry (j + d, j)."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded

from ..base.monitor import checkpoint
from .jit import jit
from .parallel import chunks


def factorise(matrix: sparse.spmatrix, bandwidth: int) -> np.ndarray:
    """The lower Cholesky factor. Raises LinAlgError unless the matrix is positive definite."""
    lower = sparse.tril(matrix, format="coo")
    band = np.zeros((matrix.shape[0], bandwidth + 1))
    band[lower.col, lower.row - lower.col] = lower.data
    return cholesky_banded(band.T, overwrite_ab=True, lower=True, check_finite=False).T


def solve(factor: np.ndarray, right: np.ndarray) -> np.ndarray:
    return cho_solve_banded((factor.T, True), right, check_finite=False)


def inverse_within_band(factor: np.ndarray) -> np.ndarray:
    """The inverse's entries inside the band, for the cost of the factorisation."""
    inverse = np.zeros_like(factor)
    for part in reversed(chunks(len(factor), 2048)):
        checkpoint()
        _takahashi(factor, inverse, part.start, part.stop)
    return inverse


def quadratic_forms(band: np.ndarray, columns: np.ndarray, values: np.ndarray) -> np.ndarray:
    """vᵀ M v for each sparse row v, whose `columns` lie within one bandwidth."""
    first, second = columns[:, :, None], columns[:, None, :]
    return np.einsum("ri,rij,rj->r", values, band[np.minimum(first, second), np.abs(first - second)], values)


@jit(fast=True)
def _takahashi(factor: np.ndarray, inverse: np.ndarray, start: int, stop: int) -> None:
    """Column j of Z = A⁻¹ from those after it: z = −Z l and Zⱼⱼ = 1/Lⱼⱼ² − l·z, with l = L[j+1:, j]/Lⱼⱼ."""
    size, width = factor.shape
    for column in range(stop - 1, start - 1, -1):
        reach = min(width, size - column)
        pivot, own, result = factor[column, 0], factor[column], inverse[column]
        for below in range(1, reach):
            known, rest, target = inverse[column + below, 1:], own[below + 1 :], result[below + 1 :]
            weight = own[below] / pivot
            total = inverse[column + below, 0] * own[below]
            for step in range(reach - below - 1):
                total += known[step] * rest[step]
                target[step] -= known[step] * weight
            result[below] -= total / pivot
        total = 1 / pivot
        for below in range(1, reach):
            total -= own[below] * result[below]
        result[0] = total / pivot
