"""The equations [[K + λI, P], [Pᵀ, 0]] · (w, c) = (f, 0), for one large set of points or many small ones."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import lu_solve

from ...base.monitor import checkpoint
from ...numerics.lu import factorise
from ...numerics.parallel import chunks
from .basis import MOST_TERMS, Basis

# A solution must meet its equations to this share of the data's range.
ACCURACY = 1e-6
# Polynomial terms with a smaller relative singular value, as when the points are in a line, are left at 0.
LEAST_SINGULAR_VALUE = 1e-6
# What is added to the diagonal in turn, as a share of the kernel's size, until that accuracy is reached.
_RIDGES = 10.0 ** np.arange(-13, 2, 2)
_FLOPS_PER_STEP = 5e9


class RadialSolution(NamedTuple):
    """For each set. The polynomial is of offsets from `centres`, in metres."""

    weights: np.ndarray
    coefficients: np.ndarray
    centres: np.ndarray
    # What had to be added to the diagonal, and the largest misfit that is left.
    ridges: np.ndarray
    misfits: np.ndarray


def centred(points: np.ndarray, present: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each set's offsets from its centroid over its radius, then those centroids and radii."""
    centres = (points * present[..., None]).sum(axis=1) / present.sum(axis=1, keepdims=True)
    offsets = (points - centres[:, None]) * present[..., None]
    radii = np.sqrt(np.einsum("sik,sik->si", offsets, offsets).max(axis=1))
    radii[radii == 0] = 1
    return offsets / radii[:, None, None], centres, radii


class System:
    """`points` is (sets, m, 3). `present` and `diagonal` are (sets, m); absent points only pad a set."""

    def __init__(self, basis: Basis, points: np.ndarray, present: np.ndarray, diagonal: np.ndarray) -> None:
        self._given = basis, points, present, diagonal
        offsets, self._centres, radii = centred(points, present)
        terms = basis.terms(offsets) * present[..., None]
        # An orthonormal P keeps the system solvable, and well scaled, wherever the points lie.
        border, singular, right = np.linalg.svd(terms, full_matrices=False)
        kept = singular > LEAST_SINGULAR_VALUE * singular[:, :1]
        border *= kept[:, None]
        sets, count, extra = border.shape
        self._matrices = matrices = np.zeros((sets, count + extra, count + extra))
        basis.fill(points, matrices)
        padded, row = np.nonzero(~present)
        matrices[padded, row] = matrices[padded, :, row] = 0
        self._sizes = sizes = np.maximum(matrices.max(axis=(1, 2)), -matrices.min(axis=(1, 2)))
        sizes[sizes == 0] = 1
        matrices[:, :count, count:] = border * sizes[:, None, None]
        matrices[:, count:, :count] = matrices[:, :count, count:].swapaxes(1, 2)
        along = np.arange(count + extra)
        matrices[:, along, along] += np.hstack(
            [np.where(present, diagonal, sizes[:, None]), ~kept * sizes[:, None]]
        )
        gains = kept * sizes[:, None] / np.where(kept, singular, 1)
        self._to_coefficients = (
            right * gains[..., None] / basis.terms(np.repeat(radii[:, None, None], 3, axis=2))
        )
        # Without such a point the polynomial loses a term, and the closed form for leaving it out fails.
        self._pivotal = (border**2).sum(axis=2) > 1 - 1e-7

    def solve(self, values: np.ndarray, spread: float) -> tuple[RadialSolution, System]:
        """The solution for (sets, m) values of range `spread`, and the system with any ridge it needed."""
        basis, points, present, diagonal = self._given
        sets, count = values.shape
        means = (values * present).sum(axis=1) / present.sum(axis=1) * (basis.degree >= 0)
        right_hand_side = np.zeros((*self._matrices.shape[:2], 1))
        right_hand_side[:, :count, 0] = (values - means[:, None]) * present
        system = self
        ridges = np.zeros(sets)
        for ridge in (*_RIDGES, None):
            checkpoint()
            with np.errstate(all="ignore"):
                unknowns = system._inverse_times(right_hand_side)
                misfits = np.abs(system._matrices @ unknowns - right_hand_side).max(axis=(1, 2))
            failed = ~(misfits <= ACCURACY * spread)
            if ridge is None or not failed.any():
                break
            ridges[failed] = ridge * self._sizes[failed]
            system = System(basis, points, present, diagonal + ridges[:, None])
        coefficients = np.zeros((sets, MOST_TERMS))
        found = (unknowns[:, count:] * self._to_coefficients).sum(axis=1)
        coefficients[:, : found.shape[1]] = found
        coefficients[:, 0] += means
        return RadialSolution(
            unknowns[:, :count, 0].copy(), coefficients, self._centres, ridges, misfits
        ), system

    def inverse_diagonal(self, rows: np.ndarray) -> np.ndarray:
        """(A⁻¹)ᵢᵢ for the (sets, r) `rows`, so that wᵢ over it is the error with point i left out."""
        sets, size = self._matrices.shape[:2]
        diagonal = np.empty(rows.shape)
        each = np.arange(sets)[:, None]
        for part in chunks(rows.shape[1], 1 + int(_FLOPS_PER_STEP / size**2)):
            checkpoint()
            ones = each, rows[:, part], np.arange(part.stop - part.start)
            units = np.zeros((sets, size, part.stop - part.start))
            units[ones] = 1
            diagonal[:, part] = self._inverse_times(units)[ones]
        return np.where(self._pivotal[each, rows] | (diagonal == 0), np.nan, diagonal)

    def _inverse_times(self, columns: np.ndarray) -> np.ndarray:
        if len(self._matrices) == 1:
            # SciPy shifts the pivots in place while it solves, so threads must not share them.
            factors, pivots = self._factors
            return lu_solve((factors, pivots.copy()), columns[0], check_finite=False)[None]
        try:
            return np.linalg.solve(self._matrices, columns)
        except np.linalg.LinAlgError:
            regular = np.linalg.slogdet(self._matrices)[0] != 0
            solved = np.full(columns.shape, np.nan)
            solved[regular] = np.linalg.solve(self._matrices[regular], columns[regular])
            return solved

    @cached_property
    def _factors(self) -> tuple[np.ndarray, np.ndarray]:
        return factorise(self._matrices[0].T)
