"""What is learnt from the candidates' held-out estimates, and how it turns theirs into one."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...base.errors import present
from ...base.samples import Estimate, Samples, Sites
from ..matched import MatchedTrials
from ..roster import Places
from .calibration import Calibration, calibrate, weighted_factor
from .candidates import Candidate
from .gaps import Gaps
from .weights import weigh

_MOST_MEMBERS, _MOST_BESIDE_GAPS, _MOST_IN_GAPS = 5, 3, 3
_FEWEST_IN_GAPS = 10


class HeldOutPredictions(NamedTuple):
    """Every candidate's estimates of stations that were left out. The last axis is the trials."""

    rows: np.ndarray
    points: np.ndarray
    readings: np.ndarray
    # True for a reading that is no fair test of any candidate.
    faults: np.ndarray
    # True where the station was left out with all those around it.
    in_hole: np.ndarray
    # How far into a gap that put it, and the share of the map that it stands for.
    in_gap: np.ndarray
    of_map: np.ndarray
    values: np.ndarray
    # NaN for a candidate that has no standard error.
    std_errors: np.ndarray

    def take(self, columns: np.ndarray) -> HeldOutPredictions:
        *stations, values, std_errors = self
        taken: list = [part[columns] for part in stations]
        return HeldOutPredictions(*[*taken, values[:, columns], std_errors[:, columns]])

    @property
    def places(self) -> Places:
        return Places(Sites(self.points))

    def estimates(self) -> dict[int, Estimate]:
        return {
            number: Estimate(values, None if np.isnan(errors).any() else errors)
            for number, (values, errors) in enumerate(zip(self.values, self.std_errors))
        }


def held_out_predictions(
    samples: Samples,
    faults: np.ndarray,
    trials: MatchedTrials,
    gaps: Gaps | None,
    estimates: Sequence[Estimate],
) -> HeldOutPredictions:
    rows = trials.rows
    errors = [np.full(len(rows), np.nan) if one.std_error is None else one.std_error for one in estimates]
    in_hole, (in_gap, of_map) = np.zeros(len(rows), bool), np.zeros((2, len(rows)))
    if gaps is not None:
        in_hole[len(trials.singles) :] = True
        in_gap = np.where(in_hole, gaps.share(trials.distances), gaps.share_if_left_out(trials.distances))
    if in_hole.any():
        of_map = trials.weights(np.isfinite(estimates[0].values))
    return HeldOutPredictions(
        rows=rows,
        points=samples.points[rows],
        readings=samples.values[rows],
        faults=faults[rows],
        in_hole=in_hole,
        in_gap=in_gap,
        of_map=of_map,
        values=np.array([one.values for one in estimates]),
        std_errors=np.array(errors),
    )


class Ensemble(NamedTuple):
    """All that is learnt from the trials."""

    weights: np.ndarray
    floor: float
    calibration: Calibration = Calibration()
    # The weights in the gaps of an uneven network, and factors on the variances there: each candidate's own,
    # and then the blend's.
    gap_weights: np.ndarray | None = None
    own_gap_factors: np.ndarray | None = None
    gap_factor: float = 1.0

    @property
    def weighted(self) -> list[int]:
        anywhere = self.weights if self.gap_weights is None else self.weights + self.gap_weights
        return np.flatnonzero(anywhere).tolist()

    @property
    def members(self) -> list[int]:
        """The first candidate always has a standard error, which it lends to those that have none."""
        return sorted({0, *self.weighted})

    def combine(
        self, places: Places, estimates: Mapping[int, Estimate], in_gap: Any = 0.0, std_error: bool = True
    ) -> Estimate:
        """`in_gap` is how far into a gap each place is."""
        weights = {number: self._weight(number, in_gap) for number in self.weighted}
        values = np.maximum(sum(weight * estimates[n].values for n, weight in weights.items()), self.floor)
        if not std_error:
            return Estimate(values)
        variance = np.zeros(values.shape)
        for number, weight in weights.items():
            lender = 0 if estimates[number].std_error is None else number
            own = present(estimates[lender].std_error) ** 2
            if self.own_gap_factors is not None:
                own = own * _power(self.own_gap_factors[lender], in_gap)
            variance += weight * (own + (estimates[number].values - values) ** 2)
        if self.gap_factor != 1:
            variance *= _power(self.gap_factor, in_gap)
        return Estimate(values, self.calibration.std_error(places, Estimate(values, np.sqrt(variance))))

    def _weight(self, number: int, in_gap: Any) -> Any:
        own = float(self.weights[number])
        return own if self.gap_weights is None else own + in_gap * float(self.gap_weights[number] - own)


def _power(base: float, exponents: Any) -> Any:
    """Several times quicker than `**`."""
    return np.exp(math.log(base) * exponents)


def learn_ensemble(trials: HeldOutPredictions, candidates: Sequence[Candidate], floor: float) -> Ensemble:
    """Faults have no say: one would dwarf all else, and reward whichever candidate strayed its way."""
    priors = np.array([candidate.prior for candidate in candidates])
    of_series = np.array([(candidate.gap_weight, candidate.gap_factor) for candidate in candidates]).T
    faulty = trials.faults.sum() / max(len(trials.faults), 1)
    singly = trials.take(~trials.faults & ~trials.in_hole)
    in_gaps = trials.take(~trials.faults & (trials.in_gap * trials.of_map > 0))
    has_gaps = len(in_gaps.rows) >= _FEWEST_IN_GAPS and in_gaps.in_hole.any()
    variances = np.where(np.isnan(singly.std_errors), singly.std_errors[0], singly.std_errors) ** 2
    most = _MOST_BESIDE_GAPS if has_gaps else _MOST_MEMBERS
    ensemble = Ensemble(weigh(_errors(singly, floor), priors, variances, most), floor)
    if has_gaps:
        own = zip(_errors(in_gaps, floor), in_gaps.std_errors)
        ensemble = ensemble._replace(
            gap_weights=_gap_weights(in_gaps, ensemble, candidates, has_faults=faulty > 0),
            own_gap_factors=np.array([_factor(in_gaps, errors, std_errors) for errors, std_errors in own]),
        )
    elif of_series[0].any():
        ensemble = ensemble._replace(
            gap_weights=of_series[0] / of_series[0].sum(), own_gap_factors=of_series[1]
        )
    blended = ensemble.combine(singly.places, singly.estimates(), singly.in_gap)
    ensemble = ensemble._replace(calibration=calibrate(singly.points, singly.readings, blended, faulty))
    return ensemble._replace(gap_factor=_gap_factor(in_gaps, ensemble)) if has_gaps else ensemble


def _errors(trials: HeldOutPredictions, floor: float) -> np.ndarray:
    return np.maximum(trials.values, floor) - trials.readings


def _gap_weights(
    trials: HeldOutPredictions, near: Ensemble, candidates: Sequence[Candidate], has_faults: bool
) -> np.ndarray:
    """Screening flattens a lone station's true reading over its whole gap, so only a fault is worth that."""
    errors = _errors(trials, near.floor)
    errors = (trials.in_gap * errors + (1 - trials.in_gap) * (near.weights @ errors)) * np.sqrt(trials.of_map)
    eligible = np.array([has_faults or each.outlier_model is None for each in candidates])
    priors, weights = np.array([each.gap_prior for each in candidates]), np.zeros(len(candidates))
    weights[eligible] = weigh(errors[eligible], priors[eligible], most=_MOST_IN_GAPS)
    return weights


def _gap_factor(trials: HeldOutPredictions, ensemble: Ensemble) -> float:
    blended = ensemble.combine(trials.places, trials.estimates(), trials.in_gap)
    return _factor(trials, blended.values - trials.readings, present(blended.std_error))


def _factor(trials: HeldOutPredictions, errors: np.ndarray, std_errors: np.ndarray) -> float:
    known = std_errors > 0
    return weighted_factor(
        (errors[known] / std_errors[known]) ** 2, (trials.of_map * trials.in_gap**2)[known]
    )
