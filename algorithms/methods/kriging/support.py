"""What is estimated at a place: a reading, the signal beneath its nugget, or the mean over a block."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .covariance import Law, covariances
from .model import Variogram

_GAUSS_POINTS = 4


class Support(NamedTuple):
    """A weighted mean over `offsets` from each place, in embedded coordinates."""

    law: Law
    offsets: np.ndarray
    weights: np.ndarray
    # The variance of that mean, over the sill.
    variance: float


def block_points(size: float) -> tuple[np.ndarray, np.ndarray]:
    """The (16, 2) Gauss–Legendre points of a square about the origin, and their weights."""
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    offsets = np.stack(np.meshgrid(nodes, nodes), axis=-1).reshape(-1, 2) * (size / 2)
    return offsets, np.outer(weights, weights).ravel() / 4


def reading_support(law: Law, axes: int) -> Support:
    return Support(law, np.zeros((1, axes)), np.ones(1), law.top)


def make_support(
    variogram: Variogram, law: Law, axes: int, block_size: float, filter_nugget: bool
) -> Support:
    support = reading_support(law, axes)
    if not block_size and not filter_nugget:
        return support
    offsets, weights, smooth = support.offsets, support.weights, law.without_nugget()
    if block_size:
        corners, weights = block_points(block_size)
        offsets = variogram.embed(corners, np.zeros((len(corners), 1)))
    return Support(smooth, offsets, weights, float(weights @ covariances(smooth, offsets, offsets) @ weights))


def support_covariances(
    support: Support, stations: np.ndarray, places: np.ndarray, out: np.ndarray | None = None
) -> np.ndarray:
    """(stations, places) covariances with the support at each place."""
    out = covariances(support.law, stations - support.offsets[0], places, out)
    if len(support.weights) > 1:
        out *= support.weights[0]
        for offset, weight in zip(support.offsets[1:], support.weights[1:]):
            out += weight * covariances(support.law, stations - offset, places)
    return out
