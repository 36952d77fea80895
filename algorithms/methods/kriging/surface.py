"""The surface that a variogram makes of samples: simple, ordinary or universal, global, blended or local."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.samples import Estimate, Samples, Sites, Tile
from ...base.sources import COVARIATE_ROLES
from ...numerics.neighbours import Neighbours
from ...variogram.covariance import CovarianceModel
from ...variogram.drift import Drift, detrended, make_drift
from ...variogram.likelihood import Likelihood
from ...variogram.model import Variogram
from ...variogram.sample import describe, principal_directions, sample_variogram
from ..roster import Places, Roster
from ..surface import ErrorModel, Split, Summary, Surface, Traits
from .blended import BlendedSolver, blended_solver
from .dense import DenseSolver, dense_solver
from .layout import MOST_IN_PATCH
from .local import MOST_NEIGHBOURS, LocalSolver, station_arrays
from .moving_neighbourhood import StationArrays
from .shared_weights import Known, SharedWeights
from .support import Support, make_support
from .system import KrigingSolution, Solver, Targets

# Neighbours among whom a covariate varies less than this, in standard deviations, can't give its slope.
_LEAST_COVARIATE_SPREAD = 1e-3
_LEAST_MONOMIAL_SPREAD = 1e-11
_PAIRS_FOR_REPORT = 100_000


@dataclass(frozen=True)
class KrigingSetup:
    """All that kriging needs besides a variogram. Any covariates of the samples are external drift."""

    # Of the polynomial drift.
    degree: int = 0
    # A known mean, which replaces the whole drift.
    mean: float | None = None
    # 0 for all stations, and None for blended patches.
    neighbours: int | None = 0
    block_size: float = 0.0
    filter_nugget: bool = False

    def is_global(self, stations: int) -> bool:
        """Whether so many stations are all used at once."""
        return not 0 < (MOST_IN_PATCH if self.neighbours is None else self.neighbours) < stations


@dataclass(frozen=True, eq=False)
class KrigingSurface(Surface):
    """Validation always predicts a reading, nugget included, since that is what it is scored against."""

    variogram: Variogram
    setup: KrigingSetup
    drift: Drift
    solver: Solver
    support: Support
    # Taken off the values before solving.
    level: float
    # In a series: the weights that its dates share, and this date's rows in them if they serve it.
    shared: SharedWeights | None = None
    shared_rows: np.ndarray | None = None

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._estimate(sites, std_error)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._estimate(tile, std_error).map(lambda part: part.reshape(tile.grid.shape))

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
        same_shape = samples.errors is None and np.isclose(variogram.psill_ratio, self.variogram.psill_ratio)
        if same_shape and samples.same_stations(self.samples):
            surface = replace(
                self, variogram=variogram, setup=setup, drift=replace(self.drift, mean=setup.mean)
            )
            return surface.with_values(samples.values).described()
        return krige(samples, variogram, setup, self.summary, shared=self.shared).described()

    def completed(self, samples: Samples) -> KrigingSurface:
        return krige(samples, self.variogram, self.setup, self.summary, shared=self.shared)

    def for_series(self, dates: Sequence[Surface]) -> KrigingSurface:
        roster = Roster.of([self.samples, *(date.samples for date in dates)])
        shared = roster and self.shared_weights(roster, roster.samples)
        return (
            krige(self.samples, self.variogram, self.setup, self.summary, shared=shared) if shared else self
        )

    def shared_weights(self, roster: Roster, samples: Samples) -> SharedWeights | None:
        """Those of this kriging of the roster's `samples`, if it can take them all at once."""
        if not self.setup.is_global(len(samples)):
            return None
        whole = krige(samples, self.variogram, self.setup)
        if not isinstance(whole.solver, DenseSolver):
            return None
        shared = SharedWeights(roster, samples, whole.variogram, whole.drift, whole.solver, whole.support)
        return shared if shared.is_steady else None

    def described(self) -> KrigingSurface:
        """With a summary that gives this variogram, the sample one and the covariates' slopes."""
        if not self.summary.parameters:
            return self
        samples, variogram = self.samples, self.variogram
        residuals, directions = detrended(samples, self.drift), principal_directions(variogram)
        sample = sample_variogram(samples.points, residuals, None, None, directions, _PAIRS_FOR_REPORT)
        details: dict = {"variogram": describe(variogram, sample)}
        if samples.layers.covariates is not None:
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
            alone = others._solve(self.samples.sites().take(rows[i : i + 1]), True)
            parts[:, i] = np.array(alone)[:, 0]
            parts[0, i] += others.level - self.level
        return self._as_estimate(KrigingSolution(*parts), 0.0)

    def leave_out(self, split: Split) -> Estimate:
        out = np.setdiff1d(np.arange(len(self.samples)), split.train, assume_unique=True)
        solution = self.solver.leave_out(out, split.test)
        return self.held_out(split) if solution is None else self._as_estimate(solution, 0.0)

    def for_readings(self) -> KrigingSurface:
        return replace(self, setup=replace(self.setup, block_size=0.0, filter_nugget=False))

    def error_models(self) -> tuple[ErrorModel, ...]:
        model = ErrorModel(
            self.variogram,
            self.setup.degree,
            has_known_mean=self.setup.mean is not None,
            uses_covariates=self.samples.layers.covariates is not None,
            noise=self.samples.noise(self.variogram.sill),
        )
        return (model,)

    @property
    def dispersion(self) -> float:
        """How much readings vary about what is estimated: within a block, or by a filtered nugget."""
        return self.variogram.sill * max(self.support.covariance_model.c0 - self.support.variance, 0.0)

    @property
    def index(self) -> Neighbours | None:
        return self.solver.index if isinstance(self.solver, (LocalSolver, BlendedSolver)) else None

    @property
    def quick_rows(self) -> int:
        return self.solver.quick_rows

    @property
    def traits(self) -> Traits:
        """A long series finds the variance deficit, which is costly, only for a transform."""
        return Traits(
            has_std_error=True, unbiased=self.shared_rows is None or self.samples.variable.needs_variance
        )

    def _estimate(self, where: Sites | Tile, errors: bool) -> Estimate:
        solution = None
        if self.shared is not None and self.shared_rows is not None:
            places, values = Places(where, self.shared.roster), self.samples.values - self.level
            targets = partial(self._targets, where, self.shared.drift)
            known = Known(self.shared_rows, values, self.samples.noise(self.variogram.sill))
            solution = places.roster and self.shared.solve(
                places, targets, known, errors, self.traits.unbiased
            )
        return self._as_estimate(solution or self._solve(where, errors), self.dispersion)

    def _solve(self, where: Sites | Tile, errors: bool) -> KrigingSolution:
        if isinstance(where, Sites) and len(where) == 0:
            return KrigingSolution(*np.empty((3 if errors else 1, 0)))
        targets, blank = self._targets(where, self.drift)
        solution = self.solver.solve(targets, self.support, errors, self.variogram.sill)
        for part in solution:
            if part is not None and blank.any():
                part[blank] = np.nan
        return solution

    def _targets(self, where: Sites | Tile, drift: Drift) -> tuple[Targets, np.ndarray]:
        """The places as solvers take them, and which lack a covariate."""
        sites, grid = (where.sites(), where.grid) if isinstance(where, Tile) else (where, None)
        if self.samples.layers.covariates is None:
            sites = Sites(sites.points)
        blank = np.zeros(len(sites), bool)
        if (covariates := sites.layers.covariates) is not None:
            blank = ~np.isfinite(covariates).all(axis=1)
        if blank.any():
            sites = self._with_stand_ins(sites, blank)
        scaled = self.variogram.anisotropy_transform(sites.points, sites.layers.height)
        return Targets(sites.points, scaled, drift.terms(sites, self.setup.block_size), grid), blank

    def _with_stand_ins(self, sites: Sites, blank: np.ndarray) -> Sites:
        """The solvers take no NaN, so blank sites get the covariates' means."""
        covariates = sites.layers.only(*COVARIATE_ROLES)
        means = self.drift.centre[self.drift.axes :]
        values = tuple(np.where(blank, mean, own) for mean, own in zip(means, covariates.values))
        return Sites(sites.points, replace(covariates, values=values))

    def _as_estimate(self, solution: KrigingSolution, dispersion: float) -> Estimate:
        """The deficit is against single readings, so that a back-transform gives their mean."""
        # Single precision, as of shared weights, will do for all but the level.
        values, sill = np.add(solution.values, self.level, dtype=np.float64), float(self.variogram.sill)
        if solution.variance is None:
            return Estimate(values)
        variance = sill * np.maximum(solution.variance, 0.0)
        if solution.lagrange is None:
            return Estimate(values, np.sqrt(variance))
        return Estimate(values, np.sqrt(variance), variance - 2 * sill * solution.lagrange + dispersion)


def krige(
    samples: Samples,
    variogram: Variogram,
    setup: KrigingSetup,
    summary: Summary | None = None,
    index: Neighbours | None = None,
    shared: SharedWeights | None = None,
) -> KrigingSurface:
    """Kriging with everything given, on points of any dimension. `index` saves building one of the points."""
    if setup.mean is not None and not variogram.family.has_sill:
        raise InputError(
            tr(
                "The {model} model has no sill, which kriging about a known mean needs. Choose another "
                "MODEL, or use ordinary kriging.",
                model=variogram.model,
            )
        )
    drift = make_drift(samples, setup.degree, setup.mean)
    rows = None if shared is None else shared.rows_of(samples, variogram, drift)
    if shared is not None and rows is not None and drift.precisions.any():
        # A prior on a slope is in units of the covariate's spread, which must then be the roster's.
        drift = shared.drift
    scaled = variogram.anisotropy_transform(samples.points, samples.layers.height)
    terms = drift.terms(samples.sites())
    covariance_model = variogram.covariance_model(scaled)
    level = _level(samples, setup)
    values, noise = samples.values - level, samples.noise(variogram.sill)
    solver: Solver
    if setup.is_global(len(samples)):
        stretch = variogram.anisotropy_transform(np.eye(2)).T if scaled.shape[1] == 2 else None
        solver = dense_solver(
            covariance_model, noise, samples.points, stretch, scaled, terms, values, drift.precisions
        )
    elif setup.neighbours is None:
        solver = blended_solver(
            samples.points, _stations(covariance_model, noise, scaled, terms, drift), values
        )
    elif setup.neighbours > MOST_NEIGHBOURS:
        raise InputError(
            tr("NEIGHBOURS can be at most {limit}, or 0 for all stations.", limit=MOST_NEIGHBOURS)
        )
    else:
        index = index or Neighbours(samples.points[:, :3])
        stations = _stations(covariance_model, noise, scaled, terms, drift)
        solver = LocalSolver(index, setup.neighbours, stations, np.empty(0)).with_values(values)
    support = make_support(
        variogram, covariance_model, scaled.shape[1], setup.block_size, setup.filter_nugget
    )
    return KrigingSurface(
        samples, summary or Summary(), variogram, setup, drift, solver, support, level, shared, rows
    )


def _stations(
    covariance_model: CovarianceModel, noise: np.ndarray, scaled: np.ndarray, terms: np.ndarray, drift: Drift
) -> StationArrays:
    is_covariate = np.array([drift.is_covariate(product) for product in drift.products])
    least_spread = np.where(is_covariate, _LEAST_COVARIATE_SPREAD, _LEAST_MONOMIAL_SPREAD)
    return station_arrays(covariance_model, noise, scaled, terms, least_spread)


def _level(samples: Samples, setup: KrigingSetup) -> float:
    return float(samples.values.mean()) if setup.mean is None else setup.mean
