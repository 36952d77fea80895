"""What is learnt from the candidates' leave-one-out estimates, and how it turns theirs into one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...base.samples import Estimate, Samples
from .calibration import Calibration, calibrate
from .weights import weigh


class Trials(NamedTuple):
    """Every candidate's leave-one-out estimates at some stations, as (candidates, stations)."""

    rows: np.ndarray
    points: np.ndarray
    readings: np.ndarray
    # True for a reading that is no fair test of any candidate.
    faults: np.ndarray
    values: np.ndarray
    # NaN for a candidate that has no standard error.
    std_errors: np.ndarray

    def take(self, columns: np.ndarray) -> Trials:
        stations = self.rows[columns], self.points[columns], self.readings[columns], self.faults[columns]
        return Trials(*stations, self.values[:, columns], self.std_errors[:, columns])

    def estimates(self) -> dict[int, Estimate]:
        return {
            number: Estimate(values, None if np.isnan(errors).any() else errors)
            for number, (values, errors) in enumerate(zip(self.values, self.std_errors))
        }


def make_trials(
    samples: Samples, faults: np.ndarray, rows: np.ndarray, estimates: Sequence[Estimate]
) -> Trials:
    errors = [np.full(len(rows), np.nan) if one.std_error is None else one.std_error for one in estimates]
    values = np.array([one.values for one in estimates])
    return Trials(rows, samples.points[rows], samples.values[rows], faults[rows], values, np.array(errors))


class Mix(NamedTuple):
    """All that is learnt from the trials."""

    weights: np.ndarray
    floor: float
    calibration: Calibration = Calibration()

    @property
    def members(self) -> list[int]:
        """The first candidate always has a standard error, which it lends to those that have none."""
        return sorted({0, *np.flatnonzero(self.weights).tolist()})

    def combine(self, points: np.ndarray, estimates: dict[int, Estimate], std_error: bool = True) -> Estimate:
        weighted = [(weight, estimates[number]) for number, weight in enumerate(self.weights) if weight]
        values = np.maximum(sum(weight * estimate.values for weight, estimate in weighted), self.floor)
        if not std_error:
            return Estimate(values)
        variance = np.zeros(values.shape)
        for weight, estimate in weighted:
            own: Any = estimates[0].std_error if estimate.std_error is None else estimate.std_error
            variance += weight * (own**2 + (estimate.values - values) ** 2)
        return Estimate(values, self.calibration.std_error(points, Estimate(values, np.sqrt(variance))))


def learn_mix(trials: Trials, priors: np.ndarray, floor: float) -> Mix:
    """Faults have no say: one would dwarf all else, and reward whichever candidate strayed its way."""
    faulty = trials.faults.sum() / max(len(trials.faults), 1)
    trials = trials.take(~trials.faults)
    variances = np.where(np.isnan(trials.std_errors), trials.std_errors[0], trials.std_errors) ** 2
    mix = Mix(weigh(np.maximum(trials.values, floor) - trials.readings, priors, variances), floor)
    blended = mix.combine(trials.points, trials.estimates())
    return mix._replace(calibration=calibrate(trials.points, trials.readings, blended, faulty))
