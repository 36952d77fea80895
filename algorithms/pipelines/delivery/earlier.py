"""APPEND: the series that is there already, and whether this run may join it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import warn
from ...base.sources import Raster
from ...catalog.specs import GridSpec
from ...crs.projection import crs_name, same_crs
from ...io.band_stack import StoredRaster
from ...io.netcdf import variable_source

# In cells. NetCDF stores centres, from which corners come back rounded.
_SAME_PLACE = 1e-4


def earlier_rasters(paths: Mapping[str, str]) -> dict[str, StoredRaster]:
    """By output id, for those of `paths` that exist. The error inside a NetCDF map is OUTPUT_ERROR."""
    found = {name: _series(path) for name, path in paths.items() if os.path.exists(path)}
    if "OUTPUT" in found and (error := found["OUTPUT"].headers[0].tags.get("ancillary_variables")):
        found["OUTPUT_ERROR"] = StoredRaster.at(variable_source(paths["OUTPUT"], error))
        if "OUTPUT_ERROR" not in paths:
            raise error_needed(paths["OUTPUT"])
    elif paths.get("OUTPUT_ERROR") == paths.get("OUTPUT"):
        found.pop("OUTPUT_ERROR", None)
    return found


def error_needed(path: str) -> InputError:
    return InputError(
        tr(
            "The series has standard errors, which would fall out of step. Set OUTPUT_ERROR to {path}.",
            path=path,
        )
    )


def _series(path: str) -> StoredRaster:
    """Another program's file may hold what a copy would lose."""
    raster = StoredRaster.at(path)
    maker = raster.tags.get("ALGORITHM") or raster.tags.get("NC_GLOBAL#algorithm", "")
    if not (raster.times and maker.startswith("isofield:") and raster.dtype == "float32"):
        raise InputError(
            tr(
                "{path} is not a series of dated maps made by Isofield, so APPEND can't add to it. Give the "
                "output another name.",
                path=path,
            )
        )
    return raster


def on_grid_of(series: StoredRaster, spec: GridSpec) -> GridSpec:
    """Without an extent, the series' own grid: that of the stations would differ from night to night."""
    if spec.extent is not None or spec.match_raster is not None:
        return replace(spec, target_crs=spec.target_crs or series.crs, cell_size=_cell_size(series, spec))
    grid = replace(series.grid, cell_size=spec.cell_size or series.grid.cell_size)
    require_same_grid(series, replace(series, grid=grid, crs=spec.target_crs or series.crs))
    return replace(spec, match_raster=Raster(series.source), target_crs=None, cell_size=None)


def _cell_size(series: StoredRaster, spec: GridSpec) -> float | None:
    return spec.cell_size or (None if spec.match_raster else series.grid.cell_size)


def require_same_grid(series: StoredRaster, new: StoredRaster) -> None:
    edges = [(grid.west, grid.south, grid.east, grid.north) for grid in (series.grid, new.grid)]
    same_place = np.allclose(edges[0], edges[1], rtol=0, atol=_SAME_PLACE * series.grid.cell_size)
    same_system = bool(series.crs) == bool(new.crs) and same_crs(series.crs, new.crs)
    if not (same_place and same_system and series.grid.shape == new.grid.shape):
        raise InputError(
            tr(
                "APPEND needs the grid of the series ({old}), and this run has another ({new}). Leave "
                "TARGET_CRS, CELL_SIZE, EXTENT and MATCH_RASTER empty to take the series' own.",
                old=_grid_text(series),
                new=_grid_text(new),
            )
        )


def _grid_text(raster: StoredRaster) -> str:
    grid = raster.grid
    crs = crs_name(raster.crs) if raster.crs else tr("no CRS")
    return f"{grid.width} × {grid.height} × {grid.cell_size:.10g}; {grid.west:.10g}, {grid.north:.10g}; {crs}"


def require_joinable(series: StoredRaster, new: StoredRaster) -> None:
    require_same_grid(series, new)
    if series.units and new.units and series.units != new.units:
        raise InputError(
            tr(
                "The series is in {old}, and these readings in {new}. Convert them, or set UNITS.",
                old=series.units,
                new=new.units,
            )
        )


def warn_of_missing(path: str) -> None:
    warn(
        "series_part_missing",
        tr("{path} was missing or unreadable, so it lacks the earlier dates.", path=path),
    )
