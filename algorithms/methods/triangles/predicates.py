"""The two geometric questions that a triangulation asks, answered so that round-off cannot mislead it."""

from __future__ import annotations

import numpy as np

from ...numerics.jit import jit

_SIDE_ERROR = 4e-16
_CIRCLE_ERROR = 2e-15
_HALF_MANTISSA = 2.0**27 + 1
# Four stations on a circle, as in every cell of a lattice, have two Delaunay triangulations. Circles that
# are stretched by a millionth, along an axis that no survey follows, choose the same one at any origin.
STRETCH_XX = 1 + 0.37e-6
STRETCH_XY = 1.9e-6


@jit
def _exact_side(ax: float, ay: float, bx: float, by: float, x: float, y: float) -> float:
    """The leading part of a × b + b × p + p × a, summed without error (Dekker 1971, Shewchuk 1997)."""
    parts = np.empty(12)
    count = 0
    for u, v in ((ax, by), (-ay, bx), (bx, y), (-by, x), (x, ay), (-y, ax)):
        u_high = _HALF_MANTISSA * u - (_HALF_MANTISSA * u - u)
        v_high = _HALF_MANTISSA * v - (_HALF_MANTISSA * v - v)
        u_low, v_low = u - u_high, v - v_high
        lost = u_low * v_low - (u * v - u_high * v_high - u_low * v_high - u_high * v_low)
        for carried in (lost, u * v):
            for index in range(count):
                total = carried + parts[index]
                taken = total - carried
                parts[index] = (carried - (total - taken)) + (parts[index] - taken)
                carried = total
            parts[count] = carried
            count += 1
    while count > 1 and parts[count - 1] == 0:
        count -= 1
    return parts[count - 1]


@jit
def side(ax: float, ay: float, bx: float, by: float, x: float, y: float) -> float:
    """Positive if (x, y) is left of the line from a to b, negative if right, 0 if on it. Never wrong."""
    left, right = (ax - x) * (by - y), (ay - y) * (bx - x)
    if abs(left - right) >= _SIDE_ERROR * (abs(left) + abs(right)):
        return left - right
    return _exact_side(ax, ay, bx, by, x, y)


@jit
def surely_in_circle(ax: float, ay: float, bx: float, by: float, cx: float, cy: float) -> bool:
    """Whether, beyond round-off, the origin is in the stretched circle through anticlockwise a, b and c."""
    lift_a = ax * (STRETCH_XX * ax + STRETCH_XY * ay) + ay * ay
    lift_b = bx * (STRETCH_XX * bx + STRETCH_XY * by) + by * by
    lift_c = cx * (STRETCH_XX * cx + STRETCH_XY * cy) + cy * cy
    volume = lift_a * (bx * cy - by * cx) + lift_b * (cx * ay - cy * ax) + lift_c * (ax * by - ay * bx)
    size = (
        lift_a * (abs(bx * cy) + abs(by * cx))
        + lift_b * (abs(cx * ay) + abs(cy * ax))
        + lift_c * (abs(ax * by) + abs(ay * bx))
    )
    return volume > _CIRCLE_ERROR * size
