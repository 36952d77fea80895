"""Many small symmetric systems solved side by side, one in each lane of the processor's vectors.

A table is (rows, columns, LANES), and only its upper triangle is used.
"""

from __future__ import annotations

import numpy as np

from ..numerics.blocks import LANES
from ..numerics.jit import jit
from ..numerics.small_systems import SmallSystems, factorise_all
from .covariance import CovarianceModel, correlate, covariances_of


@jit(fast=True)
def eliminate(table: np.ndarray, first: int, last: int, rows: int, columns: int, floors: np.ndarray) -> None:
    """Gaussian elimination of the pivots from `first` to `last`, leaving their Schur complement.

    A pivot no larger than its row of `floors`, counted from `first`, is passed over.
    """
    inverse, factor = np.empty(LANES), np.empty(LANES)
    for pivot in range(first, last):
        for lane in range(LANES):
            value = table[pivot, pivot, lane]
            inverse[lane] = 1 / value if abs(value) > floors[pivot - first, lane] else 0.0
        for i in range(pivot + 1, rows):
            for lane in range(LANES):
                factor[lane] = table[pivot, i, lane] * inverse[lane]
            for j in range(i, columns):
                for lane in range(LANES):
                    table[i, j, lane] -= factor[lane] * table[pivot, j, lane]


@jit(fast=True)
def fill_stations(
    covariance_model: CovarianceModel,
    noise: np.ndarray,
    scaled: np.ndarray,
    carried: np.ndarray,
    members: np.ndarray,
    positions: np.ndarray,
    table: np.ndarray,
) -> None:
    """Start each lane's table with its stations' covariances, and then their columns of `carried`.

    `members` is (stations, LANES) of indices. `positions` gets their (stations, axes, LANES) coordinates.
    """
    count, axes = len(members), scaled.shape[1]
    for i in range(count):
        for lane in range(LANES):
            station = members[i, lane]
            for axis in range(axes):
                positions[i, axis, lane] = scaled[station, axis]
            for column in range(carried.shape[1]):
                table[i, count + column, lane] = carried[station, column]
            table[i, i, lane] = covariance_model.c0 + noise[station]
    for i in range(count):
        for j in range(i + 1, count):
            for lane in range(LANES):
                table[i, j, lane] = (positions[i, 0, lane] - positions[j, 0, lane]) ** 2
            for axis in range(1, axes):
                for lane in range(LANES):
                    table[i, j, lane] += (positions[i, axis, lane] - positions[j, axis, lane]) ** 2
        correlate(covariance_model, table[i], i + 1, count, table.shape[2])


def factorise_groups(
    covariance_model: CovarianceModel, noise: np.ndarray, positions: np.ndarray, carried: np.ndarray
) -> SmallSystems:
    """The plain form of `fill_stations` and `eliminate`.

    `noise` is (stations, groups), and the other arrays (columns, stations, groups).
    """
    count = positions.shape[1]
    table = np.empty((count + len(carried), *positions.shape[1:]))
    table[count:] = carried
    for i in range(count):
        table[i, :i] = covariances_of(covariance_model, squares_from(positions[:, i], positions[:, :i]))
        table[i, i] = covariance_model.c0 + noise[i]
    return factorise_all(table)


def squares_from(places: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """u² from each of the (axes, n) places to its own (axes, stations, n) positions."""
    offsets = positions - places[:, None]
    return np.einsum("asn,asn->sn", offsets, offsets)


def in_lanes(rows: np.ndarray) -> np.ndarray:
    """(n, k) as (batches, k, LANES), with the last row repeated to fill the last batch."""
    filled = np.minimum(np.arange(-(-len(rows) // LANES) * LANES), len(rows) - 1)
    return np.ascontiguousarray(rows[filled].reshape(-1, LANES, rows.shape[1]).transpose(0, 2, 1))
