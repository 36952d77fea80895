"""Which triangle holds a site, when the hull's edge is only known to within round-off.

Stations along a straight edge of the hull make flat triangles, or none, as their last digits fall. Those are
never used: a site in one, or outside the hull by round-off, belongs to the solid triangle next to it.
"""

from __future__ import annotations

import math

import numpy as np

from ...numerics.jit import jit
from .edges import GHOST, following, preceding, walk

OUTSIDE = -1
# Nothing wider than this share of its edge's length is put down to round-off.
_WIDEST_MARGIN = 1e-6


@jit
def _beside(
    points: np.ndarray, a: int, b: int, x: float, y: float, tolerance: float
) -> tuple[float, float, float, float]:
    """How far (x, y) is past a, past b, and left of the line from a to b; and the round-off margin there."""
    dx, dy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    x, y = x - points[a, 0], y - points[a, 1]
    length = math.sqrt(dx * dx + dy * dy)
    along = (x * dx + y * dy) / length
    return along, along - length, (dx * y - dy * x) / length, min(tolerance, _WIDEST_MARGIN * length)


@jit
def flat_bases(points: np.ndarray, corners: np.ndarray, twins: np.ndarray, tolerance: float) -> np.ndarray:
    """For each triangle, its outer half-edge if it is a flat one along the hull, else `OUTSIDE`."""
    bases = np.empty(len(corners) // 3, np.int32)
    pending = np.empty(len(corners), np.int64)
    count = 0
    for edge in range(len(corners)):
        bases[edge // 3] = OUTSIDE
        if corners[edge] == GHOST and twins[edge] != GHOST:
            pending[count] = twins[following(edge)]
            count += 1
    while count:
        count -= 1
        edge = pending[count]
        apex = corners[preceding(edge)]
        if apex == GHOST or bases[edge // 3] != OUTSIDE:
            continue
        past_a, past_b, height, margin = _beside(
            points, corners[edge], corners[following(edge)], points[apex, 0], points[apex, 1], tolerance
        )
        if height <= margin and past_b < 0 < past_a:
            bases[edge // 3] = edge
            pending[count], pending[count + 1] = twins[following(edge)], twins[preceding(edge)]
            count += 2
    return bases


@jit
def locate(
    points: np.ndarray,
    corners: np.ndarray,
    twins: np.ndarray,
    bases: np.ndarray,
    tolerance: float,
    sites: np.ndarray,
    starts: np.ndarray,
    near: float,
) -> np.ndarray:
    """Each site's solid triangle, or `OUTSIDE`. A site `near` the last one is sought from there."""
    found = np.empty(len(sites), np.int64)
    triangle = 0
    x, y = math.inf, math.inf
    ax = ay = bx = by = cx = cy = 0.0
    for index in range(len(sites)):
        jump = abs(sites[index, 0] - x) + abs(sites[index, 1] - y)
        x, y = sites[index, 0], sites[index, 1]
        # Most cells are in the solid triangle of the cell before.
        if (
            (ax - x) * (by - y) > (ay - y) * (bx - x)
            and (bx - x) * (cy - y) > (by - y) * (cx - x)
            and (cx - x) * (ay - y) > (cy - y) * (ax - x)
        ):
            found[index] = triangle
            continue
        edge = walk(points, corners, twins, triangle if jump < near else starts[index], x, y)
        found[index] = triangle = edge // 3
        a, b, c = corners[edge], corners[following(edge)], corners[preceding(edge)]
        if c != GHOST and bases[triangle] == OUTSIDE:
            ax, ay, bx, by, cx, cy = (
                points[a, 0],
                points[a, 1],
                points[b, 0],
                points[b, 1],
                points[c, 0],
                points[c, 1],
            )
            continue
        ax = ay = bx = by = cx = cy = 0.0
        if c == GHOST:
            found[index] = _touched_triangle(points, corners, twins, edge, x, y, tolerance)
        while found[index] != OUTSIDE and bases[found[index]] != OUTSIDE:
            base = np.int64(bases[found[index]])
            apex = corners[preceding(base)]
            end = corners[following(base)]
            past_apex = _beside(points, apex, end, x, y, tolerance)[0]
            edge = twins[following(base) if past_apex > 0 else preceding(base)]
            # A spike that is flat from both sides holds nothing solid.
            inward = corners[preceding(edge)] != GHOST and (
                bases[edge // 3] == OUTSIDE or bases[edge // 3] == edge
            )
            found[index] = edge // 3 if inward else OUTSIDE
    return found


@jit
def _touched_triangle(
    points: np.ndarray,
    corners: np.ndarray,
    twins: np.ndarray,
    edge: int,
    x: float,
    y: float,
    tolerance: float,
) -> int:
    """The triangle whose hull edge is within round-off of (x, y), sought from a ghost's edge onwards."""
    direction = 0
    while True:
        past_a, past_b, height, margin = _beside(
            points, corners[edge], corners[following(edge)], x, y, tolerance
        )
        if abs(height) > tolerance:
            return OUTSIDE
        if past_a < -margin and direction <= 0:
            edge = preceding(np.int64(twins[preceding(edge)]))
            direction = -1
        elif past_b > margin and direction >= 0:
            edge = following(np.int64(twins[following(edge)]))
            direction = 1
        else:
            return twins[edge] // 3 if max(-past_a, past_b, height) <= margin else OUTSIDE


@jit
def barycentric(
    points: np.ndarray, corners: np.ndarray, triangle: int, x: float, y: float
) -> tuple[float, float, float]:
    """The shares of a triangle's corners in (x, y): exactly 1, 0 and 0 at a corner."""
    a, b, c = corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]
    ax, ay, bx, by = points[a, 0] - x, points[a, 1] - y, points[b, 0] - x, points[b, 1] - y
    cx, cy = points[c, 0] - x, points[c, 1] - y
    area_a, area_b, area_c = bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx
    whole = area_a + area_b + area_c
    return area_a / whole, area_b / whole, area_c / whole
