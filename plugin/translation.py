"""Connects the core's `tr` to Qt's translation system."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsApplication, QgsProcessingModelAlgorithm
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..algorithms.base.language import install_translator, tr
from .resources import RESOURCES

_CONTEXT = "isofield"


@contextmanager
def translated(locale: str = "") -> Iterator[None]:
    """Speak `locale`, or QGIS's language, if it has a catalogue. Qt falls back from es_MX to es."""
    locale = locale or QgsApplication.instance().translation() or QgsApplication.locale()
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


def translate_model(model: QgsProcessingModelAlgorithm) -> None:
    """Put a model's help and the labels of its dialog, which its file holds, in the user's language."""
    model.setHelpContent({key: tr(text) for key, text in model.helpContent().items()})
    for parameter in model.parameterDefinitions():
        parameter.setDescription(tr(parameter.description()))
        parameter.setHelp(tr(parameter.help()))
