"""Puts the styles on layers."""

from __future__ import annotations

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtXml import QDomDocument

from ..algorithms.base.outcome import OutputStyle
from ..algorithms.presentation.styles import qml
from ..algorithms.presentation.styles.elements import CAPTION_MARK
from ..algorithms.presentation.styles.rasters import caption
from .layer_tree import head_legend, name_apart, sink_new_maps
from .series import play, play_series


def finish_added_layers() -> None:
    """Do what a .qml can't. The desktop reads it only after it has announced the layer."""
    QTimer.singleShot(0, _finish_layers)


def _finish_layers() -> None:
    layers = QgsProject.instance().mapLayers().values()
    play_series(layers)
    for layer in layers:
        if text := layer.customProperty(CAPTION_MARK):
            head_legend(layer, text)


def apply_style(layer: QgsMapLayer, look: OutputStyle) -> None:
    """The styles of a map's other variables go in the layer's menu of styles."""
    if look.others:
        manager = layer.styleManager()
        manager.reset()
        manager.renameStyle(manager.currentStyle(), look.title)
        for other in look.others:
            _draw(layer, other)
            manager.addStyleFromLayer(other.title)
    _draw(layer, look)


def _draw(layer: QgsMapLayer, look: OutputStyle) -> None:
    style = qml(look)
    if style is not None and layer.isSpatial():
        document = QDomDocument()
        document.setContent(style)
        categories = QgsMapLayer.StyleCategory
        layer.importNamedStyle(document, categories.Symbology | categories.Labeling | categories.Temporal)
        if look.times:
            play(layer, look.times if look.time_field else ())
        layer.emitStyleChanged()


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Styles a result as it loads, since Processing ignores the .qml beside it."""

    # QGIS calls a post-processor only while Python holds a reference to it.
    _waiting: set[Styler] = set()

    def __init__(self, look: OutputStyle | None, keeps_name: bool = True) -> None:
        super().__init__()
        self._keeps_name = keeps_name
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
            if isinstance(layer, QgsRasterLayer):
                head_legend(layer, caption(self._look))
        if not self._keeps_name:
            name_apart(layer)
        sink_new_maps(layer, context)
        layer.triggerRepaint()
