"""A smooth surface through a raster's cells, on a finer lattice.

Smoothing the surface, and not its lines, is what keeps them from crossing, and the bands matched to them.
"""

from __future__ import annotations

import math

import numpy as np

# The cells beyond each side of a window that its nodes depend on.
HALO = 2
# The nodes along a raster's longer side that make lines look smooth, and the most to a cell.
_NODES, _MOST_PER_CELL = 800, 8


def nodes_per_cell(shape: tuple[int, int]) -> int:
    """An even number, so that nodes lie on the cells' centres and on their edges."""
    return min(2 * math.ceil(_NODES / max(shape) / 2), _MOST_PER_CELL)


def refined(cells: np.ndarray, factor: int) -> np.ndarray:
    """From edge to edge of the cells within the halo. A node that touches no cell with a value is NaN."""
    return _refined_rows(np.ascontiguousarray(_refined_rows(cells.T, factor).T), factor)


def _refined_rows(cells: np.ndarray, factor: int) -> np.ndarray:
    """Cubics between the centres, and straight lines from the last centre to the edge of NoData."""
    values, slopes = cells[1:-1], _slopes(np.diff(cells, axis=0))
    start, end, leaving, arriving = values[:-1], values[1:], slopes[:-1], slopes[1:]
    rise = end - start
    nodes = np.empty((len(start), factor, cells.shape[1]))
    nodes[:, 0] = start
    for step in range(1, factor):
        t = step / factor
        node = start + t * (rise + (1 - t) * ((1 - t) * (leaving - rise) - t * (arriving - rise)))
        if t <= 0.5:
            node = np.where(np.isnan(node), start + t * leaving, node)
        if t >= 0.5:
            node = np.where(np.isnan(node), end - (1 - t) * arriving, node)
        nodes[:, step] = node
    return nodes.reshape(-1, cells.shape[1])[factor // 2 :][: (len(cells) - 2 * HALO) * factor + 1]


def _slopes(steps: np.ndarray) -> np.ndarray:
    """Central differences, limited as by Hyman (1983), so that no ripple appears beside a plateau."""
    before, after = steps[:-1], steps[1:]
    before, after = np.where(np.isnan(before), after, before), np.where(np.isnan(after), before, after)
    limit = 3 * np.minimum(np.abs(before), np.abs(after))
    return np.nan_to_num(np.clip((before + after) / 2, -limit, limit))
