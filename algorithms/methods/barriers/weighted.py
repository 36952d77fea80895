"""Inverse distance, nearest neighbour, Barnes and Cressman, with distances along the shortest paths.

Their parameters are those that the plain method chooses, so a barrier changes only what lies behind it.
"""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial.distance import cdist

from ...base.monitor import checkpoint
from ...base.samples import Estimate, Samples, Sites
from ...numerics.parallel import chunks
from ...numerics.rows import rows_by_key
from ..idw import InverseDistance
from ..successive_correction.surface import Analysis, AnalysisSetup
from ..successive_correction.weights import DISC, RIM, Weight
from ..surface import Surface
from ..wrappers.wrapper import Fitter

# Places are taken in squares, which share their likely stations. There are between so many to a side.
_SQUARES = (8, 40)
_PAIRS_PER_CHUNK = 1 << 17
# Beyond so many σ from the nearest station's distance, a Gaussian weight is below 2e-8 of that one's.
_GAUSSIAN_REACH = 6.0


@dataclass(frozen=True, eq=False)
class AlongPaths(Surface):
    @abstractmethod
    def reach(self, distances: np.ndarray) -> float:
        """How far a station can be and still count, for a place with these distances to all."""

    def distances(self, points: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """Some rows of `points` at a time, the stations that may count there, and the distances to them."""
        if not len(points):
            return
        detours, stations = self.samples.barriers.detours, self.samples.points
        table, shares = detours.to_stations[0], detours.shares(points)
        side = detours.width / np.clip(math.sqrt(len(stations)), *_SQUARES)
        squares = np.floor(points / side).astype(np.int64) @ [1, 1 << 32]
        for rows in rows_by_key(squares):
            checkpoint()
            own = shares[rows]
            anchors = np.unique(own.indices)
            extra = table[anchors][:, self._columns]
            low, high = points[rows].min(axis=0), points[rows].max(axis=0)
            straight, slack = np.hypot(*(stations - (low + high) / 2).T), math.dist(low, high) / 2
            reach = self.reach(straight + slack + extra.max(axis=0))
            near = np.flatnonzero(straight - slack + extra.min(axis=0) <= reach * (1 + RIM))
            extra = extra[:, near]
            own = own[:, anchors] if extra.any() else None
            for part in chunks(len(rows), 1 + _PAIRS_PER_CHUNK // len(near)) if len(near) else ():
                distances = cdist(points[rows[part]], stations[near])
                yield rows[part], near, distances if own is None else distances + own[part] @ extra

    @cached_property
    def _columns(self) -> np.ndarray:
        return self.samples.barriers.detours.columns(self.samples.points)


@dataclass(frozen=True, eq=False)
class InversePaths(AlongPaths):
    power: float
    # 0 for all stations.
    count: int
    radius: float

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._means(sites.points, None)

    def refit(self, samples: Samples) -> Surface:
        return replace(self, samples=samples)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        return self._means(self.samples.points[rows], rows)

    @property
    def quick_rows(self) -> int:
        return 20_000

    def reach(self, distances: np.ndarray) -> float:
        # One more than are needed, since one may be left out.
        if not 0 < self.count < len(distances) - 1:
            return self.radius
        return min(self.radius, np.partition(distances, self.count)[self.count])

    def _means(self, points: np.ndarray, skipped: np.ndarray | None) -> Estimate:
        means = np.full(len(points), np.nan)
        for rows, near, distances in self.distances(points):
            values = self.samples.values[near]
            if skipped is not None:
                distances[near == skipped[rows, None]] = np.inf
            if 0 < self.count < len(near):
                nearest = np.argpartition(distances, self.count - 1, axis=1)[:, : self.count]
                distances, values = np.take_along_axis(distances, nearest, axis=1), values[nearest]
            np.maximum(distances, 1e-100, out=distances)
            with np.errstate(invalid="ignore"):
                weights = (distances.min(axis=1, keepdims=True) / distances) ** self.power
                if self.radius < np.inf:
                    weights *= distances <= self.radius
                means[rows] = np.einsum("ij,ij->i", *np.broadcast_arrays(weights, values)) / weights.sum(
                    axis=1
                )
        return Estimate(means)


@dataclass(frozen=True, eq=False)
class CorrectionsAlongPaths(AlongPaths):
    setup: AnalysisSetup
    weights: tuple[Weight, ...]

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        scheme, passes = self.setup.scheme, self._passes

        def analysis(near: np.ndarray, distances: np.ndarray) -> np.ndarray:
            covered = (distances <= scheme.coverage * self.setup.plan.length).sum(axis=1) >= scheme.fewest
            squares = distances**2
            total = sum(
                _correction(weight, squares, each[near]) for weight, each in zip(self.weights, passes)
            )
            return np.where(covered, total, np.nan)

        return Estimate(self.setup.first_guess(self.samples.values) + self._over(sites.points, analysis))

    def refit(self, samples: Samples) -> Surface:
        return replace(self, samples=samples)

    def reach(self, distances: np.ndarray) -> float:
        first = self.weights[0]
        if first.kind == DISC:
            return first.length
        nearest = min(distances.min(), (self.setup.scheme.coverage * first.length))
        return math.hypot(nearest, _GAUSSIAN_REACH * first.length)

    @cached_property
    def _passes(self) -> list[np.ndarray]:
        """For each pass, (stations, 2) of mass times residual, and mass."""
        points, passes = self.samples.points, []
        residuals = self.samples.values - self.setup.first_guess(self.samples.values)
        pairs = [(rows, near, distances**2) for rows, near, distances in self.distances(points)]
        for weight in self.weights:
            masses = np.ones(len(points))
            for rows, _, squares in pairs if weight.damping else ():
                masses[rows] = 1 / _weights(weight, squares).sum(axis=1)
            passes.append(np.column_stack([masses * residuals, masses]))
            for rows, near, squares in pairs:
                residuals[rows] -= _correction(weight, squares, passes[-1][near])
        return passes

    def _over(self, points: np.ndarray, value: Callable[[np.ndarray, np.ndarray], np.ndarray]) -> np.ndarray:
        values = np.full(len(points), np.nan)
        for rows, near, distances in self.distances(points):
            values[rows] = value(near, distances)
        return values


def _weights(weight: Weight, squares: np.ndarray) -> np.ndarray:
    if weight.relative:
        squares = squares - squares.min(axis=1, keepdims=True)
    shares = squares / weight.length**2
    if weight.kind == DISC:
        return np.maximum(1 - shares, 0) / (1 + shares)
    # In single precision, and short of the slow numbers near 0.
    return np.exp(np.float32(-0.5) * np.minimum(shares, 120).astype(np.float32))


def _correction(weight: Weight, squares: np.ndarray, columns: np.ndarray) -> np.ndarray:
    weighted, total = (_weights(weight, squares) @ columns).T
    return weighted / np.maximum(total + weight.damping, weight.fade)


def fit_along_paths(samples: Samples, fit_inner: Fitter) -> Surface:
    plain = fit_inner(replace(samples, barriers=None))
    if samples.barriers is None:
        return plain
    if isinstance(plain, InverseDistance):
        return InversePaths(samples, plain.summary, plain.power, plain.count, plain.radius)
    if isinstance(plain, Analysis):
        return CorrectionsAlongPaths(
            samples, plain.summary, plain.setup, tuple(step.weight for step in plain.passes)
        )
    return InversePaths(samples, plain.summary, 1.0, 1, np.inf)
