"""The report's charts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...base.language import tr
from ...numerics.neighbours import sample_rows
from ...tables.units import with_unit

BLUE, ORANGE, GREY = "#2c6fa8", "#d9622b", "#8a949e"
_MOST_DOTS = 20_000


def new_figure(height: float = 3.6) -> Figure:
    return Figure((8.6, height), layout="constrained")


def plain(text: object) -> str:
    """Users' text, which matplotlib would take for mathematics between dollar signs."""
    return str(text).replace("$", r"\$")


def labelled(name: str, units: str | None) -> str:
    return plain(with_unit(name, units))


def thinned(table: pd.DataFrame) -> pd.DataFrame:
    """No more rows than a picture can show."""
    return table.iloc[sample_rows(len(table), _MOST_DOTS)]


def dot_size(count: int) -> float:
    return float(np.clip(4000 / max(count, 1), 1, 24))


def agreement(tested: pd.DataFrame, units: str | None = None) -> Figure:
    """Observed against predicted, and the residuals' histogram."""
    figure = new_figure()
    scatter, histogram = figure.subplots(1, 2)
    dots = thinned(tested)
    # By way of the residual, a direction just across north stays beside the line.
    predicted = dots["observed"] + dots["residual"]
    scatter.scatter(dots["observed"], predicted, s=dot_size(len(dots)), c=BLUE, alpha=0.6, linewidths=0)
    middle = dots["observed"].mean()
    scatter.axline((middle, middle), slope=1, color=GREY, linewidth=1)
    scatter.set(xlabel=labelled(tr("Observed"), units), ylabel=labelled(tr("Predicted"), units))
    limit = tested["residual"].abs().max() or 1.0
    histogram.hist(
        tested["residual"],
        2 * int(np.clip(len(tested) ** 0.5 / 1.5, 3, 25)) + 1,
        range=(-limit, limit),
        color=BLUE,
    )
    histogram.axvline(0, color=GREY, linewidth=1)
    histogram.set(xlabel=labelled(tr("Predicted − observed"), units), ylabel=tr("Readings"))
    return figure


def convergence(passes: Sequence[Mapping[str, Any]]) -> Figure:
    figure = new_figure(2.8)
    axes = figure.subplots()
    numbers = [step["pass"] for step in passes]
    for key, label, colour in (
        ("largest_change", tr("Largest change at a station"), ORANGE),
        ("rms_residual", tr("Misfit that remains (RMS)"), BLUE),
    ):
        axes.plot(numbers, [step[key] for step in passes], "o-", color=colour, label=label)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.set(xlabel=tr("Pass"), ylim=(0, None))
    axes.legend(frameon=False)
    return figure


def scores_by_band(bands: Sequence[Mapping[str, Any]], units: str | None = None) -> Figure:
    figure = new_figure(2.8)
    axes = figure.subplots()
    where = time_axis(axes, [band["name"] for band in bands])
    for key, label, colour in (("rmse_of_mean", tr("The mean alone"), GREY), ("rmse", tr("The map"), BLUE)):
        values = np.array([band["validation"][key] for band in bands], dtype=float)
        axes.plot(where, values, ".-", color=colour, label=label, linewidth=1)
    axes.set(ylabel=labelled("RMSE", units), ylim=(0, None))
    figure.legend(loc="outside upper right", ncols=2, frameon=False)
    return figure


def time_axis(axes: Axes, names: Sequence[str]) -> np.ndarray:
    """Positions for these ISO times, or else field names, with the axis set up for them."""
    times = pd.to_datetime(pd.Series(names), format="ISO8601", errors="coerce", utc=True)
    if times.isna().any():
        return np.array([plain(name) for name in names])
    locator = AutoDateLocator()
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))
    return times.dt.tz_localize(None).to_numpy()
