"""Successive correction by its plain formulas, and small conveniences for its tests."""

import numpy as np
from scipy.spatial.distance import cdist

from isofield.algorithms.methods.successive_correction.weights import DISC, GAUSSIAN, Weight, plain_weights
from support.data import wavy
from support.fitting import fit_method, samples_at


def fit(name, points, values, **options):
    # A test of several schemes gives the length of each.
    options.pop("SIGMA" if name == "cressman" else "RADIUS", None)
    return fit_method(name, samples_at(points, values), options)


def uniform(count, seed=0):
    x, y, values = wavy(count, seed)
    return np.column_stack([x, y]), values


def clustered(count, seed=0):
    """Five towns of unequal size on the 1000 × 1000 square, with a few stations between them."""
    random = np.random.default_rng(seed)
    town = random.integers(0, 5, count)
    points = random.uniform(100, 900, (5, 2))[town] + random.normal(size=(count, 2)) * (4 + 8 * town[:, None])
    points[:8] = random.uniform(0, 1000, (8, 2))
    return points, np.sin(points[:, 0] / 90) + np.cos(points[:, 1] / 130) + random.normal(0, 0.1, count)


def on_globe(count, seed=0):
    directions = np.random.default_rng(seed).normal(size=(count, 3))
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    return 6_371_000 * directions, 30 * directions[:, 2] ** 2 + 5 * directions[:, 0]


def corrected(kind, lengths, points, values, places):
    """a ← a + Σ w (f − a)/Σ w for each length, over all pairs, with the weights' plain form."""
    everywhere = np.vstack([points, places])
    analysis = np.full(len(everywhere), np.mean(values))
    for length in lengths:
        weights = plain_weights(Weight(kind, length, np.inf), everywhere, points, relative=True)
        total = weights.sum(axis=1)
        analysis += weights @ (values - analysis[: len(points)]) / np.where(total > 0, total, 1)
    return analysis[len(points) :]


def plain_cressman(points, values, places, RADIUS, PASSES, SHRINK=1.0, MIN_POINTS=1):
    analysis = corrected(DISC, RADIUS * SHRINK ** np.arange(PASSES), points, values, places)
    return np.where((cdist(places, points) < RADIUS).sum(axis=1) >= MIN_POINTS, analysis, np.nan)


def plain_barnes(points, values, places, SIGMA, PASSES, GAMMA=1.0):
    analysis = corrected(GAUSSIAN, SIGMA * GAMMA ** (np.arange(PASSES) / 2), points, values, places)
    return np.where(cdist(places, points).min(axis=1) <= 3.5 * SIGMA, analysis, np.nan)
