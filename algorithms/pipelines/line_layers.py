"""The user's lines, from wherever they come, with their values as Z and in the stations' CRS."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Table
from ..catalog.call import Call
from ..catalog.specs import ReadingSpec
from ..crs.projection import compact_centre, same_crs, transform, wrap, x_period
from ..crs.working import WorkingCrs
from ..raster.mask import load_mask
from ..stations.readings import Readings
from ..stations.tracing import with_level
from ..tables.cells import listed
from ..tables.columns import require_column
from ..tables.layers import with_geometry
from ..tables.missing import read_attribute, report_text, without_codes
from ..tables.numerals import numeric_fields
from ..tables.opening import open_table

# An edge that is straight in its own CRS is cut into pieces of at most this share of the layer's width.
_LONGEST_PIECE = 0.005


class LineLayer(NamedTuple):
    """`rows` are the features' numbers, and `entries` the readings behind INPUT's own lines."""

    parameter: str
    lines: np.ndarray
    rows: np.ndarray
    entries: np.ndarray | None = None


def open_shapes(source: Any, parameter: str) -> tuple[Table, np.ndarray]:
    """The rows of a layer of lines or polygons, and the geometry of each, which is None for a point."""
    shapes = source if isinstance(source, (list, tuple)) else [source]
    if all(isinstance(shape, shapely.Geometry) for shape in shapes):
        source = with_geometry(Table(parameter, {}, np.arange(1, len(shapes) + 1)), np.array(shapes))
    table = open_table(source, parameter=parameter, dimensions=2)
    if table.shapes is None:
        raise InputError(
            tr("{name} must be lines or polygons, and {table} has none.", name=parameter, table=table.name)
        )
    return table, shapely.from_wkb(table.shapes)


def line_layers(readings: Readings, call: Call, crs: str | None) -> Iterator[LineLayer]:
    """Those of INPUT, LINES, the edge of MASK and BREAKLINES. `crs` is the stations'."""
    spec = call.reading
    placed = np.isfinite(readings.x)
    x, y = readings.x[placed], readings.y[placed]
    centre = compact_centre(x, x_period(crs)) if len(x) else 0.0

    def layer(name: str, lines: np.ndarray, own_crs: str | None, *numbers: Any) -> LineLayer:
        return LineLayer(name, _moved(lines, own_crs, crs, centre, name), *numbers)

    if (shapes := readings.table.shapes) is not None:
        entries = np.flatnonzero((readings.dropped == "") & shapes[readings.row].astype(bool))
        lines = shapely.from_wkb(shapes[readings.row[entries]])
        lines = with_level(lines, readings.values[entries]) if spec.field else _without_codes(lines, spec)
        yield layer("INPUT", lines, crs, readings.table.row_numbers[readings.row[entries]], entries)
    if spec.lines is not None:
        yield layer("LINES", *_read(spec.lines, "LINES", spec.lines_field, spec))
    if spec.edge_value is not None:
        if call.grid.mask is None:
            raise InputError(tr("EDGE_VALUE is the value along the edge of MASK. Give MASK too."))
        mask = load_mask(call.grid.mask, WorkingCrs(crs, crs, crs, ""), x, y, crs)
        rings = shapely.get_rings(shapely.get_parts(mask.area))
        rings = with_level(rings, np.full(len(rings), spec.edge_value))
        yield layer("EDGE_VALUE", rings, mask.crs, np.arange(1, len(rings) + 1))
    if spec.breaklines is not None:
        yield layer("BREAKLINES", *_read(spec.breaklines, "BREAKLINES", None, spec))


def _read(
    source: Any, parameter: str, field: str | None, spec: ReadingSpec
) -> tuple[np.ndarray, str | None, np.ndarray]:
    """The lines that have a value, their CRS and their rows' numbers. A polygon is its outlines."""
    table, shapes = open_shapes(source, parameter)
    outlines = np.where(shapely.get_dimensions(shapes) == 2, shapely.boundary(shapes), shapes)
    lines, row = shapely.get_parts(outlines, return_index=True)
    if field:
        name = require_column(table, field, "LINES_FIELD")
        values, unread = read_attribute(table, name, spec)
        report_text(table, [name], values, unread, "LINES_FIELD")
        lines = with_level(lines, values[row])
    else:
        lines = _without_codes(lines, spec)
    xyz, line = shapely.get_coordinates(lines, include_z=True, return_index=True)
    # KML and many shapefiles give every vertex a Z of 0.
    if not field and not np.nan_to_num(xyz[:, 2]).any():
        raise _no_z(table, parameter)
    valued = np.bincount(line, np.isfinite(xyz[:, 2]), len(lines)) > 0
    if len(lost := np.setdiff1d(table.row_numbers, table.row_numbers[row[valued]])):
        text = tr(
            "Rows of {name} without a line or a value are left out ({count}): {rows}.",
            name=parameter,
            count=len(lost),
            rows=listed(lost),
        )
        warn("lines_unused", text)
    if table.crs is None and spec.source_crs:
        note(tr("{name} has no CRS, and is taken to be in the stations'.", name=parameter))
    return lines[valued], table.crs, table.row_numbers[row[valued]]


def _no_z(table: Table, parameter: str) -> InputError:
    if parameter == "BREAKLINES":
        return InputError(
            tr("BREAKLINES need Z values, and {table} has none. Add them with Set Z value.", table=table.name)
        )
    return InputError(
        tr(
            "LINES_FIELD is empty, and {table} has no Z values. Choose among its numeric fields: {fields}.",
            table=table.name,
            fields=listed(numeric_fields(table), 40),
        )
    )


def _without_codes(lines: np.ndarray, spec: ReadingSpec) -> np.ndarray:
    xyz, line = shapely.get_coordinates(lines, include_z=True, return_index=True)
    xyz[:, 2] = without_codes(xyz[:, 2], "Z", spec)
    return shapely.linestrings(xyz, indices=line) if len(lines) else lines


def densified(shapes: np.ndarray) -> np.ndarray:
    """With so many vertices that they keep their course in another CRS."""
    low, high = shapely.total_bounds(shapes).reshape(2, 2)
    return shapely.segmentize(shapes, _LONGEST_PIECE * (high - low).max() or 1.0)


def _moved(lines: np.ndarray, source: str | None, target: str | None, centre: float, name: str) -> np.ndarray:
    if not len(lines):
        return lines
    if source and target and not same_crs(source, target):
        lines = densified(lines)
    xyz, line = shapely.get_coordinates(lines, include_z=True, return_index=True)
    x, y = transform(xyz[:, 0], xyz[:, 1], source, target)
    if not np.isfinite(x + y).all():
        raise InputError(tr("{name} lies where the map's CRS cannot show it. Check its CRS.", name=name))
    return shapely.linestrings(wrap(x, centre, x_period(target)), y, xyz[:, 2], indices=line)
