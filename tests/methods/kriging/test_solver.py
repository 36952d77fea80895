"""The global and local solvers and their fast paths, against the textbook."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.samples import Sites, Tile
from isofield.algorithms.methods.kriging.support import block_points
from isofield.algorithms.methods.kriging.surface import KrigingSetup, krige
from isofield.algorithms.methods.surface import Surface
from isofield.algorithms.variogram.model import Variogram
from support.data import wavy
from support.fitting import samples_at, sites_at
from support.textbook_kriging import bordered, covariance

BASE = {"nugget": 0.05, "psill": 1.0, "range": 180.0}
MODELS = {
    "spherical": {**BASE, "model": "spherical", "range": 400.0, "nugget": 0.0},
    "exponential": {**BASE, "model": "exponential", "angle": 70.0, "ratio": 0.3},
    "gaussian": {**BASE, "model": "gaussian", "nugget": 1e-3},
    "matern": {**BASE, "model": "matern", "smoothness": 2.5},
    "whittle": {**BASE, "model": "matern", "smoothness": 1.0},
    "rough": {**BASE, "model": "matern", "smoothness": 0.3},
    "linear": {**BASE, "model": "linear"},
    "power": {**BASE, "model": "power", "smoothness": 1.7},
}
EXPONENTIAL = MODELS["exponential"]
RANDOM = np.random.default_rng(4)
# Scattered places share no neighbours, and crowded ones share most.
PLACES = np.vstack([RANDOM.uniform(-100, 1100, (6, 2)), RANDOM.uniform(480, 520, (6, 2))])
BOTH = pytest.mark.parametrize("neighbours", [0, 14])


def stations(count=90):
    x, y, values = wavy(count, seed=1)
    return samples_at(np.column_stack([x, y]), values)


def height(points):
    return np.sin(points[:, :1] / 200) * points[:, 1:2]


def quadratic(points):
    x, y = points.T / 1000
    return np.column_stack([x**0, x, y, x * x, x * y, y * y, height(points)])


def assert_same(estimate, expected, tolerance=1e-8):
    found = estimate.values, estimate.std_error**2, estimate.variance_deficit
    assert_allclose(found, expected, rtol=tolerance, atol=tolerance)


@BOTH
@pytest.mark.parametrize("name", MODELS)
@pytest.mark.usefixtures("form")
def test_every_model(name, neighbours):
    samples, model = stations(), MODELS[name]
    surface = krige(samples, Variogram(**model), KrigingSetup(neighbours=neighbours))
    for places in (PLACES[:6], PLACES[6:]):
        expected = bordered(model, samples.points, samples.values, places, neighbours=neighbours or None)
        assert_same(surface.predict(Sites(places), True), expected, 1e-6 if name == "gaussian" else 1e-8)


@BOTH
@pytest.mark.usefixtures("form")
def test_polynomial_and_external_drift(neighbours):
    points, values = stations().points, stations().values
    samples = samples_at(points, values, height(points))
    surface = krige(samples, Variogram(**EXPONENTIAL), KrigingSetup(degree=2, neighbours=neighbours))
    for places in (PLACES[:6], PLACES[6:]):
        expected = bordered(EXPONENTIAL, points, values, places, quadratic, neighbours or None)
        assert_same(surface.predict(sites_at(places, height(places)), True), expected, 1e-6)
    rows = np.arange(0, 90, 15)
    slow = Surface.leave_one_out(surface, rows)
    assert_same(surface.leave_one_out(rows), (slow.values, slow.std_error**2, slow.variance_deficit), 1e-6)


@BOTH
@pytest.mark.usefixtures("form")
def test_a_known_mean(neighbours):
    samples = stations()
    surface = krige(samples, Variogram(**EXPONENTIAL), KrigingSetup(mean=3.0, neighbours=neighbours))
    expected = bordered(
        EXPONENTIAL, samples.points, samples.values - 3, PLACES, lambda p: p[:, :0], neighbours or None
    )
    assert_same(surface.predict(Sites(PLACES), True), expected + [[3], [0], [0]])


@BOTH
def test_a_third_axis_whether_a_chord_or_a_scaled_covariate(neighbours):
    model, flat = {**BASE, "model": "exponential"}, stations()
    points, places = (np.hstack([each, height(each) / 5]) for each in (flat.points, PLACES))
    surface = krige(samples_at(points, flat.values), Variogram(**model), KrigingSetup(neighbours=neighbours))
    assert_same(
        surface.predict(Sites(places), True),
        bordered(model, points, flat.values, places, neighbours=neighbours or None),
    )
    surface = krige(
        samples_at(flat.points, flat.values, height(flat.points)),
        Variogram(**model, height_scale=0.2),
        KrigingSetup(),
    )
    expected = bordered(model, points, flat.values, places, lambda p: p[:, 2:] ** [0, 1])
    assert_same(surface.predict(sites_at(PLACES, height(PLACES)), True), expected)


@pytest.mark.parametrize("neighbours", [0, 89])
def test_a_block_is_the_mean_of_its_points(neighbours):
    samples, (offsets, weights) = stations(), block_points(30.0)
    centre, model = np.array([[300.0, 310.0]]), Variogram(**EXPONENTIAL)
    points = krige(samples, model, KrigingSetup(2, neighbours=neighbours)).predict(
        Sites(centre + offsets), True
    )
    block = krige(samples, model, KrigingSetup(2, neighbours=neighbours, block_size=30.0)).predict(
        Sites(centre), True
    )
    assert block.values[0] == pytest.approx(weights @ points.values, abs=1e-3 if neighbours else 1e-9)
    assert block.std_error[0] < 0.9 * weights @ points.std_error


@BOTH
def test_the_nugget_is_honoured_or_filtered(neighbours):
    samples, model = stations(), Variogram(**EXPONENTIAL)
    honoured, filtered = (
        krige(samples, model, KrigingSetup(neighbours=neighbours, filter_nugget=f)) for f in (False, True)
    )
    exact = honoured.predict(samples.sites(), True)
    assert_allclose([exact.values, exact.std_error], [samples.values, np.zeros(90)], atol=1e-6)
    beside, smooth = (
        honoured.predict(Sites(samples.points + 1e-8), True),
        filtered.predict(samples.sites(), True),
    )
    assert_same(smooth, (beside.values, beside.std_error**2 - model.nugget, beside.variance_deficit), 1e-7)
    rows = np.arange(5)
    assert_allclose(Surface.leave_one_out(filtered, rows).std_error, honoured.leave_one_out(rows).std_error)


@pytest.mark.parametrize(
    ("name", "changes", "setup"),
    [
        *((name, {}, KrigingSetup()) for name in MODELS),
        ("gaussian", {"nugget": 1e-7}, KrigingSetup()),
        ("spherical", {"range": 12.0}, KrigingSetup(mean=0.0)),
        ("exponential", {}, KrigingSetup(degree=1, block_size=25.0)),
        ("exponential", {}, KrigingSetup(filter_nugget=True)),
        ("spherical", {"nugget": 0.1, "order": 3}, KrigingSetup(mean=0.0)),
        ("exponential", {}, KrigingSetup(degree=1, neighbours=20)),
    ],
)
def test_many_places_at_once_agree_with_few(name, changes, setup):
    grid, samples = Grid(200.1, 700.3, 3.1, 130, 110), stations(260)
    cells = cell_centres(grid)
    checked = np.random.default_rng(0).choice(len(cells), 600, replace=False)
    samples.points[:20] = cells[checked[:20]]
    if changes.get("nugget") == 1e-7:
        samples = samples.with_values(np.sin(samples.points[:, 0] / 90))
    surface = krige(samples, Variogram(**{**MODELS[name], **changes}), setup)
    exact, spread = surface.predict(Sites(cells[checked]), True), np.ptp(samples.values)
    drawn = surface.render(Tile(grid), True).map(np.ravel)
    for quick, tolerances in ((drawn, (1e-4, 1e-4)), (surface.predict(Sites(cells), True), (1e-7, 1e-5))):
        assert_allclose(quick.values[checked], exact.values, rtol=0, atol=tolerances[0] * spread)
        assert_allclose(quick.std_error[checked], exact.std_error, rtol=0, atol=tolerances[1] * spread)
        assert_allclose(quick.variance_deficit[checked], exact.variance_deficit, rtol=0, atol=1e-4 * spread)


def test_a_covariate_that_is_level_among_the_neighbours_takes_the_overall_slope():
    points = stations().points
    heights = np.where(points[:, :1] < 600, 100.0, points[:, :1])
    samples = samples_at(points, 20 - 0.0065 * heights[:, 0], heights)
    surface = krige(samples, Variogram(**EXPONENTIAL), KrigingSetup(neighbours=8))
    estimate = surface.predict(sites_at(np.array([[100.0, 500.0]] * 2), np.array([[2000.0], [np.nan]])), True)
    assert_allclose(estimate.values, [7.0, np.nan])
    assert np.isnan(estimate.std_error[1])


def test_the_covariance_function_is_the_textbooks():
    points = stations().points
    assert_allclose(
        Variogram(**EXPONENTIAL).covariance(points, points),
        covariance(EXPONENTIAL, points, points),
        atol=1e-12,
    )
    along, across = (Variogram(**EXPONENTIAL).gamma(np.array([h]), d) for h, d in ((100.0, 70), (30.0, 160)))
    assert_allclose([along, across], 0.05 + 1 - np.exp(-100 / 180))


@pytest.mark.parametrize(
    ("count", "name", "setup", "words"),
    [
        (20, "linear", KrigingSetup(mean=0.0), "no sill"),
        (700, "spherical", KrigingSetup(neighbours=600), "at most 500"),
        (16_000, "spherical", KrigingSetup(), "NEIGHBOURS to about 32"),
    ],
)
def test_what_cannot_work_is_refused(count, name, setup, words):
    with pytest.raises(InputError, match=words):
        krige(stations(count), Variogram(**MODELS[name]), setup)
