"""Lognormal, indicator, probability, multi-Gaussian and disjunctive kriging, where the truth is known."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import ndtr
from scipy.stats import rankdata

import isofield
from isofield.algorithms.base.samples import Sites
from isofield.algorithms.methods.kriging.support import block_points
from isofield.algorithms.methods.surface import Surface
from support.data import meuse, reference
from support.fitting import fit_method, samples_at
from support.textbook_kriging import conditional, covariance, gaussian_field

TRUTH = {"model": "exponential", "nugget": 0.1, "psill": 0.9, "range": 90.0}
RANKED = ["indicatorkriging", "probabilitykriging", "multigaussiankriging", "disjunctivekriging"]
SPREAD = 0.7


@cache
def field():
    """Stations with their Gaussian values, other places with theirs, and the true mean and spread there."""
    points, values = gaussian_field(TRUTH, 700, 7)
    known, places = (points[:300], values[:300]), points[300:]
    return *known, places, values[300:], *conditional(TRUTH, *known, places)


def lognormal(method, **options):
    points, values, *_ = field()
    return isofield.fit(*points.T, np.exp(SPREAD * values), method=method, **options)


def rms(values):
    return np.sqrt(np.mean(np.square(values)))


def test_simple_lognormal_kriging_is_the_true_conditional_mean():
    _, _, places, _, mean, spread = field()
    model = {**TRUTH, "nugget": 0.1 * SPREAD**2, "psill": 0.9 * SPREAD**2}
    estimate = lognormal("simplekriging", transform="log", mean=0, **model).predict(*places.T, True)
    truth = np.exp(SPREAD * mean + (SPREAD * spread) ** 2 / 2)
    assert_allclose(estimate.values, truth, rtol=1e-9)
    assert_allclose(estimate.std_error, truth * np.sqrt(np.expm1((SPREAD * spread) ** 2)), rtol=1e-9)


@pytest.mark.parametrize("transform", ["log", "sqrt"])
def test_ordinary_kriging_is_unbiased_after_a_transform(transform):
    """Over many fields, far from three stations, where the Lagrange term is large."""
    points, place = np.array([[0.0, 0], [60, 0], [0, 500]]), np.array([[900.0, 900]])
    model = {**TRUTH, "nugget": 0.05, "psill": 0.45}
    back, centre = (np.exp, 0) if transform == "log" else (np.square, 5)
    options = {"TRANSFORM": transform, **{name.upper(): value for name, value in model.items()}}
    nodes, weights = np.polynomial.hermite_e.hermegauss(4)
    grid = np.stack(np.meshgrid(*[range(4)] * 3), axis=-1).reshape(-1, 3)
    fields = back(centre + nodes[grid] @ np.linalg.cholesky(covariance(model, points, points)).T)
    surface = fit_method("ordinarykriging", samples_at(points, fields[0]), options)
    estimates = [surface.with_values(values).predict(Sites(place)).values[0] for values in fields]
    expected = np.exp(0.25) if transform == "log" else 25.5
    assert np.average(estimates, weights=weights[grid].prod(axis=1)) == pytest.approx(expected, rel=1e-5)


def test_a_lognormal_block_is_the_mean_of_its_points():
    (offsets, weights), centre = block_points(60.0), field()[2][0]
    options = {"transform": "log", **TRUTH, "nugget": 0.05, "psill": 0.44}
    points = lognormal("ordinarykriging", **options).predict(*(centre + offsets).T).values
    block = lognormal("ordinarykriging", block_size=60, **options).predict(*centre[:, None]).values
    assert block[0] == pytest.approx(weights @ points, rel=0.03)


def test_indicator_kriging_is_gstats_within_0_and_1():
    data, expected = meuse(), reference("meuse_kriging")
    model = {"model": "spherical", "nugget": 0.05, "psill": 0.2, "range": 700}
    surface = isofield.fit(data.x, data.y, data.zinc, "indicatorkriging", threshold=500, **model)
    estimate = surface.predict(expected.x, expected.y, True)
    assert_allclose(estimate.values, expected.indicator_pred.clip(0, 1), atol=1e-9)
    assert_allclose(estimate.std_error**2, expected.indicator_var, atol=1e-9)


def test_probability_kriging_is_ordinary_cokriging():
    points, values, places = field()[0][:80], field()[1][:80], field()[2][:15]
    surface = fit_method("probabilitykriging", samples_at(points, values), {"THRESHOLD": 0.3})
    sills = {name: np.array(matrix) for name, matrix in surface.summary.details["coregionalisation"].items()}
    shape = {
        **{name.lower(): value for name, value in surface.summary.parameters.items()},
        "nugget": 0,
        "psill": 1,
    }
    own = np.kron(sills["psill"], covariance(shape, points, points)) + np.kron(sills["nugget"], np.eye(80))
    terms = np.kron(np.eye(2), np.ones((80, 1)))
    right = np.vstack(
        [np.kron(sills["psill"][:, :1], covariance(shape, points, places)), np.ones(15), np.zeros(15)]
    )
    solution = np.linalg.solve(np.block([[own, terms], [terms.T, np.zeros((2, 2))]]), right)
    estimate = surface.predict(Sites(places), True)
    assert np.abs(solution[80:160]).max() > 0.01
    assert_allclose(
        estimate.values,
        (np.append(values > 0.3, rankdata(values) / 80) @ solution[:160]).clip(0, 1),
        atol=1e-8,
    )
    assert_allclose(
        estimate.std_error**2, sills["psill"][0, 0] + sills["nugget"][0, 0] - (solution * right).sum(0)
    )


@pytest.mark.parametrize("neighbours", [0, 24])
@pytest.mark.parametrize(("method", "tolerance"), [*zip(RANKED, (0.13, 0.1, 0.04, 0.05))])
def test_probabilities_are_near_the_true_ones(method, tolerance, neighbours):
    _, _, places, _, mean, spread = field()
    surface = lognormal(
        method, threshold=np.exp(SPREAD * 0.4), neighbours=neighbours, model="exponential", ratio=1
    )
    truth = ndtr((mean - 0.4) / spread)
    assert truth.std() > 0.2
    assert rms(surface.predict(*places.T).values - truth) < tolerance


@pytest.mark.parametrize("method", RANKED[2:])
def test_means_are_near_the_true_ones_and_errors_can_be_believed(method):
    _, _, places, hidden, mean, spread = field()
    estimate = lognormal(method, model="exponential", ratio=1).predict(*places.T, True)
    truth = np.exp(SPREAD * mean + (SPREAD * spread) ** 2 / 2)
    assert rms(estimate.values - truth) < 0.2 * truth.std()
    assert rms(estimate.values - np.exp(SPREAD * hidden)) == pytest.approx(rms(estimate.std_error), rel=0.25)


@pytest.mark.parametrize("method", RANKED[2:])
def test_a_block_is_near_the_mean_of_its_points(method):
    (offsets, weights), centre = block_points(50.0), field()[2][0]
    points = lognormal(method, **TRUTH).predict(*(centre + offsets).T, True)
    block = lognormal(method, block_size=50, **TRUTH).predict(*centre[:, None], True)
    assert block.values[0] == pytest.approx(weights @ points.values, rel=0.03)
    assert block.std_error[0] < 0.9 * weights @ points.std_error


@pytest.mark.parametrize("method", RANKED)
def test_a_covariate_sharpens_the_probability(method):
    points, values = field()[0][:150], field()[1][:150]
    heights = np.random.default_rng(0).normal(size=(150, 1))
    samples, rows = samples_at(points, np.exp(values + 2 * heights[:, 0]), heights), np.arange(150)
    options = {"THRESHOLD": 1.0, "MODEL": "exponential", "RATIO": 1.0}
    informed, blind = (
        fit_method(method, each, options) for each in (samples, samples_at(points, samples.values))
    )
    assert informed.traits.quantity == "probability"
    quick = informed.leave_one_out(rows).values
    assert rms(quick - informed.observed) < 0.75 * rms(blind.leave_one_out(rows).values - blind.observed)
    assert_allclose(quick[:3], Surface.leave_one_out(informed, rows[:3]).values, atol=1e-8)


@pytest.mark.parametrize("method", RANKED)
def test_other_dates_have_their_own_distribution(method):
    samples = samples_at(field()[0][:60], field()[1][:60])
    first = fit_method(method, samples, {"THRESHOLD": 0.0, "MODEL": "exponential"})
    sites = Sites(field()[2])
    for shift, chance in ((-20, 0), (20, 1)):
        later = first.carry_over(samples.with_values(samples.values + shift))
        assert_allclose(later.predict(sites).values, chance, atol=1e-9)
        assert any("one side of THRESHOLD" in text for text in later.summary.warnings)
    assert first.carry_over(samples.with_values(samples.values + 0.7)).predict(sites).values.mean() > (
        first.predict(sites).values.mean() + 0.1
    )
