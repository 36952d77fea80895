"""The MASK polygons. They stay in their own CRS and places come to them, so no edge is bent or torn."""

from __future__ import annotations

import threading
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.grid import Grid
from ..base.language import tr
from ..base.monitor import note
from ..base.sources import Polygons
from ..points.frame import Frame
from ..points.projection import (
    Pair,
    crs_name,
    defined_crs,
    is_geographic,
    same_crs,
    transform,
    wrap,
    x_period,
)
from ..points.vector_files import read_features, split_source
from .centres import select_by_blocks

# GEOS builds a prepared geometry's index on first use, which two threads must not do at once.
_PREPARED = threading.Lock()


@dataclass(frozen=True, eq=False)
class Mask:
    """A valid area. A point on its edge is inside."""

    area: shapely.Geometry
    crs: str | None

    def contains(self, x: np.ndarray, y: np.ndarray, crs: str | None) -> np.ndarray:
        return self._has_points(np.column_stack(self._in_range(*transform(x, y, crs, self.crs))))

    def contains_cells(self, centres: np.ndarray) -> np.ndarray:
        """Which of a window's (height, width, 2) centres, in the mask's CRS, are inside."""
        if x_period(self.crs) is not None:
            centres = np.stack(self._in_range(centres[..., 0], centres[..., 1]), axis=-1)
        return select_by_blocks(centres, self._judge_boxes, self._has_points)

    def misses(self, cells: Grid, crs: str | None) -> bool:
        """Whether it is plain without looking at each of the cells that none is inside."""
        if not same_crs(crs, self.crs) or x_period(self.crs) is not None:
            return False
        low, high = np.array([[[cells.west, cells.south]], [[cells.east, cells.north]]])
        return bool(self._judge_boxes(low, high)[1][0])

    def _in_range(self, x: np.ndarray, y: np.ndarray) -> Pair:
        west, _, east, _ = self.area.bounds
        return wrap(x, (west + east) / 2, x_period(self.crs)), y

    def _has_points(self, points: np.ndarray) -> np.ndarray:
        with _PREPARED:
            shapely.prepare(self.area)
            return shapely.intersects_xy(self.area, points[:, 0], points[:, 1])

    def _judge_boxes(self, low: np.ndarray, high: np.ndarray) -> Pair:
        # A box round a single row of cells would have no area, and so be invalid.
        boxes = shapely.box(*np.nextafter(low, -np.inf).T, *np.nextafter(high, np.inf).T)
        with _PREPARED:
            shapely.prepare(self.area)
            return shapely.contains_properly(self.area, boxes), ~shapely.intersects(self.area, boxes)


def load_mask(source: Any, frame: Frame, x: np.ndarray, y: np.ndarray, crs: str | None) -> Mask:
    """The union of a MASK's polygons, repaired. The stations settle which way round the globe it goes."""
    if isinstance(source, Mask):
        return source
    geometries, own_crs = read_geometries(source)
    own_crs = frame.source_crs and (own_crs or frame.source_crs)
    polygons = _polygons(geometries)
    if len(polygons) and is_geographic(own_crs):
        if np.abs(shapely.total_bounds(polygons)[1::2]).max() > (x_period(own_crs) or 360) / 4 + 1e-6:
            raise InputError(
                tr(
                    "MASK is read in {crs}, but its coordinates are not degrees. Assign it the CRS that it "
                    "is really in.",
                    crs=crs_name(own_crs or ""),
                )
            )
        polygons = _across_seam(polygons, *transform(x, y, crs or frame.source_crs, own_crs))
    broken = ~shapely.is_valid(polygons)
    if broken.any():
        note(tr("Polygons of MASK that were invalid, and were repaired: {count}.", count=int(broken.sum())))
        polygons = np.concatenate([polygons[~broken], *map(_repaired, polygons[broken])])
    if len(polygons) == 0:
        raise InputError(tr("MASK has no polygon with an area. Give a polygon layer, or leave it empty."))
    return Mask(polygons[0] if len(polygons) == 1 else shapely.union_all(polygons), own_crs)


def read_geometries(source: Any) -> tuple[Any, str | None]:
    if isinstance(source, Polygons):
        return shapely.from_wkb(list(source.wkb), on_invalid="ignore"), defined_crs(source.crs)
    shapes = source if isinstance(source, (list, tuple)) else [source]
    if all(isinstance(shape, shapely.Geometry) for shape in shapes):
        return shapes, None
    if isinstance(source, str):
        source = read_features(*split_source(source), "Polygon")
    if not hasattr(source, "geometry"):
        raise InputError(tr("MASK has no polygon with an area. Give a polygon layer, or leave it empty."))
    return source.geometry.to_numpy(), defined_crs(source.crs.to_wkt() if source.crs else None)


def _polygons(geometries: Any) -> np.ndarray:
    """The single polygons among the geometries and their parts, in two dimensions."""
    parts = shapely.get_parts(geometries)
    while (shapely.get_type_id(parts) > shapely.GeometryType.POLYGON).any():
        parts = shapely.get_parts(parts)
    is_polygon = shapely.get_type_id(parts) == shapely.GeometryType.POLYGON
    return shapely.force_2d(parts[is_polygon & ~shapely.is_empty(parts)])


def _repaired(polygon: shapely.Polygon) -> np.ndarray:
    """Valid polygons for all that the outline encloses, less the holes."""
    outline, *holes = (
        shapely.union_all(_polygons(shapely.polygonize([shapely.node(ring)])))
        for ring in shapely.get_rings(polygon)
    )
    return _polygons(shapely.difference(outline, shapely.union_all(holes)))


def _across_seam(polygons: np.ndarray, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Polygons from 170° to -170°, or 350° to 10°, go the short way unless the long one has more stations."""

    def around(centre: float, points: np.ndarray) -> np.ndarray:
        return np.column_stack([wrap(points[:, 0], centre, 360.0), points[:, 1]])

    def stations_in(polygon: shapely.Polygon, centre: float) -> int:
        return int(shapely.intersects_xy(polygon, wrap(lon, centre, 360.0), lat).sum())

    polygons = polygons.copy()
    bounds = shapely.bounds(polygons)
    for at in np.flatnonzero(bounds[:, 2] - bounds[:, 0] > 180):
        jumps = np.abs(np.diff(shapely.get_coordinates(polygons[at].exterior)[:, 0]))
        if ((jumps > 180) & (jumps < 360)).any():
            seam = 0.0 if bounds[at, 0] >= 0 else 180.0
            short = shapely.transform(polygons[at], partial(around, seam))
            if stations_in(short, seam) > stations_in(polygons[at], (bounds[at, 0] + bounds[at, 2]) / 2):
                polygons[at] = short
    return polygons
