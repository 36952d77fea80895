"""The three weight functions, and their sums taken pair by pair."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.fastmath import fast_exp
from ...numerics.jit import jit
from ...numerics.kdtree import STACK_SIZE, build_tree, in_space, leaf_starts, search_tree
from ...numerics.parallel import chunks, parallel_map
from .stations import Stations, collect

DISC, GAUSSIAN, BOXES = range(3)
# Within this share of the radius, a station is on the rim and has no weight, however its distance rounds.
RIM = 1e-9
_BLOCK_SIZE = 24
_BLOCKS_PER_CHUNK = 512
_PAIRS_PER_CHECKPOINT = 30_000_000


class Weight(NamedTuple):
    """One pass's weight function.

    `length` is R for DISC, σ for GAUSSIAN, and the lattice's step for BOXES, whose blur along an axis is
    `profile`. Past `reach` a station counts for nothing; for GAUSSIAN, past √(reach² + r²) with r the
    distance of the nearest station. Where Σ w is below `fade` the mean fades out, so that a pass which
    reaches no station adds nothing.
    """

    kind: int
    length: float
    reach: float
    profile: np.ndarray = np.zeros(0)
    fade: float = 1e-100


def weight_matrix(
    weight: Weight, places: np.ndarray, points: np.ndarray, skipped: np.ndarray | None = None
) -> np.ndarray:
    """(places, points) weights.

    With `skipped`, each place gives none to the point of that index, and Gaussian rows have a largest of 1.
    """
    matrix = np.empty((len(places), len(points)))
    skipped = np.full(len(places), -1, np.int64) if skipped is None else skipped
    sources = in_space(points).T.copy()
    _fill_matrix(weight.kind, weight.length, weight.profile, in_space(places), sources, skipped, matrix)
    return matrix


def direct_sums(weight: Weight, stations: Stations, values: np.ndarray, places: np.ndarray) -> np.ndarray:
    """(places, 2) Σ w·value and Σ w. Gaussian weights are relative to the nearest station's."""
    sums = np.empty((len(places), 2))
    if len(places) == 0:
        return sums
    blocks = stations.index.tree if places is stations.points else build_tree(places, _BLOCK_SIZE)
    starts = leaf_starts(len(places), blocks[2])

    def add_up(part: slice) -> None:
        block = part.start
        while block < part.stop:
            checkpoint()
            block = _sum_blocks(
                *weight[:4], *stations.index.tree, values, *blocks, starts, block, part.stop, sums
            )

    parallel_map(add_up, chunks(len(starts) - 1, _BLOCKS_PER_CHUNK))
    return sums


@jit(inline=True)
def spline_tap(distance: float) -> float:
    """The cubic B-spline at a distance in steps."""
    return (max(2 - abs(distance), 0.0) ** 3 - 4 * max(1 - abs(distance), 0.0) ** 3) / 6


@jit(fast=True)
def _weigh(
    kind: int,
    length: float,
    profile: np.ndarray,
    place: np.ndarray,
    sources: np.ndarray,
    skipped: int,
    relative: bool,
    weights: np.ndarray,
) -> None:
    """The weights at `place` of the first `len(weights)` columns of `sources`.

    DISC: (R² − r²)/(R² + r²). GAUSSIAN: exp(−r²/2σ²); if `relative`, divided by the largest, so that far
    places don't underflow. BOXES: what spreading, blurring and reading the lattice come to for one pair.
    """
    count = len(weights)
    if kind == BOXES:
        weights[:] = 1.0
        for axis in range(2):
            _multiply_by_blur(length, profile, place[axis], sources[axis], weights)
        if skipped >= 0:
            weights[skipped] = 0.0
        return
    x, y, z, unit = place[0], place[1], place[2], 1 / (length * length)
    for i in range(count):
        weights[i] = ((sources[0, i] - x) ** 2 + (sources[1, i] - y) ** 2 + (sources[2, i] - z) ** 2) * unit
    if skipped >= 0:
        weights[skipped] = 1e300
    if kind == DISC:
        for i in range(count):
            weights[i] = (1 - weights[i]) / (1 + weights[i]) if weights[i] < 1 - RIM else 0.0
        return
    # Numbers that aren't negative sort like their bits, and the least of integers vectorises.
    bits, least = weights.view(np.int64), np.int64(0x7FF0000000000000)
    for i in range(count):
        least = min(least, bits[i])
    nearest = np.int64(least).view(np.float64) if relative else 0.0
    for i in range(count):
        exponent = (nearest - weights[i]) / 2
        weights[i] = fast_exp(exponent) if exponent > -200 else 0.0


@jit
def _multiply_by_blur(
    step: float, profile: np.ndarray, place: float, sources: np.ndarray, weights: np.ndarray
) -> None:
    """Along one axis: what `place` reads of a unit at each node, taken linearly between a source's nodes."""
    node = np.floor(place / step)
    response = np.zeros(len(profile) + 6)
    for tap in range(4):
        share = spline_tap(node - 1 + tap - place / step)
        for i in range(len(profile)):
            response[1 + tap + i] += share * profile[i]
    first = node - 2 - len(profile) // 2
    for i in range(len(weights)):
        position = min(max(sources[i] / step - first, 0.0), len(response) - 2.0)
        below = int(position)
        weights[i] *= response[below] + (position - below) * (response[below + 1] - response[below])


@jit
def _fill_matrix(
    kind: int,
    length: float,
    profile: np.ndarray,
    places: np.ndarray,
    sources: np.ndarray,
    skipped: np.ndarray,
    matrix: np.ndarray,
) -> None:
    for row in range(len(places)):
        _weigh(kind, length, profile, places[row], sources, skipped[row], skipped[row] >= 0, matrix[row])


@jit(fast=True)
def _sum_blocks(
    kind: int,
    length: float,
    reach: float,
    profile: np.ndarray,
    coordinates: np.ndarray,
    order: np.ndarray,
    boxes: np.ndarray,
    values: np.ndarray,
    places: np.ndarray,
    place_order: np.ndarray,
    place_boxes: np.ndarray,
    starts: np.ndarray,
    first: int,
    stop: int,
    sums: np.ndarray,
) -> int:
    """Fill `sums` for the places' leaves from `first` on. Stops after a while, and returns the next."""
    rows, stack = np.empty(len(order), np.int64), np.empty(STACK_SIZE, np.int64)
    found, squares = np.arange(1), np.empty(1)
    sources, scratch = np.empty((4, len(order))), np.empty(len(order))
    pairs = 0
    for block in range(first, stop):
        if pairs > _PAIRS_PER_CHECKPOINT:
            return block
        furthest = 0.0
        if kind == GAUSSIAN:
            for place in range(starts[block], starts[block + 1]):
                x, y, z = places[place, 0], places[place, 1], places[place, 2]
                search_tree(coordinates, order, boxes, x, y, z, found, squares, stack)
                furthest = max(furthest, squares[0])
        box = place_boxes[len(starts) - 1 + block]
        count = collect(coordinates, boxes, box, np.sqrt(reach * reach + furthest) * (1 + RIM), rows, stack)
        for i in range(count):
            for axis in range(3):
                sources[axis, i] = coordinates[rows[i], axis]
            sources[3, i] = values[order[rows[i]]]
        weights = scratch[:count]
        for place in range(starts[block], starts[block + 1]):
            _weigh(kind, length, profile, places[place], sources, np.int64(-1), kind == GAUSSIAN, weights)
            weighted = total = 0.0
            for i in range(count):
                weighted += weights[i] * sources[3, i]
                total += weights[i]
            sums[place_order[place], 0], sums[place_order[place], 1] = weighted, total
            pairs += count
    return stop
