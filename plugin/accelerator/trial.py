"""A first compile that kills QGIS must not do so twice.

Some builds may not run code that is compiled on the fly, and the system then ends the process. So each
numba is tried once in each QGIS, under a mark that only such an end leaves behind.
"""

from __future__ import annotations

import hashlib
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

from qgis.core import Qgis

from ...algorithms.base.language import tr
from ...algorithms.io.locks import try_lock
from .home import own_folder

# Held during a trial. To end the process meanwhile would look like a crash.
UNDER_WAY = threading.Lock()


@contextmanager
def first_use() -> Iterator[bool]:
    """Encloses numba's import, and gives whether it is on trial. Raises ImportError after a crash."""
    if reason := crash():
        raise ImportError(reason)
    mark = _mark()
    if mark is None or mark.with_suffix(".passed").exists():
        yield False
        return
    with UNDER_WAY, _marked(mark):
        yield True
    with suppress(OSError):
        mark.with_suffix(".passed").touch()


def crash() -> str:
    """What to tell the user if this numba has ended this QGIS before; else nothing."""
    mark = _mark()
    if mark is None or mark.with_suffix(".passed").exists():
        return ""
    # A mark that is locked is another process's, whose trial is going on.
    with suppress(OSError), mark.open("r+b") as file:
        if try_lock(file):
            return tr(
                "QGIS closed when it first tried the accelerator, so that stays off. To try it again, "
                "delete {path}",
                path=mark,
            )
    return ""


def _mark() -> Path | None:
    """The file that stands for this numba in this QGIS, or None if there is no numba."""
    with suppress(ImportError, OSError, ValueError):
        spec = find_spec("numba")
        if spec is not None and spec.origin:
            identity = f"{spec.origin} {Path(spec.origin).stat().st_mtime} {Qgis.version()} {sys.version}"
            return own_folder() / f"trial-{hashlib.sha256(ascii(identity).encode()).hexdigest()[:12]}.begun"
    return None


@contextmanager
def _marked(mark: Path) -> Iterator[None]:
    try:
        mark.parent.mkdir(parents=True, exist_ok=True)
        file = mark.open("ab")
    except OSError:  # A profile that can't be written costs the guard, not the speed.
        yield
        return
    try:
        with file:
            try_lock(file)
            yield
    finally:
        with suppress(OSError):
            mark.unlink()
