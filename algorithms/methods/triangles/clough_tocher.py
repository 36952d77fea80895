"""Clough–Tocher: each triangle is cut at its centroid into three cubic Bézier patches that join C¹."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...base.samples import Samples
from ...numerics.jit import jit
from ..surface import Surface
from .location import barycentric
from .mesh import Triangulation
from .smooth import SmoothSurface, fading, skew, spokes

# A corner's coefficients: its value, and one step towards the next corner, the one before and the centroid.
# Then, for its edge to the next corner, the inner coefficient is MIDDLE + skew × TILT.
_VALUE, _NEXT, _BACK, _INWARD, _MIDDLE, _TILT, _SKEW = range(7)


def fit(samples: Samples) -> Surface:
    return CloughTocherSurface.through(samples)


class CloughTocherSurface(SmoothSurface):
    @staticmethod
    def evaluate(
        mesh: Triangulation, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
    ) -> np.ndarray:
        if _cubics.preferred:
            return _cubics(mesh.points, mesh.corners, nodes, sites, triangles)
        shares = np.array(barycentric.interpreted(mesh.points, mesh.corners, triangles, *sites.T))
        furthest = shares.argmin(axis=0)
        values = np.empty(len(sites))
        for corner in range(3):
            own = np.flatnonzero(furthest == corner)
            net = np.empty((3, 7, len(own)))
            _fill_net.interpreted(mesh.points, mesh.corners, nodes, triangles[own], net)
            values[own] = _cubic.interpreted(net, shares[:, own], corner)
        return values


@jit
def _fill_net(
    points: np.ndarray, corners: np.ndarray, nodes: np.ndarray, triangle: int, net: np.ndarray
) -> None:
    """12 coefficients from the corners' slopes, and 3 that make the slope across each edge linear."""
    for corner in range(3):
        station, ux, uy, vx, vy = spokes(points, corners, triangle, corner)
        f, fx, fy = nodes[station, 0], nodes[station, 1], nodes[station, 2]
        rise_u, rise_v = (fx * ux + fy * uy) / 3, (fx * vx + fy * vy) / 3
        net[corner, _VALUE] = f
        net[corner, _NEXT] = f + rise_u
        net[corner, _BACK] = f + rise_v
        net[corner, _INWARD] = f + (rise_u + rise_v) / 3
        net[corner, _SKEW] = skew(ux, uy, vx, vy)
    for a in range(3):
        b = (a + 1) % 3
        # The second differences of the edge's four coefficients, from each end.
        from_a = net[a, _VALUE] - 2 * net[a, _NEXT] + net[b, _BACK]
        from_b = net[b, _VALUE] - 2 * net[b, _BACK] + net[a, _NEXT]
        net[a, _MIDDLE] = (net[a, _INWARD] + net[b, _INWARD] - (from_a + from_b) / 2) / 2
        net[a, _TILT] = (from_a - from_b) / 6


@jit(inline=True)
def _cubic(net: np.ndarray, shares: tuple, c: int) -> Any:
    """Σ 3!/(i! j! k!) uⁱ vʲ wᵏ netᵢⱼₖ, with u, v and w barycentric in the third that faces the corner c."""
    a, b = (c + 1) % 3, (c + 2) % 3
    inner_a = net[a, _MIDDLE] + fading(net[a, _SKEW], shares[c]) * net[a, _TILT]
    inner_b = net[b, _MIDDLE] + fading(net[b, _SKEW], shares[a]) * net[b, _TILT]
    inner_c = net[c, _MIDDLE] + fading(net[c, _SKEW], shares[b]) * net[c, _TILT]
    # Smoothness across the three cuts makes each remaining coefficient the mean of three around it.
    near_a = (net[a, _INWARD] + inner_a + inner_c) / 3
    near_b = (net[b, _INWARD] + inner_b + inner_a) / 3
    centre = (near_a + near_b + (net[c, _INWARD] + inner_c + inner_b) / 3) / 3
    u, v, w = shares[a] - shares[c], shares[b] - shares[c], 3 * shares[c]
    return (
        u * u * (u * net[a, _VALUE] + 3 * (v * net[a, _NEXT] + w * net[a, _INWARD]))
        + v * v * (v * net[b, _VALUE] + 3 * (u * net[b, _BACK] + w * net[b, _INWARD]))
        + w * w * (w * centre + 3 * (u * near_a + v * near_b))
        + 6 * u * v * w * inner_a
    )


@jit
def _cubics(
    points: np.ndarray, corners: np.ndarray, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
) -> np.ndarray:
    result = np.empty(len(sites))
    net = np.empty((3, 7))
    for index in range(len(sites)):
        triangle = triangles[index]
        if index == 0 or triangle != triangles[index - 1]:
            _fill_net(points, corners, nodes, triangle, net)
        shares = barycentric(points, corners, triangle, sites[index, 0], sites[index, 1])
        furthest = 0
        for corner in range(3):
            if shares[corner] < shares[furthest]:
                furthest = corner
        result[index] = _cubic(net, shares, furthest)
    return result
