"""The search radius that leaves no holes in the map."""

from __future__ import annotations

import numpy as np

from ...numerics.hull import hull_triangles
from .stations import StationIndex

_MOST_TRIANGLES = 100_000
_PRECISION = 1.03


def needed_radius(stations: StationIndex, fewest: int) -> float:
    """A distance within which every place in the hull, and every station left out, has `fewest` stations."""
    if len(stations) < 2:
        return 0.0
    others = stations.index.others(stations.index.tree.order, fewest).distances.max(axis=0)
    # The nearest station's own neighbours make up the number.
    further = others[min(fewest - 1, len(others)) - 1] if fewest > 1 else 0.0
    return float(max(_widest_gap(stations) + further, others[-1]))


def _widest_gap(stations: StationIndex) -> float:
    """A close upper bound of the distance from a place in the hull to its nearest station.

    No place in a triangle is further from a station than its centre is, plus its own distance from the
    centre. So triangles that can't hold the widest gap are dropped, and the others are halved.
    """
    points = stations.points
    triangles = hull_triangles(points, stations.on_globe)
    if len(triangles) == 0:
        along = points[np.argsort(points[:, np.ptp(points, axis=0).argmax()])]
        return float(np.linalg.norm(np.diff(along, axis=0), axis=1).max()) / 2

    def on_surface(places: np.ndarray) -> np.ndarray:
        if not stations.on_globe:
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
