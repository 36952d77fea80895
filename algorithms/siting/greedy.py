"""Each next site is the one that most lowers the region's mean ordinary kriging variance."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from ..base.language import tr
from ..base.monitor import advance, note
from ..numerics.neighbours import Neighbours
from ..variogram.model import Variogram

_MOST_STATIONS = 4000
# Keeps a smooth model without a nugget solvable, as a share of the sill.
_JITTER = 1e-10


class Selection(NamedTuple):
    """Indices of candidates, and the mean variance before the first and after each."""

    chosen: np.ndarray
    variances: np.ndarray


def choose_sites(variogram: Variogram, stations: np.ndarray, candidates: np.ndarray, count: int) -> Selection:
    """The candidates also stand for the region.

    With C the covariance of the kriging errors at them, a reading at j lowers the mean variance by
    meanᵢ Cᵢⱼ² / (Cⱼⱼ + nugget), and takes that rank-one term off C.
    """
    errors = _error_covariance(variogram, _relevant(stations, candidates), candidates)
    noise = variogram.nugget + _JITTER * variogram.sill
    chosen: list[int] = []
    variances = [errors.diagonal().mean()]
    for number in range(count):
        advance(number / count)
        gains = np.einsum("ij,ij->i", errors, errors) / (np.abs(errors.diagonal()) + noise)
        gains[chosen] = -1
        best = int(gains.argmax())
        effect = errors[best] / np.sqrt(abs(errors[best, best]) + noise)
        errors -= np.outer(effect, effect)
        chosen.append(best)
        variances.append(errors.diagonal().mean())
    return Selection(np.array(chosen), np.array(variances) + variogram.nugget)


def _relevant(stations: np.ndarray, candidates: np.ndarray) -> np.ndarray:
    """All the stations, or as many of those nearest the candidates as one system can hold."""
    if len(stations) <= _MOST_STATIONS:
        return stations
    nearest = Neighbours(stations).nearest(candidates, 32).indices.T.ravel()
    first = np.sort(np.unique(nearest, return_index=True)[1])[:_MOST_STATIONS]
    note(tr("The variances come from the {count:,} stations nearest the candidate sites.", count=len(first)))
    return stations[nearest[first]]


def _error_covariance(variogram: Variogram, stations: np.ndarray, candidates: np.ndarray) -> np.ndarray:
    """Of the field without its nugget: C − cᵀK⁻¹c + uuᵀ/(1ᵀK⁻¹1), with u = 1 − cᵀK⁻¹1."""
    count = len(stations)
    points = np.vstack([stations, candidates])
    joint = variogram.with_sill(variogram.psill, 1.0).covariance(points, points)
    known = joint[:count, :count]
    cross = joint[:count, count:]
    known[np.diag_indices(count)] += variogram.nugget + _JITTER * variogram.sill
    factor = cho_factor(known)
    advance(0)
    of_ones = cho_solve(factor, np.ones(count))
    unexplained = 1 - of_ones @ cross
    return (
        joint[count:, count:]
        - cross.T @ cho_solve(factor, cross)
        + np.outer(unexplained, unexplained) / of_ones.sum()
    )
