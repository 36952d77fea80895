"""The blend on simulated fields whose truth is known, on awkward inputs, and on the published splits."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import cdist

import isofield
from isofield.algorithms.base.samples import Samples, Sites
from isofield.algorithms.methods.auto import blend
from isofield.algorithms.methods.surface import Split, Surface
from support.data import DATA, external, wavy
from support.fitting import fit_method, samples_at
from support.maps import make_map

PROBES = np.random.default_rng(9).uniform(50, 950, (600, 2))


def truth(points):
    return np.sin(points[:, 0] / 90) + np.cos(points[:, 1] / 130)


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def samples_of(count, seed=0, noise=0.2):
    x, y, values = wavy(count, seed, noise)
    return Samples(np.column_stack([x, y]), values)


def weight_of(surface, word):
    return sum(entry["weight"] for entry in surface.summary.details["candidates"] if word in entry["name"])


def kriged(samples):
    return isofield.fit(*samples.points.T, samples.values, "ordinarykriging").predict(*PROBES.T).values


@cache
def plain():
    return blend.fit(samples_of(120))


@cache
def contaminated():
    samples = samples_of(120, seed=1)
    values = samples.values.copy()
    values[[5, 40, 77, 100]] += [9, -8, 7, 10]
    return blend.fit(samples.with_values(values))


@cache
def rain():
    samples = samples_of(100, seed=2)
    return blend.fit(samples.with_values(np.maximum(samples.values, 0) ** 2))


@pytest.mark.parametrize(
    ("crs", "files", "covariate", "limit"),
    [(4326, "colorado", "elev", 0.75), (None, "sic97", None, 55.3), (None, "sic97", "elev", 55.3)],
)
def test_it_matches_the_best_of_gstat_and_fields_on_their_splits(tmp_path, crs, files, covariate, limit):
    train, test = (
        DATA / name if crs else external(name) for name in (f"{files}_train.csv", f"{files}_test.csv")
    )
    options = {"covariate_fields": covariate, "source_crs": crs and f"EPSG:{crs}", "validation": "none"}
    isofield.interpolate(
        train, "value", method="auto", predict_at=test, predictions=tmp_path / "at.csv", **options
    )
    assert rms(pd.read_csv(tmp_path / "at.csv").predicted - pd.read_csv(test).value) <= limit


def test_the_sidecar_lists_candidates_and_weights(tmp_path):
    made = make_map(tmp_path, list(zip(*wavy(40))), "auto", cell_size=50)
    candidates = made.band["candidates"]
    assert all(set(entry) == {"name", "weight", "rmse", "parameters"} for entry in candidates)
    assert len({entry["name"] for entry in candidates}) == len(candidates) > 5
    assert sum(entry["weight"] for entry in candidates) == pytest.approx(1)
    assert made.sidecar["validation"]["rmse"] < 0.7 * made.sidecar["validation"]["rmse_of_mean"]


def test_the_map_is_the_weighted_mean_of_the_listed_candidates():
    surface, expected = plain(), 0
    for entry in surface.summary.details["candidates"]:
        if entry["weight"]:
            method = "universalkriging" if "drift" in entry["name"] else "ordinarykriging"
            options = {name.lower(): value for name, value in entry["parameters"].items()}
            alone = isofield.fit(*surface.samples.points.T, surface.samples.values, method, **options)
            expected = expected + entry["weight"] * alone.predict(*PROBES.T).values
    assert_allclose(surface.predict(Sites(PROBES)).values, expected, atol=1e-6)


def test_a_reading_sways_neither_the_weights_nor_the_calibration_that_predict_it():
    surface, rows = plain(), np.array([17, 18])
    readings = surface.trials.readings.copy()
    readings[17] += 3
    swayed = replace(surface, trials=surface.trials._replace(readings=readings)).leave_one_out(rows)
    before = surface.leave_one_out(rows)
    assert (swayed.values[0], swayed.std_error[0]) == (before.values[0], before.std_error[0])
    assert swayed.values[1] != before.values[1]


def test_held_out_readings_change_nothing_that_predicts_them():
    surface, test = contaminated(), np.arange(0, 120, 6)
    split, values = Split(np.setdiff1d(np.arange(120), test), test), surface.samples.values.copy()
    values[test] += 50
    one, other = surface.held_out(split), surface.with_values(values).held_out(split)
    assert_allclose([one.values, one.std_error], [other.values, other.std_error], atol=1e-9)


def test_a_screened_candidate_predicts_a_station_without_seeing_it():
    surface, values = contaminated(), contaminated().samples.values.copy()
    # The station nearest to an outlier has most say in what the outlier is replaced by.
    row = np.argsort(np.linalg.norm(surface.samples.points - surface.samples.points[5], axis=1))[1]
    values[row] += 0.5
    assert_allclose(
        surface.with_values(values).trials.values[:, row], surface.trials.values[:, row], atol=1e-8
    )


def test_leave_one_out_is_close_to_really_refitting():
    surface, rows = plain(), np.arange(0, 120, 8)
    quick, slow = surface.leave_one_out(rows), Surface.leave_one_out(surface, rows)
    assert rms(quick.values - slow.values) < 0.1 * rms(slow.values - surface.samples.values[rows])
    assert_allclose(quick.std_error, slow.std_error, rtol=0.2)


def test_outliers_are_screened_with_a_word():
    surface = contaminated()
    error = rms(surface.predict(Sites(PROBES)).values - truth(PROBES))
    assert error < 0.6 * rms(kriged(surface.samples) - truth(PROBES))
    assert "OUTLIERS=keep" in surface.summary.notes[0]
    assert not plain().summary.notes


@pytest.mark.parametrize(("count", "typo"), [(30, 2000.0), (120, 200.0), (120, -500.0)])
def test_one_wild_reading_spoils_neither_the_map_nor_its_errors(count, typo):
    samples = samples_of(count)
    values = samples.values + 20
    sound = blend.fit(samples.with_values(values)).predict(Sites(PROBES), True)
    surface = blend.fit(samples.with_values(np.where(np.arange(count) == 7, typo, values)))
    estimate = surface.predict(Sites(PROBES), True)
    assert rms(estimate.values - 20 - truth(PROBES)) < 1.2 * rms(sound.values - 20 - truth(PROBES))
    assert estimate.std_error.mean() < 2 * sound.std_error.mean()
    assert surface.summary.ignored == (7,)
    assert not surface.carry_over(samples.with_values(values)).summary.ignored


def test_a_peak_that_two_neighbours_saw_is_no_fault():
    samples = samples_of(120)
    values, apart = samples.values + 20, cdist(samples.points, samples.points)[7]
    values[np.argsort(apart)[:2]] = 300, 250
    surface = blend.fit(samples.with_values(values))
    assert not surface.trials.faults.any()
    assert surface.predict(Sites(samples.points[7:8] + 1)).values > 150


def test_skewed_values_are_transformed_and_their_error_grows_with_the_level():
    samples = samples_of(120, seed=3, noise=0.3)
    surface = blend.fit(samples.with_values(np.exp(1.3 * samples.values)))
    estimate, mean = surface.predict(Sites(PROBES), True), np.exp(1.3 * truth(PROBES) + (1.3 * 0.3) ** 2 / 2)
    assert weight_of(surface, "log") + weight_of(surface, "sqrt") > 0.6
    assert rms(estimate.values - mean) < rms(kriged(surface.samples) - mean)
    assert estimate.values.mean() == pytest.approx(mean.mean(), rel=0.1)
    assert estimate.std_error[mean > 4].mean() > 4 * estimate.std_error[mean < 0.5].mean()


def test_rain_never_falls_below_zero_but_temperature_on_a_peak_does():
    assert kriged(rain().samples).min() < 0 <= rain().predict(Sites(PROBES)).values.min()
    x, y, wave = wavy(30)
    heights = np.random.default_rng(1).uniform(0, 2000, 30)
    warmth = isofield.fit(x, y, 15 + 0.2 * wave - 0.0065 * heights, covariates=heights)
    assert warmth.predict(500, 500, covariates=4000).values == pytest.approx(-11, abs=1)
    assert np.isnan(warmth.predict(500, 500, True, covariates=np.nan)).all()


@pytest.mark.parametrize("options", [{"LAPSE_RATE": -0.0065}, {"TRANSFORM": "log"}])
def test_residuals_and_logarithms_have_no_floor(options):
    samples = samples_of(15)
    heights = np.arange(15.0)[:, None] % 2 if "LAPSE_RATE" in options else None
    positive = samples_at(samples.points, np.exp(3 * samples.values) + 1, heights)
    assert fit_method("auto", positive).summary.details["never_negative"]
    assert not fit_method("auto", positive, options).summary.details["never_negative"]


def test_a_noise_free_field_is_followed_closely():
    surface = blend.fit(samples_of(120, noise=0))
    assert rms(surface.predict(Sites(PROBES)).values - truth(PROBES)) < 0.005


def test_nested_structures_are_mapped_nearly_as_well_as_by_their_true_model():
    random = np.random.default_rng(0)
    points = random.uniform(0, 1000, (700, 2))
    apart = cdist(points, points)
    covariance = np.exp(-apart / 20) + np.exp(-apart / 400)
    field = np.linalg.cholesky(covariance) @ random.normal(size=700)
    best = covariance[200:, :200] @ np.linalg.solve(covariance[:200, :200], field[:200])
    surface = blend.fit(Samples(points[:200], field[:200]))
    assert any(entry["name"] == "matern 0.25" for entry in surface.summary.details["candidates"])
    assert rms(surface.predict(Sites(points[200:])).values - field[200:]) < 1.03 * rms(best - field[200:])


def test_pure_noise_gives_a_nearly_flat_map_and_no_skill():
    samples = samples_of(100).with_values(np.random.default_rng(4).normal(size=100))
    surface = blend.fit(samples)
    assert surface.predict(Sites(PROBES)).values.std() < 0.3
    assert rms(surface.leave_one_out(np.arange(100)).values - samples.values) > 0.97 * samples.values.std()


def test_errors_follow_a_noise_that_changes_over_the_map():
    random = np.random.default_rng(5)
    points = random.uniform(0, 1000, (4100, 2))
    east = points[:, 0] > 500
    values = truth(points) + random.normal(0, np.where(east, 0.5, 0.15))
    estimate = blend.fit(Samples(points[:1100], values[:1100])).predict(Sites(points[1100:]), True)
    covered, east = np.abs(estimate.values - values[1100:]) <= 1.96 * estimate.std_error, east[1100:]
    assert 0.93 < covered.mean() < 0.97
    assert covered[east].mean() > 0.88
    assert estimate.std_error[east].mean() > 1.5 * estimate.std_error[~east].mean()


def test_stations_beyond_the_trials_are_validated_too(monkeypatch):
    monkeypatch.setattr(blend, "_TRIAL_ROWS", 60)
    surface, rows = contaminated().refit(contaminated().samples), np.arange(120)[::-1]
    assert len(surface.trials.rows) == 60
    estimate = surface.leave_one_out(rows)
    assert rms(estimate.values - contaminated().leave_one_out(rows).values) < 0.15
    assert (estimate.std_error > 0).all()


def test_another_date_keeps_its_errors_calibrated():
    other = samples_of(150, seed=6)
    estimate = plain().carry_over(other.with_values(30 * other.values)).predict(Sites(PROBES), True)
    readings = 30 * (truth(PROBES) + np.random.default_rng(7).normal(0, 0.2, len(PROBES)))
    assert 0.92 <= np.mean(np.abs(estimate.values - readings) <= 1.96 * estimate.std_error) <= 0.98


@pytest.mark.parametrize("values", [[0.0] * 30, [0.0] * 29 + [4.0], np.linspace(-3, 3, 30), [1.0, 2.0, 4.0]])
def test_rain_carries_over_to_dry_negative_and_sparse_dates(values):
    surface = rain().carry_over(samples_of(len(values)).with_values(values))
    estimate = surface.predict(Sites(PROBES), True)
    assert np.isfinite([estimate.values, estimate.std_error]).all()
    assert np.abs(estimate.values).max() <= 2 * np.abs(values).max()
    assert np.isfinite(surface.leave_one_out(np.arange(len(values))).values).all()


@pytest.mark.parametrize("count", [1, 2, 3, 7, 8, 25])
@pytest.mark.parametrize("layout", ["scattered", "line", "twins"])
def test_few_collinear_and_twin_stations_give_a_plausible_map(count, layout):
    x, y, values = wavy(count, seed=count)
    if layout == "line":
        y = 0.5 * x
    if layout == "twins":
        x[-1], y[-1] = x[0] + 1e-6, y[0]
    surface = isofield.fit(x, y, values)
    estimate = surface.predict(*PROBES.T, True)
    assert np.isfinite(estimate).all()
    assert np.abs(estimate.values - values.mean()).max() <= 1.5 * np.ptp(values) + 1e-12
    assert np.isfinite(surface.leave_one_out().values).all() == (count > 1)
    assert any("too few" in text for text in surface.warnings) == (count < 8)


def test_a_constant_covariate_is_left_out_with_a_word():
    x, y, values = wavy(25)
    surface = isofield.fit(x, y, values, covariates=np.full(25, 7.0))
    assert np.isfinite(surface.predict(500, 500, True, covariates=9.0)).all()
    assert any("covariate is left out" in text for text in surface.warnings)


def test_stations_all_over_the_globe():
    points = np.random.default_rng(8).normal(size=(200, 3))
    points *= 6.371e6 / np.linalg.norm(points, axis=1, keepdims=True)
    values = np.sin(points[:, 0] / 3e6) + points[:, 2] / 6e6
    estimate = blend.fit(samples_at(points[:80], values[:80])).predict(Sites(points[80:]), True)
    assert rms(estimate.values - values[80:]) < 0.02
    assert (estimate.std_error > 0).all()
