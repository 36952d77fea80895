"""Surfaces to GeoTIFFs: threads or a cluster render the tiles, and one writer takes them as they come."""

from __future__ import annotations

import math
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ...base.grid import Grid, windows
from ...base.monitor import advance, stage
from ...io.geotiff import BlockWriter, new_geotiff
from ...io.overviews import add_overviews, overview_grids
from ...methods.rendering import TILE_SIZE
from ...methods.surface import Surface
from ...numerics.parallel import parallel_stream
from ...raster.target_grid import TargetGrid
from ...raster.tiles import BandStatistics, RenderedTile, TileJob, render_tile


@dataclass(frozen=True, eq=False)
class BandJob:
    """One band to write. Without a surface it is NoData."""

    name: str
    surface: Surface | None
    tags: Mapping[str, str] = field(default_factory=dict)
    time: str | None = None  # ISO
    units: str | None = None


@dataclass(frozen=True)
class RasterFiles:
    """Where a map's values and standard errors go, with the number of bands and the tags of each file."""

    values: str | Path | None
    errors: str | Path | None = None
    bands: int = 1
    tags: Mapping[str, str] = field(default_factory=dict)
    # Where the estimates' companions go, and their unit.
    companions: str | Path | None = None
    companion_units: str = ""


def write_rasters(
    target: TargetGrid,
    bands: Iterable[BandJob],
    files: RasterFiles,
    scheduler: str | None = None,
    tile_size: int = TILE_SIZE,
) -> list[BandStatistics]:
    """Render and write the bands. They are consumed on this thread, only a few tiles ahead of the writer."""
    count = files.bands
    parts = {"values": files.values, "errors": files.errors, "companions": files.companions}
    paths = {part: Path(where) for part, where in parts.items() if where}
    tiles_share = 0.85 if overview_grids(target.grid) else 1.0
    with stage(0, tiles_share), ExitStack() as stack:
        writers = {
            part: stack.enter_context(
                new_geotiff(where, target.grid, target.working.target_crs, count, files.tags)
            )
            for part, where in paths.items()
        }
        target = stack.enter_context(target.in_use(series=count > 1))
        jobs = _tile_jobs(bands, target.grid, tile_size, writers, files.companion_units)
        tiles = stack.enter_context(closing(_rendered(target, jobs, "errors" in writers, scheduler)))
        total = count * math.prod(math.ceil(side / tile_size) for side in target.grid.shape)
        statistics = [BandStatistics()] * count
        for done, tile in enumerate(tiles, 1):
            for part, file in writers.items():
                file.write(tile.band, tile.window, getattr(tile, part))
            statistics[tile.band] += tile.statistics
            advance(done / total)
    marks = np.linspace(tiles_share, 1, len(paths) + 1).tolist()
    for where, start, end in zip(paths.values(), marks, marks[1:]):
        with stage(start, end):
            add_overviews(where, target.grid, count)
    return statistics


def _tile_jobs(
    bands: Iterable[BandJob],
    grid: Grid,
    tile_size: int,
    files: Mapping[str, BlockWriter],
    companion_units: str,
) -> Iterator[TileJob]:
    """One stream of tiles for all bands, which keeps the threads busy even if a band is a single tile."""
    for index, band in enumerate(bands):
        for part, file in files.items():
            units = companion_units if part == "companions" else band.units
            file.describe(index, band.name, band.tags, band.time, units or "")
        for window in windows(grid, tile_size):
            yield TileJob(index, band.surface, window, band.time)


def _rendered(
    target: TargetGrid, jobs: Iterator[TileJob], std_error: bool, scheduler: str | None
) -> Generator[RenderedTile, None, None]:
    if scheduler:
        from ...raster.cluster import render_on_cluster

        yield from render_on_cluster(scheduler.strip(), target, jobs, std_error)
    else:
        yield from parallel_stream(lambda job: render_tile(target, job, std_error), jobs)
