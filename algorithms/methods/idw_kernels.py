"""Shepard's weighted mean Σ wₖ fₖ / Σ wₖ for blocks of places, where w = φ(r / scale) comes from a table."""

from __future__ import annotations

import numpy as np

from ..numerics.blocks import choose
from ..numerics.jit import jit
from ..numerics.kdtree import STACK_SIZE
from ..numerics.radial import apply_table, make_scratch


@jit(fast=True)
def _add_members(
    weighting: tuple,
    values: np.ndarray,
    members: np.ndarray,
    squares: np.ndarray,
    chosen: np.ndarray,
    scratch: tuple,
    sums: np.ndarray,
) -> None:
    """Add w and w·f to `sums`, for the chosen members whose r² is above `floor` and at most `ceiling`."""
    table, scale, floor, ceiling = weighting
    weights, offsets = scratch
    lanes, shrink, tabulated = len(weights), 1 / scale**2, len(table) > 0
    for i in range(len(members)):
        for lane in range(lanes):
            square = squares[i, lane] * shrink
            weights[lane] = square if tabulated else 1 / (square + 1e-200)
        if tabulated:
            apply_table(table, weights, lanes, offsets)
        value = values[members[i]]
        for lane in range(lanes):
            counted = (squares[i, lane] > floor) & (squares[i, lane] <= ceiling)
            weight = weights[lane] * (chosen[i, lane] if counted else 0.0)
            sums[0, lane] += weight
            sums[1, lane] += weight * value


@jit
def mean_of_nearest(
    weighting: tuple,
    points: np.ndarray,
    values: np.ndarray,
    members: np.ndarray,
    shared: np.ndarray,
    counts: np.ndarray,
    wanted: int,
    places: np.ndarray,
    out: np.ndarray,
) -> None:
    """Over the `wanted` nearest, from `Shortlists`. NaN where none counts, or the block has no list."""
    lanes = places.shape[2]
    squares, chosen = np.empty((members.shape[1], lanes)), np.empty((members.shape[1], lanes))
    sums, scratch = np.empty((2, lanes)), make_scratch(lanes)
    for block in range(len(places)):
        listed = members[block, : counts[block]]
        choose(points, listed, shared[block], wanted, places[block], squares, chosen)
        sums.fill(0.0)
        _add_members(weighting, values, listed, squares, chosen, scratch, sums)
        for lane in range(lanes):
            out[block, lane] = sums[1, lane] / sums[0, lane]


@jit
def mean_within(
    weighting: tuple,
    coordinates: np.ndarray,
    order: np.ndarray,
    boxes: np.ndarray,
    values: np.ndarray,
    bounds: np.ndarray,
    places: np.ndarray,
    out: np.ndarray,
) -> None:
    """Over every point of a k-d tree that is within reach. NaN where there is none."""
    lanes, leaves, total = places.shape[2], len(boxes) // 2, len(order)
    squares, chosen = np.empty((total // leaves + 1, lanes)), np.ones((total // leaves + 1, lanes))
    sums, scratch, stack = np.empty((2, lanes)), make_scratch(lanes), np.empty(STACK_SIZE, np.int64)
    for block in range(len(places)):
        sums.fill(0.0)
        stack[0], waiting = 1, 1
        while waiting:
            waiting -= 1
            node, gap = stack[waiting], 0.0
            for axis in range(3):
                before = boxes[node, axis] - bounds[block, axis + 3]
                gap += max(before, bounds[block, axis] - boxes[node, axis + 3], 0.0) ** 2
            if gap > weighting[3]:
                continue
            if node < leaves:
                stack[waiting], stack[waiting + 1] = 2 * node, 2 * node + 1
                waiting += 2
                continue
            start, stop = (node - leaves) * total // leaves, (node - leaves + 1) * total // leaves
            for row in range(start, stop):
                x, y, z = coordinates[row, 0], coordinates[row, 1], coordinates[row, 2]
                for lane in range(lanes):
                    dx, dy = x - places[block, 0, lane], y - places[block, 1, lane]
                    squares[row - start, lane] = dx * dx + dy * dy + (z - places[block, 2, lane]) ** 2
            _add_members(weighting, values, order[start:stop], squares, chosen, scratch, sums)
        for lane in range(lanes):
            out[block, lane] = sums[1, lane] / sums[0, lane]
