"""Fitting and rendering in memory, beside the fastest peer."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..algorithms.api.arrays import FittedSurface, fit
from ..algorithms.base.grid import Grid
from . import peers
from .measuring import THREADS, Points, best_time, duration, peak_allocation, random_points
from .pages import EXTERNAL

HEADER = ("Job", "Points", "Isofield", "Peer", "Ratio", "Peak memory", "Largest error")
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


def _square(side: int) -> Grid:
    return Grid(0, 1000, 1000 / side, side, side)


_BARNES = {"method": "barnes", "sigma": 1, "passes": 1}
_KRIGING = {"method": "ordinarykriging", "model": "exponential", "nugget": 0.01, "psill": 1, "range": 100}
# fmt: off
WORKLOADS = (
    Workload("barnes", "`barnes`, σ = 1, 2400 × 1200", _BARNES,
             _QFF_COUNT, EUROPE, "fast-barnes-py", peers.fast_barnes),
    Workload("fastbarnes", "`fastbarnes`, the same", {**_BARNES, "method": "fastbarnes"},
             _QFF_COUNT, EUROPE, "fast-barnes-py", peers.fast_barnes),
    Workload("cressman", "`cressman`, R = 2, the same", {"method": "cressman", "radius": 2, "passes": 1},
             _QFF_COUNT, EUROPE, "MetPy", peers.metpy_cressman),
    Workload("idw", "`idw`, 12 neighbours, 2000²", {"method": "idw", "power": 2, "neighbours": 12},
             10_000, _square(2000), "SciPy", peers.scipy_idw),
    Workload("global-idw", "`idw`, all points, 2000²", {"method": "idw", "power": 2, "neighbours": 0},
             10_000, _square(2000), "gdal_grid", peers.gdal_idw),
    Workload("delaunay", "`delaunay`, 2000²", {"method": "delaunay"},
             100_000, _square(2000), "gdal_grid", peers.gdal_linear),
    Workload("kriging", "kriging, 32 neighbours, 1000², with error", {**_KRIGING, "neighbours": 32},
             10_000, _square(1000), "PyKrige", peers.pykrige_local),
    Workload("global-kriging", "global kriging, 1000², with error", {**_KRIGING, "neighbours": 0},
             1000, _square(1000), "PyKrige", peers.pykrige_global),
    Workload("leave-one-out", "its leave-one-out", {**_KRIGING, "neighbours": 0},
             1000, _square(1000), "PyKrige", peers.pykrige_refits),
    Workload("rbf", "`rbf`, thin plate, 1000²", {"method": "rbf", "smoothing": 0, "neighbours": 0},
             2000, _square(1000), "Verde", peers.verde_spline),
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
            surface.leave_one_out()
            if workload.id == "leave-one-out"
            else surface.render(workload.grid, std_error=True)
        )

    error = "exact" if workload.id == "leave-one-out" else _error(workload, points, work())
    megabytes = peak_allocation(work)
    ours, theirs = best_time(work), workload.peer(points, workload.grid)
    ratio = theirs / ours
    return (
        workload.title,
        f"{workload.size:,} {layout}",
        duration(ours),
        f"{workload.peer_name} {duration(theirs)}",
        f"{ratio:,.0f}×" if ratio > 100 else f"{ratio:.1f}×",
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
        return f"RMSE {ours:.3f} from Barnes; the peer's {theirs:.3f}"
    pairs = [(drawn[row, column], true) for drawn, true in zip(rendered, exact) if true is not None]
    if any((np.isnan(drawn) != np.isnan(true)).any() for drawn, true in pairs):
        return "NoData differs"
    largest = max(np.nanmax(np.abs(drawn - true)) for drawn, true in pairs) / np.ptp(points.values)
    return f"{largest:.0e}"
