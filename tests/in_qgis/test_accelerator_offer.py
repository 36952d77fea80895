"""The offer in the message bar, the consent, and what becomes of a download. The index is the test's own."""

import sys
import threading

import pytest
from qgis.core import QgsApplication, QgsSettings
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QMessageBox, QProgressBar, QPushButton

from isofield.algorithms.numerics import accelerator
from isofield.plugin.accelerator import home
from isofield.plugin.accelerator.offer import Offer
from isofield.plugin.accelerator.pins import Build, Wheel
from isofield.plugin.notices import Notices
from support.package_index import package_index, pin, wheel_of

FILE = "numba-1.0-py3-none-any.whl"
CONTENT = wheel_of("numba", "#" * 100_000)


@pytest.fixture
def index(application, monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    monkeypatch.setattr(accelerator, "available", lambda: False)
    monkeypatch.setattr(Build, "wheels", lambda build: [Wheel(*pin(FILE, CONTENT))])
    with package_index({FILE: CONTENT}) as index:
        monkeypatch.setenv("PIP_INDEX_URL", index.address)
        yield index
    assert not home.folder().exists()


@pytest.fixture
def bar(index):
    """The message bar of a QGIS without numba, which has loaded the plugin twice."""
    bar = QgsMessageBar()
    offer = Offer(bar, Notices(bar))
    offer.greet()
    offer.greet()
    yield bar
    offer.close()
    QgsSettings().remove("isofield")


def wait_until(condition):
    loop = QEventLoop()
    timer = QTimer(timeout=lambda: condition() and loop.quit())
    timer.start(10)
    loop.exec()
    timer.stop()


def press(bar, text):
    next(button for button in bar.currentItem().findChildren(QPushButton) if button.text() == text).click()


def take_up_the_offer(bar, answer):
    """The question that the user then gives this answer to."""
    asked = []

    def reply():
        if isinstance(box := QgsApplication.activeModalWidget(), QMessageBox):
            asked.append(box.text())
            box.button(answer).click()

    timer = QTimer(timeout=reply)
    timer.start(10)
    press(bar, "Add the accelerator…")
    wait_until(lambda: asked)
    timer.stop()
    return asked[0]


def test_the_offer_is_made_once_and_nothing_is_fetched_without_consent(bar, index):
    assert len(bar.items()) == 1
    assert "numba 1.0 (0 MB) from 127.0.0.1" in take_up_the_offer(bar, QMessageBox.StandardButton.No)
    assert not bar.items()
    assert not index.requests


def test_a_failure_takes_the_place_of_the_progress(bar, index):
    index.files[FILE] = CONTENT[:-1]
    take_up_the_offer(bar, QMessageBox.StandardButton.Yes)
    wait_until(lambda: not QgsApplication.taskManager().countActiveTasks())
    (notice,) = bar.items()
    assert "checksum" in notice.text()


def test_cancel_ends_a_stalled_download_and_leaves_no_message(bar, index):
    over = threading.Event()
    index.send = lambda stream, content: (stream.write(content[:50_000]), over.wait(60))
    take_up_the_offer(bar, QMessageBox.StandardButton.Yes)
    wait_until(lambda: bar.currentItem().findChild(QProgressBar).value() > 30)
    press(bar, "Cancel")
    wait_until(lambda: not QgsApplication.taskManager().countActiveTasks())
    over.set()
    assert not bar.items()
