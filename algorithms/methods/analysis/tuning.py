"""Chooses the empty ones among length, factor and passes, by cross-validation."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from ...numerics.neighbours import sample_rows
from ...numerics.parallel import parallel_map
from ...numerics.search import minimise_log
from .gaps import needed_reach
from .schemes import Plan, Scheme
from .stations import Stations
from .weights import weight_matrix

_MOST_PASSES = 10
# Each further pass must lower the mean squared error by this share, and by 2/n more, as in Akaike's rule.
_PASS_PRICE = 0.02
# The narrowest chosen pass, as a share of the length where tuning starts.
_FINEST = 0.7
# The map reaches this much further than the hull needs, to take in places just outside it.
_MARGIN = 1.15
# In lengths where tuning starts. Evenly random networks need 1 to 2.
_UNEVEN = 4
# The most pairs of stations that a chosen first pass may visit.
_MOST_PAIRS = 3e9
# Up to here all folds go through one matrix product. Past it, some of ten folds are really run.
_DENSE_STATIONS, _DENSE_FOLDS, _FOLDS = 600, 200, 10
# The most stations that one trial works on, where a lattice serves and where pairs do.
_LATTICE_STATIONS, _PAIR_STATIONS, _PATCHES = 16_000, 9_000, 4

# The mean squared error after each pass of a plan.
Trial = Callable[[Plan], Iterator[float]]


class Choice(NamedTuple):
    plan: Plan
    # Whether a first pass wide enough to leave no holes would have taken too long.
    holes: bool = False
    # Whether gaps between the stations made the first pass far wider than their spacing asks.
    uneven: bool = False


def choose_plan(
    scheme: Scheme,
    stations: Stations,
    residuals: np.ndarray,
    length: float | None,
    factor: float | None,
    passes: int | None,
) -> Choice:
    """The plan with the least error at held-out stations. One that no pass reaches gets the first guess."""
    factors = (factor,) if factor else scheme.factors[: 1 if passes == 1 else None]
    if len(stations) == 1 or (length and passes and len(factors) == 1):
        return Choice(Plan(length or 1.0, factors[0], passes or 1))
    start = scheme.start * stations.index.spacing()
    trial = _trial(scheme, stations, residuals / (np.abs(residuals).max() or 1.0))

    @cache
    def best_passes(length: float, factor: float) -> tuple[float, int]:
        plan, costs = Plan(length, factor, passes or _MOST_PASSES), []
        for index, error in enumerate(trial(plan)):
            costs.append((error + 1e-20) * (1 + _PASS_PRICE + 2 / len(stations)) ** index)
            # Passes far wider than the spacing may do nothing, and yet narrower ones will.
            narrow = scheme.length(plan, index) < 8 * start or factor == 1
            # Passes much narrower than the spacing can't be judged at held-out stations, and leave blotches.
            finest = scheme.length(plan, index + 1) < _FINEST * start
            if not passes and (finest or (narrow and costs[-1] > min(costs))):
                break
        return (costs[-1], passes) if passes else (min(costs), 1 + int(np.argmin(costs)))

    low = high = length or 0.0
    holes = False
    if not length:
        needed = needed_reach(stations, scheme.fewest) / scheme.coverage
        affordable = _affordable_length(scheme, stations)
        holes = needed > affordable
        low = min(max(_MARGIN * needed, _FINEST * start), affordable)
        # A given number of passes may be best begun wide, so as to end at the right length.
        narrowing = max(scheme.length(Plan(1.0, min(factors), 1), (passes or 1) - 1), 0.05)
        # Else a wider start only leaves larger residuals, which later passes carry far into the gaps.
        high = min(max(1.25 * low, min(16 * start / narrowing, 2 * stations.extent)), affordable)

    steps = max(1, round(math.log2(high / low)))

    def best_plan(factor: float) -> tuple[float, Plan]:
        best = minimise_log(
            lambda at: best_passes(at, factor)[0], low, high, steps=steps, refinements=2, prefer=low
        )
        return best.cost, Plan(best.argument, factor, best_passes(best.argument, factor)[1])

    tried = parallel_map(best_plan, factors)
    least = min(cost for cost, _ in tried)
    best = next(plan for cost, plan in tried if cost <= least * (1 + 1e-6))
    return Choice(best, holes, not length and low > _UNEVEN * start)


def _affordable_length(scheme: Scheme, stations: Stations) -> float:
    reach = scheme.pair_reach(stations)
    return stations.widest_reach(_MOST_PAIRS / len(stations)) / reach if reach else np.inf


def _trial(scheme: Scheme, stations: Stations, values: np.ndarray) -> Trial:
    budget = _PAIR_STATIONS if scheme.pair_reach(stations) else _LATTICE_STATIONS
    if len(stations) > budget:
        rows = _patches(stations.points, budget)
        stations, values = Stations(stations.points[rows]), values[rows]
    # Dealt out in the tree's order, near neighbours fall in different folds, much as in leave-one-out.
    turn = np.argsort(stations.index.tree[1])
    if len(stations) <= _DENSE_STATIONS:
        folds = len(stations) if len(stations) <= _DENSE_FOLDS else 40
        return partial(_all_folds_at_once, scheme, stations, values, turn % folds)
    tests = [turn % _FOLDS == fold for fold in range(min(budget // len(stations), _FOLDS))]
    splits = [
        (Stations(stations.points[~test]), values[~test], stations.points[test], values[test])
        for test in tests
    ]

    def run(plan: Plan) -> Iterator[float]:
        return map(sum, zip(*(_one_fold(scheme, plan, *split) for split in splits)))

    return run


def _patches(points: np.ndarray, budget: int) -> np.ndarray:
    """The rows of a few whole neighbourhoods, which keep the spacing that a thinned sample would lose."""
    size = budget // _PATCHES
    chosen = np.zeros(len(points), bool)
    for centre in points[sample_rows(len(points), 2 * _PATCHES + 1)[1::2]]:
        distances = np.where(chosen, np.inf, np.sum((points - centre) ** 2, axis=1))
        chosen[np.argpartition(distances, size)[:size]] = True
    return np.flatnonzero(chosen)


def _one_fold(
    scheme: Scheme,
    plan: Plan,
    stations: Stations,
    values: np.ndarray,
    places: np.ndarray,
    observed: np.ndarray,
) -> Iterator[float]:
    errors = observed
    for correction in scheme.corrections(plan, stations, values, places):
        errors = errors - correction
        yield float(np.mean(errors**2))


def _all_folds_at_once(
    scheme: Scheme, stations: Stations, values: np.ndarray, fold: np.ndarray, plan: Plan
) -> Iterator[float]:
    """Each column of residuals belongs to one fold, whose stations have no weight in it."""
    training = (fold[:, None] != np.arange(fold.max() + 1)).astype(float)
    residuals = values[:, None] * np.ones_like(training)
    for index in range(plan.passes):
        weight = scheme.weight(plan, index, stations)
        weights = weight_matrix(weight, stations.points, stations.points)
        residuals -= weights @ (residuals * training) / np.maximum(weights @ training, weight.fade)
        yield float(np.mean(residuals[np.arange(len(fold)), fold] ** 2))
