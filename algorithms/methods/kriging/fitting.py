"""The steps that the whole kriging family shares: choose the neighbourhood, fit the variogram, and krige."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Samples
from ...catalog.specs import VariogramSpec
from ...variogram.drift import Drift, make_drift
from ...variogram.fitting import Fit, fit_variogram
from ...variogram.given import complete_variogram, is_complete, settled
from ...variogram.likelihood import Likelihood
from ..surface import Summary
from .dense import require_room
from .for_the_gaps import best_for_gaps
from .regularisation import regularised_kriging
from .surface import KrigingSetup, KrigingSurface

# Up to so many stations, all are used at once. Only in a plane are their far fields cheap.
_MOST_GLOBAL = 3000
_MOST_GLOBAL_ON_GLOBE = 600
_MOST_GLOBAL_IF_COSTLY = 1000


@dataclass(frozen=True)
class KrigingRequest:
    """The parameters that every kind of kriging takes. What is None is chosen from the data."""

    variogram: VariogramSpec = VariogramSpec()
    neighbours: int | None = None
    block_size: float | None = None
    filter_nugget: bool = False
    # Whether the map itself needs several factors, or the variance, in every cell. OUTPUT_ERROR has no say
    # in this, since it must not change the map.
    costly: bool = False

    def neighbours_for(self, samples: Samples) -> int | None:
        """How many stations a place uses: 0 for all, and None for blended patches."""
        if self.neighbours is not None:
            return self.neighbours
        most = _MOST_GLOBAL_IF_COSTLY if self.costly else _MOST_GLOBAL
        if len(samples) <= (_MOST_GLOBAL_ON_GLOBE if samples.points.shape[1] > 2 else most):
            return 0
        return None


def fit_kriging(
    samples: Samples,
    request: KrigingRequest,
    *,
    degree: int = 0,
    mean: float | None = None,
    estimate_mean: bool = False,
    sill: float | None = None,
) -> KrigingSurface:
    """Kriging with a polynomial drift of `degree`, or about a `mean` that is given or estimated first."""
    drift = make_drift(samples, degree, mean)
    neighbours = request.neighbours_for(samples)
    setup = KrigingSetup(degree, mean, neighbours, request.block_size or 0.0, request.filter_nugget)
    _refuse_impossible(samples, setup)
    given = settled(request.variogram, samples.on_globe)
    if is_complete(given) and not estimate_mean:
        fit = Fit(complete_variogram(given), ())
    else:
        likelihood = Likelihood(samples, drift)
        fit = fit_variogram(likelihood, given, sill=sill)
        if sill is None:
            needs_sill = request.costly or estimate_mean or mean is not None
            fit = best_for_gaps(fit, likelihood, given, setup, needs_sill)
        if estimate_mean:
            setup = replace(setup, mean=likelihood.best_mean(fit.variogram))
    surface = regularised_kriging(samples, fit.variogram, setup)
    parameters = {
        **surface.variogram.parameters,
        "NEIGHBOURS": neighbours,
        "BLOCK_SIZE": request.block_size,
        "FILTER_NUGGET": setup.filter_nugget,
    }
    tuned = (*fit.tuned, "NEIGHBOURS") if request.neighbours != neighbours else fit.tuned
    warnings = (*fit_warnings(fit, drift), *_regularised(surface, fit))
    return replace(surface, summary=Summary(parameters, tuned, {}, warnings, _notes(setup))).described()


def fit_warnings(fit: Fit, drift: Drift) -> list[Doubt]:
    """Reasons to doubt a fitted variogram."""
    warnings = []
    if fit.guessed:
        warnings.append(
            Doubt(
                "variogram_guessed",
                tr(
                    "There are too few stations to fit a variogram, so a stock one is used and the standard "
                    "errors are guesses. Give MODEL, NUGGET, PSILL and RANGE if you know them."
                ),
            )
        )
    if any(map(drift.is_covariate, drift.dropped)):
        warnings.append(
            Doubt(
                "covariate_dropped",
                tr("A covariate is left out, since at the stations it is constant or repeats the others."),
            )
        )
    if drift.axes == 2 and not all(map(drift.is_covariate, drift.dropped)):
        warnings.append(
            Doubt(
                "drift_reduced",
                tr("The stations are too few or too nearly in line for all of DRIFT. Part is left out."),
            )
        )
    return warnings


def _refuse_impossible(samples: Samples, setup: KrigingSetup) -> None:
    if setup.is_global(len(samples)):
        require_room(len(samples))
    if setup.block_size and samples.on_globe:
        raise InputError(
            tr(
                "A block is a square in a plane, and these stations span too much of the globe for one. "
                "Leave BLOCK_SIZE empty, or map a smaller region."
            )
        )


def _regularised(surface: KrigingSurface, fit: Fit) -> list[Doubt]:
    nugget = surface.variogram.nugget + surface.solver.ridge * surface.variogram.sill
    if nugget == fit.variogram.nugget:
        return []
    return [
        Doubt(
            "regularised",
            tr(
                "The kriging system was regularised by raising the nugget from {given:.3g} to {used:.3g}: "
                "some stations are too close together for so smooth a model. Merge them, or give a larger "
                "NUGGET or a rougher MODEL.",
                given=fit.variogram.nugget,
                used=nugget,
            ),
        )
    ]


def _notes(setup: KrigingSetup) -> tuple[str, ...]:
    if not setup.block_size and not setup.filter_nugget:
        return ()
    return (tr("Validation predicts single readings, so its errors are larger than those of this map."),)
