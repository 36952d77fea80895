"""Which samples lie along lines, and how they are joined."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np


class LineKind(IntEnum):
    LEVEL = 0  # one value all along: a contour or a shore
    SLOPING = 1  # a value that changes along it: a river or a track
    BREAK = 2  # the surface has a crease here


@dataclass(frozen=True, eq=False)
class Lines:
    """Straight segments between samples.

    Attributes
    ----------
    segments : (m, 2) ndarray of int
        The samples at their ends.
    kinds : (m,) ndarray of LineKind
    fixed : (n,) ndarray of bool
        The samples that are conditions and not readings, as on a shore or a breakline. They aren't tested.
    """

    segments: np.ndarray
    kinds: np.ndarray
    fixed: np.ndarray

    def of_kind(self, kind: LineKind) -> np.ndarray:
        return self.segments[self.kinds == kind]

    @property
    def joined(self) -> np.ndarray:
        """Which samples end a segment."""
        return np.bincount(self.segments.ravel(), minlength=len(self.fixed)) > 0

    def take(self, rows: np.ndarray) -> Lines:
        """Among these samples alone."""
        fixed = self.fixed[rows]
        number = np.full(len(self.fixed), -1)
        number[rows] = np.arange(len(fixed))
        segments = number[self.segments]
        whole = (segments >= 0).all(axis=1)
        return Lines(segments[whole], self.kinds[whole], fixed)
