"""The pipeline of `cokriging`: that of every map, with the second variables read beside the stations."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..base.errors import InputError, present
from ..base.language import tr
from ..base.layers import Layers
from ..base.monitor import inform, note, stage
from ..catalog.call import Call
from ..catalog.multivariate import COKRIGING_METHOD
from ..io.staging import Staging
from ..methods.wrappers.transform import transformed
from ..numerics.neighbours import Neighbours
from ..stations.duplicates import merge_duplicates
from ..stations.positions import locate, read_positions
from ..stations.readings import Positions
from ..tables.columns import find_column, require_column
from ..tables.missing import read_block, report_text
from ..tables.opening import open_table
from ..variogram.coregionalisation import Measured
from .ending import Findings
from .mapping.outputs import check_outputs
from .mapping.run import map_stations
from .stations import Stations, load_stations

_FEWEST_READINGS = 5
_MOST_SECONDARIES = 6
# Points within this share of the stations' extent are one place.
_SAME_PLACE = 1e-7


def cokrige_map(
    call: Call, staging: Staging, *, secondary: Any = None, secondary_fields: tuple[str, ...] | None = None
) -> Findings:
    """Tables: "validation", as in NAME.cv.csv."""
    fields = list(dict.fromkeys(present(secondary_fields)))
    if len(fields) > _MOST_SECONDARIES:
        raise InputError(
            tr(
                "SECONDARY_FIELDS takes at most {limit}. Keep those that go best with FIELD.",
                limit=_MOST_SECONDARIES,
            )
        )
    call = replace(call, algorithm=replace(call.algorithm, method=COKRIGING_METHOD))
    check_outputs(call, staging)
    with stage(0, 0.1):
        stations = load_stations(call, COKRIGING_METHOD.space)
    positions = _positions(call, secondary, fields)
    secondaries = [_measured(call, stations, positions, field) for field in fields]
    model = replace(call.model, keywords={"secondaries": secondaries})
    return map_stations(replace(call, model=model), staging, stations)


def _positions(call: Call, secondary: Any, fields: list[str]) -> Positions:
    spec = replace(call.reading, covariate_fields=(), class_fields=())
    if secondary is not None:
        return read_positions(secondary, spec, "SECONDARY")
    table = open_table(spec.input, spec)
    if spec.field and find_column(table, spec.field) in (find_column(table, field) for field in fields):
        raise InputError(
            tr("“{field}” is both FIELD and one of SECONDARY_FIELDS. Choose another.", field=spec.field)
        )
    return Positions(table, *locate(table, (spec.x_field, spec.y_field), spec), Layers())


def _measured(call: Call, stations: Stations, positions: Positions, field: str) -> Measured:
    table = positions.table
    column = require_column(table, field, "SECONDARY_FIELDS")
    # DETECTION_LIMIT is that of FIELD.
    values, unread, _ = read_block(table, [column], replace(call.reading, detection_limit=None))
    report_text(table, [column], values, unread, "SECONDARY_FIELDS")
    usable = np.isfinite(values + positions.x + positions.y)
    x, y, values = positions.x[usable], positions.y[usable], values[usable]
    if len(values):
        x, y, values, _ = merge_duplicates(
            x, y, values, "median" if call.reading.duplicates == "median" else "mean"
        )
    if len(values) < _FEWEST_READINGS or not np.ptp(values):
        raise InputError(
            tr(
                "“{field}” needs readings that vary, at {count} places or more. Take it out of "
                "SECONDARY_FIELDS.",
                field=column,
                count=_FEWEST_READINGS,
            )
        )
    points = stations.working.to_working(x, y, positions.crs or stations.observations.crs)
    placed = np.isfinite(points).all(axis=1)
    points = _beside_stations(points[placed], stations.points, column)
    inform(tr("The second variable “{field}” has {count:,} readings.", field=column, count=len(points)))
    points, first = np.unique(points, axis=0, return_index=True)
    return Measured(column, points, _transformed(values[placed][first], call.model.transform, column))


def _beside_stations(points: np.ndarray, stations: np.ndarray, field: str) -> np.ndarray:
    """Those that only round-off parts from a station are put on it. All far away, they are refused."""
    extent = np.linalg.norm(np.ptp(stations, axis=0))
    nearest, distances = (part[:, 0] for part in Neighbours(stations).nearest(points, 1))
    if not (distances < extent).any():
        raise InputError(
            tr(
                "The readings of “{field}” all lie far from the stations. Check the coordinates and the CRS "
                "of SECONDARY.",
                field=field,
            )
        )
    return np.where(distances[:, None] < _SAME_PLACE * extent, stations[nearest], points)


def _transformed(values: np.ndarray, name: str, field: str) -> np.ndarray:
    if name == "none":
        return values
    if values.min() > 0 or (name == "sqrt" and values.min() == 0):
        return transformed(values, name)
    note(
        tr(
            "TRANSFORM={name} can't take the values of “{field}”, so they are used as they are.",
            name=name,
            field=field,
        )
    )
    return values
