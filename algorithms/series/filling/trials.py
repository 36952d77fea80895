"""Scores a way of filling on known values, hidden in gaps shaped like the real ones."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields

import numpy as np

from ...base.monitor import checkpoint, stage
from ...numerics.rows import rows_by_key
from ..record import Record, gap_depths, gap_lengths, mean_known, runs
from .rules import Fill

# Each round hides this share of the readings, so that the record stays much as it is.
_SHARE = 0.05
_MOST_OUTAGES = 3000
_MOST_ROUNDS = 8
# Beyond two, rounds go on until this many readings and outages are hidden, or this many cells worked on.
_ENOUGH_READINGS = 1500
_ENOUGH_OUTAGES = 20
_MOST_CELLS = 3_000_000
_ATTEMPTS = 60
_PLACINGS = 6
_DEPTH_CLASSES = (2, 3, 5, 9, 25)
# With this many trials, a class of gaps' own errors weigh as much as those of all classes.
_POOLING = 30


@dataclass(frozen=True, eq=False)
class Cells:
    """Filled cells, with what their error depends on. The arrays have one length."""

    station: np.ndarray
    step: np.ndarray
    value: np.ndarray
    spread: np.ndarray
    supported: np.ndarray
    # Steps to the station's nearest reading, and in the whole gap.
    depth: np.ndarray
    length: np.ndarray

    @staticmethod
    def of(record: Record, result: Fill, chosen: np.ndarray) -> Cells:
        parts = (
            result.values,
            result.spread,
            result.supported,
            gap_depths(record.known),
            gap_lengths(record.known),
        )
        return Cells(*np.nonzero(chosen), *(part[chosen] for part in parts))

    def take(self, rows: np.ndarray) -> Cells:
        return Cells(*(getattr(self, field.name)[rows] for field in fields(self)))


@dataclass(frozen=True, eq=False)
class GapTrials:
    """Hidden readings and their fills."""

    cells: Cells
    observed: np.ndarray
    # The station's mean without them.
    baseline: np.ndarray
    # The round, from 1.
    fold: np.ndarray


def run_trials(record: Record, filled: np.ndarray, fill: Callable[[Record], Fill], seed: int) -> GapTrials:
    """Hide readings in gaps like those of `filled`, round after round, and fill them from scratch."""
    rng = np.random.default_rng(seed)
    quota = max(int(_SHARE * record.known.sum()), 1)
    outages = _outages(filled)
    at_once = max(quota / np.mean([lengths.sum() for lengths in outages]), 1)
    wanted = np.ceil(max(_ENOUGH_READINGS / quota, _ENOUGH_OUTAGES / at_once))
    rounds = int(max(min(wanted, _MOST_ROUNDS, _MOST_CELLS // filled.size), 2))
    parts = []
    baselines = []
    untried = record.known.copy()
    for number in range(rounds):
        hidden = _hide(record.known, untried, outages, quota, rng)
        untried &= ~hidden
        rest = record.without(hidden)
        with stage(number / rounds, (number + 1) / rounds):
            parts.append(Cells.of(rest, fill(rest), hidden))
        baselines.append(mean_known(rest.values, axis=1)[parts[-1].station])
    cells = Cells(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Cells)))
    fold = np.repeat(np.arange(1, rounds + 1), [len(part.step) for part in parts])
    return GapTrials(cells, record.values[cells.station, cells.step], np.concatenate(baselines), fold)


def _outages(gaps: np.ndarray) -> list[np.ndarray]:
    """The lengths of the gaps that begin together, so that an outage of the whole network is tried as one."""
    _, start, length = runs(gaps)
    if not len(start):
        return [np.ones(1, np.int64)]
    together = [length[rows] for rows in rows_by_key(start)]
    by_chance = len(start) / gaps.shape[1]
    many = min(by_chance + 4 * np.sqrt(by_chance) + 1, len(gaps))
    outages: list[np.ndarray] = []
    for first, lengths in zip(np.unique(start), together):
        # The stations that opened late all have a gap from the first step, and yet share no outage.
        outages.extend([lengths] if first > 0 and len(lengths) >= many else lengths[:, None])
    return outages


def _hide(
    known: np.ndarray, untried: np.ndarray, outages: list[np.ndarray], quota: int, rng: np.random.Generator
) -> np.ndarray:
    """About `quota` readings under copies of the outages, moved to other stations and times."""
    spare = known.sum(axis=1) - np.maximum(known.sum(axis=1) // 10, 2)
    working = np.flatnonzero(spare > 0)
    steps = known.shape[1]
    hidden = np.zeros_like(known)
    count = 0
    if not len(working):
        return hidden
    for _ in range(min(_ATTEMPTS + 3 * quota, _MOST_OUTAGES)):
        checkpoint()
        lengths = outages[rng.integers(len(outages))]
        targets = rng.choice(working, min(len(lengths), len(working)), replace=False)
        # Prefer a place between two readings: beside another gap, the copy would be longer than the original.
        firsts = rng.integers(1, max(steps - lengths.max(), 2), _PLACINGS)
        flanks = np.ix_(targets[:1], np.minimum(np.append(firsts - 1, firsts + lengths[0]), steps - 1))
        first = firsts[np.argmax((known[flanks] & ~hidden[flanks]).reshape(2, -1).all(axis=0))]
        for target, size in zip(targets, lengths):
            window = np.s_[target, first : first + size]
            new = first + np.flatnonzero(untried[window] & ~hidden[window])[: spare[target]]
            hidden[target, new] = True
            spare[target] -= len(new)
            count += len(new)
        if count >= quota:
            break
    return hidden


def calibrated_errors(trials: Cells, observed: np.ndarray, cells: Cells, by_level: bool) -> np.ndarray:
    """Standard errors of `cells`: their spreads, scaled as the trials' had to be to match the true errors.

    The scale depends on the depth into the gap, on a neighbour's help and, `by_level`, on the amount filled.
    """
    scored = np.isfinite(trials.value)
    errors = np.abs(trials.value - observed)[scored]
    trials = trials.take(scored)
    if len(errors) < 5:
        return cells.spread.copy()
    floor = 0.1 * np.median(trials.spread) or np.finfo(float).tiny
    tried = np.maximum(trials.spread, floor)
    wanted = np.maximum(cells.spread, floor)
    levels = np.quantile(trials.value, [0.2, 0.4, 0.6, 0.8, 0.95]) if by_level else []
    for classify in (
        lambda some: np.zeros(len(some.step), np.int64),
        lambda some: np.searchsorted(_DEPTH_CLASSES, some.depth, "right") * 2 + some.supported,
        lambda some: np.searchsorted(levels, some.value),
    ):
        if not errors.any():
            return np.zeros(len(wanted))
        ratios = (errors / tried) ** 2
        # One wild reading among the hidden ones must not widen every error.
        ratios = np.minimum(ratios, 25 * np.quantile(ratios[ratios > 0], 0.95))
        own = classify(trials)
        size = 2 * len(_DEPTH_CLASSES) + 2
        sums = np.bincount(own, ratios, size)
        counts = np.bincount(own, minlength=size)
        factor = np.sqrt((sums + _POOLING * ratios.mean()) / (counts + _POOLING))
        tried = tried * factor[own]
        wanted = wanted * factor[classify(cells)]
    return wanted


def held_out_errors(trials: GapTrials, by_level: bool) -> np.ndarray:
    """Each trial's standard error as calibrated on the other rounds, so that its coverage is a fair test."""
    errors = np.full(len(trials.fold), np.nan)
    for fold in np.unique(trials.fold):
        own = (trials.fold == fold) & np.isfinite(trials.cells.value)
        other = trials.fold != fold
        errors[own] = calibrated_errors(
            trials.cells.take(other), trials.observed[other], trials.cells.take(own), by_level
        )
    return errors
