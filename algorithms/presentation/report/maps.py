"""The report's maps."""

from __future__ import annotations

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, LinearSegmentedColormap, ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ...base.language import tr
from ...base.outcome import OutputStyle
from ...base.sources import Raster
from ...io.raster_reading import ReaderPool
from ..styles.colours import RAMPS, breaks, number, swatches
from .charts import dot_size, labelled, new_figure, plain, thinned

_PIXELS = 1000
_PANELS_IN_A_ROW = 3
_NAMED_STATIONS, _LONGEST_NAME = 5, 24


def ramp(style: str) -> LinearSegmentedColormap:
    """The colours that the layer has in QGIS."""
    return LinearSegmentedColormap.from_list(style, RAMPS[style].split())


def map_axes(width: float, height: float) -> tuple[Figure, Axes]:
    figure = new_figure(float(np.clip(7 * height / width + 0.4, 2.5, 7)) if width else 5)
    figure.set_layout_engine("compressed")
    axes = figure.subplots()
    axes.set_aspect("equal")
    axes.ticklabel_format(style="plain", useOffset=False)
    axes.locator_params(nbins=5)
    axes.tick_params(labelsize=8)
    return figure, axes


def raster_map(
    path: Path, band: int, layer: OutputStyle, stations: pd.DataFrame, outline: pd.DataFrame | None = None
) -> Figure:
    """One band, counted from 1, under its stations."""
    cells, place = _read(path, band, _PIXELS)
    west, east, south, north = place["extent"]
    figure, axes = map_axes(east - west, north - south)
    _draw_outline(axes, outline)
    if layer.categories:
        codes, names, colours = zip(*layer.categories)
        ranks = np.where(np.isnan(cells), np.nan, np.searchsorted(codes, cells))
        axes.imshow(ranks, ListedColormap(colours), vmin=-0.5, vmax=len(codes) - 0.5, **place)
        swatches = [Patch(color=colour) for colour in colours]
        columns = 1 + len(codes) // 21
        axes.legend(
            swatches,
            list(map(plain, names)),
            loc="upper left",
            bbox_to_anchor=(1, 1),
            ncol=columns,
            fontsize=8,
        )
    else:
        _colour_bar(figure, axes.imshow(cells, **_colours(layer), **place), layer)
    dots = thinned(stations)
    size = dot_size(len(dots)) / 2
    axes.scatter(dots["x"], dots["y"], size, "black", edgecolors="white", linewidths=min(0.4, size / 20))
    axes.set(xlim=(west, east), ylim=(south, north))
    return figure


def dates_map(
    path: Path, bands: Mapping[int, str], layer: OutputStyle, outline: pd.DataFrame | None
) -> Figure:
    """A panel for each of these bands, under its name."""
    pictures = [_read(path, band, _PIXELS // _PANELS_IN_A_ROW) for band in bands]
    west, east, south, north = pictures[0][1]["extent"]
    columns = min(len(bands), _PANELS_IN_A_ROW)
    rows = math.ceil(len(bands) / columns)
    height = float(np.clip(7.4 / columns * (north - south) / (east - west), 1, 3.5))
    figure = new_figure(rows * (height + 0.35))
    panels = figure.subplots(rows, columns, squeeze=False).ravel()
    for axes in panels:
        axes.set_axis_off()
    for axes, name, (cells, place) in zip(panels, bands.values(), pictures):
        image = axes.imshow(cells, **_colours(layer), **place)
        _draw_outline(axes, outline)
        axes.set(xlim=(west, east), ylim=(south, north))
        axes.set_title(plain(name), fontsize=9)
    _colour_bar(figure, image, layer)
    return figure


def _read(path: Path, band: int, pixels: int) -> tuple[np.ndarray, dict[str, Any]]:
    """The cells, and the keywords that place them in `imshow`."""
    with ReaderPool().borrow(Raster(str(path))) as raster:
        shrink = max(1.0, max(raster.shape) / pixels)
        rows, columns = (max(1, round(side / shrink)) for side in raster.shape)
        cells = raster.read(band - 1, raster.whole, (rows, columns))
        west, south, east, north = raster.bounds
    return cells, {"extent": (west, east, south, north), "interpolation": "nearest"}


def _draw_outline(axes: Axes, outline: pd.DataFrame | None) -> None:
    if outline is not None:
        axes.plot(outline["x"], outline["y"], color="#3a434c", linewidth=0.7)


def _colours(layer: OutputStyle) -> dict[str, Any]:
    """The layer's own, as the keywords of `imshow`."""
    if not layer.levels:
        low, *_, high = breaks(layer)
        return {"cmap": ramp(layer.style), "vmin": low, "vmax": high}
    colours = [swatch.colour for swatch in swatches(layer)]
    # A dry map has one break, and matplotlib needs two.
    inner = layer.levels[1:-1]
    if len(inner) == 1:
        inner, colours = (inner[0], 2 * inner[0]), [*colours, colours[-1]]
    return {"cmap": ListedColormap(colours), "norm": BoundaryNorm(inner, len(colours), extend="both")}


def _colour_bar(figure: Figure, image: Any, layer: OutputStyle) -> None:
    ticks = layer.levels[1:-1] or breaks(layer)
    bar = figure.colorbar(image, ax=figure.axes, label=plain(layer.title), shrink=0.85)
    bar.set_ticks(ticks, labels=list(map(number, ticks)))


def residual_map(
    tested: pd.DataFrame, units: str | None = None, outline: pd.DataFrame | None = None
) -> Figure:
    """Each station's residual; over several bands, its mean. The worst are named."""
    stations = tested.groupby(["x", "y"], as_index=False).agg({"residual": "mean", "station": "first"})
    dots = thinned(stations)
    figure, axes = map_axes(np.ptp(dots["x"].to_numpy()), np.ptp(dots["y"].to_numpy()))
    limit = dots["residual"].abs().quantile(0.98) or 1.0
    size = 2 * dot_size(len(dots))
    drawn = axes.scatter(
        dots["x"],
        dots["y"],
        size,
        dots["residual"],
        cmap=ramp("residuals"),
        vmin=-limit,
        vmax=limit,
        edgecolors="#55606b",
        linewidths=min(0.4, size / 40),
    )
    _draw_outline(axes, outline)
    for worst in stations.loc[stations["residual"].abs().nlargest(_NAMED_STATIONS).index].itertuples():
        name = plain(str(worst.station)[:_LONGEST_NAME])
        axes.annotate(
            name, (worst.x, worst.y), (4, 4), textcoords="offset points", fontsize=8, in_layout=False
        )
    figure.colorbar(drawn, label=labelled(tr("Predicted − observed"), units), shrink=0.85, extend="both")
    return figure
