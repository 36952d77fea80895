"""Clough–Tocher: each triangle is cut at its centroid into three cubic Bézier patches that join C¹."""

from __future__ import annotations

import numpy as np

from ...base.samples import Samples
from ...catalog.spec import Options
from ...numerics.jit import jit
from ..surface import Surface
from .location import OUTSIDE, barycentric
from .mesh import Mesh
from .smooth import SmoothSurface, fading, skew, spokes

# A corner's coefficients: its value, and one step towards the next corner, the one before and the centroid.
# Then, for its edge to the next corner, the inner coefficient is MIDDLE + skew × TILT.
_VALUE, _NEXT, _BACK, _INWARD, _MIDDLE, _TILT, _SKEW = range(7)


def fit(samples: Samples, options: Options) -> Surface:
    return CloughTocherSurface.through(samples)


class CloughTocherSurface(SmoothSurface):
    @staticmethod
    def evaluate(mesh: Mesh, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray) -> np.ndarray:
        return _cubics(mesh.points, mesh.corners, nodes, sites, triangles)


@jit
def _fill_net(
    points: np.ndarray, corners: np.ndarray, nodes: np.ndarray, triangle: int, net: np.ndarray
) -> None:
    """12 coefficients from the corners' slopes, and 3 that make the slope across each edge linear."""
    for corner in range(3):
        station, ux, uy, vx, vy = spokes(points, corners, triangle, corner)
        f, fx, fy = nodes[station, 0], nodes[station, 1], nodes[station, 2]
        rise_u, rise_v = (fx * ux + fy * uy) / 3, (fx * vx + fy * vy) / 3
        net[corner, _VALUE], net[corner, _NEXT], net[corner, _BACK] = f, f + rise_u, f + rise_v
        net[corner, _INWARD], net[corner, _SKEW] = f + (rise_u + rise_v) / 3, skew(ux, uy, vx, vy)
    for a in range(3):
        b = (a + 1) % 3
        # The second differences of the edge's four coefficients, from each end.
        from_a = net[a, _VALUE] - 2 * net[a, _NEXT] + net[b, _BACK]
        from_b = net[b, _VALUE] - 2 * net[b, _BACK] + net[a, _NEXT]
        net[a, _MIDDLE] = (net[a, _INWARD] + net[b, _INWARD] - (from_a + from_b) / 2) / 2
        net[a, _TILT] = (from_a - from_b) / 6


@jit
def _cubics(
    points: np.ndarray, corners: np.ndarray, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
) -> np.ndarray:
    """Σ 3!/(i! j! k!) uⁱ vʲ wᵏ netᵢⱼₖ, with u, v and w barycentric in the third that holds the site."""
    result, net, inner = np.empty(len(sites)), np.empty((3, 7)), np.empty(3)
    filled = OUTSIDE
    for index in range(len(sites)):
        triangle = triangles[index]
        if triangle == OUTSIDE:
            result[index] = np.nan
            continue
        if triangle != filled:
            _fill_net(points, corners, nodes, triangle, net)
            filled = triangle
        shares = barycentric(points, corners, triangle, sites[index, 0], sites[index, 1])
        c = 0
        for corner in range(3):
            far_share = shares[(corner + 2) % 3]
            inner[corner] = net[corner, _MIDDLE] + fading(net[corner, _SKEW], far_share) * net[corner, _TILT]
            if shares[corner] < shares[c]:
                c = corner
        a, b = (c + 1) % 3, (c + 2) % 3
        # Smoothness across the three cuts makes each remaining coefficient the mean of three around it.
        near_a = (net[a, _INWARD] + inner[a] + inner[c]) / 3
        near_b = (net[b, _INWARD] + inner[b] + inner[a]) / 3
        centre = (near_a + near_b + (net[c, _INWARD] + inner[c] + inner[b]) / 3) / 3
        u, v, w = shares[a] - shares[c], shares[b] - shares[c], 3 * shares[c]
        result[index] = (
            u * u * (u * net[a, _VALUE] + 3 * (v * net[a, _NEXT] + w * net[a, _INWARD]))
            + v * v * (v * net[b, _VALUE] + 3 * (u * net[b, _BACK] + w * net[b, _INWARD]))
            + w * w * (w * centre + 3 * (u * near_a + v * near_b))
            + 6 * u * v * w * inner[a]
        )
    return result
