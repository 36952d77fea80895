"""The least-squares bicubic spline, against the dense cardinal solution and its authors' trial."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import sparse
from scipy.interpolate import CubicSpline
from scipy.spatial import Delaunay

import isofield
from isofield.algorithms.methods.splines.mesh import KnotMesh
from isofield.algorithms.numerics import banded
from support.data import wavy
from support.networks import hills

PROBES = np.random.default_rng(9).uniform(100, 900, (2, 50))


def fit(*arrays, **options):
    return isofield.fit(*arrays, method="leastsquaresspline", **options)


@pytest.mark.parametrize(("counts", "mesh"), [((5, 7), "even"), ((6, 3), "quantile"), ((2, 4), "even")])
def test_without_smoothing_it_is_the_dense_cardinal_solution(counts, mesh):
    x, y, values = wavy(300)
    weights = np.random.default_rng(1).uniform(0.1, 5, 300)

    def cardinal(axis, count):
        knots = np.linspace(axis.min(), axis.max(), count)
        if mesh == "quantile":
            knots = 0.2 * knots + 0.8 * np.quantile(axis, np.linspace(0, 1, count))
        return CubicSpline(knots, np.eye(count), bc_type="natural")

    def design(at_x, at_y):
        return np.einsum("ni,nj->nij", cardinal(x, counts[0])(at_x), cardinal(y, counts[1])(at_y)).reshape(
            len(at_x), -1
        )

    root = np.sqrt(weights)
    dense = np.linalg.lstsq(design(x, y) * root[:, None], values * root, rcond=None)[0]
    surface = fit(x, y, values, weights=weights, knots_x=counts[0], knots_y=counts[1], smoothing=0, mesh=mesh)
    assert_allclose(surface.predict(*PROBES).values, design(*PROBES) @ dense, atol=1e-9)


def test_any_smoothing_keeps_a_plane_even_beyond_the_mesh():
    x, y, _ = wavy(40)
    far = 3 * PROBES - 1000
    assert_allclose(fit(x, y, 2 * x - y, smoothing=0.1).predict(*far).values, 2 * far[0] - far[1], atol=1e-4)


def test_the_penalty_is_the_bending_energy():
    points = np.random.default_rng(0).random((200, 2)) * (1, 0.5)
    points[:2] = (0, 0), (1, 0.5)
    mesh = KnotMesh(points, (4, 5), "even")
    columns, values = mesh.at(points)
    design = np.zeros((200, mesh.size))
    np.put_along_axis(design, columns, values, axis=1)
    twist = np.linalg.lstsq(design, points.prod(axis=1), rcond=None)[0]
    assert twist @ mesh.bending() @ twist == pytest.approx(2 * 0.5)


def test_the_second_derivative_is_continuous_across_a_knot():
    x, y, values = wavy(300)
    surface = fit(x, y, values, knots_x=5, knots_y=5, smoothing=0)
    along = surface.predict((x.min() + x.max()) / 2 + 0.1 * np.arange(-2, 3), 400).values
    before, _, after = np.diff(along, 2)
    assert before == pytest.approx(after, rel=0.02)


@pytest.mark.parametrize(
    ("count", "knots", "published"), [(50, 5, 0.07), (100, 5, 0.03), (200, 7, 0.02), (500, 10, 0.011)]
)
def test_the_authors_trial_is_matched_and_the_defaults_beat_it(count, knots, published):
    def ripple(x, y):
        return np.exp(-np.hypot(x, y)) * np.cos(1.5 * np.pi * np.hypot(x, y))

    cells = np.stack(np.meshgrid(*[np.linspace(-1, 1, 41)] * 2), axis=-1).reshape(-1, 2)

    def error(seed, **options):
        random = np.random.default_rng(seed)
        spots = random.uniform(0, 2**0.5, 3 * count) * np.exp(2j * np.pi * random.random(3 * count))
        points = spots[:, None].view(float)
        points = points[np.abs(points).max(axis=1) <= 1][:count]
        inside = cells[Delaunay(points).find_simplex(cells) >= 0].T
        surface = fit(*points.T, ripple(*points.T), **options)
        return np.sqrt(np.mean((surface.predict(*inside).values - ripple(*inside)) ** 2))

    plain = np.median([error(seed, knots_x=knots, knots_y=knots, smoothing=0) for seed in range(20)])
    assert plain == pytest.approx(published, rel=0.35)
    assert np.median([error(seed) for seed in range(5)]) < published


def test_an_undetermined_mesh_is_regularised_with_a_warning():
    x, y, values = wavy(30)
    surface = fit(x, y, values, knots_x=12, knots_y=12, smoothing=0)
    assert "regularised" in surface.warnings[0]
    assert np.abs(surface.predict(*PROBES).values).max() < 3


@pytest.mark.parametrize(
    ("y", "weights", "words"), [([0, 2, 4], None, "in a line"), ([0, 5, 1], [1, -1, 1], "negative")]
)
def test_refusals(y, weights, words):
    with pytest.raises(isofield.InputError, match=words):
        fit([0, 1, 2], y, [1, 2, 3], weights=weights)


def test_the_banded_inverse_equals_the_dense_one():
    root = np.triu(np.tril(np.random.default_rng(0).normal(size=(30, 30))), -4) + 4 * np.eye(30)
    matrix = root @ root.T
    band = banded.inverse_within_band(banded.factorise(sparse.csr_matrix(matrix), 4))
    for offset in range(5):
        assert_allclose(band[: 30 - offset, offset], np.diag(np.linalg.inv(matrix), -offset), atol=1e-12)


def test_the_gaps_between_winding_tracks_stay_calm():
    random = np.random.default_rng(1)
    headings = random.uniform(0, 7, (4, 1)) + np.cumsum(random.normal(0, 0.1, (4, 200)), axis=1)
    tracks = (np.cumsum(4 * np.exp(1j * headings), axis=1) + random.uniform(0, 300, (4, 1))).ravel()
    x, y = tracks.real, tracks.imag
    values = hills(3 * x, 3 * y)
    between = np.array([x, y])[:, random.integers(0, len(x), (2, 2000))].mean(axis=1)
    tuned, loose = (
        isofield.fit(x, y, values, "leastsquaresspline", **options).predict(*between).values
        for options in ({}, {"smoothing": 1e-4 / (4 * len(x))})
    )
    truth = hills(*3 * between)
    assert np.std(tuned - truth) < 0.7 * np.std(loose - truth)
    assert np.ptp(tuned) < 1.5 * np.ptp(values)
