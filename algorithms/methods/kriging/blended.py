"""Kriging in overlapping patches, blended by a partition of unity. It has no seams, at any size.

Nothing is kept of a patch but its members, so memory stays small and new values cost next to nothing.
Variances are blended like the estimates, which can only overstate that of the blend.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.blas import single_threaded_blas
from ...numerics.kdtree import in_space
from ...numerics.neighbours import Neighbours
from ...numerics.rows import rows_by_key
from .layout import Layout, shared_layout
from .local import LocalSolver, target_blocks
from .moving_neighbourhood import StationArrays
from .patch import PatchSystem
from .support import Support, reading_support
from .system import KrigingSolution, Targets

# Over a term's whole range, a patch's drift is expected within so many √C(0) of the overall one.
_DRIFT_LATITUDE = 3.0
# With fewer places than this for each patch, a block of them would touch many patches in vain.
_FEWEST_FOR_BLOCKS = 8
# Beyond so many stations, leaving some out would solve thousands of patches for one or two stations each.
_MOST_FOR_CLOSED_FORM = 20_000
_NEIGHBOURS_IF_HUGE = 48


@dataclass(frozen=True, eq=False)
class BlendedSolver:
    """Like `local`, which holds the stations, it kriges what a least-squares drift leaves."""

    layout: Layout
    local: LocalSolver
    prior: np.ndarray
    ridge: float = 0.0

    @property
    def index(self) -> Neighbours:
        return self.layout.index

    @property
    def coefficients(self) -> np.ndarray:
        return self.local.coefficients

    @property
    def quick_rows(self) -> int:
        return max(self.local.quick_rows, _MOST_FOR_CLOSED_FORM)

    def with_values(self, values: np.ndarray) -> BlendedSolver:
        return replace(self, local=self.local.with_values(values))

    def solve(self, targets: Targets, support: Support, errors: bool, sill: float) -> KrigingSolution:
        def in_patch(members: np.ndarray, places: np.ndarray) -> np.ndarray:
            scaled, terms = targets.scaled.take(places, axis=0), targets.terms.take(places, axis=1)
            return self._system(members).solve(scaled, terms, support, errors)

        points = in_space(targets.points[:, :3])
        is_sparse = len(points) < _FEWEST_FOR_BLOCKS * len(self.layout.patches.members)
        blocks = _singly(points) if is_sparse and targets.grid is None else target_blocks(targets)
        values, *rest = self._blend(in_patch, points, blocks, 3 if errors else 1)
        return KrigingSolution(values + self.coefficients @ targets.terms, *rest)

    def leave_one_out(self, rows: np.ndarray) -> KrigingSolution:
        """The same patches, each without the station.

        In a huge set its nearest neighbours stand in for them. At a station, unlike in a gap, the two agree.
        """
        if len(self.index) > _MOST_FOR_CLOSED_FORM:
            return self.local.leave_one_out(rows)

        def in_patch(members: np.ndarray, places: np.ndarray) -> np.ndarray:
            # Only a pile of stations on one spot can crowd some of them out of their own patch.
            members = np.union1d(members, rows[places])
            return self._system(members).leave_one_out(np.searchsorted(members, rows[places]))

        points = self.index.points[rows]
        values, *rest = self._blend(in_patch, points, _singly(points), 3)
        return KrigingSolution(values + self.local.stations.carried[rows, :-1] @ self.coefficients, *rest)

    def leave_out(self, out: np.ndarray, tested: np.ndarray) -> KrigingSolution | None:
        """Some of the stations that are `out`, each from a patch of its own among the rest.

        None where it would be quicker to lay out all the patches anew, or nothing is left.
        """
        if len(tested) > len(self.layout.patches.members) or len(out) == len(self.index):
            return None
        stations = self.local.stations
        results = np.empty((3, len(tested)))
        support = reading_support(stations.covariance_model, stations.scaled.shape[1])
        terms = stations.carried[tested, :-1].T
        patches = self.layout.members_without(out, tested)
        with single_threaded_blas():
            for i, (row, members) in enumerate(zip(tested, patches)):
                checkpoint()
                system = self._system(members)
                results[:, [i]] = system.solve(stations.scaled[[row]], terms[:, [i]], support, errors=True)
        results[1] += stations.noise[tested]
        return KrigingSolution(results[0] + self.coefficients @ terms, *results[1:])

    def _system(self, members: np.ndarray) -> PatchSystem:
        return PatchSystem(self.local.stations, self.prior, members)

    def _blend(
        self,
        in_patch: Callable[[np.ndarray, np.ndarray], np.ndarray],
        points: np.ndarray,
        blocks: tuple[np.ndarray, np.ndarray],
        results: int,
    ) -> np.ndarray:
        """The weighted mean of `in_patch`, which gives (results, places) from members and places' indices."""
        patches, (indices, bounds) = self.layout.patches, blocks
        boxes, cells = patches.touching(bounds)
        sums, total = np.zeros((results, len(points))), np.zeros(len(points))
        with single_threaded_blas():
            for rows in rows_by_key(cells):
                checkpoint()
                cell = cells[rows[0]]
                places = indices[boxes[rows]].ravel()
                weights = patches.weights(points.take(places, axis=0), cell)
                places, weights = places[weights > 0], weights[weights > 0]
                if len(places):
                    members = patches.members[-1 - patches.links[cell]]
                    # A place that is repeated to fill its block is added once.
                    for running, result in zip(sums, in_patch(members[members >= 0], places)):
                        running[places] += weights * result
                    total[places] += weights
        return sums / total


def _singly(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each place as a block of its own."""
    return np.arange(len(points))[:, None], np.hstack([points, points])


def blended_solver(points: np.ndarray, stations: StationArrays, values: np.ndarray) -> BlendedSolver:
    layout = shared_layout(points[:, :3])
    # The constant has no range, and so is each patch's own.
    ranges = np.ptp(stations.carried[:, :-1], axis=0)
    prior = np.diag((ranges / _DRIFT_LATITUDE) ** 2 / stations.covariance_model.c0)
    local = LocalSolver(layout.index, _NEIGHBOURS_IF_HUGE, stations, np.empty(0))
    return BlendedSolver(layout, local, prior).with_values(values)
