"""The inverse Cholesky factor, at once and in panels, against NumPy's."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from isofield.algorithms.methods.kriging import cholesky


@pytest.mark.parametrize("at_once", [0, 100])
def test_it_inverts_the_factor_and_notices_a_singular_matrix(monkeypatch, at_once):
    monkeypatch.setattr(cholesky, "_AT_ONCE", at_once)
    monkeypatch.setattr(cholesky, "_PANEL", 16)
    root = np.random.default_rng(0).normal(size=(50, 80))
    matrix = root @ root.T
    inverted = matrix.copy()
    assert cholesky.invert_factor(inverted, 1e-9)
    assert_allclose(inverted, np.linalg.inv(np.linalg.cholesky(matrix)), atol=1e-12)
    assert_allclose(cholesky.inverse_from(inverted), np.linalg.inv(matrix), atol=1e-12)
    assert not cholesky.invert_factor(root[:, :30] @ root[:, :30].T, 1e-9)
