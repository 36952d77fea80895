"""Declared parameters and results as Processing's own definitions."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import Any

from qgis import core
from qgis.core import Qgis

from ..algorithms.base.language import tr
from ..algorithms.catalog.declaration import Algorithm, DeclaredResult, Kind, Parameter
from ..algorithms.catalog.reading import FIELD
from ..algorithms.catalog.shared import REPORT
from ..algorithms.presentation.help import is_offered, parameter_help, parameter_label

_Source = Qgis.ProcessingSourceType
_Flag = Qgis.ProcessingParameterFlag
# A box shows "Not set" at its least value minus 1, which a float must tell from the least.
_DECIMALS = 12
_LEAST, _LARGEST = -1e15, 1e100
# By name, so that qgis_process does without widgets.
_FIELD_PICKER = f"{__package__}.field_picker.FieldPicker"
_VALUE_FIELD_BOX = f"{__package__}.field_picker.ValueFieldBox"
# QGIS 4.4, and 4.3 on the way to it, no longer makes boxes that are written in Python.
_HAS_PYTHON_BOXES = Qgis.versionInt() < 40300
_OF_EITHER_TABLE = (
    "X_FIELD",
    "Y_FIELD",
    "STATION_FIELD",
    "COVARIATE_FIELDS",
    "CLASS_FIELDS",
    "SECONDARY_FIELDS",
    "WEIGHT_FIELD",
)

_PARAMETERS: dict[Kind, tuple[Any, dict[str, Any]]] = {
    # Any vector layer: with points named too, the dialog would list no tables.
    Kind.TABLE: (core.QgsProcessingParameterFeatureSource, {"types": [_Source.Vector]}),
    Kind.POLYGONS: (core.QgsProcessingParameterFeatureSource, {"types": [_Source.VectorPolygon]}),
    Kind.LINES: (
        core.QgsProcessingParameterFeatureSource,
        {"types": [_Source.VectorLine, _Source.VectorPolygon]},
    ),
    Kind.RASTER: (core.QgsProcessingParameterRasterLayer, {}),
    Kind.RASTERS: (core.QgsProcessingParameterMultipleLayers, {"layerType": _Source.Raster}),
    # Fields of any type, since a CSV's numbers arrive as text.
    Kind.FIELD: (core.QgsProcessingParameterField, {}),
    Kind.FIELDS: (core.QgsProcessingParameterField, {"allowMultiple": True}),
    Kind.CRS: (core.QgsProcessingParameterCrs, {}),
    Kind.EXTENT: (core.QgsProcessingParameterExtent, {}),
    # Never a distance parameter: QGIS would show it in degrees on a lon/lat layer.
    Kind.NUMBER: (core.QgsProcessingParameterNumber, {"type": Qgis.ProcessingNumberParameterType.Double}),
    Kind.INTEGER: (core.QgsProcessingParameterNumber, {"type": Qgis.ProcessingNumberParameterType.Integer}),
    Kind.BOOLEAN: (core.QgsProcessingParameterBoolean, {}),
    Kind.CHOICE: (core.QgsProcessingParameterEnum, {"usesStaticStrings": True}),
    Kind.CHOICES: (core.QgsProcessingParameterEnum, {"usesStaticStrings": True, "allowMultiple": True}),
    Kind.TEXT: (core.QgsProcessingParameterString, {}),
    Kind.RASTER_OUTPUT: (core.QgsProcessingParameterRasterDestination, {}),
    Kind.TABLE_OUTPUT: (core.QgsProcessingParameterVectorDestination, {}),
    Kind.FILE_OUTPUT: (core.QgsProcessingParameterFileDestination, {}),
}
_RESULTS = {
    Kind.NUMBER: core.QgsProcessingOutputNumber,
    Kind.TEXT: core.QgsProcessingOutputString,
    Kind.FILE_OUTPUT: core.QgsProcessingOutputFile,
}


def parameter_definition(algorithm: Algorithm, parameter: Parameter) -> core.QgsProcessingParameterDefinition:
    """A copy, which is quicker to make: most parameters are shared by dozens of algorithms."""
    return _prototype(parameter, is_offered(algorithm, parameter)).clone()


@cache
def _prototype(parameter: Parameter, offered: bool) -> core.QgsProcessingParameterDefinition:
    if parameter.id in _OF_EITHER_TABLE and not _HAS_PYTHON_BOXES:
        # QGIS's own box would list INPUT's fields alone, so the names are typed.
        parameter = replace(parameter, kind=Kind.TEXT)
    kind, arguments = _PARAMETERS[parameter.kind]
    definition = kind(
        parameter.id,
        parameter_label(parameter),
        defaultValue=list(parameter.default) if isinstance(parameter.default, tuple) else parameter.default,
        optional=not parameter.required and parameter.default is None,
        **arguments,
        **_particulars(parameter),
    )
    definition.setHelp(parameter_help(parameter))
    if _has_any_magnitude(parameter):
        definition.setMetadata({"widget_wrapper": {"decimals": _DECIMALS}})
    if parameter.id in _OF_EITHER_TABLE and _HAS_PYTHON_BOXES:
        definition.setMetadata({"widget_wrapper": {"class": _FIELD_PICKER}})
    if parameter.id == FIELD.id and _HAS_PYTHON_BOXES:
        definition.setMetadata({"widget_wrapper": {"class": _VALUE_FIELD_BOX}})
    if definition.isDestination():
        definition.setCreateByDefault(parameter.main or parameter.required)
    if not offered:
        definition.setFlags(definition.flags() | _Flag.Hidden)
    elif not parameter.main and parameter.id != REPORT.id:  # The report is shown, but made only if asked for.
        definition.setFlags(definition.flags() | _Flag.Advanced)
    return definition


def _has_any_magnitude(parameter: Parameter) -> bool:
    """QGIS's number boxes stop at 6 decimals and below 1e9, too few for a sill or a cell in degrees."""
    return parameter.kind is Kind.NUMBER and parameter.maximum is None and parameter.unit != "m"


def result_definition(result: DeclaredResult) -> core.QgsProcessingOutputDefinition:
    return _RESULTS[result.kind](result.id, tr(result.label))


def _particulars(parameter: Parameter) -> dict[str, Any]:
    """The constructor's arguments that come from the declaration."""
    if parameter.kind in (Kind.FIELD, Kind.FIELDS):
        return {"parentLayerParameterName": parameter.parent}
    if parameter.kind in (Kind.CHOICE, Kind.CHOICES):
        return {"options": list(parameter.choices)}
    if parameter.kind in (Kind.NUMBER, Kind.INTEGER):
        lowest = 0 if parameter.positive and parameter.minimum is None else parameter.minimum
        limits = {"minValue": lowest, "maxValue": parameter.maximum}
        if _has_any_magnitude(parameter):
            limits = {"minValue": _LEAST if lowest is None else lowest, "maxValue": _LARGEST}
        return {name: limit for name, limit in limits.items() if limit is not None}
    if parameter.kind is Kind.FILE_OUTPUT:
        # QGIS offers to open an output whose filter mentions HTML.
        return {"fileFilter": ";;".join(f"{ending.upper()} (*.{ending})" for ending in parameter.choices)}
    return {}
