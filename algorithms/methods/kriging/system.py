"""What the solvers have in common. Variances here are in units of the sill."""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from ...base.grid import Grid
from .support import Support


class Targets(NamedTuple):
    """Places to solve for: as given, in ranges, and their (terms, places) of the drift."""

    points: np.ndarray
    scaled: np.ndarray
    terms: np.ndarray
    # The grid whose cells they are, row by row.
    grid: Grid | None = None


class KrigingSolution(NamedTuple):
    values: np.ndarray
    variance: np.ndarray | None = None
    # The Lagrange multipliers times the drift: Var(estimate) = Var(truth) − variance + 2 · lagrange.
    lagrange: np.ndarray | None = None


class Solver(Protocol):
    """Stations and their values. The work on the geometry is shared by `with_values`."""

    @property
    def coefficients(self) -> np.ndarray:
        """Of the drift's terms, over all stations."""

    @property
    def ridge(self) -> float:
        """What had to be added to the diagonal to solve at all."""

    @property
    def quick_rows(self) -> int: ...

    def with_values(self, values: np.ndarray) -> Solver: ...

    def solve(self, targets: Targets, support: Support, errors: bool, sill: float) -> KrigingSolution: ...

    def leave_one_out(self, rows: np.ndarray) -> KrigingSolution:
        """Readings at these stations from the others; NaN where the drift can't do without the station."""

    def leave_out(self, out: np.ndarray, tested: np.ndarray) -> KrigingSolution | None:
        """Readings at some of the stations that are `out`, from the rest. None if it takes a new fit."""
