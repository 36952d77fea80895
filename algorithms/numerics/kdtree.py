"""A balanced k-d tree in plain arrays, so that kernels can search it. Most callers want `neighbours.py`."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.monitor import checkpoint
from .jit import jit

# A search keeps at most one waiting node for each level.
STACK_SIZE = 64


class Tree(NamedTuple):
    """Node 1 is the root, and node i has children 2i and 2i + 1. The leaves are the upper half of the nodes.

    Hot inner kernels take the three arrays separately, since passing a tuple costs reference counting.
    """

    # (n, 3) in leaf order, with z = 0 in a plane.
    coordinates: np.ndarray
    # Each row's original index.
    order: np.ndarray
    # (nodes, 6): each node's lowest x, y, z, then its highest.
    boxes: np.ndarray


def in_space(points: np.ndarray) -> np.ndarray:
    """A fresh (n, 3) copy of (n, 2) or (n, 3) points. Of more axes, neighbours go by the first three."""
    padded = np.zeros((len(points), 3))
    padded[:, : points.shape[1]] = points[:, :3]
    return padded


def build_tree(points: np.ndarray, leaf_size: int = 12) -> Tree:
    """The tree of one or more finite points, with at most `leaf_size` (2 or more) in each leaf."""
    leaves = 1 << ((len(points) - 1) // leaf_size).bit_length()
    tree = Tree(in_space(points), np.arange(len(points), dtype=np.int64), np.zeros((2 * leaves, 6)))
    (_split_all if _split_all.preferred else _split_by_level)(*tree)
    return tree


def leaf_starts(count: int, boxes: np.ndarray) -> np.ndarray:
    """The first row of each leaf of a tree of `count` points, and then `count`."""
    leaves = len(boxes) // 2
    return np.arange(leaves + 1, dtype=np.int64) * count // leaves


def _split_by_level(coordinates: np.ndarray, order: np.ndarray, boxes: np.ndarray) -> None:
    """The plain form of `_split_all`, with a row for each node of a level."""
    count, level = len(order), 1
    while True:
        checkpoint()
        starts = np.arange(level + 1, dtype=np.int64) * count // level
        low, high = (end.reduceat(coordinates, starts[:-1]) for end in (np.minimum, np.maximum))
        boxes[level : 2 * level] = np.hstack([low, high])
        if 2 * level == len(boxes):
            return
        rows = starts[:-1, None] + np.arange(np.diff(starts).max())
        longest = (high - low).argmax(axis=1)[:, None]
        # A node that is one point short is filled up with a last one, which is then dropped.
        keys = np.where(rows < starts[1:, None], coordinates[np.minimum(rows, count - 1), longest], np.inf)
        middles = np.arange(1, 2 * level, 2, dtype=np.int64) * count // (2 * level) - starts[:-1]
        rows = starts[:-1, None] + np.argpartition(keys, np.unique(middles), axis=1)
        rows = rows[rows < starts[1:, None]]
        coordinates[:], order[:] = coordinates[rows], order[rows]
        level *= 2


@jit
def _split_all(coordinates: np.ndarray, order: np.ndarray, boxes: np.ndarray) -> None:
    """Bound each node, and halve it across its longest side."""
    count = len(order)
    level = 1
    for node in range(1, len(boxes)):
        if node == 2 * level:
            level *= 2
        start, stop = (node - level) * count // level, (node - level + 1) * count // level
        longest = np.int64(0)  # A plain 0 would compile `_partition` once more, for that literal.
        for axis in range(3):
            low = high = coordinates[start, axis]
            for row in range(start, stop):
                low, high = min(low, coordinates[row, axis]), max(high, coordinates[row, axis])
            boxes[node, axis], boxes[node, axis + 3] = low, high
            if high - low > boxes[node, longest + 3] - boxes[node, longest]:
                longest = np.int64(axis)
        if 2 * node < len(boxes):
            middle = (2 * (node - level) + 1) * count // (2 * level)
            _partition(coordinates, order, longest, start, stop - 1, middle)


@jit
def _partition(
    coordinates: np.ndarray, order: np.ndarray, axis: np.int64, first: int, last: int, middle: int
) -> None:
    """Hoare's selection: rows before `middle` end up no higher on `axis` than those from it on."""
    state = last
    while first < last:
        # A scrambled pivot, because rows often come sorted or in a sawtooth.
        state = (state * 1103515245 + 12345) & 0x7FFFFFFF
        pivot = coordinates[first + state % (last - first + 1), axis]
        up, down = first, last
        while up <= down:
            while coordinates[up, axis] < pivot:
                up += 1
            while coordinates[down, axis] > pivot:
                down -= 1
            if up <= down:
                for each in range(3):
                    kept = coordinates[up, each]
                    coordinates[up, each] = coordinates[down, each]
                    coordinates[down, each] = kept
                order[up], order[down] = order[down], order[up]
                up, down = up + 1, down - 1
        if down < middle:
            first = up
        if middle < up:
            last = down


@jit(inline=True)
def squared_distance(points: np.ndarray, row: int, x: float, y: float, z: float) -> float:
    """The squared distance from a row of (n, 3) points to a place."""
    dx, dy, dz = points[row, 0] - x, points[row, 1] - y, points[row, 2] - z
    return dx * dx + dy * dy + dz * dz


@jit(inline=True)
def squared_gap(boxes: np.ndarray, node: int, x: float, y: float, z: float) -> float:
    """The squared distance from a node's box to a place; 0 inside."""
    dx = max(boxes[node, 0] - x, x - boxes[node, 3], 0.0)
    dy = max(boxes[node, 1] - y, y - boxes[node, 4], 0.0)
    dz = max(boxes[node, 2] - z, z - boxes[node, 5], 0.0)
    return dx * dx + dy * dy + dz * dz


@jit
def search_tree(
    coordinates: np.ndarray,
    order: np.ndarray,
    boxes: np.ndarray,
    x: float,
    y: float,
    z: float,
    found: np.ndarray,
    squares: np.ndarray,
    stack: np.ndarray,
) -> None:
    """Fill `found` with the tree's rows nearest to a place, nearest first, and `squares` with their r².

    On entry `found` holds distinct rows, such as the last search's: the nearer they are, the quicker this is.
    Ties go to the lowest original index, `order[row]`. `stack` is int64 scratch of `STACK_SIZE`.
    """
    wanted = len(found)
    leaves = len(boxes) // 2
    count = len(order)
    # No point further than this can be among the nearest.
    squared_radius = 0.0
    for row in found:
        squared_radius = max(squared_radius, squared_distance(coordinates, row, x, y, z))
    held = 0
    waiting = 1
    stack[0] = 1
    while waiting:
        waiting -= 1
        node = stack[waiting]
        gap = squared_gap(boxes, node, x, y, z)
        while gap <= squared_radius and node < leaves:
            left, right = squared_gap(boxes, 2 * node, x, y, z), squared_gap(boxes, 2 * node + 1, x, y, z)
            node = 2 * node + (right < left)
            gap = min(left, right)
            stack[waiting] = node ^ 1
            waiting += max(left, right) <= squared_radius
        if gap > squared_radius:
            continue
        for row in range((node - leaves) * count // leaves, (node - leaves + 1) * count // leaves):
            square = squared_distance(coordinates, row, x, y, z)
            if square > squared_radius or (
                held == wanted and square == squared_radius and order[row] > order[found[-1]]
            ):
                continue
            held = min(held + 1, wanted)
            place = held - 1
            while place and (
                squares[place - 1] > square
                or (squares[place - 1] == square and order[found[place - 1]] > order[row])
            ):
                squares[place] = squares[place - 1]
                found[place] = found[place - 1]
                place -= 1
            squares[place] = square
            found[place] = row
            if held == wanted:
                squared_radius = squares[wanted - 1]
