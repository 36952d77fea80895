"""The transforms under which skewed values are kriged, and the way back to their mean and variance."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...base.samples import Estimate, Samples

# From the mildest to the strongest.
TRANSFORMS = PLAIN, ROOT, LOG = "plain", "sqrt", "log"
_SKEWED, _VERY_SKEWED = 0.4, 0.8
# Values below this share of the typical one are not told apart by their ratios.
_NEGLIGIBLE = 0.1
# A lognormal mean grows as exp(variance / 2), so a poorly known variance is trusted only this far.
_MOST_LOG_VARIANCE = 3.0
# How far above the highest reading an estimate may go, in ranges of the readings.
_HEADROOM = 0.25


@dataclass(frozen=True)
class Transform:
    """The values themselves, their square roots, or ln(value + shift)."""

    name: str
    shift: float = 0.0
    # A trend that is harmless under this transform can be explosive on the way back, so it stops here.
    ceiling: float = np.inf

    def forward(self, values: np.ndarray) -> np.ndarray:
        if self.name == PLAIN:
            return values
        return np.sqrt(values) if self.name == ROOT else np.log(values + self.shift)

    def back(self, estimate: Estimate, msse: float) -> Estimate:
        """The mean and its error in the user's units, with the kriging variance multiplied by `msse`."""
        if estimate.std_error is None:
            return estimate
        if self.name == PLAIN or estimate.variance_deficit is None:
            return Estimate(estimate.values, estimate.std_error * math.sqrt(msse))
        level = np.minimum(estimate.values, self.ceiling)
        variance, deficit = msse * estimate.std_error**2, msse * estimate.variance_deficit
        if self.name == ROOT:
            square = np.maximum(level, 0) ** 2
            return Estimate(np.maximum(square + deficit, 0), np.sqrt((4 * square + 2 * variance) * variance))
        mean = np.exp(np.minimum(level + np.clip(deficit, 0, _MOST_LOG_VARIANCE) / 2, self.ceiling))
        return Estimate(mean - self.shift, mean * np.sqrt(np.expm1(np.minimum(variance, _MOST_LOG_VARIANCE))))


def make_transform(name: str, values: np.ndarray) -> Transform | None:
    """The transform for these values; None if it can't take them."""
    if name == PLAIN:
        return Transform(name)
    if values.min() < 0 or not np.ptp(values):
        return None
    shift = max(_NEGLIGIBLE * np.median(values[values > 0]) - values.min(), 0.0) if name == LOG else 0.0
    return Transform(
        name, shift, float(Transform(name, shift).forward(values.max() + _HEADROOM * np.ptp(values)))
    )


def transforms_to_try(values: np.ndarray) -> list[Transform]:
    """Besides the plain one."""
    skew = _skewness(values) if values.min() >= 0 else 0.0
    names = (ROOT, LOG)[: (skew > _SKEWED) + (skew > _VERY_SKEWED)]
    return [transform for name in names if (transform := make_transform(name, values))]


def is_amount(samples: Samples) -> bool:
    """Whether the values look like rain or a concentration, which can't fall below 0.

    A covariate may rightly carry positive values below 0, as height does temperature, so it takes more signs.
    """
    values = samples.values
    if not samples.variable.has_true_zero or values.min() < 0:
        return False
    return samples.layers.covariates is None or int((values == 0).sum()) > 1 or _skewness(values) > _SKEWED


def _skewness(values: np.ndarray) -> float:
    return float((((values - values.mean()) / values.std()) ** 3).mean()) if np.ptp(values) else 0.0
