"""The variogram models. Each is defined here and nowhere else, by its correlation ρ(u) at u ranges.

A correlation in one of the closed forms is computed as such. Any other function is tabulated.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from typing import Any


class Form(IntEnum):
    """With p(u) = 1 + a₁u + a₂u² + a₃u³, whose a are the coefficients."""

    COMPACT = 0  # p(u) up to u = 1, where p must be 0, and 0 beyond
    DAMPED = 1  # p(u) · exp(−u)
    GAUSSIAN = 2  # exp(−u²)
    POWER = 3  # −u to the power a₁, for a variogram with no sill
    TABULATED = 4  # `function` of an array of u, which must be smooth


@dataclass(frozen=True)
class Correlation:
    form: Form
    coefficients: tuple[float, float, float] = (0.0, 0.0, 0.0)
    function: Callable[[Any], Any] | None = None


@dataclass(frozen=True)
class VariogramModel:
    """A family of correlations, and how to search it.

    Attributes
    ----------
    correlation : callable
        Gives the `Correlation` at a SMOOTHNESS, which most models ignore.
    ranges_in_span : callable
        At a SMOOTHNESS, twice the number of ranges in which the correlation dies out. Fitting starts there.
    smoothness_span : (low, high), optional
        For a model that has a SMOOTHNESS.
    smoothness_trials : tuple of float
        What is tried when SMOOTHNESS is empty. A power's exponent is fitted freely instead.
    smooth_beyond : float
        With a SMOOTHNESS above this, close stations can throw the model into wild swings.
    auto_trials : tuple of (smoothness, handicap)
        What MODEL=auto tries of it, and the deviance by which each trial must beat the others.
    spectrum : callable, optional
        At a SMOOTHNESS and an array of frequencies, in radians a range, the density of their size in three
        dimensions. Simulation draws its waves from it. A model without a sill has none.
    """

    correlation: Callable[[float], Correlation]
    ranges_in_span: Callable[[float], float] = lambda smoothness: 2.0
    smoothness_span: tuple[float, float] | None = None
    smoothness_trials: tuple[float, ...] = (1.0,)
    smooth_beyond: float = math.inf
    auto_trials: tuple[tuple[float, float], ...] = ()
    spectrum: Callable[[float, Any], Any] | None = None

    @property
    def has_smoothness(self) -> bool:
        return self.smoothness_span is not None

    @property
    def has_sill(self) -> bool:
        return self.correlation(1.0).form is not Form.POWER

    @property
    def has_exponent(self) -> bool:
        """Whether SMOOTHNESS is the exponent of a power."""
        return self.has_smoothness and not self.has_sill


@cache
def _matern(nu: float) -> Correlation:
    """ρ = 2¹⁻ᵛ uᵛ Kᵥ(u) / Γ(ν), which at the first half-integers is a damped polynomial."""
    polynomials = {0.5: (0.0, 0.0, 0.0), 1.5: (1.0, 0.0, 0.0), 2.5: (1.0, 1 / 3, 0.0)}
    if nu in polynomials:
        return Correlation(Form.DAMPED, polynomials[nu])

    def correlation(u: Any) -> Any:
        from scipy.special import kv

        return 2 ** (1 - nu) / math.gamma(nu) * u**nu * kv(nu, u)

    return Correlation(Form.TABULATED, function=correlation)


def _matern_spectrum(nu: float, frequency: Any) -> Any:
    factor = 4 * math.gamma(nu + 1.5) / (math.sqrt(math.pi) * math.gamma(nu))
    return factor * frequency**2 * (1 + frequency**2) ** -(nu + 1.5)


def _spherical_spectrum(_: float, frequency: Any) -> Any:
    from scipy.special import spherical_jn

    return 3 / math.pi * spherical_jn(1, frequency / 2) ** 2


def _gaussian_spectrum(_: float, frequency: Any) -> Any:
    return frequency**2 * math.e ** (-(frequency**2) / 4) / (2 * math.sqrt(math.pi))


# Saved models hold a choice by its number, so a new one goes at the end.
MODELS = {
    "spherical": VariogramModel(
        lambda _: Correlation(Form.COMPACT, (-1.5, 0.0, 0.5)),
        auto_trials=((0.5, 0.0),),
        spectrum=_spherical_spectrum,
    ),
    "exponential": VariogramModel(
        lambda _: Correlation(Form.DAMPED),
        ranges_in_span=lambda _: 6.0,
        auto_trials=((0.5, 0.0),),
        spectrum=lambda _, frequency: _matern_spectrum(0.5, frequency),
    ),
    "gaussian": VariogramModel(
        lambda _: Correlation(Form.GAUSSIAN),
        ranges_in_span=lambda _: 3.5,
        smooth_beyond=0.0,
        auto_trials=((0.5, 6.0),),
        spectrum=_gaussian_spectrum,
    ),
    "matern": VariogramModel(
        _matern,
        ranges_in_span=lambda nu: 3 * math.sqrt(8 * nu),
        smoothness_span=(0.05, 10.0),
        smoothness_trials=(0.5, 1.0, 1.5, 2.5),
        smooth_beyond=0.5,
        auto_trials=((1.5, 0.0), (2.5, 2.0)),
        spectrum=_matern_spectrum,
    ),
    "linear": VariogramModel(lambda _: Correlation(Form.POWER, (1.0, 0.0, 0.0))),
    "power": VariogramModel(
        lambda exponent: Correlation(Form.POWER, (exponent, 0.0, 0.0)),
        smoothness_span=(0.05, 1.95),
        smooth_beyond=0.5,
    ),
}
# The model where the data can't choose one, and the one that SMOOTHNESS alone implies.
STOCK_MODEL = "exponential"
MODEL_OF_SMOOTHNESS = "matern"
