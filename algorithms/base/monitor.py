"""A run's line to its user: messages, progress, Cancel and the thread count.

The monitor is ambient, so numerical code can call `checkpoint()` without every signature carrying it.
"""

from __future__ import annotations

import logging
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .errors import Cancelled
from .redaction import redact


def available_cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Monitor:
    """The state of one run. `listener(level, text)` is called from any thread, with a logging level."""

    def __init__(
        self, threads: int | None = None, listener: Callable[[int, str], None] | None = None
    ) -> None:
        self.threads = threads or available_cores()
        self.progress = 0.0
        self.cancel = threading.Event()
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self._listener = listener or logging.getLogger("isofield").log
        self._said: set[str] = set()

    def say(self, level: int, text: str, record: list[str] | None = None) -> None:
        """Pass a message on, once, and keep it in `record`."""
        text = redact(text)
        if text in self._said:
            return
        self._said.add(text)
        if record is not None:
            record.append(text)
        self._listener(level, text)


_monitor: ContextVar[Monitor] = ContextVar("monitor")
_span: ContextVar[tuple[float, float]] = ContextVar("span", default=(0.0, 1.0))


def current() -> Monitor:
    """The monitor of the run in progress; outside one, a monitor that only logs."""
    return _monitor.get(None) or Monitor()


@contextmanager
def monitored(monitor: Monitor) -> Iterator[Monitor]:
    """Make `monitor` the current one."""
    token = _monitor.set(monitor)
    try:
        yield monitor
    finally:
        _monitor.reset(token)


def inform(text: str) -> None:
    """A line for the log alone."""
    current().say(logging.INFO, text)


def note(text: str) -> None:
    """A fact about the result that is no cause for doubt: for the log, the sidecar and the report."""
    monitor = current()
    monitor.say(logging.INFO, text, monitor.notes)


def warn(text: str) -> None:
    """A reason to doubt the result: for the log, the sidecar and the report."""
    monitor = current()
    monitor.say(logging.WARNING, text, monitor.warnings)


def checkpoint() -> None:
    """Raise `Cancelled` if the user has asked to stop. Long work calls this a few times a second."""
    monitor = _monitor.get(None)
    if monitor is not None and monitor.cancel.is_set():
        raise Cancelled


def advance(fraction: float) -> None:
    """Report that this share of the current stage is done. Also a checkpoint."""
    checkpoint()
    start, end = _span.get()
    monitor = current()
    monitor.progress = max(monitor.progress, start + fraction * (end - start))


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """Give the enclosed work the part from `start` to `end` of the current stage's progress."""
    advance(start)
    low, high = _span.get()
    token = _span.set((low + start * (high - low), low + end * (high - low)))
    try:
        yield
    finally:
        _span.reset(token)
    advance(end)
