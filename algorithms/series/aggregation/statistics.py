"""One period's statistic, at each of any array of stations or cells, and whether it is complete enough.

Steps are read a few at a time, so memory doesn't grow with the period.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...base.monitor import checkpoint
from ..normals import DAY
from .periods import Period

# The values at these steps of the record, as (steps, *places).
Reader = Callable[[np.ndarray], np.ndarray]

# The WMO wants this share of the years in a normal. It also serves where the WMO has no rule, as for a day.
ENOUGH = 0.8
# By WMO-No. 1203, a month may lack so many days, and so many in a row.
_MOST_MISSING, _MOST_IN_A_ROW = 10, 4
STEPS_AT_ONCE = 16
_COMBINE = {"mean": np.add, "sum": np.add, "minimum": np.fmin, "maximum": np.fmax}


class Aggregated(NamedTuple):
    """Arrays with an entry for each place."""

    # NaN where there are too few readings.
    value: np.ndarray
    n: np.ndarray
    # The readings' share of those that were due.
    share: np.ndarray


@dataclass(frozen=True)
class Statistic:
    name: str
    step_seconds: float
    # MIN_COMPLETE as a share; None for the WMO's rules.
    least_share: float | None

    def of(self, period: Period, read: Reader, shape: tuple[int, ...]) -> Aggregated:
        value = np.full(shape, 0.0 if self.name in ("mean", "sum") else np.nan)
        count, enough = np.zeros(shape, np.int32), np.ones(shape, bool)
        combine, readings = _COMBINE[self.name], _readings(period.steps, read)
        for month in _split(np.arange(len(period.steps)), period.days.astype("datetime64[M]")):
            # Days, or steps that are longer.
            units = list(_split(month, period.days[month]))
            missing, in_a_row, longest = np.zeros((3, *shape), np.int8)
            for unit in units:
                found = np.zeros(shape, np.int32)
                for reading in islice(readings, int((period.steps[unit] >= 0).sum())):
                    known = np.isfinite(reading)
                    found += known
                    combine(value, reading, out=value, where=known)
                count += found
                lacking = found < ENOUGH * len(unit)
                missing += lacking
                in_a_row = (in_a_row + 1) * lacking
                np.maximum(longest, in_a_row, out=longest)
            if self.step_seconds <= DAY and len(units) > 1:
                enough &= (missing <= _MOST_MISSING) & (longest <= _MOST_IN_A_ROW)
            else:
                enough &= len(units) - missing >= ENOUGH * len(units)
        share = count / max(len(period.steps), 1)
        if self.least_share is not None or self.name == "sum":
            enough = reaches(share, 1.0 if self.least_share is None else self.least_share)
        if self.name == "mean":
            value /= np.maximum(count, 1)
        return Aggregated(np.where(enough & (count > 0), value, np.nan), count, share)


def _readings(steps: np.ndarray, read: Reader) -> Iterator[np.ndarray]:
    steps = steps[steps >= 0]
    for start in range(0, len(steps), STEPS_AT_ONCE):
        checkpoint()
        yield from read(steps[start : start + STEPS_AT_ONCE])


def reaches(share: np.ndarray, least: float) -> np.ndarray:
    """27 of 30 is 0.9, whatever the round-off."""
    return share >= least - 1e-9


def _split(rows: np.ndarray, keys: np.ndarray) -> Iterator[np.ndarray]:
    yield from np.split(rows, np.flatnonzero(keys[1:] != keys[:-1]) + 1) if len(rows) else ()
