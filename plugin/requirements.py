"""Finds missing or old Python packages, and says how to add them to this QGIS.

None of them is ever installed for the user: a second numpy beside QGIS's own breaks it.
"""

from __future__ import annotations

import os
import re
import sys
import sysconfig
from collections.abc import Iterable, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import warn
from ..algorithms.catalog.declaration import Algorithm, Kind

# Each with the oldest version that is known to work.
OLDEST = {
    "numpy": "1.24",
    "scipy": "1.10",
    "pyproj": "3.4",
    "pandas": "2.1",
    "shapely": "2.0",
    "geopandas": "0.14",
    "pyogrio": "0.8",
    "matplotlib": "3.7",
    "contourpy": "1.0",
}
# Much works with an older one of these, so that is no reason to refuse. The rest are asked for when needed.
ALWAYS = ("numpy", "scipy", "pyproj", "pandas")
_FOR_VECTOR_OUTPUTS = ("shapely", "geopandas", "pyogrio")
PACKAGES = (*OLDEST, "distributed")


def require_packages(algorithm: Algorithm, given: Mapping[str, Any]) -> None:
    """Refuse, with advice, unless this QGIS has the packages that the run uses. None is imported."""
    extras: list[str] = []
    for parameter in algorithm.parameters:
        if parameter.id not in given:
            continue
        if parameter.kind is Kind.POLYGONS:
            extras.append("shapely")
        elif parameter.kind is Kind.TABLE_OUTPUT and not given[parameter.id].lower().endswith(".csv"):
            extras += _FOR_VECTOR_OUTPUTS
    if lacking := [*filter(_is_missing, ALWAYS), *unfit(extras)]:
        raise InputError(installation_advice(lacking))


def shortfall() -> str:
    """What to say when the plugin loads: nothing, or what this QGIS lacks and how to add it."""
    lacking = unfit(OLDEST)
    if not lacking:
        return ""
    advice = installation_advice(lacking)
    if any(map(_is_missing, (*ALWAYS, "shapely"))):
        return advice
    return advice + "\n" + tr("Until then maps can be made, but masks, vector outputs or reports may fail.")


def unfit(names: Iterable[str]) -> list[str]:
    """Those of the packages that are missing or too old."""
    return [name for name in dict.fromkeys(names) if _is_missing(name) or _is_old(name)]


def old_packages_in_use() -> list[str]:
    return [name for name in OLDEST if sys.modules.get(name) is not None and _is_old(name)]


def warn_of_old_packages() -> None:
    if old := list(filter(_is_old, ALWAYS)):
        warn(
            "old_packages",
            tr(
                "Some of this QGIS's Python packages are older than Isofield is tested with: {packages}. If "
                "a run fails, update them or QGIS.",
                packages=", ".join(map(_described, old)),
            ),
        )


def installed_version(name: str) -> str:
    """Empty if the package doesn't say."""
    from importlib.metadata import PackageNotFoundError, version

    try:
        return version(name) or ""
    except PackageNotFoundError:
        return ""


def version_numbers(version: str) -> tuple[int, ...]:
    """The major and the minor one."""
    return tuple(map(int, re.findall(r"\d+", version)[:2]))


def _is_missing(name: str) -> bool:
    return find_spec(name) is None


def _is_old(name: str) -> bool:
    # A package that was built without its version calls itself 0.0.
    return (0, 0) < version_numbers(installed_version(name)) < version_numbers(OLDEST.get(name, ""))


def _described(name: str) -> str:
    return f"{name} {installed_version(name)} < {OLDEST[name]}" if _is_old(name) else name


def installation_advice(
    lacking: Sequence[str], platform: str = sys.platform, prefix: str = sys.prefix
) -> str:
    """What to install or update, and how, for the Python at `prefix`."""
    names = ", ".join(map(_described, lacking))
    if any(map(_is_old, lacking)):
        lack = tr(
            "Isofield needs Python packages that this QGIS lacks, or has too old: {names}.", names=names
        )
    else:
        lack = tr("Isofield needs Python packages that this QGIS lacks: {names}.", names=names)
    return "\n".join((lack, *_steps(lacking, platform, prefix), tr("Then restart QGIS.")))


def _steps(lacking: Sequence[str], platform: str, prefix: str) -> list[str]:
    wanted = " ".join(f'"{name}>={OLDEST[name]}"' if name in OLDEST else name for name in lacking)
    system_names = " ".join(f"python3-{name}" for name in lacking)
    # The pin keeps pip from replacing the numpy that QGIS was built with.
    numpy = installed_version("numpy")
    with_pip = f"install --user {wanted}" + (f" numpy=={numpy}" if numpy and "numpy" not in lacking else "")
    if (Path(prefix) / "conda-meta").is_dir():
        command = f'conda install -p "{prefix}" -c conda-forge {wanted}'
    elif platform == "win32":
        return [
            tr(
                "Close QGIS, start OSGeo4W Setup, choose Advanced Install, and under Libs select: {names}",
                names=system_names,
            )
        ]
    elif platform == "darwin":
        # Its Python may not load the compiled packages that pip brings.
        return [tr("Install the current QGIS for macOS, which comes with what maps need.")]
    elif application := os.environ.get("FLATPAK_ID"):
        command = f"flatpak run --command=pip3 {application} {with_pip}"
    else:
        return _distribution_steps(lacking, system_names, with_pip)
    return [tr("In a terminal, run: {command}", command=command)]


def _distribution_steps(lacking: Sequence[str], system_names: str, with_pip: str) -> list[str]:
    """The distribution's own packages are best, but Debian 12's are too old, and it has no pyogrio."""
    is_guarded = Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists()
    command = f"python3 -m pip {with_pip}" + " --break-system-packages" * is_guarded
    if any(map(_is_old, lacking)):
        return [tr("In a terminal, run: {command}", command=command)]
    return [
        tr(
            "Use your system's package manager. On Debian or Ubuntu, run: {command}",
            command=f"sudo apt install {system_names}",
        ),
        tr("If it doesn't have them all, run: {command}", command=command),
    ]
