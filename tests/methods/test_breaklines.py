"""Breaklines, in a TIN and in terrain."""

import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose

from isofield.algorithms.methods.triangles.constraints import constrained
from isofield.algorithms.methods.triangles.mesh import triangulate
from support.lines import predicted
from support.maps import make_map

RANDOM = np.random.default_rng(0)
# Across an embankment that runs askew, and its height there.
ACROSS, HEIGHTS = np.array([-16.0, -6, 6, 16]), np.array([0.0, 5, 5, 0])


def placed(along, across):
    return np.column_stack([0.8 * along - 0.6 * across, 0.6 * along + 0.8 * across])


def ground(points):
    return np.interp(points @ [-0.6, 0.8], ACROSS, HEIGHTS) + points[:, 0] / 100


def line(along, across):
    points = placed(np.array(along, float), np.array(across, float))
    return shapely.LineString(np.column_stack([points, ground(points)]))


EDGES = [line([0, 200], [across, across]) for across in ACROSS]
SPOTS = placed(*RANDOM.uniform([0, -80], [200, 80], (60, 2)).T)
SURVEY = pd.DataFrame({"x": SPOTS[:, 0], "y": SPOTS[:, 1], "value": ground(SPOTS)})
PLACES = placed(*RANDOM.uniform([40, -25], [160, 25], (300, 2)).T)


@pytest.mark.parametrize(("method", "tolerance"), [("delaunay", 1e-9), ("terrain", 0.03)])
def test_an_embankment_keeps_its_edges(tmp_path, method, tolerance):
    assert_allclose(
        predicted(tmp_path, SURVEY, PLACES, method, breaklines=EDGES), ground(PLACES), atol=tolerance
    )


def test_breaklines_may_cross_touch_and_repeat(tmp_path):
    more = [line([50, 90], [-40, -16]), line([100] * 4, ACROSS), line([20, 120], [6, 6]), EDGES[0]]
    more += [line([60, 150], [-5, 5]), line([60, 150], [5, -5])]
    assert_allclose(
        predicted(tmp_path, SURVEY, PLACES, "delaunay", breaklines=EDGES + more), ground(PLACES), atol=1e-6
    )


def test_breaklines_that_disagree_are_named_and_none_is_tested(tmp_path):
    made = make_map(tmp_path, SURVEY, "delaunay", breaklines=[*EDGES, line([90, 90], [-30, 0])], cell_size=10)
    assert made.says("warnings", "BREAKLINES 1 × BREAKLINES 5")
    assert made.sidecar["validation"]["n"] + made.sidecar["validation"]["n_unpredicted"] == len(SURVEY)


@pytest.mark.parametrize("points", [RANDOM.random((200, 2)), np.argwhere(np.ones((14, 14))) * 1.0])
def test_the_mesh_still_tiles_the_hull_and_holds_every_segment_that_was_not_blocked(points):
    segments = np.random.default_rng(1).permutation(len(points))[:60].reshape(-1, 2)
    mesh, blocked = constrained(triangulate(points), segments)
    triangles = shapely.polygons(points[mesh.triangles])
    assert shapely.area(triangles).sum() == pytest.approx(shapely.MultiPoint(points).convex_hull.area)
    assert shapely.is_ccw(shapely.get_exterior_ring(triangles)).all()
    assert 0 < blocked.sum() < 28
    assert not shapely.crosses(triangles[:, None], shapely.linestrings(points[segments[~blocked]])).any()
