"""A family of kriging candidates for one set of values, fitted by restricted maximum likelihood."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...base.samples import Samples
from ...catalog.spec import Options
from ...numerics.parallel import parallel_map
from ..kriging.drift import make_drift
from ..kriging.estimation import Fit, fit_variogram, is_spread_out
from ..kriging.likelihood import Likelihood
from ..kriging.model import Variogram
from .candidates import MOST_GLOBAL, Recipe

_EXPONENTIAL, _SPHERICAL, _GAUSSIAN = ({"MODEL": name} for name in ("exponential", "spherical", "gaussian"))
_MATERN_1_4, _MATERN_1, _MATERN_3_2, _MATERN_5_2 = (
    {"MODEL": "matern", "SMOOTHNESS": nu} for nu in (0.25, 1.0, 1.5, 2.5)
)
# Smoother models are tried once Matérn 3/2 beats the rough ones by this deviance.
_SMOOTH_ENOUGH = 4.0
# Below FEW stations only the plainest models can be told apart. Above MANY, a few good ones suffice.
FEW, MANY = 20, 400
# Prior weights, where others have 1. Smooth and spherical models do most harm when wrongly chosen, and the
# one Matérn 1 candidate stands for several.
_RISKY_PRIOR, _SLOPING_PRIOR = 0.5, 2.0
# The axes were fitted to the very stations that score them, which flatters their errors by a few percent.
_ANISOTROPIC_PRIOR = 0.4


class Family:
    """Its head, the isotropic exponential model, is fitted at once, and the rest on demand."""

    def __init__(self, samples: Samples, transformed: bool = False) -> None:
        self._transformed = transformed
        self.samples, self.likelihood = samples, _likelihood(samples)
        self._head_fit = _isotropic(self.likelihood, _EXPONENTIAL)
        self.variogram = self._head_fit.variogram
        self.head = _kriging(self.variogram)

    def rest(self) -> list[Recipe]:
        samples, models = self.samples, [_EXPONENTIAL, _SPHERICAL, _MATERN_3_2]
        if self.likelihood.flat:
            return []
        fits = [self._head_fit, *parallel_map(partial(_isotropic, self.likelihood), models[1:])]
        if fits[2].deviance < min(fits[0].deviance, fits[1].deviance) - _SMOOTH_ENOUGH:
            models += [_MATERN_5_2, _GAUSSIAN]
            fits += parallel_map(partial(_isotropic, self.likelihood), models[3:])
        recipes = [_kriging(fit.variogram) for fit in fits[1:]]
        if fits[0].deviance < fits[2].deviance:
            # Stands in for nested structures, as of soil with both local and regional variation.
            recipes.append(_kriging(_isotropic(self.likelihood, _MATERN_1_4).variogram))
        if len(samples) < FEW:
            return recipes
        ranked = [models[number] for number in np.argsort([fit.deviance for fit in fits], kind="stable")]
        jobs = []
        if not samples.on_globe and is_spread_out(samples.points):
            jobs += [self._anisotropic, self._sloping]
        if samples.covariates is not None:
            jobs += [self._with_covariate_axis, self._without_covariates]
        return recipes + [recipe for more in parallel_map(lambda job: job(ranked), jobs) for recipe in more]

    def _anisotropic(self, ranked: list[Options]) -> list[Recipe]:
        """The axes are fitted once, with the best model, and lent to the others."""
        turned = fit_variogram(self.likelihood, ranked[0], anisotropic=True).variogram
        if turned.ratio == 1:
            return []
        axes = {"ANGLE": turned.angle, "RATIO": turned.ratio}
        others = ranked[1:] if len(self.samples) <= MANY else []
        lent = [fit_variogram(self.likelihood, {**model, **axes}).variogram for model in others]
        return [_kriging(variogram) for variogram in (turned, *lent)]

    def _sloping(self, ranked: list[Options]) -> list[Recipe]:
        """Close to a thin-plate smoothing spline.

        Beyond the stations a slope would run wild if it were a neighbourhood's own, or transformed back.
        """
        if self._transformed or len(self.samples) > MOST_GLOBAL:
            level = _kriging(_isotropic(self.likelihood, _MATERN_1).variogram)
            return [replace(level, prior=_SLOPING_PRIOR)]
        variogram = _isotropic(_likelihood(self.samples, degree=1), _MATERN_1).variogram
        return [Recipe("matern 1, linear drift", variogram, degree=1, prior=_SLOPING_PRIOR)]

    def _with_covariate_axis(self, ranked: list[Options]) -> list[Recipe]:
        models = (_EXPONENTIAL, _MATERN_3_2) if len(self.samples) <= MANY else ranked[:1]
        fits = [
            fit_variogram(self.likelihood, model, anisotropic=False, height_axis=True) for model in models
        ]
        return [_kriging(fit.variogram) for fit in fits if fit.variogram.height_scale > 0]

    def _without_covariates(self, ranked: list[Options]) -> list[Recipe]:
        """A useless covariate costs accuracy only while the stations are few."""
        if len(self.samples) > MANY:
            return []
        bare = _kriging(_isotropic(_likelihood(replace(self.samples, covariates=None)), ranked[0]).variogram)
        return [replace(bare, name=f"{bare.name}, no covariates", uses_covariates=False)]


def _likelihood(samples: Samples, degree: int = 0) -> Likelihood:
    return Likelihood(samples, make_drift(samples, degree))


def _isotropic(likelihood: Likelihood, model: Options) -> Fit:
    return fit_variogram(likelihood, model, anisotropic=False)


def _kriging(variogram: Variogram) -> Recipe:
    name = f"matern {variogram.smoothness:g}" if variogram.model == "matern" else variogram.model
    name += ", anisotropic" * (variogram.ratio < 1) + ", covariate axis" * (variogram.height_scale > 0)
    is_risky = variogram.smoothness > 0.5 if variogram.model == "matern" else variogram.model != "exponential"
    prior = (_RISKY_PRIOR if is_risky else 1.0) * (_ANISOTROPIC_PRIOR if variogram.ratio < 1 else 1.0)
    return Recipe(name, variogram, prior=prior)
