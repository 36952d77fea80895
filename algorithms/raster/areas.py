"""The rectangle on the map that an extent or a mask asks for, and whether the stations are near it."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import warn
from ..base.sources import Extent
from ..crs.projection import (
    LONLAT,
    crs_name,
    is_geographic,
    is_on_earth,
    same_crs,
    transform,
    unit_name,
    wrap,
    x_period,
)
from ..crs.working import WorkingCrs
from .mask import Mask

_POINTS_A_SIDE = 1000
_INNER_POINTS_A_SIDE = 41
# How many times as wide as the stations an area may be without a warning.
_DWARFING = 20


def bounding(x: np.ndarray, y: np.ndarray) -> Extent:
    return Extent(float(np.nanmin(x)), float(np.nanmin(y)), float(np.nanmax(x)), float(np.nanmax(y)))


def sides(area: Extent) -> tuple[float, float]:
    return area.east - area.west, area.north - area.south


def corners(area: Extent) -> str:
    """The area as EXTENT takes it."""
    return f"{area.west:.10g},{area.east:.10g},{area.south:.10g},{area.north:.10g}"


def extent_on_map(extent: Extent, working: WorkingCrs) -> Extent:
    """EXTENT in the target CRS."""
    crs = working.target_crs and (extent.crs or working.target_crs)
    period = x_period(crs)
    if extent.west > extent.east:
        if period is None:
            raise InputError(tr("The west of EXTENT lies east of its east. Give “west,east,south,north”."))
        extent = replace(extent, east=extent.east + period)
        if sides(extent)[0] > 0.75 * period:
            warn(
                "extent_reversed",
                tr("The west of EXTENT lies east of its east, so it runs the long way round the globe."),
            )
    if period and is_geographic(crs) and max(-extent.south, extent.north) > period / 4 + 5:
        raise InputError(
            tr(
                "EXTENT ({extent}) is taken to be in degrees, but reaches past a pole. Give it as "
                "“west,east,south,north [CRS]”, with the CRS that it is in.",
                extent=corners(extent),
            )
        )
    if same_crs(crs, working.target_crs):
        return extent
    box = shapely.box(extent.west, extent.south, extent.east, extent.north)
    return mask_on_map(Mask(box, crs), working, "EXTENT")


def mask_on_map(mask: Mask, working: WorkingCrs, name: str = "MASK") -> Extent:
    """The bounds of the mask in the target CRS."""
    own = Extent(*mask.area.bounds)
    period = x_period(working.target_crs)
    unmoved = same_crs(mask.crs, working.target_crs)
    if unmoved and (period is None or sides(own)[0] < period / 2):
        return own
    edge = shapely.get_coordinates(shapely.segmentize(mask.area, max(sides(own)) / _POINTS_A_SIDE))
    # Round a pole or a cut, the outermost points on the map are not on the edge.
    inner_x, inner_y = np.meshgrid(
        np.linspace(own.west, own.east, _INNER_POINTS_A_SIDE),
        np.linspace(own.south, own.north, _INNER_POINTS_A_SIDE),
    )
    inner = np.column_stack([inner_x.ravel(), inner_y.ravel()])
    points = np.vstack([edge, inner[mask.contains(inner[:, 0], inner[:, 1], mask.crs)]])
    x, y = working.to_target(points[:, 0], points[:, 1], mask.crs)
    if np.isnan(x).all():
        raise InputError(tr("{name} lies where the map's CRS cannot show it. Check its CRS.", name=name))
    area = bounding(x, y)
    if period and sides(area)[0] > 0.98 * period:
        area = own if unmoved else replace(area, west=-period / 2, east=period / 2)
    if period and is_geographic(working.target_crs):
        poles = np.array([-period / 4, period / 4])
        south, north = np.where(
            mask.contains(np.zeros(2), poles, working.target_crs), poles, [area.south, area.north]
        )
        area = replace(area, south=float(south), north=float(north))
    return area


def gap_between(first: Extent, second: Extent, period: float | None) -> float:
    """How far apart two rectangles are; 0 if they touch."""
    apart = float(wrap(np.array(first.west + first.east - second.west - second.east) / 2, 0.0, period))
    along = abs(apart) - (sides(first)[0] + sides(second)[0]) / 2
    return math.hypot(max(along, 0), max(first.south - second.north, second.south - first.north, 0))


def meant_crs(
    extent: Extent, working: WorkingCrs, x: np.ndarray, y: np.ndarray, crs: str | None
) -> str | None:
    """Another CRS in which these numbers fit the stations, if in the map's they don't."""
    crs = crs or working.source_crs
    if not is_on_earth(crs):
        return None
    stations = bounding(*working.to_target(x, y, crs))
    misses = gap_between(extent, stations, x_period(working.target_crs)) > 0
    # A plane centred on the stations has its origin among them, so degrees make a speck there.
    speck = max(sides(extent)) < max(sides(stations)) / 100 and not is_geographic(working.target_crs)
    for other in (crs, LONLAT):
        in_degrees = is_geographic(other) and max(-extent.south, extent.north) <= 95
        if (misses or speck) if in_degrees else (misses and not is_geographic(other)):
            period = x_period(other)
            area = replace(extent, east=extent.east + (period or 0)) if extent.west > extent.east else extent
            if gap_between(area, bounding(*transform(x, y, crs, other)), period) == 0:
                return None if same_crs(other, working.target_crs) else other
    return None


def check_near_stations(
    name: str, area: Extent, working: WorkingCrs, x: np.ndarray, y: np.ndarray, crs: str | None
) -> None:
    """Refuse an area that is far from the stations, and warn of one that lies beside them or dwarfs them."""
    period = x_period(working.target_crs)
    stations = bounding(*working.to_target(x, y, crs))
    if name == "EXTENT":
        _check_crs_and_order(area, stations, working, meant_crs(area, working, x, y, crs))
    gap = gap_between(area, stations, period)
    if gap == 0:
        if max(sides(area)) > _DWARFING * max(sides(stations)) > 0:
            warn(
                "area_too_wide",
                tr(
                    "{name} is {times:,.0f} times as wide as the stations are spread, so nearly all of it is "
                    "extrapolated. Narrow it if that was not meant.",
                    name=name,
                    times=max(sides(area)) / max(sides(stations)),
                ),
            )
        return
    if gap <= max(math.hypot(*sides(stations)), math.hypot(*sides(area))):
        warn(
            "area_outside_stations",
            tr("{name} lies outside the stations, so the whole map is extrapolated.", name=name),
        )
        return
    message = tr(
        "{name} is far from every station. On the map, in {unit}, it spans {area} and the stations span "
        "{stations} (west, east, south, north). Check the CRS of both.",
        name=name,
        unit=unit_name(working.target_crs),
        area=corners(area),
        stations=corners(stations),
    )
    swapped_x, swapped_y = transform(y, x, crs or working.source_crs, working.target_crs)
    if np.isfinite(swapped_x).any() and gap_between(area, bounding(swapped_x, swapped_y), period) == 0:
        message += " " + tr("They would meet with x and y swapped: check X_FIELD and Y_FIELD.")
    elif working.source_crs is None:
        message += " " + tr("The stations have no CRS, so nothing was reprojected: set SOURCE_CRS.")
    raise InputError(message)


def _check_crs_and_order(area: Extent, stations: Extent, working: WorkingCrs, meant: str | None) -> None:
    if meant is not None:
        raise InputError(
            tr(
                "EXTENT doesn't fit the stations in the map's CRS, in {unit}, but does in {crs}. Name its "
                "CRS, as in “{area} [{crs}]”, or set TARGET_CRS to that one.",
                unit=unit_name(working.target_crs),
                area=corners(area),
                crs=crs_name(meant),
            )
        )
    # QGIS lists both x first, and GDAL and geopandas list corner by corner.
    other = replace(area, east=area.south, south=area.east)
    fits = min(sides(other)) > 0 and gap_between(other, stations, None) == 0
    if fits and max(sides(area)) > 3 * max(*sides(other), *sides(stations)):
        raise InputError(
            tr(
                "The numbers of EXTENT seem to be in the wrong order. Give the text “west,east,south,north”, "
                "here “{area}”, or in Python the tuple (west, south, east, north).",
                area=corners(other),
            )
        )
