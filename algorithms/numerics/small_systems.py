"""Many small symmetric systems C = L D Lᵀ side by side in NumPy, one for each index of the last axis."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.monitor import checkpoint


class SmallSystems(NamedTuple):
    # (size + extra, size, systems): L·D in the lower triangle, and then L⁻¹ of each extra vector.
    table: np.ndarray
    # 1 / D, and 0 for a pivot that was passed over.
    inverse: np.ndarray

    @property
    def extra(self) -> np.ndarray:
        return self.table[len(self.inverse) :]

    def products(self, right: np.ndarray, owners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """rᵀC⁻¹r, and eᵀC⁻¹r for each extra vector e, where column r of `right` is for its owner's system."""
        solved = np.empty_like(right)
        own = np.zeros(len(owners))
        for row, inverse in enumerate(self.inverse):
            rest = right[row] - np.einsum("mn,mn->n", self.table[row, :row].take(owners, 1), solved[:row])
            solved[row] = rest * inverse[owners]
            own += rest * solved[row]
        return own, np.einsum("emn,mn->en", self.extra.take(owners, 2), solved)


def factorise_all(table: np.ndarray, least_share: float | None = None) -> SmallSystems:
    """Factorise in place a table of each C's lower triangle, and below it a row for each extra vector.

    A pivot is passed over if it is 0, or no more than `least_share` of what its diagonal entry was.
    """
    inverse = np.zeros(table.shape[1:])
    for j in range(len(inverse)):
        checkpoint()
        column = table[j:, j] - np.einsum("imn,mn->in", table[j:, :j], table[j, :j] * inverse[:j])
        usable = column[0] != 0 if least_share is None else column[0] > least_share * table[j, j]
        np.divide(1, column[0], out=inverse[j], where=usable)
        table[j:, j] = column
    return SmallSystems(table, inverse)
