"""Terrain: a plate in little tension that keeps between the contours, with an error learnt from trials."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ...base.errors import present
from ...base.grid import cell_centres
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import parallel_map
from ..auto.calibration import Calibration, calibrate
from ..contours import contour_levels, level_splits
from ..roster import Places
from ..surface import Split, Surface, Traits
from .surface import PlateSurface, fit_plate

_USUAL_TENSION = 0.01
# The error grows as this power of the distance to the nearest reading.
_ERROR_GROWTH = 0.7
# Between two contours it nears this share of their interval.
_MOST_ERROR_IN_BAND = 0.35
_TRIALS, _SHARE_LEFT_OUT = 3000, 8
_TRIALS_ONE_BY_ONE = 300


@dataclass(frozen=True, eq=False)
class Terrain(Surface):
    plate: PlateSurface
    calibration: Calibration

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        estimate = self.plate.predict(sites)
        return self._in_map(estimate, sites.points) if std_error else estimate

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        estimate = self.plate.render(tile)
        if not std_error:
            return estimate
        flat = self._in_map(estimate.map(np.ravel), cell_centres(tile.grid))
        return flat.map(lambda part: part.reshape(tile.grid.shape))

    def refit(self, samples: Samples) -> Surface:
        return replace(self, samples=samples, plate=self.plate.refit(samples))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        points = self.samples.points[rows]
        return self._with_error(self.plate.leave_one_out(rows), points, self._index.query(points, 2)[0][:, 1])

    def held_out(self, split: Split) -> Estimate:
        points = self.samples.points
        distances = cKDTree(points[split.train]).query(points[split.test])[0]
        return self._with_error(self.plate.held_out(split), points[split.test], distances)

    @property
    def quick_rows(self) -> int:
        return self.plate.quick_rows

    @property
    def traits(self) -> Traits:
        return replace(self.plate.traits, has_std_error=True)

    @cached_property
    def _index(self) -> cKDTree:
        return cKDTree(self.samples.points)

    def _in_map(self, estimate: Estimate, points: np.ndarray) -> Estimate:
        estimate = self._with_error(estimate, points, self._index.query(points)[0])
        if self.plate.band_widths is None:
            return estimate
        node = np.rint(self.plate.setup.on_net(points)).astype(np.int64) @ [1, self.plate.plate.net.width]
        error, most = present(estimate.std_error), _MOST_ERROR_IN_BAND * self.plate.band_widths[node]
        return Estimate(estimate.values, error / np.hypot(1, error / most))

    def _with_error(self, estimate: Estimate, points: np.ndarray, distances: np.ndarray) -> Estimate:
        # What is finer than the nodes is missed even at a reading.
        raw = Estimate(estimate.values, np.hypot(distances, self.plate.setup.spacing / 2) ** _ERROR_GROWTH)
        return Estimate(estimate.values, self.calibration.std_error(Places(Sites(points)), raw))


def fit(samples: Samples, *, tension: float | None = None, node_spacing: float | None = None) -> Surface:
    plate = fit_plate(samples, tension, node_spacing, _USUAL_TENSION, keeps_bands=True)
    terrain = Terrain(samples, plate.summary, plate, Calibration())
    rows, trials = _trials(terrain)
    known = np.isfinite(trials.values)
    rows, trials = rows[known], trials.map(lambda part: part[known])
    calibration = calibrate(samples.points[rows], samples.values[rows], trials)
    # Nothing was missed, or nothing could be tried.
    if calibration.overall == 1:
        calibration = Calibration(
            float(samples.values.var() / (np.ptp(samples.points, axis=0).max() or 1.0) ** (2 * _ERROR_GROWTH))
        )
    return replace(terrain, calibration=calibration)


def _trials(terrain: Terrain) -> tuple[np.ndarray, Estimate]:
    """Rows that were left out, in whole lines if they lie on any, and their estimates."""
    samples = terrain.samples
    free = np.flatnonzero(~samples.fixed)
    levels = contour_levels(samples, samples.points)
    if levels is not None and (splits := level_splits(levels, free[:0])):
        out = np.setdiff1d(free, splits[0].train)
    elif samples.groups is None and (terrain.quick_rows or len(free) < 2 * _SHARE_LEFT_OUT):
        rows = free[sample_rows(len(free), _TRIALS_ONE_BY_ONE)]
        return rows, terrain.leave_one_out(rows)
    else:
        group = np.unique(free if samples.groups is None else samples.groups[free], return_inverse=True)[1]
        fold = np.random.default_rng(0).permutation(group.max() + 1)[group] % _SHARE_LEFT_OUT
        out = free[fold == 0]
        if len(free) <= _TRIALS_ONE_BY_ONE:  # One fold would be too few to go by.
            outs = [free[fold == each] for each in np.unique(fold)]
            splits = tuple(Split(np.delete(np.arange(len(samples)), each), each) for each in outs)
            return np.concatenate(outs), Estimate.join(parallel_map(terrain.held_out, splits))
    rows = out[sample_rows(len(out), _TRIALS)]
    return rows, terrain.held_out(Split(np.delete(np.arange(len(samples)), out), rows))
