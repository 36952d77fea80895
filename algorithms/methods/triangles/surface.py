"""What the methods on triangles share: finding a site's triangle, and leaving a station out locally."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...base.language import tr
from ...base.monitor import checkpoint
from ...base.samples import Estimate, Samples, Sites
from ...numerics.parallel import chunks, parallel_map
from ..surface import Summary, Surface
from .location import OUTSIDE
from .merging import triangulate_apart
from .mesh import Triangulation, without_each

_SITES_PER_STEP = 16384
# In stations of the patches that leave-one-out triangulates.
_PATCHED_PER_STEP = 50_000
_PATCHED_QUICKLY = 2_500_000


@dataclass(frozen=True, eq=False)
class TriangleSurface(Surface):
    """A surface that is NaN outside the stations' hull. A method supplies `evaluate`."""

    mesh: Triangulation
    # Each sample's point in the mesh; then the value, and all that `evaluate` needs, at each of those.
    corner_of: np.ndarray
    corner_values: np.ndarray
    nodes: np.ndarray

    # A prediction at a removed station depends on the stations this many edges from it.
    rings: ClassVar[int] = 1

    @staticmethod
    @abstractmethod
    def evaluate(
        mesh: Triangulation, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
    ) -> np.ndarray:
        """The value at each site, given its solid triangle."""

    def _evaluate_inside(
        self, mesh: Triangulation, nodes: np.ndarray, sites: np.ndarray, triangles: np.ndarray
    ) -> np.ndarray:
        inside = triangles != OUTSIDE
        if inside.all():
            return self.evaluate(mesh, nodes, sites, triangles)
        values = np.full(len(sites), np.nan)
        values[inside] = self.evaluate(mesh, nodes, sites.compress(inside, axis=0), triangles[inside])
        return values

    @staticmethod
    def node_data(mesh: Triangulation, values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
        """`nodes` for a mesh, right at least at the `wanted` stations."""
        return values

    @classmethod
    def through(cls, samples: Samples) -> TriangleSurface:
        """The surface through the samples."""
        return cls.on_mesh(samples, *triangulate_apart(samples.points))

    @classmethod
    def on_mesh(cls, samples: Samples, mesh: Triangulation, corner_of: np.ndarray) -> TriangleSurface:
        values = np.bincount(corner_of, samples.values) / np.bincount(corner_of)
        notes = []
        if len(values) < len(samples):
            notes.append(
                tr(
                    "Stations that only round-off keeps apart were averaged: {count:,} of them.",
                    count=int((np.bincount(corner_of)[corner_of] > 1).sum()),
                )
            )
        summary = Summary(details={"triangles": int(mesh.solid.sum())}, notes=tuple(notes))
        return cls(
            samples, summary, mesh, corner_of, values, cls.node_data(mesh, values, np.arange(len(values)))
        )

    def refit(self, samples: Samples) -> Surface:
        return self.through(samples)

    def with_values(self, values: np.ndarray) -> Surface:
        return self.on_mesh(self.samples.with_values(values), self.mesh, self.corner_of)

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        values = np.empty(len(sites))
        for step in chunks(len(sites), _SITES_PER_STEP):
            checkpoint()
            points = np.ascontiguousarray(sites.points[step], np.float64)
            values[step] = self._evaluate_inside(self.mesh, self.nodes, points, self.mesh.locate(points))
        return Estimate(values)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        corners = self.corner_of[rows]
        steps = chunks(len(rows), max(1, int(_PATCHED_PER_STEP / self._patch_size())))
        values = np.concatenate(parallel_map(lambda step: self._from_patches(corners[step]), steps))
        # A corner that other samples share stays, with their mean.
        others = np.bincount(self.corner_of)[corners] - 1
        means = self.corner_values[corners]
        without = means + (means - self.samples.values[rows]) / np.maximum(others, 1)
        return Estimate(np.where(others, without, values))

    @property
    def quick_rows(self) -> int:
        return int(_PATCHED_QUICKLY / self._patch_size())

    def _patch_size(self) -> float:
        """About how many stations a patch has: far more than usual if one station is linked to most."""
        degrees = np.diff(self.mesh.links.indptr).astype(float)
        return float(degrees.mean() if self.rings == 1 else np.mean(degrees**2) * self.rings / 2)

    def _from_patches(self, corners: np.ndarray) -> np.ndarray:
        patches, stations, triangles = without_each(self.mesh, corners, self.rings)
        wanted = patches.corners.reshape(-1, 3)[triangles[triangles != OUTSIDE]].ravel()
        nodes = self.node_data(patches, self.corner_values[stations], wanted)
        return self._evaluate_inside(patches, nodes, self.mesh.points[corners], triangles)
