"""Solves a positive definite system on a net: directly if it is small, else by conjugate gradients with a
multigrid cycle. No coarser level reaches across a link that is cut."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, diags

from ..base.monitor import checkpoint
from . import banded

MOST_DIRECT, _MOST_COARSEST = 24_000, 6_000
# So many cells along each side let a net be halved often enough.
CELL_MULTIPLE = 8
_MOST_ITERATIONS = 300
# Steps by the roots of Chebyshev's polynomial on (1/16, 1) damp what a coarser level can't hold.
_SMOOTHING_STEPS = tuple(1 / (17 / 32 + 15 / 32 * np.cos(np.pi * (np.arange(3) + 0.5) / 3)))


class _Level(NamedTuple):
    """In single precision, which is enough to guide the iterations."""

    matrix: csr_matrix
    # One over each row's absolute sum, which puts the eigenvalues within (0, 1].
    scale: np.ndarray
    prolongation: csr_matrix


class Multigrid:
    """`matrices` are those of every level, and `order` makes a narrow band of the coarsest."""

    def __init__(
        self, matrices: list[csr_matrix], prolongations: list[csr_matrix], order: np.ndarray
    ) -> None:
        self._matrices, self._prolongations, self._order = matrices, prolongations, order
        self._matrix = matrices[0]
        self._levels = [
            _Level(
                _single(matrix),
                1 / np.add.reduceat(np.abs(matrix.data), matrix.indptr[:-1]).astype(np.float32),
                _single(prolongation),
            )
            for matrix, prolongation in zip(matrices, prolongations)
        ]
        self._factor = banded.factorise(matrices[-1][order][:, order])

    @staticmethod
    def on_net(matrix: csr_matrix, links: np.ndarray, live: np.ndarray) -> Multigrid:
        """For a matrix on the `live` nodes, (height, width), of a net with these `links`."""
        prolongations: list[csr_matrix] = []
        while live.sum() > (_MOST_COARSEST if prolongations else MOST_DIRECT) and all(np.mod(live.shape, 2)):
            checkpoint()
            whole = _prolongation(links)
            prolongations.append(whole if live.all() else whole[live.ravel()][:, live[::2, ::2].ravel()])
            links, live = _halved(links), live[::2, ::2]
        number = np.cumsum(live).reshape(live.shape) - 1
        order = number.T[live.T] if live.shape[1] > live.shape[0] else number[live]
        return Multigrid(_coarsened(matrix, prolongations), prolongations, order)

    def plus(self, diagonal: np.ndarray) -> Multigrid:
        """For the matrix with this added to its diagonal. Quick if that is mostly 0."""
        extra = diags(diagonal, format="csr")
        extra.eliminate_zeros()
        sums = [own + more for own, more in zip(self._matrices, _coarsened(extra, self._prolongations))]
        return Multigrid(sums, self._prolongations, self._order)

    @property
    def is_direct(self) -> bool:
        return not self._levels

    def solve(self, loads: np.ndarray, start: np.ndarray | None = None, tolerance: float = 0.0) -> np.ndarray:
        """Until no value changes by more than `tolerance`. If direct, `loads` may have several columns."""
        if self.is_direct:
            return self._coarsest(loads)
        solution = np.zeros(len(loads)) if start is None else start.copy()
        residual = loads - self._matrix @ solution
        direction, last = np.zeros(len(loads)), np.inf
        for _ in range(_MOST_ITERATIONS):
            checkpoint()
            size = np.abs(residual).max()
            if size == 0:
                break
            guess = size * self._cycle((residual / size).astype(np.float32), 0).astype(np.float64)
            product = residual @ guess
            direction, last = guess + product / last * direction, product
            pushed = self._matrix @ direction
            length = product / (direction @ pushed)
            solution += length * direction
            residual -= length * pushed
            if length * np.abs(direction).max() < tolerance:
                break
        return solution

    def inverse_forms(self, rows: csr_matrix) -> np.ndarray:
        """vᵀ A⁻¹ v for each row v. The solver must be direct, and A must link all the nodes of a row."""
        counts = np.diff(rows.indptr)
        slots = np.arange(counts.max())
        entries = rows.indptr[:-1, None] + np.minimum(slots, counts[:, None] - 1)
        values = np.where(slots < counts[:, None], rows.data[entries], 0.0)
        columns = np.argsort(self._order)[rows.indices[entries]]
        return banded.quadratic_forms(banded.inverse_within_band(self._factor), columns, values)

    def _cycle(self, loads: np.ndarray, depth: int) -> np.ndarray:
        if depth == len(self._levels):
            return self._coarsest(loads).astype(np.float32)
        matrix, scale, prolongation = self._levels[depth]
        steps = np.array(_SMOOTHING_STEPS, np.float32)
        solution = steps[0] * scale * loads
        for step in steps[1:]:
            solution += step * scale * (loads - matrix @ solution)
        solution += prolongation @ self._cycle(prolongation.T @ (loads - matrix @ solution), depth + 1)
        for step in steps:
            solution += step * scale * (loads - matrix @ solution)
        return solution

    def _coarsest(self, loads: np.ndarray) -> np.ndarray:
        solution = np.empty(loads.shape)
        ordered = loads[self._order].astype(np.float64)
        solution[self._order] = banded.solve(self._factor, ordered)
        return solution


def _coarsened(matrix: csr_matrix, prolongations: list[csr_matrix]) -> list[csr_matrix]:
    matrices = [matrix]
    for prolongation in prolongations:
        checkpoint()
        matrices.append(prolongation.T.tocsr() @ matrices[-1] @ prolongation)
    return matrices


def _single(matrix: csr_matrix) -> csr_matrix:
    # `astype` would sort the entries first.
    return csr_matrix((matrix.data.astype(np.float32), matrix.indices, matrix.indptr), matrix.shape)


def _halved(links: np.ndarray) -> np.ndarray:
    east, north = links[:, ::2, ::2].copy()
    east[:, :-1] &= links[0, ::2, 1::2]
    north[:-1] &= links[1, 1::2, ::2]
    return np.array([east, north])


def _prolongation(links: np.ndarray) -> csr_matrix:
    """Linear along the even rows, and then along every column."""
    east, north = links
    return _doubling(north, 0) @ _doubling(east[::2], 1)


def _doubling(links: np.ndarray, axis: int) -> csr_matrix:
    """From every other node along an axis to all. One in between is the mean of those linked to it."""
    fine = np.moveaxis(np.arange(links.size).reshape(links.shape), axis, 0)
    shape = list(links.shape)
    shape[axis] = shape[axis] // 2 + 1
    coarse = np.moveaxis(np.arange(shape[0] * shape[1]).reshape(shape), axis, 0)
    links = np.moveaxis(links, axis, 0)
    before, after = links[:-1:2], links[1::2]
    rows = np.concatenate([fine[::2].ravel(), fine[1::2][before], fine[1::2][after]])
    columns = np.concatenate([coarse.ravel(), coarse[:-1][before], coarse[1:][after]])
    shares = diags(1 / np.maximum(np.bincount(rows, minlength=links.size), 1))
    return shares.tocsr() @ csr_matrix((np.ones(len(rows)), (rows, columns)), (links.size, coarse.size))
