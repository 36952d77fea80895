"""Draws the guide's pictures of a variogram, of kriging, of Barnes's passes and of an error map."""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import rasterio
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..algorithms.api.arrays import fit
from ..algorithms.api.runs import interpolate
from ..algorithms.base.samples import Z_95
from ..algorithms.presentation.report.charts import BLUE, GREY, ORANGE
from ..algorithms.presentation.report.maps import ramp
from ..algorithms.variogram.model import Variogram
from .pages import ROOT, SAMPLE

# Made-up stations along a line, with a gap.
_STATIONS = np.array([4.0, 10, 15, 19, 26, 31, 37, 68, 75, 84, 95])
_READINGS = np.array([11.0, 13.1, 13.8, 12.6, 10.4, 10.9, 12.7, 15.9, 14.2, 14.8, 12.5])
_LINE = np.linspace(0.01, 100, 400)


def variogram() -> Figure:
    figure, axes = _chart("Distance between two stations (m)", "How much they differ")
    soil = pd.read_csv(ROOT / "tests" / "data" / "meuse.csv")
    logs = np.log(soil.zinc.to_numpy())
    first, second = np.triu_indices(len(soil), 1)
    apart = np.hypot(*(axis[first] - axis[second] for axis in (soil.x.to_numpy(), soil.y.to_numpy())))
    pairs = pd.DataFrame({"apart": apart, "gamma": (logs[first] - logs[second]) ** 2 / 2})[apart < 1600]
    bins = pairs.groupby(pairs.apart // 100).mean()
    model, lags = Variogram("spherical", nugget=0.05, psill=0.59, range=900), np.linspace(1, 1600, 200)
    axes.plot(bins.apart, bins.gamma, "o", color=GREY, label="Pairs of samples, averaged")
    axes.plot(lags, model.gamma(lags), color=BLUE, label="The model")
    axes.vlines(model.range, 0, model.sill, ORANGE, "dashed", linewidth=1)
    axes.hlines(model.sill, 0, model.range, ORANGE, "dashed", linewidth=1)
    for text, x, y in (("Nugget", 45, 0.035), ("Sill", 20, 0.66), ("Range", 920, 0.3)):
        axes.text(x, y, text, color=ORANGE)
    axes.set(xlim=(0, 1600), ylim=(0, 0.75))
    axes.legend(frameon=False, loc="lower right")
    return figure


def kriging() -> Figure:
    figure, axes = _transect()
    surface = fit(_STATIONS, 0 * _STATIONS, _READINGS, "ordinarykriging", model="matern", smoothness=1.5)
    values, errors = np.array(surface.predict(_LINE, 0 * _LINE, std_error=True))
    axes.plot(_LINE, values, color=BLUE, label="Kriging")
    axes.fill_between(_LINE, values - Z_95 * errors, values + Z_95 * errors, alpha=0.2, label="95% interval")
    axes.legend(frameon=False, loc="upper left", ncols=3)
    return figure


def barnes() -> Figure:
    figure, axes = _transect()
    for passes, colour in ((1, GREY), (3, ORANGE), (6, BLUE)):
        surface = fit(
            _STATIONS, 0 * _STATIONS, _READINGS, "barnes", sigma=18, gamma=0.5, passes=passes, damping=0.2
        )
        axes.plot(_LINE, surface.predict(_LINE, 0 * _LINE).values, color=colour, label=f"After pass {passes}")
    axes.legend(frameon=False, loc="upper left", ncols=2)
    return figure


def error() -> Figure:
    figure = Figure((8.4, 2.9), layout="constrained")
    with tempfile.TemporaryDirectory() as folder:
        paths = {name: Path(folder) / f"{name}.tif" for name in ("output", "output_error")}
        given: dict = {"mask": SAMPLE / "colorado_boundary.geojson", "cell_size": 2000, **paths}
        interpolate(SAMPLE / "colorado_stations.csv", "tmean_mam", "ordinarykriging", **given)
        stations = pd.read_csv(paths["output"].with_suffix(".cv.csv"))
        looks = {"Kriging, without a DEM (°C)": "temperature", "Its standard error (°C)": "error"}
        for axes, path, (title, style) in zip(figure.subplots(1, 2), paths.values(), looks.items()):
            with rasterio.open(path) as raster:
                west, south, east, north = raster.bounds
                image = axes.imshow(
                    raster.read(1, masked=True), ramp(style), extent=(west, east, south, north)
                )
            axes.scatter(stations.x, stations.y, 2, "black")
            axes.set(title=title, xlim=(west, east), ylim=(south, north))
            axes.set_axis_off()
            figure.colorbar(image, shrink=0.8)
    return figure


def _chart(along: str, upwards: str) -> tuple[Figure, Axes]:
    figure = Figure((7, 3), layout="constrained")
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    axes.set(xlabel=along, ylabel=upwards)
    return figure, axes


def _transect() -> tuple[Figure, Axes]:
    figure, axes = _chart("Distance along a line (km)", "Value")
    axes.plot(_STATIONS, _READINGS, "o", color="black", label="Stations", zorder=3)
    axes.set(xlim=(0, 100), ylim=(8.5, 20))
    return figure, axes


def main() -> None:
    for draw in (variogram, kriging, barnes, error):
        draw().savefig(
            ROOT / "docs" / "images" / f"{draw.__name__}.png", dpi=100, metadata={"Software": None}
        )


if __name__ == "__main__":
    main()
