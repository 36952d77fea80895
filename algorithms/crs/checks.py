"""Signs that coordinates are not in the CRS that they claim."""

from __future__ import annotations

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from .datums import UNKNOWN_SHIFT_METRES, missing_grid
from .projection import (
    LONLAT,
    crs_name,
    is_a_place,
    is_geographic,
    is_on_earth,
    lacks_downloads,
    metres_per_unit,
    parse_crs,
    short_crs,
    transform,
    unit_name,
    wrap,
    x_period,
)

# A CRS is often used somewhat outside its official area.
_AREA_MARGIN_DEGREES = 8.0
# A shift as a share of the network's width: a tenth of a usual cell, and several cells.
_UNSEEN, _NOTABLE = 1e-4, 5e-3


def check_coordinates(x: np.ndarray, y: np.ndarray, crs: str | None) -> None:
    """Refuse stations that cannot be in `crs`, and warn of those that probably are not."""
    if crs is None:
        if _within_degrees(x, y) and not _like_a_local_plane(x, y):
            warn(
                "degrees_without_crs",
                tr(
                    "The stations have no CRS, and their coordinates look like degrees. They are taken as a "
                    "plane, which distorts distances. If they are degrees, set SOURCE_CRS to EPSG:4326."
                ),
            )
        return
    if is_geographic(crs):
        _check_degrees(x, y, crs)
    elif not is_on_earth(crs):
        return
    elif _within_degrees(x, y):
        warn(
            "degrees_in_projected_crs",
            tr(
                "The stations' CRS is {crs}, in {unit}, but their coordinates look like degrees. If they "
                "are, set SOURCE_CRS to EPSG:4326.",
                crs=crs_name(crs),
                unit=unit_name(crs),
            ),
        )
        return
    elif not (placed := is_a_place(x, y, crs)).all():
        raise InputError(
            tr(
                "The coordinates {place} are nowhere on Earth in {crs}. Correct them, check that X_FIELD and "
                "Y_FIELD are not swapped, or set SOURCE_CRS to the CRS that they are really in.",
                place=_first(x, y, ~placed),
                crs=crs_name(crs),
            )
        )
    if is_on_earth(crs):
        _check_area_of_use(x, y, crs, crs)


def check_target(x: np.ndarray, y: np.ndarray, crs: str, target: str) -> None:
    """Refuse a target CRS that cannot show the stations, and warn of one that is meant for elsewhere."""
    lost = np.isnan(transform(x, y, crs, target)[0])
    if lost.any():
        raise InputError(
            tr(
                "TARGET_CRS ({target}) cannot show the station at {place}. Choose another or leave it empty, "
                "and check the stations' own CRS and that x and y are not swapped.",
                target=crs_name(target),
                place=_first(x, y, lost),
            )
        )
    if is_on_earth(crs):
        _check_area_of_use(x, y, crs, target)
    check_datum_shift(x, y, crs, target)


def check_datum_shift(x: np.ndarray, y: np.ndarray, crs: str | None, other: str | None) -> None:
    """Say how far off these stations may be in `other` for want of a datum grid, if that could matter."""
    if not (crs and other and is_on_earth(crs) and is_on_earth(other)):
        return
    source, target = parse_crs(crs), parse_crs(other)
    placed = np.flatnonzero(np.isfinite(x) & np.isfinite(y))
    if source.datum == target.datum or len(placed) < 2:
        return
    width = max(np.ptp(x[placed]), np.ptp(y[placed])) * metres_per_unit(crs)
    middle = placed[len(placed) // 2]
    transform(x[[middle]], y[[middle]], crs, other)  # Tries any download.
    if not lacks_downloads():
        return
    lack = (
        missing_grid(x[middle], y[middle], source, target) if _UNSEEN * width < UNKNOWN_SHIFT_METRES else None
    )
    if lack is None or not 0 < _UNSEEN * width < lack[1]:
        return
    text = tr(
        "The datum grid {grid} is not on this computer and was not fetched, so positions converted between "
        "{crs} and {other} may be about {metres:g} m off. Install the grid, or keep to one CRS.",
        grid=lack[0],
        crs=crs_name(crs),
        other=crs_name(other),
        metres=lack[1],
    )
    if lack[1] > _NOTABLE * width:
        warn("datum_grid_missing", text)
    else:
        note(text)


def _first(x: np.ndarray, y: np.ndarray, chosen: np.ndarray) -> str:
    return f"({x[chosen][0]:.10g}, {y[chosen][0]:.10g})"


def _within_degrees(x: np.ndarray, y: np.ndarray) -> bool:
    return bool(x.min() >= -180 and x.max() <= 360 and np.abs(y).max() <= 90)


def _like_a_local_plane(x: np.ndarray, y: np.ndarray) -> bool:
    """Whether the coordinates are whole numbers, or begin at or surround their origin, as a plot's do."""
    if np.ptp(x) > 270 and y.min() < -30 and y.max() > 30:  # So does the whole world.
        return False
    at_origin = all(abs(part).min() <= 0.25 * np.ptp(part) for part in (x, y))
    return at_origin or not ((x % 1).any() or (y % 1).any())


def _check_degrees(x: np.ndarray, y: np.ndarray, crs: str) -> None:
    turn = x_period(crs) or 360.0
    impossible = (np.abs(y) > turn / 4) | (np.abs(x) > 1.5 * turn)
    if not impossible.any():
        return
    if np.abs(x).max() <= turn / 4 and np.abs(y).max() <= turn and impossible.mean() > 0.2:
        message = tr(
            "A latitude cannot be above 90°, as at {place}: longitude and latitude look swapped. Set X_FIELD "
            "to the longitude and Y_FIELD to the latitude, or swap the layer's coordinates.",
            place=_first(x, y, impossible),
        )
    else:
        message = tr(
            "The stations' CRS is {crs}, but it has coordinates such as {place}, and these are not degrees "
            "of longitude and latitude. Correct them, or set SOURCE_CRS to the CRS that they are really in, "
            "such as their UTM zone.",
            crs=crs_name(crs),
            place=_first(x, y, impossible),
        )
    raise InputError(message)


def fits_area(x: np.ndarray, y: np.ndarray, crs: str) -> bool:
    """Whether these coordinates lie where `crs` is meant to be used."""
    return is_on_earth(crs) and _mostly_within(*transform(x, y, crs, LONLAT), crs, 0.5)


def calls_north_x(crs: str) -> bool:
    """Whether the CRS follows the surveyors, whose X is the northing."""
    axes = parse_crs(short_crs(crs)).axis_info
    return any(axis.abbrev.upper() == "X" and axis.direction == "north" for axis in axes[:2]) and (
        axes[0].direction != axes[1].direction
    )


def _mostly_within(lon: np.ndarray, lat: np.ndarray, crs: str, margin: float) -> bool:
    """Whether a good part of the places is in the area of use of `crs`, if it has one."""
    area = parse_crs(short_crs(crs)).area_of_use
    if area is None:
        return True
    half_width = ((area.east - area.west) % 360 or 360) / 2
    in_longitude = np.abs(wrap(lon - area.west - half_width, 0.0, 360.0)) <= half_width + margin
    return bool(np.mean(in_longitude & (lat >= area.south - margin) & (lat <= area.north + margin)) >= 0.25)


def _check_area_of_use(x: np.ndarray, y: np.ndarray, crs: str, judged: str) -> None:
    if parse_crs(short_crs(judged)).area_of_use is None:
        return
    lon, lat = transform(x, y, crs, LONLAT)
    if _mostly_within(lon, lat, judged, 1.0):
        return
    facts = {"crs": crs_name(judged), "lon": lon[len(lon) // 2], "lat": lat[len(lat) // 2]}
    if _mostly_within(*transform(y, x, crs, LONLAT), judged, 0.0):
        warn(
            "axes_swapped",
            tr(
                "The stations lie near longitude {lon:.1f}, latitude {lat:.1f}, outside the area of {crs}. "
                "With x and y swapped they would be inside it: check X_FIELD and Y_FIELD.",
                **facts,
            ),
        )
    elif not _mostly_within(lon, lat, judged, _AREA_MARGIN_DEGREES):
        warn(
            "outside_crs_area",
            tr(
                "The stations lie near longitude {lon:.1f}, latitude {lat:.1f}, far outside the area that "
                "{crs} is meant for. Check SOURCE_CRS and TARGET_CRS.",
                **facts,
            ),
        )
