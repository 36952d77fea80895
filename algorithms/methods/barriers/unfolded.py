"""Kriging behind barriers: in more axes, which hold the two sides of each barrier apart."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...base.samples import Estimate, Geometry, Samples, Sites, Tile
from ..surface import Split, Surface
from ..wrappers.wrapper import Fitter, Where, Wrapper


@dataclass(frozen=True, eq=False)
class Unfolded(Wrapper):
    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return fit_unfolded(samples, fit_inner)

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        points = self.samples.barriers.detours.unfolded(sites.points)
        return self.inner.predict(replace(sites, points=points), std_error)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return Surface.render(self, tile, std_error)

    def held_out(self, split: Split) -> Estimate:
        return self.inner.held_out(split)

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        return estimate


def fit_unfolded(samples: Samples, fit_inner: Fitter) -> Surface:
    if samples.barriers is None:
        return fit_inner(samples)
    points = samples.barriers.detours.unfolded(samples.points)
    geometry = Geometry.PLANE_AND_AXES if points.shape[1] > 2 else Geometry.PLANE
    inner = fit_inner(replace(samples, points=points, geometry=geometry, barriers=None))
    return Unfolded(samples, inner.summary, inner)
