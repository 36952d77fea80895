"""Layers at points: their own values where a field has them, else the rasters'."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.layers import Layers
from ..base.monitor import note, warn
from ..base.redaction import source_name
from ..base.sources import COVARIATE_ROLES, Layer, Raster, Role
from ..crs.checks import check_datum_shift
from ..crs.working import WorkingCrs
from ..io.raster_averaging import block_means
from ..io.raster_reading import crs_of, open_raster
from ..io.raster_sampling import sample_bands, sample_raster
from ..io.stacks import band_needed, with_bands
from ..plausibility.codes import unlisted_codes
from ..raster.surroundings import surroundings_of
from ..stations.observations import drop
from ..stations.readings import Positions, Readings
from ..tables.cells import listed
from ..tables.missing import suspect_codes
from .class_layers import warn_if_classes, with_classes, with_unknown_classes
from .dated_layers import bands_on

# A field and its raster disagree when they typically differ by more than this share of their spread.
_DISAGREEMENT = 0.75


def covariate_names(declared: Sequence[Layer]) -> list[str]:
    return [layer.name for layer in declared if layer.role in COVARIATE_ROLES]


def require_rasters(declared: Sequence[Layer]) -> None:
    """A map needs every layer in every cell."""
    for layer in (layer for layer in declared if layer.raster is None):
        of_classes = layer.role is Role.CLASSES
        raise InputError(
            tr(
                "A map needs a raster in {rasters} for each of {fields}, and there is none for "
                "“{field}”. Add it, or ask for PREDICTIONS alone.",
                rasters="CLASS_COVARIATES" if of_classes else "COVARIATES",
                fields="CLASS_FIELDS" if of_classes else "COVARIATE_FIELDS",
                field=layer.field,
            )
        )


def with_layers(readings: Readings, declared: Sequence[Layer]) -> Readings:
    """The readings with all their layers. One that lacks the value of any is dropped."""
    usable = readings.dropped == ""
    for dem in [with_bands(layer) for layer in declared if layer.is_terrain]:
        declared = (*declared, *surroundings_of(dem, readings.x[usable], readings.y[usable], readings.crs))
    readings = replace(readings, layers=layers_at(readings, declared))
    for layer in declared:
        if layer.raster is not None and layer.raster.held is None:
            with open_raster(layer.raster) as dataset:
                check_datum_shift(readings.x, readings.y, readings.crs, crs_of(layer.raster, dataset))
    for layer in readings.layers.only(*COVARIATE_ROLES).declared:
        if layer.raster is not None and not layer.dates and not layer.is_terrain:
            warn_if_classes(layer.raster, readings)
    return with_unknown_classes(_with_background(_with_covariates(_on_dates_with_bands(readings))))


def _on_dates_with_bands(readings: Readings) -> Readings:
    """The dates that a raster lacks have been named, so their stations need not be."""
    for layer, values in readings.layers:
        if layer.dates:
            lacking = np.array([layer.band_on(time) < 0 for time in readings.band_names])
            readings = drop(readings, lacking[readings.band] & np.isnan(values), "no_raster_band")
    return readings


def _with_covariates(readings: Readings) -> Readings:
    covariates = readings.layers.covariates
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
    if names := readings.stations_under(lacking):
        warn(
            "station_without_covariate",
            tr(
                "Stations outside a covariate or on its NoData are left out ({count}): {names}. Give their "
                "own values in COVARIATE_FIELDS to keep them.",
                count=len(names),
                names=listed(names),
            ),
        )
    return drop(readings, lacking, "no_covariate")


def _with_background(readings: Readings) -> Readings:
    if readings.layers.background is None:
        return readings
    lacking = np.isnan(readings.layers.background)
    if names := readings.stations_under(lacking):
        warn(
            "station_without_background",
            tr(
                "Stations outside BACKGROUND or on its NoData are left out ({count}): {names}. Check that it "
                "covers them, and that both have the right CRS.",
                count=len(names),
                names=listed(names),
            ),
        )
    return drop(readings, lacking, "no_background")


def layers_at(places: Readings | Positions, declared: Sequence[Layer]) -> Layers:
    """NaN where neither a layer's field nor its raster has a value. A reading gets the band of its date."""
    found = [_completed(places, layer, _sampled(places, layer)) for layer in map(with_bands, declared)]
    return Layers(tuple(layer for layer, _ in found), tuple(values for _, values in found))


def layers_by_date(places: Positions, declared: Sequence[Layer], times: Sequence[str]) -> Layers:
    """(times, places) values. What doesn't change with the date is sampled once."""
    layers = tuple(map(with_bands, declared))
    values = []
    for layer in layers:
        if layer.dates and layer.raster:
            bands = np.array([[layer.band_on(time)] for time in times])
            sampled = sample_bands(layer.raster, places.x, places.y, places.crs, bands)
            # A point's own value can't be that of several dates.
            values.append(_completed(places, layer, sampled[0])[1] if len(times) == 1 else sampled)
        else:
            values.append(_completed(places, layer, _sampled(places, layer))[1])
    return Layers(layers, tuple(np.broadcast_to(each, (len(times), len(places.x))) for each in values))


def over_blocks(
    layers: Layers, times: Sequence[str], points: np.ndarray, working: WorkingCrs, size: float
) -> Layers:
    """`layers_by_date` with each raster's mean over a block round the points, wherever it has one."""

    def averaged(layer: Layer, own: np.ndarray) -> np.ndarray:
        if layer.raster is None or layer.raster.holds_classes:
            return own
        bands = [layer.band_on(time) for time in times] if layer.dates else [layer.raster.band]
        with open_raster(layer.raster) as dataset:
            crs = working.source_crs and (crs_of(layer.raster, dataset) or working.source_crs)
            rasters = [replace(layer.raster, crs=crs, band=max(band, 0)) for band in bands]
            means = np.array([block_means(dataset, raster, working, points, size) for raster in rasters])
        return np.where(np.isnan(means + own), own, means)

    return replace(layers, values=tuple(averaged(*each) for each in layers))


def _sampled(places: Readings | Positions, layer: Layer) -> np.ndarray:
    if layer.raster is None:
        return np.full(len(places.x), np.nan)
    if not layer.dates:
        return sample_raster(layer.raster, places.x, places.y, places.crs)
    if not isinstance(places, Readings) or places.times is None:
        raise band_needed(layer, tr("the readings have no TIME_FIELD"))
    bands = np.where(places.band < 0, -1, bands_on(layer, places.band_names)[places.band])
    return sample_bands(layer.raster, places.x, places.y, places.crs, bands)


def _own_values(places: Readings | Positions, layer: Layer) -> np.ndarray:
    of_fields = {each.field: values for each, values in places.layers.without(Role.CLASSES)}
    return of_fields.get(layer.field, np.full(len(places.x), np.nan))


def _completed(places: Readings | Positions, layer: Layer, sampled: np.ndarray) -> tuple[Layer, np.ndarray]:
    """The layer, and its field's values with its raster's where that is blank."""
    if layer.role is Role.CLASSES:
        return with_classes(places, layer, sampled)
    own = _own_values(places, layer)
    if layer.raster is None:
        return layer, own
    blank = np.isnan(own)
    if layer.role is Role.SURROUNDINGS:
        return layer, sampled
    _warn_of_codes(sampled, layer.raster)
    _compare_with_raster(own, sampled, layer.name)
    if not blank.all() and np.isfinite(sampled[blank]).any():
        note(tr("Where “{field}” is blank, the raster's value is used.", field=layer.name))
    return layer, np.where(blank, sampled, own)


def _warn_of_codes(sampled: np.ndarray, raster: Raster) -> None:
    """A code such as -999 may be a true depth, so the raster's reader has left it."""
    stored = sampled.astype(np.float32).astype(np.float64)
    if codes := suspect_codes(stored) or unlisted_codes(stored).tolist():
        warn(
            "raster_code",
            tr(
                "The raster {name} holds {code:g} at some points, far from its other values. If that means "
                "no data, make it the raster's NoData value.",
                name=source_name(raster.path),
                code=codes[0],
            ),
        )


def _compare_with_raster(own: np.ndarray, sampled: np.ndarray, name: str) -> None:
    """Feet against metres, or fields in another order than rasters, would shift the whole map."""
    both = np.isfinite(own + sampled)
    if both.sum() < 3:
        return
    gap = float(np.median(np.abs(own[both] - sampled[both])))
    if gap > _DISAGREEMENT * max(own[both].std(), sampled[both].std()) + 1e-6 * np.abs(own[both]).max():
        warn(
            "covariate_mismatch",
            tr(
                "“{field}” differs from its raster by about {gap:.4g} at the stations. Check that both have "
                "the same unit, and that COVARIATE_FIELDS are in the order of COVARIATES.",
                field=name,
                gap=gap,
            ),
        )
