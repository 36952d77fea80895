"""How a report opens: how far off the map is likely to be, the warnings, and what to do next."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from ...base.language import tr
from ...catalog import ALGORITHMS
from ...catalog.call import Call
from ...catalog.groups import CHOOSE
from ..labels import with_labels
from .html import Html, bullets, heading, paragraph, shown

# In shares of the mean's error: below the first a map is good, and above the second of little use.
_GOOD, _POOR = 0.5, 0.9
# The gaps matter once the cells' error is this many times the stations'.
_WIDE_GAPS = 1.3


def verdict(call: Call, document: Mapping[str, Any]) -> Iterator[Html]:
    judged = document["bands"] if "scored_field" in document else [document]
    judged = [each for each in judged if each.get("map_validation", {}).get("rmse") is not None]
    for each in judged:
        subject = f"{each['name']}: " if "name" in each else ""
        sentences = list(_accuracy(each, _units(each, document)))
        # The stations' mean is no rival to a map that has a shore.
        yield paragraph(
            subject + " ".join(sentences[: 2 if call.reading.edge_value is None else 1]), "verdict"
        )
    if document["warnings"]:
        yield heading(tr("Warnings"))
        yield bullets(document["warnings"], "warning")
    else:
        yield paragraph(tr("The run raised no warnings."))
    if judged:
        yield heading(tr("What to do next"))
        yield bullets(with_labels(text, call.algorithm) for text in _advice(call, document, judged[0]))
    if document["notes"]:
        yield heading(tr("Notes"))
        yield bullets(document["notes"])


def _units(scored: Mapping[str, Any], document: Mapping[str, Any]) -> str:
    """A probability has none."""
    band = scored if "name" in scored else document["bands"][0]
    return "" if band["parameters"].get("THRESHOLD") is not None else band["units"] or ""


def _accuracy(scored: Mapping[str, Any], units: str) -> Iterator[str]:
    def amount(value: float) -> str:
        return f"{shown(float(f'{value:.3g}'))} {units}".strip()

    of_map, scores = scored["map_validation"]["rmse"], scored["validation"]
    yield tr(
        "A cell of this map is typically off by {of_map}, and most cells by less than twice that. At the "
        "stations, the error is {of_stations}.",
        of_map=amount(of_map),
        of_stations=amount(scores["rmse"] or 0.0),
    )
    if not scores["rmse_of_mean"]:
        return
    share, of_mean = of_map / scores["rmse_of_mean"], amount(scores["rmse_of_mean"])
    if share < _GOOD:
        yield tr("One mean for the whole area would be off by {error}, so the map tells much.", error=of_mean)
    elif share < _POOR:
        yield tr(
            "One mean for the whole area would be off by {error}, so trust the broad pattern only.",
            error=of_mean,
        )
    else:
        yield tr(
            "One mean for the whole area would be off by {error}, so the map tells little.", error=of_mean
        )


def _advice(call: Call, document: Mapping[str, Any], scored: Mapping[str, Any]) -> Iterator[str]:
    method, scores = call.algorithm.method, scored["validation"]
    if document["warnings"]:
        yield tr("Deal with the warnings first.")
    yield tr("Check the worst stations, listed below, for a faulty reading or position.")
    if scored["map_validation"]["rmse"] > _WIDE_GAPS * (scores["rmse"] or 0.0):
        yield tr("Most of the error lies in the gaps between stations. MAX_DISTANCE leaves them blank.")
    if not call.layers:
        yield tr("If the values follow height or anything else that you have as a raster, give that too.")
    if method is not None and method.is_general and call.algorithm.group is not CHOOSE:
        yield tr(
            "“{auto}” is often more accurate, and “{compare}” tells whether it is here.",
            auto=tr(ALGORITHMS["auto"].title),
            compare=tr(ALGORITHMS["compare"].title),
        )
    if method is not None and method.has_std_error and not call.output.output_error:
        yield tr("Ask for OUTPUT_ERROR to see where the map is least sure.")
