"""Questions about a CRS, and coordinates moved between two. A CRS comes and goes as text."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from weakref import WeakKeyDictionary

import numpy as np
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import CRSError, ProjError
from pyproj.network import is_network_enabled

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import Monitor, current
from ..numerics.parallel import chunks, parallel_map
from .datums import apply, transform_offline

Pair = tuple[np.ndarray, np.ndarray]

LONLAT = "EPSG:4326"
EARTH = Geod(ellps="WGS84")
EARTH_RADIUS = 6_371_008.8

_POINTS_AT_ONCE = 300_000
_UNDEFINED = re.compile(r'(?i)\w+\["Undefined (?:geographic |Cartesian )?SRS"')

# pyproj's objects keep their native parts apart for each thread, so they can be shared.
_remembered = lru_cache(maxsize=128)
# For each run, the pairs of CRSs whose grid could not be fetched.
_failed_downloads: WeakKeyDictionary[Monitor, set[tuple[str, str]]] = WeakKeyDictionary()


@_remembered
def parse_crs(crs: str) -> CRS:
    """The horizontal part of a CRS."""
    try:
        parsed = CRS.from_user_input(crs)
    except CRSError:
        raise InputError(
            tr("“{crs}” is not a known CRS. Give a code such as EPSG:4326, or WKT.", crs=crs[:80])
        ) from None
    if parsed.is_compound:
        parsed = parsed.sub_crs_list[0]
        # WKT gives the code of the whole, and not of its parts.
        code = parsed.to_authority(min_confidence=100)
        parsed = CRS.from_authority(*code) if code else parsed
    if parsed.is_geocentric or len(parsed.axis_info) < 2:
        raise InputError(
            tr("“{crs}” is not a CRS for maps. Give a geographic or a projected one.", crs=parsed.name)
        )
    return parsed


@_remembered
def short_crs(crs: str) -> str:
    """The authority code that the CRS carries, if that really stands for it; else its WKT."""
    parsed = parse_crs(crs)
    identity = parsed.to_json_dict().get("id")
    if identity:
        code = "{authority}:{code}".format(**identity)
        try:
            if same_crs(code, crs):
                return code
        except InputError:
            pass  # A code of the user's own, or of a newer database.
    return parsed.to_wkt()


def defined_crs(crs: str | None) -> str | None:
    """None for the placeholders that a GeoPackage gives a layer without a CRS."""
    return None if crs and _UNDEFINED.match(crs) else crs


def crs_name(crs: str) -> str:
    """What to call the CRS in a message."""
    short = short_crs(crs)
    return parse_crs(crs).name if "[" in short else short


@_remembered
def same_crs(first: str | None, second: str | None) -> bool:
    """Whether coordinates mean the same in both. None stands for whatever the other is."""
    if first is None or second is None or first == second:
        return True
    return parse_crs(first).equals(parse_crs(second), ignore_axis_order=True)


def is_geographic(crs: str | None) -> bool:
    return crs is not None and parse_crs(crs).is_geographic


@_remembered
def is_on_earth(crs: str | None) -> bool:
    """False for no CRS, a site's own grid or another planet."""
    if crs is None:
        return False
    ellipsoid = parse_crs(crs).ellipsoid
    return ellipsoid is not None and abs(ellipsoid.semi_major_metre / EARTH_RADIUS - 1) < 0.01


def unit_name(crs: str | None) -> str:
    """The unit of the coordinates, in the plural."""
    if crs is None:
        return tr("the layer's own units")
    name = parse_crs(crs).axis_info[0].unit_name
    usual = {"degree": tr("degrees"), "met": tr("metres"), "foot": tr("feet")}
    return next((plural for part, plural in usual.items() if part in name.lower()), name)


def metres_per_unit(crs: str | None) -> float:
    """The nominal length of a unit; of an angle, along a meridian."""
    if crs is None:
        return 1.0
    factor = parse_crs(crs).axis_info[0].unit_conversion_factor
    return factor * EARTH_RADIUS if is_geographic(crs) else factor


@_remembered
def x_period(crs: str | None) -> float | None:
    """How far x runs round the globe, where it repeats: longitudes and cylindrical projections."""
    if is_geographic(crs):
        return round(2 * math.pi * EARTH_RADIUS / metres_per_unit(crs), 6)
    if not is_on_earth(crs):
        return None
    x, _ = transform(np.tile([-170.0, -50.0, 70.0], 2), np.repeat([0.0, 50.0], 3), LONLAT, crs)
    steps = np.diff(np.sort(x[:3]))
    cylindrical = np.allclose(x[:3], x[3:], rtol=0, atol=1e-3) and math.isclose(*steps, rel_tol=1e-9)
    return 3 * float(steps[0]) if cylindrical else None


def wrap(x: np.ndarray, centre: float, period: float | None) -> np.ndarray:
    """`x` moved by whole turns to within half a turn of `centre`. What is there already stays exact."""
    return x if period is None else x - period * np.round((x - centre) / period)


def compact_centre(x: np.ndarray, period: float | None) -> float:
    """The middle of the shortest stretch that holds all of `x`, which may cross the antimeridian.

    Coordinates that go nearly all the way round keep their own range.
    """
    x = x[np.isfinite(x)]
    if len(x) == 0:
        return 0.0
    middle = float(x.min() + x.max()) / 2
    span = float(np.ptp(x))
    if period is None or span <= period / 2:
        return middle
    around = np.sort(x % period)
    gaps = np.diff(around, append=around[0] + period)
    widest = int(gaps.argmax())
    if period - gaps[widest] > span - period / 8:
        return middle
    return float((around[widest] + gaps[widest] / 2 + period / 2) % period)


@_remembered
def _transformer(source: str, target: str) -> Transformer:
    try:
        return Transformer.from_crs(parse_crs(source), parse_crs(target), always_xy=True)
    except ProjError:
        raise InputError(
            tr(
                "Coordinates in {source} cannot be converted to {target}. Give all inputs and TARGET_CRS in "
                "CRSs that are tied to the Earth, or all in the same one.",
                source=crs_name(source),
                target=crs_name(target),
            )
        ) from None


def transform(x: np.ndarray, y: np.ndarray, source: str | None, target: str | None) -> Pair:
    """The coordinates in `target`, NaN where there are none. Without both CRSs they stay as they are."""
    x, y = np.asarray(x, np.float64), np.asarray(y, np.float64)
    if source is None or target is None or same_crs(source, target):
        return x, y
    if x.size > _POINTS_AT_ONCE:
        flat_x, flat_y = x.ravel(), y.ravel()
        pieces = parallel_map(
            lambda rows: transform(flat_x[rows], flat_y[rows], source, target),
            chunks(x.size, _POINTS_AT_ONCE),
        )
        new_x, new_y = (np.concatenate(part).reshape(x.shape) for part in zip(*pieces))
        return new_x, new_y
    new_x, new_y = _transform_at_once(x, y, source, target)
    lost = ~(np.isfinite(new_x) & np.isfinite(new_y))
    new_x[lost] = new_y[lost] = np.nan
    return new_x, new_y


def _transform_at_once(x: np.ndarray, y: np.ndarray, source: str, target: str) -> Pair:
    """With its network on, PROJ gives infinity where a datum grid can't be fetched. Then we do without."""
    failed = _failed_downloads.setdefault(current(), set())
    if (source, target) in failed:
        return transform_offline(x, y, parse_crs(source), parse_crs(target))
    new_x, new_y = apply(_transformer(source, target), x, y)
    if is_network_enabled() and (lost := np.isfinite(x) & np.isfinite(y) & ~np.isfinite(new_x)).any():
        offline = transform_offline(x, y, parse_crs(source), parse_crs(target))
        if np.isfinite(offline[0][lost]).any():
            # For the rest of the run, so that all its points are shifted alike.
            failed.update({(source, target), (target, source)})
            return offline
    return new_x, new_y


def lacks_downloads() -> bool:
    """Whether this run has only the datum grids that are on the computer."""
    return not is_network_enabled() or bool(_failed_downloads.get(current()))


def is_a_place(x: np.ndarray, y: np.ndarray, crs: str | None) -> np.ndarray:
    """False beyond the poles and off the edge of a world map, where PROJ may still give an answer."""
    period = x_period(crs)
    if period is not None and is_geographic(crs):
        return np.isfinite(x) & (np.abs(y) <= period / 4)
    if not is_on_earth(crs):
        return np.isfinite(x) & np.isfinite(y)
    back_x, back_y = transform(*transform(x, y, crs, LONLAT), LONLAT, crs)
    # A kilometre allows for datum shifts that differ on the way back.
    return np.hypot(wrap(back_x - x, 0.0, period), back_y - y) * metres_per_unit(crs) < 1000


def geocentric(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """(n, 3) metres from the Earth's centre of points on the ellipsoid."""
    lon, lat = np.radians(wrap(lon, 0.0, 360.0)), np.radians(np.where(np.abs(lat) <= 90, lat, np.nan))
    normal = EARTH.a / np.sqrt(1 - EARTH.es * np.sin(lat) ** 2)
    from_axis = normal * np.cos(lat)
    return np.stack(
        [from_axis * np.cos(lon), from_axis * np.sin(lon), normal * (1 - EARTH.es) * np.sin(lat)], axis=-1
    )


def geodetic(points: np.ndarray) -> Pair:
    """Longitudes and latitudes of geocentric points on the ellipsoid."""
    x, y, z = points.T
    return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, (1 - EARTH.es) * np.hypot(x, y)))


def prj_text(crs: str) -> str:
    """WKT 1, which every program reads, if it can express the CRS."""
    try:
        return parse_crs(crs).to_wkt("WKT1_GDAL") or parse_crs(crs).to_wkt()
    except CRSError:
        return parse_crs(crs).to_wkt()
