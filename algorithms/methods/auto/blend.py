"""The blended surface, and a validation whose weights never saw the station that they predict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.samples import Estimate, Samples, Sites, Tile
from ...catalog.spec import Options
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import parallel_map
from ..kriging.surface import KrigingSurface
from ..surface import Summary, Surface
from .calibration import Calibration, calibrate
from .candidates import Candidate, Diet, Recipe, make_candidate, make_diets
from .proposals import propose
from .scales import is_amount
from .weights import weigh

_TRIAL_ROWS, _QUICK_ROWS = 6000, 20_000
_FOLDS = 10
_FEWEST_TO_TRUST = 8


class Trials(NamedTuple):
    """Every candidate's leave-one-out estimates at some stations, as (candidates, stations)."""

    rows: np.ndarray
    points: np.ndarray
    readings: np.ndarray
    values: np.ndarray
    # NaN for a candidate that has no standard error.
    std_errors: np.ndarray

    def take(self, columns: np.ndarray) -> Trials:
        stations = self.rows[columns], self.points[columns], self.readings[columns]
        return Trials(*stations, self.values[:, columns], self.std_errors[:, columns])

    def estimates(self) -> dict[int, Estimate]:
        return {
            number: Estimate(values, None if np.isnan(errors).any() else errors)
            for number, (values, errors) in enumerate(zip(self.values, self.std_errors))
        }


class Mix(NamedTuple):
    """All that is learnt from the trials."""

    weights: np.ndarray
    floor: float
    calibration: Calibration = Calibration()

    @property
    def members(self) -> list[int]:
        """The first candidate always has a standard error, which it lends to those that have none."""
        return sorted({0, *np.flatnonzero(self.weights).tolist()})

    def combine(self, points: np.ndarray, estimates: dict[int, Estimate], std_error: bool = True) -> Estimate:
        weighted = [(self.weights[number], estimates[number]) for number in np.flatnonzero(self.weights)]
        values = np.maximum(sum(weight * estimate.values for weight, estimate in weighted), self.floor)
        if not std_error:
            return Estimate(values)
        variance = np.zeros(values.shape)
        for weight, estimate in weighted:
            own: Any = estimates[0].std_error if estimate.std_error is None else estimate.std_error
            variance += weight * (own**2 + (estimate.values - values) ** 2)
        return Estimate(values, self.calibration.std_error(points, Estimate(values, np.sqrt(variance))))


def learn_mix(trials: Trials, floor: float) -> Mix:
    mix = Mix(weigh(np.maximum(trials.values, floor) - trials.readings), floor)
    blended = mix.combine(trials.points, trials.estimates())
    return mix._replace(calibration=calibrate(trials.points, trials.readings, blended))


@dataclass(frozen=True, eq=False)
class Blend(Surface):
    recipes: tuple[Recipe, ...]
    trials: Trials
    mix: Mix
    # By the number of the recipe. Candidates without weight are let go.
    members: dict[int, Candidate]

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._at(sites, std_error)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._at(tile, std_error)

    def refit(self, samples: Samples) -> Blend:
        """The variograms are kept. The weights and the calibration are learnt anew."""
        return blend(samples, self.recipes, self.summary.warnings)

    def carry_over(self, samples: Samples) -> Blend:
        """`refit`, among the candidates that had weight."""
        return blend(samples, [self.recipes[number] for number in self.members], self.summary.warnings)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """Each station from candidates without it, mixed as was learnt without its fold of the trials."""
        trials, points = self.trials, self.samples.points
        values, errors = np.full((2, len(points)), np.nan)
        folds = np.arange(len(trials.rows)) % _FOLDS
        for fold in np.unique(folds[np.isin(trials.rows, rows)]):
            mix, held = learn_mix(trials.take(folds != fold), self.mix.floor), trials.take(folds == fold)
            estimate = mix.combine(held.points, held.estimates())
            values[held.rows], errors[held.rows] = estimate.values, estimate.std_error
        untried = np.setdiff1d(rows, trials.rows)
        if len(untried):
            estimates = {number: member.leave_one_out(untried) for number, member in self.members.items()}
            estimate = self.mix.combine(points[untried], estimates)
            values[untried], errors[untried] = estimate.values, estimate.std_error
        return Estimate(values[rows], errors[rows])

    @property
    def quick_rows(self) -> int:
        return _QUICK_ROWS

    @property
    def linear(self) -> bool:
        return False

    @property
    def has_std_error(self) -> bool:
        return True

    def _at(self, where: Sites | Tile, std_error: bool) -> Estimate:
        needed = np.flatnonzero(self.mix.weights).tolist()
        if std_error and not all(self.members[number].surface.has_std_error for number in needed):
            needed = self.mix.members
        estimates = {number: self.members[number].at(where, std_error) for number in needed}
        points = (where.sites() if isinstance(where, Tile) else where).points
        estimate = self.mix.combine(points, estimates, std_error)
        if self.samples.covariates is None or where.covariates is None:
            return estimate
        known = np.isfinite(where.covariates).all(axis=-1)
        return estimate.map(lambda part: np.where(known, part, np.nan))


def fit(samples: Samples, options: Options) -> Blend:
    return blend(samples, *propose(samples))


def blend(samples: Samples, recipes: Sequence[Recipe], warnings: Sequence[str]) -> Blend:
    """Try each recipe that can take these samples, and mix the candidates."""
    rows = sample_rows(len(samples), _TRIAL_ROWS)

    def attempt(job: tuple[Recipe, Diet | None]) -> tuple[Recipe, Candidate, Estimate] | None:
        recipe, diet = job
        try:
            return None if diet is None else (recipe, *make_candidate(recipe, diet, rows))
        except InputError:  # Such as a trend that these stations can't fit.
            if recipe is recipes[0]:
                raise
            return None

    made = [one for one in parallel_map(attempt, zip(recipes, make_diets(samples, recipes))) if one]
    scored = np.isfinite(made[0][2].values)
    kept, candidates, estimates = zip(*(one for one in made if np.isfinite(one[2].values[scored]).all()))
    errors = [np.full(len(rows), np.nan) if one.std_error is None else one.std_error for one in estimates]
    tables = np.array([one.values for one in estimates]), np.array(errors)
    trials = Trials(rows, samples.points[rows], samples.values[rows], *tables).take(scored)
    mix = learn_mix(trials, 0.0 if is_amount(samples) else -np.inf)
    summary = Summary(details=_details(kept, candidates[0], trials, mix), warnings=tuple(warnings))
    return Blend(samples, summary, kept, trials, mix, {number: candidates[number] for number in mix.members})


def _details(recipes: Sequence[Recipe], first: Candidate, trials: Trials, mix: Mix) -> dict[str, Any]:
    errors = np.maximum(trials.values, mix.floor) - trials.readings
    entries = [
        {
            "name": recipe.name,
            "weight": float(weight),
            "rmse": float(np.sqrt(np.mean(own**2))) if len(own) else None,
            "parameters": recipe.parameters,
        }
        for recipe, weight, own in zip(recipes, mix.weights, errors)
    ]
    details: dict[str, Any] = {"candidates": sorted(entries, key=lambda entry: -entry["weight"])}
    if first.surface.samples.covariates is not None:
        assert isinstance(first.surface, KrigingSurface)
        details["trend"] = {"slopes": first.surface.drift.slopes(first.surface.solver.coefficients)}
    return details
