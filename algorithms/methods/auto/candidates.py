"""A candidate, which holds all that was tuned, and the member of a blend that it makes of any samples."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base.errors import present
from ...base.samples import Estimate, Samples, Tile
from ...numerics.parallel import parallel_map
from ...variogram.model import Variogram
from ..kriging.regularisation import regularised_kriging
from ..kriging.shared_weights import SharedWeights
from ..kriging.surface import KrigingSetup
from ..matched import MatchedTrials
from ..roster import Places
from ..surface import Split, Surface
from .screening import screen, screened_without
from .transforms import PLAIN, TRANSFORMS, Transform, make_transform
from .views import View

# Up to so many stations, kriging uses all at once. Only in a plane are their far fields cheap.
MOST_GLOBAL, _MOST_GLOBAL_OFF_PLANE = 1000, 400
_MOST_GLOBAL_FOR_OUTLIERS, _OUTLIER_NEIGHBOURS = 400, 16
_SCREENING_FOLDS = 5
_ROUGHEST_IN_GAPS, _FLATTERED_PRIOR = 0.5, 0.15
# Beyond so many stations, time counts for more than the last neighbours and folds do.
_HUGE, _SHARE_IF_HUGE = 10_000, 0.6


@dataclass(frozen=True, eq=False)
class Candidate:
    """Kriging with `variogram`, or else whatever method `template` is."""

    name: str
    variogram: Variogram | None = None
    template: Surface | None = None
    transform: str = PLAIN
    degree: int = 0
    view: View = View()
    # The variogram by which outliers are found, if they are screened.
    outlier_model: Variogram | None = None
    # Its weight beside others that predict equally well.
    prior: float = 1.0
    # In a series: the kriging weights that its dates share, and what was learnt of it in the gaps.
    shared: SharedWeights | None = None
    gap_weight: float = 0.0
    gap_factor: float = 1.0

    @property
    def gap_prior(self) -> float:
        """A hole among stations flatters what falls back on the mean, or was screened with its readings."""
        is_rough = self.variogram is not None and self.variogram.smoothness < _ROUGHEST_IN_GAPS
        return self.prior * (_FLATTERED_PRIOR if is_rough or self.outlier_model is not None else 1.0)

    @property
    def parameters(self) -> dict[str, Any]:
        if self.variogram is None:
            return dict(present(self.template).summary.parameters)
        height = {"HEIGHT_SCALE": self.variogram.height_scale} if self.variogram.height_scale else {}
        return {**self.variogram.parameters, **height}

    def surface(self, samples: Samples) -> Surface:
        """On samples that are already transformed and screened."""
        samples = replace(samples, layers=self.view(samples.layers))
        if self.variogram is None:
            return present(self.template).refit(samples)
        off_plane = samples.points.shape[1] > 2 or self.variogram.height_scale > 0
        is_global = len(samples) <= (_MOST_GLOBAL_OFF_PLANE if off_plane else MOST_GLOBAL)
        setup = KrigingSetup(self.degree, neighbours=0 if is_global else None)
        samples = replace(samples, variable=replace(samples.variable, needs_variance=self.transform != PLAIN))
        return regularised_kriging(samples, self.variogram, setup, self.shared)


def _afforded(count: int, samples: Samples) -> int:
    return count if len(samples) <= _HUGE else round(count * _SHARE_IF_HUGE)


def make_outlier_model(samples: Samples, variogram: Variogram) -> Surface:
    """Quick kriging, to find outliers by."""
    terms = 0 if samples.layers.covariates is None else samples.layers.covariates.shape[1]
    neighbours = (
        0
        if len(samples) <= _MOST_GLOBAL_FOR_OUTLIERS
        else _afforded(_OUTLIER_NEIGHBOURS + 4 * terms, samples)
    )
    return regularised_kriging(samples, variogram, KrigingSetup(neighbours=neighbours))


@dataclass(frozen=True, eq=False)
class Preprocessed:
    """The samples as several candidates take them: under one transform, and screened or not."""

    transform: Transform
    samples: Samples
    # If screened, row f holds the values as screened without fold f. Station i is in fold i mod the rows.
    without_folds: np.ndarray | None = None
    # If screened, which readings look like faults under this transform.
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


def preprocess(samples: Samples, candidates: Sequence[Candidate]) -> list[Preprocessed | None]:
    """The samples as each candidate takes them; None where its transform can't take these values."""
    needs = [(candidate.transform, candidate.outlier_model) for candidate in candidates]
    distinct = list(dict.fromkeys(needs))
    versions = dict(zip(distinct, parallel_map(lambda need: _preprocessed(samples, *need), distinct)))
    return [versions[need] for need in needs]


def _preprocessed(samples: Samples, name: str, variogram: Variogram | None) -> Preprocessed | None:
    transform = make_transform(name, samples.values)
    if transform is None or (variogram is not None and len(samples) < 2 * _SCREENING_FOLDS):
        return None
    samples = samples.transformed(transform.forward)
    if variogram is None:
        return Preprocessed(transform, samples)
    outlier_model, count = make_outlier_model(samples, variogram), _afforded(_SCREENING_FOLDS, samples)
    folds = np.arange(len(samples)) % count
    without_folds = np.array([screened_without(outlier_model, folds == fold) for fold in range(count)])
    values, faults = screen(outlier_model)
    return Preprocessed(transform, samples.with_values(values), without_folds, faults)


def agreed_faults(versions: Sequence[Preprocessed]) -> np.ndarray:
    """The readings that are faults wherever they were screened, the transform kindest to peaks included."""
    kindest = max((preprocessed.transform.name for preprocessed in versions), key=TRANSFORMS.index)
    screened = [preprocessed for preprocessed in versions if preprocessed.faults is not None]
    if all(preprocessed.transform.name != kindest for preprocessed in screened):
        return np.zeros(len(versions[0].samples), bool)
    return np.all(np.array([preprocessed.faults for preprocessed in screened]), axis=0)


@dataclass(frozen=True, eq=False)
class Member:
    """One member of the blend. Its estimates are in the user's units."""

    preprocessed: Preprocessed
    surface: Surface
    view: View
    # The variance of its leave-one-out errors over the one that its variogram claims.
    msse: float

    def at(self, places: Places, std_error: bool) -> Estimate:
        layers = places.where.layers
        seen = places.kept_or_made(self.view, self.view.bytes_each, lambda: self.view(layers))
        where = replace(places.where, layers=seen)
        solve: Any = self.surface.render if isinstance(where, Tile) else self.surface.predict
        return self.preprocessed.transform.back(
            solve(where, std_error or self.preprocessed.transform.name != PLAIN), self.msse
        )

    def completed(self, candidate: Candidate, samples: Samples, own: np.ndarray) -> Member:
        """On more samples, among which its own are at the rows `own`, and stay as they were screened."""
        transform = self.preprocessed.transform
        samples = samples.transformed(transform.forward)
        values = samples.values.copy()
        values[own] = self.preprocessed.samples.values
        preprocessed = Preprocessed(transform, samples.with_values(values))
        return replace(self, preprocessed=preprocessed, surface=candidate.surface(preprocessed.samples))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        return self.preprocessed.transform.back(
            self.preprocessed.leave_one_out(self.surface, rows), self.msse
        )

    def leave_out(self, split: Split) -> Estimate:
        return self.preprocessed.transform.back(self.surface.leave_out(split), self.msse)


def make_member(
    candidate: Candidate, preprocessed: Preprocessed, trials: MatchedTrials
) -> tuple[Member, Estimate]:
    """The candidate, and its estimates in these trials."""
    surface = candidate.surface(preprocessed.samples)
    pieces = [preprocessed.leave_one_out(surface, trials.singles)] if len(trials.singles) else []
    if trials.splits:
        pieces.append(trials.of_splits(surface))
    nearest, msse = pieces[0], 1.0
    if nearest.std_error is not None and (known := nearest.std_error > 0).sum() > 2:
        errors = (nearest.values - preprocessed.samples.values[trials.rows[: len(known)]])[known]
        msse = float(np.mean((errors / nearest.std_error[known]) ** 2))
    return Member(preprocessed, surface, candidate.view, msse), preprocessed.transform.back(
        Estimate.join(pieces), msse
    )
