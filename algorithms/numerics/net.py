"""A square net of nodes, each linked to its four neighbours unless a wall cuts the link."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from .walls import Walls, ranges

# Nodes are off round coordinates by these shares of a step, so that none lies on a wall.
_OFFSET = np.array([0.0137543, 0.0291873])
_CORNERS = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])
_AROUND = np.array([[x, y] for x in range(-2, 4) for y in range(-2, 4)])


class Crossings(NamedTuple):
    """The two nodes of each link that a segment crosses, that segment, and how far along the link it is."""

    first: np.ndarray
    second: np.ndarray
    segment: np.ndarray
    share: np.ndarray


@dataclass(frozen=True, eq=False)
class Net:
    """Nodes are numbered row by row from the south-west. Its own coordinates count steps from there."""

    origin: np.ndarray
    step: float
    width: int
    height: int
    # In its own coordinates.
    walls: Walls | None = None

    @staticmethod
    def over(low: np.ndarray, high: np.ndarray, step: float, multiple: int = 1) -> Net:
        """One that covers a box, with a multiple of so many cells along each side."""
        cells = [multiple * math.ceil((side / step + 0.1) / multiple) for side in high - low]
        return Net(
            (low + high) / 2 - step * (np.array(cells) / 2 + _OFFSET), step, cells[0] + 1, cells[1] + 1
        )

    def __len__(self) -> int:
        return self.width * self.height

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, self.width

    def own(self, points: np.ndarray) -> np.ndarray:
        return (points - self.origin) / self.step

    def places(self, nodes: np.ndarray) -> np.ndarray:
        """In its own coordinates."""
        return np.stack(np.divmod(nodes, self.width)[::-1], axis=-1).astype(float)

    def cut_by(self, segments: np.ndarray) -> Net:
        """With these (m, 2, 2) walls, given in its own coordinates."""
        return replace(self, walls=Walls(segments) if len(segments) else None)

    def crossings(self, segments: np.ndarray) -> Crossings:
        """A line of segments leaves no gap, since a vertex on a row of nodes counts as above it."""
        parts = []
        for along, across, strides in ((0, 1, (1, self.width)), (1, 0, (self.width, 1))):
            sizes = (self.width, self.height)
            ends = np.clip(np.floor(segments[:, :, across]) + 1, 0, sizes[across]).astype(np.int64)
            line, segment = ranges(ends.min(axis=1), np.ptp(ends, axis=1))
            start, run = segments[segment, 0], segments[segment, 1] - segments[segment, 0]
            link, share = np.divmod(
                start[:, along] + (line - start[:, across]) * run[:, along] / run[:, across], 1
            )
            inside = (link >= 0) & (link < sizes[along] - 1)
            node = link[inside].astype(np.int64) * strides[0] + line[inside] * strides[1]
            parts.append((node, node + strides[0], segment[inside], share[inside]))
        return Crossings(*map(np.concatenate, zip(*parts)))

    @cached_property
    def links(self) -> np.ndarray:
        """(2, height, width): whether each node is linked to the one east of it, and to that north of it."""
        links = np.ones((2, *self.shape), bool)
        links[0, :, -1] = links[1, -1] = False
        if self.walls is not None:
            first, second, *_ = self.crossings(self.walls.segments)
            links.reshape(2, -1)[(second - first > 1).astype(np.intp), first] = False
        return links

    def pieces(self) -> np.ndarray:
        """For each node, the number of the piece of the net that it is in."""
        axis, first = np.nonzero(self.links.reshape(2, -1))
        second = first + np.where(axis, self.width, 1)
        graph = coo_matrix((np.ones(len(first), bool), (first, second)), shape=(len(self),) * 2)
        return connected_components(graph, directed=False)[1]

    @cached_property
    def walled(self) -> np.ndarray:
        """(height, width): whether a wall enters the cell that has this node as its south-west corner."""
        walled = np.zeros(self.shape, bool)
        if self.walls is not None:
            east, north = self.links
            walled[:-1, :-1] = ~(east[:-1, :-1] & east[1:, :-1] & north[:-1, :-1] & north[:-1, 1:])
        return walled

    def anchors(self, places: np.ndarray, usable: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(n, 4) nodes and their bilinear weights: the `usable` corners of its cell that a place can see.

        A place in a nook takes the nearest node that it can see. Without one its weights are 0.
        """
        last = np.array([self.width - 1, self.height - 1])
        places = np.clip(places, 0, last)
        cell = np.minimum(places.astype(np.int64), last - 1)
        corners = cell[:, None] + _CORNERS
        nodes = corners @ [1, self.width]
        weights = (np.prod(1 - np.abs(corners - places[:, None]), axis=2) + 1e-12) * usable[nodes]
        if self.walls is not None:
            row, corner = np.nonzero(self.walled.ravel()[nodes[:, :1]] & (weights > 0))
            weights[row, corner] *= ~self.walls.crossed(places[row], corners[row, corner])
            lost = np.flatnonzero(~weights.any(axis=1))
            around = np.clip(cell[lost, None] + _AROUND, 0, last)
            distances = np.linalg.norm(around - places[lost, None], axis=2)
            distances[~usable[around @ [1, self.width]]] = np.inf
            row, node = np.nonzero(np.isfinite(distances))
            hidden = self.walls.crossed(places[lost[row]], around[row, node])
            distances[row[hidden], node[hidden]] = np.inf
            nodes[lost, 0] = around[np.arange(len(lost)), distances.argmin(axis=1)] @ [1, self.width]
            weights[lost, 0] = np.isfinite(distances).any(axis=1)
        return nodes, weights / np.maximum(weights.sum(axis=1, keepdims=True), 1e-300)
