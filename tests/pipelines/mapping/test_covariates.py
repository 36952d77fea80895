"""Terrain and backgrounds, from rasters and fields."""

import numpy as np
import pandas as pd
import pytest
import rasterio.shutil

import isofield
from support.data import DATA, SAMPLE
from support.maps import make_map, write_raster

GRID = {"extent": (0, 0, 5000, 5000), "cell_size": 1000}


@pytest.fixture
def dem(tmp_path):
    heights = np.add.outer(np.arange(5) * 100.0, np.arange(5) * 230.0)
    heights[2, 2], heights[1, 3] = 2000, np.nan
    return write_raster(tmp_path / "dem.tif", heights, 0, 5000, 1000)


@pytest.fixture
def stations():
    table = pd.DataFrame(
        [(500, 4500, 0), (4500, 4500, 920), (500, 500, 400), (4500, 500, 1320), (1500, 1500, 530)],
        columns=["x", "y", "height"],
    )
    return table.assign(value=20 - 0.0065 * table.height)


@pytest.mark.parametrize(
    "method", ["barnes", "cressman", "idw", "delaunay", "ordinarykriging", "universalkriging", "auto"]
)
@pytest.mark.parametrize("options", [{}, {"covariate_fields": "height"}, {"lapse_rate": -0.0065}])
def test_height_is_added_back_cell_by_cell(tmp_path, stations, dem, method, options):
    made = make_map(tmp_path, stations, method, covariates=dem, **GRID, **options)
    assert made.at(2500, 2500) == pytest.approx(7.0, abs=1e-3)
    assert np.isnan(made.at(3500, 3500))
    assert made.band["trend"]["slopes"] == pytest.approx([-0.0065])


def test_a_station_off_the_raster_is_dropped_unless_it_has_its_own_value(tmp_path, stations, dem):
    stations.loc[5] = 5600, 500, 1000, 13.5
    dropped = make_map(tmp_path, stations, covariates=dem, **GRID)
    assert dropped.sidecar["rows"]["dropped"] == {"no_covariate": 1}
    assert dropped.says("warnings", "COVARIATE_FIELDS")
    stations.loc[0, "height"] = np.nan
    assert (
        make_map(tmp_path, stations, covariates=dem, covariate_fields="height", **GRID).band["stations"] == 6
    )


def test_heights_in_feet_are_noticed(tmp_path, stations, dem):
    made = make_map(
        tmp_path,
        stations.assign(height=stations.height * 3.28),
        covariates=dem,
        covariate_fields="height",
        **GRID,
    )
    assert made.says("warnings", "same unit")


def test_a_map_needs_the_covariate_s_raster(tmp_path, stations):
    with pytest.raises(isofield.InputError, match="none for “height”"):
        make_map(tmp_path, stations, covariate_fields="height")


@pytest.mark.parametrize(("method", "reach"), [("cressman", {"radius": 1200}), ("barnes", {"sigma": 300})])
def test_a_background_stands_where_no_station_reaches(tmp_path, method, reach):
    first_guess = np.add.outer(np.arange(5.0), np.arange(5.0))
    background = write_raster(tmp_path / "guess.tif", first_guess, 0, 5000, 1000)
    made = make_map(
        tmp_path, [(500, 4500, 3), (4500, 500, 6)], method, background=background, passes=1, **reach, **GRID
    )
    assert [made.at(500, 4500), made.at(1500, 4500), made.at(4500, 500)] == pytest.approx([3, 4, 6], abs=1e-3)
    assert made.at(2500, 2500) == first_guess[2, 2]


@pytest.mark.parametrize(
    ("method", "most"), [("universalkriging", 0.77), ("barnes", 0.88), ("cressman", 0.88), ("idw", 0.88)]
)
def test_elevation_reaches_the_target_on_colorado(tmp_path, method, most):
    result = isofield.interpolate(
        DATA / "colorado_train.csv", "value", method, source_crs=4326, covariate_fields="elev",
        predict_at=DATA / "colorado_test.csv", predictions=tmp_path / "test.csv",
    )  # fmt: skip
    table = pd.read_csv(result.predictions)
    assert np.sqrt(np.mean((table.predicted - table.value).to_numpy() ** 2)) <= most
    trend = result.summary["bands"][0]["trend"]
    assert trend["rmse_with"] < 0.6 * trend["rmse_without"]


def test_a_dem_in_degrees_serves_a_projected_map(tmp_path):
    options = {"covariates": SAMPLE / "colorado_dem.tif", "covariate_fields": "elev", "cell_size": 5000}
    made = make_map(tmp_path, SAMPLE / "colorado_stations.csv", "barnes", "tmean_mam", **options)
    mount_elbert, denver = (375_000, 4_330_800), (501_000, 4_399_000)
    assert made.at(*mount_elbert) < 0 < 8 < made.at(*denver)
    assert not made.sidecar["warnings"]


def test_an_undeclared_code_under_a_station_gets_a_warning(tmp_path, stations):
    heights = np.add.outer(np.arange(5) * 100.0, np.arange(5) * 230.0)
    heights[0, 0] = -999
    made = make_map(
        tmp_path, stations, covariates=write_raster(tmp_path / "h.tif", heights, 0, 5000, 1000), **GRID
    )
    assert made.says("warnings", "h.tif holds -999")


def test_a_raster_that_covers_only_a_corner_gets_a_warning(tmp_path, stations):
    corner = write_raster(tmp_path / "h.tif", np.zeros((1, 1)), 0, 5000, 1000)
    made = make_map(tmp_path, stations, covariates=corner, covariate_fields="height", **GRID)
    assert made.says("warnings", "nine tenths of the map is NoData")


def test_a_tile_of_a_virtual_raster_is_an_input(tmp_path, stations, dem):
    rasterio.shutil.copy(dem, tmp_path / "mosaic.vrt", driver="VRT")
    with pytest.raises(isofield.InputError, match="would overwrite an input"):
        make_map(tmp_path, stations, name="dem", covariates=tmp_path / "mosaic.vrt", **GRID)


def test_a_series_is_scored_without_covariates_as_it_would_be_mapped_without_them(tmp_path):
    """Its first dates, one dry and one all noise, are no guide to the others."""
    random = np.random.default_rng(0)
    x, y, height = random.uniform(0, 5000, (3, 40))
    days = [0 * x, random.random(40)] + [10 * np.sin(x / 900 + day) + y / 500 for day in range(4)]
    table = pd.concat(
        pd.DataFrame({"x": x, "y": y, "height": height, "value": values, "date": f"2020-01-0{day}"})
        for day, values in enumerate(days, 1)
    )
    dem = write_raster(tmp_path / "dem.tif", np.ones((5, 5)), 0, 5000, 1000)
    options = {"time_field": "date", **GRID}
    plain = make_map(tmp_path, table, name="plain", **options)
    made = make_map(tmp_path, table, covariates=dem, covariate_fields="height", **options)
    assert made.sidecar["trend"]["rmse_without"] == pytest.approx(plain.sidecar["validation"]["rmse"])
