"""MINIMUM and MAXIMUM: bounds on results, in validation too."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples
from ..surface import Surface, Traits
from .wrapper import Fitter, Where, Wrapper


@dataclass(frozen=True, eq=False)
class Bounded(Wrapper):
    low: float
    high: float

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return fit_bounded(samples, fit_inner, self.low, self.high)

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        outside = (estimate.values < self.low) | (estimate.values > self.high)
        return replace(estimate, values=np.clip(estimate.values, self.low, self.high), clipped=outside)

    @property
    def traits(self) -> Traits:
        return replace(self.inner.traits, linear=False)


def fit_bounded(samples: Samples, fit_inner: Fitter, low: float, high: float) -> Surface:
    inner = fit_inner(samples)
    if inner.traits.quantity == "probability":
        unused = tr("MINIMUM and MAXIMUM are not used: a probability lies between 0 and 1.")
        return replace(inner, summary=inner.summary.adding(notes=[unused]))
    summary = inner.summary
    outside = np.flatnonzero((samples.values < low) | (samples.values > high))
    if len(outside):
        warning = Doubt(
            "readings_outside_limits",
            tr(
                "Readings outside MINIMUM and MAXIMUM ({count}) are used as they are: correct them, or "
                "list them in MISSING_VALUES.",
                count=len(outside),
            ),
            outside,
        )
        summary = summary.adding(warnings=[warning])
    return Bounded(samples, summary, inner, low, high)
