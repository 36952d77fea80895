"""The map's cells in each zone: those whose centre is inside, and finer ones in a zone that has too few."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.grid import Grid, cell_centres
from ..base.language import tr
from ..base.monitor import advance, note
from ..base.sources import Extent, Role
from ..catalog.specs import GridSpec
from ..crs.projection import wrap, x_period
from ..raster.areas import mask_on_map, sides
from ..raster.mask import Mask
from ..raster.target_grid import TargetGrid
from .nodes import Nodes
from .polygons import Zones

# Cells are split or merged three by three, which keeps the middle one's centre.
_SPLIT = 3
# Of all the zones' bounding boxes together, and the least that any zone may have of that.
_MOST_CELLS, _LEAST_ALLOWANCE = 6_000_000, 200
# Fewer cells don't stand for a zone. Cells of the user's own size are given up later.
_FEWEST, _FEWEST_IF_CHOSEN = 100, 16


def zone_cells(zones: Zones, target: TargetGrid, spec: GridSpec) -> Nodes:
    """Those that have every covariate. The grid runs on beyond the stations, unless the user bounded it."""
    is_chosen = spec.cell_size is not None or spec.match_raster is not None
    allowance = max(_MOST_CELLS // len(zones), _LEAST_ALLOWANCE)
    centres, sizes = [], []
    for number, shape in enumerate(zones.shapes):
        advance(number / len(zones))
        parts = [Mask(part, zones.crs) for part in shapely.get_parts(shape)]
        inside, size = _centres(parts, target, _FEWEST_IF_CHOSEN if is_chosen else _FEWEST, allowance)
        centres.append(inside)
        sizes.append(size)
    if is_chosen and max(sizes) > target.grid.cell_size:
        note(tr("The largest zones have too many cells, and are averaged over a regular sample of them."))
    zone = np.repeat(np.arange(len(zones)), [len(inside) for inside in centres])
    x, y = np.concatenate(centres).T
    sites = target.sites_at(x, y)
    areas = _relative_areas(x, y, target)
    # Each zone's cells make up its area between them.
    areas *= zones.areas[zone] / np.bincount(zone, np.nan_to_num(areas))[zone]
    usable = np.isfinite(sites.points.sum(axis=1) + sum(sites.layers.without(Role.SURROUNDINGS).values)) & (
        areas > 0
    )
    if spec.extent is not None or spec.match_raster is not None:
        usable &= _on_grid(x, y, target)
    if not usable.any():
        raise InputError(
            tr(
                "No part of ZONES is on the map. Check their CRS, and that COVARIATES, EXTENT and MASK "
                "cover them."
            )
        )
    return Nodes(zone, areas, sites, len(zones), target).take(np.flatnonzero(usable))


def _centres(parts: Sequence[Mask], target: TargetGrid, fewest: int, most: int) -> tuple[np.ndarray, float]:
    """The (n, 2) centres on the map of one zone's cells, and their size."""
    working = target.working
    size = target.grid.cell_size
    if not parts:
        return np.empty((0, 2)), size
    boxes = [mask_on_map(part, working, "ZONES") for part in parts]

    def cost(size: float) -> float:
        return sum(width * height / size**2 + (width + height) / size for width, height in map(sides, boxes))

    def inside(size: float) -> np.ndarray:
        found = []
        for part, box in zip(parts, boxes):
            centres = cell_centres(_covering(box, target.grid, size))
            found.append(centres[part.contains(centres[:, 0], centres[:, 1], working.target_crs)])
        return np.concatenate(found)

    while cost(size) > most:
        size *= _SPLIT
    centres = inside(size)
    while len(centres) < fewest and cost(size / _SPLIT) <= most:
        size /= _SPLIT
        centres = inside(size)
    if len(centres) == 0:  # A sliver, which its outline stands for.
        outline = max((part.area for part in parts), key=shapely.area).exterior
        along = shapely.line_interpolate_point(outline, np.arange(fewest) / fewest, normalized=True)
        x, y = shapely.get_coordinates(along).T
        centres = np.column_stack(working.to_target(x, y, parts[0].crs))
    return centres, size


def _covering(box: Extent, grid: Grid, size: float) -> Grid:
    """Cells of this size over the box, lined up with the grid's corner."""
    west = grid.west + math.floor((box.west - grid.west) / size) * size
    north = grid.north - math.floor((grid.north - box.north) / size) * size
    width, height = (max(math.ceil(side / size), 1) for side in (box.east - west, north - box.south))
    return Grid(west, north, size, width, height)


def _relative_areas(x: np.ndarray, y: np.ndarray, target: TargetGrid) -> np.ndarray:
    """On the ground, which differs from cell to cell in degrees or Mercator."""
    working = target.working
    if working.working_grid(target.grid) is not None:
        return np.ones(len(x))
    step = target.grid.cell_size / 100
    here, east, north = (
        working.to_working(x + dx, y + dy, working.target_crs) for dx, dy in ((0, 0), (step, 0), (0, step))
    )
    along, across = east - here, north - here
    squares = (along**2).sum(axis=1) * (across**2).sum(axis=1) - (along * across).sum(axis=1) ** 2
    return np.sqrt(np.maximum(squares, 0.0))


def _on_grid(x: np.ndarray, y: np.ndarray, target: TargetGrid) -> np.ndarray:
    grid = target.grid
    x = wrap(x, (grid.west + grid.east) / 2, x_period(target.working.target_crs))
    return (grid.west <= x) & (x <= grid.east) & (grid.south <= y) & (y <= grid.north)
