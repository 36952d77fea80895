"""Fits and validates the bands one at a time, so that memory doesn't grow with their number."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import open_ended_stage, stage
from ...base.samples import Samples
from ...base.sources import COVARIATE_ROLES, Role
from ...catalog.declaration import Method
from ...catalog.specs import ModelSpec, ValidationSpec
from ...methods.fitting import fit_surface
from ...methods.surface import Surface
from ...stations.readings import Band
from ...validation.band_fit import BandFit
from ...validation.map_score import MapPlaces, score_map
from ...validation.reading_doubts import beside_ignored
from ...validation.validate import validate
from ..stations import Stations
from ..tuning import ready_for_series, series_leader, spread_dates, trial_dates, tune_series

# A date with fewer stations is NoData, unless no date has more.
_FEWEST_IN_SERIES = 3
# So many dates settle how the error in the cells compares with that at the stations.
_MAP_SCORED_DATES = 16
# The same for the error without the covariates, in a series of more than so many.
_COMPARED_DATES, _ALL_COMPARED = 16, 40


class BandFitter:
    """Fits one method to any band, tuning for each or once for the series."""

    def __init__(
        self,
        method: Method,
        stations: Stations,
        model: ModelSpec,
        validation: ValidationSpec,
        places: MapPlaces | None = None,
    ) -> None:
        """With `places`, the error of a map there is scored too."""
        self._places = places
        self._method = method
        self._stations = stations
        self._model = model
        self._validation = validation
        bands = [band.measured for band in stations.observations.bands]
        self._fewest = max(2, min(_FEWEST_IN_SERIES, max(len(band.values) for band in bands)))
        is_series = stations.observations.times is not None
        self._map_scored = {
            band.name for band in (spread_dates(bands, _MAP_SCORED_DATES) if is_series else bands)
        }
        compared = spread_dates(bands, _COMPARED_DATES) if is_series and len(bands) > _ALL_COMPARED else bands
        self._compared = {band.name for band in compared}
        self._leader: Surface | None = None
        self._leader_without_covariates: Surface | None = None
        self.tuning = model.tuning
        if self.tuning == "auto" or len(bands) == 1 or len(model.cutoffs) > 1:
            self.tuning = "series" if len(bands) > 1 and stations.observations.times is not None else "date"
        if self.tuning == "series":
            trials = [stations.samples(band) for band in trial_dates(bands)]
            self._leader = series_leader(method, bands, stations.samples, model)
            self._leader = self._leader and ready_for_series(self._leader, bands, stations.samples)
            if trials and self._compares_covariates(trials[0]):
                # Tuned on the same dates as the map, or the two scores would differ for other reasons.
                bare = [samples.without_covariates() for samples in trials]
                self._leader_without_covariates = tune_series(method, bare, _bare(model, self._leader))

    def __iter__(self) -> Iterator[tuple[BandFit, Surface | None]]:
        return map(self.fit, range(len(self._stations.observations.bands)))

    def fit(self, index: int) -> tuple[BandFit, Surface | None]:
        """One band's fit and surface. In a series a band may fail while the rest go on."""
        bands = self._stations.observations.bands
        if len(bands) == 1:
            return self._fit(bands[0], self._model)
        try:
            with stage(0, 0):  # Progress through a series is the caller's to report.
                return self._fit(bands[index], self._model.for_band(index))
        except InputError as error:
            return BandFit(bands[index], failure=str(error)), None

    def _fit(self, band: Band, model: ModelSpec) -> tuple[BandFit, Surface]:
        if len(band.values) < self._fewest:
            raise InputError(tr("Fewer than {count} stations have a reading.", count=self._fewest))
        samples = self._stations.samples(band)
        measured = self._stations.samples(band.measured) if band.filled.any() else samples
        with open_ended_stage(0, 0.4):
            scored = self._try(measured, self._leader, model) if measured is not samples else None
            if scored is not None:
                surface = scored.completed(samples)
            else:
                surface = self._surface(samples, self._leader, model)
                scored = surface if measured is samples else None
        summary = replace(surface.summary, tuned=(self._leader or scored or surface).summary.tuned)
        if scored is None:
            return BandFit(band, summary), surface
        with open_ended_stage(0.4, 0.6):
            validation = validate(scored, self._validation)
        map_score = None
        if self._places is not None and band.name in self._map_scored:
            with open_ended_stage(0.6, 0.8):
                map_score = score_map(scored, self._places, validation)
        with open_ended_stage(0.8, 1):
            is_compared, bare = band.name in self._compared, _bare(model, scored)
            without_covariates = self._scores_without_covariates(measured, bare) if is_compared else None
        fit = BandFit(band, summary, validation, without_covariates, map_score)
        return replace(fit, at_ignored=beside_ignored(surface)), surface

    def _surface(self, samples: Samples, leader: Surface | None, model: ModelSpec) -> Surface:
        return fit_surface(self._method, samples, model) if leader is None else leader.carry_over(samples)

    def _try(self, samples: Samples, leader: Surface | None, model: ModelSpec) -> Surface | None:
        try:
            return self._surface(samples, leader, model) if len(samples) > 1 else None
        except InputError:
            return None

    def _compares_covariates(self, samples: Samples) -> bool:
        return bool(samples.layers.only(*COVARIATE_ROLES, Role.CLASSES)) and self._validation.scheme != "none"

    def _scores_without_covariates(self, samples: Samples, model: ModelSpec) -> dict[str, Any] | None:
        if not self._compares_covariates(samples):
            return None
        surface = self._try(samples.without_covariates(), self._leader_without_covariates, model)
        if surface is None:
            return None
        return validate(surface, self._validation).scores()


def _bare(model: ModelSpec, surface: Surface | None) -> ModelSpec:
    """The model for samples without covariates, which uses any background as this surface does."""
    mode = surface.summary.parameters.get("BACKGROUND_MODE") if surface else None
    return replace(model, lapse_rate=None, background_mode=mode or model.background_mode)
