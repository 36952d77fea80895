"""Whole runs from files to files, on lines, barriers and simulation, beside the fastest other tool."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import shapely
from contourpy import contour_generator

from .measuring import Cost, duration, process_cost, random_points
from .scale import run_cost

HEADER = ("Run", "Time", "Peak memory", "Peer", "Its time")
_SQUARE = {"extent": (0, 0, 1000, 1000), "source_crs": "EPSG:3857"}
_GSTOOLS = """
import sys, numpy as np, gstools as gs
x, y, values = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1).T
field = gs.CondSRF(gs.krige.Ordinary(gs.Exponential(dim=2, len_scale=100, nugget=0.01), (x, y), values))
axis = np.linspace(0, 1000, int(sys.argv[2]))
for seed in range(int(sys.argv[3])):
    field.structured((axis, axis), seed=seed)
"""


def rows(folder: Path) -> Iterator[Sequence[str]]:
    points, output = folder / "points.csv", str(folder / "map.tif")
    given: dict[str, Any] = {"input": str(points), "field": "value", "output": output, **_SQUARE}

    _write_points(points, 100_000)
    ours = _warm_cost("minimumcurvature", **given, cell_size=0.5, tension=0.25, validation="none")
    surface = [
        "gmt",
        "surface",
        str(points),
        "-h1",
        "-R0/1000/0/1000",
        "-I0.5",
        "-T0.25",
        f"-G{folder}/gmt.nc",
    ]
    # Else GMT leaves its history in the working folder.
    theirs = _seconds(surface, GMT_TMPDIR=str(folder))
    yield _row("`minimumcurvature`, 100,000 points to 2,000² cells", ours, "GMT's `surface`", theirs)

    lines = str(folder / "lines.gpkg")
    ours = _warm_cost("isolines", input_raster=output, interval=0.2, output=lines)
    contour = ["gdal_contour", "-q", "-a", "level", "-i", "0.2", output, str(folder / "gdal.gpkg")]
    yield _row("`isolines` of that map", ours, "`gdal_contour`", _seconds(contour))

    vertices = _write_contours(folder / "contours.gpkg")
    ours = _warm_cost("terrain", **{**given, "input": str(folder / "contours.gpkg")}, cell_size=0.5)
    yield _row(f"`terrain`, {vertices:,} contour vertices to 2,000² cells", ours)

    _write_points(points, 1000)
    ours = _warm_cost("simulation", **given, cell_size=1, realisations=100)
    yield _row("`simulation`, 100 times 1,000² cells from 1,000 points", ours, "GSTools", _gstools(points))

    _write_shore(folder / "shore.gpkg")
    for name in ("auto", "idw"):
        ours = _warm_cost(name, **given, cell_size=1, barriers=str(folder / "shore.gpkg"))
        yield _row(f"`{name}`, 1,000 points and a shore of 5,000 vertices to 1,000² cells", ours)


def _warm_cost(algorithm: str, **options: Any) -> Cost:
    """The first run may compile."""
    return min(run_cost(algorithm, **options) for _ in range(2))


def _row(title: str, ours: Cost, peer: str = "", seconds: float | None = None) -> Sequence[str]:
    theirs = ("not installed" if peer else "") if seconds is None else duration(seconds)
    return title, duration(ours.seconds), f"{ours.megabytes:,.0f} MB", peer, theirs


def _seconds(command: Sequence[str], **environment: str) -> float | None:
    return process_cost(command, environment).seconds if shutil.which(command[0]) else None


def _gstools(points: Path) -> float:
    """Timed on a twenty-fifth of the cells, for one realisation and for three, and scaled."""
    start, one, three = (
        process_cost([sys.executable, "-c", _GSTOOLS, str(points), side, count]).seconds
        for side, count in (("2", "1"), ("200", "1"), ("200", "3"))
    )
    return start + 25 * (one - start + 99 * (three - one) / 2)


def _write_points(path: Path, count: int) -> None:
    pd.DataFrame(dict(zip(("x", "y", "value"), random_points(count)))).round(6).to_csv(path, index=False)


def _write_contours(path: Path) -> int:
    x, y = np.meshgrid(*[np.linspace(0, 1000, 1500)] * 2)
    heights = 40 * np.sin(x / 90) * np.cos(y / 130) + 10 * np.sin(x / 31 + np.cos(y / 47)) + y / 20
    tracer = contour_generator(x, y, heights)
    lines = [
        (level, shapely.LineString(line)) for level in range(-60, 110, 3) for line in tracer.lines(level)
    ]
    table = geopandas.GeoDataFrame(lines, columns=["value", "geometry"], crs=_SQUARE["source_crs"])
    table.to_file(path)
    return int(shapely.get_num_coordinates(table.geometry.to_numpy()).sum())


def _write_shore(path: Path) -> None:
    """Bays within bays, across four fifths of the square."""
    along = np.linspace(0, 800, 5000)
    across = 500 + sum(size * np.sin(along / size * 2) for size in (90, 25, 6, 1.5))
    geopandas.GeoSeries([shapely.linestrings(along, across)], crs=_SQUARE["source_crs"]).to_file(path)
