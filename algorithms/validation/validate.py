"""Cross-validation of a fitted surface, with its parameters held and its trend refitted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from ..base.monitor import advance
from ..base.samples import Estimate, Samples
from ..catalog.shared import FOLDS
from ..catalog.specs import ValidationSpec
from ..methods.surface import Split, Surface
from ..numerics.parallel import parallel_stream
from .folds import block_folds, group_folds, random_folds, random_rows
from .scores import mean_of_other_folds, score, spread
from .weather_scores import direction_scores, wet_dry_scores

# So few samples are cheap to refit one by one, whatever the method.
_ALWAYS_LOO = 60
# A smaller sample says less than folds do, and a larger one adds nothing.
_SAMPLE_SIZES = (300, 20_000)
# Past this, one fold holds enough samples for a score, and ten fits would be most of the run.
_ALL_FOLDS = 20_000
_FOLDS_OF_MANY_LINES = 2


@dataclass(frozen=True, eq=False)
class Validation:
    """One entry for each sample. `fold` counts from 1, and is 0 for a sample that was never held out."""

    scheme: str
    quantity: str
    observed: np.ndarray
    predicted: np.ndarray
    std_error: np.ndarray | None
    baseline: np.ndarray
    fold: np.ndarray
    background: np.ndarray | None = None
    # As `Traits.companion`, and then what was observed and predicted of that.
    companion: str = ""
    observed_companion: np.ndarray | None = None
    predicted_companion: np.ndarray | None = None

    def scores(self) -> dict[str, Any]:
        """The sidecar's "validation"."""
        tested = self.fold > 0
        error = None if self.std_error is None else self.std_error[tested]
        scores = score(
            self.observed[tested], self.predicted[tested], error, self.baseline[tested], self.quantity
        )
        if self.background is not None:
            scored = np.isfinite(self.predicted)
            scores["rmse_of_background"] = score(self.observed[scored], self.background[scored])["rmse"]
        if self.observed_companion is not None and self.predicted_companion is not None:
            pair = self.observed_companion, self.predicted_companion
            if self.companion == "direction":
                scores["direction"] = direction_scores(*pair)
            else:
                scores["wet_dry"] = wet_dry_scores(self.observed, self.predicted, *pair)
        return {"scheme": self.scheme, **scores}

    def sum_of_squares(self) -> float:
        """Of the predicted samples' observations about their mean."""
        observed = self.observed[np.isfinite(self.predicted)]
        return len(observed) * spread(observed, self.quantity) ** 2 if len(observed) else 0.0


def validate(surface: Surface, spec: ValidationSpec = ValidationSpec()) -> Validation:
    """Validate as VALIDATION, FOLDS and SEED ask."""
    scheme, plan = validation_plan(surface, spec)
    count = len(surface.samples)
    fold = np.zeros(count, dtype=np.int64)
    predicted = np.full(count, np.nan)
    std_error = predicted.copy() if surface.traits.has_std_error else None
    companion = predicted.copy() if surface.traits.companion else None

    def record(rows: np.ndarray, estimate: Estimate) -> None:
        predicted[rows] = estimate.values
        if std_error is not None and estimate.std_error is not None:
            std_error[rows] = estimate.std_error
        if companion is not None and estimate.companion is not None:
            companion[rows] = estimate.companion

    if isinstance(plan, np.ndarray):
        fold[plan] = plan + 1
        record(plan, surface.leave_one_out(plan))
    else:
        for number, (split, estimate) in enumerate(zip(plan, parallel_stream(surface.held_out, plan)), 1):
            fold[split.test] = number
            record(split.test, estimate)
            advance(number / len(plan))
    quantity, free = surface.traits.quantity, ~surface.samples.fixed
    baseline = np.full(count, np.nan)
    if free.any():
        baseline[free] = mean_of_other_folds(surface.observed[free], fold[free], quantity)
    background = surface.samples.layers.background if quantity == "value" else None
    result = Validation(scheme, quantity, surface.observed, predicted, std_error, baseline, fold, background)
    return replace(
        result,
        companion=surface.traits.companion,
        observed_companion=surface.observed_companion,
        predicted_companion=companion,
    )


def pool(validations: Sequence[Validation]) -> Validation:
    """Several bands' validations as one."""
    schemes = {validation.scheme for validation in validations}
    arrays: dict[str, Any] = {}
    for name in (each.name for each in fields(Validation) if "ndarray" in str(each.type)):
        parts = [getattr(validation, name) for validation in validations]
        arrays[name] = None if any(part is None for part in parts) else np.concatenate(parts)
    return replace(validations[0], scheme=schemes.pop() if len(schemes) == 1 else "mixed", **arrays)


def validation_plan(surface: Surface, spec: ValidationSpec) -> tuple[str, np.ndarray | Sequence[Split]]:
    """The scheme's name, with the rows to leave out one by one or else the folds."""
    samples = surface.samples
    if not samples.fixed.any():
        return _plan_among(samples, surface, spec)
    free = np.flatnonzero(~samples.fixed)
    scheme, plan = _plan_among(samples.take(free), surface, spec)
    if isinstance(plan, np.ndarray):
        return scheme, free[plan]
    everyone = np.arange(len(samples))
    return scheme, [Split(np.delete(everyone, free[split.test]), free[split.test]) for split in plan]


def _plan_among(
    samples: Samples, surface: Surface, spec: ValidationSpec
) -> tuple[str, np.ndarray | Sequence[Split]]:
    scheme = spec.scheme
    folds = spec.folds or FOLDS.default
    count = len(samples)
    if scheme == "none":
        return scheme, []
    if scheme == "group" or (scheme == "auto" and samples.groups is not None):
        splits = group_folds(samples.groups, folds, spec.seed)
        return "group", splits[:_FOLDS_OF_MANY_LINES] if samples.lines and count > _ALL_FOLDS else splits
    if scheme == "block":
        return scheme, block_folds(samples.points, folds)
    if scheme == "kfold":
        return scheme, random_folds(count, folds, spec.seed)
    if scheme == "auto" and (own := surface.own_splits()):
        return own
    if scheme == "loo" or count <= max(surface.quick_rows, _ALWAYS_LOO):
        return "loo", np.arange(count)
    if surface.quick_rows >= _SAMPLE_SIZES[0]:
        return "loo_sample", random_rows(count, min(surface.quick_rows, _SAMPLE_SIZES[1]), spec.seed)
    splits = random_folds(count, folds, spec.seed)
    return ("kfold", splits) if count <= _ALL_FOLDS else ("holdout", splits[:1])
