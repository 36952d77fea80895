"""How far the map must reach from the stations to have no holes."""

from __future__ import annotations

import numpy as np

from .stations import Stations

_MOST_TRIANGULATED = 30_000


def needed_reach(stations: Stations, fewest: int) -> float:
    """A distance within which every place in the hull, and every station left out, has `fewest` stations."""
    if len(stations) < 2:
        return 0.0
    others = stations.index.others(stations.index.tree[1], fewest).distances.max(axis=0)
    # The nearest station's own neighbours make up the number.
    further = others[min(fewest - 1, len(others)) - 1] if fewest > 1 else 0.0
    return float(max(_widest_gap(stations.points) + further, others[-1]))


def _widest_gap(points: np.ndarray) -> float:
    """A close upper bound of the distance from a place in the hull to its nearest point."""
    from scipy.spatial import ConvexHull, Delaunay, QhullError

    try:
        if points.shape[1] == 2:
            if len(points) > _MOST_TRIANGULATED:
                points = points[np.union1d(_thinned(points), ConvexHull(points).vertices)]
            return _furthest_from_corners(points[Delaunay(points).simplices])
        points = points[_thinned(points)] if len(points) > _MOST_TRIANGULATED else points
        # With the globe's centre among the corners, the faces that don't touch it are the triangulation.
        faces = ConvexHull(np.vstack([points, np.zeros(3)])).simplices
        flat = _furthest_from_corners(points[faces[faces.max(axis=1) < len(points)]])
        radius = float(np.linalg.norm(points[0]))
        return float(2 * radius * np.sin(np.arcsin(min(flat / radius, 1.0)) / 2))
    except (QhullError, ValueError):
        # The points are in a line.
        along = points[np.argsort(points[:, np.ptp(points, axis=0).argmax()])]
        return float(np.linalg.norm(np.diff(along, axis=0), axis=1).max()) / 2


def _thinned(points: np.ndarray) -> np.ndarray:
    """The row of one point in each cell of a coarse grid. Fewer points only make gaps wider."""
    side = int(_MOST_TRIANGULATED**0.5 / (points.shape[1] - 1))
    cells = ((points - points.min(axis=0)) * (side / np.ptp(points, axis=0).max())).astype(np.int64)
    return np.unique(cells @ (side + 1) ** np.arange(points.shape[1]), return_index=True)[1]


def _furthest_from_corners(triangles: np.ndarray) -> float:
    """The greatest distance from a place in any of the (n, 3, axes) triangles to its nearest corner."""
    sides = np.sort(np.sum((triangles - np.roll(triangles, 1, axis=1)) ** 2, axis=2), axis=1)
    short, middle, long = sides[sides[:, 0] > 0].T
    acute = short + middle > long
    # At the circumcentre if that is inside, else where the middle side's bisector meets the long one.
    four_areas = np.sqrt(4 * short[acute] * middle[acute] - (short + middle - long)[acute] ** 2)
    distances = middle * np.sqrt(long) / (middle + long - short)
    distances[acute] = np.sqrt(short * middle * long)[acute] / np.maximum(four_areas, 1e-300)
    return float(np.minimum(distances, np.sqrt(long / 3)).max())
