"""Lines as data: points along them join the readings, and each band learns how they are joined."""

from __future__ import annotations

import math
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ..base.errors import InputError
from ..base.language import tr
from ..base.lines import LineKind, Lines
from ..base.monitor import checkpoint, inform, warn
from ..catalog.call import Call
from ..crs.projection import is_geographic, metres_per_unit, wrap, x_period
from ..raster.layout import matched_crs
from ..stations.observations import account, observe
from ..stations.readings import Band, Observations, Readings
from ..stations.tracing import Trace, disagreements, joined, levels_of, trace
from ..tables.cells import listed
from ..tables.layers import take_rows
from .layers import with_layers
from .line_layers import LineLayer, line_layers

# Steps along a line: to the mean gap between lines, at least across the data, and at most in all. Most
# methods take each point for a reading of its own, and do best with few. Those that follow lines need many.
_SPARSE, _DENSE = (1.7, 40, 60_000), (7.0, 140, 120_000)
_FIXED = ("EDGE_VALUE", "BREAKLINES")
# Lines that meet may differ by this share of the range of all values.
_AGREEMENT = 0.01


@dataclass(frozen=True, eq=False)
class _Drawn:
    """Whole lines from all layers. `entry` is the reading behind one of INPUT, and −1 for the others."""

    lines: np.ndarray
    parameter: np.ndarray
    row: np.ndarray
    entry: np.ndarray
    # Of a line of INPUT. The others belong to every band, which is −1.
    band: np.ndarray

    @staticmethod
    def of(layers: list[LineLayer], readings: Readings) -> _Drawn:
        parts = []
        for layer in layers:
            entry = np.full(len(layer.lines), -1) if layer.entries is None else layer.entries
            band = np.append(readings.band, -1)[entry]
            lines, piece = layer.lines, np.arange(len(entry))
            if layer.parameter != "BREAKLINES":
                lines, piece = joined(lines, band)
            parts.append(
                (lines, np.full(len(lines), layer.parameter), layer.rows[piece], entry[piece], band[piece])
            )
        return _Drawn(*map(np.concatenate, zip(*parts)))

    @property
    def names(self) -> np.ndarray:
        return np.array([f"{parameter} {row}" for parameter, row in zip(self.parameter, self.row)], dtype=str)

    @property
    def kinds(self) -> np.ndarray:
        kinds = np.where(np.isnan(levels_of(self.lines)), LineKind.SLOPING, LineKind.LEVEL)
        return np.where(self.parameter == "BREAKLINES", LineKind.BREAK, kinds)


def observe_with_lines(readings: Readings, call: Call) -> Observations:
    """`observe`, with the call's layers, and with any lines among the readings."""
    crs = readings.crs or matched_crs(call.grid)
    layers = [layer for layer in line_layers(readings, call, crs) if len(layer.lines)]
    if not layers or not (readings.dropped == "").any():
        return observe(with_layers(readings, call.layers), call.reading)
    drawn = _Drawn.of(layers, readings)
    is_line = np.isin(np.arange(len(readings.x)), layers[0].entries if layers[0].entries is not None else [])
    is_point = (readings.dropped == "") & ~is_line
    _refuse_far(layers, readings, crs)
    points = np.unique(np.column_stack([readings.x, readings.y])[is_point], axis=0)
    method = call.algorithm.method
    traced = _traced(drawn, points, crs, _DENSE if method and method.follows_lines else _SPARSE)
    _warn_of_crossings(drawn, np.append(traced.xyz[:, 2], readings.values[is_point]))
    extended = _extended(readings, is_line, drawn, traced, crs)

    def own_rows(everything: Readings, merged: np.ndarray) -> dict[str, Any]:
        """The account is of INPUT's rows, not of the points along lines."""
        dropped = np.where(is_line, "", everything.dropped[: len(is_line)])
        return account(replace(readings, dropped=dropped), merged[merged < len(is_line)])

    observations = observe(with_layers(extended, call.layers), call.reading, own_rows)
    return _with_segments(observations, drawn, traced)


def _refuse_far(layers: list[LineLayer], readings: Readings, crs: str | None) -> None:
    usable = readings.dropped == ""
    x, y = readings.x[usable], readings.y[usable]
    own = np.array([x.min(), y.min(), x.max(), y.max()])
    for layer in layers:
        bounds = shapely.total_bounds(layer.lines)
        gap = np.maximum(bounds[:2] - own[2:], own[:2] - bounds[2:])
        gap[0] = min(gap[0], abs(wrap(gap[:1], 0.0, x_period(crs))[0]))
        if gap.max() > 10 * max(*(own[2:] - own[:2]), *(bounds[2:] - bounds[:2])):
            raise InputError(
                tr(
                    "{name} is far from every station. Check the CRS of both, and set SOURCE_CRS if the "
                    "stations have none.",
                    name="MASK" if layer.parameter == "EDGE_VALUE" else layer.parameter,
                )
            )


def _traced(drawn: _Drawn, points: np.ndarray, crs: str | None, steps: tuple[float, int, int]) -> Trace:
    """The spacing follows from the lines' length and the area, and never from their vertices."""
    checkpoint()
    vertices = np.vstack([shapely.get_coordinates(drawn.lines), points])
    scale = np.full(2, metres_per_unit(crs))
    if is_geographic(crs):
        scale[0] *= math.cos(math.radians((vertices[:, 1].min() + vertices[:, 1].max()) / 2))
    once = drawn.lines[(drawn.band < 0) | (drawn.band == drawn.band.max())]
    length = shapely.length(shapely.transform(once, lambda xy: xy * scale)).sum()
    area = shapely.convex_hull(shapely.linestrings(vertices * scale)).area
    width = (np.ptp(vertices, axis=0) * scale).max()
    to_gap, across, most = steps
    gap = min(area / length, math.sqrt(area / max(len(points), 1)))
    spacing = _rounded(max(min(gap / to_gap, width / across), length / most, width / (20 * across)))
    pieces, count = [], 0
    for breaks in (False, True):
        if len(own := np.flatnonzero((drawn.parameter == "BREAKLINES") == breaks)):
            xyz, line, segments = trace(drawn.lines[own], spacing, scale, keep_vertices=breaks)
            pieces.append((xyz, own[line], segments + count))
            count += len(line)
            if not breaks:
                text = tr(
                    "Lines ({count:,}) are read at a point every {spacing:g} m, whatever their vertices.",
                    count=len(own),
                    spacing=spacing,
                )
                inform(text)
    return Trace(*map(np.concatenate, zip(*pieces)))


def _rounded(spacing: float) -> float:
    """To two digits, so that redrawing the lines a little changes nothing."""
    return float(f"{spacing:.2g}")


def _warn_of_crossings(drawn: _Drawn, values: np.ndarray) -> None:
    checkpoint()
    pairs = disagreements(drawn.lines, drawn.band, _AGREEMENT * (np.nanmax(values) - np.nanmin(values)))
    if len(pairs):
        text = tr(
            "Lines cross or touch where their values differ, and the map takes a value in between. Check "
            "these rows: {pairs}.",
            pairs=listed([" × ".join(names) for names in drawn.names[pairs]]),
        )
        warn("lines_cross", text)


def _extended(
    readings: Readings, is_line: np.ndarray, drawn: _Drawn, traced: Trace, crs: str | None
) -> Readings:
    """The readings, and after them one for each point along a line and each band that it belongs to."""
    usable = np.flatnonzero(readings.dropped == "")
    # Where lines meet with one value, or a ring closes, that is no repeated reading.
    point = np.unique(np.column_stack([traced.xyz, drawn.band[traced.line]]), axis=0, return_index=True)[1]
    point = np.sort(point[np.isfinite(traced.xyz[point, 2])])
    entry = drawn.entry[traced.line[point]]
    # A point of another layer is made from a reading of its band, of which it keeps only the band.
    patterns = usable[np.unique(readings.band[usable], return_index=True)[1]]
    source = np.concatenate([entry[entry >= 0], np.repeat(patterns, np.count_nonzero(entry < 0))])
    point = np.concatenate([point[entry >= 0], np.tile(point[entry < 0], len(patterns))])
    line = traced.line[point]
    foreign = drawn.entry[line] < 0

    def longer(own: np.ndarray, of_others: Any = None) -> np.ndarray:
        added = own[source] if of_others is None else np.where(foreign, of_others, own[source])
        return np.concatenate([own, added])

    arrays = {field.name: getattr(readings, field.name) for field in fields(readings)}
    arrays = {
        name: longer(own)
        for name, own in arrays.items()
        if isinstance(own, np.ndarray) and name not in ("station_names", "times")
    }
    for name, column in zip(("x", "y", "values"), traced.xyz[point].T):
        arrays[name][len(is_line) :] = column
    arrays["dropped"][np.flatnonzero(is_line)] = "line"
    arrays["row"] = longer(readings.row, len(readings.table.row_numbers) + line)
    arrays["station"] = longer(readings.station, len(readings.station_names) + line)
    arrays["filled"] = longer(readings.filled, False)
    if readings.weights is not None:
        arrays["weights"] = longer(readings.weights, np.median(readings.weights[usable]))
    if readings.errors is not None:
        arrays["errors"] = longer(readings.errors, 0.0)
    if readings.groups is not None:
        arrays["groups"] = longer(readings.groups, readings.groups.max() + 1 + line)
    elif not np.isin(drawn.parameter, _FIXED).all() and len(drawn.lines) + np.sum(~is_line) > 1:
        arrays["groups"] = np.concatenate([readings.station, len(readings.station_names) + line])
    padded = take_rows(readings.table, np.append(np.arange(len(readings.table.row_numbers)), 0 * drawn.row))
    return replace(
        readings,
        **arrays,
        table=replace(padded, row_numbers=np.append(readings.table.row_numbers, drawn.row)),
        layers=readings.layers.map(lambda own: longer(own, np.nan)),
        station_names=np.concatenate([readings.station_names, drawn.names]),
    )


def _with_segments(observations: Observations, drawn: _Drawn, traced: Trace) -> Observations:
    checkpoint()
    places = np.column_stack([observations.x, observations.y])
    distance, place = cKDTree(places).query(traced.xyz[:, :2])
    # A point that was dropped, as for want of a covariate, has no place.
    place[distance > 1e-11 * np.abs(places).max()] = -1
    line = traced.line[traced.segments[:, 0]]
    fixed = np.isin(np.arange(len(places)), place[np.isin(drawn.parameter, _FIXED)[traced.line]])
    segments, kinds = place[traced.segments], drawn.kinds[line]
    whole = (segments >= 0).all(axis=1) & (segments[:, 0] != segments[:, 1])

    def with_lines(number: int, band: Band) -> Band:
        own = whole & np.isin(drawn.band[line], (-1, number))
        return replace(band, lines=Lines(segments[own], kinds[own], fixed).take(band.place))

    return replace(observations, bands=tuple(with_lines(*pair) for pair in enumerate(observations.bands)))
