"""Each station's normal: its level, and its daily and yearly cycles."""

from __future__ import annotations

import numpy as np

from ..base.monitor import checkpoint
from .record import Record, mean_known

DAY = 86_400.0
YEAR = 365.2425 * DAY
_HARMONICS = 3
_SWEEPS = 4
# The ridge penalty on a cycle weighs as much as the readings of this share of its period.
_RIDGE_SHARE = 1 / 12


def periods(record: Record) -> list[float]:
    """The lengths, in steps, of the day and the year, where the record resolves and repeats them."""
    if record.step_seconds <= 0:
        return []
    lengths = (DAY / record.step_seconds, YEAR / record.step_seconds)
    return [length for length in lengths if 1.99 <= length <= record.values.shape[1] / 1.5]


def normals(record: Record) -> np.ndarray:
    """(stations, steps) of what is usual for the station, the hour and the season.

    value = station's own part + weather that all share, fitted in turn. So a station that worked only
    through one hot summer doesn't get a hot normal.
    """
    basis, penalty = _cycles(record)
    known = record.known
    whole = _gram(basis)
    grams = [whole - _gram(basis[~row]) if row.mean() > 0.5 else _gram(basis[row]) for row in known]
    inverses = np.linalg.inv(np.array(grams) + np.diag(penalty))
    own = np.broadcast_to(mean_known(record.values, axis=1)[:, None], known.shape)
    for _ in range(_SWEEPS):
        checkpoint()
        shared = mean_known(record.values - own, axis=0)
        moments = np.where(known, record.values - shared, 0.0) @ basis
        own = np.einsum("sij,sj->si", inverses, moments) @ basis.T
    reported = basis[known.any(axis=0)]
    gram = _gram(reported) + np.diag(penalty / 100)
    return own + basis @ np.linalg.solve(gram, reported.T @ shared[known.any(axis=0)])


def _gram(terms: np.ndarray) -> np.ndarray:
    return terms.T @ terms


def _cycles(record: Record) -> tuple[np.ndarray, np.ndarray]:
    """(steps, terms) of a constant and harmonics, and the ridge penalty of each term."""
    steps = np.arange(record.values.shape[1])
    terms = [np.ones(len(steps))]
    penalty = [1e-12]
    leading = []
    for period in periods(record):
        orders = range(1, min(_HARMONICS, int(period / 1.99)) + 1)
        waves = [wave(2 * np.pi * order * steps / period) for order in orders for wave in (np.cos, np.sin)]
        terms += waves
        penalty += [max(1.0, period * _RIDGE_SHARE) * (1 + index // 2) ** 2 for index in range(len(waves))]
        leading.append(waves[:2])
    if len(leading) == 2:
        # The daily cycle is stronger in summer.
        terms += [daily * yearly for daily in leading[0] for yearly in leading[1]]
        penalty += [penalty[-1] / _HARMONICS**2] * 4
    return np.column_stack(terms), np.array(penalty)
