"""The stations of the local form's patches: the nearest, and outlying ones in each direction."""

from __future__ import annotations

import numpy as np

from ...numerics.neighbours import Nearest, Neighbours
from ...numerics.patches import Patches, Root, divide

_OVERLAP = 1.5
# A patch also takes outlying stations, sought in each direction at distances that grow by this factor. They
# lie across any gap; without them, the slope at one cluster's edge would be extrapolated over the whole gap.
_STRIDE = 1.8
_OUTLYING_PER_DIRECTION = 2
# Outside its disc a patch keeps no two stations closer than this share of the disc's radius: the slope
# between them is mostly noise at that distance.
_THINNING = 0.15


def lay_out(neighbours: Neighbours, dimensions: int, count: int) -> Patches:
    """Patches of `count` stations and some outlying ones, for more than that many stations."""
    root = Root.around(neighbours.points, dimensions, _OVERLAP)
    axes = np.eye(3)[:dimensions]
    directions = np.vstack([root.corners / np.sqrt(dimensions), axes, -axes])

    def choose(centres: np.ndarray, radius: float, found: Nearest) -> np.ndarray:
        points = neighbours.points[found.indices]
        middles = points.mean(axis=1)
        radii = np.maximum(np.linalg.norm(points - middles[:, None], axis=2).max(axis=1), radius / 2)
        outlying = _outlying_stations(neighbours, middles, radii, directions, root.limits)
        members = np.hstack([found.indices, outlying])
        _thin(neighbours.points, members, (found.distances < radius).sum(axis=1), (_THINNING * radius) ** 2)
        return members

    return divide(neighbours, root, count, choose)


def _thin(points: np.ndarray, members: np.ndarray, inside: np.ndarray, least_square: float) -> None:
    """After the first `inside` of each row, strike out any member that is too close to an earlier one."""
    positions = points.T.take(members.T, 1)
    kept = members.T >= 0
    for rank in range(inside.min(initial=len(kept)), len(kept)):
        offsets = positions[:, :rank] - positions[:, rank, None]
        close = np.einsum("arp,arp->rp", offsets, offsets) < least_square
        kept[rank] &= (rank < inside) | ~(close & kept[:rank]).any(axis=0)
    members[~kept.T] = -1


def _outlying_stations(
    neighbours: Neighbours,
    centres: np.ndarray,
    radii: np.ndarray,
    directions: np.ndarray,
    limits: np.ndarray,
) -> np.ndarray:
    """For each centre and direction, the first stations met on the way out beyond its radius, or −1."""
    starts = np.repeat(centres, len(directions), axis=0)
    ways = np.tile(directions, (len(centres), 1))
    distances = np.repeat(radii, len(directions))
    outlying = np.full((len(starts), _OUTLYING_PER_DIRECTION), -1)
    met = np.zeros(len(starts), np.int64)
    going = np.arange(len(starts))
    size = (limits[1] - limits[0]).max()
    passed = distances.copy()
    while len(going):
        distances[going] *= _STRIDE
        found = neighbours.nearest(starts[going] + distances[going, None] * ways[going], 1).indices[:, 0]
        out = np.linalg.norm(neighbours.points[found] - starts[going], axis=1)
        new = out > np.maximum(passed[going] * 1.2, distances[going] / 3)
        rays = going[new]
        outlying[rays, met[rays]] = found[new]
        passed[rays] = out[new]
        met[rays] += 1
        going = going[(met[going] < _OUTLYING_PER_DIRECTION) & (distances[going] < size)]
    return outlying.reshape(len(centres), len(directions) * _OUTLYING_PER_DIRECTION)
