"""Weights, scales and calibration against plain formulas and simulation."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from isofield.algorithms.base.samples import Estimate, Samples, Sites
from isofield.algorithms.methods.auto.blend import blend
from isofield.algorithms.methods.auto.calibration import calibrate
from isofield.algorithms.methods.auto.proposals import propose
from isofield.algorithms.methods.auto.transforms import make_transform
from isofield.algorithms.methods.auto.weights import weigh
from isofield.algorithms.methods.matched import matched_trials
from isofield.algorithms.methods.roster import Places
from support.data import wavy


def test_independent_errors_get_inverse_variance_weights_on_many_stations():
    spreads = np.array([1.0, 1.002, 1.004])
    errors = np.random.default_rng(0).normal(size=(3, 6000))
    errors *= (spreads / errors.std(axis=1))[:, None]
    assert_allclose(weigh(errors, np.ones(3)), spreads**-2 / (spreads**-2).sum(), atol=0.05)


@pytest.mark.parametrize("seed", range(5))
def test_weights_are_few_sum_to_one_and_ignore_the_unit(seed):
    random = np.random.default_rng(seed)
    errors = random.normal(size=80) + random.normal(size=(30, 80)) * random.uniform(0.1, 1, (30, 1))
    errors[0] *= 5
    weights = weigh(errors, np.ones(30))
    assert weights.min() == weights[0] == 0
    assert weights.sum() == pytest.approx(1)
    assert 1 < np.count_nonzero(weights) <= 5
    assert_allclose(weigh(errors * 1e-9, np.ones(30)), weights, atol=1e-6)


def test_luck_at_a_few_peaks_does_not_outweigh_all_the_other_stations():
    random = np.random.default_rng(3)
    spreads = np.where(np.arange(150) < 4, 12.0, 1.0)
    sound = random.normal(size=150) * spreads
    lucky = sound * np.where(spreads > 1, 0.8, 1.25)
    assert lucky @ lucky < sound @ sound
    assert weigh(np.array([sound, lucky]), np.ones(2), np.array([spreads, spreads]) ** 2)[0] > 0.6


def test_candidates_that_predict_equally_well_are_weighted_as_their_priors():
    # The same errors at other stations, and so few that stacking has no say.
    errors = np.array([[1.0, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]])
    priors = np.array([2.0, 1.0, 0.5])
    assert_allclose(weigh(errors, priors), priors / priors.sum(), atol=0.01)


def proposed(values=lambda values: values):
    x, y, smooth = wavy(60, noise=0.2)
    samples = Samples(np.column_stack([x, y]), values(smooth))
    return samples, {candidate.name: candidate for candidate in propose(samples, matched_trials(samples))[0]}


@pytest.mark.parametrize("favoured", [0, 1])
def test_an_overwhelming_prior_decides_the_map_and_its_validation(favoured):
    samples, candidates = proposed()
    pair = [replace(candidates[name], prior=1e-9) for name in ("exponential", "spherical")]
    pair[favoured] = replace(pair[favoured], prior=1.0)
    both, alone = (blend(samples, tried, ()) for tried in (pair, [pair[favoured]]))
    assert both.ensemble.weights[favoured] == 1
    rows = np.arange(len(samples))
    assert_allclose(both.leave_one_out(rows).values, alone.leave_one_out(rows).values)


def test_risky_candidates_start_behind_and_logarithms_of_skewed_values_ahead():
    _, plain = proposed(lambda values: values + 9 * (np.arange(len(values)) == 5))
    assert plain["spherical"].prior < plain["exponential"].prior
    assert plain["exponential, screened"].prior < plain["exponential"].prior
    _, skewed = proposed(lambda values: np.exp(2 * values))
    assert skewed["exponential, log"].prior > skewed["exponential"].prior


@pytest.mark.parametrize(("name", "inverse"), [("log", np.exp), ("sqrt", np.square)])
def test_the_way_back_gives_the_mean_and_its_spread(name, inverse):
    draws = inverse(np.random.default_rng(1).normal(2, 0.4, 400_000))
    transform = make_transform(name, np.array([5.0, 50.0]))
    back = transform.back(Estimate(np.array([2.0]), np.array([0.2]), np.array([0.04])), msse=4.0)
    assert_allclose([back.values[0], back.std_error[0]], [draws.mean(), draws.std()], rtol=0.01)


@pytest.mark.parametrize("freedom", [3, 1000])
def test_intervals_cover_95_percent_whatever_the_tails(freedom):
    random = np.random.default_rng(2)
    points, levels = random.uniform(size=(8000, 2)), random.normal(size=8000)
    readings, claimed = levels + 7 * random.standard_t(freedom, 8000), np.ones(4000)
    calibration = calibrate(points[:4000], readings[:4000], Estimate(levels[:4000], claimed))
    error = calibration.std_error(Places(Sites(points[4000:])), Estimate(levels[4000:], claimed))
    assert np.mean(np.abs(readings - levels)[4000:] <= 1.96 * error) == pytest.approx(0.95, abs=0.012)


def test_in_the_gaps_very_rough_and_screened_candidates_start_further_behind():
    _, found = proposed(lambda values: values + 9 * (np.arange(len(values)) == 5))
    plain, screened = found["exponential"], found["exponential, screened"]
    rough = replace(plain, variogram=replace(plain.variogram, model="matern", smoothness=0.25))
    assert rough.gap_prior < plain.gap_prior == plain.prior
    assert screened.gap_prior < screened.prior
