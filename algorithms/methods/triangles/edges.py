"""Half-edges, and walking over them.

Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise. `corners[e]` is the station that e
starts from, and `twins[e]` runs the other way in the next triangle. Beyond each edge of the hull lies a ghost
triangle whose third corner is `GHOST`, so every half-edge has a twin.
"""

from __future__ import annotations

import numpy as np

from ...numerics.jit import jit
from .predicates import side

GHOST = -1


@jit
def following(edge: int) -> int:
    return edge + 1 - 3 * (edge % 3 == 2)


@jit
def preceding(edge: int) -> int:
    return edge - 1 + 3 * (edge % 3 == 0)


@jit
def walk(points: np.ndarray, corners: np.ndarray, twins: np.ndarray, start: int, x: float, y: float) -> int:
    """A half-edge of the triangle that holds (x, y); outside the hull, a ghost's edge that faces it."""
    edge = 3 * start
    for corner in range(3 * start, 3 * start + 3):
        if corners[corner] == GHOST:
            edge = twins[following(corner)]
    passed = 0
    random_state = 1
    while passed < 3:
        a, b = corners[edge], corners[following(edge)]
        if side(points[a, 0], points[a, 1], points[b, 0], points[b, 1], x, y) < 0:
            edge = twins[edge]
            if corners[preceding(edge)] == GHOST:
                break
            # Trying the other two edges in random order rules out walking in circles.
            passed = 0
            random_state = (random_state * 1103515245 + 12345) & 0x7FFFFFFF
        passed += 1
        edge = following(edge) if random_state & 0x10000 else preceding(edge)
    return edge
