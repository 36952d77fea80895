"""Natural cubic splines along one axis, in a basis where at most four functions meet any point."""

from __future__ import annotations

import math

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy import sparse
from scipy.interpolate import BSpline

from ...numerics.rows import sparse_rows


class NaturalBasis:
    """One function for each knot: B-splines, joined at the ends so that the second derivative is 0 there.

    Past the end knots every function goes on as a straight line.
    """

    def __init__(self, knots: np.ndarray) -> None:
        self.knots = knots
        count = len(knots)
        functions = BSpline(np.r_[[knots[0]] * 3, knots, [knots[-1]] * 3], np.eye(count + 2), 3)
        end_curvature = functions(knots[[0, -1]], nu=2)
        outer = -np.linalg.solve(end_curvature[:, [0, -1]], end_curvature[:, 1:-1])
        natural = BSpline(functions.t, np.vstack([outer[0], np.eye(count), outer[1]]), 3)
        # Piece 0 lies before the first knot, and the last piece after the last knot.
        self._origins = np.r_[knots[0], knots]
        width = min(4, count)
        self._columns = np.clip(np.arange(count + 1) - 2, 0, count - width)[:, None] + np.arange(width)
        taylor = [natural(self._origins, nu=power) / math.factorial(power) for power in range(4)]
        self._taylor = np.stack([np.take_along_axis(term, self._columns, axis=1) for term in taylor])
        self._taylor[2:, [0, -1]] = 0

    def __len__(self) -> int:
        return len(self.knots)

    def at(self, places: np.ndarray, derivative: int = 0) -> tuple[np.ndarray, np.ndarray]:
        """The functions that meet each place and their values there, both (places, up to 4)."""
        piece = np.searchsorted(self.knots, places, side="right")
        offset = (places - self._origins[piece])[:, None]
        values = np.zeros((len(places), self._columns.shape[1]))
        for power in range(3, derivative - 1, -1):
            values = values * offset + math.perm(power, derivative) * self._taylor[power, piece]
        return self._columns[piece], values

    def matrix(self, places: np.ndarray, derivative: int = 0) -> sparse.csr_matrix:
        """(places, functions)."""
        return sparse_rows(*self.at(places, derivative), len(self))

    def gram(self, derivative: int) -> sparse.csr_matrix:
        """∫ bᵢ⁽ᵈ⁾ bⱼ⁽ᵈ⁾ from the first knot to the last, exactly."""
        nodes, weights = leggauss(4)
        half = np.diff(self.knots)[:, None] / 2
        values = self.matrix((self.knots[:-1, None] + half * (nodes + 1)).ravel(), derivative)
        return values.T @ sparse.diags((half * weights).ravel()) @ values
