"""The grid of the map, from what the user gave and else from the stations."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..base.errors import InputError, present
from ..base.grid import Grid
from ..base.language import tr
from ..base.monitor import warn
from ..base.sources import Extent, Raster
from ..catalog.specs import GridSpec
from ..crs.projection import crs_name, is_geographic, metres_per_unit, same_crs, x_period
from ..crs.working import WorkingCrs
from ..io.raster_reading import crs_of, open_raster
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
from .limits import MapFiles, check_cell_unit, check_size, default_cell
from .mask import load_mask

# In cells. An extent that is whole cells but for rounding gains no more.
_ROUNDING = 1e-6


def matched_crs(spec: GridSpec) -> str | None:
    """The CRS asked for the map: that of MATCH_RASTER if there is one, else TARGET_CRS."""
    raster, asked = spec.match_raster, spec.target_crs
    if raster is None:
        return asked
    with open_raster(raster) as dataset:
        crs = crs_of(raster, dataset)
    if not same_crs(crs, asked):
        warn(
            "parameter_ignored",
            tr("{name} is ignored, because MATCH_RASTER sets the grid.", name="TARGET_CRS"),
        )
    return crs or asked


def plan_grid(
    working: WorkingCrs,
    x: np.ndarray,
    y: np.ndarray,
    crs: str | None,
    spec: GridSpec,
    files: MapFiles = MapFiles(),
) -> Grid:
    """The grid, in the target CRS, of a map from stations at `x`, `y` in `crs`."""
    area, cell = asked_area(working, x, y, crs, spec)
    from_stations = area is None
    area = area or _stations_area(working, x, y, crs, cell)
    if cell is None:
        cell = default_cell(area)
    check_size(area, cell, working, spec, files)
    if spec.cell_size is not None and spec.match_raster is None:
        check_cell_unit(cell, area, working)
    if from_stations:
        area = _whole_cells_around(area, cell, working.target_crs)
    width, height = (max(1, math.ceil(side / cell - _ROUNDING)) for side in sides(area))
    return Grid(area.west, area.north, cell, width, height)


def asked_area(
    working: WorkingCrs, x: np.ndarray, y: np.ndarray, crs: str | None, spec: GridSpec
) -> tuple[Extent | None, float | None]:
    """The area and the cell size, as far as the user gave them."""
    name = "EXTENT"
    area = None
    cell = spec.cell_size
    if spec.match_raster is not None:
        for ignored, value in (("CELL_SIZE", spec.cell_size), ("EXTENT", spec.extent)):
            if value is not None:
                warn(
                    "parameter_ignored",
                    tr("{name} is ignored, because MATCH_RASTER sets the grid.", name=ignored),
                )
        name = "MATCH_RASTER"
        area, cell = _matched_area(spec.match_raster, working, spec)
    elif spec.extent is not None:
        area = extent_on_map(_extent_with_crs(working, x, y, crs, spec), working)
    elif spec.input_raster is not None and spec.mask is None:
        return extent_on_map(_outer_edges(spec.input_raster, working), working), cell
    if area is not None:
        check_near_stations(name, area, working, x, y, crs)
    if spec.mask is None:
        return area, cell
    masked = mask_on_map(load_mask(spec.mask, working, x, y, crs), working)
    check_near_stations("MASK", masked, working, x, y, crs)
    if area is not None and gap_between(area, masked, x_period(working.target_crs)) > 0:
        raise InputError(tr("MASK lies outside {name}, so the map would be empty.", name=name))
    return area or masked, cell


def _extent_with_crs(
    working: WorkingCrs, x: np.ndarray, y: np.ndarray, crs: str | None, spec: GridSpec
) -> Extent:
    """EXTENT, which may well be in the stations' degrees where the user didn't choose the map's CRS."""
    extent = present(spec.extent)
    if extent.crs or spec.target_crs or not is_geographic(working.source_crs):
        return extent
    if meant := meant_crs(extent, working, x, y, crs):
        warn(
            "extent_crs_assumed",
            tr(
                "EXTENT names no CRS, and is taken to be in the stations' degrees. The map is in {crs}: for "
                "one in degrees, set TARGET_CRS.",
                crs=crs_name(working.target_crs or ""),
            ),
        )
    return replace(extent, crs=meant)


def _outer_edges(raster: Raster, working: WorkingCrs) -> Extent:
    with open_raster(raster) as dataset:
        return Extent(*dataset.bounds, working.source_crs)


def _matched_area(raster: Raster, working: WorkingCrs, spec: GridSpec) -> tuple[Extent, float]:
    with open_raster(raster) as dataset:
        place, width, height, crs = dataset.placement, dataset.width, dataset.height, crs_of(raster, dataset)
    if crs is None and not spec.target_crs and not same_crs(working.source_crs, working.target_crs):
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


def _stations_area(
    working: WorkingCrs, x: np.ndarray, y: np.ndarray, crs: str | None, cell: float | None
) -> Extent:
    """The stations' bounds, widened if they are a line or a point."""
    area = bounding(*working.to_target(x, y, crs))
    period = x_period(working.target_crs)
    if period and is_geographic(working.target_crs) and sides(area)[0] > period / 2:
        # Stations at a high latitude on all sides of a pole enclose it.
        if area.south > period / 8:
            area = replace(area, north=period / 4)
        elif area.north < -period / 8:
            area = replace(area, south=-period / 4)
    longest = max(sides(area))
    least = longest / 50 if longest else 10 * (cell or 100 / metres_per_unit(working.target_crs))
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
