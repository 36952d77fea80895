"""Covariances over the sill, from squared distances in units of the range."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...numerics.fastmath import fast_exp, fast_log
from ...numerics.jit import jit

SPHERICAL, DECAY, GAUSSIAN, POWER, TABULATED = range(5)
# Matérn's correlation is tabulated against ln u, finely enough for cubics to be good to about 1e-12.
_FIRST_LOG, _LAST_LOG, _STEPS_PER_LOG = -40.0, 6.0, 256
_NO_TABLE = np.zeros((1, 4))
# Places closer than this share of their coordinates differ only by round-off.
_ROUND_OFF = 4e-15


class Law(NamedTuple):
    """C = (share · ρ(u) + lift) ^ order, or `top` ^ order where u² ≤ `touching`."""

    form: int
    smoothness: float
    share: float
    # An unbounded model has ρ = −uᵅ, and this constant makes its matrices positive definite.
    lift: float
    top: float
    touching: float
    order: int
    table: np.ndarray

    def without_nugget(self) -> Law:
        return self._replace(touching=-1.0)


def make_law(model: str, smoothness: float, share: float, order: int, scaled: np.ndarray) -> Law:
    """The law of a model, for stations at `scaled`."""
    smoothness = {"exponential": 0.5, "linear": 1.0}.get(model, float(smoothness))
    form = {"spherical": SPHERICAL, "gaussian": GAUSSIAN, "linear": POWER, "power": POWER}.get(model, DECAY)
    lift, top, table = 0.0, 1.0, _NO_TABLE
    if form == DECAY and smoothness not in (0.5, 1.5, 2.5):
        form, table = TABULATED, _matern_table(smoothness)
    if form == POWER:
        lift = share * _least_lift(smoothness, scaled) * 2
        top = lift + 1 - share
    touching = (_ROUND_OFF * float(np.abs(scaled).max())) ** 2
    return Law(form, smoothness, float(share), lift, top, touching, order, table)


def _least_lift(exponent: float, scaled: np.ndarray) -> float:
    """Matheron's bound on A for A − hᵅ to be a covariance within a ball."""
    radius, dimension = float(np.linalg.norm(np.ptp(scaled, axis=0))) / 2 or 1.0, scaled.shape[1]
    factor = math.gamma((dimension + exponent) / 2) * math.gamma(1 - exponent / 2) / math.gamma(dimension / 2)
    return factor * radius**exponent


@lru_cache(maxsize=8)
def _matern_table(nu: float) -> np.ndarray:
    """Cubic Hermite coefficients of ρ = 2¹⁻ᵛ uᵛ Kᵥ(u) / Γ(ν), one row for each step of ln u."""
    from scipy.special import kv

    u = np.exp(np.linspace(_FIRST_LOG, _LAST_LOG, int(_LAST_LOG - _FIRST_LOG) * _STEPS_PER_LOG + 1))
    front = 2 ** (1 - nu) / math.gamma(nu) * u**nu
    value, slope = front * kv(nu, u), -front * u * kv(nu - 1, u) / _STEPS_PER_LOG
    rise, start, end = np.diff(value), slope[:-1], slope[1:]
    return np.column_stack([value[:-1], start, 3 * rise - 2 * start - end, start + end - 2 * rise])


@jit(fast=True)
def correlate(law: Law, block: np.ndarray, first: int, last: int, width: int) -> None:
    """Turn the u² in `block[first:last, :width]` into covariances, in place."""
    form, smoothness, share, lift, top, touching, order, table = law
    linear, quadratic = 1.0 if smoothness > 1 else 0.0, 1 / 3 if smoothness > 2 else 0.0
    for i in range(first, last):
        if form == SPHERICAL:
            for j in range(width):
                square = block[i, j]
                u = math.sqrt(square if square < 1 else 1.0)
                block[i, j] = top if square <= touching else share * (1 - u) * (1 - u) * (1 + u / 2)
        elif form == DECAY:
            for j in range(width):
                square = block[i, j]
                u = math.sqrt(square)
                value = share * (1 + linear * u + quadratic * square) * fast_exp(-u)
                block[i, j] = top if square <= touching else value
        elif form == GAUSSIAN:
            for j in range(width):
                square = block[i, j]
                value = share * fast_exp(-square)
                block[i, j] = top if square <= touching else value
        elif form == POWER:
            for j in range(width):
                square = block[i, j]
                value = lift - share * fast_exp(smoothness / 2 * fast_log(square))
                block[i, j] = top if square <= touching else value
        else:
            end = len(table) - 1e-9
            for j in range(width):
                square = block[i, j]
                place = (fast_log(square) / 2 - _FIRST_LOG) * _STEPS_PER_LOG
                place = (place if place < end else end) if place > 0 else 0.0
                row = np.uint32(place)
                t = place - row
                value = share * (
                    table[row, 0] + t * (table[row, 1] + t * (table[row, 2] + t * table[row, 3]))
                )
                block[i, j] = top if square <= touching else value
        if order > 1:
            for j in range(width):
                block[i, j] = fast_exp(order * fast_log(block[i, j]))


@jit(fast=True)
def _fill(law: Law, first: np.ndarray, second: np.ndarray, out: np.ndarray) -> None:
    """`first` is (n, axes), and `second` (axes, m)."""
    for i in range(len(first)):
        for j in range(out.shape[1]):
            out[i, j] = 0.0
        for axis in range(len(second)):
            own = first[i, axis]
            for j in range(out.shape[1]):
                out[i, j] += (second[axis, j] - own) ** 2
        correlate(law, out, i, i + 1, out.shape[1])


def covariances(law: Law, first: np.ndarray, second: np.ndarray, out: np.ndarray | None = None) -> np.ndarray:
    """The (n, m) matrix between two sets of embedded points."""
    out = np.empty((len(first), len(second))) if out is None else out
    _fill(law, np.ascontiguousarray(first), np.ascontiguousarray(second.T), out)
    return out
