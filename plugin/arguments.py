"""Processing's parameter values as the plain values that the core takes.

Numbers, choices and names pass as they were given, for the core to check. QGIS's own `parameterAsDouble`
and `parameterAsEnumString` would put the default in place of a mistyped value, without a word.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingParameterCrs,
    QgsProcessingParameters,
    QgsRectangle,
)

from ..algorithms.base.language import tr
from ..algorithms.base.monitor import Doubt
from ..algorithms.base.sources import Extent
from ..algorithms.catalog.declaration import OUTPUT_KINDS, Algorithm, Kind, Parameter
from ..algorithms.catalog.values import is_empty
from .destinations import TEMPORARY, Destination, choose_destinations
from .layers import Features, find_layer, raster_source, vector_source
from .values import crs_text, evaluated

_EXTENT_TEXT = re.compile(r"((?:[^,\[]+,){3}[^,\[]+)(?:\[(.*)\])?\s*", re.DOTALL)


@dataclass
class Arguments:
    """The arguments of a run as read from Processing, by parameter id."""

    given: dict[str, Any] = field(default_factory=dict)
    # The JSON form of what came from layers, with which `qgis_process` repeats the run.
    described: dict[str, Any] = field(default_factory=dict)
    # Layers whose rows are still to be read into `given`.
    features: dict[str, Features] = field(default_factory=dict)
    destinations: dict[str, Destination] = field(default_factory=dict)
    # Warnings for the run to give.
    warnings: list[Doubt] = field(default_factory=list)


def read_arguments(
    algorithm: Algorithm, values: Mapping[str, Any], context: QgsProcessingContext
) -> Arguments:
    arguments = Arguments(destinations=choose_destinations(algorithm, values, context))
    for name, destination in arguments.destinations.items():
        arguments.given[name] = destination.path
        if destination.temporary:
            arguments.described[name] = TEMPORARY
    for parameter in algorithm.parameters:
        value = evaluated(values.get(parameter.id), context)
        if parameter.kind not in OUTPUT_KINDS and not is_empty(value):
            _read(parameter, value, context, arguments)
    for name in sorted(values.keys() - {parameter.id for parameter in algorithm.parameters}):
        arguments.warnings.append(
            Doubt(
                "parameter_ignored",
                tr(
                    "{name} was ignored: it is no parameter of {algorithm}.",
                    name=name,
                    algorithm=algorithm.id,
                ),
            )
        )
    return arguments


def _read(parameter: Parameter, value: Any, context: QgsProcessingContext, arguments: Arguments) -> None:
    name = parameter.id
    kind = parameter.kind
    if kind in (Kind.TABLE, Kind.POLYGONS, Kind.LINES):
        source, arguments.described[name] = vector_source(parameter, value, context, arguments.warnings)
        if isinstance(source, Features):
            arguments.features[name] = source
        else:
            arguments.given[name] = source
    elif kind is Kind.RASTER:
        arguments.given[name], arguments.described[name] = raster_source(value, context, arguments.warnings)
    elif kind is Kind.RASTERS:
        sources = [raster_source(item, context, arguments.warnings) for item in _items(value, context)]
        arguments.given[name] = [raster for raster, _ in sources]
        arguments.described[name] = [description for _, description in sources]
    elif kind is Kind.CRS:
        arguments.given[name] = _crs(value, context)
    elif kind is Kind.EXTENT:
        arguments.given[name] = _extent(value, context)
    else:
        arguments.given[name] = value


def _items(value: Any, context: QgsProcessingContext) -> list[Any]:
    """The evaluated items of a list, or of a single value, without the empty ones."""
    given = value if isinstance(value, (list, tuple)) else [value]
    items = [evaluated(item, context) for item in given]
    return [item for item in items if not is_empty(item)]


def _crs(value: Any, context: QgsProcessingContext) -> Any:
    """Text that QGIS doesn't know is passed on, for the core to read or refuse."""
    if isinstance(value, QgsCoordinateReferenceSystem):
        return crs_text(value)
    crs = QgsProcessingParameters.parameterAsCrs(QgsProcessingParameterCrs("CRS"), {"CRS": value}, context)
    return crs_text(crs) or (value if isinstance(value, (str, int)) else None)


def _extent(value: Any, context: QgsProcessingContext) -> Any:
    """Text keeps its order, since QGIS would turn an extent across the antimeridian inside out."""
    if isinstance(value, str) and (match := _EXTENT_TEXT.fullmatch(value)):
        return f"{match[1]} [{_crs(match[2], context)}]" if match[2] else match[1]
    if isinstance(value, QgsRectangle):
        box = value
        owner = value
    elif isinstance(value, QgsGeometry):
        box = value.boundingBox()
        owner = value
    elif (layer := find_layer(value, context)) is not None:
        box = layer.extent()
        owner = layer
    else:
        return value
    if box.isNull():
        return None
    crs = crs_text(owner.crs()) if hasattr(owner, "crs") else None
    return Extent(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum(), crs)
