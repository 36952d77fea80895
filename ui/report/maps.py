"""The report's maps."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd
import rasterio
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from ...algorithms.base.language import tr
from ...algorithms.base.outcome import Layer
from ..styles import FIXED_RANGES, RAMPS
from .charts import dot_size, new_figure, plain, thinned

_PIXELS = 1000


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


def raster_map(path: Path, band: int, layer: Layer, stations: pd.DataFrame) -> Figure:
    """One band, counted from 1, under its stations."""
    with rasterio.open(path) as raster:
        shrink = max(1.0, max(raster.shape) / _PIXELS)
        shape = [max(1, round(side / shrink)) for side in raster.shape]
        # With a bare band number, rasterio sets off a warning of NumPy's.
        cells = raster.read([band], out_shape=(1, *shape))[0]
        west, south, east, north = raster.bounds
    figure, axes = map_axes(east - west, north - south)
    low, high = FIXED_RANGES.get(layer.style, (None, None))
    image = axes.imshow(
        cells,
        ramp(layer.style),
        vmin=low,
        vmax=high,
        extent=(west, east, south, north),
        interpolation="nearest",
    )
    dots = thinned(stations)
    size = dot_size(len(dots)) / 2
    axes.scatter(dots["x"], dots["y"], size, "black", edgecolors="white", linewidths=min(0.4, size / 20))
    axes.set(xlim=(west, east), ylim=(south, north))
    figure.colorbar(image, label=plain(layer.title), shrink=0.85)
    return figure


def residual_map(tested: pd.DataFrame) -> Figure:
    """Each station's residual; over several bands, its mean."""
    dots = thinned(tested.groupby(["x", "y"], as_index=False)["residual"].mean())
    figure, axes = map_axes(np.ptp(dots["x"].to_numpy()), np.ptp(dots["y"].to_numpy()))
    reach = dots["residual"].abs().quantile(0.98) or 1.0
    size = 2 * dot_size(len(dots))
    drawn = axes.scatter(
        dots["x"],
        dots["y"],
        size,
        dots["residual"],
        cmap=ramp("residuals"),
        vmin=-reach,
        vmax=reach,
        edgecolors="#55606b",
        linewidths=min(0.4, size / 40),
    )
    figure.colorbar(drawn, label=tr("Residual (predicted − observed)"), shrink=0.85, extend="both")
    return figure
