"""The probability of each class, by kriging its indicator.

All the indicators share one variogram, so their estimates sum to 1 and one system serves them all.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...base.samples import Samples
from ...base.sources import Role
from ...catalog.specs import VariogramSpec
from ...variogram.drift import make_drift
from ...variogram.fitting import fit_variogram
from ...variogram.likelihood import Likelihood
from ..surface import Summary, Surface
from ..wrappers.classes import fit_with_classes
from .fitting import KrigingRequest, fit_warnings
from .surface import KrigingSetup, krige

# An indicator steps at each boundary, so no smoother model is valid for it.
_MODEL = VariogramSpec("exponential")
# The commonest classes all but settle the variogram.
_MOST_FITTED = 8


def fit_indicators(samples: Samples, count: int) -> list[Surface]:
    """A surface for each class, where the values number the classes from 0."""
    commonest = np.argsort(-np.bincount(samples.values.astype(int)), kind="stable")[:_MOST_FITTED]
    first, *others = ((samples.values == number).astype(float) for number in commonest)

    def fit_shared(own: Samples) -> Surface:
        drift = make_drift(own)
        fit = fit_variogram(Likelihood(own, drift, others), _MODEL)
        # The weights don't depend on the sill, so the parameters are given as shares of it.
        variogram = fit.variogram.with_sill(1.0)
        summary = Summary(variogram.parameters, fit.tuned, warnings=tuple(fit_warnings(fit, drift)))
        return krige(own, variogram, KrigingSetup(neighbours=KrigingRequest().neighbours_for(own)), summary)

    leading = samples.with_values(first)
    surface = (
        fit_with_classes(leading, fit_shared) if samples.layers.only(Role.CLASSES) else fit_shared(leading)
    )
    return indicators_like(surface, samples.values, count)


def indicators_like(surface: Surface, classes: np.ndarray, count: int) -> list[Surface]:
    """A surface for each class, at the stations of this one, which have these `classes`."""
    return [surface.with_values(classes == number) for number in range(count)]


def probabilities(estimates: Sequence[np.ndarray]) -> np.ndarray:
    """(classes, ...). Negative weights can take an estimate below 0. It is raised, and the rest give way."""
    positive = np.maximum(np.array(estimates, dtype=np.float64), 0.0)
    with np.errstate(invalid="ignore"):
        return positive / positive.sum(axis=0)
