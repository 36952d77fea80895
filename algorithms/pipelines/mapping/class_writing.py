"""A map of classes and their probabilities, tile by tile."""

from __future__ import annotations

from collections.abc import Generator, Mapping, Sequence
from contextlib import ExitStack, closing
from pathlib import Path

import numpy as np

from ...base.grid import Window, windows
from ...base.monitor import advance, stage
from ...io.geotiff import BLOCK, Category, new_geotiff
from ...io.overviews import add_overviews
from ...methods.kriging.classes import probabilities
from ...methods.surface import Surface
from ...numerics.parallel import parallel_stream
from ...raster.target_grid import TargetGrid
from ...validation.classification import likeliest


def write_classes(
    target: TargetGrid,
    indicators: Sequence[Surface],
    categories: Sequence[Category],
    subject: str,
    paths: tuple[Path | None, Path | None],
    tags: Mapping[str, str],
) -> np.ndarray:
    """To the `paths` of the likeliest class and of the probabilities. Gives each class's number of cells."""
    grid, crs, count = target.grid, target.working.target_crs, len(categories)
    codes = np.array([*(category.code for category in categories), np.nan])
    cells, parts = np.zeros(count, np.int64), list(windows(grid, BLOCK))
    with stage(0, 0.9), ExitStack() as stack:
        of_classes = paths[0] and stack.enter_context(new_geotiff(paths[0], grid, crs, 1, tags, categories))
        of_chances = paths[1] and stack.enter_context(new_geotiff(paths[1], grid, crs, count, tags))
        if of_classes:
            of_classes.describe(0, subject, {})
        if of_chances:
            for band, category in enumerate(categories):
                of_chances.describe(band, category.name, {"CODE": str(category.code)})
        target = stack.enter_context(target.in_use(series=True))
        tiles = stack.enter_context(closing(_tiles(target, indicators, parts)))
        for done, (window, chances) in enumerate(zip(parts, tiles), 1):
            classes = likeliest(chances)
            cells += np.bincount(classes[classes >= 0], minlength=count)
            if of_classes:
                of_classes.write(0, window, codes[classes])
            if of_chances:
                for band, own in enumerate(chances):
                    of_chances.write(band, window, own)
            advance(done / len(parts))
    for path, bands, start in zip(paths, (1, count), (0.9, 0.95)):
        if path:
            with stage(start, start + 0.05):
                add_overviews(path, grid, bands)
    return cells


def _tiles(
    target: TargetGrid, indicators: Sequence[Surface], parts: Sequence[Window]
) -> Generator[np.ndarray, None, None]:
    yield from parallel_stream(lambda part: _tile(target, indicators, part), parts)


def _tile(target: TargetGrid, indicators: Sequence[Surface], window: Window) -> np.ndarray:
    rendered = (target.render(surface, window) for surface in indicators)
    estimates = [
        np.where(wanted, estimate.values if estimate else np.nan, np.nan) for estimate, wanted in rendered
    ]
    return probabilities(estimates).astype(np.float32)
