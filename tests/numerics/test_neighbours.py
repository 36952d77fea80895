import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.numerics.blocks import LANES, choose
from isofield.algorithms.numerics.grouping import grid_blocks
from isofield.algorithms.numerics.neighbours import Neighbours, sample_rows
from support.scatter import PATTERNS, on_sphere, plain_nearest, scatter, squared_distances


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize(("count", "k"), [(1, 3), (4, 4), (13, 5), (400, 1), (400, 12), (400, 70)])
@pytest.mark.usefixtures("form")
def test_nearest_equals_sorting_all_distances(pattern, count, k):
    points = scatter(pattern, count)
    places = np.vstack([cell_centres(Grid(-112.5, 1112.5, 25, 49, 9)), points, [[1e8, -3e7]]])
    found = pickle.loads(pickle.dumps(Neighbours(points))).nearest(places, k)
    assert_array_equal(found.indices, plain_nearest(places, points, k))
    assert_allclose(found.distances**2, np.sort(squared_distances(places, points))[:, :k], rtol=1e-14)


def test_nearest_on_the_globe():
    points, places = on_sphere(500), on_sphere(100, seed=1)
    assert_array_equal(Neighbours(points).nearest(places, 7).indices, plain_nearest(places, points, 7))


@pytest.mark.parametrize("pattern", PATTERNS)
def test_others_leave_the_point_itself_out(pattern):
    points, rows = scatter(pattern, 100), np.arange(3, 90, 4)
    assert_array_equal(
        Neighbours(points).others(rows, 6).indices, plain_nearest(points[rows], points, 7)[:, 1:]
    )


@pytest.mark.usefixtures("form")
def test_others_among_coincident_points_and_of_a_lone_point():
    assert Neighbours(np.zeros((40, 2))).others(np.array([0, 39]), 2).indices.tolist() == [[1, 2], [0, 1]]
    assert Neighbours(np.zeros((1, 2))).others(np.array([0]), 2).indices.shape == (1, 0)


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize(("count", "k"), [(9, 9), (400, 1), (400, 12)])
@pytest.mark.parametrize("grid", [Grid(297.5, 702.5, 5, 43, 30), Grid(-9000, 600, 40, 17, 9)])
def test_a_choice_from_the_shortlist_equals_the_search(pattern, count, k, grid):
    index = Neighbours(scatter(pattern, count))
    blocks = grid_blocks(grid)
    lists = index.shortlists(blocks.bounds, k)
    squares, chosen = np.empty((2, lists.members.shape[1], LANES))
    assert (lists.counts > 0).mean() > 0.5
    for block in np.flatnonzero(lists.counts):
        members = lists.members[block, : lists.counts[block]]
        places = blocks.places[block]
        choose(index.points, members, lists.shared[block], k, places, squares, chosen)
        picked = [sorted(members[lane == 1]) for lane in chosen[: len(members)].T]
        assert_array_equal(picked, np.sort(plain_nearest(places.T, index.points, k)))


def test_spacing_is_the_mean_distance_to_the_nearest_point():
    assert Neighbours(np.array([[0.0, 0], [1, 0], [5, 0]])).spacing() == 2
    assert Neighbours(np.zeros((1, 2))).spacing() == 0


def test_sampled_rows_are_distinct_and_miss_no_line_of_a_lattice():
    rows = sample_rows(10_000, 1000)
    assert (np.diff(rows) > 0).all()
    assert rows[-1] < 10_000
    assert len(set(rows % 10)) == 10
