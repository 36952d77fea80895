"""Inverse distance weighting (Shepard 1968): Σ wₖ fₖ / Σ wₖ with w = r⁻ᵖ, exact at the stations."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.samples import Estimate, Samples, Sites, Tile
from ..catalog.spec import Options
from ..numerics.farfield import RadialSum
from ..numerics.grouping import Blocks, grid_blocks, scattered_blocks
from ..numerics.neighbours import Nearest, Neighbours, sample_rows
from ..numerics.parallel import chunks, parallel_map
from ..numerics.radial import INVERSE_SQUARE, tabulate
from ..numerics.search import Minimum, minimise_log
from .idw_kernels import mean_of_nearest, mean_within
from .surface import Summary, Surface

# Up to this many points, a given POWER or RADIUS means all of them, as in other tools.
_SMALL_INPUT = 10_000
# Up to this many, all of them is among the counts that tuning tries.
_MOST_TUNED_AS_ALL = 2_000
# Fewer than 8 make a map of visible facets. Large inputs come with large maps, whose cost follows the count.
_COUNTS, _COUNTS_OF_LARGE_INPUTS = (32, 24, 16, 12, 8), (12, 8)
# Fewer neighbours make larger steps in the map, so they must lower the mean squared error by this factor.
_WORTHWHILE = 0.99
_TUNING_ROWS = 4_000
# The globe has no far field, so there each cell visits every point.
_MOST_ON_GLOBE = 100_000
_PAIRS_PER_CHUNK = 1 << 25


@dataclass(frozen=True, eq=False)
class InverseDistance(Surface):
    neighbours: Neighbours
    power: float
    # 0 for all points.
    count: int
    radius: float

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        if self._unlimited:
            return self._from_sums(self._sums.at(sites.points, 1e-9))
        return self._over(scattered_blocks(sites.points))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        if self._unlimited:
            return self._from_sums(self._sums.on_grid(tile.grid, 5e-5))
        return self._over(grid_blocks(tile.grid))

    def refit(self, samples: Samples) -> Surface:
        return replace(self, samples=samples, neighbours=Neighbours(samples.points))

    def with_values(self, values: np.ndarray) -> Surface:
        return replace(self, samples=self.samples.with_values(values))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        if not self._limited_in_count:
            return self._over(scattered_blocks(self.samples.points[rows]), skip_own=True)
        parts = parallel_map(
            lambda part: self.mean_of(self.neighbours.others(rows[part], self.count)),
            chunks(len(rows), 1 + (1 << 19) // self.count),
        )
        return Estimate(self._level + np.concatenate(parts))

    @property
    def quick_rows(self) -> int:
        if self._limited_in_count:
            return 16_000_000 // (self.count + 4)
        return int(5e8 / self.points_in_reach)

    def mean_of(self, nearest: Nearest) -> np.ndarray:
        """The weighted mean of each row of neighbours, less the level of the data."""
        with np.errstate(invalid="ignore"):
            weights = np.where(nearest.distances > 0, nearest.distances[:, :1] / nearest.distances, 1.0)
            weights = weights**self.power * (nearest.distances <= self.radius)
            return (weights * self.anomalies[nearest.indices]).sum(axis=1) / weights.sum(axis=1)

    @cached_property
    def anomalies(self) -> np.ndarray:
        return self.samples.values - self._level

    @cached_property
    def points_in_reach(self) -> float:
        """About how many points are within the radius of one of them."""
        if self.radius == np.inf:
            return len(self.samples)
        some = self.samples.points[sample_rows(len(self.samples), 400)]
        return len(self.samples) * (np.linalg.norm(some[:, None] - some, axis=2) <= self.radius).mean()

    @cached_property
    def _level(self) -> float:
        return (self.samples.values.min() + self.samples.values.max()) / 2

    @cached_property
    def _spread(self) -> float:
        return float(np.ptp(self.samples.values)) or 1.0

    @property
    def _scale(self) -> float:
        """The points' extent. In this unit no power of a distance overflows."""
        box = self.neighbours.tree[2][1]
        return float((box[3:] - box[:3]).max()) or 1.0

    @property
    def _limited_in_count(self) -> bool:
        return 0 < self.count < len(self.samples)

    @property
    def _unlimited(self) -> bool:
        return not self._limited_in_count and self.radius == np.inf

    @cached_property
    def _unit_values(self) -> np.ndarray:
        """Values within ±½, which the weight of a station at the very place can't overflow."""
        return self.anomalies / self._spread

    @cached_property
    def _sums(self) -> RadialSum:
        columns = np.column_stack([np.ones(len(self.samples)), self._unit_values])
        return RadialSum(self.samples.points, columns, _table(self.power), scale=self._scale, relative=True)

    def _from_sums(self, sums: np.ndarray) -> Estimate:
        return Estimate(self._level + self._spread * np.clip(sums[1] / sums[0], -0.5, 0.5))

    def _over(self, blocks: Blocks, skip_own: bool = False) -> Estimate:
        weighting = _table(self.power), self._scale, 0.0 if skip_own else -1.0, self.radius * self.radius
        index, values = self.neighbours, self._unit_values
        out = np.empty(blocks.places.shape[::2])

        def within(part: slice) -> None:
            mean_within(weighting, *index.tree, values, blocks.bounds[part], blocks.places[part], out[part])

        def nearest(part: slice) -> None:
            lists, places = index.shortlists(blocks.bounds[part], self.count), blocks.places[part]
            mean_of_nearest(weighting, index.points, values, *lists, self.count, places, out[part])
            crowded = lists.counts == 0
            found = index.nearest(places[crowded].swapaxes(1, 2).reshape(-1, 3), self.count)
            out[part][crowded] = self.mean_of(found).reshape(-1, out.shape[1]) / self._spread

        work, each = (nearest, 16 * self.count) if self._limited_in_count else (within, self.points_in_reach)
        parallel_map(work, chunks(len(out), 1 + int(_PAIRS_PER_CHUNK / (each * out.shape[1]))))
        return Estimate(blocks.unpack(self._level + self._spread * out))


@lru_cache(maxsize=8)
def _table(power: float) -> np.ndarray:
    return INVERSE_SQUARE if power == 2 else tabulate(lambda r: np.minimum(r**-power, 1e300))


def fit(samples: Samples, options: Options) -> Surface:
    power, count, radius = (options.get(name) for name in ("POWER", "NEIGHBOURS", "RADIUS"))
    if samples.on_globe and count == 0 and radius is None and len(samples) > _MOST_ON_GLOBE:
        raise InputError(
            tr(
                "Weighing all {count} points at every cell of the globe would take too long. "
                "Leave NEIGHBOURS empty, or give a number such as 12.",
                count=len(samples),
            )
        )
    counts = (
        _counts_to_try(len(samples), power is not None or radius is not None) if count is None else [count]
    )
    surface = InverseDistance(
        samples, Summary(), Neighbours(samples.points), float(power or 2), counts[0], float(radius or np.inf)
    )
    if power is None or len(counts) > 1:
        surface = _tuned(surface, counts, power)
    tuned = tuple(name for name in ("POWER", "NEIGHBOURS") if options.get(name) is None)
    parameters = {"POWER": surface.power, "NEIGHBOURS": surface.count, "RADIUS": radius}
    return replace(surface, summary=Summary(parameters, tuned))


def _counts_to_try(points: int, classic: bool) -> list[int]:
    """From most to fewest; 0 is all."""
    if points > _SMALL_INPUT:
        return list(_COUNTS_OF_LARGE_INPUTS)
    if classic:
        return [0]
    return [0] * (points <= _MOST_TUNED_AS_ALL) + [count for count in _COUNTS if count < points - 1]


def _tuned(surface: InverseDistance, counts: list[int], power: float | None) -> InverseDistance:
    """The surface with the count, and unless it is given the power, of least leave-one-out error."""
    total = len(surface.samples)
    counts_all = [not 0 < count < total for count in counts]
    each = surface.points_in_reach if any(counts_all) else 8 * max(counts)
    rows = sample_rows(total, int(np.clip(2e7 / each, 128, _TUNING_ROWS)))
    found = surface.neighbours.others(rows, max(0 if whole else n for n, whole in zip(counts, counts_all)))

    def best_with(count: int, whole: bool) -> Minimum:
        def cost(power: float) -> float:
            trial = replace(surface, power=round(power, 2), count=count)
            if whole:
                errors = trial.leave_one_out(rows).values - surface.samples.values[rows]
            else:
                errors = trial.mean_of(Nearest(*(part[:, :count] for part in found))) - trial.anomalies[rows]
            # Which stations have no neighbour within RADIUS doesn't depend on the trial.
            return float(np.nansum(errors**2))

        if power is not None:
            return Minimum(power, cost(power))
        best = minimise_log(cost, 1, 8, steps=6, refinements=2, prefer=2)
        return Minimum(round(best.argument, 2), best.cost)

    trials = [best_with(count, whole) for count, whole in zip(counts, counts_all)]
    least = min(trial.cost for trial in trials)
    count, best = next(pair for pair in zip(counts, trials) if pair[1].cost * _WORTHWHILE <= least)
    return replace(surface, power=float(best.argument), count=count)
