"""Rasters through `osgeo.gdal`. QGIS shares this GDAL, so nothing is set for more than the calling thread."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import numpy as np
from osgeo import gdal, osr
from osgeo.gdal import ExceptionMgr  # Since GDAL 3.7.

from ..base.grid import Window
from ..base.monitor import checkpoint, current
from .dataset import BandHeader, Dataset, GdalError, NewRaster, Placement

# A dataset gives its blocks back to the shared cache after this many cells.
_CELLS_BEFORE_FLUSH = 4 << 20
_TYPES = {"float32": gdal.GDT_Float32, "uint8": gdal.GDT_Byte, "uint16": gdal.GDT_UInt16}


@contextmanager
def _calling_gdal() -> Iterator[None]:
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        with ExceptionMgr(useExceptions=True), osr.ExceptionMgr(useExceptions=True):
            yield
    except RuntimeError as error:
        raise GdalError(str(error).partition("\n")[0]) from error
    finally:
        gdal.PopErrorHandler()


class _OsgeoDataset(Dataset):
    """Cells travel as bytes, since `gdal_array` loads only with the NumPy that it was built for."""

    def __init__(self, path: str, file: Any) -> None:
        self._file = file
        self._cached_bands: set[int] = set()
        self._cached_cells = 0
        self.path = path
        self.height, self.width = file.RasterYSize, file.RasterXSize
        self.count = file.RasterCount
        c, a, b, f, d, e = file.GetGeoTransform()
        self.placement = Placement(a, b, c, d, e, f)
        self.dtype = ""
        if self.count:
            kind = self._band(0).DataType
            self.dtype = "uint8" if kind == gdal.GDT_Byte else gdal.GetDataTypeName(kind).lower()

    def _band(self, band: int) -> Any:
        return self._file.GetRasterBand(int(band) + 1)

    def crs(self) -> str | None:
        with _calling_gdal():
            reference = self._file.GetSpatialRef()
            return reference.ExportToWkt(["FORMAT=WKT2_2019"]) if reference else None

    def files(self) -> list[str]:
        return self._file.GetFileList() or []

    def tags(self, domain: str | None = None) -> dict[str, str]:
        return self._file.GetMetadata(domain or "")

    def header(self, band: int) -> BandHeader:
        own = self._band(band)
        is_alpha = own.GetColorInterpretation() == gdal.GCI_AlphaBand
        return BandHeader(own.GetDescription(), own.GetMetadata(), own.GetUnitType(), is_alpha)

    def scaling(self, band: int) -> tuple[float, float]:
        return self._band(band).GetScale() or 1.0, self._band(band).GetOffset() or 0.0

    def tiff_item(self, band: int, name: str) -> str | None:
        return self._band(band).GetMetadataItem(name, "TIFF")

    def read(self, band: int, window: Window, shape: tuple[int, int] | None = None) -> np.ndarray:
        box = _box(window)
        height, width = shape or (box[3], box[2])
        with _calling_gdal():
            own = self._band(band)
            data = own.ReadRaster(*box, width, height, gdal.GDT_Float64)
            cells = np.frombuffer(data, np.float64).copy()
            if not own.GetMaskFlags() & gdal.GMF_ALL_VALID:
                mask = own.GetMaskBand().ReadRaster(*box, width, height, gdal.GDT_Byte)
                cells[np.frombuffer(mask, np.uint8) == 0] = np.nan
            self._account(band, box)
        return cells.reshape(height, width)

    def read_several(self, bands: Sequence[int], window: Window) -> np.ndarray:
        """One call, since where the bands are interleaved each call unpacks them all."""
        box = _box(window)
        with _calling_gdal():
            flags = {self._band(band).GetMaskFlags() for band in bands}
            if len(bands) == 1 or not flags <= {gdal.GMF_ALL_VALID, gdal.GMF_NODATA}:
                return super().read_several(bands, window)
            numbers = [band + 1 for band in bands]
            data = self._file.ReadRaster(*box, buf_type=gdal.GDT_Float64, band_list=numbers)
            cells = np.frombuffer(data, np.float64).reshape(len(bands), box[3], box[2]).copy()
            for band, own in zip(bands, cells):
                if (nodata := self._band(band).GetNoDataValue()) is not None:
                    own[own == (np.float32(nodata) if self.dtype == "float32" else nodata)] = np.nan
                self._account(band, box)
        return cells

    def write(self, band: int, window: Window, cells: np.ndarray) -> None:
        with _calling_gdal():
            self._band(band).WriteRaster(*_box(window), cells.tobytes())
            self._account(band, _box(window))

    def _account(self, band: int, box: tuple[int, int, int, int]) -> None:
        width, height = self._band(band).GetBlockSize()
        self._cached_bands.add(band)
        self._cached_cells += max(box[2], width) * max(box[3], height)
        if self._cached_cells > _CELLS_BEFORE_FLUSH:
            while self._cached_bands:
                self._band(self._cached_bands.pop()).FlushCache()
            self._cached_cells = 0

    def describe(self, band: int, header: BandHeader) -> None:
        with _calling_gdal():
            own = self._band(band)
            own.SetDescription(header.description)
            own.SetMetadata(dict(header.tags))
            if header.units:
                own.SetUnitType(header.units)

    def close(self) -> None:
        file, self._file = self._file, None
        if file is not None:
            with _calling_gdal():
                # Before GDAL 3.8 a dataset closes only when it is let go.
                getattr(file, "Close", file.FlushCache)()
                del file


def _box(window: Window) -> tuple[int, int, int, int]:
    """Left, top, width and height."""
    rows, columns = window
    return int(columns.start), int(rows.start), int(columns.stop - columns.start), int(rows.stop - rows.start)


def _listed(options: Mapping[str, object]) -> list[str]:
    return [f"{name.upper()}={value}" for name, value in options.items()]


def open_dataset(path: str, update: bool = False, **options: object) -> Dataset:
    flags = gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR | (gdal.OF_UPDATE if update else 0)
    with _calling_gdal():
        return _OsgeoDataset(path, gdal.OpenEx(path, flags, open_options=_listed(options)))


def create_geotiff(path: str, new: NewRaster) -> Dataset:
    with _calling_gdal():
        file = gdal.GetDriverByName("GTiff").Create(
            path, new.grid.width, new.grid.height, new.count, _TYPES[new.dtype], _listed(new.options)
        )
        place = new.placement
        file.SetGeoTransform((place.c, place.a, place.b, place.f, place.d, place.e))
        if new.crs:
            reference = osr.SpatialReference()
            reference.SetFromUserInput(new.crs)
            file.SetSpatialRef(reference)
        for name, value in new.tags.items():
            file.SetMetadataItem(name, value)
        # A GeoTIFF has one NoData value for all its bands.
        file.GetRasterBand(1).SetNoDataValue(new.nodata)
        if new.colours:
            table = gdal.ColorTable()
            for code, colour in new.colours.items():
                table.SetColorEntry(code, colour)
            file.GetRasterBand(1).SetColorTable(table)
        return _OsgeoDataset(path, file)


def copy_dataset(source: str, path: str, driver: str, options: Mapping[str, object]) -> None:
    cancel = current().cancel
    try:
        with _calling_gdal():
            copy = gdal.GetDriverByName(driver).CreateCopy(
                path,
                gdal.OpenEx(source),
                options=_listed(options),
                callback=lambda *_: int(not cancel.is_set()),
            )
            _OsgeoDataset(path, copy).close()
    finally:
        checkpoint()


def has_driver(name: str) -> bool:
    return gdal.GetDriverByName(name) is not None


def bounded_memory() -> AbstractContextManager:
    """Each dataset flushes itself."""
    return nullcontext()
