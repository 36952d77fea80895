"""A surface around another: samples are changed on the way in, and estimates on the way out."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar, Union

import numpy as np

from ...base.samples import Estimate, Samples, Sites, Tile
from ..surface import ErrorModel, Split, Surface, Traits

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
        inner = self.inner.predict(self.inward(sites), std_error or self.needs_std_error)
        return self.outward(inner, sites)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self.outward(self.inner.render(self.inward(tile), std_error or self.needs_std_error), tile)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        return self.outward(self.inner.leave_one_out(rows), self.samples.sites().take(rows))

    def leave_out(self, split: Split) -> Estimate:
        return self.outward(self.inner.leave_out(split), self.samples.sites().take(split.test))

    def refit(self, samples: Samples) -> Surface:
        return self.rewrap(samples, self.inner.refit)

    def with_values(self, values: np.ndarray) -> Surface:
        return self.rewrap(self.samples.with_values(values), lambda new: self.inner.with_values(new.values))

    def carry_over(self, samples: Samples) -> Surface:
        return self.rewrap(samples, self.inner.carry_over)

    def completed(self, samples: Samples) -> Surface:
        return self.rewrap(samples, self.inner.completed)

    def for_series(self, dates: Sequence[Surface]) -> Surface:
        inner = [date.inner for date in dates if isinstance(date, Wrapper)]
        return replace(self, inner=self.inner.for_series(inner))

    def for_readings(self) -> Surface:
        return replace(self, inner=self.inner.for_readings())

    def own_splits(self) -> tuple | None:
        return self.inner.own_splits()

    def error_models(self) -> tuple[ErrorModel, ...]:
        return self.inner.error_models()

    @property
    def quick_rows(self) -> int:
        return self.inner.quick_rows

    @property
    def traits(self) -> Traits:
        return self.inner.traits

    @property
    def observed(self) -> np.ndarray:
        return self.inner.observed if self.traits.quantity == "probability" else self.samples.values

    @property
    def observed_companion(self) -> np.ndarray | None:
        return self.inner.observed_companion
