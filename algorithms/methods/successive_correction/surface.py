"""The surface that successive correction gives."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import current
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.parallel import chunks, parallel_map
from ..surface import Split, Summary, Surface
from . import leave_out
from .passes import Pass
from .schemes import Plan, Scheme
from .stations import StationIndex

_CELLS_IN_A_STRIP, _WIDEST_STRIP = 750_000, 4096


@dataclass(frozen=True, eq=False)
class AnalysisSetup:
    """Everything but the samples that decides an analysis."""

    scheme: Scheme
    plan: Plan
    # Coordinates are measured from here. Refits keep it, so that Fast Barnes's lattice stays in place.
    origin: np.ndarray
    # Whether the values are departures from a background, so that the first guess is 0.
    departures: bool

    def stations(self, samples: Samples) -> StationIndex:
        return StationIndex(samples.points - self.origin, samples.on_globe)

    def first_guess(self, values: np.ndarray) -> float:
        return 0.0 if self.departures else float(values[0] + np.mean(values - values[0]))


@dataclass(frozen=True, eq=False)
class Analysis(Surface):
    # Its plan has the passes that were run, so that refits are linear in the values.
    setup: AnalysisSetup
    guess: float
    passes: tuple[Pass, ...]
    # The range of the values.
    spread: float

    @property
    def stations(self) -> StationIndex:
        return self.passes[0].stations

    @property
    def coverage_radius(self) -> float:
        return self.setup.scheme.coverage * self.setup.plan.length

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        places = sites.points - self.setup.origin
        covered = self.stations.covers(places, self.coverage_radius, self.setup.scheme.fewest)
        places, values = places[covered], np.full(len(sites), np.nan)
        values[covered] = self.guess + sum(step.at(places) for step in self.passes)
        return Estimate(values)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._in_strips(tile, len(tile.grid.y)) or super().render(tile)

    def render_at_once(self, tile: Tile) -> Estimate | None:
        height, width = tile.grid.shape
        strips = current().threads * math.ceil(height * width / (current().threads * _CELLS_IN_A_STRIP))
        return self._in_strips(tile, math.ceil(height / strips)) if width <= _WIDEST_STRIP else None

    def _in_strips(self, tile: Tile, rows: int) -> Estimate | None:
        """None where single precision can't hold the values."""
        if self.spread and not 1e-12 < self.spread < 1e12:
            return None
        # float32 holds the values themselves only when they aren't far larger than their range.
        base = self.guess if abs(self.guess) < 100 * self.spread else 0.0
        x, y = tile.grid.x - self.setup.origin[0], tile.grid.y - self.setup.origin[1]
        cells = np.empty(tile.grid.shape, np.float32)

        def draw(strip: slice) -> None:
            self.stations.blank(
                x, y[strip], self.coverage_radius, self.setup.scheme.fewest, base, cells[strip]
            )
            for step in self.passes:
                step.render(x, y[strip], cells[strip])

        parallel_map(draw, chunks(len(y), rows))
        return Estimate(cells if base == self.guess else cells.astype(np.float64) + self.guess)

    def refit(self, samples: Samples) -> Surface:
        return analyse(self.setup, samples, self.setup.stations(samples), self.summary)

    def with_values(self, values: np.ndarray) -> Surface:
        return analyse(self.setup, self.samples.with_values(values), self.stations, self.summary)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        rows, fewest = np.asarray(rows, dtype=np.int64), self.setup.scheme.fewest
        covered = self.stations.covers(self.stations.points[rows], self.coverage_radius, fewest + 1)
        values = np.full(len(rows), np.nan)
        values[covered] = self.guess + leave_out.left_out(
            self.passes, rows[covered], not self.setup.departures
        )
        return Estimate(values)

    def leave_out(self, split: Split) -> Estimate:
        """By rough passes, which take half the time."""
        if len(split.train) == 0:
            return self.held_out(split)
        scheme, values = self.setup.scheme, self.samples.values[split.train]
        training, places = self.stations.take(split.train), self.stations.points[split.test]
        guess = self.setup.first_guess(values)
        estimates = guess + sum(scheme.corrections(self.setup.plan, training, values - guess, places))
        covered = training.covers(places, self.coverage_radius, scheme.fewest)
        return Estimate(np.where(covered, estimates, np.nan))

    @property
    def quick_rows(self) -> int:
        return leave_out.quick_rows(self.passes)


def analyse(
    setup: AnalysisSetup, samples: Samples, stations: StationIndex, summary: Summary, tolerance: float = 0.0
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
                "rms_residual": float(np.sqrt(np.mean((step.residuals.values - change) ** 2))),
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
