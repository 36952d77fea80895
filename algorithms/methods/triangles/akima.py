"""Akima's C¹ quintic patches, in Bernstein form."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...base.samples import Samples
from ...numerics.jit import jit
from ..surface import Surface
from .location import barycentric
from .mesh import Triangulation
from .smooth import SmoothSurface, fading, skew, spokes

# A corner's coefficients: its value, one and two steps towards the next corner and the one before, and one
# step towards both. Then, for its edge to the next corner, the inner coefficient is MIDDLE + skew × TILT.
_VALUE, _NEXT, _NEXT_2, _BACK, _BACK_2, _BOTH, _MIDDLE, _TILT, _SKEW = range(9)


def fit(samples: Samples) -> Surface:
    return AkimaSurface.through(samples)


class AkimaSurface(SmoothSurface):
    @staticmethod
    def evaluate(
        mesh: Triangulation, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
    ) -> np.ndarray:
        if _quintics.preferred:
            return _quintics(mesh.points, mesh.corners, nodes, sites, triangles)
        net = np.empty((3, 9, len(sites)))
        _fill_net.interpreted(mesh.points, mesh.corners, nodes, triangles, net)
        return _quintic.interpreted(
            net, barycentric.interpreted(mesh.points, mesh.corners, triangles, *sites.T)
        )


@jit
def _fill_net(
    points: np.ndarray, corners: np.ndarray, nodes: np.ndarray, triangle: int, net: np.ndarray
) -> None:
    """18 coefficients from the corners' derivatives, and 3 that make the slope across each edge a cubic."""
    for corner in range(3):
        station, ux, uy, vx, vy = spokes(points, corners, triangle, corner)
        f, fx, fy = nodes[station, 0], nodes[station, 1], nodes[station, 2]
        fxx, fxy, fyy = nodes[station, 3], nodes[station, 4], nodes[station, 5]
        rise_u, rise_v = (fx * ux + fy * uy) / 5, (fx * vx + fy * vy) / 5
        bend_x, bend_y = (fxx * ux + fxy * uy) / 20, (fxy * ux + fyy * uy) / 20
        net[corner, _VALUE] = f
        net[corner, _NEXT] = f + rise_u
        net[corner, _BACK] = f + rise_v
        net[corner, _NEXT_2] = f + 2 * rise_u + bend_x * ux + bend_y * uy
        net[corner, _BACK_2] = f + 2 * rise_v + (fxx * vx * vx + 2 * fxy * vx * vy + fyy * vy * vy) / 20
        net[corner, _BOTH] = f + rise_u + rise_v + bend_x * vx + bend_y * vy
        net[corner, _SKEW] = skew(ux, uy, vx, vy)
    for a in range(3):
        b = (a + 1) % 3
        # The fourth differences of the edge's six coefficients, from each end, and of the five inside them.
        from_a = (
            net[a, _VALUE] - 4 * net[a, _NEXT] + 6 * net[a, _NEXT_2] - 4 * net[b, _BACK_2] + net[b, _BACK]
        )
        from_b = (
            net[b, _VALUE] - 4 * net[b, _BACK] + 6 * net[b, _BACK_2] - 4 * net[a, _NEXT_2] + net[a, _NEXT]
        )
        inside = net[a, _BACK] - 4 * net[a, _BOTH] - 4 * net[b, _BOTH] + net[b, _NEXT]
        net[a, _MIDDLE] = ((from_a + from_b) / 2 - inside) / 6
        net[a, _TILT] = (from_b - from_a) / 6


@jit(inline=True)
def _quintic(net: np.ndarray, shares: tuple) -> Any:
    """Σ 5!/(i! j! k!) aⁱ bʲ cᵏ netᵢⱼₖ, with a, b and c the barycentric coordinates."""
    a, b, c = shares
    total = 0.0
    for corner in range(3):
        first = b * net[corner, _NEXT] + c * net[corner, _BACK]
        second = b * b * net[corner, _NEXT_2] + 2 * b * c * net[corner, _BOTH] + c * c * net[corner, _BACK_2]
        inner = net[corner, _MIDDLE] + fading(net[corner, _SKEW], c) * net[corner, _TILT]
        outer = a * (a * net[corner, _VALUE] + 5 * first) + 10 * second
        total += a * a * (a * outer + 30 * b * b * c * inner)
        a, b, c = b, c, a
    return total


@jit
def _quintics(
    points: np.ndarray, corners: np.ndarray, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
) -> np.ndarray:
    result = np.empty(len(sites))
    net = np.empty((3, 9))
    for index in range(len(sites)):
        triangle = triangles[index]
        if index == 0 or triangle != triangles[index - 1]:
            _fill_net(points, corners, nodes, triangle, net)
        result[index] = _quintic(
            net, barycentric(points, corners, triangle, sites[index, 0], sites[index, 1])
        )
    return result
