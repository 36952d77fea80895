"""Sibson's natural-neighbour interpolation."""

from __future__ import annotations

import numpy as np

from ...base.samples import Samples
from ...catalog.spec import Options
from ...numerics.jit import jit
from ..surface import Surface
from .delaunay import LinearSurface
from .edges import following, preceding
from .location import OUTSIDE
from .mesh import Mesh
from .surface import TriangleSurface

# A site this near an edge of its cavity, as a share of the edge, is on the hull or at a station.
_TOUCHING = 1e-10


def fit(samples: Samples, options: Options) -> Surface:
    return SibsonSurface.through(samples)


class SibsonSurface(TriangleSurface):
    @staticmethod
    def evaluate(mesh: Mesh, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray) -> np.ndarray:
        values = _sibson(mesh.points, mesh.corners, mesh.twins, mesh.solid, nodes, sites, triangles)
        # On the hull and at stations, the areas are infinite or nil and their limit is linear.
        limit = np.flatnonzero(~np.isfinite(values) & (triangles != OUTSIDE))
        values[limit] = LinearSurface.evaluate(mesh, nodes, sites[limit], triangles[limit])
        return values


@jit
def _centre(ax: float, ay: float, bx: float, by: float) -> tuple[float, float]:
    """The centre of the circle through the origin, a and b."""
    a, b, scale = ax * ax + ay * ay, bx * bx + by * by, 0.5 / (ax * by - ay * bx)
    return (by * a - ay * b) * scale, (ax * b - bx * a) * scale


@jit
def _sibson(
    points: np.ndarray,
    corners: np.ndarray,
    twins: np.ndarray,
    solid: np.ndarray,
    values: np.ndarray,
    sites: np.ndarray,
    triangles: np.ndarray,
) -> np.ndarray:
    """Σ Aᵢ fᵢ / Σ Aᵢ, with Aᵢ the area that the site's Voronoi cell would take from station i's.

    The triangles whose circles hold the site form a cavity. Each of their edges ab has a piece of Voronoi
    edge, which adds its shoelace term to a's area and takes it from b's, so no polygon is ever listed.
    """
    result = np.empty(len(sites))
    # Half-edges still to be crossed, and the centre of the circle that each is crossed from.
    pending = np.empty(len(solid) + 3, np.int64)
    centres = np.empty((len(solid) + 3, 2))
    for index in range(len(sites)):
        result[index] = np.nan
        if triangles[index] == OUTSIDE:
            continue
        x, y, first = sites[index, 0], sites[index, 1], 3 * triangles[index]
        a, b, c = corners[first], corners[first + 1], corners[first + 2]
        ax, ay, level = points[a, 0], points[a, 1], values[a]
        ux, uy = _centre(points[b, 0] - ax, points[b, 1] - ay, points[c, 0] - ax, points[c, 1] - ay)
        for slot in range(3):
            pending[slot], centres[slot, 0], centres[slot, 1] = first + slot, ux + (ax - x), uy + (ay - y)
        count, cavity, area, total = 3, 1, 0.0, 0.0
        while count and cavity <= len(solid):
            count -= 1
            edge, ux, uy = pending[count], centres[count, 0], centres[count, 1]
            a, b, twin = corners[edge], corners[following(edge)], np.int64(twins[edge])
            ax, ay, bx, by = points[a, 0] - x, points[a, 1] - y, points[b, 0] - x, points[b, 1] - y
            if solid[twin // 3]:
                c = corners[preceding(twin)]
                vx, vy = _centre(bx - ax, by - ay, points[c, 0] - x - ax, points[c, 1] - y - ay)
                if ax * (ax + 2 * vx) + ay * (ay + 2 * vy) < 0:
                    vx, vy = vx + ax, vy + ay
                    total += (vx * uy - vy * ux) * (values[a] - values[b])
                    for onward in (following(twin), preceding(twin)):
                        pending[count], centres[count, 0], centres[count, 1] = onward, vx, vy
                        count += 1
                    cavity += 1
                    continue
            if ax * by - ay * bx <= _TOUCHING * ((bx - ax) ** 2 + (by - ay) ** 2):
                area = np.nan
                break
            # A corner of the site's own cell, whose sides run through the midpoints a/2 and b/2.
            vx, vy = _centre(ax, ay, bx, by)
            piece = vx * uy - vy * ux
            from_a, from_b = 0.5 * (ax * vy - ay * vx), 0.5 * (vx * by - vy * bx)
            area += from_a + from_b
            total += (from_a + piece) * (values[a] - level) + (from_b - piece) * (values[b] - level)
        if count == 0:
            result[index] = level + total / area
    return result
