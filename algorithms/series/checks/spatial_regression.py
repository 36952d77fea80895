"""Readings of a series that their neighbours contradict, given how the stations usually compare."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...base.monitor import checkpoint, stage
from ..normals import normals
from ..record import Record, median_known, shifted
from ..regression import fit_network
from ..robust import MEDIAN_SIZE, robust_scale

_ROUNDS = 2
# A reading and two neighbours: with one, there is no telling which is wrong.
_FEWEST_REPORTS = 3
_FIRST_LIMIT = 5.0
# A spell is suspect from this many readings on, if its level is this many standard deviations off.
_SHORTEST_SPELL = 5
_SHIFT = 3.5


class Regressed(NamedTuple):
    """Arrays shaped like the record, NaN where the neighbours say nothing."""

    estimate: np.ndarray
    # The robust standard deviation of a reading about the estimate.
    error: np.ndarray
    # How surprising each reading is, in standard deviations; 0 where it can't be tested.
    size: np.ndarray


def polish(record: Record) -> tuple[np.ndarray, np.ndarray]:
    """Tukey's median polish: each station's level, and what is left of the readings beyond level and step."""
    level = median_known(record.values, axis=1)
    for _ in range(2):
        shared = median_known(record.values - level[:, None], axis=0)
        level = median_known(record.values - shared, axis=1)
    return level, record.values - shared - level[:, None]


def spatial_regression_test(record: Record, limit: float, floor: float) -> tuple[np.ndarray, Regressed]:
    """The cells more than `limit` standard deviations from their regression on the neighbours, and that.

    Suspects are kept out of the regressions, so they neither hide themselves nor incriminate others.
    """
    testable = record.known & (record.known.sum(axis=0) >= _FEWEST_REPORTS)
    if not testable.any():
        unknown = np.full(testable.shape, np.nan)
        return testable, Regressed(unknown, unknown, np.zeros(testable.shape))
    rest = polish(record)[1]
    shifts = np.zeros_like(testable) if record.intermittent else _shifted_spells(rest, floor)
    suspects = testable & (shifts | (_standardised(rest, shifts, floor) > _FIRST_LIMIT))
    for number in range(_ROUNDS):
        with stage(number / _ROUNDS, (number + 1) / _ROUNDS):
            regressed = _regress(record, suspects, shifts, testable, floor)
        scores = regressed.size
        # A fault not yet kept out drags its neighbours' estimates along, but by less than its own size.
        culprit = scores >= 0.7 * np.where(suspects, 0.0, scores).max(axis=0)
        earlier = suspects
        suspects = (scores > limit) & (suspects | culprit)
        if np.array_equal(earlier, suspects):
            break
    return suspects, regressed


def _shifted_spells(rest: np.ndarray, floor: float) -> np.ndarray:
    """For each station, any spell at quite another level, as after a change of unit.

    A fault this long would widen the station's scale, and so pass for its usual noise.
    """
    spells = np.zeros(rest.shape, dtype=bool)
    typical = np.median(robust_scale(rest, floor))
    for station in np.flatnonzero(np.isfinite(rest).sum(axis=1) >= 3 * _SHORTEST_SPELL):
        checkpoint()
        steps = np.flatnonzero(np.isfinite(rest[station]))
        values = rest[station, steps]
        # The cumulative sum turns where the level changes.
        total = np.append(0, np.cumsum(values - values.mean()))
        inside = np.zeros(len(steps), dtype=bool)
        inside[slice(*sorted((total.argmin(), total.argmax())))] = True
        spell = inside if inside.mean() <= 0.5 else ~inside
        if spell.sum() >= _SHORTEST_SPELL:
            usual = np.median(values[~spell])
            scale = max(np.median(np.abs(values[~spell] - usual)) / MEDIAN_SIZE, typical)
            spells[station, steps[spell]] = abs(np.median(values[spell]) - usual) > _SHIFT * scale
    return spells


def _regress(
    record: Record, suspects: np.ndarray, shifts: np.ndarray, testable: np.ndarray, floor: float
) -> Regressed:
    trusted = record.without(suspects)
    normal = normals(trusted)
    with stage(0, 0.6):
        network = fit_network(trusted, trusted.values - normal)
    with stage(0.6, 1):
        mean, variance = network.from_neighbours(testable | ~record.known)
    departure = record.values - normal - mean
    spread = np.sqrt(variance + 1e-6 * network.correlogram.own)
    relative = departure / spread
    unit = _unit(relative, shifts)
    # Departures persist, so one that lasts a single step is suspect at a smaller size.
    rise, fall = (relative - shifted(relative, lag) for lag in (-1, 1))
    sizes = _standardised(rise, shifts)
    lone = (rise * fall > 0) & (rise * relative > 0) & (2 * np.abs(relative) > np.abs(rise))
    scores = np.fmax(np.abs(relative) / unit, np.where(lone, np.minimum(sizes, shifted(sizes, 1)), 0.0))
    scores = np.nan_to_num(np.minimum(scores, np.abs(departure) / floor) if floor else scores)
    return Regressed(normal + mean, np.maximum(spread * unit, floor), scores)


def _standardised(departures: np.ndarray, shifts: np.ndarray, floor: float = 0.0) -> np.ndarray:
    return np.abs(departures) / _unit(departures, shifts, floor)


def _unit(departures: np.ndarray, shifts: np.ndarray, floor: float = 0.0) -> np.ndarray:
    """Each station's usual departure, and more at a step when the whole network is unsettled."""
    usual = robust_scale(np.where(shifts, np.nan, departures), floor)[:, None]
    sizes = np.abs(departures) / usual
    many = np.isfinite(sizes).sum(axis=0) >= 8
    return usual * np.where(many, np.maximum(median_known(sizes, axis=0) / MEDIAN_SIZE, 1), 1)
