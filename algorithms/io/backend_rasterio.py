"""Rasters through rasterio."""

from __future__ import annotations

import threading
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property
from typing import Any

import numpy as np
import rasterio
import rasterio.shutil
from rasterio.enums import ColorInterp, MaskFlags
from rasterio.env import get_gdal_config, set_gdal_config
from rasterio.errors import NotGeoreferencedWarning, RasterioError, RasterioIOError

from ..base.grid import Window
from .dataset import BandHeader, Dataset, GdalError, NewRaster, Placement

try:
    from rasterio._err import CPLE_BaseError
except ImportError:  # The module is private, so a later rasterio may move it.
    CPLE_BaseError = RasterioError

_CACHE_BYTES = 48 << 20
# Python's filters of warnings are shared by all threads.
_FILTERING = threading.Lock()


@contextmanager
def _calling_gdal() -> Iterator[None]:
    try:
        with rasterio.Env():
            yield
    except (RasterioError, RasterioIOError, CPLE_BaseError) as error:  # Unrelated before rasterio 1.4.
        raise GdalError(str(error.__cause__ or error)) from error


class _RasterioDataset(Dataset):
    def __init__(self, path: str, file: Any) -> None:
        self._file = file
        self.path = path
        self.height, self.width = file.shape
        self.count = file.count
        self.placement = Placement(*file.transform[:6])
        self.dtype = file.dtypes[0] if file.count else ""

    def crs(self) -> str | None:
        with _calling_gdal():
            return self._file.crs.to_wkt(version="WKT2_2019") if self._file.crs else None

    def files(self) -> list[str]:
        return self._file.files

    def tags(self, domain: str | None = None) -> dict[str, str]:
        return self._file.tags(ns=domain)

    def header(self, band: int) -> BandHeader:
        file = self._file
        name, units = file.descriptions[band], file.units[band]
        return BandHeader(
            name or "", file.tags(band + 1), units or "", self._colours[band] is ColorInterp.alpha
        )

    def scaling(self, band: int) -> tuple[float, float]:
        return self._scalings[band]

    def tiff_item(self, band: int, name: str) -> str | None:
        return self._file.get_tag_item(name, "TIFF", band + 1)

    @cached_property
    def _scalings(self) -> list[tuple[float, float]]:
        return list(zip(self._file.scales, self._file.offsets))

    @cached_property
    def _colours(self) -> tuple[ColorInterp, ...]:
        return self._file.colorinterp

    @cached_property
    def _masked(self) -> list[bool]:
        return [MaskFlags.all_valid not in flags for flags in self._file.mask_flag_enums]

    def read(self, band: int, window: Window, shape: tuple[int, int] | None = None) -> np.ndarray:
        return self.read_several([band], window, shape)[0]

    def read_several(
        self, bands: Sequence[int], window: Window, shape: tuple[int, int] | None = None
    ) -> np.ndarray:
        """One call, since each takes time in proportion to the file's number of bands."""
        numbers = [band + 1 for band in bands]
        part = {"window": _ranges(window), "out_shape": shape and (len(bands), *shape)}
        with _calling_gdal():
            cells = self._file.read(numbers, out_dtype=np.float64, **part)
            if any(self._masked[band] for band in bands):
                cells[self._file.read_masks(numbers, **part) == 0] = np.nan
        return cells

    def write(self, band: int, window: Window, cells: np.ndarray) -> None:
        with _calling_gdal():
            self._file.write(cells[None], [band + 1], window=_ranges(window))

    def describe(self, band: int, header: BandHeader) -> None:
        with _calling_gdal():
            self._file.set_band_description(band + 1, header.description)
            self._file.update_tags(band + 1, **header.tags)
            if header.units:
                self._file.set_band_unit(band + 1, header.units)

    def close(self) -> None:
        with _calling_gdal():
            self._file.close()


def _ranges(window: Window) -> tuple[tuple[int, int], ...]:
    return tuple((int(part.start), int(part.stop)) for part in window)


@contextmanager
def _unplaced_is_fine() -> Iterator[None]:
    """A file of several variables has no position, and cells of 1 from the origin are a real grid."""
    with _FILTERING, warnings.catch_warnings():
        warnings.simplefilter("ignore", NotGeoreferencedWarning)
        yield


def open_dataset(path: str, update: bool = False, **options: object) -> Dataset:
    with _calling_gdal(), _unplaced_is_fine():
        return _RasterioDataset(path, rasterio.open(path, "r+" if update else "r", **options))


def create_geotiff(path: str, new: NewRaster) -> Dataset:
    with _calling_gdal(), _unplaced_is_fine():
        file = rasterio.open(
            path,
            "w",
            driver="GTiff",
            width=new.grid.width,
            height=new.grid.height,
            count=new.count,
            dtype=new.dtype,
            nodata=new.nodata,
            crs=new.crs,
            transform=rasterio.Affine(*new.placement),
            **new.options,
        )
        file.update_tags(**new.tags)
        if new.colours:
            file.write_colormap(1, new.colours)
        return _RasterioDataset(path, file)


def copy_dataset(source: str, path: str, driver: str, options: Mapping[str, object]) -> None:
    with _calling_gdal():
        rasterio.shutil.copy(source, path, driver=driver, **options)


def has_driver(name: str) -> bool:
    with rasterio.Env() as environment:
        return name in environment.drivers()


class _CacheLimit(AbstractContextManager):
    """rasterio can't flush a dataset, so the block cache is bounded for as long as any run is writing."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = self._before = 0

    def __enter__(self) -> None:
        with self._lock:
            if self._users == 0:
                self._before = get_gdal_config("GDAL_CACHEMAX")
                set_gdal_config("GDAL_CACHEMAX", min(self._before, _CACHE_BYTES))
            self._users += 1

    def __exit__(self, *failure: object) -> None:
        with self._lock:
            self._users -= 1
            if self._users == 0:
                set_gdal_config("GDAL_CACHEMAX", self._before)


_CACHE_LIMIT = _CacheLimit()


def bounded_memory() -> AbstractContextManager:
    return _CACHE_LIMIT
