"""Covariates at points: their own values where a field has them, else the rasters'."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Raster
from ..catalog.spec import Options
from ..points.cells import listed
from ..points.missing import suspect_codes
from ..points.observations import drop
from ..points.readings import Positions, Readings
from ..raster.sampling import sample_raster

# A field and its raster disagree when they typically differ by more than this share of their spread.
_DISAGREEMENT = 0.75


def covariate_names(options: Options) -> list[str]:
    """Each covariate's field, or else its raster's name."""
    fields = list(options.get("COVARIATE_FIELDS") or ())
    return fields + [Path(raster.path).stem for raster in (options.get("COVARIATES") or ())[len(fields) :]]


def require_covariate_rasters(options: Options) -> None:
    """A map needs every covariate in every cell."""
    unmatched = (options.get("COVARIATE_FIELDS") or ())[len(options.get("COVARIATES") or ()) :]
    if unmatched:
        raise InputError(
            tr(
                "A map needs a raster in COVARIATES for each of COVARIATE_FIELDS, and there is none for "
                "“{field}”. Add it, or ask for PREDICTIONS alone.",
                field=unmatched[0],
            )
        )


def with_covariates(readings: Readings, options: Options) -> Readings:
    """The readings with all their covariates. One that has none to be had is dropped."""
    covariates = covariates_at(readings, options)
    if covariates is None:
        return readings
    lacking = np.isnan(covariates).any(axis=1)
    usable = readings.dropped == ""
    if usable.any() and lacking[usable].all():
        message = tr(
            "No station has a value of every covariate. Check that the rasters cover the stations and that "
            "both have the right CRS, or give COVARIATE_FIELDS. Tiles of one DEM must be merged first."
        )
        if readings.crs is None:
            message += " " + tr("The stations have no CRS, so nothing was reprojected: set SOURCE_CRS.")
        raise InputError(message)
    if names := _stations_under(readings, lacking):
        warn(
            tr(
                "Stations outside a covariate or on its NoData are left out ({count}): {names}. Give their "
                "own values in COVARIATE_FIELDS to keep them.",
                count=len(names),
                names=listed(names),
            )
        )
    return drop(replace(readings, covariates=covariates), lacking, "no_covariate")


def on_background(readings: Readings, options: Options) -> Readings:
    """The readings, with those dropped that have no first guess to correct."""
    if options.get("BACKGROUND") is None:
        return readings
    sampled = sample_raster(options["BACKGROUND"], readings.x, readings.y, readings.crs)
    _warn_of_codes(sampled, options["BACKGROUND"])
    lacking = np.isnan(sampled)
    if names := _stations_under(readings, lacking):
        warn(
            tr(
                "Stations outside BACKGROUND or on its NoData are left out ({count}): {names}. Check that it "
                "covers them, and that both have the right CRS.",
                count=len(names),
                names=listed(names),
            )
        )
    return drop(readings, lacking, "no_background")


def _stations_under(readings: Readings, mask: np.ndarray) -> list[str]:
    """The names of the stations that have usable readings there."""
    return readings.station_names[np.unique(readings.station[mask & (readings.dropped == "")])].tolist()


def covariates_at(places: Readings | Positions, options: Options) -> np.ndarray | None:
    """(places, covariates), NaN where neither a field nor a raster has a value."""
    names = covariate_names(options)
    if not names:
        return None
    covariates = np.full((len(places.x), len(names)), np.nan)
    if places.covariates is not None:
        covariates[:, : places.covariates.shape[1]] = places.covariates
    for own, name, raster in zip(covariates.T, names, options.get("COVARIATES") or ()):
        sampled = sample_raster(raster, places.x, places.y, places.crs)
        blank = np.isnan(own)
        _warn_of_codes(sampled, raster)
        _compare_with_raster(own, sampled, name)
        if not blank.all() and np.isfinite(sampled[blank]).any():
            note(tr("Where “{field}” is blank, the raster's value is used.", field=name))
        own[blank] = sampled[blank]
    return covariates


def _warn_of_codes(sampled: np.ndarray, raster: Raster) -> None:
    """A code such as -999 may be a true depth, so the raster's reader has left it."""
    if codes := suspect_codes(sampled.astype(np.float32).astype(np.float64)):
        warn(
            tr(
                "The raster {name} holds {code:g} at some points, far from its other values. If that means "
                "no data, make it the raster's NoData value.",
                name=Path(raster.path).name,
                code=codes[0],
            )
        )


def _compare_with_raster(own: np.ndarray, sampled: np.ndarray, name: str) -> None:
    """Feet against metres, or fields in another order than rasters, would shift the whole map."""
    both = np.isfinite(own + sampled)
    if both.sum() < 3:
        return
    gap = float(np.median(np.abs(own[both] - sampled[both])))
    if gap > _DISAGREEMENT * max(own[both].std(), sampled[both].std()) + 1e-6 * np.abs(own[both]).max():
        warn(
            tr(
                "“{field}” differs from its raster by about {gap:.4g} at the stations. Check that both have "
                "the same unit, and that COVARIATE_FIELDS are in the order of COVARIATES.",
                field=name,
                gap=gap,
            )
        )
