"""Covariances over the sill, from squared distances in units of the range."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..base.monitor import checkpoint
from ..catalog.variogram_models import Correlation, Form
from ..numerics.fastmath import fast_exp, fast_log
from ..numerics.jit import jit
from ..numerics.parallel import chunks

# Kernels take the forms as plain numbers.
_COMPACT = int(Form.COMPACT)
_DAMPED = int(Form.DAMPED)
_GAUSSIAN = int(Form.GAUSSIAN)
_POWER = int(Form.POWER)
# A correlation is tabulated against ln u, finely enough for cubics to be good to about 1e-12.
_FIRST_LOG, _LAST_LOG = -40.0, 6.0
_STEPS_PER_LOG = 256
_NO_TABLE = np.zeros((1, 4))
# Places closer than this share of their coordinates differ only by round-off.
_ROUND_OFF = 4e-15
# Few enough to stay in the processor's cache.
_PAIRS_PER_STEP = 1 << 13


class CovarianceModel(NamedTuple):
    """A variogram as kernels take it: C = (psill_ratio · ρ(u) + pseudo_constant) ^ order, over the sill."""

    # ρ, as a `Correlation` gives it.
    form: int
    coefficients: tuple[float, float, float]
    table: np.ndarray
    # 1 − the nugget's share of the sill.
    psill_ratio: float
    # A model with no sill has ρ = −uᵅ, and this constant makes its matrices positive definite.
    pseudo_constant: float
    # C(0), nugget included, which holds wherever u² ≤ `touching`.
    c0: float
    touching: float
    order: int

    def without_nugget(self) -> CovarianceModel:
        return self._replace(touching=-1.0)

    @property
    def curvature_jump(self) -> float:
        """By how much the second derivative of C jumps at the range."""
        _, second, third = self.coefficients
        return self.psill_ratio * abs(2 * second + 6 * third) if self.form == _COMPACT else 0.0

    @property
    def is_compact(self) -> bool:
        return self.form == _COMPACT


def make_covariance_model(
    correlation: Correlation, psill_ratio: float, order: int, scaled: np.ndarray
) -> CovarianceModel:
    """The model for stations at `scaled`, which are in ranges."""
    first, second, third = map(float, correlation.coefficients)
    pseudo_constant = 0.0
    c0 = 1.0
    if correlation.form is Form.POWER:
        pseudo_constant = psill_ratio * _least_pseudo_constant(first, scaled) * 2
        c0 = pseudo_constant + 1 - psill_ratio
    return CovarianceModel(
        form=int(correlation.form),
        coefficients=(first, second, third),
        table=_NO_TABLE if correlation.function is None else _cubic_table(correlation.function),
        psill_ratio=float(psill_ratio),
        pseudo_constant=pseudo_constant,
        c0=c0,
        touching=(_ROUND_OFF * float(np.abs(scaled).max())) ** 2,
        order=order,
    )


def _least_pseudo_constant(exponent: float, scaled: np.ndarray) -> float:
    """Matheron's bound on A for A − hᵅ to be a covariance within a ball."""
    radius = float(np.linalg.norm(np.ptp(scaled, axis=0))) / 2 or 1.0
    dimension = scaled.shape[1]
    factor = math.gamma((dimension + exponent) / 2) * math.gamma(1 - exponent / 2) / math.gamma(dimension / 2)
    return factor * radius**exponent


@lru_cache(maxsize=8)
def _cubic_table(correlation: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """The coefficients of a cubic Hermite piece for each step of ln u."""
    steps = np.arange(-2, int(_LAST_LOG - _FIRST_LOG) * _STEPS_PER_LOG + 3)
    padded = correlation(np.exp(_FIRST_LOG + steps / _STEPS_PER_LOG))
    value = padded[2:-2]
    # Five-point differences are as accurate as the cubics themselves.
    slope = (8 * (padded[3:-1] - padded[1:-3]) - (padded[4:] - padded[:-4])) / 12
    rise = np.diff(value)
    start, end = slope[:-1], slope[1:]
    return np.column_stack([value[:-1], start, 3 * rise - 2 * start - end, start + end - 2 * rise])


@jit(fast=True, inline=True)
def _compact(square: float, a1: float, a2: float, a3: float) -> float:
    u = math.sqrt(square if square < 1 else 1.0)
    value = 1 + u * (a1 + u * (a2 + u * a3))
    return value if value > 0 else 0.0


@jit(fast=True, inline=True)
def _damped(square: float, a1: float, a2: float, a3: float) -> float:
    u = math.sqrt(square)
    return (1 + u * (a1 + u * (a2 + u * a3))) * fast_exp(-u)


@jit(fast=True)
def correlate(model: CovarianceModel, block: np.ndarray, first: int, last: int, width: int) -> None:
    """Turn the u² in `block[first:last, :width]` into covariances, in place.

    Each form has a loop of its own, since one with the choice inside would not vectorise.
    """
    form, (a1, a2, a3), table, psill_ratio, pseudo_constant, c0, touching, order = model
    for i in range(first, last):
        if form == _COMPACT:
            for j in range(width):
                value = psill_ratio * _compact(block[i, j], a1, a2, a3)
                block[i, j] = c0 if block[i, j] <= touching else value
        elif form == _DAMPED:
            for j in range(width):
                value = psill_ratio * _damped(block[i, j], a1, a2, a3)
                block[i, j] = c0 if block[i, j] <= touching else value
        elif form == _GAUSSIAN:
            for j in range(width):
                value = psill_ratio * fast_exp(-block[i, j])
                block[i, j] = c0 if block[i, j] <= touching else value
        elif form == _POWER:
            for j in range(width):
                value = pseudo_constant - psill_ratio * fast_exp(a1 / 2 * fast_log(block[i, j]))
                block[i, j] = c0 if block[i, j] <= touching else value
        else:
            end = len(table) - 1e-9
            for j in range(width):
                place = (fast_log(block[i, j]) / 2 - _FIRST_LOG) * _STEPS_PER_LOG
                place = (place if place < end else end) if place > 0 else 0.0
                row = np.uint32(place)
                t = place - row
                value = table[row, 0] + t * (table[row, 1] + t * (table[row, 2] + t * table[row, 3]))
                block[i, j] = c0 if block[i, j] <= touching else psill_ratio * value
        if order > 1:
            for j in range(width):
                block[i, j] = fast_exp(order * fast_log(block[i, j]))


@jit(fast=True)
def _fill(covariance_model: CovarianceModel, first: np.ndarray, second: np.ndarray, out: np.ndarray) -> None:
    """`first` is (n, axes), and `second` (axes, m)."""
    for i in range(len(first)):
        for j in range(out.shape[1]):
            out[i, j] = 0.0
        for axis in range(len(second)):
            own = first[i, axis]
            for j in range(out.shape[1]):
                out[i, j] += (second[axis, j] - own) ** 2
        correlate(covariance_model, out, i, i + 1, out.shape[1])


def covariances(
    covariance_model: CovarianceModel, first: np.ndarray, second: np.ndarray, out: np.ndarray | None = None
) -> np.ndarray:
    """The (n, m) matrix between two sets of points in ranges."""
    out = np.empty((len(first), len(second))) if out is None else out
    if _fill.preferred:
        _fill(covariance_model, np.ascontiguousarray(first), np.ascontiguousarray(second.T), out)
        return out
    from scipy.spatial.distance import cdist

    for part in chunks(len(first), 1 + _PAIRS_PER_STEP // max(len(second), 1)):
        checkpoint()
        out[part] = covariances_of(covariance_model, cdist(first[part], second, "sqeuclidean"))
    return out


def covariances_of(model: CovarianceModel, squares: np.ndarray) -> np.ndarray:
    """The covariances for an array of u². The plain form of `correlate`."""
    values = _correlations(model, squares)
    values *= model.psill_ratio
    if model.pseudo_constant:
        values += model.pseudo_constant
    values[squares <= model.touching] = model.c0
    return values**model.order if model.order > 1 else values


def _correlations(model: CovarianceModel, squares: np.ndarray) -> np.ndarray:
    a1, a2, a3 = model.coefficients
    if model.form == _COMPACT:
        u = np.sqrt(np.minimum(squares, 1))
        return np.maximum(1 + u * (a1 + u * (a2 + u * a3)), 0)
    if model.form == _DAMPED:
        u = np.sqrt(squares)
        return (1 + u * (a1 + u * (a2 + u * a3))) * np.exp(-u) if a1 or a2 or a3 else np.exp(-u)
    if model.form == _GAUSSIAN:
        return np.exp(-squares)
    if model.form == _POWER:
        return -(squares ** (a1 / 2))
    place = (np.log(np.maximum(squares, 1e-300)) / 2 - _FIRST_LOG) * _STEPS_PER_LOG
    place = np.clip(place, 0, len(model.table) - 1e-9)
    rows = place.astype(np.intp)
    t, cubics = place - rows, model.table.take(rows, axis=0)
    return cubics[..., 0] + t * (cubics[..., 1] + t * (cubics[..., 2] + t * cubics[..., 3]))
