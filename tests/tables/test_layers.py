"""Spreadsheets, vector files, data frames, and tables that QGIS has read."""

from datetime import date

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.sources import Table
from isofield.algorithms.catalog.specs import ReadingSpec, reading_spec
from isofield.algorithms.crs.projection import same_crs
from isofield.algorithms.io.staging import Staging
from isofield.algorithms.io.table_writing import write_table
from isofield.algorithms.stations.positions import read_positions
from isofield.algorithms.tables.opening import open_table
from support.tables import observed, points, workbook, written

ROWS = [["id", "x", "y", "v"], ["007", 0.1 + 0.2, 2, 1.234], ["7", 3, 4, "NA"], [8, 5, 6, "2,5"]]


def layer(*texts, crs="EPSG:32613"):
    return geopandas.GeoDataFrame({"v": range(1, len(texts) + 1)}, geometry=shapely.from_wkt(texts), crs=crs)


def from_qgis(names, *rows):
    columns = {name: np.array(cells, dtype=object) for name, cells in zip(names, zip(*rows))}
    return Table("layer", columns, np.arange(1, len(rows) + 1))


@pytest.mark.parametrize("sheet", ["First", "Second"])
@pytest.mark.parametrize(
    "title", [[], [[]], [list("abcd"), [2020]], [["Maxima"], []], [[], [], [None, "Maxima", 2020]]]
)
def test_a_sheet_keeps_its_numbers_ids_and_row_numbers(tmp_path, title, sheet):
    rows = [*title, *ROWS[:2], [], *ROWS[2:]]
    path = workbook(tmp_path / "book.xlsx", First=rows, Second=rows)
    result, _ = observed(f"{path}|layername={sheet}", decimal="comma")
    assert points(result) == [(0.1 + 0.2, 2, 1.234), (5, 6, 2.5)]
    assert result.station_names.tolist() == ["007", "7", "8"]
    assert result.rows["first_rows"] == {"missing_value": [len(title) + 4]}


@pytest.mark.parametrize("sheet", ["First", "Second"])
def test_dates_and_repeated_names_in_a_sheet(tmp_path, sheet):
    rows = [["date", "x", "y", "v", "q", "q"], [(43831,), 0, 0, 1, 0, 0], [(43832.5,), 0, 0, 2, 0, 0]]
    path = workbook(tmp_path / "book.xlsx", First=rows, Second=rows)
    result, _ = observed(f"{path}|layername={sheet}", time_field="date")
    assert [band.name for band in result.bands] == ["2020-01-01T00:00:00", "2020-01-02T12:00:00"]


def test_choosing_a_sheet(tmp_path):
    path = workbook(tmp_path / "book.xlsx", Notes=[["Read me"]], A=ROWS, B=[["x", "y", "v"], [1, 2, 3]])
    assert points(observed(path + "|layername=B")[0]) == [(1, 2, 3)]
    assert "A was read" in observed(path)[1].warnings[0]
    with pytest.raises(InputError, match="no layer or sheet “C”.*Notes, A, B"):
        observed(path + "|layername=C")


@pytest.mark.parametrize("ending", ["ods", "xlsx", "gpkg", "shp", "geojson"])
def test_formats(tmp_path, ending):
    frame = layer("POINT (1 2)", "POINT (3 4)").assign(x=[1.0, 3], y=[2.0, 4], v=[1.125, None])
    if ending in ("ods", "xlsx"):
        frame.geometry = [None, None]
    driver = ending.replace("shp", "ESRI Shapefile")
    frame.to_file(path := tmp_path / f"stations.{ending}", driver=driver, engine="pyogrio")
    result, _ = observed(path)
    assert points(result) == [(1, 2, 1.125)]
    assert result.rows["dropped"] == {"missing_value": 1}
    assert (result.crs is None) == (ending in ("ods", "xlsx"))


def test_a_layer_with_a_filter(tmp_path):
    layer("POINT (1 2)", "POINT (3 4)").to_file(tmp_path / "a.gpkg", layer="b")
    assert points(observed(f"{tmp_path / 'a.gpkg'}|layername=b|subset=v > 1")[0]) == [(3, 4, 2)]


@pytest.mark.parametrize("wrap", [layer, lambda *texts: pd.DataFrame({"v": [1, 2, 3, 4, 5], "WKT": texts})])
def test_odd_geometry_is_used_or_counted(wrap):
    result, _ = observed(
        wrap("MULTIPOINT (0 0, 1 0)", "POINT EMPTY", None, "POINT Z (2 0 9)", "POINT ZM (3 0 9 9)")
    )
    assert points(result) == [(0, 0, 1), (1, 0, 1), (2, 0, 4), (3, 0, 5)]
    assert result.rows["first_rows"] == {"no_position": [2, 3]}


def test_z_is_the_value_without_a_field():
    assert points(observed(layer("POINT Z (1 2 3)", "POINT Z (4 5 -9999)"), None)[0]) == [(1, 2, 3)]
    with pytest.raises(InputError, match="no Z values.*: v"):
        observed(layer("POINT (1 2)"), None)


def test_other_geometry_is_refused():
    with pytest.raises(InputError, match="row 2 is a LineString"):
        observed(layer("POINT (0 0)", "LINESTRING (0 0, 1 1)"))


def test_a_crs_from_ewkt_or_beside_the_file(tmp_path):
    assert observed(written(tmp_path, "geom,v\nSRID=32717;POINT (1 2),3\n"))[0].crs == "EPSG:32717"
    written(tmp_path, "EPSG:28992", "a.prj")
    assert observed(written(tmp_path, "x,y,v\n1,2,3\n", "a.csv"))[0].crs == "EPSG:28992"


@pytest.mark.parametrize("ending", ["csv", "xlsx", "ods", "gpkg"])
@pytest.mark.parametrize("other", [{}, {"x": [1.0], "y": [2.0]}])
def test_our_own_tables_read_back(tmp_path, ending, other):
    frame, path = pd.DataFrame({"station": ["=1+1"], "v": [1.234], **other}), tmp_path / f"out.{ending}"
    with Staging() as staging:
        write_table(staging, path, frame, np.array([5e5]), np.array([4e6]), "EPSG:32613")
        staging.commit()
    result, _ = observed(path)
    assert points(result) == [(5e5, 4e6, 1.234)]
    assert result.station_names.tolist() == ["=1+1"]
    assert same_crs(result.crs or "EPSG:4326", "EPSG:32613")


def test_files_that_cannot_be_opened(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        open_table(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="can't be read"):
        open_table(written(tmp_path, "not a database", "a.gpkg"))
    with pytest.raises(InputError, match="not list"):
        open_table([1, 2])


def test_a_table_from_qgis_with_its_title_as_names():
    table = from_qgis(
        ["Maxima", "Field2", "Field3"], [None] * 3, ["X", "Y", "V"], ["1,5", "2", "3"], [4, 5, None]
    )
    result, _ = observed(table)
    assert points(result) == [(1.5, 2, 3)]
    assert result.rows["first_rows"] == {"missing_value": [4]}


def test_a_table_from_qgis_with_typed_cells():
    table = from_qgis(["x", "y", "v", "t"], [1, 2, "3.5", date(2020, 3, 4)], [1, 2, 4, None])
    assert open_table(table) is table
    assert observed(table, time_field="t")[0].bands[0].name == "2020-03-04"


def test_a_frame_with_nullable_columns_and_a_dated_index():
    frame = pd.DataFrame(
        {"x": pd.array([1, 2], "Int64"), "y": pd.Categorical([3, 4]), "v": pd.array([0.5, None], "Float64")},
        index=pd.date_range("2020-01-01 01:00", periods=2, freq="h", tz="Europe/Paris"),
    )
    result, _ = observed(frame, time_field="time")
    assert points(result) == [(1, 3, 0.5)]
    assert [band.name for band in result.bands] == ["2020-01-01T00:00:00", "2020-01-01T01:00:00"]


def test_the_crs_chooses_between_two_pairs_of_coordinates():
    frame = pd.DataFrame({"lon": [-105], "lat": [40], "x": [500000], "y": [4400000], "v": [1]})
    assert points(observed(frame)[0]) == [(-105, 40, 1)]
    assert points(observed(frame, source_crs="EPSG:32613")[0]) == [(500000, 4400000, 1)]


@pytest.mark.parametrize(
    ("names", "options", "crs"),
    [
        ("lon,lat", {"SOURCE_CRS": "EPSG:32613", "X_FIELD": "a", "Y_FIELD": "b"}, "EPSG:4326"),
        ("a,b", {"SOURCE_CRS": "EPSG:32613", "X_FIELD": "a", "Y_FIELD": "b"}, "EPSG:32613"),
        ("x,y", {}, None),
    ],
)
def test_places_to_predict_at(tmp_path, names, options, crs):
    path = written(tmp_path, f"{names},elev\n5,6,100\n,,200\n1,2,\n")
    places = read_positions(path, reading_spec({**options, "COVARIATE_FIELDS": ("elev", "absent")}))
    np.testing.assert_array_equal(places.x, [5, np.nan, 1])
    np.testing.assert_array_equal(places.layers.covariates, [[100, np.nan], [200, np.nan], [np.nan, np.nan]])
    assert places.crs == crs


def test_source_crs_overrides_the_stations_layer_but_not_the_places():
    frame = layer("POINT (1 2)")
    assert observed(frame, source_crs="EPSG:32717")[0].crs == "EPSG:32717"
    assert "13N" in read_positions(frame, ReadingSpec(source_crs="EPSG:32717")).crs
