import numpy as np
import pandas as pd
import pytest
import rasterio
from scipy.stats import ks_2samp

import isofield
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.methods.kriging.declustering import declustering_weights
from isofield.algorithms.simulation.field import draw_field
from isofield.algorithms.variogram.model import Variogram
from support.maps import read_sidecar, write_raster
from support.textbook_kriging import gaussian_field, semivariance

MODEL = {"model": "exponential", "nugget": 0.0, "psill": 1.0, "range": 60.0}
POINTS, SCORES = gaussian_field(MODEL, 150, 2)
# On the centres of cells, and skewed.
STATIONS = pd.DataFrame(
    {"x": POINTS[:, 0] // 20 * 20 + 10, "y": POINTS[:, 1] // 20 * 20 + 10, "value": np.exp(SCORES)}
).drop_duplicates(["x", "y"])
GRID = {"cell_size": 20, "extent": (0, 0, 1000, 1000)}


def simulate(folder, stations=STATIONS, **options):
    given = {"output": folder / "drawn.tif", **GRID, **options}
    return isofield.run("simulation", input=stations, field="value", **given)


def bands(path):
    with rasterio.open(path) as raster:
        return raster.read()


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    folder = tmp_path_factory.mktemp("simulation")
    outputs = {name: folder / f"{name}.tif" for name in ("output_quantiles", "output_probability")}
    return simulate(folder, realisations=150, threshold=2, quantiles="10 50 90", **outputs, **MODEL)


def test_realisations_pass_through_the_readings_and_have_their_histogram(many):
    drawn = bands(many.output)
    at_stations = drawn[:, ((1000 - STATIONS.y) // 20).astype(int), (STATIONS.x // 20).astype(int)]
    np.testing.assert_allclose(at_stations, np.tile(STATIONS["value"], (150, 1)), rtol=1e-3)
    assert ks_2samp(drawn[:, ::5, ::5].ravel(), STATIONS["value"]).statistic < 0.06
    assert read_sidecar(many.sidecar)["realisations"] == 150


def test_realisations_have_the_variogram(many):
    scores = np.log(bands(many.output)) / np.log(STATIONS["value"]).std()
    for lag in (1, 3, 10):
        found = np.mean((scores[:, :, lag:] - scores[:, :, :-lag]) ** 2) / 2
        assert found == pytest.approx(1 - np.exp(-20 * lag / MODEL["range"]), rel=0.1)


def test_quantiles_and_chances_are_those_of_the_realisations(many):
    drawn = bands(many.output)
    uncertain = drawn.std(axis=0) > 0.01
    below = [(drawn < quantile)[:, uncertain].mean() for quantile in bands(many.output_quantiles)]
    np.testing.assert_allclose(below, [0.1, 0.5, 0.9], atol=0.01)
    assert np.abs(bands(many.output_probability)[0] - (drawn > 2).mean(axis=0)).mean() < 0.03


def test_the_seed_alone_decides_a_realisation(many, tmp_path):
    first = bands(many.output)[:2]
    part = simulate(tmp_path, realisations=2, threads=1, extent=(200, 0, 1000, 600), **MODEL)
    np.testing.assert_allclose(bands(part.output), first[:, 20:, 10:], rtol=1e-3)
    other = bands(simulate(tmp_path, realisations=2, seed=1, **MODEL).output)
    assert np.median(np.abs(other - first)) > 0.1


@pytest.mark.parametrize(
    "model",
    [
        {"model": "spherical", "nugget": 0.3, "angle": 30.0, "ratio": 0.4},
        {"model": "gaussian"},
        {"model": "matern", "smoothness": 1.5},
    ],
)
def test_free_fields_have_their_variogram_on_grids_and_at_points(model):
    model = {**MODEL, "range": 4.0, **model}
    grid = Grid(0, 150, 1, 150, 150)
    fields = [draw_field(Variogram(**model), POINTS, (0, number)) for number in range(8)]
    cells = np.array([field.on_grid(grid) for field in fields])
    np.testing.assert_allclose(fields[0].at(cell_centres(grid)[:300]), cells[0, :2].ravel(), atol=1e-3)
    for east, north in ((1, 0), (3, 0), (2, 4), (10, 0)):
        found = np.mean((cells[:, : 150 - north, east:] - cells[:, north:, : 150 - east]) ** 2) / 2
        expected = semivariance(model, np.zeros((1, 2)), np.array([[east, north]])).item()
        assert found == pytest.approx(expected, rel=0.1)


def test_a_cluster_weighs_little():
    cluster = np.random.default_rng(0).normal(500, 5, (150, 2))
    weights = declustering_weights(np.vstack([POINTS, cluster]))
    assert weights[150:].sum() < 0.05 * weights.sum()


def test_realisations_follow_a_covariate_beyond_the_readings(tmp_path):
    heights = np.tile(np.arange(10.0, 1000, 20), (50, 1))
    dem = write_raster(tmp_path / "dem.tif", heights, 0, 1000, 20)
    low = STATIONS[STATIONS.x < 700]
    stations = low.assign(value=np.log(low["value"]) - 0.02 * low.x)
    result = simulate(tmp_path, stations, covariates=[dem], realisations=10, report=tmp_path / "report.html")
    assert bands(result.output)[:, :, -1].mean() == pytest.approx(-0.02 * 990, abs=1)
    assert "Realisation 2" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("options", "words"),
    [({"quantiles": "0 1"}, "between 0 and 1"), ({"output_probability": "p.tif"}, "THRESHOLD")],
)
def test_mistakes_are_refused(tmp_path, monkeypatch, options, words):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=words):
        simulate(tmp_path, **options)
