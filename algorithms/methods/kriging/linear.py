"""Simple, ordinary and universal kriging, with whatever was left empty chosen from the data."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Samples
from ...catalog.specs import VariogramSpec
from ...variogram.drift import DEGREES
from ...variogram.fitting import is_spread_out
from ...variogram.given import gives_sill
from .fitting import KrigingRequest, fit_kriging
from .surface import KrigingSetup, KrigingSurface

_FEWEST_FOR_DRIFT = 12
# A variogram this many times as high as the variance of so many values is in other units than they are.
_MOST_EXCESS = 50.0
_FEWEST_FOR_EXCESS = 10


def fit_ordinary(
    samples: Samples,
    *,
    variogram: VariogramSpec = VariogramSpec(),
    neighbours: int | None = None,
    block_size: float | None = None,
    filter_nugget: bool = False,
) -> KrigingSurface:
    request = KrigingRequest(
        variogram, neighbours, block_size, filter_nugget, samples.variable.needs_variance
    )
    return _with_sill_checked(fit_kriging(samples, request), variogram)


def fit_simple(
    samples: Samples,
    *,
    mean: float | None = None,
    variogram: VariogramSpec = VariogramSpec(),
    neighbours: int | None = None,
    block_size: float | None = None,
    filter_nugget: bool = False,
) -> KrigingSurface:
    """An empty `mean` is the generalised least-squares one."""
    request = KrigingRequest(
        variogram, neighbours, block_size, filter_nugget, samples.variable.needs_variance
    )
    surface = fit_kriging(samples, request, mean=mean, estimate_mean=mean is None)
    surface = _with_sill_checked(surface, variogram)
    low, high = samples.values.min(), samples.values.max()
    if mean is not None and not low - (high - low) <= mean <= high + (high - low):
        warning = Doubt(
            "mean_outside_values",
            tr(
                "MEAN is {mean:g}, far outside the values, which run from {low:g} to {high:g}. The map "
                "tends to it away from the stations. With a TRANSFORM, give the mean of the transformed "
                "values.",
                mean=mean,
                low=low,
                high=high,
            ),
        )
        surface = replace(surface, summary=surface.summary.adding(warnings=[warning]))
    return _reporting(surface, "MEAN", surface.setup.mean, tuned=mean is None)


def fit_universal(
    samples: Samples,
    *,
    drift: str | None = None,
    variogram: VariogramSpec = VariogramSpec(),
    neighbours: int | None = None,
    block_size: float | None = None,
    filter_nugget: bool = False,
) -> KrigingSurface:
    request = KrigingRequest(
        variogram, neighbours, block_size, filter_nugget, samples.variable.needs_variance
    )
    name = drift or _default_drift(samples, request)
    surface = _with_sill_checked(fit_kriging(samples, request, degree=DEGREES[name]), variogram)
    return _reporting(surface, "DRIFT", name, tuned=drift is None)


def _default_drift(samples: Samples, request: KrigingRequest) -> str:
    """Linear, but not beside covariates, nor where few stations or a thin strip would make it unsteady."""
    is_local = not KrigingSetup(neighbours=request.neighbours_for(samples)).is_global(len(samples))
    steady = len(samples) >= _FEWEST_FOR_DRIFT and is_spread_out(samples.points) and not is_local
    return "linear" if steady and samples.layers.covariates is None else "none"


def is_far_too_high(surface: KrigingSurface) -> bool:
    values = surface.samples.values
    return len(values) >= _FEWEST_FOR_EXCESS and bool(
        0 < _MOST_EXCESS * values.var() < _implied_variance(surface)
    )


def _implied_variance(surface: KrigingSurface) -> float:
    """γ at a typical distance between stations, which a long range keeps far below the sill."""
    return float(surface.variogram.gamma(np.sqrt(surface.samples.points.var(axis=0).sum()))[0])


def _with_sill_checked(surface: KrigingSurface, given: VariogramSpec) -> KrigingSurface:
    return replace(surface, summary=surface.summary.adding(warnings=_sill_warnings(surface, given)))


def _sill_warnings(surface: KrigingSurface, given: VariogramSpec) -> list[Doubt]:
    """A given sill that can't be that of the values. It may enter the map, and not just its errors."""
    variance = float(surface.samples.values.var())
    if surface.variogram.sill == 0 < variance and given.psill == 0:
        return [
            Doubt(
                "sill_mismatch",
                tr(
                    "NUGGET and PSILL are both 0, so every standard error is 0. Leave them empty to fit them."
                ),
            )
        ]
    variable = surface.samples.variable
    if not (variable.needs_variance and gives_sill(given) and is_far_too_high(surface)):
        return []
    implied = _implied_variance(surface)
    warning = Doubt(
        "sill_mismatch",
        tr(
            "NUGGET and PSILL imply a variance of {implied:.3g}, but the transformed values have one of "
            "{variance:.3g}. That inflates the map. Give the variogram of the transformed values, or leave "
            "them empty.",
            implied=implied,
            variance=variance,
        ),
    )
    if implied > variable.largest_variance:
        raise InputError(str(warning))
    return [warning]


def _reporting(surface: KrigingSurface, name: str, value: object, tuned: bool) -> KrigingSurface:
    """The surface with one more parameter in its summary."""
    summary = surface.summary
    parameters = {**summary.parameters, name: value}
    chosen = (*summary.tuned, name) if tuned else summary.tuned
    return replace(surface, summary=replace(summary, parameters=parameters, tuned=chosen))
