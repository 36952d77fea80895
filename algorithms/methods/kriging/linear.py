"""Simple, ordinary and universal kriging, with whatever was left empty chosen from the data."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.samples import Samples
from ...catalog.spec import Options
from ..surface import Summary
from .dense import require_room
from .drift import DEGREES, Drift, make_drift
from .estimation import Fit, complete_variogram, fit_variogram, given_parameters, is_complete, is_spread_out
from .likelihood import Likelihood
from .steadying import steady_surface
from .surface import KrigingSurface, Setup

# Up to so many stations, all are used at once. Only in a plane are their far fields cheap.
MOST_GLOBAL, _MOST_GLOBAL_ON_GLOBE = 3000, 600
# Where the map itself needs several factors, or the variance, at every cell.
MOST_GLOBAL_IF_COSTLY = 1000
_NEIGHBOURS, _NEIGHBOURS_PER_TERM = 32, 8
_FEWEST_FOR_DRIFT = 12
# A variogram this many times as high as the variance of so many values is in other units than they are.
_MOST_EXCESS, _FEWEST_FOR_EXCESS = 50.0, 10


def fit_ordinary(samples: Samples, options: Options) -> KrigingSurface:
    return _fit_values(samples, options)


def fit_simple(samples: Samples, options: Options) -> KrigingSurface:
    """An empty MEAN is the generalised least-squares one."""
    mean = options.get("MEAN")
    surface = _fit_values(samples, options, mean=mean, estimate_mean=mean is None)
    summary, low, high = surface.summary, samples.values.min(), samples.values.max()
    if mean is not None and not low - (high - low) <= mean <= high + (high - low):
        doubt = tr(
            "MEAN is {mean:g}, far outside the values, which run from {low:g} to {high:g}. The map tends to "
            "it away from the stations. With a TRANSFORM, give the mean of the transformed values.",
            mean=mean,
            low=low,
            high=high,
        )
        summary = summary.adding(warnings=[doubt])
    return _reporting(surface, summary, "MEAN", surface.setup.mean, mean is None)


def fit_universal(samples: Samples, options: Options) -> KrigingSurface:
    name = options.get("DRIFT") or default_drift(samples, options)
    surface = _fit_values(samples, options, degree=DEGREES[name])
    return _reporting(surface, surface.summary, "DRIFT", name, not options.get("DRIFT"))


def _fit_values(samples: Samples, options: Options, **kind: Any) -> KrigingSurface:
    surface = fit_kriging(samples, options, most_global=_most_global(options), **kind)
    return replace(surface, summary=surface.summary.adding(warnings=_sill_warnings(surface, options)))


def _most_global(options: Options) -> int:
    """An unbiased back-transform needs the variance. OUTPUT_ERROR has no say: it must not change the map."""
    return MOST_GLOBAL_IF_COSTLY if _is_transformed(options) else MOST_GLOBAL


def _is_transformed(options: Options) -> bool:
    return options.get("TRANSFORM") in ("log", "sqrt")


def gives_sill(options: Options) -> bool:
    return bool(options.get("NUGGET") or options.get("PSILL"))


def is_far_too_high(surface: KrigingSurface) -> bool:
    values = surface.samples.values
    return len(values) >= _FEWEST_FOR_EXCESS and bool(
        0 < _MOST_EXCESS * values.var() < _implied_variance(surface)
    )


def _implied_variance(surface: KrigingSurface) -> float:
    """γ at a typical distance between stations, which a long range keeps far below the sill."""
    return float(surface.variogram.gamma(np.sqrt(surface.samples.points.var(axis=0).sum()))[0])


def _sill_warnings(surface: KrigingSurface, options: Options) -> list[str]:
    """A given sill that can't be that of the values. Under a transform it enters the map, not just errors."""
    variance = float(surface.samples.values.var())
    if surface.variogram.sill == 0 < variance and options.get("PSILL") == 0:
        return [
            tr("NUGGET and PSILL are both 0, so every standard error is 0. Leave them empty to fit them.")
        ]
    if not (_is_transformed(options) and gives_sill(options) and is_far_too_high(surface)):
        return []
    implied = _implied_variance(surface)
    doubt = tr(
        "NUGGET and PSILL imply a variance of {implied:.3g}, but the transformed values have one of "
        "{variance:.3g}. That inflates the map. Give the variogram of the transformed values, or leave them "
        "empty.",
        implied=implied,
        variance=variance,
    )
    # The map would be multiplied by up to exp(implied / 2).
    if options["TRANSFORM"] == "log" and implied > _MOST_EXCESS:
        raise InputError(doubt)
    return [doubt]


def default_drift(samples: Samples, options: Options) -> str:
    """Linear, but not beside covariates, nor where few stations or a thin strip would make it unsteady."""
    is_local = 0 < choose_neighbours(samples, options, 0, _most_global(options)) < len(samples)
    steady = len(samples) >= _FEWEST_FOR_DRIFT and is_spread_out(samples.points) and not is_local
    return "linear" if steady and samples.covariates is None else "none"


def choose_neighbours(samples: Samples, options: Options, terms: int, most_global: int) -> int:
    if options.get("NEIGHBOURS") is not None:
        return options["NEIGHBOURS"]
    if len(samples) <= (min(most_global, _MOST_GLOBAL_ON_GLOBE) if samples.on_globe else most_global):
        return 0
    return _NEIGHBOURS + _NEIGHBOURS_PER_TERM * max(terms - 1, 0)


def fit_kriging(
    samples: Samples,
    options: Options,
    *,
    degree: int = 0,
    mean: float | None = None,
    estimate_mean: bool = False,
    sill: float | None = None,
    most_global: int = MOST_GLOBAL,
) -> KrigingSurface:
    """Fit the variogram and krige, with the parameters that the whole family shares."""
    drift = make_drift(samples, degree, mean)
    neighbours = choose_neighbours(samples, options, len(drift), most_global)
    setup = Setup(
        degree, mean, neighbours, options.get("BLOCK_SIZE") or 0.0, bool(options.get("FILTER_NUGGET"))
    )
    _refuse_impossible(samples, setup)
    given = given_parameters(options, samples.on_globe)
    if is_complete(given) and not estimate_mean:
        fit = Fit(complete_variogram(given), ())
    else:
        likelihood = Likelihood(samples, drift)
        fit = fit_variogram(likelihood, options, sill=sill)
        setup = replace(setup, mean=likelihood.best_mean(fit.variogram)) if estimate_mean else setup
    surface = steady_surface(samples, fit.variogram, setup)
    parameters = {
        **surface.variogram.parameters,
        "NEIGHBOURS": neighbours,
        "BLOCK_SIZE": options.get("BLOCK_SIZE"),
        "FILTER_NUGGET": setup.filter_nugget,
    }
    tuned = (*fit.tuned, *(("NEIGHBOURS",) if options.get("NEIGHBOURS") is None else ()))
    warnings = (*fit_warnings(fit, drift), *_regularised(surface, fit))
    return replace(surface, summary=Summary(parameters, tuned, {}, warnings, _notes(setup))).described()


def fit_warnings(fit: Fit, drift: Drift) -> list[str]:
    """Reasons to doubt a fitted variogram."""
    warnings = []
    if fit.guessed:
        warnings.append(
            tr(
                "There are too few stations to fit a variogram, so a stock one is used and the standard "
                "errors are guesses. Give MODEL, NUGGET, PSILL and RANGE if you know them."
            )
        )
    if any(map(drift.is_covariate, drift.dropped)):
        warnings.append(
            tr("A covariate is left out, since at the stations it is constant or repeats the others.")
        )
    if drift.axes == 2 and not all(map(drift.is_covariate, drift.dropped)):
        warnings.append(
            tr("The stations are too few or too nearly in line for all of DRIFT. Part is left out.")
        )
    return warnings


def _refuse_impossible(samples: Samples, setup: Setup) -> None:
    if not 0 < setup.neighbours < len(samples):
        require_room(len(samples))
    if setup.block_size and samples.on_globe:
        raise InputError(
            tr(
                "A block is a square in a plane, and these stations span too much of the globe for one. "
                "Leave BLOCK_SIZE empty, or map a smaller region."
            )
        )


def _regularised(surface: KrigingSurface, fit: Fit) -> list[str]:
    nugget = surface.variogram.nugget + surface.solver.ridge * surface.variogram.sill
    if nugget == fit.variogram.nugget:
        return []
    return [
        tr(
            "The kriging system was regularised by raising the nugget from {given:.3g} to {used:.3g}: some "
            "stations are too close together for so smooth a model. Merge them, or give a larger NUGGET or a "
            "rougher MODEL.",
            given=fit.variogram.nugget,
            used=nugget,
        )
    ]


def _notes(setup: Setup) -> tuple[str, ...]:
    if not setup.block_size and not setup.filter_nugget:
        return ()
    return (tr("Validation predicts single readings, so its errors are larger than those of this map."),)


def _reporting(
    surface: KrigingSurface, summary: Summary, name: str, value: object, tuned: bool
) -> KrigingSurface:
    """The surface with one more parameter in its summary."""
    parameters, chosen = {**summary.parameters, name: value}, (*summary.tuned, *((name,) if tuned else ()))
    return replace(surface, summary=replace(summary, parameters=parameters, tuned=chosen))
