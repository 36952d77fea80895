"""One pass: the weighted mean of residuals, at any places or on a grid, by the cheapest route."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.rows import rows_by_key
from .discs import add_discs
from .lattice import Stencil
from .routes import ConvolutionLattice, Route, corners
from .stations import StationIndex
from .weights import Residuals, Weight, direct_sums

_MANY_STATIONS = 5000
_FEW_PAIRS = 400_000
_BLOCK = 48


class Pass(ABC):
    """The correction that `residuals` give with one weight function. Places are measured from the origin.

    Where a method takes `rough`, that allows an error of about 1e-5 of the residuals, for speed.
    """

    def __init__(self, weight: Weight, stations: StationIndex, residuals: Residuals) -> None:
        self.weight = weight
        self.stations = stations
        self.residuals = residuals

    @classmethod
    def masses(cls, weight: Weight, stations: StationIndex, rough: bool) -> np.ndarray:
        """In a damped pass, mₖ = 1 / Σⱼ wₖⱼ, so that a town has no more say than a lone station. Else 1."""
        ones = np.ones(len(stations))
        if not weight.damping:
            return ones
        key = weight.kind, weight.length, len(weight.profile), rough
        if key not in stations.known_masses:
            crowding = cls(weight, stations, Residuals(ones, ones)).sums(stations.points, rough)[:, 1]
            stations.known_masses[key] = 1 / crowding
        return stations.known_masses[key]

    def sums(self, places: np.ndarray, rough: bool = False) -> np.ndarray:
        """(places, 2) Σ w·m·residual and Σ w·m."""
        lattice = self._lattice(len(places), rough)
        if lattice is None:
            return self._direct(places, rough)
        sums = lattice.sums(places)
        rest = np.flatnonzero(np.isnan(sums[:, 1]))
        sums[rest] = self._direct(places if len(rest) == len(places) else places[rest], rough)
        return sums

    def at(self, places: np.ndarray, rough: bool = False) -> np.ndarray:
        return self._mean(self.sums(places, rough))

    @abstractmethod
    def render(self, x: np.ndarray, y: np.ndarray, cells: np.ndarray) -> None:
        """Add the correction to float32 cells with these centres. NaN stays NaN."""

    def _lattice(self, place_count: int, rough: bool) -> ConvolutionLattice | None:
        return None

    def _direct(self, places: np.ndarray, rough: bool) -> np.ndarray:
        return direct_sums(self.weight, self.stations, self.residuals, places)

    def _render_pairs(
        self, x: np.ndarray, y: np.ndarray, rows: np.ndarray, columns: np.ndarray, cells: np.ndarray
    ) -> None:
        if len(rows):
            cells[rows, columns] += self._mean(self._direct(np.column_stack([x[columns], y[rows]]), True))

    def _mean(self, sums: np.ndarray) -> np.ndarray:
        return sums[:, 0] / np.maximum(sums[:, 1] + self.weight.damping, self.weight.fade)


class CressmanPass(Pass):
    def render(self, x: np.ndarray, y: np.ndarray, cells: np.ndarray) -> None:
        near = self.stations.near(corners(x, y), self.weight.search_radius)
        add_discs(self.stations.points[near], self.residuals.take(near), self.weight, x, y, cells)


class BarnesPass(Pass):
    """Spreads with ¾ of the Gaussian's variance and reads with ¼.

    The two convolve to the whole. With nodes h apart, the sum over nodes equals that integral within a share
    of 2 exp(−⅜ π² σ²/h²): 1e-11 on the fine lattice and 4e-6 on the rough one. The ends cut off the taps
    cost more only far from every station, and there pairs take over.
    """

    def render(self, x: np.ndarray, y: np.ndarray, cells: np.ndarray) -> None:
        rows, columns = self._rough.render(x, y, self.weight.fade, cells)
        if len(rows) and self.weight.relative and len(self.stations) > _MANY_STATIONS:
            rows, columns = self._render_blocks(x, y, rows, columns, cells)
        self._render_pairs(x, y, rows, columns, cells)

    def _render_blocks(
        self, x: np.ndarray, y: np.ndarray, rows: np.ndarray, columns: np.ndarray, cells: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Beside a dense cluster pairs are many, but a block's sums are a product of weights along x and y.

        Returns the cells that are left: those of sparse blocks, and of blocks whose weights would overflow.
        """
        kappa = 2 * self.weight.length**2
        left = np.ones(len(rows), bool)
        blocks = rows // _BLOCK * len(x) + columns // _BLOCK
        for members in rows_by_key(blocks):
            if len(members) < 8 * _BLOCK:
                continue
            checkpoint()
            own_rows, own_columns = rows[members], columns[members]
            top, west = own_rows.min(), own_columns.min()
            own_x, own_y = x[west : own_columns.max() + 1], y[top : own_rows.max() + 1]
            box = corners(own_x, own_y)
            centre = box.mean(axis=0)
            radius = math.dist(*box) / 2
            furthest = self.stations.index.nearest(centre[None], 1).distances[0, 0] + radius
            search_radius = math.hypot(furthest, self._rough_radius)
            if 8 * radius * (search_radius + radius) > 500 * kappa:
                continue
            near = self.stations.near(box, search_radius)
            offsets = self.stations.points[near] - centre
            at_centre = np.sum(offsets**2, axis=1)
            # Factors that all stations share at a cell cancel in the mean.
            across = np.exp(np.outer(own_x - centre[0], offsets[:, 0] * (2 / kappa)))
            up = np.exp(
                np.outer(own_y - centre[1], offsets[:, 1] * (2 / kappa))
                + (at_centre.min() - at_centre) / kappa
            )
            weighted = (up * self.residuals.values[near]) @ across.T
            total = up @ across.T
            cells[own_rows, own_columns] += (weighted / total)[own_rows - top, own_columns - west]
            left[members] = False
        return rows[left], columns[left]

    @property
    def _rough_radius(self) -> float:
        # Even all stations together then weigh less than e⁻¹¹ of the nearest.
        return self.weight.length * math.sqrt(2 * (11 + math.log(len(self.stations))))

    def _lattice(self, place_count: int, rough: bool) -> ConvolutionLattice | None:
        # So few are quicker pair by pair, and the globe has no axes.
        count = len(self.stations)
        if count < 100 or count * max(count, place_count) < _FEW_PAIRS or self.stations.on_globe:
            return None
        return self._rough if rough else self._fine

    def _direct(self, places: np.ndarray, rough: bool) -> np.ndarray:
        weight = self.weight._replace(search_radius=self._rough_radius) if rough else self.weight
        return direct_sums(weight, self.stations, self.residuals, places)

    @cached_property
    def _fine(self) -> ConvolutionLattice:
        return self._gaussian_lattice(0.375, 36, 24)

    @cached_property
    def _rough(self) -> ConvolutionLattice:
        return self._gaussian_lattice(0.53, 24, 12)

    def _gaussian_lattice(self, step: float, spreading: int, reading: int) -> ConvolutionLattice:
        route = Route(
            step * self.weight.length,
            Stencil(spreading, 0.75 / step**2),
            Stencil(reading, 0.25 / step**2),
            gain=2 * math.pi * 0.75 * 0.25 / step**2,
            # A huge cluster still counts at distances where the taps have lost part of it.
            floor=max(1e-3, 2e-7 * self.residuals.masses.sum()),
            damping=self.weight.damping,
        )
        return ConvolutionLattice(route, self.stations, self.residuals)


class FastBarnesPass(Pass):
    """Spreads bilinearly, blurs with boxes, and reads with a cubic B-spline."""

    def render(self, x: np.ndarray, y: np.ndarray, cells: np.ndarray) -> None:
        self._render_pairs(x, y, *self._blurred.render(x, y, self.weight.fade, cells), cells)

    def _lattice(self, place_count: int, rough: bool) -> ConvolutionLattice:
        return self._blurred

    @cached_property
    def _blurred(self) -> ConvolutionLattice:
        route = Route(
            self.weight.length, Stencil(2), Stencil(4), self.weight.profile, damping=self.weight.damping
        )
        return ConvolutionLattice(route, self.stations, self.residuals)
