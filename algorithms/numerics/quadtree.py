"""The quadtree behind `farfield.py`: each box passes its far field on to its four quarters.

Each box holds, at Chebyshev nodes, the sum over the points that are far from it. It adds further points only
if the last Chebyshev coefficients of their sum are within the tolerance, so large weights, narrow kernels
and steep powers cost time and never accuracy. Points that no box has added are summed exactly in the leaves.
"""

from __future__ import annotations

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from .jit import jit
from .radial import add_terms, make_scratch

ORDER = 12
# Places that are summed at once; a leaf of a grid has this many cells.
BATCH = 256
LEAF = 16

_NODES = -np.cos(np.pi * np.arange(ORDER) / (ORDER - 1))
_TO_COEFFICIENTS = np.ascontiguousarray(np.linalg.inv(chebvander(_NODES, ORDER - 1)).T)


def _resampler(targets: np.ndarray) -> np.ndarray:
    """(ORDER, targets), from values at the nodes to values at the targets."""
    return _TO_COEFFICIENTS @ chebvander(targets, ORDER - 1).T


_TO_HALVES = np.stack([_resampler((_NODES - 1) / 2), _resampler((_NODES + 1) / 2)])
_TO_CELLS = _resampler((2 * np.arange(LEAF) + 1) / LEAF - 1)
# What `descend` takes as its `operators`.
OPERATORS = (_NODES, _TO_COEFFICIENTS, _TO_HALVES, _TO_CELLS)


@jit
def descend(
    terms: tuple,
    control: tuple,
    operators: tuple,
    square: np.ndarray,
    occupied: np.ndarray,
    starts: np.ndarray | None,
    x: np.ndarray,
    y: np.ndarray,
    out: np.ndarray,
) -> None:
    """Fill (columns, places) `out` with the sums of `terms`, which is (table, metric, points, weights).

    `square` is (west, north, side). Box 1 is the whole, and box i has the quarters 4i to 4i + 3, row by row;
    only the `occupied` ones are visited. With no `starts`, the places are the cells of the axes `x` and `y`.
    Otherwise `x` and `y` are sorted by leaf, and `starts` says where each leaf's places begin.
    """
    nodes, to_coefficients, to_halves, to_cells = operators
    points = terms[2]
    columns = len(out)
    leaves = len(occupied) // 2
    depth = 0
    while 4**depth < leaves:
        depth += 1
    # Level 0 stands above the whole square, with no field and every point still near.
    fields = np.zeros((depth + 2, columns, ORDER, ORDER))
    near = np.full(depth + 2, len(points))
    rows = np.arange(len(points))
    stack = np.empty((3 * depth + 1, 4), np.int64)
    work = np.zeros((3, BATCH)), np.empty((columns, BATCH)), make_scratch(BATCH), np.empty((ORDER, LEAF))
    stack[0, 0], stack[0, 1], stack[0, 2], stack[0, 3] = 1, 1, 0, 0
    waiting = 1
    while waiting:
        waiting -= 1
        box = stack[waiting, 0]
        level = stack[waiting, 1]
        down, across = stack[waiting, 2], stack[waiting, 3]
        half = square[2] / (1 << level)
        centre = square[0] + (2 * across + 1) * half, square[1] - (2 * down + 1) * half
        field = fields[level]
        for column in range(columns):
            _resample(
                fields[level - 1, column], to_halves[down & 1], to_halves[across & 1], work[3], field[column]
            )
        pending = rows[: near[level - 1]]
        near[level] = _add_far_points(
            terms, control, nodes, to_coefficients, centre, half, pending, field, work
        )
        if box < leaves:
            for quarter in range(4):
                if occupied[4 * box + quarter]:
                    stack[waiting, 0], stack[waiting, 1] = 4 * box + quarter, level + 1
                    stack[waiting, 2], stack[waiting, 3] = 2 * down + quarter // 2, 2 * across + quarter % 2
                    waiting += 1
        elif starts is not None:
            span = starts[box - leaves], starts[box - leaves + 1]
            _fill_places(
                terms, rows[: near[level]], field, to_coefficients, centre, half, span, x, y, work, out
            )
        else:
            _fill_cells(
                terms, rows[: near[level]], field, to_cells, down * LEAF, across * LEAF, x, y, work, out
            )


@jit(fast=True)
def _resample(
    values: np.ndarray, down: np.ndarray, across: np.ndarray, halfway: np.ndarray, out: np.ndarray
) -> None:
    """out = downᵀ · values · across."""
    for row in range(ORDER):
        for column in range(across.shape[1]):
            total = 0.0
            for node in range(ORDER):
                total += values[row, node] * across[node, column]
            halfway[row, column] = total
    for row in range(down.shape[1]):
        for column in range(across.shape[1]):
            total = 0.0
            for node in range(ORDER):
                total += down[node, row] * halfway[node, column]
            out[row, column] = total


@jit
def _add_far_points(
    terms: tuple,
    control: tuple,
    nodes: np.ndarray,
    to_coefficients: np.ndarray,
    centre: tuple[float, float],
    half: float,
    rows: np.ndarray,
    field: np.ndarray,
    work: tuple,
) -> int:
    """Add the far `rows` to a box's `field`. Move the rest to the front, and return their number."""
    table, metric, points, weights = terms
    tolerance, relative, separation, corner = control
    places, sums, scratch, _ = work
    radius = half * np.sqrt((abs(metric[0]) + abs(metric[1])) ** 2 + metric[2] ** 2)
    for i in range(ORDER * ORDER):
        places[0, i] = centre[0] + half * nodes[i % ORDER]
        places[1, i] = centre[1] - half * nodes[i // ORDER]
    near = 0
    for _attempt in range(4):
        for i in range(near, len(rows)):
            dx, dy = points[rows[i], 0] - centre[0], points[rows[i], 1] - centre[1]
            r = np.sqrt((metric[0] * dx + metric[1] * dy) ** 2 + (metric[2] * dy) ** 2)
            if r < separation * radius or (corner and abs(r - 1) < radius):
                rows[i], rows[near] = rows[near], rows[i]
                near += 1
        if near == len(rows):
            break
        sums.fill(0.0)
        add_terms(table, metric, points, weights, rows[near:], places, np.int64(ORDER * ORDER), sums, scratch)
        allowed = np.inf if relative else tolerance
        for i in range(ORDER * ORDER if relative else 0):
            allowed = min(allowed, tolerance * (field[0, i // ORDER, i % ORDER] + sums[0, i]))
        if _truncation_error(sums, to_coefficients) <= allowed:
            for column in range(len(sums)):
                for row in range(ORDER):
                    for node in range(ORDER):
                        field[column, row, node] += sums[column, row * ORDER + node]
            return near
        separation *= 1.7
    return len(rows)


@jit(fast=True)
def _truncation_error(sums: np.ndarray, to_coefficients: np.ndarray) -> float:
    """The largest of the last two Chebyshev coefficients along any line of nodes."""
    largest = 0.0
    for column in range(len(sums)):
        for line in range(ORDER):
            for degree in range(ORDER - 2, ORDER):
                along = down = 0.0
                for node in range(ORDER):
                    along += to_coefficients[node, degree] * sums[column, line * ORDER + node]
                    down += to_coefficients[node, degree] * sums[column, node * ORDER + line]
                largest = max(largest, abs(along), abs(down))
    return largest


@jit
def _fill_cells(
    terms: tuple,
    rows: np.ndarray,
    field: np.ndarray,
    to_cells: np.ndarray,
    top: int,
    left: int,
    x: np.ndarray,
    y: np.ndarray,
    work: tuple,
    out: np.ndarray,
) -> None:
    """A leaf's cells: its field, and the near `rows` exactly."""
    places, sums, scratch, halfway = work
    height, width = min(LEAF, len(y) - top), min(LEAF, len(x) - left)
    for column in range(len(out)):
        _resample(field[column], to_cells, to_cells, halfway, sums[column].reshape(LEAF, LEAF))
    for row in range(height):
        for cell in range(width):
            places[0, row * LEAF + cell], places[1, row * LEAF + cell] = x[left + cell], y[top + row]
    add_terms(terms[0], terms[1], terms[2], terms[3], rows, places, height * LEAF, sums, scratch)
    for column in range(len(out)):
        for row in range(height):
            for cell in range(width):
                out[column, (top + row) * len(x) + left + cell] = sums[column, row * LEAF + cell]


@jit(fast=True)
def _fill_places(
    terms: tuple,
    rows: np.ndarray,
    field: np.ndarray,
    to_coefficients: np.ndarray,
    centre: tuple[float, float],
    half: float,
    span: tuple[int, int],
    x: np.ndarray,
    y: np.ndarray,
    work: tuple,
    out: np.ndarray,
) -> None:
    """A leaf's scattered places: its field as a Chebyshev series, and the near `rows` exactly."""
    places, sums, scratch, halfway = work
    series = np.empty((ORDER, ORDER))
    across, down = np.ones((ORDER, BATCH)), np.ones((ORDER, BATCH))
    for start in range(span[0], span[1], BATCH):
        count = min(BATCH, span[1] - start)
        for i in range(count):
            places[0, i], places[1, i] = x[start + i], y[start + i]
            across[1, i] = (x[start + i] - centre[0]) / half
            down[1, i] = (centre[1] - y[start + i]) / half
        for degree in range(2, ORDER):
            for i in range(count):
                across[degree, i] = 2 * across[1, i] * across[degree - 1, i] - across[degree - 2, i]
                down[degree, i] = 2 * down[1, i] * down[degree - 1, i] - down[degree - 2, i]
        sums.fill(0.0)
        for column in range(len(out)):
            _resample(field[column], to_coefficients, to_coefficients, halfway, series)
            for row in range(ORDER):
                for i in range(count):
                    total = 0.0
                    for degree in range(ORDER):
                        total += series[row, degree] * across[degree, i]
                    sums[column, i] += total * down[row, i]
        add_terms(terms[0], terms[1], terms[2], terms[3], rows, places, count, sums, scratch)
        for column in range(len(out)):
            for i in range(count):
                out[column, start + i] = sums[column, i]
