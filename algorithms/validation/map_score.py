"""The error to expect in a map's own cells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..base.samples import Estimate, Sites
from ..methods.matched import MatchedTrials, left_out_singly, matched_trials
from ..methods.surface import Surface
from ..numerics.neighbours import Neighbours, sample_rows
from .scores import residuals
from .validate import Validation

# These leave out so few stations at a time that each is tested at about its own spacing.
_SINGLY = ("loo", "loo_sample", "kfold", "holdout")
_MOST_REUSED = 5000
_MOST_IN_HOLES = 400


class MapPlaces(NamedTuple):
    """A sample of the cells that a map is asked for, in the working space. None stands for the hull."""

    points: np.ndarray | None = None
    max_distance: float | None = None


@dataclass(frozen=True)
class MapScore:
    """One band's. `scheme` is "matched", or "contours" where whole lines were left out."""

    scheme: str
    n: int
    rmse: float | None
    # The share of the cells that are so far from the stations that no trial speaks for them.
    share_beyond: float = 0.0

    def entry(self) -> dict[str, Any]:
        """The sidecar's "map_validation"."""
        return {"scheme": self.scheme, "n": self.n, "rmse": self.rmse}


NO_MAP_SCORE = MapScore("none", 0, None)


def score_map(surface: Surface, places: MapPlaces, validation: Validation) -> MapScore:
    """From trials matched to the `places`. What `validation` has already predicted is used again."""
    if validation.scheme == "none" or (places.points is not None and not len(places.points)):
        return NO_MAP_SCORE
    tested = np.flatnonzero(validation.fold > 0) if validation.scheme in _SINGLY else np.empty(0, np.int64)
    tested = tested[sample_rows(len(tested), _MOST_REUSED)]
    trials = matched_trials(surface.samples, places.points, tested if len(tested) else None)
    # A few holes say little of a patchy field. A calibrated error is a second opinion.
    at_places = _at_places(surface, trials, std_error=surface.traits.calibrated and not trials.is_even)
    mapped = np.isfinite(at_places.values) & (trials.place_distances <= (places.max_distance or np.inf))
    trials = trials.for_places(mapped).fewer(_MOST_IN_HOLES)
    of_singles = validation.predicted[trials.singles]
    untested = ~np.isin(trials.singles, tested)
    of_singles[untested] = left_out_singly(surface, trials.singles[untested]).values
    predicted = np.concatenate([of_singles, trials.of_splits(surface).values])
    errors = residuals(surface.observed[trials.rows], predicted, surface.traits.quantity)
    usable = np.isfinite(errors)
    weights = trials.weights(usable)
    if not weights.any():
        return NO_MAP_SCORE
    rmse = np.sqrt(weights[usable] @ errors[usable] ** 2)
    if surface.traits.calibrated and at_places.std_error is not None and not trials.is_even:
        rmse = np.sqrt(rmse * np.sqrt(np.nanmean(at_places.std_error[mapped] ** 2)))
    return MapScore(
        scheme="contours" if trials.whole_lines else "matched",
        n=int(np.count_nonzero(weights)),
        rmse=float(rmse),
        share_beyond=trials.share_beyond,
    )


def _at_places(surface: Surface, trials: MatchedTrials, std_error: bool) -> Estimate:
    """Only for its reach and its error, so the nearest station's layers will do."""
    nearest = Neighbours(trials.points).nearest(trials.places, 1).indices[:, 0]
    return surface.predict(Sites(trials.places, surface.samples.layers.take(nearest)), std_error)


def pooled_map_score(scored: Sequence[tuple[MapScore, Validation]], station_rmse: float | None) -> MapScore:
    """That of a series: its stations' RMSE, in the ratio that the two scores have on the `scored` dates."""
    pairs = [(own, validation.scores()["rmse"]) for own, validation in scored if own.rmse is not None]
    if len(pairs) < 2:
        return pairs[0][0] if pairs else NO_MAP_SCORE
    of_map = float(np.mean([np.square(own.rmse or 0.0) for own, _ in pairs]))
    of_stations = float(np.mean([np.square(rmse or 0.0) for _, rmse in pairs]))
    scale = station_rmse**2 / of_stations if station_rmse and of_stations else 1.0
    return MapScore(
        scheme=pairs[0][0].scheme,
        n=sum(own.n for own, _ in pairs),
        rmse=(scale * of_map) ** 0.5,
        share_beyond=float(np.mean([own.share_beyond for own, _ in pairs])),
    )
