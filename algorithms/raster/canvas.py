"""All that a map needs but its surface. A tile is a pure function of canvas, surface and window."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace

import numpy as np

from ..base.errors import InputError
from ..base.grid import Grid, cell_centres, subgrid
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.samples import Estimate, Sites, Tile
from ..base.sources import Extent, Raster
from ..catalog.spec import Options
from ..methods.rendering import predict_chunked
from ..methods.surface import Surface
from ..points.frame import Frame
from ..points.projection import is_a_place, metres_per_unit, same_crs, transform, x_period
from .areas import bounding, gap_between
from .centres import Window, projected_centres
from .keeping import Keeper
from .mask import Mask, load_mask
from .opening import ReaderPool, crs_of, note_extra_bands, open_raster
from .reach import within_reach
from .sampling import sample_dataset

_KEPT_BYTES = 192 << 20


@dataclass(frozen=True, eq=False)
class Ground:
    """What is the same in one window for every date. Arrays are (height, width, ...)."""

    wanted: np.ndarray
    # The cells in the working space: a regular grid if they are one, else their centres.
    grid: Grid | None = None
    points: np.ndarray | None = None
    covariates: np.ndarray | None = None
    background: np.ndarray | None = None

    @property
    def nbytes(self) -> int:
        arrays = (self.wanted, self.points, self.covariates, self.background)
        return sum(array.nbytes for array in arrays if array is not None)

    def centres(self) -> np.ndarray:
        if self.grid is None:
            return np.asarray(self.points)
        return cell_centres(self.grid).reshape(*self.grid.shape, 2)


@dataclass(frozen=True, eq=False)
class Canvas:
    frame: Frame
    grid: Grid
    mask: Mask | None = None
    max_distance: float | None = None
    covariates: tuple[Raster, ...] = ()
    background: Raster | None = None
    kept: Keeper[Ground] = field(default_factory=Keeper)
    readers: ReaderPool = field(default_factory=ReaderPool)

    @contextmanager
    def in_use(self, series: bool) -> Iterator[Canvas]:
        """The same canvas, keeping its rasters open and, for a series, what doesn't change between dates."""
        with closing(ReaderPool(keep_open=True)) as readers:
            yield replace(self, kept=Keeper(_KEPT_BYTES if series else 0), readers=readers)

    def paint(
        self, surface: Surface | None, window: Window, std_error: bool = False
    ) -> tuple[Estimate | None, np.ndarray]:
        """The window's estimate, None if no cell needs one, and which of its cells are wanted."""
        key = (window[0].start, window[0].stop, window[1].start, window[1].stop)
        ground = self.kept.get(key, lambda: self._ground(window))
        wanted = ground.wanted
        if surface is not None and self.max_distance is not None and wanted.any():
            wanted = wanted & within_reach(self.frame, surface.samples, ground.centres(), self.max_distance)
        if surface is None or not wanted.any():
            return None, wanted
        if ground.grid is not None:
            return surface.render(Tile(ground.grid, ground.covariates, ground.background), std_error), wanted

        def pick(layer: np.ndarray) -> np.ndarray:
            return layer.reshape(-1, *layer.shape[2:]) if wanted.all() else layer[wanted]

        def spread(part: np.ndarray) -> np.ndarray:
            cells = np.zeros(wanted.shape, part.dtype)
            cells[wanted] = part
            return cells

        layers = (None if layer is None else pick(layer) for layer in (ground.covariates, ground.background))
        return predict_chunked(surface, Sites(pick(ground.centres()), *layers), std_error).map(spread), wanted

    def _ground(self, window: Window) -> Ground:
        cells = subgrid(self.grid, *window)
        wanted = np.ones(cells.shape, bool)
        if self.mask is not None:
            if self.mask.misses(cells, self.frame.target_crs):
                return Ground(~wanted)
            wanted = self.mask.contains_cells(self._centres_in(self.mask.crs, window))
            if not wanted.any():
                return Ground(wanted)
        grid, points = self.frame.working_grid(cells), None
        if grid is None:
            points = projected_centres(self.grid, window, self._to_working)
            wanted &= np.isfinite(points[..., 0])
        covariates = [self._sampled(raster, window) for raster in self.covariates]
        background = None if self.background is None else self._sampled(self.background, window)
        return Ground(wanted, grid, points, np.stack(covariates, axis=-1) if covariates else None, background)

    def _to_working(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        points = self.frame.to_working(x, y, self.frame.target_crs)
        points[~is_a_place(x, y, self.frame.target_crs)] = np.nan
        return points

    def _centres_in(self, crs: str | None, window: Window) -> np.ndarray:
        target = self.frame.target_crs
        if not same_crs(crs, target):
            return projected_centres(
                self.grid, window, lambda x, y: np.column_stack(transform(x, y, target, crs))
            )
        return np.stack(np.meshgrid(self.grid.x[window[1]], self.grid.y[window[0]]), axis=-1)

    def _sampled(self, raster: Raster, window: Window) -> np.ndarray:
        centres = self._centres_in(raster.crs, window)
        with self.readers.borrow(raster) as dataset:
            return sample_dataset(dataset, centres[..., 0], centres[..., 1], x_period(raster.crs))


def make_canvas(
    frame: Frame, grid: Grid, x: np.ndarray, y: np.ndarray, crs: str | None, options: Options
) -> Canvas:
    """The canvas for `grid`, with stations at `x`, `y` in `crs`."""
    mask = None
    if options.get("MASK") is not None:
        mask = load_mask(options["MASK"], frame, x, y, crs)
        if not mask.contains(x, y, crs or frame.source_crs).any():
            warn(tr("No station lies inside MASK. The map is made from the stations outside it."))
    if options.get("MAX_DISTANCE") is not None:
        _check_reach(options["MAX_DISTANCE"], len(x), grid, frame)
    covariates = tuple(
        _placed(raster, "COVARIATES", frame, grid) for raster in options.get("COVARIATES") or ()
    )
    background = options.get("BACKGROUND") and _placed(options["BACKGROUND"], "BACKGROUND", frame, grid)
    return Canvas(frame, grid, mask, options.get("MAX_DISTANCE"), covariates, background)


def _check_reach(distance: float, stations: int, grid: Grid, frame: Frame) -> None:
    """A distance meant as kilometres leaves a few specks on an empty map."""
    cell = grid.cell_size * metres_per_unit(frame.target_crs)
    if stations * math.pi * (distance / cell) ** 2 < grid.width * grid.height / 1000:
        warn(
            tr(
                "MAX_DISTANCE is {distance:g} metres, which leaves nearly all of the map NoData.",
                distance=distance,
            )
        )


def _placed(raster: Raster, name: str, frame: Frame, grid: Grid) -> Raster:
    """The raster with its CRS settled. One that lies wholly off the map is refused."""
    with open_raster(raster) as dataset:
        note_extra_bands(raster, dataset)
        own_crs = crs_of(raster, dataset)
        west, south, east, north = dataset.bounds
        upright = dataset.transform.is_rectilinear
    crs = frame.source_crs and (own_crs or frame.source_crs)
    if crs and not own_crs:
        note(tr("The raster {path} has no CRS, and is taken to be in the stations'.", path=raster.path))
    cover = Extent(min(west, east), min(south, north), max(west, east), max(south, north))
    steps = np.linspace(0, 1, 65)
    x, y = np.meshgrid(
        grid.west + steps * (grid.east - grid.west), grid.south + steps * (grid.north - grid.south)
    )
    x, y = transform(x, y, frame.target_crs, crs)
    if upright and (np.isnan(x).all() or gap_between(cover, bounding(x, y), x_period(crs)) > 0):
        raise InputError(
            tr(
                "The raster {path} of {name} covers no part of the map. Check its CRS and the stations', and "
                "that x and y are not swapped.",
                path=raster.path,
                name=name,
            )
        )
    # A cluster's workers run in other folders.
    return Raster(os.path.abspath(raster.path) if os.path.exists(raster.path) else raster.path, crs)
