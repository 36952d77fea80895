"""A run's files are written aside, and take their names together or not at all."""

from __future__ import annotations

import errno
import os
import shutil
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from urllib.parse import urlsplit

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint
from .locks import is_held_open, released
from .workspace import Workspace, clear_leftovers, main_files_last, write_failure

_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx", ".shp.xml")
_RASTER_EXTRAS = (".aux.xml", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", ".vat.dbf")
# What describes a file's old content: endings added to its name, and endings that replace its own.
_COMPANIONS = {
    ".tif": (_RASTER_EXTRAS, (".tfw", ".tifw", ".rrd")),
    ".tiff": (_RASTER_EXTRAS, (".tiffw",)),
    ".nc": (_RASTER_EXTRAS, ()),
    ".shp": ((), _SHAPEFILE_PARTS),
    ".gpkg": (("-wal", "-shm", "-journal", ".aux.xml"), ()),
    ".sqlite": (("-wal", "-shm", "-journal"), ()),
    ".csv": ((), (".csvt",)),
    ".gml": ((), (".gfs", ".xsd")),
}
# Two runs in one QGIS that write the same name must not mix their files.
_COMMITTING = threading.Lock()
_PATIENCE_SECONDS = 2


class Staging:
    """A context in which to write outputs. Leaving it without `commit` discards them."""

    def __init__(self, inputs: Iterable[str] = ()) -> None:
        paths = [_local_path(str(source)) for source in inputs if source]
        parts = [part for path in paths if path.suffix.lower() == ".shp" for part in _companions(path)]
        self._inputs = paths + parts
        self._workspaces: dict[Path, Workspace] = {}
        self._removals: list[Path] = []
        self._new_folders: list[Path] = []
        self._found_closed: set[Path] = set()

    def __enter__(self) -> Staging:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        folders = ", ".join(map(str, self._workspaces))
        self._discard()
        if isinstance(error, OSError):
            name = error.filename if isinstance(error.filename, (str, os.PathLike)) else folders
            raise write_failure(name, error) from error

    def path_for(self, final: str | Path) -> Path:
        """Where to write the file that will be `final`. Whatever is written beside it comes along."""
        path = _resolved(final)
        if any(map(self._is_input, (path, *(_companions(path) if path.suffix.lower() == ".shp" else ())))):
            raise _overwrites_input(path)
        try:
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            if path.exists() and not os.access(path, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            self._check_closed(path)
            staged = self._workspace(path.parent).new / path.name
            if not staged.exists():  # Only making it shows whether the system takes the name.
                staged.touch()
                staged.unlink()
            return staged
        except InputError:
            raise
        except (OSError, ValueError) as error:
            raise write_failure(path, error) from error

    def remove(self, final: str | Path) -> None:
        """Delete this stale file at the commit, unless the run writes it anew or reads it."""
        self._removals.append(_resolved(final))

    def set_aside(self, staged: Path) -> Path:
        """Take a staged file out of the commit, with its .aux.xml. It lasts until then, at the path given."""
        aside = staged.parent.with_name("aside")
        aside.mkdir(exist_ok=True)
        for file in filter(Path.exists, (staged, staged.with_name(staged.name + ".aux.xml"))):
            os.replace(file, aside / file.name)
        return aside / staged.name

    def commit(self, in_place: bool = False) -> None:
        """Give every staged file its name, or leave everything as it was.

        Old rasters leave first and new ones come last, so even after a kill a raster has its own sidecar.
        With `in_place`, each file stays until the new one takes its name, and after a kill the next run
        finishes the commit.
        """
        checkpoint()
        arrivals = {
            folder / file.name: file
            for folder, space in self._workspaces.items()
            for file in space.new.iterdir()
        }
        for path in filter(self._is_input, arrivals):
            raise _overwrites_input(path)
        with released(self._outdated(arrivals)):
            # Listed again, since closing a layer may write its statistics beside it.
            _still_open(self._outdated(arrivals))
            with _COMMITTING:
                self._swap(arrivals, in_place)
        self._new_folders.clear()
        self._discard()

    def _check_closed(self, path: Path) -> None:
        """Refuse now what the commit could not replace. The project's own layers will let go then."""
        if path not in self._found_closed and (held := list(filter(is_held_open, self._outdated([path])))):
            with released([path, *held]):
                for file in _still_open(held):
                    raise write_failure(file, OSError(errno.EBUSY, tr("it is in use")))
        self._found_closed.add(path)

    def _swap(self, arrivals: dict[Path, Path], in_place: bool) -> None:
        leaving = self._outdated(arrivals)
        moved: list[tuple[Path, Path]] = []
        path = Path()
        try:
            for path in reversed(main_files_last(leaving)):
                if os.path.lexists(path):  # Where case is ignored, two names may be one file.
                    retire = _link if in_place and path in arrivals else _move
                    retire(path, self._workspace(path.parent).old / path.name, moved)
            for space in self._workspaces.values():
                space.mark_arriving(in_place)
            for path in main_files_last(arrivals):
                _move(arrivals[path], path, moved)
        except BaseException as error:
            self._undo(moved)
            if isinstance(error, OSError):
                raise write_failure(path, error) from error
            raise

    def _outdated(self, arrivals: Iterable[Path]) -> list[Path]:
        """The existing files that are replaced or removed, with their companions, but never an input."""
        stale = {*arrivals, *self._removals}
        stale.update(*map(_companions, list(stale)))
        return [path for path in stale if (path.is_file() or path.is_symlink()) and not self._is_input(path)]

    def _workspace(self, folder: Path) -> Workspace:
        if folder not in self._workspaces:
            self._new_folders += [part for part in (*reversed(folder.parents), folder) if not part.exists()]
            folder.mkdir(parents=True, exist_ok=True)
            clear_leftovers(folder)
            self._workspaces[folder] = Workspace(folder)
        return self._workspaces[folder]

    def _is_input(self, path: Path) -> bool:
        for source in self._inputs:
            with suppress(OSError, ValueError):
                if path.samefile(source):
                    return True
        return False

    def _undo(self, moved: list[tuple[Path, Path]]) -> None:
        try:
            for source, destination in reversed(moved):
                os.replace(destination, source)
        except OSError:
            # The earlier files are still in the workspaces, which the next run will put in order.
            while self._workspaces:
                self._workspaces.popitem()[1].release()

    def _discard(self) -> None:
        while self._workspaces:
            self._workspaces.popitem()[1].delete()
        while self._new_folders:
            with suppress(OSError, ValueError):
                self._new_folders.pop().rmdir()
        self._removals.clear()


def _still_open(paths: list[Path]) -> list[Path]:
    """Those that are open after a short wait, which a virus scanner or a map being drawn needs."""
    give_up = time.monotonic() + _PATIENCE_SECONDS
    while (paths := list(filter(is_held_open, paths))) and time.monotonic() < give_up:
        time.sleep(0.05)
    return paths


def _move(source: Path, destination: Path, moved: list[tuple[Path, Path]]) -> None:
    os.replace(source, destination)
    moved.append((source, destination))


def _link(source: Path, destination: Path, moved: list[tuple[Path, Path]]) -> None:
    """Like `_move`, but the file keeps its old name too."""
    try:
        os.link(source, destination)
    except OSError:  # The file system has no hard links.
        shutil.copy2(source, destination)
    moved.append((source, destination))


def _resolved(final: str | Path) -> Path:
    path = Path(os.path.abspath(final))
    return Path(os.path.realpath(path.parent)) / path.name


def _local_path(source: str) -> Path:
    """The file in a layer's source, which may be a URL or carry a layer's name."""
    if source.startswith("file:"):
        from urllib.request import url2pathname  # Slow to import.

        return Path(url2pathname(urlsplit(source).path))
    return Path(os.path.expanduser(source if os.path.exists(source) else source.split("|")[0]))


def _companions(path: Path) -> list[Path]:
    added, replacing = _COMPANIONS.get(path.suffix.lower(), ((), ()))
    names = [path.name + ending for ending in added] + [path.stem + ending for ending in replacing]
    return [path.with_name(name) for name in names]


def _overwrites_input(path: Path) -> InputError:
    return InputError(tr("The output {path} would overwrite an input. Give it another name.", path=path))
