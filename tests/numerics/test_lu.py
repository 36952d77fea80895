import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy.linalg import lu_factor

from isofield.algorithms.numerics import lu


def test_factorising_in_steps_equals_doing_it_at_once(monkeypatch):
    monkeypatch.setattr(lu, "_AT_ONCE", 10)
    monkeypatch.setattr(lu, "_PANEL", 16)
    matrix = np.random.default_rng(0).normal(size=(75, 75))
    (factors, pivots), (expected, swaps) = lu.factorise(matrix), lu_factor(matrix)
    assert_array_equal(pivots, swaps)
    assert_allclose(factors, expected, atol=1e-11)
