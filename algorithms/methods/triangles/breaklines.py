"""A TIN whose edges follow breaklines: the constrained Delaunay triangulation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.walls import Walls, cross
from ..surface import Surface
from ..wrappers.wrapper import Fitter
from .constraints import constrained
from .merging import triangulate_apart
from .surface import TriangleSurface

# A point within this share of the samples' extent of a breakline is on it.
_TOUCHING = 1e-7


@dataclass(frozen=True, eq=False)
class BrokenSurface(Surface):
    """`triangles` also has a corner wherever two breaklines cross."""

    triangles: Surface
    fit: Fitter

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self.triangles.predict(sites)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self.triangles.render(tile)

    def refit(self, samples: Samples) -> Surface:
        return self.fit(samples)


def along_breaklines(
    samples: Samples, breaks: np.ndarray, kind: type[TriangleSurface], fit: Fitter
) -> Surface:
    """`breaks` are pairs of samples, and `fit` makes the same kind of surface of other samples."""
    reach = _TOUCHING * np.ptp(samples.points, axis=0).max()
    walls = Walls(samples.points[breaks])
    places, values = _crossings(walls, samples.values[breaks])
    is_new = cKDTree(samples.points).query(places)[0] > reach
    whole = Samples(np.vstack([samples.points, places[is_new]]), np.append(samples.values, values[is_new]))
    mesh, corner_of = triangulate_apart(whole.points)
    segments = corner_of[_split(walls, whole.points, reach)]
    mesh, blocked = constrained(mesh, segments)
    triangles = kind.on_mesh(whole, mesh, corner_of)
    summary = triangles.summary
    if blocked.any():
        text = tr(
            "Breaklines run so nearly on top of each other that only one is followed ({count} segments). "
            "Remove the repeats.",
            count=int(blocked.sum()),
        )
        summary = summary.adding(warnings=[Doubt("breaklines_overlap", text)])
    return BrokenSurface(samples, summary, triangles, fit)


def _crossings(walls: Walls, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where two segments cross, and the mean of their values there."""
    pairs = walls.tree.query(walls.tree.geometries, "crosses")
    pairs = pairs[:, pairs[0] < pairs[1]]
    starts, runs = walls.segments[pairs, 0], walls.segments[pairs, 1] - walls.segments[pairs, 0]
    turns = cross(runs[0], runs[1])
    shares = np.clip(cross(starts[1] - starts[0], runs[::-1]) / np.where(turns == 0, np.inf, turns), 0, 1)
    levels = (1 - shares) * values[pairs, 0] + shares * values[pairs, 1]
    return starts[0] + shares[0, :, None] * runs[0], levels.mean(axis=0)


def _split(walls: Walls, points: np.ndarray, reach: float) -> np.ndarray:
    """The segments as pairs of points, cut at every point that lies on them."""
    point, segment = walls.tree.query(shapely.points(points), "dwithin", reach)
    start, end = walls.segments[segment, 0], walls.segments[segment, 1]
    order = np.lexsort((((points[point] - start) * (end - start)).sum(axis=1), segment))
    point, segment = point[order], segment[order]
    return np.column_stack([point[:-1], point[1:]])[segment[:-1] == segment[1:]]
