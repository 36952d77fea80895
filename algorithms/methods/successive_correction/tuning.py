"""Chooses the empty ones among length, factor, passes and damping, by cross-validation."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from ...base.samples import Samples
from ...numerics.parallel import parallel_map
from ...numerics.search import minimise_log
from .gaps import needed_radius
from .schemes import Plan, Scheme
from .stations import StationIndex
from .trials import Trial

_MOST_CLASSICAL_PASSES = 10
# Each further classical pass must lower the error by this share, and by 2/n more, as in Akaike's rule.
_CLASSICAL_PASS_PRICE = 0.02
# The narrowest chosen pass, as a share of the length that suits the stations' spacing.
_FINEST_CLASSICAL = 0.7
# The map extends this much further than the hull needs, to take in places just outside it.
_MARGIN = 1.15
# The most pairs of stations that a chosen first pass may visit.
_MOST_PAIRS = 3e9

# Damped plans were tuned on pressure charts, radar rain and two DEMs, sampled at random, in towns, along
# tracks and on one half. Once the first pass spans the widest gap, its length and the factor change the error
# by a few percent, so they aren't searched.
_GAPS_SPANNED = 1.25
# The most pairs of stations that a first pass may visit in order to be wider than it has to be.
_SPARE_PAIRS = 3e6
_USUAL_DAMPING, _LIGHT_DAMPING, _LEAST_DAMPING = 0.45, 0.12, 0.01
# Lighter damping overshoots outside the hull, which no trial sees. So it must lower the error by this factor.
_LIGHTER_WORTHWHILE = 0.8
_FINEST_DAMPED = 0.45
_MOST_DAMPED_PASSES = 16
_DAMPED_PASS_PRICE = 0.002
_FEW_PASSES = 5
_WIDENING = 1.5
# With more stations than this, passes take long enough to be kept few.
_MANY_STATIONS = 5_000
_MOST_PASSES_OF_MANY = 8
# A network is even if no gap is wider than this many spacings. A million random stations have 5 to 7.
_EVEN_GAP = 10


class Given(NamedTuple):
    """A `Plan` as far as the user gave it."""

    length: float | None
    factor: float | None
    passes: int | None
    damping: float | None


class ChosenPlan(NamedTuple):
    plan: Plan
    # Whether a first pass wide enough to leave no holes would have taken too long.
    holes: bool = False


class _LengthRange(NamedTuple):
    """The first-pass lengths to search."""

    low: float
    high: float
    # As in `ChosenPlan`.
    holes: bool = False


def choose_plan(scheme: Scheme, stations: StationIndex, residuals: Samples, given: Given) -> ChosenPlan:
    """The plan with the least error in the trials. Those out of range keep the first guess."""
    if len(stations) == 1 or (given.length and given.passes and (given.factor or given.passes == 1)):
        factor = given.factor or scheme.factors[0]
        return ChosenPlan(Plan(given.length or 1.0, factor, given.passes or 1, given.damping or 0.0))
    search = _PlanSearch(scheme, stations, residuals, given)
    return ChosenPlan(search.best_plan(), search.lengths.holes)


class _PlanSearch:
    """Scores the plans that agree with what was given."""

    def __init__(self, scheme: Scheme, stations: StationIndex, residuals: Samples, given: Given) -> None:
        self.scheme = scheme
        self.stations = stations
        self.given = given
        spacing = stations.index.spacing()
        self.gap = 0.0 if given.length else needed_radius(stations, scheme.fewest)
        many = len(stations) > _MANY_STATIONS
        # A large, even network has no gaps that would repay the cost of damped passes.
        if given.damping is None and many and self.gap < _EVEN_GAP * spacing:
            self.given = given._replace(damping=0.0)
        self.damped = self.given.damping != 0
        most_damped = _MOST_PASSES_OF_MANY if many else _MOST_DAMPED_PASSES
        self.most_passes = given.passes or (most_damped if self.damped else _MOST_CLASSICAL_PASSES)
        # The length that suits the stations' spacing.
        self.start = scheme.start * spacing
        self.finest = self.start * (_FINEST_DAMPED if self.damped else _FINEST_CLASSICAL)
        self.lengths = _LengthRange(given.length, given.length) if given.length else self._length_range()
        self.trial = Trial(scheme, stations, residuals, self.damped)

    def best_plan(self) -> Plan:
        """A damping is tried only if the heavier one before it did well."""
        least, best = math.inf, Plan(self.lengths.low, self.scheme.factors[0], 1)
        for damping in self._dampings():
            tried = parallel_map(partial(self._best_length, damping=damping), self._factors())
            cost = min(cost for cost, _ in tried)
            if cost >= _LIGHTER_WORTHWHILE * least:
                break
            least, best = cost, next(plan for own, plan in tried if own <= cost * (1 + 1e-6))
        return best

    def _dampings(self) -> tuple[float, ...]:
        if self.given.damping is not None:
            return (self.given.damping,)
        # A few given passes may not get through even light damping.
        if self.given.passes:
            return _USUAL_DAMPING, _LIGHT_DAMPING, _LEAST_DAMPING
        return _USUAL_DAMPING, _LIGHT_DAMPING

    def _factors(self) -> tuple[float, ...]:
        if self.given.factor:
            return (self.given.factor,)
        # The factor has no effect on a single pass.
        if self.given.passes == 1:
            return self.scheme.factors[:1]
        if not self.damped:
            return self.scheme.factors
        # The gentlest factor that gets down to the stations' spacing in the passes that there are.
        last = self.most_passes - 1
        gentlest_first = [self.scheme.gentle_factor, *sorted(self.scheme.factors, reverse=True)]
        for factor in gentlest_first:
            if self.scheme.length(Plan(self.lengths.low, factor, 1), last) <= self.start:
                return (factor,)
        return (gentlest_first[-1],)

    def _best_length(self, factor: float, damping: float) -> tuple[float, Plan]:
        """The least cost with this factor and damping, and the plan that has it."""
        with_length = cache(lambda length: self._best_passes(Plan(length, factor, self.most_passes, damping)))
        low, high, _ = self.lengths
        best = minimise_log(
            lambda length: with_length(length)[0],
            low,
            high,
            steps=max(1, round(math.log2(high / low))),
            refinements=2,
            prefer=low,
        )
        found = with_length(best.argument)
        return self._widened(*found) if self._has_ruled_length else found

    @property
    def _has_ruled_length(self) -> bool:
        """Whether the first length follows from the gaps, with no search."""
        return self.damped and not (self.given.length or self.given.factor or self.given.passes)

    def _widened(self, cost: float, plan: Plan) -> tuple[float, Plan]:
        """Where few passes help, the readings are noisy, and a wider first pass may be better."""
        widest = min(self.stations.extent, self._length_visiting(10 * _SPARE_PAIRS))
        while plan.passes <= _FEW_PASSES and (length := _WIDENING * plan.length) < widest:
            wider_cost, wider = self._best_passes(replace(plan, length=length, passes=self.most_passes))
            if wider_cost >= cost:
                break
            cost, plan = wider_cost, wider
        return cost, plan

    def _length_range(self) -> _LengthRange:
        """From a length that leaves no holes to the widest that may help, as far as time allows."""
        scheme, given, gap = self.scheme, self.given, self.gap
        affordable = self._length_visiting(_MOST_PAIRS)
        holes = gap / scheme.coverage > affordable
        low = min(max(_MARGIN * gap / scheme.coverage, self.finest), affordable)
        spanning = _GAPS_SPANNED * scheme.start * gap
        if self._has_ruled_length:
            length = max(low, min(spanning, self._length_visiting(_SPARE_PAIRS), affordable))
            return _LengthRange(length, length, holes)
        # A given number of passes may be best begun wide, so as to end at the right length.
        steepest = Plan(1.0, given.factor or min(scheme.factors), 1)
        narrowing = max(scheme.length(steepest, (given.passes or 1) - 1), 0.05)
        # Else a wider start only leaves larger residuals, which classical passes carry far into the gaps.
        widest = min(16 * self.start / narrowing, 2 * self.stations.extent)
        if self.damped:
            widest = max(widest, spanning)
        return _LengthRange(low, min(max(1.25 * low, widest), affordable), holes)

    def _best_passes(self, plan: Plan) -> tuple[float, Plan]:
        """The cost, and the plan with the given number of passes, or else the best."""
        price = _DAMPED_PASS_PRICE if self.damped else _CLASSICAL_PASS_PRICE + 2 / len(self.stations)
        costs = []
        for index, error in enumerate(self.trial.errors(plan)):
            costs.append((error + 1e-20) * (1 + price) ** index)
            if not self.given.passes and self._has_enough_passes(plan, costs):
                break
        passes = self.given.passes or 1 + int(np.argmin(costs))
        return costs[passes - 1], replace(plan, passes=passes)

    def _has_enough_passes(self, plan: Plan, costs: list[float]) -> bool:
        done = len(costs)
        # Passes much narrower than the spacing can't be judged at held-out stations, and leave blotches.
        if self.scheme.length(plan, done) < self.finest:
            return True
        # Passes far wider than the spacing may do nothing, and yet narrower ones will.
        narrow = self.scheme.length(plan, done - 1) < 8 * self.start or plan.factor == 1
        return narrow and costs[-1] > min(costs)

    def _length_visiting(self, pairs: float) -> float:
        """The length of a pass that visits so many pairs of stations."""
        search_radius = self.scheme.pair_radius(self.stations)
        if not search_radius:
            return math.inf
        return self.stations.radius_holding(pairs / len(self.stations)) / search_radius
