"""One map and its sidecar, from table to files."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.api.execution import execute
from isofield.algorithms.base.errors import Cancelled
from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.catalog import find
from isofield.algorithms.catalog.call import make_call
from support.data import SAMPLE, external, meuse, reference, wavy
from support.maps import make_map, read_sidecar

SQUARE = [(0, 0), (2000, 0), (0, 2000), (2000, 2000)]
CENTRED = {"extent": (-500, -500, 2500, 2500), "cell_size": 1000}


def test_the_raster_and_sidecar_agree_with_gstat(tmp_path):
    options = {"power": 2, "neighbours": 0, "cell_size": 40, "extent": (178440, 329600, 181560, 333760)}
    made = make_map(tmp_path, meuse(), source_crs=28992, station_field="id", **options)
    cells, left_out = reference("meuse_idw"), reference("meuse_loo")
    assert_allclose([made.at(x, y) for x, y in zip(cells.x, cells.y)], cells.idw_p2, atol=3e-4)
    table = made.validation
    assert list(table) == ["band", "station", "x", "y", "observed", "predicted", "residual", "fold"]
    assert list(table.station) == list(map(str, left_out.id))
    assert_allclose(table.predicted, left_out.idw_p2_pred, atol=1e-8)
    assert_allclose(table.residual, left_out.idw_p2_pred - left_out.observed, atol=1e-8)
    assert made.band["validation"]["rmse"] == pytest.approx(0.513833, abs=1e-6)
    assert made.sidecar["grid"] == {
        "crs": "EPSG:28992", "west": 178440, "north": 333760, "cell_size": 40, "width": 78, "height": 104,
    }  # fmt: skip
    with rasterio.open(made.path) as raster:
        assert (raster.descriptions, raster.tags()["METHOD"], raster.tags()["POWER"]) == (
            ("value",),
            "idw",
            "2.0",
        )


def test_a_sidecar_s_inputs_repeat_the_run(tmp_path):
    first = make_map(tmp_path, SAMPLE / "colorado_stations.csv", "barnes", "tmean_mam", cell_size=20000)
    assert "SIGMA" in first.band["tuned"]
    isofield.run(first.sidecar["algorithm"], **{**first.sidecar["inputs"], "OUTPUT": tmp_path / "again.tif"})
    with rasterio.open(tmp_path / "again.tif") as again:
        np.testing.assert_array_equal(again.read(), first.bands)


@pytest.mark.parametrize("blank", [None, "", "NA", -9999])
def test_a_missing_reading_is_not_zero(tmp_path, blank):
    made = make_map(tmp_path, [*((x, y, 10) for x, y in SQUARE), (1000, 1000, blank)], **CENTRED)
    assert (made.values == 10).all()
    assert made.sidecar["rows"]["dropped"] == {"missing_value": 1}


@pytest.mark.parametrize("method", ["idw", "nearest", "delaunay", "naturalneighbour", "ordinarykriging"])
def test_twins_are_merged_and_never_validate_each_other(tmp_path, method):
    made = make_map(
        tmp_path, [(1000, 1000, 10), *((x, y, 0) for x, y in SQUARE), (1000, 1000, 20)], method, **CENTRED
    )
    assert made.at(1000, 1000) == pytest.approx(15, abs=2e-3)
    assert made.sidecar["rows"]["merged"] == 1
    assert made.validation.query("observed == 15").predicted.tolist() == pytest.approx([0], abs=1e-6)


@pytest.mark.parametrize("rows", [[(5, 5, n) for n in range(5)], [(5, 5, 1)], []])
def test_points_without_spread_are_refused(tmp_path, rows):
    with pytest.raises(isofield.InputError, match="one place|no rows|usable"):
        make_map(tmp_path, rows)
    assert not list(tmp_path.iterdir())


def test_a_dry_day_is_a_constant_map_with_a_note(tmp_path):
    made = make_map(tmp_path, [(x, y, 0) for x, y, _ in zip(*wavy(10))], "ordinarykriging", cell_size=50)
    assert (made.values == 0).all()
    assert made.says("notes", "constant")
    assert not made.says("warnings", "mean")


def test_a_map_without_structure_says_so(tmp_path):
    board = [(1000 * x, 1000 * y, (x + y) % 2) for x in range(4) for y in range(4)]
    assert make_map(tmp_path, board, "barnes", cell_size=500).says("warnings", "doesn't beat the mean")
    assert not make_map(tmp_path, list(zip(*wavy(80))), cell_size=50).sidecar["warnings"]


def test_rain_is_kept_from_going_negative(tmp_path):
    gauges = [
        (1000 * x, 1000 * y, rain)
        for y, row in enumerate([(0, 0, 50), (0, 0, 40)])
        for x, rain in enumerate(row)
    ]
    free = make_map(tmp_path, gauges, "rbf", cell_size=100, smoothing=0)
    assert free.says("warnings", "MINIMUM=0")
    bounded = make_map(tmp_path, gauges, "rbf", cell_size=100, smoothing=0, minimum=0)
    assert bounded.values.min() == 0
    assert bounded.band["cells"]["clipped"] == (free.values < 0).sum() > 0
    assert bounded.validation.predicted.min() >= 0


def test_a_map_far_outside_the_data_says_so(tmp_path):
    options = {"degree": 4, "cell_size": 100, "extent": (-1000, -1000, 2000, 2000)}
    assert make_map(tmp_path, list(zip(*wavy(40))), "trend", **options).says("warnings", "leaves the range")


def test_directions_have_circular_scores(tmp_path):
    options = {"transform": "direction", "power": 2, "extent": (-500, -500, 2500, 500), "cell_size": 1000}
    made = make_map(tmp_path, [(0, 0, 350), (2000, 0, 10)], **options)
    assert made.at(1000, 0) == pytest.approx(0, abs=1e-3)
    assert made.band["validation"]["rmse"] == pytest.approx(20)


def test_an_empty_map_is_refused(tmp_path):
    options = {"radius": 10, "passes": 1, "extent": (100, 100, 1900, 1900), "cell_size": 300}
    with pytest.raises(isofield.InputError, match="NoData"):
        make_map(tmp_path, [(x, y, x) for x, y in SQUARE], "cressman", **options)


def test_predictions_come_back_in_order_without_a_raster(tmp_path):
    cells = reference("meuse_kriging")[::-1]
    variogram = {"model": "spherical", "nugget": 0.05, "psill": 0.59, "range": 900}
    targets = pd.concat([cells[["cell", "x", "y"]], pd.DataFrame({"cell": [-1]})]).assign(predicted="mine")
    result = isofield.interpolate(
        meuse(), "value", "ordinarykriging", predict_at=targets, predictions=tmp_path / "at.csv", **variogram
    )
    table = pd.read_csv(result.predictions)
    assert list(table.cell) == [*cells.cell, -1]
    assert_allclose(table.predicted, [*cells.ok_pred, np.nan], atol=1e-8)
    assert_allclose(table.std_error**2, [*cells.ok_var, np.nan], atol=1e-8)
    assert (table.input_predicted == "mine").all()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["at.csv", "at.cv.csv", "at.cv.json"]
    assert read_sidecar(result.sidecar)["grid"] is None


def test_predictions_never_take_a_raster_s_sidecar(tmp_path):
    made = make_map(tmp_path, list(zip(*wavy(20))), cell_size=100)
    isofield.interpolate(meuse(), "value", "nearest", predict_at=meuse(), predictions=tmp_path / "map.csv")
    assert read_sidecar(tmp_path / "map.cv.json") == made.sidecar


def test_residual_points_keep_users_text_as_text(tmp_path):
    x, y, values = wavy(12)
    table = pd.DataFrame({"station": ["=1+1", *map(str, range(11))], "x": x, "y": y, "=value": values})
    made = make_map(tmp_path, table, field="=value", cell_size=100, residuals=tmp_path / "residuals.gpkg")
    assert made.validation.iloc[0][["band", "station"]].tolist() == ["'=value", "'=1+1"]
    points = gpd.read_file(tmp_path / "residuals.gpkg")
    assert points.station[0] == "=1+1"
    assert_allclose(points.geometry.x, x)
    assert_allclose(points.residual, made.validation.residual)


def test_a_stray_station_is_named(tmp_path):
    stations = external("chimborazo_stations.csv")
    with pytest.raises(isofield.InputError, match="not degrees"):
        make_map(tmp_path, stations, field="Altura (m)")
    made = make_map(tmp_path, stations, field="Altura (m)", source_crs="EPSG:32717", cell_size=5000)
    assert made.sidecar["rows"]["used"] == 11
    assert made.says("warnings", "ESPOCH")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"output_error": "error.tif"}, "no standard error"),
        ({"predictions": "at.csv"}, "PREDICT_AT"),
        ({"residuals": "stations.csv"}, "input"),
        ({"residuals": "same.csv", "predictions": "same.csv"}, "same file"),
        ({"transform": "log"}, "negative"),
        ({"powr": 2}, "POWER"),
        ({"power": -1}, "POWER"),
    ],
)
def test_a_mistake_leaves_earlier_outputs_untouched(tmp_path, monkeypatch, options, words):
    monkeypatch.chdir(tmp_path)
    pd.DataFrame(dict(zip(("x", "y", "value"), wavy(20)))).to_csv("stations.csv", index=False)
    make_map(tmp_path, "stations.csv", cell_size=100)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(isofield.InputError, match=words):
        make_map(tmp_path, "stations.csv", cell_size=50, **options)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_cancel_after_the_raster_is_drawn_still_leaves_nothing(tmp_path):
    def cancel_at_the_score(level, text):
        if text.startswith("Validation"):
            monitor.cancel.set()

    monitor = Monitor(listener=cancel_at_the_score)
    call = make_call(find("nearest"), {"INPUT": meuse(), "FIELD": "value", "OUTPUT": tmp_path / "map.tif"})
    with monitored(monitor), pytest.raises(Cancelled):
        execute(call)
    assert monitor.progress > 0.8
    assert not list(tmp_path.iterdir())
