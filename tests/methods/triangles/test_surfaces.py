"""What all four methods promise, on every awkward pattern of stations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial import ConvexHull

from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.samples import Tile
from isofield.algorithms.methods.rendering import render_tiled
from isofield.algorithms.methods.surface import Surface
from support.scatter import wave
from support.triangles import NAMES, PATTERNS, SMOOTH, at, fitted, inside, pattern, turned

pytestmark = pytest.mark.parametrize("name", NAMES)


def plane(points):
    return 1000 + points @ [0.003, -0.002]


def noisy(name, layout, count=80):
    points = pattern(layout, count)
    return fitted(name, points, np.random.default_rng(1).uniform(0, 1, len(points)))


@pytest.mark.parametrize("layout", PATTERNS)
def test_stations_keep_their_values(name, layout):
    surface = noisy(name, layout)
    assert_allclose(at(surface, surface.samples.points), surface.samples.values, rtol=0, atol=1e-12)


@pytest.mark.parametrize("layout", PATTERNS)
def test_planes_are_reproduced_inside_and_on_every_edge(name, layout):
    points = pattern(layout, 80)
    surface = fitted(name, points, plane(points))
    ends = np.vstack([surface.mesh.triangles[:, :2], ConvexHull(points).simplices])
    places = np.vstack([inside(surface, 500), 0.3 * points[ends[:, 0]] + 0.7 * points[ends[:, 1]]])
    assert_allclose(at(surface, places), plane(places), rtol=0, atol=1e-7)


@pytest.mark.parametrize("layout", PATTERNS)
def test_just_outside_the_hull_is_nodata(name, layout):
    surface = noisy(name, layout)
    hull = ConvexHull(surface.samples.points)
    middles = hull.points[hull.simplices].mean(axis=1)
    for distance in (1e-4, 1e9):
        assert np.isnan(at(surface, middles + distance * hull.equations[:, :2])).all()


@pytest.mark.parametrize("layout", PATTERNS)
def test_noise_in_slivers_and_needles_is_not_magnified(name, layout):
    surface = noisy(name, layout, 300)
    allowed = 0.35 if name in SMOOTH else 1e-9
    assert np.abs(at(surface, inside(surface, 20_000)) - 0.5).max() <= 0.5 + allowed


@pytest.mark.parametrize("layout", PATTERNS)
def test_leave_one_out_equals_refitting(name, layout):
    surface = noisy(name, layout)
    rows = np.arange(0, len(surface.samples), 3)
    quick = surface.leave_one_out(rows).values
    assert np.isfinite(quick).any()
    assert_allclose(quick, Surface.leave_one_out(surface, rows).values, rtol=0, atol=1e-7)


def test_three_stations_give_a_plane_and_nothing_to_validate(name):
    surface = fitted(name, [[0, 0], [4, 0], [0, 2]], [1, 5, 7])
    assert_allclose(at(surface, [[1, 0.5], [2, 1], [3, 1]]), [3.5, 6, np.nan])
    assert np.isnan(surface.leave_one_out(np.arange(3)).values).all()
    assert len(surface.leave_one_out(np.arange(0)).values) == len(at(surface, np.empty((0, 2)))) == 0


@pytest.mark.parametrize("origin", [0.0, 612_345.67])
def test_cells_on_the_lines_of_a_lattice_all_get_values(name, origin):
    points = origin + 0.1 * np.argwhere(np.ones((8, 8)))
    surface = fitted(name, points, (points - origin) @ [2, 3])
    grid = Grid(origin - 0.075, origin + 0.775, 0.05, 17, 17)
    expected = np.full(grid.shape, np.nan)
    expected[1:-1, 1:-1] = ((cell_centres(grid) - origin) @ [2, 3]).reshape(grid.shape)[1:-1, 1:-1]
    assert_allclose(render_tiled(surface, Tile(grid), size=7).values, expected, atol=1e-7)


def test_errors_fall_at_the_methods_order(name):
    places = np.random.default_rng(3).uniform(200, 800, (2000, 2))
    errors = []
    for count in (1000, 16_000):
        points = pattern("uniform", count)
        errors.append(np.abs(at(fitted(name, points, wave(points)), places) - wave(places)).mean())
    assert np.log(errors[0] / errors[1]) / np.log(4) == pytest.approx(3 if name in SMOOTH else 2, abs=0.25)


@given(st.integers(0, 10**6), st.sampled_from([0, 1e-13, 1e-9, 1e-4]), st.sampled_from([0, 1e7]))
def test_nearly_collinear_and_nearly_repeated_stations_give_a_plausible_map(name, seed, jitter, offset):
    random = np.random.default_rng(seed)
    nodes = np.vstack([[[0, 0], [4, 0], [0, 4]], random.integers(0, 5, (random.integers(40), 2))])
    points = np.unique(
        offset + turned(nodes * 100.0, seed % 4 * 15) + random.normal(0, jitter, nodes.shape), axis=0
    )
    surface = fitted(name, points, random.uniform(0, 1, len(points)))
    assert np.abs(at(surface, np.vstack([points, inside(surface, 300)])) - 0.5).max() < 1.5
    assert not (np.abs(surface.leave_one_out(np.arange(len(points))).values - 0.5) > 1.5).any()


def test_stations_apart_by_round_off_alone_are_averaged(name):
    surface = fitted(name, [[0, 0], [1, 0], [0, 1], [0.3, 0.3], [0.1 + 0.2, 0.3]], [0, 0, 0, 10, 20])
    assert_allclose(at(surface, [[0.3, 0.3]]), 15)
    assert_allclose(surface.leave_one_out(np.array([3, 4])).values, [20, 10])
    assert "averaged: 2" in surface.summary.notes[0]
