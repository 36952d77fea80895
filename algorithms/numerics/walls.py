"""Straight segments that nothing may cross."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely


def cross(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Above 0 where the second vector turns left from the first."""
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def ranges(starts: np.ndarray, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The members of all the ranges end to end, and which range each is from."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(owner)) + (starts - np.cumsum(counts) + counts)[owner], owner


def segments_of(shape: shapely.Geometry | np.ndarray) -> np.ndarray:
    """(m, 2, 2) segments of lines or rings."""
    points, line = shapely.get_coordinates(shape, return_index=True)
    starts = np.flatnonzero((line[1:] == line[:-1]) & (points[1:] != points[:-1]).any(axis=1))
    return np.stack([points[starts], points[starts + 1]], axis=1)


@dataclass(frozen=True, eq=False)
class Walls:
    segments: np.ndarray

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.linestrings(self.segments))

    def crossed(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Whether a wall lies between each pair of places. Quick only if they are near each other."""
        if not len(starts):
            return np.zeros(0, bool)
        pair, wall = self.tree.query(shapely.linestrings(np.stack([starts, ends], axis=1)))
        a, b, c, d = starts[pair], ends[pair], self.segments[wall, 0], self.segments[wall, 1]
        apart = (cross(b - a, c - a) > 0) != (cross(b - a, d - a) > 0)
        apart &= (cross(d - c, a - c) > 0) != (cross(d - c, b - c) > 0)
        return np.bincount(pair[apart], minlength=len(starts)) > 0
