"""A variogram model, in gstat's conventions."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .covariance import Law, covariances, make_law

UNBOUNDED = ("linear", "power")
SHAPED = ("matern", "power")
PARAMETERS = ("MODEL", "NUGGET", "PSILL", "RANGE", "SMOOTHNESS", "ANGLE", "RATIO")


@dataclass(frozen=True)
class Variogram:
    """γ(h) = nugget + psill · g(h / range) for h > 0, with g named by `model`."""

    model: str
    nugget: float
    psill: float
    range: float
    # Matérn's ν, or the power model's exponent.
    smoothness: float = 0.5
    # The major axis in degrees clockwise from north, and the minor range over the major.
    angle: float = 0.0
    ratio: float = 1.0
    # Above 0, the first covariate is one more axis, with this many metres to each of its units.
    height_scale: float = 0.0
    # The whole correlation is raised to this power, as for a Hermite factor of that order.
    order: int = 1

    @property
    def sill(self) -> float:
        return self.nugget + self.psill

    @property
    def share(self) -> float:
        """The part of the sill that is spatially structured."""
        return self.psill / self.sill if self.sill > 0 else 1.0

    @property
    def parameters(self) -> dict[str, Any]:
        """The model as options, by id."""
        options = {name: getattr(self, name.lower()) for name in PARAMETERS}
        return options if self.model in SHAPED else {**options, "SMOOTHNESS": None}

    def with_sill(self, sill: float, share: float | None = None) -> Variogram:
        """The same shape at another height."""
        share = self.share if share is None else share
        return replace(self, nugget=sill * (1 - share), psill=sill * share)

    def embed(self, points: np.ndarray, covariates: np.ndarray | None = None) -> np.ndarray:
        """Points of any dimension, moved to where the model is isotropic and its range is 1."""
        scaled = points / self.range
        if self.ratio != 1:
            sine, cosine = math.sin(math.radians(self.angle)), math.cos(math.radians(self.angle))
            x, y = scaled[:, 0], scaled[:, 1]
            scaled[:, 0], scaled[:, 1] = x * sine + y * cosine, (x * cosine - y * sine) / self.ratio
        if self.height_scale > 0 and covariates is not None:
            scaled = np.column_stack([scaled, covariates[:, 0] * (self.height_scale / self.range)])
        return np.ascontiguousarray(scaled)

    def law(self, scaled: np.ndarray) -> Law:
        """The covariance over the sill, in the form that kernels take, for these embedded stations."""
        return make_law(self.model, self.smoothness, self.share, self.order, scaled)

    def covariance(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Between two sets of points, with the nugget where they coincide.

        An unbounded model gives a constant minus γ. The constant depends on `first`, and makes the matrix
        of `first` with itself positive definite; weights that sum to 1 don't feel it.
        """
        scaled = self.embed(first)
        return self.sill * covariances(self.law(scaled), scaled, self.embed(second))

    def gamma(self, distances: np.ndarray, direction: float | None = None) -> np.ndarray:
        """γ along a compass direction; without one, at the geometric mean of the two ranges."""
        if direction is None:
            stretch = 1 / math.sqrt(self.ratio)
        else:
            turn = math.radians(direction - self.angle)
            stretch = math.hypot(math.cos(turn), math.sin(turn) / self.ratio)
        origin, lags = np.zeros((1, 1)), np.reshape(distances, (-1, 1)) * (stretch / self.range)
        law = self.law(origin)
        return self.sill * (law.top - covariances(law, origin, lags)[0])
