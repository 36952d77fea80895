"""Any function of distance, as a table that kernels read, so that one compiled loop serves them all.

Each octave of r² has 16 pieces of degree 7, found from the bits of r². For the usual kernels and variogram
models that is as exact as their own round-off, and no slower than a logarithm.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .fastmath import bits_of, float_of, fma
from .jit import jit

_OCTAVES = 96  # on either side of r = 1
_PIECE_BITS = 4
_PIECES = 1 << _PIECE_BITS
_SHIFT = 52 - _PIECE_BITS
_FIRST = ((1023 - _OCTAVES) << _PIECE_BITS) - 1
_LOWEST, _HIGHEST = 0.99 * 2.0**-_OCTAVES, 0.99 * 2.0**_OCTAVES

# Stands in for the table of 1/r² in `add_terms`, where a division is quicker. It gives 1e200 at r = 0.
INVERSE_SQUARE = np.empty(0)


def tabulate(function: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """The table of a NumPy function φ(r), for r from 4e-15 to 3e14. Below that it gives φ(0).

    φ must be smooth, except at 0 and at r = 1, where it may have a corner, as the spherical model does.
    """
    nodes = np.cos(np.pi * (np.arange(8) + 0.5) / 8)
    mantissas = 1 + (np.arange(_PIECES)[:, None] + 0.5 + nodes / 2) / _PIECES
    squares = 2.0 ** np.arange(-_OCTAVES, _OCTAVES)[:, None, None] * mantissas
    with np.errstate(all="ignore"):
        values = function(np.sqrt(np.append(0.0, squares)))
        pieces = values[1:].reshape(-1, 8)
        terms = np.linalg.solve(np.vander(nodes, increasing=True), (pieces - pieces[:, :1]).T).T
        terms[:, 0] += pieces[:, 0]
        table = np.zeros((len(pieces) + 1, 8))
        table[0, 0] = values[0]
        table[1:] = terms * (2.0 * _PIECES) ** np.arange(8)
    return table.ravel()


def read_table(table: np.ndarray, squares: np.ndarray) -> np.ndarray:
    """φ(r) for an array of r². The plain form of `apply_table`."""
    if len(table) == 0:
        return 1 / (squares + 1e-200)
    bits = np.clip(squares, _LOWEST, _HIGHEST).view(np.int64)
    pieces = table.reshape(-1, 8).take((bits >> _SHIFT) - _FIRST, axis=0, mode="clip")
    t = (bits & ((1 << _SHIFT) - 1) | (1023 << 52)).view(np.float64) - (1 + 0.5 / _PIECES)
    values = pieces[..., 7].copy()
    for degree in range(6, -1, -1):
        values *= t
        values += pieces[..., degree]
    return values


@jit(inline=True)
def apply_table(table: np.ndarray, squares: np.ndarray, count: int, offsets: np.ndarray) -> None:
    """Turn the first `count` of `squares` from r² into φ(r). `offsets` is uint64 scratch as long."""
    # Two loops, because the first vectorises.
    for i in range(count):
        bits = bits_of(min(max(squares[i], _LOWEST), _HIGHEST))
        offsets[i] = ((bits >> _SHIFT) - _FIRST) * 8
        squares[i] = float_of(bits & ((1 << _SHIFT) - 1) | (1023 << 52)) - (1 + 0.5 / _PIECES)
    for i in range(count):
        t = squares[i]
        at = offsets[i]
        t2 = t * t
        low = fma(t2, _line(table, at, 2, t), _line(table, at, 0, t))
        high = fma(t2, _line(table, at, 6, t), _line(table, at, 4, t))
        squares[i] = fma(t2 * t2, high, low)


@jit(inline=True)
def _line(table: np.ndarray, at: int, degree: int, t: float) -> float:
    # Unsigned indices spare the check for negative ones.
    return fma(t, table[at + np.uint64(degree + 1)], table[at + np.uint64(degree)])


@jit(inline=True)
def make_scratch(size: int) -> tuple[np.ndarray, np.ndarray]:
    """Room for `add_terms` to work on `size` places."""
    return np.empty(size), np.empty(size, np.uint64)


@jit(fast=True)
def add_terms(
    table: np.ndarray,
    metric: np.ndarray,
    points: np.ndarray,
    weights: np.ndarray,
    rows: np.ndarray,
    places: np.ndarray,
    count: int,
    sums: np.ndarray,
    scratch: tuple[np.ndarray, np.ndarray],
) -> None:
    """sums[c, i] += Σ weights[k, c] φ(r) over k in `rows`, for the first `count` of the (3, ·) `places`.

    With `metric` = (a, b, c), r² = (a Δx + b Δy)² + c² (Δy² + Δz²). `points` is (n, 3).
    """
    terms, offsets = scratch
    tabulated = len(table) > 0
    a, b = metric[0], metric[1]
    c2 = metric[2] ** 2
    for row in rows:
        x, y, z = points[row, 0], points[row, 1], points[row, 2]
        for i in range(count):
            dx, dy, dz = places[0, i] - x, places[1, i] - y, places[2, i] - z
            square = (a * dx + b * dy) ** 2 + c2 * (dy * dy + dz * dz)
            terms[i] = square if tabulated else 1 / (square + 1e-200)
        if tabulated:
            apply_table(table, terms, count, offsets)
        for column in range(weights.shape[1]):
            weight = weights[row, column]
            for i in range(count):
                sums[column, i] += weight * terms[i]
