"""A whole grid, or many sites, in memory and on all threads."""

from __future__ import annotations

from itertools import product
from threading import Lock

import numpy as np

from ..base.grid import Window
from ..base.samples import Estimate, Sites, Tile
from ..numerics.parallel import chunks, parallel_map
from .surface import Surface

TILE_SIZE = 512
_SITES_PER_CHUNK = 32768


def render_tiled(surface: Surface, whole: Tile, std_error: bool = False, size: int = TILE_SIZE) -> Estimate:
    """`surface.render`, tile by tile."""
    if (at_once := surface.render_at_once(whole)) is not None:
        return at_once
    arrays: dict[str, np.ndarray] = {}
    allocating = Lock()

    def render(window: Window) -> None:
        estimate = surface.render(whole.part(window), std_error)
        for name, part in (("values", estimate.values), ("std_error", estimate.std_error)):
            if part is not None:
                with allocating:
                    if name not in arrays:
                        arrays[name] = np.empty(whole.grid.shape, part.dtype)
                arrays[name][window] = part

    parallel_map(render, product(_equal_parts(whole.grid.height, size), _equal_parts(whole.grid.width, size)))
    return Estimate(arrays["values"], arrays.get("std_error"))


def _equal_parts(length: int, size: int) -> list[slice]:
    """Of about `size` each. A sliver at the edge would cost a quick method nearly as much as a whole tile."""
    return chunks(length, -(-length // max(round(length / size), 1)))


def predict_chunked(surface: Surface, sites: Sites, std_error: bool = False) -> Estimate:
    """`surface.predict`, and NaN at sites that have no position."""
    placed = np.flatnonzero(np.isfinite(sites.points).all(axis=1))
    if len(placed) == 0:
        nothing = np.full(len(sites), np.nan)
        return Estimate(nothing, nothing.copy() if std_error and surface.traits.has_std_error else None)

    def spread(part: np.ndarray) -> np.ndarray:
        full = np.full(len(sites), False if part.dtype == bool else np.nan)
        full[placed] = part
        return full

    pieces = parallel_map(
        lambda rows: surface.predict(sites.take(placed[rows]), std_error),
        chunks(len(placed), _SITES_PER_CHUNK),
    )
    return Estimate.join(pieces).map(spread)
