"""Fast Barnes: its lattice, and how far it is from exact Barnes."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import ndimage

import isofield
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.samples import Sites, Tile
from isofield.algorithms.methods.successive_correction.schemes import box_profile
from support.data import external
from support.successive_correction import clustered, fit, plain_barnes, uniform

PLACES = np.random.default_rng(3).uniform(0, 1000, (3000, 2))


def rms(errors):
    return np.sqrt(np.nanmean(errors**2))


@pytest.mark.parametrize("convolutions", [1, 2, 4, 7, 50])
def test_spreading_blurring_and_reading_have_the_gaussians_variance(convolutions):
    profile = box_profile(convolutions)
    nodes = np.arange(len(profile)) - len(profile) // 2
    assert np.average(nodes**2, weights=profile) + 1 / 6 + 1 / 3 == pytest.approx(3.5**2)
    assert (profile > 0).all()


def test_it_is_a_bilinear_spread_a_blur_and_a_division():
    points, values = uniform(300)
    step = 60 / 3.5
    at, places = ((each - points[0]) / step + 100 for each in (points, PLACES))
    hats = np.maximum(1 - np.abs(at[:, :, None] - np.arange(200)), 0)

    def smoothed(amounts):
        lattice = (hats[:, 0].T * amounts) @ hats[:, 1]
        for axis in (0, 1):
            lattice = ndimage.convolve1d(lattice, box_profile(4), axis)
        return ndimage.map_coordinates(lattice, places.T, order=3, prefilter=False)

    predicted = fit("fastbarnes", points, values, SIGMA=60.0, PASSES=1).predict(Sites(PLACES)).values
    assert_allclose(predicted, smoothed(values) / smoothed(np.ones(300)), atol=1e-10)


def test_it_states_its_error_which_falls_with_more_convolutions():
    points, values = uniform(500)
    exact, errors = plain_barnes(points, values, PLACES, 50.0, 2, 0.5), []
    for convolutions in (1, 4, 16):
        surface = fit(
            "fastbarnes", points, values, SIGMA=50.0, PASSES=2, GAMMA=0.5, CONVOLUTIONS=convolutions
        )
        errors.append(rms(surface.predict(Sites(PLACES)).values - exact))
        assert surface.summary.details["error_against_exact"]["rmse"] == pytest.approx(errors[-1], rel=0.4)
        assert "exact Barnes" in surface.summary.notes[-1]
    assert errors[0] > 2 * errors[1] > 4 * errors[2]


def test_on_pressure_over_europe_it_is_as_accurate_as_the_published_method():
    table, grid = pd.read_csv(external("qff_3490.csv")), Grid(-26, 72, 1 / 8, 600, 300)
    fast, exact = (
        isofield.fit(table.lon, table.lat, table.qff, method=name, sigma=1, passes=1).render(grid).values
        for name in ("fastbarnes", "barnes")
    )
    assert (np.isnan(fast) == np.isnan(exact)).all()
    assert rms(fast - exact) < 0.07


@pytest.mark.parametrize("sigma", [3.0, 40.0])
def test_a_small_extent_is_a_cut_out_of_a_large_one(sigma):
    surface = fit("fastbarnes", *uniform(5000), SIGMA=sigma, PASSES=2, GAMMA=0.3)
    whole = surface.render(Tile(Grid(0, 1000, 5, 200, 200))).values
    assert_allclose(surface.render(Tile(Grid(400, 700, 5, 9, 7))).values, whole[60:67, 80:89], atol=1e-5)


@pytest.mark.parametrize("name", ["barnes", "fastbarnes"])
def test_a_tiny_sigma_takes_little_memory(name):
    points, values = clustered(300)
    grid = Grid(points[0, 0] - 505, points[0, 1] + 505, 10, 100, 100)

    def cells():
        return fit(name, points, values, SIGMA=1e-4, PASSES=2, GAMMA=0.2).render(Tile(grid)).values

    cells()  # Compiling takes memory too.
    tracemalloc.start()
    rendered = cells()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6
    assert_allclose(cell_centres(grid)[np.isfinite(rendered.ravel())], points[:1])
    assert rendered[50, 50] == pytest.approx(values[0], abs=1e-5)
