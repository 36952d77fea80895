"""The local form: a small system for each patch, blended by a partition of unity."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.memory import require_memory
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.grouping import Blocks, grid_blocks, scattered_blocks
from ...numerics.jit import jit
from ...numerics.parallel import chunks, parallel_map
from ...numerics.radial import add_terms, make_scratch
from ..surface import Surface
from .basis import polynomial
from .patches import Patches, blend_weight, lay_out
from .setting import RadialSurface, Setting
from .system import Solution, System
from .whole import fit_global

# About this many patches hold each station.
_PATCHES_PER_STATION = 10
_MOST_FLOPS = 1e13
_ENTRIES_PER_CHUNK = 1 << 20


@dataclass(frozen=True, eq=False)
class LocalRadial(RadialSurface):
    count: int
    patches: Patches
    solution: Solution

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._over(scattered_blocks(sites.points))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._over(grid_blocks(tile.grid))

    def refit(self, samples: Samples) -> Surface:
        """For some of the same stations the patches stay, so long as each keeps most of its own."""
        setting, rows = self.setting.moved_to(samples)
        patches = None if rows is None else self.patches.restricted(rows, len(self.samples))
        if patches is None:
            return fit_local(samples, setting, self.count)
        return _solved(samples, setting, self.count, patches)

    def with_values(self, values: np.ndarray) -> Surface:
        return _solved(self.samples.with_values(values), self.setting, self.count, self.patches)

    def left_out_errors(self, rows: np.ndarray) -> np.ndarray:
        patches, places, diagonal = self.patches, self.setting.neighbours.points[rows], self.setting.diagonal
        owners, cells = patches.touching(np.hstack([places, places]))
        numbers = -1 - patches.links[cells]

        def errors(part: slice) -> np.ndarray:
            own = numbers[part]
            matches = patches.members[own] == rows[owners[part], None]
            ranks = matches.argmax(axis=1)
            system = _system(self.setting, patches.members[own], diagonal, self.solution.ridges[own, None])
            found = self.solution.weights[own, ranks] / system.inverse_diagonal(ranks[:, None])[:, 0]
            return np.where(matches.any(axis=1), found, np.nan)

        if len(rows) == 0:
            return np.empty(0)
        each = np.concatenate(parallel_map(errors, _chunks_of(len(numbers), patches)))
        reach = np.linalg.norm(places[owners] - patches.centres[cells], axis=1) / patches.radii[cells]
        weights = blend_weight.py_func(reach)
        return np.bincount(owners, weights * each) / np.bincount(owners, weights)

    @property
    def quick_rows(self) -> int:
        return 1 + int(4e7 / self.patches.members.shape[1] ** 2)

    def _over(self, blocks: Blocks) -> Estimate:
        basis, patches = self.setting.basis, self.patches
        kernel = basis.table, np.array([1.0, 0.0, 1.0]) / basis.scale, self.setting.neighbours.points
        discs = patches.centres, patches.radii, patches.links, patches.limits
        sums = np.zeros((len(blocks.places), 2, blocks.places.shape[2]))

        def blend(part: slice) -> None:
            pairs = patches.touching(blocks.bounds[part])
            _blend(
                kernel, discs, patches.members, *self.solution[:3], *pairs, blocks.places[part], sums[part]
            )

        parallel_map(blend, chunks(len(sums), 1 + 40_000 // self.count))
        return Estimate(blocks.unpack(sums[:, 1] / sums[:, 0]))


def require_local_room(stations: int, count: int) -> None:
    """Refuse patches that would take too long or too much memory."""
    if _PATCHES_PER_STATION * stations * count**2 > _MOST_FLOPS:
        raise InputError(
            tr(
                "Patches of {count:,} among {stations:,} stations would take too long to solve. "
                "Leave NEIGHBOURS empty, or give a number such as 40.",
                count=count,
                stations=stations,
            )
        )
    require_memory(40.0 * _PATCHES_PER_STATION * stations, tr("Use fewer points, or the idw method."))


def fit_local(samples: Samples, setting: Setting, count: int) -> Surface:
    if len(samples) <= count:
        return fit_global(samples, setting)
    return _solved(samples, setting, count, lay_out(setting.neighbours, samples.points.shape[1], count))


def _solved(samples: Samples, setting: Setting, count: int, patches: Patches) -> Surface:
    diagonal, spread = setting.diagonal, setting.spread(samples.values)

    def solve(part: slice) -> Solution:
        members = patches.members[part]
        return _system(setting, members, diagonal, 0.0).solve(samples.values[members], spread)[0]

    parts = parallel_map(solve, _chunks_of(len(patches.members), patches))
    solution = Solution(*map(np.concatenate, zip(*parts)))
    return LocalRadial(
        samples, setting.summarise(samples.values, solution.ridges), setting, count, patches, solution
    )


def _chunks_of(systems: int, patches: Patches) -> list[slice]:
    return chunks(systems, 1 + _ENTRIES_PER_CHUNK // patches.members.shape[1] ** 2)


def _system(
    setting: Setting, members: np.ndarray, diagonal: np.ndarray, ridges: np.ndarray | float
) -> System:
    return System(setting.basis, setting.neighbours.points[members], members >= 0, diagonal[members] + ridges)


@jit
def _blend(
    kernel: tuple,
    discs: tuple,
    members: np.ndarray,
    weights: np.ndarray,
    coefficients: np.ndarray,
    origins: np.ndarray,
    blocks: np.ndarray,
    cells: np.ndarray,
    places: np.ndarray,
    sums: np.ndarray,
) -> None:
    """For each pair of a block and a cell, add the patch's weight ψ and ψ · s to the places in its disc."""
    table, metric, points = kernel
    centres, radii, links, limits = discs
    lanes, size = places.shape[2], members.shape[1]
    inside, shares, taken = np.empty((3, lanes)), np.empty(lanes), np.empty(lanes, np.int64)
    own_points, own_weights, rows = np.empty((size, 3)), np.empty((size, 1)), np.arange(size)
    values, scratch = np.empty((1, lanes)), make_scratch(lanes)
    for pair in range(len(blocks)):
        block, cell = blocks[pair], cells[pair]
        patch, count, held = -1 - links[cell], 0, 0
        for lane in range(lanes):
            square = 0.0
            for axis in range(3):
                inside[axis, count] = places[block, axis, lane]
                square += (
                    min(max(inside[axis, count], limits[0, axis]), limits[1, axis]) - centres[cell, axis]
                ) ** 2
            shares[count], taken[count] = np.sqrt(square) / radii[cell], lane
            count += shares[count] < 1
        for rank in range(size):
            for axis in range(3):
                own_points[held, axis] = points[members[patch, rank], axis]
            own_weights[held, 0] = weights[patch, rank]
            held += members[patch, rank] >= 0
        terms, origin = coefficients[patch], origins[patch]
        for i in range(count):
            values[0, i] = polynomial(
                terms, inside[0, i] - origin[0], inside[1, i] - origin[1], inside[2, i] - origin[2]
            )
        add_terms(table, metric, own_points, own_weights, rows[:held], inside, count, values, scratch)
        for i in range(count):
            share = blend_weight(shares[i])
            sums[block, 0, taken[i]] += share
            sums[block, 1, taken[i]] += share * values[0, i]
