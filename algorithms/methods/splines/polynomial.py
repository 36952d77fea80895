"""Least-squares polynomials: the trend surface, of total degree, and the Bézier surface, of tensor degree.

Both are solved in Legendre polynomials, which span what monomials and Bernstein polynomials do and are far
better conditioned. The Bézier surface may add λ ∫ s_xx² + 2 s_xy² + s_yy², with the longer side scaled to 1.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.legendre import legder, leggauss, legvander
from scipy.linalg import solve_triangular

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import checkpoint
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import chunks
from ..surface import Summary, Surface, left_empty

# A term's degree from its degrees in x and y: their sum, or their maximum.
DegreeRule = Callable[[np.ndarray, np.ndarray], np.ndarray]

_CHUNK = 20_000
_HIGHEST_TUNED = 10
_SINGULAR = 1e-10
# An error below this share of the data's range means that the data are a polynomial.
_EXACT = 1e-9
# A higher degree must lower the validation error by this factor.
_WORTHWHILE = 0.99
# How far a chosen surface may go beyond the data in the stations' box, as a share of their range.
_MOST_OVERSHOOT = 0.4
_MOST_SMOOTHED_OVERSHOOT = 0.25
_SMOOTHINGS = (0.0, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1)
# How far beyond the box a smoothed surface follows its slope, as a share of the box's half-size.
_RUN_OUT = 0.05


@dataclass(frozen=True, eq=False)
class Polynomial(Surface):
    rule: DegreeRule
    # (2, 2): the centre and half-size of the box that is mapped to [−1, 1]².
    box: np.ndarray
    # By degree in x and in y; 0 for terms that the rule leaves out.
    coefficients: np.ndarray
    # R of the design's QR factorisation.
    triangle: np.ndarray
    smoothing: float

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        in_x, in_y = self._bases(sites.points[:, 0], sites.points[:, 1])
        return Estimate(((in_x @ self.coefficients) * in_y).sum(axis=1))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        in_x, in_y = self._bases(tile.grid.x, tile.grid.y)
        return Estimate(in_y @ (in_x @ self.coefficients).T)

    def _bases(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        # The penalty tames a high degree inside the box only: beyond it the polynomial would explode.
        basis = _levelled_legendre if self.smoothing else legvander
        across, up = _scaled(x, y, self.box)
        return basis(across, self.degree), basis(up, self.degree)

    def refit(self, samples: Samples) -> Surface:
        box = _box(samples.points)
        if self.smoothing:
            # The penalty is taken over the box, which so must not shrink.
            centre, half = self.box
            box = _box(np.vstack([samples.points, centre - half, centre + half]))
        return _Equations.of(samples, self.rule, self.degree, box).solved(self.smoothing, self.summary)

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


def fit_trend(samples: Samples, *, degree: int | None = None) -> Surface:
    chosen = _best_form(samples, np.add, [0.0])[0] if degree is None else degree
    summary = Summary({"DEGREE": chosen}, left_empty(DEGREE=degree))
    return _Equations.of(samples, np.add, chosen, _box(samples.points)).solved(0.0, summary)


def fit_bezier(samples: Samples, *, degree: int | None = None, smoothing: float | None = None) -> Surface:
    tuned: tuple[str, ...] = ()
    if degree is None:
        tuned = left_empty(DEGREE=degree, SMOOTHING=smoothing)
        degree, smoothing = _best_form(samples, np.maximum, _SMOOTHINGS if smoothing is None else [smoothing])
    summary = Summary({"DEGREE": degree, "SMOOTHING": smoothing or 0.0}, tuned)
    return _Equations.of(samples, np.maximum, degree, _box(samples.points)).solved(smoothing or 0.0, summary)


def _best_form(samples: Samples, rule: DegreeRule, smoothings: Sequence[float]) -> tuple[int, float]:
    """The degree and smoothing of least leave-one-out error, of those that don't overshoot."""
    box = _box(samples.points)
    some = samples.take(sample_rows(len(samples), _CHUNK))
    spread = np.ptp(some.values)
    best = 0, smoothings[0]
    least = np.inf
    for degree in range(_HIGHEST_TUNED + 1 if spread else 0):
        try:
            equations = _Equations.of(some, rule, degree, box)
        except InputError:
            break
        for smoothing, error in _trials(equations, smoothings):
            if error < _WORTHWHILE * least:
                # The misfit of more stations outweighs the penalty by as much.
                best = degree, smoothing * (len(samples) / len(some) if len(smoothings) > 1 else 1)
                least = error
            if error <= _EXACT * spread:
                return best
    # Three stations fix a plane, though none can be left out to show it.
    return (1, 0.0) if len(samples) == 3 and rule is np.add and degree > 1 else best


def _trials(equations: _Equations, smoothings: Sequence[float]) -> Iterator[tuple[float, float]]:
    """The smoothings that keep the surface near the data's range, with their errors, while those fall."""
    values = equations.samples.values
    spread = np.ptp(values)
    centre, half = equations.box
    across = Sites(
        centre + half * np.stack(np.meshgrid(*[np.linspace(-1, 1, 25)] * 2), axis=-1).reshape(-1, 2)
    )
    last = np.inf
    for smoothing in smoothings:
        surface = equations.solved(smoothing, Summary())
        drawn = surface.predict(across).values
        overshoot = max(drawn.max() - values.max(), values.min() - drawn.min()) / spread
        allowed = _MOST_SMOOTHED_OVERSHOOT if smoothing else _MOST_OVERSHOOT
        is_exact = equations.misfit <= _EXACT * spread and not smoothing
        if equations.degree >= 2 and overshoot >= allowed and not is_exact:
            continue
        error = float(np.sqrt(np.mean((surface.leave_one_out(np.arange(len(values))).values - values) ** 2)))
        if error > last:
            return
        yield smoothing, error
        last = error


@dataclass(frozen=True, eq=False)
class _Equations:
    """The least-squares problem of one degree, reduced to R of [design | values less their mean]."""

    samples: Samples
    rule: DegreeRule
    degree: int
    box: np.ndarray
    triangle: np.ndarray

    @classmethod
    def of(cls, samples: Samples, rule: DegreeRule, degree: int, box: np.ndarray) -> _Equations:
        count = len(_terms(rule, degree)[0])
        if len(samples) < count:
            raise InputError(
                tr(
                    "DEGREE={degree} needs at least {needed} stations, and there are {count}. Lower it, or "
                    "leave it empty.",
                    degree=degree,
                    needed=count,
                    count=len(samples),
                )
            )
        departures = samples.values - samples.values.mean()
        # Factorising a chunk at a time keeps memory flat.
        triangle = np.empty((0, count + 1))
        for part in chunks(len(samples), _CHUNK):
            checkpoint()
            rows = np.column_stack([_design(samples.points[part], box, rule, degree), departures[part]])
            triangle = np.linalg.qr(np.vstack([triangle, rows]), mode="r")
        singular = np.linalg.svd(triangle[:count, :count], compute_uv=False)
        if singular[-1] < _SINGULAR * singular[0]:
            raise InputError(
                tr(
                    "The stations lie on too few lines or curves to fix a polynomial of DEGREE={degree}. "
                    "Lower it, or leave it empty.",
                    degree=degree,
                )
            )
        return cls(samples, rule, degree, box, triangle)

    @property
    def misfit(self) -> float:
        """The root mean square of the residuals, without smoothing."""
        count = self.triangle.shape[1] - 1
        return float(np.linalg.norm(self.triangle[count:, count]) / np.sqrt(len(self.samples)))

    def solved(self, smoothing: float, summary: Summary) -> Polynomial:
        triangle, count = self.triangle, self.triangle.shape[1] - 1
        if smoothing:
            penalty = np.pad(np.sqrt(smoothing) * self._bending, ((0, 0), (0, 1)))
            triangle = np.linalg.qr(np.vstack([triangle, penalty]), mode="r")
        projected, triangle = triangle[:count, count], triangle[:count, :count]
        coefficients = np.zeros((self.degree + 1, self.degree + 1))
        coefficients[_terms(self.rule, self.degree)] = solve_triangular(triangle, projected)
        coefficients[0, 0] += self.samples.values.mean()
        return Polynomial(self.samples, summary, self.rule, self.box, coefficients, triangle, smoothing)

    @cached_property
    def _bending(self) -> np.ndarray:
        """B such that |B c|² is the bending energy of the coefficients c, by Gauss's quadrature."""
        nodes, weights = leggauss(self.degree + 1)
        half_x, half_y = self.box[1] / (2 * self.box[1].max())

        def derivatives(order: int, half: float) -> np.ndarray:
            series = legder(np.eye(self.degree + 1), order, scl=1 / half)
            return np.sqrt(weights * half)[:, None] * legvander(nodes, len(series) - 1) @ series

        of_x, of_y = _terms(self.rule, self.degree)
        blocks = [
            np.sqrt(times)
            * derivatives(order, half_x)[:, None, of_x]
            * derivatives(2 - order, half_y)[:, of_y]
            for order, times in enumerate((1, 2, 1))
        ]
        return np.reshape(blocks, (-1, len(of_x)))


def _box(points: np.ndarray) -> np.ndarray:
    low, high = points.min(axis=0), points.max(axis=0)
    return np.array([(low + high) / 2, np.where(high > low, (high - low) / 2, 1.0)])


def _terms(rule: DegreeRule, degree: int) -> tuple[np.ndarray, ...]:
    return np.nonzero(rule(*np.indices((degree + 1, degree + 1))) <= degree)


def _scaled(x: np.ndarray, y: np.ndarray, box: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return (x - box[0, 0]) / box[1, 0], (y - box[0, 1]) / box[1, 1]


def _levelled_legendre(at: np.ndarray, degree: int) -> np.ndarray:
    """The Legendre polynomials on [−1, 1]. Beyond, each leaves along its tangent and levels off."""
    inside = np.clip(at, -1, 1)
    derivatives = legder(np.eye(degree + 1))
    slopes = legvander(inside, len(derivatives) - 1) @ derivatives
    beyond = _RUN_OUT * np.tanh((at - inside) / _RUN_OUT)
    return legvander(inside, degree) + beyond[:, None] * slopes


def _design(points: np.ndarray, box: np.ndarray, rule: DegreeRule, degree: int) -> np.ndarray:
    across, up = _scaled(points[:, 0], points[:, 1], box)
    of_x, of_y = _terms(rule, degree)
    return legvander(across, degree)[:, of_x] * legvander(up, degree)[:, of_y]
