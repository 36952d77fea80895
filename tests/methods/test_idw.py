import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pyproj import Transformer

import isofield
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.samples import Sites, Tile
from isofield.algorithms.methods import idw
from isofield.algorithms.methods.surface import Surface
from support.data import DATA, meuse, reference, wavy
from support.fitting import fit_method, samples_at
from support.networks import NETWORKS, hills, rings
from support.scatter import PATTERNS, on_sphere, plain_nearest, scatter, wave
from support.stock import stock_packages

GRID = Grid(-112.5, 1112.5, 25, 51, 45)
OPTIONS = [
    {"POWER": 2, "NEIGHBOURS": 0},
    {"POWER": 7.5, "NEIGHBOURS": 0},
    {"POWER": 2, "NEIGHBOURS": 12},
    {"POWER": 1.3, "NEIGHBOURS": 5, "RADIUS": 75},
    {"POWER": 3, "NEIGHBOURS": 0, "RADIUS": 125},
]


def plain(samples, places, options):
    with stock_packages():
        return fit_method("idw", samples, options).predict(Sites(places)).values


@pytest.mark.usefixtures("form")
def test_the_worked_example():
    surface = isofield.fit([0, 1, 0, 1], [0, 0, 2, 1], [-2, 5, 3, -1], method="idw", power=2)
    assert_allclose(surface.predict([0.5], [0.5]).values, 13 / 16, rtol=1e-14)
    within = isofield.fit([0, 1, 0, 1], [0, 0, 2, 1], [-2, 5, 3, -1], method="idw", power=2, radius=1)
    assert_allclose(within.predict([0.5, 9], [0.5, 9]).values, [2 / 3, np.nan], rtol=1e-14)


@pytest.mark.parametrize(
    ("case", "options"),
    [*((f"idw_p{p}", {"power": p}) for p in (1, 2, 3)), ("idw_p2_nmax16", {"power": 2, "neighbours": 16})],
)
@pytest.mark.usefixtures("form")
def test_gstat(case, options):
    table, expected = meuse(), reference("meuse_idw")
    surface = isofield.fit(table.x, table.y, table.value, method="idw", **options)
    assert_allclose(surface.predict(expected.x, expected.y).values, expected[case], rtol=0, atol=1e-11)


@pytest.mark.usefixtures("form")
def test_gstat_leave_one_out():
    table = meuse()
    surface = isofield.fit(table.x, table.y, table.value, method="idw", power=2)
    assert_allclose(surface.leave_one_out().values, reference("meuse_loo").idw_p2_pred, rtol=0, atol=1e-11)


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize("options", OPTIONS)
def test_every_path_gives_the_plain_formula(pattern, options):
    points = scatter(pattern, 400)
    samples = samples_at(points, 1000 + wave(points))
    surface, cells = fit_method("idw", samples, options), cell_centres(GRID)
    expected = plain(samples, cells, options)
    assert_allclose(
        surface.predict(Sites(np.vstack([cells, cells]))).values[: len(cells)], expected, atol=1e-8, rtol=0
    )
    assert_allclose(
        surface.render(Tile(GRID)).values.ravel(), expected, atol=1e-4 * np.ptp(samples.values), rtol=0
    )
    assert_allclose(surface.predict(samples.sites()).values, samples.values, rtol=1e-14)
    rows = np.arange(0, 400, 57)
    assert_allclose(
        surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, rtol=1e-12
    )


@pytest.mark.parametrize("options", [*OPTIONS[:3], {"POWER": 2, "NEIGHBOURS": 0, "RADIUS": 2e6}])
def test_on_the_globe(options):
    points, places = on_sphere(100), on_sphere(6000, seed=1)
    samples = samples_at(points, wave(points))
    found = fit_method("idw", samples, options).predict(Sites(places)).values
    assert_allclose(found, plain(samples, places, options), atol=1e-10)


def test_all_of_very_many_points_on_the_globe_are_refused():
    with pytest.raises(isofield.InputError, match="NEIGHBOURS"):
        fit_method("idw", samples_at(on_sphere(100_001), np.zeros(100_001)), {"NEIGHBOURS": 0})


def test_the_tuned_power_has_the_least_error():
    x, y, values = wavy(200)
    samples = samples_at(np.column_stack([x, y]), values)

    def error(power):
        surface = fit_method("idw", samples, {"POWER": power, "NEIGHBOURS": 0})
        return np.std(surface.leave_one_out(np.arange(200)).values - values)

    assert error(None) < 1.002 * min(map(error, np.arange(1, 8, 0.25)))


def test_a_large_input_is_local_even_with_a_given_power():
    x, y, values = wavy(10_001)
    summary = fit_method("idw", samples_at(np.column_stack([x, y]), values), {"POWER": 2}).summary
    assert summary.parameters["NEIGHBOURS"] > 0
    assert summary.tuned == ("NEIGHBOURS",)


def test_defaults_on_colorado_residuals():
    utm = Transformer.from_crs(4326, 32613, always_xy=True).transform
    train, test = (pd.read_csv(DATA / f"colorado_{part}.csv") for part in ("train", "test"))
    line = np.polynomial.Polynomial.fit(train.elev, train.value, 1)
    surface = isofield.fit(*utm(train.x, train.y), train.value - line(train.elev), method="idw")
    errors = surface.predict(*utm(test.x, test.y)).values + line(test.elev) - test.value
    assert np.sqrt(np.mean(errors**2)) <= 0.88


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize("count", [1, 4, 2000])
def test_nearest_takes_the_very_value_of_the_first_nearest_station(pattern, count):
    points = scatter(pattern, count)
    surface, cells = fit_method("nearest", samples_at(points, wave(points)), {}), cell_centres(GRID)
    expected = wave(points)[plain_nearest(cells, points, 1)[:, 0]]
    assert_array_equal(surface.render(Tile(GRID)).values.ravel(), expected)
    assert_array_equal(surface.predict(Sites(cells)).values, expected)


def test_tracks_are_tuned_for_the_gaps_between_them(monkeypatch):
    x, y = NETWORKS["tracks"](np.random.default_rng(0)).T
    places = np.random.default_rng(1).uniform(50, 950, (2, 2000))

    def true_error():
        return np.std(isofield.fit(x, y, hills(x, y), "idw").predict(*places).values - hills(*places))

    matched = true_error()
    monkeypatch.setattr(idw, "_MOST_MATCHED", 0)
    assert matched < 0.99 * true_error()


@pytest.mark.parametrize("options", [{}, {"radius": 150}, {"neighbours": 500}])
def test_contour_vertices_can_be_tuned_on(options):
    points, heights = rings()
    between = isofield.fit(*points.T, heights, "idw", **options).predict([250.0], [0.0]).values
    assert 30 <= between[0] <= 40
