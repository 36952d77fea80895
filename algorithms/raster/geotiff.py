"""A GeoTIFF written tile by tile, and checked afterwards, since GDAL may only log a full disk."""

from __future__ import annotations

import math
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import rasterio
from rasterio._err import CPLE_BaseError
from rasterio.env import get_gdal_config, set_gdal_config
from rasterio.errors import NotGeoreferencedWarning, RasterioError, RasterioIOError
from rasterio.io import DatasetWriter
from rasterio.transform import Affine

from ..base.errors import InputError
from ..base.grid import Grid
from ..base.language import tr
from ..base.monitor import checkpoint, current
from ..files.workspace import write_failure
from .centres import Window

BLOCK = 256
MAX_BANDS = 65_535
# Before rasterio 1.4, the second is not one of the first.
GDAL_ERRORS = (RasterioError, RasterioIOError, CPLE_BaseError)

_CACHE_BYTES = 48 << 20
# Noise doesn't compress and overviews add a twelfth, and a classic TIFF ends at 4 GiB.
_BIGTIFF_FROM_BYTES = 3_500_000_000
# Only GDAL reads a file whose empty blocks are left out, but filling many of them would hold up Cancel.
_SPARSE_FROM_BYTES = 200_000_000


class _CacheLimit:
    """Bounds GDAL's block cache, which the whole process shares, for as long as any run is writing."""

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


bounded_cache = _CacheLimit()


class BlockWriter:
    """Writes to an open dataset, and remembers which blocks must be found in the file afterwards."""

    def __init__(self, dataset: DatasetWriter) -> None:
        self._dataset = dataset
        blocks = (math.ceil(side / BLOCK) for side in dataset.shape)
        self.filled = np.zeros((dataset.count, *blocks), bool)

    def describe(self, band: int, name: str, tags: Mapping[str, str]) -> None:
        self._dataset.set_band_description(band + 1, name)
        self._dataset.update_tags(band + 1, **tags)

    def write(self, band: int, window: Window, cells: np.ndarray | None) -> None:
        """Write float32 cells to a band, counted from 0. None leaves them NoData."""
        if cells is None:
            return
        with _reporting(self._dataset.name):
            self._dataset.write(
                cells[None], [band + 1], window=tuple((part.start, part.stop) for part in window)
            )
        for row, rows in _blocks(window[0]):
            for column, columns in _blocks(window[1]):
                self.filled[band, row, column] |= not np.isnan(cells[rows, columns]).all()


def _blocks(span: slice) -> Iterator[tuple[int, slice]]:
    """The blocks that a span touches, each with its part of the span."""
    for block in range(span.start // BLOCK, math.ceil(span.stop / BLOCK)):
        yield block, slice(max(block * BLOCK - span.start, 0), (block + 1) * BLOCK - span.start)


@contextmanager
def new_geotiff(
    path: Path, grid: Grid, crs: str | None, count: int, tags: Mapping[str, str]
) -> Iterator[BlockWriter]:
    """A float32 GeoTIFF of NoData to fill."""
    if count > MAX_BANDS:
        raise InputError(
            tr(
                "The map would have {count:,} bands, and a GeoTIFF holds {limit:,}. Map a part of the dates.",
                count=count,
                limit=MAX_BANDS,
            )
        )
    size = 4 * count * math.prod(math.ceil(side / BLOCK) * BLOCK for side in grid.shape)
    with _reporting(path), warnings.catch_warnings():
        # Cells of 1 from the origin are a real grid here.
        warnings.simplefilter("ignore", NotGeoreferencedWarning)
        dataset = rasterio.open(
            path,
            "w",
            driver="GTiff",
            width=grid.width,
            height=grid.height,
            count=count,
            dtype="float32",
            nodata=np.nan,
            crs=crs,
            transform=Affine(grid.cell_size, 0, grid.west, 0, -grid.cell_size, grid.north),
            tiled=True,
            blockxsize=BLOCK,
            blockysize=BLOCK,
            interleave="band",
            compress="deflate",
            zlevel=1,
            predictor=3,
            num_threads=current().threads,
            bigtiff="yes" if size > _BIGTIFF_FROM_BYTES else "no",
            sparse_ok=size > _SPARSE_FROM_BYTES,
        )
    with _checked(dataset, path) as writer:
        dataset.update_tags(**tags)
        yield writer


@contextmanager
def overview_writer(path: Path, level: int) -> Iterator[BlockWriter]:
    """An overview that the file already has room for."""
    with _reporting(path):
        dataset = rasterio.open(path, "r+", overview_level=level, num_threads=current().threads)
    with _checked(dataset, path, overview_level=level) as writer:
        yield writer


@contextmanager
def _checked(dataset: DatasetWriter, path: Path, **level: int) -> Iterator[BlockWriter]:
    writer = BlockWriter(dataset)
    try:
        yield writer
    except BaseException:
        with suppress(*GDAL_ERRORS):
            dataset.close()
        raise
    with _reporting(path):
        names = dataset.descriptions
        dataset.close()
        with rasterio.open(path, **level) as written:
            whole = written.descriptions == names and _holds(written, writer.filled, path.stat().st_size)
    if not whole:
        raise write_failure(path, tr("a part of it did not reach the disk"))


def _holds(dataset: rasterio.DatasetReader, filled: np.ndarray, file_size: int) -> bool:
    """Whether every block with values is recorded, and all blocks lie apart within the file."""
    spans = np.zeros((*filled.shape, 2), np.int64)
    for band, row, column in np.ndindex(filled.shape):
        checkpoint()
        spans[band, row, column] = [
            int(dataset.get_tag_item(f"BLOCK_{item}_{column}_{row}", "TIFF", band + 1) or 0)
            for item in ("OFFSET", "SIZE")
        ]
    recorded = spans.all(axis=-1)
    starts, sizes = spans[recorded][np.argsort(spans[recorded][:, 0])].T
    return bool(recorded[filled].all() and (starts + sizes <= np.append(starts[1:], file_size)).all())


@contextmanager
def _reporting(path: str | Path) -> Iterator[None]:
    try:
        yield
    except GDAL_ERRORS as error:
        raise write_failure(path, str(error.__cause__ or error)) from error
