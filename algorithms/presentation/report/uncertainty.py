"""The reports on a simulation and on means over polygons."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ...base.language import tr
from ...base.outcome import Outcome
from . import charts, common, maps
from .charts import BLUE, plain
from .html import Html, heading, paragraph, picture
from .mapping import map_sections

_SHOWN_REALISATIONS = 2
_SHOWN_SERIES, _SHOWN_ZONES = 24, 60
_PANELS_IN_A_ROW = 3


def simulation_sections(outcome: Outcome) -> Iterator[Html]:
    stations = outcome.tables["validation"]
    realisations = min(outcome.document["realisations"], _SHOWN_REALISATIONS)
    bands = {
        "OUTPUT": [tr("Realisation {number}", number=number + 1) for number in range(realisations)],
        "OUTPUT_QUANTILES": [
            tr("Quantile {share:g}", share=share) for share in outcome.document["quantiles"]
        ],
        "OUTPUT_PROBABILITY": [tr("Probability")],
    }
    for name, path in outcome.staged_rasters.items():
        for number, title in enumerate(bands[name], 1):
            yield heading(title)
            yield picture(maps.raster_map(path, number, outcome.styles[name], stations), title)
    yield paragraph(
        tr("The scores are those of the realisations' mean, and the variogram that of the normal scores.")
    )
    yield from map_sections(replace(outcome, staged_rasters={}))


def zone_sections(outcome: Outcome) -> Iterator[Html]:
    table = outcome.tables["zones"]
    is_series = table["band"].nunique() > 1
    names = table["zone"].unique()
    shown = names[: _SHOWN_SERIES if is_series else _SHOWN_ZONES]
    rows = table[table["zone"].isin(shown)]
    yield heading(tr("Zone means"))
    if len(shown) < len(names):
        yield paragraph(tr("The first {shown} of {count:,} zones:", shown=len(shown), count=len(names)))
    draw = _series if is_series else _intervals
    title = tr("Each zone's mean, with its 95% interval")
    yield paragraph(title)
    yield picture(draw(rows, "mean", "lower", "upper"), title)
    if "share_above" in rows:
        title = tr("The share of each zone above the threshold, with its 95% interval")
        yield paragraph(title)
        yield picture(draw(rows, "share_above", "share_lower", "share_upper"), title)
    if not is_series:
        yield common.columns(rows, {name: name for name in rows if name != "band"})
    yield from map_sections(outcome)


def _series(rows: pd.DataFrame, middle: str, lower: str, upper: str) -> Figure:
    """A panel for each zone."""
    zones = list(rows.groupby("zone", sort=False))
    columns = 1 if len(zones) <= _PANELS_IN_A_ROW else _PANELS_IN_A_ROW
    lines = math.ceil(len(zones) / columns)
    figure = charts.new_figure(0.6 + 1.6 * lines)
    panels = figure.subplots(lines, columns, sharey=True, squeeze=False).ravel()
    for axes, (name, own) in zip(panels, zones):
        when = charts.time_axis(axes, own["band"].tolist())
        axes.fill_between(when, own[lower], own[upper], color=BLUE, alpha=0.3, linewidth=0)
        axes.plot(when, own[middle], ".-", color=BLUE, linewidth=0.8, markersize=2)
        axes.set_title(plain(name), fontsize=9)
        axes.tick_params(labelsize=7)
    for axes in panels[len(zones) :]:
        axes.remove()
    return figure


def _intervals(rows: pd.DataFrame, middle: str, lower: str, upper: str) -> Figure:
    figure = charts.new_figure(0.8 + 0.2 * len(rows))
    axes = figure.subplots()
    places = np.arange(len(rows))
    axes.hlines(places, rows[lower], rows[upper], color=BLUE)
    axes.plot(rows[middle], places, "o", color=BLUE, markersize=4)
    axes.set_yticks(places, [plain(name) for name in rows["zone"]], fontsize=8)
    axes.set_ylim(len(rows) - 0.5, -0.5)
    return figure
