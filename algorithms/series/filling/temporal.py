"""Gaps filled by a curve through the station's own readings."""

from __future__ import annotations

import numpy as np

from ...base.monitor import advance
from ..record import Guess, Record, nearest_known, shifted, station_power

METHODS = ("linear", "spline", "hermite", "lagrange")
# Two readings on each side of the gap. Wider windows oscillate.
_LAGRANGE_WINDOW = 4


def temporal_fill(record: Record, method: str, ends: str = "natural") -> Guess:
    """The curve between each station's first and last reading. Nothing is extrapolated."""
    stations, steps = record.values.shape
    before, after = nearest_known(record.known)
    inside = ~record.known & (before >= 0) & (after < steps)
    index = np.arange(steps, dtype=np.float64)
    values = np.full((stations, steps), np.nan)
    for station in np.flatnonzero(inside.any(axis=1)):
        advance(station / stations)
        times = index if record.lateness is None else index + record.lateness[station]
        known = record.known[station]
        wanted = inside[station]
        values[station, wanted] = _curve(
            method, ends, times[known], record.values[station, known], times[wanted]
        )
    # The variance of a random walk that is tied down at both ends.
    change = station_power(record.values - shifted(record.values, 1))
    bridge = (index - before) * (after - index) / np.maximum(after - before, 1)
    return Guess(values, np.sqrt(change[:, None] * bridge), np.zeros_like(inside))


def _curve(method: str, ends: str, times: np.ndarray, values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    if method == "linear":
        return np.interp(wanted, times, values)
    if method == "lagrange":
        return _lagrange(times, values, wanted)
    from scipy.interpolate import CubicSpline, PchipInterpolator

    if method == "hermite":
        return PchipInterpolator(times, values)(wanted)
    return CubicSpline(times, values, bc_type="not-a-knot" if ends == "notaknot" else ends)(wanted)


def _lagrange(times: np.ndarray, values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """Σ wⱼfⱼ/(t − tⱼ) ÷ Σ wⱼ/(t − tⱼ) with wⱼ = 1/Π(tⱼ − tₖ), on the window around each time, all at once."""
    size = min(_LAGRANGE_WINDOW, len(times))
    first = np.clip(np.searchsorted(times, wanted) - size // 2, 0, len(times) - size)
    window = first[:, None] + np.arange(size)
    nodes = times[window]
    products = (nodes[:, :, None] - nodes[:, None, :] + np.eye(size)).prod(axis=2)
    terms = 1 / (products * (wanted[:, None] - nodes))
    return (terms * values[window]).sum(axis=1) / terms.sum(axis=1)
