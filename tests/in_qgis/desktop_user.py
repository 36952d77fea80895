"""Plays a new user in the QGIS desktop, which runs this file. It leaves what it finds, and screenshots, in
the working folder."""

import json
import os
import sys
import traceback
from pathlib import Path

import processing
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis import utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QAction, QDialog

FOLDER = Path.cwd()
SAMPLE_ENTRY = "Load the Colorado sample"
window, registry, project = (
    utils.iface.mainWindow(),
    QgsApplication.processingRegistry(),
    QgsProject.instance(),
)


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
    findings["first"] = loaded_by(lambda: press_run(dialog))
    screenshot(dialog, "log")
    dialog.setParameters({"FIELD": "tmax_mam", "RESIDUALS": "TEMPORARY_OUTPUT"})
    findings["second"] = loaded_by(lambda: press_run(dialog))
    dialog.close()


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
    findings["numbers"] = numbers_kept_by_the_dialog({"NUGGET": 2.5e-9, "PSILL": 1.2e9, "MINIMUM": None})
    findings["editor"] = open_the_editor()

    utils.unloadPlugin("isofield")
    findings["unloaded"] = traces()
    utils.loadPlugin("isofield")
    utils.startPlugin("isofield")
    findings["reloaded"] = traces()
    findings["rmse"] = processing.run("isofield:barnes", call)["RMSE"]


def main():
    findings = {}
    try:
        play(findings)
    except BaseException:
        findings["error"] = traceback.format_exc()
    (FOLDER / "findings.json").write_text(json.dumps(findings))
    # QGIS would ask whether to save the project.
    os._exit(0)


QTimer.singleShot(0, main)
