"""The sample variogram: half the mean squared difference of pairs, by distance and direction."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..numerics.parallel import chunks, parallel_map
from .model import Variogram

LAGS = 15
_PAIRS_PER_CHUNK = 1 << 16
_CURVE_POINTS = 60


class SampleVariogram(NamedTuple):
    """One entry for each bin that holds pairs. `direction` is 0 throughout when there is only one."""

    direction: np.ndarray
    pairs: np.ndarray
    dist: np.ndarray
    gamma: np.ndarray
    directions: tuple[float, ...]
    cutoff: float
    lag: float
    # The share of all pairs that was looked at.
    share: float


def default_cutoff(points: np.ndarray) -> float:
    """A third of the stations' diagonal, with gstat's five digits."""
    return 0.33333 * float(np.linalg.norm(np.ptp(points, axis=0))) or 1.0


def sample_variogram(
    points: np.ndarray,
    values: np.ndarray,
    cutoff: float | None = None,
    lag: float | None = None,
    directions: Sequence[float] = (),
    most_pairs: int = 20_000_000,
) -> SampleVariogram:
    """Bins are (low, high]. With two or more compass `directions`, a pair counts for the nearest one.

    Beyond `most_pairs` candidates, an even sample of them is used.
    """
    cutoff = cutoff or default_cutoff(points)
    lag = lag or cutoff / LAGS
    lags, headings = math.ceil(cutoff / lag - 1e-9), np.array(list(directions) or [0.0], float)
    # In order along the longest side, each station's partners are a run of those after it.
    side = points[:, np.ptp(points, axis=0).argmax()]
    order = np.argsort(side, kind="stable")
    columns, values = np.ascontiguousarray(points[order].T), values[order]
    partners = np.searchsorted(side[order], side[order] + cutoff, side="right") - np.arange(len(side)) - 1
    ends = np.cumsum(partners)
    total = int(ends[-1])
    stride = max(total / most_pairs, 1.0)

    def tally(part: slice) -> np.ndarray:
        steps = np.arange(part.start, part.stop)
        if stride > 1:
            steps = ((steps + np.random.default_rng(part.start).random(len(steps))) * stride).astype(np.int64)
            steps = np.minimum(steps, total - 1)
        first = np.searchsorted(ends, steps, side="right")
        second = first + ends[first] - steps
        gaps = [column[second] - column[first] for column in columns]
        distance = np.sqrt(sum(gap * gap for gap in gaps))
        kept = np.flatnonzero(distance <= cutoff)
        distance, squares = distance[kept], (values[first[kept]] - values[second[kept]]) ** 2
        bins = np.clip(np.ceil(distance / lag).astype(np.int64) - 1, 0, lags - 1)
        if len(headings) > 1:
            bearing = np.degrees(np.arctan2(gaps[0][kept], gaps[1][kept]))
            bins += lags * np.abs((bearing[:, None] - headings + 90) % 180 - 90).argmin(axis=1)
        return np.array([np.bincount(bins, sums, lags * len(headings)) for sums in (None, distance, squares)])

    pairs, distances, squares = np.sum(
        parallel_map(tally, chunks(min(total, most_pairs), _PAIRS_PER_CHUNK)), 0
    )
    held = pairs > 0
    means = distances[held] / pairs[held], squares[held] / pairs[held] / 2
    bins = np.repeat(headings, lags)[held], pairs[held].astype(np.int64), *means
    return SampleVariogram(*bins, tuple(headings.tolist()), cutoff, lag, 1 / stride)


def principal_directions(variogram: Variogram) -> tuple[float, ...]:
    """The major and the minor axis of an anisotropic model."""
    return () if variogram.ratio == 1 else (variogram.angle % 180, (variogram.angle + 90) % 180)


def describe(variogram: Variogram, sample: SampleVariogram) -> dict[str, Any]:
    """Plain JSON of a model, a sample variogram, and the model's curve in each of its directions."""
    dist = np.linspace(1e-6, 1, _CURVE_POINTS) * sample.cutoff
    return {
        "model": variogram.parameters,
        "sample": {
            "direction": sample.direction.tolist(),
            "np": sample.pairs.tolist(),
            "dist": sample.dist.tolist(),
            "gamma": sample.gamma.tolist(),
        },
        "curves": list(_curves(variogram, sample.directions, dist)),
    }


def _curves(
    variogram: Variogram, directions: tuple[float, ...], dist: np.ndarray
) -> Iterator[dict[str, Any]]:
    for direction in directions if len(directions) > 1 else (None,):
        gamma = variogram.gamma(dist, direction)
        yield {"direction": direction, "dist": _short(dist), "gamma": _short(gamma)}


def _short(numbers: np.ndarray) -> list[float]:
    return [float(f"{number:.5g}") for number in numbers]
