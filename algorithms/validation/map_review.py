"""What the user is told of the error in a map's own cells."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..base.language import tr
from ..base.monitor import inform, note, warn
from .band_fit import BandFit
from .map_score import NO_MAP_SCORE, MapScore, pooled_map_score

# The two scores are far apart when that of the cells is this many times that of the stations.
_FAR_APART = 2.0
_NOTABLE_SHARE_BEYOND = 0.2


def review_map_score(fits: Sequence[BandFit], scores: Mapping[str, Any], is_series: bool) -> MapScore:
    """The score of the run: of all the dates of a series, or of the first of several fields."""
    scored = [(fit, fit.map_score, fit.validation) for fit in fits if fit.map_score and fit.validation]
    if is_series:
        pooled = pooled_map_score([(own, validation) for _, own, validation in scored], scores["rmse"])
        _tell(pooled, scores, "")
        return pooled
    for fit, own, validation in scored:
        _tell(own, validation.scores(), f"{fit.band.name}: " if len(fits) > 1 else "")
    return scored[0][1] if scored else NO_MAP_SCORE


def _tell(score: MapScore, scores: Mapping[str, Any], subject: str) -> None:
    station_rmse = scores["rmse"]
    if score.rmse is None:
        return
    inform(subject + tr("A cell of this map is typically off by {rmse:.3g} (MAP_RMSE).", rmse=score.rmse))
    numbers = {"of_map": score.rmse, "of_stations": station_rmse}
    if score.scheme == "contours" and scores["scheme"] == "group":
        note(subject + tr("The scores leave out whole lines. That doubles the gaps, so they are cautious."))
    elif score.scheme == "contours":
        text = tr(
            "The points are the vertices of contour lines, and each is predicted by its own line, so RMSE "
            "says nothing of the map. MAP_RMSE, {of_map:.3g}, leaves out whole lines. That doubles the gaps, "
            "so it is cautious.",
            of_map=score.rmse,
        )
        warn("contour_vertices", subject + text)
    elif station_rmse is not None and score.rmse > _FAR_APART * station_rmse:
        text = tr(
            "The map's cells are much further from a station than the stations are from each other. Expect "
            "errors of about {of_map:.3g} there (MAP_RMSE), and not the {of_stations:.3g} found at the "
            "stations (RMSE). MASK or MAX_DISTANCE keeps the map nearer to them.",
            **numbers,
        )
        warn("map_error_larger", subject + text)
    if score.share_beyond > _NOTABLE_SHARE_BEYOND:
        text = tr(
            "{share:.0%} of the map is further from the stations than any test could be, so its error may "
            "well be larger than MAP_RMSE.",
            share=score.share_beyond,
        )
        note(subject + text)
