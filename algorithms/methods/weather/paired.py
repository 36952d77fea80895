"""A surface made of two, whose estimates are joined place by place."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...base.samples import Estimate, Samples, Sites, Tile
from ...base.sources import Role
from ..surface import ErrorModel, Split, Surface, Traits
from ..wrappers.wrapper import Fitter


@dataclass(frozen=True, eq=False)
class Paired(Surface):
    """`main` gives the standard error, and `other` is asked for values alone."""

    main: Surface
    other: Surface

    @abstractmethod
    def rebuild(self, samples: Samples, fit_main: Fitter, fit_other: Fitter) -> Surface:
        """The same on other samples, from whatever these make of its two parts."""

    @abstractmethod
    def joined(self, main: Estimate, other: np.ndarray) -> Estimate: ...

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        sites = replace(sites, layers=sites.layers.without(Role.OWN))
        return self.joined(self.main.predict(sites, std_error), self.other.predict(sites).values)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self.joined(self.main.render(tile, std_error), self.other.render(tile).values)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        return self.joined(self.main.leave_one_out(rows), self.other.leave_one_out(rows).values)

    def leave_out(self, split: Split) -> Estimate:
        return self.joined(self.main.leave_out(split), self.other.leave_out(split).values)

    def refit(self, samples: Samples) -> Surface:
        return self.rebuild(samples, self.main.refit, self.other.refit)

    def carry_over(self, samples: Samples) -> Surface:
        return self.rebuild(samples, self.main.carry_over, self.other.carry_over)

    def completed(self, samples: Samples) -> Surface:
        return self.rebuild(samples, self.main.completed, self.other.completed)

    def for_series(self, dates: Sequence[Surface]) -> Surface:
        pairs = [date for date in dates if isinstance(date, Paired)]
        return replace(
            self,
            main=self.main.for_series([date.main for date in pairs]),
            other=self.other.for_series([date.other for date in pairs]),
        )

    def error_models(self) -> tuple[ErrorModel, ...]:
        return self.main.error_models()

    @property
    def quick_rows(self) -> int:
        return self.main.quick_rows

    @property
    def traits(self) -> Traits:
        return replace(self.main.traits, linear=False, unbiased=False)
