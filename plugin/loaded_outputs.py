"""Layers of the project that show a file which a run replaces.

Windows can't replace a file that is open, and elsewhere the layer would go on showing the old one.
"""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from qgis import utils
from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry
from qgis.PyQt.QtCore import QCoreApplication, QEvent

from .main_thread import on_main_thread


@contextmanager
def closed_layers(project: QgsProject, paths: Sequence[Path]) -> Iterator[None]:
    """Have the layers on these files let go of them, and open them again afterwards, styled as they were."""
    sources: dict[str, str] = {}
    try:
        on_main_thread(partial(_close, project, paths, sources))
        yield
    finally:
        if sources:
            on_main_thread(partial(_reopen, project, sources), even_late=True)


def _close(project: QgsProject, paths: Sequence[Path], sources: dict[str, str]) -> None:
    """Fills `sources`, by layer id. A layer that is being edited stays open, or its edits would be lost."""
    if utils.iface is not None and any(_shows(layer, paths) for layer in project.mapLayers().values()):
        # Drawing opens the file too.
        utils.iface.mapCanvas().waitWhileRendering()
    for key, layer in project.mapLayers().items():
        if _shows(layer, paths) and not layer.isEditable():
            sources[key] = layer.source()
            layer.setDataSource("", layer.name(), layer.providerType())
    if sources:
        # A vector layer's pooled connections close only when they are deleted, which would wait for the loop.
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _reopen(project: QgsProject, sources: dict[str, str]) -> None:
    for key, source in sources.items():
        if (layer := project.mapLayer(key)) is not None:
            layer.setDataSource(source, layer.name(), layer.providerType())
            layer.triggerRepaint()


def _shows(layer: QgsMapLayer, paths: Sequence[Path]) -> bool:
    file = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    for path in paths if file else ():
        with suppress(OSError, ValueError):
            if os.path.samefile(file, path):
                return True
    return False
