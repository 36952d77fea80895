"""Whole runs from a CSV to the files, each in a new process: large inputs, and how the cost grows."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..algorithms.api.arrays import fit
from ..algorithms.base.grid import Grid
from ..algorithms.catalog import ALGORITHMS, METHODS
from ..algorithms.catalog.declaration import Space
from ..algorithms.catalog.groups import CHOOSE, KRIGING
from .measuring import THREADS, Cost, best_time, duration, process_cost, random_points

HEADER = ("Run", "Time", "Peak memory")
GROWTH_HEADER = ("Ten times the", "From", "To", "Time", "Peak memory")
METHODS_HEADER = ("Method", "Time")


def large_runs(folder: Path) -> Iterator[Sequence[str]]:
    runs = [(name, 1_000_000, 10_000) for name in ("fastbarnes", "idw", "nearest", "delaunay")]
    runs += [("ordinarykriging", 1_000_000, 2000), ("leastsquaresspline", 1_000_000, 1000)]
    runs += [("auto", 1500, 700), ("auto", 100_000, 700)]
    for name, count, side in runs:
        _map(folder, name, 3000 if count > 3000 else 100, 100)  # Compiles.
        yield _row(f"`{name}`, {count:,} points to {side:,}² cells", _map(folder, name, count, side))
    for count in (1000, 100_000):
        options = {
            "input": str(_points_file(folder, count)),
            "field": "value",
            "output": str(folder / "gamma.csv"),
        }
        yield _row(f"`variogram`, fitted to {count:,} points", run_cost("variogram", **options))
    yield _row("`fillgaps`, 11 stations by nine years of hours", _fill_hours(folder))


def huge_runs(folder: Path) -> Iterator[Sequence[str]]:
    for name, count, side in (("auto", 1_000_000, 4000), ("idw", 10_000_000, 31_623)):
        _map(folder, name, 30_000, 100)  # Compiles.
        yield _row(f"`{name}`, {count:,} points to {side:,}² cells", _map(folder, name, count, side))


def growth(folder: Path) -> Iterator[Sequence[str]]:
    for name in ("fastbarnes", "idw"):
        base = _map(folder, name, 100_000, 3162)
        yield _growth(f"points, `{name}`", "100,000", "1,000,000", base, _map(folder, name, 1_000_000, 3162))
        yield _growth(
            f"cells, `{name}`", "10 million", "100 million", base, _map(folder, name, 100_000, 10_000)
        )
    yield _growth("dates, `barnes`", "40", "400", *(_series(folder, dates) for dates in (40, 400)))


def every_method(folder: Path) -> Iterator[Sequence[str]]:
    """In memory, with defaults: 1,000 points to 1000² cells."""
    x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(0, 1000, 32), np.linspace(0, 1000, 32)))
    lattice, scattered = (x, y, np.sin(x / 90) + np.cos(y / 130)), random_points(1000)
    for name, method in METHODS.items():
        if ALGORITHMS[name].group not in (KRIGING, CHOOSE):
            points = lattice if method.space is Space.LATTICE else scattered

            def work(name: str = name, points: Any = points) -> object:
                return fit(points[0], points[1], points[2], name, threads=THREADS).render(
                    Grid(0, 1000, 1, 1000, 1000)
                )

            work()
            yield f"`{name}`", duration(best_time(work, 0.3))


def _row(title: str, cost: Cost) -> Sequence[str]:
    return title, duration(cost.seconds), f"{cost.megabytes:,.0f} MB"


def _growth(what: str, start: str, end: str, small: Cost, large: Cost) -> Sequence[str]:
    times = f"{duration(small.seconds)} to {duration(large.seconds)} ({large.seconds / small.seconds:.1f}×)"
    return what, start, end, times, f"{small.megabytes:,.0f} to {large.megabytes:,.0f} MB"


def run_cost(algorithm: str, **options: Any) -> Cost:
    if any(parameter.id == "THREADS" for parameter in ALGORITHMS[algorithm].parameters):
        options["threads"] = THREADS
    script = f"import isofield; isofield.run({algorithm!r}, **{options!r})"
    return process_cost([sys.executable, "-c", script])


def _points_file(folder: Path, count: int) -> Path:
    path = folder / f"{count}.csv"
    if not path.exists():
        pd.DataFrame(dict(zip(("x", "y", "value"), random_points(count)))).round(6).to_csv(path, index=False)
    return path


def _onto(folder: Path, side: int) -> dict[str, Any]:
    return {
        "field": "value",
        "extent": (0, 0, 1000, 1000),
        "cell_size": 1000 / side,
        "output": str(folder / "map.tif"),
    }


def _map(folder: Path, name: str, count: int, side: int) -> Cost:
    errors = {"output_error": str(folder / "error.tif")} if METHODS[name].has_std_error else {}
    return run_cost(name, input=str(_points_file(folder, count)), **_onto(folder, side), **errors)


def _series(folder: Path, dates: int) -> Cost:
    x, y, values = random_points(200)
    days = pd.date_range("2000-01-01", periods=dates)
    noise = np.random.default_rng(0).normal(0, 0.1, (dates, 200))
    table = pd.DataFrame(
        {
            "x": np.tile(x, dates),
            "y": np.tile(y, dates),
            "date": days.repeat(200),
            "value": (values + noise).ravel(),
        }
    )
    table.to_csv(folder / "series.csv", index=False)
    return run_cost("barnes", input=str(folder / "series.csv"), time_field="date", **_onto(folder, 500))


def _fill_hours(folder: Path) -> Cost:
    """A shared weather and daily cycle, with one reading in ten lost alone and some outages of weeks."""
    random, hours = np.random.default_rng(0), pd.date_range("2010-01-01", periods=9 * 8766, freq="h")
    weather = np.convolve(random.normal(size=len(hours)), 0.98 ** np.arange(300), "same")
    values = (weather + 5 * np.sin(2 * np.pi * hours.hour.to_numpy() / 24))[:, None] + random.normal(
        size=(len(hours), 11)
    )
    values[random.random(values.shape) < 0.1] = np.nan
    for start, station in zip(random.integers(len(hours), size=40), random.integers(11, size=40)):
        values[start : start + 500, station] = np.nan
    x, y, _ = random_points(11)
    columns = {"station": np.arange(11), "x": 100 * x.round(), "y": 100 * y.round()}
    table = pd.DataFrame({name: np.tile(column, len(hours)) for name, column in columns.items()})
    table = table.assign(time=hours.repeat(11), value=values.ravel().round(2))
    options = {
        "input": str(folder / "hours.csv"),
        "field": "value",
        "time_field": "time",
        "output": str(folder / "filled.csv"),
    }
    for part in (table[:5500], table):  # The first compiles.
        part.to_csv(options["input"], index=False)
        cost = run_cost("fillgaps", **options)
    return cost
