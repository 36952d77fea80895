"""The pipelines of `precipitation` and `wind`: that of every map, with one more layer at the stations."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import InputError, present
from ..base.language import tr
from ..base.monitor import note, stage, warn
from ..base.sources import Role
from ..catalog.call import Call
from ..catalog.weather import WIND_METHOD
from ..crs.compass import Compass
from ..io.staging import Staging
from ..methods.weather.shares import log_shares
from ..stations.readings import Repeats
from ..tables.bearings import read_bearings, with_calms_as_zero
from ..tables.cells import listed
from ..tables.columns import require_column
from ..tables.opening import open_table
from .ending import Findings
from .mapping.outputs import check_outputs
from .mapping.run import map_stations
from .stations import Stations, load_stations


def map_precipitation(call: Call, staging: Staging) -> Findings:
    """Tables: "validation", as in NAME.cv.csv."""
    # Beyond the height, the terrain's features don't help to predict rain.
    call = replace(call, layers=tuple(replace(layer, is_terrain=False) for layer in call.layers))
    check_outputs(call, staging)
    with stage(0, 0.1):
        stations = load_stations(call, present(call.algorithm.method).space)
    _refuse_negative(stations)
    # A background has the pattern already.
    if stations.observations.times is not None and all(
        one.role is not Role.BACKGROUND for one in call.layers
    ):
        logs = log_shares(stations.observations.by_date())
        if logs is not None:
            note(tr("The gauges' long-run shares of the rain shape the map of each date."))
            stations = stations.with_own("share", lambda band: logs[band.place])
    return map_stations(call, staging, stations)


def map_wind(call: Call, staging: Staging, *, direction_field: str, outliers: str = "auto") -> Findings:
    """Tables: "validation", as in NAME.cv.csv, which is of the speed."""
    call = replace(call, algorithm=replace(call.algorithm, method=WIND_METHOD))
    check_outputs(call, staging)
    table = open_table(call.reading.input, call.reading)
    speeds = require_column(table, present(call.reading.field), "FIELD")
    column = require_column(table, direction_field, "DIRECTION_FIELD")
    if column == speeds:
        raise InputError(tr("FIELD is for the wind's speed, and DIRECTION_FIELD for its direction."))
    degrees = read_bearings(table, column, call.reading)
    call = replace(call, reading=replace(call.reading, input=with_calms_as_zero(table, speeds, column)))
    with stage(0, 0.1):
        stations = load_stations(call, WIND_METHOD.space)
    _refuse_negative(stations)
    degrees = _merged_directions(degrees, stations.observations.repeats, call.reading.duplicates)
    stations = stations.with_own(column, lambda band: np.where(band.values > 0, degrees[band.row], np.nan))
    _warn_without_directions(stations)
    keywords = {"outliers": outliers, "compass": Compass.of(stations.working, stations.points)}
    return map_stations(replace(call, model=replace(call.model, keywords=keywords)), staging, stations)


def _merged_directions(degrees: np.ndarray, repeats: Repeats, how: str) -> np.ndarray:
    """Readings at one place take the direction of their summed winds, or of the extreme that was kept."""
    winds = np.nan_to_num(repeats.values * np.exp(1j * np.radians(degrees[repeats.row])))
    if how in ("minimum", "maximum"):
        winds[repeats.values != repeats.merged_values] = 0
    kept, place = np.unique(repeats.kept_row, return_inverse=True)
    sums = np.zeros(len(kept), dtype=complex)
    np.add.at(sums, place, winds)
    merged = degrees.copy()
    merged[kept] = np.where(np.isclose(sums, 0), np.nan, np.angle(sums, deg=True) % 360)
    return merged


def _refuse_negative(stations: Stations) -> None:
    bands = stations.observations.bands
    rows = np.concatenate([band.row[band.values < 0] for band in bands])
    if len(rows):
        raise InputError(
            tr(
                "{field} can't be negative, and has {value:g} (rows {rows}). If that is a code, list it in "
                "MISSING_VALUES.",
                field=stations.observations.value_name,
                value=min(band.values.min(initial=0) for band in bands),
                rows=listed(np.unique(stations.row_numbers[rows])),
            )
        )


def _warn_without_directions(stations: Stations) -> None:
    bands = stations.observations.bands
    lacking = [
        one.name for one in bands if one.values.any() and np.isfinite(present(one.layers.own)).sum() < 2
    ]
    if lacking:
        warn(
            "no_directions",
            tr(
                "Fewer than two stations have a direction, so it is NoData in: {bands}.",
                bands=listed(lacking),
            ),
        )
