"""A candidate's recipe, which holds all that was tuned, and the candidate that it makes of any samples."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.parallel import parallel_map
from ..kriging.model import Variogram
from ..kriging.steadying import steady_surface
from ..kriging.surface import Setup
from ..surface import Surface
from .scales import PLAIN, SCALES, Scale, make_scale
from .screening import screen, screened_without

# Up to so many stations, kriging uses all at once. Only in a plane are their far fields cheap.
MOST_GLOBAL, _MOST_GLOBAL_OFF_PLANE = 1000, 400
_NEIGHBOURS, _NEIGHBOURS_PER_TERM = 32, 8
_MOST_GLOBAL_JUDGE, _JUDGE_NEIGHBOURS = 400, 16
_SCREENING_FOLDS = 5
# Beyond so many stations, time counts for more than the last neighbours and folds do.
_HUGE, _SHARE_IF_HUGE = 10_000, 0.6


@dataclass(frozen=True, eq=False)
class Recipe:
    """Kriging with `variogram`, or else whatever method `template` is."""

    name: str
    variogram: Variogram | None = None
    template: Surface | None = None
    scale: str = PLAIN
    degree: int = 0
    uses_covariates: bool = True
    # The variogram by which outliers are found, if they are screened.
    judge: Variogram | None = None
    # Its weight beside others that predict equally well.
    prior: float = 1.0

    @property
    def parameters(self) -> dict[str, Any]:
        if self.variogram is None:
            assert self.template is not None
            return dict(self.template.summary.parameters)
        height = {"HEIGHT_SCALE": self.variogram.height_scale} if self.variogram.height_scale else {}
        return {**self.variogram.parameters, **height}

    def surface(self, samples: Samples) -> Surface:
        """On samples that are already scaled and screened."""
        samples = samples if self.uses_covariates else replace(samples, covariates=None)
        if self.variogram is None:
            assert self.template is not None
            return self.template.refit(samples)
        off_plane = samples.on_globe or self.variogram.height_scale > 0
        is_global = len(samples) <= (_MOST_GLOBAL_OFF_PLANE if off_plane else MOST_GLOBAL)
        terms = 2 * self.degree + (0 if samples.covariates is None else samples.covariates.shape[1])
        neighbours = (
            0 if is_global else _afforded(_NEIGHBOURS + _NEIGHBOURS_PER_TERM * min(terms, 8), samples)
        )
        return steady_surface(samples, self.variogram, Setup(self.degree, neighbours=neighbours))


def _afforded(count: int, samples: Samples) -> int:
    return count if len(samples) <= _HUGE else round(count * _SHARE_IF_HUGE)


def make_judge(samples: Samples, variogram: Variogram) -> Surface:
    """Quick kriging, to find outliers by."""
    terms = 0 if samples.covariates is None else samples.covariates.shape[1]
    neighbours = (
        0 if len(samples) <= _MOST_GLOBAL_JUDGE else _afforded(_JUDGE_NEIGHBOURS + 4 * terms, samples)
    )
    return steady_surface(samples, variogram, Setup(neighbours=neighbours))


@dataclass(frozen=True, eq=False)
class Diet:
    """The samples as several recipes take them: on one scale, and screened or not."""

    scale: Scale
    samples: Samples
    # If screened, row f holds the values as screened without fold f. Station i is in fold i mod the rows.
    without_folds: np.ndarray | None = None
    # If screened, which readings look like faults on this scale.
    faults: np.ndarray | None = None

    def leave_one_out(self, surface: Surface, rows: np.ndarray) -> Estimate:
        """A station must not be predicted from neighbours that were pulled towards it."""
        if self.without_folds is None:
            return surface.leave_one_out(rows)
        folds = rows % len(self.without_folds)
        pieces = [
            surface.with_values(self.without_folds[fold]).leave_one_out(rows[folds == fold])
            for fold in np.unique(folds)
        ]
        order = np.argsort(np.argsort(folds, kind="stable"))
        return Estimate.join(pieces).map(lambda part: part[order])


def make_diets(samples: Samples, recipes: Sequence[Recipe]) -> list[Diet | None]:
    """Each recipe's diet; None where its scale can't take these values."""
    needs = [(recipe.scale, recipe.judge) for recipe in recipes]
    distinct = list(dict.fromkeys(needs))
    diets = dict(zip(distinct, parallel_map(lambda need: _diet(samples, *need), distinct)))
    return [diets[need] for need in needs]


def _diet(samples: Samples, name: str, variogram: Variogram | None) -> Diet | None:
    scale = make_scale(name, samples.values)
    if scale is None or (variogram is not None and len(samples) < 2 * _SCREENING_FOLDS):
        return None
    samples = samples.with_values(scale.forward(samples.values))
    if variogram is None:
        return Diet(scale, samples)
    judge, count = make_judge(samples, variogram), _afforded(_SCREENING_FOLDS, samples)
    folds = np.arange(len(samples)) % count
    without_folds = np.array([screened_without(judge, folds == fold) for fold in range(count)])
    values, faults = screen(judge)
    return Diet(scale, samples.with_values(values), without_folds, faults)


def agreed_faults(diets: Sequence[Diet]) -> np.ndarray:
    """The readings that are faults wherever they were screened, the scale kindest to peaks included."""
    kindest = max((diet.scale.name for diet in diets), key=SCALES.index)
    screened = [diet for diet in diets if diet.faults is not None]
    if all(diet.scale.name != kindest for diet in screened):
        return np.zeros(len(diets[0].samples), bool)
    return np.all(np.array([diet.faults for diet in screened]), axis=0)


@dataclass(frozen=True, eq=False)
class Candidate:
    """One member of the blend. Its estimates are in the user's units."""

    diet: Diet
    surface: Surface
    # The variance of its leave-one-out errors over the one that its variogram claims.
    gain: float

    def at(self, where: Sites | Tile, std_error: bool) -> Estimate:
        solve: Any = self.surface.render if isinstance(where, Tile) else self.surface.predict
        return self.diet.scale.back(solve(where, std_error or self.diet.scale.name != PLAIN), self.gain)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        return self.diet.scale.back(self.diet.leave_one_out(self.surface, rows), self.gain)


def make_candidate(recipe: Recipe, diet: Diet, rows: np.ndarray) -> tuple[Candidate, Estimate]:
    """The candidate, and its leave-one-out estimates at these rows."""
    surface = recipe.surface(diet.samples)
    estimate, gain = diet.leave_one_out(surface, rows), 1.0
    if estimate.std_error is not None and (known := estimate.std_error > 0).sum() > 2:
        errors = (estimate.values - diet.samples.values[rows])[known]
        gain = float(np.mean((errors / estimate.std_error[known]) ** 2))
    return Candidate(diet, surface, gain), diet.scale.back(estimate, gain)
