"""Which of a method's guesses become fills, and within what bounds."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..record import Guess, Record, gap_lengths, runs, values_beside

# Without MAX_GAP, the most steps in a row that are filled with no neighbour's help.
UNSUPPORTED_STEPS = 6
# So many readings without a negative one show that the quantity has none.
_PROOF_OF_SIGN = 100


@dataclass(frozen=True)
class Rules:
    max_gap: int | None = None
    minimum: float = -np.inf
    maximum: float = np.inf
    # Whether, unaided and without MAX_GAP, only a gap between two zeros is filled: for rain.
    only_dry_alone: bool = False
    # Whether the values are running totals, which never fall.
    rising: bool = False


@dataclass(frozen=True, eq=False)
class Fill:
    """Arrays shaped like the record. `values` is NaN wherever nothing was filled."""

    values: np.ndarray
    spread: np.ndarray
    supported: np.ndarray
    clipped: np.ndarray
    # The gaps that stay empty, by reason.
    left: dict[str, np.ndarray]


def has_no_sign(record: Record) -> bool:
    """Whether the readings show a quantity that can't be negative."""
    return record.intermittent or (record.never_negative and record.known.sum() >= _PROOF_OF_SIGN)


def is_percentage(record: Record) -> bool:
    """Whether the readings keep reaching 100 and never pass it, as humidity does."""
    return has_no_sign(record) and np.nanmax(record.values) == 100 and (record.values == 100).sum() >= 5


def fill(record: Record, method: Callable[[Record], Guess], rules: Rules) -> Fill:
    """The method's guesses for the gaps that the rules allow."""
    guess = method(record)
    gaps = ~record.known
    values = guess.values.copy()
    too_long, alone = np.zeros((2, *gaps.shape), dtype=bool)
    if rules.max_gap is not None:
        too_long = gap_lengths(record.known) > rules.max_gap
    else:
        alone = gap_lengths(record.known | guess.supported) > UNSUPPORTED_STEPS
        if rules.only_dry_alone:
            unaided = gaps & ~guess.supported
            before, after = values_beside(record.values, record.known, outside=np.nan)
            alone |= unaided & ~((before == 0) & (after == 0))
            values[unaided] = 0.0
    reasons = {
        "no_readings": ~record.known.any(axis=1, keepdims=True),
        "longer_than_max_gap": too_long,
        "no_estimate": np.isnan(values),
        "no_neighbour": alone,
    }
    left = {}
    remaining = gaps
    for reason, cells in reasons.items():
        left[reason] = remaining & cells
        remaining = remaining & ~cells
    values[~remaining] = np.nan
    if rules.rising:
        values = _between_totals(record, values)
    low, high = rules.minimum, rules.maximum
    clipped = (values < low) | (values > high)
    return Fill(np.clip(values, low, high), guess.spread, guess.supported, clipped, left)


def _between_totals(record: Record, values: np.ndarray) -> np.ndarray:
    """The fills of running totals, rising from the reading before each gap to no more than the one after."""
    before, after = values_beside(record.values, record.known, outside=np.nan)
    # The count started again somewhere in the gap.
    restarts = after < before
    held = np.where(restarts, values, np.fmin(np.fmax(values, before), after))
    for station, start, length in zip(*runs(np.isfinite(values) & ~restarts)):
        np.maximum.accumulate(
            held[station, start : start + length], out=held[station, start : start + length]
        )
    return np.where(np.isnan(values), np.nan, held)
