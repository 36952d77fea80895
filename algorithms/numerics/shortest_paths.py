"""Shortest paths within a polygon. They are straight, but for turns at the corners that jut into it."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import csr_matrix, hstack, vstack
from scipy.sparse.csgraph import dijkstra

from ..base.monitor import checkpoint
from .parallel import chunks
from .walls import Walls, cross, ranges, segments_of

# The sine of the angle by which a path may cut into a corner and still count as grazing it.
_GRAZING = 1e-3


def oriented_walls(polygon: shapely.Polygon) -> Walls:
    """With the inside on their left."""
    return Walls(segments_of(shapely.get_rings(shapely.geometry.polygon.orient(polygon))))


def left_normals(segments: np.ndarray) -> np.ndarray:
    runs = segments[:, 1] - segments[:, 0]
    return runs[:, ::-1] * [-1, 1] / np.hypot(*runs.T)[:, None]


def visible(source: np.ndarray, targets: np.ndarray, walls: np.ndarray) -> np.ndarray:
    """Which targets a source inside oriented walls can see.

    With the targets in order of direction, each wall that faces the source may hide only a run of them.
    """
    starts, ends, targets = walls[:, 0] - source, walls[:, 1] - source, targets - source
    facing = cross(starts, ends) > 0
    starts, ends = starts[facing], ends[facing]
    directions = np.arctan2(targets[:, 1], targets[:, 0])
    order = np.argsort(directions)
    opening, closing = np.arctan2(starts[:, 1], starts[:, 0]), np.arctan2(ends[:, 1], ends[:, 0])
    first, last = np.searchsorted(directions[order], opening), np.searchsorted(directions[order], closing)
    rank, wall = ranges(first, np.maximum(last + len(order) * (opening - closing > 1e-9) - first, 0))
    target = order.take(rank, mode="wrap") if len(order) else rank
    runs = ends - starts
    beyond = runs[:, 1][wall] * targets[:, 0][target] - runs[:, 0][wall] * targets[:, 1][target]
    seen = np.ones(len(targets), bool)
    seen[target[beyond > cross(starts, ends)[wall]]] = False
    return seen


class ShortestPaths:
    """From fixed `anchors` to any targets. Paths keep `clearance` from the corners."""

    def __init__(self, polygon: shapely.Polygon, anchors: np.ndarray, clearance: float) -> None:
        self._anchors = anchors
        self._walls = oriented_walls(polygon).segments
        rings = [segments_of(ring) for ring in shapely.get_rings(shapely.geometry.polygon.orient(polygon))]
        after = left_normals(np.concatenate(rings))
        before = left_normals(np.concatenate([np.roll(ring, 1, axis=0) for ring in rings]))
        outward = (before + after) / np.maximum(np.hypot(*(before + after).T), 1e-12)[:, None]
        corners = np.concatenate(rings)[:, 0] + clearance * outward
        jutting = (cross(before, after) < -1e-9) & shapely.contains_xy(polygon, *corners.T)
        self._corners, self._before, self._after = corners[jutting], before[jutting], after[jutting]

    def detours(self, targets: np.ndarray) -> np.ndarray:
        """(anchors, targets): how much longer the shortest path is than the straight line."""
        count = len(self._corners)
        detours = np.zeros((len(self._anchors), len(targets)), np.float32)
        if not count:
            return detours
        hidden = np.empty(detours.shape, bool)
        sights = []
        for number, target in enumerate(targets):
            checkpoint()
            corners = np.flatnonzero(self._grazes(slice(None), self._corners - target))
            seen = visible(target, np.vstack([self._anchors, self._corners[corners]]), self._walls)
            hidden[:, number] = ~seen[: len(self._anchors)]
            sights.append(corners[seen[len(self._anchors) :]])
        between, to_anchors = self._sights
        graph = vstack([between, _lengths(targets, self._corners, sights)])
        graph = hstack([graph, csr_matrix((graph.shape[0], len(targets)))], format="csr")
        to_corners = np.empty((count, len(targets)), np.float32)
        for part in chunks(len(targets), 100):
            checkpoint()
            to_corners[:, part] = dijkstra(graph, indices=count + np.arange(len(targets))[part])[:, :count].T
        # Where round-off leaves no way, it is a long one.
        longest = 4 * np.ptp(self._walls.reshape(-1, 2), axis=0).sum()
        for anchor in np.flatnonzero(hidden.any(axis=1)):
            checkpoint()
            own = slice(*to_anchors.indptr[anchor : anchor + 2])
            ways = to_corners[to_anchors.indices[own]]
            ways += to_anchors.data[own, None]
            straight = np.hypot(*(targets - self._anchors[anchor]).T)
            detours[anchor] = hidden[anchor] * np.maximum(ways.min(axis=0, initial=longest) - straight, 0)
        return detours

    @cached_property
    def _sights(self) -> tuple[csr_matrix, csr_matrix]:
        """The lengths of the grazing lines of sight: (corners, corners) and (anchors, corners)."""
        places, count = np.vstack([self._corners, self._anchors]), len(self._corners)
        sights = []
        for number, corner in enumerate(self._corners):
            checkpoint()
            runs = places - corner
            grazing = self._grazes(number, runs)
            grazing[:count] &= self._grazes(slice(None), runs[:count])
            rows = np.flatnonzero(grazing)
            sights.append(rows[visible(corner, places[rows], self._walls)])
        lengths = _lengths(self._corners, places, sights)
        return lengths[:, :count], lengths[:, count:].T.tocsr().astype(np.float32)

    def _grazes(self, corners: int | slice, runs: np.ndarray) -> np.ndarray:
        """Whether a line through a corner leaves both of its walls on one side. No other can be shortest."""
        before, after = (
            runs[:, 0] * each[corners, 0] + runs[:, 1] * each[corners, 1]
            for each in (self._before, self._after)
        )
        smaller = np.minimum(np.abs(before), np.abs(after))
        return (before * after <= 0) | (smaller < _GRAZING * (np.abs(runs[:, 0]) + np.abs(runs[:, 1])))


def _lengths(sources: np.ndarray, places: np.ndarray, sights: list[np.ndarray]) -> csr_matrix:
    counts = [len(seen) for seen in sights]
    columns = np.concatenate(sights)
    lengths = np.hypot(*(places[columns] - np.repeat(sources, counts, axis=0)).T)
    return csr_matrix((lengths, columns, np.append(0, np.cumsum(counts))), (len(sources), len(places)))
