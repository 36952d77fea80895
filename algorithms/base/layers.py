"""The values of named layers at some places: the one record of covariates and background."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .sources import COVARIATE_ROLES, Layer, Role, covariate_role


@dataclass(frozen=True, eq=False)
class Layers:
    """Layers, each with its values at the same places.

    Attributes
    ----------
    declared : tuple of Layer
        Their names, roles, kinds and dates.
    values : tuple of ndarray
        One array for each: (n,) at points, or (height, width) in a tile. NaN where a layer has no value.
    """

    declared: tuple[Layer, ...] = ()
    values: tuple[np.ndarray, ...] = ()

    @staticmethod
    def of(values: dict[Layer, np.ndarray]) -> Layers:
        return Layers(tuple(values), tuple(values.values()))

    @staticmethod
    def of_covariates(covariates: np.ndarray | None) -> Layers:
        """Covariates that came as a bare (..., k) array, named by their number."""
        if covariates is None:
            return Layers()
        positions = range(covariates.shape[-1])
        return Layers(
            tuple(Layer(f"covariate {position + 1}", covariate_role(position)) for position in positions),
            tuple(covariates[..., position] for position in positions),
        )

    def __len__(self) -> int:
        return len(self.declared)

    def __iter__(self) -> Iterator[tuple[Layer, np.ndarray]]:
        return zip(self.declared, self.values)

    def __add__(self, other: Layers) -> Layers:
        return Layers(self.declared + other.declared, self.values + other.values)

    def map(self, function: Callable[[np.ndarray], np.ndarray]) -> Layers:
        """The same layers with `function`, such as a choice of rows, applied to the values of each."""
        return Layers(self.declared, tuple(map(function, self.values))) if self else self

    def take(self, rows: np.ndarray | slice | tuple[slice, slice]) -> Layers:
        return self.map(lambda values: values[rows])

    def only(self, *roles: Role) -> Layers:
        kept = [(layer, values) for layer, values in self if layer.role in roles]
        return Layers(tuple(layer for layer, _ in kept), tuple(values for _, values in kept))

    def without(self, *roles: Role) -> Layers:
        return self.only(*(role for role in Role if role not in roles))

    def equals(self, other: Layers) -> bool:
        return len(self) == len(other) and all(map(np.array_equal, self.values, other.values))

    @cached_property
    def checksum(self) -> int:
        """Of the covariates besides the height, which each fit may clip or recode in its own way."""
        others = self.only(Role.COVARIATE, Role.INDICATOR)
        return hash(tuple(hash(values.tobytes()) for values in others.values))

    @cached_property
    def covariates(self) -> np.ndarray | None:
        """The covariates side by side, (..., k), or None if there are none."""
        columns = self.only(*COVARIATE_ROLES).values
        if len(columns) == 1:
            return np.ascontiguousarray(columns[0])[..., None]
        return np.stack(columns, axis=-1) if columns else None

    @property
    def height(self) -> np.ndarray | None:
        return next(iter(self.only(Role.HEIGHT).values), None)

    @property
    def background(self) -> np.ndarray | None:
        return next(iter(self.only(Role.BACKGROUND).values), None)

    @property
    def own(self) -> np.ndarray | None:
        return next(iter(self.only(Role.OWN).values), None)
