"""QGIS layer styles, as QML text. Nothing here needs QGIS, so the Python API can leave one beside a map."""

from __future__ import annotations

from collections.abc import Callable
from xml.etree.ElementTree import Element, tostring  # nosec B405 # Nothing is parsed.

from ...base.outcome import OutputStyle
from . import points, rasters, shapes
from .colours import RAMPS

_WRITERS: dict[str, Callable[[Element, OutputStyle], None]] = {
    **dict.fromkeys(RAMPS, rasters.ramped),
    "classes": rasters.classes,
    "residuals": points.residuals,
    "flags": points.flags,
    "fills": points.fills,
    "sites": points.sites,
    "arrows": shapes.arrows,
    "contours": shapes.contours,
    "isolines": shapes.isolines,
    "isobands": shapes.filled,
    "zones": shapes.filled,
}


def qml(layer: OutputStyle) -> str | None:
    """The style of an output, or None where QGIS's default will do."""
    if layer.style not in _WRITERS:
        return None
    root = Element("qgis", version="3.40.0")
    _WRITERS[layer.style](root, layer)
    return tostring(root, encoding="unicode") + "\n"
