"""The one test of a reading against its neighbours: an estimate, a score and a grade for each.

A score says how surprising a reading is, and nature surprises too. So a high score alone makes a reading
suspect. It is wrong only if it is also a code, a slip of the pen, or beyond anything that the field does.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from scipy.spatial import cKDTree

from ..base.samples import Samples
from .buddies import expect
from .codes import unlisted_codes
from .scales import Climate, scale_of
from .slips import find_slips

FEWEST_STATIONS = 5
# In standard deviations. Weather's tails are heavy, so the textbook 3 would flag much that is real.
SUSPECT_SCORE = 4.5
_MOST_JUDGED = 10_000
_EXTREMES, _SURROUNDINGS = 40, 50


class Grade(IntEnum):
    GOOD = 0
    SUSPECT = 1
    WRONG = 2


@dataclass(frozen=True, eq=False)
class Verdicts:
    """Arrays with an entry for each reading. Too few stations give NaN and `Grade.GOOD`."""

    # What the neighbours say, in the readings' unit.
    estimate: np.ndarray
    # The reading's departure from that, signed, in robust standard deviations.
    score: np.ndarray
    grade: np.ndarray
    # Whether it is wrong for being a code for no reading.
    is_code: np.ndarray

    @property
    def wrong(self) -> np.ndarray:
        return self.grade == Grade.WRONG

    @staticmethod
    def untested(count: int) -> Verdicts:
        estimate, score = np.full((2, count), np.nan)
        return Verdicts(estimate, score, np.zeros(count, np.int8), np.zeros(count, bool))


def judge(samples: Samples, sensitivity: float = 1.0, climate: Climate = Climate()) -> Verdicts:
    """Test each reading against its neighbours. A higher `sensitivity` makes more of them suspect."""
    values = samples.values
    is_code = np.isin(values, unlisted_codes(values))
    if (~is_code).sum() < FEWEST_STATIONS:
        return Verdicts.untested(len(values))
    scale = scale_of(values[~is_code], climate)
    covariates = samples.layers.covariates
    covariates = np.zeros((len(values), 0)) if covariates is None else covariates
    expected = expect(scale.forward(values), samples.points, covariates, scale.floor, is_code)
    score = (scale.forward(values) - expected.values) / expected.error
    grade = (np.abs(score) > SUSPECT_SCORE / sensitivity).astype(np.int8)
    wrong = is_code | find_slips(values, scale, expected, is_code)
    if climate.heavy is not None:
        usual = (values >= 0) & (values <= climate.heavy)
        wrong, is_code = wrong & ~usual, is_code & ~usual
    grade[wrong] = Grade.WRONG
    return Verdicts(scale.back(expected.values), score, grade, is_code)


def has_stragglers(values: np.ndarray) -> bool:
    """Whether any lies far outside the bulk of them, as most codes and lost decimal marks do."""
    ordered, tail = np.sort(values), len(values) // 20
    low, high = ordered[tail], ordered[-1 - tail]
    return bool(max(low - ordered[0], ordered[-1] - high) > high - low)


def judge_extremes(samples: Samples, climate: Climate = Climate()) -> Verdicts:
    """`judge`, but of very many readings only the codes and the extremes, which is quick."""
    values = samples.values
    if len(values) <= _MOST_JUDGED:
        return judge(samples, climate=climate)
    verdicts = Verdicts.untested(len(values))
    verdicts.is_code[:] = np.isin(values, unlisted_codes(values))
    verdicts.grade[verdicts.is_code] = Grade.WRONG
    rest = np.flatnonzero(~verdicts.is_code)
    if len(rest) <= 2 * _EXTREMES + _SURROUNDINGS:
        return verdicts
    order = rest[np.argpartition(values[rest], (_EXTREMES, -_EXTREMES))]
    extremes = np.concatenate([order[:_EXTREMES], order[-_EXTREMES:]])
    tree = cKDTree(samples.points[rest], leafsize=256, balanced_tree=False, compact_nodes=False)
    rows = rest[np.unique(tree.query(samples.points[extremes], _SURROUNDINGS)[1])]
    rows = np.union1d(rows, extremes)
    part = judge(samples.take(rows), climate=climate)
    # The others were tested with neighbours on one side only.
    kept = np.isin(rows, extremes)
    for name in ("estimate", "score", "grade"):
        getattr(verdicts, name)[rows[kept]] = getattr(part, name)[kept]
    return verdicts
