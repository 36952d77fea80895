"""The triangulation: Qhull's where that is unique, and one steady choice where it is not."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial import ConvexHull, Delaunay

import isofield
from isofield.algorithms.base.errors import Cancelled
from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.methods.triangles import mesh as mesh_module
from isofield.algorithms.methods.triangles.mesh import triangulate
from isofield.algorithms.methods.triangles.predicates import side
from support.triangles import NAMES, PATTERNS, pattern


def as_set(triangles):
    return set(map(frozenset, triangles.tolist()))


def assert_tiles_the_hull(points):
    triangles = triangulate(points).triangles
    u, v = (points[triangles[:, corner]] - points[triangles[:, 0]] for corner in (1, 2))
    areas = (u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0]) / 2
    assert areas.min() > 0
    assert_allclose(areas.sum(), ConvexHull(points).volume, rtol=1e-9)
    assert len(np.unique(triangles)) == len(points)


def test_the_side_of_a_line_is_exact():
    random = np.random.default_rng(0)
    for _ in range(500):
        a, b = random.normal(size=(2, 2)) * 10.0 ** random.integers(-3, 8)
        place = a + random.choice([0.5, 2, random.normal()]) * (b - a)
        ax, ay, bx, by, x, y = map(Fraction, (*a, *b, *place))
        exact = (ax - x) * (by - y) - (ay - y) * (bx - x)
        assert np.sign(side(*a, *b, *place)) == (exact > 0) - (exact < 0)


@pytest.mark.parametrize("name", ["uniform", "clustered"])
def test_the_triangles_are_qhulls(name, monkeypatch):
    monkeypatch.setattr(mesh_module, "_STATIONS_PER_STEP", 700)
    points = pattern(name, 3000)
    assert as_set(triangulate(points).triangles) == as_set(Delaunay(points).simplices)


@pytest.mark.parametrize("name", PATTERNS)
@pytest.mark.usefixtures("form")
def test_the_triangles_cover_the_hull_once_and_use_every_station(name):
    assert_tiles_the_hull(pattern(name, 400))


@given(st.sets(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=7), st.sampled_from([1, 0.1, 1 / 3]))
def test_any_part_of_a_lattice_is_tiled(nodes, spacing):
    assert_tiles_the_hull(np.array(sorted(nodes)) * float(spacing) + 0.7)


@pytest.mark.parametrize("name", ["lattice", "turned lattice", "transects", "fan"])
@pytest.mark.parametrize("seed", [0, 1])
def test_ties_depend_on_neither_origin_nor_unit_nor_order(name, seed):
    points = pattern(name, 150, seed)
    order = np.random.default_rng(seed).permutation(len(points))
    moved = points[order] * 0.3048 + [612_345.678, 9_876_543.21]
    assert as_set(order[triangulate(moved).triangles]) == as_set(triangulate(points).triangles)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("x", "y", "cause"),
    [
        ([0], [0], "at least 3"),
        ([0, 1], [0, 1], "at least 3"),
        ([0, 1, 2], [0, 1, 2], "one straight line"),
        (5e5 + np.arange(50) * 0.7, 4e6 + np.arange(50) * 0.3, "one straight line"),
    ],
)
def test_stations_that_enclose_nothing_are_refused(name, x, y, cause):
    with pytest.raises(isofield.InputError, match=cause):
        isofield.fit(x, y, np.arange(len(x)), method=name)


def test_cancel_is_answered_between_steps(monkeypatch, form):
    monitor, steps = Monitor(1), []
    monkeypatch.setattr(mesh_module, "_STATIONS_PER_STEP", 10)
    insert = mesh_module.insert_stations
    for version in ("_compiled", "interpreted"):
        monkeypatch.setattr(insert, version, lambda *_: (steps.append(1), monitor.cancel.set()))
    with monitored(monitor), pytest.raises(Cancelled):
        triangulate(pattern("uniform", 100))
    assert len(steps) == 1
