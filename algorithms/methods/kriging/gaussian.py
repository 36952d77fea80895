"""Multi-Gaussian and disjunctive kriging, which both take the normal scores to be a Gaussian field."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
from scipy.special import ndtr

from ...base.errors import present
from ...base.language import tr
from ...base.monitor import Doubt, checkpoint
from ...base.samples import Estimate, Samples
from ...catalog.specs import VariogramSpec
from ...variogram.drift import least_squares, make_drift
from ...variogram.given import gives_sill
from ..surface import Surface
from .anamorphosis import Anamorphosis, make_anamorphosis, normal_density, threshold_score
from .declustering import declustering_weights
from .fitting import KrigingRequest, fit_kriging
from .linear import is_far_too_high
from .nonlinear import Coding, NonlinearKriging, nonlinear_kriging, weighted_sum
from .surface import krige

FACTORS = 12
# Even steps suit an integrand with corners better than Gauss–Hermite points do.
_NODES, _FINE_NODES = np.linspace(-4.2, 4.2, 29), np.linspace(-9, 9, 1801)
# The means of the score, given the covariates, for which Hermite coefficients are tabulated.
_MEANS = np.linspace(-5, 5, 201)
_LEAST_RESIDUAL = 0.05
# Given sills that pass for that of normal scores.
_NEAR_ONE = (0.7, 1.4)


@dataclass(frozen=True, eq=False)
class NormalScores(Coding):
    """Given the stations, a score is normal about its estimate, with the kriging variance."""

    anamorphosis: Anamorphosis
    # The threshold as a score.
    cut: float
    # Whether stations that crowd together count for less in the histogram.
    declustered: bool = False

    def encode(self, samples: Samples) -> list[Samples]:
        return [samples.recoded(self.anamorphosis.score(samples.values))]

    def decode(
        self, factors: Sequence[Estimate], covariates: np.ndarray | None, dispersion: float
    ) -> Estimate:
        mean, error = factors[0].values, present(factors[0].std_error)
        spread = np.maximum(np.sqrt(error**2 + dispersion), 1e-12)
        if self.threshold is None:
            values, variance = self._moments(mean, spread)
        else:
            values = ndtr((mean - self.cut) / spread)
            variance = values * (1 - values)
        # What varies within a block, or is filtered, averages out of the error.
        return Estimate(values, np.sqrt(variance) * (error / spread))

    def adapted(self, samples: Samples) -> Coding:
        return normal_scores(samples, self.threshold, self.declustered)

    @property
    def needs_errors(self) -> bool:
        return True

    def _moments(self, mean: np.ndarray, spread: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        median, (first, second) = self.anamorphosis.value(mean), np.zeros((2, *mean.shape))
        for node, weight in zip(_NODES, _weights(_NODES)):
            checkpoint()
            departure = self.anamorphosis.value(mean + node * spread) - median
            first += weight * departure
            second += weight * departure**2
        return median + first, np.maximum(second - first**2, 0.0)


@dataclass(frozen=True, eq=False)
class _Hermite(Coding):
    """The score is m + s · R, where m follows the covariates, and what is mapped is Σ cₚ(m) Hₚ(R)."""

    scores: NormalScores
    intercept: float
    slopes: np.ndarray
    residual: float
    # For each of `_MEANS`: c₀ to c₁₂, and last the variance that they leave out.
    table: np.ndarray

    def encode(self, samples: Samples) -> list[Samples]:
        scores = self.scores.anamorphosis.score(samples.values)
        standard = (scores - self._mean(samples.layers.covariates)) / self.residual
        return [
            samples.without_covariates().recoded(factor)
            for factor in islice(hermite(standard), 1, FACTORS + 1)
        ]

    def decode(
        self, factors: Sequence[Estimate], covariates: np.ndarray | None, dispersion: float
    ) -> Estimate:
        mean = self._mean(covariates)
        constant, *weights, left_out = (np.interp(mean, _MEANS, column) for column in self.table.T)
        values, variance = weighted_sum(factors, weights)
        bounds = self.scores.anamorphosis.values[[0, -1]] if self.threshold is None else (0, 1)
        error = None if variance is None else np.sqrt(variance + (0.0 if dispersion else left_out))
        return Estimate(np.clip(constant + values, *bounds), error)

    def adapted(self, samples: Samples) -> Coding:
        return _hermite_coding(samples, self.threshold)

    def _mean(self, covariates: np.ndarray | None) -> np.ndarray | float:
        return 0.0 if covariates is None else self.intercept + covariates @ self.slopes


def fit_multigaussian(
    samples: Samples,
    *,
    threshold: float | None = None,
    variogram: VariogramSpec = VariogramSpec(),
    neighbours: int | None = None,
    block_size: float | None = None,
    filter_nugget: bool = False,
) -> Surface:
    """Simple kriging of the scores about 0; with covariates, kriging with those as external drift."""
    request = KrigingRequest(variogram, neighbours, block_size, filter_nugget, costly=True)
    return krige_scores(samples, normal_scores(samples, threshold), request)


def krige_scores(samples: Samples, coding: NormalScores, request: KrigingRequest) -> NonlinearKriging:
    mean, sill = (0.0, 1.0) if samples.layers.covariates is None else (None, None)
    scores = fit_kriging(coding.encode(samples)[0], request, mean=mean, sill=sill)
    summary, found = scores.summary, scores.variogram.sill
    # Beside covariates the sill is free, since they explain a part of the scores' variance.
    is_off = is_far_too_high(scores) if sill is None else not _NEAR_ONE[0] <= found <= _NEAR_ONE[1]
    if gives_sill(request.variogram) and is_off:
        warning = Doubt(
            "sill_mismatch",
            tr(
                "NUGGET and PSILL add up to {sill:.3g}, but they describe normal scores, whose variance is "
                "1. That biases the map. Scale them to add up to 1, or leave them empty.",
                sill=found,
            ),
        )
        summary = summary.adding(warnings=[warning])
    return nonlinear_kriging(samples, coding, [scores], summary)


def fit_disjunctive(
    samples: Samples,
    *,
    threshold: float | None = None,
    variogram: VariogramSpec = VariogramSpec(),
    neighbours: int | None = None,
    block_size: float | None = None,
    filter_nugget: bool = False,
) -> Surface:
    """Simple kriging of each Hermite factor. Of a given variogram, only the correlation counts."""
    request = KrigingRequest(variogram, neighbours, block_size, filter_nugget, costly=True)
    coding = _hermite_coding(samples, threshold)
    coded = coding.encode(samples)
    first = fit_kriging(coded[0], request, mean=0.0, sill=1.0)
    unit = first.variogram.with_sill(1.0)
    factors = [
        krige(factor, replace(unit, order=order), first.setup, index=first.index)
        for order, factor in enumerate(coded, 1)
    ]
    return nonlinear_kriging(samples, coding, factors, first.summary)


def hermite(scores: np.ndarray) -> Iterator[np.ndarray]:
    """H₀, H₁, …, orthonormal under the standard normal: √(p + 1) Hₚ₊₁ = y Hₚ − √p Hₚ₋₁."""
    earlier, latest, order = np.zeros_like(scores), np.ones_like(scores), 0
    while True:
        yield latest
        earlier, latest = latest, (scores * latest - math.sqrt(order) * earlier) / math.sqrt(order + 1)
        order += 1


def normal_scores(samples: Samples, threshold: float | None, declustered: bool = False) -> NormalScores:
    cut = math.nan if threshold is None else threshold_score(samples.values, threshold)
    weights = declustering_weights(samples.points) if declustered else None
    return NormalScores(threshold, make_anamorphosis(samples.values, weights), cut, declustered)


def _hermite_coding(samples: Samples, threshold: float | None) -> _Hermite:
    coding, intercept, slopes, residual = normal_scores(samples, threshold), 0.0, np.empty(0), 1.0
    if samples.layers.covariates is not None:
        scores, drift = coding.anamorphosis.score(samples.values), make_drift(samples)
        slopes = np.array(drift.slopes(least_squares(drift.terms(samples.sites()), scores)))
        rest = scores - samples.layers.covariates @ slopes
        intercept, residual = float(rest.mean()), max(float(rest.std()), _LEAST_RESIDUAL)
    at_nodes = _MEANS[:, None] + residual * _FINE_NODES
    if threshold is None:
        mapped = coding.anamorphosis.value(at_nodes)
    else:
        # The share of each node's step that lies above the cut.
        mapped = np.clip((at_nodes - coding.cut) / (at_nodes[0, 1] - at_nodes[0, 0]) + 0.5, 0, 1)
    weights = _weights(_FINE_NODES)
    constant = mapped @ weights
    mapped -= constant[:, None]
    rest = (mapped * weights) @ np.column_stack(list(islice(hermite(_FINE_NODES), 1, FACTORS + 1)))
    left_out = np.maximum(mapped**2 @ weights - (rest**2).sum(axis=1), 0.0)
    return _Hermite(
        threshold, coding, intercept, slopes, residual, np.column_stack([constant, rest, left_out])
    )


def _weights(nodes: np.ndarray) -> np.ndarray:
    return normal_density(nodes) / normal_density(nodes).sum()
