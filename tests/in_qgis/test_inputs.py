"""Whatever QGIS holds as a layer gives the map of the rows that the user sees in it."""

import json

import numpy as np
import pandas as pd
import pytest
import rasterio
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProperty,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QTime

from support.processing_runs import (
    DEM,
    SOUTH,
    STATIONS,
    UTM,
    WEST,
    Log,
    assert_map_of,
    cells,
    memory_layer,
    point_layer,
    run,
    saved,
    sidecar,
    small_map,
    station_rows,
)

pytestmark = pytest.mark.usefixtures("project")
ROWS = station_rows()


def repeated(results):
    """The run again, from nothing but its sidecar."""
    return run(**json.loads(json.dumps(sidecar(results)["inputs"])))


@pytest.mark.parametrize("kind", ["double", "string"])
def test_null_is_never_read_as_zero(kind):
    rows = [(f"POINT ({x} {y})", value if kind == "double" else repr(value)) for x, y, value in ROWS]
    layer = memory_layer(
        f"Point?crs={UTM}&field=value:{kind}", [*rows, (f"POINT ({WEST + 5} {SOUTH})", None)]
    )
    results = small_map(layer)
    assert_map_of(results, ROWS)
    assert sidecar(results)["rows"]["dropped"] == {"missing_value": 1}


def test_multipoints_with_z_and_m_are_used_and_empty_geometries_counted():
    parts = [f"({x} {y} {value} 7)" for x, y, value in ROWS]
    rows = [(f"MULTIPOINT ZM ({a}, {b})",) for a, b in zip(parts[::2], parts[1::2])]
    layer = memory_layer(f"MultiPointZM?crs={UTM}", [*rows, (None,), ("MULTIPOINT ZM EMPTY",)])
    results = small_map(layer, FIELD=None)
    assert_map_of(results, ROWS)
    assert sum(sidecar(results)["rows"]["dropped"].values()) == 2


@pytest.mark.parametrize(
    ("options", "rows"),
    [
        ({"selectedFeaturesOnly": True}, ROWS[5:25]),
        ({"featureLimit": 20}, ROWS[:20]),
        ({"filterExpression": "value > -1"}, [row for row in ROWS if row[2] > -1]),
        (
            {"selectedFeaturesOnly": True, "filterExpression": "value > -1", "featureLimit": 15},
            [row for row in ROWS[5:25] if row[2] > -1][:15],
        ),
    ],
)
def test_selections_filters_and_limits_hold_and_can_be_repeated(project, tmp_path, options, rows):
    layer = project.addMapLayer(saved(point_layer(), tmp_path / "stations.gpkg"))
    layer.selectByIds(list(range(6, 26)))
    results = small_map(QgsProcessingFeatureSourceDefinition(layer.id(), **options))
    assert_map_of(results, rows)
    project.clear()
    assert_map_of(repeated(results), rows)


def test_a_layers_own_filter_and_assigned_crs_hold_and_can_be_repeated(tmp_path):
    layer = saved(point_layer(crs="EPSG:32614"), tmp_path / "mislabelled.gpkg")
    layer.setCrs(QgsCoordinateReferenceSystem(UTM))
    layer.setSubsetString("fid <= 20")
    results = small_map(layer)
    assert_map_of(results, ROWS[:20])
    assert_map_of(repeated(results), ROWS[:20])


def test_unsaved_edits_and_virtual_fields_are_read_and_not_repeated_from_the_file(tmp_path):
    layer = saved(point_layer(), tmp_path / "stations.gpkg")
    layer.addExpressionField("value * 2", QgsField("doubled", QMetaType.Type.Double))
    layer.startEditing()
    layer.deleteFeature(1)
    results = small_map(layer, FIELD="doubled")
    assert_map_of(results, [(x, y, 2 * value) for x, y, value in ROWS[1:]])
    with pytest.raises(QgsProcessingException, match="no file or vector layer"):
        repeated(results)


@pytest.mark.parametrize(
    ("kind", "moment", "names"),
    [
        ("date", lambda day: QDate(2020, 3, day), ["2020-03-01", "2020-03-02"]),
        (
            "datetime",
            lambda day: QDateTime(QDate(2020, 3, day), QTime(8, 30), Qt.TimeSpec.OffsetFromUTC, 7200),
            ["2020-03-01T06:30:00", "2020-03-02T06:30:00"],
        ),
    ],
)
def test_date_fields_make_dated_bands(kind, moment, names):
    rows = [(f"POINT ({x} {y})", moment(day), value + day) for day in (2, 1) for x, y, value in ROWS]
    layer = memory_layer(
        f"Point?crs={UTM}&field=day:{kind}&field=value:double", [*rows, (rows[0][0], None, 0.0)]
    )
    results = small_map(layer, TIME_FIELD="day")
    assert [band["name"] for band in sidecar(results)["bands"]] == names
    assert_map_of(results, [(x, y, value + 1) for x, y, value in ROWS])


def test_whole_numbers_with_gaps_stay_whole_across_batches(monkeypatch, tmp_path):
    monkeypatch.setattr("isofield.plugin.features._BATCH", 7)
    rows = [(f"POINT ({x} {y})", None if index == 9 else index, v) for index, (x, y, v) in enumerate(ROWS)]
    layer = memory_layer(f"Point?crs={UTM}&field=code:integer&field=value:double", rows)
    results = small_map(layer, PREDICT_AT=layer, PREDICTIONS=str(tmp_path / "at.csv"))
    assert "OUTPUT" not in results
    written = pd.read_csv(results["PREDICTIONS"], dtype=str, keep_default_na=False)
    assert list(written.code) == ["" if index == 9 else str(index) for index in range(30)]


def test_a_delimited_text_layer_can_be_repeated(tmp_path):
    path = tmp_path / "with space é.csv"
    pd.DataFrame(ROWS, columns=["a", "b", "value"]).to_csv(path, index=False)
    layer = QgsVectorLayer(f"{path.as_uri()}?xField=a&yField=b&crs={UTM}", "stations", "delimitedtext")
    assert_map_of(repeated(small_map(layer)), ROWS)


@pytest.mark.parametrize("name", ["latin.csv", "wide.txt", "sheet.xlsx"])
@pytest.mark.parametrize("loaded", [False, True])
def test_tables_as_people_save_them_give_the_clean_map(project, tmp_path, name, loaded):
    table, path = pd.DataFrame(ROWS, columns=[" X", "Y ", "Máxima"]), tmp_path / name
    if name.endswith("xlsx"):
        with pd.ExcelWriter(path) as book:
            pd.DataFrame([["Año 2020"]]).to_excel(book, index=False, header=False)
            table.to_excel(book, index=False, startrow=2)
    else:
        separator, encoding = (";", "cp1252") if name == "latin.csv" else ("\t", "utf-16")
        path.write_text(
            "Año 2020\n\n" + table.to_csv(sep=separator, decimal=",", index=False), encoding=encoding
        )
    layer = QgsVectorLayer(str(path), "table")
    source = project.addMapLayer(layer).id() if loaded and layer.isValid() else str(path)
    assert_map_of(small_map(source, FIELD="máxima", SOURCE_CRS=UTM), ROWS)


def test_a_self_crossing_mask_is_repaired_and_a_curved_one_followed():
    west, south, east, north = WEST, SOUTH, WEST + 1000, SOUTH + 1000
    bow_tie = f"POLYGON (({west} {south}, {east} {north}, {east} {south}, {west} {north}, {west} {south}))"
    kept = np.isfinite(cells(small_map(point_layer(), MASK=memory_layer(f"Polygon?crs={UTM}", [(bow_tie,)]))))
    assert kept[10, [1, 18]].all()
    assert not kept[[1, 18], 10].any()

    circle = (
        f"CURVEPOLYGON (CIRCULARSTRING ({west} {south + 500}, {east} {south + 500}, {west} {south + 500}))"
    )
    kept = np.isfinite(
        cells(small_map(point_layer(), MASK=memory_layer(f"CurvePolygon?crs={UTM}", [(circle,)])))
    )
    assert kept.mean() == pytest.approx(np.pi / 4, abs=0.02)


def test_an_extent_may_be_a_rectangle_or_a_layer():
    box = QgsRectangle(WEST, SOUTH, WEST + 1000, SOUTH + 1000)
    layer = memory_layer(f"Polygon?crs={UTM}", [(box.asWktPolygon(),)])
    for extent in (box, QgsReferencedRectangle(box, QgsCoordinateReferenceSystem(UTM)), layer):
        assert_map_of(small_map(point_layer(), EXTENT=extent), ROWS)


def test_an_extent_may_cross_the_antimeridian():
    layer = point_layer(
        [(179, -17, 1.0), (-179, -17, 2.0), (179.5, -16, 3.0), (-179.5, -18, 4.0)], "EPSG:4326"
    )
    grid = {"EXTENT": "178,-178,-19,-15 [EPSG:4326]", "TARGET_CRS": "EPSG:4326", "CELL_SIZE": 0.5}
    assert cells(small_map(layer, SIGMA=100_000, **grid)).shape == (8, 8)


def test_a_rasters_assigned_crs_holds(tmp_path):
    with (
        rasterio.open(DEM) as dem,
        rasterio.open(tmp_path / "dem.tif", "w", **{**dem.profile, "crs": UTM}) as copy,
    ):
        copy.write(dem.read())
    layer = QgsRasterLayer(str(tmp_path / "dem.tif"))
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    options = {"INPUT": STATIONS, "FIELD": "tmean_mam", "SIGMA": 50_000, "CELL_SIZE": 20_000}
    results, expected = run(**options, COVARIATES=[layer]), run(**options, COVARIATES=DEM)
    np.testing.assert_array_equal(cells(results), cells(expected))
    np.testing.assert_array_equal(cells(repeated(results)), cells(expected))


def test_expressions_are_worked_out():
    assert_map_of(small_map(point_layer(), SIGMA=QgsProperty.fromExpression("100 + 50")), ROWS)


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        ({"SIGMA": "15O"}, "SIGMA"),
        ({"SIGMA": QgsProperty.fromExpression("100 +")}, "expression"),
        ({"VALIDATION": "lo"}, "loo"),
        ({"FIELD": "valeu"}, "valeu"),
        ({"TARGET_CRS": "EPSG:999999"}, "999999"),
        ({"INPUT": "missing.gpkg"}, "missing.gpkg"),
        ({"MASK": STATIONS}, "polygons"),
        ({"COVARIATES": ["missing.tif"]}, "missing.tif"),
        ({"RESIDUALS": "ogr:dbname='a.gpkg' table=\"b\" (geom)"}, "must be a file"),
        ({"OUTPUT": "map.png"}, ".tif"),
        ({"OUTPUT_ERROR": "TEMPORARY_OUTPUT"}, "no standard error"),
        ({"INPUT": QgsProcessingFeatureSourceDefinition(STATIONS, True)}, "selected"),
    ],
)
def test_a_mistake_is_named_and_never_replaced_by_a_default(mistake, words):
    with pytest.raises(QgsProcessingException, match=words) as refusal:
        small_map(point_layer(), **mistake)
    assert "Traceback" not in str(refusal.value)


def test_a_mistyped_parameter_name_is_a_warning():
    log = Log()
    results = small_map(point_layer(), SIGMAA=10, feedback=log)
    assert [warning for warning in log.warnings if "SIGMAA" in warning]
    assert log.warnings == sidecar(results)["warnings"]


def test_an_output_may_not_overwrite_a_layers_file(tmp_path):
    layer = saved(point_layer(), tmp_path / "stations.gpkg")
    with pytest.raises(QgsProcessingException, match="input"):
        small_map(layer, RESIDUALS=str(tmp_path / "stations.gpkg"))
    assert QgsVectorLayer(str(tmp_path / "stations.gpkg")).fields().names() == ["fid", "value"]


def test_no_password_of_a_source_is_written_or_logged(tmp_path):
    pd.DataFrame(ROWS, columns=["x", "y", "value"]).to_csv(tmp_path / "stations.csv", index=False)
    source = f"{(tmp_path / 'stations.csv').as_uri()}?xField=x&yField=y&crs={UTM}&password=hunter2"
    log = Log()
    small_map(QgsVectorLayer(source, source, "delimitedtext"), OUTPUT=str(tmp_path / "map.tif"), feedback=log)
    assert "xField=x" in (tmp_path / "map.cv.json").read_text(encoding="utf-8")
    assert not [path for path in tmp_path.iterdir() if b"hunter2" in path.read_bytes()]
    with pytest.raises(QgsProcessingException, match="missing.csv") as refusal:
        small_map("delimitedtext://" + source.replace("stations", "missing"), feedback=log)
    assert "hunter2" not in log.textLog() + str(refusal.value)


@pytest.mark.parametrize(("given", "expected"), [(None, 3), (0, 3), (1, 1)])
def test_threads_default_to_the_setting_of_qgis(monkeypatch, given, expected):
    from isofield.algorithms.api import execution
    from isofield.algorithms.base.monitor import current

    seen, execute = [], execution.execute
    monkeypatch.setattr(execution, "execute", lambda call: seen.append(current().threads) or execute(call))
    context = QgsProcessingContext()
    context.setMaximumThreads(3)
    small_map(point_layer(), THREADS=given, context=context)
    assert seen == [expected]


def test_a_layers_options_may_be_text_as_in_a_reports_command(tmp_path):
    source = saved(point_layer(), tmp_path / "stations.gpkg").source()
    assert_map_of(small_map(json.dumps({"source": source, "limit": 20})), station_rows()[:20])


def test_a_dialog_gets_labels_and_the_sidecar_ids():
    log = Log()
    results = small_map(point_layer(), MAXIMUM=0.5, MISSING_VALUES="none", feedback=log)
    assert any("“Codes for no reading” (MISSING_VALUES). Stations: " in text for text in log.warnings)
    assert any("in MISSING_VALUES. Stations: " in text for text in sidecar(results)["warnings"])
    with pytest.raises(QgsProcessingException, match=r"“Value field” \(FIELD\)"):
        small_map(point_layer(), FIELD="absent")
