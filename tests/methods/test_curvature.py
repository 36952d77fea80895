"""Minimum curvature and terrain."""

import numpy as np
import pytest
import shapely
from numpy.testing import assert_allclose
from scipy.interpolate import RBFInterpolator

import isofield
from isofield.algorithms.numerics import multigrid
from support.data import wavy
from support.lines import dome, dome_contours, layer, predicted

PLACES = np.random.default_rng(0).uniform(200, 800, (200, 2))


def at_places(x, y, values, **options):
    return isofield.fit(x, y, values, "minimumcurvature", **options).predict(*PLACES.T).values


def test_without_tension_it_is_the_thin_plate_spline():
    x, y, values = wavy(60, noise=0)
    spline = RBFInterpolator(np.column_stack([x, y]), values)(PLACES)
    assert_allclose(at_places(x, y, values, tension=0), spline, atol=0.01 * np.ptp(values))


def test_tension_keeps_a_plane_and_curbs_an_overshoot():
    x, y, _ = wavy(60)
    assert_allclose(at_places(x, y, x - 2 * y, tension=0.9), PLACES @ [1, -2], atol=0.1)
    free, taut = (at_places(x, y, 1.0 * (x > 500), tension=tension).max() for tension in (0, 0.9))
    assert taut - 1 < (free - 1) / 2


def test_multigrid_equals_the_direct_solution(monkeypatch):
    x, y, values = wavy(150)
    direct = at_places(x, y, values, tension=0.1)
    monkeypatch.setattr(multigrid, "MOST_DIRECT", 500)
    monkeypatch.setattr(multigrid, "_MOST_COARSEST", 500)
    iterated = at_places(x, y, values, tension=0.1)
    assert 0 < np.abs(iterated - direct).max() < 3e-4 * np.ptp(values)


def test_terrain_rounds_a_summit_and_leaves_no_terraces(tmp_path):
    radii = np.arange(0.0, 400, 10)
    places = 500 + radii[:, None] * [0.6, 0.8]
    heights = predicted(tmp_path, dome_contours(), places, "terrain")
    assert (np.diff(heights) < 0).all()
    assert_allclose(heights, dome(radii), atol=0.7)


@pytest.mark.parametrize(("method", "stays"), [("terrain", True), ("minimumcurvature", False)])
def test_terrain_stays_between_contours_at_the_foot_of_a_cliff(tmp_path, method, stays):
    eastings = np.array([0, 600, 620, 640, 660, 1000])
    contours = layer([shapely.LineString([(x, 0), (x, 500)]) for x in eastings], value=np.arange(6) * 10.0)
    x = np.arange(10.0, 1000, 10)
    heights = predicted(tmp_path, contours, np.column_stack([x, 0 * x + 250]), method, tension=0)
    floor = 10 * (np.searchsorted(eastings, x) - 1)
    assert (np.abs(heights - floor - 5) < 5.2).all() == stays
