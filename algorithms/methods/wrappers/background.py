"""BACKGROUND: a first guess that the stations correct by differences or ratios, or that is a covariate."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError, present
from ...base.language import tr
from ...base.layers import Layers
from ...base.samples import Estimate, Samples
from ...base.sources import Role
from ..auto.transforms import transforms_to_try
from ..surface import ErrorModel, Summary, Surface, Traits
from .wrapper import Fitter, SameWhere, Where, Wrapper

# Amounts below this share of the typical one are not told apart by their ratios, unless the background
# is everywhere above the second.
_NEGLIGIBLE, _CLEAR_OF_ZERO = 0.5, 0.1
# A fitted slope holds up to so many times the background's range beyond what the stations have of it.
_LEEWAY = 1.0


@dataclass(frozen=True, eq=False)
class Corrected(Wrapper):
    """The background plus its interpolated errors. Where the method has none, it stands alone."""

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return _fit_difference(samples, fit_inner)

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        return replace(estimate, values=_correction(estimate, where) + where.layers.background)


@dataclass(frozen=True, eq=False)
class Scaled(Wrapper):
    """The errors are shares of the background, raised by `shift` so that a dry cell has one too."""

    shift: float

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return _fit_ratio(samples, fit_inner, self.shift)

    def carry_over(self, samples: Samples) -> Surface:
        return _fit_ratio(samples, self.inner.carry_over)

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        background = present(where.layers.background)
        scale = np.maximum(background, 0) + self.shift
        error, deficit = estimate.std_error, estimate.variance_deficit
        return Estimate(
            background + scale * _correction(estimate, where),
            None if error is None else error * scale,
            None if deficit is None else deficit * scale**2,
        )


@dataclass(frozen=True, eq=False)
class AsDrift(Wrapper):
    """The background is the last covariate.

    Where radar wets one gauge slightly, its slope may be anything. So far beyond the stations' range of
    it, the slope is `beyond`, which lies between 0 and 1.
    """

    limits: tuple[float, float]
    beyond: float

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return _fit_drift(samples, fit_inner, self.beyond)

    def inward(self, where: SameWhere) -> SameWhere:
        return replace(where, layers=_as_covariate(where.layers, self.limits))

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        if self.traits.quantity != "value":
            return estimate
        background = present(where.layers.background)
        excess = background - np.clip(background, *self.limits)
        return replace(estimate, values=estimate.values + self.beyond * excess)

    def error_models(self) -> tuple[ErrorModel, ...]:
        return tuple(model.through(_as_covariate) for model in self.inner.error_models())


@dataclass(frozen=True, eq=False)
class Ignoring(Wrapper):
    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return _fit_without(samples, fit_inner)

    def inward(self, where: SameWhere) -> SameWhere:
        return replace(where, layers=where.layers.without(Role.BACKGROUND))

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        return estimate


@dataclass(frozen=True, eq=False)
class KeepingSign(Wrapper):
    """Amounts stay at 0 or above, which a method that saw only departures can't see to."""

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return fit_keeping_sign(samples, fit_inner)

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        if not self.summary.details["never_negative"]:
            return estimate
        return replace(estimate, values=np.maximum(estimate.values, 0))

    @property
    def traits(self) -> Traits:
        return replace(self.inner.traits, linear=False)


def fit_keeping_sign(samples: Samples, fit_inner: Fitter) -> Surface:
    """Zeros or a long tail show an amount. Temperatures that happen to be positive may rightly go below."""
    inner = fit_inner(samples)
    is_amount = samples.values.min() == 0 or bool(transforms_to_try(samples.values))
    is_amount = is_amount and present(samples.layers.background).min() >= 0
    return KeepingSign(samples, inner.summary.adding({"never_negative": bool(is_amount)}), inner)


def fit_over_background(samples: Samples, fit_inner: Fitter, mode: str) -> Surface:
    fits = {"difference": _fit_difference, "ratio": _fit_ratio, "drift": _fit_drift, "none": _fit_without}
    return fits[mode](samples, fit_inner)  # type: ignore[operator]


def _fit_difference(samples: Samples, fit_inner: Fitter) -> Surface:
    inner = fit_inner(_departures(samples))
    return Corrected(samples, _in_mode(inner.summary, "difference"), inner)


def _fit_ratio(samples: Samples, fit_inner: Fitter, shift: float | None = None) -> Surface:
    background = present(samples.layers.background)
    if shift is None:
        both = np.append(background, samples.values)
        if both.min() < 0 or not samples.variable.has_true_zero:
            raise InputError(
                tr(
                    "BACKGROUND_MODE=ratio is for amounts, such as rain, which are never negative. Use "
                    "difference or drift."
                )
            )
        typical = float(np.median(both[both > 0])) if both.any() else 1.0
        shift = _NEGLIGIBLE * max(typical - float(background.min()) / _CLEAR_OF_ZERO, 0.0)
    inner = fit_inner(_departures(samples).divided(background + shift))
    return Scaled(samples, _in_mode(inner.summary, "ratio"), inner, shift)


def _fit_drift(samples: Samples, fit_inner: Fitter, beyond: float | None = None) -> Surface:
    background = present(samples.layers.background)
    leeway = _LEEWAY * np.ptp(background)
    limits = float(background.min() - leeway), float(background.max() + leeway)
    if beyond is None:
        slope = np.cov(background, samples.values)[0, 1] / background.var(ddof=1) if leeway else 1.0
        beyond = float(np.clip(slope, 0, 1))
    inner = fit_inner(replace(samples, layers=_as_covariate(samples.layers, limits)))
    details, warnings = dict(inner.summary.details), inner.summary.warnings
    trend = details.pop("trend", {})
    if slopes := trend.get("slopes"):
        details["background_slope"] = slopes[-1]
    if samples.layers.covariates is not None:
        details["trend"] = {**trend, "slopes": (slopes or [])[:-1]}
    if not leeway:  # As on a dry day, which is no fault.
        warnings = tuple(doubt for doubt in warnings if doubt.code != "covariate_dropped")
    summary = replace(inner.summary, details=details, warnings=warnings)
    return AsDrift(samples, _in_mode(summary, "drift"), inner, limits, beyond)


def _fit_without(samples: Samples, fit_inner: Fitter) -> Surface:
    inner = fit_inner(replace(samples, layers=samples.layers.without(Role.BACKGROUND)))
    return Ignoring(samples, _in_mode(inner.summary, "none"), inner)


def _departures(samples: Samples) -> Samples:
    return replace(
        samples,
        values=samples.values - samples.layers.background,
        layers=samples.layers.without(Role.BACKGROUND),
        variable=replace(samples.variable, has_true_zero=False, is_departure=True),
    )


def _correction(estimate: Estimate, where: Where) -> np.ndarray:
    correction = np.where(np.isnan(estimate.values), 0.0, estimate.values)
    if where.layers.covariates is not None:
        correction[np.isnan(where.layers.covariates).any(axis=-1)] = np.nan
    return correction


def _as_covariate(layers: Layers, limits: tuple[float, float] = (-np.inf, np.inf)) -> Layers:
    ((layer, values),) = layers.only(Role.BACKGROUND)
    covariate = Layers.of({replace(layer, role=Role.COVARIATE): np.clip(values, *limits)})
    return layers.without(Role.BACKGROUND) + covariate


def _in_mode(summary: Summary, mode: str) -> Summary:
    return replace(summary, parameters={**summary.parameters, "BACKGROUND_MODE": mode})
