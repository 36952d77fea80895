"""Finding the lattice, its holes, edges and seam, and its validation."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import isofield
from isofield.algorithms.methods.surface import Surface
from isofield.algorithms.validation.validate import validate
from support.data import meuse, wavy
from support.lattices import LOCAL, NAMES, fit_nodes, hills, nodes_of, surface_of
from support.triangles import at, turned

LINES = np.arange(16.0)
FROM_RASTER = {"fills_cells": True}


def slope(x, y):
    return 2 * x - y


@pytest.mark.parametrize("name", NAMES)
def test_scattered_points_are_refused_with_a_pointer(name):
    x, y, _ = wavy(500)
    lattice = np.argwhere(np.ones((9, 9)))
    for points in (
        (x, y),
        (x.round(-1)[:300], y.round(-1)[:300]),
        meuse()[["x", "y"]].T.values,
        turned(lattice, 45).T,
    ):
        with pytest.raises(isofield.InputError, match=r"scattered.*naturalneighbour"):
            isofield.fit(*points, points[0], method=name)


@pytest.mark.parametrize(("x", "y"), [([1], [2]), ([1, 2, 3], [5, 5, 5])])
def test_one_line_is_refused(x, y):
    with pytest.raises(isofield.InputError, match="at least 2 rows"):
        isofield.fit(x, y, x, method="bilinear")


@pytest.mark.parametrize("name", LOCAL)
@pytest.mark.parametrize("flaw", ["rounded", "float32", "jitter"])
def test_coordinates_may_be_a_little_off(name, flaw):
    x, y, values = nodes_of(
        -109.5 + (LINES + 1) / 24, 36.5 + (LINES + 1) / 24, lambda x, y: hills(9 * x, 9 * y)
    )
    blurred = {
        "rounded": np.round([x, y], 2),
        "float32": np.float32([x, y]),
        "jitter": [x, y] + np.random.default_rng(0).uniform(-1e-4, 1e-4, (2, *x.shape)),
    }[flaw]
    surface = isofield.fit(*blurred, values, method=name)
    assert surface.warnings == []
    assert_allclose(surface.predict(*blurred).values, values, atol=1e-3)
    assert_allclose(surface.predict(x, y).values, values, atol=0.03)


def test_lines_close_together_stay_apart_and_a_wide_gap_is_mentioned():
    lines = [0, 0.001, 0.0025, 10, 10.002]
    surface = fit_nodes("bilinear", lines, [0, 1], lambda x, y: np.sqrt(x))
    assert_allclose(surface.predict(lines, 0.5).values, np.sqrt(lines))
    assert "no line between x = 0.0025 and 10," in surface.warnings[0]


def test_lanczos_refuses_uneven_lines():
    with pytest.raises(isofield.InputError, match=r"evenly spaced.*in y"):
        fit_nodes("lanczos", LINES, [0, 1, 2.2, 3], hills)


@pytest.mark.parametrize("name", NAMES)
def test_points_end_at_the_outer_lines_and_a_raster_at_its_outer_edge(name):
    nodes = nodes_of(LINES[:6], LINES[:5], slope)
    places = [(5, 4), (5.01, 2), (-0.49, 2), (2, 4.49), (-0.51, 2), (1e12, 2)]
    assert_allclose(at(surface_of(name, *nodes), places), [6] + [np.nan] * 5)
    expected = [6, 8, -2, 0, np.nan, np.nan]
    assert_allclose(at(surface_of(name, *nodes, **FROM_RASTER), places), expected, atol=1e-12)


@pytest.mark.parametrize("name", NAMES)
def test_narrow_holes_are_filled_with_a_warning(name):
    x, y, truth = nodes_of(LINES[:9], LINES[:9], slope if name == "bilinear" else lambda x, y: x * x - x * y)
    values = truth.copy()
    values[3:5, 3:5] = values[0, 6] = np.nan
    surface = surface_of(name, x, y, values)
    assert_allclose(at(surface, np.column_stack([x.ravel(), y.ravel()])), truth.ravel(), atol=1e-9)
    assert "5 of 81" in surface.summary.warnings[0]


@pytest.mark.parametrize("name", LOCAL)
@pytest.mark.parametrize(("options", "margin"), [({}, 1), (FROM_RASTER, 0.5)])
@pytest.mark.parametrize("rows", [(5, 9), (0, 15)], ids=["lake", "band"])
def test_a_wide_hole_stays_nodata_and_spoils_nothing(name, options, margin, rows):
    x, y, values = nodes_of(LINES, LINES, hills)
    places = np.random.default_rng(0).uniform(0, 15, (3000, 2))
    whole = at(surface_of(name, x, y, values, **options), places)
    values[rows[0] : rows[1] + 1, 6:10] = np.nan
    surface = surface_of(name, x, y, values, **options)
    in_hole = ((places > [6 - margin, rows[0] - margin]) & (places < [9 + margin, rows[1] + margin])).all(
        axis=1
    )
    tolerance = 0.25 if name == "bilinear" and options else 0.05
    assert_allclose(at(surface, places), np.where(in_hole, np.nan, whole), atol=tolerance)
    assert f"{np.isnan(values).sum()} of 256" in surface.summary.notes[0]


def test_one_polynomial_refuses_a_wide_hole():
    x, y, values = nodes_of(LINES[:7], LINES[:7], hills)
    values[2:5, 2:5] = np.nan
    with pytest.raises(isofield.InputError, match="every node"):
        surface_of("tensorlagrange", x, y, values)


@pytest.mark.parametrize("name", LOCAL)
def test_a_worldwide_lattice_has_no_seam(name):
    def field(lon, lat):
        return np.sin(np.radians(2 * lon + 20)) * np.cos(np.radians(lat))

    latitudes, places = (
        np.arange(-80, 81, 10),
        np.column_stack([np.linspace(-200, 380, 300), np.full(300, 33)]),
    )
    greenwich, pacific = (
        surface_of(name, *nodes_of(np.arange(0, 360, 10) + west, latitudes, field)) for west in (0, -180)
    )
    assert_allclose(at(greenwich, places), at(pacific, places), atol=1e-10)
    assert_allclose(at(greenwich, places), field(*places.T), atol=0.03)
    assert "joined" in greenwich.summary.notes[0]
    assert np.isnan(at(surface_of(name, *nodes_of(np.arange(0, 350, 10), latitudes, field)), [(345, 0)]))


@pytest.mark.parametrize("name", LOCAL)
def test_leave_one_out_equals_refitting_among_holes(name):
    x, y, values = nodes_of(LINES[:8], LINES[:7], hills)
    values[np.random.default_rng(1).random(values.shape) < 0.15] = np.nan
    surface = surface_of(name, x, y, values)
    rows = np.arange(len(surface.samples))
    assert_allclose(
        surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, atol=1e-12
    )


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("shape", [(2, 5), (3, 3), (4, 7), (8, 8)])
def test_validation_predicts_every_node_but_the_corners_from_alternate_lines(name, shape):
    surface = surface_of(name, *nodes_of(LINES[: shape[0]], LINES[: shape[1]], hills))
    for split in surface.own_splits()[1]:
        assert not set(split.train) & set(split.test)
        assert_array_equal(np.diff(np.unique(surface.samples.points[split.train, 1])), 2)
    scores = validate(surface).scores()
    assert (scores["scheme"], scores["n"], scores["n_unpredicted"]) == (
        "alternate_lines",
        np.prod(shape) - 4,
        0,
    )
    assert 0 < scores["rmse"] < 0.12


@given(st.sampled_from(NAMES), st.sets(st.tuples(st.integers(0, 5), st.integers(0, 5)), max_size=30))
def test_any_holes_give_an_exact_map_or_a_refusal(name, missing):
    x, y, values = nodes_of(LINES[:6], LINES[:6], hills)
    for node in missing:
        values[node] = np.nan
    try:
        surface = surface_of(name, x, y, values)
    except isofield.InputError:
        assert missing
        return
    assert_allclose(at(surface, surface.samples.points), surface.samples.values, atol=1e-9)
    assert not (np.abs(at(surface, np.random.default_rng(0).uniform(0, 5, (200, 2)))) > 3).any()
