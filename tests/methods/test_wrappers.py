"""Trend, transforms and bounds around any method."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.methods.surface import Split, Surface
from support.data import wavy
from support.fitting import fit_method, samples_at, sites_at
from support.textbook_kriging import conditional

VARIOGRAM = {"MODEL": "exponential", "NUGGET": 0.02, "PSILL": 1.0, "RANGE": 300.0}
GIVEN = {
    "idw": {"POWER": 2.0, "NEIGHBOURS": 8},
    "barnes": {"SIGMA": 150.0, "PASSES": 2, "GAMMA": 0.5},
    "delaunay": {},
    "lagrange": {"NEIGHBOURS": 4},
    "ordinarykriging": VARIOGRAM,
    "simplekriging": {**VARIOGRAM, "MEAN": 2.0},
    "universalkriging": {**VARIOGRAM, "DRIFT": "none"},
}


def hilly(count=40):
    x, y, values = wavy(count, seed=4)
    covariates = np.random.default_rng(1).uniform((500, 0), (3000, 1), (count, 2))
    return samples_at(np.column_stack([x, y]), 30 + values + covariates @ (-0.0065, 2), covariates)


def test_a_trend_is_least_squares_plus_interpolated_residuals():
    samples = hilly()
    x, y = samples.points.T
    design = np.column_stack([np.ones(len(x)), samples.layers.covariates])
    coefficients = np.linalg.lstsq(design, samples.values, rcond=None)[0]
    weights = 1 / ((x - 400) ** 2 + (y - 600) ** 2)
    expected = coefficients @ (1, 1800, 0.3) + np.average(
        samples.values - design @ coefficients, weights=weights
    )
    surface = isofield.fit(
        x, y, samples.values, "idw", covariates=samples.layers.covariates, power=2, neighbours=0
    )
    assert_allclose(surface.predict([400], [600], covariates=[[1800, 0.3]]).values, expected)
    trend = fit_method("idw", samples, GIVEN["idw"]).summary.details["trend"]
    assert_allclose([trend["intercept"], *trend["slopes"]], coefficients)


@pytest.mark.parametrize("name", GIVEN)
@pytest.mark.parametrize(
    "wrapping",
    [{}, {"LAPSE_RATE": -0.006}, {"TRANSFORM": "log", "MAXIMUM": 24.0}, {"TRANSFORM": "direction"}],
)
def test_leave_one_out_refits_the_trend(name, wrapping):
    surface = fit_method(
        name,
        hilly(),
        {**GIVEN[name], **wrapping, **({"MEAN": None} if wrapping and "MEAN" in GIVEN[name] else {})},
    )
    rows = np.arange(0, 40, 3)
    assert_allclose(
        surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, atol=1e-7
    )


@pytest.mark.parametrize("wrapping", [{"MINIMUM": 0.0}, {"TRANSFORM": "log"}, {"TRANSFORM": "direction"}, {}])
@pytest.mark.parametrize("support", [{"BLOCK_SIZE": 300.0}, {"FILTER_NUGGET": True}])
def test_folds_predict_single_readings_through_every_wrapper(wrapping, support):
    split = Split(np.arange(10, 40), np.arange(10))
    plain, smoothed = (
        fit_method("ordinarykriging", hilly(), {**VARIOGRAM, **wrapping, **more}).held_out(split)
        for more in ({}, support)
    )
    assert_allclose([smoothed.values, smoothed.std_error], [plain.values, plain.std_error])


@pytest.mark.parametrize("lapse_rate", [None, -0.006])
@pytest.mark.parametrize("count", [1, 2])
def test_a_mean_of_zero_beside_covariates_is_that_of_the_residuals(lapse_rate, count):
    samples, model = hilly(), {name.lower(): value for name, value in VARIOGRAM.items()}
    samples = samples_at(samples.points, samples.values, samples.layers.covariates[:, :count])
    surface = fit_method("simplekriging", samples, {**VARIOGRAM, "MEAN": 0.0, "LAPSE_RATE": lapse_rate})
    fixed = (lapse_rate or 0) * samples.layers.covariates[:, 0]
    design = np.column_stack([np.ones(40), samples.layers.covariates[:, bool(lapse_rate) :]])
    trend = fixed + design @ np.linalg.lstsq(design, samples.values - fixed, rcond=None)[0]
    places = np.array([[400.0, 600.0], [1e5, 1e5]])
    expected = trend[:2] + conditional(model, samples.points, samples.values - trend, places)[0]
    assert_allclose(surface.predict(sites_at(places, samples.layers.covariates[:2])).values, expected)
    rows = np.arange(0, 40, 7)
    assert_allclose(surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values)


@pytest.mark.parametrize("name", ["idw", "universalkriging"])
def test_a_lapse_rate_is_held_while_other_slopes_are_fitted(name):
    samples = hilly()
    surface = fit_method(name, samples, {**GIVEN[name], "LAPSE_RATE": -0.01})
    slopes = surface.summary.details["trend"]["slopes"]
    assert slopes[0] == -0.01
    assert len(slopes) == 2
    x, y = samples.points.T
    options = {**GIVEN[name], "lapse_rate": -0.01, "covariates": samples.layers.covariates}
    low, high = (
        isofield.fit(x, y, samples.values, name, **options)
        .predict([500, 500], [500, 500], covariates=[[1000, 0.5], [1100, 0.5]])
        .values
    )
    assert high - low == pytest.approx(-1)


@pytest.mark.parametrize(("transform", "expected"), [("log", 10.0), ("sqrt", 30.25)])
def test_a_method_without_a_variance_maps_the_plain_inverse(transform, expected):
    surface = isofield.fit([0, 2], [0, 0], [1, 100], "idw", power=2, transform=transform)
    assert surface.predict(1, 0).values == pytest.approx(expected)


def test_directions_average_the_short_way_round():
    surface = isofield.fit([0, 2], [0, 0], [350, 10], "idw", power=2, transform="direction")
    assert surface.predict([1], [0]).values == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("values", "options", "words"),
    [
        ([0, 0, 0, 1, 5, 80], {"transform": "log"}, "Use sqrt"),
        ([-1, 0, 0, 1, 5, 80], {"transform": "sqrt"}, "negative"),
        ([1, 2, 3, 4, 5, 6], {"minimum": 3, "maximum": 2}, "below MAXIMUM"),
        ([1, 2, 3, 4, 5, 6], {"lapse_rate": -1}, "needs a covariate"),
        ([1, 2, 3, 4, 5, 6], {"transform": "direction", "minimum": 0}, "no meaning"),
        ([1, 2, 3, 4, 5, 6], {"covariates": [7] * 6}, "same value"),
        ([1, 2, 3, 4, 5, 6], {"covariates": [[n, 2 * n] for n in range(6)]}, "repeats"),
    ],
)
def test_what_makes_no_sense_is_refused(values, options, words):
    with pytest.raises(isofield.InputError, match=words):
        isofield.fit([0, 1, 2, 0, 1, 2], [0, 0, 0, 1, 1, 1], values, "idw", **options)
