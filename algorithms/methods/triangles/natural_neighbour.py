"""Sibson's natural-neighbour interpolation."""

from __future__ import annotations

import numpy as np

from ...base.monitor import checkpoint
from ...base.samples import Samples
from ...numerics.jit import jit
from ..surface import Surface
from .delaunay import LinearSurface
from .edges import following, preceding
from .mesh import Triangulation
from .surface import TriangleSurface

# A site this near an edge of its cavity, as a share of the edge, is on the hull or at a station.
_TOUCHING = 1e-10


def fit(samples: Samples) -> Surface:
    return SibsonSurface.through(samples)


class SibsonSurface(TriangleSurface):
    @staticmethod
    def evaluate(
        mesh: Triangulation, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
    ) -> np.ndarray:
        if _sibson.preferred:
            values = _sibson(mesh.points, mesh.corners, mesh.twins, mesh.solid, nodes, sites, triangles)
        else:
            with np.errstate(all="ignore"):
                values = _plain_sibson(mesh, nodes, sites, triangles)
        # On the hull and at stations, the areas are infinite or nil and their limit is linear.
        limit = np.flatnonzero(~np.isfinite(values))
        values[limit] = LinearSurface.evaluate(mesh, nodes, sites[limit], triangles[limit])
        return values


def _plain_sibson(
    mesh: Triangulation, values: np.ndarray, sites: np.ndarray, triangles: np.ndarray
) -> np.ndarray:
    """The plain form of `_sibson`, with places as complex numbers. All cavities grow a triangle at a time."""
    points, places = mesh.points @ [1, 1j], sites @ [1, 1j]
    owners = np.arange(len(sites)).repeat(3)
    edges = (3 * triangles[:, None] + np.arange(3)).ravel()
    a, b, c = points[mesh.corners[edges]].reshape(-1, 3).T
    centres = (_complex_centre(b - a, c - a) + (a - places)).repeat(3)
    levels = values[mesh.corners[3 * triangles]]
    areas, totals, cavities = np.zeros((3, len(sites)))
    while len(edges):
        checkpoint()
        twins, here = mesh.twins[edges], places[owners]
        start, end = mesh.corners[edges], mesh.corners[twins]
        a, b = points[start] - here, points[end] - here
        beyond = _complex_centre(b - a, points[mesh.corners[preceding.interpreted(twins)]] - here - a)
        crossed = mesh.solid[twins // 3] & ((a.conj() * (a + 2 * beyond)).real < 0)
        corner = np.where(crossed, beyond + a, _complex_centre(a, b))
        piece = _cross(corner, centres)
        from_a, from_b = _cross(a, corner) / 2 * ~crossed, _cross(corner, b) / 2 * ~crossed
        touching = ~crossed & (_cross(a, b) <= _TOUCHING * np.abs(b - a) ** 2)
        rise_a, rise_b = values[start] - levels[owners], values[end] - levels[owners]
        areas += np.bincount(owners, np.where(touching, np.nan, from_a + from_b), len(sites))
        totals += np.bincount(owners, (from_a + piece) * rise_a + (from_b - piece) * rise_b, len(sites))
        # Round-off can close a cavity into a ring.
        cavities += np.bincount(owners, crossed, len(sites))
        areas[cavities >= len(mesh.solid)] = np.nan
        crossed &= ~np.isnan(areas[owners])
        edges = np.append(following.interpreted(twins[crossed]), preceding.interpreted(twins[crossed]))
        owners, centres = np.tile(owners[crossed], 2), np.tile(corner[crossed], 2)
    return levels + totals / areas


def _cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return a.real * b.imag - a.imag * b.real


def _complex_centre(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    centres = np.empty_like(a)
    centres.real, centres.imag = _centre.interpreted(a.real, a.imag, b.real, b.imag)
    return centres


@jit
def _centre(ax: float, ay: float, bx: float, by: float) -> tuple[float, float]:
    """The centre of the circle through the origin, a and b."""
    a, b = ax * ax + ay * ay, bx * bx + by * by
    scale = 0.5 / (ax * by - ay * bx)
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
        x, y = sites[index, 0], sites[index, 1]
        first = 3 * triangles[index]
        a, b, c = corners[first], corners[first + 1], corners[first + 2]
        ax, ay = points[a, 0], points[a, 1]
        level = values[a]
        ux, uy = _centre(points[b, 0] - ax, points[b, 1] - ay, points[c, 0] - ax, points[c, 1] - ay)
        for slot in range(3):
            pending[slot] = first + slot
            centres[slot, 0], centres[slot, 1] = ux + (ax - x), uy + (ay - y)
        count = 3
        cavity = 1
        area = 0.0
        total = 0.0
        while count and cavity <= len(solid):
            count -= 1
            edge = pending[count]
            ux, uy = centres[count, 0], centres[count, 1]
            a, b = corners[edge], corners[following(edge)]
            twin = np.int64(twins[edge])
            ax, ay, bx, by = points[a, 0] - x, points[a, 1] - y, points[b, 0] - x, points[b, 1] - y
            if solid[twin // 3]:
                c = corners[preceding(twin)]
                vx, vy = _centre(bx - ax, by - ay, points[c, 0] - x - ax, points[c, 1] - y - ay)
                if ax * (ax + 2 * vx) + ay * (ay + 2 * vy) < 0:
                    vx, vy = vx + ax, vy + ay
                    total += (vx * uy - vy * ux) * (values[a] - values[b])
                    for onward in (following(twin), preceding(twin)):
                        pending[count] = onward
                        centres[count, 0], centres[count, 1] = vx, vy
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
