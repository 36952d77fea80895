"""The grid of the map, from what the user gave and else from the stations."""

from __future__ import annotations

import math
import shutil
from pathlib import Path

import numpy as np

from ..base.errors import InputError
from ..base.grid import Grid
from ..base.language import tr
from ..base.memory import format_bytes
from ..base.monitor import warn
from ..base.sources import Extent, Raster
from ..catalog.spec import Options
from ..points.frame import Frame
from ..points.projection import crs_name, is_geographic, metres_per_unit, same_crs, unit_name, x_period
from .areas import bounding, check_near_stations, corners, extent_on_map, gap_between, mask_on_map, sides
from .mask import load_mask
from .opening import crs_of, open_raster

MAX_CELLS = 10_000_000_000
_MAX_SIDE = 2**31 - 1
_DEFAULT_CELLS_A_SIDE = 1000
# Smooth maps compress to about half of their four bytes a cell.
_BYTES_ON_DISK = 2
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
    cell, matched = options.get("CELL_SIZE"), options.get("MATCH_RASTER")
    areas: dict[str, Extent] = {}
    if matched is not None:
        for name in ("CELL_SIZE", "EXTENT"):
            if options.get(name) is not None:
                warn(tr("{name} is ignored, because MATCH_RASTER sets the grid.", name=name))
        areas["MATCH_RASTER"], cell = _matched_area(matched, frame, options)
    elif options.get("EXTENT") is not None:
        areas["EXTENT"] = extent_on_map(options["EXTENT"], frame)
    if options.get("MASK") is not None:
        areas["MASK"] = mask_on_map(load_mask(options["MASK"], frame, x, y, crs), frame)
    for name, area in areas.items():
        check_near_stations(name, area, frame, x, y, crs)
    if len(areas) == 2 and gap_between(*areas.values(), x_period(frame.target_crs)) > 0:  # type: ignore[call-arg]
        raise InputError(tr("MASK lies outside {name}, so the map would be empty.", name=next(iter(areas))))

    area = next(iter(areas.values()), None) or _stations_area(frame, x, y, crs, cell)
    if cell is None:
        cell = _round_up(max(sides(area)) / _DEFAULT_CELLS_A_SIDE)
    elif matched is None:
        _check_cell_fits(cell, area, frame.target_crs)
    _check_size(area, cell, bands, frame.target_crs, options)
    if not areas:
        area = _whole_cells_around(area, cell, frame.target_crs)
    width, height = (max(1, math.ceil(side / cell - _ROUNDING)) for side in sides(area))
    return Grid(area.west, area.north, cell, width, height)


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
        north -= cell * (north - cell / 2 > period / 4 + _ROUNDING * cell)
        south += cell * (south + cell / 2 < -period / 4 - _ROUNDING * cell)
    return Extent(west, south, east, north)


def _round_up(size: float) -> float:
    """The next of 1, 2, 2.5 and 5 times a power of ten."""
    exponent = math.floor(math.log10(size))
    return next(
        step for digits in (1, 2, 2.5, 5, 10) if (step := float(f"{digits}e{exponent}")) >= size * (1 - 1e-9)
    )


def _check_cell_fits(cell: float, area: Extent, crs: str | None) -> None:
    """Catch a cell size in metres on a grid in degrees, and its like."""
    span = max(sides(area))
    degrees = is_geographic(crs)
    if cell <= span * (1 + _ROUNDING) and not (degrees and cell >= 10 and cell > span / 10):
        return
    message = tr(
        "CELL_SIZE is {cell:g}, but it is in the units of the map's CRS, which are {unit}, and the whole map "
        "is only {span:.4g} across. A size such as {size:g} would suit it.",
        cell=cell,
        unit=unit_name(crs),
        span=span,
        size=_round_up(span / _DEFAULT_CELLS_A_SIDE),
    )
    if degrees:
        message += " " + tr(
            "For cells in metres, choose a projected TARGET_CRS instead of {crs}.", crs=crs_name(crs or "")
        )
    if cell > 10 * span or (degrees and (cell > 90 or cell > max(span, 1))):
        raise InputError(message)
    warn(message)


def _check_size(area: Extent, cell: float, bands: int, crs: str | None, options: Options) -> None:
    """Refuse a grid past the limit, or one that the disk could not hold."""
    width, height = (max(side / cell, 1.0) for side in sides(area))
    cells = width * height
    outputs = [Path(options[name]) for name in ("OUTPUT", "OUTPUT_ERROR") if options.get(name)]
    layers = bands * max(len(outputs), 1)
    free = min(map(_free_bytes, outputs), default=math.inf)
    # Cells that are blanked take next to no room.
    sparse = options.get("MASK") is not None or options.get("MAX_DISTANCE") is not None
    room = free / (layers * _BYTES_ON_DISK) * (4 if sparse else 1)
    if cells > MAX_CELLS or max(width, height) > _MAX_SIDE:
        reason = tr("The limit is {limit:,} cells.", limit=MAX_CELLS)
    elif cells > room:
        reason = tr("The disk has only {free} free.", free=format_bytes(free))
    else:
        return
    comfortable = max(min(MAX_CELLS / 100, room / 4), 1)
    raise InputError(
        tr(
            "With cells of {cell:g} ({unit}, the unit of the map's CRS) the map would have {width:,.0f} × "
            "{height:,.0f} = {cells:.3g} cells, or {size} before compression. {reason} A CELL_SIZE of "
            "{better:g} would do, or a smaller EXTENT.",
            cell=cell,
            unit=unit_name(crs),
            width=width,
            height=height,
            cells=cells,
            size=format_bytes(4 * cells * layers),
            reason=reason,
            better=_round_up(max(sides(area)) / math.sqrt(comfortable)),
        )
    )


def _free_bytes(path: Path) -> float:
    """The room on the disk that `path` will be on; infinite if the system doesn't tell."""
    for folder in path.absolute().parents:
        try:
            usage = shutil.disk_usage(folder)
        except OSError:
            continue
        return usage.free if usage.total else math.inf
    return math.inf
