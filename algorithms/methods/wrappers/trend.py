"""Covariates: fit a linear trend, interpolate the residuals, and add the trend back cell by cell."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.samples import Estimate, Samples
from ..surface import Surface
from .wrapper import Fitter, SameWhere, Where, Wrapper

# Below this singular value of the standardised covariates, one of them only repeats the others.
_COLLINEAR = 1e-6


@dataclass(frozen=True, eq=False)
class Trended(Wrapper):
    """The trend is (covariates − centre) · slopes + level."""

    centre: np.ndarray
    slopes: np.ndarray
    lapse_rate: float | None
    # The inner surface takes the covariates that have no fixed slope, as universal kriging does.
    passes_on: bool
    # The regression's constant, where the residuals must average 0. With None they keep the data's level.
    level: float | None

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        about_zero = self.level is not None
        return fit_trended(samples, fit_inner, self.lapse_rate, self.passes_on, self.centre, about_zero)

    def inward(self, where: SameWhere) -> SameWhere:
        return replace(where, covariates=_passed_on(where.covariates, self.passes_on))

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        trend = np.einsum("...k,k", where.covariates - self.centre, self.slopes)
        return _shifted(estimate, trend + self.level if self.level else trend)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """With the slopes refitted for each row.

        The inner surface is linear, so a change of slope changes its prediction by that of the covariate.
        """
        if not self._fitted.any() and self.level is None:
            return super().leave_one_out(rows)
        if not self.inner.linear:
            return Surface.leave_one_out(self, rows)
        departures = self.samples.covariates - self.centre
        residuals = self.inner.samples.values
        estimate = self.inner.leave_one_out(rows)
        shift = departures[rows] @ self.slopes + (self.level or 0.0)
        free = departures[:, self._fitted]
        terms, changes = (
            np.column_stack([free, np.ones(len(free))]),
            _coefficient_changes(free, residuals, rows),
        )
        count = free.shape[1] + (self.level is not None)
        for covariate, change in zip(terms.T[:count], changes.T):
            scale = (residuals.std() or 1.0) / (covariate.std() or 1.0)
            moved = self.inner.with_values(residuals + scale * covariate).leave_one_out(rows)
            shift += change * (covariate[rows] - (moved.values - estimate.values) / scale)
        return _shifted(estimate, shift)

    @property
    def _fitted(self) -> np.ndarray:
        return _fitted_columns(len(self.slopes), self.lapse_rate, self.passes_on)

    @property
    def quick_rows(self) -> int:
        return self.inner.quick_rows if self.inner.linear or not self._fitted.any() else 0

    @property
    def linear(self) -> bool:
        return self.inner.linear

    @property
    def unbiased(self) -> bool:
        return self.inner.unbiased


def fit_trended(
    samples: Samples,
    fit_inner: Fitter,
    lapse_rate: float | None = None,
    passes_on: bool = False,
    centre: np.ndarray | None = None,
    about_zero: bool = False,
) -> Surface:
    """Slopes by least squares, except the first where `lapse_rate` fixes it."""
    assert samples.covariates is not None
    centre = samples.covariates.mean(axis=0) if centre is None else centre
    departures = samples.covariates - centre
    slopes = np.zeros(len(centre))
    slopes[0] = lapse_rate or 0.0
    fitted = _fitted_columns(len(slopes), lapse_rate, passes_on)
    if fitted.any():
        slopes[fitted] = _least_squares_slopes(departures[:, fitted], samples.values - departures @ slopes)
    residuals = samples.values - departures @ slopes
    level = float(residuals.mean()) if about_zero else None
    covariates = _passed_on(samples.covariates, passes_on)
    inner = fit_inner(replace(samples, values=residuals - (level or 0.0), covariates=covariates))
    if passes_on:
        trend = {"slopes": [lapse_rate, *inner.summary.details.get("trend", {}).get("slopes", [])]}
    else:
        trend = {"slopes": slopes.tolist(), "intercept": float(residuals.mean() - centre @ slopes)}  # type: ignore[dict-item]
    summary = inner.summary.adding(details={"trend": trend})
    return Trended(samples, summary, inner, centre, slopes, lapse_rate, passes_on, level)


def _fitted_columns(count: int, lapse_rate: float | None, passes_on: bool) -> np.ndarray:
    return (np.arange(count) >= (lapse_rate is not None)) & (not passes_on)


def _passed_on(covariates: np.ndarray | None, passes_on: bool) -> np.ndarray | None:
    if covariates is None or not passes_on or covariates.shape[-1] == 1:
        return None
    return np.ascontiguousarray(covariates[..., 1:])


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
