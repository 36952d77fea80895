"""Delaunay triangulation by inserting one station at a time and flipping edges (Lawson 1977).

Qhull settles ties by round-off, drops near-duplicates, cannot be cancelled, and is ten times slower.
Station i owns the triangles 2i and 2i + 1. Those that stay unused keep `GHOST` for corners and twins.
"""

from __future__ import annotations

import numpy as np

from ...numerics.jit import jit
from ...numerics.morton import curve_codes
from .edges import GHOST, following, preceding, walk
from .predicates import in_circle, side

_CURVE_BITS = 28
_ROUNDS = 8
# A triangle and its three ghosts: the corners, as positions in (a, b, c, GHOST), and the twins.
_SEED_CORNERS = (0, 1, 2, 1, 0, 3, 2, 1, 3, 0, 2, 3)
_SEED_TWINS = (3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4)


def insertion_order(points: np.ndarray) -> np.ndarray:
    """Random rounds, each eight times the last, along a Z-shaped curve: short walks and few flips."""
    rounds = _ROUNDS - np.minimum(np.random.default_rng(0).geometric(7 / 8, len(points)), _ROUNDS)
    return np.argsort(rounds.astype(np.int64) << 2 * _CURVE_BITS | curve_codes(points, _CURVE_BITS))


@jit
def seed_groups(points: np.ndarray, bounds: np.ndarray, corners: np.ndarray, twins: np.ndarray) -> None:
    """Give each group of stations, between two bounds, its first triangle, unless they are in a line."""
    for group in range(len(bounds) - 1):
        a = b = bounds[group]
        for c in range(a + 1, bounds[group + 1]):
            if points[a, 0] == points[b, 0] and points[a, 1] == points[b, 1]:
                b = c
            turn = side(points[a, 0], points[a, 1], points[b, 0], points[b, 1], points[c, 0], points[c, 1])
            if turn != 0:
                stations = (a, b, c, GHOST) if turn > 0 else (b, a, c, GHOST)
                for edge in range(12):
                    corners[6 * a + edge] = stations[_SEED_CORNERS[edge]]
                    twins[6 * a + edge] = 6 * a + _SEED_TWINS[edge]
                break


@jit
def insert_stations(
    points: np.ndarray, seeds: np.ndarray, first: int, stop: int, corners: np.ndarray, twins: np.ndarray
) -> None:
    """Insert each station from `first` to `stop` into the triangulation of its triangle in `seeds`."""
    pending = np.empty(len(points) + 3, np.int64)
    start = seeds[first]
    for station in range(first, stop):
        if station > first and seeds[station] != seeds[station - 1]:
            start = seeds[station]
        if twins[3 * start] == GHOST:
            continue
        x, y = points[station, 0], points[station, 1]
        edge = walk(points, corners, twins, start, x, y)
        start = edge // 3
        touched = 0
        if corners[preceding(edge)] != GHOST:
            for other in range(3 * start, 3 * start + 3):
                a, b = corners[other], corners[following(other)]
                if side(points[a, 0], points[a, 1], points[b, 0], points[b, 1], x, y) == 0:
                    edge = other
                    touched = touched + 1
        # A station on two edges is a corner of the seed triangle, and so is already in the mesh.
        if touched < 2:
            pending[0], pending[1], pending[2] = 2 * station + 1, 2 * station, start
            _split(corners, twins, edge, station)
            _flip_around(points, corners, twins, pending, station, touched == 1)


@jit
def _split(corners: np.ndarray, twins: np.ndarray, edge: int, station: int) -> None:
    """Cut the triangle of `edge` in three. Each part's first edge is the outer one."""
    second, third = following(edge), preceding(edge)
    parts = (edge - edge % 3, 6 * station, 6 * station + 3)
    stations = (corners[edge], corners[second], corners[third])
    outer = (twins[edge], twins[second], twins[third])
    for index in range(3):
        part = parts[index]
        after = parts[(index + 1) % 3]
        corners[part], corners[part + 1] = stations[index], stations[(index + 1) % 3]
        corners[part + 2] = station
        twins[part], twins[outer[index]] = outer[index], part
        twins[part + 1], twins[after + 2] = after + 2, part + 1


@jit
def _flip_around(
    points: np.ndarray, corners: np.ndarray, twins: np.ndarray, pending: np.ndarray, station: int, flat: bool
) -> None:
    """Flip the edges that face a new station until every circle is empty and the hull is convex.

    `pending` holds its three triangles. `flat` says that the last has no area, so its edge must go.
    """
    x, y = points[station, 0], points[station, 1]
    count = 3
    while count:
        count -= 1
        edge = 3 * pending[count]
        twin = np.int64(twins[edge])
        a, b = corners[edge], corners[edge + 1]
        far = corners[preceding(twin)]
        if flat or far == GHOST:
            flip = flat
            flat = False
        elif a == GHOST:
            flip = side(points[far, 0], points[far, 1], points[b, 0], points[b, 1], x, y) > 0
        elif b == GHOST:
            flip = side(points[a, 0], points[a, 1], points[far, 0], points[far, 1], x, y) > 0
        else:
            xs = (points[b, 0], points[a, 0], points[far, 0])
            ys = (points[b, 1], points[a, 1], points[far, 1])
            flip = in_circle(xs, ys, x, y)
        if flip:
            other = twin - twin % 3
            beside_a, beside_b = twins[following(twin)], twins[preceding(twin)]
            spoke = twins[edge + 1]
            corners[edge + 1] = far
            corners[other], corners[other + 1], corners[other + 2] = far, b, station
            twins[edge], twins[beside_a] = beside_a, edge
            twins[other], twins[beside_b] = beside_b, other
            twins[other + 1], twins[spoke] = spoke, other + 1
            twins[edge + 1], twins[other + 2] = other + 2, edge + 1
            pending[count + 1] = other // 3
            count += 2
