"""FILL_GAPS: the stations that are absent on a date, restored from their history and their neighbours."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ..base.errors import InputError, present
from ..base.language import tr
from ..base.layers import Layers
from ..base.monitor import note, stage
from ..base.sources import Layer, Role
from ..catalog.call import Call
from ..io.raster_sampling import sample_bands
from ..series.filling.combined import guess_combined
from ..series.filling.rules import Rules, fill, has_no_sign
from ..series.filling.trials import Cells, calibrated_errors, run_trials
from ..series.record import Record
from ..series.timeline import infer_timeline
from ..stations.readings import Band, Observations

# With fewer readings, a station has no history to speak of.
_FEWEST_READINGS = 5
_MOST_CELLS = 50_000_000


def with_absent_restored(observations: Observations, points: np.ndarray, call: Call) -> Observations:
    """The fills are marked as such, and carry their errors."""
    _refuse_unsuited(observations, call)
    values, errors = _fills(observations, points, call)
    whole = _joined(observations.bands)
    places, bands = np.nonzero(np.isfinite(values))
    # A fill is its station's first reading again, with the value and the layers of its own date.
    first = np.zeros(len(points), np.int64)
    first[whole.place[::-1]] = np.arange(len(whole.place))[::-1]
    layers = _layers(observations, whole, places, bands)
    fills = replace(
        whole.part("", None, first[places]),
        values=values[places, bands],
        layers=layers,
        filled=np.ones(len(places), bool),
        errors=errors[places, bands],
    )
    usable = np.isfinite([fills.values, *layers.without(Role.CLASSES).values]).all(axis=0)
    note(
        tr(
            "Absent stations are restored from their history: {count:,} values. They shape the maps, and are "
            "left out of the scores.",
            count=usable.sum(),
        )
    )

    def completed(number: int, band: Band) -> Band:
        wanted = usable & (bands == number) & ~np.isin(places, band.place)
        both = _joined([band, fills.part("", None, wanted)])
        return both.part(band.name, band.units, np.argsort(both.place))

    return replace(observations, bands=tuple(completed(*pair) for pair in enumerate(observations.bands)))


def _refuse_unsuited(observations: Observations, call: Call) -> None:
    if observations.times is None:
        raise InputError(tr("FILL_GAPS needs a series. Set TIME_FIELD, or switch it off."))
    if call.reading.circular or observations.bands[0].lines is not None:
        raise InputError(tr("FILL_GAPS can't restore directions or lines. Switch it off."))


def _fills(observations: Observations, points: np.ndarray, call: Call) -> tuple[np.ndarray, np.ndarray]:
    """(places, bands) of the fills and of their standard errors; NaN where there is none."""
    measured = observations.by_date()
    timeline = infer_timeline(present(observations.times), *np.nonzero(np.isfinite(measured)))
    if len(points) * timeline.count > _MOST_CELLS:
        raise InputError(tr("The series is too long or too uneven for FILL_GAPS. Map it in parts."))
    values = np.full((len(points), timeline.count), np.nan)
    for step, column in zip(timeline.step, measured.T):
        values[:, step] = np.where(np.isnan(column), values[:, step], column)
    values[np.isfinite(values).sum(axis=1) < _FEWEST_READINGS] = np.nan
    record = Record(values, timeline.seconds, points[:, :3])
    errors = np.full(values.shape, np.nan)
    if not record.known.any():
        return errors[:, timeline.step], errors[:, timeline.step]
    low, high = call.model.bounds()
    rules = Rules(minimum=max(low, _least_possible(record, call.model.transform)), maximum=high)
    fill_record = partial(fill, method=guess_combined, rules=rules)
    with stage(0, 0.3):
        result = fill_record(record)
    filled = np.isfinite(result.values) & result.supported
    if filled.any():
        with stage(0.3, 1):
            trials = run_trials(record, filled, fill_record, call.validation.seed)
        cells = Cells.of(record, result, filled)
        errors[filled] = calibrated_errors(trials.cells, trials.observed, cells, record.never_negative)
    return np.where(filled, result.values, np.nan)[:, timeline.step], errors[:, timeline.step]


def _least_possible(record: Record, transform: str) -> float:
    if transform == "log":
        return float(np.nanmin(record.values))
    return 0.0 if transform == "sqrt" or has_no_sign(record) else -np.inf


def _layers(observations: Observations, whole: Band, places: np.ndarray, bands: np.ndarray) -> Layers:
    """At these places on these dates. NaN where a field that changes with the date would be needed."""

    def at_fills(layer: Layer, known: np.ndarray) -> np.ndarray:
        if layer.dates and layer.raster:
            of_dates = np.array([layer.band_on(band.name) for band in observations.bands])
            x, y = observations.x[places], observations.y[places]
            return sample_bands(layer.raster, x, y, observations.crs, of_dates[bands])
        usual = np.full(len(observations.x), np.nan)
        usual[whole.place] = known
        usual[whole.place[known != usual[whole.place]]] = np.nan
        return usual[places]

    return replace(whole.layers, values=tuple(at_fills(*each) for each in whole.layers))


def _joined(bands: Sequence[Band]) -> Band:
    def column(name: str) -> np.ndarray | None:
        parts = [getattr(band, name) for band in bands]
        return None if parts[0] is None else np.concatenate(parts)

    layers = (np.concatenate(parts) for parts in zip(*(band.layers.values for band in bands)))
    errors = [np.zeros(len(band.place)) if band.errors is None else band.errors for band in bands]
    names = ("place", "values", "weights", "filled", "station", "row", "groups")
    columns: dict = {name: column(name) for name in names}
    return Band(
        "", layers=replace(bands[0].layers, values=tuple(layers)), errors=np.concatenate(errors), **columns
    )
