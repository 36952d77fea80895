"""PREDICT_AT: the user's points, returned in order with each band's prediction."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import note, warn
from ...base.samples import Sites
from ...base.sources import COVARIATE_ROLES, Role
from ...catalog.call import Call
from ...catalog.specs import GridSpec
from ...crs.projection import crs_name, is_geographic
from ...methods.rendering import predict_chunked
from ...methods.surface import Surface
from ...numerics.neighbours import sample_rows
from ...raster.layout import matched_crs
from ...stations.positions import read_positions
from ...stations.readings import Positions
from ..ending import OutputTable
from ..layers import layers_by_date, over_blocks
from ..stations import Stations


class Predictions:
    """Collects the predictions of each band as its surface passes by."""

    def __init__(self, stations: Stations, call: Call) -> None:
        positions = read_positions(call.output.predict_at, call.reading)
        positions = replace(positions, crs=positions.crs or _implied_crs(positions, stations, call.grid))
        self._positions = positions
        self._names = [band.name for band in stations.observations.bands]
        self._layers = layers_by_date(positions, stations.layers, self._names)
        empty = [
            layer.name
            for layer, values in self._layers.only(*COVARIATE_ROLES, Role.CLASSES)
            if np.isnan(values).all()
        ]
        if empty:
            raise InputError(
                tr(
                    "The points in PREDICT_AT have no values of “{name}”. Add that field to them, or give a "
                    "raster in COVARIATES that covers them.",
                    name=empty[0],
                )
            )
        self._sites = Sites(stations.working.to_working(positions.x, positions.y, positions.crs))
        if (size := call.model.block_size) and not stations.working.on_globe:
            self._layers = over_blocks(self._layers, self._names, self._sites.points, stations.working, size)
        self._bands: dict[str, dict[str, np.ndarray]] = {}
        _warn_if_far(self._sites.points, stations.points)

    def sample_points(self, count: int) -> np.ndarray:
        """Up to so many of the points that have a position, in the working space."""
        placed = self._sites.points[np.isfinite(self._sites.points).all(axis=1)]
        return placed[sample_rows(len(placed), count)]

    def add(self, name: str, surface: Surface | None) -> None:
        columns = {"predicted": np.full(len(self._sites), np.nan)}
        if surface is not None:
            estimate = predict_chunked(surface, self.sites_on(name), surface.traits.has_std_error)
            columns["predicted"] = estimate.values
            if estimate.std_error is not None:
                columns["std_error"] = estimate.std_error
            if estimate.companion is not None:
                columns[surface.traits.companion] = estimate.companion
        self.add_columns(name, columns)

    def sites_on(self, name: str) -> Sites:
        """The points, with the layers of this band's date."""
        date = self._names.index(name)
        return replace(self._sites, layers=self._layers.map(lambda values: values[date].copy()))

    def add_columns(self, name: str, columns: dict[str, np.ndarray]) -> None:
        """A band's results, which include "predicted"."""
        self._bands[name] = columns

    def table(self) -> OutputTable:
        """The points, once for each band."""
        results = pd.concat(map(pd.DataFrame, self._bands.values()), ignore_index=True)
        rows = np.tile(np.arange(len(self._sites)), len(self._bands))
        if len(self._bands) > 1:
            results.insert(0, "band", np.repeat(list(self._bands), len(self._sites)))
        unpredicted = int(results["predicted"].isna().sum())
        if unpredicted:
            warn(
                "predictions_empty",
                tr(
                    "Predictions are empty ({count:,} of {total:,}) where a point lacks a position or a "
                    "covariate, or lies beyond the method's reach.",
                    count=unpredicted,
                    total=len(results),
                ),
            )
        own = {
            f"input_{name}" if name.lower() in results else name: column[rows]
            for name, column in self._positions.table.columns.items()
        }
        table = pd.concat([pd.DataFrame(own), results], axis=1)
        return OutputTable(table, self._positions.x[rows], self._positions.y[rows], self._positions.crs)


def _implied_crs(positions: Positions, stations: Stations, grid: GridSpec) -> str | None:
    """The stations' CRS; or, for numbers that can't be their degrees, the one chosen for the map."""
    crs, y = stations.observations.crs, positions.y[np.isfinite(positions.y)]
    if not is_geographic(crs) or not len(y) or np.median(np.abs(y)) <= 360:
        return crs
    chosen = matched_crs(grid)
    if chosen is None or is_geographic(chosen):
        raise InputError(
            tr(
                "The points of PREDICT_AT have no CRS, and are not in degrees as the stations are. Give "
                "their CRS as TARGET_CRS, or give them as a layer that has one."
            )
        )
    note(tr("PREDICT_AT has no CRS, and is taken to be in the map's, {crs}.", crs=crs_name(chosen)))
    return chosen


def _warn_if_far(sites: np.ndarray, stations: np.ndarray) -> None:
    """Points in another CRS than they claim would all get the same plausible value."""
    placed = sites[np.isfinite(sites).all(axis=1)]
    gaps = np.linalg.norm(placed - np.clip(placed, stations.min(axis=0), stations.max(axis=0)), axis=1)
    far = np.count_nonzero(gaps > 2 * np.linalg.norm(np.ptp(stations, axis=0)))
    if far:
        warn(
            "predictions_far",
            tr(
                "PREDICT_AT has points ({count:,}) far from every station, where a prediction means little. "
                "Check their coordinates and CRS.",
                count=far,
            ),
        )
