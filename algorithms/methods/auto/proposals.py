"""Which candidates these samples call for."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.samples import Samples
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import parallel_map
from .. import idw
from ..kriging.estimation import Fit
from ..kriging.linear import fit_warnings
from ..kriging.model import Variogram
from ..wrappers.trend import fit_trended
from .candidates import Diet, Recipe, agreed_faults, make_candidate, make_judge
from .families import FEW, MANY, Family
from .scales import LOG, PLAIN, Scale, scales_to_try
from .screening import screen, surprises
from .weights import NEGLIGIBLE, soft_weights

_FEWEST_TO_BLEND = 8
_JUDGED_ROWS = 5000
_IDW_NEIGHBOURS = 16
# Factors on a recipe's prior weight. What looks like an outlier is often real. Logarithms are tried only on
# very skewed values, which they mostly suit better than the luck of a few peaks can show.
_SCREENED_PRIOR, _LOG_PRIOR = 0.5, 2.0


class _Branch(NamedTuple):
    """A family, and what was done to its values."""

    family: Family
    scale: Scale
    judge: Variogram | None = None
    faults: np.ndarray | None = None

    @property
    def diet(self) -> Diet:
        return Diet(self.scale, self.family.samples, faults=self.faults)

    def label(self, recipe: Recipe) -> Recipe:
        if self.scale.name != PLAIN:
            prior = recipe.prior * (_LOG_PRIOR if self.scale.name == LOG else 1.0)
            recipe = replace(
                recipe, name=f"{recipe.name}, {self.scale.name}", scale=self.scale.name, prior=prior
            )
        if self.judge is None:
            return recipe
        return replace(
            recipe, name=f"{recipe.name}, screened", judge=self.judge, prior=recipe.prior * _SCREENED_PRIOR
        )


def propose(samples: Samples) -> tuple[list[Recipe], list[str]]:
    """The recipes, the first of them plain kriging with every covariate as drift; and any warnings."""
    plain = Family(samples)
    warnings = fit_warnings(Fit(plain.variogram, ()), plain.likelihood.drift)
    if plain.likelihood.freedom + 1 < _FEWEST_TO_BLEND:
        too_few = tr(
            "There are too few stations to compare candidates, so the map is plain kriging and its standard "
            "errors are guesses."
        )
        return [plain.head], [*warnings, too_few]
    if plain.likelihood.flat:
        return [plain.head], warnings
    branches = _branches(plain)
    recipes = [branch.label(branch.family.head) for branch in branches]
    for branch in branches if len(samples) <= MANY else _promising(branches, samples):
        recipes += map(branch.label, branch.family.rest())
    no_structure = plain.variogram.with_sill(float(plain.likelihood.residuals.var()), 0.0)
    mean = Recipe("mean" if samples.covariates is None else "regression", no_structure)
    return [*recipes, mean, *_inverse_distance(samples)], warnings


def _branches(plain: Family) -> list[_Branch]:
    samples = plain.samples

    def on_scale(scale: Scale) -> _Branch:
        return _Branch(Family(samples.with_values(scale.forward(samples.values)), True), scale)

    branches = [_Branch(plain, Scale(PLAIN)), *parallel_map(on_scale, scales_to_try(samples.values))]
    # Outliers of the middle scale show on one of the other two.
    extremes = [] if len(samples) < FEW else [branches[0], *branches[1:][-1:]]
    return branches + [branch for branch in parallel_map(_screened, extremes) if branch]


def _screened(branch: _Branch) -> _Branch | None:
    """The branch with its outliers pulled in, if it has any."""
    samples = branch.family.samples
    judge, rows = make_judge(samples, branch.family.variogram), sample_rows(len(samples), _JUDGED_ROWS)
    # The largest of n normal errors is seldom much above √(2 ln n).
    if surprises(judge, rows).max() < math.sqrt(2 * math.log(len(rows))) + 0.5:
        return None
    # The outliers inflated the nugget of the variogram that found them, so they are sought again.
    variogram = Family(samples.with_values(screen(judge).values)).variogram
    if not variogram.sill > 0:
        return None
    values, faults = screen(make_judge(samples, variogram))
    family = Family(samples.with_values(values), branch.scale.name != PLAIN)
    return _Branch(family, branch.scale, variogram, faults)


def _promising(branches: list[_Branch], samples: Samples) -> list[_Branch]:
    """By their heads' errors, the best unscreened branch, and the best other one unless it is far behind."""
    if len(branches) == 1:
        return branches
    rows = sample_rows(len(samples), _JUDGED_ROWS)
    rows = rows[~agreed_faults([branch.diet for branch in branches])[rows]]

    def errors(branch: _Branch) -> np.ndarray:
        _, estimate = make_candidate(branch.family.head, branch.diet, rows)
        return np.nan_to_num(estimate.values - samples.values[rows])

    weights = soft_weights(np.array(parallel_map(errors, branches)), np.ones(len(branches)))
    ranked = np.argsort(-weights, kind="stable")
    first = next(number for number in ranked if branches[number].judge is None)
    second = next(number for number in ranked if number != first)
    return [branches[number] for number in (first, second) if weights[number] >= NEGLIGIBLE * weights[first]]


def _inverse_distance(samples: Samples) -> list[Recipe]:
    fit = partial(idw.fit, options={"NEIGHBOURS": _IDW_NEIGHBOURS})
    try:
        return [
            Recipe("idw", template=fit(samples) if samples.covariates is None else fit_trended(samples, fit))
        ]
    except InputError:  # Covariates that repeat each other, which kriging copes with.
        return []
