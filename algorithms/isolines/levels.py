"""The values at which isolines are drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.rounding import multiples, round_step

# The least and greatest value of a raster's band.
Span = tuple[float, float]

# The lines that an automatic interval aims at in a typical band, and allows in the widest one.
_USUAL, _MOST_CHOSEN = 10, 40
_MOST = 1000
_LINES_PER_INDEX = 5


@dataclass(frozen=True)
class Levels:
    """Each pair of edges bounds a filled band, and each inner edge is a line."""

    edges: tuple[float, ...]
    # None unless the lines are evenly spaced.
    interval: float | None = None

    @property
    def lines(self) -> tuple[float, ...]:
        return self.edges[1:-1]

    def is_index(self, levels: np.ndarray) -> np.ndarray:
        """Whether each is a multiple of five intervals."""
        if self.interval is None:
            return np.zeros(len(levels), bool)
        counts = levels / (_LINES_PER_INDEX * self.interval)
        return np.abs(counts - np.rint(counts)) < 1e-6


def round_interval(ranges: np.ndarray) -> float:
    """1, 2 or 5 times a power of ten, for bands whose values have these ranges."""
    # The upper quartile, since most days of a series may be dry.
    wanted = max(np.quantile(ranges, 0.75) / _USUAL, ranges.max() / _MOST_CHOSEN) or 1.0
    return round_step(wanted)


def even_levels(low: float, high: float, interval: float) -> Levels:
    """The multiples of the interval, from one at or below `low` to one at or above `high`."""
    if (high - low) / interval > _MOST:
        raise InputError(
            tr(
                "The values run from {low:g} to {high:g}, so an INTERVAL of {interval:g} gives more than "
                "{most} levels. Raise it: it is in the raster's units.",
                low=low,
                high=high,
                interval=interval,
                most=_MOST,
            )
        )
    return Levels(multiples(low, high, interval), interval)


def given_levels(low: float, high: float, levels: Sequence[float]) -> Levels:
    """Those that the values cross, between the least and the greatest value."""
    rising = sorted(set(levels))
    steps = np.diff(rising)
    interval = float(steps[0]) if len(steps) > 1 and np.allclose(steps, steps[0], atol=0) else None
    return Levels((low, *(level for level in rising if low <= level < high), high), interval)
