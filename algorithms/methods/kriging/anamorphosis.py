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

    def cut(self, thresholds: np.ndarray) -> np.ndarray:
        """The score above which `value` exceeds each threshold; infinite beyond the data."""
        inside = np.interp(thresholds, self.values, self.scores, left=-np.inf)
        return np.where(thresholds >= self.values[-1], np.inf, inside)

    def rank(self, values: np.ndarray) -> np.ndarray:
        """Uniform from 0 to 1."""
        return self._at(values, self.shares)

    def _at(self, values: np.ndarray, column: np.ndarray) -> np.ndarray:
        distinct, group = np.unique(self.values, return_inverse=True)
        return np.interp(values, distinct, np.bincount(group, column) / np.bincount(group))


def make_anamorphosis(values: np.ndarray, weights: np.ndarray | None = None) -> Anamorphosis:
    """Each value, in rising order, gets the mean of a slice of the normal that is as likely as its weight."""
    count = len(values)
    order = np.argsort(values, kind="stable")
    edges = np.append(0, np.cumsum(np.ones(count) if weights is None else weights[order]))
    ranks = np.unique(np.linspace(0, count - 1, min(count, _MOST_KNOTS)).round().astype(np.int64))
    below, above = edges[ranks] / edges[-1], edges[ranks + 1] / edges[-1]
    scores = (normal_density(ndtri(below)) - normal_density(ndtri(above))) / (above - below)
    return Anamorphosis(scores, values[order][ranks], above)


def threshold_score(values: np.ndarray, threshold: float) -> float:
    """The score that is exceeded as often as the threshold is. Beyond the data, one that is out of reach."""
    return float(np.clip(ndtri(np.mean(values <= threshold)), -1e3, 1e3))


def normal_density(scores: np.ndarray) -> np.ndarray:
    return np.exp(-np.square(scores) / 2) / math.sqrt(2 * math.pi)
