"""A declared method, fitted inside the wrappers that a model asks for.

From the outside in: classes, bounds, transform, rain or wind, background, trend, barriers, method.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from ..base.errors import InputError, present
from ..base.language import tr
from ..base.samples import Samples
from ..base.sources import Role
from ..catalog.declaration import Around, Handles, Method, load
from ..catalog.specs import ModelSpec
from .background_choice import best_mode, modes_to_try
from .barriers.divided import fit_divided
from .barriers.unfolded import fit_unfolded
from .barriers.weighted import fit_along_paths
from .surface import Surface
from .wrappers.background import fit_keeping_sign, fit_over_background
from .wrappers.bounds import fit_bounded
from .wrappers.classes import fit_with_classes
from .wrappers.direction import fit_directional
from .wrappers.transform import fit_transformed
from .wrappers.trend import TrendForm, fit_trended
from .wrappers.wrapper import Fitter

_AROUND = {Around.UNFOLDED: fit_unfolded, Around.PATHS: fit_along_paths, Around.ITSELF: None}


def fit_surface(method: Method, samples: Samples, model: ModelSpec = ModelSpec()) -> Surface:
    """Fit `method`. Its parameters that `model` lacks take their defaults."""
    if samples.layers.only(Role.CLASSES):
        return fit_with_classes(samples, partial(fit_surface, method, model=model))
    _refuse_lapse_rate(method, samples, model)
    _refuse_for_directions(method, samples, model)
    _refuse_background_mode(method, samples, model)
    modes = modes_to_try(method, model, samples)
    if len(modes) == 1:
        return _wrapped(method, model, modes[0])(samples)
    return present(best_mode(modes, lambda mode: _wrapped(method, model, mode)(samples)))


def _wrapped(method: Method, model: ModelSpec, mode: str) -> Fitter:
    low, high = model.bounds()
    fit: Fitter = partial(_fit_with_background, method, model, mode)
    if method.inner is not None:
        own = dict(model.keywords)
        passed = {name: own.pop(name) for each in method.inner.parameters if (name := each.id.lower()) in own}
        inner = partial(_fit_with_background, method.inner, replace(model, keywords=passed), mode)
        fit = partial(load(method.fit), fit_inner=inner, **own)
    if model.transform == "direction":
        fit = partial(fit_directional, fit_inner=fit)
    elif model.transform != "none" and method.handles is not Handles.RANKS:
        fit = partial(fit_transformed, fit_inner=fit, name=model.transform)
    if math.isfinite(low) or math.isfinite(high):
        fit = partial(fit_bounded, fit_inner=fit, low=low, high=high)
    return fit


def _fit_with_background(method: Method, model: ModelSpec, mode: str, samples: Samples) -> Surface:
    fit: Fitter = partial(_fit_with_trend, method, model)
    if samples.layers.background is None:
        return fit(samples)
    fit = partial(fit_over_background, fit_inner=fit, mode=mode)
    if method.keeps_sign and mode != "none" and samples.variable.has_true_zero:
        return fit_keeping_sign(samples, fit)
    return fit(samples)


def _fit_with_trend(method: Method, model: ModelSpec, samples: Samples) -> Surface:
    fit: Fitter = partial(_fit_method, method, model)
    if samples.barriers is not None:
        around = _AROUND[present(method.around)]
        fit = partial(fit_divided, fit_inner=fit if around is None else partial(around, fit_inner=fit))
    passes_on = method.handles is not Handles.NOTHING
    if samples.layers.covariates is None or (passes_on and model.lapse_rate is None):
        return fit(samples)
    # Beside covariates, MEAN=0 is that of the regression's residuals.
    form = TrendForm(model.lapse_rate, passes_on, about_zero=model.keywords.get("mean") == 0)
    return fit_trended(samples, fit, form)


def _fit_method(method: Method, model: ModelSpec, samples: Samples) -> Surface:
    surface = load(method.fit)(samples, **model.keywords)
    if model.transform != "none" and method.handles is Handles.RANKS:
        unused = tr("TRANSFORM is not used: this method works on ranks, which it wouldn't change.")
        return replace(surface, summary=surface.summary.adding(notes=[unused]))
    return surface


def _refuse_lapse_rate(method: Method, samples: Samples, model: ModelSpec) -> None:
    if model.lapse_rate is None:
        return
    if samples.layers.height is None:
        raise InputError(tr("LAPSE_RATE needs a covariate. Give a DEM in COVARIATES, or leave it empty."))
    if method.handles is Handles.RANKS:
        raise InputError(
            tr("This method fits its trend on ranks or indicators, not values. Leave LAPSE_RATE empty.")
        )


def _refuse_background_mode(method: Method, samples: Samples, model: ModelSpec) -> None:
    if method.handles is Handles.RANKS and model.background_mode in ("difference", "ratio"):
        raise InputError(
            tr("This method works on ranks or indicators, not values. Use BACKGROUND_MODE=drift or auto.")
        )
    if samples.layers.background is not None and (model.transform, model.background_mode) == ("log", "ratio"):
        raise InputError(
            tr("With TRANSFORM=log a difference is already a ratio. Use BACKGROUND_MODE=difference.")
        )


def _refuse_for_directions(method: Method, samples: Samples, model: ModelSpec) -> None:
    if model.transform != "direction":
        return
    if method.handles is Handles.RANKS:
        raise InputError(tr("Directions have no ranks. For TRANSFORM=direction, use ordinary kriging."))
    meaningless = {
        "LAPSE_RATE": model.lapse_rate,
        "MINIMUM": model.minimum,
        "MAXIMUM": model.maximum,
        "BACKGROUND": samples.layers.background,
        "MEAN": model.keywords.get("mean"),
    }
    for name, value in meaningless.items():
        if value is not None:
            raise InputError(tr("{name} has no meaning for directions. Leave it empty.", name=name))
