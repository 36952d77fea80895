"""Draws what a score can't show: each method's isobars over the Atlantic, and its hillshade from contours."""

from __future__ import annotations

import argparse
import logging
from collections.abc import Callable, Sequence
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import shapely
from matplotlib.axes import Axes
from matplotlib.colors import LightSource
from matplotlib.figure import Figure
from pyproj import Proj

from ..algorithms.api.arrays import fit
from ..algorithms.base.grid import Grid
from .accuracy import scattered_methods
from .pages import EXTERNAL, ROOT

_SHOWN = ("auto", "ordinarykriging", "barnes", "rbf")
_COLUMNS = 4
_ATLANTIC = Grid(-2_900_000, 2_600_000, 20_000, 220, 210)
_HILLS = Grid(3_573_000, 5_715_000, 12.5, 200, 200)


def isobars(axes: Axes, method: str) -> None:
    table = pd.read_csv(EXTERNAL / "qff_3490.csv")
    x, y = Proj("EPSG:3035")(table.lon.to_numpy(), table.lat.to_numpy())
    x, y = x - 4_321_000, y - 3_210_000
    cells = fit(x, y, table.qff, method).render(_ATLANTIC).values
    axes.plot(x, y, ".", color="0.7", markersize=0.8)
    axes.contour(_ATLANTIC.x, _ATLANTIC.y, cells, np.arange(980, 1040, 2), colors="k", linewidths=0.6)
    axes.set(xlim=(_ATLANTIC.west, _ATLANTIC.east), ylim=(_ATLANTIC.south, _ATLANTIC.north), aspect=1)


def hillshade(axes: Axes, method: str) -> None:
    area = shapely.box(_HILLS.west, _HILLS.south, _HILLS.east, _HILLS.north).buffer(100)
    lines = geopandas.read_file(EXTERNAL / "ebergotzen" / "contours.geojson").clip(area)
    points, line = shapely.get_coordinates(lines.geometry.to_numpy(), return_index=True)
    cells = fit(points[:, 0], points[:, 1], lines.z.to_numpy()[line], method).render(_HILLS).values
    size = _HILLS.cell_size
    axes.imshow(LightSource().hillshade(np.ma.masked_invalid(cells), 2, size, size), cmap="gray")


def sheet(draw: Callable[[Axes, str], None], methods: Sequence[str], path: Path) -> None:
    rows = -(-len(methods) // _COLUMNS)
    figure = Figure((3 * _COLUMNS, 3.1 * rows), layout="constrained")
    panels = figure.subplots(rows, _COLUMNS, squeeze=False).ravel()
    for axes in panels:
        axes.set_axis_off()
    for axes, method in zip(panels, methods):
        draw(axes, method)
        axes.set_title(method, fontsize=10)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=90, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", type=Path, metavar="FOLDER", help="draw the other methods, into this folder")
    folder = parser.parse_args().all
    logging.disable(logging.WARNING)
    for draw, shown in ((isobars, _SHOWN), (hillshade, ("auto", "terrain", "rbf", "ordinarykriging"))):
        methods = [name for name in scattered_methods() if name not in shown] if folder else shown
        sheet(draw, methods, (folder or ROOT / "docs" / "images") / f"{draw.__name__}.png")


if __name__ == "__main__":
    main()
