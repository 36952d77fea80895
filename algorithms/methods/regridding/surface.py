"""What the lattice methods share: where they have values, what they report, and how they are validated."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ...base.language import tr
from ...base.monitor import Doubt, checkpoint
from ...base.samples import Estimate, Samples, Sites
from ...numerics.parallel import chunks
from ..surface import Split, Summary, Surface
from .holes import bridge, with_bridges, with_supports
from .lattice import Lattice, find_lattice, round_the_globe
from .lines import Axis

_SITES_PER_STEP = 16384
_TESTED_NODES = 20_000
# A gap this many times as wide as both gaps beside it is more likely missing data than design.
_SUSPECT_GAP = 4.0


class Regridder(ABC):
    """How one method interpolates between the nodes of a complete lattice."""

    # Whether holes are bridged with cubics, not straight lines.
    smooth: ClassVar[bool] = True
    # Whether a value depends only on nodes nearby, so that holes and seams have only local effects.
    local: ClassVar[bool] = True

    @property
    def parameters(self) -> dict[str, Any]:
        return {}

    def review(self, lattice: Lattice, known: np.ndarray) -> tuple[Doubt, ...]:
        """Refuse a lattice that the method cannot take, and return any warnings."""
        return ()

    def coefficients(self, lattice: Lattice, nodes: np.ndarray) -> np.ndarray:
        return nodes

    @abstractmethod
    def evaluate(
        self, lattice: Lattice, coefficients: np.ndarray, columns: np.ndarray, rows: np.ndarray
    ) -> np.ndarray:
        """The values at fractional column and row numbers within the lattice."""


def fit_lattice(regridder: Regridder, samples: Samples) -> Surface:
    """The surface of `regridder` on the samples' lattice."""
    return _fit(regridder, samples, samples.variable.fills_cells)


def _fit(
    regridder: Regridder, samples: Samples, from_raster: bool, lattice: Lattice | None = None
) -> Surface:
    if lattice is None:
        lattice = find_lattice(samples.points, from_raster)
        lattice = round_the_globe(lattice) if regridder.local else lattice
    given = lattice.arrange(samples.values)
    nodes = with_bridges(lattice, given, regridder.smooth)
    known = ~np.isnan(nodes)
    summary = _summarise(regridder, lattice, ~np.isnan(given), known)
    coefficients = regridder.coefficients(lattice, with_supports(nodes, regridder.smooth))
    return LatticeSurface(
        samples, summary, regridder, lattice, from_raster, coefficients, None if known.all() else known
    )


def _summarise(regridder: Regridder, lattice: Lattice, given: np.ndarray, known: np.ndarray) -> Summary:
    warnings = list(regridder.review(lattice, known))
    notes = []
    height, width = lattice.own(known).shape
    filled = int(lattice.own(known & ~given).sum())
    empty = int(lattice.own(~known).sum())
    if filled:
        warnings.append(
            Doubt(
                "nodes_filled",
                tr(
                    "Missing nodes in holes one or two nodes wide were filled from their rows and columns: "
                    "{count:,} of {total:,}.",
                    count=filled,
                    total=width * height,
                ),
            )
        )
    if empty:
        notes.append(
            tr(
                "Missing nodes in wide holes or at the edge leave NoData around them: {count:,} of "
                "{total:,}. To fill them, use a method for scattered points, such as naturalneighbour.",
                count=empty,
                total=width * height,
            )
        )
    for name, axis in (("x", lattice.x), ("y", lattice.y)):
        gaps = np.diff(axis.lines)
        beside = np.maximum(np.append(0, gaps[:-1]), np.append(gaps[1:], 0))
        wide = np.flatnonzero(gaps > _SUSPECT_GAP * beside)
        if len(gaps) > 1 and len(wide):
            warnings.append(
                Doubt(
                    "lattice_gap",
                    tr(
                        "The lattice has no line between {axis} = {low:.10g} and {high:.10g}, a far wider "
                        "gap than those beside it. The map is interpolated across it, unless MAX_DISTANCE "
                        "is set.",
                        axis=name,
                        low=axis.lines[wide[0]],
                        high=axis.lines[wide[0] + 1],
                    ),
                )
            )
    if lattice.overlap:
        notes.append(
            tr("The lattice spans 360 degrees of longitude, so its first and last columns are joined.")
        )
    details = {"lattice": {"columns": width, "rows": height, "filled": filled, "empty": empty}}
    return Summary(regridder.parameters, details=details, warnings=tuple(warnings), notes=tuple(notes))


@dataclass(frozen=True, eq=False)
class LatticeSurface(Surface):
    """From points, it covers the cells whose corners are known. From a raster, all of its known cells."""

    regridder: Regridder
    lattice: Lattice
    from_raster: bool
    coefficients: np.ndarray
    # Which nodes are given or bridged; None for all.
    known: np.ndarray | None

    def refit(self, samples: Samples) -> Surface:
        return _fit(self.regridder, samples, self.from_raster)

    def with_values(self, values: np.ndarray) -> Surface:
        return _fit(self.regridder, self.samples.with_values(values), self.from_raster, self.lattice)

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        values = np.full(len(sites), np.nan)
        height, width = self.lattice.shape
        for step in chunks(len(sites), _SITES_PER_STEP):
            checkpoint()
            columns, rows = self.lattice.positions(sites.points[step])
            covered = self._covers(columns, rows)
            columns, rows = columns[covered].clip(0, width - 1), rows[covered].clip(0, height - 1)
            values[step][covered] = self.regridder.evaluate(self.lattice, self.coefficients, columns, rows)
        return Estimate(values)

    def _covers(self, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
        covered = np.ones(len(rows), bool)
        bounding = []
        for axis, position in ((self.lattice.y, rows), (self.lattice.x, columns)):
            last = len(axis.lines) - 1
            # How far from a node, in steps, a place still counts as on it.
            margin = 1e-6 + (0.5 if self.from_raster else min(0.5, axis.blur / np.diff(axis.lines).min()))
            covered &= (position >= -margin) & (position <= last + margin)
            if self.known is not None:
                ends = np.floor(position + margin), np.ceil(position - margin)
                bounding.append(np.clip(ends, 0, last).astype(np.intp))
        if self.known is not None:
            covered &= self.known[bounding[0][:, None], bounding[1]].all(axis=(0, 1))
        return covered

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """A node that is left out is a hole, so its prediction is its bridge."""
        lattice = self.lattice
        row, column = lattice.y.index[rows], lattice.x.index[rows]
        values = bridge(lattice, lattice.arrange(self.samples.values), row, column, self.regridder.smooth)
        # Leaving out the only node of a line removes the line, which needs a refit.
        alone = (np.bincount(lattice.y.index)[row] == 1) | (np.bincount(lattice.x.index)[column] == 1)
        if alone.any():
            values[alone] = super().leave_one_out(np.asarray(rows)[alone]).values
        return Estimate(values)

    @property
    def quick_rows(self) -> int:
        return 1_000_000

    def own_splits(self) -> tuple[str, Sequence[Split]] | None:
        """Four folds, each keeping every other row and column, and tested midway between them."""
        (row_kept, row_tested), (column_kept, column_tested) = map(
            _parities, (self.lattice.y, self.lattice.x)
        )
        kept = 2 * row_kept + column_kept
        tested = 2 * row_tested + column_tested
        # No fold surrounds a corner without keeping it.
        rows = np.flatnonzero(kept != tested)
        if len(rows) > _TESTED_NODES:
            rows = np.sort(np.random.default_rng(0).choice(rows, _TESTED_NODES, replace=False))
        splits = [Split(np.flatnonzero(kept == fold), rows[tested[rows] == fold]) for fold in range(4)]
        splits = [split for split in splits if len(split.test)]
        return ("alternate_lines", splits) if splits else None


def _parities(axis: Axis) -> tuple[np.ndarray, np.ndarray]:
    """For each sample, which half of the lines it is in, and which half surrounds it: its own at an end."""
    first, last = axis.index.min(), axis.index.max()
    own = (axis.index - first) % 2 if last - first > 1 else np.zeros_like(axis.index)
    return own, np.where((axis.index == first) | (axis.index == last), own, 1 - own)
