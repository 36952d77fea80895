"""Nodes without a value: narrow holes are bridged, and wide ones stay NoData."""

from __future__ import annotations

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.parallel import chunks
from .lattice import Lattice

# A bridge spans at most this many steps, and so two missing nodes.
_LONGEST_BRIDGE = 3
_STEPS = np.array([step for step in range(-_LONGEST_BRIDGE, _LONGEST_BRIDGE + 1) if step])[:, None]
_NODES_PER_STEP = 100_000


def with_bridges(lattice: Lattice, nodes: np.ndarray, smooth: bool) -> np.ndarray:
    """The nodes, with values for one or two missing ones in a row between known ones."""
    rows, columns = _hole_edges(nodes)
    filled = nodes.copy()
    filled[rows, columns] = bridge(lattice, nodes, rows, columns, smooth)
    return filled


def bridge(
    lattice: Lattice, nodes: np.ndarray, rows: np.ndarray, columns: np.ndarray, smooth: bool
) -> np.ndarray:
    """These nodes as interpolated from the others along their row and column; NaN where neither can.

    A bridge is a straight line, or if `smooth` a cubic. Row and column are weighted by 1/span².
    """
    values = np.empty(len(rows))
    for step in chunks(len(rows), _NODES_PER_STEP):
        checkpoint()
        row, column = rows[step], columns[step]
        along, along_weight = _bridge_along(lattice.x.lines, nodes, row, column, smooth)
        down, down_weight = _bridge_along(lattice.y.lines, nodes.T, column, row, smooth)
        weight = along_weight + down_weight
        values[step] = (along * along_weight + down * down_weight) / np.where(weight, weight, np.nan)
    return values


def _bridge_along(
    lines: np.ndarray, nodes: np.ndarray, rows: np.ndarray, columns: np.ndarray, smooth: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Lagrange interpolation along the rows, and its weight: 0 where there is no bridge."""
    values = _at(nodes, rows, columns + _STEPS)
    known = ~np.isnan(values)
    before = np.where(known & (_STEPS < 0), _STEPS, -_LONGEST_BRIDGE).max(axis=0)
    after = np.where(known & (_STEPS > 0), _STEPS, _LONGEST_BRIDGE).min(axis=0)
    used = known & (before - smooth <= _STEPS) & (after + smooth >= _STEPS)
    lines = np.pad(lines, _LONGEST_BRIDGE, "reflect", reflect_type="odd")
    places = columns + _LONGEST_BRIDGE
    offsets = lines[places + _STEPS] - lines[places]
    terms = np.where(used, values, 0.0)
    for own in range(len(_STEPS)):
        for other in range(len(_STEPS)):
            if other != own:
                terms[own] *= np.where(used[other], offsets[other] / (offsets[other] - offsets[own]), 1.0)
    span = lines[places + after] - lines[places + before]
    return terms.sum(axis=0), (after - before <= _LONGEST_BRIDGE) / span**2


def with_supports(nodes: np.ndarray, smooth: bool) -> np.ndarray:
    """The nodes with a stand-in for each missing one. Stand-ins only serve to interpolate cells nearby.

    If `smooth`, slopes carry on for two nodes, so that a cubic doesn't bend at the edge of a hole.
    """
    if not np.isnan(nodes).any():
        return nodes
    from scipy.ndimage import distance_transform_edt

    nodes = nodes.copy()
    down, along = np.array([[1, -1, 0, 0], [0, 0, 1, -1]])[..., None]
    for _ in range(2 if smooth else 0):
        checkpoint()
        rows, columns = _hole_edges(nodes)
        guesses = 2 * _at(nodes, rows + down, columns + along) - _at(
            nodes, rows + 2 * down, columns + 2 * along
        )
        count = (~np.isnan(guesses)).sum(axis=0)
        nodes[rows, columns] = np.nansum(guesses, axis=0) / np.where(count, count, np.nan)
    return nodes[tuple(distance_transform_edt(np.isnan(nodes), return_distances=False, return_indices=True))]


def _hole_edges(nodes: np.ndarray) -> tuple[np.ndarray, ...]:
    """The rows and columns of the missing nodes that are next to a known one."""
    known = np.pad(~np.isnan(nodes), 1)
    beside = known[:-2, 1:-1] | known[2:, 1:-1] | known[1:-1, :-2] | known[1:-1, 2:]
    return np.nonzero(beside & ~known[1:-1, 1:-1])


def _at(nodes: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Nodes by index, and NaN beyond the lattice."""
    row, column = rows.clip(0, nodes.shape[0] - 1), columns.clip(0, nodes.shape[1] - 1)
    return np.where((row == rows) & (column == columns), nodes[row, column], np.nan)
