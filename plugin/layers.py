"""Finds the layers that parameters name, and describes them so that a run can be repeated.

A description is the layer's source. Where that alone would give other rows or another CRS, it is a mapping
of "source" with "filter", "limit" or "crs", which these parameters also accept. What exists only in this
QGIS is named in angle brackets, so that a repeat is refused instead of mapping other data.
"""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import Doubt
from ..algorithms.base.redaction import redact, source_name
from ..algorithms.base.sources import Raster, other_layers
from ..algorithms.catalog.declaration import Kind, Parameter
from .completeness import complaints, discarded_rows, layers_on_offer, promised_count, text_fields
from .values import crs_text, evaluated

_Hint = QgsProcessingUtils.LayerHint
_TABLE_FILES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".ods")
_MOST_IDS_DESCRIBED = 10_000


@dataclass(frozen=True)
class Features:
    """A layer as it stood when the run began, unsaved edits included. Any thread may read it."""

    kind: Kind
    name: str
    source: QgsVectorLayerFeatureSource
    request: QgsFeatureRequest
    selection: frozenset[int] | None
    limit: int | None
    fields: QgsFields
    spatial: bool
    crs: str | None
    path: str | None
    # How many features the whole layer should give, or 0.
    promised: int
    point_fields: tuple[str, ...]
    namesakes: dict[str, str]
    numbered_by_line: bool
    # Rows of its text file that QGIS left out of the layer.
    discarded: tuple[QgsFeature, ...] = ()


@dataclass(frozen=True)
class _Choice:
    """A layer with the options that were set on it."""

    source: Any
    filter: str = ""
    limit: int | None = None
    crs: str | None = None
    selected_only: bool = False

    @property
    def has_options(self) -> bool:
        return bool(self.filter or self.limit is not None or self.selected_only or self.crs)


def find_layer(
    value: Any, context: QgsProcessingContext, hint: QgsProcessingUtils.LayerHint = _Hint.UnknownType
) -> Any:
    """The valid layer that a value is or names, or None."""
    source = _choice(value, context).source
    layer = (
        QgsProcessingUtils.mapLayerFromString(source, context, True, hint)
        if isinstance(source, str)
        else source
    )
    return layer if isinstance(layer, QgsMapLayer) and layer.isValid() else None


def raster_source(value: Any, context: QgsProcessingContext, warnings: list[Doubt]) -> tuple[Raster, Any]:
    """The raster and its description."""
    choice = _choice(value, context)
    layer = find_layer(value, context, _Hint.Raster)
    if not isinstance(layer, QgsRasterLayer):
        # The core says why it can't be opened.
        raster = Raster(_absolute(_source_text(choice)), choice.crs)
    elif layer.providerType() != "gdal":
        raise InputError(
            tr("“{name}” is not a raster file. Export it as a GeoTIFF first.", name=_name(layer))
        )
    else:
        raster = Raster(_absolute(layer.source()), choice.crs or _assigned_crs(layer))
        if layer.dataProvider().userNoDataValues(1):
            warnings.append(
                Doubt(
                    "nodata_ignored",
                    tr(
                        "The extra NoData values set in QGIS on “{name}” are read as data. Export the layer "
                        "as a GeoTIFF to make them NoData.",
                        name=_name(layer),
                    ),
                )
            )
    return raster, _description(raster.path, crs=raster.crs)


def vector_source(
    parameter: Parameter, value: Any, context: QgsProcessingContext, warnings: list[Doubt]
) -> tuple[Features | str, Any]:
    """The features, or the path of a file that the core reads better than OGR does; and the description."""
    choice = _choice(value, context)
    with complaints() as heard:
        layer = find_layer(value, context, _Hint.Vector)
    if not isinstance(layer, QgsVectorLayer):
        path = _existing_file(parameter, choice, heard)
        return path, path
    if parameter.kind is not Kind.POLYGONS and not choice.has_options and _is_plain_table(layer):
        path = _absolute(layer.source())
        return path, path
    layer = _likeliest_layer(parameter, layer, choice, context, warnings)
    features = _features(parameter, layer, choice, context)
    if parameter.kind is Kind.TABLE and not choice.selected_only:
        rows = filter(features.request.acceptFeature, discarded_rows(layer, warnings))
        features = replace(features, discarded=tuple(rows))
    return features, _vector_description(layer, choice, features)


def _likeliest_layer(
    parameter: Parameter,
    layer: QgsVectorLayer,
    choice: _Choice,
    context: QgsProcessingContext,
    warnings: list[Doubt],
) -> QgsVectorLayer:
    """Of a file with several layers QGIS opens the first, which in a GPX track is empty."""
    types = Qgis.GeometryType
    wanted = {Kind.TABLE: types.Point, Kind.POLYGONS: types.Polygon}.get(parameter.kind, types.Line)
    offered = layers_on_offer(layer, wanted)
    # A layer that the user sees is never exchanged.
    if offered and offered[0].layerNumber() > 0:
        if not context.temporaryLayerStore().mapLayer(layer.id()) or not isinstance(choice.source, str):
            return layer
        layer = find_layer(offered[0].uri(), context, _Hint.Vector) or layer
    warnings += other_layers(source_name(layer.source().partition("|")[0]), [each.name() for each in offered])
    return layer


def _name(layer: QgsMapLayer, parameter: Parameter | None = None) -> str:
    """QGIS names a layer after a piece of its source, which may be one of its password."""
    name, source = layer.name(), layer.source()
    if name in source and redact(source) != source:
        return source_name(source)
    # So are all results of a model's earlier steps called.
    return parameter.id if parameter and name.upper() == "OUTPUT" else redact(name)


def _existing_file(parameter: Parameter, choice: _Choice, heard: list[str]) -> str:
    """The path of a file that QGIS can't open as a layer. Options can't be applied to one."""
    text = _source_text(choice)
    if heard and ":" in text[2:]:
        raise InputError(
            tr("{name}: “{source}” can't be opened. {cause}", name=parameter.id, source=text, cause=heard[0])
        )
    if choice.has_options or not os.path.isfile(text):
        raise InputError(
            tr("{name}: there is no file or vector layer “{source}”.", name=parameter.id, source=text)
        )
    return _absolute(text)


def _features(
    parameter: Parameter, layer: QgsVectorLayer, choice: _Choice, context: QgsProcessingContext
) -> Features:
    _require_geometry(parameter, layer)
    if choice.selected_only and not layer.selectedFeatureCount():
        raise InputError(
            tr(
                "Nothing is selected in “{layer}”. Select features, or use the whole layer.",
                layer=_name(layer, parameter),
            )
        )
    path = _uri_parts(layer).get("path") or ""
    return Features(
        parameter.kind,
        _name(layer, parameter),
        QgsVectorLayerFeatureSource(layer),
        _request(choice, layer, context),
        frozenset(layer.selectedFeatureIds()) if choice.selected_only else None,
        choice.limit,
        layer.fields(),
        layer.isSpatial(),
        choice.crs or crs_text(layer.crs()),
        os.path.abspath(path) if os.path.exists(path) else None,
        promised_count(layer),
        *text_fields(layer),
        numbered_by_line=layer.providerType() == "delimitedtext",
    )


def _choice(value: Any, context: QgsProcessingContext) -> _Choice:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        limit = value.featureLimit if value.featureLimit >= 0 else None
        source = evaluated(value.source, context)
        return _Choice(source, value.filterExpression or "", limit, None, value.selectedFeaturesOnly)
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        return _Choice(evaluated(value.sink, context))
    if isinstance(value, str) and value.startswith('{"'):
        # A command line has only text.
        with suppress(ValueError):
            value = json.loads(value)
    if isinstance(value, Mapping):
        limit = value.get("limit")
        if value.keys() - {"source", "filter", "limit", "crs"} or not isinstance(limit, (int, type(None))):
            raise InputError(
                tr(
                    "A layer's options are source, filter, limit (a whole number) and crs, not {value}.",
                    value=value,
                )
            )
        return _Choice(value.get("source"), value.get("filter") or "", limit, value.get("crs"))
    return _Choice(os.fspath(value) if isinstance(value, os.PathLike) else value)


def _source_text(choice: _Choice) -> str:
    source = choice.source
    return os.path.expanduser(source.publicSource() if isinstance(source, QgsMapLayer) else str(source))


def _absolute(source: str) -> str:
    path, bar, options = source.partition("|")
    return os.path.abspath(path) + bar + options if os.path.exists(path) else source


def _uri_parts(layer: QgsMapLayer) -> dict[str, Any]:
    return QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())


def _assigned_crs(layer: QgsMapLayer) -> str | None:
    """The CRS that the user has put in place of the file's own."""
    own: QgsCoordinateReferenceSystem = layer.dataProvider().crs()
    return None if layer.crs() == own else crs_text(layer.crs())


def _is_plain_table(layer: QgsVectorLayer) -> bool:
    """Whether the layer is a table file and nothing more: no geometry, filter, edits or added fields."""
    parts = _uri_parts(layer)
    path = parts.get("path") or ""
    return (
        layer.providerType() == "ogr"
        and path.lower().endswith(_TABLE_FILES)
        and os.path.isfile(path)
        and not (layer.isSpatial() or layer.subsetString() or layer.isModified() or parts.get("openOptions"))
        and layer.fields().count() == layer.dataProvider().fields().count()
    )


def _require_geometry(parameter: Parameter, layer: QgsVectorLayer) -> None:
    geometry = layer.geometryType()
    types = Qgis.GeometryType
    if parameter.kind is Kind.POLYGONS and geometry not in (types.Polygon, types.Unknown):
        raise InputError(
            tr(
                "{name} must be polygons, and “{layer}” has none.",
                name=parameter.id,
                layer=_name(layer, parameter),
            )
        )
    if parameter.kind is Kind.TABLE and geometry == types.Polygon:
        raise InputError(
            tr(
                "{name} must be points or a table, and “{layer}” holds polygons. Make points of "
                "them first, with Centroids or Extract vertices.",
                name=parameter.id,
                layer=_name(layer, parameter),
            )
        )


def _request(choice: _Choice, layer: QgsVectorLayer, context: QgsProcessingContext) -> QgsFeatureRequest:
    """A request that checks no geometry: the core repairs masks, and counts rows without a place."""
    request = QgsFeatureRequest()
    if choice.filter:
        expression = QgsExpression(choice.filter)
        scope = QgsExpressionContext(context.expressionContext())
        scope.appendScope(layer.createExpressionContextScope())
        if expression.hasParserError() or not expression.prepare(scope):
            raise InputError(
                tr("The expression “{text}” can't be worked out. Correct it.", text=choice.filter)
            )
        request.setFilterExpression(choice.filter).setExpressionContext(scope)
    elif choice.selected_only:
        request.setFilterFids(layer.selectedFeatureIds())
    return request


def _vector_description(layer: QgsVectorLayer, choice: _Choice, features: Features) -> Any:
    selection = features.selection
    if layer.providerType() == "memory" or layer.isModified() or len(selection or ()) > _MOST_IDS_DESCRIBED:
        return f"<{features.name}>"
    if layer.providerType() == "ogr":
        source = _absolute(layer.source())
    else:
        source = QgsProcessingUtils.encodeProviderKeyAndUri(layer.providerType(), layer.source())
    conditions = [f"({choice.filter})"] if choice.filter else []
    if selection is not None:
        conditions.append(f"$id IN ({', '.join(map(str, sorted(selection)))})")
    crs = choice.crs or _assigned_crs(layer)
    return _description(source, filter=" AND ".join(conditions) or None, limit=choice.limit, crs=crs)


def _description(source: str, **options: Any) -> Any:
    options = {name: value for name, value in options.items() if value is not None}
    return {"source": source, **options} if options else source
