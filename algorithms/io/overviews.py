"""Overviews inside a finished GeoTIFF, so that QGIS draws a large map at once.

GDAL's own builder cannot be cancelled through rasterio, and rasterio cannot ask it for empty levels. So the
levels' directories are appended here, as TIFF 6.0 and BigTIFF lay them out, and GDAL fills in the blocks.
"""

from __future__ import annotations

import math
import os
import struct
from contextlib import closing
from functools import partial
from itertools import product
from pathlib import Path
from typing import BinaryIO

import numpy as np

from ..base.grid import Grid, Window, windows
from ..base.monitor import advance
from ..numerics.parallel import parallel_stream
from .backends import backend
from .geotiff import BLOCK, overview_writer

_FROM_CELLS = 2048**2
# A level of half the size would add a third to the file and to the time.
_FIRST_FACTOR = 4
_TIFF_TYPES = {"H": 3, "I": 4, "Q": 16}


def overview_grids(grid: Grid) -> list[Grid]:
    """The levels that a map needs, down to one of a single block; none for a small map."""
    levels: list[Grid] = []
    factor = _FIRST_FACTOR
    while grid.width * grid.height > _FROM_CELLS and max((levels or [grid])[-1].shape) > BLOCK:
        width, height = math.ceil(grid.width / factor), math.ceil(grid.height / factor)
        levels.append(Grid(grid.west, grid.north, grid.cell_size * factor, width, height))
        factor *= 2
    return levels


def add_overviews(path: Path, grid: Grid, count: int) -> None:
    """Each level takes the nearest cells of the one before, as a mean would be wrong for directions."""
    levels = overview_grids(grid)
    if not levels:
        return
    with closing(backend().open_dataset(str(path))) as dataset:
        dtype = np.dtype(dataset.dtype)
    with path.open("r+b") as file:
        _append_directories(file, levels, count, dtype)
    done = 0
    total = count * sum(level.width * level.height for level in levels)
    for number, level in enumerate(levels):
        jobs = product(range(count), windows(level, BLOCK))
        blocks = parallel_stream(partial(_thinned, path, number - 1, level), jobs)
        with overview_writer(path, number) as writer, closing(blocks):  # type: ignore[type-var]
            for band, window, cells in blocks:
                writer.write(band, window, cells)
                done += cells.size
                advance(done / total)


def _thinned(path: Path, finer: int, level: Grid, job: tuple[int, Window]) -> tuple[int, Window, np.ndarray]:
    """A block of `level` from the finer overview, or from the map itself if that is -1."""
    band, window = job
    options = {"overview_level": finer} if finer >= 0 else {}
    with closing(backend().open_dataset(str(path), False, **options)) as source:
        rows, columns = (
            ((np.arange(part.start, part.stop) + 0.5) * fine / coarse).astype(int)
            for part, fine, coarse in zip(window, source.shape, level.shape)
        )
        cells = source.read(band, (slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)))
    return band, window, cells[rows - rows[0]][:, columns - columns[0]]


def _append_directories(file: BinaryIO, levels: list[Grid], count: int, dtype: np.dtype) -> None:
    """Chain a directory for each level, with no block written yet, to the file's only one."""
    order = "<" if file.read(2) == b"II" else ">"
    big = struct.unpack(f"{order}H", file.read(2))[0] == 43
    offset, tally = ("Q", "Q") if big else ("I", "H")
    word = struct.calcsize(order + offset)

    def read(code: str) -> int:
        return struct.unpack(order + code, file.read(struct.calcsize(order + code)))[0]

    def pack(code: str, *values: int) -> bytes:
        return struct.pack(f"{order}{len(values)}{code}", *values)

    def append(data: bytes) -> int:
        file.write(bytes(-file.seek(0, os.SEEK_END) % word))
        start = file.tell()
        file.write(data)
        return start

    file.seek(word)
    file.seek(read(offset))
    link = file.seek(read(tally) * (4 + 2 * word), os.SEEK_CUR)
    for level in levels:
        entries = []
        for tag, code, values in _fields(level, count, dtype, offset):
            data = pack(code, *values)
            inline = data.ljust(word, b"\0") if len(data) <= word else pack(offset, append(data))
            entries.append(pack("H", tag, _TIFF_TYPES[code]) + pack(offset, len(values)) + inline)
        start = append(pack(tally, len(entries)) + b"".join(entries) + pack(offset, 0))
        next_link = file.tell() - word
        file.seek(link)
        file.write(pack(offset, start))
        link = next_link


def _fields(level: Grid, count: int, dtype: np.dtype, offset: str) -> list[tuple[int, str, list[int]]]:
    """(tag, type, values) of an overview's directory."""
    unwritten = [0] * (count * math.ceil(level.width / BLOCK) * math.ceil(level.height / BLOCK))
    floats = dtype.kind == "f"
    fields = [
        (254, "I", [1]),  # NewSubfileType: reduced resolution
        (256, "I", [level.width]),
        (257, "I", [level.height]),
        (258, "H", [8 * dtype.itemsize] * count),  # BitsPerSample
        (259, "H", [8]),  # Compression: deflate
        (262, "H", [1]),  # PhotometricInterpretation: grey
        (277, "H", [count]),  # SamplesPerPixel
        (284, "H", [2 if count > 1 else 1]),  # PlanarConfiguration: band by band
        (317, "H", [3 if floats else 1]),  # Predictor: floating point, or none
        (322, "H", [BLOCK]),  # TileWidth
        (323, "H", [BLOCK]),  # TileLength
        (324, offset, unwritten),  # TileOffsets
        (325, "I", unwritten),  # TileByteCounts
        (338, "H", [0] * (count - 1)),  # ExtraSamples
        (339, "H", [3 if floats else 1] * count),  # SampleFormat: floating point, or unsigned
    ]
    return [field for field in fields if field[2]]
