"""A family of kriging candidates for one set of values, fitted by restricted maximum likelihood."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import numpy as np

from ...base.samples import Samples
from ...catalog.specs import VariogramSpec
from ...numerics.parallel import parallel_map
from ...variogram.drift import make_drift
from ...variogram.fitting import Fit, fit_variogram, is_spread_out
from ...variogram.likelihood import Likelihood
from ...variogram.model import Variogram
from .candidates import MOST_GLOBAL, Candidate
from .views import InLogarithms, View, WithoutCovariates, WithTerrain

_EXPONENTIAL = VariogramSpec("exponential")
_SPHERICAL = VariogramSpec("spherical")
_POWER = VariogramSpec("power")
_GAUSSIAN = VariogramSpec("gaussian")
_MATERN_1_4, _MATERN_1, _MATERN_3_2, _MATERN_5_2 = (
    VariogramSpec("matern", smoothness=nu) for nu in (0.25, 1.0, 1.5, 2.5)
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
# Three candidates with the terrain stand against a dozen without.
_TERRAIN_PRIOR = 3.0
# The share of the sill that the terrain's features are expected to explain, and what else is tried.
_TERRAIN_STRENGTH, _STRENGTH_FACTORS = 0.3, (0.03, 0.2, 1.0, 4.0)


class Family:
    """Its head, the isotropic exponential model, is fitted at once, and the rest on demand."""

    def __init__(self, samples: Samples, transformed: bool = False) -> None:
        self._transformed = transformed
        self.samples, self.likelihood = samples, _likelihood(samples)
        self._head_fit = _isotropic(self.likelihood, _EXPONENTIAL)
        self.variogram = self._head_fit.variogram
        self.head = _kriging(self.variogram)

    def rest(self) -> list[Candidate]:
        samples, models = self.samples, [_EXPONENTIAL, _SPHERICAL, _MATERN_3_2]
        if self.likelihood.flat:
            return []
        fits = [self._head_fit, *parallel_map(partial(_isotropic, self.likelihood), models[1:])]
        if fits[2].deviance < min(fits[0].deviance, fits[1].deviance) - _SMOOTH_ENOUGH:
            models += [_MATERN_5_2, _GAUSSIAN]
            fits += parallel_map(partial(_isotropic, self.likelihood), models[3:])
        candidates = [_kriging(fit.variogram) for fit in fits[1:]]
        if fits[0].deviance < fits[2].deviance:
            # Stands in for nested structures, as of soil with both local and regional variation.
            candidates.append(_kriging(_isotropic(self.likelihood, _MATERN_1_4).variogram))
        if len(samples) < FEW:
            return candidates
        ranked = [models[number] for number in np.argsort([fit.deviance for fit in fits], kind="stable")]
        jobs = []
        if not samples.on_globe and is_spread_out(samples.points):
            jobs += [self._anisotropic, self._sloping]
        if samples.layers.covariates is not None:
            jobs += [self._with_covariate_axis, self._without_covariates, self._in_logarithms]
        return candidates + [
            candidate for more in parallel_map(lambda job: job(ranked), jobs) for candidate in more
        ]

    def for_gaps(self, thinned: Samples) -> list[Candidate]:
        """Models fitted at the distances of a network's gaps, which keep the nugget of its close pairs."""
        if len(thinned) < FEW or self.likelihood.flat:
            return []
        likelihood = _likelihood(thinned)
        models = [replace(model, nugget=self.variogram.nugget) for model in (_EXPONENTIAL, _POWER, _MATERN_1)]
        candidates = (
            _kriging(fit.variogram) for fit in parallel_map(partial(_isotropic, likelihood), models)
        )
        return [replace(candidate, name=f"{candidate.name}, for gaps", prior=1.0) for candidate in candidates]

    def _anisotropic(self, ranked: list[VariogramSpec]) -> list[Candidate]:
        """The axes are fitted once, with the best model, and lent to the others."""
        turned = fit_variogram(self.likelihood, ranked[0], anisotropic=True).variogram
        if turned.ratio == 1:
            return []
        others = ranked[1:] if len(self.samples) <= MANY else []
        with_axes = [replace(model, angle=turned.angle, ratio=turned.ratio) for model in others]
        lent = [fit_variogram(self.likelihood, model).variogram for model in with_axes]
        return [_kriging(variogram) for variogram in (turned, *lent)]

    def _sloping(self, ranked: list[VariogramSpec]) -> list[Candidate]:
        """Close to a thin-plate smoothing spline.

        Beyond the stations a slope would run wild if it were a neighbourhood's own, or transformed back.
        """
        if self._transformed or len(self.samples) > MOST_GLOBAL:
            level = _kriging(_isotropic(self.likelihood, _MATERN_1).variogram)
            return [replace(level, prior=_SLOPING_PRIOR)]
        variogram = _isotropic(_likelihood(self.samples, degree=1), _MATERN_1).variogram
        return [Candidate("matern 1, linear drift", variogram, degree=1, prior=_SLOPING_PRIOR)]

    def _with_covariate_axis(self, ranked: list[VariogramSpec]) -> list[Candidate]:
        models = (_EXPONENTIAL, _MATERN_3_2) if len(self.samples) <= MANY else ranked[:1]
        fits = [
            fit_variogram(self.likelihood, model, anisotropic=False, height_axis=True) for model in models
        ]
        return [_kriging(fit.variogram) for fit in fits if fit.variogram.height_scale > 0]

    def _in_logarithms(self, ranked: list[VariogramSpec]) -> list[Candidate]:
        view = InLogarithms.where_skewed(self.samples.layers)
        if view is None:
            return []
        candidate = _kriging(_isotropic(self._seen(view), ranked[0]).variogram)
        return [replace(candidate, name=f"{candidate.name}, log covariates", view=view, prior=1.0)]

    def with_terrain(self) -> list[Candidate]:
        terrain = WithTerrain.of(self.samples.layers)
        if terrain is None or len(self.samples) < FEW or self.likelihood.flat:
            return []
        views = {"terrain": terrain, "cold pools": replace(terrain, in_pools=True)}
        jobs = [(name, replace(view, strength=_TERRAIN_STRENGTH)) for name, view in views.items()]
        return parallel_map(lambda job: self._on_terrain(*job), [*jobs, ("valleys", terrain.main_two())])

    def _on_terrain(self, name: str, view: WithTerrain) -> Candidate:
        def fitted(view: WithTerrain) -> Variogram:
            return fit_variogram(
                self._seen(view), _EXPONENTIAL, anisotropic=False, height_axis=True
            ).variogram

        variogram = fitted(view)
        if math.isfinite(view.strength):
            likeliest = min(
                (replace(view, strength=view.strength * factor) for factor in _STRENGTH_FACTORS),
                key=lambda other: (
                    self._deviance(other, variogram) + math.log(other.strength / view.strength) ** 2 / 4
                ),
            )
            view, variogram = likeliest, variogram if likeliest == view else fitted(likeliest)
        return Candidate(f"exponential, {name}", variogram, view=view, prior=_TERRAIN_PRIOR)

    def _seen(self, view: View) -> Likelihood:
        return _likelihood(replace(self.samples, layers=view(self.samples.layers)))

    def _deviance(self, view: View, variogram: Variogram) -> float:
        terms = self._seen(view).terms_at(variogram)
        return terms.deviance(terms.best_sill)

    def _without_covariates(self, ranked: list[VariogramSpec]) -> list[Candidate]:
        """A useless covariate costs accuracy only while the stations are few."""
        if len(self.samples) > MANY:
            return []
        bare = _kriging(_isotropic(_likelihood(self.samples.without_covariates()), ranked[0]).variogram)
        return [replace(bare, name=f"{bare.name}, no covariates", view=WithoutCovariates())]


def _likelihood(samples: Samples, degree: int = 0) -> Likelihood:
    return Likelihood(samples, make_drift(samples, degree))


def _isotropic(likelihood: Likelihood, model: VariogramSpec) -> Fit:
    return fit_variogram(likelihood, model, anisotropic=False)


def _kriging(variogram: Variogram) -> Candidate:
    name = variogram.model
    if variogram.family.has_smoothness:
        name += f" {variogram.smoothness:.3g}"
    if variogram.ratio < 1:
        name += ", anisotropic"
    if variogram.height_scale > 0:
        name += ", covariate axis"
    is_risky = variogram.is_smooth or variogram.model == _SPHERICAL.model
    prior = (_RISKY_PRIOR if is_risky else 1.0) * (_ANISOTROPIC_PRIOR if variogram.ratio < 1 else 1.0)
    return Candidate(name, variogram, prior=prior)
