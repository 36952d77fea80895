"""From BARRIERS and MASK_IS_BARRIER to the regions that they leave, with each station in one."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, note, warn
from ..catalog.call import Call
from ..crs.working import WorkingCrs
from ..numerics.regions import NOWHERE, Regions
from ..raster.layout import asked_area
from ..raster.mask import load_mask
from ..stations.positions import read_positions
from ..stations.readings import Band, Observations
from ..tables.cells import listed
from .line_layers import densified, open_shapes

# The rest are shares of the width of the map and its stations. A line is taken to be twice this thick, which
# also closes the hairline gaps between lines that were meant to meet.
_THICKNESS = 1e-6
# A place this near a shore is taken to be on it.
_REACH = 2e-5
# Barriers are generalised by these in turn until they have so few vertices, and refused with far more.
_TOLERANCES = (1e-8, 5e-5, 1e-4, 2e-4, 4e-4, 7e-4, 1e-3)
_EASY_VERTICES, _MOST_VERTICES = 2500, 40_000
# A way round is sought this far beyond the map.
_FRAME = 1.0


def with_barriers(
    observations: Observations, points: np.ndarray, working: WorkingCrs, call: Call, row_numbers: np.ndarray
) -> tuple[Observations, np.ndarray, Regions | None]:
    """The observations without those inside a barrier, their points clear of any wall, and the regions."""
    spec = call.grid
    if spec.barriers is None and not spec.mask_is_barrier:
        return observations, points, None
    if working.on_globe:
        raise InputError(
            tr("Barriers need a plane, and the stations span too much of the globe. Map a smaller area.")
        )
    if spec.mask_is_barrier and spec.mask is None:
        raise InputError(tr("MASK_IS_BARRIER makes a barrier of the edge of MASK. Give MASK too."))
    places = observations.x, observations.y, observations.crs
    mask = None if spec.mask is None else load_mask(spec.mask, working, *places)
    shore = None if mask is None else _in_plane(np.array([mask.area]), mask.crs, working, "MASK")[0]
    wanted = _wanted(points, shore, observations, working, replace(call, grid=replace(spec, mask=mask)))
    shapes = np.empty(0, object)
    if spec.barriers is not None:
        table, shapes = open_shapes(spec.barriers, "BARRIERS")
        shapes = _in_plane(shapes[shapes.astype(bool)], table.crs, working, "BARRIERS")
    regions = _regions(shapes, shore if spec.mask_is_barrier else None, wanted, points)
    region, moved = regions.locate(points)
    # On a line, a station is on neither side.
    lines = shapes[shapely.get_dimensions(shapes) == 1]
    region[shapely.STRtree(shapely.points(points)).query(lines, "dwithin", 8 * regions.clearance)[1]] = (
        NOWHERE
    )
    return _without(observations, region == NOWHERE, row_numbers), moved, regions


def _in_plane(shapes: np.ndarray, crs: str | None, working: WorkingCrs, name: str) -> np.ndarray:
    crs = working.source_crs and crs
    moved = shapely.transform(
        densified(shapely.force_2d(shapes)), lambda xy: working.to_working(xy[:, 0], xy[:, 1], crs)
    )
    if not np.isfinite(shapely.get_coordinates(moved)).all():
        raise InputError(tr("{name} lies where the map's CRS cannot show it. Check its CRS.", name=name))
    # A repair may leave parts of another kind, and those are barriers too.
    return (
        shapely.make_valid(moved)
        if name == "MASK"
        else shapely.get_parts(shapely.get_parts(shapely.make_valid(moved)))
    )


def _wanted(
    points: np.ndarray, shore: Any, observations: Observations, working: WorkingCrs, call: Call
) -> shapely.Geometry:
    """What is mapped or predicted at, and the stations' hull."""
    area = asked_area(working, observations.x, observations.y, observations.crs, call.grid)[0]
    if area is None:
        x, y = working.to_target(observations.x, observations.y, observations.crs)
        corners = x.min(), y.min(), x.max(), y.max()
    else:
        corners = area.west, area.south, area.east, area.north
    outline = shapely.get_coordinates(densified(np.array([shapely.box(*corners)])))
    mapped = _hull(working.to_working(outline[:, 0], outline[:, 1], working.target_crs))
    if call.output.predict_at is not None:
        asked = read_positions(call.output.predict_at, call.reading)
        others = working.to_working(asked.x, asked.y, asked.crs)
        # One far point would make all else coarse.
        near = np.abs(others - points.mean(axis=0)).max(axis=1) < 2 * np.ptp(points, axis=0).max()
        points = np.vstack([points, others[near]])
    whole = shapely.union(mapped if shore is None else mapped.intersection(shore), _hull(points))
    return whole if whole.area else whole.buffer(whole.length / 100)


def _hull(points: np.ndarray) -> shapely.Geometry:
    return shapely.convex_hull(shapely.linestrings(points[np.isfinite(points).all(axis=1)]))


def _regions(shapes: np.ndarray, shore: Any, wanted: shapely.Geometry, points: np.ndarray) -> Regions:
    low, high = np.reshape(wanted.bounds, (2, 2))
    width = (high - low).max()
    frame = shapely.box(*low - _FRAME * width, *high + _FRAME * width)
    if len(shapes) and not shapely.intersects(shapes, frame).any():
        warn(
            "barriers_far",
            tr("BARRIERS lies far from the map, and changes nothing. Check its CRS."),
        )
    # Joined first, so that generalising opens no gap where they meet.
    is_area = shapely.get_dimensions(shapes) == 2
    free = (frame if shore is None else shore.intersection(frame)).difference(
        shapely.union_all(shapes[is_area])
    )
    beyond = frame.buffer(width / 100, join_style="mitre")
    lines = shapely.union_all(shapes[~is_area]).intersection(beyond)
    lines = shapely.line_merge(lines) if lines.length else lines
    for tolerance in _TOLERANCES:
        checkpoint()
        thick = lines.simplify(tolerance * width).buffer(
            _THICKNESS * width, cap_style="square", join_style="bevel"
        )
        simple = free.simplify(tolerance * width)
        if tolerance != _TOLERANCES[0] and lines.length:
            # Nor where a line ends on a shore.
            ends = shapely.get_parts(shapely.intersection(lines.buffer(_THICKNESS * width), free.boundary))
            thick = thick.union(shapely.union_all(shapely.buffer(ends, 1.5 * tolerance * width, quad_segs=1)))
        polygons = shapely.get_parts(simple.difference(thick))
        polygons = polygons[(shapely.area(polygons) > 0) & shapely.intersects(polygons, wanted)]
        if (vertices := shapely.get_num_coordinates(polygons).sum()) <= _EASY_VERTICES:
            break
    if vertices > _MOST_VERTICES:
        raise InputError(
            tr(
                "The barriers have {count:,} corners even when generalised, and at most {limit:,} can be "
                "used. Remove the smallest barriers, or map a smaller area.",
                count=vertices,
                limit=_MOST_VERTICES,
            )
        )
    if not len(polygons):
        raise _all_inside()
    if tolerance != _TOLERANCES[0]:
        note(
            tr(
                "For speed, the barriers are generalised by up to {distance:.2g} m.",
                distance=tolerance * width,
            )
        )
    return Regions(polygons, wanted, points, max(_REACH, 2 * tolerance) * width, _THICKNESS * width / 4)


def _all_inside() -> InputError:
    return InputError(
        tr(
            "Nearly every station is inside a barrier. To keep influence within a polygon such as a lake, "
            "give it as MASK with MASK_IS_BARRIER, and not as BARRIERS."
        )
    )


def _without(observations: Observations, barred: np.ndarray, row_numbers: np.ndarray) -> Observations:
    """Without the readings at the `barred` places. The stations among them are named."""
    if not barred.any():
        return observations
    if np.count_nonzero(~barred) < 2:
        raise _all_inside()

    def stations_of(band: Band) -> np.ndarray:
        return barred[band.place] & (True if band.lines is None else ~band.lines.joined)

    def kept(band: Band) -> Band:
        rows = np.flatnonzero(~barred[band.place])
        return replace(band.part(band.name, band.units, rows), lines=band.lines and band.lines.take(rows))

    account = observations.rows
    lost = [(band.station[stations_of(band)], band.row[stations_of(band)]) for band in observations.bands]
    stations, rows = map(np.concatenate, zip(*lost))
    if len(rows := rows[rows < len(row_numbers)]):
        names = observations.station_names[np.unique(stations)].tolist()
        text = tr(
            "Stations in or on a barrier, or outside a MASK that is one, are left out ({count}): {names}.",
            count=len(names),
            names=listed(names, 20),
        )
        warn("station_in_barrier", text)
        account = {
            **account,
            "used": account["used"] - len(rows),
            "dropped": {**account["dropped"], "in_barrier": len(rows)},
            "first_rows": {**account["first_rows"], "in_barrier": np.unique(row_numbers[rows])[:5].tolist()},
        }
    return replace(observations, bands=tuple(map(kept, observations.bands)), rows=account)
