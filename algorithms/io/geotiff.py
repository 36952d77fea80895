"""A GeoTIFF written tile by tile, and checked afterwards, since GDAL may only log a full disk."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from html import escape
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.grid import Grid, Window
from ..base.language import tr
from ..base.monitor import checkpoint, current
from .backends import backend
from .dataset import BandHeader, Dataset, GdalError, NewRaster, Placement
from .workspace import write_failure

BLOCK = 256
MAX_BANDS = 65_535

# Noise doesn't compress and overviews add a twelfth, and a classic TIFF ends at 4 GiB.
_BIGTIFF_FROM_BYTES = 3_500_000_000
# Only GDAL reads a file whose empty blocks are left out, but filling many of them would hold up Cancel.
_SPARSE_FROM_BYTES = 200_000_000


class Category(NamedTuple):
    """One class of an integer raster."""

    code: int  # from 0 to 65,534
    name: str
    colour: str  # "#rrggbb"


class BlockWriter:
    """Writes to an open dataset, and remembers what must be found in the file afterwards."""

    def __init__(self, dataset: Dataset) -> None:
        self._dataset = dataset
        blocks = (math.ceil(side / BLOCK) for side in dataset.shape)
        self.filled = np.zeros((dataset.count, *blocks), bool)
        self.names: dict[int, str] = {}

    def describe(
        self, band: int, name: str, tags: Mapping[str, str], time: str | None = None, units: str = ""
    ) -> None:
        """`time` is the band's date, in ISO form."""
        self.names[band] = name
        with reporting(self._dataset.path):
            self._dataset.describe(
                band, BandHeader(name, {**tags, **({"TIME": time} if time else {})}, units)
            )

    def write(self, band: int, window: Window, cells: np.ndarray | None) -> None:
        """Write float cells, NaN for NoData, to a band counted from 0. None leaves them all NoData."""
        if cells is None:
            return
        dataset = self._dataset
        stored = cells
        if dataset.dtype != "float32":
            stored = np.where(np.isnan(cells), np.iinfo(dataset.dtype).max, cells)
        with reporting(dataset.path):
            dataset.write(band, window, stored.astype(dataset.dtype, copy=False))
        for row, rows in _blocks(window[0]):
            for column, columns in _blocks(window[1]):
                self.filled[band, row, column] |= not np.isnan(cells[rows, columns]).all()


def _blocks(span: slice) -> Iterator[tuple[int, slice]]:
    """The blocks that a span touches, each with its part of the span."""
    for block in range(span.start // BLOCK, math.ceil(span.stop / BLOCK)):
        yield block, slice(max(block * BLOCK - span.start, 0), (block + 1) * BLOCK - span.start)


@contextmanager
def new_geotiff(
    path: Path,
    grid: Grid,
    crs: str | None,
    count: int,
    tags: Mapping[str, str],
    categories: Sequence[Category] = (),
    placement: Placement | None = None,
) -> Iterator[BlockWriter]:
    """A GeoTIFF of NoData to fill: float32, or with `categories` integers whose largest is NoData."""
    if count > MAX_BANDS:
        raise InputError(
            tr(
                "The map would have {count:,} bands, and a GeoTIFF holds {limit:,}. Map a part of the dates.",
                count=count,
                limit=MAX_BANDS,
            )
        )
    size = 4 * count * math.prod(math.ceil(side / BLOCK) * BLOCK for side in grid.shape)
    dtype, nodata = "float32", math.nan
    if categories:
        dtype, nodata = ("uint8", 255) if max(each.code for each in categories) < 255 else ("uint16", 65_535)
    colours = {each.code: _rgba(each.colour) for each in categories}
    options = {
        "tiled": "yes",
        "blockxsize": BLOCK,
        "blockysize": BLOCK,
        "interleave": "band",
        # Else three or four bands of bytes would be a colour picture. A TIFF's palette is for one band.
        "photometric": "palette" if categories and count == 1 else "minisblack",
        "compress": "deflate",
        "zlevel": 1,
        "predictor": 1 if categories else 3,
        "num_threads": current().threads,
        "bigtiff": "yes" if size > _BIGTIFF_FROM_BYTES else "no",
        "sparse_ok": "yes" if size > _SPARSE_FROM_BYTES else "no",
    }
    new = NewRaster(
        grid,
        placement or Placement.of(grid),
        crs,
        count,
        dtype,
        nodata,
        tags,
        options,
        colours if count == 1 else {},
    )
    with reporting(path):
        dataset = backend().create_geotiff(str(path), new)
    with _checked(dataset, path) as writer:
        yield writer
    if categories:
        _write_legend(path, count, categories)


def _rgba(colour: str) -> tuple[int, int, int, int]:
    red, green, blue = bytes.fromhex(colour.lstrip("#"))
    return red, green, blue, 255


def _write_legend(path: Path, count: int, categories: Sequence[Category]) -> None:
    """GDAL keeps category names, and the colours of several bands, in NAME.tif.aux.xml."""
    by_code = {each.code: each for each in categories}
    entries = [by_code.get(code, Category(code, "", "#000000")) for code in range(max(by_code) + 1)]
    names = "".join(f"<Category>{escape(each.name)}</Category>" for each in entries)
    legend = f"<CategoryNames>{names}</CategoryNames>"
    # Only the first band of a GeoTIFF can have colours.
    entry = '<Entry c1="{}" c2="{}" c3="{}" c4="{}"/>'
    colours = f"<ColorTable>{''.join(entry.format(*_rgba(each.colour)) for each in entries)}</ColorTable>"
    legends = [legend + colours, *[legend] * (count - 1)] if count > 1 else [legend]
    bands = "".join(
        f'<PAMRasterBand band="{band}">{text}</PAMRasterBand>\n' for band, text in enumerate(legends, 1)
    )
    extras = path.with_name(path.name + ".aux.xml")
    # GDAL has begun the file if the CRS doesn't fit in a GeoTIFF.
    before = extras.read_text(encoding="utf-8") if extras.exists() else "<PAMDataset>\n</PAMDataset>\n"
    extras.write_text(before.replace("</PAMDataset>", bands + "</PAMDataset>"), encoding="utf-8")


@contextmanager
def overview_writer(path: Path, level: int) -> Iterator[BlockWriter]:
    """An overview that the file already has room for."""
    with reporting(path):
        dataset = backend().open_dataset(str(path), True, overview_level=level, num_threads=current().threads)
    with _checked(dataset, path, overview_level=level) as writer:
        yield writer


@contextmanager
def _checked(dataset: Dataset, path: Path, **level: int) -> Iterator[BlockWriter]:
    writer = BlockWriter(dataset)
    with backend().bounded_memory():
        try:
            yield writer
        except BaseException:
            with suppress(GdalError):
                dataset.close()
            raise
        with reporting(path):
            dataset.close()
    with reporting(path), closing(backend().open_dataset(str(path), False, **level)) as written:
        named = all(written.header(band).description for band, name in writer.names.items() if name.strip())
        whole = named and _holds(written, writer.filled, path.stat().st_size)
    if not whole:
        raise write_failure(path, tr("a part of it did not reach the disk"))


def _holds(dataset: Dataset, filled: np.ndarray, file_size: int) -> bool:
    """Whether every block with values is recorded, and all blocks lie apart within the file."""
    spans = np.zeros((*filled.shape, 2), np.int64)
    for band, row, column in np.ndindex(filled.shape):
        checkpoint()
        spans[band, row, column] = [
            int(dataset.tiff_item(band, f"BLOCK_{item}_{column}_{row}") or 0) for item in ("OFFSET", "SIZE")
        ]
    recorded = spans.all(axis=-1)
    starts, sizes = spans[recorded][np.argsort(spans[recorded][:, 0])].T
    return bool(recorded[filled].all() and (starts + sizes <= np.append(starts[1:], file_size)).all())


@contextmanager
def reporting(path: str | Path) -> Iterator[None]:
    """Turns what GDAL reports into the refusal for a file that could not be written."""
    try:
        yield
    except GdalError as error:
        raise write_failure(path, str(error)) from error
