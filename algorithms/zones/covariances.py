"""Mean covariances within zones, and between zones and stations. The nugget averages out over any area."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..base.monitor import checkpoint
from ..numerics.parallel import chunks
from ..variogram.covariance import covariances
from ..variogram.model import Variogram
from .nodes import Nodes

_PAIRS_PER_CHUNK = 1 << 18


class ZoneCovariances:
    """`places` holds the nodes on the variogram's own axes, as bytes so that a cache can compare them."""

    def __init__(self, nodes: Nodes, variogram: Variogram, places: bytes) -> None:
        self._nodes = nodes
        self._places = np.frombuffer(places).reshape(len(nodes), -1).copy()
        self.with_nugget = variogram.covariance_model(self._places)
        self._smooth = self.with_nugget.without_nugget()
        # Each station's mean covariance with every zone, by its place.
        self._across: dict[bytes, np.ndarray] = {}

    @cached_property
    def within(self) -> np.ndarray:
        """The `variance` of each whole zone."""
        return np.array([self.variance(span) for span in self._nodes.spans])

    def variance(self, rows: slice | np.ndarray) -> float:
        """Of the weighted sum over these nodes, before any station is known."""
        checkpoint()
        places, weights = self._places[rows], self._nodes.weights[rows]
        parts = chunks(len(places), 1 + _PAIRS_PER_CHUNK // max(len(places), 1))
        return sum(
            weights[part] @ covariances(self._smooth, places[part], places) @ weights for part in parts
        )

    def with_nodes(self, stations: np.ndarray, rows: slice | np.ndarray) -> np.ndarray:
        """(stations, rows)."""
        return covariances(self._smooth, stations, self._places[rows])

    def with_zones(self, stations: np.ndarray) -> np.ndarray:
        """(stations, zones)."""
        if len(self._across) > 2 * len(stations) + 100:  # Stations that move, such as ships.
            self._across.clear()
        return np.array([self._of_station(station) for station in stations])

    def _of_station(self, station: np.ndarray) -> np.ndarray:
        key = station.tobytes()
        if key not in self._across:
            checkpoint()
            with_nodes = self.with_nodes(station[None], slice(None))[0]
            self._across[key] = self._nodes.sums(self._nodes.weights * with_nodes)
        return self._across[key]
