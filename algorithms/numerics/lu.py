"""LU factorisation in steps, so that Cancel is answered during a large one."""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas, lapack

from ..base.monitor import checkpoint

_AT_ONCE = 3200
_PANEL = 512


def factorise(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """What `scipy.linalg.lu_factor` gives, but without its warning about a singular matrix."""
    size = len(matrix)
    factors = np.array(matrix, order="F")
    if size <= _AT_ONCE:
        return lapack.dgetrf(factors, overwrite_a=True)[:2]
    pivots = np.empty(size, np.int32)
    for start in range(0, size, _PANEL):
        stop = min(start + _PANEL, size)
        panel, swaps, _ = lapack.dgetrf(factors[start:, start:stop])
        pivots[start:stop] = swaps + start
        factors = lapack.dlaswp(factors, pivots, k1=start, k2=stop - 1, overwrite_a=True)
        factors[start:, start:stop] = panel
        for left in range(stop, size, _PANEL):
            checkpoint()
            columns = factors[start:, left : left + _PANEL]
            columns[:_PANEL] = blas.dtrsm(1.0, panel[:_PANEL], columns[:_PANEL], lower=True, diag=True)
            columns[_PANEL:] -= (columns[:_PANEL].T @ panel[_PANEL:].T).T
    return factors, pivots
