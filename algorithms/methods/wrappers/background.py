"""BACKGROUND: the stations correct a first guess, which stands alone where they don't reach."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.samples import Estimate, Samples
from ..surface import Surface
from .wrapper import Fitter, Where, Wrapper


@dataclass(frozen=True, eq=False)
class OverBackground(Wrapper):
    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return fit_over_background(samples, fit_inner)

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        correction = np.where(np.isnan(estimate.values), 0.0, estimate.values)
        if where.covariates is not None:
            correction[np.isnan(where.covariates).any(axis=-1)] = np.nan
        return replace(estimate, values=correction + where.background)


def fit_over_background(samples: Samples, fit_inner: Fitter) -> Surface:
    inner = fit_inner(replace(samples, values=samples.values - samples.background, background=None))
    return OverBackground(samples, inner.summary, inner)
