"""Rain: the chance that a place is wet, and the amount where it is likely to be.

An interpolated amount is a mean over what might have fallen, so it drizzles nearly everywhere. Here it is
set to 0 where rain is unlikely, and raised a little where rain is in doubt, so that the total stays.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from ...base.errors import InputError
from ...base.language import tr
from ...base.samples import Estimate, Samples
from ...numerics.neighbours import Neighbours, sample_rows
from ...variogram.model import Variogram
from ..kriging.surface import KrigingSetup, krige
from ..surface import Surface, Traits
from ..wrappers.wrapper import Fitter
from .paired import Paired
from .shares import fit_by_shares

# The constants were tuned on daily gauges in Catalonia and Chile, and an hour of gauges and radar.
# The log odds of rain are linear in 1, the kriged share of wet gauges less a half, and the log of the amount.
# A date's own gauges move the coefficients from these, as far as the precisions let them.
_USUAL, _USUAL_WITH_BACKGROUND = np.array([-1.1, 3.9, 0.75]), np.array([-0.8, 2.5, 1.8])
_PRECISIONS = np.array([3.0, 1.0, 3.0])
# A place is wet from this chance, which makes wet places as frequent as wet gauges. Over the next step of
# chance the amount rises from the threshold, so that rain has no cliff at its edge.
_WET_CHANCE, _EDGE = 0.36, 0.1
# The blend's weights heed large errors less, and so its total falls short by about this factor.
_SHORTFALL = 1.03
# The range of wetness, in distances between gauges.
_SPACINGS = 24
_MOST_GLOBAL, _MOST_TRIED, _FOLDS = 400, 2000, 5
# Keeps a reading or a cell of just the threshold wet, in single precision too.
_ROUNDING = 1e-6


class _Trials(NamedTuple):
    """Gauges that were each left out, and what the two surfaces made of them."""

    rows: np.ndarray
    amounts: Estimate
    wetness: np.ndarray


@dataclass(frozen=True, eq=False)
class Rain(Paired):
    """`main` is the mean amount, and `other` kriges 1 for a wet gauge and 0 for a dry one."""

    threshold: float
    trials: _Trials
    coefficients: np.ndarray

    def rebuild(self, samples: Samples, fit_main: Fitter, fit_other: Fitter) -> Surface:
        return _rain(samples, fit_main, fit_other, self.threshold)

    def completed(self, samples: Samples) -> Surface:
        """Only a gauge can tell wet from dry."""
        main = self.main.completed(samples)
        summary = replace(self.summary, ignored=main.summary.ignored)
        return replace(self, samples=samples, summary=summary, main=main)

    def joined(self, main: Estimate, other: np.ndarray) -> Estimate:
        return self._with_chance(main, expit(self._terms(main.values, other) @ self.coefficients))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """With odds that were learnt without each gauge's fold."""
        tried = len(self.trials.rows) == len(self.samples)
        amounts = self.trials.amounts.map(lambda part: part[rows]) if tried else self.main.leave_one_out(rows)
        wetness = self.trials.wetness[rows] if tried else self.other.leave_one_out(rows).values
        of_folds = np.array([self.learnt(self.trials.rows % _FOLDS != fold) for fold in range(_FOLDS)])
        odds = (self._terms(amounts.values, wetness) * of_folds[rows % _FOLDS]).sum(axis=1)
        return self._with_chance(amounts, expit(odds))

    @property
    def traits(self) -> Traits:
        return replace(super().traits, companion="probability")

    @property
    def observed_companion(self) -> np.ndarray:
        return self.other.samples.values

    def learnt(self, kept: np.ndarray) -> np.ndarray:
        """The coefficients of a logistic regression on these of the trials, by Newton's method."""
        terms = self._terms(self.trials.amounts.values, self.trials.wetness)
        kept = kept & np.isfinite(terms).all(axis=1)
        terms, wet = terms[kept], self.observed_companion[self.trials.rows[kept]]
        has_background = self.summary.parameters.get("BACKGROUND_MODE", "none") != "none"
        coefficients = usual = _USUAL_WITH_BACKGROUND if has_background else _USUAL
        for _ in range(20):
            chance = expit(terms @ coefficients)
            curvature = (terms.T * chance * (1 - chance)) @ terms + np.diag(_PRECISIONS)
            step = np.linalg.solve(curvature, (wet - chance) @ terms - _PRECISIONS * (coefficients - usual))
            coefficients = coefficients + step / max(np.abs(step).max(), 1.0)
            if np.abs(step).max() < 1e-4:
                break
        # More rain, or more wet gauges nearby, never makes a place drier.
        return np.append(coefficients[0], np.maximum(coefficients[1:], 0))

    def _terms(self, amounts: np.ndarray, wetness: np.ndarray) -> np.ndarray:
        level = np.log((np.maximum(amounts, 0) / self.threshold + 1) / 2)
        return np.stack([np.ones(level.shape), np.clip(wetness, 0, 1) - 0.5, level], axis=-1)

    def _with_chance(self, amounts: Estimate, chance: np.ndarray) -> Estimate:
        mean = np.maximum(amounts.values, 0)
        inside = np.clip((chance - _WET_CHANCE) / _EDGE, 0, 1)
        raised = mean * _SHORTFALL / np.sqrt(np.maximum(chance, _WET_CHANCE))
        # Raising must not make a new record.
        raised = np.minimum(raised, np.maximum(mean, self.samples.values.max()))
        wet = np.maximum(inside * raised, self.threshold * (1 + _ROUNDING / 10))
        values = np.where(chance < _WET_CHANCE, 0.0, wet)
        error = None if amounts.std_error is None else np.hypot(amounts.std_error, values - mean)
        return Estimate(values, error, companion=chance)


def fit(samples: Samples, fit_inner: Fitter, *, wet_threshold: float = 0.1) -> Surface:
    """The gauges' own layer, if they have one, is the logarithm of each one's long-run share."""
    if samples.layers.own is not None:
        fit_inner = partial(fit_by_shares, fit_amounts=fit_inner)
    return _rain(samples, fit_inner, _kriged_wetness, wet_threshold)


def _rain(samples: Samples, fit_amounts: Fitter, fit_wetness: Fitter, threshold: float) -> Rain:
    if samples.values.min() < 0:
        raise InputError(tr("Precipitation can't be negative. List any codes in MISSING_VALUES."))
    amounts = fit_amounts(replace(samples, variable=replace(samples.variable, has_lone_peaks=True)))
    wet = (samples.values >= threshold * (1 - _ROUNDING)).astype(float)
    wetness = fit_wetness(Samples(samples.points, wet, geometry=samples.geometry))
    rows = sample_rows(len(samples), _MOST_TRIED)
    trials = _Trials(rows, amounts.leave_one_out(rows), wetness.leave_one_out(rows).values)
    summary = amounts.summary.adding({"never_negative": True})
    summary = replace(summary, parameters={**summary.parameters, "WET_THRESHOLD": threshold})
    rain = Rain(samples, summary, amounts, wetness, threshold, trials, _USUAL)
    return replace(rain, coefficients=rain.learnt(np.ones(len(rows), bool)))


def _kriged_wetness(samples: Samples) -> Surface:
    """With a stock variogram, since on most dates one kind of gauge is too rare to fit one."""
    spacings = Neighbours(samples.points).others(sample_rows(len(samples), _MOST_TRIED), 1).distances
    variogram = Variogram("exponential", 0.02, 1.0, _SPACINGS * float(spacings.mean()))
    return krige(samples, variogram, KrigingSetup(neighbours=0 if len(samples) <= _MOST_GLOBAL else None))
