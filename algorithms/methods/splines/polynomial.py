"""Least-squares polynomials: the trend surface, of total degree, and the Bézier surface, of tensor degree.

Both are solved in Legendre polynomials, which span what monomials and Bernstein polynomials do and are far
better conditioned.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import legvander
from scipy.linalg import solve_triangular

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import checkpoint
from ...base.samples import Estimate, Samples, Sites, Tile
from ...catalog.spec import Options
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import chunks
from ..surface import Summary, Surface

# A term's degree from its degrees in x and y: their sum, or their maximum.
DegreeRule = Callable[[np.ndarray, np.ndarray], np.ndarray]

_CHUNK = 20_000
_HIGHEST_TUNED = 10
_SINGULAR = 1e-10
# A higher degree must lower the validation error by this factor.
_WORTHWHILE = 0.99


@dataclass(frozen=True, eq=False)
class Polynomial(Surface):
    rule: DegreeRule
    # (2, 2): the centre and half-size of the box that is mapped to [−1, 1]².
    box: np.ndarray
    # By degree in x and in y; 0 for terms that the rule leaves out.
    coefficients: np.ndarray
    # R of the design's QR factorisation.
    triangle: np.ndarray

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        in_x, in_y = _legendre(sites.points[:, 0], sites.points[:, 1], self.box, self.degree)
        return Estimate(((in_x @ self.coefficients) * in_y).sum(axis=1))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        in_x, in_y = _legendre(tile.grid.x, tile.grid.y, self.box, self.degree)
        return Estimate(in_y @ (in_x @ self.coefficients).T)

    def refit(self, samples: Samples) -> Surface:
        return _least_squares(samples, self.rule, self.degree, self.summary)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """The residual without sample i is its own residual over 1 − hᵢ, with h the leverage."""
        pieces = []
        for part in chunks(len(rows), _CHUNK):
            checkpoint()
            own = self.samples.take(rows[part])
            design = _design(own.points, self.box, self.rule, self.degree)
            slack = 1 - np.square(solve_triangular(self.triangle, design.T, trans="T")).sum(axis=0)
            residuals = own.values - self.predict(own.sites()).values
            pieces.append(Estimate(own.values - residuals / np.where(slack > 1e-9, slack, np.nan)))
        return Estimate.join(pieces)

    @property
    def quick_rows(self) -> int:
        return 100_000


def fit_trend(samples: Samples, options: Options) -> Surface:
    return _fit(samples, options, np.add)


def fit_bezier(samples: Samples, options: Options) -> Surface:
    return _fit(samples, options, np.maximum)


def _fit(samples: Samples, options: Options, rule: DegreeRule) -> Surface:
    given = options.get("DEGREE")
    degree = _best_degree(samples.take(sample_rows(len(samples), _CHUNK)), rule) if given is None else given
    return _least_squares(samples, rule, degree, Summary({"DEGREE": degree}, ("DEGREE",) * (given is None)))


def _best_degree(samples: Samples, rule: DegreeRule) -> int:
    """The degree with the least leave-one-out error, of those that stay tame in the box's empty corners."""
    spread = np.ptp(samples.values)
    exact = 1e-9 * spread
    low, high = samples.points.min(axis=0), samples.points.max(axis=0)
    across = Sites(np.stack(np.meshgrid(*np.linspace(low, high, 25).T), axis=-1).reshape(-1, 2))
    best, least = 0, np.inf
    for degree in range(_HIGHEST_TUNED + 1 if spread else 0):
        try:
            surface = _least_squares(samples, rule, degree, Summary())
        except InputError:
            break
        error = np.sqrt(
            np.mean((surface.leave_one_out(np.arange(len(samples))).values - samples.values) ** 2)
        )
        drawn = surface.predict(across).values
        overshoot = max(drawn.max() - samples.values.max(), samples.values.min() - drawn.min())
        if error <= exact:
            return degree
        if error < _WORTHWHILE * least and (degree < 2 or overshoot < 0.4 * spread):
            best, least = degree, error
    # Three stations fix a plane, though none can be left out to show it.
    return 1 if len(samples) == 3 and rule is np.add and degree > 1 else best


def _least_squares(samples: Samples, rule: DegreeRule, degree: int, summary: Summary) -> Polynomial:
    low, high = samples.points.min(axis=0), samples.points.max(axis=0)
    box = np.array([(low + high) / 2, np.where(high > low, (high - low) / 2, 1.0)])
    terms = _terms(rule, degree)
    count, level = len(terms[0]), samples.values.mean()
    if len(samples) < count:
        raise InputError(
            tr(
                "DEGREE={degree} needs at least {needed} stations, and there are {count}. Lower it, or leave "
                "it empty.",
                degree=degree,
                needed=count,
                count=len(samples),
            )
        )
    # Factorising [design | values] a chunk at a time keeps memory flat.
    triangle = np.empty((0, count + 1))
    for part in chunks(len(samples), _CHUNK):
        checkpoint()
        rows = np.column_stack(
            [_design(samples.points[part], box, rule, degree), samples.values[part] - level]
        )
        triangle = np.linalg.qr(np.vstack([triangle, rows]), mode="r")
    triangle, projected = triangle[:count, :count], triangle[:count, count]
    singular = np.linalg.svd(triangle, compute_uv=False)
    if singular[-1] < _SINGULAR * singular[0]:
        raise InputError(
            tr(
                "The stations lie on too few lines or curves to fix a polynomial of DEGREE={degree}. Lower "
                "it, or leave it empty.",
                degree=degree,
            )
        )
    coefficients = np.zeros((degree + 1, degree + 1))
    coefficients[terms] = solve_triangular(triangle, projected)
    coefficients[0, 0] += level
    return Polynomial(samples, summary, rule, box, coefficients, triangle)


def _terms(rule: DegreeRule, degree: int) -> tuple[np.ndarray, ...]:
    return np.nonzero(rule(*np.indices((degree + 1, degree + 1))) <= degree)


def _legendre(x: np.ndarray, y: np.ndarray, box: np.ndarray, degree: int) -> tuple[np.ndarray, np.ndarray]:
    return legvander((x - box[0, 0]) / box[1, 0], degree), legvander((y - box[0, 1]) / box[1, 1], degree)


def _design(points: np.ndarray, box: np.ndarray, rule: DegreeRule, degree: int) -> np.ndarray:
    in_x, in_y = _legendre(points[:, 0], points[:, 1], box, degree)
    of_x, of_y = _terms(rule, degree)
    return in_x[:, of_x] * in_y[:, of_y]
