"""Trend and Bézier surfaces, against least squares in their own bases."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import binom

import isofield
from support.data import wavy

PROBES = np.random.default_rng(9).uniform(100, 900, (2, 50))


def monomials(x, y):
    return np.column_stack([(x / 1000) ** i * (y / 1000) ** j for i in range(4) for j in range(4 - i)])


def bernstein(x, y):
    return np.column_stack(
        [binom.pmf(i, 3, x / 1000) * binom.pmf(j, 3, y / 1000) for i in range(4) for j in range(4)]
    )


@pytest.mark.parametrize(("method", "basis"), [("trend", monomials), ("bezier", bernstein)])
@pytest.mark.parametrize("count", [60, 25_000])
def test_it_is_the_least_squares_surface(method, basis, count):
    x, y, values = wavy(count)
    expected = basis(*PROBES) @ np.linalg.lstsq(basis(x, y), values, rcond=None)[0]
    assert_allclose(isofield.fit(x, y, values, method, degree=3).predict(*PROBES).values, expected, atol=1e-9)


def test_just_enough_points_are_interpolated():
    x, y, values = wavy(10)
    surface = isofield.fit(x, y, values, "trend", degree=3)
    assert_allclose(surface.predict(x, y).values, values, atol=1e-9)
    assert np.isnan(surface.leave_one_out().values).all()


@pytest.mark.parametrize(("method", "degree"), [("trend", 3), ("bezier", 2)])
def test_the_degree_of_a_polynomial_is_found(method, degree):
    x, y, _ = wavy(80)
    assert isofield.fit(x, y, x * x * y - 5 * y, method).parameters == {"DEGREE": degree}


@pytest.mark.parametrize(("count", "words"), [(5, "at least 6 stations"), (12, "too few lines or curves")])
def test_a_degree_that_the_points_cannot_fix_is_refused(count, words):
    angles = np.arange(count) / 2
    with pytest.raises(isofield.InputError, match=words):
        isofield.fit(np.cos(angles), np.sin(angles), angles, "trend", degree=2)
