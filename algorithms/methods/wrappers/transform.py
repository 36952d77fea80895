"""TRANSFORM=log or sqrt: interpolate the transformed values, and return to the user's units.

A surface that knows its variance deficit d = Var Y − Var Y* gives the mean: exp(Y* + d/2), or Y*² + d.
Any other gives the plain inverse, which is a median.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.layers import Layers
from ...base.samples import Estimate, Samples
from ...base.sources import Role
from ..surface import Surface, Traits
from .wrapper import Fitter, SameWhere, Where, Wrapper

# A map would be multiplied by up to exp(variance / 2).
_LARGEST_LOG_VARIANCE = 50.0


@dataclass(frozen=True, eq=False)
class Transformed(Wrapper):
    name: str

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return fit_transformed(samples, fit_inner, self.name)

    def inward(self, where: SameWhere) -> SameWhere:
        return replace(where, layers=_with_transformed_background(where.layers, self.name))

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        level = estimate.values.astype(np.float64)
        deficit = 0.0 if estimate.variance_deficit is None else estimate.variance_deficit
        variance = None if estimate.std_error is None else np.square(estimate.std_error, dtype=np.float64)
        if self.name == "log":
            with np.errstate(over="ignore", invalid="ignore"):
                values = np.exp(level + deficit / 2)
                return Estimate(values, None if variance is None else values * np.sqrt(np.expm1(variance)))
        square = np.maximum(level, 0) ** 2
        error = None if variance is None else np.sqrt(4 * square * variance + 2 * variance**2)
        return Estimate(np.maximum(square + deficit, 0), error)

    @property
    def needs_std_error(self) -> bool:
        return self.inner.traits.unbiased

    @property
    def traits(self) -> Traits:
        return replace(self.inner.traits, linear=False, unbiased=False)


def fit_transformed(samples: Samples, fit_inner: Fitter, name: str) -> Surface:
    layers = _with_transformed_background(samples.layers, name)
    if layers.background is not None and np.isnan(layers.background).any():
        raise InputError(
            tr("The background has values that TRANSFORM={name} can't take. Use none.", name=name)
        )
    variable = replace(samples.variable, needs_variance=True)
    if name == "log":
        variable = replace(variable, has_true_zero=False, largest_variance=_LARGEST_LOG_VARIANCE)
    scaled = samples.transformed(partial(transformed, name=name))
    inner = fit_inner(replace(scaled, layers=layers, variable=variable))
    details = {"transform": name, "statistic": "mean" if inner.traits.unbiased else "median"}
    return Transformed(samples, inner.summary.adding(details=details), inner, name)


def transformed(values: np.ndarray, name: str) -> np.ndarray:
    """The log or sqrt of readings, or a refusal that points to what would work."""
    negative, zero = np.count_nonzero(values < 0), np.count_nonzero(values == 0)
    if negative:
        raise InputError(
            tr(
                "TRANSFORM={name} can't take negative values ({count} here). Use none, or list them "
                "in MISSING_VALUES if they are codes.",
                name=name,
                count=negative,
            )
        )
    if zero and name == "log":
        raise InputError(
            tr("TRANSFORM=log can't take zeros ({count} here). Use sqrt, which can.", count=zero)
        )
    return _forward(values, name)


def _with_transformed_background(layers: Layers, name: str) -> Layers:
    if layers.background is None:
        return layers
    background = layers.only(Role.BACKGROUND).map(lambda values: _forward(values, name))
    return layers.without(Role.BACKGROUND) + background


def _forward(values: np.ndarray, name: str) -> np.ndarray:
    if name == "log":
        return np.log(np.where(values > 0, values, np.nan))
    return np.sqrt(np.where(values >= 0, values, np.nan))
