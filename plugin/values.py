"""Single values of Qt and QGIS as Python's own."""

from __future__ import annotations

from datetime import timezone
from typing import Any

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsExpression, QgsProcessingContext, QgsProperty
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr


def evaluated(value: Any, context: QgsProcessingContext) -> Any:
    """A parameter's value, with an expression worked out and NULL as None."""
    if isinstance(value, QgsProperty):
        result, valid = value.value(context.expressionContext())
        if not valid and value.isActive() and value.expressionString():
            _require_no_error(value.expressionString(), context)
        value = result
    return None if isinstance(value, QVariant) and value.isNull() else value


def _require_no_error(text: str, context: QgsProcessingContext) -> None:
    expression = QgsExpression(text)
    expression.evaluate(context.expressionContext())
    if expression.hasParserError() or expression.hasEvalError():
        raise InputError(tr("The expression “{text}” can't be worked out. Correct it.", text=text))


def attribute(value: Any) -> Any:
    """A feature's attribute as text, a number, a date or None."""
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, (QVariant, QDate, QDateTime, QTime)) and value.isNull():
        return None
    if isinstance(value, QDateTime):
        if value.timeSpec() == Qt.TimeSpec.LocalTime:
            return value.toPyDateTime()
        return value.toUTC().toPyDateTime().replace(tzinfo=timezone.utc)
    if isinstance(value, QDate):
        return value.toPyDate()
    return value.toPyTime().isoformat() if isinstance(value, QTime) else str(value)


def crs_text(crs: QgsCoordinateReferenceSystem) -> str | None:
    """The authority's code where other software knows it too, else WKT."""
    if not crs.isValid():
        return None
    return crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt(Qgis.CrsWktVariant.Preferred)
