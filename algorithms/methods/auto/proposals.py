"""Which candidates these samples call for, with their variograms fitted by restricted maximum likelihood."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.samples import Samples
from ...catalog.spec import Options
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import parallel_map
from .. import idw
from ..kriging.drift import make_drift
from ..kriging.estimation import Fit, fit_variogram, is_spread_out
from ..kriging.likelihood import Likelihood
from ..kriging.linear import fit_warnings
from ..kriging.model import Variogram
from ..wrappers.trend import fit_trended
from .candidates import Recipe, make_judge
from .scales import PLAIN, make_scale, scales_to_try
from .screening import screened, surprises

_EXPONENTIAL, _SPHERICAL, _GAUSSIAN = ({"MODEL": name} for name in ("exponential", "spherical", "gaussian"))
_MATERN_1, _MATERN_3_2, _MATERN_5_2 = ({"MODEL": "matern", "SMOOTHNESS": nu} for nu in (1.0, 1.5, 2.5))
# Smoother models are tried once Matérn 3/2 beats the rough ones by this deviance.
_SMOOTH_ENOUGH = 4.0
_FEWEST_TO_BLEND, _FEWEST_FOR_MORE = 8, 20
_JUDGED_ROWS = 5000
_IDW_NEIGHBOURS = 16
# Prior weights, where others have 1. Smooth models and screening do most harm when wrongly chosen, and the
# one candidate with a linear drift stands for a whole family.
_SMOOTH_PRIOR, _SCREENED_PRIOR, _SLOPING_PRIOR = 0.5, 0.3, 2.0


def propose(samples: Samples) -> tuple[list[Recipe], list[str]]:
    """The recipes, the first of them plain kriging with every covariate as drift; and any warnings."""
    likelihood = _likelihood(samples)
    warnings = fit_warnings(Fit(Variogram("exponential", 0.0, 1.0, 1.0), ()), likelihood.drift)
    too_few = likelihood.freedom + 1 < _FEWEST_TO_BLEND
    if too_few:
        warnings.append(
            tr(
                "There are too few stations to compare candidates, so the map is plain kriging and its "
                "standard errors are guesses."
            )
        )
    if too_few or likelihood.flat:
        return [_kriging(_isotropic(likelihood, _EXPONENTIAL).variogram)], warnings
    scales = scales_to_try(samples.values)
    # Outliers are sought on the two extreme scales. Those of the middle one show on either.
    jobs = [(samples, scale, scale in (scales[0], scales[-1])) for scale in scales]
    recipes = [recipe for family in parallel_map(lambda job: _on_scale(*job), jobs) for recipe in family]
    no_structure = Variogram(
        "exponential", float(likelihood.residuals.var()), 0.0, recipes[0].variogram.range
    )  # type: ignore[union-attr]
    mean = Recipe("mean" if samples.covariates is None else "regression", no_structure)
    return [*recipes, mean, *_inverse_distance(samples)], warnings


def _on_scale(samples: Samples, name: str, may_screen: bool) -> list[Recipe]:
    scale = make_scale(name, samples.values)
    assert scale is not None
    samples = samples.with_values(scale.forward(samples.values))
    recipes = _family(samples)
    if may_screen and len(samples) >= _FEWEST_FOR_MORE and recipes[0].variogram:
        recipes += _screened_family(samples, recipes[0].variogram)
    if name == PLAIN:
        return recipes
    return [replace(recipe, name=f"{recipe.name}, {name}", scale=name) for recipe in recipes]


def _screened_family(samples: Samples, variogram: Variogram) -> list[Recipe]:
    """Candidates on values with the outliers pulled in; none if there is no outlier."""
    judge, rows = make_judge(samples, variogram), sample_rows(len(samples), _JUDGED_ROWS)
    # The largest of n normal errors is seldom much above √(2 ln n).
    if surprises(judge, rows).max() < math.sqrt(2 * math.log(len(rows))) + 0.5:
        return []
    # The outliers inflated the nugget of the variogram that found them, so they are sought again.
    variogram = _isotropic(_likelihood(samples.with_values(screened(judge))), _EXPONENTIAL).variogram
    if not variogram.sill > 0:
        return []
    clean = samples.with_values(screened(make_judge(samples, variogram)))
    return [
        replace(
            recipe, name=f"{recipe.name}, screened", judge=variogram, prior=recipe.prior * _SCREENED_PRIOR
        )
        for recipe in _family(clean)
    ]


def _family(samples: Samples) -> list[Recipe]:
    """Kriging of these very values, the isotropic exponential model first."""
    likelihood, models = _likelihood(samples), [_EXPONENTIAL, _SPHERICAL, _MATERN_3_2]
    fits = parallel_map(partial(_isotropic, likelihood), models)
    if fits[2].deviance < min(fits[0].deviance, fits[1].deviance) - _SMOOTH_ENOUGH:
        models += [_MATERN_5_2, _GAUSSIAN]
        fits += parallel_map(partial(_isotropic, likelihood), models[3:])
    recipes = [_kriging(fit.variogram) for fit in fits]
    if len(samples) < _FEWEST_FOR_MORE or likelihood.flat:
        return recipes
    best = models[int(np.argmin([fit.deviance for fit in fits]))]
    if not samples.on_globe and is_spread_out(samples.points):
        recipes += map(_kriging, _anisotropic(likelihood, best, models))
        sloping = _isotropic(_likelihood(samples, degree=1), _MATERN_1).variogram
        recipes.append(Recipe("matern 1, linear drift", sloping, degree=1, prior=_SLOPING_PRIOR))
    if samples.covariates is not None:
        with_axis = partial(fit_variogram, likelihood, anisotropic=False, height_axis=True)
        recipes += [_kriging(fit.variogram) for fit in parallel_map(with_axis, (_EXPONENTIAL, _MATERN_3_2))]
        bare = _kriging(_isotropic(_likelihood(replace(samples, covariates=None)), best).variogram)
        recipes.append(replace(bare, name=f"{bare.name}, no covariates", uses_covariates=False))
    return recipes


def _anisotropic(likelihood: Likelihood, best: Options, models: list) -> list[Variogram]:
    """The axes are fitted once, with the best model, and lent to the others."""
    turned = fit_variogram(likelihood, best, anisotropic=True).variogram
    axes = {"ANGLE": turned.angle, "RATIO": turned.ratio}
    others = [{**model, **axes} for model in models if model is not best]
    fits = parallel_map(partial(fit_variogram, likelihood), others)
    return [turned, *(fit.variogram for fit in fits)] if turned.ratio < 1 else []


def _inverse_distance(samples: Samples) -> list[Recipe]:
    fit = partial(idw.fit, options={"NEIGHBOURS": _IDW_NEIGHBOURS})
    try:
        return [
            Recipe("idw", template=fit(samples) if samples.covariates is None else fit_trended(samples, fit))
        ]
    except InputError:  # Covariates that repeat each other, which kriging copes with.
        return []


def _likelihood(samples: Samples, degree: int = 0) -> Likelihood:
    return Likelihood(samples, make_drift(samples, degree))


def _isotropic(likelihood: Likelihood, model: Options) -> Fit:
    return fit_variogram(likelihood, model, anisotropic=False)


def _kriging(variogram: Variogram) -> Recipe:
    name = f"matern {variogram.smoothness:g}" if variogram.model == "matern" else variogram.model
    name += ", anisotropic" * (variogram.ratio < 1) + ", covariate axis" * (variogram.height_scale > 0)
    return Recipe(name, variogram, prior=_SMOOTH_PRIOR if variogram.model in ("matern", "gaussian") else 1.0)
