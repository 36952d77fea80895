"""The inverse of a Cholesky factor, in panels, so that Cancel is answered during a large one."""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas, lapack

from ...base.monitor import checkpoint
from ...numerics.blas import product
from ...numerics.parallel import chunks

_PANEL = 192
# LAPACK is done with this many rows before Cancel would be missed.
_AT_ONCE = 2000


def invert_factor(matrix: np.ndarray, least_pivot: float) -> bool:
    """Overwrite C = L·Lᵀ with L⁻¹. False, leaving it spoilt, if a pivot falls to `least_pivot`."""
    if len(matrix) <= _AT_ONCE:
        upper, failed = lapack.dpotrf(matrix.T, overwrite_a=True)
        if failed or not upper.diagonal().min() ** 2 > least_pivot:
            return False
        matrix[:] = lapack.dtrtri(upper, overwrite_c=True)[0].T
        return True
    panels = chunks(len(matrix), _PANEL)
    for panel in panels:
        checkpoint()
        start, stop = panel.start, panel.stop
        matrix[start:, panel] -= product(matrix[start:, :start], matrix[panel, :start].T)
        factor, failed = lapack.dpotrf(matrix[panel, panel], lower=True)
        if failed or not factor.diagonal().min() ** 2 > least_pivot:
            return False
        matrix[stop:, panel] = blas.dtrsm(1.0, factor, matrix[stop:, panel].T, lower=True).T
        matrix[panel, panel], matrix[panel, stop:] = factor, 0.0
    for number, panel in enumerate(panels):
        checkpoint()
        start, factor = panel.start, np.asfortranarray(matrix[panel, panel])
        for columns in panels[:number]:
            matrix[panel, columns] = product(
                matrix[panel, columns.start : start], matrix[columns.start : start, columns]
            )
        matrix[panel, :start] = blas.dtrsm(-1.0, factor, matrix[panel, :start], lower=True)
        matrix[panel, panel] = lapack.dtrtri(factor, lower=True)[0]
    return True


def inverse_from(inverted: np.ndarray) -> np.ndarray:
    """C⁻¹ = L⁻ᵀ·L⁻¹, from what `invert_factor` leaves."""
    inverse = np.empty_like(inverted)
    for panel in chunks(len(inverted), _PANEL):
        checkpoint()
        inverse[panel, : panel.stop] = product(
            inverted[panel.start :, panel].T, inverted[panel.start :, : panel.stop]
        )
        inverse[: panel.start, panel] = inverse[panel, : panel.start].T
    return inverse
