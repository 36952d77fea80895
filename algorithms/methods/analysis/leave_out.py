"""Leave-one-out with the station removed from every pass, and without refitting.

With Sₚ the weighted mean of pass p among the other stations, and uₚ the weights that the left-out place
gives them, its analysis is Σ uₚ·rₚ, where rₚ₊₁ = (1 − Sₚ) rₚ. Going backwards, vₚ = uₚ + (1 − Sₚ)ᵀ vₚ₊₁ is
the influence of each rₚ, and stays local. Removing a station only takes one term out of each row of Sₚ, so
neighbouring stations share one matrix product for each pass. The first pass, the widest, needs none.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.parallel import chunks
from .passes import Pass
from .stations import Stations
from .weights import GAUSSIAN, weight_matrix

_NEGLIGIBLE = 1e-11
_MATRIX_CELLS = 2_000_000
# Seconds for a group's turn at a pass, for a weight, and for a multiplication in a matrix product.
_TURN, _WEIGHT, _PRODUCT = 3e-4, 4e-9, 7e-11
_QUICK_SECONDS = 2.5


def left_out(passes: Sequence[Pass], rows: np.ndarray) -> np.ndarray:
    """The total correction at each of these stations, from two or more, had it not been there."""
    stations = passes[0].stations
    first_sums = passes[0].sums(stations.points) if len(passes) > 1 else np.empty((0, 2))
    # The tree's nodes at one level are compact groups of equal size.
    rank = np.empty(len(stations), np.int64)
    rank[stations.index.tree[1]] = np.arange(len(stations))
    groups = ((rank[rows] + 1) * _group_count(stations) - 1) // len(stations)
    order = np.argsort(groups, kind="stable")
    corrections = np.empty(len(rows))
    for members in np.split(order, np.flatnonzero(np.diff(groups[order])) + 1) if len(rows) else ():
        corrections[members] = _group_left_out(passes, first_sums, rows[members])
    return corrections


def quick_rows(passes: Sequence[Pass]) -> int:
    """How many stations `left_out` handles in a few seconds."""
    stations = passes[0].stations
    groups = _group_count(stations)

    def seconds(size: float) -> float:
        total, support, reach = 0.0, 0.0, 0.0
        for step in reversed(passes):
            sources = min(size + stations.crowd(reach + step.weight.reach), len(stations))
            total += _TURN + size * sources * 4 * _WEIGHT
            if step is not passes[0]:
                total += support * sources * (_WEIGHT + size * _PRODUCT)
            reach = float(np.hypot(reach, step.weight.reach))
            support = min(size + stations.crowd(reach), len(stations))
        return total

    if groups * seconds(len(stations) / groups) <= _QUICK_SECONDS:
        return len(stations)
    return min(int(_QUICK_SECONDS / seconds(1)), len(stations) - 1)


def _group_count(stations: Stations) -> int:
    size = 128 if len(stations) < 100_000 else 32
    return 1 << ((len(stations) - 1) // size).bit_length()


def _group_left_out(passes: Sequence[Pass], first_sums: np.ndarray, rows: np.ndarray) -> np.ndarray:
    checkpoint()
    first, points = passes[0], passes[0].stations.points
    isolation = float(first.stations.index.others(rows, 1).distances.max())
    # `influence` is (support, rows): v for each left-out station.
    support, influence = np.empty(0, np.int64), np.empty((0, len(rows)))
    for step in passes[:0:-1]:
        near, own = _own_weights(step, rows, isolation)
        sources = near
        if len(support):
            sources = np.union1d(near, step.stations.near(points[support], step.weight.reach))
        influence = _carried_back(step, rows, support, influence, sources)
        influence[np.searchsorted(sources, near)] += own.T
        kept = np.abs(influence).max(axis=1) > _NEGLIGIBLE
        support, influence = sources[kept], influence[kept]
    near, own = _own_weights(first, rows, isolation)
    corrections = own @ first.residuals[near]
    if len(support):
        lost = weight_matrix(first.weight, points[support], points[rows])
        weighted = first_sums[support, :1] - lost * first.residuals[rows]
        means = weighted / np.maximum(first_sums[support, 1:] - lost, first.weight.fade)
        corrections += np.einsum("ij,ij->j", influence, first.residuals[support, None] - means)
    return corrections


def _own_weights(step: Pass, rows: np.ndarray, isolation: float) -> tuple[np.ndarray, np.ndarray]:
    """The stations near `rows`, in rising order, and the (rows, near) weights u that each row gives them."""
    points, weight = step.stations.points, step.weight
    reach = float(np.hypot(weight.reach, isolation)) * (1 + 1e-9) if weight.kind == GAUSSIAN else weight.reach
    near = np.sort(step.stations.near(points[rows], reach))
    weights = weight_matrix(weight, points[rows], points[near], np.searchsorted(near, rows))
    weights /= np.maximum(weights.sum(axis=1, keepdims=True), step.weight.fade)
    return near, weights


def _carried_back(
    step: Pass, rows: np.ndarray, support: np.ndarray, influence: np.ndarray, sources: np.ndarray
) -> np.ndarray:
    """(1 − S)ᵀ v on `sources`, where each column's S lacks that column's station."""
    points, own = step.stations.points, np.searchsorted(sources, rows)
    carried = np.zeros((len(sources), len(rows)))
    carried[np.searchsorted(sources, support)] = influence
    for part in chunks(len(support), 1 + _MATRIX_CELLS // len(sources)):
        checkpoint()
        weights = weight_matrix(step.weight, points[support[part]], points[sources])
        totals = np.maximum(weights.sum(axis=1, keepdims=True) - weights[:, own], step.weight.fade)
        carried -= weights.T @ (influence[part] / totals)
    carried[own, np.arange(len(rows))] = 0.0
    return carried
