"""Kriging with the nearest stations. As in gstat, nearness is plain distance, whatever the anisotropy."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.grid import Grid
from ...numerics.blocks import BLOCK, LANES
from ...numerics.kdtree import build_tree, in_space, leaf_starts
from ...numerics.neighbours import Neighbours, block_bounds
from ...numerics.parallel import chunks, parallel_map
from ...variogram.batched_solver import in_lanes
from ...variogram.covariance import CovarianceModel
from ...variogram.drift import least_squares
from .moving_neighbourhood import StationArrays, solve_apart, solve_blocks
from .plain_neighbourhood import solve_plainly
from .support import Support, reading_support
from .system import KrigingSolution, Targets

MOST_NEIGHBOURS = 500
# Small systems aren't checked one by one, so each gets at least this nugget, over the sill.
_LEAST_NUGGET = 1e-10
# In multiplications, about a tenth of a second.
_WORK_PER_CHUNK = 3e8


@dataclass(frozen=True, eq=False)
class LocalSolver:
    """It kriges what a least-squares drift leaves. That changes nothing where the neighbours can tell the
    terms apart, and gives the overall slope where they can't, as on a plain among mountains."""

    index: Neighbours
    count: int
    stations: StationArrays
    coefficients: np.ndarray
    ridge: float = 0.0

    @property
    def quick_rows(self) -> int:
        return 10 * self._places_per_chunk

    @property
    def _places_per_chunk(self) -> int:
        return max(int(_WORK_PER_CHUNK / (self.count + 12) ** 3 * 6), LANES)

    def with_values(self, values: np.ndarray) -> LocalSolver:
        carried = self.stations.carried.copy()
        coefficients = least_squares(carried[:, :-1].T, values)
        carried[:, -1] = values - carried[:, :-1] @ coefficients
        return replace(self, stations=self.stations._replace(carried=carried), coefficients=coefficients)

    def solve(self, targets: Targets, support: Support, errors: bool, sill: float) -> KrigingSolution:
        blocks, bounds = target_blocks(targets)
        points, out = in_space(targets.points[:, :3]), np.empty((3, len(targets.points)))
        places = targets.scaled, targets.terms

        def solve_part(part: slice) -> None:
            if not solve_blocks.preferred:
                rows = np.unique(blocks[part])
                near = self.index.nearest(points[rows], self.count).indices
                own = targets.scaled[rows], targets.terms[:, rows]
                out[:, rows] = solve_plainly(self.stations, support, *own, near)
                return
            lists = self.index.shortlists(bounds[part], self.count)
            search = self.index.points, points, self.count
            solve_blocks(self.stations, support, *places, *search, blocks[part], *lists, out)
            rows = np.unique(blocks[part][lists.counts == 0])
            if len(rows):
                near = self.index.nearest(points[rows], self.count).indices
                solve_apart(self.stations, support, *places, in_lanes(rows[:, None]), in_lanes(near), out)

        parallel_map(solve_part, chunks(len(blocks), self._places_per_chunk // LANES))
        values = out[0] + self.coefficients @ targets.terms
        return KrigingSolution(values, out[1], out[2]) if errors else KrigingSolution(values)

    def leave_one_out(self, rows: np.ndarray) -> KrigingSolution:
        scaled, terms = self.stations.scaled[rows], np.ascontiguousarray(self.stations.carried[rows, :-1].T)
        support, out = (
            reading_support(self.stations.covariance_model, scaled.shape[1]),
            np.empty((3, len(rows))),
        )

        def solve_part(part: slice) -> None:
            near = self.index.others(rows[part], self.count).indices
            if solve_apart.preferred:
                places = in_lanes(np.arange(part.start, part.stop)[:, None])
                solve_apart(self.stations, support, scaled, terms, places, in_lanes(near), out)
            else:
                out[:, part] = solve_plainly(self.stations, support, scaled[part], terms[:, part], near)

        parallel_map(solve_part, chunks(len(rows), self._places_per_chunk))
        return KrigingSolution(out[0] + self.coefficients @ terms, out[1] + self.stations.noise[rows], out[2])

    def leave_out(self, out: np.ndarray, tested: np.ndarray) -> None:
        """A new fit costs no more than a shortcut would."""


def station_arrays(
    covariance_model: CovarianceModel,
    noise: np.ndarray,
    scaled: np.ndarray,
    terms: np.ndarray,
    least_spread: np.ndarray,
) -> StationArrays:
    """With room for the values. A term that varies less than its `least_spread` is left out."""
    ridge = max(_LEAST_NUGGET - (1 - covariance_model.psill_ratio), 0.0)
    carried = np.column_stack([terms.T, np.zeros(len(scaled))]).copy()
    return StationArrays(covariance_model, noise + ridge, scaled, carried, least_spread**2)


def target_blocks(targets: Targets) -> tuple[np.ndarray, np.ndarray]:
    """(blocks, LANES) indices of places, repeated where a block is short, and each block's bounds."""
    return _site_blocks(targets.points) if targets.grid is None else _grid_blocks(targets.grid)


def _grid_blocks(grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    rows, columns = (
        np.minimum(np.arange(-(-size // BLOCK) * BLOCK), size - 1).reshape(-1, BLOCK) for size in grid.shape
    )
    cells = rows[:, None, :, None] * grid.width + columns[None, :, None, :]
    return cells.reshape(-1, LANES).astype(np.int64, copy=False), block_bounds(grid)


def _site_blocks(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The leaves of their tree."""
    _, order, boxes = build_tree(points[:, :3], LANES)
    starts = leaf_starts(len(points), boxes)
    return order[np.minimum(starts[:-1, None] + np.arange(LANES), starts[1:, None] - 1)], boxes[
        len(boxes) // 2 :
    ]
