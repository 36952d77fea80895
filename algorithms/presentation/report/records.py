"""The reports on station records: flags and fills."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ...base.language import tr
from ...base.outcome import Outcome
from ...base.samples import Z_95
from . import charts, common, maps
from .charts import BLUE, ORANGE, plain
from .html import Html, heading, paragraph, picture, table

_STATIONS_DRAWN = 6
_FLAGS_LISTED = 30


def check_sections(outcome: Outcome) -> Iterator[Html]:
    flags = outcome.document["flags"]
    series = outcome.tables["series"]
    yield heading(tr("Flags"))
    yield paragraph(tr("{flagged:,} of {checked:,} readings are flagged. None was deleted.", **flags))
    flagged = series[series["flag"] == 1].sort_values("grade", ascending=False, kind="stable")
    if not flagged.empty:
        yield paragraph(tr("Later runs leave out those that are wrong, and use those that are only suspect."))
        wrong = flagged["reason"][flagged["grade"] == "wrong"]
        reasons = [
            (reason, count, int((wrong == reason).sum()), _meaning(reason))
            for reason, count in flags["by_reason"].items()
        ]
        yield table((tr("Reason"), tr("Readings"), tr("Wrong"), tr("Meaning")), reasons)
    if steps := outcome.document["steps"]:
        yield heading(tr("Lasting steps"))
        rows = [(step["station"], step["date"], step["size"], step["snht"]) for step in steps]
        yield table((tr("Station"), tr("From"), tr("Step"), "SNHT"), rows)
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
            "estimate": tr("Estimate"),
            "score": tr("Score"),
            "reason": tr("Reason"),
            "grade": tr("Grade"),
        }
        yield common.columns(flagged.head(_FLAGS_LISTED), titles)


def _meaning(reason: str) -> str:
    """A reason that came with the input has none that we know."""
    return {
        "out_of_range": tr("Below MINIMUM or above MAXIMUM, or negative rain."),
        "missing_code": tr("A code for no reading."),
        "not_a_number": tr("Text that is not a number."),
        "stuck": tr("The same value for too long, while the neighbours changed."),
        "spike": tr("A sudden jump that the neighbours don't share."),
        "neighbours": tr("Too far from what the neighbours suggest."),
        "flagged_before": tr("Flagged in the input."),
    }.get(reason, "")


def fill_sections(outcome: Outcome) -> Iterator[Html]:
    document = outcome.document
    tested = outcome.tables["validation"]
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


def aggregate_sections(outcome: Outcome) -> Iterator[Html]:
    periods = outcome.document["periods"]
    yield heading(next(iter(outcome.styles.values())).title)
    yield paragraph(tr("Periods: {count:,}, from {first} to {last}.", **periods))
    cases = {
        "given": tr("Given"),
        "incomplete": tr("Values left empty for lack of readings"),
        "without_normal": tr("Values left empty for lack of a normal"),
        "over_gaps": tr("Sums that lack some readings"),
    }
    yield table(
        ("", tr("Values")), [(label, periods[case]) for case, label in cases.items() if periods[case]]
    )
    if "series" in outcome.tables and periods["given"]:
        deciles = outcome.tables["series"].groupby("time")["value"].quantile([0.1, 0.5, 0.9]).unstack()
        figure = charts.new_figure(2.8)
        axes = figure.subplots()
        times = charts.time_axis(axes, deciles.index.tolist())
        axes.fill_between(times, deciles[0.1], deciles[0.9], color=BLUE, alpha=0.25, linewidth=0)
        axes.plot(times, deciles[0.5], ".-", color=BLUE)
        caption = tr("The median of the stations, and the range that holds eight in ten of them")
        yield paragraph(f"{caption}:")
        yield picture(figure, caption)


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
            own = own.iloc[np.argsort(times)]
            times = np.sort(times)
        values = own["value"].to_numpy(float)
        marked = own[mark].to_numpy() == 1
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
            half_interval = Z_95 * own["fill_error"].to_numpy(float)[marked]
            axes.vlines(
                times[marked],
                values[marked] - half_interval,
                values[marked] + half_interval,
                ORANGE,
                alpha=0.3,
                linewidth=1,
            )
        axes.plot(times[marked], values[marked], ".", color=ORANGE, markersize=4, label=label)
        axes.set_title(plain(name), fontsize=9, loc="left")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper right", ncols=2, frameon=False)
    yield paragraph(tr("The stations most affected:"))
    yield picture(figure, tr("The series of the stations most affected"))


def _flag_map(series: pd.DataFrame) -> Figure:
    figure, axes = maps.map_axes(np.ptp(series["x"].to_numpy()), np.ptp(series["y"].to_numpy()))
    dots = charts.thinned(series)
    flagged = series[series["flag"] == 1]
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
