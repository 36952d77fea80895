"""A result's place, name and legend in the Layers panel."""

from __future__ import annotations

from itertools import count, takewhile
from typing import Any

from qgis.core import (
    Qgis,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsProcessingContext,
    QgsRenderContext,
    QgsSimpleFillSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt

from ..algorithms.presentation.styles.elements import CAPTION_MARK


def head_legend(layer: QgsMapLayer, text: str) -> None:
    """Put the text in place of "Band 1 (Gray)", once, so that a user's own heading stays."""
    node = layer.project() and layer.project().layerTreeRoot().findLayer(layer)
    if node is not None:
        layer.removeCustomProperty(CAPTION_MARK)
        QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, 0, text)
        layer.legendChanged.emit()


def name_apart(layer: QgsMapLayer) -> None:
    """Number a layer whose name an earlier run's has."""
    others = layer.project().mapLayers().values() if layer.project() else ()
    taken = {other.name() for other in others if other.source() != layer.source()}
    if layer.name() in taken:
        names = (f"{layer.name()} ({number})" for number in count(2))
        layer.setName(next(name for name in names if name not in taken))


def sink_new_maps(layer: QgsMapLayer, context: QgsProcessingContext) -> None:
    """Move the maps that have just been loaded with `layer` below the points and outlines they would hide.

    The lowest goes first, so they keep their order.
    """
    if layer.project() is None:
        return
    loaded = context.layersToLoadOnCompletion()
    for node in reversed(layer.project().layerTreeRoot().findLayers()):
        new = node.layer()
        if new is not None and (new.source() in loaded or new.id() in loaded) and _covers(new):
            _sink(node)


def _sink(node: Any) -> None:
    """It stays in its group, and above whatever would hide it."""
    group = node.parent()
    nodes = group.findLayers()
    drawn = [
        other
        for other in nodes[nodes.index(node) + 1 :]
        if other.isVisible() and other.layer() is not None and other.layer().isSpatial()
    ]
    hidden = list(takewhile(lambda other: not _covers(other.layer()), drawn))
    if hidden:
        parent = hidden[-1].parent()
        # The copy goes in first, since a layer without a node is removed from the project.
        parent.insertChildNode(parent.children().index(hidden[-1]) + 1, node.clone())
        group.removeChildNode(node)


def _covers(layer: QgsMapLayer) -> bool:
    if not isinstance(layer, QgsVectorLayer):
        return True
    if layer.geometryType() != Qgis.GeometryType.Polygon or layer.renderer() is None:
        return False
    symbols = layer.renderer().symbols(QgsRenderContext())
    return any(_is_solid(part) for symbol in symbols for part in symbol.symbolLayers())


def _is_solid(part: Any) -> bool:
    if isinstance(part, QgsSimpleFillSymbolLayer):
        return part.brushStyle() == Qt.BrushStyle.SolidPattern and part.color().alpha() > 0
    return part.type() == Qgis.SymbolType.Fill
