"""Signs that coordinates are not in the CRS that they claim."""

from __future__ import annotations

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import warn
from .projection import (
    LONLAT,
    crs_name,
    is_a_place,
    is_geographic,
    is_on_earth,
    parse_crs,
    short_crs,
    transform,
    unit_name,
    wrap,
    x_period,
)

# A CRS is often used somewhat outside its official area.
_AREA_MARGIN_DEGREES = 8.0


def check_coordinates(x: np.ndarray, y: np.ndarray, crs: str | None) -> None:
    """Refuse stations that cannot be in `crs`, and warn of those that probably are not."""
    if crs is None:
        if _within_degrees(x, y) and not _like_a_local_plane(x, y):
            warn(
                tr(
                    "The stations have no CRS, and their coordinates look like degrees. They are taken as a "
                    "plane, which distorts distances. If they are degrees, set SOURCE_CRS to EPSG:4326."
                )
            )
        return
    if is_geographic(crs):
        _check_degrees(x, y, crs)
    elif not is_on_earth(crs):
        return
    elif _within_degrees(x, y):
        warn(
            tr(
                "The stations' CRS is {crs}, in {unit}, but their coordinates look like degrees. If they "
                "are, set SOURCE_CRS to EPSG:4326.",
                crs=crs_name(crs),
                unit=unit_name(crs),
            )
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


def _check_area_of_use(x: np.ndarray, y: np.ndarray, crs: str, judged: str) -> None:
    area = parse_crs(short_crs(judged)).area_of_use
    if area is None:
        return
    half_width = ((area.east - area.west) % 360 or 360) / 2

    def mostly_within(lon: np.ndarray, lat: np.ndarray, margin: float) -> bool:
        along = np.abs(wrap(lon - area.west - half_width, 0.0, 360.0)) <= half_width + margin
        return bool(np.mean(along & (lat >= area.south - margin) & (lat <= area.north + margin)) >= 0.25)

    lon, lat = transform(x, y, crs, LONLAT)
    if mostly_within(lon, lat, 1.0):
        return
    facts = {"crs": crs_name(judged), "lon": lon[len(lon) // 2], "lat": lat[len(lat) // 2]}
    if mostly_within(*transform(y, x, crs, LONLAT), 0.0):
        warn(
            tr(
                "The stations lie near longitude {lon:.1f}, latitude {lat:.1f}, outside the area of {crs}. "
                "With x and y swapped they would be inside it: check X_FIELD and Y_FIELD.",
                **facts,
            )
        )
    elif not mostly_within(lon, lat, _AREA_MARGIN_DEGREES):
        warn(
            tr(
                "The stations lie near longitude {lon:.1f}, latitude {lat:.1f}, far outside the area that "
                "{crs} is meant for. Check SOURCE_CRS and TARGET_CRS.",
                **facts,
            )
        )
