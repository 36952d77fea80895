"""Rows that QGIS leaves out of a layer are counted or warned of."""

import os

import pytest
from qgis.core import QgsVectorLayer

import isofield
from support.data import CASES
from support.processing_runs import (
    UTM,
    assert_map_of,
    point_layer,
    run,
    saved,
    sidecar,
    small_map,
    station_rows,
)

pytestmark = pytest.mark.usefixtures("project")
ROWS = station_rows()


def text_layer(path, lines):
    path.write_text("\n".join(["x;y;value", *lines]))
    return QgsVectorLayer(
        f"{path.as_uri()}?delimiter=;&xField=x&yField=y&crs={UTM}", "gauges", "delimitedtext"
    )


def test_rows_that_a_text_layer_drops(tmp_path):
    lines = [";".join(map(str, row)) for row in ROWS]
    assert not sidecar(small_map(text_layer(tmp_path / "whole.csv", lines)))["warnings"]
    lines[2] = "east;north;1"
    lines[5] = lines[5].replace(".", ",")
    results = small_map(text_layer(tmp_path / "mixed.csv", lines))
    assert_map_of(results, ROWS[:2] + ROWS[3:])
    document = sidecar(results)
    assert (document["rows"]["read"], document["rows"]["first_rows"]) == (30, {"no_position": [4]})
    assert "position_unread" in document["warning_codes"]


@pytest.mark.parametrize(("name", "codes"), [("units_row.csv", []), ("column_twice.csv", ["column_twice"])])
def test_a_text_layer_means_what_its_file_does(name, codes):
    source = f"delimitedtext://{(CASES / name).as_uri()}?xField=lon&yField=lat&crs=EPSG:4326"
    document = sidecar(run("nearest", INPUT=source, FIELD="temp", CELL_SIZE=50_000))
    assert (document["grid"]["crs"], document["warning_codes"]) == ("EPSG:32613", codes)


def test_rows_that_a_quotation_mark_swallows(tmp_path):
    lines = [";".join(map(str, row)) for row in ROWS]
    lines[20] = '"' + lines[20]
    assert "layer_incomplete" in sidecar(small_map(text_layer(tmp_path / "a.csv", lines)))["warning_codes"]


@pytest.mark.parametrize("options", [{}, {"filter": "value > -9"}])
def test_a_shapefile_that_is_cut_short(tmp_path, options):
    saved(point_layer(), tmp_path / "a.shp")
    os.truncate(tmp_path / "a.dbf", os.path.getsize(tmp_path / "a.dbf") * 2 // 3)
    warnings = sidecar(small_map({"source": str(tmp_path / "a.shp"), **options}))["warnings"]
    assert "of the 30 features" in warnings[0]


def test_the_other_layers_of_a_file():
    path = str(CASES / "two_folders.kml")
    in_qgis = sidecar(run("idw", INPUT=path, FIELD="temp", CELL_SIZE=50_000))
    assert in_qgis["warning_codes"][0] == "several_layers"
    assert in_qgis["warnings"][0] in isofield.run("idw", input=path, field="temp").warnings
    named = sidecar(run("idw", INPUT=f"{path}|layername=second", FIELD="temp", CELL_SIZE=50_000))
    assert (named["rows"]["read"], "several_layers" in named["warning_codes"]) == (106, False)


def test_a_gpx_track(tmp_path):
    fixes = "".join(
        f'<trkpt lat="{47 + i % 3 / 100}" lon="{8 + i / 100}"><ele>{i}</ele></trkpt>' for i in range(9)
    )
    path = tmp_path / "walk.gpx"
    path.write_text(
        f'<?xml version="1.0"?><gpx version="1.1" creator="a"><trk><trkseg>{fixes}</trkseg></trk></gpx>'
    )
    documents = [
        sidecar(run("idw", INPUT=str(path), FIELD="ele", CELL_SIZE=500)),
        isofield.run("idw", input=path, field="ele").summary,
    ]
    for document in documents:
        assert (document["rows"]["used"], "several_layers" in document["warning_codes"]) == (9, False)


def test_a_filtered_workbook_that_counts_from_1904():
    source = {"source": str(CASES / "dates_1904.xlsx"), "filter": "true"}
    document = sidecar(run("idw", INPUT=source, FIELD="temp", TIME_FIELD="date", CELL_SIZE=5000))
    assert [band["name"] for band in document["bands"]] == ["2020-03-10", "2020-03-11"]
