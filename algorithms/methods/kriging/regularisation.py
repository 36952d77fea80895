"""Raises the nugget of a smooth model that the data would otherwise throw into wild swings.

Two stations a millimetre apart with different values force a steep slope on a model that is smooth at the
origin. The system may solve perfectly and the map still be nonsense, so the map itself is probed.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.samples import Samples, Sites
from ...numerics.neighbours import Neighbours, sample_rows
from ...variogram.model import Variogram
from .shared_weights import SharedWeights
from .surface import KrigingSetup, KrigingSurface, krige

# Overshoots, in ranges of the data: what is always let be, and what is let be where no stations are twins.
_MILD, _TOLERABLE = 0.15, 1.0
# Twins are closer than this share of the distance to their fourth neighbour.
_TWIN = 0.01
_SEARCHED, _PROBED, _NEIGHBOURS = 100_000, 200, 4
_NUGGET_SHARES = 10.0 ** np.arange(-8, 0)


def regularised_kriging(
    samples: Samples, variogram: Variogram, setup: KrigingSetup, shared: SharedWeights | None = None
) -> KrigingSurface:
    """`krige`, with the least nugget from the given one upwards that keeps the map near the data's range."""
    surface = krige(samples, variogram, setup, shared=shared)
    if not variogram.is_smooth or variogram.nugget > 0.01 * variogram.psill:
        return surface
    if len(samples) < 3 or not np.ptp(samples.values):
        return surface
    probes, twins = _probes(samples, surface.index or Neighbours(samples.points[:, :3]))
    if _overshoot(surface, probes) <= (_MILD if twins else _TOLERABLE):
        return surface
    for nugget in _NUGGET_SHARES * variogram.psill:
        if nugget > 2 * variogram.nugget:
            steadier = krige(samples, replace(variogram, nugget=float(nugget)), setup, index=surface.index)
            if _overshoot(steadier, probes) <= _MILD:
                return steadier
    return surface


def _probes(samples: Samples, index: Neighbours) -> tuple[Sites, bool]:
    """Places between neighbouring stations, the most crowded ones included; and whether any are twins."""
    rows = sample_rows(len(samples), _SEARCHED)
    near, distances = index.others(rows, _NEIGHBOURS)
    crowding = distances[:, 0] / np.maximum(distances[:, -1], 1e-300)
    picked = np.union1d(np.argsort(crowding)[:_PROBED], sample_rows(len(rows), _PROBED))
    first, second = np.repeat(rows[picked], near.shape[1]), near[picked].ravel()

    def between(part: np.ndarray) -> np.ndarray:
        return (2 * part[first] + part[second]) / 3

    return Sites(between(samples.points), samples.layers.map(between)), bool(crowding.min() < _TWIN)


def _overshoot(surface: KrigingSurface, probes: Sites) -> float:
    values, data = surface.predict(probes).values, surface.samples.values
    return float(max(values.max() - data.max(), data.min() - values.min()) / np.ptp(data))
