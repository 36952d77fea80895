"""The triangulation of the stations, and of each station's neighbourhood without it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...base.errors import InputError
from ...base.grid import Grid, cell_centres
from ...base.language import tr
from ...base.monitor import checkpoint
from ...numerics.jit import JitFunction
from .edges import GHOST, preceding
from .insertion import insert_stations, insertion_order, seed_groups
from .location import OUTSIDE, flat_bases, locate
from .scanlines import Batches

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

_STATIONS_PER_STEP = 100_000
_STATIONS_PER_START = 16
_MOST_HULL_EDGES = 256
_MOST_STEPS = 200


@dataclass(frozen=True, eq=False)
class Triangulation:
    """Triangles as half-edges (see `edges`). Unconnected groups of stations may share one mesh."""

    points: np.ndarray
    corners: np.ndarray
    twins: np.ndarray
    # See `location.flat_bases`.
    bases: np.ndarray
    # The distance that round-off in the coordinates could account for.
    tolerance: float

    @cached_property
    def solid(self) -> np.ndarray:
        """Which triangles are neither ghosts nor flat."""
        real = self.corners != GHOST
        return real[0::3] & real[1::3] & real[2::3] & (self.bases == OUTSIDE)

    @property
    def triangles(self) -> np.ndarray:
        """(triangles, 3) stations of the solid triangles, anticlockwise."""
        return self.corners.reshape(-1, 3)[self.solid]

    @cached_property
    def batches(self) -> Batches:
        return Batches.of(self.points, self.triangles)

    @cached_property
    def links(self) -> csr_matrix:
        """Which stations share the edge of a solid triangle."""
        from scipy.sparse import csr_matrix

        solid = np.repeat(self.solid, 3)
        edges = np.flatnonzero(solid | (solid[self.twins] & (self.twins != GHOST)))
        checkpoint()
        ends = self.corners[edges], self.corners[self.twins[edges]]
        return csr_matrix((np.ones(len(edges), bool), ends), shape=(len(self.points),) * 2)

    @cached_property
    def _start_triangles(self) -> tuple[Grid, np.ndarray]:
        """A coarse grid, and a triangle near each of its cells to start walking from."""
        x, y = self.points.T
        width, height = np.ptp(x), np.ptp(y)
        count = len(x) / _STATIONS_PER_START
        size = max(math.sqrt(width * height / count), max(width, height) / count)
        grid = Grid(x.min(), y.max(), size, int(width / size) + 1, int(height / size) + 1)
        centres = cell_centres(grid)
        anywhere = np.argmax(self.solid)
        found = self.locate_from(centres, np.full(len(centres), anywhere), math.inf)
        # Outside the hull, the last cell that was inside it serves.
        latest = np.maximum.accumulate(np.where(found == OUTSIDE, 0, np.arange(len(found))))
        return grid, np.where(found[latest] == OUTSIDE, anywhere, found[latest]).reshape(grid.shape)

    @cached_property
    def _hull_edges(self) -> tuple[np.ndarray, np.ndarray]:
        """The start and the unit direction, clockwise, of edges of the hull: all, unless very many."""
        ghosts = np.flatnonzero((self.corners == GHOST) & (self.twins != GHOST))
        ghosts = ghosts[:: len(ghosts) // _MOST_HULL_EDGES + 1]
        starts, ends = (self.points[self.corners[ghosts - ghosts % 3 + (ghosts + k) % 3]] for k in (1, 2))
        return starts, (ends - starts) / np.hypot(*(ends - starts).T)[:, None]

    def may_cover(self, grid: Grid) -> np.ndarray:
        """False for cells that are plainly outside the hull."""
        starts, directions = self._hull_edges
        dx, dy = directions.T
        # Inside an edge is where dy (x − x₀) ≥ dx (y − y₀), which bounds each row on one side.
        needed = dx * (grid.y[:, None] - starts[:, 1]) - 2 * self.tolerance
        bounds = starts[:, 0] + needed / np.where(dy == 0, 1e-100, dy)
        west = np.where(dy >= 0, bounds, -np.inf).max(axis=1, keepdims=True)
        east = np.where(dy < 0, bounds, np.inf).min(axis=1, keepdims=True)
        return (grid.x >= west) & (grid.x <= east)

    def locate(self, sites: np.ndarray) -> np.ndarray:
        """The solid triangle that holds each site, or `OUTSIDE`."""
        grid, triangles = self._start_triangles
        rows = np.clip((grid.north - sites[:, 1]) / grid.cell_size, 0, grid.height - 1).astype(np.intp)
        columns = np.clip((sites[:, 0] - grid.west) / grid.cell_size, 0, grid.width - 1).astype(np.intp)
        return self.locate_from(sites, triangles.take(rows * grid.width + columns), grid.cell_size)

    def locate_from(self, sites: np.ndarray, starts: np.ndarray, near: float) -> np.ndarray:
        """`locate`, walking from each site's own start unless it is `near` the site before it."""
        starts = starts.astype(np.int64, copy=False)
        mesh = self.points, self.corners, self.twins, self.bases, self.tolerance
        if locate.preferred:
            return locate(*mesh, sites, starts, near)
        found, doubtful = self._walk_together(sites, starts)
        found[doubtful] = locate.interpreted(*mesh, sites[doubtful], found[doubtful], near)
        return found

    def _walk_together(self, sites: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The plain form of `locate`: each site's triangle, and the sites that need more care or steps."""
        found, doubtful = starts.copy(), np.ones(len(sites), bool)
        walking = np.flatnonzero(self.corners.reshape(-1, 3)[starts].min(axis=1) != GHOST)
        for _ in range(_MOST_STEPS):
            if len(walking) == 0:
                break
            checkpoint()
            stations = self.corners[3 * found[walking] + np.array([[0], [1], [2], [0]])]
            x, y = (self.points[:, axis][stations] - sites[walking, axis] for axis in range(2))
            sides = x[:3] * y[1:] - y[:3] * x[1:]
            inside = sides.min(axis=0) >= 0
            doubtful[walking[inside]] = ~self.solid[found[walking[inside]]]
            leaving = np.flatnonzero(~inside)
            walking, exits = walking[leaving], sides[:, leaving].argmin(axis=0)
            twins = self.twins[3 * found[walking] + exits]
            found[walking] = twins // 3
            at_hull = self.corners[preceding.interpreted(twins)] == GHOST
            lengths = np.hypot(*(axis[exits + 1, leaving] - axis[exits, leaving] for axis in (x, y)))
            outside = walking[at_hull & (sides[exits, leaving] < -2 * self.tolerance * lengths)]
            found[outside], doubtful[outside] = OUTSIDE, False
            walking = walking[~at_hull]
        return found, doubtful


def triangulate(points: np.ndarray) -> Triangulation:
    """The Delaunay triangulation, or a refusal if the stations enclose no area."""
    if len(points) < 3:
        raise InputError(
            tr(
                "Triangles need at least 3 stations that are not in a line, and there are only {count}. "
                "Add stations, or use idw or nearest.",
                count=len(points),
            )
        )
    points = np.ascontiguousarray(points, np.float64)
    extent = max(np.ptp(points[:, 0]), np.ptp(points[:, 1]))
    order = insertion_order(points)
    tolerance = float(1e-10 * extent + 4e-15 * np.abs(points).max())
    mesh = _triangulate_groups(points[order], np.array([0, len(points)]), tolerance)
    if not mesh.solid.any():
        raise InputError(
            tr(
                "All {count} stations lie on one straight line (they are collinear), so they make no "
                "triangle. Add a station off that line, or use idw or nearest.",
                count=len(points),
            )
        )
    # GHOST, as an index, picks the GHOST at the end.
    return replace(mesh, points=points, corners=np.append(order, GHOST).astype(np.int32)[mesh.corners])


def without_each(
    mesh: Triangulation, rows: np.ndarray, rings: int
) -> tuple[Triangulation, np.ndarray, np.ndarray]:
    """Triangulate, for each of these stations, the others within `rings` edges of it.

    Removing a station changes only the triangles around it, so all but the outermost ring have the triangles
    that they would have among all the other stations. Returns one mesh of all these patches, the station
    behind each of its points, and the triangle that holds each removed station.
    """
    reached = mesh.links[rows]
    for _ in range(rings - 1):
        reached = reached + reached @ mesh.links
    patch = np.repeat(np.arange(len(rows)), np.diff(reached.indptr))
    others = reached.indices != rows[patch]
    stations = reached.indices[others]
    bounds = np.searchsorted(patch[others], np.arange(len(rows) + 1))
    patches = _triangulate_groups(mesh.points[stations], bounds, mesh.tolerance)
    seeded = np.flatnonzero(np.diff(bounds) >= 3)
    seeded = seeded[patches.twins[6 * bounds[seeded]] != GHOST]
    found = np.full(len(rows), OUTSIDE, np.int64)
    found[seeded] = patches.locate_from(mesh.points[rows[seeded]], 2 * bounds[seeded], 0.0)
    return patches, stations, found


def _triangulate_groups(points: np.ndarray, bounds: np.ndarray, tolerance: float) -> Triangulation:
    corners, twins = np.full((2, 6 * len(points)), GHOST, np.int32)
    bounds = bounds.astype(np.int64)
    seeds = np.repeat(2 * bounds[:-1], np.diff(bounds))
    _call(seed_groups, points, bounds, corners, twins)
    start = 0
    while start < len(points):
        checkpoint()
        step = _STATIONS_PER_STEP if insert_stations.preferred else 1 + _STATIONS_PER_STEP // 100
        _call(insert_stations, points, seeds, start, min(start + step, len(points)), corners, twins)
        start += step
    return triangulation_of(points, corners, twins, tolerance)


def triangulation_of(
    points: np.ndarray, corners: np.ndarray, twins: np.ndarray, tolerance: float
) -> Triangulation:
    bases = _call(flat_bases, points, corners, twins, tolerance)
    return Triangulation(points, corners, twins, bases, tolerance)


def _call(kernel: JitFunction, *arguments: Any) -> Any:
    """Insertion has no form in whole arrays. Interpreted, it reads memory views, which are much quicker."""
    if kernel.preferred:
        return kernel(*arguments)
    return kernel.interpreted(*(each.data if isinstance(each, np.ndarray) else each for each in arguments))
