"""The plain form of `moving_neighbourhood.py`. Places with the same neighbours share a factorisation."""

from __future__ import annotations

import numpy as np

from ...numerics.parallel import chunks
from ...numerics.rows import distinct_rows
from ...variogram.batched_solver import factorise_groups, squares_from
from ...variogram.covariance import covariances_of
from .moving_neighbourhood import DEPENDENT, StationArrays
from .support import Support

_ENTRIES_PER_STEP = 1 << 21


def solve_plainly(
    stations: StationArrays, support: Support, scaled: np.ndarray, terms: np.ndarray, near: np.ndarray
) -> np.ndarray:
    """(3, places) of the estimate, its variance and the Lagrange term, given (places, k) `near` stations."""
    out = np.empty((3, len(near)))
    for part in chunks(len(near), 1 + _ENTRIES_PER_STEP // near.shape[1] ** 2) if len(near) else ():
        out[:, part] = _solve(stations, support, scaled[part], terms[:, part], near[part])
    return out


def _solve(
    stations: StationArrays, support: Support, scaled: np.ndarray, terms: np.ndarray, near: np.ndarray
) -> np.ndarray:
    groups, owners = distinct_rows(np.sort(near.astype(np.int32), axis=1))
    positions, carried = (
        np.moveaxis(part[groups.T], 2, 0).copy() for part in (stations.scaled, stations.carried)
    )
    # For precision, the drift's terms are measured from the first station's.
    origin = carried[:-1, 0].copy()
    origin[:1] = 0.0
    carried[:-1] -= origin[:, None]
    systems = factorise_groups(stations.covariance_model, stations.noise[groups.T], positions, carried)
    positions = positions.take(owners, 2)
    right_side = np.zeros(positions.shape[1:])
    for offset, weight in zip(support.offsets, support.weights):
        squares = squares_from((scaled + offset).T, positions)
        right_side += weight * covariances_of(support.covariance_model, squares)
    explained, across = systems.products(right_side, owners)

    # The upper triangle of what the stations leave: rows of the drift, the values, the place and the probe.
    value, place, probe = len(terms) + np.arange(3)
    table = np.zeros((probe + 1, probe + 1, len(near)))
    table[:place, :place] = -np.einsum("imn,jmn->ijn", systems.extra * systems.inverse, systems.extra)[
        ..., owners
    ]
    table[:value, probe] = terms - origin[:, owners]
    table[:place, place] = table[:place, probe] - across
    table[place, place] = support.variance - explained
    _eliminate_drift(table, stations.least_squares)
    return np.array([-table[value, place], table[place, place], table[place, probe]])


def _eliminate_drift(table: np.ndarray, least_squares: np.ndarray) -> None:
    floors = [
        -DEPENDENT * table[term, term] - least * table[0, 0] for term, least in enumerate(least_squares)
    ]
    for term, floor in enumerate(floors):
        pivot, rest = table[term, term], table[term, term + 1 :]
        table[term + 1 :, term + 1 :] -= rest[:, None] * (
            rest / np.where(np.abs(pivot) > floor, pivot, np.inf)
        )
