"""The pipeline of `checkstations`: rows → record → checks → the same rows, with flags."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..base.language import tr
from ..base.monitor import inform, note, stage, warn
from ..base.outcome import OutputStyle
from ..catalog.call import Call
from ..catalog.declaration import Space
from ..catalog.specs import ReadingSpec
from ..io.staging import Staging
from ..plausibility.verdicts import FEWEST_STATIONS
from ..series.checks.faults import FEWEST_STEPS, Faults, find_faults, is_series, odd_stations
from ..series.checks.steps import CERTAIN_SNHT, Step, find_steps
from ..series.checks.tabulation import checked_table, values_as_given
from ..series.marking import earlier_marks
from ..series.messages import warn_of_directions
from ..series.reading import read_records
from ..series.time_table import StationTimeTable, make_time_table
from ..stations.marks import CHECK_MARKS
from ..stations.observations import account
from ..stations.readings import Readings
from ..tables.cells import listed
from ..tables.dates import with_coarser_fields
from .ending import Findings, OutputTable
from .layers import layers_at

_MANY = 0.1


def check_stations(call: Call, staging: Staging, *, sensitivity: float = 1.0) -> Findings:
    """Flag the doubtful readings.

    Tables: "series" (station, time, value, the `CHECK_MARKS`, x, y). Its time is ISO text, or in a snapshot
    the field's name.
    """
    spec = call.reading
    low, high = call.model.bounds()
    with stage(0, 0.2):
        readings = read_records(spec)
        as_given = values_as_given(readings, spec)
        outside = (readings.values < low) | (readings.values > high)
        reasons = _plain_reasons(readings, as_given, outside, spec)
        time_table = _time_table(readings, reasons != "", call)
    rows_account = account(readings)
    warn_of_directions(time_table)
    bounds = [bound for bound in (low, high) if np.isfinite(bound)]
    with stage(0.2, 0.85):
        faults = find_faults(time_table.record, sensitivity, bounds)
        steps = (
            find_steps(time_table.record.without(faults.unsound), sensitivity)
            if is_series(time_table.record)
            else []
        )
    rows = pd.DataFrame(
        {
            "station": np.append(readings.station_names, "").astype(object)[readings.station],
            "time": np.append(time_table.labels[0], "")[readings.band],
            "value": as_given,
            **_marks(time_table, faults, reasons),
            "x": readings.x,
            "y": readings.y,
        }
    )
    flagged = rows[rows["flag"] == 1]
    counts = {
        "checked": int((np.isfinite(as_given) | (reasons != "")).sum()),
        "flagged": len(flagged),
        "wrong": int((flagged["grade"] == "wrong").sum()),
    }
    by_reason = flagged["reason"].value_counts().sort_index().to_dict()
    by_station = flagged["station"].value_counts().to_dict()
    _tell(time_table, counts, by_reason, by_station, sensitivity)
    outputs = {}
    if call.output.output:
        place = (readings.x, readings.y, readings.crs) if time_table.working else ()
        outputs["OUTPUT"] = OutputTable(checked_table(readings, rows, spec), *place)
    else:
        warn("no_output", tr("No OUTPUT was given, so the flags are only counted and no table is written."))
    content = {
        "series": time_table.description(),
        "checks": list(dict.fromkeys(["out_of_range"] * bool(bounds) + [*faults.by_reason])),
        "steps": _tell_of_steps(time_table, steps),
        "flags": {
            **counts,
            "by_reason": by_reason,
            "by_station": by_station,
        },
    }
    title = tr("{name}: checked", name=readings.value_field or readings.table.name)
    look = OutputStyle(title, "flags")
    # A date that is split over several fields is in none of them.
    if readings.time_field and len(with_coarser_fields(readings.table, readings.time_field)) == 1:
        look = replace(look, times=time_table.step_times, time_field=readings.time_field)
    return Findings(
        rows_account,
        content,
        results={kind.upper(): count for kind, count in counts.items()},
        styles={"OUTPUT": look},
        outputs=outputs,
        tables={"series": rows},
    )


def _plain_reasons(
    readings: Readings, as_given: np.ndarray, outside: np.ndarray, spec: ReadingSpec
) -> np.ndarray:
    """Each entry's reason for a flag, from the checks that need no other reading."""
    reasons = np.full(len(as_given), "", dtype=object)
    reasons[outside] = "out_of_range"
    # Flagged, a code stays out of a map even where MISSING_VALUES is not given again.
    reasons[np.isnan(readings.values) & np.isfinite(as_given)] = "missing_code"
    reasons[readings.dropped == "not_a_number"] = "not_a_number"
    reasons[readings.flagged] = "flagged_before"
    if not spec.flag_field:
        earlier = earlier_marks(readings, CHECK_MARKS, "reason", text=True)
        reasons = np.where(readings.flagged & (earlier != ""), earlier, reasons)
    return reasons


def _marks(time_table: StationTimeTable, faults: Faults, plain_reasons: np.ndarray) -> dict[str, np.ndarray]:
    """The `CHECK_MARKS` of each entry."""
    readings = time_table.readings
    reasons, wrong = plain_reasons.copy(), plain_reasons != ""
    located = time_table.owner >= 0
    judged = located & (readings.dropped == "") & ~readings.filled & ~wrong
    cell = time_table.owner, time_table.step
    for reason, cells in faults.by_reason.items():
        reasons[judged & cells[cell]] = reason
    wrong |= judged & faults.wrong[cell]
    estimate = np.where(located, faults.estimate[cell], np.nan)
    score = np.where(judged, faults.score[cell], np.nan).round(2)
    for mark, values in (("estimate", estimate), ("score", score)):
        earlier = earlier_marks(readings, CHECK_MARKS, mark)
        np.copyto(values, earlier, where=readings.flagged & np.isfinite(earlier))
    # Two digits more than the readings have.
    if resolution := time_table.record.resolution:
        estimate = estimate.round(2 - round(np.log10(resolution)))
    grade = np.select([wrong, reasons != ""], ["wrong", "suspect"], "").astype(object)
    return dict(zip(CHECK_MARKS, ((reasons != "").astype(np.int32), reasons, grade, estimate, score)))


def _time_table(readings: Readings, flagged: np.ndarray, call: Call) -> StationTimeTable:
    """The record of the readings that are still trusted. In a snapshot each row stands for itself."""
    owner = readings.station
    if readings.times is None:
        owner = readings.row if len(readings.band_names) > 1 else np.arange(len(flagged))
    values = np.where(flagged, np.nan, readings.values)
    trusted = replace(readings, values=values, layers=layers_at(readings, call.layers))
    time_table = make_time_table(trusted, owner, call.reading, Space.DISTANCES)
    if not flagged.any():
        time_table.require_readings()
    return time_table


def _tell(
    time_table: StationTimeTable,
    counts: dict[str, int],
    by_reason: dict[str, int],
    by_station: dict[str, int],
    sensitivity: float,
) -> None:
    record = time_table.record
    inform(tr("Readings: {checked:,} checked, {flagged:,} flagged, {wrong:,} of them wrong.", **counts))
    for reason, count in by_reason.items():
        inform(f"{reason}: {count:,}")
    reporting = record.known.any(axis=1)
    if is_series(record):
        if reporting.sum() < 3:
            note(tr("With fewer than three stations, readings are not compared with their neighbours."))
    else:
        _tell_of_snapshot(time_table, reporting)
    if len(odd := odd_stations(record, sensitivity)):
        warn(
            "station_offset",
            tr(
                "These stations usually read far from their neighbours: {stations}. That alone flags "
                "nothing. Check their unit, position and height, or give the heights in COVARIATE_FIELDS.",
                stations=listed(time_table.names[odd], 20),
            ),
        )
    if counts["flagged"] > max(_MANY * counts["checked"], 5):
        warn(
            "many_flags",
            tr(
                "More than a tenth of the readings are flagged, most at {stations}. Look at them before "
                "leaving them out.",
                stations=listed(by_station),
            ),
        )


def _tell_of_steps(time_table: StationTimeTable, steps: list[Step]) -> list[dict[str, Any]]:
    """The sidecar's "steps", also told."""
    found = [
        {
            "station": time_table.names[station],
            "date": time_table.labels[1][start],
            "size": size,
            "snht": snht,
        }
        for station, start, size, snht in steps
    ]
    if found:
        text = tr(
            "These stations step to another level for good, as after a move or a new sensor: {steps}. Their "
            "means and trends mix the two levels. Correct one part, or treat the parts as two stations.",
            steps=listed((tr("{station} by {size:+.2g} from {date}", **step) for step in found), 10),
        )
        if max(step.snht for step in steps) > CERTAIN_SNHT:
            warn("station_step", text)
        else:
            note(tr("Possibly: {text}", text=text))
    return found


def _tell_of_snapshot(time_table: StationTimeTable, reporting: np.ndarray) -> None:
    record = time_table.record
    note(
        tr(
            "Spikes and stuck sensors are not looked for: that needs at least {count} times.",
            count=FEWEST_STEPS,
        )
    )
    comparable = reporting & record.placed
    if (
        record.covariates is not None
        and (lacking := comparable & np.isnan(record.covariates).any(axis=1)).any()
    ):
        comparable &= ~lacking
        warn(
            "station_without_covariate",
            tr(
                "These stations have no covariate value, and are not compared with their neighbours: "
                "{stations}.",
                stations=listed(time_table.names[lacking], 20),
            ),
        )
    if record.points is None or comparable.sum() < FEWEST_STATIONS:
        warn(
            "no_neighbour_check",
            tr(
                "Readings are not compared with their neighbours: that needs {count} stations with "
                "positions, or a series with TIME_FIELD.",
                count=FEWEST_STATIONS,
            ),
        )
    elif (
        time_table.timeline is None
        and 3 * len(np.unique(record.points[comparable], axis=0)) <= comparable.sum()
    ):
        warn(
            "rows_need_time",
            tr("Each place has many rows. If they are readings at different times, set TIME_FIELD."),
        )
