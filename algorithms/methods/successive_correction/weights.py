"""The three weight functions, and their sums taken pair by pair."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.fastmath import fast_exp
from ...numerics.jit import jit
from ...numerics.kdtree import STACK_SIZE, Tree, build_tree, in_space, leaf_starts, search_tree
from ...numerics.parallel import chunks, parallel_map
from .stations import StationIndex, collect

DISC, GAUSSIAN, BOXES = range(3)
# Within this share of the radius, a station is on the rim and has no weight, however its distance rounds.
RIM = 1e-9
_BLOCK_SIZE = 24
_BLOCKS_PER_CHUNK = 512
_PAIRS_PER_CHECKPOINT = 30_000_000
_PLAIN_BLOCK_SIZE = 256
# Few enough to stay in the processor's cache.
_PAIRS_PER_STEP = 1 << 15


class Weight(NamedTuple):
    """One pass's weight function.

    `length` is R for DISC, σ for GAUSSIAN, and the lattice's step for BOXES, whose blur along an axis is
    `profile`. Beyond `search_radius` a station has no weight. For `relative` weights that limit is
    √(search_radius² + r²), with r the distance of the nearest station. The mean is divided by
    max(Σ w + `damping`, `fade`), so that a pass adds nothing far from every station.
    """

    kind: int
    length: float
    search_radius: float
    profile: np.ndarray = np.zeros(0)
    fade: float = 1e-100
    damping: float = 0.0

    @property
    def relative(self) -> bool:
        """Whether only the ratios of a place's weights count, so that its largest may be taken as 1."""
        return self.kind == GAUSSIAN and not self.damping


class Residuals(NamedTuple):
    """What is left to correct at the stations, and the factors m by which their weights are multiplied."""

    values: np.ndarray
    masses: np.ndarray

    def take(self, rows: np.ndarray | slice) -> Residuals:
        return Residuals(self.values[rows], self.masses[rows])


def weight_matrix(
    weight: Weight, places: np.ndarray, points: np.ndarray, skipped: np.ndarray | None = None
) -> np.ndarray:
    """(places, points) weights.

    With `skipped`, each place gives none to the point of that index, and `relative` rows have a largest of 1.
    """
    matrix = np.empty((len(places), len(points)))
    skipped = np.full(len(places), -1, np.int64) if skipped is None else skipped
    if not _fill_matrix.preferred:
        relative = weight.relative and skipped.max(initial=-1) >= 0
        for part in chunks(len(places), 1 + _PAIRS_PER_STEP // max(len(points), 1)):
            matrix[part] = plain_weights(weight, places[part], points, relative, skipped[part])
        return matrix
    sources = in_space(points).T.copy()
    _fill_matrix(weight, in_space(places), sources, skipped, matrix)
    return matrix


def direct_sums(
    weight: Weight, stations: StationIndex, residuals: Residuals, places: np.ndarray
) -> np.ndarray:
    """(places, 2) Σ w·m·value and Σ w·m. `relative` weights are divided by the nearest station's."""
    sums = np.empty((len(places), 2))
    if len(places) == 0:
        return sums
    if not _sum_blocks.preferred:
        return _plain_sums(weight, stations, residuals, places)
    blocks = stations.index.tree if places is stations.points else build_tree(places, _BLOCK_SIZE)
    starts = leaf_starts(len(places), blocks.boxes)

    def add_up(part: slice) -> None:
        block = part.start
        while block < part.stop:
            checkpoint()
            block = _sum_blocks(
                weight, stations.index.tree, residuals, blocks, starts, (block, part.stop), sums
            )

    parallel_map(add_up, chunks(len(starts) - 1, _BLOCKS_PER_CHUNK))
    return sums


def _plain_sums(
    weight: Weight, stations: StationIndex, residuals: Residuals, places: np.ndarray
) -> np.ndarray:
    """The plain form of `_sum_blocks`."""
    sums = np.empty((len(places), 2))
    carried = np.column_stack([residuals.masses * residuals.values, residuals.masses])
    _, order, boxes = build_tree(places, _PLAIN_BLOCK_SIZE)

    def add_up(rows: np.ndarray) -> None:
        furthest = stations.index.nearest(places[rows], 1).distances.max() if weight.relative else 0.0
        near = stations.near(places[rows], np.hypot(weight.search_radius, furthest) * (1 + RIM))
        points, own = stations.points[near], carried[near]
        for part in chunks(len(rows), 1 + _PAIRS_PER_STEP // max(len(near), 1)):
            checkpoint()
            sums[rows[part]] = plain_weights(weight, places[rows[part]], points, weight.relative) @ own

    parallel_map(add_up, np.split(order, leaf_starts(len(places), boxes)[1:-1]))
    return sums


def plain_weights(
    weight: Weight, places: np.ndarray, points: np.ndarray, relative: bool, skipped: np.ndarray | None = None
) -> np.ndarray:
    """The plain form of `_weigh`, with a row for each place."""
    from scipy.spatial.distance import cdist

    left_out = np.s_[:0] if skipped is None else (np.flatnonzero(skipped >= 0), skipped[skipped >= 0])
    if weight.kind == BOXES:
        across, up = (
            _blur_between(weight.profile, places[:, axis] / weight.length, points[:, axis] / weight.length)
            for axis in range(2)
        )
        across[left_out] = 0.0
        return across * up
    squares = cdist(places, points, "sqeuclidean") * (1 / weight.length**2)
    squares[left_out] = 1e300
    if weight.kind == DISC:
        return disc_weights(squares)
    if relative:
        squares -= squares.min(axis=1, keepdims=True, initial=np.inf)
    return np.exp(np.minimum(squares, 400) * -0.5) * (squares < 400)


def disc_weights(squares: np.ndarray) -> np.ndarray:
    """Cressman's weights for an array of r²/R²."""
    weights = 1 - squares
    weights *= weights > RIM
    weights /= 1 + squares
    return weights


def _blur_between(profile: np.ndarray, places: np.ndarray, sources: np.ndarray) -> np.ndarray:
    """The plain form of `_multiply_by_blur`, for positions in steps."""
    nodes = np.floor(places)[:, None]
    shares = spline_tap.interpreted(nodes + np.arange(-1, 3) - places[:, None])
    responses = shares @ [np.pad(profile, (1 + tap, 5 - tap)) for tap in range(4)]
    positions = np.clip(sources - (nodes - 2 - len(profile) // 2), 0, responses.shape[1] - 2)
    below = positions.astype(np.intp)
    positions -= below
    below += responses.shape[1] * np.arange(len(places))[:, None]
    return responses.take(below) + positions * np.diff(responses.ravel()).take(below)


@jit(inline=True)
def spline_tap(distance: Any) -> Any:
    """The cubic B-spline at a distance in steps."""
    return (np.maximum(2 - abs(distance), 0.0) ** 3 - 4 * np.maximum(1 - abs(distance), 0.0) ** 3) / 6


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
    x, y, z = place[0], place[1], place[2]
    unit = 1 / (length * length)
    for i in range(count):
        weights[i] = ((sources[0, i] - x) ** 2 + (sources[1, i] - y) ** 2 + (sources[2, i] - z) ** 2) * unit
    if skipped >= 0:
        weights[skipped] = 1e300
    if kind == DISC:
        for i in range(count):
            weights[i] = (1 - weights[i]) / (1 + weights[i]) if weights[i] < 1 - RIM else 0.0
        return
    # Numbers that aren't negative sort like their bits, and the least of integers vectorises.
    bits = weights.view(np.int64)
    least = np.int64(0x7FF0000000000000)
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
    weight: Weight, places: np.ndarray, sources: np.ndarray, skipped: np.ndarray, matrix: np.ndarray
) -> None:
    kind, length, _, profile, _, damping = weight
    for row in range(len(places)):
        relative = skipped[row] >= 0 and damping == 0
        _weigh(kind, length, profile, places[row], sources, skipped[row], relative, matrix[row])


@jit(fast=True)
def _sum_blocks(
    weight: Weight,
    stations: Tree,
    residuals: Residuals,
    blocks: Tree,
    starts: np.ndarray,
    span: tuple[int, int],
    sums: np.ndarray,
) -> int:
    """Fill `sums` for the places in a `span` of the leaves of `blocks`, and return the next leaf to do.

    It stops early after many pairs, so that the caller can answer Cancel.
    """
    kind, length, search_radius, profile, _, damping = weight
    relative = kind == GAUSSIAN and damping == 0
    values, masses = residuals
    coordinates, order, boxes = stations
    places, place_order, place_boxes = blocks
    first, stop = span
    rows = np.empty(len(order), np.int64)
    stack = np.empty(STACK_SIZE, np.int64)
    found = np.arange(1)
    squares = np.empty(1)
    sources = np.empty((5, len(order)))
    scratch = np.empty(len(order))
    pairs = 0
    for block in range(first, stop):
        if pairs > _PAIRS_PER_CHECKPOINT:
            return block
        furthest = 0.0
        if relative:
            for place in range(starts[block], starts[block + 1]):
                x, y, z = places[place, 0], places[place, 1], places[place, 2]
                search_tree(coordinates, order, boxes, x, y, z, found, squares, stack)
                furthest = max(furthest, squares[0])
        box = place_boxes[len(starts) - 1 + block]
        count = collect(
            coordinates,
            boxes,
            box,
            np.sqrt(search_radius * search_radius + furthest) * (1 + RIM),
            rows,
            stack,
        )
        for i in range(count):
            for axis in range(3):
                sources[axis, i] = coordinates[rows[i], axis]
            station = order[rows[i]]
            sources[3, i] = masses[station] * values[station]
            sources[4, i] = masses[station]
        weights = scratch[:count]
        for place in range(starts[block], starts[block + 1]):
            _weigh(kind, length, profile, places[place], sources, np.int64(-1), relative, weights)
            weighted = total = 0.0
            for i in range(count):
                weighted += weights[i] * sources[3, i]
                total += weights[i] * sources[4, i]
            sums[place_order[place], 0], sums[place_order[place], 1] = weighted, total
            pairs += count
    return stop
