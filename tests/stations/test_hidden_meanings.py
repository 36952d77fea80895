"""Tables whose plain reading would be a wrong one: unsigned degrees, mixed zones, codes and thousands."""

import sqlite3
from contextlib import closing

import geopandas
import numpy as np
import pandas as pd
import pyogrio
import pytest

from isofield import InputError
from support.tables import observed, points, written


def says(messages, words):
    return any(words in text for text in messages)


@pytest.mark.parametrize(
    ("names", "row", "place"),
    [
        ("Longitude (W),Latitude (N)", "3.5,40.25", (-3.5, 40.25)),
        ("Longitud (°O),Latitud (°S)", "78.5,2.25", (-78.5, -2.25)),
        ("Longitude (W),Latitude (S)", "-78.5,-2.25", (-78.5, -2.25)),
        ("lon,lat", "033000W,401500N", (-3.5, 40.25)),
        ("lon,lat", "1033000E,021500S", (103.5, -2.25)),
        ("lon,lat", "3-30-00W,40-15N", (-3.5, 40.25)),
        ("Longitud Oeste,Latitud Sur", "78.5,2.25", (-78.5, -2.25)),
        ("Longitude (E/W),Latitude (south negative)", "78.5,2.25", (78.5, 2.25)),
        ("Longitud_O,Latitud_S", "78.5,2.25", (-78.5, -2.25)),
        ("lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec", "40,7,30,-3,30,0", (-3.5, 40.125)),
        ("lat_d,lat_m,lat_s,ns,lon_d,lon_m,lon_s,ew", "2,7,30,S,78,30,,W", (-78.5, -2.125)),
        ("Lat,Min,Lon,Min", "-0,15,-78,7.5", (-78.125, -0.25)),
        ("lon,lat,min", "3,40,12", (3, 40)),
    ],
)
def test_degrees_without_a_sign(tmp_path, names, row, place):
    result, said = observed(written(tmp_path, f"{names},v\n{row},1\n"))
    assert points(result) == [(*place, 1)]
    assert not said.warnings


@pytest.mark.parametrize(
    "names",
    ["station_lon,station_lat", "GPS Longitude,GPS Latitude", "londeg,latdeg", "X (longitude),Y (latitude)"],
)
def test_longer_names_of_degrees_are_found(tmp_path, names):
    result, _ = observed(written(tmp_path, f"{names},v\n3.5,40.25,1\n"))
    assert (points(result), result.crs) == ([(3.5, 40.25, 1)], "EPSG:4326")


@pytest.mark.parametrize("names", ["from_lon,to_lon,site_lat", "lon_o,lat_o,w", "lon_km,lat_km,w"])
def test_names_that_leave_a_doubt_are_not_guessed(tmp_path, names):
    with pytest.raises(InputError, match="Choose X_FIELD"):
        observed(written(tmp_path, f"{names},v\n1,2,3,4\n"))


@pytest.mark.parametrize(
    ("x", "y", "doubted"), [("lat", "lon", True), ("norte", "este", True), ("y", "x", False)]
)
def test_fields_given_for_the_wrong_axes(x, y, doubted):
    _, said = observed(pd.DataFrame({x: [40.5], y: [3.5], "v": [1]}), x_field=x, y_field=y)
    assert says(said.warnings, "names say the opposite") == doubted


def test_decimal_commas_between_commas_are_named(tmp_path):
    with pytest.raises(InputError, match="Row 2 .* more cells"):
        observed(written(tmp_path, "lon,lat,v\n-78,5,-1,2,12,5\n-78,6,-1,3,13,5\n"))


def test_northings_show_the_thousands_mark_of_eastings(tmp_path):
    result, _ = observed(written(tmp_path, "x;y;v\n700.123;9.800.100;1\n710.456;9.810.200;2\n"))
    assert points(result) == [(700123, 9800100, 1), (710456, 9810200, 2)]


@pytest.mark.parametrize("placeholder", [0, -1])
def test_the_placeholder_crs_of_a_geopackage_is_none(tmp_path, placeholder):
    path = tmp_path / "a.gpkg"
    geopandas.GeoDataFrame({"v": [1]}, geometry=geopandas.points_from_xy([5e5], [4e6]), crs=32613).to_file(
        path
    )
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE gpkg_geometry_columns SET srs_id = ?", [placeholder])
    assert observed(path)[0].crs is None


def test_a_projected_coordinate_with_a_letter_is_no_packed_angle(tmp_path):
    result, _ = observed(written(tmp_path, "x,y,v\n451122E,4401500N,1\n"), source_crs="EPSG:25830")
    assert points(result) == [(451122, 4401500, 1)]


@pytest.mark.parametrize(
    ("text", "crs", "words"),
    [
        ("lon,side,lat,v\n3.5,W,40,1\n1.5,E,41,2\n", None, "mirrored"),
        ("x,y,v,huso\n700000,4400000,1,30\n300000,4400000,2,31T\n", "EPSG:25830", "zones (30, 31)"),
        ("x,y,v,crs\n700000,4400000,1,EPSG:25830\n300000,4400000,2,EPSG:25831\n", None, "several CRSs"),
        ("x,y,v,zone\n700000,4400000,1,1\n300000,4400000,2,2\n", "EPSG:25830", None),
        ("lon,lat,v,wind\n3.5,40,1,W\n1.5,41,2,S\n", None, None),
        ("lon,lat,v\ndegrees_east,degrees_north,degC\n3.5,40,1\n1.5,41,2\n", None, None),
    ],
)
def test_what_other_fields_say_of_the_positions(tmp_path, text, crs, words):
    _, said = observed(written(tmp_path, text), source_crs=crs)
    assert says(said.warnings, words) if words else not said.warnings


def test_thousands_in_a_table_without_decimals_are_ambiguous(tmp_path):
    path = written(tmp_path, "x;y;v\n0;0;850\n1;0;1.224\n")
    with pytest.raises(InputError, match="ambiguous"):
        observed(path)
    assert points(observed(path, decimal="comma")[0]) == [(0, 0, 850), (1, 0, 1224)]
    assert points(observed(path, decimal="point")[0]) == [(0, 0, 850), (1, 0, 1.224)]
    assert points(observed(written(tmp_path, "x;y;v\n0;0;-999\n1;0;1.224\n"))[0]) == [(1, 0, 1.224)]


@pytest.mark.parametrize("code", [-9999, 32767, 1e20, float(np.float32(-3.4028235e38))])
def test_a_code_that_was_not_listed_is_named_so_that_it_can_be(code):
    table = pd.DataFrame({"x": range(4), "y": 0, "v": [12, 15, -88, code]})
    _, said = observed(table, missing_values="-88")
    named = said.warnings[0].split()[2].rstrip(",")
    result, said = observed(table, missing_values=f"-88 {named}")
    assert result.bands[0].values.tolist() == [12, 15]
    assert not said.warnings


def test_a_code_of_the_readings_may_be_a_true_height():
    table = pd.DataFrame({"x": range(6), "y": 0, "v": [5, 6, 7, 8, 9, 0], "h": [0, 99, 800, -999, 7777, 10]})
    result, _ = observed(table, missing_values="0 99 7777", covariate_fields=["h"])
    np.testing.assert_array_equal(result.bands[0].layers.covariates[:, 0], [0, 99, 800, np.nan, np.nan])


def test_a_z_of_0_everywhere_is_no_value():
    layer = geopandas.GeoDataFrame({"v": [1, 2]}, geometry=geopandas.points_from_xy([0, 1], [0, 1], [0, 0]))
    with pytest.raises(InputError, match="FIELD is empty.*fields: v"):
        observed(layer, None)


def test_one_wild_coordinate_merges_no_others():
    result, _ = observed(pd.DataFrame({"x": [1, 2, 3, 3.4e38], "y": 0, "v": range(4)}))
    assert result.rows["used"] == 4


def test_a_shapefile_keeps_its_accents_under_the_settings_of_qgis(tmp_path):
    columns = {"station": ["Ñandú"], "año": [3.0]}
    geopandas.GeoDataFrame(columns, geometry=geopandas.points_from_xy([1], [2]), crs=4326).to_file(
        tmp_path / "a.shp"
    )
    before = pyogrio.get_gdal_config_option("SHAPE_ENCODING")
    pyogrio.set_gdal_config_options({"SHAPE_ENCODING": ""})
    try:
        result, _ = observed(tmp_path / "a.shp", "año")
    finally:
        pyogrio.set_gdal_config_options({"SHAPE_ENCODING": before})
    assert result.station_names.tolist() == ["Ñandú"]
