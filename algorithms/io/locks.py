"""Who else has a file: a lock of our own, or a program that keeps it open."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

# Closes the host program's own handles on some files, for as long as its context lasts.
Releaser = Callable[[Sequence[Path]], AbstractContextManager]
_releaser: ContextVar[Releaser] = ContextVar("releaser", default=nullcontext)

# Windows's own constants.
_DELETE = 0x10000
_SHARE_ALL = 7
_OPEN_EXISTING = 3
_SHARING_VIOLATION = 32


def try_lock(file: BinaryIO) -> bool:
    """Take a lock that the system releases however the process ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def is_held_open(path: Path) -> bool:
    """Whether some program has the file open, so that it can't be replaced. Only Windows minds that."""
    if sys.platform == "win32":
        import _winapi

        try:
            _winapi.CloseHandle(_winapi.CreateFile(str(path), _DELETE, _SHARE_ALL, 0, _OPEN_EXISTING, 0, 0))
        except OSError as error:
            return error.winerror == _SHARING_VIOLATION
    return False


@contextmanager
def releasing_with(releaser: Releaser) -> Iterator[None]:
    """For QGIS, whose layers keep their files open: make this what `released` does."""
    token = _releaser.set(releaser)
    try:
        yield
    finally:
        _releaser.reset(token)


def released(paths: Sequence[Path]) -> AbstractContextManager:
    """A context in which the program that runs Isofield has let go of these files."""
    return _releaser.get()(paths) if paths else nullcontext()
