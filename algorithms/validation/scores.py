"""How well predictions match observations."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.samples import Z_95


def residuals(observed: np.ndarray, predicted: np.ndarray, quantity: str = "value") -> np.ndarray:
    """Predicted minus observed; for directions, the shorter way round."""
    difference = predicted - observed
    return (difference + 180) % 360 - 180 if quantity == "direction" else difference


def mean_of_other_folds(observed: np.ndarray, fold: np.ndarray, quantity: str = "value") -> np.ndarray:
    """The baseline that a map must beat: for each sample, the mean of those in the other folds."""
    if quantity == "direction":
        east, north = (mean_of_other_folds(part(np.radians(observed)), fold) for part in (np.sin, np.cos))
        return np.degrees(np.arctan2(east, north))
    centre = observed.mean()
    others = len(observed) - np.bincount(fold)[fold]
    return centre - np.bincount(fold, observed - centre)[fold] / np.where(others, others, np.nan)


def score(
    observed: np.ndarray,
    predicted: np.ndarray,
    std_error: np.ndarray | None = None,
    baseline: np.ndarray | None = None,
    quantity: str = "value",
) -> dict[str, Any]:
    """The sidecar's scores, over the samples that were predicted. What is undefined is None.

    `baseline` is what the mean predicts for each; without it, the mean of these observations.
    """
    scored = np.isfinite(predicted)
    scores: dict[str, Any] = {"n": int(scored.sum()), "n_unpredicted": int((~scored).sum())}
    if not scored.any():
        return {**scores, **dict.fromkeys(("rmse", "mae", "bias", "r2", "rmse_of_mean"))}
    observed = observed[scored]
    errors = residuals(observed, predicted[scored], quantity)
    own_spread = spread(observed, quantity)
    scores.update(
        rmse=_rms(errors),
        mae=float(np.abs(errors).mean()),
        bias=float(errors.mean()),
        r2=1 - (_rms(errors) / own_spread) ** 2 if own_spread else None,
        rmse_of_mean=own_spread
        if baseline is None
        else _rms(residuals(observed, baseline[scored], quantity)),
    )
    if quantity == "probability":
        scores["brier"] = scores["rmse"] ** 2
    elif std_error is not None:
        usable = std_error[scored] > 0
        standardised = errors[usable] / std_error[scored][usable]
        scores["msse"] = _rms(standardised) ** 2 if usable.any() else None
        scores["coverage_95"] = float((np.abs(standardised) <= Z_95).mean()) if usable.any() else None
    return scores


def spread(observed: np.ndarray, quantity: str = "value") -> float:
    """The root mean square about the observations' own mean."""
    return _rms(residuals(observed, _mean(observed, quantity), quantity)) if np.ptp(observed) else 0.0


def _rms(values: np.ndarray) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def _mean(values: np.ndarray, quantity: str) -> Any:
    if quantity == "direction":
        return np.angle(np.exp(1j * np.radians(values)).mean(), deg=True)
    return values.mean()
