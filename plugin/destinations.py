"""Where outputs go, and how they look when QGIS loads them."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
)

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.outcome import OutputStyle
from ..algorithms.catalog.declaration import OUTPUT_KINDS, Algorithm, Kind, Parameter
from .styling import Styler
from .values import evaluated

TEMPORARY = "TEMPORARY_OUTPUT"
_ENDINGS = {Kind.RASTER_OUTPUT: "tif", Kind.TABLE_OUTPUT: "gpkg"}


@dataclass(frozen=True)
class Destination:
    parameter: Parameter
    path: str
    temporary: bool
    # The project to load it into, if any, and the name that the user or a model gave the layer.
    project: QgsProject | None = None
    name: str = ""


def choose_destinations(
    algorithm: Algorithm, values: Mapping[str, Any], context: QgsProcessingContext
) -> dict[str, Destination]:
    """The outputs that were asked for; with none, the first main one, as a temporary file.

    QGIS's `parameterAsOutputLayer` is not used, as it would load an earlier run's file after a failure.
    """
    outputs = [parameter for parameter in algorithm.parameters if parameter.kind in OUTPUT_KINDS]
    asked = [_destination(output, values.get(output.id), context) for output in outputs]
    if not any(asked):
        asked = [_destination(output, TEMPORARY, context) for output in outputs if output.main][:1]
    return {destination.parameter.id: destination for destination in asked if destination}


def load_on_completion(
    destination: Destination, look: OutputStyle | None, context: QgsProcessingContext
) -> None:
    """Have QGIS load a finished output, named and styled, if that was asked for."""
    parameter = destination.parameter
    if destination.project is None or parameter.kind is Kind.FILE_OUTPUT:
        return
    title = look.title if look else tr(parameter.label)
    if not destination.temporary:
        title = f"{title} – {Path(destination.path).stem}"
    hints = QgsProcessingUtils.LayerHint
    hint = hints.Raster if parameter.kind is Kind.RASTER_OUTPUT else hints.Vector
    details = QgsProcessingContext.LayerDetails(
        destination.name or title, destination.project, parameter.id, hint
    )
    details.forceName = True
    # From the top: points and lines, polygons, the map, its error. A model's own order begins at the map's 0.
    details.layerSortKey = 0 if parameter.main else -1
    if parameter.kind is Kind.TABLE_OUTPUT:
        details.layerSortKey = 1 if look and look.style in ("isobands", "zones") else 2
    source = f'NETCDF:"{destination.path}":{look.variable}' if look and look.variable else destination.path
    context.addLayerToLoadOnCompletion(source, details)
    context.layerToLoadOnCompletionDetails(source).setPostProcessor(
        Styler(look, keeps_name=bool(destination.name))
    )


def _destination(parameter: Parameter, value: Any, context: QgsProcessingContext) -> Destination | None:
    project = None
    name = ""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        project = value.destinationProject
        name = value.destinationName or ""
        value = value.sink
    path = str(evaluated(value, context) or "")
    if not path:
        return None
    temporary = path == TEMPORARY or path.startswith("memory:")
    if temporary:
        name = name or path.partition("memory:")[2]
        path = QgsProcessingUtils.generateTempFilename(f"{parameter.id}.{_ending(parameter)}", context)
    else:
        path = _file_path(parameter, path)
    return Destination(parameter, os.path.abspath(os.path.expanduser(path)), temporary, project, name)


def _file_path(parameter: Parameter, path: str) -> str:
    """The path that the user gave, with the default ending if it has none."""
    if path.startswith("ogr:") or "://" in path:
        raise InputError(tr("{name} must be a file, not a table in a database.", name=parameter.id))
    if os.path.splitext(path)[1] or os.path.isdir(path):
        return path
    return f"{path}.{_ending(parameter)}"


def _ending(parameter: Parameter) -> str:
    return _ENDINGS.get(parameter.kind) or parameter.choices[0]
