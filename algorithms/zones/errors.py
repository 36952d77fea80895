"""The standard error of each zone's mean.

Block kriging tells how much of a reading's error is left in the mean over a zone, which depends on the
geometry alone. The surface's own standard errors, at a few places in the zone, then set the scale. So a
kriging gets exactly its block variance, and a transform or a calibration carries over to the zones.
"""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ..base.errors import present
from ..base.samples import Geometry, Samples, Sites
from ..base.sources import Role
from ..methods.rendering import predict_chunked
from ..methods.surface import ErrorModel, Surface
from ..numerics.neighbours import Neighbours
from ..numerics.parallel import chunks
from ..numerics.regions import Regions
from ..variogram.drift import Drift
from .covariances import ZoneCovariances
from .nodes import Nodes
from .system import MOST_AT_ONCE, KrigingSystem, as_seen, neighbourhoods, scaled, shape_of

# Pairs of nodes within zones, for each variogram, and the nodes that a zone has whatever that allows.
_PAIRS, _NODES = 30_000_000, (36, 3000)
# Places where a standard error is asked for, in the whole run, and those that a zone has on any date.
_PROBES, _PROBES_IN_A_ZONE = 200_000, (2, 64)
# Of a blend, only the heaviest members count.
_MOST_MODELS = 3
_KEPT_SHAPES = 16
_MOST_KEPT_COVARIANCES = 4_000_000
_PAIRS_PER_CHUNK = 1 << 21


class ZoneErrors:
    """Keeps the work on the geometry from one date to the next."""

    def __init__(self, cells: Nodes, dates: int, barriers: Regions | None = None) -> None:
        count = int(np.clip(np.sqrt(_PAIRS / cells.zone_count), *_NODES))
        self._nodes = cells.gathered(count) if barriers is None else cells.thinned(count).unfolded(barriers)
        self._probes = cells.thinned(int(np.clip(_PROBES / (dates * cells.zone_count), *_PROBES_IN_A_ZONE)))
        self._unfolded_probes = self._probes.unfolded(barriers)
        self._blocks = lru_cache(_KEPT_SHAPES)(self._blocks_of)
        # Dates whose classes are coded differently have their own blocks, but still share these.
        self._covariances = lru_cache(_KEPT_SHAPES)(partial(ZoneCovariances, self._nodes))

    def variances(self, surface: Surface, date: str) -> np.ndarray:
        """Of the errors of the surface's means. It must have error models."""
        models = sorted(surface.error_models(), key=lambda model: -model.weight)[:_MOST_MODELS]
        samples, probes = surface.samples, self._probes.sites_on(date)
        if samples.barriers is not None:
            points = samples.barriers.unfolded(samples.points)
            samples = replace(samples, points=points, geometry=Geometry.PLANE_AND_AXES)
        places = self._nodes.sites_on(date), replace(probes, points=self._unfolded_probes.sites.points)
        shares = [
            self._blocks(self._shape(model)).shares_left(
                _Day(samples, np.broadcast_to(model.noise, len(samples)), *places)
            )
            for model in models
        ]
        errors = present(predict_chunked(surface, probes, std_error=True).std_error)
        weights = [model.weight for model in models]
        return self._probes.means(errors**2) * np.average(shares, axis=0, weights=weights)

    def _blocks_of(self, shape: ErrorModel) -> _Blocks:
        nodes = self._nodes
        seen = as_seen(shape, nodes.sites)
        covariances = self._covariances(shape.variogram, scaled(shape, seen).tobytes())
        # A linear drift on layers that never change needs only their means.
        is_fixed = shape.degree <= 1 and not any(layer.dates for layer in nodes.sites.layers.declared)
        centroids = nodes.centroids(seen) if is_fixed else None
        return _Blocks(nodes, self._unfolded_probes, shape, covariances, centroids)

    def _shape(self, model: ErrorModel) -> ErrorModel:
        """A covariate that changes with the date can't be an axis of a geometry that the dates share."""
        if any(layer.dates for layer in self._nodes.sites.layers.only(Role.HEIGHT).declared):
            model = model._replace(variogram=replace(model.variogram, height_scale=0.0))
        return shape_of(model)


class _Day(NamedTuple):
    """One date's stations, and the zones' places with its covariates."""

    samples: Samples
    noise: np.ndarray
    nodes: Sites
    probes: Sites

    def network(self) -> bytes:
        """All but the readings, which kriging's variances don't depend on."""
        parts = (self.samples.points, self.noise, *self.samples.layers.values, *self.probes.layers.values)
        return b"".join(part.tobytes() for part in parts)


class _Blocks:
    """The zones under one shape of error model."""

    def __init__(
        self,
        nodes: Nodes,
        probes: Nodes,
        model: ErrorModel,
        covariances: ZoneCovariances,
        centroids: Sites | None,
    ) -> None:
        self._nodes = nodes
        self._probes = probes
        self._model = model
        self._covariances = covariances
        self._centroids = centroids
        # The last date's shares, by its network, which most dates share with the one before.
        self._last: dict[bytes, np.ndarray] = {}

    def shares_left(self, day: _Day) -> np.ndarray:
        """Each zone's block kriging variance, over the mean variance at its probes."""
        network = day.network()
        if network not in self._last:
            self._last = {network: self._shares_left(day)}
        return self._last[network]

    def _shares_left(self, day: _Day) -> np.ndarray:
        day = day._replace(samples=as_seen(self._model, day.samples), probes=as_seen(self._model, day.probes))
        is_small = len(day.samples) <= min(MOST_AT_ONCE, _MOST_KEPT_COVARIANCES / self._nodes.zone_count)
        of_zones, of_probes = self._together(day) if is_small else self._one_by_one(day)
        return np.maximum(of_zones, 0.0) / np.maximum(self._probes.means(of_probes), 1e-12)

    def _together(self, day: _Day) -> tuple[np.ndarray, np.ndarray]:
        samples = day.samples
        system = KrigingSystem(self._model, self._covariances.with_nugget, samples, day.noise)
        across = self._covariances.with_zones(system.stations)
        explained = system.explained(across, self._mean_terms(system.drift, day))
        parts = chunks(len(self._probes), 1 + _PAIRS_PER_CHUNK // len(samples))
        at_probes = [system.reading_variances(day.probes.take(part)) for part in parts]
        return self._covariances.within - explained, np.concatenate(at_probes)

    def _mean_terms(self, drift: Drift, day: _Day) -> np.ndarray:
        if self._centroids is not None:
            return drift.terms(self._centroids)
        terms = drift.terms(as_seen(self._model, day.nodes))
        return np.reshape([self._nodes.means(term) for term in terms], (-1, self._nodes.zone_count))

    def _one_by_one(self, day: _Day) -> tuple[np.ndarray, np.ndarray]:
        """From the stations around each zone. Pieces that hold hundreds of stations err independently."""
        nodes, probes = self._nodes, self._probes
        index, sites = Neighbours(day.samples.points), as_seen(self._model, day.nodes)
        of_zones, of_probes = np.zeros(nodes.zone_count), np.zeros(len(probes))
        for zone, (own, probed) in enumerate(zip(nodes.spans, probes.spans)):
            count = own.stop - own.start
            points = np.vstack([nodes.sites.points[own], probes.sites.points[probed]])
            for rows, stations in neighbourhoods(index, points) if count else ():
                nearby = day.samples.take(stations)
                system = KrigingSystem(
                    self._model, self._covariances.with_nugget, nearby, day.noise[stations]
                )
                of_zones[zone] += self._piece_variance(system, sites, own.start + rows[rows < count])
                asked = probed.start + rows[rows >= count] - count
                of_probes[asked] = system.reading_variances(day.probes.take(asked))
        return of_zones, of_probes

    def _piece_variance(self, system: KrigingSystem, sites: Sites, rows: np.ndarray) -> float:
        weights = self._nodes.weights[rows, None]
        across = self._covariances.with_nodes(system.stations, rows) @ weights
        terms = np.nan_to_num(system.drift.terms(sites.take(rows))) @ weights
        return self._covariances.variance(rows) - system.explained(across, terms).item()
