"""What the two C¹ methods share: derivatives at the stations, and the cure for needle-shaped triangles.

Patches join smoothly because the slope square to each edge depends on that edge's ends alone. Where the far
corner lies many edge lengths to one side, as beside two near-duplicates, that rule carries the steep slope
along the short edge far into the triangle. The term that does so matters for smoothness only at the edge
itself, so `fading` lets it die away from there. It is nil for planes and quadratics.
"""

from __future__ import annotations

from typing import ClassVar

import numpy as np

from ...numerics.jit import jit
from .derivatives import estimate_derivatives
from .mesh import Triangulation
from .surface import TriangleSurface

# Up to this skew a patch is the textbook's.
_HARMLESS_SKEW = 1.0
_FADING_RATE = 4.0


class SmoothSurface(TriangleSurface):
    # One ring for the triangle's corners, and two more for their derivatives.
    rings: ClassVar[int] = 3

    @staticmethod
    def node_data(mesh: Triangulation, values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
        return estimate_derivatives(mesh, values, wanted)


@jit
def spokes(
    points: np.ndarray, corners: np.ndarray, triangle: int, corner: int
) -> tuple[int, float, float, float, float]:
    """The station at a corner, and the vectors from it to the next corner and to the one before."""
    a = corners[3 * triangle + corner]
    b, c = corners[3 * triangle + (corner + 1) % 3], corners[3 * triangle + (corner + 2) % 3]
    x, y = points[a, 0], points[a, 1]
    return a, points[b, 0] - x, points[b, 1] - y, points[c, 0] - x, points[c, 1] - y


@jit
def skew(ux: float, uy: float, vx: float, vy: float) -> float:
    """How far the foot of the corner v is from the middle of the edge u, in lengths of that edge."""
    return (ux * vx + uy * vy) / (ux * ux + uy * uy) - 0.5


@jit
def fading(edge_skew: float, share: float) -> float:
    """The skew as it acts where the far corner has this share: whole at the edge, and less away from it."""
    excess = _FADING_RATE * share * np.maximum(0.0, abs(edge_skew) - _HARMLESS_SKEW)
    return edge_skew / (1 + excess * excess)
