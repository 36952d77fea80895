"""Overlapping patches for a partition of unity, small where the stations are dense.

A square (on the globe, a cube) is divided until the disc around each cell holds fewer than the wanted
number of stations. A patch is fitted to all the stations in its disc and to some around it, and its
blending weight falls smoothly to 0 at the disc's edge. The blend is seamless, and exact if the patches are.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from .jit import jit
from .neighbours import Nearest, Neighbours
from .parallel import chunks, parallel_map

# The square's side over the stations' extent. Beyond it, the weights are those of its edge.
_MARGIN = 1.9
_MOST_LEVELS = 36

# From the centres of some patches, their discs' radius and their nearest stations: `Patches.members`.
ChooseMembers = Callable[[np.ndarray, float, Nearest], np.ndarray]


class Root(NamedTuple):
    """The square that is divided."""

    centre: np.ndarray
    half: float
    dimensions: int
    # A disc's radius over its cell's half-diagonal. From 1 up, a cell's disc holds those of its parts.
    overlap: float

    @classmethod
    def around(cls, points: np.ndarray, dimensions: int, overlap: float) -> Root:
        low, high = points.min(axis=0), points.max(axis=0)
        return cls((low + high) / 2, _MARGIN * (high - low).max() / 2, dimensions, overlap)

    @property
    def radius(self) -> float:
        return self.overlap * self.half * np.sqrt(self.dimensions)

    @property
    def corners(self) -> np.ndarray:
        """(corners, 3) signs."""
        return np.array(
            list(product(*([-1.0, 1.0] if axis < self.dimensions else [0.0] for axis in range(3))))
        )

    @property
    def limits(self) -> np.ndarray:
        return self.centre + self.half * self.corners[[0, -1]]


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
        """Pairs of one of the (boxes, 6) `bounds` and an undivided cell whose disc overlaps it."""
        low, high = np.clip(bounds[:, :3], *self.limits), np.clip(bounds[:, 3:], *self.limits)
        boxes = np.arange(len(bounds))
        cells = np.zeros(len(bounds), np.int64)
        pairs = []
        while True:
            centres = self.centres.take(cells, axis=0)
            gaps = np.clip(centres, low.take(boxes, axis=0), high.take(boxes, axis=0)) - centres
            reached = np.einsum("ij,ij->i", gaps, gaps) < self.radii[cells] ** 2
            links = self.links[cells]
            pairs.append(np.stack([boxes, cells])[:, reached & (links < 0)])
            divided = reached & (links >= 0)
            if not divided.any():
                boxes, cells = np.ascontiguousarray(np.hstack(pairs))
                return boxes, cells
            boxes = np.repeat(boxes[divided], self.parts)
            cells = (links[divided, None] + np.arange(self.parts)).ravel()

    def weights(self, places: np.ndarray, cells: np.ndarray | int) -> np.ndarray:
        """The blending weights of (n, 3) places in these cells' patches, not yet divided by their sums."""
        offsets = np.clip(places, *self.limits) - self.centres[cells]
        distances = np.sqrt(np.einsum("ij,ij->i", offsets, offsets))
        return blend_weight.interpreted(np.minimum(distances / self.radii[cells], 1.0))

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
    """Wendland's C² function of t, the distance over the radius, from 0 to 1."""
    return ((1 - t) ** 2) ** 2 * (4 * t + 1)


def divide(neighbours: Neighbours, root: Root, count: int, choose: ChooseMembers) -> Patches:
    """Patches whose discs hold fewer than `count` stations, for more than that many stations."""

    def divide_or_fill(radius: float, divisible: bool, centres: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        found = neighbours.nearest(centres, count)
        divided = (found.distances[:, -1] < radius) & divisible
        members = choose(centres[~divided], radius, Nearest(*(part[~divided] for part in found)))
        return divided, members.astype(np.int32)

    centres, corners = root.centre[None], root.corners
    levels: list[tuple] = []
    cell_count = patch_count = 0
    while len(centres):
        share = 0.5 ** len(levels)
        parts = parallel_map(
            partial(divide_or_fill, share * root.radius, len(levels) < _MOST_LEVELS),
            (centres[part] for part in chunks(len(centres), 1 + 200_000 // count)),
        )
        divided, members = map(np.concatenate, zip(*parts))
        cell_count += len(centres)
        first_parts = cell_count + len(corners) * (np.cumsum(divided) - 1)
        links = np.where(divided, first_parts, -patch_count - np.cumsum(~divided)).astype(np.int64)
        levels.append((centres, np.full(len(centres), share * root.radius), links, members))
        patch_count = patch_count + len(members)
        centres = (centres[divided, None] + share * root.half / 2 * corners).reshape(-1, 3)
    centres, radii, links, members = map(np.concatenate, zip(*levels))
    return Patches(centres, radii, links, len(corners), root.limits, members)
