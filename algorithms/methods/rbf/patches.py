"""Overlapping patches for the local form, small where the stations are dense.

A square (on the globe, a cube) is divided until the disc around each cell holds no more than the wanted
number of stations. A patch is fitted to that number of nearest stations, so to all in its disc, and its
blending weight falls smoothly to 0 at the disc's edge. So the blend is seamless, and exact if they are.
"""

from __future__ import annotations

from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ...numerics.jit import jit
from ...numerics.neighbours import Neighbours

# A disc's radius over its cell's half-diagonal. From 1 up, a cell's disc holds those of its parts.
_OVERLAP = 1.2
# The square's side over the stations' extent. Beyond it, the weights are those of its edge.
_MARGIN = 1.9
# A patch also takes the station nearest to each of a ring of places this far beyond its own. In a gap they
# are the other shores; without them it would carry the slope of one cluster's rim right across.
_RING = 1.6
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
    """Patches of `count` stations and a ring, for more than that many stations."""
    low, high = neighbours.points.min(axis=0), neighbours.points.max(axis=0)
    used = np.arange(3) < dimensions
    corners = np.array(list(product(*([-1.0, 1.0] if axis else [0.0] for axis in used))))
    directions = np.vstack([corners / np.sqrt(dimensions), np.eye(3)[used], -np.eye(3)[used]])
    centres, half = (low + high)[None] / 2, _MARGIN * (high - low).max() / 2
    limits = centres + [[-half], [half]] * used
    levels, cell_count, patch_count = [], 0, 0
    while len(centres):
        radius = _OVERLAP * half * np.sqrt(dimensions)
        found = neighbours.nearest(centres, count)
        divided = (found.distances[:, -1] < radius) & (len(levels) < _MOST_LEVELS)
        ring = centres[~divided, None] + _RING * found.distances[~divided, -1:, None] * directions
        shores = neighbours.nearest(ring.reshape(-1, 3), 1).indices.reshape(ring.shape[:2])
        members = np.sort(np.hstack([found.indices[~divided], shores]).astype(np.int32))
        members[:, 1:][members[:, 1:] == members[:, :-1]] = -1
        cell_count += len(centres)
        first_parts = cell_count + len(corners) * (np.cumsum(divided) - 1)
        links = np.where(divided, first_parts, -patch_count - np.cumsum(~divided)).astype(np.int64)
        levels.append((centres, np.full(len(centres), radius), links, members))
        patch_count, half = patch_count + len(members), half / 2
        centres = (centres[divided, None] + half * corners).reshape(-1, 3)
    centres, radii, links, members = map(np.concatenate, zip(*levels))
    return Patches(centres, radii, links, len(corners), limits, members)
