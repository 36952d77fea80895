"""Tables of rain that list only the wet days, so that an absent row means 0 and not a gap."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..tables.cells import listed
from ..tables.columns import names_rain
from .normals import DAY
from .record import runs
from .time_table import StationTimeTable

# Even the wettest places are dry on a fifth of their days, and in many separate spells.
_LEAST_DRY, _FEWEST_SPELLS = 0.2, 3
# Such a table may write a trace as 0.
_MOST_ZEROS = 0.1
# So many steps of rain at nearly all other stations, within one absence, are no dry spell.
_MISSED_RAINS = 8


def settle_absent(time_table: StationTimeTable, absent: str) -> tuple[StationTimeTable, np.ndarray]:
    """The time table as ABSENT has it, and the cells that this made 0."""
    record = time_table.record
    empty = np.ones_like(record.known)
    located = time_table.owner >= 0
    empty[time_table.owner[located], time_table.step[located]] = False
    if absent == "auto" and _lists_wet_steps(time_table, empty):
        raise InputError(
            tr(
                "{table} looks like rain that is listed only when it fell: it has hardly any 0, and no row "
                "for {share:.0%} of the steps. Set ABSENT=zero if an absent row means no rain, or "
                "ABSENT=missing if it means no reading.",
                table=time_table.readings.table.name,
                share=empty.mean(),
            )
        )
    if absent != "zero":
        return time_table, np.zeros_like(empty)
    note(tr("Absent rows count as 0: {count:,}.", count=empty.sum()))
    _warn_of_outages(time_table, empty)
    return replace(time_table, record=record.with_values(np.where(empty, 0.0, record.values))), empty


def _lists_wet_steps(time_table: StationTimeTable, empty: np.ndarray) -> bool:
    record, readings = time_table.record, time_table.readings
    if not record.never_negative or not 0 < record.step_seconds <= DAY or record.cumulative:
        return False
    values = record.values[record.known]
    # Before its first row and after its last, a station may not have existed.
    open_then = np.logical_or.accumulate(~empty, 1) & np.logical_or.accumulate(~empty[:, ::-1], 1)[:, ::-1]
    spells = runs(empty & open_then)[2]
    if np.mean(values == 0) > _MOST_ZEROS or spells.sum() < _LEAST_DRY * open_then.sum():
        return False
    if len(spells) < max(_FEWEST_SPELLS, len(values) / 20):
        return False
    if names_rain(readings.value_field or readings.table.name):
        return True
    slight, middle, heavy = np.quantile(values, [0.1, 0.5, 0.9])
    # Dry spells are shared, and outages are not.
    by_chance = np.prod(empty.mean(axis=1))
    shared = empty.all(axis=0).mean() > max(2 * by_chance, 0.1)
    return bool(heavy > 2 * middle and slight < middle * (0.45 if shared else 0.25))


def _warn_of_outages(time_table: StationTimeTable, empty: np.ndarray) -> None:
    if len(empty) < 3:
        return
    widespread = (time_table.record.values > 0).sum(axis=0) >= 0.75 * (len(empty) - 1)
    rains = np.append(0, np.cumsum(widespread))
    station, start, length = runs(empty)
    closed = np.unique(station[rains[start + length] - rains[start] >= _MISSED_RAINS])
    if len(closed):
        warn(
            "absent_while_wet",
            tr(
                "These stations have no row for a long spell in which the others had rain, and it counts as "
                "dry: {stations}. If they were closed then, add rows with a blank value.",
                stations=listed(time_table.names[closed], 20),
            ),
        )
