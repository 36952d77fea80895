"""Σ wₖ φ(|x − xₖ|) at many places: near points exactly, and the rest from Chebyshev nodes.

total = RadialSum(points, weights, tabulate(lambda r: np.exp(-r)), scale=model_range)
total.on_grid(tile.grid, tolerance=5e-5 * np.ptp(values))[0]
total.at(sites.points, tolerance=1e-9 * np.ptp(values))[0]
"""

from __future__ import annotations

import numpy as np

from ..base.grid import Grid, subgrid, windows
from ..base.monitor import checkpoint
from .jit import jit
from .kdtree import in_space
from .morton import spread_bits
from .parallel import chunks, parallel_map
from .plain_sums import Gridded, Scattered, by_boxes, term_by_term
from .quadtree import BATCH, LEAF, OPERATORS, descend
from .radial import add_terms, make_scratch

# A point is far from a box beyond this many half-diagonals from its centre, unless the tolerance says more.
_GRID_SEPARATION = 1.7
_PLACES_SEPARATION = 3.6
# The share of the tolerance that each level of boxes gets, since the errors of the levels add up.
_LEVEL_SHARE = 0.4
_PAIRS_PER_CHUNK = 1 << 26
# Below either of these, summing term by term is quicker for scattered places.
_FEWEST_PLACES = 4096
_FEWEST_POINTS = 150
# A grid over more points than this is done in parts, so that Cancel is answered.
_MOST_POINTS_AT_ONCE = 30_000


class RadialSum:
    """Σ weights[k, c] φ(r) for each column c, where `table` is `radial.tabulate(φ)`. Picklable.

    `points` is (n, 2) or (n, 3), and `weights` (n,) or (n, columns). r is the distance over `scale`; with a
    2 × 2 `stretch`, for geometric anisotropy in a plane, it is |stretch · (x − xₖ)| / scale.
    Set `corner` if φ has a kink at r = 1, as the spherical and bounded linear models do.
    With `relative`, a tolerance is a share of the first column's sum, all of whose terms must be positive.
    """

    def __init__(
        self,
        points: np.ndarray,
        weights: np.ndarray,
        table: np.ndarray,
        *,
        scale: float = 1.0,
        stretch: np.ndarray | None = None,
        corner: bool = False,
        relative: bool = False,
    ) -> None:
        # A rotation changes no length, so the triangle of a QR factorisation is all that counts.
        triangle = np.eye(2) if stretch is None else np.linalg.qr(stretch)[1]
        columns = np.array(weights, dtype=np.float64, order="C").reshape(len(points), -1)
        self._terms = table, triangle[[0, 0, 1], [0, 1, 1]] / scale, in_space(points), columns
        self._relative = bool(relative)
        self._corner = bool(corner)
        self._count, self._columns = columns.shape

    def exact(self, places: np.ndarray) -> np.ndarray:
        """(columns, places) sums, term by term."""

        def part(rows: slice) -> np.ndarray:
            if not _sum_each.preferred:
                return term_by_term(self._terms, np.arange(self._count), places[rows])
            out = np.empty((self._columns, rows.stop - rows.start))
            _sum_each(*self._terms, in_space(places[rows]), out)
            return out

        return np.hstack(parallel_map(part, chunks(len(places), 1 + _PAIRS_PER_CHUNK // self._count)))

    def at(self, places: np.ndarray, tolerance: float) -> np.ndarray:
        """(columns, places) sums within `tolerance`, which can be as tight as 1e-9 of the sums' range."""
        if places.shape[1] == 3 or len(places) < _FEWEST_PLACES or self._count < _FEWEST_POINTS:
            return self.exact(places)
        if not descend.preferred:
            scattered = Scattered(places[:, 0], places[:, 1], np.arange(len(places)))
            return by_boxes(self._terms, self._control(tolerance, _PLACES_SEPARATION), scattered)
        x, y = places.T
        width, height = np.ptp(x), np.ptp(y)
        side = max(width, height)
        if side == 0:
            return self.exact(places)
        leaves_across = min(np.sqrt(side / max(min(width, height), side / 256) * len(x) / BATCH), 256)
        depth = round(np.log2(leaves_across))
        across, down = (
            np.minimum((offset * (2**depth / side)).astype(np.int64), 2**depth - 1)
            for offset in (x - x.min(), y.max() - y)
        )
        spread = spread_bits(np.arange(2**depth))
        leaf = spread[across] + 2 * spread[down]
        order = np.argsort(leaf.astype(np.uint16), kind="stable")
        counts = np.bincount(leaf, minlength=4**depth)
        out = np.empty((self._columns, len(x)))
        out[:, order] = self._descend(
            (x.min(), y.max(), side),
            counts > 0,
            np.append(0, np.cumsum(counts)),
            x[order],
            y[order],
            tolerance,
        )
        return out

    def on_grid(self, grid: Grid, tolerance: float) -> np.ndarray:
        """(columns, height, width) sums at the cells' centres, within `tolerance`."""
        checkpoint()
        if not descend.preferred:
            return by_boxes(self._terms, self._control(tolerance, _GRID_SEPARATION), Gridded(grid.x, grid.y))
        depth = ((max(grid.shape) - 1) // LEAF).bit_length()
        if depth > 6 or (depth and self._covers_too_many_points(grid)):
            out = np.empty((self._columns, *grid.shape))
            for rows, columns in windows(grid, LEAF << (depth - 1)):
                out[:, rows, columns] = self.on_grid(subgrid(grid, rows, columns), tolerance)
            return out
        across, down = (spread_bits(np.arange(-(-cells // LEAF))) for cells in (grid.width, grid.height))
        occupied = np.zeros(4**depth, bool)
        occupied[across + 2 * down[:, None]] = True
        square = grid.west, grid.north, grid.cell_size * (LEAF << depth)
        sums = self._descend(square, occupied, None, grid.x, grid.y, tolerance)
        return sums.reshape(-1, *grid.shape)

    def _control(self, tolerance: float, separation: float) -> tuple:
        return float(tolerance) * _LEVEL_SHARE, self._relative, separation, self._corner

    def _covers_too_many_points(self, grid: Grid) -> bool:
        if self._count <= _MOST_POINTS_AT_ONCE:
            return False
        x, y, _ = self._terms[2].T
        inside = (x > grid.west) & (x < grid.east) & (y > grid.south) & (y < grid.north)
        return bool(inside.sum() > _MOST_POINTS_AT_ONCE)

    def _descend(
        self,
        square: tuple,
        leaves: np.ndarray,
        starts: np.ndarray | None,
        x: np.ndarray,
        y: np.ndarray,
        tolerance: float,
    ) -> np.ndarray:
        occupied = np.zeros(2 * len(leaves), bool)
        while len(leaves):
            occupied[len(leaves) : 2 * len(leaves)] = leaves
            leaves = leaves[: len(leaves) // 4 * 4].reshape(-1, 4).any(axis=1)
        control = self._control(tolerance, _GRID_SEPARATION if starts is None else _PLACES_SEPARATION)
        out = np.empty((self._columns, len(x) * len(y) if starts is None else len(x)))
        descend(self._terms, control, OPERATORS, np.array(square), occupied, starts, x, y, out)
        return out


@jit
def _sum_each(
    table: np.ndarray,
    metric: np.ndarray,
    points: np.ndarray,
    weights: np.ndarray,
    places: np.ndarray,
    out: np.ndarray,
) -> None:
    rows = np.arange(len(points))
    batch = np.empty((3, BATCH))
    sums = np.empty((len(out), BATCH))
    scratch = make_scratch(BATCH)
    for start in range(0, len(places), BATCH):
        count = min(BATCH, len(places) - start)
        for i in range(count):
            for axis in range(3):
                batch[axis, i] = places[start + i, axis]
        sums.fill(0.0)
        add_terms(table, metric, points, weights, rows, batch, count, sums, scratch)
        for column in range(len(out)):
            for i in range(count):
                out[column, start + i] = sums[column, i]
