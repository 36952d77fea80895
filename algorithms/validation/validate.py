"""Cross-validation of a fitted surface, with its parameters held and its trend refitted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.monitor import advance
from ..base.samples import Estimate
from ..catalog.shared import FOLDS, SEED
from ..catalog.spec import Options
from ..methods.surface import Split, Surface
from ..numerics.parallel import parallel_stream
from .folds import block_folds, random_folds, random_rows
from .scores import mean_of_other_folds, score, spread

# So few samples are cheap to refit one by one, whatever the method.
_ALWAYS_LOO = 60
# A smaller sample says less than folds do, and a larger one adds nothing.
_SAMPLE_SIZES = (300, 20_000)
# Past this, one fold holds enough samples for a score, and ten fits would be most of the run.
_ALL_FOLDS = 20_000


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

    def scores(self) -> dict[str, Any]:
        """The sidecar's "validation"."""
        tested = self.fold > 0
        error = None if self.std_error is None else self.std_error[tested]
        scores = score(
            self.observed[tested], self.predicted[tested], error, self.baseline[tested], self.quantity
        )
        return {"scheme": self.scheme, **scores}

    def sum_of_squares(self) -> float:
        """Of the predicted samples' observations about their mean."""
        observed = self.observed[np.isfinite(self.predicted)]
        return len(observed) * spread(observed, self.quantity) ** 2 if len(observed) else 0.0


def validate(surface: Surface, options: Options) -> Validation:
    """Validate as VALIDATION, FOLDS and SEED ask."""
    scheme, plan = _plan(surface, options)
    count = len(surface.samples)
    fold = np.zeros(count, dtype=np.int64)
    predicted = np.full(count, np.nan)
    std_error = predicted.copy() if surface.has_std_error else None

    def record(rows: np.ndarray, estimate: Estimate) -> None:
        predicted[rows] = estimate.values
        if std_error is not None and estimate.std_error is not None:
            std_error[rows] = estimate.std_error

    if isinstance(plan, np.ndarray):
        fold[plan] = plan + 1
        record(plan, surface.leave_one_out(plan))
    else:
        for number, (split, estimate) in enumerate(zip(plan, parallel_stream(surface.held_out, plan)), 1):
            fold[split.test] = number
            record(split.test, estimate)
            advance(number / len(plan))
    baseline = mean_of_other_folds(surface.observed, fold, surface.quantity)
    return Validation(scheme, surface.quantity, surface.observed, predicted, std_error, baseline, fold)


def pool(validations: Sequence[Validation]) -> Validation:
    """Several bands' validations as one."""
    schemes = {validation.scheme for validation in validations}
    arrays = {}
    for name in ("observed", "predicted", "std_error", "baseline", "fold"):
        parts = [getattr(validation, name) for validation in validations]
        arrays[name] = None if any(part is None for part in parts) else np.concatenate(parts)
    return Validation(schemes.pop() if len(schemes) == 1 else "mixed", validations[0].quantity, **arrays)  # type: ignore[arg-type]


def _plan(surface: Surface, options: Options) -> tuple[str, np.ndarray | Sequence[Split]]:
    """The scheme's name, with the rows to leave out one by one or else the folds."""
    scheme = options.get("VALIDATION") or "auto"
    folds, seed = options.get("FOLDS") or FOLDS.default, options.get("SEED") or SEED.default
    count = len(surface.samples)
    if scheme == "none":
        return scheme, []
    if scheme == "block":
        return scheme, block_folds(surface.samples.points, folds)
    if scheme == "kfold":
        return scheme, random_folds(count, folds, seed)
    if scheme == "auto" and (own := surface.own_splits()):
        return own
    if scheme == "loo" or count <= max(surface.quick_rows, _ALWAYS_LOO):
        return "loo", np.arange(count)
    if surface.quick_rows >= _SAMPLE_SIZES[0]:
        return "loo_sample", random_rows(count, min(surface.quick_rows, _SAMPLE_SIZES[1]), seed)
    splits = random_folds(count, folds, seed)
    return ("kfold", splits) if count <= _ALL_FOLDS else ("holdout", splits[:1])
