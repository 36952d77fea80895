"""Linear interpolation in each Delaunay triangle."""

from __future__ import annotations

import numpy as np

from ...base.samples import Estimate, Samples, Sites, Tile
from ...catalog.spec import Options
from ...numerics.jit import jit
from ..surface import Surface
from .location import OUTSIDE, barycentric
from .mesh import Mesh
from .surface import TriangleSurface


def fit(samples: Samples, options: Options) -> Surface:
    return LinearSurface.through(samples)


class LinearSurface(TriangleSurface):
    @staticmethod
    def evaluate(mesh: Mesh, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray) -> np.ndarray:
        return _planes(mesh.points, mesh.corners, nodes, sites, triangles)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        grid = tile.grid
        cells = self.mesh.batches.draw(self.mesh.points, self.nodes, grid)
        blank = np.isnan(cells)
        if blank.any():
            # The hull's own edge needs the care that `predict` takes.
            rows, columns = np.divmod(np.flatnonzero(blank & self.mesh.may_cover(grid)), grid.width)
            cells[rows, columns] = self.predict(
                Sites(np.column_stack([grid.x[columns], grid.y[rows]]))
            ).values
        return Estimate(cells)


@jit
def _planes(
    points: np.ndarray, corners: np.ndarray, values: np.ndarray, sites: np.ndarray, triangles: np.ndarray
) -> np.ndarray:
    """Σ λᵢ fᵢ over the corners of each site's triangle, with λ the barycentric coordinates."""
    result = np.empty(len(sites))
    for index in range(len(sites)):
        triangle = triangles[index]
        if triangle == OUTSIDE:
            result[index] = np.nan
            continue
        a, b, c = barycentric(points, corners, triangle, sites[index, 0], sites[index, 1])
        edge = 3 * triangle
        result[index] = (
            a * values[corners[edge]] + b * values[corners[edge + 1]] + c * values[corners[edge + 2]]
        )
    return result
