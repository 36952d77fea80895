"""The reports on station records: flags and fills."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ...algorithms.base.language import tr
from ...algorithms.base.outcome import Outcome
from . import charts, common, maps
from .charts import BLUE, ORANGE, plain
from .html import Html, heading, paragraph, picture, table

_STATIONS_DRAWN = 6
_FLAGS_LISTED = 30


def check_sections(outcome: Outcome) -> Iterator[Html]:
    flags, series = outcome.document["flags"], outcome.tables["series"]
    yield heading(tr("Flags"))
    yield paragraph(tr("{flagged:,} of {checked:,} readings are flagged. None was deleted.", **flags))
    flagged = series[series["flag"] == 1]
    if not flagged.empty:
        reasons = [(reason, count, _meaning(reason)) for reason, count in flags["by_reason"].items()]
        yield table((tr("Reason"), tr("Readings"), tr("Meaning")), reasons)
    if series["time"].nunique() > 1:
        yield from _series(series, "flag", tr("Flagged"))
    elif series["x"].notna().any():
        yield picture(_flag_map(series.dropna(subset="x")), tr("A map of the flagged stations"))
    if not flagged.empty:
        yield heading(tr("The flagged readings"))
        if len(flagged) > _FLAGS_LISTED:
            yield paragraph(tr("The first {shown}. The output has them all.", shown=_FLAGS_LISTED))
        titles = {
            "station": tr("Station"),
            "time": tr("Date or field"),
            "value": tr("Value"),
            "reason": tr("Reason"),
        }
        yield common.columns(flagged.head(_FLAGS_LISTED), titles)


def _meaning(reason: str) -> str:
    """A reason that came with the input has none that we know."""
    return {
        "out_of_range": tr("Below MINIMUM or above MAXIMUM."),
        "missing_code": tr("A code for no reading."),
        "not_a_number": tr("Text that is not a number."),
        "stuck": tr("The same value for too long, while the neighbours changed."),
        "spike": tr("A sudden jump that the neighbours don't share."),
        "neighbours": tr("Too far from what the neighbours suggest."),
        "flagged_before": tr("Flagged in the input."),
    }.get(reason, "")


def fill_sections(outcome: Outcome) -> Iterator[Html]:
    document, tested = outcome.document, outcome.tables["validation"]
    yield heading(tr("Fills"))
    yield paragraph(
        tr("Values: {observed:,} kept, {filled:,} filled, {unfilled:,} left empty.", **document["gaps"])
    )
    yield from _series(outcome.tables["series"], "filled", tr("Filled, with its 95% interval"))
    yield from common.scores(document["validation"], tested)
    lengths = document["validation"].get("by_gap_length")
    if lengths:
        rows = [(group["from"], group["to"], group["n"], group["rmse"]) for group in lengths]
        yield table((tr("Gaps from (steps)"), tr("To"), tr("Readings"), "RMSE"), rows)
    yield from common.worst_readings(tested)


def _series(series: pd.DataFrame, mark: str, label: str) -> Iterator[Html]:
    """The stations with the most marked readings."""
    counts = series.groupby("station")[mark].sum().nlargest(_STATIONS_DRAWN)
    names = counts.index[counts > 0]
    if names.empty:
        return
    figure = charts.new_figure(0.6 + 1.35 * len(names))
    panels = figure.subplots(len(names), sharex=True, squeeze=False)[:, 0]
    for name, axes in zip(names, panels):
        own = series[(series["station"] == name) & (series["time"] != "")]
        times = charts.time_axis(axes, own["time"].tolist())
        if times.dtype.kind == "M":
            own, times = own.iloc[np.argsort(times)], np.sort(times)
        values, marked = own["value"].to_numpy(float), own[mark].to_numpy() == 1
        axes.plot(
            times,
            np.where(marked, np.nan, values),
            ".-",
            color=BLUE,
            linewidth=0.8,
            markersize=1.5,
            label=tr("Observed"),
        )
        if "fill_error" in own:
            reach = 1.96 * own["fill_error"].to_numpy(float)[marked]
            axes.vlines(
                times[marked], values[marked] - reach, values[marked] + reach, ORANGE, alpha=0.3, linewidth=1
            )
        axes.plot(times[marked], values[marked], ".", color=ORANGE, markersize=4, label=label)
        axes.set_title(plain(name), fontsize=9, loc="left")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper right", ncols=2, frameon=False)
    yield paragraph(tr("The stations most affected:"))
    yield picture(figure, tr("The series of the stations most affected"))


def _flag_map(series: pd.DataFrame) -> Figure:
    figure, axes = maps.map_axes(np.ptp(series["x"].to_numpy()), np.ptp(series["y"].to_numpy()))
    dots, flagged = charts.thinned(series), series[series["flag"] == 1]
    drawn = axes.scatter(
        dots["x"], dots["y"], charts.dot_size(len(dots)), dots["value"], cmap=maps.ramp("values")
    )
    axes.scatter(
        flagged["x"], flagged["y"], 110, "none", edgecolors=ORANGE, linewidths=1.6, label=tr("Flagged")
    )
    if not flagged.empty:
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), frameon=False)
    figure.colorbar(drawn, label=tr("Value"), shrink=0.85)
    return figure
