"""Inverse distance weighting (Shepard 1968): Σ wₖ fₖ / Σ wₖ with w = r⁻ᵖ, exact at the stations."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.samples import Estimate, Samples, Sites, Tile
from ..numerics.farfield import RadialSum
from ..numerics.grouping import Blocks, grid_blocks, listed, scattered_blocks
from ..numerics.neighbours import Nearest, Neighbours, sample_rows
from ..numerics.parallel import chunks, parallel_map
from ..numerics.radial import INVERSE_SQUARE, tabulate
from ..numerics.search import Minimum, minimise_log
from .idw_kernels import Weighting, mean_of_nearest, mean_within, plain_mean_within
from .matched import matched_trials, tuning_cost
from .surface import Summary, Surface, left_empty

# Up to this many points, a given POWER or RADIUS means all of them, as in other tools.
_SMALL_INPUT = 10_000
# Up to this many, all of them is among the counts that tuning tries.
_MOST_TUNED_AS_ALL = 2_000
# Fewer than 8 make a map of visible facets. Large inputs come with large maps, whose cost follows the count.
_COUNTS, _COUNTS_OF_LARGE_INPUTS = (32, 24, 16, 12, 8), (12, 8)
# Fewer neighbours make larger steps in the map, so they must lower the mean squared error by this factor.
_WORTHWHILE = 0.99
_TUNING_ROWS = 4_000
# Each split of an uneven network needs its own index, which past this would take longer than the map.
_MOST_MATCHED = 200_000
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

    @cached_property
    def _scale(self) -> float:
        """The points' extent. In this unit no power of a distance overflows."""
        return float(max(np.ptp(axis) for axis in self.samples.points.T)) or 1.0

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
        floor = 0.0 if skip_own else -1.0
        weighting = Weighting(_table(self.power), self._scale, floor, self.radius * self.radius)
        index, values = self.neighbours, self._unit_values
        out = np.empty(blocks.places.shape[::2])

        def within(part: slice) -> None:
            bounds, places = blocks.bounds[part], blocks.places[part]
            if mean_within.preferred:
                mean_within(weighting, index.tree, values, bounds, places, out[part])
            else:
                plain_mean_within(weighting, index, values, places, out[part])

        def nearest(part: slice) -> None:
            places = blocks.places[part]
            searched = np.ones(len(places), bool)
            if mean_of_nearest.preferred:
                lists = index.shortlists(blocks.bounds[part], self.count)
                mean_of_nearest(weighting, index.points, values, lists, self.count, places, out[part])
                searched = lists.counts == 0
            found = index.nearest(listed(places[searched]), self.count)
            out[part][searched] = self.mean_of(found).reshape(-1, out.shape[1]) / self._spread

        work, each = (nearest, 16 * self.count) if self._limited_in_count else (within, self.points_in_reach)
        parallel_map(work, chunks(len(out), 1 + int(_PAIRS_PER_CHUNK / (each * out.shape[1]))))
        return Estimate(blocks.unpack(self._level + self._spread * out))


@lru_cache(maxsize=8)
def _table(power: float) -> np.ndarray:
    return INVERSE_SQUARE if power == 2 else tabulate(lambda r: np.minimum(r**-power, 1e300))


def fit(
    samples: Samples,
    *,
    power: float | None = None,
    neighbours: int | None = None,
    radius: float | None = None,
) -> Surface:
    if samples.on_globe and neighbours == 0 and radius is None and len(samples) > _MOST_ON_GLOBE:
        raise InputError(
            tr(
                "Weighing all {count} points at every cell of the globe would take too long. "
                "Leave NEIGHBOURS empty, or give a number such as 12.",
                count=len(samples),
            )
        )
    is_classic = power is not None or radius is not None
    counts = _counts_to_try(len(samples), is_classic) if neighbours is None else [neighbours]
    surface = InverseDistance(
        samples, Summary(), Neighbours(samples.points), float(power or 2), counts[0], float(radius or np.inf)
    )
    if power is None or len(counts) > 1:
        surface = _tuned(surface, counts, power)
    tuned = left_empty(POWER=power, NEIGHBOURS=neighbours)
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
    """The surface with the count, and unless it is given the power, of least error in the trials."""
    trials = _Trials(surface, counts)

    def best_with(count: int) -> Minimum:
        if power is not None:
            return Minimum(power, trials.cost(power, count))
        best = minimise_log(
            lambda own: trials.cost(round(own, 2), count), 1, 8, steps=6, refinements=2, prefer=2
        )
        return Minimum(round(best.argument, 2), best.cost)

    tried = [best_with(count) for count in counts]
    least = min(each.cost for each in tried)
    count, best = next(pair for pair in zip(counts, tried) if pair[1].cost * _WORTHWHILE <= least)
    return replace(surface, power=float(best.argument), count=count)


class _Trials:
    """Stations left out singly and, on an uneven network, in holes as wide as the map's gaps."""

    def __init__(self, surface: InverseDistance, counts: list[int]) -> None:
        samples = surface.samples
        limited = [count for count in counts if 0 < count < len(samples)]
        each = surface.points_in_reach if len(limited) < len(counts) else 8 * max(counts)
        self.surface = surface
        self.singles = sample_rows(len(samples), int(np.clip(2e7 / each, 128, _TUNING_ROWS)))
        self.tested = self.singles
        self.map_weights: np.ndarray | None = None
        # For each split, the surface without its stations, and the places to test.
        self.holed: list[tuple[InverseDistance, np.ndarray]] = []
        most = max(limited, default=0)
        matched = matched_trials(samples, singles=self.singles) if 1 < len(samples) <= _MOST_MATCHED else None
        if matched is None or matched.is_even:
            self.nearest = surface.neighbours.others(self.singles, most)
            return
        self.singles, self.tested, self.map_weights = matched.singles, matched.rows, matched.weights()
        found = [surface.neighbours.others(self.singles, most)]
        for train, test in matched.splits:
            rest = replace(surface, samples=samples.take(train), neighbours=Neighbours(samples.points[train]))
            self.holed.append((rest, samples.points[test]))
            found.append(_padded_nearest(rest.neighbours, samples.points[test], train, most))
        self.nearest = Nearest(*(np.concatenate(parts) for parts in zip(*found)))

    def cost(self, power: float, count: int) -> float:
        trial = replace(self.surface, power=power, count=count)
        if trial._limited_in_count:
            nearest = Nearest(*(part[:, :count] for part in self.nearest))
            errors = trial.mean_of(nearest) - trial.anomalies[self.tested]
        else:
            parts = [trial.leave_one_out(self.singles)] if len(self.singles) else []
            parts += [
                replace(rest, power=power, count=0)._over(scattered_blocks(at)) for rest, at in self.holed
            ]
            errors = Estimate.join(parts).values - trial.samples.values[self.tested]
        # Which stations have no neighbour within RADIUS doesn't depend on the trial.
        if self.map_weights is None:
            return float(np.nansum(errors**2))
        return tuning_cost(errors, self.map_weights, len(self.singles))


def _padded_nearest(index: Neighbours, places: np.ndarray, rows: np.ndarray, count: int) -> Nearest:
    """`count` neighbours as `rows` of all the samples. If there are fewer, the rest are infinitely far."""
    found = index.nearest(places, count)
    missing = (0, 0), (0, count - found.indices.shape[1])
    return Nearest(
        indices=np.pad(rows[found.indices], missing),
        distances=np.pad(found.distances, missing, constant_values=np.inf),
    )
