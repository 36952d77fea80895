"""Cross-validation of a map of classes: which class each station is taken for, and how often it is right."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.monitor import advance
from ..catalog.specs import ValidationSpec
from ..methods.kriging.classes import indicators_like, probabilities
from ..methods.surface import Surface
from .validate import validation_plan


@dataclass(frozen=True, eq=False)
class ClassValidation:
    """`chances` is (classes, samples), NaN for a sample that wasn't predicted. `fold` counts from 1."""

    scheme: str
    observed: np.ndarray
    chances: np.ndarray
    fold: np.ndarray

    @property
    def predicted(self) -> np.ndarray:
        """The likeliest class, or -1."""
        return likeliest(self.chances)

    def confusion(self) -> np.ndarray:
        """Counts, with a row for each observed class and a column for each predicted one."""
        count, predicted = len(self.chances), self.predicted
        pairs = (self.observed * count + predicted)[predicted >= 0]
        return np.bincount(pairs, minlength=count**2).reshape(count, count)

    def scores(self) -> dict[str, Any]:
        """The sidecar's "class_validation"."""
        counts = self.confusion()
        total = int(counts.sum())
        scores = dict.fromkeys(("accuracy", "accuracy_of_commonest", "kappa", "brier"))
        if total:
            accuracy, shares = np.trace(counts) / total, counts.sum(axis=1) / total
            by_chance = shares @ counts.sum(axis=0) / total
            errors = self.chances - (np.arange(len(counts))[:, None] == self.observed)
            scores = {
                "accuracy": float(accuracy),
                "accuracy_of_commonest": float(shares.max()),
                "kappa": float((accuracy - by_chance) / (1 - by_chance)) if by_chance < 1 else None,
                "brier": float(np.nansum(errors**2) / total),
            }
        return {"scheme": self.scheme, "n": total, **scores, "confusion": counts.tolist()}


def likeliest(chances: np.ndarray) -> np.ndarray:
    """The class of (classes, ...) probabilities; -1 where they are NaN."""
    return np.where(np.isnan(chances[0]), -1, chances.argmax(axis=0))


def validate_classes(
    indicators: Sequence[Surface], classes: np.ndarray, spec: ValidationSpec
) -> ClassValidation:
    """As VALIDATION, FOLDS and SEED ask. `classes` are those of the indicators' samples."""
    first, count = indicators[0], len(indicators)
    scheme, plan = validation_plan(first, spec)
    chances, fold = np.full((count, len(classes)), np.nan), np.zeros(len(classes), np.int64)
    if isinstance(plan, np.ndarray):
        fold[plan] = plan + 1
        chances[:, plan] = probabilities([surface.leave_one_out(plan).values for surface in indicators])
        return ClassValidation(scheme, classes, chances, fold)
    for number, (train, test) in enumerate(plan, 1):
        fold[test] = number
        if len(train):
            trained = indicators_like(first.refit(first.samples.take(train)), classes[train], count)
            sites = first.samples.sites().take(test)
            chances[:, test] = probabilities([surface.predict(sites).values for surface in trained])
        advance(number / len(plan))
    return ClassValidation(scheme, classes, chances, fold)
