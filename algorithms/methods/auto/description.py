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


def describe(
    samples: Samples, recipes: Sequence[Recipe], members: Mapping[int, Candidate], trials: Trials, mix: Mix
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
    return Summary(details=details, notes=_screening_notes(samples, members, mix.weights))


def _screening_notes(
    samples: Samples, members: Mapping[int, Candidate], weights: np.ndarray
) -> tuple[str, ...]:
    pulled = np.zeros(len(samples))
    for number, member in members.items():
        pulled += weights[number] * (member.diet.samples.values != member.diet.scale.forward(samples.values))
    if pulled.max() < _NOTABLE_SCREENING:
        return ()
    return (
        tr(
            "Some readings are far from what their neighbours suggest. The map gives them less weight, since "
            "that predicted the other stations better. To check them, look for the largest errors in "
            "RESIDUALS."
        ),
    )
