"""Lanczos resampling of an evenly spaced lattice."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Samples
from ...numerics.jit import jit
from ..surface import Surface
from .lattice import Lattice
from .surface import Regridder, fit_lattice


def fit(samples: Samples, *, lobes: int = 3) -> Surface:
    return fit_lattice(Lanczos(lobes), samples)


@dataclass(frozen=True)
class Lanczos(Regridder):
    lobes: int

    @property
    def parameters(self) -> dict[str, Any]:
        return {"LOBES": self.lobes}

    def review(self, lattice: Lattice, known: np.ndarray) -> tuple[Doubt, ...]:
        for name, axis in (("x", lattice.x), ("y", lattice.y)):
            if not axis.even:
                raise InputError(
                    tr(
                        "Lanczos needs evenly spaced lines, and the gaps in {axis} run from {low:.6g} to "
                        "{high:.6g}. Use bicubicspline, bicubic or bilinear, which take uneven spacing.",
                        axis=name,
                        low=np.diff(axis.lines).min(),
                        high=np.diff(axis.lines).max(),
                    )
                )
        return ()

    def evaluate(
        self, lattice: Lattice, coefficients: np.ndarray, columns: np.ndarray, rows: np.ndarray
    ) -> np.ndarray:
        if _convolve.preferred:
            return _convolve(coefficients, self.lobes, columns, rows)
        across, along = _taps(columns, coefficients.shape[1], self.lobes)
        total = np.zeros(len(rows))
        for line, weights in zip(*_taps(rows, coefficients.shape[0], self.lobes)):
            total += weights * (along * coefficients[line, across]).sum(axis=0)
        return total


def _taps(positions: np.ndarray, count: int, lobes: int) -> tuple[np.ndarray, np.ndarray]:
    """(2 · lobes, positions) of lines and their weights. The plain form of `_fill_weights`."""
    positions, repeats = np.unique(positions, return_inverse=True)
    lines = positions.astype(np.intp) + np.arange(1 - lobes, lobes + 1)[:, None]
    weights = (
        np.sinc(positions - lines) * np.sinc((positions - lines) / lobes) * ((lines >= 0) & (lines < count))
    )
    return np.clip(lines, 0, count - 1)[:, repeats], (weights / weights.sum(axis=0))[:, repeats]


@jit
def _fill_weights(position: float, count: int, lobes: int, weights: np.ndarray) -> tuple[int, int]:
    """sinc(d) sinc(d/a) for the lines within a of a position, scaled to sum to 1. Returns their range."""
    first, stop = max(int(position) - lobes + 1, 0), min(int(position) + lobes + 1, count)
    nearest = int(position + 0.5)
    # sin(πd) is the same for every line, but for its sign.
    sine = math.sin(math.pi * (position - nearest))
    total = 0.0
    for line in range(first, stop):
        angle = math.pi * (position - line)
        weight = 1.0 if abs(angle) < 1e-9 else lobes * sine * math.sin(angle / lobes) / (angle * angle)
        weights[line - first] = -weight if (line - nearest) % 2 else weight
        total += weights[line - first]
    for tap in range(stop - first):
        weights[tap] /= total
    return first, stop


@jit
def _convolve(nodes: np.ndarray, lobes: int, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Σ wᵢ(y) wⱼ(x) fᵢⱼ."""
    result = np.empty(len(rows))
    along = np.empty(2 * lobes)
    down = np.empty(2 * lobes)
    top = bottom = 0
    for index in range(len(rows)):
        if index == 0 or rows[index] != rows[index - 1]:
            top, bottom = _fill_weights(rows[index], nodes.shape[0], lobes, down)
        left, right = _fill_weights(columns[index], nodes.shape[1], lobes, along)
        total = 0.0
        for row in range(top, bottom):
            across = 0.0
            for column in range(left, right):
                across += along[column - left] * nodes[row, column]
            total += down[row - top] * across
        result[index] = total
    return result
