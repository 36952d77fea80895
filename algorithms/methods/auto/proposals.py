"""Which candidates these samples call for."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Samples
from ...numerics.neighbours import sample_rows
from ...numerics.parallel import parallel_map
from ...variogram.fitting import Fit
from ...variogram.model import Variogram
from .. import idw
from ..kriging.fitting import fit_warnings
from ..matched import MatchedTrials
from ..wrappers.trend import fit_trended
from .candidates import MOST_GLOBAL, Candidate, Preprocessed, agreed_faults, make_member, make_outlier_model
from .families import FEW, MANY, Family
from .gaps import thinned
from .screening import screen, standardised_residuals
from .transforms import LOG, PLAIN, Transform, transforms_to_try
from .weights import NEGLIGIBLE, soft_weights

_FEWEST_TO_BLEND = 8
_SCREENED_ROWS = 5000
# Factors on a candidate's prior weight. What looks like an outlier is often real. Logarithms are tried only
# on very skewed values, which they mostly suit better than the luck of a few peaks can show.
_SCREENED_PRIOR, _LOG_PRIOR = 0.5, 2.0


class _Branch(NamedTuple):
    """A family, and what was done to its values."""

    family: Family
    transform: Transform
    outlier_model: Variogram | None = None
    faults: np.ndarray | None = None

    @property
    def preprocessed(self) -> Preprocessed:
        return Preprocessed(self.transform, self.family.samples, faults=self.faults)

    def label(self, candidate: Candidate) -> Candidate:
        if self.transform.name != PLAIN:
            prior = candidate.prior * (_LOG_PRIOR if self.transform.name == LOG else 1.0)
            candidate = replace(
                candidate,
                name=f"{candidate.name}, {self.transform.name}",
                transform=self.transform.name,
                prior=prior,
            )
        if self.outlier_model is None:
            return candidate
        return replace(
            candidate,
            name=f"{candidate.name}, screened",
            outlier_model=self.outlier_model,
            prior=candidate.prior * _SCREENED_PRIOR,
        )


def propose(
    samples: Samples, trials: MatchedTrials, screens: bool = True
) -> tuple[list[Candidate], list[Doubt]]:
    """The candidates, the first of them plain kriging with every covariate as drift; and any warnings."""
    plain = Family(samples)
    warnings = fit_warnings(Fit(plain.variogram, ()), plain.likelihood.drift)
    if plain.likelihood.freedom + 1 < _FEWEST_TO_BLEND:
        too_few = Doubt(
            "too_few_to_compare",
            tr(
                "There are too few stations to compare candidates, so the map is plain kriging and its "
                "standard errors are guesses."
            ),
        )
        return [plain.head], [*warnings, too_few]
    if plain.likelihood.flat:
        return [plain.head], warnings
    # Contours have neither peaks nor outliers: their levels were chosen.
    branches = _branches(plain, screens) if not trials.whole_lines else [_Branch(plain, Transform(PLAIN))]
    candidates = [branch.label(branch.family.head) for branch in branches]
    for branch in branches if len(samples) <= MANY else _promising(branches, samples, trials):
        candidates += map(branch.label, branch.family.rest())
    for branch in (branch for branch in branches if branch.transform.name == PLAIN):
        candidates += map(branch.label, branch.family.with_terrain())
    if not trials.is_even:
        for branch in (branch for branch in branches[:2] if branch.outlier_model is None):
            candidates += map(branch.label, branch.family.for_gaps(thinned(branch.family.samples, trials)))
    no_structure = plain.variogram.with_sill(float(plain.likelihood.residuals.var()), 0.0)
    mean = Candidate("mean" if samples.layers.covariates is None else "regression", no_structure)
    return [*candidates, mean, *_inverse_distance(samples)], warnings


def _branches(plain: Family, screens: bool) -> list[_Branch]:
    samples = plain.samples

    def with_transform(transform: Transform) -> _Branch:
        return _Branch(Family(samples.transformed(transform.forward), True), transform)

    transforms = transforms_to_try(samples.values) if samples.variable.has_true_zero else []
    branches = [_Branch(plain, Transform(PLAIN)), *parallel_map(with_transform, transforms)]
    # Outliers under the middle transform show under one of the other two.
    extremes = [] if len(samples) < FEW or not screens else [branches[0], *branches[1:][-1:]]
    return branches + [branch for branch in parallel_map(_screened, extremes) if branch]


def _screened(branch: _Branch) -> _Branch | None:
    """The branch with its outliers pulled in, if it has any."""
    samples = branch.family.samples
    outlier_model, rows = (
        make_outlier_model(samples, branch.family.variogram),
        sample_rows(len(samples), _SCREENED_ROWS),
    )
    # The largest of n normal errors is seldom much above √(2 ln n).
    if standardised_residuals(outlier_model, rows).max() < math.sqrt(2 * math.log(len(rows))) + 0.5:
        return None
    # The outliers inflated the nugget of the variogram that found them, so they are sought again.
    variogram = Family(samples.with_values(screen(outlier_model).values)).variogram
    if not variogram.sill > 0:
        return None
    values, faults = screen(make_outlier_model(samples, variogram))
    family = Family(samples.with_values(values), branch.transform.name != PLAIN)
    return _Branch(family, branch.transform, variogram, faults)


def _promising(branches: list[_Branch], samples: Samples, trials: MatchedTrials) -> list[_Branch]:
    """By their heads' errors, the best unscreened branch, and the best other one unless it is far behind."""
    if len(branches) == 1:
        return branches
    singly = trials.only_nearest()
    fair = ~agreed_faults([branch.preprocessed for branch in branches])[singly.rows]

    def errors(branch: _Branch) -> np.ndarray:
        _, estimate = make_member(branch.family.head, branch.preprocessed, singly)
        return np.nan_to_num(estimate.values - samples.values[singly.rows])[fair]

    weights = soft_weights(np.array(parallel_map(errors, branches)), np.ones(len(branches)))
    ranked = np.argsort(-weights, kind="stable")
    first = next(number for number in ranked if branches[number].outlier_model is None)
    second = next(number for number in ranked if number != first)
    return [branches[number] for number in (first, second) if weights[number] >= NEGLIGIBLE * weights[first]]


def _inverse_distance(samples: Samples) -> list[Candidate]:
    """With all the stations, since the nearest few would leave seams. It sees three axes, and no errors."""
    if len(samples) > MOST_GLOBAL or samples.points.shape[1] > 3 or samples.errors is not None:
        return []
    fit = partial(idw.fit, neighbours=0)
    try:
        return [
            Candidate(
                "idw",
                template=fit(samples) if samples.layers.covariates is None else fit_trended(samples, fit),
            )
        ]
    except InputError:  # Covariates that repeat each other, which kriging copes with.
        return []
