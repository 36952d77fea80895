"""ARROWS: the wind at a lattice of the map's cells, few enough to be drawn."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd

from ...base.language import tr
from ...base.outcome import OutputStyle
from ...base.periods import PERIOD_FIELDS, periods
from ...methods.rendering import predict_chunked
from ...methods.surface import Surface
from ...raster.max_distance import within_distance
from ...raster.target_grid import TargetGrid
from ...stations.readings import Observations
from ..ending import OutputTable

_ALONG_THE_MAP = 24


class Arrows:
    """Collects the arrows of each band as its surface passes by."""

    def __init__(self, target: TargetGrid, observations: Observations) -> None:
        self._target, self._observations = target, observations
        grid = target.grid
        step = math.ceil(max(grid.shape) / _ALONG_THE_MAP)
        axes = (axis[(len(axis) - 1) % step // 2 :: step] for axis in (grid.x, grid.y))
        self._x, self._y = (axis.ravel() for axis in np.meshgrid(*axes))
        self._sites = target.sites_at(self._x, self._y)
        self._bands: list[pd.DataFrame] = []

    def add(self, name: str, surface: Surface | None) -> None:
        speed, direction = np.full((2, len(self._x)), np.nan)
        if surface is not None:
            estimate = predict_chunked(surface, self._target.on_date(self._sites, name))
            speed = np.where(self._are_near(surface), estimate.values, np.nan)
            direction = direction if estimate.companion is None else estimate.companion
        columns = {"band": name, "speed": speed, "direction": direction, "x": self._x, "y": self._y}
        self._bands.append(pd.DataFrame(columns).dropna())

    def _are_near(self, surface: Surface) -> np.ndarray:
        target, points = self._target, self._sites.points
        near = np.isfinite(points).all(axis=1)
        if target.max_distance is not None and near.any():
            near[near] = within_distance(
                target.working, surface.samples, points[None, near], target.max_distance
            )[0]
        return near

    def table(self) -> OutputTable:
        rows = pd.concat(self._bands, ignore_index=True)
        if times := self._times:
            spans = dict(zip((band.name for band in self._observations.bands), periods(times)))
            for end, field in enumerate(PERIOD_FIELDS):
                rows[field] = pd.to_datetime([spans[band][end] for band in rows["band"]])
        return OutputTable.at_own_xy(rows, self._target.working.target_crs)

    def style(self) -> OutputStyle:
        fastest = float(np.concatenate([[0], *(band["speed"] for band in self._bands)]).max())
        first = self._observations.bands[0].name if self._times else ""
        title = tr("{name}: arrows", name=self._observations.value_name)
        return OutputStyle(title, "arrows", 0.0, fastest, self._times, first_band=first)

    @property
    def _times(self) -> tuple[str, ...]:
        times = self._observations.times
        return () if times is None else tuple(map(str, times))
