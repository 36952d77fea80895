"""Predictions, rasters and leave-one-out against the plain formulas."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.samples import Sites, Tile
from isofield.algorithms.methods.rendering import render_tiled
from isofield.algorithms.methods.surface import Surface
from support.stock import stock_packages
from support.successive_correction import clustered, fit, on_globe, plain_barnes, plain_cressman, uniform

PLAIN = {"cressman": plain_cressman, "barnes": plain_barnes}
EXACT_CASES = [
    ("cressman", {"RADIUS": 90.0, "PASSES": 1}),
    ("cressman", {"RADIUS": 300.0, "PASSES": 4, "SHRINK": 0.5}),
    ("cressman", {"RADIUS": 120.0, "PASSES": 2, "SHRINK": 0.7, "MIN_POINTS": 4}),
    ("barnes", {"SIGMA": 4.0, "PASSES": 2, "GAMMA": 1.0}),
    ("barnes", {"SIGMA": 30.0, "PASSES": 1}),
    ("barnes", {"SIGMA": 120.0, "PASSES": 5, "GAMMA": 0.2}),
]
FAST_CASES = [
    ("fastbarnes", {"SIGMA": 5.0, "PASSES": 2, "GAMMA": 0.5}),
    ("fastbarnes", {"SIGMA": 40.0, "PASSES": 1, "CONVOLUTIONS": 1}),
    ("fastbarnes", {"SIGMA": 120.0, "PASSES": 4, "GAMMA": 0.2}),
]


@pytest.mark.usefixtures("form")
def test_cressmans_published_value():
    x, y = [-183.99, -180.54, -177.85, -175.69], [-8743.41, -8696.41, -8740.41, -8741.22]
    surface = isofield.fit(x, y, [17, 16.5, 20, 15], method="cressman", radius=25, passes=1)
    assert surface.predict(-183.33, -8752.13).values == pytest.approx(17.321735, abs=1e-6)


@pytest.mark.usefixtures("form")
def test_barnes_between_two_stations():
    surface = isofield.fit([0, 100], [0, 0], [0, 10], method="barnes", sigma=50, passes=1)
    values = surface.predict([0, -175, -175.01], [0, 0, 0]).values
    assert values[0] == pytest.approx(1.192029, abs=1e-6)
    assert list(np.isnan(values)) == [False, False, True]


@pytest.mark.parametrize("layout", [uniform, clustered])
@pytest.mark.parametrize(("name", "options"), EXACT_CASES)
@pytest.mark.usefixtures("form")
def test_predictions_are_the_plain_formula(name, options, layout):
    points, values = layout(400)
    places = np.random.default_rng(1).uniform(-200, 1200, (1500, 2))
    predicted = fit(name, points, values, **options).predict(Sites(places)).values
    assert_allclose(predicted, PLAIN[name](points, values, places, **options), rtol=0, atol=1e-9)


def test_barnes_through_windows_of_a_lattice_too_large_to_keep():
    points, values = clustered(400)
    places = points[np.argmax(points[:, 0] < 500) + 20] + np.random.default_rng(1).normal(0, 6, (9000, 2))
    options = {"SIGMA": 2.0, "PASSES": 1}
    predicted = fit("barnes", points, values, **options).predict(Sites(places)).values
    assert_allclose(predicted, plain_barnes(points, values, places, **options), rtol=0, atol=1e-9)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("cressman", {"RADIUS": 3e6, "PASSES": 3, "SHRINK": 0.6}),
        ("barnes", {"SIGMA": 9e5, "PASSES": 3, "GAMMA": 0.3}),
    ],
)
def test_chords_of_the_globe(name, options):
    (points, values), (places, _) = on_globe(200), on_globe(300, seed=1)
    surface, rows = fit(name, points, values, **options), np.arange(0, 200, 20)
    expected = PLAIN[name](points, values, places, **options)
    assert_allclose(surface.predict(Sites(places)).values, expected, rtol=0, atol=1e-9)
    assert_allclose(
        surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, atol=1e-8
    )


@pytest.mark.parametrize("layout", [uniform, clustered])
@pytest.mark.parametrize(("name", "options"), EXACT_CASES + FAST_CASES)
def test_rasters_equal_predictions_out_to_the_edge_of_no_data(name, options, layout):
    points, values = layout(1200)
    surface, grid = fit(name, points, values + 50, **options), Grid(-310.3, 1290.1, 11.0, 141, 150)
    expected = surface.predict(Sites(cell_centres(grid))).values
    assert 0 < np.isnan(expected).mean() < 1 or options.get("SIGMA", 0) > 100
    rendered = render_tiled(surface, Tile(grid), size=70).values
    assert_allclose(rendered.ravel(), expected, rtol=0, atol=3e-5 * np.ptp(values))


@pytest.mark.parametrize("layout", [uniform, clustered])
@pytest.mark.parametrize(("name", "options"), EXACT_CASES + FAST_CASES)
def test_leave_one_out_removes_the_station_from_every_pass(name, options, layout):
    surface, rows = fit(name, *layout(400), **options), np.r_[0:8, 8:400:60]
    quick = surface.leave_one_out(np.arange(400)).values[rows]
    assert_allclose(quick, Surface.leave_one_out(surface, rows).values, rtol=0, atol=1e-8)


@pytest.mark.usefixtures("form")
def test_cells_exactly_on_the_rim_agree_with_predictions():
    points = np.array([[0.05, 0.05], [1.25, 0.05], [0.45, 0.85]]) + 500_000
    surface = fit("cressman", points, [1, 5, 2], RADIUS=1.0, PASSES=2, SHRINK=0.5)
    grid = Grid(499_998, 500_002, 0.1, 50, 40)
    expected = surface.predict(Sites(cell_centres(grid))).values
    assert_allclose(surface.render(Tile(grid)).values.ravel(), expected, rtol=0, atol=1e-5)


@pytest.mark.parametrize(("offset", "unit"), [(1e9, 1.0), (0.0, 1e-30), (0.0, 1e30)])
def test_rasters_keep_their_precision_for_any_size_of_values(offset, unit):
    points, values = uniform(150)
    surface, grid = (
        fit("barnes", points, offset + unit * values, SIGMA=80.0, PASSES=1),
        Grid(0, 1000, 50, 20, 20),
    )
    expected = plain_barnes(points, values, cell_centres(grid), 80.0, 1)
    assert_allclose((surface.render(Tile(grid)).values.ravel() - offset) / unit, expected, atol=1e-4)


@pytest.mark.usefixtures("form")
@settings(max_examples=40, deadline=None, derandomize=True)
@given(
    name=st.sampled_from(["cressman", "barnes", "fastbarnes"]),
    count=st.integers(1, 130),
    length=st.floats(-3, 6).map(lambda power: 10**power),
    squash=st.sampled_from([0.0, 1e-6, 1.0]),
    size=st.integers(1, 40),
)
def test_one_pass_stays_within_the_data_and_renders_as_it_predicts(name, count, length, squash, size):
    points, values = uniform(count, seed=count)
    points[:, 1] *= squash
    surface = fit(name, points, values, RADIUS=length, SIGMA=length, PASSES=1)
    grid = Grid(points[0, 0] - length / 2, points[0, 1] + length / 2, length / 7, size, 41 - size)
    predicted = surface.predict(Sites(cell_centres(grid))).values
    assert values.min() - 1e-9 <= np.nanmin(predicted) <= np.nanmax(predicted) <= values.max() + 1e-9
    assert_allclose(surface.render(Tile(grid)).values.ravel(), predicted, rtol=0, atol=1e-4 * np.ptp(values))


def test_narrow_passes_far_from_dense_clusters_render_as_they_predict():
    points, values = clustered(6000)
    surface, grid = (
        fit("barnes", points, values, SIGMA=100.0, PASSES=4, GAMMA=0.2),
        Grid(0, 1000, 4, 250, 250),
    )
    expected = surface.predict(Sites(cell_centres(grid)[::7])).values
    assert_allclose(
        surface.render(Tile(grid)).values.ravel()[::7], expected, rtol=0, atol=3e-5 * np.ptp(values)
    )


@pytest.mark.parametrize("name", ["cressman", "barnes", "fastbarnes"])
def test_without_numba_tuning_deals_the_same_folds(name):
    points, values = clustered(300)
    compiled = fit(name, points, values)
    with stock_packages():
        plain = fit(name, points, values)
    assert plain.summary.parameters == pytest.approx(compiled.summary.parameters)
