"""The two geometric questions that a triangulation asks, answered so that round-off cannot mislead it.

Each is tried in plain floats first, and again with more digits if in doubt (Dekker 1971, Shewchuk 1997).
"""

from __future__ import annotations

from ...numerics.jit import jit

# A number as a float and the small rest that the float cannot hold.
Wide = tuple[float, float]

_SIDE_ERROR = 4e-16
_CIRCLE_ERROR = 2e-15
_WIDE_CIRCLE_ERROR = 1e-29
_HALF_MANTISSA = 2.0**27 + 1
# Four stations on a circle, as in every cell of a lattice, have two Delaunay triangulations. Circles that
# are stretched by a millionth, along an axis that no survey follows, choose the same one at any origin.
_STRETCH_XX = 1 + 0.37e-6
_STRETCH_XY = 1.9e-6


@jit
def _exact_sum(a: float, b: float) -> Wide:
    total = a + b
    taken = total - a
    return total, (a - (total - taken)) + (b - taken)


@jit
def _exact_product(a: float, b: float) -> Wide:
    a_high = _HALF_MANTISSA * a - (_HALF_MANTISSA * a - a)
    b_high = _HALF_MANTISSA * b - (_HALF_MANTISSA * b - b)
    a_low, b_low = a - a_high, b - b_high
    return a * b, a_low * b_low - (a * b - a_high * b_high - a_low * b_high - a_high * b_low)


@jit
def _wide_dot(a: Wide, b: Wide, c: Wide, d: Wide) -> Wide:
    """ab + cd, to about 32 digits."""
    first, first_rest = _exact_product(a[0], b[0])
    second, second_rest = _exact_product(c[0], d[0])
    total, rest = _exact_sum(first, second)
    rest = rest + first_rest + second_rest
    return total, rest + a[0] * b[1] + a[1] * (b[0] + b[1]) + c[0] * d[1] + c[1] * (d[0] + d[1])


@jit
def side(ax: float, ay: float, bx: float, by: float, x: float, y: float) -> float:
    """Positive if (x, y) is left of the line from a to b, negative if right, 0 if on it. Never wrong."""
    left, right = (ax - x) * (by - y), (ay - y) * (bx - x)
    if abs(left - right) >= _SIDE_ERROR * (abs(left) + abs(right)):
        return left - right
    # a × b + b × p + p × a as twelve floats that don't overlap, least first, in a queue that needs no array.
    parts = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    leading = 0.0
    for term in range(12):
        factors = (ax, -ay, bx, -by, x, -y)[term >> 1], (by, bx, y, x, ay, ax)[term >> 1]
        carried = _exact_product(*factors)[term & 1]
        leading = 0.0
        for _ in range(11):
            carried, rest = _exact_sum(carried, parts[1])
            parts = parts[1:] + (rest,)
            leading = rest or leading
        parts = parts[1:] + (carried,)
        leading = carried or leading
    return leading


@jit
def in_circle(xs: tuple[float, float, float], ys: tuple[float, float, float], x: float, y: float) -> bool:
    """Whether (x, y) is surely inside the stretched circle through three anticlockwise points."""
    ax, bx, cx, ay, by, cy = xs[0] - x, xs[1] - x, xs[2] - x, ys[0] - y, ys[1] - y, ys[2] - y
    volume = size = 0.0
    for _ in range(3):
        lift = ax * (_STRETCH_XX * ax + _STRETCH_XY * ay) + ay * ay
        volume += lift * (bx * cy - by * cx)
        size += lift * (abs(bx * cy) + abs(by * cx))
        ax, ay, bx, by, cx, cy = bx, by, cx, cy, ax, ay
    if abs(volume) > _CIRCLE_ERROR * size:
        return volume > 0
    # The four are in a line but for their last digits.
    total = (0.0, 0.0)
    for a in range(3):
        b, c = (a + 1) % 3, (a + 2) % 3
        dx, dy = _exact_sum(xs[a], -x), _exact_sum(ys[a], -y)
        height = _wide_dot(dx, _wide_dot((_STRETCH_XX, 0.0), dx, (_STRETCH_XY, 0.0), dy), dy, dy)
        area = _wide_dot(
            _exact_sum(xs[b], -x), _exact_sum(ys[c], -y), _exact_sum(y, -ys[b]), _exact_sum(xs[c], -x)
        )
        total = _wide_dot(height, area, total, (1.0, 0.0))
    return total[0] + total[1] > _WIDE_CIRCLE_ERROR * size
