"""The stations' geometry: which are near a box, and which places they reach."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...numerics.jit import jit
from ...numerics.kdtree import STACK_SIZE, in_space, search_tree
from ...numerics.neighbours import Neighbours, sample_rows

_BLOCK = 32
_PAIR_SAMPLE = 500


class Stations:
    """Points measured from the analysis's origin, with their index."""

    def __init__(self, points: np.ndarray) -> None:
        self.points = points
        self.index = Neighbours(points)
        whole = self.index.tree[2][1]
        self.low, self.high = whole[:3], whole[3:]
        self.extent = float(np.linalg.norm(self.high - self.low))

    def __len__(self) -> int:
        return len(self.points)

    def near(self, places: np.ndarray, reach: float) -> np.ndarray:
        """Indices of the stations within `reach` of the box around `places`."""
        coordinates, order, boxes = self.index.tree
        box = in_space(np.array([places.min(axis=0), places.max(axis=0)])).ravel()
        rows = np.empty(len(self), np.int64)
        return order[rows[: collect(coordinates, boxes, box, reach, rows, np.empty(STACK_SIZE, np.int64))]]

    def reaches(self, places: np.ndarray, reach: float, fewest: int) -> np.ndarray:
        """Whether each place has `fewest` stations within `reach`."""
        if fewest > len(self):
            return np.zeros(len(places), bool)
        return self.index.nearest(places, fewest).distances[:, -1] <= reach

    def blank_map(self, x: np.ndarray, y: np.ndarray, reach: float, fewest: int, fill: float) -> np.ndarray:
        """A float32 raster with `fill` in the cells that `reaches` accepts, and NaN in the others."""
        cells = np.empty((len(y), len(x)), np.float32)
        _cover(*self.index.tree, x, y, reach, fewest, fill, cells)
        return cells

    def crowd(self, reach: float) -> float:
        """About how many others lie within `reach` of a station, on average."""
        distances = self._pair_distances
        return (len(self) - 1) * float(np.searchsorted(distances, reach)) / max(len(distances), 1)

    def widest_reach(self, crowd: float) -> float:
        """The inverse of `crowd`; infinite if there are not so many stations."""
        if crowd >= len(self) - 1:
            return np.inf
        return float(self._pair_distances[int(len(self._pair_distances) * crowd / (len(self) - 1))])

    @cached_property
    def _pair_distances(self) -> np.ndarray:
        sample = self.points[sample_rows(len(self), _PAIR_SAMPLE)]
        first, second = np.triu_indices(len(sample), 1)
        return np.sort(np.linalg.norm(sample[first] - sample[second], axis=1))


@jit
def collect(
    coordinates: np.ndarray,
    boxes: np.ndarray,
    box: np.ndarray,
    reach: float,
    rows: np.ndarray,
    stack: np.ndarray,
) -> int:
    """Put in `rows` the tree's rows within `reach` of `box`, and return their number."""
    leaves, total, limit = len(boxes) // 2, len(coordinates), reach * reach
    count, waiting = 0, 1
    stack[0] = 1
    while waiting:
        waiting -= 1
        node = stack[waiting]
        squared = 0.0
        for axis in range(3):
            squared += max(boxes[node, axis] - box[axis + 3], box[axis] - boxes[node, axis + 3], 0.0) ** 2
        if squared > limit:
            continue
        if node < leaves:
            stack[waiting], stack[waiting + 1] = 2 * node + 1, 2 * node
            waiting += 2
            continue
        for row in range((node - leaves) * total // leaves, (node - leaves + 1) * total // leaves):
            squared = 0.0
            for axis in range(3):
                at = coordinates[row, axis]
                squared += max(at - box[axis + 3], box[axis] - at, 0.0) ** 2
            rows[count] = row
            count += squared <= limit
    return count


@jit
def _cover(
    coordinates: np.ndarray,
    order: np.ndarray,
    boxes: np.ndarray,
    x: np.ndarray,
    y: np.ndarray,
    reach: float,
    fewest: int,
    fill: float,
    cells: np.ndarray,
) -> None:
    """One search settles a block that is wholly in or out of reach. In others, each cell counts."""
    found, squares, stack = np.arange(fewest), np.empty(fewest), np.empty(STACK_SIZE, np.int64)
    rows, box = np.empty(len(order), np.int64), np.zeros(6)
    counts, eastings = np.empty((_BLOCK, _BLOCK)), np.empty(_BLOCK)
    inside, outside = np.float32(fill), np.float32(np.nan)
    for top in range(0, len(y), _BLOCK):
        height = min(_BLOCK, len(y) - top)
        cells[top : top + height] = inside
        for left in range(0, len(x), _BLOCK):
            width = min(_BLOCK, len(x) - left)
            box[0], box[1], box[3], box[4] = x[left], y[top + height - 1], x[left + width - 1], y[top]
            middle_x, middle_y = (box[0] + box[3]) / 2, (box[1] + box[4]) / 2
            search_tree(coordinates, order, boxes, middle_x, middle_y, 0.0, found, squares, stack)
            if np.sqrt(squares[-1]) + np.hypot(box[3] - middle_x, box[4] - middle_y) < reach:
                continue
            count = collect(coordinates, boxes, box, reach, rows, stack)
            if count < fewest:
                cells[top : top + height, left : left + width] = outside
                continue
            counts[:] = 0.0
            for column in range(_BLOCK):
                eastings[column] = x[left + min(column, width - 1)]
            for station in rows[:count]:
                east, north = coordinates[station, 0], coordinates[station, 1]
                for row in range(height):
                    room = reach * reach - (y[top + row] - north) ** 2
                    if room >= 0:
                        for column in range(_BLOCK):
                            counts[row, column] += 1.0 if (eastings[column] - east) ** 2 <= room else 0.0
            for row in range(height):
                line = cells[top + row, left : left + width]
                for column in range(width):
                    line[column] = inside if counts[row, column] >= fewest else outside
