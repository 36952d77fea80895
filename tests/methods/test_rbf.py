import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import RBFInterpolator
from scipy.spatial.distance import cdist

import isofield
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.samples import Sites, Tile
from isofield.algorithms.methods.rbf.basis import KERNELS
from isofield.algorithms.methods.surface import Surface
from isofield.benchmarks.known_fields import DESIGNS, SOURCES, read_field
from support.data import reference
from support.fitting import fit_method, samples_at
from support.scatter import PATTERNS, on_sphere, scatter, wave
from support.surfaces import SURFACES, log_error, sampled

GRID = Grid(-100, 1100, 12, 100, 90)
PROBES = scatter("uniform", 200, seed=9)
EXACT = {"SMOOTHING": 0}
both_forms = pytest.mark.parametrize("count", [0, 20])


def fit(samples, options):
    return fit_method("rbf", samples, options)


def noisy(pattern, count, noise=0.1):
    points = scatter(pattern, count)
    return samples_at(points, wave(points) + np.random.default_rng(1).normal(0, noise, len(points)))


def at(surface, places=PROBES):
    return surface.predict(Sites(places)).values


def left_out_error(surface):
    errors = surface.leave_one_out(np.arange(len(surface.samples))).values - surface.samples.values
    return np.sqrt(np.mean(errors**2))


@pytest.mark.parametrize("kernel", ["multiquadric", "gaussian"])
def test_published_errors(kernel):
    table = reference("published_errors")
    found = []
    for number, n in zip(table.function, table.n):
        _, low, high = SURFACES[number]
        options = {"kernel": kernel, "shape": (high - low) / n, "degree": -1, "smoothing": 0}
        found.append(log_error(number, isofield.fit(*sampled(number, n), method="rbf", **options)))
    assert len(found) == 30
    assert_allclose(found, table[kernel], rtol=0, atol=0.001)


@pytest.mark.filterwarnings("ignore:`degree` should not be below")
@pytest.mark.parametrize(
    ("kernel", "theirs", "smoothing", "degree"),
    [
        ("thinplate", "thin_plate_spline", 500, None),
        ("thinplate", "thin_plate_spline", 500, 2),
        ("thinplate", "thin_plate_spline", 500, -1),
        ("linear", "linear", 20, None),
        ("cubic", "cubic", 1e5, None),
        ("quintic", "quintic", 1e9, None),
        ("gaussian", "gaussian", 0.1, None),
        ("multiquadric", "multiquadric", 0.1, 1),
        ("inversemultiquadric", "inverse_multiquadric", 0.1, -1),
    ],
)
def test_scipy(kernel, theirs, smoothing, degree):
    samples, shape = noisy("uniform", 80), 1 if KERNELS[kernel].power else 90
    for amount in (0, smoothing):
        ours = fit(samples, {"KERNEL": kernel, "SHAPE": shape, "SMOOTHING": amount, "DEGREE": degree})
        scipy = RBFInterpolator(samples.points, samples.values, None, amount, theirs, 1 / shape, degree)
        assert_allclose(at(ours), scipy(PROBES), rtol=0, atol=1e-7)


def test_polyharmonic4_equals_the_dense_solution():
    samples = noisy("uniform", 50)

    def rows(places):
        r, (x, y) = np.maximum(cdist(places, samples.points) / 1000, 1e-30), places.T / 1000
        return np.column_stack([r**4 * np.log(r), x**0, x, y, x * x, x * y, y * y])

    top = rows(samples.points)
    matrix = np.vstack([top, np.hstack([top[:, 50:].T, np.zeros((6, 6))])])
    expected = rows(PROBES) @ np.linalg.solve(matrix, np.append(samples.values, np.zeros(6)))
    assert_allclose(at(fit(samples, {"KERNEL": "polyharmonic4", **EXACT})), expected, atol=1e-8)


@both_forms
@pytest.mark.parametrize("kernel", KERNELS)
def test_exact_at_the_stations_and_for_a_quadratic(kernel, count):
    samples = noisy("uniform", 90)
    surface = fit(samples, {"KERNEL": kernel, "DEGREE": 2, "NEIGHBOURS": count, **EXACT})
    assert_allclose(at(surface, samples.points), samples.values, atol=1e-5)

    def quadratic(places):
        x, y = places.T / 1000
        return 3 + x - 2 * y + x * x - 3 * x * y + y * y / 2

    assert_allclose(at(surface.with_values(quadratic(samples.points))), quadratic(PROBES), atol=1e-7)


@both_forms
@pytest.mark.parametrize(
    ("kernel", "pattern"),
    [*(("thinplate", pattern) for pattern in PATTERNS), ("quintic", "clustered"), ("gaussian", "clustered")],
)
def test_defaults_render_the_formula_and_leave_out_as_refitting_does(kernel, pattern, count):
    surface = pickle.loads(pickle.dumps(fit(noisy(pattern, 160), {"KERNEL": kernel, "NEIGHBOURS": count})))
    cells, rows = cell_centres(GRID), np.array([0, 71, 140])
    assert_allclose(
        surface.render(Tile(GRID)).values.ravel()[::7], at(surface, cells[::7]), atol=1e-4, rtol=0
    )
    assert_allclose(at(surface, cells)[::7], at(surface, cells[::7]), atol=1e-5, rtol=0)
    assert_allclose(
        surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, atol=1e-5
    )


@pytest.mark.usefixtures("form")
def test_the_local_form_equals_a_plain_blend_of_scipy_fits():
    samples = noisy("clustered", 100)
    surface = fit(samples, {"NEIGHBOURS": 20, "SMOOTHING": 3.0})
    patches, total, weight = surface.patches, 0, 0
    for cell in np.flatnonzero(patches.links < 0):
        rows = patches.members[-1 - patches.links[cell]]
        rows = rows[rows >= 0]
        t = np.linalg.norm(samples.points[:30] + 9 - patches.centres[cell, :2], axis=1) / patches.radii[cell]
        share = np.maximum(1 - t, 0) ** 4 * (4 * t + 1)
        total += share * RBFInterpolator(samples.points[rows], samples.values[rows], None, 3.0)(
            samples.points[:30] + 9
        )
        weight += share
    assert_allclose(at(surface, samples.points[:30] + 9), total / weight, atol=1e-7)


def test_the_local_form_has_no_steps_or_creases_and_is_close_to_the_global():
    samples = noisy("uniform", 500, noise=0)
    local, whole = (fit(samples, {"NEIGHBOURS": count, **EXACT}) for count in (40, 0))
    line = np.linspace([50, 130], [950, 870], 20_001)
    assert np.abs(at(local, line) - at(whole, line)).max() < 0.005 * np.ptp(samples.values)
    assert np.abs(np.diff(at(local, line), 2)).max() < 5 * np.abs(np.diff(at(whole, line), 2)).max()


@pytest.mark.parametrize(("stations", "count"), [(150, 0), (600, 40)])
def test_tuned_smoothing_beats_its_neighbours_and_interpolation(stations, count):
    samples = noisy("uniform", stations)
    tuned = fit(samples, {"NEIGHBOURS": count})
    amount = tuned.summary.parameters["SMOOTHING"]
    for factor in (0, 0.2, 5):
        assert left_out_error(tuned) < left_out_error(
            fit(samples, {"NEIGHBOURS": count, "SMOOTHING": amount * factor})
        )


def test_the_tuned_shape_beats_its_neighbours():
    samples = noisy("uniform", 100, noise=0.02)
    tuned = fit(samples, {"KERNEL": "multiquadric", **EXACT})
    assert tuned.summary.tuned == ("SHAPE", "NEIGHBOURS")
    for factor in (0.6, 1.6):
        options = {**tuned.summary.parameters, "SHAPE": tuned.summary.parameters["SHAPE"] * factor}
        assert left_out_error(tuned) < left_out_error(fit(samples, options))


@both_forms
@pytest.mark.parametrize("kernel", sorted(set(KERNELS) - {"linear"}))
def test_stations_a_millimetre_apart_are_averaged_with_a_warning(kernel, count):
    lattice = cell_centres(Grid(0, 600, 100, 6, 6))
    samples = samples_at(np.vstack([lattice, lattice[14] + [0.001, 0]]), np.append(np.full(36, 10.0), 11))
    surface = fit(samples, {"KERNEL": kernel, "SHAPE": 100, "NEIGHBOURS": count, **EXACT})
    values = surface.render(Tile(Grid(50, 550, 10, 50, 50))).values
    assert 9.7 < values.min() < values.max() < 11
    assert_allclose(at(surface, lattice[13:16]), [10, 10.5, 10], atol=0.05)
    assert "regularised" in surface.summary.warnings[0]


def test_twins_get_a_warning_also_where_the_smoothing_is_chosen():
    lattice = cell_centres(Grid(0, 600, 100, 6, 6))
    values = np.random.default_rng(0).uniform(10, 11, 37)
    values[[14, 36]] = 10, 11
    samples = samples_at(np.vstack([lattice, lattice[14] + [0.001, 0]]), values)
    assert "regularised" in fit(samples, {}).summary.warnings[0]
    assert not fit(samples, {"SMOOTHING": 1e6}).summary.warnings


@both_forms
def test_a_kernel_too_flat_to_solve_is_regularised_with_a_warning(count):
    surface = fit(noisy("uniform", 200), {"KERNEL": "gaussian", "SHAPE": 3000, "NEIGHBOURS": count, **EXACT})
    assert "ill-conditioned" in surface.summary.warnings[0]
    assert np.abs(at(surface)).max() < 5


@pytest.mark.parametrize("kernel", KERNELS)
@pytest.mark.parametrize(
    "points", [[[0, 0]], [[0, 0], [9, 3]], [[0, 0], [9, 3], [2, 8]], [[0, 0], [4, 4], [9, 9]]]
)
def test_very_few_stations(kernel, points):
    samples = samples_at(np.array(points) + 5e6, np.array([4.0, 7, 5])[: len(points)])
    surface, rows = fit(samples, {"KERNEL": kernel}), np.arange(len(points))
    assert np.abs(at(surface, PROBES / 110 + 5e6) - 5).max() < 6
    assert_allclose(
        surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, atol=1e-6
    )


@pytest.mark.parametrize("count", [0, 40])
@pytest.mark.parametrize("kernel", ["thinplate", "quintic"])
def test_on_the_globe(kernel, count):
    points, places = on_sphere(300), on_sphere(200, seed=1)
    surface = fit(
        samples_at(points, np.sin(points.sum(axis=1) / 6e6)), {"KERNEL": kernel, "NEIGHBOURS": count}
    )
    assert_allclose(at(surface, places), np.sin(places.sum(axis=1) / 6e6), atol=0.03)
    assert left_out_error(surface) < 0.01


@pytest.mark.parametrize("count", [0, 15_000])
def test_systems_too_large_are_refused_at_once(count):
    with pytest.raises(isofield.InputError, match="NEIGHBOURS"):
        fit(noisy("uniform", 20_000), {"NEIGHBOURS": count})


def test_options_that_cannot_be_followed_are_reported():
    summary = fit(noisy("uniform", 30), {"SHAPE": 5, "NEIGHBOURS": 2, "DEGREE": 0}).summary
    assert [note.split()[0] for note in summary.notes] == ["SHAPE", "NEIGHBOURS"]
    assert "DEGREE of at least 1" in summary.warnings[0]


@pytest.mark.parametrize("smoothing", [0, None])
def test_patches_do_not_carry_the_noise_of_a_tight_cluster_into_the_gaps(smoothing):
    samples = noisy("clustered", 1500)
    values = (
        fit(samples, {"NEIGHBOURS": 40, "SMOOTHING": smoothing})
        .render(Tile(Grid(150, 850, 7, 100, 100)))
        .values
    )
    assert np.abs(values).max() < 2 * np.abs(samples.values).max()


def test_many_stations_leave_no_seams_in_a_gap():
    random = np.random.default_rng(0)
    points = np.vstack([random.uniform(0, [500, 1000], (3100, 2)), random.uniform([500, 0], 1000, (10, 2))])
    surface = fit(samples_at(points, wave(points)), EXACT)
    assert surface.summary.parameters["NEIGHBOURS"] == 40
    # A step would show whole in the second differences.
    along_gap = at(surface, np.linspace([520.0, 0.0], [980.0, 1000.0], 10_000))
    assert np.abs(np.diff(along_gap, 2)).max() < 1e-5 * np.ptp(surface.samples.values)


def test_between_towns_the_smoothing_is_chosen_for_the_gaps():
    field, random = read_field(SOURCES["Rockies"]), np.random.default_rng(0)
    x, y, heights = field.at(DESIGNS["In towns"](random))
    *places, truth = field.at(random.random((1000, 2)))
    tuned = isofield.fit(x, y, heights, method="rbf")
    less = isofield.fit(x, y, heights, method="rbf", smoothing=tuned.parameters["SMOOTHING"] / 30)
    assert np.std(less.leave_one_out().values - heights) < np.std(tuned.leave_one_out().values - heights)
    assert np.std(tuned.predict(*places).values - truth) < 0.93 * np.std(less.predict(*places).values - truth)
