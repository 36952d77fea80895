"""The choice of one positive parameter by its cross-validation error."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from ..base.monitor import checkpoint

# Costs closer than this share of their size are equal.
_TIE = 1e-7


class Minimum(NamedTuple):
    argument: float
    cost: float


def minimise_log(
    cost: Callable[[float], float],
    low: float,
    high: float,
    *,
    steps: int = 8,
    refinements: int = 3,
    prefer: float | None = None,
) -> Minimum:
    """The argument from `low` to `high` with the least `cost`, which is NaN or infinite where it is no use.

    It tries `steps` + 1 arguments evenly spaced in the logarithm, then `refinements` times halves the step
    and tries either side of the best. Arguments come from a fixed series and costs are only compared, so
    round-off in them doesn't move the result. Ties go to the argument nearest `prefer` (default: the middle).
    """
    rungs = steps << refinements
    span = math.log(high / low)
    favourite = rungs / 2 if prefer is None or span == 0 else rungs * math.log(prefer / low) / span
    costs: dict[int, float] = {}

    def argument(rung: int) -> float:
        return high if rung == rungs else low * math.exp(span * rung / rungs)

    def best_with(more: range) -> int:
        for rung in more:
            if 0 <= rung <= rungs and rung not in costs:
                checkpoint()
                value = float(cost(argument(rung)))
                costs[rung] = math.inf if math.isnan(value) else value
        least = min(costs.values())
        tied = (rung for rung, value in costs.items() if value == least or value - least <= _TIE * abs(least))
        return min(tied, key=lambda rung: (round(abs(rung - favourite), 6), rung))

    best = best_with(range(0, rungs + 1, 1 << refinements))
    for level in reversed(range(refinements)):
        best = best_with(range(best - (1 << level), best + (1 << level) + 1, 1 << level))
    return Minimum(argument(best), costs[best])
