"""Minimum curvature: a spline in tension (Smith and Wessel 1990), solved on a net of nodes."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.language import tr
from ...base.lines import LineKind
from ...base.memory import require_memory
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.multigrid import MOST_DIRECT
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import chunks
from ..surface import Split, Summary, Surface, Traits, left_empty
from .bands import contour_bands
from .layout import plate_setup, with_tension
from .plate import Plate, spline_taps
from .system import PlateSetup, PlateSystem

_TENSIONS, _USUAL_TENSION = (0.0, 0.25, 0.75), 0.25
_TUNING_ROWS, _QUICK_ROWS = 150, 500
_BYTES_PER_NODE = 1600
# Beyond so many nodes, a fit for validation takes every other one.
_MOST_NODES_IN_FOLDS = 60_000
# The share of the values' standard deviation by which the surface may typically miss them without a word.
_NOTABLE_MISFIT = 0.05


@dataclass(frozen=True, eq=False)
class PlateSurface(Surface):
    setup: PlateSetup
    plate: Plate
    nodes: np.ndarray
    # Whether it stays between neighbouring contours.
    keeps_bands: bool
    # Then how far apart their levels are at each node.
    band_widths: np.ndarray | None = None

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        places = self.setup.on_net(sites.points)
        parts = [self.plate.heights(places[part]) @ self.nodes for part in chunks(len(places), 1 << 16)]
        return Estimate(np.clip(np.concatenate(parts), *self._limits))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        """A B-spline can be taken along the rows and then along the columns."""
        grid, net = tile.grid, self.plate.net
        x = self.setup.on_net(np.column_stack([grid.x, grid.x]))[:, 0]
        y = self.setup.on_net(np.column_stack([grid.y, grid.y]))[:, 1]
        columns, rows = np.rint(x).astype(np.int64), np.rint(y).astype(np.int64)
        nodes = self.nodes.reshape(net.shape)
        strips = sum(tap[:, None] * nodes[rows + k - 1] for k, tap in enumerate(spline_taps(y - rows).T))
        cells = sum(tap * strips[:, columns + k - 1] for k, tap in enumerate(spline_taps(x - columns).T))
        row, column = np.nonzero(self.plate.beside_wall.reshape(net.shape)[rows[:, None], columns])
        cells[row, column] = self.predict(Sites(np.column_stack([grid.x[column], grid.y[row]]))).values
        return Estimate(np.clip(cells, *self._limits))

    @cached_property
    def _limits(self) -> tuple[float, float]:
        """A shore's value holds between the nodes too, if all the readings lie to one side of it."""
        values = self.samples.values
        edge = np.unique(values[self.samples.fixed])
        if self.band_widths is None or len(edge) != 1:
            return -np.inf, np.inf
        return edge[0] if edge[0] == values.min() else -np.inf, edge[0] if edge[0] == values.max() else np.inf

    def refit(self, samples: Samples) -> PlateSurface:
        return bend(samples, self.setup.covering(samples.points), self.keeps_bands, self.summary)

    def held_out(self, split: Split) -> Estimate:
        if len(self.plate.net) <= _MOST_NODES_IN_FOLDS or not len(split.train):
            return super().held_out(split)
        setup = replace(self.setup, spacing=2 * self.setup.spacing)
        coarse = bend(self.samples.take(split.train), setup, self.keeps_bands, rough=True)
        return coarse.predict(self.samples.sites().take(split.test))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        lines = self.samples.lines
        if not self._has_closed_form or (lines is not None and lines.joined[rows].any()):
            return super().leave_one_out(rows)
        return Estimate(PlateSystem(self.samples, self.setup).leave_one_out(self.samples.values, rows))

    @cached_property
    def _has_closed_form(self) -> bool:
        is_small = self.plate.live.sum() <= MOST_DIRECT and len(self.samples) > 3
        return bool(is_small and self.traits.linear and self.plate.is_one_piece)

    @property
    def quick_rows(self) -> int:
        lines = self.samples.lines
        return _QUICK_ROWS * (self._has_closed_form and (lines is None or lines.fixed[lines.joined].all()))

    @property
    def traits(self) -> Traits:
        lines = self.samples.lines
        return Traits(linear=not (self.keeps_bands and lines is not None and LineKind.LEVEL in lines.kinds))


def bend(
    samples: Samples, setup: PlateSetup, keeps_bands: bool, summary: Summary = Summary(), rough: bool = False
) -> PlateSurface:
    """The surface, with everything given."""
    require_memory(_BYTES_PER_NODE * len(setup.net), tr("Raise NODE_SPACING, or leave it empty."))
    system = PlateSystem(samples, setup)
    bands = None
    if keeps_bands and samples.lines is not None:
        bands = contour_bands(system.plate.net, system.places, samples.values, samples.lines)
    nodes = system.solve(samples.values, bands, rough)
    widths = None if bands is None else (bands.high - bands.low).astype(np.float32)
    return PlateSurface(samples, summary, setup, system.plate, nodes, keeps_bands, widths)


def fit(samples: Samples, *, tension: float | None = None, node_spacing: float | None = None) -> PlateSurface:
    return fit_plate(samples, tension, node_spacing, _USUAL_TENSION, keeps_bands=False)


def fit_plate(
    samples: Samples,
    tension: float | None,
    node_spacing: float | None,
    usual_tension: float,
    keeps_bands: bool,
) -> PlateSurface:
    """`usual_tension` holds where the data can't tell the best."""
    tuned = left_empty(TENSION=tension, NODE_SPACING=node_spacing)
    setup = plate_setup(samples, node_spacing)
    tension = _best_tension(samples, setup, usual_tension) if tension is None else tension
    surface = bend(samples, with_tension(setup, samples, tension), keeps_bands)
    parameters = {"TENSION": tension, "NODE_SPACING": setup.spacing}
    return replace(surface, summary=Summary(parameters, tuned, warnings=_misfit(surface)))


def _best_tension(samples: Samples, setup: PlateSetup, usual: float) -> float:
    """By leave-one-out, where most of the readings are points; of many, on those round the middle."""
    alone = np.ones(len(samples), bool) if samples.lines is None else ~samples.lines.joined
    if 2 * alone.sum() <= (~samples.fixed).sum() or alone.sum() < 10:
        return usual
    part = samples
    if len(setup.net) > MOST_DIRECT:
        centre = np.median(samples.points[alone], axis=0)
        centre = samples.points[alone][np.abs(samples.points[alone] - centre).sum(axis=1).argmin()]
        near = np.abs(samples.points - centre).max(axis=1) < 0.3 * math.sqrt(MOST_DIRECT) * setup.spacing
        if (near & alone).sum() < 30:
            return usual
        part, alone = samples.take(near), alone[near]
        setup = replace(setup, low=part.points.min(axis=0), high=part.points.max(axis=0))
    rows = np.flatnonzero(alone)[sample_rows(alone.sum(), _TUNING_ROWS)]

    def cost(tension: float) -> float:
        system = PlateSystem(part, with_tension(setup, samples, tension))
        return float(np.nansum((system.leave_one_out(part.values, rows) - part.values[rows]) ** 2))

    return min(_TENSIONS, key=cost)


def _misfit(surface: PlateSurface) -> tuple[Doubt, ...]:
    samples = surface.samples
    # A shore has bays finer than any nodes.
    free = np.flatnonzero(~samples.fixed | samples.fixed.all())
    rows = free[sample_rows(len(free), 5000)]
    misses = surface.predict(samples.sites().take(rows)).values - samples.values[rows]
    rms = float(np.sqrt(np.mean(misses**2)))
    if rms <= _NOTABLE_MISFIT * samples.values.std() + 1e-9 * np.abs(samples.values).max():
        return ()
    text = tr(
        "The surface misses the readings by about {miss:.3g}, since it averages those that are closer than "
        "its nodes, {spacing:g} m. For more detail, lower NODE_SPACING.",
        miss=rms,
        spacing=surface.setup.spacing,
    )
    return (Doubt("readings_averaged", text),)
