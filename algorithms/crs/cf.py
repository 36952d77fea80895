"""A CRS in the terms of the CF conventions."""

from __future__ import annotations

import math
import warnings

from .projection import is_geographic, metres_per_unit, parse_crs

_LENGTHS = {"m": 1.0, "km": 1000.0, "ft": 0.3048, "US_survey_foot": 1200 / 3937}


def grid_mapping(crs: str) -> dict[str, object]:
    """The attributes of a grid mapping. Where CF has no name for the projection, only `crs_wkt` tells it."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # What CF can't hold is still in the WKT.
        return parse_crs(crs).to_cf()


def axis_attributes(crs: str | None) -> dict[str, dict[str, str]]:
    """By the names of the y and the x axis."""
    if is_geographic(crs):
        return {
            "lat": {"standard_name": "latitude", "units": "degrees_north", "axis": "Y"},
            "lon": {"standard_name": "longitude", "units": "degrees_east", "axis": "X"},
        }
    metres = metres_per_unit(crs)
    named = (name for name, size in _LENGTHS.items() if math.isclose(size, metres, rel_tol=1e-9))
    units = next(named, f"{metres!r} m") if crs else ""
    return {
        axis: {"standard_name": f"projection_{axis}_coordinate", "units": units, "axis": axis.upper()}
        for axis in "yx"
    }
