"""Nearest neighbours of a block of places: one search for the block, then a choice for each place.

r²ᵢ − r²ⱼ is linear in the place, so a point that is nearer than another at every corner of a box is nearer
throughout it. That keeps the lists short even far from a dense cluster.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .jit import jit
from .kdtree import STACK_SIZE, Tree, search_tree, squared_distance, squared_gap

BLOCK = 8
# The most places in a block.
LANES = BLOCK * BLOCK
# Distances that differ by less than this share may be round-off, so each place compares them itself.
_SLACK = 1e-12


class Shortlists(NamedTuple):
    """For each block, the points that can be among the k nearest of a place in it.

    `members[b, :shared[b]]` are among them everywhere in block b. `members[b, shared[b]:counts[b]]` are among
    them for some places only, and are in rising order of index; `choose` decides for each place.
    `counts[b]` is 0 where a block spans too many points to gain from a list: search for each place there.
    """

    members: np.ndarray
    shared: np.ndarray
    counts: np.ndarray


@jit
def shortlist_blocks(tree: Tree, bounds: np.ndarray, wanted: int, lists: Shortlists) -> None:
    """Fill in `lists` with the candidates for the `wanted` nearest points of each box in `bounds`."""
    coordinates, order, boxes = tree
    members, shared, counts = lists
    room = 2 * members.shape[1]
    found = np.arange(wanted)
    squares = np.empty(wanted)
    stack = np.empty(STACK_SIZE, np.int64)
    corners = np.empty((8, 4))
    rows = np.empty(room, np.int64)
    terms = np.empty((4, room))
    for block in range(len(bounds)):
        box = bounds[block]
        x, y, z = (box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2
        search_tree(coordinates, order, boxes, x, y, z, found, squares, stack)
        count = _gather(coordinates, boxes, box, found, corners, rows, stack)
        shared[block], counts[block] = _sift(
            coordinates, order, box, rows[:count], wanted, terms, members[block]
        )


@jit
def _gather(
    coordinates: np.ndarray,
    boxes: np.ndarray,
    box: np.ndarray,
    found: np.ndarray,
    corners: np.ndarray,
    rows: np.ndarray,
    stack: np.ndarray,
) -> int:
    """Put in `rows` every point that is no further from some corner of `box` than the furthest of `found`.

    Returns their number, or 0 if `rows` cannot hold them all.
    """
    corner_count = 4 if box[2] == box[5] else 8
    for corner in range(corner_count):
        x, y, z = box[3 * (corner & 1)], box[1 + 3 * (corner >> 1 & 1)], box[2 + 3 * (corner >> 2)]
        squared_radius = 0.0
        for row in found:
            squared_radius = max(squared_radius, squared_distance(coordinates, row, x, y, z))
        corners[corner, 0], corners[corner, 1], corners[corner, 2] = x, y, z
        corners[corner, 3] = squared_radius * (1 + _SLACK)
    leaves = len(boxes) // 2
    total = len(coordinates)
    count = 0
    waiting = 1
    stack[0] = 1
    while waiting:
        waiting -= 1
        node = stack[waiting]
        touched = False
        for c in range(corner_count):
            if squared_gap(boxes, node, corners[c, 0], corners[c, 1], corners[c, 2]) <= corners[c, 3]:
                touched = True
                break
        if touched and node < leaves:
            stack[waiting], stack[waiting + 1] = 2 * node, 2 * node + 1
            waiting += 2
        elif touched:
            for row in range((node - leaves) * total // leaves, (node - leaves + 1) * total // leaves):
                if count == len(rows):
                    return 0
                inside = False
                for c in range(corner_count):
                    square = squared_distance(coordinates, row, corners[c, 0], corners[c, 1], corners[c, 2])
                    inside |= square <= corners[c, 3]
                rows[count] = row
                count += inside
    return count


@jit(fast=True)
def _sift(
    coordinates: np.ndarray,
    order: np.ndarray,
    box: np.ndarray,
    rows: np.ndarray,
    wanted: int,
    terms: np.ndarray,
    members: np.ndarray,
) -> tuple[int, int]:
    """Fill `members` with the points that are among the nearest everywhere in `box`, then those that may be.

    Returns the number of the first kind and the total, or (0, 0) if `members` cannot hold them all.
    """
    count = len(rows)
    for i in range(count):
        terms[3, i] = 0.0
        for axis in range(3):
            offset = (coordinates[rows[i], axis] - box[axis]) - (box[axis + 3] - box[axis]) / 2
            terms[axis, i] = offset * (box[axis + 3] - box[axis])
            terms[3, i] += offset * offset
    diagonal = (box[3] - box[0]) ** 2 + (box[4] - box[1]) ** 2 + (box[5] - box[2]) ** 2
    shared = kept = 0
    for i in range(count):
        always_further = always_nearer = 0
        slack = _SLACK * (terms[3, i] + diagonal)
        for j in range(count):
            swing = abs(terms[0, j] - terms[0, i]) + abs(terms[1, j] - terms[1, i])
            swing += abs(terms[2, j] - terms[2, i]) + slack
            always_further += terms[3, j] - terms[3, i] > swing
            always_nearer += terms[3, i] - terms[3, j] > swing
        if always_nearer >= wanted:
            continue
        if kept == len(members):
            return 0, 0
        index = order[rows[i]]
        place = kept
        certain = always_further >= count - wanted
        while place > shared and (certain or members[place - 1] > index):
            members[place] = members[place - 1]
            place -= 1
        members[place] = index
        shared = shared + certain
        kept = kept + 1
    return shared, kept


@jit
def choose(
    points: np.ndarray,
    members: np.ndarray,
    shared: int,
    wanted: int,
    places: np.ndarray,
    squares: np.ndarray,
    chosen: np.ndarray,
) -> None:
    """Say which of a block's `members` are among the `wanted` nearest of each of its places.

    `points` is `Neighbours.points`, and `places` is (3, LANES), all within the block: repeat one to fill it.
    `squares` and `chosen` are float64 (at least members, LANES), and get r², and 1 or 0.
    """
    count = len(members)
    for i in range(count):
        x, y, z = points[members[i], 0], points[members[i], 1], points[members[i], 2]
        for place in range(places.shape[1]):
            dx, dy, dz = x - places[0, place], y - places[1, place], z - places[2, place]
            squares[i, place] = dx * dx + dy * dy + dz * dz
            chosen[i, place] = 0.0
    # `chosen` first counts the undecided members that are nearer than each one.
    for i in range(shared, count):
        for j in range(shared, i):
            for place in range(places.shape[1]):
                chosen[i, place] += 1.0 if squares[j, place] <= squares[i, place] else 0.0
        for j in range(i + 1, count):
            for place in range(places.shape[1]):
                chosen[i, place] += 1.0 if squares[j, place] < squares[i, place] else 0.0
    for i in range(count):
        vacancies = 1.0 if i < shared else float(wanted - shared)
        for place in range(places.shape[1]):
            chosen[i, place] = 1.0 if chosen[i, place] < vacancies else 0.0
