"""What a DEM says of the land round each place, at several scales.

The scales are kilometres, so the DEM is first reduced, a window at a time, to cells that fit in memory.
The map keeps the DEM's own detail, since a cell's height is set against these smooth layers.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..base.errors import present
from ..base.grid import Window
from ..base.monitor import checkpoint
from ..base.sources import Layer, Raster, Role, Surroundings
from ..crs.projection import is_geographic, metres_per_unit, transform, wrap, x_period
from ..io.dataset import Dataset, Placement
from ..io.held import HeldDataset
from ..io.raster_reading import crs_of, open_raster, read_band
from ..numerics.parallel import chunks

_SCALES = (1500.0, 4000.0, 10_000.0, 25_000.0)
# A scale is skipped below this many cells.
_FEWEST_CELLS = 0.8
# In metres: the coarse cells where the DEM's are finer, and the least margin round the stations.
_COARSE_CELL, _MARGIN = 500.0, 100_000.0
_MOST_COARSE_CELLS = 1_500_000
_WINDOW = 2048
# NoData is the sea where the nearest land is lower than this, and otherwise the DEM's border.
_HIGHEST_SHORE = 30.0
_SHORE_CELLS = 7


class _Coarse(NamedTuple):
    """Statistics of the heights in each coarse cell, NaN where it has none; and its share of sea."""

    lowest: np.ndarray
    mean: np.ndarray
    mean_square: np.ndarray
    sea: np.ndarray


def surroundings_of(dem: Layer, x: np.ndarray, y: np.ndarray, crs: str | None) -> tuple[Layer, ...]:
    """Layers held in memory, which cover the stations at `x`, `y` with a wide margin."""
    raster = present(dem.raster)
    with open_raster(raster) as dataset:
        own_crs = crs_of(raster, dataset) if crs else None
        x, y = transform(x, y, crs, own_crs)
        metres = _cell_metres(dataset.placement, own_crs or crs, y)
        window = _around(dataset, x, y, x_period(own_crs), metres)
        if window is None:
            return ()
        cells = math.prod(part.stop - part.start for part in window)
        factor = max(int(_COARSE_CELL / metres.max()), math.ceil(math.sqrt(cells / _MOST_COARSE_CELLS)))
        coarse = _reduced(dataset, raster.band, window, factor)
        place = dataset.placement
    if np.isnan(coarse.mean).all():
        return ()
    west, north = place.to_map(np.array(window[1].start), np.array(window[0].start))
    placement = Placement(
        place.a * factor, place.b * factor, float(west), place.d * factor, place.e * factor, float(north)
    )
    layers = []
    for surroundings, values in _measures(_filled(coarse), metres * factor):
        name = f"{surroundings.measure} {surroundings.scale / 1000:g} km"
        held = HeldDataset(name, values.astype(np.float32), placement, own_crs)
        layers.append(Layer(name, Role.SURROUNDINGS, Raster(name, held=held), surroundings=surroundings))
    return tuple(layers)


def _cell_metres(place: Placement, crs: str | None, y: np.ndarray) -> np.ndarray:
    """A cell's height and width. In degrees, at the stations' latitude."""
    narrowing = 1.0
    if is_geographic(crs) and np.isfinite(y).any():
        narrowing = max(math.cos(2 * math.pi * np.nanmedian(y) / present(x_period(crs))), 0.05)
    return metres_per_unit(crs) * np.hypot([place.b * narrowing, place.a * narrowing], [place.e, place.d])


def _around(
    dataset: Dataset, x: np.ndarray, y: np.ndarray, period: float | None, metres: np.ndarray
) -> Window | None:
    west, _, east, _ = dataset.bounds
    cells = np.array(dataset.placement.to_cells(wrap(x, (west + east) / 2, period), y))[::-1]
    cells = cells[:, np.isfinite(cells).all(axis=0)]
    if not cells.size:
        return None
    margin = np.maximum(_MARGIN / metres, np.ptp(cells, axis=1) / 4)
    starts = np.clip(cells.min(axis=1) - margin, 0, dataset.shape).astype(int).tolist()
    stops = np.clip(cells.max(axis=1) + margin, 0, dataset.shape).astype(int).tolist()
    if min(stops[0] - starts[0], stops[1] - starts[1]) < 2:
        return None
    return slice(starts[0], stops[0]), slice(starts[1], stops[1])


def _reduced(dataset: Dataset, band: int, window: Window, factor: int) -> _Coarse:
    sides = [part.stop - part.start for part in window]
    shape = [math.ceil(side / factor) for side in sides]
    coarse = np.full((4, *shape), np.nan)
    for rows, columns in product(*(chunks(side, max(_WINDOW // factor, 1)) for side in shape)):
        checkpoint()
        fine_rows, fine_columns = (
            slice(whole.start + part.start * factor, min(whole.start + part.stop * factor, whole.stop))
            for whole, part in zip(window, (rows, columns))
        )
        cells = read_band(dataset, band, (fine_rows, fine_columns))
        cells = np.pad(cells, [(0, -side % factor) for side in cells.shape], mode="edge")
        blocks = cells.reshape(-1, factor, cells.shape[1] // factor, factor)
        known = np.isfinite(blocks)
        counts = known.sum(axis=(1, 3)).astype(float)
        counts[counts == 0] = np.nan
        # The air lies on the water, however deep that is.
        heights = np.where(known, np.maximum(blocks, 0), 0.0)
        coarse[0, rows, columns] = np.maximum(np.fmin.reduce(blocks, axis=(1, 3)), 0)
        coarse[1, rows, columns] = heights.sum(axis=(1, 3)) / counts
        coarse[2, rows, columns] = (heights**2).sum(axis=(1, 3)) / counts
        coarse[3, rows, columns] = (blocks <= 0).sum(axis=(1, 3)) / counts
    return _Coarse(*coarse)


def _filled(coarse: _Coarse) -> _Coarse:
    """NoData beside low land becomes sea, and the rest takes after the nearest land."""
    blank = np.isnan(coarse.mean)
    if not blank.any():
        return coarse
    nearest = tuple(ndimage.distance_transform_edt(blank, return_distances=False, return_indices=True))
    shore = ndimage.minimum_filter(np.where(blank, np.inf, coarse.lowest), _SHORE_CELLS)
    is_sea = blank & (shore[nearest] < _HIGHEST_SHORE)
    return _Coarse(*(np.where(is_sea, at_sea, part[nearest]) for part, at_sea in zip(coarse, (0, 0, 0, 1))))


def _measures(coarse: _Coarse, metres: np.ndarray) -> Iterator[tuple[Surroundings, np.ndarray]]:
    for scale in (scale for scale in _SCALES if scale >= _FEWEST_CELLS * metres.min()):
        checkpoint()
        cells = scale / metres

        def blurred(values: np.ndarray, sigma: np.ndarray = cells) -> np.ndarray:
            return ndimage.gaussian_filter(values, sigma, mode="nearest", truncate=3)

        mean = blurred(coarse.mean)
        yield Surroundings("floor", scale), _lowest_within(coarse.lowest, cells)
        yield Surroundings("mean", scale), mean
        yield Surroundings("relief", scale), np.sqrt(np.maximum(blurred(coarse.mean_square) - mean**2, 0))
        if min(mean.shape) > 1:
            yield Surroundings("slope", scale), np.hypot(*np.gradient(mean, *metres))
        if coarse.sea.any():
            yield Surroundings("sea", scale), blurred(coarse.sea)


def _lowest_within(heights: np.ndarray, radius: np.ndarray) -> np.ndarray:
    """In a disc, made of four rectangles, and with its steps smoothed so that they don't show on the map."""
    turns = np.radians([15, 35, 55, 75])
    sizes = 2 * np.rint(np.column_stack([np.sin(turns), np.cos(turns)]) * radius).astype(int) + 1
    lowest = np.min([ndimage.minimum_filter(heights, size, mode="nearest") for size in sizes], axis=0)
    return ndimage.gaussian_filter(lowest, radius / 4, mode="nearest")
