"""Covariates: fit a linear trend, interpolate the residuals, and add the trend back cell by cell."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base.errors import InputError, present
from ...base.language import tr
from ...base.layers import Layers
from ...base.samples import Estimate, Samples
from ...base.sources import COVARIATE_ROLES, Role
from ..surface import ErrorModel, Surface
from .wrapper import Fitter, SameWhere, Where, Wrapper

# Below this singular value of the standardised covariates, one of them only repeats the others.
_COLLINEAR = 1e-6


@dataclass(frozen=True)
class TrendForm:
    """Which parts of a trend are fitted."""

    # A fixed slope on the height.
    lapse_rate: float | None = None
    # Whether the inner surface takes the covariates that have no fixed slope, as universal kriging does.
    passes_on: bool = False
    # Whether the residuals must average 0. If not, they keep the data's level.
    about_zero: bool = False

    def fixed(self, layers: Layers) -> np.ndarray:
        """For each covariate, whether its slope is the lapse rate."""
        heights = np.array([layer.role is Role.HEIGHT for layer in layers.only(*COVARIATE_ROLES).declared])
        return heights & (self.lapse_rate is not None)

    def fitted(self, layers: Layers) -> np.ndarray:
        """For each covariate, whether its slope is fitted here.

        One that changes with the date may be flat on some, as radar is on a dry day, and so may a class
        in a fold. Its slope is then 0.
        """
        flat = [
            (bool(layer.dates) or layer.role is Role.INDICATOR) and not np.ptp(values)
            for layer, values in layers.only(*COVARIATE_ROLES)
        ]
        return ~self.fixed(layers) & ~np.array(flat) & (not self.passes_on)

    def inner_layers(self, layers: Layers) -> Layers:
        return layers.without(Role.HEIGHT) if self.passes_on else layers.without(*COVARIATE_ROLES)


@dataclass(frozen=True, eq=False)
class Trended(Wrapper):
    """The trend is (covariates − centre) · slopes + level."""

    form: TrendForm
    centre: np.ndarray
    slopes: np.ndarray
    level: float

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return fit_trended(samples, fit_inner, self.form, self.centre)

    def inward(self, where: SameWhere) -> SameWhere:
        return replace(where, layers=self.form.inner_layers(where.layers))

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        trend = np.einsum("...k,k", where.layers.covariates - self.centre, self.slopes)
        return _shifted(estimate, trend + self.level if self.level else trend)

    def error_models(self) -> tuple[ErrorModel, ...]:
        return tuple(model.through(self.form.inner_layers) for model in self.inner.error_models())

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """With the slopes refitted for each row.

        The inner surface is linear, so a change of slope changes its prediction by that of the covariate.
        """
        if not self._fitted.any() and not self.form.about_zero:
            return super().leave_one_out(rows)
        if not self.inner.traits.linear:
            return Surface.leave_one_out(self, rows)
        departures = self.samples.layers.covariates - self.centre
        residuals = self.inner.samples.values
        estimate = self.inner.leave_one_out(rows)
        shift = departures[rows] @ self.slopes + self.level
        free = departures[:, self._fitted]
        terms = [*free.T, np.ones(len(free))] if self.form.about_zero else list(free.T)
        for term, change in zip(terms, _coefficient_changes(free, residuals, rows).T):
            scale = (residuals.std() or 1.0) / (term.std() or 1.0)
            moved = self.inner.with_values(residuals + scale * term).leave_one_out(rows)
            shift += change * (term[rows] - (moved.values - estimate.values) / scale)
        return _shifted(estimate, shift)

    @property
    def _fitted(self) -> np.ndarray:
        return self.form.fitted(self.samples.layers)

    @property
    def quick_rows(self) -> int:
        return self.inner.quick_rows if self.inner.traits.linear or not self._fitted.any() else 0


def fit_trended(
    samples: Samples, fit_inner: Fitter, form: TrendForm = TrendForm(), centre: np.ndarray | None = None
) -> Surface:
    """Slopes by least squares, except the height's where a lapse rate fixes it."""
    covariates = present(samples.layers.covariates)
    centre = covariates.mean(axis=0) if centre is None else centre
    departures = covariates - centre
    slopes = np.where(form.fixed(samples.layers), form.lapse_rate or 0.0, 0.0)
    fitted = form.fitted(samples.layers)
    if fitted.any():
        slopes[fitted] = _least_squares_slopes(departures[:, fitted], samples.values - departures @ slopes)
    residuals = samples.values - departures @ slopes
    level = float(residuals.mean()) if form.about_zero else 0.0
    inner = fit_inner(
        replace(
            samples,
            values=residuals - level,
            layers=form.inner_layers(samples.layers),
            variable=replace(samples.variable, has_true_zero=False),
        )
    )
    trend: dict[str, Any]
    if form.passes_on:
        trend = {"slopes": [form.lapse_rate, *inner.summary.details.get("trend", {}).get("slopes", [])]}
    else:
        trend = {"slopes": slopes.tolist(), "intercept": float(residuals.mean() - centre @ slopes)}
    return Trended(
        samples, inner.summary.adding(details={"trend": trend}), inner, form, centre, slopes, level
    )


def _shifted(estimate: Estimate, shift: np.ndarray) -> Estimate:
    error = estimate.std_error
    error = None if error is None else np.where(np.isnan(shift), np.nan, error)
    return replace(estimate, values=estimate.values + shift, std_error=error)


def _least_squares_slopes(covariates: np.ndarray, values: np.ndarray) -> np.ndarray:
    count, slopes = covariates.shape
    if count <= slopes:
        raise InputError(
            tr(
                "There are too few stations ({count}) to fit a trend on the covariates. Use fewer "
                "covariates, or give LAPSE_RATE.",
                count=count,
            )
        )
    if (np.ptp(covariates, axis=0) == 0).any():
        raise InputError(
            tr(
                "A covariate has the same value at every station, so its slope can't be fitted. Remove it, "
                "or give LAPSE_RATE."
            )
        )
    centred = covariates - covariates.mean(axis=0)
    scale = np.linalg.norm(centred, axis=0)
    solution, _, _, singular = np.linalg.lstsq(centred / scale, values - values.mean(), rcond=None)
    if singular[-1] < _COLLINEAR:
        raise InputError(tr("One covariate repeats the others at the stations. Remove it from COVARIATES."))
    return solution / scale


def _coefficient_changes(covariates: np.ndarray, residuals: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """How the slopes, and last the constant, change without each row: −(XᵀX)⁻¹ xᵢ eᵢ / (1 − hᵢ).

    NaN where a slope rests on the row.
    """
    centred = covariates - covariates.mean(axis=0)
    scale = np.linalg.norm(centred, axis=0)
    design = centred / scale
    influence = np.linalg.solve(design.T @ design, design[rows].T).T
    slack = 1 - 1 / len(design) - (influence * design[rows]).sum(axis=1)
    slack[slack < _COLLINEAR**2] = np.nan
    slopes = influence / scale
    constant = 1 / len(design) - slopes @ covariates.mean(axis=0)
    return -np.column_stack([slopes, constant]) * ((residuals[rows] - residuals.mean()) / slack)[:, None]
