"""The separate regions into which barriers divide the plane."""

from __future__ import annotations

import threading
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from .detours import Detours
from .shortest_paths import left_normals, oriented_walls
from .walls import Walls

NOWHERE = -1
# Between unfolded regions, in perimeters of the whole.
_APART = 2.0
# GEOS builds a prepared geometry's index on first use, which two threads must not do at once.
_PREPARED = threading.Lock()


@dataclass(frozen=True, eq=False)
class Enclosure:
    """A polygon within which there is a way from any place to any other."""

    polygon: shapely.Polygon
    # The part of it that is mapped or lies among the stations, and that part's share of all the regions'.
    wanted: shapely.Geometry
    share: float
    # Those of any date.
    stations: np.ndarray
    clearance: float

    @cached_property
    def is_open(self) -> bool:
        """Whether nothing stands between any two wanted places."""
        return bool(self.polygon.covers(self.wanted.convex_hull.buffer(-self.clearance)))

    @cached_property
    def walls(self) -> Walls:
        return oriented_walls(self.polygon)

    @cached_property
    def detours(self) -> Detours:
        return Detours(self.polygon, self.wanted, self.stations, self.clearance, self.share)


@dataclass(frozen=True, eq=False)
class Regions:
    """A place within `reach` of a region is taken to be `clearance` inside it."""

    polygons: np.ndarray
    # What is mapped or lies among the stations.
    wanted: shapely.Geometry
    # The places of any date's stations, whether in a region or not.
    stations: np.ndarray
    reach: float
    clearance: float

    @cached_property
    def each(self) -> list[Enclosure]:
        number, stations = self.locate(self.stations)
        parts = shapely.intersection(self.polygons, self.wanted)
        shares = shapely.area(parts) / max(shapely.area(parts).sum(), 1e-300)
        return [
            Enclosure(polygon, part, share, stations[number == own], self.clearance)
            for own, (polygon, part, share) in enumerate(zip(self.polygons, parts, shares))
        ]

    def locate(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The number of each point's region or else `NOWHERE`, and the points, moved off the walls."""
        number = np.full(len(points), NOWHERE)
        if not len(points):
            return number, points
        box = shapely.box(*points.min(axis=0) - self.reach, *points.max(axis=0) + self.reach)
        with _PREPARED:
            for own in self._tree.query(box):
                shapely.prepare(polygon := self.polygons[own])
                low, high = np.reshape(polygon.bounds, (2, 2))
                rows = np.flatnonzero((number == NOWHERE) & ((points >= low) & (points <= high)).all(axis=1))
                number[rows[shapely.contains_xy(polygon, *points[rows].T)]] = own
            shapely.prepare(self._rim)
            rows = np.flatnonzero(number == NOWHERE)
            rows = rows[shapely.contains_xy(self._rim, *points[rows].T)]
        if not len(rows):
            return number, points
        walls, owner = self._walls
        wall = walls.tree.nearest(shapely.points(points[rows]))
        start, run = walls.segments[wall, 0], np.diff(walls.segments[wall], axis=1)[:, 0]
        share = np.clip(((points[rows] - start) * run).sum(axis=1) / (run**2).sum(axis=1), 1e-3, 1 - 1e-3)
        points = points.copy()
        points[rows] = start + share[:, None] * run + self.clearance * left_normals(walls.segments[wall])
        number[rows] = owner[wall]
        return number, points

    def has_stations(self, points: np.ndarray) -> np.ndarray:
        """Whether each point is in a region that has any."""
        return np.array([*(len(region.stations) > 0 for region in self.each), False])[self.locate(points)[0]]

    def unfolded(self, points: np.ndarray) -> np.ndarray:
        """With a third axis, which holds the regions far apart, and the sides of the main barrier in each."""
        number, points = self.locate(points)
        third = _APART * self.wanted.convex_hull.length * number
        for own in np.unique(number[number != NOWHERE]):
            if len((region := self.each[own]).stations) and not region.is_open:
                third[number == own] += region.detours.unfolded(points[number == own])[:, 2:3].sum(axis=1)
        return np.column_stack([points, third])

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.polygons)

    @cached_property
    def _rim(self) -> shapely.Geometry:
        return shapely.buffer(shapely.multipolygons(self.polygons), self.reach, quad_segs=2)

    @cached_property
    def _walls(self) -> tuple[Walls, np.ndarray]:
        """Of all the regions, and the region of each."""
        each = [oriented_walls(polygon).segments for polygon in self.polygons]
        return Walls(np.concatenate(each)), np.repeat(np.arange(len(each)), [len(own) for own in each])
