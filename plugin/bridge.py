"""Runs the core in a fresh Python thread, while the calling thread speaks to QGIS.

pyproj crashes QGIS on its second use in one of Processing's pooled threads (qgis/QGIS#63339), and QGIS
loses progress that is set from any thread but the caller's.
"""

from __future__ import annotations

import logging
import math
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from queue import SimpleQueue
from typing import TypeVar

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsProcessingFeedback

from ..algorithms.base.errors import Cancelled, InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import Monitor, monitored
from ..algorithms.base.redaction import redact
from .accelerator.trial import UNDER_WAY
from .main_thread import serve
from .requirements import PACKAGES, installation_advice, old_packages_in_use

T = TypeVar("T")

_POLL_SECONDS = 0.05
_PERCENT_PER_DOT = 2.5
# How long Cancel waits. A worker that is compiling can't answer, and stops at its next checkpoint.
_PATIENCE_SECONDS = 0.4
_at_work: dict[threading.Thread, Monitor] = {}


class Failure(Exception):
    """Why a run has no result, in the words that the user will read."""


@contextmanager
def explained() -> Iterator[None]:
    """Turn whatever goes wrong into a `Failure`. Only a fault of ours shows its traceback."""
    try:
        yield
    except (Exception, Cancelled) as error:
        raise Failure(redact(_explanation(error))) from None


def run_in_thread(
    work: Callable[[], T],
    feedback: QgsProcessingFeedback,
    threads: int | None = None,
    reword: Callable[[str], str] = str,
) -> T:
    """What `work` returns, which must be plain data. Raises `Failure`. Messages pass through `reword`."""
    messages: SimpleQueue[tuple[int, str]] = SimpleQueue()
    monitor = Monitor(threads, lambda level, text: messages.put((level, reword(text))))
    results: list[T] = []
    failures: list[str] = []

    def attempt() -> None:
        try:
            with explained(), monitored(monitor):
                results.append(work())
        except Failure as failure:
            # The text alone: the exception's frames hold pyproj objects.
            failures.append(str(failure))
        finally:
            del _at_work[worker]

    worker = threading.Thread(target=attempt, name="isofield", daemon=True)
    _at_work[worker] = monitor
    worker.start()
    give_up = None
    dots = 0
    while worker.is_alive() and (give_up is None or time.monotonic() < give_up):
        if give_up is None and _cancel_pressed(feedback):
            monitor.cancel.set()
            give_up = time.monotonic() + _PATIENCE_SECONDS
        worker.join(_POLL_SECONDS)
        serve()
        dots = _relay(messages, feedback, dots)
        feedback.setProgress(100 * monitor.progress)
    if worker.is_alive() and on_command_line():
        # qgis_process would exit now, and crash. Leaving at once is as safe for the outputs as a kill is.
        print(_explanation(Cancelled()), file=sys.stderr, flush=True)
        with UNDER_WAY:
            os._exit(1)
    _relay(messages, feedback, dots)
    if not results:
        raise Failure(failures[0] if failures else _explanation(Cancelled()))
    feedback.setProgress(100)
    return results[0]


def stop_work() -> None:
    """Cancel every run, and wait for its thread.

    A run can't go on once the modules are unloaded, and QGIS's exit crashes under one that is compiling.
    """
    for worker, monitor in list(_at_work.items()):
        monitor.cancel.set()
        while worker.is_alive():
            worker.join(_POLL_SECONDS)
            serve()


def on_command_line() -> bool:
    return bool(QgsApplication.platform() == "qgis_process")


def _cancel_pressed(feedback: QgsProcessingFeedback) -> bool:
    if on_command_line():
        # Ctrl+C arrives there as an event.
        QgsApplication.processEvents()
    return feedback.isCanceled()


def _relay(messages: SimpleQueue[tuple[int, str]], feedback: QgsProcessingFeedback, dots: int) -> int:
    """`dots` counts the dots of progress that a terminal had printed at the last message. Gives it anew."""
    while not messages.empty():
        before, dots = dots, math.ceil(feedback.progress() / _PERCENT_PER_DOT)
        if dots > before and on_command_line() and "--json" not in QgsApplication.arguments():
            feedback.pushInfo("")  # Ends their line.
        level, text = messages.get()
        (feedback.pushWarning if level >= logging.WARNING else feedback.pushInfo)(text)
    return dots


def _explanation(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, Cancelled):
        return tr("Cancelled. Earlier outputs are as they were.")
    if isinstance(error, MemoryError):
        return tr("The computer ran out of memory. Use fewer points, a local method or fewer THREADS.")
    package = (error.name or "").partition(".")[0] if isinstance(error, ImportError) else ""
    if package in PACKAGES:
        return f"{error}\n{installation_advice([package])}"
    details = "".join(traceback.format_exception(type(error), error, error.__traceback__))
    if old := old_packages_in_use():
        QgsMessageLog.logMessage(redact(details), "Isofield", Qgis.MessageLevel.Info)
        cause = tr("The run failed, most likely because a package is too old: {reason}", reason=error)
        return f"{cause}\n{installation_advice(old)}"
    return tr("Isofield met a fault of its own. Please report it, with these lines:") + "\n" + details
