"""The covariates as a candidate takes them: as given, left out, in logarithms, or with the terrain's."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import present
from ...base.layers import Layers
from ...base.sources import COVARIATE_ROLES, Layer, Role, Surroundings
from .transforms import LOG, Transform, transforms_to_try

# Cold air lies in the lowest tens of metres of a valley, so heights above its floor count in logs of this.
_POOL_DEPTH = 50.0
# The two features that do most alone.
_VALLEY, _RISE = Surroundings("floor", 4000.0), Surroundings("mean", 10_000.0)
# A feature stops at so many times its range beyond the stations', which say nothing of such land.
_LEEWAY = 0.15
# What the sidecar calls the feature that each measure gives.
FEATURES = {
    "floor": "valley_height",
    "mean": "relative_height",
    "slope": "slope",
    "relief": "relief",
    "sea": "sea",
}


@dataclass(frozen=True)
class View:
    """The covariates as they were given."""

    def __call__(self, layers: Layers) -> Layers:
        return layers.without(Role.SURROUNDINGS)

    @property
    def bytes_each(self) -> int:
        """About what its layers take for each place."""
        return 16


@dataclass(frozen=True)
class WithoutCovariates(View):
    def __call__(self, layers: Layers) -> Layers:
        return layers.without(Role.SURROUNDINGS, *COVARIATE_ROLES)


@dataclass(frozen=True)
class InLogarithms(View):
    # For each covariate, its transform and least value at the stations; None for one that stays as it is.
    transforms: tuple[tuple[Transform, float] | None, ...]

    @staticmethod
    def where_skewed(layers: Layers) -> InLogarithms | None:
        transforms = []
        for layer, values in layers.only(*COVARIATE_ROLES):
            is_amount = not layer.is_terrain and len(np.unique(values)) > 2
            logs = [each for each in transforms_to_try(values) if each.name == LOG and is_amount]
            transforms.append((logs[0], float(values.min())) if logs else None)
        return InLogarithms(tuple(transforms)) if any(transforms) else None

    def __call__(self, layers: Layers) -> Layers:
        covariates = layers.only(*COVARIATE_ROLES)
        values = tuple(
            own if log is None else log[0].forward(np.maximum(own, log[1] / 2))
            for log, own in zip(self.transforms, covariates.values)
        )
        return replace(covariates, values=values)


@dataclass(frozen=True)
class _Feature:
    """One of the terrain's, and what the stations have of it."""

    of: Surroundings
    mean: float
    low: float
    high: float

    def at(self, layers: Layers) -> np.ndarray:
        """Beyond the DEM, as at a station with a surveyed height, the land is taken to be ordinary."""
        values = _feature(self.of, layers)
        return np.where(np.isnan(values), self.mean, np.clip(values, self.low, self.high))


@dataclass(frozen=True)
class WithTerrain(View):
    """The covariates, and after them the terrain's features, with their slopes drawn towards 0."""

    features: tuple[_Feature, ...]
    # The variance that all the features together are expected to explain, over the sill. Infinite: any.
    strength: float = np.inf
    # Whether the height above the valley floor is the vertical axis, so that cold pools differ in strength.
    in_pools: bool = False

    @staticmethod
    def of(layers: Layers) -> WithTerrain | None:
        """With every feature that differs between the stations."""
        features = []
        for layer in layers.only(Role.SURROUNDINGS).declared if layers.height is not None else ():
            values = _feature(present(layer.surroundings), layers)
            values = values[np.isfinite(values)]
            # Of a feature that only one or two stations have, the slope would be their noise.
            if len(values) > 2 and np.quantile(values, 0.95) - np.quantile(values, 0.05) > 1e-3 * np.ptp(
                values
            ):
                leeway = _LEEWAY * np.ptp(values)
                low, high = values.min() - leeway, values.max() + leeway
                features.append(_Feature(present(layer.surroundings), values.mean(), low, high))
        return WithTerrain(tuple(features)) if features else None

    def main_two(self) -> WithTerrain:
        return WithTerrain(tuple(filter(None, map(self._most_like, (_VALLEY, _RISE)))))

    def __call__(self, layers: Layers) -> Layers:
        given, valley = layers.only(*COVARIATE_ROLES), self._most_like(_VALLEY) if self.in_pools else None
        if valley is not None:
            given = replace(
                given, declared=tuple(replace(one, role=Role.COVARIATE) for one in given.declared)
            )
        declared = tuple(
            Layer(
                FEATURES[feature.of.measure],
                Role.HEIGHT if feature is valley else Role.COVARIATE,
                surroundings=feature.of,
                shrinkage=0.0 if feature is valley else len(self.features) / self.strength,
            )
            for feature in self.features
        )
        return given + Layers(declared, tuple(feature.at(layers) for feature in self.features))

    @property
    def bytes_each(self) -> int:
        return 8 * len(self.features)

    def _most_like(self, wanted: Surroundings) -> _Feature | None:
        alike = [feature for feature in self.features if feature.of.measure == wanted.measure]
        return min(alike, key=lambda feature: abs(np.log(feature.of.scale / wanted.scale)), default=None)


def _feature(surroundings: Surroundings, layers: Layers) -> np.ndarray:
    values = next(own for layer, own in layers if layer.surroundings == surroundings)
    height = present(layers.height)
    if surroundings.measure == "floor":
        return np.log1p(np.maximum(height - values, 0) / _POOL_DEPTH)
    return height - values if surroundings.measure == "mean" else values
