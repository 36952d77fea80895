"""A declared method, fitted inside the wrappers that the options ask for.

From the outside in: bounds, transform, background, trend, method.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from ..base.errors import InputError
from ..base.language import tr
from ..base.samples import Samples
from ..catalog.spec import Handles, Method, Options, load
from .surface import Surface
from .wrappers.background import fit_over_background
from .wrappers.bounds import fit_bounded
from .wrappers.direction import fit_directional
from .wrappers.transform import fit_transformed
from .wrappers.trend import fit_trended
from .wrappers.wrapper import Fitter


def fit_surface(method: Method, samples: Samples, options: Options) -> Surface:
    """Fit `method`. Its parameters that `options` lacks take their declared defaults."""
    options = {**{parameter.id: parameter.default for parameter in method.parameters}, **options}
    transform = options.get("TRANSFORM") or "none"
    lapse_rate, (low, high) = options.get("LAPSE_RATE"), read_bounds(options)
    _refuse_contradictions(method, samples, options)

    def fit_method(samples: Samples) -> Surface:
        surface = load(method.fit)(samples, options)
        if transform != "none" and method.handles is Handles.RANKS:
            unused = tr("TRANSFORM is not used: this method works on ranks, which it wouldn't change.")
            return replace(surface, summary=surface.summary.adding(notes=[unused]))
        return surface

    fit: Fitter = fit_method
    passes_on = method.handles is not Handles.NOTHING
    if samples.covariates is not None and (lapse_rate is not None or not passes_on):
        # Beside covariates, MEAN=0 is that of the regression's residuals.
        about_zero = options.get("MEAN") == 0
        fit = partial(
            fit_trended, fit_inner=fit, lapse_rate=lapse_rate, passes_on=passes_on, about_zero=about_zero
        )
    if samples.background is not None:
        fit = partial(fit_over_background, fit_inner=fit)
    if transform == "direction":
        fit = partial(fit_directional, fit_inner=fit)
    elif transform != "none" and method.handles is not Handles.RANKS:
        fit = partial(fit_transformed, fit_inner=fit, name=transform)
    if math.isfinite(low) or math.isfinite(high):
        fit = partial(fit_bounded, fit_inner=fit, low=low, high=high)
    return fit(samples)


def read_bounds(options: Options) -> tuple[float, float]:
    """MINIMUM and MAXIMUM, infinite where they are empty."""
    low = -math.inf if options.get("MINIMUM") is None else options["MINIMUM"]
    high = math.inf if options.get("MAXIMUM") is None else options["MAXIMUM"]
    if low >= high:
        raise InputError(tr("MINIMUM ({low:g}) must be below MAXIMUM ({high:g}).", low=low, high=high))
    return low, high


def _refuse_contradictions(method: Method, samples: Samples, options: Options) -> None:
    if options.get("LAPSE_RATE") is not None:
        if samples.covariates is None:
            raise InputError(tr("LAPSE_RATE needs a covariate. Give a DEM in COVARIATES, or leave it empty."))
        if method.handles is Handles.RANKS:
            raise InputError(
                tr("This method fits its trend on ranks or indicators, not values. Leave LAPSE_RATE empty.")
            )
    if options.get("TRANSFORM") != "direction":
        return
    if method.handles is Handles.RANKS:
        raise InputError(tr("Directions have no ranks. For TRANSFORM=direction, use ordinary kriging."))
    for name in ("LAPSE_RATE", "MINIMUM", "MAXIMUM", "BACKGROUND", "MEAN"):
        if options.get(name) is not None:
            raise InputError(tr("{name} has no meaning for directions. Leave it empty.", name=name))
