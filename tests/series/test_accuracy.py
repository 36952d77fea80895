"""The fills on real networks, and the methods against their definitions."""

import numpy as np
import pytest
from scipy import interpolate
from scipy.ndimage import gaussian_filter1d

from isofield.algorithms.base.samples import Samples
from isofield.algorithms.series.filling.combined import guess_combined
from isofield.algorithms.series.filling.spatial import spatial_fill
from isofield.algorithms.series.filling.temporal import temporal_fill
from isofield.algorithms.series.normals import normals
from isofield.algorithms.series.record import Record
from support.fitting import fit_method
from support.series import outages, real_record, rmse, showers, weather


def idw_on_anomalies(record, normal):
    distance = np.linalg.norm(record.points[:, None] - record.points, axis=2)
    weights = np.where(distance > 0, distance, np.inf) ** -2.0
    return normal + weights @ np.nan_to_num(record.values - normal) / np.maximum(
        weights @ record.known, 1e-300
    )


def scattered(record, share=0.1):
    return (np.random.default_rng(1).random(record.known.shape) < share) & record.known


@pytest.mark.parametrize(("name", "target"), [("tmax", 0.64), ("pm10", 3.8), ("vlinder", 0.58)])
def test_the_default_on_the_masks(name, target):
    record, mask, _ = real_record(name)
    assert rmse(guess_combined(record.without(mask)).values, record, mask) <= target


# With seed 4, an outage ends beside the dustiest day of the year.
@pytest.mark.parametrize(("name", "seed"), [("tmax", 0), ("pm10", 0), ("pm10", 4), ("vlinder", 0)])
def test_the_default_beats_idw_on_anomalies_in_long_outages(name, seed):
    record, mask, _ = real_record(name)
    # The masks leave out the stuck sensors.
    hidden = outages(record, seed=seed) & mask.any(axis=1, keepdims=True)
    rest = record.without(hidden)
    rival = rmse(idw_on_anomalies(rest, normals(rest)), record, hidden)
    assert rmse(guess_combined(rest).values, record, hidden) < rival


def test_a_station_with_three_readings_follows_its_neighbours():
    record = weather()
    hidden = np.zeros_like(record.known)
    hidden[0, 3:] = True
    assert rmse(guess_combined(record.without(hidden)).values, record, hidden) < record.values[0].std() / 3


def test_a_single_station_does_better_than_a_straight_line():
    record = weather(stations=1, steps=2000)
    hidden = (np.arange(2000) % 37 > 30)[None]
    rest = record.without(hidden)
    line = rmse(temporal_fill(rest, "linear").values, record, hidden)
    assert rmse(guess_combined(rest).values, record, hidden) < line


def test_an_absurd_reading_spoils_no_fill():
    record = weather()
    hidden = scattered(record)
    hidden[:, 100] = np.arange(11) % 2
    hidden[0, 101] = True
    spoilt = record.without(hidden)
    spoilt.values[0, 100] = 850
    assert np.abs(guess_combined(spoilt).values - record.values)[hidden].max() < 2


def test_over_minutes_the_default_is_no_worse_than_a_straight_line():
    record = weather(step_seconds=300)
    record.values[:] = gaussian_filter1d(record.values, 4)
    hidden = scattered(record)
    hidden[:, [0, -1]] = False
    rest = record.without(hidden)
    line = rmse(temporal_fill(rest, "linear").values, record, hidden)
    assert rmse(guess_combined(rest).values, record, hidden) < line


def test_snow_on_a_summit_outlasts_that_of_its_neighbours():
    days = np.arange(200)
    depths = np.maximum(np.array([[150], [60], [50], [40]]) - days, 0.0)
    record = Record(depths, 86_400, weather(4).points)
    assert guess_combined(record.without((days == 90) & (depths > 0))).values[0, 90] == pytest.approx(
        60, abs=1
    )


def test_dry_days_stay_dry_and_totals_hold():
    record = showers()
    hidden = scattered(record)
    fills, truth = np.maximum(guess_combined(record.without(hidden)).values[hidden], 0), record.values[hidden]
    assert np.mean(fills[truth == 0] == 0) > 0.8
    assert fills.sum() == pytest.approx(truth.sum(), rel=0.1)


def test_weights_shared_between_steps_equal_idw_at_each():
    record = weather(stations=5)
    hidden = scattered(record)
    rest = record.without(hidden)
    surface = fit_method("idw", Samples(record.points, record.values[:, 0].copy()), {"POWER": 2.0})
    expected = idw_on_anomalies(rest, normals(rest))
    assert spatial_fill(rest, surface).values[hidden] == pytest.approx(expected[hidden])


def nearest_cubic(times, values):
    def at(time):
        window = [*np.flatnonzero(times < time)[-2:], *np.flatnonzero(times > time)[:2]]
        return interpolate.BarycentricInterpolator(times[window], values[window])(time)

    return np.vectorize(at)


@pytest.mark.parametrize(
    ("method", "ends", "curve"),
    [
        ("linear", "natural", lambda *data: interpolate.make_interp_spline(*data, k=1)),
        ("spline", "natural", lambda *data: interpolate.make_interp_spline(*data, bc_type="natural")),
        ("spline", "clamped", lambda *data: interpolate.make_interp_spline(*data, bc_type="clamped")),
        ("spline", "notaknot", interpolate.make_interp_spline),
        ("hermite", "natural", interpolate.PchipInterpolator),
        ("lagrange", "natural", nearest_cubic),
    ],
)
def test_curves_along_time(method, ends, curve):
    values = np.random.default_rng(0).normal(size=20)
    gaps = [3, 7, 8, 9, 16]
    values[[0, *gaps, 19]] = np.nan
    known = np.flatnonzero(np.isfinite(values))
    guess = temporal_fill(Record(values[None]), method, ends).values[0]
    assert guess[gaps] == pytest.approx(curve(known, values[known])(gaps))
    assert np.isnan(guess[[0, 19]]).all()
