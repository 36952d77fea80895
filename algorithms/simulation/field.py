"""Unconditional Gaussian fields, as sums of waves drawn from a variogram's spectrum.

A field is a pure function of the place and the seed, so any tile can be made anywhere, in any order.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas
from scipy.special import ndtri

from ..base.errors import present
from ..base.grid import Grid
from ..base.monitor import checkpoint
from ..numerics.parallel import chunks
from ..variogram.model import Variogram

WAVES = 1024
# Edges of the bands of frequency, in radians a range. Variation finer than the last is white noise.
_BANDS = np.geomspace(1e-2, 1e6, 8193)
# Bands get waves as this power of their variance. At 1, the fine texture would be a few straight ripples.
_TEMPERING = 0.3
# Steps that spread directions evenly over the sphere: the inverse plastic number and its square.
_DIRECTION_STEPS = np.array([0.7548776662466927, 0.5698402909980532])
_PLACES_PER_CHUNK = 512
# Of SplitMix64.
_MIXERS = ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 0x9E3779B97F4A7C15))


@dataclass(frozen=True, eq=False)
class Waves:
    """Σ amplitude · cos(frequency · place + phase), with random phases, has the variogram's covariance."""

    # (waves, axes), in turns for each unit of the coordinates.
    frequencies: np.ndarray
    amplitudes: np.ndarray
    # The variance that the waves leave to white noise: the nugget, and the very finest structure.
    noise: float


def draw_waves(variogram: Variogram, axes: int, generator: np.random.Generator) -> Waves:
    """Waves in space, of which a plane sees a slice."""
    spectrum = present(variogram.family.spectrum)
    middles = np.sqrt(_BANDS[1:] * _BANDS[:-1])
    variances = spectrum(variogram.smoothness, middles) * np.diff(_BANDS)
    chances = variances**_TEMPERING / np.sum(variances**_TEMPERING)
    strata = (np.arange(WAVES) + generator.random(WAVES)) / WAVES
    bands = np.searchsorted(np.cumsum(chances)[:-1], strata)
    shares = variances[bands] / chances[bands]
    structured = variogram.psill * min(variances.sum(), 1.0)

    turn, rise = ((np.arange(WAVES)[:, None] * _DIRECTION_STEPS + generator.random(2)) % 1).T
    level = np.sqrt(1 - rise**2)
    directions = np.column_stack([level * np.cos(2 * np.pi * turn), level * np.sin(2 * np.pi * turn), rise])
    in_ranges = directions[:, :axes] * middles[bands, None] / (2 * np.pi)
    frequencies = in_ranges @ variogram.anisotropy_transform(np.eye(axes)).T
    amplitudes = np.sqrt(2 * structured * shares / shares.sum())
    return Waves(frequencies, amplitudes, max(variogram.sill - structured, 0.0))


@dataclass(frozen=True, eq=False)
class RandomField:
    """One field of mean 0."""

    waves: Waves
    phases: np.ndarray  # in turns
    noise_key: int
    # Places in one cube of this side share their noise, so that round-off in a coordinate changes nothing.
    grain: float

    def at(self, points: np.ndarray) -> np.ndarray:
        amplitudes = self.waves.amplitudes.astype(np.float32)
        values = np.empty(len(points))
        for part in chunks(len(points), _PLACES_PER_CHUNK):
            checkpoint()
            values[part] = np.cos(_angles(points[part] @ self.waves.frequencies.T + self.phases)) @ amplitudes
        return values + self._noise(points.T)

    def on_grid(self, grid: Grid) -> np.ndarray:
        """cos(a + b) = cos a cos b − sin a sin b makes the sum over the waves one product of matrices."""
        east, north = self.waves.frequencies.T
        columns = _cosines_and_sines(_angles(np.outer(grid.x, east) + self.phases))
        rows = _cosines_and_sines(_angles(-np.outer(grid.y, north)))
        rows *= np.tile(self.waves.amplitudes, 2).astype(np.float32)
        return blas.sgemm(1.0, columns.T, rows.T, trans_a=True).T + self._noise((grid.x, grid.y[:, None]))

    def _noise(self, coordinates: Sequence[np.ndarray] | np.ndarray) -> np.ndarray:
        """White noise, from a hash of the place."""
        bits = np.full(1, self.noise_key, np.uint64)
        for coordinate in coordinates:
            # The odd shift keeps round coordinates off the edges of the cubes.
            bits = bits ^ np.floor(coordinate / self.grain + 1 / np.pi).astype(np.int64).view(np.uint64)
            for shift, factor in _MIXERS:
                bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(factor)
        return np.sqrt(self.waves.noise) * ndtri(((bits >> np.uint64(12)) + 0.5) / 2.0**52)


def draw_field(variogram: Variogram, stations: np.ndarray, seed: Sequence[int]) -> RandomField:
    """A field in the space of these stations."""
    generator = np.random.default_rng(seed)
    waves = draw_waves(variogram, stations.shape[1], generator)
    grain = 1e-6 * float(np.ptp(stations, axis=0).max())
    return RandomField(waves, generator.random(WAVES), int(generator.integers(2**63)), grain)


def many_fields(waves: Waves, points: np.ndarray, count: int, seed: int) -> np.ndarray:
    """(points, count) fields without their noise. Sharing their waves, they cost little more than one."""
    normals = np.random.default_rng(seed).standard_normal((count, 2 * WAVES))
    weights = (normals * np.tile(waves.amplitudes, 2) / np.sqrt(2)).astype(np.float32)
    fields = np.empty((len(points), count), np.float32)
    for part in chunks(len(points), _PLACES_PER_CHUNK):
        checkpoint()
        terms = _cosines_and_sines(_angles(points[part] @ waves.frequencies.T))
        fields[part] = blas.sgemm(1.0, weights.T, terms.T, trans_a=True).T
    return fields


def _angles(turns: np.ndarray) -> np.ndarray:
    """Without the whole turns, single precision will do, in which cosines are many times as quick."""
    return (turns - np.rint(turns)).astype(np.float32) * np.float32(2 * np.pi)


def _cosines_and_sines(angles: np.ndarray) -> np.ndarray:
    return np.hstack([np.cos(angles), np.sin(angles)])
