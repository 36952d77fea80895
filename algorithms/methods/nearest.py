"""Nearest neighbour: each place takes the value of its Voronoi cell."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.samples import Estimate, Samples, Sites, Tile
from ..numerics.grouping import Blocks, grid_blocks, listed, scattered_blocks
from ..numerics.jit import jit
from ..numerics.neighbours import Neighbours
from .surface import Summary, Surface


@dataclass(frozen=True, eq=False)
class NearestSurface(Surface):
    neighbours: Neighbours

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._over(scattered_blocks(sites.points))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._over(grid_blocks(tile.grid))

    def refit(self, samples: Samples) -> Surface:
        return fit(samples)

    def with_values(self, values: np.ndarray) -> Surface:
        return replace(self, samples=self.samples.with_values(values))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        if len(self.samples) == 1:
            return Estimate(np.full(len(rows), np.nan))
        return Estimate(self.samples.values[self.neighbours.others(rows, 1).indices[:, 0]])

    @property
    def quick_rows(self) -> int:
        return 2_000_000

    def _over(self, blocks: Blocks) -> Estimate:
        winners = np.empty(blocks.places.shape[::2], np.int64)
        searched = np.ones(len(winners), bool)
        if _closest_members.preferred:
            lists = self.neighbours.shortlists(blocks.bounds, 1)
            _closest_members(self.neighbours.points, lists.members, lists.counts, blocks.places, winners)
            searched = lists.counts == 0
        found = self.neighbours.nearest(listed(blocks.places[searched]), 1)
        winners[searched] = found.indices.reshape(-1, winners.shape[1])
        return Estimate(blocks.unpack(self.samples.values[winners]))


def fit(samples: Samples) -> Surface:
    return NearestSurface(samples, Summary(), Neighbours(samples.points))


@jit
def _closest_members(
    points: np.ndarray, members: np.ndarray, counts: np.ndarray, places: np.ndarray, winners: np.ndarray
) -> None:
    """For each place, the first of its block's members that is nearest."""
    least = np.empty(places.shape[2])
    for block in range(len(places)):
        least.fill(np.inf)
        for rank in range(counts[block]):
            member = members[block, rank]
            x, y, z = points[member, 0], points[member, 1], points[member, 2]
            for lane in range(len(least)):
                dx, dy = x - places[block, 0, lane], y - places[block, 1, lane]
                square = dx * dx + dy * dy + (z - places[block, 2, lane]) ** 2
                winners[block, lane] = member if square < least[lane] else winners[block, lane]
                least[lane] = min(square, least[lane])
