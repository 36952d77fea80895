"""What is mapped of a simulation: its realisations, and the quantiles and chances that they tend to."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtr, ndtri

from ..base.errors import present
from ..base.samples import Estimate, Samples, Sites, Tile
from ..methods.surface import Surface
from ..methods.wrappers.wrapper import Where
from .field import RandomField, draw_field
from .model import GaussianModel

# At a station the score is known, but for round-off.
_LEAST_ERROR = 1e-9


@dataclass(frozen=True, eq=False)
class _ModelMap(Surface):
    """It is only drawn. What is fitted and validated is the model's own surface."""

    model: GaussianModel

    @abstractmethod
    def _at(self, where: Where) -> np.ndarray: ...

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return Estimate(self._at(sites))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return Estimate(self._at(tile))

    def refit(self, samples: Samples) -> Surface:
        raise TypeError("Refit the model, and map it again.")


@dataclass(frozen=True, eq=False)
class Realisation(_ModelMap):
    """A random field, plus the kriging of what it misses at the stations, which `model` holds."""

    field: RandomField

    def _at(self, where: Where) -> np.ndarray:
        free = self.field.on_grid(where.grid) if isinstance(where, Tile) else self.field.at(where.points)
        return self.model.values(free + self.model.kriged(where).values, where)


def realisation(surface: Surface, seed: int, number: int) -> Realisation:
    """One of a seed's realisations, which is the same however many are made."""
    model = GaussianModel.of(surface)
    known = model.scores.samples
    field = draw_field(model.scores.variogram, known.points, (seed, number))
    misses = model.scores.with_values(known.values - field.at(known.points))
    return Realisation(surface.samples, surface.summary, replace(model, scores=misses), field)


@dataclass(frozen=True, eq=False)
class QuantileMap(_ModelMap):
    """The value that this share of the realisations stay below."""

    share: float

    def _at(self, where: Where) -> np.ndarray:
        scores = self.model.kriged(where, std_error=True)
        return self.model.values(scores.values + ndtri(self.share) * present(scores.std_error), where)


@dataclass(frozen=True, eq=False)
class ExceedanceMap(_ModelMap):
    """The share of the realisations that exceed the threshold."""

    threshold: float

    def _at(self, where: Where) -> np.ndarray:
        scores = self.model.kriged(where, std_error=True)
        return chance_above(self.model.cuts(self.threshold, where), scores.values, present(scores.std_error))


def chance_above(cuts: np.ndarray, means: np.ndarray, deviations: np.ndarray | float) -> np.ndarray:
    """That of normal scores exceeding their cuts."""
    return ndtr((means - cuts) / np.maximum(deviations, _LEAST_ERROR))
