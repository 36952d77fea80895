"""Keeps BLAS to one thread while ours make many small products, which would else queue for its pool."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from threading import Lock
from typing import Any

from numpy.lib import NumpyVersion

_lock = Lock()
# The setting is the whole process's, so the first user makes it and the last one undoes it.
_users = 0
_limit = ExitStack()


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    """Does nothing without threadpoolctl, which costs speed alone."""
    global _users
    with _lock:
        if not _users and _controller():
            _limit.enter_context(_controller().limit(limits=1, user_api="blas"))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _limit.close()


@cache
def _controller() -> Any:
    try:
        import threadpoolctl
    except ImportError:
        return None
    # Earlier ones can deadlock with a thread that is importing.
    return (
        threadpoolctl.ThreadpoolController() if NumpyVersion(threadpoolctl.__version__) >= "3.7.0" else None
    )
