"""Overlapping patches for the local form, small where the stations are dense.

A square (on the globe, a cube) is divided until the disc around each cell holds no more than the wanted
number of stations. A patch is fitted to all the stations in its disc and to some around it, and its
blending weight falls smoothly to 0 at the disc's edge. So the blend is seamless, and exact if they are.
"""

from __future__ import annotations

from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ...numerics.jit import jit
from ...numerics.kdtree import squared_distance
from ...numerics.neighbours import Nearest, Neighbours
from ...numerics.parallel import chunks, parallel_map

# A disc's radius over its cell's half-diagonal. From 1 up, a cell's disc holds those of its parts.
_OVERLAP = 1.5
# The square's side over the stations' extent. Beyond it, the weights are those of its edge.
_MARGIN = 1.9
# A patch also takes stations further out, sought in each direction at distances that grow by this factor. In
# a gap they are the other shores; without them it would carry the slope of one cluster's rim right across.
_STRIDE = 1.8
_SHORES = 2
# Outside its disc a patch keeps no two stations closer than this share of the disc's radius: the slope
# between them is mostly noise at that distance.
_THINNING = 0.15
_MOST_LEVELS = 36


class Patches(NamedTuple):
    # For each cell of the tree. `links` is a cell's first part, or −1 − its patch if it is not divided.
    centres: np.ndarray
    radii: np.ndarray
    links: np.ndarray
    parts: int
    # The root's lowest and highest corners.
    limits: np.ndarray
    # (patches, m) rows of the samples, and −1 for none.
    members: np.ndarray

    def touching(self, bounds: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Pairs of one of the (boxes, 6) `bounds` and an undivided cell whose disc reaches it."""
        low, high = np.clip(bounds[:, :3], *self.limits), np.clip(bounds[:, 3:], *self.limits)
        boxes, cells = np.arange(len(bounds)), np.zeros(len(bounds), np.int64)
        pairs = []
        while True:
            centres = self.centres.take(cells, axis=0)
            gaps = np.clip(centres, low.take(boxes, axis=0), high.take(boxes, axis=0)) - centres
            reached, links = np.einsum("ij,ij->i", gaps, gaps) < self.radii[cells] ** 2, self.links[cells]
            pairs.append(np.stack([boxes, cells])[:, reached & (links < 0)])
            divided = reached & (links >= 0)
            if not divided.any():
                boxes, cells = np.ascontiguousarray(np.hstack(pairs))
                return boxes, cells
            boxes = np.repeat(boxes[divided], self.parts)
            cells = (links[divided, None] + np.arange(self.parts)).ravel()

    def restricted(self, rows: np.ndarray, total: int) -> Patches | None:
        """The same patches over these `rows` of `total` samples, unless one would lose half its stations."""
        renumbered = np.full(total + 1, -1, np.int32)
        renumbered[rows] = np.arange(len(rows))
        members = renumbered[self.members]
        if (2 * (members >= 0).sum(axis=1) <= (self.members >= 0).sum(axis=1)).any():
            return None
        return self._replace(members=members)


@jit(inline=True)
def blend_weight(t: Any) -> Any:
    """Wendland's C² function of t, the distance over the radius, from 0 to 1. Its `py_func` takes arrays."""
    return (1 - t) ** 4 * (4 * t + 1)


def lay_out(neighbours: Neighbours, dimensions: int, count: int) -> Patches:
    """Patches of `count` stations and their shores, for more than that many stations."""
    low, high = neighbours.points.min(axis=0), neighbours.points.max(axis=0)
    used = np.arange(3) < dimensions
    corners = np.array(list(product(*([-1.0, 1.0] if axis else [0.0] for axis in used))))
    directions = np.vstack([corners / np.sqrt(dimensions), np.eye(3)[used], -np.eye(3)[used]])
    centres, half = (low + high)[None] / 2, _MARGIN * (high - low).max() / 2
    limits = centres + [[-half], [half]] * used
    levels: list[tuple] = []
    cell_count = patch_count = 0
    while len(centres):
        radius = _OVERLAP * half * np.sqrt(dimensions)
        settle = partial(_settle, neighbours, count, radius, len(levels) < _MOST_LEVELS, directions, limits)
        parts = parallel_map(settle, (centres[part] for part in chunks(len(centres), 1 + 200_000 // count)))
        divided, members = map(np.concatenate, zip(*parts))
        cell_count += len(centres)
        first_parts = cell_count + len(corners) * (np.cumsum(divided) - 1)
        links = np.where(divided, first_parts, -patch_count - np.cumsum(~divided)).astype(np.int64)
        levels.append((centres, np.full(len(centres), radius), links, members))
        patch_count, half = patch_count + len(members), half / 2
        centres = (centres[divided, None] + half * corners).reshape(-1, 3)
    centres, radii, links, members = map(np.concatenate, zip(*levels))
    return Patches(centres, radii, links, len(corners), limits, members)


def _settle(
    neighbours: Neighbours,
    count: int,
    radius: float,
    divisible: bool,
    directions: np.ndarray,
    limits: np.ndarray,
    centres: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Which of these cells to divide, and the members of the other cells' patches."""
    found = neighbours.nearest(centres, count)
    divided = (found.distances[:, -1] < radius) & divisible
    found = Nearest(*(part[~divided] for part in found))
    points = neighbours.points[found.indices]
    middles = points.mean(axis=1)
    reaches = np.maximum(np.linalg.norm(points - middles[:, None], axis=2).max(axis=1), radius / 2)
    members = np.hstack([found.indices, _shores(neighbours, middles, reaches, directions, limits)])
    _thin(neighbours.points, members, (found.distances < radius).sum(axis=1), (_THINNING * radius) ** 2)
    return divided, members.astype(np.int32)


@jit
def _thin(points: np.ndarray, members: np.ndarray, inside: np.ndarray, least_square: float) -> None:
    """After the first `inside` of each row, strike out any member that is too close to an earlier one."""
    for patch in range(len(members)):
        for rank in range(inside[patch], members.shape[1]):
            row = members[patch, rank]
            for earlier in range(rank if row >= 0 else 0):
                other = members[patch, earlier]
                square = squared_distance(points, other, points[row, 0], points[row, 1], points[row, 2])
                if other >= 0 and square < least_square:
                    members[patch, rank] = -1
                    break


def _shores(
    neighbours: Neighbours,
    centres: np.ndarray,
    reaches: np.ndarray,
    directions: np.ndarray,
    limits: np.ndarray,
) -> np.ndarray:
    """For each centre and direction, the first stations met on the way out beyond its reach, or −1."""
    starts, ways = np.repeat(centres, len(directions), axis=0), np.tile(directions, (len(centres), 1))
    distances = np.repeat(reaches, len(directions))
    shores, met = np.full((len(starts), _SHORES), -1), np.zeros(len(starts), np.int64)
    going, size = np.arange(len(starts)), (limits[1] - limits[0]).max()
    passed = distances.copy()
    while len(going):
        distances[going] *= _STRIDE
        found = neighbours.nearest(starts[going] + distances[going, None] * ways[going], 1).indices[:, 0]
        out = np.linalg.norm(neighbours.points[found] - starts[going], axis=1)
        new = out > np.maximum(passed[going] * 1.2, distances[going] / 3)
        rays = going[new]
        shores[rays, met[rays]], passed[rays] = found[new], out[new]
        met[rays] += 1
        going = going[(met[going] < _SHORES) & (distances[going] < size)]
    return shores.reshape(len(centres), len(directions) * _SHORES)
