"""The reports on a comparison and on suggested sites."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ...base.language import tr
from ...base.outcome import Outcome
from . import charts, common, maps
from .charts import BLUE, GREY, ORANGE
from .html import Html, heading, paragraph, picture, table

_NUMBERED_SITES = 50


def _ranking_chart(rows: Sequence[common.Document]) -> Figure:
    ranked = [row for row in rows if row["rank"]]
    figure = charts.new_figure(1 + 0.26 * len(ranked))
    axes = figure.subplots()
    colours = [GREY if row["worse_than_winner"] else BLUE for row in ranked]
    ranked_by = "rmse" if rows[0]["map_rmse"] is None else "map_rmse"
    of_mean = next(row[ranked_by] for row in rows if not row["rank"])
    axes.barh([row["method"] for row in ranked], [row[ranked_by] for row in ranked], color=colours)
    axes.axvline(of_mean, color=ORANGE, label=tr("The mean alone"))
    axes.invert_yaxis()
    axes.set(xlabel=ranked_by.upper(), xlim=(0, 1.3 * of_mean or 1))
    figure.legend(loc="outside upper right", frameon=False)
    return figure


def comparison_sections(outcome: Outcome) -> Iterator[Html]:
    rows = [row for row in outcome.document["ranking"] if not row["reason"]]
    figure = _ranking_chart(rows)
    yield heading(tr("The ranking"))
    yield paragraph(tr("Blue methods can't be told from the winner. Grey ones are worse by more than noise."))
    yield picture(figure, tr("The RMSE of each method"))
    yield table(
        (
            tr("Rank"),
            tr("Method"),
            "MAP_RMSE",
            "RMSE",
            "MAE",
            tr("Bias"),
            tr("Share predicted"),
            tr("Seconds"),
            tr("Worse than the winner"),
            tr("Beats the mean"),
        ),
        (
            (
                *(
                    row[key]
                    for key in ("rank", "method", "map_rmse", "rmse", "mae", "bias", "share_predicted")
                ),
                round(row["seconds"], 2),
                bool(row["worse_than_winner"]),
                bool(row["beats_mean"]),
            )
            for row in rows
        ),
    )
    yield paragraph(tr("What follows is about the winner, {method}.", method=outcome.document["winner"]))
    yield from common.scores(outcome.document["validation"], outcome.tables["validation"])
    yield from common.worst_readings(outcome.tables["validation"])


def site_sections(outcome: Outcome) -> Iterator[Html]:
    sites = outcome.tables["sites"]
    stations = charts.thinned(outcome.tables["stations"])
    figure, axes = maps.map_axes(*np.ptp(pd.concat([sites, stations])[["x", "y"]].to_numpy(float), axis=0))
    axes.scatter(stations["x"], stations["y"], s=charts.dot_size(len(stations)) / 2, c=GREY)
    axes.scatter(sites["x"], sites["y"], s=4 * charts.dot_size(len(sites)), c=ORANGE, marker="*")
    axes.margins(0.08)
    for site in sites.head(_NUMBERED_SITES).itertuples():
        axes.annotate(str(site.rank), (site.x, site.y), xytext=(5, 4), textcoords="offset points")
    yield heading(tr("Suggested sites"))
    if "gain" in sites:
        yield paragraph(
            tr(
                "Each site lowers the region's mean kriging variance most, given those before it. Together "
                "they take it from {variance_before:.4g} to {variance_after:.4g}.",
                **outcome.document,
            )
        )
    yield picture(figure, tr("A map of the stations and the suggested sites"))
    if len(sites) > _NUMBERED_SITES:
        yield paragraph(tr("The first {shown} of {count:,} sites:", shown=_NUMBERED_SITES, count=len(sites)))
    titles = {
        "rank": tr("Rank"),
        "x": "X",
        "y": "Y",
        "gain_percent": tr("Fall in variance (%)"),
        "mean_variance": tr("Variance that remains"),
    }
    yield common.columns(sites.head(_NUMBERED_SITES), titles)
