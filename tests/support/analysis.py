"""Successive correction by its plain formulas, and small conveniences for its tests."""

import numpy as np
from scipy.spatial.distance import cdist

from isofield.algorithms.base.samples import Samples
from isofield.algorithms.catalog import METHODS
from isofield.algorithms.catalog.spec import load
from support.data import wavy


def fit(name, points, values, **options):
    samples = Samples(np.ascontiguousarray(points, dtype=float), np.asarray(values, dtype=float))
    return load(METHODS[name].fit)(samples, options)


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


def corrected(weights_of_pass, passes, points, values, places):
    """a ← a + Σ w (f − a)/Σ w, where `weights_of_pass(index, places)` has a row for each place."""
    everywhere = np.vstack([points, places])
    analysis = np.full(len(everywhere), np.mean(values))
    for index in range(passes):
        weights = weights_of_pass(index, everywhere)
        total = weights.sum(axis=1)
        analysis += weights @ (values - analysis[: len(points)]) / np.where(total > 0, total, 1)
    return analysis[len(points) :]


def plain_cressman(points, values, places, RADIUS, PASSES, SHRINK=1.0, MIN_POINTS=1):
    def weights(index, at):
        squared, limit = cdist(at, points, "sqeuclidean"), (RADIUS * SHRINK**index) ** 2
        return np.maximum((limit - squared) / (limit + squared), 0)

    enough = (cdist(places, points) < RADIUS).sum(axis=1) >= MIN_POINTS
    return np.where(enough, corrected(weights, PASSES, points, values, places), np.nan)


def plain_barnes(points, values, places, SIGMA, PASSES, GAMMA=1.0):
    def weights(index, at):
        squared = cdist(at, points, "sqeuclidean")
        exponents = (squared.min(axis=1, keepdims=True) - squared) / (2 * SIGMA**2 * GAMMA**index)
        return np.exp(np.maximum(exponents, -100))

    near = cdist(places, points).min(axis=1) <= 3.5 * SIGMA
    return np.where(near, corrected(weights, PASSES, points, values, places), np.nan)
