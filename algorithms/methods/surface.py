"""What every method's `fit(samples, options)` returns: an immutable, picklable surface."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.samples import Estimate, Samples, Sites, Tile
from ..numerics.parallel import parallel_map


@dataclass(frozen=True)
class Summary:
    """What a fit has to tell. Fitting also runs in folds, so it reports here and never to the log."""

    # Every parameter of the method by id, as used. Given back as options, they repeat the fit untuned.
    parameters: Mapping[str, Any] = field(default_factory=dict)
    # The ids among those that were chosen from the data.
    tuned: tuple[str, ...] = ()
    # More plain JSON for the band's entry in the sidecar, such as "passes" or "variogram".
    details: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def adding(
        self,
        details: Mapping[str, Any] | None = None,
        warnings: Sequence[str] = (),
        notes: Sequence[str] = (),
    ) -> Summary:
        """The summary with more to tell."""
        return replace(
            self,
            details={**self.details, **(details or {})},
            warnings=(*self.warnings, *warnings),
            notes=(*self.notes, *notes),
        )


class Split(NamedTuple):
    """One fold, as indices of samples."""

    train: np.ndarray
    test: np.ndarray


@dataclass(frozen=True, eq=False)
class Surface(ABC):
    """A fitted method. `predict` and `refit` are all that it needs; the rest have generic forms to better."""

    samples: Samples
    summary: Summary

    @abstractmethod
    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        """The exact formula at any number of finite sites. A method with no error ignores `std_error`."""

    @abstractmethod
    def refit(self, samples: Samples) -> Surface:
        """The same method with the same parameters on other samples. Nothing is tuned again."""

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        """(height, width) float32 or float64, within 1e-4 of the data's range of `predict`."""
        return self.predict(tile.sites(), std_error).map(lambda part: part.reshape(tile.grid.shape))

    def with_values(self, values: np.ndarray) -> Surface:
        """`refit` to other values at the same points, where work on the geometry can be kept."""
        return self.refit(self.samples.with_values(values))

    def carry_over(self, samples: Samples) -> Surface:
        """The surface for another date of a series, with the parameters that were tuned on this one."""
        if samples.same_stations(self.samples):
            return self.with_values(samples.values)
        return self.refit(samples)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """Each of these samples as predicted by `refit` to all the others, with any standard error."""
        everyone = np.arange(len(self.samples))
        return Estimate.join(
            parallel_map(lambda row: self.held_out(Split(np.delete(everyone, row), np.array([row]))), rows)
        )

    def held_out(self, split: Split) -> Estimate:
        """The test samples as predicted from the training ones; NaN where those are too few to fit."""
        nothing = Estimate(np.full(len(split.test), np.nan))
        if len(split.train) == 0:
            return nothing
        try:
            surface = self.for_readings().refit(self.samples.take(split.train))
        except InputError:
            return nothing
        return surface.predict(self.samples.sites().take(split.test), std_error=True)

    def for_readings(self) -> Surface:
        """A surface whose `refit` predicts single readings, where this one maps blocks or filters noise."""
        return self

    def own_splits(self) -> tuple[str, Sequence[Split]] | None:
        """The name and folds of a validation scheme that suits this method better than the usual ones."""
        return None

    @property
    def quick_rows(self) -> int:
        """How many samples `leave_one_out` handles in about two seconds; 0 if it has no shortcut."""
        return 0

    @property
    def linear(self) -> bool:
        """Whether, with the parameters fixed, predictions are an affine function of the values."""
        return True

    @property
    def has_std_error(self) -> bool:
        return False

    @property
    def unbiased(self) -> bool:
        """Whether estimates with a standard error also carry `variance_deficit`."""
        return False

    @property
    def quantity(self) -> str:
        """What is predicted: "value", "probability" or "direction"."""
        return "value"

    @property
    def observed(self) -> np.ndarray:
        """What predictions at the samples are scored against: for a probability, the indicator."""
        return self.samples.values
