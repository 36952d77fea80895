"""Parameters for a whole series: those of the date whose choice serves the other dates best."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import TypeVar

import numpy as np

from ..base.errors import InputError
from ..base.monitor import advance
from ..base.samples import Samples
from ..catalog.spec import Method, Options
from ..methods.fitting import fit_surface
from ..methods.surface import Surface
from ..points.readings import Band
from ..validation.scores import residuals
from ..validation.validate import validate

_TRIAL_DATES = 7
# Fewer dates are tried when they hold more readings than this between them.
_TRIAL_READINGS = 2500

_Date = TypeVar("_Date", Band, Samples)


def tune_series(method: Method, trials: Sequence[Samples], options: Options) -> Surface | None:
    """A surface whose `carry_over` fits any date; None if none of the `trial_dates` can be fitted."""
    candidates = []
    for number, samples in enumerate(trials):
        advance(number / len(trials) / 2)
        with suppress(InputError):  # The date's own turn reports it.
            candidates.append(fit_surface(method, samples, options))
            if not candidates[-1].summary.tuned:
                return candidates[-1]
    if len(candidates) < 2:
        return candidates[0] if candidates else None
    return min(candidates, key=lambda surface: sum(_squared_error(surface, samples) for samples in trials))


def trial_dates(bands: Sequence[_Date]) -> list[_Date]:
    """Well-observed dates whose values vary, spread over the series."""
    varied = [band for band in bands if len(band.values) > 2 and np.ptp(band.values) > 0]
    if not varied:
        return []
    typical = np.median([len(band.values) for band in varied])
    full = [band for band in varied if len(band.values) >= 0.75 * typical]
    count = int(np.clip(_TRIAL_READINGS // typical, 1, min(_TRIAL_DATES, len(full))))
    # Golden-ratio steps can't fall in with the hours of a day or the months of a year.
    shares = (0.5 + np.arange(4 * count) * 0.618034) % 1
    return [full[index] for index in list(dict.fromkeys((shares * len(full)).astype(int)))[:count]]


def _squared_error(surface: Surface, samples: Samples) -> float:
    """The validation error on another date. A station left unpredicted costs twice the mean's error."""
    try:
        result = validate(surface.carry_over(samples), {})
    except InputError:
        return 0.0  # The data are at fault, and alike for every candidate.
    errors = residuals(result.observed, result.predicted, result.quantity) ** 2
    of_mean = residuals(result.observed, result.baseline, result.quantity) ** 2
    return float(np.where(np.isnan(errors), 2 * of_mean.mean(), errors)[result.fold > 0].mean())
