"""The rising function that turns a standard normal score into a value with the data's histogram."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

_MOST_KNOTS = 2000


@dataclass(frozen=True, eq=False)
class Anamorphosis:
    """Straight between the knots, and level beyond them, so no value leaves the data's range."""

    scores: np.ndarray
    values: np.ndarray
    # The share of the data up to and with each knot.
    shares: np.ndarray

    def value(self, scores: np.ndarray) -> np.ndarray:
        # With a single knot, `interp` would turn NaN into a value.
        return np.interp(scores, self.scores, self.values) + 0 * scores

    def score(self, values: np.ndarray) -> np.ndarray:
        """Tied values share the mean of their scores."""
        return self._at(values, self.scores)

    def rank(self, values: np.ndarray) -> np.ndarray:
        """Uniform from 0 to 1."""
        return self._at(values, self.shares)

    def _at(self, values: np.ndarray, column: np.ndarray) -> np.ndarray:
        distinct, group = np.unique(self.values, return_inverse=True)
        return np.interp(values, distinct, np.bincount(group, column) / np.bincount(group))


def make_anamorphosis(values: np.ndarray) -> Anamorphosis:
    """The k-th of n values gets the mean of the k-th of n equally likely slices of the normal."""
    count = len(values)
    ranks = np.unique(np.linspace(0, count - 1, min(count, _MOST_KNOTS)).round().astype(np.int64))
    scores = count * (normal_density(ndtri(ranks / count)) - normal_density(ndtri((ranks + 1) / count)))
    return Anamorphosis(scores, np.sort(values)[ranks], (ranks + 1) / count)


def threshold_score(values: np.ndarray, threshold: float) -> float:
    """The score that is exceeded as often as the threshold is. Beyond the data, one that is out of reach."""
    return float(np.clip(ndtri(np.mean(values <= threshold)), -1e3, 1e3))


def normal_density(scores: np.ndarray) -> np.ndarray:
    return np.exp(-np.square(scores) / 2) / math.sqrt(2 * math.pi)
