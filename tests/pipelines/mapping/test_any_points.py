"""Degenerate point sets thrown at every method: a plausible map, or the refusal that the points call for."""

import numpy as np
import pandas as pd
import pytest
import shapely

import isofield
from isofield.algorithms.catalog import METHODS
from support.maps import make_map

SHAPES = {
    "scatter": lambda random, n: random.uniform(0, 1000, (n, 2)),
    "diagonal": lambda random, n: random.uniform(0, 1000, (n, 1)) * (1, 0.5),
    "row": lambda random, n: random.uniform(0, 1000, (n, 1)) * (1, 0),
    "circle": lambda random, n: 500 * np.exp(2j * np.pi * np.arange(n) / n)[:, None].view(float),
    "lattice": lambda random, n: 250.0 * np.column_stack(np.divmod(np.arange(n), 4)),
    "twins": lambda random, n: (
        random.uniform(0, 1000, (n, 2))[np.arange(n) // 2] + random.uniform(0, 1e-3, (n, 2))
    ),
    "clumps": lambda random, n: random.normal(0, 2, (n, 2)) + 1000 * random.integers(0, 2, (n, 2)),
}
VALUES = (
    lambda random, n: random.normal(size=n),
    lambda random, n: np.where(random.random(n) < 0.7, 0, random.exponential(20, n)),
    lambda random, n: 1013 + random.integers(0, 3, n),
    lambda random, n: 1e-9 * random.lognormal(0, 2, n),
    lambda random, n: 1e9 * random.random(n),
)
TRIANGLES = ("delaunay", "naturalneighbour", "akima", "cloughtocher")
LATTICES = ("bilinear", "bicubic", "bicubicspline", "lanczos", "tensorlagrange")
CELLS_ACROSS = 25


def thickness(points):
    """The points' spread across their best line, over that along it."""
    along, across = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return across / along


def reaches_a_cell(points, cell_size):
    """Whether a cell's centre lies in the points' hull, on a grid from their north-west corner."""
    steps = (np.arange(CELLS_ACROSS) + 0.5) * cell_size
    centres = np.meshgrid(points[:, 0].min() + steps, points[:, 1].max() - steps)
    return shapely.intersects_xy(shapely.MultiPoint(points).convex_hull, *centres).any()


def due_refusal(name, shape, points, cell_size):
    """Words of the refusal that these points must get, or None if they must be mapped."""
    if name in LATTICES:
        if np.ptp(points, axis=0).min() < 1e-9:
            return "at least 2 rows and 2 columns"
        if shape != "lattice":
            return "scattered, not on a lattice"
        return "needs every node" if name == "tensorlagrange" and len(points) % 4 else None
    if name in TRIANGLES and (len(points) < 3 or thickness(points) < 1e-9):
        return "at least 3 stations" if len(points) < 3 else "one straight line"
    if name in TRIANGLES and not reaches_a_cell(points, cell_size):
        return "Every cell of the map would be NoData"
    if name == "leastsquaresspline" and (len(points) < 3 or thickness(points) < 1e-5):
        return "three stations that are not in a line"
    return None


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_plausible_map_or_the_right_refusal(tmp_path, name, shape):
    random = np.random.default_rng([*name.encode(), *shape.encode()])
    for count in (random.integers(2, 6), random.integers(8, 30)):
        points = SHAPES[shape](random, count) + random.choice([1e3, 5e6])
        values = VALUES[random.integers(len(VALUES))](random, count)
        values = np.abs(values) if name == "precipitation" else values
        table = pd.DataFrame({"x": points[:, 0], "y": points[:, 1], "value": values})
        needed = {p.id: float(np.mean(values)) for p in METHODS[name].parameters if p.required}
        west, north, side = table.x.min(), table.y.max(), np.ptp(points, axis=0).max()
        grid = {"cell_size": side / CELLS_ACROSS}
        if name in TRIANGLES:  # So that `reaches_a_cell` knows where the centres are.
            grid["extent"] = (west, north - side, west + side, north)
        if words := due_refusal(name, shape, points, grid["cell_size"]):
            with pytest.raises(isofield.InputError, match=words):
                make_map(tmp_path, table, name, **grid, **needed)
            continue
        made = make_map(tmp_path, table, name, **grid, **needed)
        cells = made.values[~np.isnan(made.values)]
        low, high = (0, 1) if needed else (values.min(), values.max())
        margin = high - low + 1e-6 * abs(high)
        assert cells.size
        assert np.isfinite(cells).all()
        if cells.min() < low - margin or cells.max() > high + margin:
            assert made.says("warnings", "leaves the range")
