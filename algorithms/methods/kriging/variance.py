"""The parts of a global kriging variance at many places: |W·k|² and Qᵀ·W·k, for covariances k.

Each would cost the square of the stations' number at every place. So places are split into nested boxes.
Within a box, a far station's covariance is a polynomial to within a tolerance, and its row of each matrix is
folded into the rows of the Chebyshev terms. That leaves a few dozen rows for each place.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from ...base.monitor import checkpoint
from ...numerics.blas import product, single_threaded_blas
from ...numerics.jit import jit
from ...numerics.kdtree import build_tree
from ...numerics.parallel import chunks
from .support import Support, support_covariances

_LEAF = 1024
# A box with fewer pairs of station and place than this is not worth splitting.
_FEWEST_PAIRS = 100_000
_ENTRIES_PER_CHUNK = 1 << 17
# A station this close to a box, in half-widths, could hide a peak between the nodes.
_MARGIN = 0.4


class Forms(NamedTuple):
    """The totals wanted are kᵀ·`linear`, and last kᵀ·`quadratic`·k; or |kᵀ·`quadratic`|² if it `is_root`,
    which is slower but keeps its precision in an ill-conditioned system.

    The matrices have a row for each of `stations`, and within a box one more for each Chebyshev term.
    """

    stations: np.ndarray
    support: Support
    linear: np.ndarray
    quadratic: np.ndarray
    is_root: bool


class _Box(NamedTuple):
    centre: np.ndarray
    half: np.ndarray
    degree: int

    def terms(self, places: np.ndarray, out: np.ndarray) -> np.ndarray:
        """Fill `out` with rows of Tₐ(x) · Tᵦ(y) for a + b < `degree`."""
        if _fill_terms.preferred:
            _fill_terms(np.ascontiguousarray(places.T), self.centre, self.half, self.degree, out)
        else:
            x, y = chebvander((places - self.centre) / self.half, self.degree - 1).transpose(1, 2, 0)
            np.concatenate([x[a] * y[: self.degree - a] for a in range(self.degree)], out=out)
        return out


@jit(fast=True)
def _fill_terms(
    places: np.ndarray, centre: np.ndarray, half: np.ndarray, degree: int, out: np.ndarray
) -> None:
    count = places.shape[1]
    single = np.empty((2, degree, count))
    for axis in range(2):
        for i in range(count):
            single[axis, 0, i], single[axis, 1, i] = 1.0, (places[axis, i] - centre[axis]) / half[axis]
        for a in range(2, degree):
            first, last, earlier, own = (
                single[axis, 1],
                single[axis, a - 1],
                single[axis, a - 2],
                single[axis, a],
            )
            for i in range(count):
                own[i] = 2 * first[i] * last[i] - earlier[i]
    row = 0
    for a in range(degree):
        for b in range(degree - a):
            for i in range(count):
                out[row, i] = single[0, a, i] * single[1, b, i]
            row += 1


def exact_totals(forms: Forms, places: np.ndarray, box: _Box | None = None) -> np.ndarray:
    """(totals, places), row by row."""
    count, (rows, columns) = len(forms.stations), forms.linear.shape
    totals = np.empty((columns + 1, len(places)))
    for part in chunks(len(places), max(_ENTRIES_PER_CHUNK // rows, 256)):
        checkpoint()
        features = np.empty((rows, part.stop - part.start))
        support_covariances(forms.support, forms.stations, places[part], features[:count])
        if box is not None:
            box.terms(places[part], features[count:])
        totals[:-1, part] = product(forms.linear.T, features)
        mixed = product(forms.quadratic.T, features)
        totals[-1, part] = np.einsum("ij,ij->j", mixed, mixed if forms.is_root else features)
    return totals


def quick_totals(forms: Forms, places: np.ndarray, degree: int, sway: np.ndarray) -> np.ndarray:
    """`exact_totals` in a plane, where each station's covariance may be off by 1 / `sway`."""
    coordinates, order, bounds = build_tree(places, _LEAF)
    leaves = len(bounds) // 2
    totals = np.empty((forms.linear.shape[1] + 1, len(places)))

    def descend(node: int, level: int, forms: Forms, sway: np.ndarray, box: _Box | None) -> None:
        checkpoint()
        part = slice((node - level) * len(order) // level, (node - level + 1) * len(order) // level)
        low, high = bounds[node, :2], bounds[node, 3:5]
        half = np.maximum((high - low) / 2, 1e-6 * (high - low).max() + 1e-100)
        forms, sway, box = _fold(forms, sway, box, _Box((low + high) / 2, half, degree))
        count, (rows, columns) = part.stop - part.start, forms.quadratic.shape
        is_last = level == leaves or count * len(forms.stations) < _FEWEST_PAIRS
        if forms.is_root and 4 * rows < min(columns, count):
            forms = forms._replace(quadratic=np.linalg.qr(forms.quadratic.T, mode="r").T)
        if is_last:
            totals[:, order[part]] = exact_totals(forms, coordinates[part, :2], box)
            return
        fan = min(4, leaves // level)
        for child in range(fan * node, fan * node + fan):
            descend(child, fan * level, forms, sway, box)

    with single_threaded_blas():
        descend(1, 1, forms, sway, None)
    return totals


def _fold(
    forms: Forms, sway: np.ndarray, outer: _Box | None, box: _Box
) -> tuple[Forms, np.ndarray, _Box | None]:
    """The forms for a box within `outer`, with fewer stations; or as they were, if too few are far."""
    nodes, to_kept, to_dropped = _transforms(box.degree)
    nodes, count = box.centre + box.half * nodes, len(forms.stations)
    offset = np.abs(forms.stations - box.centre)
    half = box.half + np.abs(forms.support.offsets).max(axis=0)
    gap = np.hypot(*np.maximum(offset - half, 0).T)
    if outer is None and (gap > 0).sum() < count / 4:
        return forms, sway, outer
    at_nodes = support_covariances(forms.support, forms.stations, nodes)
    error = np.abs(product(at_nodes, to_dropped)).sum(axis=1)
    if forms.support.covariance_model.is_compact:
        # Its second derivative jumps at the range, which may cut off a corner that holds no node.
        crossed = (gap < 1) & (np.hypot(*(offset + half).T) > 1)
        error[crossed] += (
            forms.support.covariance_model.curvature_jump * (box.half.max() / box.degree**2) ** 2
        )
    near = np.flatnonzero((gap <= _MARGIN * box.half.max()) | (error * sway > 1))
    at_nodes[near] = 0.0
    if outer is not None:
        at_nodes = np.vstack([at_nodes, outer.terms(nodes, np.empty((to_kept.shape[1], len(nodes))))])
    into_terms = (product(at_nodes, to_kept)).T

    def folded(matrix: np.ndarray) -> np.ndarray:
        rows = np.empty((len(near) + len(into_terms), matrix.shape[1]))
        rows[: len(near)] = matrix[near]
        np.matmul(into_terms, matrix, out=rows[len(near) :])
        return rows

    quadratic = folded(forms.quadratic) if forms.is_root else folded(folded(forms.quadratic).T)
    inner = forms._replace(stations=forms.stations[near], linear=folded(forms.linear), quadratic=quadratic)
    return inner, sway[near], box


@cache
def _transforms(degree: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Nodes on [−1, 1]², and the maps from values there to the terms below total `degree` and to the rest."""
    line = chebpts1(degree + 1)
    to_terms = np.linalg.inv(chebvander(line, degree)).T
    both, powers = np.kron(to_terms, to_terms), np.arange(degree + 1)
    kept = (powers[:, None] + powers < degree).ravel()
    nodes = np.stack(np.meshgrid(line, line, indexing="ij"), axis=-1).reshape(-1, 2)
    return nodes, np.ascontiguousarray(both[:, kept]), np.ascontiguousarray(both[:, ~kept])
