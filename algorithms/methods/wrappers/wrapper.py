"""A surface around another: samples are changed on the way in, and estimates on the way out."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar, Union

import numpy as np

from ...base.samples import Estimate, Samples, Sites, Tile
from ..surface import Surface

Fitter = Callable[[Samples], Surface]
Where = Union[Sites, Tile]
SameWhere = TypeVar("SameWhere", Sites, Tile)


@dataclass(frozen=True, eq=False)
class Wrapper(Surface):
    inner: Surface

    @abstractmethod
    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        """The same wrapper on other samples, around whatever `fit_inner` makes of them."""

    @abstractmethod
    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        """The inner surface's estimate in this one's terms."""

    def inward(self, where: SameWhere) -> SameWhere:
        """The places as the inner surface needs them."""
        return where

    @property
    def needs_std_error(self) -> bool:
        """Whether `outward` needs the inner error even for the values."""
        return False

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self.outward(self.inner.predict(self.inward(sites), std_error or self.needs_std_error), sites)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self.outward(self.inner.render(self.inward(tile), std_error or self.needs_std_error), tile)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        return self.outward(self.inner.leave_one_out(rows), self.samples.sites().take(rows))

    def refit(self, samples: Samples) -> Surface:
        return self.rewrap(samples, self.inner.refit)

    def with_values(self, values: np.ndarray) -> Surface:
        return self.rewrap(self.samples.with_values(values), lambda new: self.inner.with_values(new.values))

    def carry_over(self, samples: Samples) -> Surface:
        return self.rewrap(samples, self.inner.carry_over)

    def for_readings(self) -> Surface:
        return replace(self, inner=self.inner.for_readings())

    def own_splits(self) -> tuple | None:
        return self.inner.own_splits()

    @property
    def quick_rows(self) -> int:
        return self.inner.quick_rows

    @property
    def linear(self) -> bool:
        return False

    @property
    def has_std_error(self) -> bool:
        return self.inner.has_std_error

    @property
    def quantity(self) -> str:
        return self.inner.quantity

    @property
    def observed(self) -> np.ndarray:
        return self.inner.observed if self.quantity == "probability" else self.samples.values
