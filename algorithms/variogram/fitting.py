"""Fits the parameters of a variogram that were left empty, by restricted maximum likelihood."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..catalog.specs import VariogramSpec
from ..catalog.variogram_models import MODELS, STOCK_MODEL
from ..numerics.blas import single_threaded_blas
from ..numerics.parallel import parallel_map
from .given import asks_anisotropy, complete_variogram, has_core, is_complete, settled
from .likelihood import Likelihood
from .model import Variogram
from .search import Optimum, Search, Shape

# Two more parameters must lower the deviance by about χ² at 10%, priors included.
_ANISOTROPY_PRICE = 4.5
# A runner-up this close in deviance may win once both are anisotropic.
_RIVAL_GAP = 6.0
_FEWEST_FOR_ANISOTROPY = 30
_NEGLIGIBLE = 1e-7
_FEWEST_TO_FIT = 4


class Fit(NamedTuple):
    variogram: Variogram
    # The ids of the parameters that were chosen.
    tuned: tuple[str, ...]
    # −2 ln L with the priors, less a constant: lower is better. NaN where nothing was optimised.
    deviance: float = math.nan
    # Whether the stations were too few for anything but a stock shape.
    guessed: bool = False


# Over hundreds of small factorisations, BLAS's threads wait for seconds if another program has a core.
@single_threaded_blas()
def fit_variogram(
    likelihood: Likelihood,
    given: VariogramSpec,
    *,
    anisotropic: bool | None = None,
    height_axis: bool = False,
    sill: float | None = None,
) -> Fit:
    """The best variogram that keeps the `given` parameters.

    `anisotropic` takes anisotropy on slight evidence, or forbids it, where by default the data must clearly
    support it. `height_axis` also fits `height_scale`. `sill` fixes the sum of nugget and partial sill, if
    neither is given.
    """
    given = settled(given, likelihood.samples.on_globe)
    if is_complete(given) and not height_axis:
        return Fit(complete_variogram(given), ())
    # A fit finds the sill as a multiple of the part that is given, which a speck would drag down.
    speck = _NEGLIGIBLE * float(np.var(likelihood.samples.values))
    if given.psill is None and given.nugget and given.nugget < speck:
        fit = fit_variogram(
            likelihood,
            replace(given, nugget=0.0),
            anisotropic=anisotropic,
            height_axis=height_axis,
            sill=sill,
        )
        return fit._replace(variogram=replace(fit.variogram, nugget=given.nugget))
    searches = [Search(likelihood, given, shape, sill, height_axis) for shape in _shapes(given)]
    too_few = likelihood.freedom < _FEWEST_TO_FIT
    if likelihood.flat or too_few:
        stock = searches[0].stock()
        return Fit(stock, _tuned(stock, given), guessed=too_few and np.ptp(likelihood.samples.values) > 0)
    ranked = sorted(parallel_map(Search.isotropic, searches), key=lambda optimum: optimum.cost)
    if asks_anisotropy(given):
        best = _best_anisotropic(ranked)
    elif anisotropic:
        best = _anisotropic_if_worthwhile(ranked, discount=_ANISOTROPY_PRICE)
    elif anisotropic is None and _may_be_anisotropic(likelihood, given):
        best = _anisotropic_if_worthwhile(ranked)
    else:
        best = ranked[0]
    variogram = best.variogram()
    return Fit(variogram, _tuned(variogram, given), best.cost - best.search.shape.handicap)


def _best_anisotropic(optima: list[Optimum], caution: float = 1.0) -> Optimum:
    turned = parallel_map(lambda optimum: optimum.anisotropic(caution), optima)
    return min(turned, key=lambda optimum: optimum.cost)


def _anisotropic_if_worthwhile(ranked: list[Optimum], discount: float = 0.0) -> Optimum:
    """One peak and a neighbour can suggest any axis, so long tails call for stronger evidence."""
    best = ranked[0]
    caution = best.search.likelihood.overstatement(best.variogram())
    rivals = [optimum for optimum in ranked[:2] if optimum is best or optimum.cost < best.cost + _RIVAL_GAP]
    turned = _best_anisotropic(rivals, caution)
    return turned if best.cost - turned.cost > caution * _ANISOTROPY_PRICE - discount else best


def _may_be_anisotropic(likelihood: Likelihood, given: VariogramSpec) -> bool:
    samples = likelihood.samples
    if samples.on_globe or given.ratio is not None or has_core(given):
        return False
    return len(samples) >= _FEWEST_FOR_ANISOTROPY and is_spread_out(samples.points)


def is_spread_out(points: np.ndarray) -> bool:
    """Whether the points cover an area, and not just a line or a thin strip."""
    spreads = np.linalg.eigvalsh(np.cov(points.T)) if len(points) > 2 else np.zeros(2)
    return bool(spreads[-2] > 0.05**2 * spreads[-1])


def _shapes(given: VariogramSpec) -> list[Shape]:
    """What to try, with the stock shape first."""
    if given.model is None:
        names = sorted(MODELS, key=lambda name: name != STOCK_MODEL)
        return [Shape(name, *trial) for name in names for trial in MODELS[name].auto_trials]
    if given.smoothness is not None:
        return [Shape(given.model, given.smoothness)]
    return [Shape(given.model, smoothness) for smoothness in MODELS[given.model].smoothness_trials]


def _tuned(variogram: Variogram, given: VariogramSpec) -> tuple[str, ...]:
    not_chosen = {name.upper() for name in given.given()}
    if variogram.ratio == 1 and (has_core(given) or given.ratio is not None):
        not_chosen |= {"ANGLE", "RATIO"}
    parameters = variogram.parameters
    return tuple(name for name in parameters if name not in not_chosen and parameters[name] is not None)
