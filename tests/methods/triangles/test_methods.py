"""What defines each method, against SciPy, GEOS and the textbook's own equations."""

from dataclasses import replace
from math import perm

import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose
from scipy.interpolate import CloughTocher2DInterpolator, LinearNDInterpolator

import isofield
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.samples import Tile
from isofield.algorithms.methods.rendering import render_tiled
from support.data import SAMPLE, external, meuse
from support.scatter import wave
from support.triangles import PATTERNS, SMOOTH, at, fitted, inside, pattern, turned


def rough(name, points):
    return fitted(name, points, np.random.default_rng(1).normal(size=len(points)))


@pytest.mark.parametrize("layout", ["uniform", "clustered"])
def test_delaunay_draws_and_predicts_what_scipy_does(layout):
    surface, grid = rough("delaunay", pattern(layout, 2000)), Grid(-10, 1010, 5.1, 200, 200)
    expected = LinearNDInterpolator(surface.samples.points, surface.samples.values)(cell_centres(grid))
    assert_allclose(at(surface, cell_centres(grid)), expected, atol=1e-9)
    assert_allclose(render_tiled(surface, Tile(grid), size=64).values.ravel(), expected, atol=1e-9)
    drawn = surface.mesh.batches.draw(surface.mesh.points, surface.nodes, grid)
    assert_allclose(drawn.ravel(), expected, atol=1e-9)


def voronoi_cells(points):
    frame = shapely.box(-1e5, -1e5, 1e5, 1e5)
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(points), extend_to=frame))
    return cells[[np.argmax(shapely.contains_xy(cells, *point)) for point in points]]


@pytest.mark.parametrize("layout", ["uniform", "lattice"])
@pytest.mark.usefixtures("form")
def test_natural_neighbour_weighs_by_stolen_areas(layout):
    surface = rough("naturalneighbour", pattern(layout, 49))
    points = surface.samples.points
    cells = voronoi_cells(points)
    for place in [*np.random.default_rng(2).uniform(250, 750, (8, 2)), (355, 355), (284, 300)]:
        areas = shapely.area(shapely.intersection(cells, voronoi_cells(np.vstack([points, place]))[-1]))
        assert_allclose(at(surface, [place]), np.average(surface.samples.values, weights=areas), atol=1e-8)


def test_clough_tocher_is_scipys_given_the_same_slopes():
    # SciPy takes the slope towards the next triangle's centroid: square to the edge on equilateral ones.
    points = np.argwhere(np.ones((8, 8))) @ [[1, 0], [0.5, 0.75**0.5]]
    surface = rough("cloughtocher", points)
    theirs = CloughTocher2DInterpolator(points, surface.samples.values)
    theirs.grad[:, 0] = surface.nodes[:, 1:3]
    places = np.random.default_rng(0).uniform(1.1, 5.9, (300, 2)) @ [[1, 0], [0.5, 0.75**0.5]]
    assert_allclose(at(surface, places), theirs(places), atol=1e-10)


@pytest.mark.parametrize("name", SMOOTH)
def test_smooth_fields_come_out_as_scipys_clough_tocher_has_them(name):
    points, places = pattern("uniform", 2000), np.random.default_rng(0).uniform(100, 900, (1000, 2))
    ours, theirs = (
        at(fitted(name, points, wave(points)), places),
        CloughTocher2DInterpolator(points, wave(points)),
    )
    assert_allclose(ours, theirs(places), atol=0.02)
    assert np.std(ours - wave(places)) < np.std(theirs(places) - wave(places))


def test_akima_is_the_quintic_of_his_21_conditions():
    corners, random = np.array([[0, 0], [1.3, 0.2], [0.2, 0.9]]), np.random.default_rng(0)
    surface = replace(rough("akima", corners), nodes=random.normal(size=(3, 6)))

    def monomials(place, dx=0, dy=0):
        powers = [(i, j) for i in range(6) for j in range(6 - i)]
        x, y = place
        return np.array(
            [perm(i, dx) * perm(j, dy) * x ** max(i - dx, 0) * y ** max(j - dy, 0) for i, j in powers]
        )

    orders = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]
    conditions = [monomials(corner, *order) for corner in corners for order in orders]
    for a, b in zip(corners, np.roll(corners, 1, axis=0)):
        across = [
            (b - a)[1] * monomials(place, 1, 0) - (b - a)[0] * monomials(place, 0, 1)
            for place in np.linspace(a, b, 5)
        ]
        conditions.append(np.diff(across, 4, axis=0)[0])
    quintic = np.linalg.solve(conditions, [*surface.nodes.ravel(), 0, 0, 0])
    places = inside(surface, 30)
    assert_allclose(at(surface, places), [monomials(place) @ quintic for place in places], atol=1e-9)


@pytest.mark.parametrize("name", SMOOTH)
def test_quadratics_are_reproduced_where_stations_surround(name):
    def quadratic(points):
        x, y = points.T / 100
        return 3 + x - 2 * y + 0.5 * x * x - 0.7 * x * y + 0.2 * y * y

    points = pattern("lattice", 400) + np.random.default_rng(0).uniform(-15, 15, (400, 2))
    places = np.random.default_rng(1).uniform(200, 750, (300, 2))
    assert_allclose(at(fitted(name, points, quadratic(points)), places), quadratic(places), atol=1e-9)


def crease(surface, step):
    """The largest change of slope across an edge or a cut to a centroid, from steps of this share of it."""
    corners = surface.mesh.points[surface.mesh.triangles]
    starts = np.vstack([corners[:, 0], corners[:, 1], corners[:, 2]])
    vectors = np.vstack([corners[:, 1], corners[:, 2], corners.mean(axis=1)]) - starts
    left, middle, right = (
        at(surface, starts + 0.37 * vectors + way * step * turned(vectors, 90)) for way in (-1, 0, 1)
    )
    return np.nanmax(np.abs(left - 2 * middle + right)) / step


@pytest.mark.parametrize("name", ["delaunay", "naturalneighbour", *SMOOTH])
def test_all_but_delaunay_are_smooth_across_edges(name):
    points = pattern("uniform", 60)
    surface = rough(name, np.vstack([points, points[:10] + np.array([7, 4])]))
    # A jump in slope stays as the step shrinks; mere curvature shrinks with it.
    expected = 1 if name == "delaunay" else 0.1
    assert crease(surface, 1e-6) / crease(surface, 1e-5) == pytest.approx(expected, rel=0.2)


@pytest.mark.parametrize("name", SMOOTH)
def test_stations_a_millimetre_apart_disturb_the_map_by_about_their_difference(name):
    points = pattern("lattice", 100) + np.random.default_rng(0).uniform(-30, 30, (100, 2))
    twin = points[np.argmin(np.abs(points - 450).sum(axis=1))] + [6e-4, 8e-4]
    surface = fitted(name, np.vstack([points, twin]), [10] * 100 + [11])
    assert np.abs(at(surface, inside(surface, 50_000)) - 10.5).max() < 0.8


def real_stations(name):
    if name == "meuse":
        return meuse()[["x", "y", "zinc"]]
    if name == "colorado":
        return pd.read_csv(SAMPLE / "colorado_stations.csv")[["lon", "lat", "tmean_mam"]].dropna()
    return pd.read_csv(external(name)).iloc[:, :3]


@pytest.mark.parametrize("name", SMOOTH)
@pytest.mark.parametrize("source", ["meuse", "colorado", "qff_3490.csv", "sic97_test.csv"])
def test_real_stations_give_a_sensible_map(name, source):
    x, y, values = real_stations(source).to_numpy(float).T
    smooth, linear = (isofield.fit(x, y, values, method=method) for method in (name, "delaunay"))
    cells = smooth.render(Grid(x.min(), y.max(), max(np.ptp(x), np.ptp(y)) / 300, 300, 300)).values
    assert max(np.nanmax(cells) - values.max(), values.min() - np.nanmin(cells)) < 0.25 * np.ptp(values)
    errors = [np.nanstd(surface.leave_one_out().values - values) for surface in (smooth, linear)]
    assert errors[0] < 1.1 * errors[1]


@pytest.mark.parametrize("layout", PATTERNS)
def test_delaunay_draws_the_cells_that_it_predicts(layout):
    surface, grid = rough("delaunay", pattern(layout, 400)), Grid(-512.5, 1412.5, 25, 70, 80)
    drawn = render_tiled(surface, Tile(grid), size=33).values
    assert_allclose(drawn.ravel(), at(surface, cell_centres(grid)), atol=1e-7)
