"""Kernels of local kriging: elimination in each place's bordered system.

               stations  drift  values  place  probe
    stations      C        F      z       k      0
    drift                  0      0       f      f
    values                        0       0      0
    place                                C₀₀     0

Once stations and drift are eliminated, (values, place) holds minus the estimate, (place, place) the kriging
variance, and (place, probe) the Lagrange term. `out` gets those three as (3, places).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...numerics.blocks import LANES, choose
from ...numerics.jit import jit
from ...variogram.batched_solver import eliminate, fill_stations
from ...variogram.covariance import CovarianceModel, correlate
from .support import Support

# A term of the drift is passed over when the earlier ones leave less than this share of it.
DEPENDENT = 1e-10


class StationArrays(NamedTuple):
    covariance_model: CovarianceModel
    # What each station adds to the diagonal.
    noise: np.ndarray
    scaled: np.ndarray
    # A row for each station: the terms of the drift, the constant first, and then the value.
    carried: np.ndarray
    # For each term, the squared spread among neighbours below which it is passed over.
    least_squares: np.ndarray


@jit(fast=True)
def solve_apart(
    stations: StationArrays,
    support: Support,
    scaled: np.ndarray,
    terms: np.ndarray,
    places: np.ndarray,
    near: np.ndarray,
    out: np.ndarray,
) -> None:
    """Places that share nothing: `places` is (batches, 1, LANES) and `near` (batches, stations, LANES)."""
    covariance_model, noise, own, carried, least_squares = stations
    count, drifts = near.shape[1], len(terms)
    size = count + drifts + 3
    table, positions = np.empty((size, size, LANES)), np.empty((count, own.shape[1], LANES))
    right_side, work, zeros = np.empty((count, LANES)), np.empty((count, LANES)), np.zeros((count, LANES))
    origin = np.zeros((drifts + 1, LANES))
    for batch in range(len(places)):
        fill_stations(covariance_model, noise, own, carried, near[batch], positions, table)
        _fill_right_side(support, positions, count, scaled, places[batch, 0], work, right_side)
        for term in range(1, drifts):
            for lane in range(LANES):
                origin[term, lane] = table[0, count + term, lane]
        for i in range(count):
            for lane in range(LANES):
                table[i, size - 2, lane] = right_side[i, lane]
            for term in range(1, drifts):
                for lane in range(LANES):
                    table[i, count + term, lane] -= origin[term, lane]
        for i in range(count, size - 1):
            for j in range(i, size - 1):
                for lane in range(LANES):
                    table[i, j, lane] = 0.0
        _finish(table, count, support.variance, terms, origin, least_squares, places[batch, 0], zeros, out)


@jit(fast=True)
def solve_blocks(
    stations: StationArrays,
    support: Support,
    scaled: np.ndarray,
    terms: np.ndarray,
    station_points: np.ndarray,
    points: np.ndarray,
    wanted: int,
    blocks: np.ndarray,
    members: np.ndarray,
    shared: np.ndarray,
    counts: np.ndarray,
    out: np.ndarray,
) -> None:
    """Blocks of places with their `Shortlists`. The stations that a block shares are eliminated just once."""
    carried, drifts, room = stations.carried, len(terms), members.shape[1]
    table = np.empty((wanted + drifts + 3, wanted + drifts + 3, LANES))
    common, right_side = (
        np.empty((room + drifts + 1, room + drifts + 1)),
        np.empty((room + drifts + 2, LANES)),
    )
    positions, where = np.empty((room, scaled.shape[1], LANES)), np.empty((3, LANES))
    work, chosen, zeros = np.empty((room, LANES)), np.empty((room, LANES)), np.zeros((wanted, LANES))
    origin, seats = np.zeros((drifts + 1, LANES)), np.empty((room + drifts + 2, LANES), np.int64)
    for block in range(len(blocks)):
        count, places = counts[block], blocks[block]
        if count == 0:
            continue
        listed = members[block, :count]
        for lane in range(LANES):
            for axis in range(3):
                where[axis, lane] = points[places[lane], axis]
            for term in range(1, drifts):
                origin[term, lane] = carried[listed[0], term]
        choose(station_points, listed, shared[block], wanted, where, work, chosen)
        _fill_common(stations, listed, positions, common)
        _fill_right_side(support, positions, count, scaled, places, work, right_side)
        _eliminate_shared(common, right_side, shared[block], count, count + drifts + 1)
        _deal(common, right_side, chosen, shared[block], count, wanted, drifts, seats, table)
        rest = wanted - shared[block]
        _finish(table, rest, support.variance, terms, origin, stations.least_squares, places, zeros, out)


@jit(fast=True)
def _fill_right_side(
    support: Support,
    positions: np.ndarray,
    count: int,
    scaled: np.ndarray,
    places: np.ndarray,
    work: np.ndarray,
    right_side: np.ndarray,
) -> None:
    """Put in `right_side` the covariance of each lane's stations with the support at its place."""
    covariance_model, offsets, weights, _ = support
    where = np.empty(LANES)
    for point in range(len(weights)):
        for axis in range(scaled.shape[1]):
            for lane in range(LANES):
                where[lane] = scaled[places[lane], axis] + offsets[point, axis]
            for i in range(count):
                for lane in range(LANES):
                    work[i, lane] = (work[i, lane] if axis else 0.0) + (
                        positions[i, axis, lane] - where[lane]
                    ) ** 2
        correlate(covariance_model, work, np.int64(0), count, work.shape[1])
        weight = weights[point]
        for i in range(count):
            for lane in range(LANES):
                right_side[i, lane] = (right_side[i, lane] if point else 0.0) + weight * work[i, lane]


@jit(fast=True)
def _fill_common(
    stations: StationArrays, listed: np.ndarray, positions: np.ndarray, common: np.ndarray
) -> None:
    """The part of the system that is the same throughout a block: all but the place and the probe."""
    covariance_model, noise, own, carried, _ = stations
    count, extra = len(listed), carried.shape[1]
    line, pairs = np.empty(count), np.empty((1, count * (count - 1) // 2))
    for i in range(count, count + extra):
        for j in range(i, count + extra):
            common[i, j] = 0.0
    for axis in range(own.shape[1]):
        for i in range(count):
            line[i] = coordinate = own[listed[i], axis]
            for lane in range(LANES):
                positions[i, axis, lane] = coordinate
        pair = np.uint64(0)
        for i in range(count):
            for j in range(np.uint64(i)):
                pairs[0, pair + j] = (pairs[0, pair + j] if axis else 0.0) + (line[j] - line[i]) ** 2
            pair += np.uint64(i)
    correlate(covariance_model, pairs, np.int64(0), np.int64(1), pairs.shape[1])
    pair = np.uint64(0)
    for i in range(count):
        for j in range(np.uint64(i)):
            common[j, i] = pairs[0, pair + j]
        pair += np.uint64(i)
    for i in range(count):
        common[i, i] = covariance_model.c0 + noise[listed[i]]
        for column in range(extra):
            origin = carried[listed[0], column] if 0 < column < extra - 1 else 0.0
            common[i, count + column] = carried[listed[i], column] - origin


@jit(fast=True)
def _eliminate_shared(common: np.ndarray, right_side: np.ndarray, shared: int, count: int, size: int) -> None:
    """Eliminate the first stations. Row `size` of `right_side` sums the change in the place's variance."""
    for i in range(count, size + 1):
        for lane in range(LANES):
            right_side[i, lane] = 0.0
    for pivot in range(shared):
        inverse = 1 / common[pivot, pivot] if common[pivot, pivot] > 0 else 0.0
        for i in range(pivot + 1, size):
            factor = common[pivot, i] * inverse
            for j in range(np.uint64(i), np.uint64(size)):
                common[i, j] -= factor * common[pivot, j]
            for lane in range(LANES):
                right_side[i, lane] -= factor * right_side[pivot, lane]
        for lane in range(LANES):
            right_side[size, lane] -= inverse * right_side[pivot, lane] ** 2


@jit
def _deal(
    common: np.ndarray,
    right_side: np.ndarray,
    chosen: np.ndarray,
    shared: int,
    count: int,
    wanted: int,
    drifts: int,
    seats: np.ndarray,
    table: np.ndarray,
) -> None:
    """Give each lane's table the rows of what is left that concern its own stations."""
    rest = wanted - shared
    size = rest + drifts + 1
    for lane in range(LANES):
        taken = 0
        for i in range(shared, count):
            seats[taken, lane] = i
            taken += chosen[i, lane] > 0
        for extra in range(drifts + 2):
            seats[rest + extra, lane] = count + extra
    for i in range(size + 1):
        for j in range(i, size):
            for lane in range(LANES):
                table[i, j, lane] = common[np.uint64(seats[i, lane]), np.uint64(seats[j, lane])]
        for lane in range(LANES):
            table[i, size, lane] = right_side[np.uint64(seats[i, lane]), lane]


@jit(fast=True)
def _finish(
    table: np.ndarray,
    count: int,
    variance: float,
    terms: np.ndarray,
    origin: np.ndarray,
    least_squares: np.ndarray,
    places: np.ndarray,
    floors: np.ndarray,
    out: np.ndarray,
) -> None:
    """Eliminate `count` stations and then the drift, whose terms are measured from `origin` for precision."""
    drifts = len(terms)
    value, place, probe = count + drifts, count + drifts + 1, count + drifts + 2
    eliminate(table, np.int64(0), count, probe, probe, floors)
    drift_floors = np.empty((drifts, LANES))
    for lane in range(LANES):
        for term in range(drifts):
            row = count + term
            table[row, probe, lane] = terms[term, places[lane]] - origin[term, lane]
            table[row, place, lane] += table[row, probe, lane]
            floor = DEPENDENT * table[row, row, lane] + least_squares[term] * table[count, count, lane]
            drift_floors[term, lane] = -floor
        table[value, probe, lane] = table[place, probe, lane] = 0.0
    eliminate(table, count, value, probe, probe + 1, drift_floors)
    for lane in range(LANES):
        out[0, places[lane]] = -table[value, place, lane]
        out[1, places[lane]] = variance + table[place, place, lane]
        out[2, places[lane]] = table[place, probe, lane]
