"""The rows of arrays, grouped or packed."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix


def rows_by_key(keys: np.ndarray) -> list[np.ndarray]:
    """The indices that share each key, in rising order of key and of index."""
    order = np.argsort(keys, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(keys) else []


def distinct_rows(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct rows of an array of whole numbers, and which of them each row is."""
    rows = np.ascontiguousarray(rows)
    whole = rows.view(np.dtype((np.void, rows.itemsize * rows.shape[1]))).ravel()
    _, first, owners = np.unique(whole, return_index=True, return_inverse=True)
    return rows[first], owners


def sparse_rows(columns: np.ndarray, values: np.ndarray, width: int) -> csr_matrix:
    """The matrix with `values` at `columns` in each row. It may share their memory."""
    starts = np.arange(len(columns) + 1) * columns.shape[1]
    return csr_matrix((values.ravel(), columns.ravel(), starts), shape=(len(columns), width))
