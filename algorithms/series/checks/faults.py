"""All the station checks, in an order in which each is spared the faults that the earlier ones found.

A reading that a check finds is suspect. It is wrong only if nature can't have done it.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ...base.layers import Layers
from ...base.monitor import advance, checkpoint, stage
from ...base.samples import Geometry, Samples
from ...plausibility.codes import unlisted_codes
from ...plausibility.scales import Climate
from ...plausibility.verdicts import Grade, Verdicts, judge
from ..record import Record, mean_known, shifted
from ..robust import is_skewed, least_scale, symmetric
from .spatial_regression import polish, spatial_regression_test
from .spikes import find_spikes, lone_peaks
from .stuck import find_stuck

# With fewer steps than this, each is checked as a snapshot.
FEWEST_STEPS = 5
# In standard deviations. Weather's tails are heavy, so the textbook 3 would flag much that is real.
_SERIES_LIMIT = 6.0
# More than weather does to a level such as temperature, once the station's height or its habits are known.
_IMPOSSIBLE_AT_HEIGHT, _IMPOSSIBLE_BY_HABIT = 15.0, 11.0


@dataclass(frozen=True, eq=False)
class Faults:
    """Arrays shaped like the record."""

    # For the checks that this record allows. No cell has two reasons.
    by_reason: dict[str, np.ndarray]
    wrong: np.ndarray
    # What the neighbours say, and the reading's departure from that in robust standard deviations.
    estimate: np.ndarray
    score: np.ndarray

    @property
    def unsound(self) -> np.ndarray:
        """What is wrong in itself. A spell at another level is not: it shows when the level changed."""
        return self.wrong & ~self.by_reason.get("neighbours", np.False_)

    @staticmethod
    def none(record: Record) -> Faults:
        return Faults({}, np.zeros_like(record.known), *np.full((2, *record.values.shape), np.nan))


def is_series(record: Record) -> bool:
    return record.step_seconds > 0 and record.values.shape[1] >= FEWEST_STEPS


def find_faults(record: Record, sensitivity: float = 1.0, bounds: Collection[float] = ()) -> Faults:
    if not is_series(record):
        return _in_snapshots(record, sensitivity)
    codes = np.isin(record.values, unlisted_codes(record.values[record.known]))
    # One lost sign must not make rain pass for temperature.
    negative = ~codes & (record.values < 0)
    if negative.any() and Climate.of(record.values[record.known & ~codes]).heavy is None:
        negative[:] = False
    rest = record.without(codes | negative)
    found = _in_totals(rest, sensitivity) if rest.cumulative else _in_series(rest, sensitivity, bounds)
    plain = {"missing_code": codes, "out_of_range": negative}
    by_reason = {reason: cells for reason, cells in plain.items() if cells.any()} | found.by_reason
    return Faults(by_reason, found.wrong | codes | negative, found.estimate, found.score)


def odd_stations(record: Record, sensitivity: float = 1.0) -> np.ndarray:
    """The stations of a series whose usual level is far from their neighbours': a wrong unit, or a summit."""
    if not is_series(record):
        return np.zeros(0, np.int64)
    # Rain's median is 0.
    levels = mean_known(record.values, axis=1, empty=np.nan) if record.intermittent else polish(record)[0]
    verdicts = _judge_step(record, levels)
    return np.flatnonzero(verdicts.wrong | (np.abs(verdicts.score) > _SERIES_LIMIT / sensitivity))


def _in_snapshots(record: Record, sensitivity: float) -> Faults:
    faults = Faults.none(record)
    if record.points is None:
        return faults
    codes, odd = np.zeros((2, *record.values.shape), bool)
    for step, values in enumerate(record.values.T):
        verdicts = _judge_step(record, values, sensitivity)
        faults.estimate[:, step], faults.score[:, step] = verdicts.estimate, verdicts.score
        faults.wrong[:, step] = verdicts.wrong
        if record.covariates is not None and not is_skewed(Record(values[:, None])):
            faults.wrong[:, step] |= np.abs(verdicts.score) > _IMPOSSIBLE_AT_HEIGHT
        codes[:, step] = verdicts.is_code
        odd[:, step] = (verdicts.grade != Grade.GOOD) | faults.wrong[:, step]
        advance((step + 1) / record.values.shape[1])
    faults.by_reason.update({"missing_code": codes} if codes.any() else {}, neighbours=odd & ~codes)
    return faults


def _in_series(record: Record, sensitivity: float, bounds: Collection[float]) -> Faults:
    stuck = find_stuck(record, sensitivity, bounds)
    advance(0.1)
    spikes = find_spikes(record.without(stuck), sensitivity)
    cleaned = record.without(stuck | spikes)
    skewed, even = is_skewed(cleaned), symmetric(cleaned)
    with stage(0.2, 0.9):
        odd, regressed = spatial_regression_test(even, _SERIES_LIMIT / sensitivity, least_scale(even))
    departure = (np.sqrt(np.abs(record.values)) if skewed else record.values) - regressed.estimate
    score = np.where(regressed.size > 0, np.copysign(regressed.size, departure), departure / regressed.error)
    if skewed:
        wrong = lone_peaks(record, spikes)
    else:
        # With no neighbour to ask, a spike has only its own station against it.
        wrong = (spikes & ~(np.abs(score) < _SERIES_LIMIT)) | (odd & (np.abs(score) > _IMPOSSIBLE_BY_HABIT))
    wrong |= stuck
    wrong |= _slips(record.without(stuck), (spikes | odd) & ~wrong)
    estimate = np.maximum(regressed.estimate, 0) ** 2 if skewed else regressed.estimate
    return Faults({"stuck": stuck, "spike": spikes, "neighbours": odd}, wrong, estimate, score)


def _in_totals(record: Record, sensitivity: float) -> Faults:
    """Running totals are checked by what each step adds. A total holds more than that, so none is wrong."""
    before = shifted(record.values, -1)
    added = np.where(record.values >= before, record.values - before, np.nan)
    found = _in_series(record.with_values(added), sensitivity, (0.0,))
    return Faults(found.by_reason, np.zeros_like(record.known), before + found.estimate, found.score)


def _slips(record: Record, accused: np.ndarray) -> np.ndarray:
    """Those of the accused that the other readings of their moment rule out as well."""
    slips = np.zeros_like(accused)
    steps = np.flatnonzero(accused.any(axis=0))
    climate = Climate.of(record.values[record.known]) if len(steps) else Climate()
    for step in steps:
        checkpoint()
        slips[:, step] = _judge_step(record, record.values[:, step], climate=climate).wrong
    return slips & accused


def _judge_step(
    record: Record, values: np.ndarray, sensitivity: float = 1.0, climate: Climate = Climate()
) -> Verdicts:
    """The neighbour test of one value for each station, where its position and covariates are known."""
    verdicts = Verdicts.untested(len(values))
    if record.points is None:
        return verdicts
    covariates = record.covariates
    table = np.column_stack([record.points, values, *([] if covariates is None else [covariates])])
    usable = np.flatnonzero(np.isfinite(table).all(axis=1))
    # Exact repeats of a reading don't vouch for each other.
    _, first, copy = np.unique(table[usable], axis=0, return_index=True, return_inverse=True)
    rows = usable[first]
    if len(rows):
        layers = Layers.of_covariates(None if covariates is None else covariates[rows])
        geometry = Geometry.GLOBE if record.points.shape[1] == 3 else Geometry.PLANE
        samples = Samples(record.points[rows], values[rows], layers, geometry=geometry)
        found = judge(samples, sensitivity, climate)
        for name, column in vars(found).items():
            getattr(verdicts, name)[usable] = column[copy.ravel()]
    return verdicts
