"""All that a map needs but its surface. A tile is a pure function of this, the surface and a window."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace

import numpy as np

from ..base.errors import InputError, present
from ..base.grid import Grid, Window, cell_centres, subgrid
from ..base.language import tr
from ..base.layers import Layers
from ..base.monitor import note, warn
from ..base.samples import Estimate, Sites, Tile
from ..base.sources import Extent, Layer, Raster, Role
from ..catalog.specs import GridSpec
from ..crs.projection import is_a_place, metres_per_unit, same_crs, transform, x_period
from ..crs.working import WorkingCrs
from ..io.raster_averaging import block_means
from ..io.raster_reading import ReaderPool, crs_of, open_raster
from ..io.raster_sampling import sample_bands, sample_dataset, sample_raster
from ..io.stacks import with_bands
from ..methods.rendering import predict_chunked
from ..methods.surface import Surface
from .areas import bounding, gap_between
from .cache import Cache
from .centres import projected_centres
from .layout import plan_grid
from .limits import MapFiles
from .mask import Mask, load_mask
from .max_distance import within_distance

_CACHED_BYTES = 192 << 20
_PARAMETERS = {Role.BACKGROUND: "BACKGROUND", Role.CLASSES: "CLASS_COVARIATES"}


@dataclass(frozen=True, eq=False)
class TileContext:
    """What is the same in one window for every date. Arrays are (height, width, ...)."""

    wanted: np.ndarray
    # The cells in the working space: a regular grid if they are one, else their centres.
    grid: Grid | None = None
    points: np.ndarray | None = None
    # For a layer that changes with the date, in place of its values: the centres in its raster's CRS.
    layers: Layers = Layers()

    @property
    def nbytes(self) -> int:
        # Several covariates are also kept side by side.
        layers = sum(values.nbytes for values in self.layers.values) * (2 if len(self.layers) > 1 else 1)
        return self.wanted.nbytes + layers + (0 if self.points is None else self.points.nbytes)

    def centres(self) -> np.ndarray:
        if self.grid is None:
            return np.asarray(self.points)
        return cell_centres(self.grid).reshape(*self.grid.shape, 2)


@dataclass(frozen=True, eq=False)
class TargetGrid:
    working: WorkingCrs
    grid: Grid
    mask: Mask | None = None
    max_distance: float | None = None
    # Each with a raster whose CRS is settled.
    layers: tuple[Layer, ...] = ()
    # Above 0, a cell stands for a square of this side in metres, and its layers are their means over that.
    block_size: float = 0.0
    cache: Cache[TileContext] = field(default_factory=Cache)
    readers: ReaderPool = field(default_factory=ReaderPool)

    @contextmanager
    def in_use(self, series: bool) -> Iterator[TargetGrid]:
        """The same grid, keeping its rasters open and, for a series, what doesn't change between dates."""
        with closing(ReaderPool(keep_open=True)) as readers:
            yield replace(self, cache=Cache(_CACHED_BYTES if series else 0), readers=readers)

    def render(
        self, surface: Surface | None, window: Window, std_error: bool = False, time: str | None = None
    ) -> tuple[Estimate | None, np.ndarray]:
        """The window's estimate, None if no cell needs one, and which of its cells are wanted.

        `time`, in ISO form, chooses the band of any layer that changes with the date.
        """
        key = (window[0].start, window[0].stop, window[1].start, window[1].stop)
        context = self.cache.get(key, lambda: self._context(window))
        wanted = context.wanted
        if surface is not None and self.max_distance is not None and wanted.any():
            wanted = wanted & within_distance(
                self.working, surface.samples, context.centres(), self.max_distance
            )
        if surface is None or not wanted.any():
            return None, wanted
        layers = self._on_date(context.layers, time)
        if context.grid is not None:
            return surface.render(Tile(context.grid, layers), std_error), wanted

        def pick(layer: np.ndarray) -> np.ndarray:
            return layer.reshape(-1, *layer.shape[2:]) if wanted.all() else layer[wanted]

        def spread(part: np.ndarray) -> np.ndarray:
            cells = np.zeros(wanted.shape, part.dtype)
            cells[wanted] = part
            return cells

        sites = Sites(pick(context.centres()), layers.map(pick))
        return predict_chunked(surface, sites, std_error).map(spread), wanted

    def sites_at(self, x: np.ndarray, y: np.ndarray) -> Sites:
        """Any places on the map; NaN where the mask leaves them out. Dated layers are 0 until `on_date`."""
        crs = self.working.target_crs
        points = self._to_working(x, y)
        if self.mask is not None:
            points[~self.mask.contains(x, y, crs)] = np.nan
        values = (
            np.zeros(len(x)) if layer.dates else sample_raster(present(layer.raster), x, y, crs)
            for layer in self.layers
        )
        return Sites(points, Layers(self.layers, tuple(values)))

    def on_date(self, sites: Sites, time: str) -> Sites:
        """The sites with this date's band of each layer that changes with the date."""
        if not any(layer.dates for layer in self.layers):
            return sites
        x, y = self.working.from_working(sites.points)
        crs = self.working.target_crs
        values = (
            sample_bands(present(layer.raster), x, y, crs, np.array(layer.band_on(time)))
            if layer.dates
            else kept
            for layer, kept in sites.layers
        )
        return Sites(sites.points, Layers(self.layers, tuple(values)))

    def _context(self, window: Window) -> TileContext:
        cells = subgrid(self.grid, *window)
        wanted = np.ones(cells.shape, bool)
        if self.mask is not None:
            if self.mask.misses(cells, self.working.target_crs):
                return TileContext(~wanted)
            wanted = self.mask.contains_cells(self._centres_in(self.mask.crs, window))
            if not wanted.any():
                return TileContext(wanted)
        grid = self.working.working_grid(cells)
        points = None
        if grid is None:
            points = projected_centres(self.grid, window, self._to_working)
            wanted &= np.isfinite(points[..., 0])
        values = tuple(self._for_every_date(layer, window) for layer in self.layers)
        return TileContext(wanted, grid, points, Layers(self.layers, values))

    def _to_working(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        points = self.working.to_working(x, y, self.working.target_crs)
        points[~is_a_place(x, y, self.working.target_crs)] = np.nan
        return points

    def _centres_in(self, crs: str | None, window: Window) -> np.ndarray:
        target = self.working.target_crs
        if not same_crs(crs, target):
            return projected_centres(
                self.grid, window, lambda x, y: np.column_stack(transform(x, y, target, crs))
            )
        return np.stack(np.meshgrid(self.grid.x[window[1]], self.grid.y[window[0]]), axis=-1)

    def _for_every_date(self, layer: Layer, window: Window) -> np.ndarray:
        raster = present(layer.raster)
        centres = self._centres_in(raster.crs, window)
        return centres if layer.dates else self._sampled(raster, raster.band, centres)

    def _on_date(self, layers: Layers, time: str | None) -> Layers:
        if not any(layer.dates for layer in layers.declared):
            return layers
        values = (
            self._sampled(present(layer.raster), layer.band_on(present(time)), kept) if layer.dates else kept
            for layer, kept in layers
        )
        return Layers(layers.declared, tuple(values))

    def _sampled(self, raster: Raster, band: int, centres: np.ndarray) -> np.ndarray:
        if band < 0:
            return np.full(centres.shape[:2], np.nan)
        with self.readers.borrow(raster) as dataset:
            values = sample_dataset(
                dataset, centres[..., 0], centres[..., 1], x_period(raster.crs), band, raster.holds_classes
            )
            if self.block_size and not raster.holds_classes:
                known = np.isfinite(values)
                points = self.working.to_working(centres[known, 0], centres[known, 1], raster.crs)
                of_band = replace(raster, band=band)
                values[known] = block_means(dataset, of_band, self.working, points, self.block_size)
            return values


def make_target_grid(
    working: WorkingCrs,
    stations: tuple[np.ndarray, np.ndarray, str | None],
    spec: GridSpec,
    layers: Sequence[Layer] = (),
    files: MapFiles = MapFiles(),
) -> TargetGrid:
    """The target grid for `stations`, which are their x, y and CRS."""
    x, y, crs = stations
    # Loaded once, since a union of many polygons is slow.
    mask = None if spec.mask is None else load_mask(spec.mask, working, x, y, crs)
    grid = plan_grid(working, x, y, crs, replace(spec, mask=mask), files)
    if mask is not None and not mask.contains(x, y, crs or working.source_crs).any():
        warn(
            "mask_without_stations",
            tr("No station lies inside MASK. The map is made from the stations outside it."),
        )
    if spec.max_distance is not None:
        _check_max_distance(spec.max_distance, len(x), grid, working)
    placed = tuple(replace(layer, raster=_placed(layer, working, grid)) for layer in map(with_bands, layers))
    return TargetGrid(working, grid, mask, spec.max_distance, placed)


def _check_max_distance(distance: float, stations: int, grid: Grid, working: WorkingCrs) -> None:
    """A distance meant as kilometres leaves a few specks on an empty map."""
    cell = grid.cell_size * metres_per_unit(working.target_crs)
    if stations * math.pi * (distance / cell) ** 2 < grid.width * grid.height / 1000:
        warn(
            "max_distance_small",
            tr(
                "MAX_DISTANCE is {distance:g} metres, which leaves nearly all of the map NoData.",
                distance=distance,
            ),
        )


def _placed(layer: Layer, working: WorkingCrs, grid: Grid) -> Raster:
    """The layer's raster with its CRS settled. One that lies wholly off the map is refused."""
    raster = present(layer.raster)
    with open_raster(raster) as dataset:
        own_crs = crs_of(raster, dataset)
        cover = Extent(*dataset.bounds)
        upright = dataset.placement.is_upright
    crs = working.source_crs and (own_crs or working.source_crs)
    if crs and not own_crs:
        note(tr("The raster {path} has no CRS, and is taken to be in the stations'.", path=raster.path))
    steps = np.linspace(0, 1, 65)
    x, y = np.meshgrid(
        grid.west + steps * (grid.east - grid.west), grid.south + steps * (grid.north - grid.south)
    )
    x, y = transform(x, y, working.target_crs, crs)
    if upright and (np.isnan(x).all() or gap_between(cover, bounding(x, y), x_period(crs)) > 0):
        raise InputError(
            tr(
                "The raster {path} of {name} covers no part of the map. Check its CRS and the stations', and "
                "that x and y are not swapped.",
                path=raster.path,
                name=_PARAMETERS.get(layer.role, "COVARIATES"),
            )
        )
    # A cluster's workers run in other folders.
    return replace(
        raster, path=os.path.abspath(raster.path) if os.path.exists(raster.path) else raster.path, crs=crs
    )
