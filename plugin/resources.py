"""Where the plugin's own files are."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtGui import QIcon

RESOURCES = Path(__file__).resolve().parent.parent / "resources"


def icon_path(name: str = "isofield") -> str:
    """The icon of a toolbox group, or the plugin's own for a group without one."""
    path = RESOURCES / "icons" / f"{name}.svg"
    return str(path if path.exists() else path.with_stem("isofield"))


def icon(name: str = "isofield") -> QIcon:
    return QIcon(icon_path(name))
