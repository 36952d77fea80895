"""Large products, and the inverse of a banded matrix."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import sparse

from isofield.algorithms.numerics import banded, blas


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_scipys_product_takes_arrays_in_any_order(dtype, monkeypatch):
    monkeypatch.setattr(blas, "_numpy_has_blas", lambda: False)
    first, second = np.random.default_rng(0).normal(size=(2, 12, 12)).astype(dtype)
    for left in (first[:5], first.T, first[::2], first[:0]):
        for right in (second, second[:7].T, second[:, ::3], second[0]):
            found = blas.product(left, right)
            assert found.dtype == dtype
            assert_allclose(found, np.einsum("ij,j...->i...", left, right), atol=1e-4)


def test_round_off_does_not_grow_along_a_wide_band():
    """A long thin plate that a few points hold."""
    along, across = (sparse.diags([1.0, -2, 1], [0, 1, 2], (count - 2, count)) for count in (120, 50))
    bending = sparse.kronsum(across.T @ across, along.T @ along)
    matrix = (bending + sparse.diags(300.0 * (np.arange(6000) % 61 == 0))).tocsr()
    factor, rows = banded.factorise(matrix), np.arange(0, 6000, 500)
    exact = banded.solve(factor, np.eye(6000)[:, rows])[rows, np.arange(len(rows))]
    assert_allclose(banded.inverse_within_band(factor)[rows, 0], exact, rtol=1e-8)
