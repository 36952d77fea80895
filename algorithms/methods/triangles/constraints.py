"""Forces segments into a Delaunay triangulation by flipping the edges that cross them (Sloan 1993)."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

import numpy as np

from ...base.monitor import checkpoint
from .edges import GHOST
from .mesh import Triangulation, triangulation_of
from .predicates import in_circle, side

Pair = tuple[int, int]


def constrained(mesh: Triangulation, segments: np.ndarray) -> tuple[Triangulation, np.ndarray]:
    """The mesh with these pairs of its points as edges, and which of them an earlier one blocked."""
    editor = _Editor(mesh)
    blocked = np.array([not editor.insert(*pair) for pair in segments.tolist()], bool)
    return triangulation_of(mesh.points, editor.corners, editor.twins, mesh.tolerance), blocked


def _next(edge: int) -> int:
    return edge + 1 if edge % 3 < 2 else edge - 2


class _Editor:
    def __init__(self, mesh: Triangulation) -> None:
        self.corners, self.twins = mesh.corners.copy(), mesh.twins.copy()
        leaving = np.zeros(len(mesh.points), np.int32)
        real = np.flatnonzero(self.corners != GHOST)
        leaving[self.corners[real]] = real
        # Python reads a memory view several times faster than an array.
        self._corners, self._twins, self._leaving = self.corners.data, self.twins.data, leaving.data
        self._x, self._y = (np.ascontiguousarray(axis).data for axis in mesh.points.T)
        self._fixed: set[frozenset[int]] = set()

    def insert(self, start: int, end: int) -> bool:
        checkpoint()
        while start != end:
            crossing, stop = self._crossing(start, end)
            if any(frozenset(pair) in self._fixed for pair in crossing):
                return False
            self._fixed.add(frozenset((start, stop)))
            self._restore(self._clear(deque(crossing), start, stop))
            start = stop
        return True

    def _crossing(self, start: int, end: int) -> tuple[list[Pair], int]:
        """The edges on the way from `start` up to the first point on the segment, and that point."""
        corners, x, y = self._corners, self._x, self._y
        for edge in self._around(start):
            right, left = corners[_next(edge)], corners[_next(_next(edge))]
            if right == GHOST:
                continue
            turn = self._side(start, end, right)
            ahead = (x[right] - x[start]) * (x[end] - x[start]) + (y[right] - y[start]) * (y[end] - y[start])
            if turn == 0 and ahead > 0:
                return [], right
            if turn < 0 and left != GHOST and self._side(start, end, left) > 0:
                break
        crossing, edge = [], _next(edge)
        while True:
            crossing.append((corners[edge], corners[_next(edge)]))
            twin = self._twins[edge]
            apex = corners[_next(_next(twin))]
            if (turn := self._side(start, end, apex)) == 0:
                return crossing, apex
            edge = _next(twin) if turn > 0 else _next(_next(twin))

    def _clear(self, crossing: deque[Pair], start: int, end: int) -> list[Pair]:
        """Flip until nothing crosses the segment, and return the new edges."""
        new = []
        while crossing:
            first, second = crossing.popleft()
            edge, left, right = self._quadrilateral(first, second)
            if self._side(left, right, first) * self._side(left, right, second) >= 0:
                crossing.append((first, second))
                continue
            self._flip(edge)
            if self._side(start, end, left) * self._side(start, end, right) < 0:
                crossing.append((left, right))
            else:
                new.append((left, right))
        return new

    def _restore(self, edges: list[Pair]) -> None:
        """Flip the new edges until each is Delaunay again, but for those that are fixed."""
        changed = True
        while changed:
            changed = False
            for number, pair in enumerate(edges):
                if frozenset(pair) in self._fixed:
                    continue
                edge, left, right = self._quadrilateral(*pair)
                xs, ys = (tuple(axis[point] for point in (*pair, left)) for axis in (self._x, self._y))
                if in_circle.interpreted(xs, ys, self._x[right], self._y[right]):
                    self._flip(edge)
                    edges[number], changed = (left, right), True

    def _around(self, point: int) -> Iterator[int]:
        first = edge = self._leaving[point]
        while True:
            yield edge
            if (edge := _next(self._twins[edge])) == first:
                return

    def _quadrilateral(self, first: int, second: int) -> tuple[int, int, int]:
        """The half-edge between two points, and the corners to its left and to its right."""
        corners = self._corners
        edge = next(edge for edge in self._around(first) if corners[_next(edge)] == second)
        return edge, corners[_next(_next(edge))], corners[_next(_next(self._twins[edge]))]

    def _flip(self, edge: int) -> None:
        """Each half-edge round the quadrilateral takes the place of the one before it."""
        corners, twins = self._corners, self._twins
        twin = twins[edge]
        rim = (_next(edge), _next(_next(edge)), _next(twin), _next(_next(twin)))
        starts, outer = [corners[each] for each in rim], [twins[each] for each in rim]
        corners[edge], corners[twin] = starts[3], starts[1]
        for number, each in enumerate(rim):
            corners[each], twins[each] = starts[number - 3], outer[number - 3]
            twins[twins[each]] = self._leaving[corners[each]] = each

    def _side(self, start: int, end: int, point: int) -> float:
        x, y = self._x, self._y
        return side.interpreted(x[start], y[start], x[end], y[end], x[point], y[point])
