"""Each lattice method against published values, SciPy and its plain formula."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import (
    BarycentricInterpolator,
    CubicHermiteSpline,
    CubicSpline,
    RegularGridInterpolator,
)

import isofield
from support.data import reference
from support.lattices import NAMES, fit_nodes, hills, nodes_of
from support.surfaces import log_error, sampled

COLUMNS, ROWS = np.array([0, 1, 2.5, 3.1, 5, 7.7, 9]), np.array([-2, 0, 0.7, 3, 4.4])
ALONG, DOWN = np.linspace(0, 9, 23), np.linspace(-2, 4.4, 17)[:, None]


def noise(x, y):
    return np.random.default_rng(0).normal(size=x.shape)


def assert_is_tensor_product(name, along_one_axis, **options):
    across = along_one_axis(ROWS, nodes_of(COLUMNS, ROWS, noise)[2])(DOWN.ravel())
    expected = along_one_axis(COLUMNS, across.T)(ALONG).T
    assert_allclose(
        fit_nodes(name, COLUMNS, ROWS, noise, **options).predict(ALONG, DOWN).values, expected, atol=1e-11
    )


def test_the_bilinear_textbook_value():
    surface = isofield.fit([14, 15, 14, 15], [20, 20, 21, 21], [91, 210, 162, 95], method="bilinear")
    assert_allclose(surface.predict(14.5, 20.2).values, 146.1)


def test_bilinear_is_scipys():
    assert_is_tensor_product("bilinear", lambda lines, nodes: RegularGridInterpolator([lines], nodes))


def test_bicubic_is_hermite_with_the_slopes_of_three_point_parabolas():
    def hermite(lines, nodes):
        firsts = np.clip(np.arange(len(lines)) - 1, 0, len(lines) - 3)
        slopes = [
            np.polyfit(lines[k : k + 3] - line, nodes[k : k + 3], 2)[1] for k, line in zip(firsts, lines)
        ]
        return CubicHermiteSpline(lines, nodes, slopes)

    assert_is_tensor_product("bicubic", hermite)


@pytest.mark.parametrize(("ends", "theirs"), [("natural",) * 2, ("clamped",) * 2, ("notaknot", "not-a-knot")])
def test_the_spline_is_scipys(ends, theirs):
    assert_is_tensor_product("bicubicspline", lambda *data: CubicSpline(*data, bc_type=theirs), ends=ends)


def test_tensor_lagrange_is_scipys():
    assert_is_tensor_product("tensorlagrange", BarycentricInterpolator)


@pytest.mark.parametrize("lobes", [1, 2, 3, 8])
def test_lanczos_is_the_normalised_windowed_sinc(lobes):
    def weights(places, lines):
        steps = (places.reshape(-1, 1) - lines) / (lines[1] - lines[0])
        kernel = np.sinc(steps) * np.sinc(steps / lobes) * (np.abs(steps) < lobes)
        return kernel / kernel.sum(axis=1, keepdims=True)

    columns, rows = np.linspace(0, 9, 12), np.linspace(-2, 4.4, 9)
    expected = weights(DOWN, rows) @ nodes_of(columns, rows, noise)[2] @ weights(ALONG, columns).T
    surface = fit_nodes("lanczos", columns, rows, noise, lobes=lobes)
    assert_allclose(surface.predict(ALONG, DOWN).values, expected, atol=1e-11)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("shape", [(2, 2), (2, 3), (7, 4)])
def test_nodes_keep_their_values(name, shape):
    x, y, values = nodes_of(0.1 * np.arange(shape[0]), 5e6 + 0.3 * np.arange(shape[1]), noise)
    assert_allclose(isofield.fit(x, y, values, method=name).predict(x, y).values, values, atol=1e-12)


@pytest.mark.parametrize(
    ("name", "degree"), [("bilinear", 1), ("bicubic", 2), ("bicubicspline", 3), ("tensorlagrange", 4)]
)
def test_polynomials_are_reproduced(name, degree):
    def polynomial(x, y):
        return (x / 4 - 1) ** degree * (y / 3 + 1) ** degree + x - y

    surface = fit_nodes(name, COLUMNS, ROWS, polynomial)
    assert_allclose(surface.predict(ALONG, DOWN).values, polynomial(ALONG, DOWN), atol=1e-10)


@pytest.mark.parametrize(("name", "order"), [("bilinear", 2), ("bicubic", 3), ("bicubicspline", 4)])
def test_errors_fall_at_the_methods_order(name, order):
    x, y = np.random.default_rng(0).uniform(0, 9, (2, 5000))
    coarse, fine = (
        np.abs(
            fit_nodes(name, *[np.linspace(0, 9, count)] * 2, hills).predict(x, y).values - hills(x, y)
        ).mean()
        for count in (61, 121)
    )
    assert np.log2(coarse / fine) == pytest.approx(order, abs=0.3)


@pytest.mark.parametrize(("name", "continuous"), [("bilinear", 0), ("bicubic", 1), ("bicubicspline", 2)])
def test_just_so_many_derivatives_are_continuous_across_a_line(name, continuous):
    surface, steps = fit_nodes(name, COLUMNS, ROWS, noise), np.linspace(0, 0.5, 4)
    left, right = (
        np.polyfit(way * steps, surface.predict(3.1 + way * steps, 1.9).values, 3) for way in (-1, 1)
    )
    jumps = np.abs(left - right)[::-1]
    assert jumps[: continuous + 1].max() < 1e-9
    assert jumps[continuous + 1] > 0.01


@pytest.mark.parametrize(("name", "published"), [("bilinear", 6.05e-7), ("bicubic", 5.42e-12)])
def test_the_integrated_errors_of_hernandez_and_leon(name, published):
    def function(x, y):
        return np.sin(2 * x) * (x * x - x * y + y * y)

    lines = np.linspace(0, 4, 401)
    roots, weights = np.polynomial.legendre.leggauss(4)
    places, weights = (lines[:-1, None] + 0.005 * (roots + 1)).ravel(), np.tile(0.005 * weights, 400)
    values = fit_nodes(name, lines, lines, function).predict(places, places[:, None]).values
    integral = weights @ (values - function(places, places[:, None])) ** 2 @ weights
    # The bilinear figure is 1% above its exact value, h⁴ ∫ (fxx² + fyy²)/120 + fxx fyy/72 = 5.993e-7.
    assert integral == pytest.approx(published, rel=0.01, abs=0)


def test_the_published_errors_of_tensor_lagrange():
    table = reference("published_errors")
    ours = [
        log_error(number, isofield.fit(*sampled(number, n), method="tensorlagrange"))
        for number, n in zip(table.function, table.n)
    ]
    # Below -10 is rounding noise.
    assert_allclose(np.maximum(ours, -10), np.maximum(table.tensor_lagrange, -10), rtol=0, atol=0.001)


def test_tensor_lagrange_warns_of_many_even_lines_and_refuses_far_more():
    def runge(x, y):
        return 1 / (1 + 25 * x * x) + y

    assert fit_nodes("tensorlagrange", np.linspace(-1, 1, 7), [0, 1], runge).warnings == []
    assert "Runge" in fit_nodes("tensorlagrange", np.linspace(-1, 1, 15), [0, 1], runge).warnings[0]
    for count in (70, 5000):
        with pytest.raises(isofield.InputError, match="bicubicspline"):
            fit_nodes("tensorlagrange", np.linspace(-1, 1, count), [0, 1], runge)
    chebyshev = fit_nodes("tensorlagrange", np.cos(np.linspace(0, np.pi, 120)), [0, 1], runge)
    assert chebyshev.warnings == []
    assert_allclose(chebyshev.predict(ALONG / 10, 0.5).values, runge(ALONG / 10, 0.5), atol=1e-9)
