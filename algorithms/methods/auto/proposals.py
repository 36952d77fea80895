"""Which candidates these samples call for, with their variograms fitted by restricted maximum likelihood."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...base.errors import InputError
from ...base.samples import Samples
from ...catalog.spec import Options
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import parallel_map
from .. import idw
from ..kriging.drift import make_drift
from ..kriging.estimation import fit_variogram, is_spread_out
from ..kriging.likelihood import Likelihood
from ..kriging.linear import fit_warnings
from ..kriging.model import Variogram
from ..wrappers.trend import fit_trended
from .candidates import Recipe, make_judge
from .scales import make_scale, scales_to_try
from .screening import screened, surprises

_EXPONENTIAL, _SPHERICAL, _GAUSSIAN = ({"MODEL": name} for name in ("exponential", "spherical", "gaussian"))
_MATERN_1, _MATERN_3_2, _MATERN_5_2 = ({"MODEL": "matern", "SMOOTHNESS": nu} for nu in (1.0, 1.5, 2.5))
_FEWEST_TO_BLEND, _FEWEST_FOR_MORE = 8, 20
_OUTLIER = 3.5
_JUDGED_ROWS = 5000


def propose(samples: Samples) -> tuple[list[Recipe], list[str]]:
    """The recipes, the first of them plain kriging with every covariate as drift; and any warnings."""
    likelihood = Likelihood(samples, make_drift(samples))
    first = fit_variogram(likelihood, _EXPONENTIAL, anisotropic=False)
    warnings = fit_warnings(first._replace(guessed=False), likelihood.drift)
    if likelihood.flat or likelihood.freedom < _FEWEST_TO_BLEND - 1:
        return [_recipe(first.variogram)], warnings
    recipes = []
    for scale in scales_to_try(samples.values):
        scaled = samples.with_values(make_scale(scale, samples.values).forward(samples.values))
        family = _family(scaled)
        recipes += [replace(recipe, name=f"{recipe.name}, {scale}", scale=scale) for recipe in family]
        if len(samples) >= _FEWEST_FOR_MORE:
            recipes += [
                replace(recipe, name=f"{recipe.name}, {scale}, screened", scale=scale)
                for recipe in _robust(scaled, family[0].variogram)
            ]
    recipes.append(Recipe("mean", first.variogram.with_sill(float(likelihood.residuals.var()), 0.0)))
    with suppress(InputError):
        fit_idw = lambda samples: idw.fit(samples, {"NEIGHBOURS": 16})
        recipes.append(
            Recipe(
                "idw",
                template=fit_idw(samples) if samples.covariates is None else fit_trended(samples, fit_idw),
            )
        )
    return recipes, warnings


def _robust(samples, variogram):
    judge = make_judge(samples, variogram)
    if surprises(judge, sample_rows(len(samples), _JUDGED_ROWS)).max() < _OUTLIER:
        return []
    for _ in range(2):
        clean = samples.with_values(screened(judge))
        likelihood = Likelihood(clean, make_drift(clean))
        if likelihood.flat:
            return []
        variogram = fit_variogram(likelihood, _EXPONENTIAL, anisotropic=False).variogram
        judge = make_judge(samples, variogram)
    return [replace(recipe, judge=variogram) for recipe in _family(clean)]


def _family(samples: Samples) -> list[Recipe]:
    likelihood = Likelihood(samples, make_drift(samples))

    def fit(given: Options, height_axis: bool = False, of: Likelihood = likelihood):
        return fit_variogram(of, given, anisotropic=False, height_axis=height_axis)

    models = [_EXPONENTIAL, _SPHERICAL, _MATERN_3_2]
    fits = parallel_map(fit, models)
    if fits[2].deviance < min(fits[0].deviance, fits[1].deviance) - 2:
        models += [_MATERN_5_2, _GAUSSIAN]
        fits += parallel_map(fit, models[3:])
    recipes = [_recipe(one.variogram) for one in fits]
    if len(samples) < _FEWEST_FOR_MORE:
        return recipes
    best = models[int(np.argmin([one.deviance for one in fits]))]
    if not samples.on_globe and is_spread_out(samples.points):
        turned = fit_variogram(likelihood, best, anisotropic=True).variogram
        axes = {"ANGLE": turned.angle, "RATIO": turned.ratio}
        recipes += [
            _recipe(turned if model is best else fit({**model, **axes}).variogram) for model in models
        ]
        sloping = Likelihood(samples, make_drift(samples, 1))
        recipes.append(Recipe("linear drift", fit(_MATERN_1, of=sloping).variogram, degree=1))
    if samples.covariates is not None:
        recipes += [_recipe(fit(model, True).variogram) for model in (_EXPONENTIAL, _MATERN_3_2)]
        bare = replace(samples, covariates=None)
        without = fit_variogram(Likelihood(bare, make_drift(bare)), best).variogram
        recipes.append(Recipe("no covariates", without, uses_covariates=False))
    return recipes


def _recipe(variogram: Variogram) -> Recipe:
    name = f"matern {variogram.smoothness:g}" if variogram.model == "matern" else variogram.model
    return Recipe(
        name + ", anisotropic" * (variogram.ratio < 1) + ", covariate axis" * (variogram.height_scale > 0),
        variogram,
    )
