"""SMOOTHING and SHAPE of least leave-one-out error.

With Q spanning the weights that are orthogonal to the polynomial, and QᵀKQ = VΛVᵀ, the inverse of the system
is QV (Λ + λ)⁻¹ VᵀQᵀ. One decomposition therefore scores every smoothing λ. Large inputs are scored on
windows of neighbouring stations, because thinning them would change the best smoothing.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ...numerics.neighbours import Neighbours, sample_rows
from ...numerics.parallel import parallel_map
from ...numerics.search import Minimum, minimise_log
from .basis import Basis
from .setting import Setting, twin_smoothing
from .system import ACCURACY, LEAST_SINGULAR_VALUE, centred

# (most stations scored as one window, size of the windows beyond that, stations in all of those together)
_FOR_SMOOTHING, _FOR_SHAPE = (1200, 400, 4000), (400, 200, 2000)
# The range of smoothing that is searched, over the kernel's size.
_LEAST, _MOST = 1e-12, 1e2
# A generous bound on the relative round-off in a sum.
_ROUND_OFF = 2e-15


class _Window(NamedTuple):
    rows: np.ndarray
    free: np.ndarray  # Q
    scored: np.ndarray


class _Spectrum(NamedTuple):
    eigenvalues: np.ndarray
    loadings: np.ndarray  # VᵀQᵀf
    vectors: np.ndarray  # the scored rows of QV
    squares: np.ndarray
    size: float

    def cost(self, smoothing: float, spread: float) -> float:
        """The sum of squared errors, or infinity where round-off would swamp the solution."""
        shifted = self.eigenvalues + smoothing
        if np.abs(shifted).min(initial=np.inf) <= _LEAST * self.size / 10:
            return np.inf
        if _ROUND_OFF * self.size * np.linalg.norm(self.loadings / shifted) > ACCURACY * spread:
            return np.inf
        return float(np.sum((self.vectors @ (self.loadings / shifted) / (self.squares @ (1 / shifted))) ** 2))


def tune(setting: Setting, values: np.ndarray, count: int, *, shape: bool, smoothing: bool) -> Setting:
    """The setting with the `shape`, the `smoothing` or both chosen, for patches of `count` (0: global)."""
    windows = _windows(setting, count, *(_FOR_SHAPE if shape else _FOR_SMOOTHING))
    spread = setting.spread(values)
    anomalies = values - (np.median(values) if setting.basis.degree >= 0 else 0)

    @cache
    def best_with(basis: Basis) -> Minimum:
        spectra = parallel_map(lambda window: _spectrum(basis, setting, anomalies, window), windows)

        def cost(amount: float) -> float:
            return sum(spectrum.cost(amount, spread) for spectrum in spectra)

        if not smoothing:
            return Minimum(setting.smoothing, cost(setting.smoothing))
        sizes = [spectrum.size for spectrum in spectra]
        # Where it makes no difference, a little smoothing is the steadiest choice.
        best = minimise_log(cost, _LEAST * min(sizes), _MOST * max(sizes), steps=20, prefer=1e-6 * max(sizes))
        return Minimum(_rounded(best.argument * basis.unit) / basis.unit, best.cost)

    basis = setting.basis
    if shape:
        spacing = _spacing(setting.neighbours)
        width = np.median(
            [np.ptp(setting.neighbours.points[window.rows], axis=0).max() for window in windows]
        )
        found = minimise_log(
            lambda scale: best_with(replace(setting.basis, scale=_rounded(scale))).cost,
            spacing / 2,
            2 * max(float(width), spacing),
            steps=7,
            prefer=spacing,
        )
        basis = replace(basis, scale=_rounded(found.argument))
    return replace(setting, basis=basis, smoothing=best_with(basis).argument)


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def _spacing(neighbours: Neighbours) -> float:
    """The median distance to the third nearest station, which a few twins don't shrink."""
    distances = neighbours.others(sample_rows(len(neighbours), 2000), 3).distances
    return float(np.median(distances[:, -1])) if distances.size else 1.0


def _windows(setting: Setting, count: int, most: int, size: int, together: int) -> list[_Window]:
    points = setting.neighbours.points
    if count == 0 and len(points) <= most:
        sets, inner = np.arange(len(points))[None], len(points)
    else:
        size = min(size, count or size)
        middles = sample_rows(len(points), min(together, 4 * len(points)) // size)
        sets = setting.neighbours.nearest(points[middles], size).indices
        # The stations at a window's rim lack neighbours that they really have.
        inner = size // 2

    def window(rows: np.ndarray) -> _Window:
        terms = setting.basis.terms(centred(points[rows][None], np.ones((1, len(rows)), bool))[0][0])
        free = np.eye(len(rows))
        if terms.size:
            left, singular, _ = np.linalg.svd(terms)
            free = np.ascontiguousarray(left[:, (singular > LEAST_SINGULAR_VALUE * singular[0]).sum() :])
        # A twin is predicted by its twin whatever the surface does between the stations.
        telling = ((free**2).sum(axis=1) > 1e-7) & (
            (setting.spacings[rows] == 0) | setting.spacings[rows].all()
        )
        return _Window(rows, free, np.flatnonzero(telling[:inner]))

    return [window(rows) for rows in sets]


def _spectrum(basis: Basis, setting: Setting, values: np.ndarray, window: _Window) -> _Spectrum:
    rows, free, scored = window
    matrix = np.empty((1, len(rows), len(rows)))
    basis.fill(setting.neighbours.points[rows][None], matrix)
    size = float(np.abs(matrix).max()) or 1.0
    matrix[0][np.diag_indices(len(rows))] += twin_smoothing(basis, setting.spacings[rows])
    eigenvalues, vectors = np.linalg.eigh(free.T @ matrix[0] @ free)
    own = free[scored] @ vectors
    return _Spectrum(eigenvalues, values[rows] @ free @ vectors, own, own**2, size)
