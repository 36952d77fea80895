"""Surfaces to GeoTIFFs: threads or a cluster paint the tiles, and one writer takes them as they come."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path

from ..base.errors import InputError
from ..base.grid import windows
from ..base.language import tr
from ..base.monitor import advance
from ..methods.rendering import TILE_SIZE
from ..methods.surface import Surface
from ..numerics.parallel import parallel_stream
from .canvas import Canvas
from .geotiff import GeoTiff
from .tiles import BandStatistics, TileJob, paint_tile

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
    if path is not None and error_path is not None and Path(path) == Path(error_path):
        raise InputError(tr("OUTPUT and OUTPUT_ERROR are the same file. Give each its own name."))
    grid, std_error = canvas.grid, error_path is not None
    canvas = canvas.for_series() if count > 1 else canvas
    statistics = [BandStatistics()] * count
    total = count * math.ceil(grid.height / tile_size) * math.ceil(grid.width / tile_size)
    with ExitStack() as stack:
        files = {
            part: stack.enter_context(GeoTiff(Path(where), grid, canvas.frame.target_crs, count, tags))
            for part, where in (("values", path), ("errors", error_path))
            if where is not None
        }

        def jobs() -> Iterator[TileJob]:
            for index, band in enumerate(bands):
                for file in files.values():
                    file.describe(
                        index, band.name, {**band.tags, **({"TIME": band.time} if band.time else {})}
                    )
                for window in windows(grid, tile_size):
                    yield TileJob(index, band.surface, window)

        if scheduler:
            from .cluster import paint_on_cluster

            tiles = paint_on_cluster(scheduler, canvas, jobs(), std_error)
        else:
            tiles = parallel_stream(lambda job: paint_tile(canvas, job, std_error), jobs())
        for done, tile in enumerate(stack.enter_context(closing(tiles)), 1):  # type: ignore[type-var]
            for part, file in files.items():
                file.write(tile.band, tile.window, getattr(tile, part))
            statistics[tile.band] += tile.statistics
            advance(done / total)
    return statistics
