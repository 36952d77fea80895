"""SMOOTHING and SHAPE of least cross-validated error.

With Q spanning the weights that are orthogonal to the polynomial, and QᵀKQ = VΛVᵀ, the inverse of the system
is QV (Λ + λ)⁻¹ VᵀQᵀ. One decomposition therefore scores every smoothing λ. Large inputs are scored on
windows of neighbouring stations, because thinning them would change the best smoothing. Close neighbours say
nothing of an uneven network's gaps, so each of some matched trials adds a window there.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ...base.monitor import checkpoint
from ...base.samples import Samples
from ...numerics.blas import product
from ...numerics.neighbours import Neighbours, sample_rows, spaced_rows
from ...numerics.parallel import parallel_map
from ...numerics.search import Minimum, minimise_log
from ..matched import matched_trials
from .basis import Basis
from .setting import Setting, twin_smoothing
from .system import ACCURACY, LEAST_SINGULAR_VALUE, centred

# (most stations scored as one window, size of the windows beyond that, stations in all of those together)
_FOR_SMOOTHING = (1200, 400, 4000)
_FOR_SHAPE = (400, 200, 2000)
# How many trials are drawn, and how many of the nearest and of the thinned stations each one's window takes.
_TRIALS, _NEAR, _FAR = 100, 50, 25
_FEWEST_FOR_TRIALS = 30
# What the errors at the stations count, where those of the trials count 1.
_STATIONS_WEIGHT = 0.5
# The range of smoothing that is searched, over the kernel's size.
_LEAST, _MOST = 1e-12, 1e2
# A generous bound on the relative round-off in a sum.
_ROUND_OFF = 2e-15


class _Window(NamedTuple):
    rows: np.ndarray
    free: np.ndarray  # Q
    scored: np.ndarray
    # Of each squared error.
    weight: float


class _Spectrum(NamedTuple):
    eigenvalues: np.ndarray
    loadings: np.ndarray  # VᵀQᵀf
    vectors: np.ndarray  # the scored rows of QV, times the root of their weight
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


def tune(setting: Setting, samples: Samples, count: int, *, shape: bool, smoothing: bool) -> Setting:
    """The setting with the `shape`, the `smoothing` or both chosen, for patches of `count` (0: global)."""
    windows = _windows(setting, count, *(_FOR_SHAPE if shape else _FOR_SMOOTHING))
    in_gaps = _trial_windows(setting, samples)
    values = samples.values
    spread = setting.spread(values)
    anomalies = values - (np.median(values) if setting.basis.degree >= 0 else 0)

    @cache
    def best_with(basis: Basis) -> Minimum:
        spectra = parallel_map(lambda window: _spectrum(basis, setting, anomalies, window), windows + in_gaps)

        def cost(amount: float) -> float:
            return sum(spectrum.cost(amount, spread) for spectrum in spectra)

        if not smoothing:
            return Minimum(setting.smoothing, cost(setting.smoothing))
        sizes = [spectrum.size for spectrum in spectra]
        # Where it makes no difference, a little smoothing is the most stable choice.
        best = minimise_log(cost, _LEAST * min(sizes), _MOST * max(sizes), steps=20, prefer=1e-6 * max(sizes))
        return Minimum(_rounded(best.argument * basis.unit) / basis.unit, best.cost)

    basis = setting.basis
    if shape:
        spacing = _spacing(setting.neighbours)
        width = np.median(
            [np.ptp(samples.points[window.rows], axis=0).max() for window in in_gaps or windows]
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
        sets = np.arange(len(points))[None]
        inner = len(points)
    else:
        size = min(size, count or size)
        middles = sample_rows(len(points), min(together, 4 * len(points)) // size)
        sets = setting.neighbours.nearest(points[middles], size).indices
        # The stations at a window's rim lack neighbours that they really have.
        inner = size // 2
    return [_window(setting, rows, inner, _STATIONS_WEIGHT / (inner * len(sets))) for rows in sets]


def _trial_windows(setting: Setting, samples: Samples) -> list[_Window]:
    """Each holds a tested station, the nearest that its trial leaves, and further ones more thinly."""
    if len(samples) < _FEWEST_FOR_TRIALS:
        return []
    trials, points = matched_trials(samples), samples.points
    if trials.is_even or trials.whole_lines:
        return []
    shares = np.cumsum(trials.weights())
    picks = np.searchsorted(shares, (np.arange(_TRIALS) + 0.5) / _TRIALS * shares[-1])
    drawn, repeats = np.unique(picks, return_counts=True)
    thinned = spaced_rows(points, float(trials.place_distances.mean()))
    windows = []
    for row, gap, times in zip(trials.rows[drawn], trials.distances[drawn], repeats):
        checkpoint()
        distances = np.linalg.norm(points - points[row], axis=1)
        distances[distances < gap * (1 - 1e-9)] = np.inf
        near = np.argpartition(distances, min(_NEAR, len(points) - 1))[:_NEAR]
        left = np.union1d(near, thinned[np.argsort(distances[thinned])[:_FAR]])
        windows.append(
            _window(setting, np.append(row, left[np.isfinite(distances[left])]), 1, times / _TRIALS)
        )
    return windows


def _window(setting: Setting, rows: np.ndarray, inner: int, weight: float) -> _Window:
    """The first `inner` of these stations are scored."""
    points = setting.neighbours.points[rows]
    terms = setting.basis.terms(centred(points[None], np.ones((1, len(rows)), bool))[0][0])
    free = np.eye(len(rows))
    if terms.size:
        left, singular, _ = np.linalg.svd(terms)
        free = np.ascontiguousarray(left[:, (singular > LEAST_SINGULAR_VALUE * singular[0]).sum() :])
    # A twin is predicted by its twin whatever the surface does between the stations.
    spacings = setting.spacings[rows]
    informative = ((free**2).sum(axis=1) > 1e-7) & ((spacings == 0) | spacings.all())
    return _Window(rows, free, np.flatnonzero(informative[:inner]), weight)


def _spectrum(basis: Basis, setting: Setting, values: np.ndarray, window: _Window) -> _Spectrum:
    rows, free, scored, weight = window
    matrix = np.empty((1, len(rows), len(rows)))
    basis.fill(setting.neighbours.points[rows][None], matrix)
    size = float(np.abs(matrix).max()) or 1.0
    matrix[0][np.diag_indices(len(rows))] += twin_smoothing(basis, setting.spacings[rows])
    eigenvalues, vectors = np.linalg.eigh(product(product(free.T, matrix[0]), free))
    own = product(free[scored], vectors)
    return _Spectrum(eigenvalues, values[rows] @ free @ vectors, own * np.sqrt(weight), own**2, size)
