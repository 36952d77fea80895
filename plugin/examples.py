"""The example models, shown in the toolbox beside the algorithms."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProcessingModelAlgorithm

from ..algorithms.base.language import tr
from ..algorithms.base.outcome import OutputStyle
from .resources import RESOURCES, help_url
from .styling import Styler
from .translation import translate_model


@dataclass(frozen=True)
class Example:
    # Also the name of its file in resources/models.
    id: str
    other_providers: tuple[str, ...] = ()


EXAMPLES = (Example("temperaturecontours", ("gdal",)), Example("checkfillmap"), Example("monthlyanomalies"))


class ExampleModel(QgsProcessingModelAlgorithm):
    """A model with a short id for scripts, where QGIS would use its title."""

    def __init__(self, example: Example) -> None:
        super().__init__()
        self._example = example
        self.fromFile(str(RESOURCES / "models" / f"{example.id}.model3"))
        translate_model(self)

    def createInstance(self) -> ExampleModel:
        return ExampleModel(self._example)

    def name(self) -> str:
        return self._example.id

    def displayName(self) -> str:
        return tr(super().displayName())

    def group(self) -> str:
        return tr("Example models")

    def groupId(self) -> str:
        return "examples"

    def helpUrl(self) -> str:
        return help_url(self.name())

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        # QGIS would hand an omitted parameter to its step as empty, which there has another default.
        defaults = {each.name(): each.defaultValue() for each in self.parameterDefinitions()}
        given = {**{name: value for name, value in defaults.items() if isinstance(value, str)}, **parameters}
        results = super().processAlgorithm(given, context, feedback)
        # GDAL's contours would load in a random colour.
        if context.willLoadLayerOnCompletion(path := results.get("contours") or ""):
            context.layerToLoadOnCompletionDetails(path).setPostProcessor(Styler(OutputStyle("", "contours")))
        return results
