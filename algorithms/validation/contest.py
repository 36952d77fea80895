"""The tests on which methods are compared: folds at the stations, and more at the map's own distances."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.samples import Samples
from ..methods.matched import MatchedTrials, matched_trials
from ..methods.surface import Split
from .scores import mean_of_other_folds


@dataclass(frozen=True, eq=False)
class Contest:
    """One band's tests: those of `folds`, and then those of `map_splits`, end to end.

    Without `trials` the folds alone count, as for a scheme that the user chose for its own hardness.
    """

    samples: Samples
    # Each sample's place, which is the same in every band.
    place: np.ndarray
    folds: list[Split]
    map_splits: list[Split]
    trials: MatchedTrials | None

    @property
    def splits(self) -> list[Split]:
        return self.folds + self.map_splits

    @cached_property
    def rows(self) -> np.ndarray:
        return np.concatenate([split.test for split in self.splits])

    @cached_property
    def in_folds(self) -> np.ndarray:
        return np.arange(len(self.rows)) < sum(len(split.test) for split in self.folds)

    @cached_property
    def fold(self) -> np.ndarray:
        """Each sample's fold from 1, or 0."""
        fold = np.zeros(len(self.samples), np.int64)
        for number, split in enumerate(self.folds, 1):
            fold[split.test] = number
        return fold

    def baseline(self, quantity: str) -> np.ndarray:
        """What the mean of the training samples predicts for each test."""
        values = self.samples.values
        of_folds = mean_of_other_folds(values, self.fold, quantity)[self.rows[self.in_folds]]
        of_splits = []
        for split in self.map_splits:
            out = np.ones(len(values), np.int64)
            out[split.train] = 0
            of_splits.append(mean_of_other_folds(values, out, quantity)[split.test])
        return np.concatenate([of_folds, *of_splits])

    def weights(self, usable: np.ndarray) -> np.ndarray:
        """Σ weight · error² over the `usable` tests is the mean squared error that methods are ranked by."""
        equal = usable / max(usable.sum(), 1)
        if self.trials is None:
            return equal
        tests = self._test_of_each_trial(self.trials)
        weights = np.bincount(tests, self.trials.weights(usable[tests]), len(usable))
        # Where every station stands for about as much of the map, unequal weights would only add noise.
        return equal * weights.sum() if self.trials.is_even else weights

    def _test_of_each_trial(self, trials: MatchedTrials) -> np.ndarray:
        of_splits = len(trials.rows) - len(trials.singles)
        singly = self.rows[: len(self.rows) - of_splits]
        order = np.argsort(singly)
        singles = order[np.searchsorted(singly, trials.singles, sorter=order)]
        return np.concatenate([singles, len(singly) + np.arange(of_splits)])


def make_contest(samples: Samples, place: np.ndarray, folds: list[Split], for_the_map: bool) -> Contest:
    if not for_the_map:
        return Contest(samples, place, folds, [], None)
    tested = np.sort(np.concatenate([split.test for split in folds]))
    trials = matched_trials(samples, singles=tested)
    lonely = np.setdiff1d(trials.singles, tested)
    # Every third, so that most keep their neighbours.
    thirds = [lonely[start::3] for start in range(min(3, len(lonely)))]
    more = [Split(np.delete(np.arange(len(samples)), test), test) for test in thirds]
    return Contest(samples, place, folds, [*more, *trials.splits], trials)
