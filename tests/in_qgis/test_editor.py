"""The variogram editor's widgets, driven in a real QGIS."""

import os
import sys
import threading
import time

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QEvent, Qt
from qgis.PyQt.QtGui import QColor, QPalette
from qgis.PyQt.QtTest import QTest

from isofield.algorithms.base.monitor import checkpoint
from isofield.algorithms.pipelines import variogram_study
from isofield.plugin.bridge import explained
from isofield.plugin.editor import Editor, fill_in
from isofield.ui.variogram_editor.background import Lane, Runner
from support.data import DATA, meuse, reference
from support.processing_runs import UTM, memory_layer, point_layer, run, saved, station_rows

SPHERICAL = {"MODEL": "spherical", "NUGGET": 0.05, "PSILL": 0.59, "RANGE": 900.0, "ANGLE": 0.0, "RATIO": 1.0}


@pytest.fixture
def editor(project):
    editor = Editor(None)
    yield editor
    editor.close()
    assert not editor_threads()


def editor_threads():
    return [thread for thread in threading.enumerate() if thread.name == "isofield-editor"]


def settle(worker):
    deadline = time.monotonic() + 300
    while worker.busy:
        assert time.monotonic() < deadline
        time.sleep(0.005)
        QCoreApplication.processEvents()


def opened(editor, project, layer, field="value", **choices):
    dialog = editor.show(project.addMapLayer(layer))
    dialog.source.field.setField(field)
    dialog.source.covariate.setField(choices.get("covariate", ""))
    dialog.source.transform.setCurrentText(choices.get("transform", "none"))
    settle(dialog)
    return dialog


def enter(dialog, **values):
    for name, value in values.items():
        if name == "MODEL":
            dialog.controls.model.setCurrentText(value)
        else:
            dialog.controls.numbers[name].setText(str(value))
    settle(dialog)


def shown(labels):
    return {name: float(label.text()) for name, label in labels.items()}


def picture(dialog):
    assert not dialog.plot.text()
    return dialog.plot.pixmap().toImage()


def meuse_table():
    return QgsVectorLayer(str(DATA / "meuse.csv"), "meuse")


def test_the_score_is_that_of_leaving_each_station_out(editor, project):
    x, y, values = meuse()[["x", "y", "value"]].to_numpy().T
    dialog = opened(editor, project, point_layer(list(zip(x, y, values.tolist())), crs="EPSG:28992"))
    fitted, automatic, before = dialog.controls.values(), shown(dialog.scores.automatic), picture(dialog)
    assert shown(dialog.scores.own) == automatic

    enter(dialog, **SPHERICAL)
    u = np.minimum(np.hypot(x - x[:, None], y - y[:, None]) / 900, 1)
    system = np.pad(0.59 * (1 - 1.5 * u + 0.5 * u**3) + 0.05 * np.eye(len(x)), (0, 1), constant_values=1)
    system[-1, -1] = 0
    inverse = np.linalg.inv(system)[:-1, :-1]
    errors = inverse @ values / np.diag(inverse)
    expected = {"rmse": np.sqrt(np.mean(errors**2)), "msse": np.mean(errors**2 * np.diag(inverse))}
    assert shown(dialog.scores.own) == pytest.approx(expected, rel=1e-3)
    assert shown(dialog.scores.automatic) == automatic
    assert picture(dialog) != before

    dialog.controls.fit_model.click()
    settle(dialog)
    assert dialog.controls.values()["MODEL"] == "spherical"
    assert dialog.controls.values()["RANGE"] != 900

    dialog.controls.fit.click()
    settle(dialog)
    assert (dialog.controls.values(), shown(dialog.scores.own)) == (fitted, automatic)
    assert picture(dialog) == before


def test_kriging_a_table_gives_the_score_shown(editor, project, tmp_path):
    dialog = opened(editor, project, meuse_table(), "zinc", covariate="dist", transform="log")
    enter(dialog, MODEL="matern", SMOOTHNESS=0.8, ANGLE=40, RATIO=0.5)
    values = {**dialog.source.values(), **dialog.controls.values()}
    outputs = {"PREDICT_AT": values["INPUT"], "PREDICTIONS": str(tmp_path / "at.csv"), "OUTPUT": None}
    results = run("ordinarykriging", **values, **outputs)
    assert shown(dialog.scores.own)["rmse"] == pytest.approx(results["RMSE"], rel=1e-3)
    assert "“dist”" in dialog.messages.toPlainText()


def test_the_dots_are_gstats_and_follow_the_axes(editor, project):
    described = opened(editor, project, meuse_table(), "zinc", transform="log")._study.description
    gstat = reference("meuse_variogram").query("case == 'default'")
    assert described(SPHERICAL)["sample"]["gamma"] == pytest.approx(gstat.gamma.tolist())
    turned = described({**SPHERICAL, "ANGLE": 130, "RATIO": 0.5})
    assert [curve["direction"] for curve in turned["curves"]] == [130, 40]
    assert set(turned["sample"]["direction"]) == {130, 40}


@pytest.mark.parametrize("scale", [1e-9, 1e9])
def test_the_kriging_dialog_gets_the_very_numbers(editor, project, application, scale):
    from processing.gui.AlgorithmDialog import AlgorithmDialog

    layer = point_layer([(x, y, value * scale) for x, y, value in station_rows()])
    dialog = opened(editor, project, layer)
    assert 0.01 < dialog.controls.values()["PSILL"] / scale**2 < 100
    enter(dialog, MODEL="matern", NUGGET=scale**2 / 7, SMOOTHNESS=1 / 3, ANGLE=-100 / 7, RATIO=2 / 3)
    model = dialog.controls.values()
    kriging = AlgorithmDialog(
        application.processingRegistry().createAlgorithmById("isofield:ordinarykriging")
    )
    fill_in(kriging, {**dialog.source.values(), **model})
    for name in model.keys() - {"MODEL"}:
        # As happens when a box loses the focus.
        kriging.mainWidget().wrappers[name].wrappedWidget().interpretText()
    received = kriging.createProcessingParameters()
    sip.delete(kriging)
    assert {name: received[name] for name in model} == model
    assert (received["INPUT"], received["FIELD"]) == (layer.id(), "value")


def test_every_step_of_a_slider_moves_its_number(editor, project):
    dialog = opened(editor, project, point_layer())
    enter(dialog, MODEL="matern")
    for number in dialog.controls.numbers.values():
        number.slider.setValue(0)
        values = [number.value()]
        for _ in range(number.slider.maximum()):
            QTest.keyClick(number.slider, Qt.Key.Key_Right)
            values.append(number.value())
        assert (np.diff(values) > 0).all()
    enter(dialog, MODEL="power")
    assert dialog.controls.values()["SMOOTHNESS"] < 2
    assert shown(dialog.scores.own)["rmse"] > 0


def test_a_bad_number_is_named_and_holds_back_kriging(editor, project):
    dialog = opened(editor, project, point_layer())
    mistakes = [("RANGE", "far", "a number"), ("RANGE", "", "needed"), ("NUGGET", -1, "at least 0")]
    for name, text, reason in [*mistakes, ("SMOOTHNESS", 2, "below 2")]:
        enter(dialog, MODEL="power", **{name: text})
        assert name in dialog.messages.toPlainText()
        assert reason in dialog.messages.toPlainText()
        assert (dialog.krige.isEnabled(), dialog.scores.own["rmse"].text()) == (False, "–")
        dialog.controls.fit.click()
        assert dialog.krige.isEnabled()


def test_bad_data_are_explained_in_place_of_the_plot(editor, project):
    assert "Add a point layer" in editor.show().plot.text()
    dialog = opened(editor, project, point_layer(), transform="log")
    assert "can't take negative values" in dialog.plot.text()
    assert not dialog.krige.isEnabled()
    project.removeAllMapLayers()
    assert "Fewer than 3" in opened(editor, project, point_layer(station_rows(2))).plot.text()


def test_rows_that_qgis_lost_are_told(editor, project, tmp_path):
    saved(point_layer(), tmp_path / "a.shp")
    os.truncate(tmp_path / "a.dbf", os.path.getsize(tmp_path / "a.dbf") * 2 // 3)
    dialog = opened(editor, project, QgsVectorLayer(str(tmp_path / "a.shp"), "cut"))
    assert "of the 30 features" in dialog.messages.toPlainText()


def test_a_table_with_odd_names_can_be_given_its_coordinates(editor, project):
    rows = [(None, *row) for row in station_rows()]
    dialog = opened(
        editor, project, memory_layer("None?field=a:double&field=b:double&field=value:double", rows)
    )
    assert "X_FIELD" in dialog.plot.text()
    dialog.source.x_field.setField("a")
    dialog.source.y_field.setField("b")
    dialog.source.crs.setCrs(QgsCoordinateReferenceSystem(UTM))
    settle(dialog)
    assert "30 stations" in dialog.scores.title()


def test_constant_values_round_the_globe_have_a_plot_and_no_axes(editor, project):
    rows = [(lon, lat, 5.0) for lon in range(-170, 180, 40) for lat in (-50, -20, 10, 40)]
    dialog = opened(editor, project, point_layer(rows, "EPSG:4326"))
    assert not picture(dialog).isNull()
    assert float(dialog.scores.own["rmse"].text()) == 0
    assert not dialog.controls.numbers["RATIO"].isEnabled()


def test_missing_packages_are_named(editor, project, monkeypatch):
    monkeypatch.delitem(sys.modules, "isofield.ui.variogram_editor.picture", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    dialog = opened(editor, project, point_layer())
    assert "lacks: matplotlib" in dialog.plot.text()
    assert shown(dialog.scores.own)["rmse"] > 0

    monkeypatch.setitem(sys.modules, "scipy", None)
    dialog.source.transform.setCurrentText("sqrt")
    settle(dialog)
    assert "lacks: scipy" in dialog.plot.text()


def test_a_large_layer_is_scored_on_a_sample(editor, project, monkeypatch):
    monkeypatch.setattr(variogram_study, "_MOST_SCORED", 20)
    assert "20 of 30 stations" in opened(editor, project, point_layer()).scores.title()


def test_a_changed_layer_is_read_again_and_the_users_model_stays(editor, project):
    layer = point_layer()
    dialog = opened(editor, project, layer)
    enter(dialog, RANGE=123)
    layer.startEditing()
    layer.deleteFeature(1)
    settle(dialog)
    assert "29 stations" in dialog.scores.title()
    assert dialog.controls.values()["RANGE"] == 123

    enter(dialog, RANGE=124)
    project.removeAllMapLayers()
    settle(dialog)
    assert "Add a point layer" in dialog.plot.text()


def test_the_plot_takes_a_dark_palette(editor, project):
    dialog = opened(editor, project, point_layer())
    dialog.setPalette(QPalette(QColor("#303030"), QColor("#303030")))
    settle(dialog)
    image = dialog.grab(dialog.plot.geometry().adjusted(4, 4, -4, -4)).toImage()
    margin = [image.pixelColor(x, y).lightness() for x in range(60) for y in range(0, image.height(), 2)]
    assert (min(margin), max(margin) > 200) == (0x30, True)


def test_a_lane_drops_what_is_stale_and_runs_only_the_last_request(application):
    lane, gate, heard, ran = Lane(Runner(explained), application), threading.Event(), [], []
    lane.submit(gate.wait, heard.append, heard.append)
    lane.cancel()
    for number in range(5):
        lane.submit(lambda number=number: ran.append(number) or number, heard.append, heard.append)
    gate.set()
    settle(lane)
    assert heard == ran == [4]


def test_closing_stops_the_work_and_deletes_the_window(editor, project, monkeypatch):
    started = threading.Event()

    def endless(*_):
        started.set()
        while True:
            checkpoint()
            time.sleep(0.01)

    dialog = opened(editor, project, point_layer())
    monkeypatch.setattr(variogram_study, "_fitted", endless)
    dialog.controls.numbers["RANGE"].setText("77")
    assert started.wait(60)
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert sip.isdeleted(dialog)
    for thread in editor_threads():
        thread.join(60)
    assert not editor_threads()
    assert editor.show().isVisible()
