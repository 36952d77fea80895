"""Running again onto files that the project has loaded."""

import os
from contextlib import suppress
from pathlib import Path

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop

from isofield.algorithms.io import staging
from support.processing_runs import GRID, Log, point_layer, small_map, station_rows

pytestmark = pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="needs the list of open files")


def is_open(path):
    for descriptor in Path("/proc/self/fd").iterdir():
        with suppress(OSError):
            if descriptor.samefile(path):
                return True
    return False


@pytest.fixture
def outputs(project, tmp_path, monkeypatch):
    """A first run's files, loaded, under Windows's rule: a file that is open can't be moved."""
    paths = {"OUTPUT": str(tmp_path / "map.tif"), "RESIDUALS": str(tmp_path / "residuals.gpkg")}
    small_map(point_layer(), **paths)
    raster = project.addMapLayer(QgsRasterLayer(paths["OUTPUT"], "map"))
    points = project.addMapLayer(QgsVectorLayer(paths["RESIDUALS"], "points"))
    raster.renderer().setOpacity(0.4)
    points.renderer().symbol().setSize(7)
    assert len(list(points.getFeatures())) == 30
    assert all(map(is_open, paths.values()))
    replace = os.replace

    def replace_unless_open(source, destination):
        assert not is_open(source)
        replace(source, destination)

    monkeypatch.setattr(staging, "is_held_open", is_open)
    monkeypatch.setattr(os, "replace", replace_unless_open)
    return paths


def in_a_task(source, **parameters):
    call = {"INPUT": source, "FIELD": "value", "SIGMA": 150, **GRID, **parameters}
    context, log, loop = QgsProcessingContext(), Log(), QEventLoop()
    algorithm = QgsApplication.processingRegistry().algorithmById("isofield:barnes")
    task = QgsProcessingAlgRunnerTask(algorithm, call, context, log)
    task.executed.connect(lambda succeeded, results: loop.exit(int(succeeded)))
    QgsApplication.taskManager().addTask(task)
    assert loop.exec(), log.textLog()


@pytest.mark.usefixtures("binding")
@pytest.mark.parametrize("run", [small_map, in_a_task])
def test_loaded_layers_let_go_and_then_show_the_new_files_in_their_old_styles(project, outputs, run):
    run(point_layer(station_rows(20)), CELL_SIZE=100, **outputs)
    (raster,), (points,) = project.mapLayersByName("map"), project.mapLayersByName("points")
    assert (raster.isValid(), raster.width(), raster.renderer().opacity()) == (True, 10, 0.4)
    assert (len(list(points.getFeatures())), points.renderer().symbol().size()) == (20, 7)


def test_a_layer_with_edits_stays_open_and_the_run_is_refused_before_the_work(project, outputs, monkeypatch):
    monkeypatch.setattr(staging, "_PATIENCE_SECONDS", 0)
    (points,) = project.mapLayersByName("points")
    points.startEditing()
    points.deleteFeature(1)
    log = Log()
    with pytest.raises(Exception, match="residuals.gpkg.* cannot be written: it is in use"):
        small_map(point_layer(), feedback=log, **outputs)
    assert max(log.steps, default=0) == 0
    assert points.featureCount() == 29
    assert project.mapLayersByName("map")[0].isValid()
    points.rollBack()
