"""One moment's readings, each against a plane through its neighbours."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..numerics.parallel import chunks, parallel_map
from .record import TINY, median_known
from .robust import MEDIAN_SIZE, robust_scale

FEWEST_STATIONS = 5
_BUDDIES = 12
_PASSES = 3
# Beyond this many standard deviations a station has no say on the others.
_DISTRUST = 4.0
# Holds the plane's slopes back, so that it doesn't run wild at the network's edge.
_RIDGE = 0.05
_CHUNK = 20_000


def buddy_scores(
    values: np.ndarray, points: np.ndarray, covariates: np.ndarray | None, floor: float
) -> np.ndarray:
    """By how many standard deviations each value differs from its neighbours'; NaN where it can't be told."""
    covariates = np.zeros((len(values), 0)) if covariates is None else covariates
    usable = np.isfinite(np.column_stack([values, points, covariates])).all(axis=1)
    scores = np.full(len(values), np.nan)
    # Exact repeats of a reading are one witness.
    table = np.column_stack([points, values, covariates])[usable]
    _, first, copy = np.unique(table, axis=0, return_index=True, return_inverse=True)
    if len(first) >= FEWEST_STATIONS:
        rows = np.flatnonzero(usable)[first]
        scores[usable] = _scores(values[rows], points[rows], covariates[rows], floor)[copy.ravel()]
    return scores


def _scores(values: np.ndarray, points: np.ndarray, covariates: np.ndarray, floor: float) -> np.ndarray:
    distance, buddies = cKDTree(points).query(points, min(_BUDDIES + 1, len(values)))
    others = np.argsort(buddies == np.arange(len(values))[:, None], axis=1, kind="stable")[:, :-1]
    distance, buddies = (np.take_along_axis(part, others, axis=1) for part in (distance, buddies))
    slopes = _local_slopes(values, covariates, buddies[:, :4])
    level = values - covariates @ slopes
    # A lone station, or one far above its neighbours, is known less well.
    remoteness = np.sqrt(np.maximum(distance[:, :3].mean(axis=1) / (np.median(distance[:, :3]) + TINY), 1))
    climb = 0.1 * np.abs((covariates - np.median(covariates[buddies], axis=1)) @ slopes)
    # The scale of a few stations is itself in doubt.
    caution = 1 + 3 / len(values)
    departure = level - np.median(level[buddies], axis=1)
    scores = (
        departure / robust_scale(departure[None], floor)
        if len(values) >= 20
        else _few_scores(departure, floor)
    )
    for _ in range(_PASSES):
        trusted = np.abs(scores) <= _DISTRUST

        def fit(part: slice, trusted: np.ndarray = trusted) -> np.ndarray:
            near = buddies[part]
            return _planes(level[near], points[near] - points[part, None], distance[part], trusted[near])

        expected, misfit = np.concatenate(parallel_map(fit, chunks(len(values), _CHUNK)), axis=1)
        departure = (level - expected) / remoteness
        size = np.where(trusted, np.abs(departure), np.nan)
        around = np.nan_to_num(median_known(size[buddies], axis=1)) / MEDIAN_SIZE
        scale = np.maximum(robust_scale(size[None], floor), np.maximum(around, misfit))
        scores = departure / (np.hypot(scale, climb) * caution)
    return scores


def _few_scores(departure: np.ndarray, floor: float) -> np.ndarray:
    """Among a few stations only the median is safe from the one that is wrong."""
    return departure / max(np.median(np.abs(departure)) / MEDIAN_SIZE, floor, TINY)


def _local_slopes(values: np.ndarray, covariates: np.ndarray, buddies: np.ndarray) -> np.ndarray:
    """Lapse rates, by least absolute deviations on differences between neighbours, which have no trend."""
    if not covariates.shape[1]:
        return np.zeros(0)
    rise = (values[:, None] - values[buddies]).ravel()
    run = (covariates[:, None] - covariates[buddies]).reshape(len(rise), -1)
    weights = np.ones(len(rise))
    for _ in range(20):
        slopes = np.linalg.lstsq(run * weights[:, None], rise * weights, rcond=None)[0]
        misfit = np.abs(rise - run @ slopes)
        weights = 1 / np.sqrt(np.maximum(misfit, 0.3 * np.median(misfit) + 1e-9 * np.abs(rise).max() + TINY))
    return slopes


def _planes(values: np.ndarray, offsets: np.ndarray, distance: np.ndarray, trusted: np.ndarray) -> np.ndarray:
    """(2, stations): the height at each station of the weighted plane through its buddies, and its misfit."""
    reach = distance.mean(axis=1, keepdims=True) + TINY
    weights = (trusted + 1e-9) / (0.1 + (distance / reach) ** 2)
    weights /= weights.sum(axis=1, keepdims=True)
    design = np.concatenate([np.ones((*distance.shape, 1)), offsets / reach[..., None]], axis=2)
    weighted = (design * weights[..., None]).transpose(0, 2, 1)
    ridge = _RIDGE * np.diag([0.0] + [1.0] * offsets.shape[2])
    terms = np.linalg.solve(weighted @ design + ridge, weighted @ values[..., None])
    misfit = np.sqrt((weights * (values - (design @ terms)[..., 0]) ** 2).sum(axis=1))
    return np.array([terms[:, 0, 0], misfit])
