"""One polynomial through every node of a lattice, in barycentric form."""

from __future__ import annotations

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Samples
from ..surface import Surface
from .lattice import Lattice
from .surface import Regridder, fit_lattice

_MOST_LINES = 300
# Lebesgue constants along one axis: 10 even lines warn, and past about 50 only round-off is left.
_WORRYING = 15.0
_HOPELESS = 2e12


def fit(samples: Samples) -> Surface:
    return fit_lattice(TensorLagrange(), samples)


class TensorLagrange(Regridder):
    local = False

    def review(self, lattice: Lattice, known: np.ndarray) -> tuple[Doubt, ...]:
        if not known.all():
            raise InputError(
                tr(
                    "One polynomial needs every node of the lattice. Missing nodes that cannot be filled: "
                    "{count:,}. Use bicubicspline, which leaves NoData around them.",
                    count=int((~known).sum()),
                )
            )
        height, width = lattice.shape
        growth = np.inf
        if max(width, height) <= _MOST_LINES:
            growth = max(_lebesgue_constant(axis.lines) for axis in (lattice.x, lattice.y))
        if growth > _HOPELESS:
            raise InputError(
                tr(
                    "A lattice of {width:,} by {height:,} lines is too large for one polynomial, which would "
                    "oscillate without bound (Runge's phenomenon). Use bicubicspline.",
                    width=width,
                    height=height,
                )
            )
        if growth <= _WORRYING:
            return ()
        return (
            Doubt(
                "polynomial_oscillates",
                tr(
                    "One polynomial through {width} by {height} lines so spaced can oscillate near the "
                    "edges (Runge's phenomenon), and magnify errors in the values {growth:.2g} times along "
                    "an axis. bicubicspline does not.",
                    width=width,
                    height=height,
                    growth=growth,
                ),
            ),
        )

    def evaluate(
        self, lattice: Lattice, coefficients: np.ndarray, columns: np.ndarray, rows: np.ndarray
    ) -> np.ndarray:
        # A tile's cells share few rows and columns. The level is kept apart, or its round-off would grow.
        columns, column = np.unique(columns, return_inverse=True)
        rows, row = np.unique(rows, return_inverse=True)
        level = coefficients[0, 0]
        across = _basis(lattice.y.lines, rows) @ (coefficients - level)
        return level + np.einsum("ij,ij->i", across[row], _basis(lattice.x.lines, columns)[column])


def _basis(lines: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """(positions, lines) of ℓⱼ(x) = wⱼ Π(x − xₖ) / (x − xⱼ), a form stable at any spacing."""
    # On a span of 4, the products neither overflow nor vanish.
    lines = 4 * (lines - lines[0]) / (lines[-1] - lines[0])
    weights = 1 / np.prod(lines[:, None] - lines + np.eye(len(lines)), axis=1)
    offsets = np.interp(positions, np.arange(len(lines)), lines)[:, None] - lines
    on_line = offsets == 0
    return np.prod(offsets, axis=1, keepdims=True) * weights / (offsets + on_line) + on_line


def _lebesgue_constant(lines: np.ndarray) -> float:
    """About the most that interpolation can magnify an error: Σ|ℓⱼ|, tried at each quarter of a gap."""
    with np.errstate(all="ignore"):
        largest = np.abs(_basis(lines, np.arange(0, len(lines) - 1, 0.25))).sum(axis=1).max()
    return float(largest) if np.isfinite(largest) else np.inf
