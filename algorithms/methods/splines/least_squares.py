"""The least-squares bicubic spline: minimise Σ wᵢ (fᵢ − s(xᵢ))² + λ ∫ s_xx² + 2 s_xy² + s_yy².

Weights are scaled to a mean of 1 and the stations' longer side to 1, so λ (SMOOTHING) has no unit.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...base.errors import InputError, present
from ...base.language import tr
from ...base.memory import require_memory
from ...base.monitor import Doubt, checkpoint
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics import banded
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import chunks
from ...numerics.rows import sparse_rows
from ...numerics.search import minimise_log
from ..surface import Summary, Surface
from .mesh import KnotMesh, knot_counts

_CHUNK = 20_000
# With a penalty the mesh need only be fine enough; without one, the points alone must fix every knot.
_KNOTS_PER_POINT = 4.0
_UNPENALISED_KNOTS_PER_POINT = 0.2
_FEWEST_KNOTS, _MOST_KNOTS = 400, 128**2
# Found on DEMs sampled along tracks, where a third of it or ten times as much does nearly as well.
_SMOOTHING_PER_CROWDING = 0.05
# Stations at random have fewer than this many in an occupied cell of the default mesh.
_RANDOM_CROWD = 1.2
# The least pivot of a trustworthy factorisation, as a share of the largest.
_SINGULAR = 1e-6


@dataclass(frozen=True, eq=False)
class _NormalEquations:
    """The normal equations, which don't depend on the smoothing. Values are taken about their mean."""

    samples: Samples
    mesh: KnotMesh
    weights: np.ndarray
    gram: sparse.csr_matrix
    right: np.ndarray
    bending: sparse.csr_matrix

    def factor(self, smoothing: float) -> np.ndarray | None:
        """None where the system is singular."""
        try:
            factor = banded.factorise(self.gram + smoothing * self.bending, self.mesh.bandwidth)
        except np.linalg.LinAlgError:
            return None
        return factor if factor[:, 0].min() > _SINGULAR * factor[:, 0].max() else None

    def left_out(self, factor: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """Predictions without each row: its residual grows by 1/(1 − hᵢ), with hᵢ = wᵢ bᵢᵀ A⁻¹ bᵢ."""
        coefficients = banded.solve(factor, self.right)
        inverse = banded.inverse_within_band(factor)
        predicted = np.empty(len(rows))
        level = self.samples.values.mean()
        for part in chunks(len(rows), _CHUNK):
            own = self.samples.take(rows[part])
            columns, values = self.mesh.at(own.points)
            slack = 1 - self.weights[rows[part]] * banded.quadratic_forms(inverse, columns, values)
            residuals = own.values - level - (coefficients[columns] * values).sum(axis=1)
            predicted[part] = own.values - residuals / np.where(slack > 1e-9, slack, np.nan)
        return predicted


@dataclass(frozen=True, eq=False)
class LeastSquaresSpline(Surface):
    equations: _NormalEquations
    smoothing: float
    weight_scale: float
    level: float
    coefficients: np.ndarray

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        columns, values = self.equations.mesh.at(sites.points)
        return Estimate(self.level + (self.coefficients[columns] * values).sum(axis=1))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return Estimate(
            self.level + self.equations.mesh.on_lines(self.coefficients, tile.grid.x, tile.grid.y)
        )

    def refit(self, samples: Samples) -> Surface:
        equations = _equations(samples, self.equations.mesh, self.weight_scale, self.equations.bending)
        return _solved(equations, self.smoothing, self.weight_scale, self.summary)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        factor = present(self.equations.factor(self.smoothing))
        return Estimate(self.equations.left_out(factor, rows))

    @property
    def quick_rows(self) -> int:
        return 200_000


def fit(
    samples: Samples,
    *,
    knots_x: int | None = None,
    knots_y: int | None = None,
    smoothing: float | None = None,
    mesh: str = "even",
) -> Surface:
    given = {"KNOTS_X": knots_x, "KNOTS_Y": knots_y, "SMOOTHING": smoothing}
    weight_scale = _checked_weight_scale(samples)
    total = float(np.clip(_KNOTS_PER_POINT * len(samples), _FEWEST_KNOTS, _MOST_KNOTS))
    if smoothing == 0:
        total = min(total, _UNPENALISED_KNOTS_PER_POINT * len(samples))
    counts = knot_counts(samples.points, total, knots_x, knots_y)
    require_memory(8 * counts[0] * counts[1] * (6 * min(counts) + 500), tr("Lower KNOTS_X and KNOTS_Y."))
    knots = KnotMesh(samples.points, counts, mesh)
    equations = _equations(samples, knots, weight_scale, knots.bending())
    warnings: tuple[Doubt, ...] = ()
    if smoothing is None or equations.factor(smoothing) is None:
        if smoothing is not None:
            warnings = (
                Doubt(
                    "regularised",
                    tr(
                        "The stations don't fix every knot with this SMOOTHING, so the system was "
                        "regularised with one chosen by cross-validation. Use fewer knots to avoid that."
                    ),
                ),
            )
        smoothing = _best_smoothing(equations)
    parameters = {"KNOTS_X": counts[0], "KNOTS_Y": counts[1], "SMOOTHING": smoothing, "MESH": mesh}
    tuned = tuple(name for name, value in given.items() if value != parameters[name])
    return _solved(equations, smoothing, weight_scale, Summary(parameters, tuned, warnings=warnings))


def _checked_weight_scale(samples: Samples) -> float:
    weights = np.ones(len(samples)) if samples.weights is None else samples.weights
    if (weights < 0).any() or not weights.any():
        raise InputError(tr("Weights can't be negative, or all 0. Correct WEIGHT_FIELD."))
    points = samples.points[weights > 0]
    spreads = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    if len(points) < 3 or spreads[1] < 1e-4 * spreads[0]:
        raise InputError(
            tr("A spline needs three stations that are not in a line. For these, use idw or ordinarykriging.")
        )
    return float(weights.mean())


def _equations(
    samples: Samples, mesh: KnotMesh, weight_scale: float, bending: sparse.csr_matrix
) -> _NormalEquations:
    weights = np.ones(len(samples)) if samples.weights is None else samples.weights / weight_scale
    departures = samples.values - samples.values.mean()
    gram = sparse.csr_matrix((mesh.size, mesh.size))
    right = np.zeros(mesh.size)
    for part in chunks(len(samples), 5 * _CHUNK):
        checkpoint()
        design = sparse_rows(*mesh.at(samples.points[part]), mesh.size)
        weighted = design.T @ sparse.diags(weights[part])
        gram = gram + weighted @ design
        right = right + weighted @ departures[part]
    return _NormalEquations(samples, mesh, weights, gram, right, bending)


def _best_smoothing(equations: _NormalEquations) -> float:
    samples = equations.samples
    rows = sample_rows(len(samples), _CHUNK)

    def error(smoothing: float) -> float:
        factor = equations.factor(smoothing)
        if factor is None:
            return np.inf
        squares = (equations.left_out(factor, rows) - samples.values[rows]) ** 2
        # A station that the plane rests on can't be left out, whatever the smoothing.
        return float(np.nansum(equations.weights[rows] * squares))

    best = minimise_log(error, 1e-4 / equations.mesh.size, len(samples) / 10, steps=5, prefer=1e-3).argument
    return max(best, _least_safe_smoothing(equations))


def _least_safe_smoothing(equations: _NormalEquations) -> float:
    """The smoothing that keeps the empty cells calm.

    Where stations crowd a cell, as along tracks, the spline can follow them all only by swinging in the empty
    cells beside it. Leave-one-out rewards that, since it tests next to the other stations.
    """
    mesh, count = equations.mesh, len(equations.samples)
    some = equations.samples.points[sample_rows(count, 10 * mesh.size)]
    # The coefficients that meet a point tell its cell.
    cells = mesh.at(some)[0].sum(axis=1)
    occupied = len(np.unique(cells))
    crowding = count / occupied - _RANDOM_CROWD
    return _SMOOTHING_PER_CROWDING * crowding * (1 - occupied / mesh.size) / mesh.size


def _solved(equations: _NormalEquations, smoothing: float, weight_scale: float, summary: Summary) -> Surface:
    factor = equations.factor(smoothing)
    if factor is None:
        raise InputError(
            tr(
                "The stations are too few, or too nearly in a line, for this spline. Use idw or "
                "ordinarykriging."
            )
        )
    coefficients = banded.solve(factor, equations.right)
    level = float(equations.samples.values.mean())
    return LeastSquaresSpline(
        equations.samples, summary, equations, smoothing, weight_scale, level, coefficients
    )
