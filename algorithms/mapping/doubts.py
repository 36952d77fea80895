"""Reasons to doubt a finished map, each said once however many bands share it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..points.cells import listed
from ..points.readings import Band
from ..raster.writing import BandStatistics
from .bands import BandFit

# Less skill than this is within the noise of a score.
_LEAST_R2 = 0.02
# How far a map may leave the data's range, as a share of that range.
_OVERSHOOT = 0.5
# Honest errors have a mean squared standardised error near 1.
_CALIBRATED = (1 / 3, 3.0)
# How far a reading may lie from all the others, in multiples of their range.
_OUTLIER_GAP = 5.0
_FEWEST_FOR_OUTLIER = 10
_LEAST_FILLED = 0.1
_DISTINCT_MESSAGES = 8

Remarks = tuple[list[str], list[str]]


def review(
    fits: Sequence[BandFit], statistics: Sequence[BandStatistics | None], station_names: np.ndarray
) -> list[Remarks]:
    """Each band's (warnings, notes), which also go to the log. Refuses a map with nothing on it."""
    _refuse_empty(fits, statistics)
    remarks = [(list(_warnings(*band, station_names)), list(_notes(*band))) for band in zip(fits, statistics)]
    for kind, say in enumerate((warn, note)):
        _say_once({fit.band.name: remark[kind] for fit, remark in zip(fits, remarks)}, say)
    return remarks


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


def _warnings(fit: BandFit, cells: BandStatistics | None, station_names: np.ndarray) -> Iterator[str]:
    if fit.failure:
        yield tr("The band is NoData. {reason}", reason=fit.failure)
        return
    yield from fit.summary.warnings
    if fit.validation is None:
        yield tr("Too few readings were measured, not filled, to validate the map.")
        return
    yield from _score_warnings(fit)
    if fit.validation.quantity == "value":
        yield from _outlier_warnings(fit.band, station_names)
    if cells is not None and cells.valid == 0:
        yield tr("The band is NoData: no station reaches the mapped area.")
        return
    if cells is not None and cells.valid < _LEAST_FILLED * cells.inside:
        yield tr(
            "Over nine tenths of the map is NoData. Check that any covariate or background covers it, and "
            "that any radius, in metres, is large enough."
        )
    if cells is not None and fit.validation.quantity == "value":
        yield from _range_warnings(fit.band, cells)


def _score_warnings(fit: BandFit) -> Iterator[str]:
    assert fit.validation is not None
    scores = fit.validation.scores()
    if scores["n"] == 0 and scores["n_unpredicted"]:
        yield tr("No station could be predicted from the others, so the map has no score.")
    elif scores["n_unpredicted"] > scores["n"]:
        yield tr("Most stations could not be predicted from the others, so the score speaks for few.")
    if scores["r2"] is not None and scores["r2"] < _LEAST_R2:
        yield tr(
            "The map doesn't beat the mean: in validation it predicts the stations no better than their "
            "average does. The pattern that it shows may be noise."
        )
    msse = scores.get("msse")
    if msse is not None and scores["r2"] is not None and scores["n"] >= 20:
        if msse > _CALIBRATED[1]:
            yield tr("The standard errors are too small: the errors found in validation are far larger.")
        elif msse < _CALIBRATED[0]:
            yield tr("The standard errors are too large: the errors found in validation are far smaller.")
    without = (fit.without_covariates or {}).get("rmse")
    if without and scores["rmse"] is not None and scores["rmse"] > 1.05 * without:
        yield tr("The covariates make the map worse: it validates better without them.")


def _outlier_warnings(band: Band, station_names: np.ndarray) -> Iterator[str]:
    """One reading so far out that the map shows little else, as after a lost decimal mark."""
    if len(band.values) < _FEWEST_FOR_OUTLIER:
        return
    furthest = int(np.argmax(np.abs(band.values - np.median(band.values))))
    value, others = band.values[furthest], np.delete(band.values, furthest)
    gap = max(value - others.max(), others.min() - value)
    # Rain and ore rise from 0 by orders of magnitude, and truly so.
    skewed = others.min() >= 0 and value > others.max() >= 5 * others.min()
    if not skewed and gap > _OUTLIER_GAP * np.ptp(others) > 0:
        yield tr(
            "One reading, {value:.6g} at the station {station}, lies far from all the others ({low:.6g} to "
            "{high:.6g}). It dominates the scores, and with most methods the map. Correct it, or list it in "
            "MISSING_VALUES if it is a code.",
            value=value,
            station=station_names[band.station[furthest]],
            low=others.min(),
            high=others.max(),
        )


def _range_warnings(band: Band, cells: BandStatistics) -> Iterator[str]:
    low, high = band.values.min(), band.values.max()
    rounding = float(np.finfo(np.float32).eps) * max(abs(low), abs(high))
    margin = _OVERSHOOT * (high - low) + 8 * rounding + 1e-12
    far_out = cells.minimum < low - margin or cells.maximum > high + margin
    if far_out and band.covariates is not None:
        yield tr(
            "The map leaves the range of the data by far. That may be right on peaks and in valleys beyond "
            "the stations' heights. Otherwise check the units and NoData of COVARIATES and any LAPSE_RATE, "
            "or limit the map with MASK, MINIMUM or MAXIMUM."
        )
    elif far_out:
        yield tr(
            "The map leaves the range of the data by far, most likely where no station is near. Limit it "
            "with MASK, MAX_DISTANCE, MINIMUM or MAXIMUM, or choose a smoother method."
        )
    elif cells.minimum < -1e-3 * high and _stops_at_zero(band):
        yield tr("The map has negative values, though the data stop at 0. If none can exist, set MINIMUM=0.")
    if 0 < high - low < 1000 * rounding:
        yield tr(
            "The values differ too little for their size to be stored well in a float32 raster. Subtract a "
            "constant from them first."
        )


def _stops_at_zero(band: Band) -> bool:
    """Rain reaches 0, and concentrations crowd above it. Temperatures may truly pass it on the peaks."""
    low, high = band.values.min(), band.values.max()
    crowded = band.covariates is None and low > 0 and np.median(band.values) < high / 4
    return bool(low == 0 < high or crowded)


def _notes(fit: BandFit, cells: BandStatistics | None) -> Iterator[str]:
    if fit.failure:
        return
    # A lapse rate or a background gives relief even to equal readings.
    if np.ptp(fit.band.values) == 0 and (cells is None or _is_flat(cells)):
        yield tr("Every station has the same value, so the map is constant.")
    yield from fit.summary.notes
    if cells is not None and cells.clipped:
        yield tr("Cells clipped to MINIMUM or MAXIMUM: {count:,}.", count=cells.clipped)
    if cells is not None and 0 < cells.valid < cells.inside:
        yield tr("Cells beyond the method's reach, or without a covariate, are NoData.")


def _is_flat(cells: BandStatistics) -> bool:
    return math.isclose(cells.minimum or 0.0, cells.maximum or 0.0, rel_tol=1e-5, abs_tol=1e-9)


def _say_once(messages: dict[str, list[str]], say: Callable[[str], None]) -> None:
    bands_of = defaultdict(list)
    for name, texts in messages.items():
        for text in texts:
            bands_of[text].append(name)
    commonest = sorted(bands_of, key=lambda text: -len(bands_of[text]))
    shown = len(commonest) if len(messages) == 1 else _DISTINCT_MESSAGES
    for text in commonest[:shown]:
        names = bands_of[text]
        if len(names) < len(messages):
            text = tr(
                "In {count} of {total} bands ({names}): {text}",
                count=len(names),
                total=len(messages),
                names=listed(names),
                text=text,
            )
        say(text)
    if len(commonest) > shown:
        say(tr("The sidecar lists more remarks ({count}) under their bands.", count=len(commonest) - shown))
