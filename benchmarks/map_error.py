"""The true error of maps, the stated one and the intervals' coverage, on fields known in every cell."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import pandas as pd
import rasterio

from ..algorithms.api.runs import interpolate
from ..algorithms.base.samples import Z_95
from .known_fields import DESIGNS, SOURCES, Field, contour_vertices, read_field
from .pages import print_table, replace_section

_RIVALS = ("ordinarykriging", "rbf", "idw", "barnes", "naturalneighbour")
_CONTOURS = "Contour vertices"
# Every so many cells each way are mapped, which is quicker and as good a sample.
_STEP = 3
_DRAWS = 3


class MapErrors(NamedTuple):
    true: float
    stated: float
    at_stations: float
    covered: float


def map_errors(field: Field, points: pd.DataFrame, method: str) -> MapErrors:
    """The true error is infinite where the map leaves more than a tenth of the field empty."""
    truth = field.cells[_STEP // 2 :: _STEP, _STEP // 2 :: _STEP]
    grid, cell = field.grid, _STEP * field.grid.cell_size
    extent = grid.west, grid.north - cell * len(truth), grid.west + cell * truth.shape[1], grid.north
    with TemporaryDirectory() as folder:
        paths = {"output": Path(folder, "map.tif"), "output_error": Path(folder, "error.tif")}
        wanted = paths if method == "auto" else {"output": paths["output"]}
        result = interpolate(points, "value", method, cell_size=cell, extent=extent, **wanted)
        values, *errors = map(_cells, wanted.values())
    misses = np.abs(values - truth)
    return MapErrors(
        true=np.sqrt(np.nanmean(misses**2)) if np.isnan(misses).mean() < 0.1 else np.inf,
        stated=result["MAP_RMSE"],
        at_stations=result["RMSE"],
        covered=np.mean(misses <= Z_95 * errors[0]) if errors else np.nan,
    )


def _cells(path: Path) -> np.ndarray:
    with rasterio.open(path) as raster:
        return raster.read(1, masked=True).filled(np.nan)


def _points(field: Field, design: str, seed: int) -> pd.DataFrame:
    random = np.random.default_rng(seed)
    sampled = contour_vertices(field) if design == _CONTOURS else field.at(DESIGNS[design](random))
    return pd.DataFrame(dict(zip(("x", "y", "value"), sampled)))


def _mean_errors(field: Field, samples: list[pd.DataFrame], method: str) -> MapErrors:
    return MapErrors(*np.mean([map_errors(field, points, method) for points in samples], axis=0))


def _rows() -> Iterator[list[str]]:
    for title, source in SOURCES.items():
        if not source.path.exists():
            print(f"Skipped {title}: it is not distributed. Set ISOFIELD_DATA to its folder.")
            continue
        field = read_field(source)
        for design in (*DESIGNS, _CONTOURS) if title == "Hills" else DESIGNS:
            samples = [_points(field, design, seed) for seed in range(1 if design == _CONTOURS else _DRAWS)]
            auto = _mean_errors(field, samples, "auto")
            best, rival = min((_mean_errors(field, samples, method).true, method) for method in _RIVALS)
            numbers = (f"{number:.3g}" for number in auto[:3])
            yield [title, design, *numbers, f"{auto.covered:.0%}", f"{best:.3g}, `{rival}`"]


def main() -> None:
    logging.disable(logging.WARNING)
    header = ["Field", "Stations", "True", "`MAP_RMSE`", "`RMSE`", "In the 95% interval", "Best other method"]
    replace_section("notes/accuracy.md", "map error", print_table(header, _rows()))


if __name__ == "__main__":
    main()
