"""What the methods on triangles share: finding a site's triangle, and leaving a station out locally."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...base.monitor import checkpoint
from ...base.samples import Estimate, Samples, Sites
from ...numerics.parallel import chunks, parallel_map
from ..surface import Summary, Surface
from .location import OUTSIDE
from .mesh import Mesh, triangulate, without_each

_SITES_PER_STEP = 16384
# In stations of the patches that leave-one-out triangulates.
_PATCHED_PER_STEP = 50_000
_PATCHED_QUICKLY = 2_500_000


@dataclass(frozen=True, eq=False)
class TriangleSurface(Surface):
    """A surface that is NaN outside the stations' hull. A method supplies `evaluate`."""

    mesh: Mesh
    # What `evaluate` needs at each station.
    nodes: np.ndarray

    # A prediction at a removed station depends on the stations this many edges from it.
    rings: ClassVar[int] = 1

    @staticmethod
    @abstractmethod
    def evaluate(mesh: Mesh, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray) -> np.ndarray:
        """The value at each site, given its triangle; NaN where that is `OUTSIDE`."""

    @staticmethod
    def node_data(mesh: Mesh, values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
        """`nodes` for a mesh, right at least at the `wanted` stations."""
        return values

    @classmethod
    def through(cls, samples: Samples, mesh: Mesh | None = None) -> TriangleSurface:
        """The surface through the samples, on their mesh if that is at hand."""
        mesh = mesh or triangulate(samples.points)
        values = np.array(samples.values, np.float64)
        summary = Summary(details={"triangles": int(mesh.solid.sum())})
        return cls(samples, summary, mesh, cls.node_data(mesh, values, np.arange(len(values))))

    def refit(self, samples: Samples) -> Surface:
        return self.through(samples)

    def with_values(self, values: np.ndarray) -> Surface:
        return self.through(self.samples.with_values(values), self.mesh)

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        values = np.empty(len(sites))
        for step in chunks(len(sites), _SITES_PER_STEP):
            checkpoint()
            points = np.ascontiguousarray(sites.points[step], np.float64)
            values[step] = self.evaluate(self.mesh, self.nodes, points, self.mesh.locate(points))
        return Estimate(values)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        rows = np.asarray(rows, np.intp)
        steps = chunks(len(rows), max(1, int(_PATCHED_PER_STEP / self._patch_size())))
        return Estimate.join(parallel_map(lambda step: self._from_patches(rows[step]), steps))

    @property
    def quick_rows(self) -> int:
        return int(_PATCHED_QUICKLY / self._patch_size())

    def _patch_size(self) -> float:
        """About how many stations a patch has: far more than usual if one station is linked to most."""
        degrees = np.diff(self.mesh.links.indptr).astype(float)
        return float(degrees.mean() if self.rings == 1 else np.mean(degrees**2) * self.rings / 2)

    def _from_patches(self, rows: np.ndarray) -> Estimate:
        patches, stations, triangles = without_each(self.mesh, rows, self.rings)
        wanted = patches.corners.reshape(-1, 3)[triangles[triangles != OUTSIDE]].ravel()
        nodes = self.node_data(patches, np.asarray(self.samples.values[stations], np.float64), wanted)
        return Estimate(self.evaluate(patches, nodes, self.mesh.points[rows], triangles))
