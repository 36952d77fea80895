"""How far the map must reach from the stations to have no holes."""

from __future__ import annotations

import numpy as np

from ...numerics.neighbours import sample_rows
from .stations import Stations

_MOST_TRIANGLES = 100_000
_GLOBE_CORNERS = 20_000
_PRECISION = 1.03


def needed_reach(stations: Stations, fewest: int) -> float:
    """A distance within which every place in the hull, and every station left out, has `fewest` stations."""
    if len(stations) < 2:
        return 0.0
    others = stations.index.others(stations.index.tree[1], fewest).distances.max(axis=0)
    # The nearest station's own neighbours make up the number.
    further = others[min(fewest - 1, len(others)) - 1] if fewest > 1 else 0.0
    return float(max(_widest_gap(stations) + further, others[-1]))


def _widest_gap(stations: Stations) -> float:
    """A close upper bound of the distance from a place in the hull to its nearest station.

    No place in a triangle is further from a station than its centre is, plus its own distance from the
    centre. So triangles that can't hold the widest gap are dropped, and the others are halved.
    """
    points = stations.points
    triangles = _hull_triangles(points)
    if len(triangles) == 0:
        along = points[np.argsort(points[:, np.ptp(points, axis=0).argmax()])]
        return float(np.linalg.norm(np.diff(along, axis=0), axis=1).max()) / 2

    def on_surface(places: np.ndarray) -> np.ndarray:
        if points.shape[1] == 2:
            return places
        return places * np.linalg.norm(points[0]) / np.linalg.norm(places, axis=1, keepdims=True)

    widest = 0.0
    while len(triangles):
        centres = on_surface(triangles.mean(axis=1))
        gaps = stations.index.nearest(centres, 1).distances[:, 0]
        bounds = gaps + np.linalg.norm(triangles - centres[:, None], axis=2).max(axis=1)
        widest = max(widest, float(gaps.max()))
        if len(triangles) > _MOST_TRIANGLES:
            return max(float(bounds.max()), _PRECISION * widest)
        triangles = triangles[bounds > _PRECISION * widest]
        longest = np.linalg.norm(triangles - np.roll(triangles, -1, axis=1), axis=2).argmax(axis=1)
        start, end, apex = (triangles[np.arange(len(longest)), (longest + turn) % 3] for turn in range(3))
        middle = on_surface((start + end) / 2)
        triangles = np.stack([start, middle, apex, middle, end, apex], axis=1).reshape(-1, 3, points.shape[1])
    return _PRECISION * widest


def _hull_triangles(points: np.ndarray) -> np.ndarray:
    """(n, 3, axes) triangles that fill the points' hull; none if they are in a line."""
    from scipy.spatial import ConvexHull, QhullError

    try:
        if points.shape[1] == 2:
            ring = points[ConvexHull(points).vertices]
            return np.stack(np.broadcast_arrays(ring[:1], ring[1:-1], ring[2:]), axis=1)
        # With the globe's centre among the corners, the faces that don't touch it lie under the hull.
        points = points[sample_rows(len(points), _GLOBE_CORNERS)]
        faces = ConvexHull(np.vstack([points, np.zeros(3)])).simplices
        return points[faces[faces.max(axis=1) < len(points)]]
    except QhullError:
        return np.empty((0, 3, points.shape[1]))
