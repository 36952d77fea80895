"""What the log and the sidecar say of a blend."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...base.language import tr
from ...base.samples import Samples
from ..kriging.surface import KrigingSurface
from ..surface import Summary
from .candidates import Candidate, Recipe
from .mixing import Mix, Trials

# Screening is mentioned once the candidates that do it hold this much of the weight.
_NOTABLE_SCREENING = 0.25
_MOSTLY_IGNORED = 0.5


def describe(
    samples: Samples,
    recipes: Sequence[Recipe],
    members: Mapping[int, Candidate],
    trials: Trials,
    mix: Mix,
    faults: np.ndarray,
) -> Summary:
    errors = np.maximum(trials.values, mix.floor) - trials.readings
    entries: list[dict[str, Any]] = [
        {
            "name": recipe.name,
            "weight": float(weight),
            "rmse": float(np.sqrt(np.mean(own**2))) if len(own) else None,
            "parameters": recipe.parameters,
        }
        for recipe, weight, own in zip(recipes, mix.weights, errors)
    ]
    details: dict[str, Any] = {
        "candidates": sorted(entries, key=lambda entry: -entry["weight"]),
        "never_negative": mix.floor == 0,
    }
    first = members[0].surface
    if samples.covariates is not None and isinstance(first, KrigingSurface):
        details["trend"] = {"slopes": first.drift.slopes(first.solver.coefficients)}
    pulled = _pulled_shares(samples, members, mix.weights)
    warnings = _fault_warnings(int((pulled[faults] > _MOSTLY_IGNORED).sum()))
    return Summary(details=details, warnings=warnings, notes=_screening_notes(pulled))


def _pulled_shares(samples: Samples, members: Mapping[int, Candidate], weights: np.ndarray) -> np.ndarray:
    """For each reading, the weight of the candidates that changed it."""
    pulled = np.zeros(len(samples))
    for number, member in members.items():
        pulled += weights[number] * (member.diet.samples.values != member.diet.scale.forward(samples.values))
    return pulled


def _fault_warnings(ignored: int) -> tuple[str, ...]:
    if not ignored:
        return ()
    return (
        tr(
            "The map largely ignores readings that all their neighbours contradict ({count}). They are among "
            "the largest errors in RESIDUALS. If they are real, use ordinarykriging.",
            count=ignored,
        ),
    )


def _screening_notes(pulled: np.ndarray) -> tuple[str, ...]:
    if pulled.max() < _NOTABLE_SCREENING:
        return ()
    return (
        tr(
            "Some readings are far from what their neighbours suggest. The map gives them less weight, since "
            "that predicted the other stations better. To check them, look for the largest errors in "
            "RESIDUALS."
        ),
    )
