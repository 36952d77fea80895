"""Shifts between datums when PROJ lacks a grid, or can't fetch it."""

from __future__ import annotations

import math
import os
import warnings
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from pyproj import CRS, Transformer
from pyproj.aoi import AreaOfUse
from pyproj.transformer import TransformerGroup

# How far apart two datums may be where nothing says.
UNKNOWN_SHIFT_METRES = 200.0


class _Operation(NamedTuple):
    accuracy: float
    area: AreaOfUse | None
    # None if it needs a grid that is not on this computer, which is then named.
    transformer: Transformer | None
    grid: str


def transform_offline(
    x: np.ndarray, y: np.ndarray, source: CRS, target: CRS
) -> tuple[np.ndarray, np.ndarray]:
    """Each point by the best operation for its place that needs no download. Infinite where there is none."""
    new_x, new_y = np.full((2, *x.shape), np.inf)
    lon, lat = _rough_degrees(x, y, source)
    usable = [operation for operation in _operations(source, target) if operation.transformer]
    # Outside every area the least exact is still of use, as it is to PROJ.
    for _, area, transformer, _ in [*usable, *(last._replace(area=None) for last in usable[-1:])]:
        chosen = ~np.isfinite(new_x) & np.isfinite(lon) & _holds(area, lon, lat)
        if transformer and chosen.any():
            new_x[chosen], new_y[chosen] = apply(transformer, x[chosen], y[chosen])
    if not usable:  # Every known shift needs a grid, so the datums are taken to be one.
        unit, origin = _angles(target)
        return apply(_projection(target, inverse=False), (lon - origin) / unit, lat / unit)
    return new_x, new_y


def missing_grid(x: float, y: float, source: CRS, target: CRS) -> tuple[str, float] | None:
    """The absent grid that would shift this place more exactly, and the metres to expect without it."""
    lon, lat = _rough_degrees(np.array([x]), np.array([y]), source)
    here = [operation for operation in _operations(source, target) if _holds(operation.area, lon, lat).all()]
    accuracy = next((each.accuracy for each in here if each.transformer), UNKNOWN_SHIFT_METRES)
    return (here[0].grid, accuracy) if here and here[0].accuracy < accuracy else None


def apply(transformer: Transformer, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    # pyproj takes an array of one for a scalar, which NumPy deprecates.
    given = (x.ravel().tolist(), y.ravel().tolist()) if x.size == 1 else (x, y)
    new_x, new_y = transformer.transform(*given)
    return np.reshape(new_x, x.shape), np.reshape(new_y, x.shape)


@lru_cache(maxsize=32)
def _operations(source: CRS, target: CRS) -> list[_Operation]:
    """The most exact first."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Best transformation is not available")
        group = TransformerGroup(source, target, always_xy=True)
    found = []
    known: list[Any] = [*group.transformers, *group.unavailable_operations]
    for each in known:
        grids = [grid for step in each.operations or () for grid in step.grids] + getattr(each, "grids", [])
        absent = next((grid.short_name for grid in grids if not os.path.isfile(grid.full_name)), "")
        accuracy = each.accuracy if each.accuracy >= 0 else UNKNOWN_SHIFT_METRES
        transformer = each if isinstance(each, Transformer) and not absent else None
        if transformer or absent:
            found.append(_Operation(accuracy, each.area_of_use, transformer, absent))
    return sorted(found, key=lambda operation: operation.accuracy)


@lru_cache(maxsize=32)
def _projection(crs: CRS, inverse: bool) -> Transformer:
    source, target = (crs, crs.geodetic_crs) if inverse else (crs.geodetic_crs, crs)
    return Transformer.from_crs(source, target, always_xy=True)


def _angles(crs: CRS) -> tuple[float, float]:
    """In degrees, the unit of the CRS's longitudes and the meridian from which they count."""
    meridian = crs.prime_meridian
    origin = meridian.longitude * float(meridian.unit_conversion_factor) if meridian else 0.0
    return math.degrees((crs.geodetic_crs or crs).axis_info[0].unit_conversion_factor), math.degrees(origin)


def _rough_degrees(x: np.ndarray, y: np.ndarray, crs: CRS) -> tuple[np.ndarray, np.ndarray]:
    """Longitude from Greenwich and latitude, on the CRS's own datum."""
    lon, lat = apply(_projection(crs, inverse=True), x, y)
    unit, origin = _angles(crs)
    return lon * unit + origin, lat * unit


def _holds(area: AreaOfUse | None, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    if area is None:
        return np.ones(lon.shape, dtype=bool)
    with np.errstate(invalid="ignore"):
        in_longitude = (lon - area.west) % 360 <= ((area.east - area.west) % 360 or 360)
    return in_longitude & (lat >= area.south) & (lat <= area.north)
