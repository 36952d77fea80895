"""Surfaces to GeoTIFFs: threads or a cluster paint the tiles, and one writer takes them as they come."""

from __future__ import annotations

import math
from collections.abc import Collection, Generator, Iterable, Iterator, Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import rasterio

from ..base.grid import Grid, windows
from ..base.monitor import advance, stage
from ..methods.rendering import TILE_SIZE
from ..methods.surface import Surface
from ..numerics.parallel import parallel_stream
from .canvas import Canvas
from .geotiff import BlockWriter, bounded_cache, new_geotiff
from .overviews import add_overviews, overview_grids
from .tiles import BandStatistics, Painted, TileJob, paint_tile

__all__ = ["BandJob", "BandStatistics", "write_rasters"]


@dataclass(frozen=True, eq=False)
class BandJob:
    """One band to write. Without a surface it is NoData."""

    name: str
    surface: Surface | None
    tags: Mapping[str, str] = field(default_factory=dict)
    time: str | None = None  # ISO


def write_rasters(
    canvas: Canvas,
    bands: Iterable[BandJob],
    count: int,
    path: str | Path | None,
    error_path: str | Path | None,
    tags: Mapping[str, str],
    scheduler: str | None = None,
    tile_size: int = TILE_SIZE,
) -> list[BandStatistics]:
    """Write `count` bands of values to `path` and of standard errors to `error_path`.

    `bands` is consumed on this thread, only a few tiles ahead of the writer.
    """
    paths = {part: Path(where) for part, where in (("values", path), ("errors", error_path)) if where}
    tiles_share = 0.85 if overview_grids(canvas.grid) else 1.0
    with rasterio.Env(), bounded_cache:
        with stage(0, tiles_share), ExitStack() as stack:
            files = {
                part: stack.enter_context(
                    new_geotiff(where, canvas.grid, canvas.frame.target_crs, count, tags)
                )
                for part, where in paths.items()
            }
            canvas = stack.enter_context(canvas.in_use(series=count > 1))
            jobs = _tile_jobs(bands, canvas.grid, tile_size, files.values())
            tiles = stack.enter_context(closing(_painted(canvas, jobs, "errors" in files, scheduler)))
            total = count * math.prod(math.ceil(side / tile_size) for side in canvas.grid.shape)
            statistics = [BandStatistics()] * count
            for done, tile in enumerate(tiles, 1):
                for part, file in files.items():
                    file.write(tile.band, tile.window, getattr(tile, part))
                statistics[tile.band] += tile.statistics
                advance(done / total)
        marks = np.linspace(tiles_share, 1, len(paths) + 1).tolist()
        for where, start, end in zip(paths.values(), marks, marks[1:]):
            with stage(start, end):
                add_overviews(where, canvas.grid, count)
    return statistics


def _tile_jobs(
    bands: Iterable[BandJob], grid: Grid, tile_size: int, files: Collection[BlockWriter]
) -> Iterator[TileJob]:
    """One stream of tiles for all bands, which keeps the threads busy even if a band is a single tile."""
    for index, band in enumerate(bands):
        for file in files:
            file.describe(index, band.name, {**band.tags, **({"TIME": band.time} if band.time else {})})
        for window in windows(grid, tile_size):
            yield TileJob(index, band.surface, window)


def _painted(
    canvas: Canvas, jobs: Iterator[TileJob], std_error: bool, scheduler: str | None
) -> Generator[Painted, None, None]:
    if scheduler:
        from .cluster import paint_on_cluster

        yield from paint_on_cluster(scheduler.strip(), canvas, jobs, std_error)
    else:
        yield from parallel_stream(lambda job: paint_tile(canvas, job, std_error), jobs)
