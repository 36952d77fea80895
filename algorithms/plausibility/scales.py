"""The scale on which readings are compared: their own, or one that tames a long upper tail."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

# Kelly's skewness, from the deciles and the median.
_SKEWED = 0.2
_OFTEN_ZERO = 0.05
_MOSTLY_WET = 0.25
# So many negative values among amounts may be lost signs.
_SLIPS = 3
# In multiples of the amount that one wet reading in a hundred exceeds.
_HEAVY = 2.0


class Nature(Enum):
    LEVEL = auto()  # such as temperature or pressure, compared as it is
    AMOUNT = auto()  # such as ore or dust, by its logarithm
    SHOWERY = auto()  # often 0, such as rain, by its square root


@dataclass(frozen=True)
class Scale:
    nature: Nature
    # The usual distance between one distinct value and the next.
    resolution: float
    # A difference on this scale that is too small to be a fault.
    floor: float
    # Below this an amount is compared as it is, so that 0 and negative slips have a place too.
    knee: float = 1.0

    def forward(self, values: np.ndarray) -> np.ndarray:
        if self.nature is Nature.SHOWERY:
            return np.copysign(np.sqrt(np.abs(values)), values)
        return np.arcsinh(values / self.knee) if self.nature is Nature.AMOUNT else values

    def back(self, scaled: np.ndarray) -> np.ndarray:
        if self.nature is Nature.LEVEL:
            return scaled
        scaled = np.maximum(scaled, 0.0)
        return scaled**2 if self.nature is Nature.SHOWERY else self.knee * np.sinh(np.minimum(scaled, 700))


@dataclass(frozen=True)
class Climate:
    """What a whole series shows and one date may not: that frost happens, or that the values are rain."""

    signed: bool = False
    # For rain: an amount that the series reaches too often for it to be a slip.
    heavy: float | None = None

    @staticmethod
    def of(values: np.ndarray) -> Climate:
        if not _is_showery(values, resolution(values)):
            return Climate(signed=_is_signed(values))
        return Climate(heavy=_HEAVY * float(np.quantile(values[values > 0], 0.99, method="lower")))


def scale_of(values: np.ndarray, climate: Climate = Climate()) -> Scale:
    """Told by quantiles, so that a few slips don't change it."""
    step = resolution(values)
    rain = climate.heavy is not None and values.any()
    if climate.signed or (_is_signed(values) and not rain):
        return Scale(Nature.LEVEL, step, step)
    if rain or _is_showery(values, step):
        # A local shower brings about as much as the wetter gauges have.
        return Scale(
            Nature.SHOWERY, step, np.sqrt(np.quantile(np.abs(values[values != 0]), 0.9, method="lower")) / 3
        )
    low, middle, high = np.quantile(values, [0.1, 0.5, 0.9], method="lower")
    if high + low - 2 * middle > _SKEWED * (high - low) and 0 < low < 0.6 * middle:
        return Scale(Nature.AMOUNT, step, step / middle, knee=low)
    return Scale(Nature.LEVEL, step, step)


def _is_signed(values: np.ndarray) -> bool:
    return bool((values < 0).sum() > max(min(_SLIPS, len(values) // 10), len(values) // 100))


def _is_showery(values: np.ndarray, step: float) -> bool:
    positive, negative = values[values > 0], values[values < 0]
    zeros = np.count_nonzero(values == 0)
    # Changes and depths below ground are often 0 too, and then negative as often as not.
    if len(positive) <= len(negative) or zeros < max(_OFTEN_ZERO * len(values), 2, 3 * len(negative)):
        return False
    # Neither a logger's few false zeros, far below every true reading, nor whole degrees down to -1.
    reach_zero = positive.min() <= np.median(positive) / 3 and not (negative >= -1.5 * step).any()
    return bool(zeros >= _MOSTLY_WET * len(values) or reach_zero)


def resolution(values: np.ndarray) -> float:
    """The usual distance between one distinct value and the next: 0.1 for readings with one decimal."""
    distinct = np.unique(values)
    if len(distinct) >= 8:
        return float(np.quantile(np.diff(distinct), 0.25))
    return next((10.0**-places for places in range(7) if (distinct.round(places) == distinct).all()), 0.0)
