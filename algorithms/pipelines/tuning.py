"""Parameters for a whole series: those of the date whose choice serves the other dates best."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..base.errors import InputError
from ..base.monitor import advance
from ..base.samples import Samples
from ..catalog.declaration import Method
from ..catalog.specs import ModelSpec
from ..methods.background_choice import best_mode, modes_to_try
from ..methods.fitting import fit_surface
from ..methods.surface import Surface
from ..stations.readings import Band
from ..validation.scores import residuals
from ..validation.validate import validate

_TRIAL_DATES, _DATES_FOR_BACKGROUND = 7, 30
# Fewer dates are tried when they hold more readings than this between them.
_TRIAL_READINGS = 2500
# From so many dates, sharing the work on the stations' geometry pays.
_LONG_SERIES = 12
_MOST_TO_COVER = 24

_Date = TypeVar("_Date", Band, Samples)


def tune_series(method: Method, trials: Sequence[Samples], model: ModelSpec) -> Surface | None:
    """A surface whose `carry_over` fits any date; None if none of the `trial_dates` can be fitted."""
    candidates = []
    for number, samples in enumerate(trials):
        advance(number / len(trials) / 2)
        with suppress(InputError):  # The date's own turn reports it.
            candidates.append(fit_surface(method, samples, model))
            if not candidates[-1].summary.tuned:
                return candidates[-1]
    if len(candidates) < 2:
        return candidates[0] if candidates else None
    return min(candidates, key=lambda surface: sum(_squared_error(surface, samples) for samples in trials))


def ready_for_series(
    leader: Surface, bands: Sequence[Band], samples_of: Callable[[Band], Samples]
) -> Surface:
    """The leader, sharing what it can between these dates if they are many."""
    if len(bands) < _LONG_SERIES or type(leader).for_series is Surface.for_series:
        return leader
    chosen = trial_dates(bands)
    missing = np.zeros(1 + max(int(band.place.max(initial=0)) for band in bands), bool)
    for band in bands:
        missing[band.place] = True
    dates: list[Surface] = []
    while len(dates) < _MOST_TO_COVER and (chosen or missing.any()):
        band = chosen.pop(0) if chosen else max(bands, key=lambda band: int(missing[band.place].sum()))
        missing[band.place] = False
        with suppress(InputError):  # The date's own turn reports it.
            dates.append(leader.carry_over(samples_of(band)))
    return leader.for_series(dates) if dates else leader


def series_leader(
    method: Method, bands: Sequence[Band], samples_of: Callable[[Band], Samples], model: ModelSpec
) -> Surface | None:
    """`tune_series`, with the use of any background settled on more dates, since its worth varies much."""
    trials = [samples_of(band) for band in trial_dates(bands)]
    modes = modes_to_try(method, model, trials[0]) if trials else (model.background_mode,)

    def tuned(mode: str) -> Surface | None:
        return tune_series(method, trials, replace(model, background_mode=mode))

    if len(modes) == 1:
        return tuned(modes[0])
    dates = [samples_of(band) for band in trial_dates(bands, _DATES_FOR_BACKGROUND)]
    return best_mode(modes, tuned, dates)


def trial_dates(bands: Sequence[_Date], most: int = _TRIAL_DATES) -> list[_Date]:
    """Well-observed dates whose values vary, spread over the series."""
    varied = [band for band in bands if len(band.values) > 2 and np.ptp(band.values) > 0]
    if not varied:
        return []
    typical = np.median([len(band.values) for band in varied])
    full = [band for band in varied if len(band.values) >= 0.75 * typical]
    count = int(np.clip(_TRIAL_READINGS // typical, 1, min(most, len(full))))
    return spread_dates(full, count)


def spread_dates(bands: Sequence[_Date], count: int) -> list[_Date]:
    """Up to so many dates, spread over the series."""
    # Golden-ratio steps can't fall in with the hours of a day or the months of a year.
    shares = (0.5 + np.arange(4 * count) * 0.618034) % 1
    return [bands[index] for index in list(dict.fromkeys((shares * len(bands)).astype(int)))[:count]]


def _squared_error(surface: Surface, samples: Samples) -> float:
    """The validation error on another date. A station left unpredicted costs twice the mean's error."""
    try:
        result = validate(surface.carry_over(samples))
    except InputError:
        return 0.0  # The data are at fault, and alike for every candidate.
    errors = residuals(result.observed, result.predicted, result.quantity) ** 2
    of_mean = residuals(result.observed, result.baseline, result.quantity) ** 2
    return float(np.where(np.isnan(errors), 2 * of_mean.mean(), errors)[result.fold > 0].mean())
