"""NetCDF that follows the CF conventions, written through GDAL.

Neither binding can be relied on to create dimensions, but both can copy. So the empty file is copied from a
virtual raster (VRT) that describes it, and then filled tile by tile.
"""

from __future__ import annotations

import errno
import os
import re
import shutil
import unicodedata
import zlib
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path

import numpy as np

from ..base.errors import InputError
from ..base.grid import Grid
from ..base.language import tr
from ..base.monitor import stage
from ..crs.cf import axis_attributes, grid_mapping
from .backends import backend
from .band_stack import BandStack
from .geotiff import reporting
from .workspace import probe_growth, write_failure

_OWN_NAMES = ("time", "x", "y", "lon", "lat", "crs")
_DAY = 86_400
_CHUNK_CELLS = 1 << 17
_TILE_CELLS = 1 << 21
# What GDAL's and HDF5's caches may still hold.
_SPARE_BYTES = 128 << 20


@dataclass(frozen=True, eq=False)
class NetcdfVariable:
    """A float32 grid with a band for each time, or one band if there are no times."""

    name: str
    attributes: Mapping[str, str]
    stack: BandStack


def is_netcdf(path: str | Path) -> bool:
    return Path(path).suffix.lower() == ".nc"


def variable_source(path: str | Path, name: str) -> str:
    """What GDAL and QGIS call one variable of a file."""
    return f'NETCDF:"{path}":{name}'


def variable_name(text: str, taken: Sequence[str] = ()) -> str:
    """CF allows letters, digits and underscores, after a letter."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    name = re.sub(r"[^A-Za-z0-9]+", "_", plain).strip("_")[:200]
    name = name if name[:1].isalpha() else f"value_{name}".rstrip("_")
    while name.lower() in (*_OWN_NAMES, *map(str.lower, taken)):
        name += "_"
    return name


def require_netcdf_driver() -> None:
    if not backend().has_driver("netCDF"):
        raise InputError(
            tr("The GDAL in use here was built without its NetCDF driver. Write a GeoTIFF (.tif) instead.")
        )


def write_netcdf(
    path: Path, variables: Sequence[NetcdfVariable], times: Sequence[str], attributes: Mapping[str, str]
) -> None:
    """Write the variables, which share a grid. `times` are ISO, and `attributes` those of the whole file."""
    grid = variables[0].stack.like.grid
    # GDAL garbles a chunk that overhangs the east edge, so chunks and tiles span the whole width.
    chunk = [1] * bool(times) + [_rows(grid, _CHUNK_CELLS), grid.width]
    gridded = f"ARRAY:IF(DIM={len(chunk)})"
    options = {
        "FORMAT": "NC4",
        f"{gridded}:BLOCKSIZE": ",".join(map(str, chunk)),
        f"{gridded}:COMPRESS": "DEFLATE",
        f"{gridded}:ZLEVEL": 1,
    }
    _require_room(path)
    path.touch()  # Else HDF5 prints that it found no file to replace.
    with reporting(path), backend().bounded_memory():
        backend().copy_dataset(_description(variables, times, attributes), str(path), "netCDF", options)
        for number, variable in enumerate(variables):
            with stage(number / len(variables), (number + 1) / len(variables)):
                _fill(path, variable)


def _rows(grid: Grid, cells: int) -> int:
    """The rows of a strip of at most about so many cells. As powers of two, smaller strips fit in larger."""
    return min(grid.height, 1 << (max(1, cells // grid.width).bit_length() - 1))


def _fill(path: Path, variable: NetcdfVariable) -> None:
    """Write the cells and read them back, since GDAL may only log a full disk."""
    stack, source = variable.stack, variable_source(path, variable.name)
    grid = stack.like.grid
    step = _rows(grid, _TILE_CELLS)
    strips = [
        np.s_[row : min(row + step, grid.height), 0 : grid.width] for row in range(0, grid.height, step)
    ]
    sent = found = 0
    with stage(0, 0.7), closing(backend().open_dataset(source, update=True)) as dataset:
        for band, window, cells in stack.tiles(strips):
            _require_room(path)
            dataset.write(band, window, cells)
            sent = zlib.crc32(np.nan_to_num(cells, nan=np.inf).data, sent)
    _check_it_can_grow(path)
    written = replace(stack.like, source=source)
    with stage(0.7, 1):
        for _, _, cells in BandStack(written, [(written, band) for band in range(len(stack.bands))]).tiles(
            strips
        ):
            found = zlib.crc32(np.nan_to_num(cells, nan=np.inf).data, found)
    if found != sent:
        raise write_failure(path, tr("a part of it did not reach the disk"))


def _require_room(path: Path) -> None:
    """Stop short of a full disk, from which HDF5 doesn't recover."""
    if shutil.disk_usage(path.parent).free < _SPARE_BYTES:
        raise write_failure(path, OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)))


def _check_it_can_grow(path: Path) -> None:
    """rasterio doesn't tell when a quota stopped a file from closing, and HDF5 then reads it from memory."""
    try:
        probe_growth(path)
    except OSError as error:
        raise write_failure(path, error) from error


def _description(
    variables: Sequence[NetcdfVariable], times: Sequence[str], attributes: Mapping[str, str]
) -> str:
    like = variables[0].stack.like
    axes = _axes(like.grid, like.crs, times)
    parts = [f'<Dimension name="{name}" size="{len(values)}"/>' for name, (values, _) in axes.items()]
    parts.append(_attributes({"Conventions": "CF-1.8", **attributes}))
    for name, (values, own) in axes.items():
        inline = f"<InlineValues>{' '.join(map(repr, values.tolist()))}</InlineValues>"
        parts.append(_array(name, "Float64", [name], inline + _attributes(own)))
    grid = like.grid
    # GDAL finds the position here when a single row or column doesn't tell it.
    place = f"{grid.west!r} {grid.cell_size!r} 0 {grid.north!r} 0 {-grid.cell_size!r}"
    if like.crs:
        parts.append(
            _array("crs", "Int32", [], _attributes({**grid_mapping(like.crs), "GeoTransform": place}))
        )
    for variable in variables:
        own = {**variable.attributes, "grid_mapping": "crs" if like.crs else ""}
        parts.append(
            _array(variable.name, "Float32", list(axes), "<NoDataValue>nan</NoDataValue>" + _attributes(own))
        )
    # Without a band of its own, the description would not open as a raster.
    band = '<VRTRasterBand dataType="Byte" band="1"/>'
    group = f'<Group name="/">{"".join(parts)}</Group>'
    return f'<VRTDataset rasterXSize="1" rasterYSize="1">{band}{group}</VRTDataset>'


def _axes(
    grid: Grid, crs: str | None, times: Sequence[str]
) -> dict[str, tuple[np.ndarray, Mapping[str, object]]]:
    """The values and attributes of each dimension, in the variables' order."""
    axes: dict[str, tuple[np.ndarray, Mapping[str, object]]] = {}
    if times:
        seconds = np.array(times, "datetime64[s]").astype(np.int64)
        unit, size = ("seconds", 1) if (seconds % _DAY).any() else ("days", _DAY)
        units = f"{unit} since 1970-01-01 00:00:00"
        own = {"standard_name": "time", "units": units, "calendar": "proleptic_gregorian", "axis": "T"}
        axes["time"] = seconds // size, own
    for (name, attributes), centres in zip(axis_attributes(crs).items(), (grid.y, grid.x)):
        axes[name] = centres, attributes
    return axes


def _array(name: str, kind: str, dimensions: Sequence[str], content: str) -> str:
    references = "".join(f'<DimensionRef ref="{dimension}"/>' for dimension in dimensions)
    return f'<Array name="{name}"><DataType>{kind}</DataType>{references}{content}</Array>'


def _attributes(attributes: Mapping[str, object]) -> str:
    """Text, a number or several numbers for each name. Empty text is left out."""
    parts = []
    for name, value in attributes.items():
        kind = "String" if isinstance(value, str) else "Float64"
        values = "".join(f"<Value>{escape(str(each))}</Value>" for each in np.atleast_1d(np.asarray(value)))
        if value != "":
            parts.append(f'<Attribute name="{name}"><DataType>{kind}</DataType>{values}</Attribute>')
    return "".join(parts)
