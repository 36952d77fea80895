"""Where the plugin's own files are."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtGui import QIcon

RESOURCES = Path(__file__).resolve().parent.parent / "resources"
MANUAL = RESOURCES.with_name("help")


def help_url(algorithm: str) -> str:
    """Its page of the manual, or else the front page. A checkout with neither has no Help button."""
    pages = (MANUAL / "reference" / f"{algorithm}.html", MANUAL / "index.html")
    return next((page.as_uri() for page in pages if page.exists()), "")


def icon_path(name: str = "isofield") -> str:
    """The icon of a toolbox group, or the plugin's own for a group without one."""
    path = RESOURCES / "icons" / f"{name}.svg"
    return str(path if path.exists() else path.with_stem("isofield"))


def icon(name: str = "isofield") -> QIcon:
    return QIcon(icon_path(name))
