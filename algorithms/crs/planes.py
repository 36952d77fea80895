"""Which projections are true enough over a set of places, and one made to fit them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from pyproj import CRS

from .projection import (
    EARTH,
    LONLAT,
    compact_centre,
    geocentric,
    geodetic,
    metres_per_unit,
    transform,
    wrap,
    x_period,
)

SCALE_TOLERANCE = 0.05
_STEP_METRES = 100.0
_EVEN_SAMPLE = 1000
# A zone also serves for half a zone beyond each edge, where its scale is still within 0.6%.
_UTM_HALF_WIDTH = 6.0
_EQUAL_EARTH = {0.0: "EPSG:8857", -90.0: "EPSG:8858", 150.0: "EPSG:8859"}


def outline_rows(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Indices of a few points that stand for all: an even sample, and the outermost in each direction."""
    if len(x) <= 4 * _EVEN_SAMPLE:
        return np.arange(len(x))
    rows = list(range(0, len(x), len(x) // _EVEN_SAMPLE))
    for projected in (x, y, x + y, x - y, 2 * x + y, 2 * x - y, x + 2 * y, x - 2 * y):
        rows += [int(projected.argmin()), int(projected.argmax())]
    return np.unique(rows)


def scale_range(lon: np.ndarray, lat: np.ndarray, crs: str) -> tuple[float, float]:
    """The least and greatest scale of `crs` at these places, in any direction (Tissot's semi-axes).

    It is (0, infinity) if the projection misses a place, or tears the places apart.
    """
    period = x_period(crs)
    unit = metres_per_unit(crs)
    x, y = transform(lon, lat, LONLAT, crs)
    x = wrap(x, compact_centre(x, period), period)
    jacobian = np.empty((len(x), 2, 2))
    for column, azimuth in enumerate((0.0, 90.0)):
        stepped = EARTH.fwd(list(lon), list(lat), [azimuth] * len(x), [_STEP_METRES] * len(x))
        next_x, next_y = transform(np.array(stepped[0]), np.array(stepped[1]), LONLAT, crs)
        jacobian[:, 0, column] = wrap(next_x - x, 0.0, period)
        jacobian[:, 1, column] = next_y - y
    if not np.isfinite(jacobian).all():
        return 0.0, np.inf
    scales = np.linalg.svd(jacobian * unit / _STEP_METRES, compute_uv=False)
    # Neighbours on either side of a cut are at the two ends of the map.
    for end in (x.argmin(), x.argmax(), y.argmin(), y.argmax()):
        true = np.array(EARTH.inv([lon[end]] * len(x), [lat[end]] * len(x), list(lon), list(lat))[2])
        if (np.hypot(x - x[end], y - y[end]) * unit > 1.1 * scales.max() * true + _STEP_METRES).any():
            return 0.0, np.inf
    return float(scales.min()), float(scales.max())


def scale_error(lon: np.ndarray, lat: np.ndarray, crs: str) -> float:
    """By what share, at worst, lengths in `crs` are wrong at these places."""
    least, greatest = scale_range(lon, lat, crs)
    return max(1 - least, greatest - 1)


def utm_zone(lon: np.ndarray, lat: np.ndarray) -> str | None:
    """The UTM zone of the places' middle, if they fit in it."""
    zone = int((compact_centre(lon, 360.0) + 180) % 360 // 6) + 1
    off_meridian = np.abs(wrap(lon - (6 * zone - 183), 0.0, 360.0))
    if off_meridian.max() > _UTM_HALF_WIDTH or lat.min() < -80 or lat.max() > 84:
        return None
    return f"EPSG:{(32600 if lat.min() + lat.max() >= 0 else 32700) + zone}"


def world_map(lon: np.ndarray) -> str:
    """The Equal Earth projection whose edge keeps clear of the places; Greenwich's if none does."""
    spans = {meridian: np.ptp(wrap(lon, meridian, 360.0)) for meridian in _EQUAL_EARTH}
    best = min(spans, key=spans.__getitem__)
    return _EQUAL_EARTH[best if spans[best] < spans[0.0] - 45 else 0.0]


def centred_plane(lon: np.ndarray, lat: np.ndarray) -> str | None:
    """A conformal projection of these places, as much too small as too large; None if none is within 5%."""
    for name, definition in _conformal_projections(lon, lat):
        least, greatest = scale_range(lon, lat, f"{definition} +datum=WGS84")
        if least > 0 and (greatest - least) / (greatest + least) < SCALE_TOLERANCE - 1e-5:
            balanced = CRS(f"{definition} +k_0={2 / (least + greatest):.5f} +datum=WGS84")
            return CRS.from_json_dict({**balanced.to_json_dict(), "name": f"WGS 84 / {name}"}).to_wkt()
    return None


def _conformal_projections(lon: np.ndarray, lat: np.ndarray) -> Iterator[tuple[str, str]]:
    """Names and definitions, for a round region, a long one from north to south, and a wide one."""
    east, north = _centre_of_smallest_cap(lon, lat)
    yield f"Stereographic {east:g} {north:g}", f"+proj=stere +lon_0={east} +lat_0={north}"
    east = round(float(wrap(np.array(compact_centre(lon, 360.0)), 0.0, 360.0)), 1)
    north = round(float(lat.min() + lat.max()) / 2, 1)
    yield f"Transverse Mercator {east:g}", f"+proj=tmerc +lon_0={east}"
    if abs(north) < 1:
        yield f"Mercator {east:g}", f"+proj=merc +lon_0={east}"
    elif abs(north) < 89:
        yield f"Lambert conic {east:g} {north:g}", f"+proj=lcc +lon_0={east} +lat_0={north} +lat_1={north}"


def _centre_of_smallest_cap(lon: np.ndarray, lat: np.ndarray) -> tuple[float, float]:
    """Longitude and latitude, to a tenth of a degree, by ever shorter steps towards the furthest place."""
    points = geocentric(lon, lat)
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    for step in range(2, 200):
        centre += (points[(points @ centre).argmin()] - centre) / step
    east, north = geodetic(centre)
    return round(float(east), 1), round(float(north), 1)
