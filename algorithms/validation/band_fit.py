"""One band's fit and validation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..methods.surface import Summary
from ..stations.readings import Band
from .map_score import MapScore
from .scores import score
from .validate import Validation, pool


@dataclass(frozen=True, eq=False)
class BandFit:
    """What is kept of a band once its surface has been drawn. A failed band has only `failure`."""

    band: Band
    summary: Summary = Summary()
    # Of the band's measured samples: filled ones are left out.
    validation: Validation | None = None
    # The scores of the same method without its covariates.
    without_covariates: dict[str, Any] | None = None
    # Of a long series, only some dates have one.
    map_score: MapScore | None = None
    failure: str | None = None
    # What the map has beside each of the readings that it ignores.
    at_ignored: tuple[float, ...] = ()


def pooled_scores(fits: Sequence[BandFit]) -> dict[str, Any]:
    """The scores of all these bands together."""
    validations = [fit.validation for fit in fits if fit.validation is not None]
    if not validations:
        return {"scheme": "none", **score(np.empty(0), np.empty(0))}
    scores = pool(validations).scores()
    if len(validations) > 1 and scores["n"]:
        # Against each date's own mean, or the seasons would pass for skill.
        spread = sum(validation.sum_of_squares() for validation in validations)
        scores["r2"] = 1 - scores["n"] * scores["rmse"] ** 2 / spread if spread else None
    return scores


def pooled_rmse_pair(fits: Sequence[BandFit]) -> tuple[float | None, float | None]:
    """The RMSE with and without the covariates. In a long series, their ratio is that on some dates."""
    scores = [(fit.validation.scores(), fit.without_covariates) for fit in fits if fit.validation]
    pairs = [(first, second) for first, second in scores if first["n"] and second and second["n"]]
    of_some, without = _pooled_rmse([pair[0] for pair in pairs]), _pooled_rmse([pair[1] for pair in pairs])
    if not of_some or without is None:
        return of_some, without
    of_all = _pooled_rmse([first for first, _ in scores if first["n"]]) or of_some
    return of_all, without * (of_all / of_some)


def _pooled_rmse(scores: Sequence[dict[str, Any]]) -> float | None:
    squares = [band["rmse"] ** 2 for band in scores]
    return float(np.average(squares, weights=[band["n"] for band in scores])) ** 0.5 if scores else None
