"""The one Processing algorithm class. A declaration makes it Barnes, kriging or any other."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtGui import QIcon

from ..algorithms.base.language import tr
from ..algorithms.catalog.declaration import Algorithm
from ..algorithms.catalog.equivalents import equivalents
from ..algorithms.presentation.dialog_order import in_dialog_order
from ..algorithms.presentation.help import help_html, help_text
from .bridge import Failure, on_command_line
from .definitions import parameter_definition, result_definition
from .resources import help_url, icon, icon_path


class DeclaredAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, declaration: Algorithm) -> None:
        super().__init__()
        self._declaration = declaration

    def createInstance(self) -> DeclaredAlgorithm:
        return DeclaredAlgorithm(self._declaration)

    def name(self) -> str:
        return self._declaration.id

    def displayName(self) -> str:
        return tr(self._declaration.title)

    def group(self) -> str:
        """Numbered, since QGIS sorts groups by name."""
        group = self._declaration.group
        return f"{group.number}. {tr(group.title)}"

    def groupId(self) -> str:
        return self._declaration.group.id

    def tags(self) -> list[str]:
        """In English and in the user's language."""
        tags = self._declaration.tags
        return list(dict.fromkeys((*tags, *map(tr, tags), *equivalents(self.name()))))

    def shortDescription(self) -> str:
        return tr(self._declaration.use)

    def shortHelpString(self) -> str:
        return (help_text if on_command_line() else help_html)(self._declaration)

    def helpUrl(self) -> str:
        return help_url(self.name())

    def icon(self) -> QIcon:
        return icon(self.groupId())

    def svgIconPath(self) -> str:
        return icon_path(self.groupId())

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        for parameter in in_dialog_order(self._declaration):
            self.addParameter(parameter_definition(self._declaration, parameter))
        for result in self._declaration.results:
            self.addOutput(result_definition(result))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """The run checks them, and names the cure. QGIS would refuse tables that only the core can read."""
        return True, ""

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """On the main thread, where layers may be touched."""
        from .job import Job

        self._job: Job | None = Job(self._declaration, parameters, context)
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        # The job holds layers' files open, and the algorithm may outlive the run.
        job = self._job
        self._job = None
        try:
            return job.run(context, feedback or QgsProcessingFeedback()) if job else {}
        except Failure as failure:
            raise QgsProcessingException(str(failure)) from None
