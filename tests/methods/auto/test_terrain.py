"""Cold pools from a DEM alone, and the shrunken drift that weighs the terrain's features."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import ndimage
from scipy.spatial.distance import cdist

import isofield
from isofield.algorithms.base.layers import Layers
from isofield.algorithms.base.samples import Samples, Sites
from isofield.algorithms.base.sources import Layer, Raster, Role
from isofield.algorithms.methods.kriging.surface import KrigingSetup, krige
from isofield.algorithms.raster import surroundings
from isofield.algorithms.variogram.drift import make_drift
from isofield.algorithms.variogram.likelihood import Likelihood
from isofield.algorithms.variogram.model import Variogram
from support.data import SAMPLE, wavy
from support.maps import make_map, write_raster
from support.networks import hills

UTM, WEST, NORTH, CELL = "EPSG:32633", 400_000, 5_100_000, 1000
ROWS, COLUMNS = np.mgrid[:120, :120]
HEIGHTS = 900 + 250 * hills(25.0 * COLUMNS, 25.0 * ROWS) + 8 * COLUMNS
# Cold air fills each valley to about 100 m, whatever the height of its floor.
FROST = 8 - 0.0065 * HEIGHTS - 5 * np.exp(-(HEIGHTS - ndimage.minimum_filter(HEIGHTS, 9)) / 100)


def frosty_stations():
    rows, columns = np.random.default_rng(0).integers(0, 120, (2, 130))
    x, y = WEST + CELL * (columns + 0.5), NORTH - CELL * (rows + 0.5)
    return pd.DataFrame({"x": x, "y": y, "value": FROST[rows, columns]}).drop_duplicates(["x", "y"])


def test_cold_pools_lie_in_the_valleys_and_the_report_says_so(tmp_path):
    dem = write_raster(tmp_path / "dem.tif", HEIGHTS, WEST, NORTH, CELL, UTM)
    grid = {"source_crs": UTM, "match_raster": dem}
    made = make_map(tmp_path, frosty_stations(), "temperature", dem=dem, report=tmp_path / "r.html", **grid)
    plain = make_map(tmp_path, frosty_stations(), "auto", name="plain", covariates=dem, **grid)
    assert np.std(made.values - FROST) < 0.7 * np.std(plain.values - FROST)
    assert made.band["terrain"][0]["feature"] == "valley_height"
    assert "Height above the valley floor" in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "terrain" not in plain.band


def test_the_sample_gains_from_a_dem_in_degrees_and_keeps_a_station_beyond_it():
    stations, dem = SAMPLE / "colorado_stations.csv", SAMPLE / "colorado_dem.tif"
    terrain = isofield.interpolate(stations, "tmin_mam", "temperature", dem=dem, height_field="elev")
    plain = isofield.interpolate(stations, "tmin_mam", covariates=dem, covariate_fields="elev")
    assert terrain.rmse < 0.95 * plain.rmse
    assert terrain.summary["validation"]["n"] == 213


def measures(path):
    dem = Layer("dem", Role.HEIGHT, Raster(str(path)))
    layers = surroundings.surroundings_of(dem, np.array([WEST + 9e3]), np.array([NORTH - 9e3]), UTM)
    return {layer.name: layer.raster.held.read(0, np.s_[:, :]) for layer in layers}


def test_a_fine_dem_is_reduced_the_same_in_any_windows(tmp_path, monkeypatch):
    path = write_raster(tmp_path / "dem.tif", HEIGHTS[:118], WEST, NORTH, 125, UTM)
    whole = measures(path)
    monkeypatch.setattr(surroundings, "_WINDOW", 28)
    for name, cells in measures(path).items():
        assert_allclose(cells, whole[name], err_msg=name)
    blocks = HEIGHTS[:116].reshape(29, 4, 30, 4).mean(axis=(1, 3))
    expected = ndimage.gaussian_filter(blocks, 3, mode="nearest", truncate=3)
    assert_allclose(whole["mean 1.5 km"][:18], expected[:18], rtol=1e-6)


@pytest.mark.parametrize(("shore", "is_sea"), [(5, True), (600, False)])
def test_nodata_is_the_sea_only_beside_low_land(tmp_path, shore, is_sea):
    heights = np.where(COLUMNS < 30, np.nan, shore + 4.0 * (COLUMNS - 30))
    found = measures(write_raster(tmp_path / "dem.tif", heights, WEST, NORTH, CELL, UTM))
    assert ("sea 10 km" in found) == is_sea
    assert all(np.isfinite(cells).all() for cells in found.values())


def test_a_shrunken_drift_equals_a_term_in_the_covariance():
    x, y, values = wavy(50)
    points, features = np.column_stack([x, y]), np.random.default_rng(1).normal(size=(50, 3))
    features = (features - features[:40].mean(axis=0)) / features[:40].std(axis=0)
    declared = tuple(Layer(name, Role.COVARIATE, shrinkage=4.0) for name in "abc")
    everything = Samples(points, values + features[:, 0], Layers(declared, tuple(features.T)))
    samples, variogram = everything.take(np.arange(40)), Variogram("exponential", 0.2, 0.8, 300)
    covariances = 0.8 * np.exp(-cdist(points, points) / 300) + 0.2 * np.eye(50) + features @ features.T / 4
    bordered = np.block([[covariances[:40, :40], np.ones((40, 1))], [np.ones((1, 40)), 0]])
    wanted = np.vstack([covariances[:40, 40:], np.ones(10)])
    weights = np.linalg.solve(bordered, wanted)
    estimate = krige(samples, variogram, KrigingSetup()).predict(
        Sites(points[40:], everything.layers.take(np.s_[40:])), True
    )
    assert_allclose(estimate.values, samples.values @ weights[:40])
    assert_allclose(estimate.std_error**2, covariances.diagonal()[40:] - (weights * wanted).sum(axis=0))
    terms = Likelihood(samples, make_drift(samples)).terms_at(variogram)
    assert terms.log_determinant == pytest.approx(np.linalg.slogdet(bordered)[1])
    assert terms.squares == pytest.approx(samples.values @ np.linalg.inv(bordered)[:40, :40] @ samples.values)


def test_a_skewed_covariate_is_tried_in_logarithms():
    x, y, values = wavy(120)
    covariate = np.random.default_rng(2).lognormal(0, 1.5, 120)
    surface = isofield.fit(x, y, values + np.log(covariate), covariates=covariate)
    assert np.std(surface.leave_one_out().values - values - np.log(covariate)) < 0.4
