"""Reasons to doubt a finished map, each said once however many bands share it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import Doubt, checkpoint, note, warn, warn_of
from ..base.samples import Samples
from ..plausibility.scales import Climate
from ..raster.tiles import BandStatistics
from ..stations.readings import Band, Observations
from ..tables.cells import listed
from .band_fit import BandFit, pooled_rmse_pair, pooled_scores
from .reading_doubts import ReadingDoubts

# Less skill than this is within the noise of a score.
_LEAST_R2 = 0.02
# How far a map may leave the data's range, as a share of that range.
_OVERSHOOT = 0.5
# A radar sees storms that pass between the gauges.
_OVERSHOOT_OF_BACKGROUND = 20.0
# As shares of the highest reading. Any smooth method ripples a little below 0 beside a shower.
_NOTABLY_NEGATIVE, _FAR_NEGATIVE = 1e-3, 0.08
# Honest errors have a mean squared standardised error near 1.
_CALIBRATED = (1 / 3, 3.0)
_FEWEST_FOR_CALIBRATION = 20
# Where 95% intervals hold this share, a large mean square is the work of a few showers.
_LEAST_COVERAGE = 0.92
_LEAST_FILLED = 0.1
_DISTINCT_MESSAGES = 8

_Text = TypeVar("_Text", bound=str)
Messages = tuple[list[Doubt], list[str]]


def review(
    fits: Sequence[BandFit],
    statistics: Sequence[BandStatistics | None],
    observations: Observations,
    samples_of: Callable[[Band], Samples],
) -> list[Messages]:
    """Each band's (warnings, notes), which also go to the log. Refuses a map with nothing on it."""
    _refuse_empty(fits, statistics)
    # Any series has dates with little to map, so the scores and the range that count are those of the whole.
    series = [fit for fit in fits if not fit.failure] if observations.times is not None else []
    reach = max((np.ptp(fit.band.values) for fit in series), default=0.0)
    tests = _test_readings(fits, observations, samples_of, series)
    warn_of(_score_warnings(series))
    messages = []
    for fit, cells in zip(fits, statistics):
        checkpoint()
        warnings = [_with_stations(doubt, fit.band, observations) for doubt in _warnings(fit, cells, reach)]
        notes = list(_notes(fit, cells, reach))
        if not series:
            warnings += _score_warnings([fit])
        if readings := tests.get(fit):
            warnings[:0] = [*readings.warnings(), *readings.ignored(fit.summary.ignored, fit.at_ignored)]
            notes += readings.notes() if len(series) < 2 else ()
        messages.append((warnings, notes))
    _tell([fit.band.name for fit in fits], messages)
    if clipped := sum(cells.clipped for cells in statistics if cells is not None):
        note(tr("Cells clipped to MINIMUM or MAXIMUM: {count:,}.", count=clipped))
    return messages


def _test_readings(
    fits: Sequence[BandFit],
    observations: Observations,
    samples_of: Callable[[Band], Samples],
    series: Sequence[BandFit],
) -> dict[BandFit, ReadingDoubts]:
    """A series also shows what the climate and each station's habits are."""
    climate = Climate.of(np.concatenate([fit.band.values for fit in series])) if series[1:] else Climate()
    tests = {}
    for fit in fits:
        checkpoint()
        if fit.validation is not None and fit.validation.quantity in ("value", "probability"):
            tests[fit] = ReadingDoubts(
                samples_of(fit.band), observations.station_names, fit.band.station, climate
            )
    if series:
        ReadingDoubts.excuse_habits(list(tests.values()))
    return tests


def _with_stations(doubt: Doubt, band: Band, observations: Observations) -> Doubt:
    if not doubt.rows:
        return doubt
    names = observations.station_names[band.station[list(doubt.rows)]]
    return Doubt(doubt.code, tr("{text} Stations: {stations}.", text=doubt, stations=listed(names, 10)))


def _tell(bands: list[str], messages: list[Messages]) -> None:
    for text, doubt in _once_each(bands, [warnings for warnings, _ in messages]):
        warn("more_in_sidecar" if doubt is None else doubt.code, text)
    for text, _ in _once_each(bands, [notes for _, notes in messages]):
        note(text)


def _refuse_empty(fits: Sequence[BandFit], statistics: Sequence[BandStatistics | None]) -> None:
    if all(fit.failure for fit in fits):
        fullest = max(fits, key=lambda fit: len(fit.band.values))
        raise InputError(tr("No band could be mapped. {reason}", reason=fullest.failure))
    if all(cells is not None and cells.valid == 0 for cells in statistics):
        raise InputError(
            tr(
                "Every cell of the map would be NoData. Check that the extent, mask and covariates overlap "
                "the stations, and that the cell size, the radius and MAX_DISTANCE (in metres) let a cell's "
                "centre reach one."
            )
        )


def _warnings(fit: BandFit, cells: BandStatistics | None, reach: float) -> Iterator[Doubt]:
    if fit.failure:
        yield Doubt("band_empty", tr("The band is NoData. {reason}", reason=fit.failure))
        return
    yield from fit.summary.warnings
    if "BACKGROUND_MODE" in fit.summary.tuned and fit.summary.parameters["BACKGROUND_MODE"] == "none":
        yield Doubt(
            "background_ignored",
            tr(
                "BACKGROUND is not used, since it doesn't clearly help to predict the stations. Check its "
                "dates and its CRS. To use it all the same, set BACKGROUND_MODE."
            ),
        )
    if fit.validation is None:
        yield Doubt("not_validated", tr("Too few readings were measured, not filled, to validate the map."))
        return
    if cells is not None and cells.valid == 0:
        yield Doubt("band_empty", tr("The band is NoData: no station reaches the mapped area."))
        return
    if cells is not None and cells.valid < _LEAST_FILLED * cells.inside:
        yield Doubt(
            "map_mostly_empty",
            tr(
                "Over nine tenths of the map is NoData. Check that any covariate or background covers it, "
                "and that any radius, in metres, is large enough."
            ),
        )
    if cells is not None and fit.validation.quantity == "value":
        yield from _range_warnings(fit.band, cells, reach)


def _score_warnings(fits: Sequence[BandFit]) -> Iterator[Doubt]:
    """Of these bands together."""
    validations = [fit.validation for fit in fits if fit.validation is not None]
    if not validations:
        return
    scores = pooled_scores(fits)
    if scores["n"] == 0 and scores["n_unpredicted"]:
        yield Doubt(
            "not_validated", tr("No station could be predicted from the others, so the map has no score.")
        )
    elif scores["n_unpredicted"] > scores["n"]:
        yield Doubt(
            "few_validated",
            tr("Most stations could not be predicted from the others, so the score speaks for few."),
        )
    # A shore gives a lake its shape, even where the soundings are all alike.
    has_fixed = any(fit.band.lines is not None and fit.band.lines.fixed.any() for fit in fits)
    if scores["r2"] is not None and scores["r2"] < _LEAST_R2 and not has_fixed:
        yield Doubt(
            "no_skill",
            tr(
                "The map doesn't beat the mean: in validation it predicts the stations no better than their "
                "average does. The pattern that it shows may be noise."
            ),
        )
    yield from _calibration_warnings([validation.scores() for validation in validations])
    with_covariates, without = pooled_rmse_pair(fits)
    if without and with_covariates and with_covariates > 1.05 * without:
        yield Doubt(
            "covariates_harm", tr("The covariates make the map worse: it validates better without them.")
        )


def _calibration_warnings(bands: Sequence[dict[str, Any]]) -> Iterator[Doubt]:
    """Of the typical band, since one shower among dry gauges would decide a mean."""
    told = [
        (scores["msse"], scores["coverage_95"])
        for scores in bands
        if scores.get("msse") is not None
        and scores["r2"] is not None
        and scores["n"] >= _FEWEST_FOR_CALIBRATION
    ]
    msse, coverage = np.median(told, axis=0) if told else (1.0, 0.95)
    if msse > _CALIBRATED[1] and coverage < _LEAST_COVERAGE:
        yield Doubt(
            "errors_too_small",
            tr("The standard errors are too small: the errors found in validation are far larger."),
        )
    elif msse < _CALIBRATED[0]:
        yield Doubt(
            "errors_too_large",
            tr("The standard errors are too large: the errors found in validation are far smaller."),
        )


def _range_warnings(band: Band, cells: BandStatistics, reach: float) -> Iterator[Doubt]:
    """`reach` is the widest range of any date in the series, or 0."""
    low, high = band.values.min(), band.values.max()
    rounding = float(np.finfo(np.float32).eps) * max(abs(low), abs(high))
    spread = max(high - low, reach)
    margin = (
        (_OVERSHOOT if band.layers.background is None else _OVERSHOOT_OF_BACKGROUND) * spread
        + 8 * rounding
        + 1e-12
    )
    far_out = cells.minimum < low - margin or cells.maximum > high + margin
    # A background gives relief even to equal readings, and those have no range to measure it by.
    far_out = far_out and bool(spread or band.layers.background is None)
    if far_out and band.layers.covariates is not None:
        yield Doubt(
            "overshoot",
            tr(
                "The map leaves the range of the data by far. That may be right on peaks and in valleys "
                "beyond the stations' heights. Otherwise check the units and NoData of COVARIATES and any "
                "LAPSE_RATE, or limit the map with MASK, MINIMUM or MAXIMUM."
            ),
        )
    elif far_out:
        yield Doubt(
            "overshoot",
            tr(
                "The map leaves the range of the data by far, most likely where no station is near. Limit it "
                "with MASK, MAX_DISTANCE, MINIMUM or MAXIMUM, or choose a smoother method."
            ),
        )
    elif _dip(band, cells, reach) > _FAR_NEGATIVE:
        yield Doubt("negative_values", _negative_text())
    if 0 < high - low < 1000 * rounding:
        yield Doubt(
            "float32_precision",
            tr(
                "The values differ too little for their size to be stored well in a float32 raster. "
                "Subtract a constant from them first."
            ),
        )


def _dip(band: Band, cells: BandStatistics, reach: float) -> float:
    """How far the map goes below 0 where the data don't, as a share of the highest reading."""
    return -(cells.minimum or 0.0) / max(band.values.max(), reach) if _stops_at_zero(band) else 0.0


def _negative_text() -> str:
    return tr("The map has negative values, though the data stop at 0. If none can exist, set MINIMUM=0.")


def _stops_at_zero(band: Band) -> bool:
    """Rain reaches 0, and concentrations crowd above it. Temperatures may truly pass it on the peaks."""
    low, high = band.values.min(), band.values.max()
    crowded = band.layers.covariates is None and low > 0 and np.median(band.values) < high / 4
    return bool(low == 0 < high or crowded)


def _notes(fit: BandFit, cells: BandStatistics | None, reach: float) -> Iterator[str]:
    if fit.failure:
        return
    # A lapse rate or a background gives relief even to equal readings.
    if np.ptp(fit.band.values) == 0 and (cells is None or _is_flat(cells)):
        yield tr("Every station has the same value, so the map is constant.")
    yield from fit.summary.notes
    is_value = fit.validation is not None and fit.validation.quantity == "value"
    if (
        is_value
        and cells
        and cells.valid
        and _NOTABLY_NEGATIVE < _dip(fit.band, cells, reach) <= _FAR_NEGATIVE
    ):
        yield _negative_text()
    if cells is not None and 0 < cells.valid < cells.inside:
        yield tr("Cells beyond the method's reach, or without a covariate, are NoData.")


def _is_flat(cells: BandStatistics) -> bool:
    return math.isclose(cells.minimum or 0.0, cells.maximum or 0.0, rel_tol=1e-5, abs_tol=1e-9)


def _once_each(bands: list[str], messages: list[list[_Text]]) -> Iterator[tuple[str, _Text | None]]:
    """The commonest of the bands' messages, each as the log shows it and as it was."""
    bands_of = defaultdict(list)
    for name, texts in zip(bands, messages):
        for text in texts:
            bands_of[text].append(name)
    commonest = sorted(bands_of, key=lambda text: -len(bands_of[text]))
    # The first of each kind of warning is never left out.
    firsts = {getattr(text, "code", None): text for text in reversed(commonest)}.values()
    most = len(commonest) if len(bands) == 1 else _DISTINCT_MESSAGES
    shown = [text for rank, text in enumerate(commonest) if rank < most or text in firsts]
    for text in shown:
        names = bands_of[text]
        where = {"count": len(names), "total": len(bands), "names": listed(names)}
        everywhere = len(names) == len(bands)
        yield (
            text if everywhere else tr("In {count} of {total} bands ({names}): {text}", text=text, **where),
            text,
        )
    if len(commonest) > len(shown):
        yield (
            tr(
                "The sidecar lists more remarks ({count}) under their bands.",
                count=len(commonest) - len(shown),
            ),
            None,
        )
