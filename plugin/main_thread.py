"""Lets the core's thread have something done on QGIS's main thread, where layers may be touched."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import cache

from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

# A script may hold the main thread while it waits for the very task that asks.
_PATIENCE_SECONDS = 10


class _Courier(QObject):
    sent = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self.moveToThread(QCoreApplication.instance().thread())
        self.sent.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot(object, object)
    def _deliver(self, act: Callable[[], object], future: Future) -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(act())
            except Exception as error:
                future.set_exception(error)


@cache
def _courier() -> _Courier:
    return _Courier()


def on_main_thread(act: Callable[[], None], even_late: bool = False) -> None:
    """Do `act` there, and wait. If that thread stays busy, `act` is dropped, unless wanted even late."""
    future: Future = Future()
    _courier().sent.emit(act, future)
    wait([future], _PATIENCE_SECONDS)
    if future.running() or future.done() or not (even_late or future.cancel()):
        future.result()


def serve() -> None:
    """The main thread calls this while it waits for the core, and so runs no event loop."""
    if QThread.currentThread() == QCoreApplication.instance().thread():
        QCoreApplication.sendPostedEvents(_courier())
