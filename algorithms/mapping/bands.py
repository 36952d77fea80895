"""Fits and validates the bands one at a time, so that memory doesn't grow with their number."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import advance, stage
from ..base.samples import Samples
from ..catalog.spec import Method, Options
from ..methods.fitting import fit_surface
from ..methods.surface import Summary, Surface
from ..points.readings import Band
from ..validation.validate import Validation, validate
from .stations import Stations
from .tuning import trial_dates, tune_series

# A date with fewer stations is NoData, unless no date has more.
_FEWEST_IN_SERIES = 3


@dataclass(frozen=True, eq=False)
class BandFit:
    """What is kept of a band once its surface has been drawn. A failed band has only `failure`."""

    band: Band
    summary: Summary = Summary()
    # Of the band's measured samples: filled ones are left out.
    validation: Validation | None = None
    # The scores of the same method without its covariates.
    without_covariates: dict[str, Any] | None = None
    failure: str | None = None


class BandFitter:
    """Fits one method to any band, tuning for each or once for the series."""

    def __init__(self, method: Method, stations: Stations, options: Options) -> None:
        self._method, self._stations, self._options = method, stations, options
        bands = stations.observations.bands
        self._fewest = max(2, min(_FEWEST_IN_SERIES, max(len(band.values) for band in bands)))
        self._leader: Surface | None = None
        self._leader_without_covariates: Surface | None = None
        self.tuning = options["TUNING"]
        if self.tuning == "auto" or len(bands) == 1:
            self.tuning = "series" if len(bands) > 1 and stations.observations.times is not None else "date"
        if self.tuning == "series":
            trials = [stations.samples(band) for band in trial_dates(bands)]
            self._leader = tune_series(method, trials, options)

    def __iter__(self) -> Iterator[tuple[BandFit, Surface | None]]:
        """Each band's fit and surface. In a series a band may fail while the rest go on."""
        bands = self._stations.observations.bands
        if len(bands) == 1:
            yield self._fit(bands[0])
            return
        for band in bands:
            try:
                with stage(0, 0):  # Progress through a series is the caller's to report.
                    fitted: tuple[BandFit, Surface | None] = self._fit(band)
            except InputError as error:
                fitted = BandFit(band, failure=str(error)), None
            yield fitted

    def _fit(self, band: Band) -> tuple[BandFit, Surface]:
        if len(band.values) < self._fewest:
            raise InputError(tr("Fewer than {count} stations have a reading.", count=self._fewest))
        samples = self._stations.samples(band)
        # A filled value was made from its neighbours, so it would flatter tuning and scores alike.
        measured = samples.take(~band.filled) if band.filled.any() else samples
        scored = self._try(measured, self._leader) if measured is not samples else None
        if scored is not None:
            surface = scored.carry_over(samples)
        else:
            surface = self._surface(samples, self._leader)
            scored = surface if measured is samples else None
        summary = replace(surface.summary, tuned=(self._leader or scored or surface).summary.tuned)
        if scored is None:
            return BandFit(band, summary), surface
        advance(0.4)
        with stage(0.4, 0.7):
            validation = validate(scored, self._options)
        with stage(0.7, 1):
            return BandFit(band, summary, validation, self._scores_without_covariates(measured)), surface

    def _surface(self, samples: Samples, leader: Surface | None, **overrides: Any) -> Surface:
        if leader is not None:
            return leader.carry_over(samples)
        return fit_surface(self._method, samples, {**self._options, **overrides})

    def _try(self, samples: Samples, leader: Surface | None, **overrides: Any) -> Surface | None:
        try:
            return self._surface(samples, leader, **overrides) if len(samples) > 1 else None
        except InputError:
            return None

    def _scores_without_covariates(self, samples: Samples) -> dict[str, Any] | None:
        if samples.covariates is None or self._options["VALIDATION"] == "none":
            return None
        surface = self._try(
            replace(samples, covariates=None), self._leader_without_covariates, LAPSE_RATE=None
        )
        if surface is None:
            return None
        if (
            self._leader is not None
            and len(samples) >= len(self._leader.samples) / 2
            and np.ptp(samples.values)
        ):
            self._leader_without_covariates = self._leader_without_covariates or surface
        return validate(surface, self._options).scores()
