"""Points that are the vertices of contour lines. Each is predicted by its neighbours along its line."""

from __future__ import annotations

import numpy as np

from ..base.lines import LineKind
from ..base.samples import Samples
from ..numerics.neighbours import Neighbours, sample_rows
from .surface import Split

_FEWEST_LEVELS = 3
_FEWEST_PER_LEVEL = 12
_PROBES = 300
# A vertex and so many of the same value lie in a row: across it they spread less than this share of their
# length, and the row is at most this many times as long as the distance to so many points of any value.
_IN_A_ROW = 4
_THINNEST = 0.5
_LONGEST = 3.0
_LEAST_SHARE = 0.45
# Every fourth level is left out at a time, so that its neighbours stay.
_SPLITS = 4
_TESTS_PER_SPLIT = 250


def contour_levels(samples: Samples, points: np.ndarray) -> np.ndarray | None:
    """The level of each sample, or NaN off the contours. None unless most samples lie on contours."""
    if samples.lines is None:
        return samples.values if are_contour_vertices(points, samples.values) else None
    levels = np.full(len(samples), np.nan)
    rows = samples.lines.of_kind(LineKind.LEVEL).ravel()
    levels[rows] = samples.values[rows]
    rows = np.unique(rows[~samples.fixed[rows]])
    return (
        levels
        if 2 * len(rows) > (~samples.fixed).sum() and len(set(levels[rows])) >= _FEWEST_LEVELS
        else None
    )


def are_contour_vertices(points: np.ndarray, values: np.ndarray) -> bool:
    """Whether most points lie in rows of one value. Dry gauges share a value too, but fill an area."""
    probes = sample_rows(len(values), _PROBES)
    # A quick answer for the usual case, in which hardly a value repeats.
    if len(np.unique(values[sample_rows(len(values), 20 * _PROBES)])) * _FEWEST_PER_LEVEL > min(
        len(values), 20 * _PROBES
    ):
        return False
    levels, counts = np.unique(values[probes], return_counts=True)
    if len(levels) < _FEWEST_LEVELS:
        return False
    flat = points[:, np.argsort(np.ptp(points, axis=0))[-2:]]
    # A third axis that parts the levels makes each point's nearest ones those of its own value.
    level = np.unique(values, return_inverse=True)[1]
    own_level = Neighbours(np.column_stack([flat, level * (4 * np.ptp(flat, axis=0).max())]))
    rows, lengths = own_level.others(probes, _IN_A_ROW)
    spacings = Neighbours(flat).others(probes, _IN_A_ROW).distances[:, -1]
    row = flat[np.column_stack([probes, rows])]
    _, spreads, axes = np.linalg.svd(row - row.mean(axis=1, keepdims=True))
    in_row = (spreads[:, 1] < _THINNEST * spreads[:, 0]) & (lengths[:, -1] <= _LONGEST * spacings)
    # Rounded readings along a track lie in rows too, but the next value is ahead and not to the side.
    along, across = np.abs(np.einsum("ijk,ik->ji", axes, _to_next_level(flat, level, probes)))
    # Dry gauges all round a shower can pass for a line, so the commonest value has no say.
    commonest = values[probes] == levels[counts.argmax()]
    return bool((in_row & (across > along))[~commonest].mean() > _LEAST_SHARE)


def _to_next_level(points: np.ndarray, level: np.ndarray, probes: np.ndarray) -> np.ndarray:
    """The way from each probe to the nearest point of an odd level, if its own is even, or the reverse."""
    ways = np.empty((len(probes), 2))
    for parity in (0, 1):
        own, others = level[probes] % 2 == parity, points[level % 2 != parity]
        nearest = Neighbours(others).nearest(points[probes[own]], 1).indices[:, 0]
        ways[own] = others[nearest] - points[probes[own]]
    return ways


def level_splits(values: np.ndarray, preferred: np.ndarray) -> tuple[Split, ...]:
    """Whole levels left out in turn, tested at the `preferred` rows and a sample of the others.

    The highest and the lowest level stay, since no cell between two contours has to be extrapolated.
    """
    levels, level = np.unique(values, return_inverse=True)
    inner = (level > 0) & (values < np.nanmax(levels))
    tested = np.union1d(sample_rows(len(values), _SPLITS * _TESTS_PER_SPLIT), preferred)
    splits = []
    for number in range(_SPLITS):
        out = inner & (level % _SPLITS == number)
        if out[tested].any():
            splits.append(Split(np.flatnonzero(~out), tested[out[tested]]))
    return tuple(splits)
