"""From readings to a record of stations by steps, remembering which entry went where."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..base.errors import InputError, present
from ..base.language import tr
from ..base.memory import require_memory
from ..base.monitor import checkpoint, inform, note, warn
from ..catalog.declaration import Space
from ..catalog.specs import GridSpec, ReadingSpec
from ..crs.working import WorkingCrs, choose_working_crs
from ..stations.duplicates import Groups
from ..stations.position_outliers import naming_strays
from ..stations.readings import Readings
from ..tables.cells import as_text, listed
from ..tables.dates import time_names
from .record import Record
from .timeline import Timeline, infer_timeline

_BYTES_PER_CELL = 500
# A table that fills less than this share of a long time axis has a mistyped date.
_EMPTIEST = 0.02
_ZONE = re.compile(r"(?i)\d:\d\d(?::[\d.,]+)?\s*(?:z|utc|gmt|[+-]\d\d:?(?:\d\d)?)$")


@dataclass(frozen=True, eq=False)
class StationTimeTable:
    """A record, and its ties to the table."""

    readings: Readings
    record: Record
    # None where the steps are fields.
    timeline: Timeline | None
    working: WorkingCrs | None
    # Each entry's row and column in the record; -1 in both where it has none.
    owner: np.ndarray
    step: np.ndarray
    # Of each row of the record: an entry that belongs to it, with a position if any has one.
    sample: np.ndarray

    @cached_property
    def names(self) -> np.ndarray:
        """The station of each row of the record."""
        return np.append(self.readings.station_names, "").astype(object)[self.readings.station[self.sample]]

    @cached_property
    def labels(self) -> tuple[np.ndarray, np.ndarray]:
        """The text of each of the table's stamps, and of each step."""
        readings = self.readings
        if self.timeline is None or readings.times is None:
            return (np.array(readings.band_names, dtype=object),) * 2
        texts = _as_written(readings, np.concatenate([readings.times, self.timeline.times()]))
        return texts[: len(readings.times)], texts[len(readings.times) :]

    @property
    def step_times(self) -> tuple[str, ...]:
        """The ISO time of each step, or none where the steps are fields."""
        return () if self.timeline is None else tuple(map(str, self.timeline.times()))

    def absent_labels(self, owner: np.ndarray, step: np.ndarray) -> np.ndarray:
        """The text of these cells' times, at its own usual hour for a station that keeps one."""
        labels, readings = self.labels[1][step], self.readings
        if self.timeline is None or readings.times is None or not self.timeline.irregular:
            return labels
        times, located = self.timeline.times(), np.flatnonzero(self.owner >= 0)
        delays = (readings.times[readings.band[located]] - times[self.step[located]]).astype(np.int64)
        stations = Groups.of(self.owner[located])
        delay = np.where(stations.least(delays) == -stations.least(-delays), stations.least(delays), 0)[owner]
        late = delay != 0
        own = times[step[late]] + delay[late].astype("timedelta64[s]")
        labels[late] = _as_written(readings, np.concatenate([readings.times, own]))[len(readings.times) :]
        return labels

    def description(self) -> dict[str, Any]:
        """The sidecar's "series"."""
        stations, steps = self.record.values.shape
        first, last = self.labels[1][[0, -1]] if self.timeline else (None, None)
        step = self.timeline.iso_step if self.timeline and steps > 1 else None
        return {"stations": stations, "steps": steps, "step": step, "first": first, "last": last}

    def require_readings(self) -> None:
        if not self.record.known.any():
            raise InputError(
                tr(
                    "{table} has no usable reading. Check FIELD and MISSING_VALUES.",
                    table=self.readings.table.name,
                )
            )


def make_time_table(
    readings: Readings, owner: np.ndarray, spec: ReadingSpec, space: Space
) -> StationTimeTable:
    """The record of the usable readings that `fillgaps` did not make. `owner` is each entry's row in it."""
    located = np.flatnonzero((owner >= 0) & (readings.band >= 0) & (readings.dropped != "summary_row"))
    if not len(located):
        raise InputError(tr("No row of {table} has both a station and a time.", table=readings.table.name))
    rows = np.full(len(owner), -1)
    rows[located] = np.unique(owner[located], return_inverse=True)[1]
    sample = np.zeros(rows.max() + 1, np.int64)
    for entries in (located, located[np.isfinite(readings.x[located])]):
        sample[rows[entries]] = entries
    timeline, step, steps = None, np.where(rows < 0, -1, readings.band), len(readings.band_names)
    if readings.times is not None:
        timeline = infer_timeline(readings.times, rows[located], readings.band[located])
        _review_timeline(readings, timeline, len(sample))
        step, steps = np.where(rows < 0, -1, timeline.step[readings.band]), timeline.count
    checkpoint()

    usable = np.flatnonzero(
        (readings.dropped == "") & np.isfinite(readings.values) & ~readings.filled & (rows >= 0)
    )
    cell = rows[usable] * steps + step[usable]
    groups = Groups.of(cell)
    _review_twins(readings, usable, groups, spec)

    def matrix(values: np.ndarray, how: str) -> np.ndarray:
        cells = np.full(len(sample) * steps, np.nan)
        if len(usable):
            cells[groups.least(cell)] = groups.merge(values, how)
        return cells.reshape(-1, steps)

    lateness = None
    if (
        timeline is not None
        and readings.times is not None
        and (timeline.irregular or timeline.timetable is not None)
    ):
        late = timeline.lateness(readings.times, timeline.step)
        lateness = matrix(late[readings.band[usable]], "mean")
        lateness = np.where(
            np.isnan(lateness), timeline.lateness(timeline.times(), np.arange(steps)), lateness
        )
    x, y, working, points = readings.x[sample], readings.y[sample], None, None
    if np.isfinite(x).any():
        _warn_of_moves(readings, located, sample[rows[located]])
        with naming_strays(x, y, readings):
            working = choose_working_crs(x, y, readings.crs, GridSpec(), space)
        points = working.to_working(x, y)
    covariates = None
    if readings.layers.covariates is not None:
        covariates = Groups.of(rows[located]).merge(readings.layers.covariates[located], "median")
    how = (spec.duplicates).replace("refuse", "mean")
    values = matrix(readings.values[usable], how)
    record = Record(values, timeline.seconds if timeline else 0.0, points, covariates, lateness)
    return StationTimeTable(readings, record, timeline, working, rows, step, sample)


def _review_timeline(readings: Readings, timeline: Timeline, stations: int) -> None:
    names, count = readings.band_names, timeline.count
    if count < 2:
        return
    span = tr(
        "The times run from {first} to {last}, in {count:,} steps of {step}.",
        first=names[0],
        last=names[-1],
        count=count,
        step=timeline.step_text,
    )
    inform(span)
    jumps = np.diff(timeline.step)
    widest = int(np.argmax(jumps))
    hole = tr(
        "No row lies between {first} and {last}. Check those dates for a mistyped year.",
        first=names[widest],
        last=names[widest + 1],
    )
    if count > 100_000 and np.count_nonzero(jumps) < _EMPTIEST * count:
        raise InputError(f"{span} {hole}")
    require_memory(
        _BYTES_PER_CELL * count * stations, f"{span} {tr('Split the table by region or by period.')}"
    )
    if jumps[widest] > max(count / 2, 100):
        warn("time_gap", hole)
    if timeline.irregular:
        note(tr("Some stamps are irregular. Each counts for the nearest step, and keeps its own time."))
    elif timeline.timetable is not None:
        note(tr("The times are uneven throughout, so the steps follow them instead of a fixed interval."))
    elif (skipped := _skipped_hour(readings.times)) is not None:
        note(
            tr(
                "No station has the hour from {time}. If the clocks went forward then, it is no gap: give "
                "the times with their offsets from UTC.",
                time=skipped,
            )
        )


def _skipped_hour(times: np.ndarray | None) -> str | None:
    """The start of an hour that is absent on a Sunday night in spring, as summer time would leave it."""
    times = present(times)
    changes = np.diff(times)
    for start in pd.DatetimeIndex(
        times[:-1][changes == changes.min() + np.timedelta64(1, "h")] + changes.min()
    ):
        if start.day_of_week == 6 and start.hour <= 3 and not start.minute and start.month in (3, 4, 9, 10):
            return start.isoformat()
    return None


def _review_twins(readings: Readings, usable: np.ndarray, groups: Groups, spec: ReadingSpec) -> None:
    """Speak of the readings that share a station and a stamp."""
    if not len(usable) or groups.sizes.max() < 2:
        return
    twins = Groups.of(
        readings.station[usable].astype(np.int64) * len(readings.band_names) + readings.band[usable]
    )
    values, refuse = readings.values[usable], spec.duplicates == "refuse"
    clashes = np.flatnonzero(twins.sizes > 1 if refuse else twins.least(values) != -twins.least(-values))
    if not len(clashes):
        return
    rows = listed(readings.table.row_numbers[readings.row[usable[twins.members(clashes[0])]]])
    if refuse:
        raise InputError(
            tr(
                "Rows {rows} have the same station and time, and DUPLICATES is refuse. Remove the repeats, "
                "or set DUPLICATES to mean, median, minimum or maximum.",
                rows=rows,
            )
        )
    if 2 * len(clashes) > len(twins.sizes):
        warn(
            "time_too_coarse",
            tr(
                "Most times have several readings of a station, such as rows {rows}, which count as one. If "
                "the hour, day or month has a field of its own, give the finest as TIME_FIELD. If the rows "
                "are of different stations, set STATION_FIELD; if of different variables, filter the table.",
                rows=rows,
            ),
        )
        return
    warn(
        "conflicting_readings",
        tr(
            "Some readings differ and yet have the same station and time (cases: {count}), such as rows "
            "{rows}. All are returned, and they count as one. If they belong to different stations, set "
            "STATION_FIELD. If the clocks went back then, give the times with their offsets from UTC.",
            count=len(clashes),
            rows=rows,
        ),
    )


def _warn_of_moves(readings: Readings, entries: np.ndarray, samples: np.ndarray) -> None:
    apart = np.hypot(readings.x[entries] - readings.x[samples], readings.y[entries] - readings.y[samples]) > 0
    if apart.any():
        warn(
            "station_moved",
            tr(
                "These stations have more than one position, and the last is used: {stations}. If an id "
                "stands for several stations, set STATION_FIELD to one that doesn't.",
                stations=listed(readings.station_names[np.unique(readings.station[entries[apart]])]),
            ),
        )


def _as_written(readings: Readings, times: np.ndarray) -> np.ndarray:
    """ISO text of the times, in the table's own style if that is ISO, so that the two can be joined."""
    entry = int(np.argmax(readings.band >= 0))
    cell = readings.table.columns[present(readings.time_field)][readings.row[entry]]
    text, moment = as_text(cell), times[readings.band[entry]]
    for unit in ("Y", "M", "D", "m", "s") if not isinstance(cell, np.datetime64) else ():
        plain = str(np.datetime_as_string(moment, unit))
        ending = text[len(plain) :]
        alike = text.replace(" ", "T").startswith(plain) and ending in ("", "Z", "+00:00")
        if alike and (times.astype(f"datetime64[{unit}]") == times).all():
            between = " " if " " in text else "T"
            texts = np.datetime_as_string(times, unit).tolist()
            return np.array([name.replace("T", between) + ending for name in texts], dtype=object)
    zone = "Z" if _ZONE.search(text) else ""
    return np.array([name + zone * ("T" in name) for name in time_names(times)], dtype=object)
