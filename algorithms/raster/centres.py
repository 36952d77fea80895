"""A window's cell centres in other coordinates, at a hundredth of the cost of projecting each.

Every sixteenth centre is projected, and cubics fill in the rest. The middle of each block is checked, and a
block that is off, as at a pole, a cut or the edge of the world, is projected cell by cell. Blocks are counted
from the whole grid's corner, so the window makes no difference.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..base.grid import Grid, Window

_BLOCK = 16
_TOLERANCE_IN_CELLS = 1e-4


def _cubic_weights() -> np.ndarray:
    """(cells of a block, 4): Lagrange's weights of the nodes at -1, 0, 1 and 2."""
    positions = np.arange(_BLOCK) / _BLOCK
    return np.vander(positions, 4) @ np.linalg.inv(np.vander([-1.0, 0.0, 1.0, 2.0], 4))


_WEIGHTS = _cubic_weights()


def projected_centres(
    grid: Grid, window: Window, project: Callable[[np.ndarray, np.ndarray], np.ndarray]
) -> np.ndarray:
    """(height, width, d) of `project(x, y)`, which gives (n, d) with NaN for no place."""

    def exactly(row: np.ndarray, column: np.ndarray) -> np.ndarray:
        row, column = np.broadcast_arrays(row, column)
        x = grid.west + (column.ravel() + 0.5) * grid.cell_size
        y = grid.north - (row.ravel() + 0.5) * grid.cell_size
        return project(x, y).reshape(*row.shape, -1)

    node_rows, node_columns = (
        np.arange(part.start // _BLOCK - 1, (part.stop - 1) // _BLOCK + 3) * _BLOCK for part in window
    )
    nodes = exactly(node_rows[:, None], node_columns)
    points = np.stack([_upsampled(nodes[..., axis]) for axis in range(nodes.shape[2])], axis=-1)

    half = _BLOCK // 2
    middles = exactly(node_rows[1:-2, None] + half, node_columns[1:-2] + half)
    error = np.linalg.norm(points[half::_BLOCK, half::_BLOCK] - middles, axis=-1)
    steps = (
        np.linalg.norm(nodes[1:-2, 1:-2] - other, axis=-1) for other in (nodes[2:-1, 1:-2], nodes[1:-2, 2:-1])
    )
    good = error <= _TOLERANCE_IN_CELLS * np.minimum(*steps) / _BLOCK
    if not good.all():
        row, column = np.nonzero(~good.repeat(_BLOCK, axis=0).repeat(_BLOCK, axis=1))
        points[row, column] = exactly(row + node_rows[1], column + node_columns[1])
    rows, columns = (
        slice(part.start % _BLOCK, part.start % _BLOCK + part.stop - part.start) for part in window
    )
    return np.ascontiguousarray(points[rows, columns])


def _upsampled(nodes: np.ndarray) -> np.ndarray:
    along_rows = (sliding_window_view(nodes, 4, axis=1) @ _WEIGHTS.T).reshape(len(nodes), -1)
    stencils = sliding_window_view(along_rows, 4, axis=0).swapaxes(1, 2)
    return (_WEIGHTS @ stencils).reshape(-1, along_rows.shape[1])


def select_by_blocks(
    points: np.ndarray,
    judge_boxes: Callable[[np.ndarray, np.ndarray], tuple[np.ndarray, np.ndarray]],
    judge_points: Callable[[np.ndarray], np.ndarray],
) -> np.ndarray:
    """`judge_points` of (height, width, d) points, asked only in blocks that a boundary may cross.

    `judge_boxes(low, high)` says of each bounding box whether all of it passes, and whether none does.
    """
    height, width, dimensions = points.shape
    rows, columns = np.arange(0, height, _BLOCK), np.arange(0, width, _BLOCK)
    low, high = (
        extreme.reduceat(
            np.stack([extreme.reduce(points[row : row + _BLOCK]) for row in rows]), columns, axis=1
        )
        for extreme in (np.minimum, np.maximum)
    )
    whole = np.isfinite(low + high).all(axis=-1)
    verdicts = np.zeros((2, *whole.shape), bool)
    verdicts[:, whole] = judge_boxes(low[whole], high[whole])
    chosen, refused = verdicts.repeat(_BLOCK, axis=1).repeat(_BLOCK, axis=2)[:, :height, :width]
    doubtful = np.flatnonzero(~(chosen | refused))
    asked = points.reshape(-1, dimensions)[doubtful]
    placed = np.isfinite(asked).all(axis=1)
    chosen = chosen.copy()
    chosen.ravel()[doubtful[placed]] = judge_points(asked[placed])
    return chosen
