"""ERROR_FIELD: readings with errors of their own, against the equations of optimal interpolation."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.base.grid import Grid
from isofield.algorithms.base.samples import Sites, Tile
from isofield.algorithms.methods.surface import Split
from isofield.algorithms.variogram.drift import make_drift
from isofield.algorithms.variogram.likelihood import Likelihood
from isofield.algorithms.variogram.model import Variogram
from support.data import wavy
from support.fitting import fit_method, samples_at
from support.maps import make_map, write_raster
from support.textbook_kriging import covariance

MODEL = {"model": "exponential", "nugget": 0.05, "psill": 0.9, "range": 250.0}
GIVEN = {name.upper(): value for name, value in MODEL.items()}
GRID = Grid(0, 1000, 20, 50, 50)
PLACES = Tile(GRID).sites().points


def unequal(count, seed=0):
    """A third of the readings are far noisier than the rest."""
    x, y, truth = wavy(count, seed, noise=0)
    errors = np.where(np.arange(count) % 3 == 0, 1.5, 0.05)
    values = truth + errors * np.random.default_rng(seed + 1).normal(size=count)
    return replace(samples_at(np.column_stack([x, y]), values), errors=errors)


def optimal(samples, place, neighbours=None):
    """B Hᵀ (H B Hᵀ + R)⁻¹ y about a mean of 0, and its error."""
    near = np.argsort(np.hypot(*(samples.points - place).T))[:neighbours]
    points, across = samples.points[near], covariance(MODEL, samples.points[near], place[None])[:, 0]
    gain = np.linalg.solve(covariance(MODEL, points, points) + np.diag(samples.errors[near] ** 2), across)
    return gain @ samples.values[near], np.sqrt(0.95 - gain @ across)


@pytest.mark.parametrize("neighbours", [0, 12])
def test_simple_kriging_is_optimal_interpolation(neighbours, form):
    samples = unequal(60)
    surface = fit_method("simplekriging", samples, {**GIVEN, "MEAN": 0.0, "NEIGHBOURS": neighbours})
    values, errors = np.transpose([optimal(samples, place, neighbours or None) for place in PLACES[::37]])
    for estimate in (surface.predict(Sites(PLACES), True), surface.render(Tile(GRID), True)):
        assert_allclose(estimate.values.ravel()[::37], values, atol=1e-6)
        assert_allclose(estimate.std_error.ravel()[::37], errors, atol=1e-6)


@pytest.mark.parametrize(
    ("count", "neighbours", "tolerance"), [(50, 0, 1e-8), (50, 12, 1e-8), (4500, None, 0.03)]
)
def test_a_reading_that_is_left_out_is_expected_to_miss_by_its_own_error_too(count, neighbours, tolerance):
    samples, rows = unequal(count), np.arange(4)
    surface = fit_method("simplekriging", samples, {**GIVEN, "MEAN": 0.0, "NEIGHBOURS": neighbours})
    splits = [Split(np.delete(np.arange(count), row), rows[[row]]) for row in rows]
    nearest = neighbours or 400
    values, errors = np.transpose(
        [optimal(samples.take(each.train), samples.points[each.test[0]], nearest) for each in splits]
    )
    in_splits = type(surface.leave_out(splits[0])).join([surface.leave_out(each) for each in splits])
    for estimate in (surface.leave_one_out(rows), in_splits):
        assert_allclose(estimate.values, values, atol=tolerance)
        assert_allclose(estimate.std_error, np.hypot(errors, samples.errors[rows]), atol=tolerance)


@pytest.mark.parametrize(("count", "tolerance"), [(80, 1e-9), (400, 0.03)])
def test_the_likelihood_is_that_of_a_normal_vector(count, tolerance, form):
    samples = unequal(count)
    matrix = covariance(MODEL, samples.points, samples.points) + np.diag(samples.errors**2)
    deviance = np.linalg.slogdet(matrix)[1] + samples.values @ np.linalg.solve(matrix, samples.values)
    terms = Likelihood(samples, make_drift(samples, mean=0.0)).terms_at(Variogram(**MODEL))
    assert terms.deviance(0.95) == pytest.approx(deviance, abs=tolerance * count)


@pytest.mark.parametrize("method", ["ordinarykriging", "auto"])
def test_known_errors_are_not_taken_for_a_nugget_and_give_a_better_map(method):
    samples, truth = unequal(200), np.sin(PLACES[:, 0] / 90) + np.cos(PLACES[:, 1] / 130)
    weighed, blind = (
        fit_method(method, each).predict(Sites(PLACES), True)
        for each in (samples, replace(samples, errors=None))
    )
    assert np.std(weighed.values - truth) < 0.5 * np.std(blind.values - truth)
    assert np.mean(np.abs(weighed.values - truth) < 1.96 * weighed.std_error) > 0.88
    assert weighed.std_error.mean() < 0.3


@pytest.mark.parametrize("transform", ["none", "log"])
def test_a_series_shared_weights_take_each_dates_errors(transform):
    dates = [replace(unequal(60), values=unequal(60, seed).values + 9) for seed in range(3)]
    last = replace(dates[2], errors=np.where(np.arange(60) % 4, 0.0, 0.7)).take(np.arange(60) % 7 > 0)
    leader = fit_method("ordinarykriging", dates[0], {"TRANSFORM": transform, "MODEL": "exponential"})
    ready = leader.for_series([leader.carry_over(dates[1])])
    shared, alone = (each.carry_over(last) for each in (ready, leader))
    assert getattr(shared, "inner", shared).shared_rows is not None
    shared, alone = (each.render(Tile(GRID), True) for each in (shared, alone))
    assert_allclose(shared.values, alone.values, atol=1e-4)
    assert_allclose(shared.std_error, alone.std_error, atol=1e-4)


def test_one_station_corrects_a_forecast_by_its_share_of_the_variance(tmp_path):
    forecast = write_raster(tmp_path / "forecast.tif", np.full((10, 100), 20.0), 0, 1000, 100)
    # The first place has two readings, whose mean has half their variance.
    rows = [(550, 550, 23.0, 2.0), (550, 550, 25.0, 2.0), (9550, 550, 21.0, None)]
    table = pd.DataFrame(rows, columns=["x", "y", "value", "error"])
    model = {
        "model": "spherical",
        "nugget": 0,
        "psill": 6,
        "range": 2000,
        "mean": 0,
        "match_raster": forecast,
    }
    options = {"background": forecast, "background_mode": "difference", "error_field": "error"}
    made = make_map(tmp_path, table, "simplekriging", **model, **options)
    assert made.at(550, 550) == pytest.approx(20 + 4 * 6 / (6 + 2))
    assert (made.at(9550, 550), made.at(5050, 550)) == pytest.approx((21, 20))
    assert made.says("notes", "Where error is blank")


def test_a_negative_error_is_refused_with_its_row():
    table = pd.DataFrame({"x": [0, 500, 900], "y": [0, 700, 100], "value": [1, 2, 3], "error": [1, -2, 1]})
    with pytest.raises(isofield.InputError, match=r"can't be negative \(rows 2\)"):
        isofield.interpolate(table, "value", error_field="error")
