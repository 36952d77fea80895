"""The stations of each kriging patch: the nearest, and further ones ever more thinly.

The nearest stations of a place in a gap all lie on one side of it. So the network is also thinned to one
station in each cell of ever coarser grids, and a patch takes the nearest few of several such levels.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from threading import Lock
from typing import NamedTuple
from weakref import WeakSet

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.kdtree import in_space
from ...numerics.neighbours import Nearest, Neighbours, sample_rows
from ...numerics.patches import Root, divide

_NEAREST = 64
# How many stations a patch takes from each level, by how often its cells are twice the patch's half-width.
# Tuned against global kriging of a DEM that was sampled in towns, along tracks and on one half.
_FROM_LEVELS = {-2: 48, -1: 48, 0: 32, 1: 24, 3: 16, 5: 12}
# Stations all around a patch screen those beyond, so it takes fewer, which is several times quicker.
_IF_SURROUNDED = {0: 16, 1: 12, 3: 8}
# It is surrounded if those of level 0 lie within so many half-widths. With no empty cell they need 2.3.
_SURROUNDED_WITHIN = 2.6
MOST_IN_PATCH = _NEAREST + sum(_FROM_LEVELS.values())
# By dimensions. Balls overlap far more than discs, which costs time.
_OVERLAP = {2: 1.35, 3: 1.2}
# The radius of a typical disc, over that which would hold `_NEAREST` stations.
_FULLNESS = 0.88
# Odd multipliers that make one number of a cell's three.
_CELL_KEY = np.array([1, 0x1E3779B97F4A7C15, 0x42B2AE3D27D4EB4F])
_HOLES_KEPT = 12

_lock = Lock()
_in_use: WeakSet[Layout] = WeakSet()


class _Level(NamedTuple):
    """Some of the stations, in rising order."""

    rows: np.ndarray
    neighbours: Neighbours

    def nearest(self, places: np.ndarray, count: int) -> np.ndarray:
        return self.rows[self.neighbours.nearest(places, count).indices]

    def without(self, out: np.ndarray) -> _Level:
        kept = ~np.isin(self.rows, out)
        if kept.all() or not kept.any():
            return self
        return _Level(self.rows[kept], Neighbours(self.neighbours.points[kept]))


class Layout:
    """The patches of more than `MOST_IN_PATCH` stations. It depends on nothing but their positions."""

    def __init__(self, points: np.ndarray) -> None:
        self.index = Neighbours(points)
        self.dimensions = points.shape[1]
        self._root = _snug_root(self.index, self.dimensions)
        self._levels = _thinned_levels(self.index, self._root)
        self._in_holes: dict[tuple[bytes, bytes], list[np.ndarray]] = {}
        self.patches = divide(self.index, self._root, _NEAREST, self._members)

    def members_without(self, out: np.ndarray, tested: np.ndarray) -> list[np.ndarray]:
        """Those of a patch of its own about each tested station, were those `out` absent. Some must be left.

        The latest answers are kept, since the candidates of `auto` all ask the same.
        """
        key = out.tobytes(), tested.tobytes()
        if (members := self._in_holes.get(key)) is None:
            members = self._members_without(out, self.index.points[tested])
            self._in_holes = {**dict(list(self._in_holes.items())[-_HOLES_KEPT:]), key: members}
        return members

    def _members_without(self, out: np.ndarray, places: np.ndarray) -> list[np.ndarray]:
        left = cache(lambda depth: self._levels[depth].without(out))
        nearest = left(len(self._levels) - 1).nearest(places, _NEAREST)
        radii = _FULLNESS * np.linalg.norm(self.index.points[nearest[:, -1]] - places, axis=1)
        members = np.full((len(places), MOST_IN_PATCH), out[0])
        members[:, : nearest.shape[1]] = nearest
        start = _NEAREST
        for coarseness, count in _FROM_LEVELS.items():
            depths = np.array([self._depth(radius or self._root.radius, coarseness) for radius in radii])
            for depth in np.unique(depths):
                further = left(depth).nearest(places[depths == depth], count)
                members[depths == depth, start : start + further.shape[1]] = further
            start += count
        return [np.unique(own[present]) for own, present in zip(members, ~np.isin(members, out))]

    def _members(self, centres: np.ndarray, radius: float, nearest: Nearest) -> np.ndarray:
        around = self._level(radius, 0).neighbours.nearest(centres, _IF_SURROUNDED[0]).distances
        half_width = self._root.half * radius / self._root.radius
        is_surrounded = (around < _SURROUNDED_WITHIN * half_width).sum(axis=1) == _IF_SURROUNDED[0]
        members = np.full((len(centres), MOST_IN_PATCH), -1)
        for chosen, counts in ((is_surrounded, _IF_SURROUNDED), (~is_surrounded, _FROM_LEVELS)):
            further = [
                self._level(radius, coarseness).nearest(centres[chosen], count)
                for coarseness, count in counts.items()
            ]
            ordered = np.sort(np.hstack([nearest.indices[chosen], *further]), axis=1)
            is_new = np.diff(ordered, axis=1, prepend=-1) > 0
            members[chosen, : ordered.shape[1]] = np.where(is_new, ordered, -1)
        return members

    def _level(self, radius: float, coarseness: int) -> _Level:
        return self._levels[self._depth(radius, coarseness)]

    def _depth(self, radius: float, coarseness: int) -> int:
        depth = round(math.log2(self._root.radius / radius))
        return min(max(depth - coarseness, 0), len(self._levels) - 1)


def shared_layout(points: np.ndarray) -> Layout:
    """One layout serves all the surfaces on the same stations, such as the candidates of `auto`."""
    with _lock:
        placed = in_space(points)
        for layout in _in_use:
            if layout.dimensions == points.shape[1] and np.array_equal(layout.index.points, placed):
                return layout
        layout = Layout(points)
        _in_use.add(layout)
        return layout


@contextmanager
def kept_layout(points: np.ndarray) -> Iterator[Layout]:
    """Keeps it from being laid out again for surfaces that are made and let go one after another."""
    layout = shared_layout(points[:, :3])
    yield layout


def _snug_root(index: Neighbours, dimensions: int) -> Root:
    """Enlarged until typical discs are nearly full: just overfull ones would make four times the patches."""
    root = Root.around(index.points, dimensions, _OVERLAP[dimensions])
    reaches = index.others(sample_rows(len(index), 200), _NEAREST).distances[:, -1]
    typical = _FULLNESS * float(np.median(reaches)) or root.radius
    return root._replace(half=root.half * 2 ** (math.log2(typical / root.radius) % 1))


def _thinned_levels(index: Neighbours, root: Root) -> list[_Level]:
    """The stations left by cells of the root's half-width, half of that, and so on.

    Each level is thinned from the next, so that a patch's levels share stations. The last one has them all.
    """
    reaches = index.others(sample_rows(len(index), 2000), _NEAREST // 8).distances[:, -1]
    finest = max(float(np.quantile(reaches, 0.05)) / 4, root.half * 1e-9)
    rows = np.arange(len(index))
    levels = [_Level(rows, index)]
    for depth in range(int(math.log2(root.half / finest)), -1, -1):
        checkpoint()
        cells, within = np.divmod((index.points[rows] - root.limits[0]) / (root.half / 2**depth), 1)
        central_first = np.argsort(((within - 0.5) ** 2).sum(axis=1), kind="stable")
        keys = cells.astype(np.int64) @ _CELL_KEY
        rows = np.sort(rows[central_first[np.unique(keys[central_first], return_index=True)[1]]])
        is_thinner = len(rows) < len(levels[-1].rows)
        levels.append(_Level(rows, Neighbours(index.points[rows])) if is_thinner else levels[-1])
    return levels[::-1]
