"""PostGIS as a source: no password reaches a file or the log, and a failure has its true cause."""

import traceback

import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsVectorLayer, QgsVirtualLayerDefinition

import isofield
from support.postgis import postgis
from support.processing_runs import GRID, SOUTH, WEST, Log, assert_map_of, sidecar, small_map, station_rows

pytestmark = pytest.mark.usefixtures("project")
ROWS = station_rows()
PIECES = ("zq1x", "zq2x", "zq3x", "zq4x")
# Names are cut from sources at slashes and dots, and words at spaces.
PASSWORD = "{}/{} {}.{}".format(*PIECES)
VALUES = ", ".join(f"({index}, {x}, {y}, {value})" for index, (x, y, value) in enumerate(ROWS))
SQL = f"""
    CREATE TABLE gauges (id int PRIMARY KEY, value float, geom geometry(point, 32613));
    INSERT INTO gauges SELECT id, v, ST_Point(x, y, 32613) FROM (VALUES {VALUES}) AS t (id, x, y, v);
    CREATE VIEW broken AS SELECT i AS id, 1::float / (i - 2500) AS value,
        ST_Point({WEST} + i % 50, {SOUTH} + i / 50, 32613)::geometry(point, 32613) AS geom
        FROM generate_series(1, 3000) AS i;
    CREATE TABLE dem AS SELECT 1 AS rid, ST_MapAlgebra(
        ST_AddBand(ST_MakeEmptyRaster(12, 12, {WEST - 100}, {SOUTH + 1100}, 100, -100, 0, 0, 32613),
            '32BF'::text, 1),
        1, '32BF', 'CASE WHEN [rast.x] + [rast.y] = 2 THEN -9999 ELSE [rast.x] END') AS rast;
    CREATE ROLE bea SUPERUSER LOGIN PASSWORD '{PASSWORD.replace(" ", "")}';
"""


@pytest.fixture(scope="module")
def login():
    with postgis("ana", PASSWORD, SQL) as port:
        yield f"dbname='postgres' host=127.0.0.1 port={port} user='ana' password='{PASSWORD}'"


def table(login, name="gauges"):
    return f"{login} key='id' srid=32613 type=Point table=\"{name}\" (geom)"


def raster(login):
    """GDAL's raster driver can't pass on a password with a space."""
    return f"PG:{login} table=dem".replace("'ana'", "'bea'").replace(PASSWORD, PASSWORD.replace(" ", ""))


def virtual_layer(login):
    definition = QgsVirtualLayerDefinition()
    definition.addSource("gauges", table(login), "postgres")
    definition.setQuery("SELECT * FROM gauges")
    return QgsVectorLayer(definition.toString(), "gauges", "virtual")


def assert_no_password(folder, *texts):
    written = [path.read_bytes().decode("latin-1") for path in folder.iterdir()]
    assert [piece for piece in PIECES if any(piece in text for text in (*texts, *written))] == []


SOURCES = {
    "text": lambda login: f"postgres://{table(login)}",
    "OGR": lambda login: f"PG:{login}|layername=gauges",
    "virtual layer": virtual_layer,
}


@pytest.mark.parametrize("form", SOURCES)
def test_stations_from_a_database(login, form, tmp_path):
    log = Log()
    results = small_map(SOURCES[form](login), OUTPUT=str(tmp_path / "map.tif"), feedback=log)
    assert_map_of(results, ROWS)
    assert "gauges" in sidecar(results)["inputs"]["INPUT"]
    with pytest.raises(QgsProcessingException, match="no such field") as refusal:
        small_map(SOURCES[form](login), FIELD="rain", feedback=log)
    assert_no_password(tmp_path, log.textLog(), str(refusal.value))


def test_a_covariate_from_a_database(login, tmp_path):
    log = Log()
    outputs = {"OUTPUT": str(tmp_path / "map.nc"), "REPORT": str(tmp_path / "map.html")}
    results = small_map(f"postgres://{table(login)}", COVARIATES=[raster(login)], feedback=log, **outputs)
    assert sidecar(results)["trend"]["covariates"] == ["dem"]
    assert_no_password(tmp_path, log.textLog())


def test_isolines_of_a_raster_in_a_database(login, tmp_path):
    result = isofield.run("isolines", input_raster=raster(login), interval=2, output=tmp_path / "lines.gpkg")
    assert_no_password(tmp_path, str(result.summary))


def test_python_keeps_the_password_too(login, binding, tmp_path, capfd, caplog):
    options = {
        "field": "value",
        "method": "idw",
        "cell_size": GRID["CELL_SIZE"],
        "output": tmp_path / "map.tif",
    }
    source, dem = f"PG:{login}|layername=gauges", raster(login)
    result = isofield.interpolate(source, covariates=[dem], **options)
    assert np.isfinite(result.rmse)
    said = [repr(result), str(result.summary)]
    for wrong in (
        {"input": source.replace("'ana'", "'eva'")},
        {"input": source, "covariates": [dem.replace("'bea'", "'eva'")]},
    ):
        with pytest.raises(isofield.InputError, match="authentication failed|database connection") as refusal:
            isofield.interpolate(**wrong, **options)
        said += traceback.format_exception(refusal.value)
    assert_no_password(tmp_path, *said, *capfd.readouterr(), caplog.text)


@pytest.mark.parametrize("form", ["text", "OGR"])
def test_a_failed_login_is_named(login, form, tmp_path):
    with pytest.raises(QgsProcessingException, match="authentication failed") as refusal:
        small_map(SOURCES[form](login.replace("'ana'", "'eva'")))
    assert_no_password(tmp_path, str(refusal.value))


def test_a_view_that_fails_midway_is_refused(login):
    with pytest.raises(QgsProcessingException, match="stopped after 2,000 of 3,000 .*division by zero"):
        small_map(QgsVectorLayer(table(login, "broken"), "broken", "postgres"))
