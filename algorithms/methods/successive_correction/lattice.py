"""Σ w·value and Σ w on a lattice: stations are spread onto nodes, and places read the nodes around them.

Node (i, j) lies i steps east and j steps north of the origin, whatever part of the lattice is at hand, so
tiles have no seams. Both spreading and reading are a product of taps along each axis.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...numerics.fastmath import fast_exp
from ...numerics.jit import jit
from . import plain_lattice
from .weights import Residuals, spline_tap

_STRIP = 128


class Stencil(NamedTuple):
    """Taps on `width` nodes around a position: linear for 2, a cubic B-spline for 4, else a Gaussian."""

    width: int
    # The Gaussian's, in steps².
    variance: float = 0.0

    def taps(self, positions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The first node of each position, which is in steps, and its (positions, width) taps."""
        if not _fill_taps.preferred:
            return plain_lattice.taps(positions, self.width, self.variance)
        first = np.empty(len(positions), np.int64)
        taps = np.empty((len(positions), self.width))
        _fill_taps(np.ascontiguousarray(positions), self.variance, first, taps)
        return first, taps


class Divisor(NamedTuple):
    """A mean is divided by max(Σ w + `damping`, `fade`), and isn't trusted if that sum is below `floor`."""

    damping: float
    fade: float
    floor: float


class LatticeWindow(NamedTuple):
    """Part of a lattice. `sums` is (nodes east, nodes north, 2), from node (`west`, `south`)."""

    west: int
    south: int
    sums: np.ndarray

    @staticmethod
    def around(low: np.ndarray, high: np.ndarray, margin: int) -> LatticeWindow:
        """Zeros from `low` to `high`, which are in steps, and `margin` nodes further."""
        west, south = int(low[0] // 1) - margin, int(low[1] // 1) - margin
        width, height = int(high[0] // 1) + margin + 1 - west, int(high[1] // 1) + margin + 1 - south
        return LatticeWindow(west, south, np.zeros((width, height, 2)))

    def spread(self, stencil: Stencil, positions: np.ndarray, residuals: Residuals) -> None:
        """Add stations, as far as their taps fall in the window."""
        left, across, bottom, up = self._taps(stencil, positions)
        across *= residuals.masses[:, None]
        scatter = _scatter if _scatter.preferred else plain_lattice.scatter
        scatter(self.sums, left, across, bottom, up, residuals.values)

    def blurred(self, profile: np.ndarray) -> LatticeWindow:
        """The window convolved with `profile` along each axis, with zeros beyond its edges."""
        if not _blur.preferred:
            return self._replace(sums=plain_lattice.blur(self.sums, profile))
        sums = np.zeros_like(self.sums)
        _blur(self.sums.reshape(len(sums), -1), profile, sums.reshape(len(sums), -1))
        return self._replace(sums=sums)

    def read(self, stencil: Stencil, positions: np.ndarray) -> np.ndarray:
        """(positions, 2) sums, with zeros beyond the window's edges."""
        if not _gather.preferred:
            return plain_lattice.gather(self.sums, *self._taps(stencil, positions))
        sums = np.empty((len(positions), 2))
        _gather(self.sums, *self._taps(stencil, positions), sums)
        return sums

    def render(
        self, stencil: Stencil, x: np.ndarray, y: np.ndarray, divisor: Divisor, cells: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Add the weighted mean to the cells at these positions.

        Cells where it can't be trusted are left alone. Returns their rows and columns, except for NaN cells.
        """
        (left, across) = stencil.taps(x)
        (bottom, up) = stencil.taps(y)
        left -= self.west
        bottom -= self.south
        if not _render.preferred:
            weighted, total = plain_lattice.on_grid(self.sums, left, across, bottom, up)
            total += divisor.damping
            cells += np.where(total >= divisor.floor, weighted / np.maximum(total, divisor.fade), 0)
            return np.divmod(np.flatnonzero((total < divisor.floor) & ~np.isnan(cells)), len(x))
        weak = np.empty(cells.size, np.int64)
        taps = (left, across.astype(np.float32), bottom, up.astype(np.float32))
        count = _render(self.sums, taps, np.array(divisor, np.float32), cells, weak)
        return np.divmod(weak[:count], len(x))

    def _taps(self, stencil: Stencil, positions: np.ndarray) -> tuple[np.ndarray, ...]:
        (left, across) = stencil.taps(positions[:, 0])
        (bottom, up) = stencil.taps(positions[:, 1])
        return left - self.west, across, bottom - self.south, up


@jit(fast=True)
def _fill_taps(positions: np.ndarray, variance: float, first: np.ndarray, taps: np.ndarray) -> None:
    count = taps.shape[1]
    for i in range(len(positions)):
        first[i] = np.floor(positions[i]) - (count // 2 - 1)
        offset = first[i] - positions[i]
        if count == 2:
            taps[i, 0], taps[i, 1] = 1 + offset, -offset
        elif count == 4:
            for tap in range(4):
                taps[i, tap] = spline_tap(offset + tap)
        else:
            # Each Gaussian tap is the last times a ratio, which itself changes by a constant factor.
            value = fast_exp(-offset * offset / (2 * variance))
            ratio = fast_exp(-(offset + 0.5) / variance)
            factor = fast_exp(-1 / variance)
            for tap in range(count):
                taps[i, tap] = value
                value *= ratio
                ratio *= factor


@jit(fast=True)
def _scatter(
    sums: np.ndarray,
    left: np.ndarray,
    across: np.ndarray,
    bottom: np.ndarray,
    up: np.ndarray,
    values: np.ndarray,
) -> None:
    width, height = sums.shape[0], sums.shape[1]
    count = up.shape[1]
    flat = sums.reshape(-1)
    pairs = np.empty(2 * count)
    for i in range(len(values)):
        low, high = max(0, -bottom[i]), min(count, height - bottom[i])
        for tap in range(low, high):
            pairs[2 * (tap - low)], pairs[2 * (tap - low) + 1] = up[i, tap] * values[i], up[i, tap]
        for tap in range(max(0, -left[i]), min(count, width - left[i])):
            # Unsigned indices need no check for wrapping round, which would keep the loop from vectorising.
            start = np.uint64(2 * ((left[i] + tap) * height + bottom[i] + low))
            share = across[i, tap]
            for j in range(2 * (high - low)):
                flat[start + np.uint64(j)] += share * pairs[j]


@jit(fast=True)
def _gather(
    sums: np.ndarray,
    left: np.ndarray,
    across: np.ndarray,
    bottom: np.ndarray,
    up: np.ndarray,
    read: np.ndarray,
) -> None:
    width, height = sums.shape[0], sums.shape[1]
    count = up.shape[1]
    flat = sums.reshape(-1)
    pairs = np.empty(2 * count)
    for i in range(len(read)):
        low, high = max(0, -bottom[i]), min(count, height - bottom[i])
        pairs[:] = 0.0
        for tap in range(max(0, -left[i]), min(count, width - left[i])):
            start = np.uint64(2 * ((left[i] + tap) * height + bottom[i] + low))
            share = across[i, tap]
            for j in range(2 * (high - low)):
                pairs[j] += share * flat[start + np.uint64(j)]
        weighted = total = 0.0
        for tap in range(low, high):
            weighted += up[i, tap] * pairs[2 * (tap - low)]
            total += up[i, tap] * pairs[2 * (tap - low) + 1]
        read[i, 0], read[i, 1] = weighted, total


@jit(fast=True)
def _blur(lines: np.ndarray, profile: np.ndarray, blurred: np.ndarray) -> None:
    """Convolve lines of pairs along both axes. Running sums would leave round-off where Σ w must be 0."""
    half = len(profile) // 2
    length = lines.shape[1]
    padded = np.zeros(length + 4 * half)
    middle = padded[2 * half : 2 * half + length]
    for line in range(len(lines)):
        middle[:] = 0.0
        for other in range(max(0, line - half), min(len(lines), line + half + 1)):
            share = profile[other - line + half]
            for j in range(length):
                middle[j] += share * lines[other, j]
        for tap in range(len(profile)):
            share = profile[tap]
            shifted = padded[2 * tap :]
            for j in range(length):
                blurred[line, j] += share * shifted[j]


@jit(fast=True, inline=True)
def _blend(lines: np.ndarray, first: int, taps: np.ndarray, row: int, blend: np.ndarray) -> None:
    """Σ taps[row, k] · lines[first + k], for 4 taps or 12."""
    at = np.uint64(first)
    # With the count known to the compiler, each sum stays in a register.
    if taps.shape[1] == 4:
        for j in range(len(blend)):
            total = np.float32(0)
            for tap in range(np.uint64(4)):
                total += taps[row, tap] * lines[at + tap, j]
            blend[j] = total
    else:
        for j in range(len(blend)):
            total = np.float32(0)
            for tap in range(np.uint64(12)):
                total += taps[row, tap] * lines[at + tap, j]
            blend[j] = total


@jit(fast=True)
def _render(
    sums: np.ndarray,
    taps: tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray],
    divisor: np.ndarray,
    cells: np.ndarray,
    weak: np.ndarray,
) -> int:
    """Read along x, then along y, in float32 and in strips that stay in the cache.

    Puts the flat indices of the cells with Σ w + damping below the floor in `weak`, and returns their number.
    """
    left, across, bottom, up = taps
    damping, fade, floor = divisor[0], divisor[1], divisor[2]
    west, south = left[0], bottom[-1]
    width, height = left[-1] + across.shape[1] - west, bottom[0] + up.shape[1] - south
    # Whole vectors leave no slow remainder.
    nodes = np.zeros((width, (2 * height + 7) & -8), np.float32)
    for i in range(max(0, -west), min(width, sums.shape[0] - west)):
        for j in range(max(0, -south), min(height, sums.shape[1] - south)):
            # Subnormal numbers are slow.
            if sums[west + i, south + j, 1] > 1e-15:
                nodes[i, 2 * j] = sums[west + i, south + j, 0]
                nodes[i, 2 * j + 1] = sums[west + i, south + j, 1]
    column_sums = np.empty(nodes.shape[1], np.float32)
    strip = np.zeros((height, 2 * _STRIP), np.float32)
    row_sums = np.empty(2 * _STRIP, np.float32)
    count = 0
    for start in range(0, len(left), _STRIP):
        columns = min(_STRIP, len(left) - start)
        for column in range(columns):
            _blend(nodes, left[start + column] - west, across, start + column, column_sums)
            for j in range(height):
                strip[j, column], strip[j, _STRIP + column] = column_sums[2 * j], column_sums[2 * j + 1]
        for row in range(len(bottom)):
            _blend(strip, bottom[row] - south, up, row, row_sums)
            missed = np.int32(0)
            for column in range(np.uint64(columns)):
                weighted = row_sums[column]
                total = row_sums[np.uint64(_STRIP) + column] + damping
                cell = cells[row, np.uint64(start) + column]
                mean = weighted / max(total, fade)
                cells[row, np.uint64(start) + column] = cell + (mean if total >= floor else np.float32(0))
                missed = np.int32(missed | ((total < floor) & (cell == cell)))
            for column in range(columns if missed else 0):
                if row_sums[_STRIP + column] + damping < floor and not np.isnan(cells[row, start + column]):
                    weak[count] = row * len(left) + start + column
                    count += 1
    return count
