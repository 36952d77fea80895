"""Puts the styles on layers."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
)
from qgis.PyQt.QtXml import QDomDocument

from ..algorithms.base.outcome import Layer
from ..ui.styles import SERIES_MARK, qml


def apply_style(layer: QgsMapLayer, look: Layer) -> None:
    style = qml(look)
    if style is not None and layer.isSpatial():
        document = QDomDocument()
        document.setContent(style)
        categories = QgsMapLayer.StyleCategory
        layer.importNamedStyle(document, categories.Symbology | categories.Labeling | categories.Temporal)
        layer.removeCustomProperty(SERIES_MARK)
        layer.emitStyleChanged()


def play_series(layers: Iterable[QgsMapLayer]) -> None:
    """QGIS reads the dates in the .qml of a file that it opens, and then switches them off.

    They are switched on once, so that a user's later choice holds.
    """
    for layer in layers:
        if layer.customProperty(SERIES_MARK):
            layer.removeCustomProperty(SERIES_MARK)
            layer.temporalProperties().setIsActive(True)


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Styles a result as it loads, since Processing ignores the .qml beside it."""

    # QGIS calls a post-processor only while Python holds a reference to it.
    _waiting: set[Styler] = set()

    def __init__(self, look: Layer | None) -> None:
        super().__init__()
        self._look = look
        self._waiting.add(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._waiting.discard(self)
        # Where the file was in the project already, QGIS reuses its layer, with the old cells and extent.
        layer.setDataSource(layer.source(), layer.name(), layer.providerType())
        if self._look is not None:
            apply_style(layer, self._look)
        layer.triggerRepaint()
