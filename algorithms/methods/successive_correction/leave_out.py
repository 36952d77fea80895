"""Leave-one-out with the station removed from every pass, and without refitting.

With Sₚ the weighted mean of pass p among the other stations, and uₚ the weights that the left-out place
gives them, its analysis is Σ uₚ·rₚ, where rₚ₊₁ = (1 − Sₚ) rₚ. Going backwards, vₚ = uₚ + (1 − Sₚ)ᵀ vₚ₊₁ is
the influence of each rₚ, and stays local. Removing a station only takes one term out of each row of Sₚ, so
neighbouring stations share one matrix product for each pass. The first pass, the widest, needs none.

In a damped pass the removal also changes its neighbours' masses, so each row's total takes a second product.
The first pass then needs both, and no longer takes the first guess out again.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.blas import product
from ...numerics.parallel import chunks
from ...numerics.rows import rows_by_key
from .passes import Pass
from .stations import StationIndex
from .weights import DISC, weight_matrix

_NEGLIGIBLE = 1e-11
_MATRIX_CELLS = 2_000_000
# Up to this many stations, damped passes reach so many of them that groups would only repeat the weights.
_ONE_DAMPED_GROUP = 400
# Seconds for a group's turn at a pass, for a weight, and for a multiplication in a matrix product.
_TURN = 3e-4
_WEIGHT = 4e-9
_PRODUCT = 7e-11
_QUICK_SECONDS = 2.5
# Damped passes are wide and many, so that ten folds soon cost far less.
_QUICK_DAMPED_SECONDS = 0.8


def left_out(passes: Sequence[Pass], rows: np.ndarray, guess_is_mean: bool) -> np.ndarray:
    """The analysis less the first guess at each of these stations, of two or more, had it not been there."""
    stations = passes[0].stations
    if passes[0].weight.damping:
        group_left_out = partial(_damped_left_out, passes, guess_is_mean)
    else:
        first_sums = passes[0].sums(stations.points) if len(passes) > 1 else np.empty((0, 2))
        group_left_out = partial(_classical_left_out, passes, first_sums)
    # The tree's nodes at one level are compact groups of equal size.
    rank = np.empty(len(stations), np.int64)
    rank[stations.index.tree.order] = np.arange(len(stations))
    groups = ((rank[rows] + 1) * _group_count(passes) - 1) // len(stations)
    corrections = np.empty(len(rows))
    for members in rows_by_key(groups):
        corrections[members] = group_left_out(rows[members])
    return corrections


def quick_rows(passes: Sequence[Pass]) -> int:
    """How many stations `left_out` handles in a few seconds."""
    stations = passes[0].stations
    groups = _group_count(passes)

    def seconds(size: float) -> float:
        total = 0.0
        support = 0.0
        search_radius = 0.0
        for step in reversed(passes):
            sources = min(size + stations.crowd(search_radius + step.weight.search_radius), len(stations))
            total += _TURN + size * sources * 4 * _WEIGHT
            if step.weight.damping:
                total += support * sources * (_WEIGHT + 2 * size * _PRODUCT)
            elif step is not passes[0]:
                total += support * sources * (_WEIGHT + size * _PRODUCT)
            # A Gaussian's influence soon becomes negligible. A damped disc's carries on in full.
            combined = np.add if step.weight.damping and step.weight.kind == DISC else np.hypot
            search_radius = float(combined(search_radius, step.weight.search_radius))
            support = min(size + stations.crowd(search_radius), len(stations))
        return total

    allowed = _QUICK_DAMPED_SECONDS if passes[0].weight.damping else _QUICK_SECONDS
    if groups * seconds(len(stations) / groups) <= allowed:
        return len(stations)
    return min(int(allowed / seconds(1)), len(stations) - 1)


def _group_count(passes: Sequence[Pass]) -> int:
    stations = passes[0].stations
    if passes[0].weight.damping and len(stations) <= _ONE_DAMPED_GROUP:
        return 1
    size = 128 if len(stations) < 100_000 else 32
    return 1 << ((len(stations) - 1) // size).bit_length()


def _classical_left_out(passes: Sequence[Pass], first_sums: np.ndarray, rows: np.ndarray) -> np.ndarray:
    first = passes[0]
    points, residuals = first.stations.points, first.residuals.values
    support, influence = _influence(passes[1:], rows)
    near, own = _own_weights(first, rows)
    corrections = own @ residuals[near]
    if len(support):
        lost = weight_matrix(first.weight, points[support], points[rows])
        weighted = first_sums[support, :1] - lost * residuals[rows]
        means = weighted / np.maximum(first_sums[support, 1:] - lost, first.weight.fade)
        corrections += np.einsum("ij,ij->j", influence, residuals[support, None] - means)
    return corrections


@dataclass(frozen=True)
class _Layout:
    """All that decides an influence. The passes' values play no part."""

    stations: StationIndex
    weights: tuple
    rows: tuple[int, ...]
    passes: Sequence[Pass] = field(compare=False)


@lru_cache(maxsize=4)
def _recent_influence(layout: _Layout) -> tuple[np.ndarray, np.ndarray]:
    """Each covariate of a trend, and each date with the same stations, asks for the same one again."""
    stations, rows = layout.stations, np.array(layout.rows)
    if len(stations) <= _ONE_DAMPED_GROUP:
        return np.arange(len(stations)), _dense_influence(layout.passes, rows)
    return _influence(layout.passes, rows)


def _dense_influence(passes: Sequence[Pass], rows: np.ndarray) -> np.ndarray:
    """`_influence` of damped passes with every station as its support, from one matrix of weights a pass."""
    points = passes[0].stations.points
    own = rows, np.arange(len(rows))
    influence = np.empty(0)
    for step in reversed(passes):
        checkpoint()
        weight = step.weight
        weights = weight_matrix(weight, points, points)
        masses = 1 / step.residuals.masses[:, None] - weights.take(rows, axis=1)
        masses[own] = np.inf
        np.reciprocal(masses, out=masses)
        if step is passes[-1]:
            change = weights[rows].T * masses
            influence = change / np.maximum(change.sum(axis=0) + weight.damping, weight.fade)
            continue
        # The left-out place takes the mean that the others have taken from their residuals.
        influence[own] = -1.0
        shares = product(weights, masses)
        shares += weight.damping
        np.divide(influence, np.maximum(shares, weight.fade, out=shares), out=shares)
        masses *= product(weights.T, shares)
        influence -= masses
        influence[own] = 0.0
    return influence


def _damped_left_out(passes: Sequence[Pass], guess_is_mean: bool, rows: np.ndarray) -> np.ndarray:
    residuals = passes[0].residuals.values
    weights = tuple((*step.weight[:3], step.weight.fade, step.weight.damping) for step in passes)
    support, influence = _recent_influence(_Layout(passes[0].stations, weights, tuple(rows.tolist()), passes))
    guess_change = -residuals[rows] / (len(residuals) - 1) if guess_is_mean else 0.0
    return residuals[support] @ influence + guess_change * (1 - influence.sum(axis=0))


def _influence(passes: Sequence[Pass], rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The stations whose residuals before these passes bear on `rows`, and their (support, rows) v."""
    support = np.empty(0, np.int64)
    influence = np.empty((0, len(rows)))
    for step in reversed(passes):
        checkpoint()
        near, own = _own_weights(step, rows)
        sources = near
        if len(support):
            around = step.stations.near(step.stations.points[support], step.weight.search_radius)
            sources = np.union1d(near, around)
        influence = _carried_back(step, rows, support, influence, sources)
        influence[np.searchsorted(sources, near)] += own.T
        kept = np.abs(influence).max(axis=1) > _NEGLIGIBLE
        support = sources[kept]
        influence = influence[kept]
    return support, influence


def _own_weights(step: Pass, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The stations near `rows`, in rising order, and the (rows, near) weights u that each row gives them."""
    points = step.stations.points
    weight = step.weight
    search_radius = weight.search_radius
    if weight.relative:
        isolation = step.stations.index.others(rows, 1).distances.max()
        search_radius = float(np.hypot(search_radius, isolation)) * (1 + 1e-9)
    near = np.sort(step.stations.near(points[rows], search_radius))
    weights = weight_matrix(weight, points[rows], points[near], np.searchsorted(near, rows))
    if weight.damping:
        weights *= _masses_without(step, rows, near).T
    weights /= np.maximum(weights.sum(axis=1, keepdims=True) + weight.damping, weight.fade)
    return near, weights


def _masses_without(step: Pass, rows: np.ndarray, sources: np.ndarray) -> np.ndarray:
    """(sources, rows) masses, where each column lacks its station. `sources` rise, and include `rows`."""
    points = step.stations.points
    lost = weight_matrix(step.weight, points[sources], points[rows])
    crowding = 1 / step.residuals.masses[sources, None] - lost
    crowding[np.searchsorted(sources, rows), np.arange(len(rows))] = np.inf
    return 1 / crowding


def _carried_back(
    step: Pass, rows: np.ndarray, support: np.ndarray, influence: np.ndarray, sources: np.ndarray
) -> np.ndarray:
    """(1 − S)ᵀ v on `sources`, where each column's S lacks that column's station."""
    points = step.stations.points
    damping = step.weight.damping
    own = np.searchsorted(sources, rows)
    masses = _masses_without(step, rows, sources) if damping else np.ones(1)
    carried = np.zeros((len(sources), len(rows)))
    for part in chunks(len(support), 1 + _MATRIX_CELLS // len(sources)):
        checkpoint()
        weights = weight_matrix(step.weight, points[support[part]], points[sources])
        totals = (
            product(weights, masses) + damping
            if damping
            else weights.sum(axis=1, keepdims=True) - weights[:, own]
        )
        carried -= product(weights.T, (influence[part] / np.maximum(totals, step.weight.fade)))
    carried *= masses
    carried[np.searchsorted(sources, support)] += influence
    carried[own, np.arange(len(rows))] = 0.0
    return carried
