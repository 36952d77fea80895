"""The core's thread, as the calling thread of QGIS sees it."""

import threading

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
)
from qgis.PyQt.QtCore import QEventLoop, QTimer

from isofield.algorithms.base.monitor import advance, checkpoint
from isofield.plugin.bridge import Failure, run_in_thread, stop_work
from support.processing_runs import STATIONS, Log, cells, point_layer, run, saved, small_map

pytestmark = pytest.mark.usefixtures("project")


def in_background(calls):
    """The results of running all at once, on the pooled threads that the dialog uses."""
    algorithm = QgsApplication.processingRegistry().algorithmById("isofield:barnes")
    loop, finished, kept = QEventLoop(), [], []

    def finish(succeeded, results):
        finished.append(results if succeeded else None)
        if len(finished) == len(calls):
            loop.quit()

    for parameters in calls:
        kept.append((QgsProcessingContext(), Log()))
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, *kept[-1])
        task.executed.connect(finish)
        QgsApplication.taskManager().addTask(task)
    timer = QTimer(singleShot=True, timeout=loop.quit)
    timer.start(240_000)
    loop.exec()
    assert len(finished) == len(calls)
    assert all(finished), [log.textLog() for _, log in kept]
    return finished


def test_tasks_on_a_lonlat_layer_run_repeatedly_and_at_once(tmp_path):
    table = np.genfromtxt(STATIONS, delimiter=",", skip_header=1, usecols=(2, 3, 4))
    layer = saved(point_layer(table.tolist(), "EPSG:4326"), tmp_path / "stations.gpkg")
    call = {"INPUT": layer, "FIELD": "value", "SIGMA": 40_000, "CELL_SIZE": 10_000, "RESIDUALS": "memory:"}
    call["OUTPUT"] = "TEMPORARY_OUTPUT"
    expected = cells(run(**call))
    for _ in range(3):
        for results in in_background([call] * 3):
            np.testing.assert_array_equal(cells(results), expected)


def test_progress_is_relayed_while_the_work_goes_on():
    log, seen = Log(), threading.Event()
    log.progressChanged.connect(lambda percent: percent == 40 and seen.set())

    def work():
        advance(0.4)
        return seen.wait(60)

    assert run_in_thread(work, log)
    assert log.steps[-1] == 100


def test_cancel_is_answered_while_the_core_is_busy_and_nothing_is_written_afterwards(monkeypatch, tmp_path):
    from isofield.algorithms.io.staging import Staging

    log, answered, workers, commit = Log(), threading.Event(), [], Staging.commit

    def stall(staging, **options):
        workers.append(threading.current_thread())
        log.cancel()
        answered.wait(60)
        commit(staging, **options)

    monkeypatch.setattr(Staging, "commit", stall)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        small_map(point_layer(), OUTPUT=str(tmp_path / "map.tif"), feedback=log)
    assert workers[0].is_alive()
    answered.set()
    stop_work()
    assert not workers[0].is_alive()
    assert not list(tmp_path.iterdir())


def test_unloading_cancels_a_run():
    log = Log()
    log.progressChanged.connect(lambda percent: stop_work())

    def work():
        advance(0.4)
        while True:
            checkpoint()

    with pytest.raises(Failure, match="Cancelled"):
        run_in_thread(work, log)


@pytest.mark.parametrize(
    ("error", "words", "traceback"),
    [
        (MemoryError(), "out of memory", False),
        (
            ModuleNotFoundError("No module named 'distributed'", name="distributed"),
            "lacks: distributed",
            False,
        ),
        (KeyError("password=hunter2"), "Please report it", True),
    ],
)
def test_only_our_own_faults_show_a_traceback(error, words, traceback):
    def work():
        raise error

    with pytest.raises(Failure, match=words) as failure:
        run_in_thread(work, Log())
    assert ("Traceback" in str(failure.value)) == traceback
    assert "hunter2" not in str(failure.value)
