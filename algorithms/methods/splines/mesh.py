"""The tensor mesh of a least-squares spline: its knots, its basis and its bending energy."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from .natural_basis import NaturalBasis


class KnotMesh:
    """Knots over the points' bounding box, in coordinates that make its longer side 1.

    Coefficients run fastest along the axis with fewer knots, which keeps the system's band narrow.
    """

    def __init__(self, points: np.ndarray, counts: tuple[int, int], spacing: str) -> None:
        self._origin = points.min(axis=0)
        self._side = np.ptp(points, axis=0).max()
        self._bases = [
            NaturalBasis(_knots(self._scaled(points[:, axis], axis), count, spacing))
            for axis, count in enumerate(counts)
        ]
        self._slow = int(counts[1] > counts[0])
        self._fast = 1 - self._slow
        self.size = counts[0] * counts[1]
        self.bandwidth = min(3 * min(counts) + 3, self.size - 1)

    def at(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The coefficients that meet each point, ascending, and their functions' values there."""
        (slow, slow_values), (fast, fast_values) = (
            self._bases[axis].at(self._scaled(points[:, axis], axis)) for axis in (self._slow, self._fast)
        )
        shape = len(points), slow.shape[1] * fast.shape[1]
        columns = slow[:, :, None] * len(self._bases[self._fast]) + fast[:, None, :]
        return columns.reshape(shape), (slow_values[:, :, None] * fast_values[:, None, :]).reshape(shape)

    def on_lines(self, coefficients: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The spline where these columns and rows cross, (y, x)."""
        table = coefficients.reshape(len(self._bases[self._slow]), -1)
        in_x, in_y = (self._bases[axis].matrix(self._scaled(line, axis)) for axis, line in enumerate((x, y)))
        return in_y @ (in_x @ (table.T if self._slow else table)).T

    def bending(self) -> sparse.csr_matrix:
        """The matrix of ∫ s_xx² + 2 s_xy² + s_yy², which is 0 for a plane."""
        slow, fast = self._bases[self._slow], self._bases[self._fast]
        return sum(
            factor * sparse.kron(slow.gram(order), fast.gram(2 - order), format="csr")
            for order, factor in enumerate((1, 2, 1))
        )

    def _scaled(self, coordinates: np.ndarray, axis: int) -> np.ndarray:
        return (coordinates - self._origin[axis]) / self._side


def knot_counts(points: np.ndarray, total: float, in_x: int | None, in_y: int | None) -> tuple[int, int]:
    """The counts that were given, and otherwise about `total` knots in square cells."""
    width, height = np.ptp(points, axis=0)
    most = max(2, total / 2)

    def whole(count: float) -> int:
        return int(np.clip(round(count + 1e-6), 2, most))

    if in_x is None:
        in_x = whole(
            np.sqrt(total * width / height) if in_y is None else min(total / in_y, in_y * width / height)
        )
    return in_x, in_y or whole(min(total / in_x, in_x * height / width))


def _knots(coordinates: np.ndarray, count: int, spacing: str) -> np.ndarray:
    even = np.linspace(coordinates.min(), coordinates.max(), count)
    if spacing == "even":
        return even
    # A share of the even spacing keeps knots apart where many points have one coordinate.
    return 0.8 * np.quantile(coordinates, np.linspace(0, 1, count)) + 0.2 * even
