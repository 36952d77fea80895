"""The hidden folder that holds a run's files for one output folder, and what a killed run leaves of it."""

from __future__ import annotations

import errno
import os
import secrets
import shutil
import socket
import sys
import tempfile
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..base.errors import InputError
from ..base.language import tr
from .locks import try_lock

_PREFIX = ".isofield-"
_MAIN_ENDINGS = (".tif", ".tiff", ".nc", ".shp")
_ABANDONED_AFTER_SECONDS = 7 * 24 * 3600
_PROBE_BYTES = 1 << 20
_GROWTH_BYTES = 1 << 16


class Workspace:
    """`new` holds the files being written, and `old` those that they replace, during the commit.

    Its owner holds a lock, which the system releases however the process ends. Only runs on the same
    system trust it: on a shared or synchronised folder, locks may not cross.
    """

    def __init__(self, folder: Path) -> None:
        # Not mkdtemp: on Windows its private permissions would stay with the files.
        self._root = folder / f"{_PREFIX}{secrets.token_hex(4)}"
        self.new = self._root / "new"
        self.old = self._root / "old"
        self._root.mkdir()
        try:
            self._lock = (self._root / "lock").open("wb")
            if try_lock(self._lock):
                (self._root / "owner").write_bytes(_this_system())
            self.new.mkdir()
            self.old.mkdir()
        except OSError:
            shutil.rmtree(self._root, ignore_errors=True)
            raise

    def mark_arriving(self, in_place: bool = False) -> None:
        """Record that all the old files have left, or are to be replaced where they are."""
        if in_place:
            (self._root / "in-place").touch()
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
            arriving = (root / "arriving").exists()
            files = list(root.glob("new/*" if arriving else "old/*"))
            if arriving and (root / "in-place").exists():
                is_free = not any(
                    _was_changed(folder / file.name, root / "old" / file.name) for file in files
                )
            else:
                is_free = not any(os.path.lexists(folder / file.name) for file in files)
            if is_free:
                for file in main_files_last(files):
                    os.replace(file, folder / file.name)
            shutil.rmtree(root)


def _was_changed(path: Path, kept: Path) -> bool:
    """Whether someone has written the file since a commit kept its old self."""
    return path.exists() and not (kept.exists() and path.stat().st_mtime_ns == kept.stat().st_mtime_ns)


def _is_abandoned(root: Path) -> bool:
    owner = root / "owner"
    if owner.exists() and owner.read_bytes() == _this_system():
        with (root / "lock").open("r+b") as lock:
            return try_lock(lock)
    # It is being made, the file system has no locks, or another system holds one that may not show here.
    last_change = max(path.lstat().st_mtime for path in (root, *root.rglob("*")))
    return time.time() - last_change > _ABANDONED_AFTER_SECONDS


def _this_system() -> bytes:
    """With the platform, since Windows and a Linux inside it share a name but no locks."""
    return ascii((socket.gethostname(), sys.platform)).encode()


def write_failure(path: str | os.PathLike, error: BaseException | str) -> InputError:
    """The refusal for a file that could not be written. A staged file is called by its final name."""
    path = Path(path)
    code = getattr(error, "errno", None) or _room_error(path)
    if path.parent.parent.name.startswith(_PREFIX):
        path = path.parents[2] / path.name
    if code in (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY):
        cure = tr(
            "The file or its folder is read-only, or the file is open in another program or in QGIS. "
            "Close it, or choose another place."
        )
    elif code in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
        cure = tr("Check that the disk is not full, or choose another place.")
    elif code is None:
        cure = tr("Choose another name, folder or format.")
    else:
        cure = tr("Choose another name or folder.")
    reason = str(getattr(error, "strerror", None) or error).rstrip(".")
    return InputError(tr("{path} cannot be written: {reason}. {cure}", path=path, reason=reason, cure=cure))


def probe_growth(path: Path) -> None:
    """Raise the system's own error if the file ends where the disk or a quota does."""
    with path.open("r+b") as file:
        size = file.seek(0, os.SEEK_END)
        file.write(bytes(_GROWTH_BYTES))
        file.flush()
        file.truncate(size)


def _room_error(path: Path) -> int | None:
    """GDAL's errors have no number. This is the system's, if a somewhat longer file can't be written."""
    try:
        with tempfile.TemporaryFile(dir=path.parent, buffering=0) as probe:
            probe.seek(path.stat().st_size if path.exists() else 0)
            # A write that only partly fits is no error, but the next one is.
            for _ in range(2):
                probe.write(bytes(_PROBE_BYTES))
    except OSError as error:
        return error.errno
    return None
