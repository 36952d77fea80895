"""Kriging in blended patches, against the textbook's with all stations."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

from isofield.algorithms.base.grid import Grid
from isofield.algorithms.base.samples import Sites, Tile
from isofield.algorithms.methods.kriging.blended import BlendedSolver
from isofield.algorithms.methods.kriging.surface import KrigingSetup, krige
from isofield.algorithms.variogram.model import Variogram
from support.fitting import fit_method, samples_at, sites_at
from support.textbook_kriging import bordered, covariance

MODEL = {"model": "exponential", "nugget": 0.01, "psill": 1.0, "range": 400.0}
BLENDED = KrigingSetup(neighbours=None)
RANDOM = np.random.default_rng(2)
# Dense on the western half.
POINTS = np.vstack([RANDOM.uniform(0, [500, 1000], (600, 2)), RANDOM.uniform([500, 0], 1000, (10, 2))])
VALUES = np.linalg.cholesky(covariance(MODEL, POINTS, POINTS)) @ RANDOM.normal(size=len(POINTS))
PLACES = RANDOM.uniform(0, 1000, (300, 2))


def height(points):
    return np.sin(points[:, :1] / 90) * np.cos(points[:, 1:2] / 130)


def on_globe(points):
    longitude, latitude = (points / [160, 330] - [3.1, 1.5]).T
    across = np.cos(latitude)
    return 300 * np.column_stack([across * np.cos(longitude), across * np.sin(longitude), np.sin(latitude)])


def plane(points):
    return Sites(points)


def globe(points):
    return Sites(on_globe(points))


def hills(points):
    return sites_at(points, height(points))


CASES = {
    "ordinary": (plane, {}, {}),
    "simple": (plane, {}, {"mean": 0.3}),
    "quadratic": (plane, {}, {"degree": 2}),
    "block": (plane, {}, {"block_size": 40.0}),
    "no sill": (plane, {"model": "linear"}, {}),
    "anisotropic": (plane, {"angle": 60.0, "ratio": 0.5}, {}),
    "covariate": (hills, {}, {}),
    "height axis": (hills, {"height_scale": 50.0}, {}),
    "globe": (globe, {}, {}),
}


def surface_of(case, neighbours=None):
    where, model, setup = CASES[case]
    sites = where(POINTS)
    samples = samples_at(sites.points, VALUES, sites.layers.covariates)
    return krige(samples, Variogram(**{**MODEL, **model}), KrigingSetup(neighbours=neighbours, **setup))


def assert_close(found, exact):
    """Within a small part of the error that kriging has anyway."""
    assert np.sqrt(np.mean(((found.values - exact.values) / exact.std_error) ** 2)) < 0.12
    assert_allclose(found.std_error, exact.std_error, rtol=0.06)


@pytest.mark.parametrize("case", CASES)
def test_it_is_close_to_global_kriging_in_the_gap_too(case):
    blended, exact, sites = surface_of(case), surface_of(case, 0), CASES[case][0](PLACES)
    assert isinstance(blended.solver, BlendedSolver)
    assert_close(blended.predict(sites, True), exact.predict(sites, True))
    rows = np.arange(len(POINTS))
    assert_close(blended.leave_one_out(rows), exact.leave_one_out(rows))


def largest_kink(surface, where):
    """Second differences along a line through the gap: a step shows whole, and a slope not at all."""
    line = np.linspace([520.0, 0.0], [980.0, 1000.0], 10_000)
    estimate = surface.predict(where(line), True)
    return np.abs(np.diff(estimate.values, 2)).max(), np.abs(np.diff(estimate.std_error, 2)).max()


@pytest.mark.parametrize("case", ["ordinary", "height axis", "globe"])
def test_map_and_error_have_no_seams_where_nearest_neighbours_do(case):
    where = CASES[case][0]
    blended, nearest = (np.array(largest_kink(surface_of(case, count), where)) for count in (None, 32))
    assert (blended < nearest / 20).all()


def test_it_passes_through_the_readings():
    estimate = surface_of("ordinary").predict(Sites(POINTS), True)
    assert_allclose(estimate.values, VALUES, atol=1e-8)
    assert estimate.std_error.max() < 1e-4


def test_a_tile_is_its_cells():
    surface, tile = surface_of("ordinary"), Tile(Grid(-100.0, 1100.0, 17.0, 70, 67))
    drawn, predicted = surface.render(tile, True), surface.predict(tile.sites(), True)
    assert_allclose(drawn.values.ravel(), predicted.values, atol=1e-10)
    assert_allclose(drawn.std_error.ravel(), predicted.std_error, atol=1e-10)


def test_a_left_out_station_has_no_say():
    surface, row = surface_of("ordinary"), np.array([77])
    spoilt = surface.with_values(VALUES + 100 * (np.arange(len(VALUES)) == row))
    assert_allclose(spoilt.leave_one_out(row).values, surface.leave_one_out(row).values, atol=1e-8)


@pytest.mark.parametrize("radius", [30, 250])
def test_a_hole_is_left_out_as_in_the_textbook(radius):
    surface, tested = surface_of("ordinary"), np.array([5])
    is_out = np.linalg.norm(POINTS - POINTS[tested], axis=1) < radius
    found = surface.solver.leave_out(np.flatnonzero(is_out), tested)
    values, variance, _ = bordered(MODEL, POINTS[~is_out], VALUES[~is_out], POINTS[tested])
    assert_allclose(found.values + surface.level, values, atol=0.1 * np.sqrt(variance[0]))
    assert_allclose(found.variance * surface.variogram.sill, variance, rtol=0.02)


def test_new_values_are_a_new_fit_and_survive_pickling():
    surface, sites = surface_of("covariate"), hills(PLACES)
    values = VALUES[::-1] + 5 * height(POINTS)[:, 0]
    quick = pickle.loads(pickle.dumps(surface.with_values(values)))
    anew = surface.refit(surface.samples.with_values(values))
    assert_allclose(quick.predict(sites).values, anew.predict(sites).values, atol=1e-10)


def test_a_covariate_that_is_level_in_a_patch_takes_its_overall_slope():
    rare = (np.linalg.norm(POINTS - [20, 20], axis=1) < 60)[:, None] * 1.0
    surface = krige(samples_at(POINTS, 7 * rare[:, 0], rare), Variogram(**MODEL), BLENDED)
    estimate = surface.predict(sites_at(np.array([[400.0, 900.0]] * 2), np.array([[0.0], [1.0]])), True)
    assert_allclose(estimate.values, [0, 7], atol=1e-8)
    assert estimate.std_error.max() < 4


@pytest.mark.parametrize("name", ["ordinarykriging", "probabilitykriging", "disjunctivekriging"])
def test_it_is_the_default_for_many_stations_and_its_parameters_repeat_it(name):
    samples, sites = samples_at(on_globe(POINTS), VALUES), globe(PLACES[:20])
    options = {"MODEL": "exponential", **({"THRESHOLD": 0.0} if name == "probabilitykriging" else {})}
    surface = fit_method(name, samples, options)
    assert surface.summary.parameters["NEIGHBOURS"] is None
    again = fit_method(name, samples, surface.summary.parameters)
    assert_allclose(again.predict(sites).values, surface.predict(sites).values, atol=1e-8)
