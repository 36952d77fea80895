"""The surface that successive correction gives."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.samples import Estimate, Samples, Sites, Tile
from ..surface import Summary, Surface
from . import leave_out
from .passes import Pass
from .schemes import Plan, Scheme
from .stations import Stations


@dataclass(frozen=True, eq=False)
class Setup:
    """Everything but the samples that decides an analysis."""

    scheme: Scheme
    plan: Plan
    # Coordinates are measured from here. Refits keep it, so that Fast Barnes's lattice stays in place.
    origin: np.ndarray
    # Whether the values are departures from a background, so that the first guess is 0.
    departures: bool

    def stations(self, samples: Samples) -> Stations:
        return Stations(samples.points - self.origin)

    def first_guess(self, values: np.ndarray) -> float:
        return 0.0 if self.departures else float(values[0] + np.mean(values - values[0]))


@dataclass(frozen=True, eq=False)
class Analysis(Surface):
    # Its plan has the passes that were run, so that refits are linear in the values.
    setup: Setup
    guess: float
    passes: tuple[Pass, ...]
    # The range of the values.
    spread: float

    @property
    def stations(self) -> Stations:
        return self.passes[0].stations

    @property
    def reach(self) -> float:
        return self.setup.scheme.coverage * self.setup.plan.length

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        places = sites.points - self.setup.origin
        covered = self.stations.reaches(places, self.reach, self.setup.scheme.fewest)
        places, values = places[covered], np.full(len(sites), np.nan)
        values[covered] = self.guess + sum(step.at(places) for step in self.passes)
        return Estimate(values)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        if self.spread and not 1e-12 < self.spread < 1e12:
            return super().render(tile)
        # float32 holds the values themselves only when they aren't far larger than their range.
        base = self.guess if abs(self.guess) < 100 * self.spread else 0.0
        x, y = tile.grid.x - self.setup.origin[0], tile.grid.y - self.setup.origin[1]
        cells = self.stations.blank_map(x, y, self.reach, self.setup.scheme.fewest, base)
        for step in self.passes:
            step.paint(x, y, cells)
        return Estimate(cells if base == self.guess else cells.astype(np.float64) + self.guess)

    def refit(self, samples: Samples) -> Surface:
        return analyse(self.setup, samples, self.setup.stations(samples), self.summary)

    def with_values(self, values: np.ndarray) -> Surface:
        return analyse(self.setup, self.samples.with_values(values), self.stations, self.summary)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        rows, fewest = np.asarray(rows, dtype=np.int64), self.setup.scheme.fewest
        covered = self.stations.reaches(self.stations.points[rows], self.reach, fewest + 1)
        values = np.full(len(rows), np.nan)
        # The first pass takes any constant first guess out again, so it needn't be refitted.
        values[covered] = self.guess + leave_out.left_out(self.passes, rows[covered])
        return Estimate(values)

    @property
    def quick_rows(self) -> int:
        return leave_out.quick_rows(self.passes)


def analyse(
    setup: Setup, samples: Samples, stations: Stations, summary: Summary, tolerance: float = 0.0
) -> Analysis:
    """Run the passes, and put their number and their account in the summary."""
    scheme = setup.scheme
    if scheme.fewest > len(samples):
        raise InputError(
            tr(
                "MIN_POINTS is {fewest}, but there are only {count} stations. Lower it.",
                fewest=scheme.fewest,
                count=len(samples),
            )
        )
    guess = setup.first_guess(samples.values)
    passes: list[Pass] = []
    account: list[dict[str, Any]] = []
    for step, change in scheme.run(setup.plan, stations, samples.values - guess):
        largest = float(np.abs(change).max())
        account.append(
            {
                "pass": len(passes) + 1,
                **scheme.describe(scheme.length(setup.plan, len(passes))),
                "largest_change": largest,
                "rms_residual": float(np.sqrt(np.mean((step.residuals - change) ** 2))),
            }
        )
        passes.append(step)
        if largest < tolerance:
            break
    summary = replace(
        summary,
        parameters={**summary.parameters, "PASSES": len(passes)},
        details={**scheme.describe(setup.plan.length), "passes": account},
    )
    setup = replace(setup, plan=replace(setup.plan, passes=len(passes)))
    return Analysis(samples, summary, setup, guess, tuple(passes), float(np.ptp(samples.values)))
