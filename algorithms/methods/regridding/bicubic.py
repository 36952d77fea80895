"""Bicubic Hermite patches. Their slopes come from three-point differences, or from C² splines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.monitor import checkpoint
from ...base.samples import Samples
from ...numerics.jit import jit
from ...numerics.parallel import chunks
from ..surface import Surface
from .lattice import Lattice
from .surface import Regridder, fit_lattice

_NODES_PER_STEP = 500_000


def fit(samples: Samples) -> Surface:
    return fit_lattice(Bicubic(), samples)


def fit_spline(samples: Samples, *, ends: str = "notaknot") -> Surface:
    return fit_lattice(BicubicSpline(ends), samples)


class Bicubic(Regridder):
    def slopes(self, lines: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        """The derivative down each column of `nodes`."""
        return np.gradient(nodes, lines, axis=0, edge_order=2 if len(lines) > 2 else 1)

    def coefficients(self, lattice: Lattice, nodes: np.ndarray) -> np.ndarray:
        """(rows, columns, 2, 2), by the order of the derivative in y and in x."""
        jets = np.empty((*nodes.shape, 2, 2))
        jets[..., 0, 0] = nodes
        for lines, source, target in (
            (lattice.x.lines, nodes.T, jets[..., 0, 1].T),
            (lattice.y.lines, nodes, jets[..., 1, 0]),
            (lattice.y.lines, jets[..., 0, 1], jets[..., 1, 1]),
        ):
            for step in chunks(source.shape[1], max(1, _NODES_PER_STEP // len(lines))):
                checkpoint()
                target[:, step] = self.slopes(lines, source[:, step])
        return jets

    def evaluate(
        self, lattice: Lattice, coefficients: np.ndarray, columns: np.ndarray, rows: np.ndarray
    ) -> np.ndarray:
        patches = _hermite_patches if _hermite_patches.preferred else _hermite_patch.interpreted
        return patches(lattice.x.lines, lattice.y.lines, coefficients, columns, rows)


@dataclass(frozen=True)
class BicubicSpline(Bicubic):
    ends: str

    @property
    def parameters(self) -> dict[str, Any]:
        return {"ENDS": self.ends}

    def slopes(self, lines: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        from scipy.interpolate import CubicSpline

        return CubicSpline(lines, nodes, bc_type=self.ends.replace("notaknot", "not-a-knot"))(lines, 1)


@jit
def _hermite_basis(lines: np.ndarray, position: Any) -> tuple[Any, tuple]:
    """The line before a position, and the weights of the value and slope there, then at the next line."""
    line = np.minimum(np.int64(position), len(lines) - 2)
    t = position - line
    gap = lines[line + 1] - lines[line]
    rest = 1 - t
    return line, (
        rest * rest * (1 + 2 * t),
        gap * t * rest * rest,
        t * t * (1 + 2 * rest),
        -gap * t * t * rest,
    )


@jit(inline=True)
def _hermite_patch(x: np.ndarray, y: np.ndarray, jets: np.ndarray, column: Any, row: Any) -> Any:
    """Σ Hᵢ(y) Hⱼ(x) cᵢⱼ, where c holds f, fx, fy and fxy at the cell's four corners."""
    left, along = _hermite_basis(x, column)
    top, down = _hermite_basis(y, row)
    total = 0.0
    for i in range(4):
        for j in range(4):
            total += down[i] * along[j] * jets[top + i // 2, left + j // 2, i % 2, j % 2]
    return total


@jit
def _hermite_patches(
    x: np.ndarray, y: np.ndarray, jets: np.ndarray, columns: np.ndarray, rows: np.ndarray
) -> np.ndarray:
    result = np.empty(len(rows))
    for index in range(len(rows)):
        result[index] = _hermite_patch(x, y, jets, columns[index], rows[index])
    return result
