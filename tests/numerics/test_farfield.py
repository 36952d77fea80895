import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import cdist
from scipy.special import kv, xlogy

from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.numerics import farfield
from isofield.algorithms.numerics.farfield import RadialSum
from isofield.algorithms.numerics.radial import tabulate
from support.scatter import on_sphere, scatter, wave

GRID = Grid(-40.0, 1020.0, 5.0, 215, 130)
SOME = np.random.default_rng(0).choice(GRID.width * GRID.height, 2500, replace=False)
KERNELS = {
    "exponential": lambda r: np.exp(-r),
    "gaussian": lambda r: np.exp(-r * r),
    "matern": lambda r: np.maximum(r, 1e-30) ** 0.8 * kv(0.8, np.maximum(r, 1e-30)),
    "spherical": lambda r: np.where(r < 1, 1 - 1.5 * r + 0.5 * r**3, 0),
    "bounded": lambda r: np.minimum(r, 1),
    "power": lambda r: r**1.3,
    "thinplate": lambda r: xlogy(r * r, r),
}
STRETCH = np.diag([1, 5.0]) @ np.array([[0.6, 0.8], [-0.8, 0.6]])


@pytest.mark.parametrize("name", KERNELS)
def test_a_table_is_as_exact_as_its_function(name):
    r = np.append([0, 1], np.geomspace(1e-9, 1e7, 3000))
    found = RadialSum(np.zeros((1, 2)), [1], tabulate(KERNELS[name])).exact(np.column_stack([r, 0 * r]))
    assert_allclose(found[0], KERNELS[name](r), rtol=1e-13, atol=1e-13)


@pytest.mark.parametrize("name", KERNELS)
@pytest.mark.parametrize(
    ("pattern", "scale", "stretch"), [("uniform", 20, np.eye(2)), ("clustered", 300, STRETCH)]
)
def test_large_weights_that_cancel_keep_the_tolerance(name, pattern, scale, stretch):
    points = scatter(pattern, 160)
    weights = np.random.default_rng(1).normal(size=(160, 2)) * [1, 1e3]
    points[:20], weights[:20, 0], weights[20:40, 0] = points[20:40] + 0.01, 1e5, -1e5
    corner = name in ("spherical", "bounded")
    total = RadialSum(points, weights, tabulate(KERNELS[name]), scale=scale, stretch=stretch, corner=corner)
    cells = cell_centres(GRID)
    plain = (KERNELS[name](cdist(cells[SOME] @ stretch.T, points @ stretch.T) / scale) @ weights).T
    assert_allclose(total.on_grid(GRID, 1e-4).reshape(2, -1)[:, SOME], plain, rtol=0, atol=1e-4)
    assert_allclose(total.at(cells, 1e-5)[:, SOME], plain, rtol=0, atol=1e-5)


@pytest.mark.parametrize("power", [0.5, 2, 12])
@pytest.mark.usefixtures("form")
def test_a_relative_tolerance_holds_where_the_sum_is_tiny(power):
    points = scatter("clustered", 300)
    total = RadialSum(points, np.ones(300), tabulate(lambda r: r**-power), scale=1000, relative=True)
    plain = ((cdist(cell_centres(GRID)[SOME], points) / 1000) ** -power).sum(axis=1)
    assert_allclose(total.on_grid(GRID, 1e-5).ravel()[SOME], plain, rtol=1e-5)


@pytest.mark.parametrize("shape", [(1, 1), (3, 1100), (70, 40)])
@pytest.mark.usefixtures("form")
def test_any_grid_far_from_the_origin_and_in_parts(shape, monkeypatch):
    monkeypatch.setattr(farfield, "_MOST_POINTS_AT_ONCE", 5)
    points, grid = scatter("uniform", 100) + 9e6, Grid(9e6, 9e6 + 700, 7, *shape)
    total = pickle.loads(pickle.dumps(RadialSum(points, wave(points), tabulate(np.sqrt))))
    plain = np.sqrt(cdist(cell_centres(grid), points)) @ wave(points)
    assert_allclose(total.on_grid(grid, 1e-6).ravel(), plain, rtol=0, atol=1e-6)


def test_chords_of_the_globe():
    points, places = on_sphere(50), on_sphere(300, seed=1)
    total = RadialSum(points, wave(points), tabulate(KERNELS["exponential"]), scale=2e6)
    assert_allclose(
        total.at(places, 1e-9)[0], np.exp(-cdist(places, points) / 2e6) @ wave(points), atol=1e-13
    )
