"""Kriging of meuse, against results from gstat."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import isofield
from support.data import meuse, reference

A = {"model": "spherical", "nugget": 0.05, "psill": 0.59, "range": 900}
B = {"model": "spherical", "nugget": 0.08, "psill": 0.15, "range": 870}
CASES = {
    "sk": {**A, "method": "simplekriging", "mean": 5.9},
    "ok": A,
    "ok_nmax16": {**A, "neighbours": 16},
    "uk_sqrtdist": {**B, "method": "universalkriging", "drift": "none"},
    "uk_xy": {**A, "method": "universalkriging", "drift": "linear"},
    "block_gauss": {**A, "block_size": 40},
    "aniso": {**A, "range": 1200, "angle": 45, "ratio": 0.5},
    "aniso30": {**A, "range": 1200, "angle": 30, "ratio": 0.5},
    "ok_exp": {"model": "exponential", "nugget": 0.05, "psill": 0.65, "range": 400},
    "ok_gau": {"model": "gaussian", "nugget": 0.1, "psill": 0.5, "range": 400},
    "ok_mat15": {"model": "matern", "smoothness": 1.5, "nugget": 0.09, "psill": 0.58, "range": 200},
}


def covariates(case, table):
    return np.sqrt(table.dist) if case == "uk_sqrtdist" else None


def fitted(case):
    data = meuse()
    options = {"method": "ordinarykriging", **CASES[case]}
    return isofield.fit(data.x, data.y, data.value, covariates=covariates(case, data), **options)


@pytest.mark.parametrize("case", CASES)
@pytest.mark.usefixtures("form")
def test_predictions_and_variances(case):
    expected = reference("meuse_kriging")
    result = fitted(case).predict(expected.x, expected.y, True, covariates(case, expected))
    tolerance = 1e-7 if case == "block_gauss" else 1e-9
    assert_allclose(result.values, expected[f"{case}_pred"], rtol=0, atol=tolerance)
    assert_allclose(result.std_error**2, expected[f"{case}_var"], rtol=0, atol=tolerance)


@pytest.mark.parametrize("case", ["ok", "ok_nmax16", "uk_sqrtdist"])
@pytest.mark.usefixtures("form")
def test_leave_one_out(case):
    expected, result = reference("meuse_loo"), fitted(case).leave_one_out()
    assert_allclose(result.values, expected[f"{case}_pred"], rtol=0, atol=1e-9)
    assert_allclose(result.std_error**2, expected[f"{case}_var"], rtol=0, atol=1e-9)
