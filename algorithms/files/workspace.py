"""The hidden folder that holds a run's files for one output folder, and what a killed run leaves of it."""

from __future__ import annotations

import errno
import os
import secrets
import shutil
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from ..base.errors import InputError
from ..base.language import tr

_PREFIX = ".isofield-"
_MAIN_ENDINGS = (".tif", ".tiff", ".shp")
_ABANDONED_AFTER_SECONDS = 7 * 24 * 3600


class Workspace:
    """`new` holds the files being written, and `old` those that they replace, during the commit.

    Its owner holds a lock, which the system releases however the process ends.
    """

    def __init__(self, folder: Path) -> None:
        # Not mkdtemp: on Windows its private permissions would stay with the files.
        self._root = folder / f"{_PREFIX}{secrets.token_hex(4)}"
        self.new, self.old = self._root / "new", self._root / "old"
        self._root.mkdir()
        try:
            self._lock = (self._root / "lock").open("wb")
            if _try_lock(self._lock):
                (self._root / "locked").touch()
            self.new.mkdir()
            self.old.mkdir()
        except OSError:
            shutil.rmtree(self._root, ignore_errors=True)
            raise

    def mark_arriving(self) -> None:
        """Record that all the old files have left."""
        (self._root / "arriving").touch()

    def release(self) -> None:
        self._lock.close()

    def delete(self) -> None:
        shutil.rmtree(self.old, ignore_errors=True)
        shutil.rmtree(self.new, ignore_errors=True)
        self.release()
        shutil.rmtree(self._root, ignore_errors=True)


def main_files_last(paths: Iterable[Path]) -> list[Path]:
    """The order in which files arrive: what a user opens comes after all that belongs to it."""
    return sorted(paths, key=lambda path: (path.suffix.lower() in _MAIN_ENDINGS, path))


def clear_leftovers(folder: Path) -> None:
    """Delete the workspaces of dead runs. A commit that was cut short is undone, or finished if half in."""
    for root in folder.glob(f"{_PREFIX}{'[0-9a-f]' * 8}"):
        with suppress(OSError):
            if root.is_symlink() or not _is_abandoned(root):
                continue
            files = list(root.glob("new/*" if (root / "arriving").exists() else "old/*"))
            if not any(os.path.lexists(folder / file.name) for file in files):
                for file in main_files_last(files):
                    os.replace(file, folder / file.name)
            shutil.rmtree(root)


def _is_abandoned(root: Path) -> bool:
    if not (root / "locked").exists():  # It is being made, or the file system has no locks.
        return time.time() - root.stat().st_mtime > _ABANDONED_AFTER_SECONDS
    with (root / "lock").open("r+b") as lock:
        return _try_lock(lock)


def _try_lock(file: BinaryIO) -> bool:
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


def write_failure(path: str | os.PathLike, error: BaseException | str) -> InputError:
    """The refusal for a file that could not be written. A staged file is called by its final name."""
    path = Path(path)
    if path.parent.parent.name.startswith(_PREFIX):
        path = path.parents[2] / path.name
    code = getattr(error, "errno", None)
    if code in (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY):
        cure = tr(
            "The file or its folder is read-only, or the file is open in another program or in QGIS. "
            "Close it, or choose another place."
        )
    elif code in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT, None):
        cure = tr("Check that the disk is not full, or choose another place.")
    else:
        cure = tr("Choose another name or folder.")
    reason = str(getattr(error, "strerror", None) or error).rstrip(".")
    return InputError(tr("{path} cannot be written: {reason}. {cure}", path=path, reason=reason, cure=cure))
