"""The share of each zone's area above a threshold, from the model that `simulation` draws from."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.linalg import blas

from ..base.errors import present
from ..base.language import tr
from ..base.memory import require_memory
from ..base.monitor import checkpoint
from ..base.samples import Samples, Sites
from ..methods.surface import ErrorModel, Surface
from ..numerics.neighbours import Neighbours
from ..numerics.parallel import chunks
from ..simulation.field import Waves, draw_waves, many_fields
from ..simulation.maps import chance_above
from ..simulation.model import GaussianModel
from ..variogram.covariance import covariances
from ..variogram.model import Variogram
from .nodes import Nodes
from .system import MOST_AT_ONCE, KrigingSystem, as_seen, neighbourhoods, scaled, shape_of

_REALISATIONS = 200
# Nodes in all the zones, and those that a zone has whatever that allows.
_ALL_NODES, _NODES = 40_000, (50, 4000)
_NODES_PER_CHUNK = 2048


class ZoneShares:
    """Keeps the unconditional fields from one date to the next."""

    def __init__(self, cells: Nodes, threshold: float, seed: int) -> None:
        # Cells as they are: averaging their covariates would hide the peaks that cross the threshold.
        self._nodes = cells.thinned(int(np.clip(_ALL_NODES / cells.zone_count, *_NODES)))
        self._threshold = threshold
        self._seed = seed
        self._fields = lru_cache(1)(self._draw)
        require_memory(12.0 * _REALISATIONS * len(self._nodes), tr("Take fewer ZONES at a time."))

    def of(self, surface: Surface, date: str) -> dict[str, np.ndarray]:
        """The expected share and its 95% interval, by column. `surface` is from `simulation.model.fit`."""
        nodes = self._nodes
        model = GaussianModel.of(surface)
        sites = nodes.sites_on(date)
        scores = model.kriged(sites, std_error=True)
        cuts = model.cuts(self._threshold, sites)
        expected = nodes.means(chance_above(cuts, scores.values, present(scores.std_error)))

        shape = shape_of(surface.error_models()[0])
        scale = np.sqrt(model.scores.variogram.sill)
        # Noise isn't drawn, since any area holds all of its values: it blurs the threshold instead.
        blur = scale * np.sqrt(self._fields(shape.variogram)[0].noise)
        adding = sparse.csc_matrix(
            (nodes.weights, (nodes.zone, np.arange(len(nodes)))), (nodes.zone_count, len(nodes))
        )
        shares = np.zeros((nodes.zone_count, _REALISATIONS))
        for rows, errors in self._errors(shape, as_seen(shape, surface.samples), as_seen(shape, sites)):
            simulated = scores.values[rows, None] + scale * errors
            shares += adding[:, rows] @ np.nan_to_num(chance_above(cuts[rows, None], simulated, blur))
        covered = adding @ np.isfinite(scores.values + np.sign(cuts))
        shares /= np.where(covered > 0, covered, np.nan)[:, None]
        lower, upper = np.quantile(shares, [0.025, 0.975], axis=1)
        return {
            "share_above": np.clip(expected, 0, 1),
            "share_lower": np.clip(np.minimum(lower, expected), 0, 1),
            "share_upper": np.clip(np.maximum(upper, expected), 0, 1),
        }

    def _draw(self, variogram: Variogram) -> tuple[Waves, np.ndarray]:
        points = self._nodes.sites.points
        waves = draw_waves(variogram, points.shape[1], np.random.default_rng((self._seed, 1)))
        return waves, many_fields(waves, points, _REALISATIONS, self._seed)

    def _errors(
        self, shape: ErrorModel, samples: Samples, sites: Sites
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Some nodes at a time, with what kriging from the stations misses there of each field."""
        waves, fields = self._fields(shape.variogram)
        places = scaled(shape, sites)
        covariance_model = shape.variogram.covariance_model(places)
        for group, stations in self._groups(samples):
            system = KrigingSystem(shape, covariance_model, samples.take(stations))
            readings = many_fields(waves, samples.points[stations], _REALISATIONS, self._seed)
            noise = np.random.default_rng((self._seed, 2, stations[0])).standard_normal(readings.shape)
            duals = system.duals(readings + np.sqrt(waves.noise) * noise)
            for part in chunks(len(group), _NODES_PER_CHUNK):
                checkpoint()
                rows = group[part]
                across = covariances(covariance_model.without_nugget(), system.stations, places[rows])
                terms = np.vstack([across, system.drift.terms(sites.take(rows))])
                yield rows, fields[rows] - blas.dgemm(1.0, terms.T, duals)

    def _groups(self, samples: Samples) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        if len(samples) <= MOST_AT_ONCE:
            return iter([(np.arange(len(self._nodes)), np.arange(len(samples)))])
        return neighbourhoods(Neighbours(samples.points), self._nodes.sites.points)
