"""One pass: the weighted mean of residuals, at any places or on a grid, by the cheapest route."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.parallel import chunks, parallel_map
from .discs import paint_discs
from .lattice import Stencil, Window
from .stations import Stations
from .weights import Weight, direct_sums

_CHUNK = 8192
# A lattice is kept whole up to this many nodes; past that, windows are made as they are needed.
_NODES_PER_STATION, _FEW_NODES, _MOST_NODES = 32, 20_000, 4_000_000
# Places are served by a window when this many fall in one square patch of the lattice, else pair by pair.
_PATCH_NODES, _PATCH_PLACES = 256, 2000
_TILE_NODES = 1_500_000


class Pass(ABC):
    """The correction that `residuals` give with one weight function. Places are measured from the origin."""

    def __init__(self, weight: Weight, stations: Stations, residuals: np.ndarray) -> None:
        self.weight, self.stations, self.residuals = weight, stations, residuals

    def sums(self, places: np.ndarray) -> np.ndarray:
        """(places, 2) Σ w·residual and Σ w."""
        return direct_sums(self.weight, self.stations, self.residuals, places)

    def at(self, places: np.ndarray) -> np.ndarray:
        return self._mean(self.sums(places))

    @abstractmethod
    def paint(self, x: np.ndarray, y: np.ndarray, cells: np.ndarray) -> None:
        """Add the correction to float32 cells with these centres. NaN stays NaN."""

    def _mean(self, sums: np.ndarray) -> np.ndarray:
        return sums[:, 0] / np.maximum(sums[:, 1], self.weight.fade)


class CressmanPass(Pass):
    def paint(self, x: np.ndarray, y: np.ndarray, cells: np.ndarray) -> None:
        near = self.stations.near(_corners(x, y), self.weight.reach)
        paint_discs(self.stations.points[near], self.residuals[near], self.weight.length, x, y, cells)


class LatticePass(Pass):
    """A pass whose weight is a product along the axes, so that its sums can go through a lattice."""

    spreading: Stencil
    reading: Stencil
    painting: Stencil
    # What Σ w is multiplied by on the way through the lattice, and the least that can be trusted there.
    gain, read_floor, paint_floor = 1.0, 0.0, 0.0

    def __init__(self, weight: Weight, step: float, stations: Stations, residuals: np.ndarray) -> None:
        super().__init__(weight, stations, residuals)
        self.step = step
        self.whole: Window | None = None
        # How many nodes a station's influence spans on either side.
        self._halo = self.spreading.count // 2 + len(weight.profile) // 2
        low, high = stations.low[:2] / step, stations.high[:2] / step
        limit = min(_NODES_PER_STATION * len(stations) + _FEW_NODES, _MOST_NODES)
        if stations.points.shape[1] == 2 and np.prod(high - low + 2 * self._halo) <= limit:
            self.whole = self._filled(Window.around(low, high, self._halo), stations.points, residuals)

    def sums(self, places: np.ndarray) -> np.ndarray:
        if places.shape[1] == 3 or (self.whole is None and len(places) < _PATCH_PLACES):
            return super().sums(places)
        sums = np.full((len(places), 2), np.nan)

        def read(rows: np.ndarray | slice) -> None:
            positions = places[rows] / self.step
            window = self.whole or self._window(positions)
            parts = [window.read(self.reading, positions[part]) for part in chunks(len(positions), _CHUNK)]
            sums[rows] = np.concatenate(parts) / self.gain

        parallel_map(read, chunks(len(places), _CHUNK) if self.whole else _busy_patches(places / self.step))
        rest = np.flatnonzero(~(sums[:, 1] >= self.read_floor))
        sums[rest] = super().sums(places[rest])
        return sums

    def paint(self, x: np.ndarray, y: np.ndarray, cells: np.ndarray) -> None:
        corners = _corners(x, y) / self.step
        if np.prod(corners[1] - corners[0] + 2 * self._halo) > _TILE_NODES or np.abs(corners).max() > 1e15:
            rows, columns = np.nonzero(~np.isnan(cells))
            cells[rows, columns] += self.at(np.column_stack([x[columns], y[rows]]))
            return
        window = self.whole or self._window(corners)
        floor, fade = self.paint_floor * self.gain, max(self.weight.fade, 1e-30) * self.gain
        rows, columns = window.paint(self.painting, x / self.step, y / self.step, floor, fade, cells)
        if len(rows):
            cells[rows, columns] += self._mean(super().sums(np.column_stack([x[columns], y[rows]])))

    def _window(self, positions: np.ndarray) -> Window:
        """Enough of the lattice for these positions to read."""
        margin = self.reading.count // 2
        blur = len(self.weight.profile) // 2
        window = Window.around(positions.min(axis=0), positions.max(axis=0), margin + blur)
        near = self.stations.near(positions * self.step, (margin + self._halo + 1) * math.sqrt(2) * self.step)
        return self._filled(window, self.stations.points[near], self.residuals[near])

    def _filled(self, window: Window, points: np.ndarray, residuals: np.ndarray) -> Window:
        for part in chunks(len(points), _CHUNK):
            checkpoint()
            window.spread(self.spreading, points[part] / self.step, residuals[part])
        return window.blurred(self.weight.profile) if len(self.weight.profile) else window


class BarnesPass(LatticePass):
    """Spreads with ¾ of the Gaussian's variance and reads with ¼.

    The two convolve to the whole, and with nodes ⅜ σ apart their sum over nodes equals that integral to
    1e-11. Only the ends cut off the taps cost more, far from every station, and there pairs take over.
    """

    _STEP = 0.375
    spreading = Stencil(36, 0.75 / _STEP**2)
    reading = Stencil(24, 0.25 / _STEP**2)
    painting = Stencil(16, reading.variance)
    gain = 2 * math.pi * 0.75 * 0.25 / _STEP**2
    read_floor = 1e-3

    def __init__(self, weight: Weight, stations: Stations, residuals: np.ndarray) -> None:
        super().__init__(weight, self._STEP * weight.length, stations, residuals)
        # A huge cluster still counts at distances where the short taps have lost part of it.
        self.paint_floor = max(self.read_floor, 2e-7 * len(stations))

    def sums(self, places: np.ndarray) -> np.ndarray:
        # So few stations are quicker pair by pair.
        return Pass.sums(self, places) if len(self.stations) < 100 else super().sums(places)


class FastBarnesPass(LatticePass):
    """Spreads bilinearly, blurs with boxes, and reads with a cubic B-spline."""

    spreading = Stencil(2)
    reading = painting = Stencil(4)

    def __init__(self, weight: Weight, stations: Stations, residuals: np.ndarray) -> None:
        super().__init__(weight, weight.length, stations, residuals)


def _corners(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.array([[x[0], y[-1]], [x[-1], y[0]]])


def _busy_patches(positions: np.ndarray) -> list[np.ndarray]:
    """The rows of the positions in each patch that holds enough of them."""
    patch = np.floor(positions / _PATCH_NODES)
    # Patches share a key only past 2²⁶ of them a side, and are then left out.
    keys = patch[:, 0] * 2.0**26 + patch[:, 1]
    order = np.argsort(keys, kind="stable")
    edges = np.flatnonzero(np.diff(keys[order], prepend=-np.inf, append=np.inf))
    busy = np.flatnonzero(np.diff(edges) >= _PATCH_PLACES)
    groups = (order[edges[i] : edges[i + 1]] for i in busy)
    return [rows for rows in groups if not np.ptp(patch[rows], axis=0).any()]
