"""Trend and Bézier surfaces, against least squares in their own bases."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import RectBivariateSpline
from scipy.stats import binom

import isofield
from support.data import wavy
from support.networks import hills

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
    assert isofield.fit(x, y, x * x * y - 5 * y, method).parameters["DEGREE"] == degree


@pytest.mark.parametrize(("count", "words"), [(5, "at least 6 stations"), (12, "too few lines or curves")])
def test_a_degree_that_the_points_cannot_fix_is_refused(count, words):
    angles = np.arange(count) / 2
    with pytest.raises(isofield.InputError, match=words):
        isofield.fit(np.cos(angles), np.sin(angles), angles, "trend", degree=2)


def test_a_default_bezier_shows_detail_and_stays_calm_in_empty_corners():
    x, y = np.random.default_rng(0).uniform(0, 1000, (2, 900))
    x, y = x[np.abs(x - y) < 450], y[np.abs(x - y) < 450]
    values = hills(x, y)
    tuned = isofield.fit(x, y, values, "bezier")
    plain = isofield.fit(x, y, values, "bezier", smoothing=0)
    errors = [np.std(each.leave_one_out().values - values) for each in (tuned, plain)]
    assert errors[0] < 0.8 * errors[1]
    corners = tuned.predict([x.min(), x.max()], [y.max(), y.min()]).values
    assert np.abs(corners).max() < np.abs(values).max() + 0.25 * np.ptp(values)
    again = isofield.fit(x, y, values, "bezier", **{k.lower(): v for k, v in tuned.parameters.items()})
    assert_allclose(again.predict(x, y).values, tuned.predict(x, y).values)


def test_a_smoothed_bezier_levels_off_beyond_the_stations_without_a_crease():
    x, y = np.random.default_rng(0).uniform(0, 1000, (2, 900))
    values = hills(x, y)
    surface = isofield.fit(x, y, values, "bezier", degree=10, smoothing=1e-4)
    far = surface.predict([-500, 1300, 500, 4000], [500, 1300, -200, -4000]).values
    assert np.abs(far - values.mean()).max() < np.ptp(values)
    across_the_edge = surface.predict(x.max() + np.array([-0.01, 0, 0.01]), np.full(3, 400.0)).values
    inner, outer = np.diff(across_the_edge)
    assert outer == pytest.approx(inner, rel=0.01)


def test_smoothing_weighs_the_bending_energy():
    """At the minimum of misfit + λ·energy, Σ residual · surface = λ·energy."""
    x, y, values = wavy(60)
    y = y / 2
    surface = isofield.fit(x, y, values, "bezier", degree=3, smoothing=0.01)
    east, north = np.linspace(x.min(), x.max(), 300), np.linspace(y.min(), y.max(), 300)
    cells = surface.predict(*(part.ravel() for part in np.meshgrid(east, north, indexing="ij"))).values
    u, v = east / np.ptp(x), north / np.ptp(x)
    spline = RectBivariateSpline(u, v, cells.reshape(300, 300))
    density = sum(times * spline(u, v, dx=dx, dy=2 - dx) ** 2 for dx, times in enumerate((1, 2, 1)))
    energy = RectBivariateSpline(u, v, density).integral(u[0], u[-1], v[0], v[-1])
    fitted = surface.predict(x, y).values
    assert (values - fitted) @ fitted == pytest.approx(0.01 * energy, rel=1e-4)
