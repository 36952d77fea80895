"""Places gathered into compact blocks, so that one kernel serves both a grid's cells and scattered sites."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..base.grid import Grid
from .blocks import BLOCK, LANES
from .kdtree import build_tree, leaf_starts
from .neighbours import block_bounds


class Blocks(NamedTuple):
    """`places` is (blocks, 3, LANES), with some repeated to fill a block; `bounds` is (blocks, 6)."""

    places: np.ndarray
    bounds: np.ndarray
    # From (blocks, LANES) results to the shape and order in which the places came.
    unpack: Callable[[np.ndarray], np.ndarray]


def grid_blocks(grid: Grid) -> Blocks:
    """The cells' centres, in squares."""
    down, across = (-(-cells // BLOCK) for cells in grid.shape)
    places = np.zeros((down, across, 3, LANES))
    x = grid.x.take(np.arange(across * BLOCK), mode="clip").reshape(across, BLOCK)
    y = grid.y.take(np.arange(down * BLOCK), mode="clip").reshape(down, 1, BLOCK)
    places[:, :, 0], places[:, :, 1] = np.tile(x, BLOCK), np.repeat(y, BLOCK, axis=2)

    def unpack(results: np.ndarray) -> np.ndarray:
        cells = results.reshape(down, across, BLOCK, BLOCK).swapaxes(1, 2).reshape(down * BLOCK, -1)
        return cells[: grid.height, : grid.width]

    return Blocks(places.reshape(-1, 3, LANES), block_bounds(grid), unpack)


def scattered_blocks(places: np.ndarray) -> Blocks:
    """Any number of finite (n, 2) or (n, 3) places, by the leaves of a k-d tree."""
    if len(places) == 0:
        return Blocks(np.empty((0, 3, LANES)), np.empty((0, 6)), np.ravel)
    coordinates, order, boxes = build_tree(places, LANES)
    starts = leaf_starts(len(order), boxes)[:, None]
    rows = np.minimum(starts[:-1] + np.arange(LANES), starts[1:] - 1)

    def unpack(results: np.ndarray) -> np.ndarray:
        flat = np.empty(len(order), results.dtype)
        flat[order[rows]] = results
        return flat

    return Blocks(np.ascontiguousarray(coordinates[rows].swapaxes(1, 2)), boxes[len(rows) :], unpack)


def listed(places: np.ndarray) -> np.ndarray:
    """(blocks, 3, LANES) places as (n, 3)."""
    return places.swapaxes(1, 2).reshape(-1, 3)
