"""Finds the rectilinear lattice that samples lie on, or refuses them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.memory import require_memory
from ...base.monitor import checkpoint
from .lines import Axis, groupings, with_absent_lines

# Points are a lattice if they fill this share of their lines' crossings, or mostly lie side by side.
_FULL_ENOUGH = 0.6
_BYTES_PER_NODE = 80
_TURN = 360.0
_POLE = 90.0
_FEWEST_MERIDIANS = 8
# Columns repeated on each side of the seam. The effect of a spline's ends dies out over this many.
_OVERLAP = 24


@dataclass(frozen=True, eq=False)
class Lattice:
    """Where the samples are among the nodes. Arrays of nodes are (y lines, x lines)."""

    x: Axis
    y: Axis
    # How many columns at each end repeat those across the seam of a worldwide lattice; else 0.
    overlap: int = 0

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.y.lines), len(self.x.lines)

    def own(self, nodes: np.ndarray) -> np.ndarray:
        """The nodes without the repeated columns."""
        return nodes[:, self.overlap : nodes.shape[1] - self.overlap]

    def arrange(self, values: np.ndarray) -> np.ndarray:
        """The samples' values at their nodes, and NaN at the others. Samples that share one are averaged."""
        height, width = self.shape[0], self.shape[1] - 2 * self.overlap
        keys = self.y.index * width + self.x.index - self.overlap
        counts = np.bincount(keys, minlength=height * width)
        nodes = np.bincount(keys, values, height * width) / np.where(counts, counts, np.nan)
        nodes = nodes.reshape(height, width)
        for edge, next_row in ((0, 1), (-1, -2)):
            known = ~np.isnan(nodes[edge])
            # A pole is one place, so its whole row arrives as one sample.
            at_pole = abs(self.y.lines[edge]) == _POLE == np.abs(self.y.lines).max()
            if at_pole and known.sum() == 1 and np.isnan(nodes[next_row]).mean() < 0.5:
                nodes[edge] = nodes[edge, known]
        return np.pad(nodes, ((0, 0), (self.overlap, self.overlap)), "wrap")

    def positions(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Points as fractional column and row numbers."""
        x = points[:, 0]
        if self.overlap:
            west = self.x.lines[self.overlap]
            x = west + (x - west) % _TURN
        return self.x.position(x), self.y.position(points[:, 1])


def find_lattice(points: np.ndarray, from_raster: bool) -> Lattice:
    """The lattice of points in any order, some of whose nodes may have no point."""
    # The fewest lines that keep the points apart; failing that, the finest.
    for x, y in product(groupings(points[:, 0]), groupings(points[:, 1])):
        checkpoint()
        keys = np.sort(y.index * (len(x.lines) + 1) + x.index)
        if np.diff(keys).all():
            break
    width, height = len(x.lines), len(y.lines)
    if min(width, height) < 2:
        raise InputError(
            tr(
                "A lattice needs at least 2 rows and 2 columns, and these points lie on one line. Add "
                "points, or use idw or nearest."
            )
        )
    if len(keys) < _FULL_ENOUGH * width * height and not _side_by_side(keys, width + 1):
        raise InputError(
            tr(
                "These points are scattered, not on a lattice of rows and columns along the axes of their "
                "CRS: {count:,} points have {width:,} different x and {height:,} different y. Use a method "
                "for scattered points, such as naturalneighbour, rbf, ordinarykriging or auto. If they are "
                "a lattice in another CRS, give them in that one.",
                count=len(keys),
                width=width,
                height=height,
            )
        )
    lattice = Lattice(with_absent_lines(x, from_raster), with_absent_lines(y, from_raster))
    require_memory(
        _BYTES_PER_NODE * lattice.shape[0] * lattice.shape[1],
        tr("Clip the lattice to the area that you need, or use delaunay."),
    )
    return lattice


def _side_by_side(keys: np.ndarray, stride: int) -> bool:
    """Whether most nodes, given as sorted row × stride + column, have a neighbour along both axes."""

    def occupied(step: int) -> np.ndarray:
        return keys.take(np.searchsorted(keys, keys + step), mode="clip") == keys + step

    return bool(np.mean((occupied(1) | occupied(-1)) & (occupied(stride) | occupied(-stride))) >= 0.5)


def round_the_globe(lattice: Lattice) -> Lattice:
    """The lattice, continued across its seam if its columns are meridians evenly round the globe."""
    x = lattice.x
    count = len(lattice.x.lines)
    step = (x.lines[-1] - x.lines[0]) / (count - 1)
    closes = abs(count * step - _TURN) <= 0.01 * step + x.blur
    if not (
        closes and x.even and count >= _FEWEST_MERIDIANS and np.abs(lattice.y.lines).max() <= _POLE + 1e-3
    ):
        return lattice
    turns, columns = np.divmod(np.arange(-_OVERLAP, count + _OVERLAP), count)
    x = replace(x, lines=x.lines[columns] + _TURN * turns, index=x.index + _OVERLAP)
    return Lattice(x, lattice.y, _OVERLAP)
