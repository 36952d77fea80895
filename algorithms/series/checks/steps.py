"""Lasting steps in a station's record, as after a move or a new sensor.

Alexandersson's standard normal homogeneity test (SNHT), on the station's differences from its neighbours.
The differences are first freed of their memory, since a spell of weather would pass for a step.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.linalg import solve_toeplitz
from scipy.signal import lfilter

from ...base.monitor import checkpoint
from ..normals import normals
from ..record import TINY, Record, mean_known
from ..vicinity import nearest_stations

_CANDIDATES, _REFERENCES = 16, 7
# With one reference there is no telling which of the two has stepped.
_FEWEST_REFERENCES = 2
# On each side of a step: so many readings, and this share of the station's.
_FEWEST_READINGS, _LEAST_SHARE = 10, 0.05
# The textbook's limit, about 10, is for independent years at one station. A network has many chances.
_SNHT_LIMIT, CERTAIN_SNHT = 40.0, 65.0
# Seasons and spells of weather look like steps too, so one must stand out among those of the others.
_STANDS_OUT = 1.8
# The most steps back that the noise is taken to remember.
_MEMORY = 10


class Step(NamedTuple):
    station: int
    # The first step of the record at the new level.
    start: int
    # The rise, in the readings' unit.
    size: float
    snht: float


class _Reference(NamedTuple):
    stations: np.ndarray
    weights: np.ndarray


def find_steps(record: Record, sensitivity: float = 1.0) -> list[Step]:
    """Each station's largest step, if it is clear, the clearest first. Rain is too patchy to show one."""
    if record.intermittent or record.cumulative or record.values.shape[1] < 2 * _FEWEST_READINGS:
        return []
    anomalies = record.values - normals(record)
    neighbours = nearest_stations(record)
    best: dict[int, Step] = {}
    references: dict[int, _Reference] = {}
    for station in range(len(anomalies)):
        checkpoint()
        references[station] = _reference(anomalies, station, neighbours[station][:_CANDIDATES])
        if step := _largest_step(anomalies, station, references[station]):
            best[station] = step
    found: list[Step] = []
    while best:
        step = max(best.values(), key=lambda each: each.snht)
        if step.snht < _SNHT_LIMIT / sensitivity:
            break
        del best[step.station]
        # With the step taken out, it can't be blamed on the stations that are compared with this one.
        mended = anomalies.copy()
        mended[step.station, step.start :] -= step.size
        again = {
            each: _largest_step(mended, each, references[each])
            for each in best
            if step.station in references[each].stations
        }
        others = {each: other for each, other in {**best, **again}.items() if other}
        usual = [abs(others[each].size) for each in neighbours[step.station][:_CANDIDATES] if each in others]
        if abs(step.size) * sensitivity > max(_STANDS_OUT * np.median(usual or 0), 2 * record.resolution):
            found.append(step)
            anomalies, best = mended, others
    return found


def _reference(anomalies: np.ndarray, station: int, others: np.ndarray) -> _Reference:
    """Weights for the neighbours whose changes best explain the station's. A step hardly shows in changes."""
    changes = np.diff(anomalies[station] - anomalies[others], axis=1)
    unlike = mean_known(changes**2, axis=1, empty=np.inf)
    order = np.argsort(unlike, kind="stable")[: min(_REFERENCES, np.isfinite(unlike).sum())]
    weights = 1 / (unlike[order] + TINY)
    return _Reference(others[order], weights / weights.sum())


def _largest_step(anomalies: np.ndarray, station: int, reference: _Reference) -> Step | None:
    differences = anomalies[station] - anomalies[reference.stations]
    known = np.isfinite(differences)
    steps = np.flatnonzero(known.sum(axis=0) >= _FEWEST_REFERENCES)
    margin = max(_FEWEST_READINGS, int(_LEAST_SHARE * len(steps)))
    if len(steps) < 2 * margin:
        return None
    series = reference.weights @ np.nan_to_num(differences[:, steps]) / (reference.weights @ known[:, steps])
    series = np.clip(series, *np.quantile(series, [0.02, 0.98]))
    # Weather has memory, and a step looks like more of it. So each is estimated with the other taken out.
    split, size, snht = _best_split(series, series, margin, order=0)
    for _ in range(2):
        rest = series - size * (np.arange(len(series)) >= split)
        split, size, snht = _best_split(series, rest, margin, min(len(series) // 20, _MEMORY))
    return Step(station, int(steps[split]), size, snht)


def _best_split(series: np.ndarray, noise: np.ndarray, margin: int, order: int) -> tuple[int, float, float]:
    """The place, size and statistic of the likeliest step, amid autoregressive noise like `noise`."""
    count, noise = len(series), noise - noise.mean()
    covariance = np.array([noise[lag:] @ noise[: count - lag] for lag in range(order + 1)]) / count
    covariance[0] += TINY
    terms = np.append(1, -solve_toeplitz(covariance[:-1], covariance[1:]) if order else [])
    white = lfilter(terms, 1, series - series.mean())
    # What the same filter makes of a constant, and so of a step from its start on.
    response = lfilter(terms, 1, np.ones(count))

    def with_each_step(values: np.ndarray) -> np.ndarray:
        return lfilter(terms, 1, np.cumsum(values[::-1]))[::-1][margin : count - margin + 1]

    shared, power = with_each_step(response), np.cumsum(response**2)[::-1]
    products = with_each_step(white) - shared * (white @ response) / power[0]
    norms = power[margin : count - margin + 1] - shared**2 / power[0]
    best = int(np.argmax(products**2 / norms))
    size = products[best] / norms[best]
    return margin + best, float(size), float(size * products[best] / (terms @ covariance))
