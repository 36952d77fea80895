"""The k nearest points, in two or three dimensions. Of points equally far, the lowest index wins."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.grid import Grid
from .blocks import BLOCK, shortlist_blocks
from .jit import jit
from .kdtree import STACK_SIZE, build_tree, in_space, search_tree
from .parallel import chunks, parallel_map

_PAIRS_PER_CHUNK = 1 << 19
_SPACING_SAMPLE = 20_000


class Nearest(NamedTuple):
    """(places, k) int64 indices of points and their distances, nearest first."""

    indices: np.ndarray
    distances: np.ndarray


class Shortlists(NamedTuple):
    """For each block, the points that can be among the k nearest of a place in it.

    `members[b, :shared[b]]` are among them everywhere in block b. `members[b, shared[b]:counts[b]]` compete
    for the remaining seats, and are in rising order of index; `blocks.choose` settles that in a kernel.
    `counts[b]` is 0 where a block spans too many points to gain from a list: search for each place there.
    """

    members: np.ndarray
    shared: np.ndarray
    counts: np.ndarray


class Neighbours:
    """An index of one or more finite points, (n, 2) or (n, 3). Picklable, and safe to share among threads.

    Wherever k exceeds the points that there are, all of them are returned, so look at the result's shape.
    A kernel can search by itself with `kdtree.search_tree(*neighbours.tree, ...)`.
    """

    def __init__(self, points: np.ndarray) -> None:
        # (n, 3), in the order given.
        self.points = in_space(points)
        self.tree = build_tree(points)

    def __len__(self) -> int:
        return len(self.points)

    def nearest(self, places: np.ndarray, k: int) -> Nearest:
        """The k nearest to each finite place. Quickest when successive places are close together."""
        shape = len(places), min(k, len(self))
        indices, distances = np.empty(shape, np.int64), np.empty(shape)
        if indices.size:
            parallel_map(
                lambda part: _search_each(*self.tree, in_space(places[part]), indices[part], distances[part]),
                chunks(len(places), 1 + _PAIRS_PER_CHUNK // (shape[1] + 8)),
            )
        return Nearest(indices, distances)

    def others(self, rows: np.ndarray, k: int) -> Nearest:
        """The k nearest to each of the points `rows`, leaving that point out."""
        indices, distances = self.nearest(self.points[rows], k + 1)
        dropped = indices == np.asarray(rows)[:, None]
        dropped[:, -1] |= ~dropped.any(axis=1)  # Coincident points of lower index crowded it out.
        shape = len(indices), indices.shape[1] - 1
        return Nearest(indices[~dropped].reshape(shape), distances[~dropped].reshape(shape))

    def shortlists(self, bounds: np.ndarray, k: int) -> Shortlists:
        """For (blocks, 6) boxes, each its lowest x, y, z and then its highest, such as `block_bounds`."""
        k = min(k, len(self))
        members = np.empty((len(bounds), min(2 * k + 32, len(self) + 1)), np.int64)
        lists = Shortlists(members, np.empty(len(bounds), np.int64), np.empty(len(bounds), np.int64))
        shortlist_blocks(*self.tree, bounds, k, *lists)
        return lists

    def spacing(self) -> float:
        """The mean distance from a point to the nearest other, sampled if they are many; 0 for one point."""
        distances = self.others(sample_rows(len(self), _SPACING_SAMPLE), 1).distances
        return float(distances.mean()) if distances.size else 0.0


def sample_rows(count: int, limit: int) -> np.ndarray:
    """All of `count` rows, or `limit` of them in rising order: scattered, yet the same every time."""
    if count <= limit:
        return np.arange(count)
    edges = np.arange(limit + 1, dtype=np.int64) * count // limit
    # Golden-ratio steps within each stratum keep the sample from falling in with the lines of a lattice.
    return edges[:-1] + (np.arange(limit) * 0.6180339887498949 % 1 * np.diff(edges)).astype(np.int64)


def block_bounds(grid: Grid) -> np.ndarray:
    """(blocks, 6) boxes around the centres of each `BLOCK` × `BLOCK` cells, block row by block row."""
    x, y = grid.x, grid.y
    left, top = np.arange(0, len(x), BLOCK), np.arange(0, len(y), BLOCK)[:, None]
    bounds = np.zeros((len(top), len(left), 6))
    bounds[..., 0], bounds[..., 3] = x[left], x[np.minimum(left + BLOCK, len(x)) - 1]
    bounds[..., 4], bounds[..., 1] = y[top], y[np.minimum(top + BLOCK, len(y)) - 1]
    return bounds.reshape(-1, 6)


@jit
def _search_each(
    coordinates: np.ndarray,
    order: np.ndarray,
    boxes: np.ndarray,
    places: np.ndarray,
    indices: np.ndarray,
    distances: np.ndarray,
) -> None:
    wanted = indices.shape[1]
    found, squares, stack = np.arange(wanted), np.empty(wanted), np.empty(STACK_SIZE, np.int64)
    for place in range(len(places)):
        x, y, z = places[place, 0], places[place, 1], places[place, 2]
        search_tree(coordinates, order, boxes, x, y, z, found, squares, stack)
        for rank in range(wanted):
            indices[place, rank], distances[place, rank] = order[found[rank]], np.sqrt(squares[rank])
