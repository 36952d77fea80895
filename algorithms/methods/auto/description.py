"""What the log and the sidecar say of a blend."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...base.language import tr
from ...base.samples import Samples
from ...base.sources import Role
from ..kriging.surface import KrigingSurface
from ..surface import Summary
from .candidates import Candidate, Member
from .ensemble import Ensemble, HeldOutPredictions
from .views import FEATURES, WithTerrain

# Screening is mentioned once the candidates that do it hold this much of the weight.
_NOTABLE_SCREENING = 0.25


def describe(
    samples: Samples,
    candidates: Sequence[Candidate],
    members: Mapping[int, Member],
    trials: HeldOutPredictions,
    ensemble: Ensemble,
) -> Summary:
    trials = trials.take(~trials.in_hole)
    errors = np.maximum(trials.values, ensemble.floor) - trials.readings
    entries: list[dict[str, Any]] = [
        {
            "name": candidate.name,
            "weight": float(weight),
            "rmse": float(np.sqrt(np.mean(own**2))) if len(own) else None,
            "parameters": candidate.parameters,
        }
        for candidate, weight, own in zip(candidates, ensemble.weights, errors)
    ]
    if ensemble.gap_weights is not None:
        for entry, weight in zip(entries, ensemble.gap_weights):
            entry["gap_weight"] = float(weight)
    details: dict[str, Any] = {
        "candidates": sorted(entries, key=lambda entry: -entry["weight"] - entry.get("gap_weight", 0)),
        "never_negative": ensemble.floor == 0,
    }
    first = members[0].surface
    if samples.layers.covariates is not None and isinstance(first, KrigingSurface):
        details["trend"] = {"slopes": first.drift.slopes(first.solver.coefficients)}
    if samples.layers.only(Role.SURROUNDINGS):
        details["terrain"] = _terrain_effects(members, ensemble.weights)
    return Summary(details=details, notes=_screening_notes(pulled_shares(samples, members, ensemble.weights)))


def _terrain_effects(members: Mapping[int, Member], weights: np.ndarray) -> list[dict[str, Any]]:
    """For each kind of feature, the spread among the stations of what it adds to the blend. Largest first."""
    effects = {measure: np.zeros(1) for measure in FEATURES}
    for number, member in members.items():
        surface = member.surface
        if isinstance(surface, KrigingSurface) and isinstance(member.view, WithTerrain):
            slopes = surface.drift.slopes(surface.solver.coefficients)
            for (layer, values), slope in zip(surface.samples.layers, slopes):
                if layer.surroundings is not None:
                    measure = layer.surroundings.measure
                    effects[measure] = effects[measure] + weights[number] * slope * values
    entries: list[dict[str, Any]] = [
        {"feature": FEATURES[measure], "effect": float(effect.std())} for measure, effect in effects.items()
    ]
    return sorted(entries, key=lambda entry: -entry["effect"])


def pulled_shares(samples: Samples, members: Mapping[int, Member], weights: np.ndarray) -> np.ndarray:
    """For each reading, the weight of the candidates that changed it."""
    pulled = np.zeros(len(samples))
    for number, member in members.items():
        pulled += weights[number] * (
            member.preprocessed.samples.values != member.preprocessed.transform.forward(samples.values)
        )
    return pulled


def _screening_notes(pulled: np.ndarray) -> tuple[str, ...]:
    if pulled.max() < _NOTABLE_SCREENING:
        return ()
    return (
        tr(
            "Some readings are far from what their neighbours suggest. The map keeps each where it was "
            "measured but gives it little reach, since that predicted the other stations better. "
            "OUTLIERS=keep treats them like the rest."
        ),
    )
