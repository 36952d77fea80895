"""`aggregate` for a table: rows → record → a row for each station and period."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...base.errors import InputError, present
from ...base.language import tr
from ...base.monitor import advance, note, stage, warn
from ...base.outcome import OutputStyle
from ...catalog.call import Call
from ...catalog.declaration import Space
from ...catalog.specs import ReadingSpec
from ...series.absence import settle_absent
from ...series.aggregation.plan import AggregateRequest, AggregationPlan, PeriodValues
from ...series.aggregation.tally import Tally
from ...series.marking import describes_stations, long_table_columns, position_columns, unused_name
from ...series.messages import warn_of_directions
from ...series.reading import read_records
from ...series.time_table import StationTimeTable, make_time_table
from ...stations.duplicates import Groups
from ...stations.marks import NORMAL_OF, is_mark
from ...stations.observations import account
from ..ending import Findings, OutputTable
from .naming import title_of, units_of

_OWN_COLUMNS = ("n", "complete", "normal", NORMAL_OF)


def aggregate_table(call: Call, request: AggregateRequest, absent: str) -> Findings:
    with stage(0, 0.5):
        time_table = _load(call.reading, request.statistic, absent)
    readings, timeline = time_table.readings, present(time_table.timeline)
    rows_account = account(readings)
    plan = AggregationPlan(request, timeline)
    tally = Tally(plan, time_table.names)
    with stage(0.5, 1):
        results = _results(plan, _cells(time_table, call.reading, request.statistic), tally)
    owner = np.repeat(np.arange(len(time_table.names)), len(plan.dates))
    dates = np.tile(plan.dates.astype(str).astype(object), len(time_table.names))
    rows = pd.DataFrame({"station": time_table.names[owner], "time": dates, "value": results.pop("value")})
    fields = (readings.station_field, readings.time_field, readings.value_field)
    columns: dict[str, Any] = {}
    for role, field in zip(rows, fields):
        columns[unused_name(field or role, columns)] = rows[role]
    for name, column in _station_columns(time_table, call.reading).items():
        columns[unused_name(name, [*columns, *results])] = column[owner]
    for name, column in results.items():
        # The user's value field may be called n.
        columns[f"{name}_aggregated" if name in map(str.lower, columns) else name] = column
    sample = time_table.sample[owner]
    place = (readings.x[sample], readings.y[sample], readings.crs) if time_table.working else ()
    units = units_of(readings.band_units[0], plan, timeline.seconds)
    return Findings(
        rows_account,
        {"series": time_table.description(), "units": units, "periods": tally.tell()},
        results={"PERIODS": len(plan.dates), "INCOMPLETE": tally.counts["incomplete"], "OUTPUT_RASTER": None},
        styles={"OUTPUT": OutputStyle(title_of(readings.value_field or readings.table.name, plan), "plain")},
        outputs={"OUTPUT": OutputTable(pd.DataFrame(columns), *place)},
        tables={"series": rows},
    )


def _load(spec: ReadingSpec, statistic: str, absent: str) -> StationTimeTable:
    readings = read_records(spec)
    if readings.times is None:
        raise InputError(tr("Aggregating needs readings at several times. For a table, set TIME_FIELD."))
    if readings.filled.any():
        note(tr("Values that Fill gaps made count as readings: {count:,}.", count=readings.filled.sum()))
    readings = replace(readings, filled=np.zeros_like(readings.filled))
    time_table = make_time_table(readings, readings.station, spec, Space.DISTANCES)
    time_table.require_readings()
    warn_of_directions(time_table)
    if statistic == "sum" and time_table.record.cumulative:
        warn(
            "sum_of_totals",
            tr("The values look like running totals, whose sum means nothing. Take their maximum instead."),
        )
    return settle_absent(time_table, absent)[0]


def _cells(time_table: StationTimeTable, spec: ReadingSpec, statistic: str) -> np.ndarray:
    """(steps, stations). The record averages irregular stamps that share a step, and a sum needs them all."""
    readings, values = time_table.readings, time_table.record.values.copy()
    usable = np.flatnonzero((readings.dropped == "") & np.isfinite(readings.values) & (time_table.owner >= 0))
    if statistic != "mean" and present(time_table.timeline).irregular:
        stamps = Groups.of(time_table.owner[usable] * len(readings.band_names) + readings.band[usable])
        merged = pd.Series(stamps.merge(readings.values[usable], spec.duplicates.replace("refuse", "mean")))
        cell = stamps.least(time_table.owner[usable] * values.shape[1] + time_table.step[usable])
        combined = merged.groupby(cell).agg(statistic[:3])
        values.flat[combined.index.to_numpy()] = combined.to_numpy()
    return np.ascontiguousarray(values.T)


def _results(plan: AggregationPlan, cells: np.ndarray, tally: Tally) -> dict[str, Any]:
    """The columns, station by station."""
    bands: list[PeriodValues] = []
    for group in range(len(plan.groups)):
        bands += plan.values(group, cells.__getitem__, cells.shape[1:])
        advance((group + 1) / len(plan.groups))
    bands.sort(key=lambda values: values.band)
    for values in bands:
        tally.add(values)
    parts = {"value": "value", "n": "n", "complete": "share"}
    parts |= {"normal": "normal"} if plan.request.anomaly != "none" else {}
    columns: dict[str, Any] = {
        name: np.column_stack([getattr(band, part) for band in bands]).ravel() for name, part in parts.items()
    }
    return columns | ({NORMAL_OF: plan.base} if plan.request.period == "normals" else {})


def _station_columns(time_table: StationTimeTable, spec: ReadingSpec) -> dict[str, np.ndarray]:
    """What the table says of each station, such as its name, position and height."""
    readings, covariates = time_table.readings, time_table.record.covariates
    table, positions = readings.table, position_columns(readings.table, spec)
    columns = {
        name: table.columns[name][readings.row[time_table.sample]]
        for name in long_table_columns(readings)
        if name not in _OWN_COLUMNS and not is_mark(table, name)
        if name in positions or describes_stations(time_table, name)
    }
    return columns | ({} if covariates is None else dict(zip(spec.covariate_fields, covariates.T)))
