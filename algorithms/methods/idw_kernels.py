"""Shepard's weighted mean Σ wₖ fₖ / Σ wₖ for blocks of places, where w = φ(r / scale) comes from a table."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.monitor import checkpoint
from ..numerics.blocks import Shortlists, choose
from ..numerics.grouping import listed
from ..numerics.jit import jit
from ..numerics.kdtree import STACK_SIZE, Tree
from ..numerics.neighbours import Neighbours
from ..numerics.parallel import chunks
from ..numerics.radial import apply_table, make_scratch, read_table

_BLOCKS_PER_SEARCH = 4
_POINTS_PER_STEP = 256


class Weighting(NamedTuple):
    """w = φ(r / scale) for the points with `floor` < r² ≤ `ceiling`, and 0 for the others."""

    # Of φ, from `radial.tabulate`, or `radial.INVERSE_SQUARE`.
    table: np.ndarray
    scale: float
    # 0 leaves out a station at the place itself, and −1 keeps it.
    floor: float
    # The search radius, squared.
    ceiling: float


def plain_mean_within(
    weighting: Weighting, index: Neighbours, values: np.ndarray, places: np.ndarray, out: np.ndarray
) -> None:
    """The plain form of `mean_within`."""
    from scipy.spatial.distance import cdist

    for part in chunks(len(places), _BLOCKS_PER_SEARCH) if len(places) else ():
        own = listed(places[part])
        reach = np.sqrt(weighting.ceiling) + np.linalg.norm(own - own[0], axis=1).max()
        near = np.array(index.plain_tree.query_ball_point(own[0], reach * (1 + 1e-9)), np.intp)
        sums = np.zeros((2, len(own)))
        for step in chunks(len(near), _POINTS_PER_STEP):
            checkpoint()
            squares = cdist(index.points[near[step]], own, "sqeuclidean")
            weights = read_table(weighting.table, squares / weighting.scale**2)
            weights *= (squares > weighting.floor) & (squares <= weighting.ceiling)
            sums += weights.sum(axis=0), values[near[step]] @ weights
        with np.errstate(invalid="ignore"):
            out[part] = (sums[1] / sums[0]).reshape(-1, out.shape[1])


@jit(fast=True)
def _add_members(
    weighting: Weighting,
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
    block_size = len(weights)
    inverse_square_scale = 1 / scale**2
    tabulated = len(table) > 0
    for i in range(len(members)):
        for place in range(block_size):
            square = squares[i, place] * inverse_square_scale
            weights[place] = square if tabulated else 1 / (square + 1e-200)
        if tabulated:
            apply_table(table, weights, block_size, offsets)
        value = values[members[i]]
        for place in range(block_size):
            counted = (squares[i, place] > floor) & (squares[i, place] <= ceiling)
            weight = weights[place] * (chosen[i, place] if counted else 0.0)
            sums[0, place] += weight
            sums[1, place] += weight * value


@jit
def mean_of_nearest(
    weighting: Weighting,
    points: np.ndarray,
    values: np.ndarray,
    lists: Shortlists,
    wanted: int,
    places: np.ndarray,
    out: np.ndarray,
) -> None:
    """The mean of the `wanted` nearest points. NaN where none has weight, or the block has no shortlist."""
    members, shared, counts = lists
    block_size = places.shape[2]
    squares = np.empty((members.shape[1], block_size))
    chosen = np.empty((members.shape[1], block_size))
    sums = np.empty((2, block_size))
    scratch = make_scratch(block_size)
    for block in range(len(places)):
        shortlist = members[block, : counts[block]]
        choose(points, shortlist, shared[block], wanted, places[block], squares, chosen)
        sums.fill(0.0)
        _add_members(weighting, values, shortlist, squares, chosen, scratch, sums)
        for place in range(block_size):
            out[block, place] = sums[1, place] / sums[0, place]


@jit
def mean_within(
    weighting: Weighting,
    tree: Tree,
    values: np.ndarray,
    bounds: np.ndarray,
    places: np.ndarray,
    out: np.ndarray,
) -> None:
    """The mean of all points within the search radius. NaN where there is none."""
    coordinates, order, boxes = tree
    block_size = places.shape[2]
    leaves = len(boxes) // 2
    total = len(order)
    squares = np.empty((total // leaves + 1, block_size))
    chosen = np.ones((total // leaves + 1, block_size))
    sums = np.empty((2, block_size))
    scratch = make_scratch(block_size)
    stack = np.empty(STACK_SIZE, np.int64)
    for block in range(len(places)):
        sums.fill(0.0)
        stack[0] = 1
        waiting = 1
        while waiting:
            waiting -= 1
            node = stack[waiting]
            gap = 0.0
            for axis in range(3):
                before = boxes[node, axis] - bounds[block, axis + 3]
                gap += max(before, bounds[block, axis] - boxes[node, axis + 3], 0.0) ** 2
            if gap > weighting.ceiling:
                continue
            if node < leaves:
                stack[waiting], stack[waiting + 1] = 2 * node, 2 * node + 1
                waiting += 2
                continue
            start, stop = (node - leaves) * total // leaves, (node - leaves + 1) * total // leaves
            for row in range(start, stop):
                x, y, z = coordinates[row, 0], coordinates[row, 1], coordinates[row, 2]
                for place in range(block_size):
                    dx, dy = x - places[block, 0, place], y - places[block, 1, place]
                    squares[row - start, place] = dx * dx + dy * dy + (z - places[block, 2, place]) ** 2
            _add_members(weighting, values, order[start:stop], squares, chosen, scratch, sums)
        for place in range(block_size):
            out[block, place] = sums[1, place] / sums[0, place]
