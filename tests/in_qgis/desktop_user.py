"""Plays a new user in the QGIS desktop, which runs this file. It leaves what it finds, and screenshots, in
the working folder."""

import json
import os
import sys
import traceback
from pathlib import Path

import processing
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.modeler.ModelerParametersDialog import ModelerParametersDialog
from qgis import utils
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProject
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QAction, QComboBox, QDialog, QLabel, QMenu

FOLDER = Path.cwd()
SAMPLE_ENTRY = "Load the Colorado sample"
window, registry, project = (
    utils.iface.mainWindow(),
    QgsApplication.processingRegistry(),
    QgsProject.instance(),
)
controller = utils.iface.mapCanvas().temporalController()


def wait_until(condition):
    loop = QEventLoop()
    timer = QTimer(timeout=lambda: condition() and loop.quit())
    timer.start(50)
    loop.exec()
    timer.stop()


def screenshot(widget, name):
    utils.iface.mapCanvas().waitWhileRendering()
    widget.grab().save(str(FOLDER / f"{name}.png"))


def menu_entries():
    return [action for action in window.findChildren(QAction) if action.text() == SAMPLE_ENTRY]


def layer_named(name):
    return project.mapLayersByName(name)[0]


def loaded_by(act):
    """The name and renderer of each layer that `act` adds."""
    before = set(project.mapLayers())
    act()
    layers = [layer for key, layer in project.mapLayers().items() if key not in before]
    return {layer.name(): layer.renderer() and layer.renderer().type() for layer in layers}


def press_run(dialog):
    dialog.runButton().click()
    wait_until(lambda: dialog.runButton().isEnabled() and not QgsApplication.taskManager().countActiveTasks())


def run_from_dialog(findings, call):
    dialog = processing.createAlgorithmDialog("isofield:barnes", call)
    dialog.show()
    screenshot(dialog, "dialog")
    findings["labels"] = [label.text() for label in dialog.findChildren(QLabel)]
    findings["first"] = loaded_by(lambda: press_run(dialog))
    screenshot(dialog, "log")
    dialog.setParameters({"FIELD": "tmax_mam", "RESIDUALS": "TEMPORARY_OUTPUT"})
    findings["second"] = loaded_by(lambda: press_run(dialog))
    dialog.close()


def layers_offered(algorithm, parameter):
    dialog = processing.createAlgorithmDialog(algorithm)
    box = dialog.mainWidget().wrappers[parameter].wrappedWidget().findChild(QComboBox)
    names = [box.itemText(row).partition(" [")[0] for row in range(box.count())]
    dialog.close()
    return names


def tick(wrapper, *names):
    """The value after choosing these fields in the box's menu."""
    menu = wrapper.wrappedWidget().findChild(QMenu)
    for name in names:
        menu.aboutToShow.emit()
        next(action for action in menu.actions() if action.text() == name).trigger()
    return wrapper.parameterValue()


def map_a_table(findings):
    """Three months of readings, whose positions and heights are in a second layer."""
    readings = layer_named("Colorado monthly readings")
    readings.setSubsetString("month < to_date('1988-04-01')")
    call = {"INPUT": readings, "FIELD": "tmax", "TIME_FIELD": "month", "SIGMA": 40_000, "CELL_SIZE": 20_000}
    call.update(
        STATIONS=layer_named("Colorado stations"), COVARIATES=[layer_named("Colorado elevation").id()]
    )
    dialog = processing.createAlgorithmDialog("isofield:barnes", call)
    dialog.show()
    wrappers = dialog.mainWidget().wrappers
    findings["ticked"] = [
        tick(wrappers["COVARIATE_FIELDS"], "lat", "elev"),
        tick(wrappers["COVARIATE_FIELDS"], "lat"),
        tick(wrappers["STATION_FIELD"], "name", "station"),
    ]
    findings["series"] = loaded_by(lambda: press_run(dialog))
    dialog.close()
    findings["second frame"] = [second_frame()]

    controller.setTemporalExtents(controller.dateTimeRangeForFrameNumber(2))
    utils.iface.addRasterLayer(layer_named(*findings["series"]).source(), "opened later")
    wait_until(lambda: True)
    findings["second frame"].append(second_frame())


def second_frame():
    frame = controller.dateTimeRangeForFrameNumber(1)
    return [moment.toString("yyyy-MM-dd") for moment in (frame.begin(), frame.end())]


def source_kept_by_the_model_designer():
    model = QgsProcessingModelAlgorithm()
    model.fromFile(
        str(Path(sys.modules["isofield"].__file__).parent / "resources/models/checkfillmap.model3")
    )
    dialog = ModelerParametersDialog(registry.createAlgorithmById("isofield:barnes"), model, "interpolate")
    return dialog.createAlgorithm().parameterSources()["COVARIATE_FIELDS"][0].parameterName()


def numbers_kept_by_the_dialog(numbers):
    dialog = processing.createAlgorithmDialog("isofield:ordinarykriging", numbers)
    wrappers = dialog.mainWidget().wrappers
    values = {name: wrappers[name].parameterValue() for name in numbers}
    dialog.close()
    return values


def open_the_editor():
    """The titles of the dialogs that its menu entry opens."""
    next(action for action in window.findChildren(QAction) if action.text() == "Variogram editor…").trigger()
    return [widget.windowTitle() for widget in window.findChildren(QDialog) if widget.isVisible()]


def run_in_batch(findings, call):
    dialog = BatchAlgorithmDialog(registry.createAlgorithmById("isofield:barnes"), window)
    dialog.show()
    panel = dialog.mainWidget()
    panel.addRow()
    for row, field in enumerate(("tmin_mam", "tmax_mam")):
        for name, value in {**call, "FIELD": field}.items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(
                value, dialog.processingContext()
            )
        output = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        output.setValue(str(FOLDER / f"batch{row}.tif"))
    panel.checkLoadLayersOnCompletion.setChecked(True)
    screenshot(dialog, "batch")
    findings["batch"] = loaded_by(lambda: press_run(dialog))
    dialog.close()


def traces():
    """What there is of the plugin in QGIS."""
    return {
        "algorithm": registry.algorithmById("isofield:barnes") is not None,
        "example": registry.algorithmById("isofield:temperaturecontours") is not None,
        "menu": any("Isofield" in action.text() for action in utils.iface.pluginMenu().actions()),
        "entries": len(menu_entries()),
        "modules": any(name.partition(".")[0] == "isofield" for name in sys.modules),
    }


def play(findings):
    window.resize(1400, 900)
    findings["source"] = sys.modules["isofield"].__file__
    findings["loaded"] = traces()
    findings["sample"] = loaded_by(menu_entries()[0].trigger)
    call = {
        "INPUT": layer_named("Colorado stations"),
        "FIELD": "tmean_mam",
        "COVARIATES": [layer_named("Colorado elevation").id()],
        "MASK": layer_named("Colorado boundary"),
        "CELL_SIZE": 4000,
    }
    run_from_dialog(findings, call)
    screenshot(window, "results")
    run_in_batch(findings, call)
    findings["offered"] = [
        layers_offered(f"isofield:{name}", "INPUT") for name in ("checkstations", "checkfillmap")
    ]
    map_a_table(findings)
    findings["designer"] = source_kept_by_the_model_designer()
    findings["numbers"] = numbers_kept_by_the_dialog({"NUGGET": 2.5e-9, "PSILL": 1.2e9, "MINIMUM": None})
    findings["editor"] = open_the_editor()

    utils.unloadPlugin("isofield")
    findings["unloaded"] = traces()
    utils.loadPlugin("isofield")
    utils.startPlugin("isofield")
    findings["reloaded"] = traces()
    findings["rmse"] = processing.run("isofield:barnes", call)["RMSE"]


def leave(findings):
    (FOLDER / "findings.json").write_text(json.dumps(findings))
    # QGIS would ask whether to save the project.
    os._exit(0)


def main():
    findings = {}
    # An error in a slot ends up here too, where QGIS would show it and wait.
    sys.excepthook = lambda *error: leave({"error": "".join(traceback.format_exception(*error))})
    play(findings)
    leave(findings)


QTimer.singleShot(0, main)
