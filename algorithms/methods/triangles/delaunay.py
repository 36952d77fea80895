"""Linear interpolation in each Delaunay triangle."""

from __future__ import annotations

import numpy as np

from ...base.lines import LineKind
from ...base.samples import Estimate, Samples, Sites, Tile
from ..surface import Surface
from .breaklines import along_breaklines
from .location import barycentric
from .mesh import Triangulation
from .scanlines import draw_triangles
from .surface import TriangleSurface


def fit(samples: Samples) -> Surface:
    if samples.lines is not None and len(breaks := samples.lines.of_kind(LineKind.BREAK)):
        return along_breaklines(samples, breaks, LinearSurface, fit)
    return LinearSurface.through(samples)


class LinearSurface(TriangleSurface):
    @staticmethod
    def evaluate(
        mesh: Triangulation, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
    ) -> np.ndarray:
        """Σ λᵢ fᵢ over the corners of each site's triangle, with λ the barycentric coordinates."""
        shares = barycentric.interpreted(mesh.points, mesh.corners, triangles, *sites.T)
        return sum(share * nodes[mesh.corners[3 * triangles + k]] for k, share in enumerate(shares))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        if not draw_triangles.preferred:
            return super().render(tile)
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
