"""The plain forms of the sums in `farfield.py`: term by term, and by the boxes that `quadtree.py` explains.

`terms` is (table, metric, points, weights), as `radial.add_terms` takes them.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from ..base.monitor import checkpoint
from .kdtree import in_space
from .parallel import chunks
from .quadtree import OPERATORS, ORDER
from .radial import read_table

_NODES, _TO_COEFFICIENTS, _TO_HALVES, _ = OPERATORS
# Row by row from the north, as a box's field holds them.
_NODE_OFFSETS = np.column_stack([np.tile(_NODES, ORDER), -np.repeat(_NODES, ORDER)])
# Few enough to stay in the processor's cache.
_PAIRS_PER_STEP = 1 << 13
# With fewer places or pairs than these, quartering a box costs more than it saves.
_FEWEST_PLACES, _FEWEST_PAIRS = 600, 30_000
_DEEPEST = 12


def term_by_term(terms: tuple, rows: np.ndarray, places: np.ndarray) -> np.ndarray:
    """(columns, places) sums over these rows of the points."""
    from scipy.spatial.distance import cdist

    table, (a, b, c), points, weights = terms
    sources, targets = (each - points[0] for each in (points[rows], in_space(places)))
    for each in (sources, targets):
        each[:, 0] = a * each[:, 0] + b * each[:, 1]
        each[:, 1:] *= c
    weights = weights[rows]
    sums = np.empty((len(places), weights.shape[1]))
    for part in chunks(len(places), 1 + _PAIRS_PER_STEP // max(len(rows), 1)):
        checkpoint()
        sums[part] = read_table(table, cdist(targets[part], sources, "sqeuclidean")) @ weights
    return sums.T


class Scattered(NamedTuple):
    """Places, and their rows among all that are wanted."""

    x: np.ndarray
    y: np.ndarray
    rows: np.ndarray

    @property
    def shape(self) -> tuple[int, ...]:
        return self.x.shape

    @property
    def listed(self) -> np.ndarray:
        return np.column_stack([self.x, self.y])

    def part(self, east: np.ndarray, south: np.ndarray) -> Scattered:
        return Scattered(*(each[east & south] for each in self))

    def put(self, out: np.ndarray, along_x: np.ndarray, along_y: np.ndarray, near: np.ndarray) -> None:
        out[:, self.rows] = (along_x * along_y).sum(axis=1) + near


class Gridded(NamedTuple):
    """A place at each pair of an x and a y, so that a series is summed an axis at a time."""

    x: np.ndarray
    y: np.ndarray
    left: int = 0
    top: int = 0

    @property
    def shape(self) -> tuple[int, ...]:
        return len(self.y), len(self.x)

    @property
    def listed(self) -> np.ndarray:
        return np.column_stack([np.tile(self.x, len(self.y)), np.repeat(self.y, len(self.x))])

    def part(self, east: np.ndarray, south: np.ndarray) -> Gridded:
        return Gridded(
            self.x[east], self.y[south], self.left + int(east.argmax()), self.top + int(south.argmax())
        )

    def put(self, out: np.ndarray, along_x: np.ndarray, along_y: np.ndarray, near: np.ndarray) -> None:
        rows, columns = slice(self.top, self.top + len(self.y)), slice(self.left, self.left + len(self.x))
        out[:, rows, columns] = along_y.T @ along_x + near.reshape(-1, *self.shape)


def by_boxes(terms: tuple, control: tuple, places: Scattered | Gridded) -> np.ndarray:
    """(columns, *shape) sums in a plane. `control` is that of `quadtree.descend`."""
    side = max(np.ptp(places.x), np.ptp(places.y)) or 1.0
    count, columns = terms[3].shape
    out = np.empty((columns, *places.shape))

    def descend(
        held: Scattered | Gridded, rows: np.ndarray, centre: np.ndarray, level: int, field: np.ndarray
    ) -> None:
        half, size = side / 2**level, math.prod(held.shape)
        rows = _add_far_points(terms, control, centre, half, rows, field)
        east, south = (held.x - centre[0]) / half, (centre[1] - held.y) / half
        if size < _FEWEST_PLACES or size * len(rows) < _FEWEST_PAIRS or level == _DEEPEST:
            series = _TO_COEFFICIENTS.T @ field @ _TO_COEFFICIENTS
            near = term_by_term(terms, rows, held.listed)
            held.put(out, series @ chebvander(east, ORDER - 1).T, chebvander(south, ORDER - 1).T, near)
            return
        for down, across in np.ndindex(2, 2):
            inside = held.part((east > 0) == across, (south > 0) == down)
            if all(inside.shape):
                middle = centre + half * np.array([across - 0.5, 0.5 - down])
                descend(inside, rows, middle, level + 1, _TO_HALVES[down].T @ field @ _TO_HALVES[across])

    centre = np.array([places.x.min() + side / 2, places.y.max() - side / 2])
    descend(places, np.arange(count), centre, 1, np.zeros((columns, ORDER, ORDER)))
    return out


def _add_far_points(
    terms: tuple, control: tuple, centre: np.ndarray, half: float, rows: np.ndarray, field: np.ndarray
) -> np.ndarray:
    """Add the far `rows` to a box's `field`, and return the rest."""
    _, (a, b, c), points, _ = terms
    tolerance, relative, separation, corner = control
    radius = half * np.hypot(abs(a) + abs(b), c)
    dx, dy = (points[rows, :2] - centre).T
    r = np.hypot(a * dx + b * dy, c * dy)
    for attempt in range(4):
        near = (r < separation * 1.7**attempt * radius) | (corner & (np.abs(r - 1) < radius))
        if near.all():
            break
        sums = term_by_term(terms, rows[~near], centre + half * _NODE_OFFSETS).reshape(field.shape)
        last_terms = np.stack([sums, sums.swapaxes(1, 2)]) @ _TO_COEFFICIENTS[:, -2:]
        if np.abs(last_terms).max() <= tolerance * ((field[0] + sums[0]).min() if relative else 1):
            field += sums
            return rows[near]
    return rows
