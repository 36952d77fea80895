"""A plan's error after each pass, at stations held out singly and in holes as wide as the map's gaps."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...base.monitor import checkpoint
from ...base.samples import Samples
from ...numerics.blas import product
from ...numerics.neighbours import sample_rows
from ..matched import MatchedTrials, matched_trials, tuning_cost
from ..surface import Split
from .schemes import Plan, Scheme
from .stations import StationIndex
from .weights import weight_matrix

# Up to here all splits go through one matrix product. Past it, some of ten folds are really run.
_DENSE_STATIONS = 600
_DENSE_FOLDS = 200
_FOLDS = 10
# The most stations that the folds work on, where a lattice serves and where pairs do.
_LATTICE_STATIONS = 16_000
_PAIR_STATIONS = 9_000
_PATCHES = 4
# Damped plans have many passes but leave little to choose, so their folds get this share, and so do holes.
_DAMPED_SHARE = 0.3


class Trial:
    """Held-out stations on which to score plans. `residuals` are the samples less the first guess."""

    def __init__(self, scheme: Scheme, stations: StationIndex, residuals: Samples, damped: bool) -> None:
        budget = _PAIR_STATIONS if scheme.pair_radius(stations) else _LATTICE_STATIONS
        self._scheme = scheme
        self._values = residuals.values / (np.abs(residuals.values).max() or 1.0)
        whole = len(stations) <= budget
        if not whole:
            rows = _patches(stations.points, budget)
            stations = stations.take(rows)
            self._values = self._values[rows]
        self._stations = stations
        dense = len(stations) <= _DENSE_STATIONS
        runs = budget // len(stations)
        if damped:
            runs = min(runs, max(2, round(_DAMPED_SHARE * runs)))
        self._splits = _folds(stations, runs)
        singles = np.concatenate([split.test for split in self._splits])
        self._single_count = len(singles)
        self._map_weights = np.full(len(singles), 1 / len(singles))
        # The gaps between patches are not the map's. Classical passes are at their worst in gaps whatever
        # the plan, so that holes would only choose a blur.
        if whole and damped:
            matched = matched_trials(residuals, singles=singles)
            matched = matched if dense else matched.with_first_splits(runs)
            self._splits += matched.splits
            self._map_weights = _map_weights(matched, singles)
        self._training = [] if dense else [stations.take(split.train) for split in self._splits]

    def errors(self, plan: Plan) -> Iterator[float]:
        """The cost after each pass."""
        for errors in self._split_by_split(plan) if self._training else self._all_at_once(plan):
            yield tuning_cost(errors, self._map_weights, self._single_count)

    def _split_by_split(self, plan: Plan) -> Iterator[np.ndarray]:
        runs = [
            self._scheme.corrections(plan, training, self._values[train], self._stations.points[test])
            for training, (train, test) in zip(self._training, self._splits)
        ]
        errors = np.concatenate([self._values[split.test] for split in self._splits])
        for corrections in zip(*runs):
            errors = errors - np.concatenate(corrections)
            yield errors

    def _all_at_once(self, plan: Plan) -> Iterator[np.ndarray]:
        """Each column of residuals belongs to one split, in which only its training stations have weight."""
        points = self._stations.points
        training = np.zeros((len(points), len(self._splits)))
        for column, split in enumerate(self._splits):
            training[split.train, column] = 1
        tests = _test_cells(self._splits)
        residuals = self._values[:, None] * np.ones_like(training)
        for index in range(plan.passes):
            checkpoint()
            weight = self._scheme.weight(plan, index, self._stations)
            weights = weight_matrix(weight, points, points)
            masses = training / np.maximum(product(weights, training), 1e-100) if plan.damping else training
            totals = np.maximum(product(weights, masses) + plan.damping, weight.fade)
            residuals -= product(weights, (residuals * masses)) / totals
            yield residuals[tests]


def _folds(stations: StationIndex, most_runs: int) -> list[Split]:
    """Dealt out along a curve, near neighbours fall in different folds, much as in leave-one-out."""
    count = len(stations)
    if count <= _DENSE_STATIONS:
        folds = used = count if count <= _DENSE_FOLDS else 40
    else:
        folds = _FOLDS
        used = min(most_runs, _FOLDS)
    fold = stations.ranks % folds
    return [Split(np.flatnonzero(fold != each), np.flatnonzero(fold == each)) for each in range(used)]


def _map_weights(matched: MatchedTrials, singles: np.ndarray) -> np.ndarray:
    """The weights of the stations that the folds test, and then of the tests in the holes."""
    count = len(matched.singles)
    usable = np.ones(len(matched.rows), bool)
    usable[:count] = np.isin(matched.singles, singles)
    weights = matched.weights(usable)
    of_stations = np.bincount(matched.singles, weights[:count], len(matched.points))
    return np.concatenate([of_stations[singles], weights[count:]])


def _test_cells(splits: Sequence[Split]) -> tuple[np.ndarray, np.ndarray]:
    """The station and the split of every test."""
    tests = [split.test for split in splits]
    return np.concatenate(tests), np.repeat(np.arange(len(tests)), [len(test) for test in tests])


def _patches(points: np.ndarray, budget: int) -> np.ndarray:
    """The rows of a few whole neighbourhoods, which keep the spacing that a thinned sample would lose."""
    size = budget // _PATCHES
    chosen = np.zeros(len(points), bool)
    for centre in points[sample_rows(len(points), 2 * _PATCHES + 1)[1::2]]:
        distances = np.where(chosen, np.inf, np.sum((points - centre) ** 2, axis=1))
        chosen[np.argpartition(distances, size)[:size]] = True
    return np.flatnonzero(chosen)
