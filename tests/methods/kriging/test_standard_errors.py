"""Standard errors after a transform and over a block, against simulation and plain formulas."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import isofield
from support.textbook_kriging import bordered, conditional, covariance, gaussian_field

MODEL = {"model": "exponential", "nugget": 0.02, "psill": 0.3, "range": 200.0}
PLACES = np.random.default_rng(3).uniform(0, 1000, (6, 2))
DRAWS = np.random.default_rng(4).normal(size=(2, 200_000, 1))


# Near 0, the square's spread comes mostly from the term in the variance squared.
@pytest.mark.parametrize(("transform", "level"), [("log", 1.0), ("sqrt", 3.0), ("sqrt", 0.3)])
def test_the_mean_and_error_after_a_transform_are_those_of_simulated_readings(transform, level):
    points, values = gaussian_field(MODEL, 40, 1)
    values, back = values * level / 4, np.exp if transform == "log" else np.square
    mean, spread = conditional(MODEL, points, values, PLACES)
    readings = back(level + mean + spread * DRAWS[0])
    surface = isofield.fit(
        *points.T, back(level + values), "simplekriging", transform=transform, mean=level, **MODEL
    )
    estimate = surface.predict(*PLACES.T, std_error=True)
    assert_allclose(estimate.values, readings.mean(axis=0), rtol=0.01)
    assert_allclose(estimate.std_error, readings.std(axis=0), rtol=0.015)


def test_the_error_of_a_direction_is_the_spread_of_simulated_bearings():
    # Small errors, for which the bearing is near linear in the parts; and a vector well short of 1.
    model = {**MODEL, "nugget": 0.002, "psill": 0.002}
    points, values = gaussian_field(MODEL, 40, 1)
    angles = np.radians(330) + 1.6 * values
    parts = [bordered(model, points, part(angles), PLACES) for part in (np.sin, np.cos)]
    east, north = (mean + np.sqrt(variance) * draws for (mean, variance, _), draws in zip(parts, DRAWS))
    surface = isofield.fit(
        *points.T, np.degrees(angles) % 360, "ordinarykriging", transform="direction", **model
    )
    estimate = surface.predict(*PLACES.T, std_error=True)
    misses = (np.degrees(np.arctan2(east, north)) - estimate.values + 180) % 360 - 180
    assert_allclose(misses.mean(axis=0), 0, atol=0.1)
    assert_allclose(estimate.std_error, misses.std(axis=0), rtol=0.02)


def test_between_opposite_winds_the_error_is_that_of_a_random_bearing():
    surface = isofield.fit([0, 100], [0, 0], [90, 270], "ordinarykriging", transform="direction", **MODEL)
    uniform = np.linspace(-180, 180, 100_001).std()
    assert surface.predict([49], [0], std_error=True).std_error == pytest.approx(uniform, rel=1e-3)


def test_the_error_of_a_block_is_that_of_the_mean_of_its_points():
    points, values = gaussian_field(MODEL, 40, 1)
    steps, signal = np.arange(-58, 60, 4), {**MODEL, "nugget": 0.0}
    offsets = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    across = np.column_stack([covariance(signal, points, place + offsets).mean(axis=1) for place in PLACES])
    explained = (across * np.linalg.solve(covariance(MODEL, points, points), across)).sum(axis=0)
    surface = isofield.fit(*points.T, values, "simplekriging", mean=0, block_size=120, **MODEL)
    # The method's 16 points stand for these 900.
    assert_allclose(
        surface.predict(*PLACES.T, std_error=True).std_error,
        np.sqrt(covariance(signal, offsets, offsets).mean() - explained),
        rtol=0.05,
    )
