"""Weighted places that stand for the zones: all of their cells, or fewer that give the same means."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from ..base.samples import Sites
from ..base.sources import Role
from ..numerics.neighbours import sample_rows
from ..numerics.regions import Regions
from ..raster.target_grid import TargetGrid


@dataclass(frozen=True, eq=False)
class Nodes:
    """Sorted by zone. A zone may have none."""

    zone: np.ndarray
    # The area that each stands for.
    areas: np.ndarray
    sites: Sites
    zone_count: int
    target: TargetGrid

    def __len__(self) -> int:
        return len(self.zone)

    @cached_property
    def spans(self) -> list[slice]:
        """Each zone's nodes."""
        edges = np.searchsorted(self.zone, np.arange(self.zone_count + 1)).tolist()
        return [slice(*span) for span in zip(edges, edges[1:])]

    @cached_property
    def weights(self) -> np.ndarray:
        """They add up to 1 in each zone."""
        return self.areas / self.sums(self.areas)[self.zone]

    def sums(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.zone, values, self.zone_count)

    def means(self, values: np.ndarray) -> np.ndarray:
        """Each zone's, over the nodes that have a value; NaN without any."""
        known = np.isfinite(values)
        with np.errstate(invalid="ignore"):
            return self.sums(np.where(known, values, 0.0) * self.weights) / self.sums(known * self.weights)

    def centroids(self, sites: Sites) -> Sites:
        """Each zone's mean place and layers, of sites that go with these nodes."""
        points = np.column_stack([self.means(axis) for axis in sites.points.T])
        return Sites(points, sites.layers.map(self.means))

    def unfolded(self, barriers: Regions | None) -> Nodes:
        """Where straight distances allow for any barriers."""
        if barriers is None:
            return self
        return replace(self, sites=replace(self.sites, points=barriers.unfolded(self.sites.points)))

    def take(self, rows: np.ndarray) -> Nodes:
        return replace(self, zone=self.zone[rows], areas=self.areas[rows], sites=self.sites.take(rows))

    def sites_on(self, date: str) -> Sites:
        """With the band of any covariate that changes with the date."""
        return self.target.on_date(self.sites, date)

    def gathered(self, wanted: int) -> Nodes:
        """About so many square patches in each zone, each at its centroid, with its mean covariates.

        A trend on the covariates so keeps its exact mean, however rough the terrain.
        """
        patch = self._patches(wanted)
        areas = np.bincount(patch, self.areas)
        if len(areas) == len(self):
            return self

        def averaged(values: np.ndarray) -> np.ndarray:
            return np.bincount(patch, values * self.areas) / areas

        one = np.zeros(len(areas), np.int64)
        one[patch] = np.arange(len(self))
        layers = self.sites.layers
        values = tuple(own[one] if layer.role is Role.CLASSES else averaged(own) for layer, own in layers)
        points = np.column_stack([averaged(axis) for axis in self.sites.points.T])
        return replace(
            self, zone=self.zone[one], areas=areas, sites=Sites(points, replace(layers, values=values))
        )

    def thinned(self, most: int) -> Nodes:
        """At most so many of each zone's own nodes, spread over it."""
        by_patch = np.argsort(self._patches(most), kind="stable")
        rows = [span.start + sample_rows(span.stop - span.start, most) for span in self.spans]
        return self.take(by_patch[np.concatenate(rows)])

    def _patches(self, wanted: int) -> np.ndarray:
        """Each node's patch number, rising with the zone. Classes and small zones' nodes stay apart."""
        side = np.sqrt(self.sums(self.areas) / wanted)[self.zone, None]
        squares = np.floor(self.sites.points / side).astype(np.int64)
        is_small = (np.bincount(self.zone) <= wanted)[self.zone]
        squares[is_small, 0] = np.flatnonzero(is_small)
        keys = pd.DataFrame(
            np.column_stack([self.zone, squares, *self.sites.layers.only(Role.CLASSES).values])
        )
        return keys.groupby(list(keys.columns)).ngroup().to_numpy()
