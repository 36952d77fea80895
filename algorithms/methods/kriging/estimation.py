"""Fits the parameters of a variogram that were left empty, by restricted maximum likelihood.

Weak priors on the range, the nugget and the anisotropy keep a fit to few or featureless stations sane.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...catalog.spec import Options
from ...numerics.parallel import parallel_map
from .likelihood import Likelihood
from .model import PARAMETERS, SHAPED, UNBOUNDED, Variogram

# The model, its smoothness, and the deviance by which it must beat the others.
_AUTO = (
    ("exponential", 0.5, 0.0),
    ("spherical", 0.5, 0.0),
    ("matern", 1.5, 0.0),
    ("matern", 2.5, 2.0),
    ("gaussian", 0.5, 6.0),
)
_MATERN = tuple(("matern", nu, 0.0) for nu in (0.5, 1.0, 1.5, 2.5))
# Two more parameters must lower the deviance by about χ² at 10%, priors included.
_ANISOTROPY_PRICE = 4.5
_FEWEST_FOR_ANISOTROPY = 30
_FEWEST_TO_FIT = 4
_LEAST_RATIO = 0.05
_LOGIT_LIMIT = 20.0


class Fit(NamedTuple):
    variogram: Variogram
    # The ids of the parameters that were chosen.
    tuned: tuple[str, ...]
    # −2 ln L with the priors, less a constant: lower is better. NaN where nothing was optimised.
    deviance: float = math.nan
    # Whether the stations were too few for anything but a stock shape.
    guessed: bool = False


def fit_variogram(
    likelihood: Likelihood,
    given: Options,
    *,
    anisotropic: bool | None = None,
    height_axis: bool = False,
    sill: float | None = None,
) -> Fit:
    """The best variogram that keeps whichever of `model.PARAMETERS` are in `given`.

    `anisotropic` forces or forbids anisotropy, where by default the data must support it. `height_axis` also
    fits `height_scale`. `sill` fixes the sum of nugget and partial sill, if neither is given.
    """
    fixed = given_parameters(given, likelihood.samples.on_globe)
    span = _span(likelihood.samples.points)
    searches = [_Search(likelihood, fixed, span, *shape, sill) for shape in _shapes(fixed)]
    if is_complete(fixed) and not height_axis:
        return Fit(complete_variogram(fixed), ())
    too_few = likelihood.freedom < _FEWEST_TO_FIT
    if likelihood.flat or too_few:
        stock = searches[0].stock()
        return Fit(stock, _tuned(stock, fixed), guessed=too_few and np.ptp(likelihood.samples.values) > 0)
    if height_axis:
        searches = [replace(search, height_axis=True) for search in searches]
    forced = anisotropic or (fixed.get("RATIO") != 1 and ("ANGLE" in fixed or "RATIO" in fixed))
    found = sorted(parallel_map(_Search.isotropic, searches), key=lambda trial: trial.cost)
    best = found[0]
    if forced or (anisotropic is None and _may_be_anisotropic(likelihood, fixed)):
        rivals = found if forced else [trial for trial in found[:2] if trial.cost < best.cost + 6]
        turned = min(parallel_map(_turn, rivals), key=lambda trial: trial.cost)
        if forced or turned.cost < best.cost - _ANISOTROPY_PRICE:
            best = turned
    variogram = best.search.finished(best.free) if math.isfinite(best.cost) else best.search.stock()
    return Fit(variogram, _tuned(variogram, fixed), best.cost - best.search.handicap)


def given_parameters(options: Options, on_globe: bool) -> dict:
    """The variogram's parameters that the user has fixed."""
    fixed = {name: options[name] for name in PARAMETERS if options.get(name) not in (None, "auto")}
    if "SMOOTHNESS" in fixed:
        fixed.setdefault("MODEL", "matern")
    if fixed.get("MODEL") == "power":
        # gstat writes the exponent where the range goes.
        if "SMOOTHNESS" not in fixed and fixed.get("RANGE", 2) < 2:
            fixed.update(SMOOTHNESS=fixed["RANGE"], RANGE=1.0)
        if fixed.get("SMOOTHNESS", 1) >= 2:
            raise InputError(tr("SMOOTHNESS is the exponent of the power model, and must be below 2."))
    if on_globe and fixed.get("RATIO") != 1 and ("RATIO" in fixed or "ANGLE" in fixed):
        raise InputError(
            tr(
                "These stations span too much of the globe for one direction to hold everywhere. Leave ANGLE "
                "and RATIO empty, or map a smaller region."
            )
        )
    return fixed


def is_complete(fixed: Options) -> bool:
    """Whether `given_parameters` leave nothing to fit."""
    shaped = "SMOOTHNESS" in fixed or fixed.get("MODEL") not in SHAPED
    turned = fixed.get("RATIO") == 1 or ("ANGLE" in fixed) == ("RATIO" in fixed)
    return shaped and turned and _has_core(fixed)


def complete_variogram(fixed: Options) -> Variogram:
    return Variogram(**{name.lower(): value for name, value in fixed.items()})


def _has_core(fixed: Options) -> bool:
    return all(name in fixed for name in ("MODEL", "NUGGET", "PSILL", "RANGE"))


def _may_be_anisotropic(likelihood: Likelihood, fixed: Options) -> bool:
    points = likelihood.samples.points
    if points.shape[1] != 2 or len(points) < _FEWEST_FOR_ANISOTROPY or "RATIO" in fixed or _has_core(fixed):
        return False
    return is_spread_out(points)


def is_spread_out(points: np.ndarray) -> bool:
    """Whether the points cover an area, and not just a line or a thin strip."""
    spreads = np.linalg.eigvalsh(np.cov(points.T)) if len(points) > 2 else np.zeros(2)
    return bool(spreads[-2] > 0.05**2 * spreads[-1])


def _shapes(fixed: Options) -> tuple[tuple[str, float, float], ...]:
    if "MODEL" not in fixed:
        return _AUTO
    if fixed["MODEL"] == "matern" and "SMOOTHNESS" not in fixed:
        return _MATERN
    return ((fixed["MODEL"], fixed.get("SMOOTHNESS", 1.0), 0.0),)


def _tuned(variogram: Variogram, fixed: Options) -> tuple[str, ...]:
    names = [name for name, value in variogram.parameters.items() if name not in fixed and value is not None]
    isotropic_by_rule = variogram.ratio == 1 and (_has_core(fixed) or "RATIO" in fixed)
    return tuple(name for name in names if not (isotropic_by_rule and name in ("ANGLE", "RATIO")))


def _span(points: np.ndarray) -> float:
    """The diagonal of a box that is evenly filled with this spread of points."""
    return math.sqrt(12 * points.var(axis=0).sum()) or 1.0


class _Trial(NamedTuple):
    search: _Search
    free: dict[str, float]
    cost: float


@dataclass(frozen=True, eq=False)
class _Search:
    """One model's unknowns as unbounded numbers, by name.

    "reach" is the log of the range over a typical one, "noise" the logit of the nugget's share, "exponent"
    that of half the power, and "height" the log of `height_scale` over a typical one. "along" and "across"
    are ln(1/ratio) times the cosine and sine of twice the angle.
    """

    likelihood: Likelihood
    fixed: Mapping
    span: float
    model: str
    smoothness: float
    handicap: float
    sill: float | None
    height_axis: bool = False

    def isotropic(self) -> _Trial:
        starts: dict[str, tuple[float, ...]] = {}
        if "RANGE" not in self.fixed and self.model not in UNBOUNDED:
            starts["reach"] = (-4.0, -2.0, -0.7, 0.5)
        if self._fixed_share() is None:
            starts["noise"] = (-7.0, -3.0, -0.5)
        if self.model == "power" and "SMOOTHNESS" not in self.fixed:
            starts["exponent"] = (0.0,)
        if self.height_axis:
            starts["height"] = (-1.0,)
        return self.minimised([dict(zip(starts, values)) for values in product(*starts.values())], 0.7)

    def minimised(self, starts: list[dict[str, float]], step: float) -> _Trial:
        """Nelder–Mead from the best of `starts`. It only compares costs, so round-off doesn't steer it."""
        from scipy.optimize import minimize

        start = min((_Trial(self, free, self.cost(free)) for free in starts), key=lambda trial: trial.cost)
        if not start.free or not math.isfinite(start.cost):
            return start
        first = np.array(list(start.free.values()))
        simplex = np.vstack([first, first + step * np.eye(len(first))])
        result = minimize(
            lambda values: self.cost(dict(zip(start.free, values))),
            first,
            method="Nelder-Mead",
            options={"initial_simplex": simplex, "xatol": 0.1, "fatol": 0.03, "maxfev": 50 * len(first)},
        )
        return _Trial(self, dict(zip(start.free, map(float, result.x))), float(result.fun))

    def cost(self, free: dict[str, float]) -> float:
        if any(abs(value) > _LOGIT_LIMIT for value in free.values()):
            return math.inf
        shape = self.shape(free)
        evidence = self.likelihood.evidence(shape)
        reach, noise = free.get("reach", 0.0), free.get("noise", -2.0)
        prior = (reach / (1.2 if reach > 0 else 2.5)) ** 2 + (free.get("height", 0.0) / 2) ** 2
        prior += (math.log(shape.ratio) / 0.8) ** 2 + (free.get("exponent", 0.0) / 2) ** 2
        prior += 0.2 * math.hypot(1, noise + 2) + 0.5 * max(noise, 0.0) ** 2
        return evidence.deviance(self._sill(shape.share, evidence.best_sill)) + prior + self.handicap

    def shape(self, free: dict[str, float]) -> Variogram:
        """The variogram at a sill of 1."""
        fixed, share = self.fixed, self._fixed_share()
        along, across = free.get("along", 0.0), free.get("across", 0.0)
        ratio = max(math.exp(-math.hypot(along, across)), _LEAST_RATIO)
        angle = fixed.get("ANGLE", math.degrees(free.get("turn", math.atan2(across, along))) / 2 % 180)
        ratio = fixed.get("RATIO", ratio)
        smoothness = (
            min(2 / (1 + math.exp(-free["exponent"])), 1.95) if "exponent" in free else self.smoothness
        )
        reach = self.span / self._ranges_in_span(smoothness) * math.exp(free.get("reach", 0.0)) / ratio**0.5
        height_scale, heights = 0.0, self.likelihood.samples.covariates
        if "height" in free and heights is not None and np.ptp(heights[:, 0]) > 0:
            height_scale = math.exp(free["height"]) * self.span / (10 * float(heights[:, 0].std()))
        noise = free.get("noise", -math.inf)
        if self.model in UNBOUNDED and "RANGE" in fixed:
            # Such a range is only the unit of PSILL, and must not move the prior on the nugget.
            noise += (smoothness if self.model == "power" else 1) * math.log(reach / fixed["RANGE"])
        share = 1 / (1 + math.exp(noise)) if share is None else share
        reach = fixed.get("RANGE", reach)
        return Variogram(self.model, 1 - share, share, reach, smoothness, angle, ratio, height_scale)

    def finished(self, free: dict[str, float]) -> Variogram:
        shape = self.shape(free)
        return self._at_sill(shape, self.likelihood.evidence(shape).best_sill)

    def stock(self) -> Variogram:
        """A middling range and no nugget, for data that can't say more."""
        residuals = self.likelihood.residuals
        variance = 0.0 if self.likelihood.flat else residuals @ residuals / max(self.likelihood.freedom, 1)
        shape = self.shape({})
        known = {
            "nugget": self.fixed.get("NUGGET", 0.0),
            "psill": self.fixed.get("PSILL", self.sill or variance),
        }
        return _rounded(replace(shape, **known), self.fixed)

    def _at_sill(self, shape: Variogram, best: float) -> Variogram:
        return _rounded(shape.with_sill(self._sill(shape.share, best)), self.fixed)

    def _ranges_in_span(self, smoothness: float) -> float:
        """So many ranges make the span when the correlation dies out over half of it."""
        if self.model == "matern":
            return 3 * math.sqrt(8 * smoothness)
        return {"exponential": 6.0, "gaussian": 3.5}.get(self.model, 2.0)

    def _fixed_share(self) -> float | None:
        nugget, psill = self.fixed.get("NUGGET"), self.fixed.get("PSILL")
        if nugget == 0:
            return 1.0
        if psill == 0:
            return 0.0
        return None if nugget is None or psill is None else psill / (nugget + psill)

    def _sill(self, share: float, best: float) -> float:
        """The sill that keeps a given nugget or partial sill at this share."""
        if self.fixed.get("PSILL"):
            return self.fixed["PSILL"] / share
        if self.fixed.get("NUGGET"):
            return self.fixed["NUGGET"] / (1 - share)
        return self.sill or best


def _turn(trial: _Trial) -> _Trial:
    """The best anisotropic model near an isotropic one."""
    fixed, turns = trial.search.fixed, [math.pi * k / 3 for k in range(6)]
    if "ANGLE" in fixed and "RATIO" in fixed:
        return trial
    if "RATIO" in fixed:
        more = [{"turn": turn} for turn in turns]
    elif "ANGLE" in fixed:
        more = [{"along": 0.5}]
    else:
        more = [{"along": 0.4 * math.cos(turn), "across": 0.4 * math.sin(turn)} for turn in turns]
    return trial.search.minimised([{**trial.free, **extra} for extra in more], 0.4)


def _rounded(variogram: Variogram, fixed: Options) -> Variogram:
    """With the given numbers exactly, and the fitted ones as short as their precision deserves."""
    numbers = {
        name.lower(): fixed.get(name, float(f"{getattr(variogram, name.lower()):.5g}"))
        for name in PARAMETERS[1:]
    }
    return replace(variogram, **numbers)
