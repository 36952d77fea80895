"""The algorithms as steps of Processing models, and the example models."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from qgis import processing
from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsVectorLayer,
)

from support.daily import anomaly_job
from support.data import SAMPLE
from support.processing_runs import BOUNDARY, DEM, GRID, STATIONS, UTM, cells, point_layer, run

pytestmark = pytest.mark.usefixtures("project")
COLD_MONTH = "band = '1989-02-01'"
Source = QgsProcessingModelChildParameterSource


def model_of(*steps):
    """Steps are (id, algorithm, parameters), and a tuple names an earlier step's output. The last step's
    OUTPUT is the model's `result`."""
    model = QgsProcessingModelAlgorithm("test", "tests")
    for name, algorithm, parameters in steps:
        child = QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(name)
        for key, value in parameters.items():
            source = (
                Source.fromChildOutput(*value) if isinstance(value, tuple) else Source.fromStaticValue(value)
            )
            child.addParameterSources(key, [source])
        if name == steps[-1][0]:
            output = QgsProcessingModelOutput("result", "result")
            output.setChildId(name)
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({"result": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    return model


def levels(path, field):
    return {feature[field] for feature in QgsVectorLayer(path).getFeatures()}


def test_points_are_reprojected_interpolated_and_contoured(project, tmp_path):
    places = np.random.default_rng(0).uniform((-106, 39), (-104, 41), (200, 2)).tolist()
    layer = project.addMapLayer(point_layer([(x, y, 10 * (y - 39)) for x, y in places], "EPSG:4326"))
    model = model_of(
        ("reproject", "native:reprojectlayer", {"INPUT": layer.id(), "TARGET_CRS": UTM}),
        ("map", "isofield:barnes", {"INPUT": ("reproject", "OUTPUT"), "FIELD": "value", "SIGMA": 15_000}),
        ("contour", "gdal:contour", {"INPUT": ("map", "OUTPUT"), "BAND": 1, "INTERVAL": 10, "OFFSET": 5}),
    )
    results = processing.run(model, {"result": str(tmp_path / "contours.gpkg")})
    assert levels(results["result"], "ELEV") == {5, 15}
    assert QgsVectorLayer(results["result"]).crs().authid() == UTM


@pytest.mark.parametrize("validation", ["loo", "none"])
def test_a_score_feeds_the_next_step_even_when_there_is_none(project, validation):
    call = {"INPUT": project.addMapLayer(point_layer()).id(), "FIELD": "value", "SIGMA": 150, **GRID}
    model = model_of(
        ("first", "isofield:barnes", {**call, "VALIDATION": validation}),
        ("second", "isofield:barnes", {**call, "MAXIMUM": ("first", "RMSE")}),
    )
    results = processing.run(model, {"result": "TEMPORARY_OUTPUT"})
    free = run(**call, VALIDATION=validation)
    assert cells(results, "result").max() == pytest.approx(free["RMSE"] or cells(free).max())


def test_the_example_draws_contours_over_a_map_of_temperature(project, tmp_path):
    inputs = {"INPUT": STATIONS, "FIELD": "tmean_mam", "DEM": DEM, "MASK": BOUNDARY, "CELL_SIZE": 5000}
    outputs = {"temperature": str(tmp_path / "temperature.tif"), "contours": str(tmp_path / "contours.gpkg")}
    results = processing.runAndLoadResults("isofield:temperaturecontours", {**inputs, **outputs})
    renderers = [node.layer().renderer().type() for node in project.layerTreeRoot().findLayers()]
    assert renderers == ["singleSymbol", "singlebandpseudocolor"]
    assert project.layerTreeRoot().findLayers()[0].layer().labelsEnabled()
    assert levels(results["contours"], "value") >= {-2, 0, 2, 4, 6, 8, 10}
    assert (tmp_path / "temperature.cv.json").exists()


@pytest.mark.parametrize(
    ("dem", "height"), [(DEM, "elev"), (DEM, None), (None, None)], ids=["heights", "dem", "flat"]
)
def test_the_example_checks_fills_and_maps_a_series(tmp_path, dem, height):
    readings = pd.read_csv(SAMPLE / "colorado_monthly.csv").query("month < '1990'")
    readings = readings[readings.station.isin(readings.station.unique()[:60])]
    spoiled = readings.query("month == '1989-01-01'").dropna().iloc[0]
    readings.loc[spoiled.name, "tmax"] = 55.0
    readings.to_csv(tmp_path / "readings.csv", index=False)
    results = run(
        "checkfillmap",
        INPUT=str(tmp_path / "readings.csv"),
        FIELD="tmax",
        TIME_FIELD="month",
        STATION_FIELD="station",
        STATIONS=STATIONS,
        DEM=dem,
        HEIGHT_FIELD=height,
        CELL_SIZE=20_000,
        **dict.fromkeys(("checked", "filled", "maps"), "TEMPORARY_OUTPUT"),
    )
    filled = QgsVectorLayer(results["filled"])
    (mended,) = filled.getFeatures(
        f"station = '{spoiled.station}' AND to_date(month) = to_date('1989-01-01')"
    )
    assert mended["filled"] == 1
    assert mended["tmax"] == pytest.approx(spoiled.tmax, abs=3)
    with rasterio.open(results["maps"]) as maps:
        assert maps.count == 24
        january = maps.read(maps.descriptions.index("1989-01-01") + 1)
    assert np.nanmax(january) < 20


def test_the_example_goes_from_daily_readings_to_anomalies_isolines_and_catchments(project, tmp_path):
    names = {"maps": "anomalies.nc", "isolines": "lines.gpkg", "means": "means.gpkg"}
    outputs = {output: str(tmp_path / name) for output, name in names.items()}
    processing.runAndLoadResults("isofield:monthlyanomalies", {**anomaly_job(tmp_path), **outputs})
    layers = [node.layer() for node in project.layerTreeRoot().findLayers()]
    assert [layer.temporalProperties().isActive() for layer in layers] == [True] * 3
    readings = pd.read_csv(tmp_path / "daily.csv")
    februaries = [readings[readings.day.str.startswith(f"{year}-02")].tmax.mean() for year in (1988, 1989)]
    anomaly = (februaries[1] - februaries[0]) / 2
    with rasterio.open(outputs["maps"]) as maps:
        assert (maps.driver, maps.count) == ("netCDF", 24)
        assert maps.read(14, masked=True).mean() == pytest.approx(anomaly, abs=0.5)
    means = {row["zone"]: row["mean"] for row in QgsVectorLayer(outputs["means"]).getFeatures(COLD_MONTH)}
    assert means["East"] < anomaly < means["West"]
    assert any(
        line["level"] < anomaly for line in QgsVectorLayer(outputs["isolines"]).getFeatures(COLD_MONTH)
    )
