"""Cokriging and its model, against a plain dense solve."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import approx_fprime

from isofield.algorithms.base.samples import Samples, Sites
from isofield.algorithms.methods.kriging import cokriging
from isofield.algorithms.methods.surface import Surface
from isofield.algorithms.variogram import coregionalisation
from isofield.algorithms.variogram.coregionalisation import JointReadings, Measured
from support.textbook_cokriging import cokrige, joint_covariance

TRUTH = [
    {"model": "nugget", "sills": [[0.05, 0.02], [0.02, 0.2]]},
    {"model": "exponential", "range": 150.0, "sills": [[1.0, -1.7], [-1.7, 4.0]]},
]
RANDOM = np.random.default_rng(0)
POINTS = RANDOM.uniform(0, 1000, (200, 2))
# Half of the first variable's points have the second too.
MEASURED = [POINTS[:50], POINTS[25:]]
FIELD = np.linalg.cholesky(joint_covariance(TRUTH, MEASURED)) @ RANDOM.normal(size=225)
SAMPLES, SECOND = Samples(MEASURED[0], FIELD[:50] + 10), Measured("cheap", MEASURED[1], FIELD[50:] - 3)
PLACES = np.vstack([RANDOM.uniform(0, 1000, (60, 2)), POINTS[[0, 30, 60]]])


@pytest.fixture(scope="module")
def surface():
    return cokriging.fit(SAMPLES, secondaries=[SECOND])


def test_it_matches_a_dense_solve(surface):
    found = pickle.loads(pickle.dumps(surface)).predict(Sites(PLACES), True)
    values, variance, deficit = cokrige(
        surface.model.entries(), MEASURED, [SAMPLES.values, SECOND.values], PLACES
    )
    assert_allclose(found.values, values, atol=1e-7)
    assert_allclose(found.std_error**2, variance, atol=1e-7)
    assert_allclose(found.variance_deficit, deficit, atol=1e-7)


def test_the_correlation_is_found(surface):
    entry = surface.summary.details["coregionalisation"]["secondary"][0]
    assert entry["correlation"] == pytest.approx(-1.68 / np.sqrt(1.05 * 4.2), abs=0.12)


def test_leaving_out_takes_every_reading_at_the_station(surface):
    rows = np.array([3, 30, 49])
    quick, plain = surface.leave_one_out(rows), Surface.leave_one_out(surface, rows)
    for part in ("values", "std_error", "variance_deficit"):
        assert_allclose(getattr(quick, part), getattr(plain, part), atol=1e-7)
    assert len(surface.refit(SAMPLES.take(np.arange(40))).secondaries[0].values) == 165


def test_patches_are_close_to_one_system_and_have_no_seams(surface, monkeypatch):
    monkeypatch.setattr(cokriging, "MOST_GLOBAL", 100)
    blended, rows = surface.refit(SAMPLES), np.arange(50)
    assert blended.patches is not None
    for estimate in (lambda own: own.predict(Sites(PLACES), True), lambda own: own.leave_one_out(rows)):
        assert_allclose(estimate(blended).values, estimate(surface).values, atol=0.1)
        assert_allclose(estimate(blended).std_error, estimate(surface).std_error, atol=0.02)
    line = Sites(np.linspace([0.0, 3.0], [1000.0, 990.0], 3000))
    departure = blended.predict(line).values - surface.predict(line).values
    assert np.abs(np.diff(departure, 2)).max() < 2e-4


def test_the_gradient_is_that_of_the_cost():
    readings = JointReadings.of(
        [Measured("", POINTS[:15], FIELD[:15]), Measured("", POINTS[8:30], FIELD[8:30] ** 2)]
    )
    arguments = [coregionalisation._Block(readings, 2, 1000.0)], 2
    at = np.random.default_rng(1).normal(-0.5, 0.4, 11)
    numeric = approx_fprime(at, lambda unknowns: coregionalisation._cost(unknowns, *arguments)[0])
    assert_allclose(coregionalisation._cost(at, *arguments)[1], numeric, rtol=1e-3, atol=1e-3)


def test_the_model_is_valid_even_for_copies_and_constants():
    points, values = POINTS[:30], FIELD[:30]
    copies = [Measured(name, points, own) for name, own in (("same", values), ("mirror", -1e6 * values))]
    for first in (values, np.full(30, 7.0)):
        fitted = cokriging.fit(Samples(points, first), secondaries=copies)
        for matrix in fitted.model.matrices:
            scale = np.sqrt(matrix.diagonal())
            assert np.linalg.eigvalsh(matrix / np.outer(scale, scale)).min() > -1e-12
        predicted = fitted.predict(Sites(PLACES)).values
        assert first.min() - 1 < predicted.min() <= predicted.max() < first.max() + 1
