"""The grid of the map, from what the user gave and else from the stations."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.grid import Grid
from ..base.language import tr
from ..base.monitor import warn
from ..base.sources import Extent, Raster
from ..catalog.spec import Options
from ..points.frame import Frame
from ..points.projection import crs_name, is_geographic, metres_per_unit, same_crs, x_period
from .areas import (
    bounding,
    check_near_stations,
    corners,
    extent_on_map,
    gap_between,
    mask_on_map,
    meant_crs,
    sides,
)
from .limits import check_cell_unit, check_size, default_cell
from .mask import load_mask
from .opening import crs_of, open_raster

# In cells. An extent that is whole cells but for rounding gains no more.
_ROUNDING = 1e-6


def matched_crs(options: Options) -> str | None:
    """The CRS asked for the map: that of MATCH_RASTER if there is one, else TARGET_CRS."""
    raster, asked = options.get("MATCH_RASTER"), options.get("TARGET_CRS")
    if raster is None:
        return asked
    with open_raster(raster) as dataset:
        crs = crs_of(raster, dataset)
    if not same_crs(crs, asked):
        warn(tr("{name} is ignored, because MATCH_RASTER sets the grid.", name="TARGET_CRS"))
    return crs or asked


def plan_grid(
    frame: Frame, x: np.ndarray, y: np.ndarray, crs: str | None, options: Options, bands: int = 1
) -> Grid:
    """The grid, in the target CRS, of a map with this many bands from stations at `x`, `y` in `crs`."""
    area, cell = _asked_area(frame, x, y, crs, options)
    from_stations = area is None
    area = area or _stations_area(frame, x, y, crs, cell)
    if cell is None:
        cell = default_cell(area)
    check_size(area, cell, bands, frame, options)
    if options.get("CELL_SIZE") is not None and options.get("MATCH_RASTER") is None:
        check_cell_unit(cell, area, frame)
    if from_stations:
        area = _whole_cells_around(area, cell, frame.target_crs)
    width, height = (max(1, math.ceil(side / cell - _ROUNDING)) for side in sides(area))
    return Grid(area.west, area.north, cell, width, height)


def _asked_area(
    frame: Frame, x: np.ndarray, y: np.ndarray, crs: str | None, options: Options
) -> tuple[Extent | None, float | None]:
    """The area and the cell size, as far as the user gave them."""
    name, area, cell = "EXTENT", None, options.get("CELL_SIZE")
    if options.get("MATCH_RASTER") is not None:
        for ignored in filter(options.get, ("CELL_SIZE", "EXTENT")):
            warn(tr("{name} is ignored, because MATCH_RASTER sets the grid.", name=ignored))
        name, (area, cell) = "MATCH_RASTER", _matched_area(options["MATCH_RASTER"], frame, options)
    elif options.get("EXTENT") is not None:
        area = extent_on_map(_extent_with_crs(frame, x, y, crs, options), frame)
    elif options.get("INPUT_RASTER") is not None and options.get("MASK") is None:
        return extent_on_map(_outer_edges(options["INPUT_RASTER"], frame), frame), cell
    if area is not None:
        check_near_stations(name, area, frame, x, y, crs)
    if options.get("MASK") is None:
        return area, cell
    masked = mask_on_map(load_mask(options["MASK"], frame, x, y, crs), frame)
    check_near_stations("MASK", masked, frame, x, y, crs)
    if area is not None and gap_between(area, masked, x_period(frame.target_crs)) > 0:
        raise InputError(tr("MASK lies outside {name}, so the map would be empty.", name=name))
    return area or masked, cell


def _extent_with_crs(frame: Frame, x: np.ndarray, y: np.ndarray, crs: str | None, options: Options) -> Extent:
    """EXTENT, which may well be in the stations' degrees where the user didn't choose the map's CRS."""
    extent = options["EXTENT"]
    if extent.crs or options.get("TARGET_CRS") or not is_geographic(frame.source_crs):
        return extent
    if meant := meant_crs(extent, frame, x, y, crs):
        warn(
            tr(
                "EXTENT names no CRS, and is taken to be in the stations' degrees. The map is in {crs}: for "
                "one in degrees, set TARGET_CRS.",
                crs=crs_name(frame.target_crs or ""),
            )
        )
    return replace(extent, crs=meant)


def _outer_edges(raster: Raster, frame: Frame) -> Extent:
    with open_raster(raster) as dataset:
        left, bottom, right, top = dataset.bounds
    return Extent(min(left, right), min(bottom, top), max(left, right), max(bottom, top), frame.source_crs)


def _matched_area(raster: Raster, frame: Frame, options: Options) -> tuple[Extent, float]:
    with open_raster(raster) as dataset:
        place, width, height, crs = dataset.transform, dataset.width, dataset.height, crs_of(raster, dataset)
    if crs is None and not options.get("TARGET_CRS") and not same_crs(frame.source_crs, frame.target_crs):
        raise InputError(tr("MATCH_RASTER has no CRS. Set TARGET_CRS to the one that it is in."))
    cell, tall = abs(place.a), abs(place.e)
    if max(abs(place.b) * height, abs(place.d) * width) > cell / 100:
        raise InputError(
            tr("MATCH_RASTER is rotated, and maps are north-up. Warp it first, or give EXTENT and CELL_SIZE.")
        )
    west, north = min(place.c, place.c + place.a * width), max(place.f, place.f + place.e * height)
    # Cells count as square if the last row is off by less than a fiftieth of one.
    if abs(cell - tall) * height > cell / 50:
        raise InputError(
            tr(
                "The cells of MATCH_RASTER are {wide:.8g} by {tall:.8g}, and a map's are square. Resample it "
                "first, or cover the same area with EXTENT={extent} and CELL_SIZE={size:.8g}.",
                wide=cell,
                tall=tall,
                extent=corners(Extent(west, north - tall * height, west + cell * width, north)),
                size=min(cell, tall),
            )
        )
    return Extent(west, north - cell * height, west + cell * width, north), cell


def _stations_area(frame: Frame, x: np.ndarray, y: np.ndarray, crs: str | None, cell: float | None) -> Extent:
    """The stations' bounds, widened if they are a line or a point."""
    area = bounding(*frame.to_target(x, y, crs))
    period = x_period(frame.target_crs)
    if period and is_geographic(frame.target_crs) and sides(area)[0] > period / 2:
        # Stations at a high latitude on all sides of a pole enclose it.
        if area.south > period / 8:
            area = replace(area, north=period / 4)
        elif area.north < -period / 8:
            area = replace(area, south=-period / 4)
    longest = max(sides(area))
    least = longest / 50 if longest else 10 * (cell or 100 / metres_per_unit(frame.target_crs))
    wider, taller = (max(least - side, 0) / 2 for side in sides(area))
    return Extent(area.west - wider, area.south - taller, area.east + wider, area.north + taller)


def _whole_cells_around(area: Extent, cell: float, crs: str | None) -> Extent:
    """The area grown to multiples of the cell, so that maps of different stations line up.

    Outermost stations that would lie on cell edges, as a lattice's do, get cell centres instead.
    """

    def grown(low: float, high: float) -> tuple[float, float]:
        shift = 0.5 if any(abs(end / cell - round(end / cell)) < _ROUNDING for end in (low, high)) else 0.0
        first, last = math.floor(low / cell + shift - _ROUNDING), math.floor(high / cell + shift + _ROUNDING)
        return (first - shift) * cell, (last + 1 - shift) * cell

    (west, east), (south, north) = grown(area.west, area.east), grown(area.south, area.north)
    period = x_period(crs)
    if period and is_geographic(crs):
        # No row's centres lie beyond a pole.
        north -= cell * math.ceil(max(north - cell / 2 - period / 4, 0) / cell - _ROUNDING)
        south += cell * math.ceil(max(-period / 4 - south - cell / 2, 0) / cell - _ROUNDING)
    return Extent(west, south, east, north)
