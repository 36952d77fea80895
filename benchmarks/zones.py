"""Tries `zones` on fields that are known in every cell, and rewrites the table in docs/notes/zones.md."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely
from scipy.signal import fftconvolve

from ..algorithms.api.runs import run
from ..algorithms.base.sources import Raster
from ..algorithms.io.raster_sampling import read_lattice
from .pages import SAMPLE, print_table, replace_section

# Fields are so many cells of 1 a side, and zones are squares of these sides, which divide it.
_SIDE = 108
_ZONE_SIDES = (12, 27)
_STATIONS = 150
_CLUSTERS, _CLUSTERED_SHARE, _CLUSTER_RADIUS = 5, 0.7, 5.0
# The threshold is this quantile of the field.
_QUANTILE = 0.7

Field = Callable[[np.random.Generator], np.ndarray]


def _smoothed_noise(random: np.random.Generator, kernel: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """A moving average, which has none of the variograms that can be fitted."""
    weights = kernel(np.hypot(*np.mgrid[-50:51, -50:51]))
    noise = random.standard_normal((_SIDE + 100, _SIDE + 100))
    return fftconvolve(noise, weights / np.linalg.norm(weights), "valid")


def smooth(random: np.random.Generator) -> np.ndarray:
    return _smoothed_noise(random, lambda distance: np.exp(-distance / 6))


def rough(random: np.random.Generator) -> np.ndarray:
    return _smoothed_noise(random, lambda distance: np.exp(-distance / 20) / (0.7 + distance))


def skewed(random: np.random.Generator) -> np.ndarray:
    return np.exp(0.8 * rough(random))


def terrain(random: np.random.Generator) -> np.ndarray:
    """A part of Colorado's heights."""
    x, _, heights, _ = read_lattice(Raster(str(SAMPLE / "colorado_dem.tif")))
    cells = heights.reshape(-1, len(np.unique(x)))
    row, column = random.integers(np.array(cells.shape) - _SIDE)
    return cells[row : row + _SIDE, column : column + _SIDE]


FIELDS: dict[str, Field] = {"Smooth": smooth, "Rough": rough, "Skewed": skewed, "Colorado's terrain": terrain}


class ZoneScores(NamedTuple):
    # The shares of the true means, and of the true shares, that lie within their 95% intervals.
    means_held: float
    shares_held: float
    # Of the share above the threshold: the mean error over the zones, and its mean size over the whole field.
    share_bias: float
    whole_share_error: float


def _sample(random: np.random.Generator, clustered: bool) -> np.ndarray:
    """Rows and columns of distinct cells."""
    places = random.uniform(0, _SIDE, (_STATIONS, 2))
    if clustered:
        count = round(_CLUSTERED_SHARE * _STATIONS)
        places[:count] = places[random.integers(_CLUSTERS, size=count)]
        places[:count] += random.normal(0, _CLUSTER_RADIUS, (count, 2))
    return np.unique(places.clip(0, _SIDE - 1).astype(int), axis=0).T


def trial(field: Field, clustered: bool, seed: int, **options: Any) -> pd.DataFrame:
    """The output of `zones`, with true_mean and true_share. The last zone is the whole field."""
    random = np.random.default_rng(seed)
    truth = field(random)
    threshold = np.quantile(truth, _QUANTILE)
    row, column = _sample(random, clustered)
    stations = pd.DataFrame({"x": column + 0.5, "y": row + 0.5, "value": truth[row, column]})
    squares = [
        (x, y, side)
        for side in (*_ZONE_SIDES, _SIDE)
        for x in range(0, _SIDE, side)
        for y in range(0, _SIDE, side)
    ]
    zones = [shapely.box(x, y, x + side, y + side) for x, y, side in squares]
    given = {"zones": zones, "threshold": threshold, "cell_size": 1, "validation": "none", **options}
    with TemporaryDirectory() as folder:
        table = pd.read_csv(
            run("zones", input=stations, field="value", output=Path(folder, "zones.csv"), **given).output
        )
    parts = [truth[y : y + side, x : x + side] for x, y, side in squares]
    return table.assign(
        true_mean=[part.mean() for part in parts], true_share=[np.mean(part > threshold) for part in parts]
    )


def score_zones(field: Field, clustered: bool, seeds: Sequence[int], **options: Any) -> ZoneScores:
    trials = [trial(field, clustered, seed, **options) for seed in seeds]
    rows = pd.concat(trials)
    whole = pd.concat([table.tail(1) for table in trials])
    # A share is counted in whole cells.
    slack = 0.5 / rows["area"]
    return ZoneScores(
        rows["true_mean"].between(rows["lower"], rows["upper"]).mean(),
        rows["true_share"].between(rows["share_lower"] - slack, rows["share_upper"] + slack).mean(),
        (rows["share_above"] - rows["true_share"]).mean(),
        (whole["share_above"] - whole["true_share"]).abs().mean(),
    )


def _rows(count: int) -> Iterator[list[str]]:
    for title, field in FIELDS.items():
        for sampling in ("random", "clustered"):
            scores = score_zones(field, sampling == "clustered", range(count))
            held = [f"{share:.1%}" for share in (scores.means_held, scores.shares_held)]
            points = [f"{100 * scores.share_bias:+.1f}", f"{100 * scores.whole_share_error:.1f}"]
            yield [f"{title}, {sampling}", *held, *points]


def zones_table(count: int) -> str:
    """Every field, sampled at random and in clusters, so many times each."""
    header = [
        "Field, stations",
        "Means held",
        "Shares held",
        "Share: bias",
        "Share: error over the whole field",
    ]
    return print_table(header, _rows(count))


def write_zones_table(count: int) -> None:
    replace_section(
        "notes/zones.md", "zones", f"{count} samples of {_STATIONS} stations each.\n\n{zones_table(count)}"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=20, help="seeded samples of each field")
    write_zones_table(parser.parse_args().samples)
