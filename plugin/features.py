"""Reads a layer's features into plain data, in one pass."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from math import nan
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
_NOWHERE = (nan, nan, nan)


def read_features(features: Features, feedback: QgsFeedback) -> Table | Polygons:
    if features.kind is Kind.POLYGONS:
        shapes = (feature.geometry() for feature in _chosen(features, feedback))
        wkb = tuple(_flat_wkb(shape) for shape in shapes if shape.type() == Qgis.GeometryType.Polygon)
        return Polygons(wkb, features.crs, features.path)
    rows = _rows(features, feedback)
    batches = []
    while batch := list(islice(rows, _BATCH)):
        numbers, places, records = zip(*batch)
        batches.append([np.array(numbers), np.array(places), *map(_column, zip(*records))])
    names = features.fields.names()
    empty = [np.empty(0, int), np.empty((0, 3)), *(np.empty(0) for _ in names)]
    row_numbers, xyz, *columns = map(np.concatenate, zip(*(batches or [empty])))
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
    while batch := list(islice(found, 1000)):
        if feedback.isCanceled():
            raise Cancelled
        yield from batch


def _rows(features: Features, feedback: QgsFeedback) -> Iterator[tuple[int, tuple[float, ...], list]]:
    """The number, place and attributes of each point. A feature without one is a row too."""
    for number, feature in enumerate(_chosen(features, feedback), 1):
        geometry = feature.geometry()
        shape = geometry.constGet()
        if type(shape) is QgsPoint:
            yield number, (shape.x(), shape.y(), shape.z()), feature.attributes()
            continue
        points = geometry.vertices() if geometry.type() == Qgis.GeometryType.Point else ()
        for place in [(point.x(), point.y(), point.z()) for point in points] or [_NOWHERE]:
            yield number, place, feature.attributes()


def _column(values: Sequence[Any]) -> np.ndarray:
    """Numbers where all are numbers. Whole numbers with gaps stay whole, as they may be ids."""
    types = set(map(type, values))
    if types in ({float}, {int}):
        return np.array(values)
    plain = values if types == {str} else [attribute(value) for value in values]
    is_real = float in types and all(value is None or isinstance(value, float) for value in plain)
    return np.array(plain, dtype=float if is_real else object)


def _flat_wkb(shape: QgsGeometry) -> bytes:
    """Straight edges in two dimensions, which is what shapely reads."""
    flat = shape.constGet().segmentize()
    flat.dropMValue()
    flat.dropZValue()
    return bytes(flat.asWkb())
