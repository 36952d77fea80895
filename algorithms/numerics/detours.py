"""How much further it is round the barriers of one region: exact at anchors, and interpolated between them.

A place takes only anchors that it can see, so nothing is carried across a barrier.
"""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import csr_matrix
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from .neighbours import sample_rows
from .net import Net
from .rows import sparse_rows
from .shortest_paths import ShortestPaths, left_normals, oriented_walls
from .walls import Walls, ranges

_NODES, _FEWEST_NODES, _MOST_NODES_IN_BOX = 6000, 400, 250_000
# Beyond so many stations, each takes the detours of its nearest anchor, and those are fewer.
_MOST_TRACED, _NODES_IF_MANY = 1500, 2000
_MOST_BESIDE_WALLS, _TRIED_BESIDE_WALLS = 2000, 8
_LANDMARKS_IN_THE_OPEN, _LANDMARKS_BESIDE_WALLS = 150, 350
# The extra axes heed pairs of places within about this share of the region's width.
_HEEDED = 0.8
# The strongest axes are kept as they are, and the others are folded into a few by random signs, which keeps
# their distances on average. An axis is dropped below this share of the strongest one's variance.
_KEPT_AXES, _FOLDED_AXES, _WEAKEST = 2, 4, 1e-3


class Detours:
    """Within the part of `polygon` that is `wanted`. `share` is that part's share of all the regions'."""

    def __init__(
        self,
        polygon: shapely.Polygon,
        wanted: shapely.Geometry,
        stations: np.ndarray,
        clearance: float,
        share: float,
    ) -> None:
        self._stations = stations
        self._wanted = wanted
        low, high = np.reshape(wanted.bounds, (2, 2))
        self.width = float((high - low).max())
        nodes = max((_NODES if len(stations) <= _MOST_TRACED else _NODES_IF_MANY) * share, _FEWEST_NODES)
        step = math.sqrt(max(wanted.area / nodes, np.prod(high - low) / _MOST_NODES_IN_BOX))
        self._walls = oriented_walls(polygon)
        net = Net.over(low - step, high + step, step)
        self._net = net.cut_by(net.own(self._walls.segments))
        places = net.origin + step * net.places(np.arange(len(net)))
        self._usable = shapely.contains_xy(polygon, *places.T)
        self._usable &= shapely.contains_xy(wanted.convex_hull.buffer(2 * step), *places.T)
        self._number = np.cumsum(self._usable) - 1
        beside = _beside_walls(self._walls, wanted, step, clearance)
        self._beside = beside[shapely.contains_xy(polygon, *beside.T)]
        self._anchors = np.vstack([places[self._usable], self._beside])
        self._paths = ShortestPaths(polygon, self._anchors, clearance)

    def shares(self, points: np.ndarray) -> csr_matrix:
        """(points, anchors) weights that interpolate what is known at the anchors."""
        nodes, weights = self._net.anchors(self._net.own(points), self._usable)
        anchors = np.maximum(self._number[nodes], 0)
        if len(lost := np.flatnonzero(~weights.any(axis=1))):
            # In a channel narrower than the net's step.
            tried = self._index.query(points[lost], min(_TRIED_BESIDE_WALLS, len(self._anchors)))[1]
            tried = tried.reshape(len(lost), -1)
            hidden = self._walls.crossed(points[lost].repeat(tried.shape[1], 0), self._anchors[tried.ravel()])
            anchors[lost, 0] = tried[np.arange(len(lost)), hidden.reshape(tried.shape).argmin(axis=1)]
            weights[lost, 0] = 1
        shares = sparse_rows(anchors, weights, len(self._anchors))
        shares.eliminate_zeros()
        return shares

    @cached_property
    def to_stations(self) -> tuple[np.ndarray, np.ndarray]:
        """(anchors, columns) detours, and the column of each station."""
        if len(self._stations) <= _MOST_TRACED:
            return self._paths.detours(self._stations), np.arange(len(self._stations))
        nearest, column = np.unique(np.ravel(self.shares(self._stations).argmax(axis=1)), return_inverse=True)
        return self._paths.detours(self._anchors[nearest]), column

    def columns(self, stations: np.ndarray) -> np.ndarray:
        """Those of some of the stations in `to_stations`."""
        return self.to_stations[1][cKDTree(self._stations).query(stations)[1]]

    def unfolded(self, points: np.ndarray) -> np.ndarray:
        """With more axes, so that straight distances are about those round the barriers.

        Any covariance is valid for them, as none need be for the shortest paths themselves.
        """
        return np.hstack([points, self.shares(points) @ self._axes])

    @cached_property
    def _axes(self) -> np.ndarray:
        """At the anchors: by classical scaling of what detours add to the squared distances to landmarks."""
        first = len(self._anchors) - len(self._beside)
        inside = np.flatnonzero(shapely.intersects_xy(self._wanted, *self._anchors[:first].T))
        landmarks = np.append(
            inside[sample_rows(len(inside), _LANDMARKS_IN_THE_OPEN)],
            first + sample_rows(len(self._beside), _LANDMARKS_BESIDE_WALLS),
        )
        scale = _HEEDED * self.width
        straight = cdist(self._anchors, self._anchors[landmarks]) / scale
        around = straight + self._paths.detours(self._anchors[landmarks]) / scale
        products = scale**2 * (np.exp(-(around**2) / 2) - np.exp(-(straight**2) / 2))
        products -= products[landmarks].mean(axis=0)
        products -= products.mean(axis=1, keepdims=True)
        variances, vectors = np.linalg.eigh((products[landmarks] + products[landmarks].T) / 2)
        kept = np.flatnonzero(variances > max(_WEAKEST * variances[-1], (1e-4 * scale) ** 2))[::-1]
        vectors = vectors[:, kept] * np.sign(vectors[np.abs(vectors[:, kept]).argmax(axis=0), kept])
        axes = products @ (vectors / np.sqrt(variances[kept]))
        if len(kept) <= _KEPT_AXES + _FOLDED_AXES:
            return axes
        signs = np.random.default_rng(0).choice([-1, 1], (len(kept) - _KEPT_AXES, _FOLDED_AXES))
        return np.hstack([axes[:, :_KEPT_AXES], axes[:, _KEPT_AXES:] @ signs / math.sqrt(_FOLDED_AXES)])

    @cached_property
    def _index(self) -> cKDTree:
        return cKDTree(self._anchors)


def _beside_walls(walls: Walls, wanted: shapely.Geometry, step: float, clearance: float) -> np.ndarray:
    """Places at even steps along the walls that touch the wanted part, on their inner side."""
    segments = walls.segments[np.sort(walls.tree.query(wanted.buffer(clearance), "intersects"))]
    lengths = np.hypot(*(segments[:, 1] - segments[:, 0]).T)
    ends = np.cumsum(lengths) / max(step / 2, lengths.sum() / _MOST_BESIDE_WALLS)
    starts = np.append(0, ends)[:-1]
    first = np.ceil(starts - 0.5).astype(np.int64)
    number, wall = ranges(first, np.ceil(ends - 0.5).astype(np.int64) - first)
    share = ((number + 0.5 - starts[wall]) / (ends - starts)[wall])[:, None]
    places = (
        (1 - share) * segments[wall, 0] + share * segments[wall, 1] + clearance * left_normals(segments)[wall]
    )
    return places[shapely.intersects_xy(wanted.convex_hull.buffer(step), *places.T)]
