"""The MASK polygons. They stay in their own CRS and places come to them, so no edge is bent or torn."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.grid import Grid
from ..base.language import tr
from ..base.monitor import checkpoint, note
from ..base.sources import Polygons
from ..crs.projection import Pair, crs_name, defined_crs, is_geographic, same_crs, transform, wrap, x_period
from ..crs.working import WorkingCrs
from ..tables.vector_files import read_features, split_source
from .centres import select_by_blocks

# GEOS builds a prepared geometry's index on first use, which two threads must not do at once.
_PREPARED = threading.Lock()
_OUTLINE_STEPS = 100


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

    def outline(self, crs: str | None) -> np.ndarray:
        """(n, 2) points along its edges, fine enough for a picture, with NaN between the rings."""
        step = np.ptp(np.reshape(self.area.bounds, (2, 2)), axis=0).max() / _OUTLINE_STEPS
        polygons = shapely.get_parts(shapely.segmentize(shapely.simplify(self.area, step / 10), step))
        points, ring = shapely.get_coordinates(shapely.get_rings(polygons), return_index=True)
        placed = np.column_stack(transform(points[:, 0], points[:, 1], self.crs, crs))
        return np.insert(placed, np.flatnonzero(np.diff(ring)) + 1, np.nan, axis=0)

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


def load_mask(source: Any, working: WorkingCrs, x: np.ndarray, y: np.ndarray, crs: str | None) -> Mask:
    """The union of a MASK's polygons, repaired. The stations settle which way round the globe it goes."""
    if isinstance(source, Mask):
        return source
    geometries, own_crs = read_geometries(source)
    own_crs = working.source_crs and (own_crs or working.source_crs)
    stations = transform(x, y, crs or working.source_crs, own_crs)
    (area,) = valid_areas([geometries], own_crs, stations, "MASK")
    return Mask(area, own_crs)


def valid_areas(groups: Sequence[Any], crs: str | None, stations: Pair, name: str) -> list[shapely.Geometry]:
    """The union of each group of geometries, repaired. `name` is the parameter that they came from."""
    areas = []
    repairs = 0
    for group in groups:
        checkpoint()
        polygons = _polygons(group)
        if len(polygons) and is_geographic(crs):
            _require_degrees(polygons, crs, name)
            polygons = _across_seam(polygons, *stations)
        broken = ~shapely.is_valid(polygons)
        repairs += int(broken.sum())
        polygons = np.concatenate([polygons[~broken], *map(_repaired, polygons[broken])])
        areas.append(polygons[0] if len(polygons) == 1 else shapely.union_all(polygons))
    if repairs:
        note(
            tr("Polygons of {name} that were invalid, and were repaired: {count}.", name=name, count=repairs)
        )
    if all(area.is_empty for area in areas):
        raise InputError(tr("{name} has no polygon with an area. Give a polygon layer.", name=name))
    return areas


def _require_degrees(polygons: np.ndarray, crs: str | None, name: str) -> None:
    if np.abs(shapely.total_bounds(polygons)[1::2]).max() > (x_period(crs) or 360) / 4 + 1e-6:
        raise InputError(
            tr(
                "{name} is read in {crs}, but its coordinates are not degrees. Assign it the CRS that it "
                "is really in.",
                name=name,
                crs=crs_name(crs or ""),
            )
        )


def read_geometries(source: Any) -> tuple[Any, str | None]:
    """The geometries of a parameter that takes polygons, and their CRS. A plain table has none."""
    if isinstance(source, Polygons):
        return shapely.from_wkb(list(source.wkb), on_invalid="ignore"), defined_crs(source.crs)
    shapes = source if isinstance(source, (list, tuple)) else [source]
    if all(isinstance(shape, shapely.Geometry) for shape in shapes):
        return shapes, None
    source = opened_polygons(source)
    if not hasattr(source, "geometry"):
        return [], None
    return source.geometry.to_numpy(), defined_crs(source.crs.to_wkt() if source.crs else None)


def opened_polygons(source: Any) -> Any:
    """The layer, if `source` is the path of one."""
    return read_features(*split_source(source), "Polygon") if isinstance(source, str) else source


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
