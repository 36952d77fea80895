"""ZONES: named, valid areas in their own CRS."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note
from ..base.sources import Polygons
from ..crs.projection import EARTH, LONLAT, is_on_earth, metres_per_unit, same_crs, transform
from ..crs.working import WorkingCrs
from ..raster.mask import opened_polygons, read_geometries, valid_areas
from ..tables.cells import listed

# An edge that is straight in its own CRS is followed in steps of this share of its polygon's outline.
_STEP_SHARE = 0.002


@dataclass(frozen=True, eq=False)
class Zones:
    """In the layer's order. A feature without a polygon has an empty shape."""

    names: np.ndarray
    shapes: np.ndarray
    crs: str | None
    # In square metres; without a CRS, in the coordinates' own unit.
    areas: np.ndarray

    def __len__(self) -> int:
        return len(self.names)

    def listed(self, chosen: np.ndarray) -> str:
        return listed([str(name) for name in self.names[chosen]])


def read_zones(
    source: Any, field: str | None, working: WorkingCrs, stations: tuple[np.ndarray, np.ndarray, str | None]
) -> Zones:
    """`stations` are their x, y and CRS."""
    source = opened_polygons(source)
    geometries, crs = read_geometries(source)
    crs = working.source_crs and (crs or working.source_crs)
    labels = _labels(source, field) if field and len(geometries) else range(1, len(geometries) + 1)
    groups: dict[Any, list] = {}
    for label, geometry in zip(labels, geometries):
        groups.setdefault(label, []).append(geometry)
    if len(groups) < len(geometries):
        note(tr("Polygons with the same “{field}” make one zone.", field=field))
    x, y, stations_crs = stations
    places = transform(x, y, stations_crs or working.source_crs, crs)
    shapes = np.array(valid_areas(list(groups.values()), crs, places, "ZONES"), dtype=object)
    areas = np.array([_area(shape, crs, working) for shape in shapes])
    return Zones(pd.Series(list(groups)).to_numpy(), shapes, crs, areas)


def _labels(source: Any, field: str) -> list:
    """Each feature's name. One that has none gets its number, and so stays a zone of its own."""
    if isinstance(source, Polygons):
        columns: dict[str, Any] = dict(source.columns)
    else:
        columns = dict(source.items()) if isinstance(source, pd.DataFrame) else {}
    matches = [name for name in columns if str(name).casefold() == field.casefold()]
    if not matches:
        raise InputError(
            tr(
                "ZONES has no field “{field}”. It has: {fields}.",
                field=field,
                fields=listed(list(map(str, columns)), 20),
            )
        )
    values = columns[field if field in matches else matches[0]]
    return [
        f"#{number}" if pd.isna(value) or value == "" else value for number, value in enumerate(values, 1)
    ]


def _area(shape: shapely.Geometry, crs: str | None, working: WorkingCrs) -> float:
    """In the plane if that is true to scale, and else on the ellipsoid."""
    is_true_to_scale = same_crs(crs, working.crs) and not working.on_globe
    if shape.is_empty or is_true_to_scale or not is_on_earth(crs):
        return shape.area * metres_per_unit(crs) ** 2

    def enclosed(ring: shapely.LinearRing) -> float:
        x, y = shapely.get_coordinates(shapely.segmentize(ring, ring.length * _STEP_SHARE)).T
        return abs(EARTH.polygon_area_perimeter(*transform(x, y, crs, LONLAT))[0])

    parts = shapely.get_parts(shape)
    return sum(enclosed(part.exterior) - sum(map(enclosed, part.interiors)) for part in parts)
