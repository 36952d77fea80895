"""Bands of finished rasters, gathered to be copied into another file tile by tile."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ..base.grid import Grid, Window, windows
from ..base.monitor import advance, stage
from ..base.sources import Raster
from .dataset import BandHeader
from .geotiff import BLOCK, new_geotiff
from .overviews import add_overviews
from .raster_dates import band_dates, full_time
from .raster_reading import ReaderPool

_NOT_KEPT = ("NETCDF_", "STATISTICS_")


@dataclass(frozen=True, eq=False)
class StoredRaster:
    """All of a north-up raster but its cells."""

    source: str  # a path, or a NetCDF file's variable
    grid: Grid
    crs: str | None
    dtype: str
    tags: Mapping[str, str]
    headers: tuple[BandHeader, ...]
    # ISO, to the second. Empty unless every band has its own.
    times: tuple[str, ...]

    @staticmethod
    def at(source: str | Path) -> StoredRaster:
        with ReaderPool().borrow(Raster(str(source))) as dataset:
            place = dataset.placement
            grid = Grid(place.c, place.f, abs(place.a), dataset.width, dataset.height)
            headers = tuple(map(dataset.header, range(dataset.count)))
            # A field may be called 2020, so a name alone doesn't make a series.
            stamped = all({"TIME", "NETCDF_DIM_time"} & header.tags.keys() for header in headers)
            times = tuple(full_time(date) for date in band_dates(dataset) if date and stamped)
            times = times if len(set(times)) == dataset.count else ()
            return StoredRaster(
                dataset.path, grid, dataset.crs(), dataset.dtype, dataset.tags(), headers, times
            )

    @property
    def units(self) -> str:
        return next((header.units for header in self.headers if header.units), "")


@dataclass(eq=False)
class BandStack:
    """For each band to write, a raster and its band, or None for NoData."""

    like: StoredRaster  # gives the grid, the tags and the units
    bands: Sequence[tuple[StoredRaster, int] | None]
    # The least and greatest value, once the tiles have been read.
    span: list[float] = field(default_factory=list)

    def tiles(self, parts: Sequence[Window]) -> Iterator[tuple[int, Window, np.ndarray]]:
        """The band, window and float32 cells of each of these parts of each band that has a value there."""
        with closing(ReaderPool(keep_open=True)) as readers:
            for number, origin in enumerate(self.bands):
                if origin is None:
                    continue
                raster, band = origin
                for window in parts:
                    advance((number + window[0].start / self.like.grid.height) / len(self.bands))
                    with readers.borrow(Raster(raster.source)) as dataset:
                        cells = dataset.read(band, window).astype(np.float32)
                    if not np.isnan(cells).all():
                        ends = [*self.span, float(np.nanmin(cells)), float(np.nanmax(cells))]
                        self.span = [min(ends), max(ends)]
                        yield number, window, cells


def write_series_geotiff(path: Path, stack: BandStack, names: Sequence[str]) -> None:
    """The stack with these ISO dates. Each band keeps its tags."""
    like = stack.like
    # The file of a lone band has that band's parameters among its own tags.
    tags = {name: value for name, value in like.tags.items() if name not in like.headers[0].tags}
    with stage(0, 0.9), new_geotiff(path, like.grid, like.crs, len(names), tags) as writer:
        for band, (name, origin) in enumerate(zip(names, stack.bands)):
            own = origin[0].headers[origin[1]].tags if origin else {}
            kept = {
                tag: value for tag, value in own.items() if tag.isupper() and not tag.startswith(_NOT_KEPT)
            }
            writer.describe(band, name, kept, name, like.units)
        for tile in stack.tiles(list(windows(like.grid, 2 * BLOCK))):
            writer.write(*tile)
    with stage(0.9, 1):
        add_overviews(path, like.grid, len(names))
