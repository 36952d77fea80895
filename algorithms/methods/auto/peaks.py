"""Keeps a reading that stands out on the map, where screening or a nugget would have flattened it.

What the blend loses of it comes back as a hump that ends before the nearest ordinary station. So the
reading has its own cell and little reach.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.neighbours import Neighbours

# A reading stands out if its neighbours miss it by so many times their root mean square error, which
# noise hardly does. One that was screened needs less.
_STANDS_OUT, _STANDS_OUT_IF_SCREENED = 5.0, 3.0
_MOST_PEAKS = 200
# The map may fall short of a peak by this share of its height.
_MAY_LOSE = 0.1
# A hump's radius over the distance to the nearest ordinary station.
_REACH = 0.8
# Within this share of the radius a place is the station's own, where kriging jumps by its nugget.
_BESIDE = 1e-4


@dataclass(frozen=True, eq=False)
class Peaks:
    points: np.ndarray
    readings: np.ndarray
    radii: np.ndarray
    heights: np.ndarray

    def raised(self, values: np.ndarray, where: Sites | Tile) -> np.ndarray:
        values = values.copy()
        for peak, (point, radius) in enumerate(zip(self.points, self.radii)):
            index, places = _around(where, point, radius)
            shares = np.linalg.norm(places - point, axis=-1) / radius
            own = (shares < _BESIDE / 2) & np.isfinite(values[index])
            values[index] = np.where(
                own, self.readings[peak], values[index] + self.heights[peak] * _hump(shares)
            )
        return values


def standing_out(errors: np.ndarray, screened: np.ndarray) -> np.ndarray:
    """Which of these leave-one-out errors are far beyond the others."""
    sizes = np.abs(errors)
    usual = np.sqrt(np.mean(np.minimum(sizes, np.quantile(sizes, 0.95)) ** 2)) if len(sizes) else 0.0
    return sizes > np.where(screened, _STANDS_OUT_IF_SCREENED, _STANDS_OUT) * usual


def find_peaks(samples: Samples, rows: np.ndarray, predict: Callable[[Sites], Estimate]) -> Peaks | None:
    """The humps that `predict` needs at these rows; None if it keeps them all."""
    heights = np.abs(samples.values[rows] - np.median(samples.values))
    rows = rows[np.argsort(-heights, kind="stable")[:_MOST_PEAKS]]
    if not 0 < len(rows) < len(samples):
        return None
    points, readings = samples.points[rows], samples.values[rows]
    ordinary = np.delete(np.arange(len(samples)), rows)
    nearest, distances = Neighbours(samples.points[ordinary]).nearest(points, 4)
    radii = _REACH * distances[:, 0]
    beside = points + np.outer(_BESIDE * radii, np.eye(points.shape[1])[0])
    lost = readings - predict(Sites(beside, samples.layers.take(rows))).values
    allowed = _MAY_LOSE * np.abs(readings - np.median(samples.values[ordinary][nearest], axis=1))
    wanted = lost - np.clip(lost, -allowed, allowed)
    kept = np.abs(wanted) > 0
    if not kept.any():
        return None
    points, radii = points[kept], radii[kept]
    # Neighbouring humps share the work. Unlike a solve, this can't swing where two of them disagree.
    overlaps = _hump(cdist(points, points) / radii) * (np.outer(wanted[kept], wanted[kept]) > 0)
    heights = wanted[kept] * np.abs(wanted[kept]) / (overlaps @ np.abs(wanted[kept]))
    return Peaks(points, readings[kept], radii, heights)


def _hump(shares: np.ndarray) -> np.ndarray:
    return np.maximum(1 - shares**2, 0) ** 2


def _around(where: Sites | Tile, point: np.ndarray, radius: float) -> tuple[tuple, np.ndarray]:
    """An index of the places that may lie within the radius, and their points."""
    if isinstance(where, Sites):
        rows = np.flatnonzero(np.abs(where.points[:, 0] - point[0]) < radius)
        return (rows,), where.points[rows]
    x, y = where.grid.x, where.grid.y
    rows, columns = (
        np.flatnonzero(np.abs(y - point[1]) < radius),
        np.flatnonzero(np.abs(x - point[0]) < radius),
    )
    return np.ix_(rows, columns), np.stack(np.meshgrid(x[columns], y[rows]), axis=-1)
