"""The surface that a variogram makes of samples: simple, ordinary or universal, global or local."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError
from ...base.grid import Grid
from ...base.language import tr
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.neighbours import Neighbours
from ..surface import Summary, Surface
from .dense import dense_solver
from .drift import Drift, detrended, make_drift
from .empirical import describe, principal_directions, sample_variogram
from .likelihood import Likelihood
from .local import MOST_NEIGHBOURS, LocalSolver, local_solver
from .model import UNBOUNDED, Variogram
from .support import Support, make_support
from .system import Solution, Solver, Targets

# Neighbours among whom a covariate varies less than this, in standard deviations, can't give its slope.
_LEAST_COVARIATE_SPREAD = 1e-3
_LEAST_MONOMIAL_SPREAD = 1e-11
_PAIRS_FOR_REPORT = 100_000


@dataclass(frozen=True)
class Setup:
    """All that kriging needs besides a variogram. Any covariates of the samples are external drift."""

    # Of the polynomial drift.
    degree: int = 0
    # A known mean, which replaces the whole drift.
    mean: float | None = None
    # 0 for all stations.
    neighbours: int = 0
    block_size: float = 0.0
    filter_nugget: bool = False


@dataclass(frozen=True, eq=False)
class KrigingSurface(Surface):
    """Validation always predicts a reading, nugget included, since that is what it is scored against."""

    variogram: Variogram
    setup: Setup
    drift: Drift
    solver: Solver
    support: Support
    # Taken off the values before solving.
    level: float

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._estimate(sites, None, std_error)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._estimate(tile.sites(), tile.grid, std_error).map(
            lambda part: part.reshape(tile.grid.shape)
        )

    def refit(self, samples: Samples) -> KrigingSurface:
        return krige(samples, self.variogram, self.setup, self.summary)

    def with_values(self, values: np.ndarray) -> KrigingSurface:
        samples = self.samples.with_values(values)
        level = _level(samples, self.setup)
        return replace(
            self, samples=samples, level=level, solver=self.solver.with_values(samples.values - level)
        )

    def carry_over(self, samples: Samples) -> KrigingSurface:
        """The variogram keeps its shape. A sill or a mean that was fitted is fitted to the new values."""
        tuned, variogram, setup = self.summary.tuned, self.variogram, self.setup
        rescale = "PSILL" in tuned and ("NUGGET" in tuned or variogram.nugget == 0)
        if rescale or "MEAN" in tuned:
            likelihood = Likelihood(
                samples, make_drift(samples, setup.degree, None if "MEAN" in tuned else setup.mean)
            )
            variogram = variogram.with_sill(likelihood.best_sill(variogram)) if rescale else variogram
            setup = replace(setup, mean=likelihood.best_mean(variogram)) if "MEAN" in tuned else setup
        if samples.same_stations(self.samples) and np.isclose(variogram.share, self.variogram.share):
            surface = replace(
                self, variogram=variogram, setup=setup, drift=replace(self.drift, mean=setup.mean)
            )
            return surface.with_values(samples.values).described()
        return krige(samples, variogram, setup, self.summary).described()

    def described(self) -> KrigingSurface:
        """With a summary that gives this variogram, the sample one and the covariates' slopes."""
        if not self.summary.parameters:
            return self
        samples, variogram = self.samples, self.variogram
        residuals, directions = detrended(samples, self.drift), principal_directions(variogram)
        sample = sample_variogram(samples.points, residuals, None, None, directions, _PAIRS_FOR_REPORT)
        details: dict = {"variogram": describe(variogram, sample)}
        if samples.covariates is not None:
            details["trend"] = {"slopes": self.drift.slopes(self.solver.coefficients)}
        mean = {"MEAN": self.setup.mean} if "MEAN" in self.summary.parameters else {}
        parameters = {**self.summary.parameters, **variogram.parameters, **mean}
        return replace(self, summary=replace(self.summary.adding(details), parameters=parameters))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        if len(self.samples) == 1:
            return Estimate(*np.full((3, len(rows)), np.nan))
        parts = np.array(self.solver.leave_one_out(rows))
        # Without such a station the drift has fewer terms, which only a new fit finds.
        for i in np.flatnonzero(np.isnan(parts[0])):
            others = self.for_readings().refit(self.samples.take(np.arange(len(self.samples)) != rows[i]))
            parts[:, i] = np.array(others._solve(self.samples.sites().take(rows[i : i + 1]), None, True))[
                :, 0
            ]
            parts[0, i] += others.level - self.level
        return self._as_estimate(Solution(*parts), 0.0)

    def for_readings(self) -> KrigingSurface:
        return replace(self, setup=replace(self.setup, block_size=0.0, filter_nugget=False))

    @property
    def dispersion(self) -> float:
        """How much readings vary about what is estimated: within a block, or by a filtered nugget."""
        return self.variogram.sill * max(self.support.law.top - self.support.variance, 0.0)

    @property
    def index(self) -> Neighbours | None:
        return self.solver.index if isinstance(self.solver, LocalSolver) else None

    @property
    def quick_rows(self) -> int:
        return self.solver.quick_rows

    @property
    def has_std_error(self) -> bool:
        return True

    @property
    def unbiased(self) -> bool:
        return True

    def _estimate(self, sites: Sites, grid: Grid | None, errors: bool) -> Estimate:
        return self._as_estimate(self._solve(sites, grid, errors), self.dispersion)

    def _solve(self, sites: Sites, grid: Grid | None, errors: bool) -> Solution:
        if len(sites) == 0:
            return Solution(*np.empty((3 if errors else 1, 0)))
        blank = None
        if self.samples.covariates is None:
            sites = Sites(sites.points)
        if sites.covariates is not None and not np.isfinite(sites.covariates).all():
            blank = ~np.isfinite(sites.covariates).all(axis=1)
            stand_in = self.drift.centre[self.drift.axes :]
            sites = replace(sites, covariates=np.where(blank[:, None], stand_in, sites.covariates))
        scaled = self.variogram.embed(sites.points, sites.covariates)
        targets = Targets(sites.points, scaled, self.drift.terms(sites, self.setup.block_size), grid)
        solution = self.solver.solve(targets, self.support, errors, self.variogram.sill)
        for part in solution if blank is not None else ():
            if part is not None:
                part[blank] = np.nan
        return solution

    def _as_estimate(self, solution: Solution, dispersion: float) -> Estimate:
        """The deficit is against single readings, so that a back-transform gives their mean."""
        values, sill = solution.values + self.level, self.variogram.sill
        if solution.variance is None or solution.lagrange is None:
            return Estimate(values)
        variance = sill * np.maximum(solution.variance, 0.0)
        return Estimate(values, np.sqrt(variance), variance - 2 * sill * solution.lagrange + dispersion)


def krige(
    samples: Samples,
    variogram: Variogram,
    setup: Setup,
    summary: Summary | None = None,
    index: Neighbours | None = None,
) -> KrigingSurface:
    """Kriging with everything given, on points of any dimension. `index` saves building one of the points."""
    if setup.mean is not None and variogram.model in UNBOUNDED:
        raise InputError(
            tr(
                "The {model} model has no sill, which kriging about a known mean needs. Choose another "
                "MODEL, or use ordinary kriging.",
                model=variogram.model,
            )
        )
    drift, level = make_drift(samples, setup.degree, setup.mean), _level(samples, setup)
    scaled, terms = variogram.embed(samples.points, samples.covariates), drift.terms(samples.sites())
    law, values = variogram.law(scaled), samples.values - level
    solver: Solver
    if not 0 < setup.neighbours < len(samples):
        stretch = variogram.embed(np.eye(2)).T if scaled.shape[1] == 2 else None
        solver = dense_solver(law, samples.points, stretch, scaled, terms, values)
    elif setup.neighbours > MOST_NEIGHBOURS:
        raise InputError(
            tr("NEIGHBOURS can be at most {limit}, or 0 for all stations.", limit=MOST_NEIGHBOURS)
        )
    else:
        is_covariate = np.array([drift.is_covariate(product) for product in drift.products])
        least_spread = np.where(is_covariate, _LEAST_COVARIATE_SPREAD, _LEAST_MONOMIAL_SPREAD)
        index = index or Neighbours(samples.points[:, :3])
        solver = local_solver(law, index, scaled, terms, least_spread, values, setup.neighbours)
    support = make_support(variogram, law, scaled.shape[1], setup.block_size, setup.filter_nugget)
    return KrigingSurface(samples, summary or Summary(), variogram, setup, drift, solver, support, level)


def _level(samples: Samples, setup: Setup) -> float:
    return float(samples.values.mean()) if setup.mean is None else setup.mean
