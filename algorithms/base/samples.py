"""What methods take and give: samples in, places asked about, estimates out."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from enum import Enum, auto
from typing import Any

import numpy as np

from .grid import Grid, Window, cell_centres, subgrid
from .layers import Layers
from .lines import Lines
from .sources import COVARIATE_ROLES, Role

# A 95% interval reaches so many standard errors to either side of an estimate.
Z_95 = 1.959964


class Geometry(Enum):
    """What the columns of an array of points are. Points are C-ordered float64, in metres."""

    PLANE = auto()  # x and y
    GLOBE = auto()  # geocentric x, y and z, so that the straight distance is the chord
    PLANE_AND_AXES = auto()  # x, y, and then axes such as time or depth

    def allows(self, columns: int) -> bool:
        if self is Geometry.PLANE_AND_AXES:
            return columns > 2
        return columns == (3 if self is Geometry.GLOBE else 2)


@dataclass(frozen=True)
class Variable:
    """What is known of the values, beyond the numbers. Whatever changes the values keeps this true.

    Attributes
    ----------
    has_true_zero : bool
        Whether 0 may mean none at all, as of rain. Not so of logarithms, components or residuals.
    is_departure : bool
        Whether they are departures from a first guess, so that 0 is expected far from the stations.
    needs_variance : bool
        Whether an estimate is of use only with its variance, as that of a logarithm is.
    largest_variance : float
        A variance beyond this can't be meant for such values.
    fills_cells : bool
        Whether each value holds for a raster's whole cell, and not just for the point at its centre.
    has_lone_peaks : bool
        Whether one station alone may rightly read far more than the rest, as under a shower.
    """

    has_true_zero: bool = True
    is_departure: bool = False
    needs_variance: bool = False
    largest_variance: float = math.inf
    fills_cells: bool = False
    has_lone_peaks: bool = False


@dataclass(frozen=True, eq=False)
class Sites:
    """Places to predict at: (n, axes) `points` in the samples' geometry. NaN in a layer gives NaN."""

    points: np.ndarray
    layers: Layers = Layers()

    def __len__(self) -> int:
        return len(self.points)

    def take(self, rows: np.ndarray | slice) -> Sites:
        return Sites(self.points[rows], self.layers.take(rows))


@dataclass(frozen=True, eq=False)
class Tile:
    """A grid of places in the samples' plane. Each layer is (height, width)."""

    grid: Grid
    layers: Layers = Layers()

    def sites(self) -> Sites:
        """The cells, row by row."""
        return Sites(cell_centres(self.grid), self.layers.map(np.ravel))

    def part(self, window: Window) -> Tile:
        return Tile(subgrid(self.grid, *window), self.layers.take(window))


@dataclass(frozen=True, eq=False)
class Samples:
    """Finite values at distinct points, in an order that doesn't depend on the user's row order.

    Attributes
    ----------
    points : (n, axes) ndarray
        As `geometry` says. Only methods declared with `Space.DISTANCES` meet the globe.
    values : (n,) ndarray
    layers : Layers
        The covariates and the background at the points.
    weights : (n,) ndarray, optional
    geometry : Geometry
    variable : Variable
    groups : (n,) ndarray of int, optional
        The borehole, track or line of each, which validation leaves out whole.
    lines : Lines, optional
    barriers : Regions or Enclosure, optional
        From `numerics.regions`: all that barriers leave or, where a method meets them, the samples' own.
    errors : (n,) ndarray, optional
        Each value's own standard error, beyond any nugget. Only kriging heeds it.
    """

    points: np.ndarray
    values: np.ndarray
    layers: Layers = Layers()
    weights: np.ndarray | None = None
    geometry: Geometry = Geometry.PLANE
    variable: Variable = Variable()
    groups: np.ndarray | None = None
    lines: Lines | None = None
    barriers: Any = None
    errors: np.ndarray | None = None

    def __post_init__(self) -> None:
        if not self.geometry.allows(self.points.shape[1]):
            raise ValueError(f"Points with {self.points.shape[1]} columns are not in {self.geometry}.")

    def __len__(self) -> int:
        return len(self.values)

    @property
    def on_globe(self) -> bool:
        return self.geometry is Geometry.GLOBE

    @property
    def fixed(self) -> np.ndarray:
        """Which are conditions, such as a shore's depth of 0, that validation neither tests nor removes."""
        return np.zeros(len(self), bool) if self.lines is None else self.lines.fixed

    def take(self, rows: np.ndarray) -> Samples:
        """The samples at these indices, or where this mask is true."""
        return replace(
            self,
            points=self.points[rows],
            values=self.values[rows],
            layers=self.layers.take(rows),
            weights=None if self.weights is None else self.weights[rows],
            groups=None if self.groups is None else self.groups[rows],
            lines=self.lines and self.lines.take(rows),
            errors=None if self.errors is None else self.errors[rows],
        )

    def with_values(self, values: np.ndarray) -> Samples:
        return replace(self, values=np.ascontiguousarray(values, dtype=np.float64))

    def transformed(self, rising: Callable[[np.ndarray], np.ndarray]) -> Samples:
        """With a rising function of the values, and their errors on its scale."""
        values = rising(self.values)
        errors = None if self.errors is None else rising(self.values + self.errors) - values
        return replace(self.with_values(values), errors=errors)

    def divided(self, scale: np.ndarray) -> Samples:
        return self.transformed(lambda values: values / scale)

    def recoded(self, values: np.ndarray) -> Samples:
        """With another quantity, such as ranks, of which the errors say nothing."""
        return replace(self.with_values(values), errors=None)

    def noise(self, sill: float) -> np.ndarray:
        """The variance of each value's own error, in units of a sill."""
        return np.zeros(len(self)) if self.errors is None or not sill > 0 else self.errors**2 / sill

    def without_covariates(self) -> Samples:
        return replace(self, layers=self.layers.without(Role.SURROUNDINGS, Role.CLASSES, *COVARIATE_ROLES))

    def same_stations(self, other: Samples) -> bool:
        """Whether the two differ in nothing but their values."""
        return (
            np.array_equal(self.points, other.points)
            and np.array_equal(self.weights, other.weights)  # type: ignore[arg-type]
            and np.array_equal(self.errors, other.errors)  # type: ignore[arg-type]
            and self.layers.equals(other.layers)
        )

    def sites(self) -> Sites:
        return Sites(self.points, self.layers)


@dataclass(frozen=True, eq=False)
class Estimate:
    """Predictions, NaN where the method has none. All arrays have one shape."""

    values: np.ndarray
    std_error: np.ndarray | None = None
    # Var(true value) − Var(estimate), which an unbiased back-transform adds back. In ordinary kriging it
    # is the kriging variance with the Lagrange term. It comes with `std_error` from an unbiased surface.
    variance_deficit: np.ndarray | None = None
    # True where a bound changed the value.
    clipped: np.ndarray | None = None
    # A second map that comes with the values, of the kind that `Traits.companion` names.
    companion: np.ndarray | None = None

    def map(self, function: Callable[[np.ndarray], np.ndarray]) -> Estimate:
        """The estimate with `function`, such as a reshape, applied to each array that it has."""
        parts: list = [None if part is None else function(part) for part in _parts(self)]
        return Estimate(*parts)

    @staticmethod
    def join(pieces: Sequence[Estimate]) -> Estimate:
        """The pieces end to end."""
        parts: list = [_concatenated(column, pieces) for column in zip(*map(_parts, pieces))]
        return Estimate(*parts)


def _parts(estimate: Estimate) -> list:
    return [getattr(estimate, field.name) for field in fields(estimate)]


def _concatenated(column: Sequence[np.ndarray | None], pieces: Sequence[Estimate]) -> np.ndarray | None:
    """One array from the pieces' own, blank for a piece that failed and so has none."""
    known = next((part for part in column if part is not None), None)
    if known is None:
        return None
    blank = False if known.dtype == bool else np.nan
    return np.concatenate(
        [np.full(piece.values.shape, blank) if part is None else part for part, piece in zip(column, pieces)]
    )
