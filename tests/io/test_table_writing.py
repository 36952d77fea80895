"""Tables and points in each format, read back by other code."""

import csv
import datetime
import io
import sys

import geopandas
import numpy as np
import pandas as pd
import pyogrio
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import CRS

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.io import layer_writing
from isofield.algorithms.io.csv_writing import write_csv
from isofield.algorithms.io.staging import Staging
from isofield.algorithms.io.table_writing import check_table_path, write_table
from isofield.algorithms.tables.columns import find_column
from isofield.algorithms.tables.opening import open_table
from support.limits import run_script
from support.target_grids import LONLAT, UTM, heard

X, Y = np.array([5e5, np.nan, 4e5]), np.array([4.3e6, np.nan, 4.4e6])
TABLE = pd.DataFrame({"station": ["007", "=1+1", "Ñ <b>"], "value": [1.5, np.nan, -2.0]}, index=[7, 3, 3])
CUSTOM = CRS("+proj=stere +lon_0=12 +lat_0=47 +datum=WGS84").to_wkt()
KML = pytest.param(
    "kml", marks=pytest.mark.skipif("LIBKML" not in pyogrio.list_drivers(), reason="no LIBKML")
)


def written(path, *arguments):
    with Staging([]) as staging:
        write_table(staging, str(path), *arguments)
        staging.commit()
    return path


def read_back(path):
    """Once QGIS is loaded, GDAL no longer reads a .cpg itself."""
    page = path.with_suffix(".cpg")
    return geopandas.read_file(
        path, engine="pyogrio", **({"encoding": page.read_text()} if page.exists() else {})
    )


def as_csv(frame):
    write_csv(frame, text := io.StringIO(newline=""))
    return text.getvalue()


@pytest.mark.parametrize("crs", [UTM, CUSTOM], ids=["coded", "custom"])
@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson", "geojsonl", "fgb", "sqlite", "gml", KML])
def test_points_keep_their_order_fields_and_place(tmp_path, monkeypatch, ending, crs):
    monkeypatch.setattr(layer_writing, "_ROWS_AT_ONCE", 2)
    layer = read_back(written(tmp_path / f"año 1.{ending}", TABLE, X, Y, crs)).to_crs(crs)
    assert list(layer.station) == list(TABLE.station)
    np.testing.assert_array_equal(layer.value, TABLE.value)
    np.testing.assert_allclose([layer.geometry.x, layer.geometry.y], [X, Y], atol=0.05)


@pytest.mark.parametrize("ending", ["gpkg", "geojson", "xlsx", "ods", "dbf"])
def test_a_plain_table_needs_no_geometry(tmp_path, ending):
    table = read_back(written(tmp_path / f"a.{ending}", TABLE))
    assert list(table.station) == list(TABLE.station)


@pytest.mark.parametrize("ending", ["gpkg", "shp", "csv", "geojson"])
def test_no_rows_is_still_a_file(tmp_path, ending):
    assert len(geopandas.read_file(written(tmp_path / f"a.{ending}", TABLE[:0], X[:0], Y[:0], UTM))) == 0


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_awkward_names_and_types_are_all_kept(tmp_path, ending):
    columns = {"fid": [1, 1, 1], "T": [1, 2, 3], "t": [4, 5, 6], "geom": list("abc"), "geometry": list("def")}
    columns |= {"temperature_min": [1, None, 2.5], "temperature_max": np.array([1, "x", None], object)}
    columns |= {
        "day": [datetime.date(2020, 1, 2), None, None],
        "at": pd.to_datetime(["2020-01-02 03:00", None, None]),
    }
    path = written(tmp_path / f"a.{ending}", pd.DataFrame(columns), X, Y, UTM)
    table = geopandas.read_file(path, ignore_geometry=True)
    assert [str(cell).replace(" ", "T") for cell in table.iloc[0]] == (
        ["1", "1", "4", "a", "d", "1.0", "1", "2020-01-02", "2020-01-02T03:00:00"]
    )


@pytest.mark.parametrize("ending", ["gpkg", "xlsx", "shp", KML])
def test_marks_in_the_names_of_folders_files_and_fields(tmp_path, ending):
    path = tmp_path / "new!; old" / f"a!b.{ending}"
    path.parent.mkdir()
    with Staging([]) as staging:
        write_table(staging, path, pd.DataFrame({'N&P "t"': [4.5, 6.5]}), [1, 2], [3, 4], LONLAT)
        staging.commit()
    table = open_table(path)
    assert table.columns[find_column(table, 'N&P "t"')].tolist() == [4.5, 6.5]


def test_csv_gains_coordinates_and_a_prj_that_goes_when_stale(tmp_path):
    path = tmp_path / "a.csv"
    np.testing.assert_array_equal(pd.read_csv(written(path, TABLE, X, Y, UTM))[["x", "y"]].T, [X, Y])
    assert CRS(path.with_suffix(".prj").read_text()).to_epsg() == 32613
    assert list(pd.read_csv(written(path, TABLE, X / 1e5, Y / 1e5, LONLAT))) == [
        "station",
        "value",
        "lon",
        "lat",
    ]
    assert list(tmp_path.iterdir()) == [path]


def test_a_shapefile_keeps_its_prj(tmp_path):
    written(tmp_path / "a.shp", TABLE, X, Y, "EPSG:32717")
    assert set(pd.read_csv(written(tmp_path / "a.csv", TABLE, X, Y, UTM)).crs) == {UTM}
    assert geopandas.read_file(tmp_path / "a.shp").crs == "EPSG:32717"


def test_coordinates_are_not_repeated_and_never_overwrite_a_column(tmp_path):
    same = pd.read_csv(written(tmp_path / "a.csv", TABLE.assign(Este=X, Norte=Y), X, Y, UTM))
    assert list(same) == ["station", "value", "Este", "Norte"]
    other = pd.read_csv(written(tmp_path / "a.csv", TABLE.assign(x=1, y=2), X, Y, UTM))
    assert list(other.iloc[0, 2:]) == [1, 2, 5e5, 4.3e6, UTM]


def test_a_spreadsheet_has_the_crs_and_no_formula(tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    sheet = openpyxl.load_workbook(written(tmp_path / "a.xlsx", TABLE, X, Y, UTM)).active
    assert [cell.value for cell in sheet[2]] == ["007", 1.5, 5e5, 4.3e6, UTM]
    assert (sheet["A3"].value, sheet["A3"].data_type) == ("=1+1", "s")


def test_geojson_without_a_crs_gets_a_warning(tmp_path):
    assert "format means degrees" in heard(written, tmp_path / "a.geojson", TABLE, X, Y, None)[1]


def test_unsuitable_endings_are_refused(tmp_path):
    with pytest.raises(InputError, match="Use one of: .gpkg, .csv"):
        check_table_path("a.docx")
    with pytest.raises(InputError, match="has no points"):
        written(tmp_path / "a.shp", TABLE)


def test_csv_text_is_never_a_formula_and_numbers_stay_numbers():
    frame = pd.DataFrame(
        {"=A1": ["=1+1", "+x", "@a", " -b", "-1,5", None, "a;=b"], "n": np.float32([-0.1] * 6 + [np.nan])}
    )
    expected = [
        "'=A1,n",
        "'=1+1,-0.1",
        "'+x,-0.1",
        "'@a,-0.1",
        "' -b,-0.1",
        '"-1,5",-0.1',
        ",-0.1",
        '"a;=b",',
    ]
    assert as_csv(frame).splitlines() == expected


@given(st.lists(st.tuples(st.text('añ1=+-@,;" \t\r\n'), st.floats(allow_nan=False)), min_size=1))
def test_csv_reads_back_exactly(rows):
    back = list(csv.reader(io.StringIO(as_csv(pd.DataFrame(rows)), newline="")))[1:]
    assert [float(number) for _, number in back] == [number for _, number in rows]
    assert all(cell in (text, "'" + text) for (cell, _), (text, _) in zip(back, rows))


FULL_DISK = """
import numpy as np, pandas as pd
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.io.staging import Staging
from isofield.algorithms.io.table_writing import write_table

x = np.random.default_rng(0).uniform(size=300)

def write(name):
    with Staging([]) as staging:
        write_table(staging, name, pd.DataFrame({"a": x, "b": x}), x, x, "EPSG:4326")
        staging.commit()

for ending in ("csv", "gpkg", "shp", "geojson", "geojsonl", "xlsx", "ods", "fgb"):
    write(f"{ending}/whole.{ending}")
    size = max(file.stat().st_size for file in os.scandir(ending))
    for room in (size // 2, size - 30):
        with files_up_to(room):
            try:
                print("unnoticed", ending, room, write(f"{ending}/short.{ending}"))
            except InputError as error:
                print(repr(error))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk_is_noticed_in_every_format(tmp_path):
    messages = run_script(FULL_DISK, tmp_path)
    assert len(messages) == 16
    assert [message for message in messages if "cannot be written" not in message] == []
    assert list(tmp_path.glob("*/short*")) == []


def test_a_geopackage_of_several_layers_is_not_replaced(tmp_path):
    path = written(tmp_path / "a.gpkg", TABLE, X, Y, UTM)
    read_back(written(path, TABLE, X, Y, UTM)).to_file(path, layer="roads", engine="pyogrio")
    path = path.rename(tmp_path / "a b#.gpkg")
    with pytest.raises(InputError, match="several layers .*roads"):
        written(path, TABLE, X, Y, UTM)
