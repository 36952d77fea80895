"""Puts the styles on layers."""

from __future__ import annotations

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
)
from qgis.PyQt.QtXml import QDomDocument

from ..algorithms.base.outcome import Layer
from ..ui.styles import qml
from .series import play


def apply_style(layer: QgsMapLayer, look: Layer) -> None:
    style = qml(look)
    if style is not None and layer.isSpatial():
        document = QDomDocument()
        document.setContent(style)
        categories = QgsMapLayer.StyleCategory
        layer.importNamedStyle(document, categories.Symbology | categories.Labeling | categories.Temporal)
        if look.times:
            play(layer)
        layer.emitStyleChanged()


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
