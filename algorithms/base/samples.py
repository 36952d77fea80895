"""What methods take and give: samples in, places asked about, estimates out.

Points are C-ordered float64, in metres: (n, 2) in a plane, or (n, 3) on the globe, where the straight
distance is the chord. Only methods declared with `Space.DISTANCES` meet the globe.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from .grid import Grid, cell_centres


@dataclass(frozen=True, eq=False)
class Sites:
    """Places to predict at. `covariates` is (n, k), and NaN there gives NaN."""

    points: np.ndarray
    covariates: np.ndarray | None = None
    background: np.ndarray | None = None

    def __len__(self) -> int:
        return len(self.points)

    def take(self, rows: np.ndarray | slice) -> Sites:
        return Sites(*_taken(self, rows))


@dataclass(frozen=True, eq=False)
class Tile:
    """A grid of places in the samples' plane. `covariates` is (height, width, k)."""

    grid: Grid
    covariates: np.ndarray | None = None
    background: np.ndarray | None = None

    def sites(self) -> Sites:
        """The cells, row by row."""
        points = cell_centres(self.grid)
        return Sites(
            points,
            None if self.covariates is None else self.covariates.reshape(len(points), -1),
            None if self.background is None else self.background.ravel(),
        )


@dataclass(frozen=True, eq=False)
class Samples:
    """Finite values at distinct points, in an order that doesn't depend on the user's row order."""

    points: np.ndarray
    values: np.ndarray
    covariates: np.ndarray | None = None
    background: np.ndarray | None = None
    weights: np.ndarray | None = None

    def __len__(self) -> int:
        return len(self.values)

    @property
    def on_globe(self) -> bool:
        return self.points.shape[1] == 3

    def take(self, rows: np.ndarray) -> Samples:
        """The samples at these indices, or where this mask is true."""
        return Samples(*_taken(self, rows))

    def with_values(self, values: np.ndarray) -> Samples:
        return replace(self, values=np.ascontiguousarray(values, dtype=np.float64))

    def same_stations(self, other: Samples) -> bool:
        """Whether the two differ in nothing but their values."""
        return all(map(np.array_equal, _parts(self), _parts(replace(other, values=self.values))))

    def sites(self) -> Sites:
        return Sites(self.points, self.covariates, self.background)


@dataclass(frozen=True, eq=False)
class Estimate:
    """Predictions, NaN where the method has none. All arrays have one shape."""

    values: np.ndarray
    std_error: np.ndarray | None = None
    # Var(true value) − Var(estimate), which an unbiased back-transform adds back. In ordinary kriging it
    # is the kriging variance with the Lagrange term. It comes with `std_error` where `unbiased` is true.
    variance_deficit: np.ndarray | None = None
    # True where a bound changed the value.
    clipped: np.ndarray | None = None

    def map(self, function: Callable[[np.ndarray], np.ndarray]) -> Estimate:
        """The estimate with `function`, such as a reshape, applied to each array that it has."""
        parts: list = [None if part is None else function(part) for part in _parts(self)]
        return Estimate(*parts)

    @staticmethod
    def join(pieces: Sequence[Estimate]) -> Estimate:
        """The pieces end to end."""
        parts: list = [_concatenated(column, pieces) for column in zip(*map(_parts, pieces))]
        return Estimate(*parts)


def _parts(record: Sites | Samples | Estimate) -> list:
    return [getattr(record, field.name) for field in fields(record)]


def _taken(record: Sites | Samples, rows: np.ndarray | slice) -> list:
    return [None if part is None else part[rows] for part in _parts(record)]


def _concatenated(column: Sequence[np.ndarray | None], pieces: Sequence[Estimate]) -> np.ndarray | None:
    """One array from the pieces' own, blank for a piece that failed and so has none."""
    known = next((part for part in column if part is not None), None)
    if known is None:
        return None
    blank = False if known.dtype == bool else np.nan
    return np.concatenate(
        [np.full(piece.values.shape, blank) if part is None else part for part, piece in zip(column, pieces)]
    )
