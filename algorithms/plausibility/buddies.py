"""One moment's readings, each against a plane through its neighbours."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..numerics.parallel import chunks, parallel_map

_BUDDIES = 12
_PASSES = 3
# Beyond this many standard deviations a station is not used to check the others.
_DISTRUST = 4.0
# Holds the plane's slopes back, so that it doesn't run wild at the network's edge.
_RIDGE = 0.05
_CHUNK = 20_000
_TINY = 1e-100
# The median and the 80th percentile of a normal deviation's size. The second sees weather's heavy tails.
_MEDIAN_SIZE, _SIZE_AT_80 = 0.6745, 1.2816
_FEW = 20


class Expectation(NamedTuple):
    """What each station's neighbours say it should read, with a robust standard error."""

    values: np.ndarray
    error: np.ndarray
    # (stations, k): the neighbours, nearest first.
    buddies: np.ndarray


def expect(
    values: np.ndarray, points: np.ndarray, covariates: np.ndarray, floor: float, unfit: np.ndarray
) -> Expectation:
    """No error is below `floor`. Readings that are `unfit` are nobody's neighbour."""
    distance, buddies = _nearest_others(points, np.flatnonzero(~unfit))
    slopes = _local_slopes(values, covariates, buddies[:, :4], ~unfit)
    level = values - covariates @ slopes
    # A lone station, or one far above its neighbours, is known less well.
    remoteness = np.sqrt(np.maximum(distance[:, :3].mean(axis=1) / (np.median(distance[:, :3]) + _TINY), 1))
    climb = 0.1 * np.abs((covariates - np.median(covariates[buddies], axis=1)) @ slopes)
    # The scale of a few stations is itself uncertain.
    caution = 1 + 3 / len(values)
    expected = np.median(level[buddies], axis=1)
    error = np.full(len(values), max(_first_scale(np.abs(level - expected)[~unfit]), floor, _TINY))
    trusted = np.zeros(len(values), bool)
    for _ in range(_PASSES):
        earlier, trusted = trusted, (np.abs(level - expected) <= _DISTRUST * error) & ~unfit
        if np.array_equal(earlier, trusted):
            break

        def fit(part: slice, trusted: np.ndarray = trusted) -> np.ndarray:
            near = buddies[part]
            return _planes(level[near], points[near] - points[part, None], distance[part], trusted[near])

        expected, misfit = np.concatenate(parallel_map(fit, chunks(len(values), _CHUNK)), axis=1)
        size = np.abs(level - expected) / remoteness
        usual = max(np.quantile(size[trusted], 0.8) / _SIZE_AT_80, floor, _TINY)
        around = np.median(np.where(trusted, size, usual)[buddies], axis=1) / _MEDIAN_SIZE
        error = np.hypot(np.maximum(usual, np.maximum(around, misfit)), climb) * caution * remoteness
    return Expectation(expected + covariates @ slopes, error, buddies)


def _nearest_others(points: np.ndarray, fit: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    distance, found = cKDTree(points[fit]).query(points, min(_BUDDIES + 1, len(fit)))
    buddies = fit[found]
    others = np.argsort(buddies == np.arange(len(points))[:, None], axis=1, kind="stable")[:, :-1]
    return np.take_along_axis(distance, others, axis=1), np.take_along_axis(buddies, others, axis=1)


def _first_scale(sizes: np.ndarray) -> float:
    """Among a few stations only the median is safe from those that are wrong."""
    if len(sizes) < _FEW:
        return float(np.median(sizes)) / _MEDIAN_SIZE
    return float(np.quantile(sizes, 0.8)) / _SIZE_AT_80


def _local_slopes(
    values: np.ndarray, covariates: np.ndarray, buddies: np.ndarray, fit: np.ndarray
) -> np.ndarray:
    """Lapse rates, by least absolute deviations on differences between neighbours, which have no trend."""
    if not covariates.shape[1]:
        return np.zeros(0)
    rise = (values[:, None] - values[buddies])[fit].ravel()
    run = (covariates[:, None] - covariates[buddies])[fit].reshape(len(rise), -1)
    slopes = np.zeros(run.shape[1])
    for _ in range(10):
        misfit = np.abs(rise - run @ slopes)
        weights = 1 / np.sqrt(np.maximum(misfit, 0.3 * np.median(misfit) + 1e-9 * np.abs(rise).max() + _TINY))
        slopes = np.linalg.lstsq(run * weights[:, None], rise * weights, rcond=None)[0]
    return slopes


def _planes(values: np.ndarray, offsets: np.ndarray, distance: np.ndarray, trusted: np.ndarray) -> np.ndarray:
    """(2, stations): the height at each station of the weighted plane through its buddies, and its misfit."""
    mean_distance = distance.mean(axis=1, keepdims=True) + _TINY
    weights = (trusted + 1e-9) / (0.1 + (distance / mean_distance) ** 2)
    weights /= weights.sum(axis=1, keepdims=True)
    design = np.concatenate([np.ones((*distance.shape, 1)), offsets / mean_distance[..., None]], axis=2)
    weighted = (design * weights[..., None]).transpose(0, 2, 1)
    ridge = _RIDGE * np.diag([0.0] + [1.0] * offsets.shape[2])
    terms = np.linalg.solve(weighted @ design + ridge, weighted @ values[..., None])
    misfit = np.sqrt((weights * (values - (design @ terms)[..., 0]) ** 2).sum(axis=1))
    return np.array([terms[:, 0, 0], misfit])
