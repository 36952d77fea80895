"""The pipeline of `checkstations`: rows → record → checks → the same rows, with flags."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ..base.language import tr
from ..base.monitor import inform, note, stage, warn
from ..base.outcome import Layer, Outcome
from ..catalog.call import Call
from ..catalog.spec import Options, Space
from ..files.sidecar import sidecar_document, write_sidecar
from ..files.staging import Staging
from ..files.tables import write_table
from ..mapping.covariates import covariates_at
from ..methods.fitting import read_bounds
from ..points.cells import as_text, listed
from ..points.columns import find_column
from ..points.dates import with_coarser_fields
from ..points.marks import flagged_rows
from ..points.missing import read_block
from ..points.observations import account
from ..points.readings import Readings
from ..points.strays import warn_of_strays
from ..series.buddies import FEWEST_STATIONS
from ..series.checking import FEWEST_STEPS, find_faults, is_series, odd_stations
from ..series.reading import read_records
from ..series.remarks import warn_of_directions
from ..series.sheet import Sheet, make_sheet
from ..series.tabulation import unused_name

_MARKS = ("flag", "reason")
_MANY = 0.1


def check_stations(call: Call, staging: Staging) -> Outcome:
    """Flag the doubtful readings. Layers: OUTPUT.

    Tables: "series" (station, time, value, flag, reason, x, y). Its time is ISO text, or in a snapshot the
    field's name.
    """
    options = call.options
    low, high = read_bounds(options)
    with stage(0, 0.2):
        readings = read_records(options)
        as_given = _values_as_given(readings, options)
        reasons = _plain_reasons(
            readings, as_given, (readings.values < low) | (readings.values > high), options
        )
        sheet = _sheet(readings, reasons != "", options)
    rows_account = account(readings)
    warn_of_directions(sheet)
    bounds = [bound for bound in (low, high) if np.isfinite(bound)]
    with stage(0.2, 0.85):
        faults = find_faults(sheet.record, options["SENSITIVITY"], bounds)
    judged = np.flatnonzero(
        (readings.dropped == "") & ~readings.filled & (sheet.owner >= 0) & (reasons == "")
    )
    for reason, cells in faults.items():
        reasons[judged[cells[sheet.owner[judged], sheet.step[judged]]]] = reason
    rows = pd.DataFrame(
        {
            "station": np.append(readings.station_names, "").astype(object)[readings.station],
            "time": np.append(sheet.labels[0], "")[readings.band],
            "value": as_given,
            "flag": (reasons != "").astype(np.int32),
            "reason": reasons,
            "x": readings.x,
            "y": readings.y,
        }
    )
    flagged = rows[rows["flag"] == 1]
    counts = {"checked": int((np.isfinite(as_given) | (reasons != "")).sum()), "flagged": len(flagged)}
    by_reason = flagged["reason"].value_counts().sort_index().to_dict()
    _tell(sheet, counts, by_reason, options)
    document = sidecar_document(
        call,
        rows_account,
        series=sheet.description(),
        checks=["out_of_range"] * bool(bounds) + list(faults),
        flags={**counts, "by_reason": by_reason, "by_station": flagged["station"].value_counts().to_dict()},
    )
    results: dict = {"CHECKED": counts["checked"], "FLAGGED": counts["flagged"], "SIDECAR": None}
    if options["OUTPUT"]:
        with stage(0.85, 1):
            place = (readings.x, readings.y, readings.crs) if sheet.frame else ()
            write_table(staging, options["OUTPUT"], _output_table(readings, rows, options), *place)
            results["SIDECAR"] = write_sidecar(staging, options["OUTPUT"], document)
    layer = Layer(tr("{name}: checked", name=readings.value_field or readings.table.name), "flags")
    return Outcome(results, document, {"OUTPUT": layer}, {"series": rows})


def _value_columns(readings: Readings, options: Options) -> list[str]:
    """The table's columns whose cells, one column after another, are the entries; none for Z values."""
    if readings.value_field is not None:
        return [readings.value_field] if readings.times is not None else list(readings.band_names)
    if readings.table.xyz is not None and options["STATIONS"] is None:
        return []
    return readings.station_names[readings.station[:: len(readings.table.row_numbers)]].tolist()


def _values_as_given(readings: Readings, options: Options) -> np.ndarray:
    """The values, with the codes for no reading still in them."""
    fields = _value_columns(readings, options)
    if not fields or not np.isnan(readings.values).any():
        return readings.values
    return read_block(readings.table, fields, {**options, "MISSING_VALUES": "none"})[0]


def _plain_reasons(
    readings: Readings, as_given: np.ndarray, outside: np.ndarray, options: Options
) -> np.ndarray:
    """Each entry's reason for a flag, from the checks that need no other reading."""
    reasons = np.full(len(as_given), "", dtype=object)
    reasons[outside] = "out_of_range"
    # Flagged, a code stays out of a map even where MISSING_VALUES is not given again.
    reasons[np.isnan(readings.values) & np.isfinite(as_given)] = "missing_code"
    reasons[readings.dropped == "not_a_number"] = "not_a_number"
    earlier = flagged_rows(readings.table, options)[readings.row]
    reasons[earlier] = "flagged_before"
    if _was_checked(readings) and not options["FLAG_FIELD"]:
        cells = readings.table.columns[find_column(readings.table, "reason") or ""][readings.row[earlier]]
        reasons[earlier] = [as_text(cell) or "flagged_before" for cell in cells]
    return reasons


def _was_checked(readings: Readings) -> bool:
    return all(find_column(readings.table, name) for name in _MARKS)


def _sheet(readings: Readings, flagged: np.ndarray, options: Options) -> Sheet:
    """The record of the readings that are still trusted. In a snapshot each row stands for itself."""
    owner = readings.station
    if readings.times is None:
        owner = readings.row if len(readings.band_names) > 1 else np.arange(len(flagged))
    values = np.where(flagged, np.nan, readings.values)
    trusted = replace(readings, values=values, covariates=covariates_at(readings, options))
    sheet = make_sheet(trusted, owner, options, Space.DISTANCES)
    if not flagged.any():
        sheet.require_readings()
    return sheet


def _output_table(readings: Readings, rows: pd.DataFrame, options: Options) -> pd.DataFrame:
    """The user's rows with their flags, one for each reading, and times and values in plain forms."""
    source, fields = readings.table, _value_columns(readings, options)
    values = rows["value"].to_numpy()
    if fields and (text := readings.dropped == "not_a_number").any():
        values = np.where(
            text, np.concatenate([source.columns[name].astype(object) for name in fields]), values
        )
    long = fields == [readings.value_field]
    replaced = [find_column(source, name) for name in _MARKS] if _was_checked(readings) else []
    columns = {
        name: column[readings.row]
        for name, column in source.columns.items()
        if name not in replaced and (long or name not in fields)
    }
    # A date that is split over several fields stays so.
    if readings.time_field is not None and len(with_coarser_fields(source, readings.time_field)) == 1:
        written = columns[readings.time_field].astype(object)
        columns[readings.time_field] = np.where(readings.band < 0, written, rows["time"].to_numpy(object))
    if readings.value_field is None and fields:
        columns = {unused_name(readings.station_field or "station", columns): rows["station"], **columns}
    elif len(fields) > 1:
        columns[unused_name("field", columns)] = rows["time"]
    columns[fields[0] if long else unused_name("value", columns)] = values
    for index, name in enumerate(options["COVARIATE_FIELDS"] or ()):
        if find_column(source, name) is None and readings.covariates is not None:
            columns[name] = readings.covariates[:, index]
    table = pd.DataFrame({unused_name(name, _MARKS): column for name, column in columns.items()})
    return table.assign(flag=rows["flag"], reason=rows["reason"])


def _tell(sheet: Sheet, counts: dict[str, int], by_reason: dict[str, int], options: Options) -> None:
    record = sheet.record
    inform(tr("Readings: {checked:,} checked, {flagged:,} flagged.", **counts))
    for reason, count in by_reason.items():
        inform(f"{reason}: {count:,}")
    working = record.known.any(axis=1)
    if record.points is not None:
        row_numbers = sheet.readings.table.row_numbers[sheet.readings.row[sheet.sample]]
        warn_of_strays(record.points, sheet.names, row_numbers)
    if is_series(record):
        if working.sum() < 3:
            note(tr("With fewer than three stations, readings are not compared with their neighbours."))
    else:
        _tell_of_snapshot(sheet, working)
    if len(odd := odd_stations(record, options["SENSITIVITY"])):
        warn(
            tr(
                "These stations usually read far from their neighbours: {stations}. That alone flags "
                "nothing. Check their unit, position and height, or give the heights in COVARIATE_FIELDS.",
                stations=listed(sheet.names[odd], 20),
            )
        )
    if counts["flagged"] > max(_MANY * counts["checked"], 5):
        warn(tr("More than a tenth of the readings are flagged. Look at them before leaving them out."))
    if not options["OUTPUT"]:
        warn(tr("No OUTPUT was given, so the flags are only counted and no table is written."))


def _tell_of_snapshot(sheet: Sheet, working: np.ndarray) -> None:
    record = sheet.record
    note(
        tr(
            "Spikes and stuck sensors are not looked for: that needs at least {count} times.",
            count=FEWEST_STEPS,
        )
    )
    comparable = working & record.placed
    if (
        record.covariates is not None
        and (lacking := comparable & np.isnan(record.covariates).any(axis=1)).any()
    ):
        comparable &= ~lacking
        warn(
            tr(
                "These stations have no covariate value, and are not compared with their neighbours: "
                "{stations}.",
                stations=listed(sheet.names[lacking], 20),
            )
        )
    if record.points is None or comparable.sum() < FEWEST_STATIONS:
        warn(
            tr(
                "Readings are not compared with their neighbours: that needs {count} stations with "
                "positions, or a series with TIME_FIELD.",
                count=FEWEST_STATIONS,
            )
        )
    elif sheet.timeline is None and 3 * len(np.unique(record.points[comparable], axis=0)) <= comparable.sum():
        warn(tr("Each place has many rows. If they are readings at different times, set TIME_FIELD."))
