"""What the user is told about a record and its fills."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..base.language import tr
from ..base.monitor import inform, note, warn
from ..points.cells import listed
from ..points.columns import names_a_direction
from .filling import UNSUPPORTED_STEPS, Rules
from .normals import periods
from .record import Record
from .sheet import Sheet
from .spikes import find_spikes
from .stuck import find_stuck

_SHORT_RECORD = 12


def warn_of_directions(sheet: Sheet) -> None:
    """Compass degrees are known by their name, or by leaping across north more often than half way round."""
    values = sheet.record.values
    known = values[sheet.record.known]
    if not (len(known) and 0 <= known.min() < 90 and 270 < known.max() <= 360):
        return
    changes = np.abs(np.diff(values))
    wraps = (changes > 300).sum() > 2 + ((changes > 150) & (changes <= 210)).sum()
    if wraps or names_a_direction(sheet.readings.value_field or ""):
        warn(
            tr(
                "The values look like compass degrees. They are taken as plain numbers, so south lies "
                "between 350° and 10°. Check and fill the east and north components instead."
            )
        )


def warn_of_faults(sheet: Sheet) -> None:
    """A fault that stays in the record gets into the fills beside it."""
    if sheet.timeline is None:
        return
    faults = find_stuck(sheet.record) | find_spikes(sheet.record)
    if faults.any():
        warn(
            tr(
                "{count} readings look like spikes or a stuck sensor, at {stations}. They are kept, and may "
                "spoil the fills near them. Run checkstations first, and fill its output.",
                count=faults.sum(),
                stations=listed(sheet.names[faults.any(axis=1)]),
            )
        )


def tell_of_fills(sheet: Sheet, filled: np.ndarray, clipped: np.ndarray, unaided: np.ndarray) -> None:
    readings = sheet.record.known.sum(axis=1)
    short = (readings < _SHORT_RECORD) & (filled.sum(axis=1) > readings)
    if short.any():
        warn(
            tr(
                "These stations have fewer than {count} readings, and more fills than that. Their fills are "
                "less sure than the score suggests: {stations}.",
                count=_SHORT_RECORD,
                stations=listed(sheet.names[short], 20),
            )
        )
    if count := (filled & _never_observed(sheet.record)).sum():
        warn(
            tr(
                "{count} fills are at an hour of the day or a time of year for which no station has any "
                "reading, so the score says nothing about them. Lower MAX_GAP to keep them empty.",
                count=count,
            )
        )
    if clipped.any():
        note(tr("Fills that were held within the bounds: {count}.", count=clipped.sum()))
    if sheet.record.intermittent and unaided.any():
        warn(
            tr(
                "The values look like rain, and {count} amounts above 0 were filled with no neighbour to "
                "confirm them. Lower MAX_GAP, or leave it empty with METHOD auto, to keep such gaps empty.",
                count=unaided.sum(),
            )
        )


def _never_observed(record: Record) -> np.ndarray:
    """The steps at an hour or a season that always lacks readings, such as a summer survey's winters."""
    steps = np.arange(record.values.shape[1])
    never = np.zeros(len(steps), dtype=bool)
    for period in periods(record):
        phase = np.rint(steps % period).astype(np.int64) % round(period)
        never |= ((np.bincount(phase, record.known.any(axis=0)) == 0) & (np.bincount(phase) > 2))[phase]
    return never


def tell_of_left(sheet: Sheet, left: Mapping[str, np.ndarray], rules: Rules) -> None:
    """Say why gaps stay empty."""
    for reason, cells in left.items():
        count, stations = int(cells.sum()), listed(sheet.names[cells.any(axis=1)], 20)
        if not count:
            continue
        if reason == "no_readings":
            warn(
                tr(
                    "These stations have no usable reading, and are not filled: {stations}.",
                    stations=stations,
                )
            )
        elif reason == "longer_than_max_gap":
            note(tr("Values in gaps longer than MAX_GAP stay empty: {count}.", count=count))
        elif reason == "no_estimate":
            warn(
                tr(
                    "{count} values stay empty, since this METHOD can't reach them: a curve needs a reading "
                    "on each side, and a map method a neighbour in range. METHOD auto needs neither.",
                    count=count,
                )
            )
        elif rules.only_dry_alone:
            warn(
                tr(
                    "{count} values stay empty, since no neighbour reports then and rain can't be told from "
                    "the readings before and after. Set MAX_GAP to fill them anyway.",
                    count=count,
                )
            )
        else:
            warn(
                tr(
                    "{count} values stay empty, in gaps of more than {steps} steps that would be filled with "
                    "no neighbour's help. Set MAX_GAP to fill them anyway.",
                    count=count,
                    steps=UNSUPPORTED_STEPS,
                )
            )


def tell_of_scores(scores: Mapping[str, Any], filled: int) -> None:
    if not scores["n"]:
        if filled:
            warn(tr("There are too few readings to hide some, so the fills have no score and a rough error."))
        return
    inform(
        tr(
            "On {n:,} hidden readings: RMSE {rmse:.4g}, MAE {mae:.4g}, bias {bias:.2g}. Each station's mean "
            "alone has an RMSE of {rmse_of_mean:.4g}.",
            **scores,
        )
    )
    if filled and scores["rmse"] > scores["rmse_of_mean"] > 0:
        warn(tr("On hidden readings, the fills are no better than each station's mean. Don't rely on them."))
