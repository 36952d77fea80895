"""The conditioning kernels and the small helpers, against plain NumPy."""

import numpy as np
import pytest

from isofield.algorithms.series.conditioning import condition_in_time, condition_on_rows
from isofield.algorithms.series.normals import YEAR, normals
from isofield.algorithms.series.record import Record, gap_depths, gap_lengths, median_known


def conditional(covariance, target, given, values):
    weights = np.linalg.solve(covariance[np.ix_(given, given)], covariance[given, target])
    return weights @ values, covariance[target, target] - weights @ covariance[given, target]


@pytest.mark.parametrize("limit", [1, 3, 7])
@pytest.mark.usefixtures("form")
def test_conditioning_on_the_reporting_rows_is_the_dense_solution(limit):
    random = np.random.default_rng(limit)
    covariance = np.cov(random.normal(size=(8, 20)))
    table = np.where(random.random((8, 200)) < 0.4, np.nan, random.normal(size=(8, 200)))
    table[:, 5] = np.nan
    result = np.empty((2, 200))
    condition_on_rows(covariance, table, limit, *result)
    for step, column in enumerate(table.T):
        given = 1 + np.flatnonzero(np.isfinite(column[1:]))[:limit]
        assert result[:, step] == pytest.approx(conditional(covariance, 0, given, column[given]))


@pytest.mark.usefixtures("form")
def test_conditioning_in_time_is_simple_kriging():
    random = np.random.default_rng(0)
    lag = np.arange(60)
    autocovariance = np.exp(-lag / 7) + 0.2 * (lag == 0)
    steps = np.sort(random.choice(lag[2:-2], 25, replace=False))
    values, result = random.normal(size=25), np.zeros((2, 60))
    condition_in_time(autocovariance, steps, values, 4, *result)
    covariance = autocovariance[np.abs(lag[:, None] - lag)]
    for step in np.setdiff1d(lag, steps):
        near = [*np.flatnonzero(steps < step)[-4:], *np.flatnonzero(steps > step)[:4]]
        assert result[:, step] == pytest.approx(conditional(covariance, step, steps[near], values[near]))


def test_the_shape_of_gaps():
    known = np.array([[0, 1, 0, 0, 0, 1, 0, 0], [0, 0, 1, 1, 1, 1, 1, 1]], dtype=bool)
    assert gap_lengths(known).tolist() == [[1, 0, 3, 3, 3, 0, 2, 2], [2, 2, 0, 0, 0, 0, 0, 0]]
    assert gap_depths(known).tolist() == [[1, 0, 1, 2, 1, 0, 1, 2], [2, 1, 0, 0, 0, 0, 0, 0]]


def test_quantiles_pass_over_gaps():
    random = np.random.default_rng(0)
    values = np.where(random.random((9, 30)) < 0.3, np.nan, random.normal(size=(9, 30)))
    assert median_known(values, 0) == pytest.approx(np.nanmedian(values, 0))
    assert median_known(values, 1, 0.8) == pytest.approx(np.nanquantile(values, 0.8, 1))


def test_a_station_that_worked_through_one_hot_summer_gets_no_hot_normal():
    months = np.arange(120)
    values = np.array([[10.0], [12], [14], [5]]) + 9 * np.sin(2 * np.pi * months / 12)
    values[:, 62:66] += 4
    values[3, np.r_[:62, 66:120]] = np.nan
    normal = normals(Record(values, YEAR / 12))
    assert normal[3] - normal[0] == pytest.approx(np.full(120, -5), abs=0.5)
