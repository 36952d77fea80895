"""Reads a layer's features into plain data, in one pass."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from heapq import merge
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsFeature, QgsFeedback, QgsGeometry, QgsPoint

from ..algorithms.base.errors import Cancelled
from ..algorithms.base.monitor import Doubt
from ..algorithms.base.sources import Polygons, Table
from ..algorithms.catalog.declaration import Kind
from ..algorithms.tables.workbooks import with_true_dates
from .completeness import complaints, review_read
from .layers import Features
from .values import attribute

# Rows are packed into arrays this many at a time, since Python's objects take several times the room.
_BATCH = 20_000
_MOST_RECOUNTED = 100_000
_PLAIN = {float, int, str}


def read_features(features: Features, feedback: QgsFeedback, warnings: list[Doubt]) -> Table | Polygons:
    chosen = _chosen(features, feedback, warnings)
    if features.kind is Kind.POLYGONS:
        return _polygons(features, chosen)
    return with_true_dates(_table(features, chosen))


def _table(features: Features, chosen: Iterator[QgsFeature]) -> Table:
    names = features.fields.names()
    numbered: Iterator[tuple[int, QgsFeature]] = enumerate(chosen, 1)
    if features.numbered_by_line:
        numbered = ((feature.id(), feature) for feature in chosen)
    batches = [_packed(islice(numbered, _BATCH), len(names))]
    while len((batch := _packed(islice(numbered, _BATCH), len(names)))[0]):
        batches.append(batch)
    row_numbers, xyz, shapes, *columns = map(np.concatenate, zip(*batches))
    return Table(
        features.name,
        dict(zip(names, columns)),
        row_numbers,
        xyz if features.spatial else None,
        features.crs,
        features.path,
        namesakes=features.namesakes,
        point_fields=features.point_fields,
        shapes=shapes if shapes.astype(bool).any() else None,
    )


def _polygons(features: Features, chosen: Iterator[QgsFeature]) -> Polygons:
    wkb, rows = [], []
    for feature in chosen:
        shape = feature.geometry()
        wkb.append(_flat_wkb(shape) if shape.type() == Qgis.GeometryType.Polygon else None)
        rows.append([attribute(value) for value in feature.attributes()])
    columns = tuple(zip(features.fields.names(), zip(*rows)))
    return Polygons(tuple(wkb), features.crs, features.path, columns)


def _chosen(features: Features, feedback: QgsFeedback, warnings: list[Doubt]) -> Iterator[QgsFeature]:
    """The features that pass the filter, the selection and the limit, in the layer's order."""
    found = _requested(features, feedback, warnings)
    if features.request.filterType() == Qgis.FeatureRequestFilterType.Fids:
        found = iter(sorted(found, key=QgsFeature.id))
    elif (selection := features.selection) is not None:
        found = (feature for feature in found if feature.id() in selection)
    if features.discarded:
        found = merge(found, sorted(features.discarded, key=QgsFeature.id), key=QgsFeature.id)
    return islice(found, features.limit)


def _requested(features: Features, feedback: QgsFeedback, warnings: list[Doubt]) -> Iterator[QgsFeature]:
    """The features of the request. To QGIS's iterator, a failure is the end of the layer."""
    count = 0
    with complaints() as heard:
        for count, feature in enumerate(features.source.getFeatures(features.request), 1):
            if count % 1000 == 1 and feedback.isCanceled():
                raise Cancelled
            yield feature
    promised = features.promised
    if features.request.filterType() != Qgis.FeatureRequestFilterType.NoFilter:
        # Only a pass without the filter shows that a file is cut short.
        promised = promised if features.path and promised <= _MOST_RECOUNTED else 0
        count = sum(1 for _ in features.source.getFeatures()) if promised else count
    warnings += review_read(features.name, count, promised, heard)


def _packed(numbered: Iterable[tuple[int, QgsFeature]], width: int) -> list[np.ndarray]:
    """Row numbers, places, shapes, then a column for each field. A feature without a point is a row too."""
    # Flat lists, since a container for each row would keep the garbage collector busy.
    numbers: list[int] = []
    places: list[float] = []
    shapes: list[bytes | None] = []
    cells: list[Any] = []
    for number, feature in numbered:
        geometry = feature.geometry()
        shape = geometry.constGet()
        for point, wkb in ((shape, None),) if type(shape) is QgsPoint else _parts(geometry):
            numbers.append(number)
            places += point.x(), point.y(), point.z()
            shapes.append(wkb)
            cells += feature.attributes()
    columns = [_column(cells[index::width]) for index in range(width)]
    return [
        np.array(numbers, dtype=int),
        np.reshape(places, (-1, 3)),
        np.array(shapes, dtype=object),
        *columns,
    ]


def _parts(geometry: QgsGeometry) -> list[tuple[QgsPoint, bytes | None]]:
    """Each point; or each line or polygon, with straight edges, after its first vertex."""
    parts: list[tuple[QgsPoint, bytes | None]] = []
    for part in geometry.constParts():
        if part.isEmpty():
            continue
        if part.dimension() == 0 or part.nCoordinates() < 2:
            parts += [(point, None) for point in part.vertices()]
        else:
            straight = part.segmentize()
            straight.dropMValue()
            parts.append((next(straight.vertices()), bytes(straight.asWkb())))
    return parts or [(QgsPoint(), None)]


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
