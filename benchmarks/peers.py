"""The same workloads in other tools. Each returns seconds; the slowest are timed in part and scaled."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ..algorithms.base.grid import Grid, cell_centres
from .measuring import THREADS, Points, best_time, timed

_SAMPLED_CELLS = 10_000


def fast_barnes_map(points: Points, grid: Grid) -> np.ndarray:
    from fastbarnes.interpolation import barnes

    corner, size = np.array([grid.x[0], grid.y[-1]]), (grid.width, grid.height)
    return barnes(
        np.column_stack(points[:2]), points.values.copy(), 1.0, corner, grid.cell_size, size, num_iter=4
    )[::-1]


def fast_barnes(points: Points, grid: Grid) -> float:
    fast_barnes_map(points, grid)
    return best_time(lambda: fast_barnes_map(points, grid))


def metpy_cressman(points: Points, grid: Grid) -> float:
    from metpy.interpolate import inverse_distance_to_points

    stations = np.column_stack(points[:2])
    return _scaled(
        lambda cells: inverse_distance_to_points(stations, points.values, cells, 2.0, min_neighbors=1), grid
    )


def scipy_idw(points: Points, grid: Grid) -> float:
    from scipy.spatial import cKDTree

    def interpolate() -> np.ndarray:
        distances, indices = cKDTree(np.column_stack(points[:2])).query(
            cell_centres(grid), 12, workers=THREADS
        )
        weights = 1 / (distances * distances)
        return (weights * points.values[indices]).sum(axis=1) / weights.sum(axis=1)

    return best_time(interpolate)


def gdal_idw(points: Points, grid: Grid) -> float:
    return _gdal_grid(points, grid, "invdist:power=2")


def gdal_linear(points: Points, grid: Grid) -> float:
    return _gdal_grid(points, grid, "linear:radius=0")


def pykrige_local(points: Points, grid: Grid) -> float:
    kriging = _pykrige(points)
    return timed(lambda: kriging.execute("grid", grid.x, grid.y, backend="C", n_closest_points=32))


def pykrige_global(points: Points, grid: Grid) -> float:
    kriging = _pykrige(points)
    return _scaled(lambda cells: kriging.execute("points", cells[:, 0], cells[:, 1]), grid)


def pykrige_refits(points: Points, grid: Grid) -> float:
    def refit(row: int) -> None:
        others = Points(*(np.delete(column, row) for column in points))
        _pykrige(others).execute("points", points.x[[row]], points.y[[row]])

    return min(timed(lambda row=row: refit(row)) for row in range(10)) * len(points.x)  # type: ignore[misc]


def verde_spline(points: Points, grid: Grid) -> float:
    import verde

    spline = verde.Spline()
    spline.fit((points.x[:9], points.y[:9]), points.values[:9]).predict((points.x[:9], points.y[:9]))
    fitting = timed(lambda: spline.fit(points[:2], points.values))
    return fitting + _scaled(lambda cells: spline.predict((cells[:, 0], cells[:, 1])), grid)


def _scaled(predict: Callable[[np.ndarray], object], grid: Grid) -> float:
    """The cost that doesn't depend on the cells is counted once, and the rest is scaled."""
    cells = cell_centres(grid)
    sample = cells[np.sort(np.random.default_rng(0).choice(len(cells), _SAMPLED_CELLS, replace=False))]
    fixed = best_time(lambda: predict(sample[:2]), 0.3)
    return fixed + (best_time(lambda: predict(sample)) - fixed) * len(cells) / len(sample)


def _pykrige(points: Points) -> Any:
    from pykrige import OrdinaryKriging

    # Its exponential range is three times the formula's.
    model = {"psill": 1.0, "range": 300.0, "nugget": 0.01}
    return OrdinaryKriging(*points, variogram_model="exponential", variogram_parameters=model)


def _gdal_grid(points: Points, grid: Grid, algorithm: str) -> float:
    """gdal_grid's own function, from memory to memory."""
    import shapely
    from osgeo import gdal, ogr

    gdal.UseExceptions()
    source = gdal.GetDriverByName("MEM").Create("", 0, 0, 0, gdal.GDT_Unknown)
    layer = source.CreateLayer("points", geom_type=ogr.wkbMultiPoint25D)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkb(shapely.multipoints(np.column_stack(points)).wkb))
    layer.CreateFeature(feature)
    options = gdal.GridOptions(
        format="MEM",
        outputType=gdal.GDT_Float32,
        width=grid.width,
        height=grid.height,
        algorithm=algorithm,
        outputBounds=(grid.west, grid.north, grid.east, grid.south),
    )
    with gdal.config_option("GDAL_NUM_THREADS", str(THREADS)):
        return best_time(lambda: gdal.Grid("", source, options=options))
