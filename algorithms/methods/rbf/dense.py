"""The global form: one system for all the stations."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.memory import require_memory
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.farfield import RadialSum
from ...numerics.kdtree import in_space
from ..surface import Surface
from .basis import polynomial
from .setting import RadialSurface, Setting
from .system import RadialSolution, System

MOST_STATIONS = 15_000


@dataclass(eq=False)
class _Equations:
    """A system that is set up when first needed, and left behind in pickling: drawing has no use for it."""

    setting: Setting
    ridge: float = 0.0
    built: System | None = None
    # (A⁻¹)ᵢᵢ of the rows that have been asked for.
    known: dict[int, float] = field(default_factory=dict)

    @property
    def system(self) -> System:
        if self.built is None:
            points = self.setting.neighbours.points[None]
            diagonal = self.setting.diagonal[None] + self.ridge
            self.built = System(self.setting.basis, points, np.ones(diagonal.shape, bool), diagonal)
        return self.built

    def inverse_diagonal(self, rows: np.ndarray) -> np.ndarray:
        new = [row for row in rows.tolist() if row not in self.known]
        if new:
            self.known.update(zip(new, self.system.inverse_diagonal(np.array([new]))[0]))
        return np.array([self.known[row] for row in rows.tolist()])

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "built": None}


@dataclass(frozen=True, eq=False)
class GlobalRadial(RadialSurface):
    equations: _Equations
    solution: RadialSolution
    total: RadialSum

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        # The misfit measures the round-off in the sum, below which no tolerance can be met.
        tolerance = max(1e-9 * self.setting.spread(self.samples.values), 10 * self.solution.misfits[0])
        offsets = in_space(sites.points) - self.solution.centres
        trend = polynomial.interpreted(self.solution.coefficients[0], *offsets.T)
        return Estimate(self.total.at(sites.points, tolerance)[0] + trend)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        grid = tile.grid
        (x, y, _) = self.solution.centres[0]
        trend = polynomial.interpreted(self.solution.coefficients[0], grid.x - x, grid.y[:, None] - y, 0.0)
        return Estimate(self.total.on_grid(grid, 5e-5 * self.setting.spread(self.samples.values))[0] + trend)

    def refit(self, samples: Samples) -> Surface:
        require_room(len(samples))
        return fit_global(samples, self.setting.moved_to(samples)[0])

    def with_values(self, values: np.ndarray) -> Surface:
        equations = _Equations(self.setting) if self.equations.ridge else self.equations
        return _solved(self.samples.with_values(values), equations)

    def left_out_errors(self, rows: np.ndarray) -> np.ndarray:
        return self.solution.weights[0, rows] / self.equations.inverse_diagonal(rows)

    @property
    def quick_rows(self) -> int:
        return int(4e10 / len(self.samples) ** 2)


def require_room(count: int) -> None:
    """Refuse a system that would take too long or too much memory."""
    cure = tr("Leave NEIGHBOURS empty, or give a number such as 40.")
    if count > MOST_STATIONS:
        raise InputError(
            tr(
                "Radial basis functions take at most {limit:,} stations at once, not {count:,}. {cure}",
                limit=MOST_STATIONS,
                count=count,
                cure=cure,
            )
        )
    # The matrix and its factors, and both again if it has to be regularised.
    require_memory(32.0 * count**2, cure)


def fit_global(samples: Samples, setting: Setting) -> Surface:
    return _solved(samples, _Equations(setting))


def _solved(samples: Samples, equations: _Equations) -> Surface:
    setting = equations.setting
    solution, system = equations.system.solve(samples.values[None], setting.spread(samples.values))
    if solution.ridges.any():
        equations = _Equations(setting, solution.ridges[0], system)
    total = RadialSum(samples.points, solution.weights[0], setting.basis.table, scale=setting.basis.scale)
    return GlobalRadial(
        samples, setting.summarise(samples.values, solution.ridges), setting, equations, solution, total
    )
