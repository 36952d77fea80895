"""The search for the likeliest parameters of one variogram model.

Weak priors on the range, the nugget and the anisotropy keep a fit to few or featureless stations sane.

The unknowns are unbounded numbers, by name:

- "scale": the log of the range over a typical one
- "noise": the logit of the nugget's share of the sill
- "sill": the log of the sill over a typical one, where the readings have errors of their own
- "exponent": the logit of half the power model's exponent
- "height": the log of `height_scale` over a typical one
- "along" and "across": ln(1 / ratio) times the cosine and the sine of twice the angle
- "turn": twice the angle in radians, where the ratio is given
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from ..catalog.specs import VariogramSpec
from ..catalog.variogram_models import MODELS, VariogramModel
from .likelihood import Likelihood, LikelihoodTerms
from .model import PARAMETERS, Variogram

_LEAST_RATIO = 0.05
_LARGEST_EXPONENT = 1.95
_LOGIT_LIMIT = 20.0

Unknowns = dict[str, float]


class Shape(NamedTuple):
    model: str
    smoothness: float
    # The deviance by which it must beat the others.
    handicap: float = 0.0


class Optimum(NamedTuple):
    search: Search
    unknowns: Unknowns
    cost: float

    def variogram(self) -> Variogram:
        return self.search.finished(self.unknowns) if math.isfinite(self.cost) else self.search.stock()

    def anisotropic(self, caution: float = 1.0) -> Optimum:
        """The best anisotropic model near this isotropic one, with this `Search.caution`."""
        given = self.search.given
        turns = [math.pi * step / 3 for step in range(6)]
        if given.angle is not None and given.ratio is not None:
            return self
        if given.ratio is not None:
            starts = [{"turn": turn} for turn in turns]
        elif given.angle is not None:
            starts = [{"along": 0.5}]
        else:
            starts = [{"along": 0.4 * math.cos(turn), "across": 0.4 * math.sin(turn)} for turn in turns]
        search = replace(self.search, caution=caution)
        return search.minimised([{**self.unknowns, **start} for start in starts], step=0.4)


@dataclass(frozen=True, eq=False)
class Search:
    likelihood: Likelihood
    given: VariogramSpec
    shape: Shape
    # The sum of nugget and partial sill, where it is known and neither is given.
    sill: float | None = None
    height_axis: bool = False
    # A factor on the prior against anisotropy.
    caution: float = 1.0

    def isotropic(self) -> Optimum:
        starts: dict[str, tuple[float, ...]] = {}
        if self.given.range is None and self._family.has_sill:
            starts["scale"] = (-4.0, -2.0, -0.7, 0.5)
        if self._given_psill_ratio is None:
            starts["noise"] = (-7.0, -3.0, -0.5)
        if self._family.has_exponent and self.given.smoothness is None:
            starts["exponent"] = (0.0,)
        if self.likelihood.samples.errors is not None and not (self.given.psill or self.given.nugget):
            starts["sill"] = (-0.3,)
        if self.height_axis:
            starts["height"] = (-1.0,)
        return self.minimised([dict(zip(starts, values)) for values in product(*starts.values())], step=0.7)

    def minimised(self, starts: list[Unknowns], step: float) -> Optimum:
        """Nelder–Mead from the best of `starts`. It only compares costs, so round-off doesn't steer it."""
        from scipy.optimize import minimize

        start = min(
            (Optimum(self, each, self.cost(each)) for each in starts), key=lambda optimum: optimum.cost
        )
        if not start.unknowns or not math.isfinite(start.cost):
            return start
        first = np.array(list(start.unknowns.values()))
        simplex = np.vstack([first, first + step * np.eye(len(first))])
        result = minimize(
            lambda values: self.cost(dict(zip(start.unknowns, values))),
            first,
            method="Nelder-Mead",
            options={"initial_simplex": simplex, "xatol": 0.1, "fatol": 0.03, "maxfev": 50 * len(first)},
        )
        return Optimum(self, dict(zip(start.unknowns, map(float, result.x))), float(result.fun))

    def cost(self, unknowns: Unknowns) -> float:
        """The deviance, with the priors and the handicap."""
        if any(abs(value) > _LOGIT_LIMIT for value in unknowns.values()):
            return math.inf
        unit = self._unit_variogram(unknowns)
        terms, sill = self._terms_and_sill(unit, unknowns)
        deviance = terms.deviance(sill)
        against_anisotropy = self.caution * (math.log(unit.ratio) / 0.8) ** 2
        return deviance + _prior_deviance(unknowns) + against_anisotropy + self.shape.handicap

    def finished(self, unknowns: Unknowns) -> Variogram:
        unit = self._unit_variogram(unknowns)
        return self._rounded(unit.with_sill(self._terms_and_sill(unit, unknowns)[1]))

    def stock(self) -> Variogram:
        """A middling range and no nugget, for data that can't say more."""
        residuals = self.likelihood.residuals
        variance = 0.0 if self.likelihood.flat else residuals @ residuals / max(self.likelihood.freedom, 1)
        return self._rounded(replace(self._unit_variogram({}), nugget=0.0, psill=self.sill or variance))

    def _terms_and_sill(self, unit: Variogram, unknowns: Unknowns) -> tuple[LikelihoodTerms, float]:
        """The best sill has a closed form, except beside errors that don't scale with it."""
        if self.likelihood.samples.errors is None:
            terms = self.likelihood.terms_at(unit)
            return terms, self._sill(unit.psill_ratio, terms.best_sill)
        typical = float(self.likelihood.residuals.var() / unit.gamma(np.array(self._span / 3))[0])
        sill = self._sill(unit.psill_ratio, typical * math.exp(unknowns.get("sill", 0.0)))
        return self.likelihood.terms_at(unit.with_sill(sill)), sill

    def _unit_variogram(self, unknowns: Unknowns) -> Variogram:
        """The variogram at a sill of 1."""
        angle, ratio = self._anisotropy(unknowns)
        smoothness = self.shape.smoothness
        if "exponent" in unknowns:
            smoothness = min(2 / (1 + math.exp(-unknowns["exponent"])), _LARGEST_EXPONENT)
        typical = self._span / self._family.ranges_in_span(smoothness)
        fitted_range = typical * math.exp(unknowns.get("scale", 0.0)) / ratio**0.5
        psill_ratio = self._psill_ratio(unknowns, smoothness, fitted_range)
        return Variogram(
            self.shape.model,
            nugget=1 - psill_ratio,
            psill=psill_ratio,
            range=self.given.range or fitted_range,
            smoothness=smoothness,
            angle=angle,
            ratio=ratio,
            height_scale=self._height_scale(unknowns),
        )

    def _anisotropy(self, unknowns: Unknowns) -> tuple[float, float]:
        along, across = unknowns.get("along", 0.0), unknowns.get("across", 0.0)
        angle = self.given.angle
        if angle is None:
            angle = math.degrees(unknowns.get("turn", math.atan2(across, along))) / 2 % 180
        return angle, self.given.ratio or max(math.exp(-math.hypot(along, across)), _LEAST_RATIO)

    def _height_scale(self, unknowns: Unknowns) -> float:
        heights = self.likelihood.samples.layers.height if "height" in unknowns else None
        if heights is None or not np.ptp(heights) > 0:
            return 0.0
        return math.exp(unknowns["height"]) * self._span / (10 * float(heights.std()))

    def _psill_ratio(self, unknowns: Unknowns, smoothness: float, fitted_range: float) -> float:
        if self._given_psill_ratio is not None:
            return self._given_psill_ratio
        noise = unknowns.get("noise", -math.inf)
        if self.given.range is not None and not self._family.has_sill:
            # Such a range is only the unit of PSILL, and must not move the prior on the nugget.
            exponent = self._family.correlation(smoothness).coefficients[0]
            noise += exponent * math.log(fitted_range / self.given.range)
        return 1 / (1 + math.exp(noise))

    def _sill(self, psill_ratio: float, best: float) -> float:
        """The sill that keeps a given nugget or partial sill at this ratio."""
        if self.given.psill:
            return self.given.psill / psill_ratio
        if self.given.nugget:
            return self.given.nugget / (1 - psill_ratio)
        return self.sill or best

    def _rounded(self, variogram: Variogram) -> Variogram:
        """With the given numbers exactly, and the fitted ones as short as their precision deserves."""
        names = [name.lower() for name in PARAMETERS if name != "MODEL"]
        short = {name: float(f"{getattr(variogram, name):.5g}") for name in names}
        return replace(variogram, **{**short, **self.given.given()})

    @property
    def _family(self) -> VariogramModel:
        return MODELS[self.shape.model]

    @cached_property
    def _span(self) -> float:
        """The diagonal of a box that is evenly filled with this spread of points."""
        return math.sqrt(12 * self.likelihood.samples.points.var(axis=0).sum()) or 1.0

    @property
    def _given_psill_ratio(self) -> float | None:
        nugget, psill = self.given.nugget, self.given.psill
        if nugget == 0:
            return 1.0
        if psill == 0:
            return 0.0
        return None if nugget is None or psill is None else psill / (nugget + psill)


def _prior_deviance(unknowns: Unknowns) -> float:
    """−2 ln of the priors. A range is less likely to be long than short, and a nugget large than small."""
    scale = unknowns.get("scale", 0.0)
    noise = unknowns.get("noise", -2.0)
    prior = (scale / (1.2 if scale > 0 else 2.5)) ** 2 + (unknowns.get("height", 0.0) / 2) ** 2
    prior += (unknowns.get("exponent", 0.0) / 2) ** 2 + (unknowns.get("sill", 0.0) / 4) ** 2
    prior += 0.2 * math.hypot(1, noise + 2) + 0.5 * max(noise, 0.0) ** 2
    return prior
