"""The report's scores of wet and dry, and of the wind's direction."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from ...base.language import tr
from .html import Html, paragraph, table


def weather_scores(validation: Mapping[str, Any]) -> Iterator[Html]:
    if wet_dry := validation.get("wet_dry"):
        meanings = {
            "hits": (tr("Hits"), tr("Wet gauges that were predicted wet.")),
            "misses": (tr("Misses"), tr("Wet gauges that were predicted dry.")),
            "false_alarms": (tr("False alarms"), tr("Dry gauges that were predicted wet.")),
            "correct_dry": (tr("Rightly dry"), tr("Dry gauges that were predicted dry.")),
            "frequency_bias": (
                tr("Frequency bias"),
                tr("Above 1, the map is wet more often than the gauges."),
            ),
            "total_ratio": (tr("Ratio of totals"), tr("Above 1, the map has more rain than the gauges.")),
            "brier": (tr("Brier score"), tr("0 is perfect, and 0.25 is the toss of a coin.")),
        }
        rows = ((name, wet_dry[key], meaning) for key, (name, meaning) in meanings.items())
        yield table((tr("Wet or dry"), tr("Value"), tr("Meaning")), rows)
    if validation.get("direction", {}).get("n"):
        yield paragraph(
            tr(
                "Those scores are of the speed. The direction is off by {mae:.0f}° on average, in {n:,} "
                "readings that have one.",
                **validation["direction"],
            )
        )
