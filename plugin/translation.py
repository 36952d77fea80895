"""Connects the core's `tr` to Qt's translation system."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..algorithms.base.language import install_translator
from .resources import RESOURCES

_CONTEXT = "isofield"


@contextmanager
def translated() -> Iterator[None]:
    """Speak QGIS's language, if there is a catalogue for it. Qt falls back from es_MX to es."""
    locale = QgsApplication.instance().translation() or QgsApplication.locale()
    translator = QTranslator()
    if not translator.load(f"{_CONTEXT}_{locale}", str(RESOURCES / "i18n")):
        yield
        return
    QCoreApplication.installTranslator(translator)
    install_translator(lambda text: QCoreApplication.translate(_CONTEXT, text))
    try:
        yield
    finally:
        install_translator(str)
        QCoreApplication.removeTranslator(translator)
