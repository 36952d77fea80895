"""What every method's `fit` returns: an immutable, picklable surface."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.layers import Layers
from ..base.monitor import Doubt
from ..base.samples import Estimate, Samples, Sites, Tile
from ..base.sources import COVARIATE_ROLES
from ..numerics.parallel import parallel_map

if TYPE_CHECKING:
    from ..variogram.model import Variogram


@dataclass(frozen=True)
class Summary:
    """What a fit has to tell. Fitting also runs in folds, so it reports here and never to the log."""

    # Every parameter of the method by id, as used. Given back, they repeat the fit untuned.
    parameters: Mapping[str, Any] = field(default_factory=dict)
    # The ids among those that were chosen from the data.
    tuned: tuple[str, ...] = ()
    # More plain JSON for the band's entry in the sidecar, such as "passes" or "variogram".
    details: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[Doubt, ...] = ()
    notes: tuple[str, ...] = ()
    # The samples that can't be right, and that the map leaves aside.
    ignored: tuple[int, ...] = ()

    def adding(
        self,
        details: Mapping[str, Any] | None = None,
        warnings: Sequence[Doubt] = (),
        notes: Sequence[str] = (),
    ) -> Summary:
        """The summary with more to tell."""
        return replace(
            self,
            details={**self.details, **(details or {})},
            warnings=(*self.warnings, *warnings),
            notes=(*self.notes, *notes),
        )


def left_empty(**given: Any) -> tuple[str, ...]:
    """The ids of the parameters that were not given, for `Summary.tuned`."""
    return tuple(name for name, value in given.items() if value is None)


@dataclass(frozen=True)
class Traits:
    """What a surface can do. A wrapper takes those of its inner surface, and changes only what it must.

    Attributes
    ----------
    linear : bool
        With the parameters fixed, predictions are an affine function of the values.
    has_std_error : bool
    unbiased : bool
        An estimate with a standard error also carries `variance_deficit`.
    calibrated : bool
        The standard error was scaled to errors that were observed, in the network's gaps too.
    quantity : {"value", "probability", "direction"}
        What is predicted.
    companion : {"", "probability", "direction"}
        What its estimates carry beside that: the chance of rain, or the direction of the wind.
    """

    linear: bool = True
    has_std_error: bool = False
    unbiased: bool = False
    calibrated: bool = False
    quantity: str = "value"
    companion: str = ""


class ErrorModel(NamedTuple):
    """A kriging whose errors go together from place to place as a surface's do. Its sill doesn't count."""

    variogram: Variogram
    # Of the polynomial drift.
    degree: int = 0
    has_known_mean: bool = False
    uses_covariates: bool = False
    # Its share, where a surface blends several.
    weight: float = 1.0
    # What turns the surface's layers into the kriging's own, in order. Equal views hash alike.
    views: tuple[Callable[[Layers], Layers], ...] = ()
    # The variance of each sample's own error, over the sill.
    noise: np.ndarray | float = 0.0

    def through(self, view: Callable[[Layers], Layers]) -> ErrorModel:
        """For a surface that hands its layers on in this form."""
        return self._replace(views=(view, *self.views))

    def seen(self, layers: Layers) -> Layers:
        for view in self.views:
            layers = view(layers)
        return layers if self.uses_covariates else layers.without(*COVARIATE_ROLES)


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

    def render_at_once(self, tile: Tile) -> Estimate | None:
        """A whole grid on all threads, where the method is so quick that joining tiles would slow it."""
        return None

    def with_values(self, values: np.ndarray) -> Surface:
        """`refit` to other values at the same points, where work on the geometry can be kept."""
        return self.refit(self.samples.with_values(values))

    def carry_over(self, samples: Samples) -> Surface:
        """The surface for another date of a series, with the parameters that were tuned on this one."""
        if samples.same_stations(self.samples):
            return self.with_values(samples.values)
        return self.refit(samples)

    def completed(self, samples: Samples) -> Surface:
        """The same map, drawn with estimated values beside its own samples. It is not for validation.

        The estimates were made from their neighbours, so nothing is learnt from them.
        """
        return self.refit(samples)

    def for_series(self, dates: Sequence[Surface]) -> Surface:
        """The same surface, with a `carry_over` that is ready for a long series.

        `dates` are some of its results: first some that are typical, and then enough to hold every station.
        """
        return self

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """Each of these samples as predicted by `refit` to all the others, with any standard error."""
        everyone = np.arange(len(self.samples))
        return Estimate.join(
            parallel_map(lambda row: self.held_out(Split(np.delete(everyone, row), np.array([row]))), rows)
        )

    def leave_out(self, split: Split) -> Estimate:
        """As `held_out`, but by any shortcut, which may keep a trend or weights that saw every sample."""
        return self.held_out(split)

    def held_out(self, split: Split) -> Estimate:
        """The test samples as predicted from the training ones; NaN where those are too few to fit."""
        nothing = Estimate(np.full(len(split.test), np.nan))
        if len(split.train) == 0:
            return nothing
        try:
            surface = self.for_readings().refit(self.samples.take(split.train))
        except InputError:
            return nothing
        estimate = surface.predict(self.samples.sites().take(split.test), std_error=True)
        if self.samples.errors is None or estimate.std_error is None:
            return estimate
        return replace(estimate, std_error=np.hypot(estimate.std_error, self.samples.errors[split.test]))

    def for_readings(self) -> Surface:
        """A surface whose `refit` predicts single readings, where this one maps blocks or filters noise."""
        return self

    def own_splits(self) -> tuple[str, Sequence[Split]] | None:
        """The name and folds of a validation scheme that suits this method better than the usual ones."""
        return None

    def error_models(self) -> tuple[ErrorModel, ...]:
        """How the errors are correlated, which that of a mean over an area depends on. Empty if unknown."""
        return ()

    @property
    def quick_rows(self) -> int:
        """How many samples `leave_one_out` handles in about two seconds; 0 if it has no shortcut."""
        return 0

    @property
    def traits(self) -> Traits:
        return Traits()

    @property
    def observed(self) -> np.ndarray:
        """What predictions at the samples are scored against: for a probability, the indicator."""
        return self.samples.values

    @property
    def observed_companion(self) -> np.ndarray | None:
        """Likewise for an estimate's `companion`."""
        return None
