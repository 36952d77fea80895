"""A linear model of coregionalisation, and its fit by restricted maximum likelihood.

The covariance of variables a and b is Σₛ Bₛ[a, b] · ρₛ(h), over a nugget and two structures. Each Bₛ is
sought as L Lᵀ, so that every model that is tried is valid.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import lapack

from ..base.monitor import checkpoint
from ..numerics.blas import single_threaded_blas
from ..numerics.neighbours import Neighbours, sample_rows
from .model import Variogram

# Up to so many readings enter the likelihood together. More enter in blocks of this size: one spread over
# the whole area, and some of neighbours.
_ALL_EXACT, _BLOCK, _LOCAL_BLOCKS = 650, 360, 3
# Typical ranges of the rough and the smooth structure, in spans of the stations, and their logs' latitude.
_TYPICAL_RANGES = np.array([0.04, 0.08])
_RANGE_LATITUDE = 1.5
# The weight of the prior that keeps each matrix away from perfect correlation, in readings.
_STEADYING = 0.5
# Of the logs of L's diagonal, for variables whose variance is 1.
_LOG_LIMITS = (-6.0, 4.0)
_STRUCTURES = 3


class Measured(NamedTuple):
    """One variable's readings, at distinct points."""

    name: str
    points: np.ndarray
    values: np.ndarray


class JointReadings(NamedTuple):
    """Those of several variables, which are numbered from 0."""

    points: np.ndarray
    variables: np.ndarray
    values: np.ndarray

    @staticmethod
    def of(measured: Sequence[Measured]) -> JointReadings:
        return JointReadings(
            np.vstack([each.points for each in measured]),
            np.repeat(np.arange(len(measured)), [len(each.values) for each in measured]),
            np.concatenate([each.values for each in measured]),
        )

    def take(self, rows: np.ndarray) -> JointReadings:
        return JointReadings(*(part[rows] for part in self))


@dataclass(frozen=True, eq=False)
class Coregionalisation:
    """`matrices` is (structures, variables, variables), and each of `structures` has a sill of 1."""

    structures: tuple[Variogram, ...]
    matrices: np.ndarray

    @property
    def sills(self) -> np.ndarray:
        return self.matrices.sum(axis=0)

    def among(self, readings: JointReadings) -> np.ndarray:
        pairs = np.ix_(readings.variables, readings.variables)
        return np.sum(
            [
                matrix[pairs] * structure.covariance(readings.points, readings.points)
                for structure, matrix in zip(self.structures, self.matrices)
            ],
            axis=0,
        )

    def with_first(self, readings: JointReadings, places: np.ndarray) -> np.ndarray:
        """(readings, places) covariances with the first variable."""
        total = np.zeros((len(readings.values), len(places)))
        for structure, matrix in zip(self.structures, self.matrices):
            part = structure.covariance(readings.points, places)
            part *= matrix[readings.variables, :1]
            total += part
        return total

    def entries(self) -> list[dict[str, Any]]:
        """The sidecar's "structures"."""
        return [
            {
                "model": "nugget" if structure.nugget else structure.model,
                "range": None if structure.nugget else structure.range,
                "smoothness": structure.parameters["SMOOTHNESS"],
                "sills": matrix.tolist(),
            }
            for structure, matrix in zip(self.structures, self.matrices)
        ]


def fit_coregionalisation(measured: Sequence[Measured]) -> Coregionalisation:
    from scipy.optimize import minimize

    count = len(measured)
    scales = np.array([each.values.std() or 1.0 for each in measured])
    standard = [
        each._replace(values=(each.values - each.values.mean()) / scale)
        for each, scale in zip(measured, scales)
    ]
    span = math.sqrt(12 * measured[0].points.var(axis=0).sum()) or 1.0
    blocks = [_Block(readings, count, span) for readings in _blocks(standard)]
    rows, columns = np.tril_indices(count)
    on_diagonal = np.tile(rows == columns, _STRUCTURES)
    start = np.append(np.log(_TYPICAL_RANGES), np.where(on_diagonal, -math.log(_STRUCTURES) / 2, 0.0))
    bounds = [(-10.0, 1.5)] * 2 + [_LOG_LIMITS if each else (None, None) for each in on_diagonal]
    with single_threaded_blas():
        found = minimize(
            _cost,
            start,
            (blocks, count),
            "L-BFGS-B",
            jac=True,
            bounds=bounds,
            options={"maxiter": 80, "ftol": 1e-6},
        )
    rough, smooth = (float(f"{span * math.exp(each):.5g}") for each in found.x[:2])
    factors = _factors(found.x[2:], count) * scales[:, None]
    structures = (
        Variogram("exponential", nugget=1.0, psill=0.0, range=span),
        Variogram("exponential", nugget=0.0, psill=1.0, range=rough),
        Variogram("matern", nugget=0.0, psill=1.0, range=smooth, smoothness=1.5),
    )
    return Coregionalisation(structures, factors @ factors.swapaxes(1, 2))


def _blocks(measured: Sequence[Measured]) -> list[JointReadings]:
    """Each holds readings of every variable that lie near each other, since those show the correlation."""
    if sum(len(each.values) for each in measured) <= _ALL_EXACT:
        return [JointReadings.of(measured)]
    quota, first = _BLOCK // len(measured), measured[0].points
    indices = [Neighbours(each.points) for each in measured]
    spread = first[sample_rows(len(first), quota)]
    picks = [[np.unique(index.nearest(spread, quota // len(spread)).indices) for index in indices]]
    for centre in first[sample_rows(len(first), _LOCAL_BLOCKS)]:
        picks.append([index.nearest(centre[None], quota).indices[0] for index in indices])
    return [
        JointReadings.of(
            [Measured(each.name, each.points[rows], each.values[rows]) for each, rows in zip(measured, pick)]
        )
        for pick in picks
    ]


class _Block:
    def __init__(self, readings: JointReadings, count: int, span: float) -> None:
        from scipy.spatial.distance import cdist

        self._values = readings.values
        self._sizes = np.bincount(readings.variables, minlength=count)
        self._terms = np.eye(count)[readings.variables]
        self._distances = cdist(readings.points, readings.points) / span

    def deviance(self, ranges: np.ndarray, matrices: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        """−2 ln L less a constant, with its gradients by the ranges' logs and by the matrices."""
        rough, smooth = (self._distances / each for each in ranges)
        rough_decay, smooth_decay = np.exp(-rough), np.exp(-smooth)
        correlations = (self._distances == 0, rough_decay, (1 + smooth) * smooth_decay)
        spread_out = matrices.repeat(self._sizes, axis=1).repeat(self._sizes, axis=2)
        covariances = sum(each * correlation for each, correlation in zip(spread_out, correlations))
        factor, failed = lapack.dpotrf(covariances, lower=True)
        if failed:
            return math.inf, np.zeros(2), np.zeros(matrices.shape)
        inverse = lapack.dpotri(factor, lower=True)[0]
        inverse += np.tril(inverse, -1).T
        weighted = inverse @ self._terms
        information = self._terms.T @ weighted
        projector = inverse - weighted @ np.linalg.solve(information, weighted.T)
        duals = projector @ self._values
        deviance = (
            2 * np.log(factor.diagonal()).sum() + np.linalg.slogdet(information)[1] + duals @ self._values
        )
        by_covariance = projector - np.outer(duals, duals)

        def by_pair(change: np.ndarray) -> np.ndarray:
            return self._terms.T @ (by_covariance * change) @ self._terms

        stretches = np.array([by_pair(rough * rough_decay), by_pair(smooth**2 * smooth_decay)])
        return (
            deviance,
            (stretches * matrices[1:]).sum(axis=(1, 2)),
            np.array(list(map(by_pair, correlations))),
        )


def _factors(unknowns: np.ndarray, count: int) -> np.ndarray:
    """Each L, from its lower triangle with the logs of its diagonal."""
    factors, diagonal = np.zeros((_STRUCTURES, count, count)), np.arange(count)
    rows, columns = np.tril_indices(count)
    factors[:, rows, columns] = unknowns.reshape(_STRUCTURES, -1)
    factors[:, diagonal, diagonal] = np.exp(factors[:, diagonal, diagonal])
    return factors


def _cost(unknowns: np.ndarray, blocks: Sequence[_Block], count: int) -> tuple[float, np.ndarray]:
    """The deviance with the priors, and its gradient. The ranges' logs come first."""
    checkpoint()
    factors, diagonal = _factors(unknowns[2:], count), np.arange(count)
    matrices = factors @ factors.swapaxes(1, 2)
    parts = [block.deviance(np.exp(unknowns[:2]), matrices) for block in blocks]
    deviance, by_ranges, by_matrices = (np.sum(each, axis=0) for each in zip(*parts))
    departures = (unknowns[:2] - np.log(_TYPICAL_RANGES)) / _RANGE_LATITUDE
    pivots = factors[:, diagonal, diagonal]
    prior = departures @ departures + _STEADYING * ((factors**2).sum() - 2 * np.log(pivots).sum())
    by_factors = 2 * (by_matrices @ factors + _STEADYING * factors)
    by_factors[:, diagonal, diagonal] = by_factors[:, diagonal, diagonal] * pivots - 2 * _STEADYING
    rows, columns = np.tril_indices(count)
    gradient = np.append(by_ranges + 2 * departures / _RANGE_LATITUDE, by_factors[:, rows, columns])
    return float(deviance + prior), gradient
