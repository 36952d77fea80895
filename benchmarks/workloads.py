"""Fitting and rendering in memory, beside the fastest peer."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..algorithms.base.grid import Grid
from ..ui.arrays import FittedSurface, fit
from . import peers
from .measuring import THREADS, Points, best_time, duration, peak_allocation, random_points, verdict
from .pages import EXTERNAL

HEADER = ("Workload", "Points", "Isofield", "Peer", "Ratio", "Target", "Peak memory", "Largest error")
EUROPE = Grid(-26, 72, 1 / 32, 2400, 1200)
_QFF_COUNT = 3490
_CHECKED_CELLS = 50_000


class Workload(NamedTuple):
    id: str
    title: str
    options: dict[str, Any]
    size: int
    grid: Grid
    peer_name: str
    peer: Callable[[Points, Grid], float]
    target: float


def _square(side: int) -> Grid:
    return Grid(0, 1000, 1000 / side, side, side)


_BARNES = {"method": "barnes", "sigma": 1, "passes": 1}
_KRIGING = {"method": "ordinarykriging", "model": "exponential", "nugget": 0.01, "psill": 1, "range": 100}
# fmt: off
WORKLOADS = (
    Workload("1a", "`barnes`, σ = 1, 2400 × 1200", _BARNES,
             _QFF_COUNT, EUROPE, "fast-barnes-py", peers.fast_barnes, 15),
    Workload("1b", "`fastbarnes`, the same", {**_BARNES, "method": "fastbarnes"},
             _QFF_COUNT, EUROPE, "fast-barnes-py", peers.fast_barnes, 8),
    Workload("2", "`cressman`, R = 2, the same", {"method": "cressman", "radius": 2, "passes": 1},
             _QFF_COUNT, EUROPE, "MetPy", peers.metpy_cressman, 3000),
    Workload("3a", "`idw`, 12 neighbours, 2000²", {"method": "idw", "power": 2, "neighbours": 12},
             10_000, _square(2000), "SciPy", peers.scipy_idw, 15),
    Workload("3b", "`idw`, all points, 2000²", {"method": "idw", "power": 2, "neighbours": 0},
             10_000, _square(2000), "gdal_grid", peers.gdal_idw, 15),
    Workload("4", "`delaunay`, 2000²", {"method": "delaunay"},
             100_000, _square(2000), "gdal_grid", peers.gdal_linear, 1.5),
    Workload("5", "kriging, 32 neighbours, 1000², with error", {**_KRIGING, "neighbours": 32},
             10_000, _square(1000), "PyKrige", peers.pykrige_local, 25),
    Workload("6a", "global kriging, 1000², with error", {**_KRIGING, "neighbours": 0},
             1000, _square(1000), "PyKrige", peers.pykrige_global, 50),
    Workload("6b", "its leave-one-out", {**_KRIGING, "neighbours": 0},
             1000, _square(1000), "PyKrige", peers.pykrige_refits, 2000),
    Workload("7", "`rbf`, thin plate, 1000²", {"method": "rbf", "smoothing": 0, "neighbours": 0},
             2000, _square(1000), "Verde", peers.verde_spline, 40),
)
# fmt: on


def qff() -> Points | None:
    path = EXTERNAL / "qff_3490.csv"
    return Points(*np.loadtxt(path, delimiter=",", skiprows=1).T.copy()) if path.exists() else None


def in_europe(layout: str) -> Points:
    """As many random points as QFF has, on its grid."""
    x, y, values = random_points(_QFF_COUNT, layout)
    return Points(EUROPE.west + 0.075 * x, EUROPE.south + 0.0375 * y, 1013 + 10 * values)


def rows(only: Sequence[str] = ()) -> Iterator[Sequence[str]]:
    for workload in WORKLOADS:
        if only and workload.id not in only:
            continue
        real = qff() if workload.grid is EUROPE else None
        if real is not None:
            yield _row(workload, "QFF", real)
        for layout in ("uniform", "clustered"):
            points = in_europe(layout) if workload.grid is EUROPE else random_points(workload.size, layout)
            yield _row(workload, layout, points)


def _row(workload: Workload, layout: str, points: Points) -> Sequence[str]:
    def work() -> Any:
        surface = fit(*points, threads=THREADS, **workload.options)
        return (
            surface.leave_one_out() if workload.id == "6b" else surface.render(workload.grid, std_error=True)
        )

    error = "exact" if workload.id == "6b" else _error(workload, points, work())
    megabytes = peak_allocation(work)
    ours, theirs = best_time(work), workload.peer(points, workload.grid)
    ratio = theirs / ours
    return (
        f"{workload.id}. {workload.title}",
        f"{workload.size:,} {layout}",
        duration(ours),
        f"{workload.peer_name} {duration(theirs)}",
        f"{ratio:,.0f}×" if ratio > 100 else f"{ratio:.1f}×",
        verdict(f"{workload.target:,g}×", ratio >= workload.target),
        f"{megabytes:.0f} MB",
        error,
    )


def _error(workload: Workload, points: Points, rendered: Any) -> str:
    """Against `predict` at random cells, as a share of the data's range."""
    grid, random = workload.grid, np.random.default_rng(0)
    row, column = (
        random.integers(grid.height, size=_CHECKED_CELLS),
        random.integers(grid.width, size=_CHECKED_CELLS),
    )
    approximate = workload.options["method"] == "fastbarnes"
    surface: FittedSurface = fit(*points, **(_BARNES if approximate else workload.options))
    exact = surface.predict(grid.x[column], grid.y[row], std_error=True)
    if approximate:
        gaps = (
            np.array([cells[row, column] for cells in (rendered.values, peers.fast_barnes_map(points, grid))])
            - exact.values
        )
        ours, theirs = np.sqrt(np.mean(gaps[:, np.isfinite(gaps).all(axis=0)] ** 2, axis=1))
        return verdict(f"RMSE {ours:.3f} from Barnes; the peer's {theirs:.3f}", ours <= theirs)
    pairs = [(drawn[row, column], true) for drawn, true in zip(rendered, exact) if true is not None]
    if any((np.isnan(drawn) != np.isnan(true)).any() for drawn, true in pairs):
        return verdict("NoData differs", False)
    largest = max(np.nanmax(np.abs(drawn - true)) for drawn, true in pairs) / np.ptp(points.values)
    return verdict(f"{largest:.0e}", largest <= 1e-4)
