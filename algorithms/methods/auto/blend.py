"""The blended surface, and a validation whose weights never saw the station that they predict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError
from ...base.grid import cell_centres
from ...base.samples import Estimate, Samples, Sites, Tile
from ...catalog.spec import Options
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import parallel_map
from ..surface import Surface
from .candidates import Candidate, Diet, Recipe, agreed_faults, make_candidate, make_diets
from .description import describe
from .mixing import Mix, Trials, learn_mix, make_trials
from .proposals import propose
from .scales import is_amount

_TRIAL_ROWS = 6000
_FOLDS = 10
# Dozens of large factorisations would fill the memory, so those that get weight are made a second time.
_ALWAYS_KEPT, _MOST_STATIONS_KEPT = 8, 500


@dataclass(frozen=True, eq=False)
class Blend(Surface):
    recipes: tuple[Recipe, ...]
    trials: Trials
    mix: Mix
    # By the number of the recipe. Candidates without weight are let go.
    members: dict[int, Candidate]
    # The warnings about the recipes, which hold for other samples too.
    doubts: Sequence[str]
    # Whether the values are the readings or their roots, so that a floor at 0 can be meant.
    may_be_amount: bool

    quick_rows = 20_000
    linear = False
    has_std_error = True

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._at(sites, std_error)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._at(tile, std_error)

    def refit(self, samples: Samples) -> Blend:
        """The variograms are kept. The weights and the calibration are learnt anew."""
        return blend(samples, self.recipes, self.doubts, self.may_be_amount)

    def carry_over(self, samples: Samples) -> Blend:
        """`refit`, among the candidates that had weight."""
        recipes = [self.recipes[number] for number in self.members]
        return blend(samples, recipes, self.doubts, self.may_be_amount)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """Each station from candidates without it, mixed as was learnt without its fold of the trials."""
        trials, points = self.trials, self.samples.points
        values, errors = np.full((2, len(points)), np.nan)
        folds = np.arange(len(trials.rows)) % _FOLDS
        for fold in np.unique(folds[np.isin(trials.rows, rows)]):
            mix = learn_mix(trials.take(folds != fold), _priors(self.recipes), self.mix.floor)
            held = trials.take(folds == fold)
            estimate = mix.combine(held.points, held.estimates())
            values[held.rows], errors[held.rows] = estimate.values, estimate.std_error
        untried = np.setdiff1d(rows, trials.rows)
        if len(untried):
            estimates = {number: member.leave_one_out(untried) for number, member in self.members.items()}
            estimate = self.mix.combine(points[untried], estimates)
            values[untried], errors[untried] = estimate.values, estimate.std_error
        return Estimate(values[rows], errors[rows])

    def _at(self, where: Sites | Tile, std_error: bool) -> Estimate:
        needed = np.flatnonzero(self.mix.weights).tolist()
        if std_error and not all(self.members[number].surface.has_std_error for number in needed):
            needed = self.mix.members
        estimates = {number: self.members[number].at(where, std_error) for number in needed}
        points = cell_centres(where.grid) if isinstance(where, Tile) else where.points
        estimate = self.mix.combine(points, estimates, std_error)
        if self.samples.covariates is None or where.covariates is None:
            return estimate
        known = np.isfinite(where.covariates).all(axis=-1)
        return estimate.map(lambda part: np.where(known, part, np.nan))


def fit(samples: Samples, options: Options) -> Blend:
    is_changed = options.get("LAPSE_RATE") is not None or options.get("TRANSFORM") in ("log", "direction")
    return blend(samples, *propose(samples), may_be_amount=not is_changed)


def blend(samples: Samples, recipes: Sequence[Recipe], doubts: Sequence[str], may_be_amount: bool) -> Blend:
    """Try each recipe that can take these samples, and mix the candidates."""
    rows = sample_rows(len(samples), _TRIAL_ROWS)
    jobs = [(recipe, diet) for recipe, diet in zip(recipes, make_diets(samples, recipes)) if diet is not None]
    keeps = len(jobs) <= _ALWAYS_KEPT or len(samples) <= _MOST_STATIONS_KEPT

    def attempt(job: tuple[Recipe, Diet]) -> tuple[Candidate | None, Estimate]:
        try:
            candidate, estimate = make_candidate(*job, rows)
        except InputError:  # Such as a trend that these stations can't fit.
            if job is jobs[0]:
                raise
            return None, Estimate(np.full(len(rows), np.nan))
        return candidate if keeps else None, estimate

    made = parallel_map(attempt, jobs)
    scored = np.isfinite(made[0][1].values)
    able = [number for number, (_, estimate) in enumerate(made) if np.isfinite(estimate.values[scored]).all()]
    able = able if scored.any() else [0]
    jobs, made = [jobs[number] for number in able], [made[number] for number in able]
    tried = tuple(recipe for recipe, _ in jobs)
    faults = agreed_faults([diet for _, diet in jobs])
    trials = make_trials(samples, faults, rows, [estimate for _, estimate in made]).take(scored)
    mix = learn_mix(trials, _priors(tried), 0.0 if may_be_amount and is_amount(samples) else -np.inf)
    built = parallel_map(
        lambda number: made[number][0] or make_candidate(*jobs[number], rows)[0], mix.members
    )
    members = dict(zip(mix.members, built))
    summary = describe(samples, tried, members, trials, mix, faults).adding(warnings=doubts)
    return Blend(samples, summary, tried, trials, mix, members, doubts, may_be_amount)


def _priors(recipes: Sequence[Recipe]) -> np.ndarray:
    return np.array([recipe.prior for recipe in recipes])
