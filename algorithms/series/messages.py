"""What the user is told about a record and its fills."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..base.language import tr
from ..base.monitor import inform, note, warn
from ..stations.marks import CHECK_MARKS, marks_of
from ..tables.cells import listed
from ..tables.columns import names_a_direction
from .checks.spikes import find_spikes
from .checks.stuck import find_stuck
from .filling.rules import UNSUPPORTED_STEPS, Rules
from .normals import periods
from .record import Record
from .time_table import StationTimeTable

_SHORT_RECORD = 12


def warn_of_directions(time_table: StationTimeTable) -> None:
    """Compass degrees are known by their name, or by leaping across north more often than half way round."""
    values = time_table.record.values
    known = values[time_table.record.known]
    if not (len(known) and 0 <= known.min() < 90 and 270 < known.max() <= 360):
        return
    changes = np.abs(np.diff(values))
    wraps = (changes > 300).sum() > 2 + ((changes > 150) & (changes <= 210)).sum()
    if wraps or names_a_direction(time_table.readings.value_field or ""):
        warn(
            "compass_degrees",
            tr(
                "The values look like compass degrees. They are taken as plain numbers, so south lies "
                "between 350° and 10°. Check and fill the east and north components instead."
            ),
        )


def warn_of_faults(time_table: StationTimeTable) -> None:
    """A fault that stays in the record gets into the fills beside it."""
    readings = time_table.readings
    checked = marks_of(readings.table, readings.value_field, CHECK_MARKS)
    if time_table.timeline is None or time_table.record.cumulative or checked:
        return
    faults = find_stuck(time_table.record) | find_spikes(time_table.record)
    if faults.any():
        warn(
            "unchecked_faults",
            tr(
                "{count} readings look like spikes or a stuck sensor, at {stations}. They are kept, and may "
                "spoil the fills near them. Run checkstations first, and fill its output.",
                count=faults.sum(),
                stations=listed(time_table.names[faults.any(axis=1)]),
            ),
        )


def tell_of_fills(
    time_table: StationTimeTable, filled: np.ndarray, clipped: np.ndarray, unaided: np.ndarray
) -> None:
    readings = time_table.record.known.sum(axis=1)
    short = (readings < _SHORT_RECORD) & (filled.sum(axis=1) > readings)
    if short.any():
        warn(
            "short_records",
            tr(
                "These stations have fewer than {count} readings, and more fills than that. Their fills are "
                "less sure than the score suggests: {stations}.",
                count=_SHORT_RECORD,
                stations=listed(time_table.names[short], 20),
            ),
        )
    if count := (filled & _never_observed(time_table.record)).sum():
        warn(
            "fills_unseen_season",
            tr(
                "{count} fills are at an hour of the day or a time of year for which no station has any "
                "reading, so the score says nothing about them. Lower MAX_GAP to keep them empty.",
                count=count,
            ),
        )
    if clipped.any():
        note(tr("Fills that were held within the bounds: {count}.", count=clipped.sum()))
    if time_table.record.intermittent and not time_table.record.cumulative and unaided.any():
        warn(
            "rain_fills_unconfirmed",
            tr(
                "The values look like rain, and {count} amounts above 0 were filled with no neighbour to "
                "confirm them. Lower MAX_GAP, or leave it empty with METHOD auto, to keep such gaps empty.",
                count=unaided.sum(),
            ),
        )


def _never_observed(record: Record) -> np.ndarray:
    """The steps at an hour or a season that always lacks readings, such as a summer survey's winters."""
    steps = np.arange(record.values.shape[1])
    never = np.zeros(len(steps), dtype=bool)
    for period in periods(record):
        phase = np.rint(steps % period).astype(np.int64) % round(period)
        never |= ((np.bincount(phase, record.known.any(axis=0)) == 0) & (np.bincount(phase) > 2))[phase]
    return never


def tell_of_left(time_table: StationTimeTable, left: Mapping[str, np.ndarray], rules: Rules) -> None:
    """Say why gaps stay empty."""
    for reason, cells in left.items():
        count = int(cells.sum())
        stations = listed(time_table.names[cells.any(axis=1)], 20)
        if not count:
            continue
        if reason == "no_readings":
            warn(
                "stations_not_filled",
                tr(
                    "These stations have no usable reading, and are not filled: {stations}.",
                    stations=stations,
                ),
            )
        elif reason == "longer_than_max_gap":
            note(tr("Values in gaps longer than MAX_GAP stay empty: {count}.", count=count))
        elif reason == "no_estimate":
            warn(
                "gaps_left",
                tr(
                    "{count} values stay empty, since this METHOD can't reach them: a curve needs a reading "
                    "on each side, and a map method a neighbour in range. METHOD auto needs neither.",
                    count=count,
                ),
            )
        elif rules.only_dry_alone:
            warn(
                "gaps_left",
                tr(
                    "{count} values stay empty, since no neighbour reports then and rain can't be told from "
                    "the readings before and after. Set MAX_GAP to fill them anyway.",
                    count=count,
                ),
            )
        else:
            warn(
                "gaps_left",
                tr(
                    "{count} values stay empty, in gaps of more than {steps} steps that would be filled with "
                    "no neighbour's help. Set MAX_GAP to fill them anyway.",
                    count=count,
                    steps=UNSUPPORTED_STEPS,
                ),
            )


def tell_of_scores(scores: Mapping[str, Any], filled: int) -> None:
    if not scores["n"]:
        if filled:
            warn(
                "fills_not_scored",
                tr("There are too few readings to hide some, so the fills have no score and a rough error."),
            )
        return
    inform(
        tr(
            "On {n:,} hidden readings: RMSE {rmse:.4g}, MAE {mae:.4g}, bias {bias:.2g}. Each station's mean "
            "alone has an RMSE of {rmse_of_mean:.4g}.",
            **scores,
        )
    )
    if filled and scores["rmse"] > scores["rmse_of_mean"] > 0:
        warn(
            "fills_no_skill",
            tr("On hidden readings, the fills are no better than each station's mean. Don't rely on them."),
        )
