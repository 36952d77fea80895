"""The local form: a small system for each patch, blended by a partition of unity."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.memory import require_memory
from ...base.monitor import checkpoint
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.grouping import Blocks, grid_blocks, scattered_blocks
from ...numerics.jit import jit
from ...numerics.parallel import chunks, parallel_map
from ...numerics.patches import Patches, blend_weight
from ...numerics.radial import add_terms, make_scratch
from ..surface import Surface
from .basis import PAIRS_PER_STEP, polynomial
from .dense import fit_global
from .patches import lay_out
from .setting import RadialSurface, Setting
from .system import RadialSolution, System

# About this many patches hold each station.
_PATCHES_PER_STATION = 10
_MOST_FLOPS = 1e13
_ENTRIES_PER_CHUNK = 1 << 20


@dataclass(frozen=True, eq=False)
class LocalRadial(RadialSurface):
    count: int
    patches: Patches
    solution: RadialSolution

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._over(scattered_blocks(sites.points))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._over(grid_blocks(tile.grid))

    def refit(self, samples: Samples) -> Surface:
        """A subset of the stations reuses the patches, so long as each patch keeps most of its members."""
        setting, rows = self.setting.moved_to(samples)
        patches = None if rows is None else self.patches.restricted(rows, len(self.samples))
        if patches is None:
            return fit_local(samples, setting, self.count)
        return _solved(samples, setting, self.count, patches)

    def with_values(self, values: np.ndarray) -> Surface:
        return _solved(self.samples.with_values(values), self.setting, self.count, self.patches)

    def left_out_errors(self, rows: np.ndarray) -> np.ndarray:
        patches = self.patches
        places = self.setting.neighbours.points[rows]
        diagonal = self.setting.diagonal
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
        weights = patches.weights(places[owners], cells)
        return np.bincount(owners, weights * each) / np.bincount(owners, weights)

    @property
    def quick_rows(self) -> int:
        return 1 + int(4e7 / self.patches.members.shape[1] ** 2)

    def _over(self, blocks: Blocks) -> Estimate:
        basis = self.setting.basis
        patches = self.patches
        kernel = basis.table, np.array([1.0, 0.0, 1.0]) / basis.scale, self.setting.neighbours.points
        sums = np.zeros((len(blocks.places), 2, blocks.places.shape[2]))

        def blend(part: slice) -> None:
            pairs = patches.touching(blocks.bounds[part])
            if _blend.preferred:
                _blend(kernel, patches, self.solution, pairs, blocks.places[part], sums[part])
            else:
                self._blend_plainly(pairs, blocks.places[part], sums[part])

        parallel_map(blend, chunks(len(sums), 1 + 40_000 // self.count))
        return Estimate(blocks.unpack(sums[:, 1] / sums[:, 0]))

    def _blend_plainly(
        self, pairs: tuple[np.ndarray, np.ndarray], places: np.ndarray, sums: np.ndarray
    ) -> None:
        patches, solution = self.patches, self.solution
        blocks, cells = pairs
        own, numbers = places[blocks].swapaxes(1, 2), -1 - patches.links[cells]
        offsets = np.moveaxis(own - solution.centres[numbers, None], 2, 0)
        values = polynomial.interpreted(solution.coefficients[numbers].T[..., None], *offsets)
        members = patches.members[numbers]
        points = self.setting.neighbours.points[members]
        weights = np.where(members >= 0, solution.weights[numbers], 0.0)[:, None]
        for step in chunks(len(blocks), 1 + PAIRS_PER_STEP // (members.shape[1] * places.shape[2])):
            checkpoint()
            values[step] += (weights[step] @ self.setting.basis.between(points[step], own[step]))[:, 0]
        distances = np.linalg.norm(np.clip(own, *patches.limits) - patches.centres[cells, None], axis=2)
        shares = blend_weight.interpreted(np.minimum(distances / patches.radii[cells, None], 1))
        np.add.at(sums, blocks, np.stack([shares, shares * values], axis=1))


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
    diagonal = setting.diagonal
    spread = setting.spread(samples.values)

    def solve(part: slice) -> RadialSolution:
        members = patches.members[part]
        return _system(setting, members, diagonal, 0.0).solve(samples.values[members], spread)[0]

    parts = parallel_map(solve, _chunks_of(len(patches.members), patches))
    solution = RadialSolution(*map(np.concatenate, zip(*parts)))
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
    patches: Patches,
    solution: RadialSolution,
    pairs: tuple[np.ndarray, np.ndarray],
    places: np.ndarray,
    sums: np.ndarray,
) -> None:
    """For each pair of a block and a cell, add the patch's weight ψ and ψ · s to the places in its disc."""
    table, metric, points = kernel
    centres, radii, links, _, limits, members = patches
    weights = solution.weights
    coefficients = solution.coefficients
    origins = solution.centres
    blocks, cells = pairs
    block_size = places.shape[2]
    size = members.shape[1]
    inside = np.empty((3, block_size))
    shares = np.empty(block_size)
    taken = np.empty(block_size, np.int64)
    own_points = np.empty((size, 3))
    own_weights = np.empty((size, 1))
    rows = np.arange(size)
    values = np.empty((1, block_size))
    scratch = make_scratch(block_size)
    for pair in range(len(blocks)):
        block = blocks[pair]
        cell = cells[pair]
        patch = -1 - links[cell]
        count = 0
        held = 0
        for place in range(block_size):
            square = 0.0
            for axis in range(3):
                inside[axis, count] = places[block, axis, place]
                square += (
                    min(max(inside[axis, count], limits[0, axis]), limits[1, axis]) - centres[cell, axis]
                ) ** 2
            shares[count] = np.sqrt(square) / radii[cell]
            taken[count] = place
            count += shares[count] < 1
        for rank in range(size):
            for axis in range(3):
                own_points[held, axis] = points[members[patch, rank], axis]
            own_weights[held, 0] = weights[patch, rank]
            held += members[patch, rank] >= 0
        terms = coefficients[patch]
        origin = origins[patch]
        for i in range(count):
            values[0, i] = polynomial(
                terms, inside[0, i] - origin[0], inside[1, i] - origin[1], inside[2, i] - origin[2]
            )
        add_terms(table, metric, own_points, own_weights, rows[:held], inside, count, values, scratch)
        for i in range(count):
            share = blend_weight(shares[i])
            sums[block, 0, taken[i]] += share
            sums[block, 1, taken[i]] += share * values[0, i]
