"""The k nearest points, in two or three dimensions. Of points equally far, the lowest index wins."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..base.grid import Grid
from ..base.monitor import checkpoint
from .blocks import BLOCK, Shortlists, shortlist_blocks
from .jit import jit
from .kdtree import STACK_SIZE, Tree, build_tree, in_space, search_tree
from .parallel import chunks, parallel_map

if TYPE_CHECKING:
    from scipy.spatial import cKDTree

# Distances in this ratio may differ only by round-off.
_TIE = 1 - 1e-14
_PAIRS_PER_CHUNK = 1 << 19
_SPACING_SAMPLE = 20_000


class Nearest(NamedTuple):
    """(places, k) int64 indices of points and their distances, nearest first."""

    indices: np.ndarray
    distances: np.ndarray


class Neighbours:
    """An index of one or more finite points, (n, 2) or (n, 3). Picklable, and safe to share among threads.

    Wherever k exceeds the points that there are, all of them are returned, so look at the result's shape.
    A kernel can search by itself with `kdtree.search_tree(*neighbours.tree, ...)`.
    """

    def __init__(self, points: np.ndarray) -> None:
        # (n, 3), in the order given.
        self.points = in_space(points)
        self._tree = build_tree(points) if _search_each.preferred else None

    @property
    def tree(self) -> Tree:
        if self._tree is None:
            self._tree = build_tree(self.points)
        return self._tree

    @cached_property
    def plain_tree(self) -> cKDTree:
        """SciPy's tree, for the plain forms."""
        from scipy.spatial import cKDTree

        return cKDTree(self.points)

    def __len__(self) -> int:
        return len(self.points)

    def nearest(self, places: np.ndarray, k: int) -> Nearest:
        """The k nearest to each finite place. Quickest when successive places are close together."""
        shape = len(places), min(k, len(self))
        indices = np.empty(shape, np.int64)
        distances = np.empty(shape)
        if indices.size:
            compiled = _search_each.preferred
            search, tree = (_search_each, self.tree) if compiled else (_query, self.plain_tree)
            parallel_map(
                lambda part: search(tree, in_space(places[part]), indices[part], distances[part]),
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
        shortlist_blocks(self.tree, bounds, k, lists)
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


def _query(tree: cKDTree, places: np.ndarray, indices: np.ndarray, distances: np.ndarray) -> None:
    """The plain form of `_search_each`. SciPy settles ties by chance, so places with any ask for more."""
    wanted = indices.shape[1]
    rows, spare = np.arange(len(places)), 1
    while len(rows):
        checkpoint()
        asked = min(wanted + spare, tree.n)
        lengths, found = (part.reshape(-1, asked) for part in tree.query(places[rows], asked))
        tied = np.flatnonzero((lengths[:, :-1] >= lengths[:, 1:] * _TIE).any(axis=1))
        squares = ((tree.data[found[tied]] - places[rows[tied], None]) ** 2).sum(axis=2)
        ranks = np.lexsort((found[tied], squares))
        found[tied] = np.take_along_axis(found[tied], ranks, axis=1)
        lengths[tied] = np.sqrt(np.take_along_axis(squares, ranks, axis=1))
        indices[rows], distances[rows] = found[:, :wanted], lengths[:, :wanted]
        rows = rows[(lengths[:, wanted - 1] >= lengths[:, -1] * _TIE) & (asked < tree.n)]
        spare *= 8


@jit
def _search_each(tree: Tree, places: np.ndarray, indices: np.ndarray, distances: np.ndarray) -> None:
    coordinates, order, boxes = tree
    wanted = indices.shape[1]
    found = np.arange(wanted)
    squares = np.empty(wanted)
    stack = np.empty(STACK_SIZE, np.int64)
    for place in range(len(places)):
        x, y, z = places[place, 0], places[place, 1], places[place, 2]
        search_tree(coordinates, order, boxes, x, y, z, found, squares, stack)
        for rank in range(wanted):
            indices[place, rank] = order[found[rank]]
            distances[place, rank] = np.sqrt(squares[rank])


def spaced_rows(points: np.ndarray, spacing: float) -> np.ndarray:
    """The rows left by thinning the points to about this spacing: the most central one in each cell."""
    cells, within = np.divmod((points - points.min(axis=0)) / spacing, 1)
    order = np.lexsort((((within - 0.5) ** 2).sum(axis=1), *cells.T))
    return np.sort(order[np.diff(cells[order], axis=0, prepend=-1).any(axis=1)])
