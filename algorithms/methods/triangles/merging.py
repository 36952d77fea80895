"""Stations that only round-off keeps apart share a corner, since a triangle between them has no shape."""

from __future__ import annotations

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.parallel import chunks
from .edges import GHOST
from .mesh import Triangulation, triangulate

# In tolerances of the mesh.
_SHORTEST_EDGE = 10
_EDGES_PER_STEP = 1 << 18


def triangulate_apart(points: np.ndarray) -> tuple[Triangulation, np.ndarray]:
    """The mesh of the points that can be told apart, and the one that stands for each point."""
    mesh = triangulate(points)
    pairs = np.hstack([_short_edges(mesh, step) for step in chunks(len(mesh.corners), _EDGES_PER_STEP)])
    if pairs.size == 0:
        return mesh, np.arange(len(points))
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import connected_components

    graph = csr_matrix((np.ones(pairs.shape[1]), tuple(pairs)), shape=(len(points),) * 2)
    corner_of = connected_components(graph, directed=False)[1]
    return triangulate(points[np.unique(corner_of, return_index=True)[1]]), corner_of


def _short_edges(mesh: Triangulation, step: slice) -> np.ndarray:
    """(2, edges) of stations."""
    checkpoint()
    starts, ends = mesh.corners[step], mesh.corners.take(mesh.twins[step])
    once = np.flatnonzero((starts != GHOST) & (starts < ends))
    for coordinate in mesh.points.T:
        once = once[
            np.abs(coordinate[starts[once]] - coordinate[ends[once]]) <= _SHORTEST_EDGE * mesh.tolerance
        ]
    return np.array([starts[once], ends[once]])
