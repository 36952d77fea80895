"""The convex hull of points in a plane or on the globe, and places spread evenly over it."""

from __future__ import annotations

import numpy as np

from .neighbours import sample_rows

_GLOBE_CORNERS = 20_000
# The steps of Roberts's sequence, which covers a square evenly however many of its points are taken.
_ROBERTS_STEPS = np.array([0.7548776662466927, 0.5698402909980532])


def even_shares(count: int) -> np.ndarray:
    """(count, 2) points spread evenly over the unit square."""
    return (0.5 + np.arange(count)[:, None] * _ROBERTS_STEPS) % 1


def hull_triangles(points: np.ndarray, on_globe: bool) -> np.ndarray:
    """(n, 3, axes) triangles that fill the points' hull; none if they are in a line."""
    from scipy.spatial import ConvexHull, QhullError

    try:
        if not on_globe:
            ring = points[ConvexHull(points).vertices]
            return np.stack(np.broadcast_arrays(ring[:1], ring[1:-1], ring[2:]), axis=1)
        # With the globe's centre among the corners, the faces that don't touch it lie under the hull.
        points = points[sample_rows(len(points), _GLOBE_CORNERS)]
        faces = ConvexHull(np.vstack([points, np.zeros(3)])).simplices
        return points[faces[faces.max(axis=1) < len(points)]]
    except QhullError:
        return np.empty((0, 3, points.shape[1]))


def hull_places(points: np.ndarray, on_globe: bool, count: int) -> np.ndarray:
    """So many places spread evenly over the points' hull, or along their line."""
    first, second = even_shares(count).T
    triangles = hull_triangles(points, on_globe)
    if len(triangles) == 0:
        along = points[:, np.ptp(points, axis=0).argmax()]
        start, end = points[along.argmin()], points[along.argmax()]
        return start + first[:, None] * (end - start)
    sides = triangles[:, 1:] - triangles[:, :1]
    areas = np.sqrt(np.abs(np.linalg.det(sides @ sides.swapaxes(1, 2))))
    ends = np.cumsum(areas) / areas.sum()
    chosen = np.minimum(np.searchsorted(ends, first), len(areas) - 1)
    # What is left of the first share, once it has picked a triangle, picks a ray from that one's corner.
    ray = ((ends[chosen] - first) * areas.sum() / areas[chosen])[:, None]
    towards = (1 - ray) * sides[chosen, 1] + ray * sides[chosen, 0]
    places = triangles[chosen, 0] + np.sqrt(second)[:, None] * towards
    if on_globe:
        places *= np.linalg.norm(points[0]) / np.linalg.norm(places, axis=1, keepdims=True)
    return places
