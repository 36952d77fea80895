"""PREDICT_AT: the user's points, returned in order with each band's prediction."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.samples import Sites
from ..catalog.spec import Options
from ..files.staging import Staging
from ..files.tables import write_table
from ..methods.rendering import predict_chunked
from ..methods.surface import Surface
from ..points.positions import read_positions
from ..points.projection import crs_name, is_geographic
from ..points.readings import Positions
from ..raster.layout import matched_crs
from ..raster.sampling import sample_raster
from .covariates import covariate_names, covariates_at
from .stations import Stations


class Predictions:
    """Collects the predictions of each band as its surface passes by."""

    def __init__(self, stations: Stations, options: Options) -> None:
        positions = read_positions(options["PREDICT_AT"], options)
        self._positions = positions = replace(
            positions, crs=positions.crs or _implied_crs(positions, stations, options)
        )
        where = positions.x, positions.y, positions.crs
        covariates = covariates_at(positions, options)
        if covariates is not None and np.isnan(covariates).all(axis=0).any():
            raise InputError(
                tr(
                    "The points in PREDICT_AT have no values of “{name}”. Add that field to them, or give a "
                    "raster in COVARIATES that covers them.",
                    name=covariate_names(options)[int(np.isnan(covariates).all(axis=0).argmax())],
                )
            )
        background = (
            None if options.get("BACKGROUND") is None else sample_raster(options["BACKGROUND"], *where)
        )
        self._sites = Sites(stations.frame.to_working(*where), covariates, background)
        self._bands: dict[str, dict[str, np.ndarray]] = {}
        _warn_if_far(self._sites.points, stations.points)

    def add(self, name: str, surface: Surface | None) -> None:
        columns = {"predicted": np.full(len(self._sites), np.nan)}
        if surface is not None:
            estimate = predict_chunked(surface, self._sites, surface.has_std_error)
            columns["predicted"] = estimate.values
            if estimate.std_error is not None:
                columns["std_error"] = estimate.std_error
        self._bands[name] = columns

    def finish(self, staging: Staging, path: str | None) -> pd.DataFrame:
        """The table, with the points once for each band. It is staged if it has a path."""
        results = pd.concat(map(pd.DataFrame, self._bands.values()), ignore_index=True)
        rows = np.tile(np.arange(len(self._sites)), len(self._bands))
        if len(self._bands) > 1:
            results.insert(0, "band", np.repeat(list(self._bands), len(self._sites)))
        unpredicted = int(results["predicted"].isna().sum())
        if unpredicted:
            warn(
                tr(
                    "Predictions are empty ({count:,} of {total:,}) where a point lacks a position or a "
                    "covariate, or lies beyond the method's reach.",
                    count=unpredicted,
                    total=len(results),
                )
            )
        own = {
            f"input_{name}" if name.lower() in results else name: column[rows]
            for name, column in self._positions.table.columns.items()
        }
        table = pd.concat([pd.DataFrame(own), results], axis=1)
        if path is not None:
            write_table(
                staging, path, table, self._positions.x[rows], self._positions.y[rows], self._positions.crs
            )
        return table


def _implied_crs(positions: Positions, stations: Stations, options: Options) -> str | None:
    """The stations' CRS; or, for numbers that can't be their degrees, the one chosen for the map."""
    crs, y = stations.observations.crs, positions.y[np.isfinite(positions.y)]
    if not is_geographic(crs) or not len(y) or np.median(np.abs(y)) <= 360:
        return crs
    chosen = matched_crs(options)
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
            tr(
                "PREDICT_AT has points ({count:,}) far from every station, where a prediction means little. "
                "Check their coordinates and CRS.",
                count=far,
            )
        )
