"""Scores maps from lines and with barriers, and rewrites their tables in docs/notes."""

from __future__ import annotations

import argparse
import logging
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import contourpy
import geopandas as gpd
import numpy as np
import pandas as pd
import rasterio
import shapely
from scipy.ndimage import gaussian_filter

from ..algorithms.api.runs import interpolate
from .pages import EXTERNAL, print_table, replace_section

_ON_CONTOURS = (
    "terrain",
    "minimumcurvature",
    "rbf",
    "ordinarykriging",
    "naturalneighbour",
    "delaunay",
    "idw",
)
_WITH_BARRIERS = ("auto", "ordinarykriging", "minimumcurvature", "barnes", "cressman", "idw", "nearest")
_FAULT = shapely.LineString([(500, -500), (500, 700)])


def _cells(path: Any) -> np.ndarray:
    with rasterio.open(path) as raster:
        return raster.read([1], masked=True)[0].astype(float).filled(np.nan)


def _rms(errors: Any) -> float:
    return float(np.sqrt(np.nanmean(np.square(errors))))


def _mapped(folder: Path, source: Any, field: str, method: str, **options: Any) -> np.ndarray:
    return _cells(interpolate(source, field, method, output=folder / "map.tif", **options).output)


def contour_rows(folder: Path) -> Iterator[list[str]]:
    """Ebergötzen's contours, as lines and as their vertices, against the DEM that they were drawn from."""
    dem = EXTERNAL / "ebergotzen" / "dem25.tif"
    lines, truth = gpd.read_file(dem.with_name("contours.geojson")), _cells(dem)
    vertices = lines.set_geometry(shapely.extract_unique_points(lines.geometry.to_numpy()), crs=lines.crs)
    for method in _ON_CONTOURS:
        maps = [
            _mapped(folder, source, "z", method, match_raster=dem, validation="none")
            for source in (lines, vertices)
        ]
        yield [f"`{method}`", *(f"{_rms(cells - truth):.2f}" for cells in maps)]


def lake_rows(folder: Path) -> Iterator[list[str]]:
    """Long Lake's volume in thousands of cubic metres, without and with its shore."""
    lake = EXTERNAL / "longlake"
    options = {
        "source_crs": "EPSG:26920",
        "mask": lake / "shore.geojson",
        "cell_size": 5,
        "validation": "none",
    }
    for method in ("terrain", "auto", "idw"):
        maps = [
            _mapped(folder, lake / "depths.csv", "depth", method, edge_value=edge, **options)
            for edge in (None, 0)
        ]
        yield [f"`{method}`", *(f"{np.nansum(cells) * 25 / 1000:,.0f}" for cells in maps)]


def _faulted(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Smooth hills, thrown by up to 3 along `_FAULT`."""
    return np.sin(x / 300) + np.cos(y / 350) + 1.5 * np.sign(x - 500) * np.tanh(np.maximum(700 - y, 0) / 250)


def barrier_rows(folder: Path) -> Iterator[list[str]]:
    """The RMSE without and with the barrier: in every cell at a fault, and in the Aral Sea's south-west."""
    x, y = np.random.default_rng(0).uniform(0, 1000, (2, 150))
    wells = pd.DataFrame({"x": x, "y": y, "value": _faulted(x, y)})
    centres = np.arange(5.0, 1000, 10)
    truth = _faulted(*np.meshgrid(centres, centres[::-1]))
    aral = pd.read_csv(EXTERNAL / "aral" / "aral.csv").dropna()
    unsampled = (aral.lon < 58.9) & (aral.lat < 45.3)

    def at_fault(method: str, blocked: bool) -> float:
        options = {"extent": (0, 0, 1000, 1000), "cell_size": 10, "barriers": _FAULT if blocked else None}
        return _rms(_mapped(folder, wells, "value", method, validation="none", **options) - truth)

    def in_aral(method: str, blocked: bool) -> float:
        options = {"mask": EXTERNAL / "aral" / "boundary.geojson", "mask_is_barrier": blocked}
        options.update(predict_at=aral[unsampled], predictions=folder / "aral.csv", validation="none")
        found = pd.read_csv(interpolate(aral[~unsampled], "chl", method, **options).predictions)
        return _rms(found.predicted - found.chl)

    for method in _WITH_BARRIERS:
        pairs = [(score(method, False), score(method, True)) for score in (at_fault, in_aral)]
        yield [
            f"`{method}`",
            *(f"{plain:.2f} → {blocked:.2f} ({blocked / plain:.2f})" for plain, blocked in pairs),
        ]


def many_contours() -> tuple[gpd.GeoDataFrame, dict[str, Any]]:
    """About 200,000 vertices, for 2,000² cells."""
    noise = np.random.default_rng(0).normal(size=(1000, 1000))
    hills = sum(gaussian_filter(noise, width) * width**2 for width in (8, 24, 72))
    tracer = contourpy.contour_generator(z=hills / hills.std())
    found = [(level, line) for level in np.arange(-20, 21) * 0.14 for line in tracer.lines(level)]
    lines = [shapely.LineString(10 * line) for _, line in found]
    table = gpd.GeoDataFrame({"value": [100 * level for level, _ in found]}, geometry=lines)
    return table, {"extent": (0, 0, 10_000, 10_000), "cell_size": 5}


def ragged_lake() -> tuple[pd.DataFrame, dict[str, Any]]:
    """1,000 stations behind a shore of 5,000 vertices, for 1,000² cells."""
    random = np.random.default_rng(0)
    turns, waves = np.linspace(0, 2 * np.pi, 5000, endpoint=False), np.arange(3, 600)
    bays = np.sin(np.outer(turns, waves) + random.uniform(0, 7, len(waves))) @ waves**-1.2
    radii = 3300 + 1650 * bays / np.abs(bays).max()
    lake = shapely.Polygon(5000 + radii[:, None] * np.column_stack([np.cos(turns), np.sin(turns)]))
    x, y = random.uniform(0, 10_000, (2, 5000))
    x, y = (axis[shapely.contains_xy(lake, x, y)][:1000] for axis in (x, y))
    table = pd.DataFrame({"x": x, "y": y, "value": _faulted(x / 5, y / 5) + random.normal(0, 0.1, 1000)})
    return table, {"extent": (0, 0, 10_000, 10_000), "cell_size": 10, "mask": lake, "mask_is_barrier": True}


def speed_rows(folder: Path) -> Iterator[list[str]]:
    for workload, methods in ((many_contours, _ON_CONTOURS[:2]), (ragged_lake, _WITH_BARRIERS)):
        source, options = workload()
        for method in methods:
            start = time.process_time()
            interpolate(source, "value", method, output=folder / "map.tif", threads=1, **options)
            yield [str(workload.__doc__), f"`{method}`", f"{time.process_time() - start:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--speed", action="store_true", help="print the times of two large jobs instead")
    logging.disable(logging.WARNING)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if parser.parse_known_args()[0].speed:
            print_table(("Job", "Method", "CPU seconds"), speed_rows(folder))
        elif not all((EXTERNAL / data).exists() for data in ("ebergotzen", "longlake", "aral")):
            print("Skipped lines and barriers: their data are not distributed. Set ISOFIELD_DATA.")
        else:
            for page, section, header, rows in (
                ("notes/barriers.md", "barriers", ("Method", "At a fault", "Aral Sea"), barrier_rows),
                ("notes/lines.md", "lake", ("Method", "Soundings alone", "`EDGE_VALUE=0`"), lake_rows),
                (
                    "notes/lines.md",
                    "contours",
                    ("Method", "From the lines", "From their vertices"),
                    contour_rows,
                ),
            ):
                replace_section(page, section, print_table(header, rows(folder)))


if __name__ == "__main__":
    main()
