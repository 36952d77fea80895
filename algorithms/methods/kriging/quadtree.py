"""Sums over all stations at many places: linear ones for the estimate, and |W·k|² for its variance.

Places are split into nested boxes. Within a box, a far station's covariance is a polynomial to within a
tolerance, so its row of each matrix is folded into the rows of the Chebyshev terms. That leaves a few dozen
rows for each place, in the quadratic form too.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from ...base.monitor import checkpoint
from ...numerics.jit import jit
from ...numerics.kdtree import build_tree
from ...numerics.parallel import chunks
from .covariance import SPHERICAL
from .support import Support, support_covariances

_LEAF = 2048
_ENTRIES_PER_CHUNK = 1 << 20
# A station this close to a box, in half-widths, could hide a peak between the nodes.
_MARGIN = 0.4
# Beyond this size of its terms, forming the quadratic form would lose the variance in round-off.
_MOST_CANCELLATION = 1e6


class Sums(NamedTuple):
    """For covariances k, the totals wanted are kᵀ·`linear` and then, if there is a root, |kᵀ·`root`|².

    The matrices have a row for each of `stations`, and within a box one more for each Chebyshev term.
    """

    stations: np.ndarray
    support: Support
    linear: np.ndarray
    root: np.ndarray | None


class _Box(NamedTuple):
    centre: np.ndarray
    half: np.ndarray
    degree: int

    def terms(self, places: np.ndarray, out: np.ndarray) -> np.ndarray:
        _chebyshev_terms(np.ascontiguousarray(((places - self.centre) / self.half).T), self.degree, out)
        return out


def exact_sums(sums: Sums, places: np.ndarray) -> np.ndarray:
    """(totals, places), station by station."""
    return _totals(sums, None, places)


def quick_sums(sums: Sums, places: np.ndarray, degree: int, sway: np.ndarray) -> np.ndarray:
    """`exact_sums` in a plane, where each station's covariance may be off by 1 / `sway`."""
    coordinates, order, bounds = build_tree(places, _LEAF)
    leaves = len(bounds) // 2
    totals = np.empty((sums.linear.shape[1] + (sums.root is not None), len(places)))

    def descend(node: int, sums: Sums, sway: np.ndarray, box: _Box | None) -> None:
        low, high = bounds[node, :2], bounds[node, 3:5]
        half = np.maximum((high - low) / 2, 1e-6 * (high - low).max() + 1e-100)
        sums, sway, box = _fold(sums, sway, box, _Box((low + high) / 2, half, degree))
        if node < leaves:
            fan = 2 if 2 * node >= leaves else 4
            for child in range(fan * node, fan * node + fan):
                descend(child, sums, sway, box)
        else:
            part = slice((node - leaves) * len(order) // leaves, (node - leaves + 1) * len(order) // leaves)
            totals[:, order[part]] = _totals(sums, box, coordinates[part, :2])

    descend(1, sums, sway, None)
    return totals


def _fold(
    sums: Sums, sway: np.ndarray, outer: _Box | None, box: _Box
) -> tuple[Sums, np.ndarray, _Box | None]:
    """The sums for a box within `outer`, with fewer stations; or as they were, if too few are far."""
    nodes, to_kept, to_dropped = _transforms(box.degree)
    nodes, count = box.centre + box.half * nodes, len(sums.stations)
    offset = np.abs(sums.stations - box.centre)
    half = box.half + np.abs(sums.support.offsets).max(axis=0)
    gap = np.hypot(*np.maximum(offset - half, 0).T)
    if outer is None and (gap > 0).sum() < count / 4:
        return sums, sway, outer
    at_nodes = support_covariances(sums.support, sums.stations, nodes)
    error = np.abs(at_nodes @ to_dropped).sum(axis=1)
    if sums.support.law.form == SPHERICAL:
        # Its second derivative jumps at the range, which may cut off a corner that holds no node.
        crossed = (gap < 1) & (np.hypot(*(offset + half).T) > 1)
        error[crossed] += sums.support.law.share * (box.half.max() / box.degree**2) ** 2 * 6
    near = np.flatnonzero((gap <= _MARGIN * box.half.max()) | (error * sway > 1))
    at_nodes[near] = 0.0
    if outer is not None:
        at_nodes = np.vstack([at_nodes, outer.terms(nodes, np.empty((to_kept.shape[1], len(nodes))))])
    into_terms = (at_nodes @ to_kept).T

    def folded(matrix: np.ndarray) -> np.ndarray:
        return np.vstack([matrix[near], into_terms @ matrix])

    root = None if sums.root is None else folded(sums.root)
    return Sums(sums.stations[near], sums.support, folded(sums.linear), root), sway[near], box


def _totals(sums: Sums, box: _Box | None, places: np.ndarray) -> np.ndarray:
    count, (rows, columns), root = len(sums.stations), sums.linear.shape, sums.root
    gram = None
    if root is not None and 1.5 * rows < min(root.shape[1], len(places)):
        gram = root @ root.T
        if gram.diagonal().max() * sums.support.law.top**2 > _MOST_CANCELLATION:
            root, gram = np.linalg.qr(root.T, mode="r").T, None
    totals = np.empty((columns + (root is not None), len(places)))
    for part in chunks(len(places), max(_ENTRIES_PER_CHUNK // rows, 256)):
        checkpoint()
        features = np.empty((rows, part.stop - part.start))
        support_covariances(sums.support, sums.stations, places[part], features[:count])
        if box is not None:
            box.terms(places[part], features[count:])
        totals[:columns, part] = sums.linear.T @ features
        if gram is not None:
            totals[-1, part] = np.einsum("ij,ij->j", gram @ features, features)
        elif root is not None:
            whitened = root.T @ features
            totals[-1, part] = np.einsum("ij,ij->j", whitened, whitened)
    return totals


@cache
def _transforms(degree: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Nodes on [−1, 1]², and the maps from values there to the terms below total `degree` and to the rest."""
    line = chebpts1(degree + 1)
    to_terms = np.linalg.inv(chebvander(line, degree)).T
    both, powers = np.kron(to_terms, to_terms), np.arange(degree + 1)
    kept = (powers[:, None] + powers < degree).ravel()
    nodes = np.stack(np.meshgrid(line, line, indexing="ij"), axis=-1).reshape(-1, 2)
    return nodes, np.ascontiguousarray(both[:, kept]), np.ascontiguousarray(both[:, ~kept])


@jit(fast=True)
def _chebyshev_terms(unit: np.ndarray, degree: int, out: np.ndarray) -> None:
    """Rows of Tₐ(x) · Tᵦ(y) for a + b < `degree`, at (2, places) within [−1, 1]²."""
    count = unit.shape[1]
    single = np.empty((2, degree, count))
    for axis in range(2):
        for j in range(count):
            single[axis, 0, j], single[axis, 1, j] = 1.0, unit[axis, j]
        for a in range(2, degree):
            for j in range(count):
                single[axis, a, j] = 2 * unit[axis, j] * single[axis, a - 1, j] - single[axis, a - 2, j]
    row = 0
    for a in range(degree):
        for b in range(degree - a):
            for j in range(count):
                out[row, j] = single[0, a, j] * single[1, b, j]
            row += 1
