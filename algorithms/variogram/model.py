"""A variogram model, in gstat's conventions."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..catalog.variogram_models import MODELS, VariogramModel
from .covariance import CovarianceModel, covariances, make_covariance_model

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
    # Above 0, the height is one more axis, with this many metres to each of its units.
    height_scale: float = 0.0
    # The whole correlation is raised to this power, as for a Hermite factor of that order.
    order: int = 1

    @property
    def family(self) -> VariogramModel:
        return MODELS[self.model]

    @property
    def is_smooth(self) -> bool:
        """Whether it is so smooth at the origin that close stations can throw a map into wild swings."""
        return self.smoothness > self.family.smooth_beyond

    @property
    def sill(self) -> float:
        return self.nugget + self.psill

    @property
    def psill_ratio(self) -> float:
        """The part of the sill that is spatially structured."""
        return self.psill / self.sill if self.sill > 0 else 1.0

    @property
    def parameters(self) -> dict[str, Any]:
        """By id, as the sidecar has them."""
        parameters = {name: getattr(self, name.lower()) for name in PARAMETERS}
        return parameters if self.family.has_smoothness else {**parameters, "SMOOTHNESS": None}

    def with_sill(self, sill: float, psill_ratio: float | None = None) -> Variogram:
        """The same shape at another height."""
        psill_ratio = self.psill_ratio if psill_ratio is None else psill_ratio
        return replace(self, nugget=sill * (1 - psill_ratio), psill=sill * psill_ratio)

    def anisotropy_transform(self, points: np.ndarray, heights: np.ndarray | None = None) -> np.ndarray:
        """Points of any dimension, moved to where the model is isotropic and its range is 1."""
        scaled = points / self.range
        if self.ratio != 1:
            sine, cosine = math.sin(math.radians(self.angle)), math.cos(math.radians(self.angle))
            x, y = scaled[:, 0], scaled[:, 1]
            scaled[:, 0], scaled[:, 1] = x * sine + y * cosine, (x * cosine - y * sine) / self.ratio
        if self.height_scale > 0 and heights is not None:
            scaled = np.column_stack([scaled, heights * (self.height_scale / self.range)])
        return np.ascontiguousarray(scaled)

    def covariance_model(self, scaled: np.ndarray) -> CovarianceModel:
        """The covariance over the sill, in the form that kernels take, for stations at `scaled`."""
        return make_covariance_model(
            self.family.correlation(self.smoothness), self.psill_ratio, self.order, scaled
        )

    def covariance(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Between two sets of points, with the nugget where they coincide.

        An unbounded model gives a constant minus γ. The constant depends on `first`, and makes the matrix
        of `first` with itself positive definite; weights that sum to 1 don't feel it.
        """
        scaled = self.anisotropy_transform(first)
        return self.sill * covariances(
            self.covariance_model(scaled), scaled, self.anisotropy_transform(second)
        )

    def gamma(self, distances: np.ndarray, direction: float | None = None) -> np.ndarray:
        """γ along a compass direction; without one, at the geometric mean of the two ranges."""
        if direction is None:
            stretch = 1 / math.sqrt(self.ratio)
        else:
            turn = math.radians(direction - self.angle)
            stretch = math.hypot(math.cos(turn), math.sin(turn) / self.ratio)
        origin = np.zeros((1, 1))
        lags = np.reshape(distances, (-1, 1)) * (stretch / self.range)
        covariance_model = self.covariance_model(origin)
        return self.sill * (covariance_model.c0 - covariances(covariance_model, origin, lags)[0])
