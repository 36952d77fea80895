"""The likelihood, the automatic fit, and what it does with awkward data."""

import numpy as np
import pandas as pd
import pyproj
import pytest
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.catalog import METHODS
from isofield.algorithms.catalog.specs import VariogramSpec
from isofield.algorithms.variogram.drift import make_drift
from isofield.algorithms.variogram.fitting import fit_variogram
from isofield.algorithms.variogram.likelihood import Likelihood
from isofield.algorithms.variogram.model import Variogram
from isofield.benchmarks.known_fields import DESIGNS, SOURCES, read_field
from support.data import DATA, external, wavy
from support.fitting import fit_method, samples_at
from support.real_fields import dates_of, samples_of
from support.textbook_kriging import covariance, gaussian_field

TRUTH = {"model": "exponential", "nugget": 0.2, "psill": 1.0, "range": 120.0}
FAMILY = [name for name in METHODS if name.endswith("kriging")]
GRID = isofield.Grid(-50, 1050, 22, 50, 50)


def ordinary(points, values, **options):
    return isofield.fit(*points.T, values, method="ordinarykriging", **options)


def plain_deviance(model, points, values):
    matrix, terms = covariance(model, points, points), np.column_stack([np.ones(len(points)), points])
    inverse = np.linalg.inv(matrix)
    information = terms.T @ inverse @ terms
    rest = values - terms @ np.linalg.solve(information, terms.T @ inverse @ values)
    return np.linalg.slogdet(matrix)[1] + np.linalg.slogdet(information)[1] + rest @ inverse @ rest


@pytest.mark.parametrize(("count", "tolerance"), [(120, 1e-7), (450, 3.0)])
def test_differences_of_deviance_are_the_restricted_likelihoods(count, tolerance):
    points, values = gaussian_field(TRUTH, count, 0)
    likelihood = Likelihood(samples_at(points, values), make_drift(samples_at(points, values), 1))
    models = TRUTH, {**TRUTH, "nugget": 0.5, "range": 300.0, "angle": 20.0, "ratio": 0.5}
    ours = [likelihood.terms_at(Variogram(**each)).deviance(Variogram(**each).sill) for each in models]
    plain = [plain_deviance(each, points, values) for each in models]
    assert abs(np.diff(plain)[0]) > 10 * tolerance
    assert_allclose(np.diff(ours), np.diff(plain), rtol=0, atol=tolerance)


def test_an_isotropic_field_is_recovered_and_its_errors_can_be_believed():
    points, values = gaussian_field(TRUTH, 900, 1)
    surface = ordinary(points[:450], values[:450], model="exponential")
    assert surface.parameters["RATIO"] == 1
    assert surface.parameters["NUGGET"] == pytest.approx(0.2, abs=0.1)
    assert surface.parameters["PSILL"] / surface.parameters["RANGE"] == pytest.approx(1 / 120, rel=0.35)
    estimate = surface.predict(*points[450:].T, std_error=True)
    assert np.mean(((estimate.values - values[450:]) / estimate.std_error) ** 2) == pytest.approx(1, abs=0.2)


@pytest.mark.parametrize("given", [{}, {"angle": 60}, {"ratio": 0.25}])
def test_anisotropy_is_found(given):
    points, values = gaussian_field(
        {**TRUTH, "nugget": 0.02, "range": 300, "angle": 60, "ratio": 0.25}, 200, 2
    )
    parameters = ordinary(points, values, model="exponential", **given).parameters
    assert parameters["ANGLE"] == pytest.approx(60, abs=12)
    assert parameters["RATIO"] == pytest.approx(0.25, abs=0.12)


def test_the_scale_of_a_height_axis_is_found():
    random = np.random.default_rng(3)
    points = random.uniform(0, 1000, (250, 3)) * [1, 1, 0.5]
    values = np.linalg.cholesky(
        covariance({**TRUTH, "nugget": 0.01, "range": 400}, points, points)
    ) @ random.normal(size=250)
    samples = samples_at(points[:, :2].copy(), values, points[:, 2:] / 50)
    likelihood = Likelihood(samples, make_drift(samples))
    fit = fit_variogram(likelihood, VariogramSpec("exponential"), anisotropic=False, height_axis=True)
    assert fit.variogram.height_scale == pytest.approx(50, rel=0.4)


@pytest.mark.parametrize(
    "given",
    [
        {"NUGGET": 0.123456789},
        {"NUGGET": 0.0, "MODEL": "matern"},
        {"PSILL": 0.9, "MODEL": "spherical"},
        {"PSILL": 0.0},
        {"RANGE": 150.0, "SMOOTHNESS": 0.8},
        {"NUGGET": 0.3, "PSILL": 0.8, "MODEL": "power"},
        {"MODEL": "linear"},
    ],
)
def test_what_is_given_is_kept_and_the_rest_is_fitted(given):
    points, values = gaussian_field(TRUTH, 100, 4)
    surface = fit_method("ordinarykriging", samples_at(points, values), given)
    assert given.items() <= surface.summary.parameters.items()
    assert {"NUGGET", "PSILL", "RANGE"} - set(given) <= set(surface.summary.tuned)
    assert not set(given) & set(surface.summary.tuned)
    left_out = surface.leave_one_out(np.arange(100))
    assert 0.6 < np.mean(((left_out.values - values) / left_out.std_error) ** 2) < 1.6


def test_a_power_model_can_be_written_as_in_gstat():
    points, values = gaussian_field(TRUTH, 30, 4)
    parameters = ordinary(points, values, model="power", nugget=0, psill=1, range=1.5).parameters
    assert (parameters["RANGE"], parameters["SMOOTHNESS"]) == (1, 1.5)
    with pytest.raises(isofield.InputError, match="below 2"):
        ordinary(points, values, model="power", smoothness=2)


@pytest.mark.parametrize("name", ["ordinarykriging", "simplekriging"])
@pytest.mark.parametrize("kept", [slice(None), slice(10, None)])
def test_another_date_keeps_the_shape_and_gets_its_own_sill_and_mean(name, kept):
    samples = samples_at(*gaussian_field(TRUTH, 100, 5))
    first = fit_method(name, samples, {"MODEL": "exponential"})
    later = first.carry_over(samples.with_values(50 + 3 * samples.values).take(kept))
    before, after = first.summary.parameters, later.summary.parameters
    assert after["RANGE"] == before["RANGE"]
    assert after["PSILL"] == pytest.approx(9 * before["PSILL"], rel=0.15)
    assert after.get("MEAN", 50) == pytest.approx(50 + 3 * before.get("MEAN", 0), abs=0.3)
    assert later.summary.details["variogram"]["model"]["PSILL"] == after["PSILL"]
    given = fit_method(name, samples, before)
    assert given.carry_over(later.samples).summary.parameters == before


@pytest.mark.parametrize("neighbours", [0, 12])
@pytest.mark.parametrize(
    ("options", "warned"),
    [
        ({}, False),
        ({"model": "gaussian", "nugget": 0, "psill": 1, "range": 200}, True),
        ({"model": "matern", "smoothness": 1.5, "nugget": 0, "psill": 1, "range": 100}, True),
    ],
)
def test_stations_a_millimetre_apart(options, warned, neighbours):
    x, y = (axis.ravel() for axis in np.meshgrid(np.arange(0, 1000, 100.0), np.arange(0, 1000, 100.0)))
    values = 10 + np.sin((x - 400) / 200) * np.cos(y / 300)
    points = np.column_stack([np.append(x, 400.001), np.append(y, 500)])
    surface = ordinary(points, np.append(values, 11), neighbours=neighbours, **options)
    assert np.abs(surface.render(isofield.Grid(0, 900, 18, 50, 50)).values - 10).max() < 1.4
    assert any("regularised" in text for text in surface.warnings) == warned


def awkward_sets():
    x, y, values = wavy(25, seed=2)
    yield from ((x[:count], y[:count], values[:count]) for count in (1, 2, 3, 5))
    yield x, 2 * x - 300, values
    yield x, y, np.where(np.arange(25) == 3, 80.0, 0.0)
    yield np.append(x[:20] * 1e-6, x[20:]), np.append(y[:20] * 1e-6, y[20:]), values * 1e-9


@pytest.mark.parametrize("name", FAMILY)
@pytest.mark.parametrize("case", range(7))
def test_awkward_stations_give_a_plausible_map(name, case):
    x, y, values = list(awkward_sets())[case]
    is_risk = name.startswith(("indicator", "probability"))
    options = {"threshold": values.mean()} if is_risk else {}
    surface = isofield.fit(x, y, values, method=name, neighbours=4 * (case % 2), **options)
    drawn, (low, high) = surface.render(GRID, True), (0, 1) if is_risk else (values.min(), values.max())
    assert (np.abs(drawn.values - (low + high) / 2) <= 1.5 * (high - low) + 1e-12).all()
    assert np.isfinite(drawn.std_error).all()
    assert np.isfinite(surface.leave_one_out().values).all() == (len(x) > 1)
    assert any("too few stations" in text for text in surface.warnings) or len(x) not in (2, 3)


def test_height_alone_explains_five_stations():
    x, y, _ = wavy(5)
    heights = np.array([0.0, 300, 800, 1200, 1500])
    surface = isofield.fit(x, y, 20 - 0.0065 * heights, method="universalkriging", covariates=heights)
    assert surface.predict([500], [500], covariates=[2000]).values == pytest.approx(7.0)


@pytest.mark.parametrize(
    ("options", "words"), [({"ANGLE": 30.0}, "ANGLE"), ({"BLOCK_SIZE": 9.0}, "BLOCK_SIZE")]
)
def test_the_globe_has_no_directions_or_squares(options, words):
    points = np.random.default_rng(0).normal(size=(60, 3))
    points *= 6.371e6 / np.linalg.norm(points, axis=1, keepdims=True)
    samples = samples_at(points, np.sin(points[:, 2] / 4e6))
    surface = fit_method("universalkriging", samples, {"DRIFT": "quadratic", "MODEL": "gaussian"})
    assert_allclose(surface.leave_one_out(np.arange(60)).values, samples.values, atol=0.02)
    with pytest.raises(isofield.InputError, match=words):
        fit_method("ordinarykriging", samples, options)


def test_colorado_with_elevation():
    train, test = (pd.read_csv(DATA / f"colorado_{part}.csv") for part in ("train", "test"))
    project = pyproj.Transformer.from_crs(4326, 32613, always_xy=True).transform
    surface = isofield.fit(*project(train.x, train.y), train.value, "universalkriging", covariates=train.elev)
    errors = surface.predict(*project(test.x, test.y), covariates=test.elev).values - test.value
    assert np.sqrt(np.mean(errors**2)) <= 0.77


def test_swiss_rainfall():
    train, test = (pd.read_csv(external(f"sic97_{part}.csv")) for part in ("train", "test"))
    errors = (
        isofield.fit(train.x, train.y, train.value, "ordinarykriging").predict(test.x, test.y).values
        - test.value
    )
    assert np.sqrt(np.mean(errors**2)) <= 57


@pytest.mark.parametrize("model", [{"model": "linear"}, {"model": "power", "smoothness": 1.5}])
def test_the_range_of_a_model_without_a_sill_is_only_a_unit(model):
    x, y, values = wavy(50)
    free, given = (
        isofield.fit(1e3 * x, 1e3 * y, values, "ordinarykriging", ratio=1, **model, **unit)
        for unit in ({}, {"range": 1.0})
    )
    assert given.parameters["NUGGET"] == pytest.approx(free.parameters["NUGGET"], rel=1e-3)
    assert_allclose(given.leave_one_out().values, free.leave_one_out().values, atol=1e-4)


def test_a_sill_in_other_units_than_what_is_kriged_is_not_passed_over():
    x, y, values = wavy(40)
    amounts = 300 * np.exp(values)

    def warnings(method, psill, **options):
        model = {"model": "exponential", "nugget": 0, "psill": psill, "range": np.ptp(x) / 5}
        return " ".join(isofield.fit(x, y, amounts, method, **model, **options).warnings)

    with pytest.raises(isofield.InputError, match="transformed values"):
        warnings("ordinarykriging", amounts.var(), transform="log")
    assert "inflates" in warnings("universalkriging", amounts.var(), transform="sqrt")
    assert "normal scores" in warnings("multigaussiankriging", amounts.var())
    assert "normal scores" in warnings("multigaussiankriging", 0.3)
    assert "both 0" in warnings("ordinarykriging", 0)
    assert not warnings("ordinarykriging", values.var(), transform="log")
    assert not warnings("multigaussiankriging", 1)
    assert not warnings("multigaussiankriging", 0.3, covariates=x)
    assert "normal scores" in warnings("multigaussiankriging", amounts.var(), covariates=x)


@pytest.mark.parametrize(
    ("method", "options"), [("ordinarykriging", {"transform": "log"}), ("multigaussiankriging", {})]
)
def test_a_map_that_needs_the_variance_turns_local_sooner(method, options):
    x, y, values = wavy(1001)
    assert isofield.fit(x, y, np.exp(values), method, **TRUTH, **options).parameters["NEIGHBOURS"] is None


def test_one_gauges_peak_draws_no_streak():
    by_date, field = dates_of("catalonia")
    flood = samples_of(by_date["2016-10-12"], field)
    assert ordinary(flood.points, flood.values).parameters["RATIO"] == 1


def towns_on_a_dem():
    """Stations in towns, and the cells between them."""
    field, random = read_field(SOURCES["Rockies"]), np.random.default_rng(0)
    x, y, heights = field.at(DESIGNS["In towns"](random))
    return np.column_stack([x, y]), heights, field.at(random.random((1000, 2)))


def test_between_towns_a_rougher_model_than_the_likeliest_is_chosen():
    points, heights, (x, y, truth) = towns_on_a_dem()
    chosen, likeliest = (ordinary(points, heights, model=model) for model in ("auto", "matern"))
    assert chosen.parameters["MODEL"] in ("exponential", "power")
    errors = [np.std(surface.predict(x, y).values - truth) for surface in (chosen, likeliest)]
    assert errors[0] < 0.92 * errors[1]


def test_between_towns_a_smooth_field_keeps_its_smooth_model():
    points = towns_on_a_dem()[0][::3]
    values = np.sin(points[:, 0] / 1e5) + np.cos(points[:, 1] / 8e4)
    assert ordinary(points, values).parameters["MODEL"] in ("matern", "gaussian")
