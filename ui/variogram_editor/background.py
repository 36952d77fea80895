"""Work off the main thread, whose results come back on it.

Each task has a fresh Python thread, since pyproj crashes in Qt's pooled ones. Threads touch no widget: the
main thread polls, so a dialog may be deleted while they run.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, NamedTuple

from qgis.PyQt.QtCore import QObject, QTimer

from ...algorithms.base.monitor import Monitor, monitored

# Turns whatever goes wrong inside it, Cancel included, into an exception whose text is for the user.
Guard = Callable[[], AbstractContextManager]

_POLL_MILLISECONDS = 15


class Task(threading.Thread):
    """Once it has ended, it holds a `result` of plain data or the text of a `failure`."""

    def __init__(self, work: Callable[[], Any], guard: Guard) -> None:
        super().__init__(name="isofield-editor", daemon=True)
        self.monitor = Monitor(listener=lambda level, text: None)
        self.result: Any = None
        self.failure: str | None = None
        self._work, self._guard = work, guard

    def run(self) -> None:
        try:
            with self._guard(), monitored(self.monitor):
                self.result = self._work()
        except Exception as failure:
            self.failure = str(failure)
        finally:
            # It may hold a layer's file open.
            del self._work


class Runner:
    """Starts tasks, and outlives the dialogs so that unloading can wait for them."""

    def __init__(self, guard: Guard) -> None:
        self._guard = guard
        self._threads: list[Task] = []

    def start(self, work: Callable[[], Any]) -> Task:
        task = Task(work, self._guard)
        task.start()
        self._threads = [*filter(Task.is_alive, self._threads), task]
        return task

    def stop(self, patience: float) -> None:
        """Cancel every task, and wait up to `patience` seconds for them to end."""
        deadline = time.monotonic() + patience
        for task in self._threads:
            task.monitor.cancel.set()
        while self._threads:
            self._threads.pop().join(max(deadline - time.monotonic(), 0))


class _Request(NamedTuple):
    work: Callable[[], Any]
    done: Callable[[Any], None]
    failed: Callable[[str], None]


class Lane(QObject):
    """One task at a time. Of the requests that arrive meanwhile, only the last is run."""

    def __init__(self, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self._runner = runner
        self._running: tuple[Task, Callable[[Any], None], Callable[[str], None]] | None = None
        self._waiting: _Request | None = None
        self._timer = QTimer(self)
        self._timer.setInterval(_POLL_MILLISECONDS)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._running is not None

    def submit(
        self, work: Callable[[], Any], done: Callable[[Any], None], failed: Callable[[str], None]
    ) -> None:
        self._waiting = _Request(work, done, failed)
        self._advance()

    def cancel(self) -> None:
        """Nothing submitted so far will be heard of again."""
        self._waiting = None
        if self._running is not None:
            self._running[0].monitor.cancel.set()

    def _poll(self) -> None:
        if self._running is None or self._running[0].is_alive():
            return
        (task, done, failed), self._running = self._running, None
        self._timer.stop()
        self._advance()
        if task.monitor.cancel.is_set():
            return
        if task.failure is None:
            done(task.result)
        else:
            failed(task.failure)

    def _advance(self) -> None:
        if self._running is None and self._waiting is not None:
            (work, done, failed), self._waiting = self._waiting, None
            self._running = self._runner.start(work), done, failed
            self._timer.start()
