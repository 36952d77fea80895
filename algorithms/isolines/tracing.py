"""Traces one band of a raster, a window at a time, and joins the pieces."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely
from contourpy import ContourGenerator, contour_generator

from ..base.grid import Window
from ..base.monitor import advance, checkpoint
from ..io.dataset import Dataset
from ..io.raster_reading import read_band
from ..numerics.parallel import chunks
from .levels import Levels, Span
from .refinement import HALO, nodes_per_cell, refined

# Cells on a side of a window.
_WINDOW = 512
# Lines are traced this share of a band above their level, so that they go round cells that equal it.
_NUDGE = 1e-5
# Vertices are rounded to so many decimals of a cell, which makes those on a seam meet.
_DECIMALS = 7
# In cells. A shorter line rings a pit that only touches the level.
_SHORTEST = 0.01
_NONE = np.empty(0, object)


class Traced(NamedTuple):
    """Shapes on the map, and for each the number of its line or of its filled band."""

    numbers: np.ndarray
    shapes: np.ndarray


def span_of(dataset: Dataset, band: int) -> Span | None:
    """The band's least and greatest value, if it has any."""
    ends: list[float] = []
    for window in _windows(dataset):
        checkpoint()
        cells = read_band(dataset, band, window)
        if not np.isnan(cells).all():
            ends += float(np.nanmin(cells)), float(np.nanmax(cells))
    return (min(ends), max(ends)) if ends else None


def trace(
    dataset: Dataset, band: int, span: Span, levels: Levels, lines: bool, fills: bool
) -> tuple[Traced, Traced]:
    """The lines, and a multipolygon for each filled band. What is not asked for is empty."""
    gaps = np.diff(levels.edges)
    cuts = np.array(levels.lines) + _NUDGE * gaps[gaps > 0].min(initial=levels.edges[-1] - levels.edges[0])
    line_pieces: list[list[np.ndarray]] = [[_NONE] for _ in cuts]
    fill_pieces: list[list[np.ndarray]] = [[_NONE] for _ in gaps]
    parts = _windows(dataset)
    for done, window in enumerate(parts):
        advance(done / len(parts))
        if (patch := _Patch.read(dataset, band, window, span)) is None:
            continue
        first, last = np.searchsorted(cuts, (patch.low, patch.high))
        bounds = [patch.low - 1 - abs(patch.low), *cuts[first:last], patch.high]
        for number in range(first, last) if lines else ():
            line_pieces[number].append(patch.lines(cuts[number]))
        for number, lower, upper in zip(range(first, last + 1), bounds, bounds[1:]) if fills else ():
            fill_pieces[number].append(patch.polygons(lower, upper))
    return (
        _on_map([_joined_lines(pieces) for pieces in line_pieces], dataset),
        _on_map([_joined_polygons(pieces) for pieces in fill_pieces], dataset),
    )


def _windows(dataset: Dataset) -> list[Window]:
    return list(product(chunks(dataset.height, _WINDOW), chunks(dataset.width, _WINDOW)))


@dataclass(frozen=True, eq=False)
class _Patch:
    """The smooth surface over one window. Its coordinates are the raster's columns and rows."""

    generator: ContourGenerator
    low: float
    high: float

    @staticmethod
    def read(dataset: Dataset, band: int, window: Window, span: Span) -> _Patch | None:
        """None if it is all NoData."""
        rows, columns = (
            slice(max(part.start - HALO, 0), min(part.stop + HALO, size))
            for part, size in zip(window, dataset.shape)
        )
        beyond = [
            (HALO - (part.start - read.start), HALO - (read.stop - part.stop))
            for part, read in zip(window, (rows, columns))
        ]
        cells = np.pad(read_band(dataset, band, (rows, columns)), beyond, constant_values=np.nan)
        if np.isnan(cells[HALO:-HALO, HALO:-HALO]).all():
            return None
        factor = nodes_per_cell(dataset.shape)
        # No line is drawn at a level that no cell reaches.
        nodes = refined(cells, factor).clip(*span)
        y, x = (np.arange(part.start * factor, part.stop * factor + 1) / factor for part in window)
        generator = contour_generator(
            x,
            y,
            nodes,
            corner_mask=False,
            line_type="ChunkCombinedOffset",
            fill_type="ChunkCombinedOffsetOffset",
        )
        return _Patch(generator, float(np.nanmin(nodes)), float(np.nanmax(nodes)))

    def lines(self, level: float) -> np.ndarray:
        return _shapes(shapely.GeometryType.LINESTRING, self.generator.lines(level))

    def polygons(self, lower: float, upper: float) -> np.ndarray:
        polygons = _shapes(shapely.GeometryType.POLYGON, self.generator.filled(lower, upper))
        # A ring touches itself where two cells meet only at a corner.
        broken = ~shapely.is_valid(polygons)
        parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(polygons[broken])))
        return np.concatenate([polygons[~broken], parts[shapely.area(parts) > 0]])


def _shapes(kind: shapely.GeometryType, traced: tuple | list) -> np.ndarray:
    """From contourpy's one chunk of points and offsets."""
    checkpoint()
    points, *offsets = (chunk for (chunk,) in traced)
    if points is None:
        return _NONE
    return shapely.from_ragged_array(
        kind, points.round(_DECIMALS), [each.astype(np.int64) for each in offsets]
    )


def _joined_lines(pieces: list[np.ndarray]) -> np.ndarray:
    checkpoint()
    lines = np.concatenate(pieces)
    if sum(len(piece) > 0 for piece in pieces) > 1:
        lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines)))
    return lines[shapely.length(lines) > _SHORTEST]


def _joined_polygons(pieces: list[np.ndarray]) -> np.ndarray:
    checkpoint()
    polygons = np.concatenate(pieces)
    if sum(len(piece) > 0 for piece in pieces) > 1:
        on_seam = (shapely.bounds(polygons) % _WINDOW == 0).any(axis=1)
        polygons = np.concatenate(
            [polygons[~on_seam], shapely.get_parts(shapely.union_all(polygons[on_seam]))]
        )
    return np.array([shapely.multipolygons(polygons)]) if len(polygons) else _NONE


def _on_map(groups: list[np.ndarray], dataset: Dataset) -> Traced:
    shapes = shapely.transform(
        np.concatenate([_NONE, *groups]), lambda cells: np.column_stack(dataset.placement.to_map(*cells.T))
    )
    return Traced(np.repeat(np.arange(len(groups)), [len(group) for group in groups]), shapes)
