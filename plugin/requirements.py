"""Finds missing or old Python packages, and says how to add them to this QGIS.

Nothing is ever installed unasked: a second numpy beside QGIS's own breaks it.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import warn

# Each with the oldest version that is known to work.
REQUIRED = {
    "numpy": (1, 24),
    "scipy": (1, 10),
    "numba": (0, 57),
    "rasterio": (1, 3),
    "pyproj": (3, 4),
    "geopandas": (0, 14),
    "shapely": (2, 0),
    "pandas": (2, 1),
}
# With those that only vector files, reports and clusters need, and that are asked for then.
PACKAGES = (*REQUIRED, "pyogrio", "matplotlib", "distributed")


def require_packages() -> None:
    """Refuse, with advice, unless every required package can be found. None is imported."""
    missing = [name for name in REQUIRED if find_spec(name) is None]
    if missing:
        raise InputError(installation_advice(missing))


def warn_of_old_packages() -> None:
    """Much works with an older package, so it is no reason to refuse."""
    from importlib.metadata import PackageNotFoundError, version

    old = []
    for name, (major, minor) in REQUIRED.items():
        with suppress(PackageNotFoundError):
            found = re.match(r"(\d+)\.(\d+)", version(name) or "")
            if found and (int(found[1]), int(found[2])) < (major, minor):
                old.append(f"{name} {found[0]} < {major}.{minor}")
    if old:
        warn(
            tr(
                "Some of this QGIS's Python packages are older than Isofield is tested with: {packages}. If "
                "a run fails, update them or QGIS.",
                packages=", ".join(old),
            )
        )


def installation_advice(
    missing: Sequence[str], platform: str = sys.platform, prefix: str = sys.prefix
) -> str:
    """What to install and how, for the Python at `prefix`."""
    names = " ".join(missing)
    system_names = " ".join(f"python3-{name}" for name in missing)
    if (Path(prefix) / "conda-meta").is_dir():
        how = tr(
            "In a terminal, run: {command}", command=f'conda install -p "{prefix}" -c conda-forge {names}'
        )
    elif platform == "win32":
        how = tr(
            "Close QGIS, start OSGeo4W Setup, choose Advanced Install, and under Libs select: {names}",
            names=system_names,
        )
    elif platform == "darwin":
        command = f'"{_interpreter(prefix)}" -m pip install --user {names}{_numpy_pin(missing)}'
        how = tr("In Terminal, run: {command}", command=command)
    else:
        how = tr(
            "Use your system's package manager. On Debian or Ubuntu, run: {command}",
            command=f"sudo apt install {system_names}",
        )
    lack = tr("Isofield needs Python packages that this QGIS lacks: {names}.", names=", ".join(missing))
    return "\n".join((lack, how, tr("Then restart QGIS.")))


def _interpreter(prefix: str) -> Path:
    """QGIS's own Python. `sys.executable` is QGIS itself, and bundles differ in where they keep it."""
    beside = Path(sys.executable).parent
    places = (beside / "python", beside / "bin" / "python3", Path(prefix) / "bin" / "python3")
    return next((place for place in places if place.exists()), places[-1])


def _numpy_pin(missing: Sequence[str]) -> str:
    """Keeps pip from replacing the numpy that QGIS was built with."""
    from importlib.metadata import version

    return "" if "numpy" in missing else f" numpy=={version('numpy')}"
