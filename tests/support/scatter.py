"""Point patterns that strain a neighbour search, and the plain search to compare with."""

import numpy as np

PATTERNS = ("uniform", "clustered", "lattice", "line")


def scatter(pattern, count, seed=0):
    """(about count, 2) points on or near a 1000 × 1000 square."""
    random = np.random.default_rng(seed)
    if pattern == "uniform":
        return random.uniform(0, 1000, (count, 2))
    if pattern == "clustered":
        cluster = random.integers(0, 6, count)
        spread = np.geomspace(0.5, 80, 6)[cluster, None]
        return random.uniform(100, 900, (6, 2))[cluster] + spread * random.normal(size=(count, 2))
    if pattern == "lattice":
        side = np.arange(int(count**0.5)) * float(1000 // int(count**0.5))
        return random.permutation(np.stack(np.meshgrid(side, side), axis=-1).reshape(-1, 2))
    return np.linspace(0, 1000, count)[:, None] * [1.0, 0.5]


def on_sphere(count, seed=0):
    points = np.random.default_rng(seed).normal(size=(count, 3))
    return 6.371e6 * points / np.linalg.norm(points, axis=1, keepdims=True)


def wave(points):
    return np.sin(points[:, 0] / 90) + np.cos(points[:, 1] / 130)


def squared_distances(places, points):
    return ((places[:, None] - points) ** 2).sum(axis=2)


def plain_nearest(places, points, k):
    return np.argsort(squared_distances(places, points), axis=1, kind="stable")[:, :k]
