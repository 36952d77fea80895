"""Non-linear kriging: values are coded as factors, each factor is kriged, and the estimates are decoded."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples, Sites, Tile
from ..surface import ErrorModel, Split, Summary, Surface, Traits
from .surface import KrigingSurface


@dataclass(frozen=True, eq=False)
class Coding(ABC):
    """Like the variogram, it is part of the model: validation holds it fixed."""

    # With one, the probability of exceeding it is mapped.
    threshold: float | None

    @abstractmethod
    def encode(self, samples: Samples) -> list[Samples]:
        """The samples of each factor."""

    @abstractmethod
    def decode(
        self, factors: Sequence[Estimate], covariates: np.ndarray | None, dispersion: float
    ) -> Estimate:
        """The estimate from the factors'. `dispersion` is the first factor's `KrigingSurface.dispersion`."""

    def adapted(self, samples: Samples) -> Coding:
        """The coding for another date."""
        return self

    @property
    def needs_errors(self) -> bool:
        """Whether `decode` needs the factors' errors even for the values."""
        return False


@dataclass(frozen=True, eq=False)
class NonlinearKriging(Surface):
    coding: Coding
    factors: tuple[KrigingSurface, ...]

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        errors = std_error or self.coding.needs_errors
        estimates = [factor.predict(sites, errors) for factor in self.factors]
        return self.coding.decode(estimates, sites.layers.covariates, self.factors[0].dispersion)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        errors = std_error or self.coding.needs_errors
        estimates = [factor.render(tile, errors) for factor in self.factors]
        return self.coding.decode(estimates, tile.layers.covariates, self.factors[0].dispersion)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        estimates = [factor.leave_one_out(rows) for factor in self.factors]
        return self.coding.decode(estimates, self.samples.sites().take(rows).layers.covariates, 0.0)

    def leave_out(self, split: Split) -> Estimate:
        estimates = [factor.leave_out(split) for factor in self.factors]
        return self.coding.decode(estimates, self.samples.layers.take(split.test).covariates, 0.0)

    def for_readings(self) -> Surface:
        return replace(self, factors=tuple(map(KrigingSurface.for_readings, self.factors)))

    def refit(self, samples: Samples) -> Surface:
        factors = map(KrigingSurface.refit, self.factors, self.coding.encode(samples))
        return replace(self, samples=samples, factors=tuple(factors))

    def with_values(self, values: np.ndarray) -> Surface:
        samples = self.samples.with_values(values)
        coded = (factor.values for factor in self.coding.encode(samples))
        return replace(
            self, samples=samples, factors=tuple(map(KrigingSurface.with_values, self.factors, coded))
        )

    def carry_over(self, samples: Samples) -> Surface:
        coding = self.coding.adapted(samples)
        factors = tuple(map(KrigingSurface.carry_over, self.factors, coding.encode(samples)))
        # A lone factor describes its new variogram. Several have only the one that they were built from.
        if factors[0].summary.parameters:
            return nonlinear_kriging(samples, coding, factors, factors[0].summary)
        return nonlinear_kriging(samples, coding, factors, replace(self.summary, warnings=()))

    def error_models(self) -> tuple[ErrorModel, ...]:
        return self.factors[0].error_models()

    @property
    def quick_rows(self) -> int:
        rows = self.factors[0].quick_rows
        return rows if self.factors[0].index is None else rows // len(self.factors)

    @property
    def traits(self) -> Traits:
        quantity = "value" if self.coding.threshold is None else "probability"
        return Traits(linear=False, has_std_error=True, quantity=quantity)

    @property
    def observed(self) -> np.ndarray:
        threshold = self.coding.threshold
        return self.samples.values if threshold is None else exceeds(self.samples.values, threshold)


def nonlinear_kriging(
    samples: Samples, coding: Coding, factors: Sequence[KrigingSurface], summary: Summary
) -> NonlinearKriging:
    """`summary` is that of the variogram's fit."""
    threshold, low, high = coding.threshold, samples.values.min(), samples.values.max()
    # Slopes of a factor would be taken for slopes of the values.
    details = {name: detail for name, detail in summary.details.items() if name != "trend"}
    summary = replace(summary, parameters={**summary.parameters, "THRESHOLD": threshold}, details=details)
    if threshold is not None and not low <= threshold < high:
        warning = Doubt(
            "threshold_outside_values",
            tr(
                "All the values, from {low:g} to {high:g}, lie on one side of THRESHOLD, so the probability "
                "is the same everywhere.",
                low=low,
                high=high,
            ),
        )
        summary = summary.adding(warnings=[warning])
    return NonlinearKriging(samples, summary, coding, tuple(factors))


def exceeds(values: np.ndarray, threshold: float) -> np.ndarray:
    return (values > threshold).astype(np.float64)


def weighted_sum(factors: Sequence[Estimate], weights: Sequence) -> tuple[np.ndarray, np.ndarray | None]:
    """The sum of uncorrelated factors, and its variance if they have errors."""
    values = np.sum([weight * factor.values for weight, factor in zip(weights, factors)], axis=0)
    if factors[0].std_error is None:
        return values, None
    return values, np.sum(
        [(weight * factor.std_error) ** 2 for weight, factor in zip(weights, factors)], axis=0
    )
