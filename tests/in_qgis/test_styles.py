"""The styles, as QGIS draws them."""

from pathlib import Path

import numpy as np
import pytest
import rasterio
from qgis import processing
from qgis.core import (
    Qgis,
    QgsDateTimeRange,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFillSymbol,
    QgsLayerTreeModel,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingException,
    QgsRasterLayer,
    QgsRectangle,
    QgsTemporalNavigationObject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, QSize, Qt

from isofield.algorithms.base.outcome import OutputStyle
from isofield.algorithms.presentation.styles import qml
from isofield.plugin.series import fit_controller, play_series
from isofield.plugin.styling import apply_style
from support.maps import write_raster
from support.processing_runs import GRID, UTM, memory_layer, point_layer, run, small_map, station_rows

pytestmark = pytest.mark.usefixtures("project")
VIRIDIS_LOW, VIRIDIS_MIDDLE, VIRIDIS_HIGH = "#440154", "#21918c", "#fde725"
RAIN_LEVELS = (-np.inf, 0.1, 1, 10, np.inf)


def moment(text):
    return QDateTime.fromString(f"{text}Z", Qt.DateFormat.ISODate)


def drawn(layer, extent=None, during=None):
    """A picture of 101 × 101 pixels."""
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(101, 101))
    settings.setExtent(extent or layer.extent())
    if during:
        settings.setIsTemporal(True)
        settings.setTemporalRange(QgsDateTimeRange(*map(moment, during), True, False))
    settings.setExpressionContext(
        QgsExpressionContext([QgsExpressionContextUtils.mapSettingsScope(settings)])
    )
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def centre_colour(layer, extent=None, during=None):
    return drawn(layer, extent, during).pixelColor(50, 50).name()


def flat_raster(path, values, look):
    """One band for each value, opened with the style beside it."""
    transform = rasterio.Affine(1, 0, 0, 0, -1, 2)
    with rasterio.open(path, "w", "GTiff", 2, 2, len(values), UTM, transform, "float32") as raster:
        raster.write(np.ones((1, 2, 2)) * np.reshape(values, (-1, 1, 1)))
    path.with_suffix(".qml").write_text(qml(look), encoding="utf-8")
    return QgsRasterLayer(str(path))


@pytest.mark.parametrize(
    ("look", "value", "colour"),
    [
        (OutputStyle("", "values", 10, 20), 10, VIRIDIS_LOW),
        (OutputStyle("", "values", 10, 20), 20, VIRIDIS_HIGH),
        (OutputStyle("", "values", 7, 7), 7, VIRIDIS_MIDDLE),
        (OutputStyle("", "error", 0, 2), 0, "#fcfdbf"),
        (OutputStyle("", "temperature", -4.2, 9.7), -6, "#313695"),
        (OutputStyle("", "anomaly", -3, 3), 0, "#f7f7f7"),
        (OutputStyle("", "rain", 0, 30, levels=RAIN_LEVELS), 0, "#ffffff"),
        (OutputStyle("", "rain", 0, 30, levels=RAIN_LEVELS), 0.5, "#e3eef9"),
        (OutputStyle("", "rain", 0, 30, levels=RAIN_LEVELS), 30, "#08306b"),
        (OutputStyle("", "probability", 0.2, 0.4), 1, "#fee838"),
        (OutputStyle("", "direction", 100, 200), 0, "#e2d9e2"),
        (OutputStyle("", "direction", 100, 200), 360, "#e2d9e2"),
    ],
)
def test_the_style_beside_a_raster_colours_it(tmp_path, look, value, colour):
    assert centre_colour(flat_raster(tmp_path / "map.tif", [value], look)) == colour


def test_the_temporal_controller_plays_the_bands(tmp_path):
    look = OutputStyle("", "values", 0, 2, ("2020-10-01", "2020-11-01", "2020-12-01"))
    layer = flat_raster(tmp_path / "series.tif", [0, 1, 2], look)
    play_series([layer])
    frames = {
        ("2020-10-01T00:00:00", "2020-11-01T00:00:00"): VIRIDIS_LOW,
        ("2020-11-01T00:00:00", "2020-11-02T00:00:00"): VIRIDIS_MIDDLE,
        ("2020-12-31T00:00:00", "2021-01-01T00:00:00"): VIRIDIS_HIGH,
        ("2021-01-01T00:00:00", "2021-02-01T00:00:00"): "#ffffff",
    }
    assert {frame: centre_colour(layer, during=frame) for frame in frames} == frames

    layer.temporalProperties().setIsActive(False)
    play_series([layer])
    assert not layer.temporalProperties().isActive()


@pytest.mark.parametrize(
    "times",
    [
        ("2019", "2020", "2021"),
        ("2020-01-01", "2020-02-01", "2020-03-01"),
        ("2020-01-25", "2020-02-01", "2020-02-08"),
        ("2020-01-01T23:40", "2020-01-01T23:50", "2020-01-02T00:00"),
    ],
)
def test_the_controller_gets_a_frame_for_each_band_unless_it_is_in_use(tmp_path, times):
    layer = flat_raster(tmp_path / "series.tif", [0, 1, 2], OutputStyle("", "values", 0, 2, times))
    bands = [span for _, span in sorted(layer.temporalProperties().fixedRangePerBand().items())]
    controller = QgsTemporalNavigationObject()
    fit_controller(controller, bands)
    frames = [controller.dateTimeRangeForFrameNumber(number) for number in range(3)]
    assert [frame.begin() for frame in frames] == [band.begin() for band in bands]

    controller.setNavigationMode(Qgis.TemporalNavigationMode.Animated)
    fit_controller(controller, bands[1:])
    assert controller.temporalExtents().begin() == bands[0].begin()


@pytest.mark.parametrize(
    ("style", "field", "value", "colour"),
    [
        ("residuals", "residual:double", -9.0, "#2166ac"),
        ("residuals", "residual:double", 0.1, "#f7f7f7"),
        ("residuals", "residual:double", 2.0, "#b2182b"),
        ("flags", "flag:integer", 0, "#d9d9d9"),
        ("flags", "flag:integer", 1, "#d7191c"),
        ("sites", "rank:integer", 1, "#ff7f00"),
    ],
)
def test_points_are_coloured_by_their_field(style, field, value, colour):
    layer = memory_layer(f"Point?crs={UTM}&field={field}", [("POINT (0 0)", value)])
    apply_style(layer, OutputStyle("", style, -2, 2))
    assert centre_colour(layer, QgsRectangle(-1, -1, 1, 1)) == colour


def test_a_flag_is_not_hidden_by_the_stations_later_readings():
    layer = memory_layer(f"Point?crs={UTM}&field=flag:integer", [("POINT (0 0)", 1), ("POINT (0 0)", 0)])
    apply_style(layer, OutputStyle("", "flags"))
    assert centre_colour(layer, QgsRectangle(-1, -1, 1, 1)) == "#d7191c"


def test_sites_are_numbered():
    pictures = []
    for rank in (1, 1, 28):
        layer = memory_layer(f"Point?crs={UTM}&field=rank:integer", [("POINT (0 0)", rank)])
        apply_style(layer, OutputStyle("", "sites"))
        pictures.append(drawn(layer, QgsRectangle(-1, -1, 1, 1)))
    assert pictures[0] == pictures[1] != pictures[2]


def load(source, **parameters):
    parameters = {"INPUT": source, "FIELD": "value", "SIGMA": 150, **GRID, **parameters}
    return processing.runAndLoadResults("isofield:barnes", parameters)


def test_results_load_named_and_styled_and_a_series_is_temporal(project):
    rows = [
        (f"POINT ({x} {y})", f"2020-01-0{day}", 10.0 * day) for day in (1, 2) for x, y, _ in station_rows()
    ]
    layer = memory_layer(f"Point?crs={UTM}&field=day:string&field=value:double", rows)
    load(layer, TIME_FIELD="day", OUTPUT="TEMPORARY_OUTPUT", RESIDUALS="memory:")
    points, raster = [node.layer() for node in project.layerTreeRoot().findLayers()]
    assert raster.name().startswith("value · Barnes")
    assert points.name().endswith("residuals")
    assert points.renderer().type() == "RuleRenderer"
    assert centre_colour(raster, during=("2020-01-01T00:00:00", "2020-01-02T00:00:00")) == VIRIDIS_LOW
    assert centre_colour(raster, during=("2020-01-02T00:00:00", "2020-01-03T00:00:00")) == VIRIDIS_HIGH


def test_maps_load_beneath_stations_and_outlines_with_names_and_legends_of_their_own(project):
    area = [("POLYGON ((0 0, 9 0, 9 9, 0 0))",)]
    land, border = (memory_layer(f"Polygon?crs={UTM}", area) for _ in range(2))
    border.renderer().setSymbol(QgsFillSymbol.createSimple({"style": "no"}))
    stations = point_layer()
    for name, layer in (("land", land), ("border", border), ("stations", stations)):
        layer.setName(name)
        project.layerTreeRoot().insertLayer(0, project.addMapLayer(layer, False))
    given = {"INPUT": stations, "FIELD": "value", "UNITS": "°C", "OUTPUT": "TEMPORARY_OUTPUT", **GRID}
    for more in ({}, {"OUTPUT_ERROR": "TEMPORARY_OUTPUT"}):
        processing.runAndLoadResults("isofield:ordinarykriging", {**given, **more})
    nodes = project.layerTreeRoot().findLayers()
    name = "value (°C) · Ordinary kriging"
    maps = [f"{name} (2)", f"{name}: standard error", name]
    assert [node.name() for node in nodes] == ["stations", "border", *maps, "land"]
    model = QgsLayerTreeModel(project.layerTreeRoot())
    heading, *lines = (line.data(Qt.ItemDataRole.DisplayRole) for line in model.layerLegendNodes(nodes[2]))
    assert heading == "Value"
    assert "0 °C" in lines


@pytest.mark.parametrize(
    ("algorithm", "third", "colour"), [("checkstations", 900.0, "#d7191c"), ("fillgaps", None, "#2c7bb6")]
)
def test_checked_and_filled_records_follow_the_temporal_controller(project, algorithm, third, colour):
    rows = [
        (f"POINT ({x} {y})", f"2020-0{month}", third if (month, number) == (3, 0) else value + month)
        for month in range(1, 7)
        for number, (x, y, value) in enumerate(station_rows(6))
    ]
    source = memory_layer(f"Point?crs={UTM}&field=month:string&field=value:double", rows)
    given = {"INPUT": source, "FIELD": "value", "TIME_FIELD": "month", "MAXIMUM": 100}
    processing.runAndLoadResults(f"isofield:{algorithm}", {**given, "OUTPUT": "TEMPORARY_OUTPUT"})
    (layer,) = project.mapLayers().values()
    x, y, _ = station_rows(6)[0]
    frames = [(f"2020-0{month}-01T00:00:00", f"2020-0{month + 1}-01T00:00:00") for month in (2, 3, 4, 7)]
    colours = [centre_colour(layer, QgsRectangle(x - 1, y - 1, x + 1, y + 1), frame) for frame in frames]
    assert colours == ["#d9d9d9", colour, "#d9d9d9", "#ffffff"]


def test_a_probability_is_named_by_its_threshold(project):
    given = {"INPUT": point_layer(), "FIELD": "value", "THRESHOLD": 0.5, "OUTPUT": "TEMPORARY_OUTPUT", **GRID}
    processing.runAndLoadResults("isofield:indicatorkriging", given)
    assert [layer.name() for layer in project.mapLayers().values()] == ["P(value > 0.5) · Indicator kriging"]


def test_a_map_that_is_overwritten_while_loaded_is_refreshed(project, tmp_path):
    for cell_size in (50, 100):
        load(point_layer(), CELL_SIZE=cell_size, OUTPUT=str(tmp_path / "july.tif"))
    assert {layer.width() for layer in project.mapLayers().values()} == {10}


def test_a_failed_run_does_not_load_an_earlier_runs_map(project, tmp_path):
    path = small_map(point_layer(), OUTPUT=str(tmp_path / "map.tif"))["OUTPUT"]
    with pytest.raises(QgsProcessingException):
        load(point_layer(), FIELD="absent", OUTPUT=path)
    assert Path(path).exists()
    assert not project.mapLayers()


def two_months(tmp_path):
    """A slope whose one isoline lies in the north in January, and in the south in February."""
    rows = np.tile(np.arange(10.0)[:, None], 10) + 0.5
    path = tmp_path / "months.tif"
    with rasterio.open(
        path, "w", "GTiff", 10, 10, 2, UTM, rasterio.Affine(1, 0, 0, 0, -1, 10), "float32"
    ) as file:
        file.write(np.array([rows + 8, rows + 2]))
        file.descriptions = ("2020-01-01", "2020-02-01")
    return str(path)


def dark_rows(layer, during):
    picture = drawn(layer, QgsRectangle(0, 0, 10, 10), during)
    return {round(row / 10) for row in range(101) if picture.pixelColor(3, row).lightness() < 240}


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_isolines_and_their_bands_follow_the_temporal_controller(project, tmp_path, ending):
    outputs = {name: str(tmp_path / f"{name}.{ending}") for name in ("OUTPUT", "OUTPUT_BANDS")}
    processing.runAndLoadResults(
        "isofield:isolines", {"INPUT_RASTER": two_months(tmp_path), "INTERVAL": 10, **outputs}
    )
    lines, bands = [node.layer() for node in project.layerTreeRoot().findLayers()]
    opened = QgsVectorLayer(outputs["OUTPUT"])
    play_series([opened])
    frames = [
        None,
        ("2020-01-01T00:00:00", "2020-02-01T00:00:00"),
        ("2020-02-01T00:00:00", "2020-03-01T00:00:00"),
    ]
    for layer in (lines, opened):
        assert layer.labelsEnabled()
        assert [dark_rows(layer, frame) for frame in frames] == [{2}, {2}, {8}]
    assert [centre_colour(bands, during=frame) for frame in frames] == ["#5ec962", "#5ec962", "#3b528b"]


def test_a_map_of_classes_has_a_named_legend_with_its_style_or_without(tmp_path):
    rows = [(f"POINT ({x} {y})", "R&D <1>" if value > 0 else "arcilla") for x, y, value in station_rows(60)]
    layer = memory_layer(f"Point?crs={UTM}&field=soil:string", rows)
    path = tmp_path / "soil.tif"
    run("classes", INPUT=layer, FIELD="soil", OUTPUT=str(path), **GRID)
    for _ in ("styled", "bare"):
        raster = QgsRasterLayer(str(path))
        legend = {entry.value: (entry.label, entry.color.name()) for entry in raster.renderer().classes()}
        assert [legend[1], legend[2]] == [("R&D <1>", "#1f77b4"), ("arcilla", "#ff7f0e")]
        path.with_suffix(".qml").unlink(missing_ok=True)


def test_each_variable_of_a_map_is_in_the_layers_menu_of_styles(tmp_path):
    path = write_raster(tmp_path / "map.tif", np.zeros((2, 2)), 0, 2, 1, UTM)
    with (
        rasterio.open(path) as single,
        rasterio.open(tmp_path / "two.tif", "w", **{**single.profile, "count": 2}) as two,
    ):
        two.write(np.stack([np.zeros((2, 2)), np.full((2, 2), 50)]))
    layer = QgsRasterLayer(str(tmp_path / "two.tif"))
    apply_style(
        layer, OutputStyle("Cd", "values", 0, 1, others=(OutputStyle("Cu", "values", 46, 54, band=2),))
    )
    assert centre_colour(layer) == VIRIDIS_LOW
    assert layer.styleManager().setCurrentStyle("Cu")
    assert centre_colour(layer) == VIRIDIS_MIDDLE
    assert layer.styleManager().setCurrentStyle("Cd")
    assert centre_colour(layer) == VIRIDIS_LOW
