"""The plain forms of the kernels in `lattice.py`. The taps along an axis make a sparse matrix."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ...numerics.rows import sparse_rows
from .weights import spline_tap


def taps(positions: np.ndarray, width: int, variance: float) -> tuple[np.ndarray, np.ndarray]:
    first = np.floor(positions).astype(np.int64) - (width // 2 - 1)
    offsets = (first - positions)[:, None] + np.arange(width)
    if width == 2:
        return first, 1 - np.abs(offsets)
    return first, spline_tap.interpreted(offsets) if width == 4 else np.exp(offsets**2 / (-2 * variance))


def scatter(
    sums: np.ndarray,
    left: np.ndarray,
    across: np.ndarray,
    bottom: np.ndarray,
    up: np.ndarray,
    values: np.ndarray,
) -> None:
    along_x = _matrix(left, across, sums.shape[0]).T.tocsr()
    for index, shares in enumerate((up * values[:, None], up)):
        sums[..., index] += (along_x @ _matrix(bottom, shares, sums.shape[1])).toarray()


def blur(sums: np.ndarray, profile: np.ndarray) -> np.ndarray:
    along_axes = [
        part
        for count in sums.shape[:2]
        for part in (np.arange(count) - len(profile) // 2, np.tile(profile, (count, 1)))
    ]
    return np.ascontiguousarray(on_grid(sums, *along_axes).T)


def gather(
    sums: np.ndarray, left: np.ndarray, across: np.ndarray, bottom: np.ndarray, up: np.ndarray
) -> np.ndarray:
    (columns, across), (rows, up) = _within(left, across, sums.shape[0]), _within(bottom, up, sums.shape[1])
    # As a complex number, a node's two sums are fetched at once.
    nodes, read = sums.view(complex).ravel(), np.zeros(len(left), complex)
    for column, shares in zip(columns.T * sums.shape[1], across.T):
        read += shares * np.einsum("ij,ij->i", nodes.take(column[:, None] + rows), up)
    return read.view(float).reshape(-1, 2)


def on_grid(
    sums: np.ndarray, left: np.ndarray, across: np.ndarray, bottom: np.ndarray, up: np.ndarray
) -> np.ndarray:
    """(2, y, x) sums, read at every pair of an x and a y."""
    width, height, _ = sums.shape
    lines = _matrix(left, across, width) @ sums.reshape(width, -1)
    cells = _matrix(bottom, up, height) @ lines.T.reshape(height, -1)
    return cells.reshape(len(bottom), 2, len(left)).swapaxes(0, 1)


def _within(first: np.ndarray, shares: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Each tap's node and share, which is 0 beyond the `count` nodes."""
    nodes = first[:, None] + np.arange(shares.shape[1])
    clipped = np.clip(nodes, 0, count - 1)
    return clipped, shares * (nodes == clipped)


def _matrix(first: np.ndarray, shares: np.ndarray, count: int) -> sparse.csr_matrix:
    return sparse_rows(*_within(first, shares, count), count)
