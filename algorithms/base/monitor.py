"""A run's line to its user: messages, progress, Cancel and the thread count.

The monitor is ambient, so numerical code can call `checkpoint()` without every signature carrying it.
"""

from __future__ import annotations

import logging
import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice

from .errors import Cancelled
from .redaction import redact

_ROWS_KEPT = 20
_HALFWAY_SECONDS = 8.0


def available_cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Doubt(str):
    """A warning's text, with the stable, untranslated `code` that docs/guide/warnings.md lists it under."""

    code: str
    # The samples that it is about, for whoever knows their stations' names.
    rows: tuple[int, ...]

    def __new__(cls, code: str, text: str, rows: Iterable[int] = ()) -> Doubt:
        doubt = super().__new__(cls, text)
        doubt.code = code
        doubt.rows = tuple(islice(rows, _ROWS_KEPT))
        return doubt

    def __reduce__(self) -> tuple[type[Doubt], tuple[str, str, tuple[int, ...]]]:
        return Doubt, (self.code, str(self), self.rows)


class Monitor:
    """The state of one run. `listener(level, text)` is called from any thread, with a logging level."""

    def __init__(
        self, threads: int | None = None, listener: Callable[[int, str], None] | None = None
    ) -> None:
        self.threads = threads or available_cores()
        self.started = time.monotonic()
        self.progress = 0.0
        self.cancel = threading.Event()
        self.doubts: list[Doubt] = []
        self.notes: list[str] = []
        self._listener = listener or logging.getLogger("isofield").log
        self._said: set[str] = set()

    @property
    def warnings(self) -> list[str]:
        """The warnings so far, as plain text."""
        return [str(doubt) for doubt in self.doubts]

    def say(self, level: int, text: str, keep: Callable[[str], None] | None = None) -> None:
        """Pass a message on, once, and hand it to `keep`."""
        text = redact(str(text))
        if text in self._said:
            return
        self._said.add(text)
        if keep is not None:
            keep(text)
        self._listener(level, text)


_monitor: ContextVar[Monitor] = ContextVar("monitor")
_span: ContextVar[tuple[float, float]] = ContextVar("span", default=(0.0, 1.0))
_open_ended: ContextVar[tuple[float, float, float] | None] = ContextVar("open_ended", default=None)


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
    monitor.say(logging.INFO, text, monitor.notes.append)


def warn(code: str, text: str) -> None:
    """A reason to doubt the result: for the log, the sidecar and the report.

    `code` is a snake_case literal. Users' scripts test for it, so it never changes.
    """
    monitor = current()
    monitor.say(logging.WARNING, text, lambda said: monitor.doubts.append(Doubt(code, said)))


def warn_of(doubts: Iterable[Doubt]) -> None:
    """Give warnings that were gathered earlier, such as those of a fit."""
    for doubt in doubts:
        warn(doubt.code, doubt)


def warning_entries(doubts: Sequence[Doubt]) -> dict[str, list[str]]:
    """The sidecar's two parallel lists."""
    return {"warnings": [str(doubt) for doubt in doubts], "warning_codes": [doubt.code for doubt in doubts]}


def checkpoint() -> None:
    """Raise `Cancelled` if the user has asked to stop. Long work calls this a few times a second."""
    monitor = _monitor.get(None)
    if monitor is not None and monitor.cancel.is_set():
        raise Cancelled
    if monitor is not None and (work := _open_ended.get()) is not None:
        began, start, end = work
        spent = time.monotonic() - began
        monitor.progress = max(monitor.progress, start + (end - start) * spent / (spent + _HALFWAY_SECONDS))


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


@contextmanager
def open_ended_stage(start: float, end: float) -> Iterator[None]:
    """A `stage` for work that can't count its steps. Each checkpoint comes a little nearer its end."""
    with stage(start, end):
        token = _open_ended.set((time.monotonic(), *_span.get()))
        try:
            yield
        finally:
            _open_ended.reset(token)
