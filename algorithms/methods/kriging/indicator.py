"""Indicator and probability kriging: the chance of exceeding a threshold, with no assumed distribution."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import eigh

from ...base.samples import Estimate, Samples
from ...catalog.specs import VariogramSpec, pick
from ...variogram.fitting import fit_variogram
from ...variogram.likelihood import Likelihood
from ..surface import Summary, Surface
from .anamorphosis import Anamorphosis, make_anamorphosis
from .fitting import KrigingRequest, fit_kriging
from .nonlinear import Coding, exceeds, nonlinear_kriging, weighted_sum
from .regularisation import regularised_kriging
from .surface import KrigingSurface

# Keeps the two variables from standing in for each other at either scale.
_MOST_CORRELATION = 0.95


@dataclass(frozen=True, eq=False)
class _Indicator(Coding):
    threshold: float

    def encode(self, samples: Samples) -> list[Samples]:
        return [samples.recoded(exceeds(samples.values, self.threshold))]

    def decode(
        self, factors: Sequence[Estimate], covariates: np.ndarray | None, dispersion: float
    ) -> Estimate:
        return Estimate(np.clip(factors[0].values, 0, 1), factors[0].std_error)


@dataclass(frozen=True, eq=False)
class _IndicatorAndRank(Coding):
    """The factors are (indicator, rank) · `mixing`, and are uncorrelated at every distance."""

    threshold: float
    anamorphosis: Anamorphosis
    mixing: np.ndarray

    def encode(self, samples: Samples) -> list[Samples]:
        both = [exceeds(samples.values, self.threshold), self.anamorphosis.rank(samples.values)]
        return [samples.recoded(factor) for factor in self.mixing.T @ both]

    def decode(
        self, factors: Sequence[Estimate], covariates: np.ndarray | None, dispersion: float
    ) -> Estimate:
        values, variance = weighted_sum(factors, list(np.linalg.inv(self.mixing)[:, 0]))
        return Estimate(np.clip(values, 0, 1), None if variance is None else np.sqrt(variance))

    def adapted(self, samples: Samples) -> Coding:
        # On a date with nothing on one side of the threshold, ranks would invent a chance of it.
        if not np.ptp(exceeds(samples.values, self.threshold)):
            return replace(self, anamorphosis=make_anamorphosis(samples.values[:1]))
        return replace(self, anamorphosis=make_anamorphosis(samples.values))


def fit_indicator(
    samples: Samples,
    *,
    threshold: float,
    variogram: VariogramSpec = VariogramSpec(),
    neighbours: int | None = None,
    block_size: float | None = None,
    filter_nugget: bool = False,
) -> Surface:
    request = KrigingRequest(variogram, neighbours, block_size, filter_nugget)
    coding = _Indicator(threshold)
    indicator = fit_kriging(coding.encode(samples)[0], request)
    return nonlinear_kriging(samples, coding, [indicator], indicator.summary)


def fit_probability(
    samples: Samples,
    *,
    threshold: float,
    variogram: VariogramSpec = VariogramSpec(),
    neighbours: int | None = None,
    block_size: float | None = None,
    filter_nugget: bool = False,
) -> Surface:
    """Ordinary cokriging under a nugget and one structure, which equals kriging two factors apart."""
    request = KrigingRequest(variogram, neighbours, block_size, filter_nugget, costly=True)
    alone = _Indicator(threshold)
    indicator = fit_kriging(alone.encode(samples)[0], request)
    anamorphosis = make_anamorphosis(samples.values)
    nugget, structure = coregionalisation(indicator, anamorphosis.rank(samples.values))
    total = nugget + structure
    if not np.ptp(indicator.samples.values) or not total.diagonal().all():
        return nonlinear_kriging(samples, alone, [indicator], indicator.summary)
    shares, mixing = eigh(structure, total)
    coding = _IndicatorAndRank(alone.threshold, anamorphosis, mixing)
    factors = [
        regularised_kriging(coded, indicator.variogram.with_sill(1.0, float(psill_ratio)), indicator.setup)
        for coded, psill_ratio in zip(coding.encode(samples), np.clip(shares, 0, 1))
    ]
    # Another date fits these factors' sills afresh.
    factors = [replace(factor, summary=Summary(tuned=indicator.summary.tuned)) for factor in factors]
    details = {"coregionalisation": {"nugget": nugget.tolist(), "psill": structure.tolist()}}
    return nonlinear_kriging(samples, coding, factors, indicator.summary.adding(details))


def coregionalisation(indicator: KrigingSurface, ranks: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """2 × 2 nuggets and partial sills of the indicator and the ranks, at the shape of the indicator's model.

    The cross terms come from the variogram of their sum: γ(a + b) = γ(a) + γ(b) + 2 γ(a, b).
    """
    samples, own = indicator.samples, indicator.variogram
    shape = replace(pick(VariogramSpec, own.parameters), nugget=None, psill=None)
    of_ranks, of_sum, fitted = (
        fit_variogram(Likelihood(samples.recoded(values), indicator.drift), shape).variogram
        for values in (ranks, samples.values + ranks, samples.values)
    )

    def matrix(part: str) -> np.ndarray:
        given, first, second, both = (getattr(each, part) for each in (own, fitted, of_ranks, of_sum))
        correlation = (both - first - second) / (2 * math.sqrt(first * second)) if first * second else 0.0
        cross = np.clip(correlation, -_MOST_CORRELATION, _MOST_CORRELATION) * math.sqrt(given * second)
        return np.array([[given, cross], [cross, second]])

    return matrix("nugget"), matrix("psill")
