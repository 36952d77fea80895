"""What is estimated at a place: a reading, the signal beneath its nugget, or the mean over a block."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...variogram.covariance import CovarianceModel, covariances
from ...variogram.model import Variogram

_GAUSS_POINTS = 4


class Support(NamedTuple):
    """A weighted mean over `offsets` from each place, in ranges."""

    covariance_model: CovarianceModel
    offsets: np.ndarray
    weights: np.ndarray
    # The variance of that mean, over the sill.
    variance: float


def block_points(size: float) -> tuple[np.ndarray, np.ndarray]:
    """The (16, 2) Gauss–Legendre points of a square about the origin, and their weights."""
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    offsets = np.stack(np.meshgrid(nodes, nodes), axis=-1).reshape(-1, 2) * (size / 2)
    return offsets, np.outer(weights, weights).ravel() / 4


def reading_support(covariance_model: CovarianceModel, axes: int) -> Support:
    return Support(covariance_model, np.zeros((1, axes)), np.ones(1), covariance_model.c0)


def make_support(
    variogram: Variogram, covariance_model: CovarianceModel, axes: int, block_size: float, filter_nugget: bool
) -> Support:
    support = reading_support(covariance_model, axes)
    if not block_size and not filter_nugget:
        return support
    offsets, weights, smooth = support.offsets, support.weights, covariance_model.without_nugget()
    if block_size:
        corners, weights = block_points(block_size)
        corners = np.pad(corners, ((0, 0), (0, axes - 2 - (variogram.height_scale > 0))))
        offsets = variogram.anisotropy_transform(corners, np.zeros(len(corners)))
    return Support(smooth, offsets, weights, float(weights @ covariances(smooth, offsets, offsets) @ weights))


def support_covariances(
    support: Support, stations: np.ndarray, places: np.ndarray, out: np.ndarray | None = None
) -> np.ndarray:
    """(stations, places) covariances with the support at each place."""
    out = covariances(support.covariance_model, stations - support.offsets[0], places, out)
    if len(support.weights) > 1:
        out *= support.weights[0]
        for offset, weight in zip(support.offsets[1:], support.weights[1:]):
            out += weight * covariances(support.covariance_model, stations - offset, places)
    return out
