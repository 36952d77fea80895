"""A pass's sums through a lattice that is kept whole if it is small, and else made window by window."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...base.monitor import checkpoint
from ...numerics.parallel import chunks, parallel_map
from .lattice import Divisor, LatticeWindow, Stencil
from .stations import StationIndex
from .weights import Residuals

_CHUNK = 8192
# A lattice is kept whole up to this many nodes.
_NODES_PER_STATION = 32
_FEW_NODES = 20_000
_MOST_NODES = 4_000_000
# A window is quicker than pairs when this many places fall in one square patch of the lattice.
_PATCH_NODES = 256
_PATCH_PLACES = 2000
_TILE_NODES = 1_500_000


class Route(NamedTuple):
    """How to go through a lattice with nodes `step` apart, which multiplies the sums by `gain`."""

    step: float
    spreading: Stencil
    reading: Stencil
    profile: np.ndarray = np.zeros(0)
    gain: float = 1.0
    # The least Σ w + ε that can be trusted.
    floor: float = 0.0
    damping: float = 0.0


class ConvolutionLattice:
    def __init__(self, route: Route, stations: StationIndex, residuals: Residuals) -> None:
        self.route = route
        self.stations = stations
        self.residuals = residuals
        # How many nodes a station's influence spans on either side.
        self._halo = route.spreading.width // 2 + len(route.profile) // 2
        self._whole: LatticeWindow | None = None
        low, high = stations.low[:2] / route.step, stations.high[:2] / route.step
        limit = min(_NODES_PER_STATION * len(stations) + _FEW_NODES, _MOST_NODES)
        if np.prod(high - low + 2 * self._halo) <= limit:
            self._whole = self._filled(
                LatticeWindow.around(low, high, self._halo), stations.points, residuals
            )

    def sums(self, places: np.ndarray) -> np.ndarray:
        """(places, 2) Σ w·residual and Σ w; NaN where they can't be trusted, or a window would be slower."""
        route = self.route
        positions = places / self.route.step
        sums = np.full((len(places), 2), np.nan)

        def read(rows: np.ndarray | slice) -> None:
            own = positions[rows]
            window = self._whole or self._window(own)
            parts = [window.read(route.reading, own[part]) for part in chunks(len(own), _CHUNK)]
            sums[rows] = np.concatenate(parts) / route.gain

        groups: list = chunks(len(places), _CHUNK) if self._whole else _busy_patches(positions)
        parallel_map(read, groups)
        sums[sums[:, 1] + route.damping < route.floor] = np.nan
        return sums

    def render(
        self, x: np.ndarray, y: np.ndarray, fade: float, cells: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Add the weighted mean to the cells, but for those whose rows and columns are returned."""
        route = self.route
        x, y = x / route.step, y / route.step
        box = corners(x, y)
        if np.prod(box[1] - box[0] + 2 * self._halo) > _TILE_NODES or np.abs(box).max() > 1e15:
            return np.divmod(np.flatnonzero(~np.isnan(cells)), len(x))
        window = self._whole or self._window(box)
        divisor = Divisor(route.damping * route.gain, max(fade * route.gain, 1e-30), route.floor * route.gain)
        return window.render(route.reading, x, y, divisor, cells)

    def _window(self, positions: np.ndarray) -> LatticeWindow:
        """Enough of the lattice for these positions to read."""
        route = self.route
        margin = self.route.reading.width // 2
        window = LatticeWindow.around(
            positions.min(axis=0), positions.max(axis=0), margin + len(route.profile) // 2
        )
        near = self.stations.near(
            positions * route.step, (margin + self._halo + 1) * math.sqrt(2) * route.step
        )
        return self._filled(window, self.stations.points[near], self.residuals.take(near))

    def _filled(self, window: LatticeWindow, points: np.ndarray, residuals: Residuals) -> LatticeWindow:
        for part in chunks(len(points), _CHUNK):
            checkpoint()
            window.spread(self.route.spreading, points[part] / self.route.step, residuals.take(part))
        return window.blurred(self.route.profile) if len(self.route.profile) else window


def corners(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The south-west and north-east of a grid's centres."""
    return np.array([[x[0], y[-1]], [x[-1], y[0]]])


def _busy_patches(positions: np.ndarray) -> list[np.ndarray]:
    """The rows of the positions in each patch that holds enough of them."""
    if len(positions) < _PATCH_PLACES:
        return []
    patch = np.floor(positions / _PATCH_NODES)
    # Patches share a key only past 2²⁶ of them a side, and are then left out.
    keys = patch[:, 0] * 2.0**26 + patch[:, 1]
    order = np.argsort(keys, kind="stable")
    edges = np.flatnonzero(np.diff(keys[order], prepend=-np.inf, append=np.inf))
    busy = np.flatnonzero(np.diff(edges) >= _PATCH_PLACES)
    groups = (order[edges[i] : edges[i + 1]] for i in busy)
    return [rows for rows in groups if not np.ptp(patch[rows], axis=0).any()]
