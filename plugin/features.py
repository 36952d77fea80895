"""Reads a layer's features into plain data, in one pass."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsFeature, QgsFeedback, QgsGeometry, QgsPoint

from ..algorithms.base.errors import Cancelled
from ..algorithms.base.sources import Polygons, Table
from ..algorithms.catalog.spec import Kind
from .layers import Features
from .values import attribute

# Rows are packed into arrays this many at a time, since Python's objects take several times the room.
_BATCH = 20_000
_PLAIN = {float, int, str}


def read_features(features: Features, feedback: QgsFeedback) -> Table | Polygons:
    if features.kind is Kind.POLYGONS:
        shapes = (feature.geometry() for feature in _chosen(features, feedback))
        wkb = tuple(_flat_wkb(shape) for shape in shapes if shape.type() == Qgis.GeometryType.Polygon)
        return Polygons(wkb, features.crs, features.path)
    names, numbered = features.fields.names(), enumerate(_chosen(features, feedback), 1)
    batches = [_packed(islice(numbered, _BATCH), len(names))]
    while len((batch := _packed(islice(numbered, _BATCH), len(names)))[0]):
        batches.append(batch)
    row_numbers, xyz, *columns = map(np.concatenate, zip(*batches))
    return Table(
        features.name,
        dict(zip(names, columns)),
        row_numbers,
        xyz if features.spatial else None,
        features.crs,
        features.path,
    )


def _chosen(features: Features, feedback: QgsFeedback) -> Iterator[QgsFeature]:
    """The features that pass the filter, the selection and the limit, in the layer's order."""
    found = _until_cancelled(features.source.getFeatures(features.request), feedback)
    if features.request.filterType() == Qgis.FeatureRequestFilterType.Fids:
        found = iter(sorted(found, key=QgsFeature.id))
    elif (selection := features.selection) is not None:
        found = (feature for feature in found if feature.id() in selection)
    return islice(found, features.limit)


def _until_cancelled(found: Iterator[QgsFeature], feedback: QgsFeedback) -> Iterator[QgsFeature]:
    for count, feature in enumerate(found):
        if count % 1000 == 0 and feedback.isCanceled():
            raise Cancelled
        yield feature


def _packed(numbered: Iterable[tuple[int, QgsFeature]], width: int) -> list[np.ndarray]:
    """Row numbers, places, then a column for each field. A feature without a point is a row too."""
    # Flat lists, since a container for each row would keep the garbage collector busy.
    numbers: list[int] = []
    places: list[float] = []
    cells: list[Any] = []
    for number, feature in numbered:
        geometry = feature.geometry()
        shape = geometry.constGet()
        for point in (shape,) if type(shape) is QgsPoint else _points(geometry):
            numbers.append(number)
            places += point.x(), point.y(), point.z()
            cells += feature.attributes()
    columns = [_column(cells[index::width]) for index in range(width)]
    return [np.array(numbers, dtype=int), np.reshape(places, (-1, 3)), *columns]


def _points(geometry: QgsGeometry) -> list[QgsPoint]:
    points = list(geometry.vertices()) if geometry.type() == Qgis.GeometryType.Point else []
    return points or [QgsPoint()]


def _column(values: Sequence[Any]) -> np.ndarray:
    """Numbers where all are numbers. Whole numbers with gaps stay whole, as they may be ids."""
    plain = [value if type(value) in _PLAIN else attribute(value) for value in values]
    types = set(map(type, plain))
    if types == {int}:
        return np.array(plain, dtype=np.int64)
    return np.array(plain, dtype=float if types - {type(None)} == {float} else object)


def _flat_wkb(shape: QgsGeometry) -> bytes:
    """Straight edges in two dimensions, which is what shapely reads."""
    flat = shape.constGet().segmentize()
    flat.dropMValue()
    flat.dropZValue()
    return bytes(flat.asWkb())
