"""Reads station records, which unlike the input of a map may come without positions."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.language import tr
from ..base.monitor import inform, note
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from ..stations.duplicates import distinct_places
from ..stations.parsing import read_readings
from ..stations.readings import Readings
from ..tables import columns
from ..tables.cells import distinct
from ..tables.date_fields import with_coarser_fields
from ..tables.opening import open_table

_COORDINATES = columns.LONGITUDES + columns.LATITUDES + columns.EASTINGS + columns.NORTHINGS


def read_records(spec: ReadingSpec) -> Readings:
    """The readings, with NaN for positions that the tables lack. A usual time field is found unasked."""
    table = open_table(spec.input, spec)
    spec = replace(spec, input=table)
    if not spec.field and _is_wide_table_made_long(table):
        spec = replace(spec, field="value")
    placeless = not _has_positions(table, spec)
    if placeless:
        note(tr("The stations have no positions. To use distances, and to map the result, give STATIONS."))
        spec = _with_stand_in_positions(table, spec)
    readings = read_readings(spec)
    if (field := _overlooked_time(readings, spec)) is not None:
        inform(tr("Times are read from {field}.", field=field))
        readings = read_readings(replace(spec, time_field=field))
    if placeless:
        nowhere = np.full(len(readings.x), np.nan)
        return replace(readings, table=table, x=nowhere, y=nowhere, crs=None)
    return readings


def _is_wide_table_made_long(table: Table) -> bool:
    """Whether an earlier run wrote this from a wide table, so that the user never had a FIELD to name."""
    names = set(table.columns)
    return "value" in names and ({"flag", "reason"} <= names or {"filled", "fill_error"} <= names)


def _has_positions(table: Table, spec: ReadingSpec) -> bool:
    if spec.stations is not None or spec.x_field or spec.y_field:
        return True
    if table.xyz is not None and np.isfinite(table.xyz[:, 0]).any():
        return True
    return len(columns.usual_columns(table.columns, (*_COORDINATES, "e", "n"))) >= 2


def _with_stand_in_positions(table: Table, spec: ReadingSpec) -> ReadingSpec:
    """The spec under which the map's reader takes every station to be at the origin."""
    ids = columns.usual_columns(table.columns, columns.STATION_IDS)
    # An "id" that differs in every row counts the rows.
    loose = columns.usual_columns(table.columns, columns.LOOSE_IDS)
    ids += [name for name in loose if 2 * len(distinct(table.columns[name])[1]) <= len(table.row_numbers)]
    field = spec.station_field or next(iter(ids), None)
    if spec.field or spec.extra_fields or (field and columns.find_column(table, field)):
        xyz = np.tile([0.0, 0.0, np.nan], (len(table.row_numbers), 1))
        return replace(spec, input=replace(table, xyz=xyz), station_field=field)
    names = np.array(list(table.columns), dtype=object)
    places = Table(table.name, {field or "station": names}, np.arange(len(names)), np.zeros((len(names), 3)))
    return replace(spec, stations=places)


def _overlooked_time(readings: Readings, spec: ReadingSpec) -> str | None:
    """The finest usual time field, where places have several rows and TIME_FIELD was left empty."""
    table = readings.table
    if readings.times is not None or spec.extra_fields:
        return None
    usual = columns.usual_columns(table.columns, columns.TIMES)
    varying = [
        name for name in usual if name != readings.value_field and len(distinct(table.columns[name])[1]) > 1
    ]
    placed = np.isfinite(readings.x)
    if not varying or 1.5 * len(distinct_places(readings.x[placed], readings.y[placed])[1]) > placed.sum():
        return None
    return next((name for name in varying if set(varying) <= set(with_coarser_fields(table, name))), None)
