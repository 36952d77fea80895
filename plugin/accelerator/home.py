"""The folder in the profile that holds numba and llvmlite, and nothing else: never a second numpy."""

from __future__ import annotations

import io
import secrets
import shutil
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from zipfile import ZipFile

from qgis.core import QgsApplication

from ...algorithms.base.monitor import checkpoint
from ...algorithms.numerics import accelerator

_PACKAGES = ("numba", "llvmlite")
# Marks a folder whose files were still in use when the user removed it.
_REMOVED = "removed"


def own_folder() -> Path:
    """Outside the plugin's folder, which an upgrade replaces."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "isofield"


def folder() -> Path:
    """One for each Python, since several QGIS versions may share a profile."""
    return own_folder() / f"accelerator-{sys.implementation.cache_tag}-{sysconfig.get_platform()}"


def is_installed() -> bool:
    return folder().is_dir() and not (folder() / _REMOVED).exists()


@contextmanager
def attached() -> Iterator[None]:
    """Let Python find what was installed, and finish a removal that had to wait."""
    if is_installed():
        _attach()
    elif not _is_in_use():
        _delete()
    try:
        yield
    finally:
        _detach()


def install(wheels: Iterable[bytes]) -> None:
    """Unpack the wheels aside, so that the folder is whole or absent."""
    if _is_in_use():
        (folder() / _REMOVED).unlink(missing_ok=True)
    else:
        _delete()
        with _scratch() as draft:
            for wheel in wheels:
                _unpack(wheel, draft)
            draft.rename(folder())
    _attach()
    if not _is_in_use():
        # A numba that doesn't work here would otherwise stay in its place.
        for name in [name for name in list(sys.modules) if name.partition(".")[0] in _PACKAGES]:
            del sys.modules[name]
    accelerator.switch(True)
    accelerator.look_again()


def remove() -> None:
    """Code that is loaded can't be deleted, so its files go when QGIS next starts."""
    if folder().is_dir():
        (folder() / _REMOVED).touch()
    _detach()
    if _is_in_use():
        accelerator.switch(False)
    else:
        _delete()


def _attach() -> None:
    """First on the path, to go before a numba of the system's that doesn't work."""
    _detach()
    sys.path.insert(0, str(folder()))


def _detach() -> None:
    with suppress(ValueError):
        sys.path.remove(str(folder()))


def _is_in_use() -> bool:
    source = getattr(sys.modules.get("numba"), "__file__", None)
    return source is not None and folder() in Path(source).parents


def _unpack(wheel: bytes, target: Path) -> None:
    with ZipFile(io.BytesIO(wheel)) as archive:
        for name in archive.namelist():
            checkpoint()
            archive.extract(name, target)


def _delete() -> None:
    """Windows refuses the move while another QGIS uses the files, which then stay whole."""
    if folder().is_dir():
        with suppress(OSError), _scratch() as trash:
            folder().rename(trash / "old")


@contextmanager
def _scratch() -> Iterator[Path]:
    # Not mkdtemp: on Windows its private permissions would stay with the files.
    path = own_folder() / f"scratch-{secrets.token_hex(4)}"
    path.mkdir(parents=True)
    try:
        yield path
    finally:
        shutil.rmtree(path, ignore_errors=True)
