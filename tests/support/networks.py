"""A field that is known everywhere on a 1000 × 1000 square, and uneven networks that sample it."""

import numpy as np

_RANDOM = np.random.default_rng(7)
_FREQUENCIES = _RANDOM.standard_t(2, (300, 2)) / 160
_PHASES = _RANDOM.uniform(0, 2 * np.pi, 300)


def hills(x, y):
    """Of variance 1, with detail at every scale."""
    angles = np.multiply.outer(np.asarray(x), _FREQUENCIES[:, 0]) + np.multiply.outer(
        np.asarray(y), _FREQUENCIES[:, 1]
    )
    return np.cos(angles + _PHASES).sum(axis=-1) / np.sqrt(150)


def _towns(random):
    towns = random.uniform(50, 950, (25, 2))[random.integers(0, 25, 450)]
    return np.vstack([towns + random.normal(0, 12, towns.shape), random.uniform(0, 1000, (25, 2))])


def _tracks(random):
    along = np.tile(np.linspace(0, 1000, 100), 7)
    return np.column_stack([np.repeat(np.linspace(40, 960, 7), 100) + 15 * np.sin(along / 120), along])


NETWORKS = {
    "random": lambda random: random.uniform(0, 1000, (250, 2)),
    "towns": _towns,
    "tracks": _tracks,
    "half": lambda random: np.vstack(
        [random.uniform(0, [500, 1000], (600, 2)), random.uniform([500, 0], 1000, (25, 2))]
    ),
}


def rings():
    """The vertices of a cone's contours, 10 apart in height and 100 in radius."""
    turns = np.linspace(0, 2 * np.pi, 120, endpoint=False)
    radii = np.repeat(np.arange(100.0, 501, 100), len(turns))
    return np.column_stack([np.cos(np.tile(turns, 5)), np.sin(np.tile(turns, 5))]) * radii[
        :, None
    ], 60 - radii / 10
