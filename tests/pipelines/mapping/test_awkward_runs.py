"""Whole runs on input that would otherwise give a wrong map, or lose a file, without a word."""

import sys

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from pyproj import Transformer

import isofield
from support.maps import make_map, write_raster

UTM = "EPSG:25830"
WEST, NORTH = 400_000, 4_410_000
GRID = {"extent": (WEST, NORTH - 10_000, WEST + 10_000, NORTH), "cell_size": 1000, "power": 2}
HEIGHTS = 100.0 * np.add.outer(np.arange(10), 2 * np.arange(10))


@pytest.fixture
def stations():
    """On cell centres, with 20 − 0.0065 × height."""
    row, column = np.divmod(np.arange(2, 100, 7), 10)
    x, y = WEST + 500.0 + 1000 * column, NORTH - 500.0 - 1000 * row
    names = [f"S{number}" for number in range(len(x))]
    return pd.DataFrame({"station": names, "x": x, "y": y, "value": 20 - 0.0065 * HEIGHTS[row, column]})


@pytest.fixture
def dem(tmp_path):
    return write_raster(tmp_path / "dem.tif", HEIGHTS, WEST, NORTH, 1000)


@pytest.mark.parametrize("code", [-9999, -32768, -3.4028235e38])
def test_nodata_that_a_dem_does_not_declare_is_no_height(tmp_path, stations, code):
    heights = np.where(np.arange(10) < 2, code, HEIGHTS)
    dem = write_raster(tmp_path / "dem.tif", heights, WEST, NORTH, 1000)
    made = make_map(tmp_path, stations, covariates=dem, **GRID)
    np.testing.assert_allclose(made.values, np.where(heights < 0, np.nan, 20 - 0.0065 * heights), atol=1e-5)
    assert made.says("notes", "doesn't declare")


def test_equal_readings_under_a_lapse_rate_are_not_called_a_constant_map(tmp_path, stations, dem):
    made = make_map(tmp_path, stations.assign(value=5), covariates=dem, lapse_rate=-0.0065, **GRID)
    assert not made.says("notes", "constant")
    assert made.says("warnings", "LAPSE_RATE")


def test_a_lost_decimal_mark_is_named_and_a_cloudburst_is_not(tmp_path, stations):
    slipped = stations.assign(value=[215, *np.linspace(18, 23, 13)])
    assert make_map(tmp_path, slipped, **GRID).says("warnings", "215 at the station S0")
    assert not make_map(tmp_path, stations.assign(value=[80, *range(13)]), **GRID).says("warnings", "One")


def test_directions_mapped_as_plain_numbers_are_noticed(tmp_path, stations):
    winds = stations.assign(wind_dir=np.linspace(300, 400, 14) % 360)
    assert make_map(tmp_path, winds, field="wind_dir", **GRID).says("warnings", "TRANSFORM=direction")
    made = make_map(tmp_path, winds, field="wind_dir", transform="direction", **GRID)
    assert not made.says("warnings", "compass")


@pytest.mark.parametrize("months", [[10, 2, 1], ["oct.", "Février", "enero"]])
def test_normals_get_a_band_for_each_month_in_calendar_order(tmp_path, stations, months):
    normals = pd.concat(stations.assign(mes=month, value=value) for month, value in zip(months, (10, 2, 1)))
    made = make_map(tmp_path, normals, time_field="mes", **GRID)
    assert [band["name"] for band in made.sidecar["bands"]] == [str(month) for month in months[::-1]]
    np.testing.assert_allclose(made.bands[:, 4, 4], [1, 2, 10], rtol=1e-6)


def test_clocks_that_differ_are_named_as_the_cause_of_empty_bands(tmp_path, stations):
    seconds = pd.to_timedelta([0, 0, 0, *range(1, 12)], "s")
    made = make_map(tmp_path, stations.assign(t=pd.Timestamp(2021, 1, 1) + seconds), time_field="t", **GRID)
    assert made.says("warnings", "round the times")


def test_dates_that_only_some_stations_have_are_not_merged_unsaid(tmp_path, stations):
    rows = pd.concat(stations[:count].assign(date=f"2021-01-{count:02}") for count in (14, 6, 5))
    assert make_map(tmp_path, rows, **GRID).says("warnings", "set TIME_FIELD")


def test_a_series_pools_its_score_without_covariates(tmp_path, stations, dem):
    series = pd.concat([stations.assign(year=2001), stations[:9].assign(year=2002, value=3 * stations.value)])
    with_dem = make_map(tmp_path, series, time_field="year", covariates=dem, **GRID).sidecar["trend"]
    residuals = make_map(tmp_path, series, time_field="year", **GRID).validation["residual"]
    assert with_dem["rmse_without"] == pytest.approx(np.sqrt(np.mean(residuals**2)))
    assert with_dem["rmse_with"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(("settings", "cells"), [("", 100), ("|layername=land|subset=side='west'", 30)])
def test_a_mask_is_found_in_the_stations_own_package(tmp_path, stations, settings, cells):
    package, points = tmp_path / "all.gpkg", geopandas.points_from_xy(stations.x, stations.y)
    geopandas.GeoDataFrame(stations, geometry=points, crs=UTM).to_file(package, layer="stations")
    sides = shapely.box([WEST, WEST + 3000], NORTH - 10_000, [WEST + 3000, WEST + 10_000], NORTH)
    geopandas.GeoDataFrame({"side": ["west", "east"]}, geometry=sides, crs=UTM).to_file(package, layer="land")
    assert np.isfinite(make_map(tmp_path, package, mask=f"{package}{settings}", **GRID).values).sum() == cells


def test_points_to_predict_at_may_be_in_the_map_s_crs(tmp_path, stations):
    degrees = in_degrees(stations)
    options = {"predict_at": stations[["x", "y"]], "predictions": tmp_path / "at.csv"}
    isofield.interpolate(degrees, "value", "nearest", target_crs=UTM, **options)
    np.testing.assert_allclose(pd.read_csv(tmp_path / "at.csv")["predicted"], stations.value)
    with pytest.raises(isofield.InputError, match="PREDICT_AT have no CRS"):
        isofield.interpolate(degrees, "value", "nearest", **options)


def test_predictions_are_never_lost_unsaid(tmp_path, stations):
    assert make_map(tmp_path, stations, predict_at=stations, **GRID).says("warnings", "without PREDICTIONS")
    with pytest.raises(isofield.InputError, match="sidecar"):
        make_map(tmp_path, stations, predict_at=stations, predictions=tmp_path / "map.cv.csv", **GRID)


def test_the_style_of_a_vector_namesake_is_kept(tmp_path, stations):
    own = '<qgis><renderer-v2 type="singleSymbol"/></qgis>'
    (tmp_path / "map.qml").write_text(own)
    make_map(tmp_path, stations, **GRID)
    assert (tmp_path / "map.qml").read_text() == own


def test_a_report_without_matplotlib_is_refused_before_the_input_is_read(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(isofield.InputError, match="REPORT needs the package matplotlib"):
        make_map(tmp_path, "absent.csv", report=tmp_path / "map.html")


def in_degrees(stations):
    lon, lat = Transformer.from_crs(UTM, 4326, always_xy=True).transform(stations.x, stations.y)
    return pd.DataFrame({"lon": lon, "lat": lat, "value": stations.value})


def test_twins_that_only_round_off_parts_are_merged_in_any_order(tmp_path, stations):
    degrees = in_degrees(stations).round(6)
    doubled = pd.concat([degrees, degrees.assign(lon=np.nextafter(degrees.lon, 0), value=degrees.value + 1)])
    tables = [
        make_map(tmp_path, rows, cell_size=1000, power=2).validation for rows in (doubled, doubled[::-1])
    ]
    np.testing.assert_allclose(tables[0]["observed"], degrees.value + 0.5)
    assert sorted(tables[0]["x"]) == sorted(tables[1]["x"])


def test_near_twins_that_validate_each_other_are_noticed(tmp_path, stations):
    doubled = pd.concat([stations, stations.assign(x=stations.x + 0.2)])
    assert make_map(tmp_path, doubled, **GRID).says("warnings", "score flatters")
    assert not make_map(tmp_path, doubled, validation="block", **GRID).says("warnings", "score flatters")
    assert not make_map(tmp_path, stations, **GRID).says("warnings", "score flatters")


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("rbf", {"smoothing": 0}),
        ("ordinarykriging", {"model": "gaussian", "nugget": 0, "psill": 1, "range": 200}),
    ],
)
def test_stations_a_millimetre_apart_give_a_sane_map_and_a_warning(tmp_path, method, options):
    rows = [(100 * i, 100 * j, 9 + (i + j) / 2) for i in range(4) for j in range(4)] + [(100.001, 100, 11)]
    made = make_map(tmp_path, rows, method, cell_size=20, **options)
    assert 8.5 < made.values.min() < made.values.max() < 12.5
    assert made.says("warnings", "regularised")


def test_stations_in_degrees_with_the_rest_in_utm_give_the_map_of_one_crs(tmp_path, stations):
    dem = write_raster(tmp_path / "dem.tif", HEIGHTS**0.5, WEST, NORTH, 1000, UTM)
    mask = geopandas.GeoSeries([shapely.Point(WEST + 5000, NORTH - 5000).buffer(4000)], crs=UTM)
    options = {**GRID, "covariates": dem, "mask": mask, "target_crs": UTM}
    plain = make_map(tmp_path, stations, source_crs=UTM, **options)
    mixed = make_map(tmp_path, in_degrees(stations), **options)
    assert 0 < np.isnan(plain.values).sum() < 100
    np.testing.assert_allclose(mixed.values, plain.values, atol=1e-4)


def test_stations_off_the_background_are_named(tmp_path, stations):
    guess = write_raster(tmp_path / "guess.tif", np.full((10, 9), 12.0), WEST, NORTH, 1000)
    made = make_map(tmp_path, stations, "barnes", background=guess, sigma=2000, cell_size=1000)
    assert made.says("warnings", "outside BACKGROUND or on its NoData are left out (2): S1, S11")


def test_a_crs_with_heights_keeps_the_code_of_its_map(tmp_path, stations):
    layer = geopandas.GeoDataFrame(stations, geometry=geopandas.points_from_xy(stations.x, stations.y - 4e6))
    made = make_map(tmp_path, layer.set_crs("EPSG:7405"), cell_size=1000, power=2)
    assert made.sidecar["grid"]["crs"] == "EPSG:27700"


@pytest.mark.parametrize(("values", "doubted"), [([1, 2, 3, 20], True), ([1, 8, 12, 20], False)])
def test_negative_cells_are_doubted_where_the_readings_crowd_above_zero(tmp_path, values, doubted):
    rows = [(x, y, value) for x, value in enumerate(values) for y in (0, 1)]
    made = make_map(tmp_path, rows, "trend", degree=1, extent=(-1, 0, 4, 1), cell_size=0.5)
    assert made.values.min() < 0
    assert made.says("warnings", "MINIMUM=0") == doubted
