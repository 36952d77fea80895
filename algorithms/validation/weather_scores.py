"""How well a map tells wet from dry, and finds the wind's direction."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .scores import score

_SUMS = ("hits", "misses", "false_alarms", "correct_dry", "observed_total", "predicted_total")


def wet_dry_scores(
    observed: np.ndarray, predicted: np.ndarray, wet: np.ndarray, chance: np.ndarray
) -> dict[str, Any]:
    """`wet` is 1 or 0 for each gauge. A prediction is wet unless it is 0."""
    scored = np.isfinite(predicted + chance)
    was, said = wet[scored] > 0, predicted[scored] > 0
    counts = [int(cases.sum()) for cases in (was & said, was & ~said, ~was & said, ~was & ~said)]
    totals = float(observed[scored].sum()), float(predicted[scored].sum())
    return _with_ratios(dict(zip(_SUMS, (*counts, *totals))), float(((chance - wet)[scored] ** 2).sum()))


def pooled_wet_dry(bands: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    sums = {key: sum(band[key] for band in bands) for key in _SUMS}
    return _with_ratios(sums, sum((band["brier"] or 0.0) * _count(band) for band in bands))


def direction_scores(observed: np.ndarray, predicted: np.ndarray) -> dict[str, Any]:
    """In degrees, at the stations that have a direction."""
    known = np.isfinite(observed)
    scores = score(observed[known], predicted[known], quantity="direction")
    return {key: scores[key] for key in ("n", "rmse", "mae", "bias")}


def _count(sums: Mapping[str, Any]) -> int:
    return sum(sums[key] for key in _SUMS[:4])


def _with_ratios(sums: Mapping[str, Any], squares: float) -> dict[str, Any]:
    wet, total = sums["hits"] + sums["misses"], sums["observed_total"]
    return {
        **sums,
        "frequency_bias": (sums["hits"] + sums["false_alarms"]) / wet if wet else None,
        "total_ratio": sums["predicted_total"] / total if total else None,
        "brier": squares / _count(sums) if _count(sums) else None,
    }
