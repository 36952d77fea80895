"""The kernels and the polynomial. Each kernel's sign is such that smoothing regularises the system."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.jit import jit
from ...numerics.parallel import chunks
from ...numerics.radial import apply_table, make_scratch, tabulate

MOST_TERMS = 10
# For `Basis.between`: few enough to stay in the processor's cache.
PAIRS_PER_STEP = 1 << 15


class Kernel(NamedTuple):
    # Of u = r / scale, and of ln r.
    function: Callable[[np.ndarray, np.ndarray], np.ndarray]
    # The least degree of polynomial with which every set of points has a solution.
    least_degree: int
    # φ grows as r to this power; 0 for the kernels that have a SHAPE.
    power: int = 0


KERNELS = {
    "gaussian": Kernel(lambda u, log: np.exp(-u * u), -1),
    "multiquadric": Kernel(lambda u, log: -np.sqrt(1 + u * u), 0),
    "inversemultiquadric": Kernel(lambda u, log: 1 / np.sqrt(1 + u * u), -1),
    "linear": Kernel(lambda u, log: -u, 0, 1),
    "cubic": Kernel(lambda u, log: u**3, 1, 3),
    "quintic": Kernel(lambda u, log: -(u**5), 2, 5),
    "thinplate": Kernel(lambda u, log: u**2 * log, 1, 2),
    "polyharmonic4": Kernel(lambda u, log: -(u**4) * log, 2, 4),
}


@dataclass(frozen=True)
class Basis:
    """Distances are divided by `scale`: the SHAPE, or the points' extent for a kernel that has none."""

    name: str
    degree: int
    scale: float

    @property
    def kernel(self) -> Kernel:
        return KERNELS[self.name]

    @property
    def unit(self) -> float:
        """The factor that converts the scaled kernel, and its smoothing, to distances in metres."""
        return self.scale**self.kernel.power

    @cached_property
    def table(self) -> np.ndarray:
        return _table(self.name, self._log_scale)

    @property
    def _log_scale(self) -> float:
        # A polynomial of the least degree absorbs the ln(scale) in ln r, which would only add round-off.
        return 0.0 if self.degree >= self.kernel.least_degree else np.log(self.scale)

    def between(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """(sets, m, n) of φ between (sets, m, 3) and (sets, n, 3) points, in plain NumPy."""
        axes = range(3 if first[..., 2].any() or second[..., 2].any() else 2)
        squares = sum((first[:, :, None, axis] - second[:, None, :, axis]) ** 2 for axis in axes)
        return _evaluate(self.name, self._log_scale, np.sqrt(squares) / self.scale)

    def fill(self, points: np.ndarray, matrices: np.ndarray) -> None:
        """Put φ between each two of the (sets, m, 3) `points` in the top left of each of the `matrices`."""
        if _fill.preferred:
            _fill(self.table, np.ascontiguousarray(points.swapaxes(1, 2)), 1 / self.scale**2, matrices)
            return
        sets, count, _ = points.shape
        for rows in chunks(count, 1 + PAIRS_PER_STEP // max(sets * count, 1)):
            checkpoint()
            matrices[:, rows, :count] = self.between(points[:, rows], points)

    def terms(self, offsets: np.ndarray) -> np.ndarray:
        """(..., terms) monomials of (..., 3) offsets, in the order that `polynomial` takes them."""
        x, y, z = np.moveaxis(offsets, -1, 0)
        terms = np.stack([np.ones_like(x), x, y, z, x * x, x * y, y * y, x * z, y * z, z * z], axis=-1)
        return terms[..., : (0, 1, 4, MOST_TERMS)[self.degree + 1]]

    def change_over(self, distances: np.ndarray) -> np.ndarray:
        """About how much the scaled kernel changes from 0 to these distances."""
        u = distances / self.scale
        function, _, power = self.kernel
        return u**power if power else np.abs(function(u, u) - function(0 * u, u))


@lru_cache(maxsize=8)
def _table(name: str, log_scale: float) -> np.ndarray:
    return tabulate(lambda u: _evaluate(name, log_scale, u))


def _evaluate(name: str, log_scale: float, u: np.ndarray) -> np.ndarray:
    return KERNELS[name].function(u, np.log(np.maximum(u, 1e-300)) + log_scale)


@jit(inline=True)
def polynomial(c: np.ndarray, x: Any, y: Any, z: Any) -> Any:
    """The quadratic with the `MOST_TERMS` coefficients `c`. Interpreted, it takes arrays."""
    along = c[0] + x * (c[1] + x * c[4]) + z * (c[3] + x * c[7] + z * c[9])
    return along + y * (c[2] + y * c[6] + z * c[8] + x * c[5])


@jit(fast=True)
def _fill(table: np.ndarray, points: np.ndarray, shrink: float, matrices: np.ndarray) -> None:
    count = points.shape[2]
    squares, offsets = make_scratch(count)
    for each in range(len(points)):
        for row in range(count):
            x, y, z = points[each, 0, row], points[each, 1, row], points[each, 2, row]
            for i in range(count):
                dx, dy, dz = points[each, 0, i] - x, points[each, 1, i] - y, points[each, 2, i] - z
                squares[i] = (dx * dx + dy * dy + dz * dz) * shrink
            apply_table(table, squares, count, offsets)
            for i in range(count):
                matrices[each, row, i] = squares[i]
