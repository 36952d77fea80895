"""Rasters, sidecars and saved variograms of release 0.1.0 still open, and whole."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose

import isofield
from support.maps import make_map, read_sidecar
from support.released import (
    RELEASE,
    assert_holds,
    assert_same_raster,
    assert_same_table,
    copy_release,
    grid_of,
    keys,
)


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    copy_release(tmp_path)
    monkeypatch.chdir(tmp_path)


def stored(name):
    return read_sidecar(RELEASE / f"{name}.cv.json")


def repeat(sidecar, **more):
    options = {name.lower(): value for name, value in {**sidecar["inputs"], **more}.items()}
    return read_sidecar(isofield.run(sidecar["algorithm"].removeprefix("isofield:"), **options).sidecar)


@pytest.mark.parametrize("name", ["kriging", "barnes", "variogram"])
def test_a_sidecar_passes_the_schema_and_all_its_keys_are_still_written(name):
    old = stored(name)
    assert old["software"] == "isofield 0.1.0"
    assert keys(old) - keys(repeat(old)) == set()


@pytest.mark.parametrize("name", ["kriging", "barnes"])
def test_the_parameters_that_a_sidecar_lists_give_its_map_and_scores(name):
    old = stored(name)
    new = repeat(old, **old["bands"][0]["parameters"])
    assert_same_raster(f"{name}.tif", f"{name}.tif")
    assert_same_table(f"{name}.cv.csv", f"{name}.cv.csv")
    assert_holds(new["validation"], old["validation"])
    assert_holds(new["bands"][0]["parameters"], old["bands"][0]["parameters"])
    assert_holds(new["grid"], old["grid"])


def test_a_saved_variogram_gives_kriging_the_score_that_it_records():
    old = stored("variogram")
    (band,), call = old["bands"], {name: old["inputs"][name] for name in ("INPUT", "FIELD", "TARGET_CRS")}
    kriged = isofield.run(
        "ordinarykriging", **call, **band["variogram"]["model"], neighbours=0, validation="loo"
    )
    assert_holds(kriged.summary["validation"], band["validation"])


def test_the_same_bins_give_the_saved_sample_variogram():
    repeat(stored("variogram"))
    assert_same_table("variogram.csv", "variogram.csv")


def test_a_stored_raster_lends_its_grid(tmp_path):
    made = make_map(tmp_path, "stations.csv", field="tmean_mam", match_raster=RELEASE / "barnes.tif")
    assert grid_of(made.path) == grid_of(RELEASE / "barnes.tif")


def test_a_stored_raster_serves_as_a_covariate(tmp_path):
    path = RELEASE / "kriging.tif"
    with rasterio.open(path) as raster:
        cells, (rows, columns) = raster.read(1), np.mgrid[1:10:2, 1:13:3].reshape(2, -1)
        x, y = raster.xy(rows, columns)
    # Readings that are a line in the covariate leave nothing to interpolate.
    table = pd.DataFrame({"x": x, "y": y, "value": 3 + 2 * cells[rows, columns].astype(float)})
    made = make_map(tmp_path, table, source_crs="EPSG:32613", covariates=[path], match_raster=path)
    assert_allclose(made.values, 3 + 2 * cells, atol=1e-3)
