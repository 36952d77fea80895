"""The stations' geometry: which are near a box, and which places have enough of them nearby."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...numerics.jit import jit
from ...numerics.kdtree import STACK_SIZE, Tree, in_space, leaf_starts, search_tree
from ...numerics.morton import curve_codes
from ...numerics.neighbours import Neighbours, sample_rows

_BLOCK = 32
_PLAIN_BLOCK = 8
_PAIR_SAMPLE = 500


class StationIndex:
    """Points measured from the analysis's origin, with their index."""

    def __init__(self, points: np.ndarray, on_globe: bool = False) -> None:
        self.points = points
        self.on_globe = on_globe
        # Each damped pass's `masses`, by its weight function. They serve any values at these stations.
        self.known_masses: dict[tuple, np.ndarray] = {}
        self.index = Neighbours(points)
        whole = self.index.tree.boxes[1]
        self.low, self.high = whole[:3], whole[3:]
        self.extent = float(np.linalg.norm(self.high - self.low))

    def __len__(self) -> int:
        return len(self.points)

    @cached_property
    def ranks(self) -> np.ndarray:
        """Each station's turn along a curve through them all. The tree's order depends on who built it."""
        return np.argsort(np.argsort(curve_codes(self.points), kind="stable"))

    def take(self, rows: np.ndarray) -> StationIndex:
        return StationIndex(self.points[rows], self.on_globe)

    def near(self, places: np.ndarray, search_radius: float) -> np.ndarray:
        """Indices of the stations within `search_radius` of the box around `places`."""
        coordinates, order, boxes = self.index.tree
        box = in_space(np.array([places.min(axis=0), places.max(axis=0)])).ravel()
        if not collect.preferred:
            leaves = boxes[len(boxes) // 2 :]
            touched = _squared_gaps(leaves[:, :3], leaves[:, 3:], box) <= search_radius**2
            rows = np.flatnonzero(touched.repeat(np.diff(leaf_starts(len(self), boxes))))
            points = coordinates.take(rows, axis=0)
            return order[rows[_squared_gaps(points, points, box) <= search_radius**2]]
        rows = np.empty(len(self), np.int64)
        return order[
            rows[: collect(coordinates, boxes, box, search_radius, rows, np.empty(STACK_SIZE, np.int64))]
        ]

    def covers(self, places: np.ndarray, search_radius: float, fewest: int) -> np.ndarray:
        """Whether each place has `fewest` stations within `search_radius`."""
        if fewest > len(self):
            return np.zeros(len(places), bool)
        return self.index.nearest(places, fewest).distances[:, -1] <= search_radius

    def blank(
        self, x: np.ndarray, y: np.ndarray, search_radius: float, fewest: int, fill: float, cells: np.ndarray
    ) -> None:
        """Put `fill` in the float32 `cells` that `covers` accepts, and NaN in the others."""
        if _cover.preferred:
            _cover(self.index.tree, x, y, search_radius, fewest, fill, cells)
        else:
            cells[:] = np.where(self._covered_cells(x, y, search_radius, fewest), fill, np.nan)

    def _covered_cells(self, x: np.ndarray, y: np.ndarray, search_radius: float, fewest: int) -> np.ndarray:
        """The plain form of `_cover`. One cell settles its block, unless the map's edge is near."""
        probes = np.stack(np.meshgrid(x[::_PLAIN_BLOCK], y[::_PLAIN_BLOCK]), axis=2)
        distances = self.index.nearest(probes.reshape(-1, 2), fewest).distances[:, -1]
        room = search_radius - distances.reshape(probes.shape[:2])
        room = room.repeat(_PLAIN_BLOCK, axis=0).repeat(_PLAIN_BLOCK, axis=1)[: len(y), : len(x)]
        diagonal = np.hypot(np.ptp(x[: _PLAIN_BLOCK + 1]), np.ptp(y[: _PLAIN_BLOCK + 1]))
        covered = room > 0
        rows, columns = np.nonzero(np.abs(room) <= diagonal)
        covered[rows, columns] = self.covers(np.column_stack([x[columns], y[rows]]), search_radius, fewest)
        return covered

    def crowd(self, search_radius: float) -> float:
        """About how many others lie within `search_radius` of a station, on average."""
        distances = self._pair_distances
        return (len(self) - 1) * float(np.searchsorted(distances, search_radius)) / max(len(distances), 1)

    def radius_holding(self, crowd: float) -> float:
        """The inverse of `crowd`; infinite if there are not so many stations."""
        if crowd >= len(self) - 1:
            return np.inf
        return float(self._pair_distances[int(len(self._pair_distances) * crowd / (len(self) - 1))])

    @cached_property
    def _pair_distances(self) -> np.ndarray:
        sample = self.points[sample_rows(len(self), _PAIR_SAMPLE)]
        first, second = np.triu_indices(len(sample), 1)
        return np.sort(np.linalg.norm(sample[first] - sample[second], axis=1))


def _squared_gaps(low: np.ndarray, high: np.ndarray, box: np.ndarray) -> np.ndarray:
    gaps = np.maximum(np.maximum(low - box[3:], box[:3] - high), 0)
    return np.einsum("ij,ij->i", gaps, gaps)


@jit
def collect(
    coordinates: np.ndarray,
    boxes: np.ndarray,
    box: np.ndarray,
    search_radius: float,
    rows: np.ndarray,
    stack: np.ndarray,
) -> int:
    """Put in `rows` the tree's rows within `search_radius` of `box`, and return their number."""
    leaves = len(boxes) // 2
    total = len(coordinates)
    limit = search_radius * search_radius
    count = 0
    waiting = 1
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
    tree: Tree,
    x: np.ndarray,
    y: np.ndarray,
    search_radius: float,
    fewest: int,
    fill: float,
    cells: np.ndarray,
) -> None:
    """Set the cells that have `fewest` stations within the search radius to `fill`, and the others to NaN.

    One search settles a block that is wholly covered or wholly uncovered. In the rest, each cell is counted.
    """
    coordinates, order, boxes = tree
    found = np.arange(fewest)
    squares = np.empty(fewest)
    stack = np.empty(STACK_SIZE, np.int64)
    rows = np.empty(len(order), np.int64)
    box = np.zeros(6)
    counts = np.empty((_BLOCK, _BLOCK))
    eastings = np.empty(_BLOCK)
    inside, outside = np.float32(fill), np.float32(np.nan)
    for top in range(0, len(y), _BLOCK):
        height = min(_BLOCK, len(y) - top)
        cells[top : top + height] = inside
        for left in range(0, len(x), _BLOCK):
            width = min(_BLOCK, len(x) - left)
            box[0], box[1], box[3], box[4] = x[left], y[top + height - 1], x[left + width - 1], y[top]
            middle_x, middle_y = (box[0] + box[3]) / 2, (box[1] + box[4]) / 2
            search_tree(coordinates, order, boxes, middle_x, middle_y, 0.0, found, squares, stack)
            if np.sqrt(squares[-1]) + np.hypot(box[3] - middle_x, box[4] - middle_y) < search_radius:
                continue
            count = collect(coordinates, boxes, box, search_radius, rows, stack)
            if count < fewest:
                cells[top : top + height, left : left + width] = outside
                continue
            counts[:] = 0.0
            for column in range(_BLOCK):
                eastings[column] = x[left + min(column, width - 1)]
            for station in rows[:count]:
                east, north = coordinates[station, 0], coordinates[station, 1]
                for row in range(height):
                    room = search_radius * search_radius - (y[top + row] - north) ** 2
                    if room >= 0:
                        for column in range(_BLOCK):
                            counts[row, column] += 1.0 if (eastings[column] - east) ** 2 <= room else 0.0
            for row in range(height):
                line = cells[top + row, left : left + width]
                for column in range(width):
                    line[column] = inside if counts[row, column] >= fewest else outside
