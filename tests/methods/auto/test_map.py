"""`auto` between the stations: in gaps, between contours, and at peaks."""

import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose

from isofield.algorithms.base.grid import Grid
from isofield.algorithms.base.samples import Sites, Tile
from support.data import external, wavy
from support.fitting import fit_method, samples_at
from support.maps import make_map
from support.networks import NETWORKS, hills, rings

PROBES = np.random.default_rng(3).uniform(0, 1000, (1500, 2))


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


@pytest.mark.parametrize("network", ["towns", "tracks", "half"])
def test_in_the_gaps_it_is_near_the_best_method_and_its_intervals_hold(network):
    points = NETWORKS[network](np.random.default_rng(0))
    samples, truth = samples_at(points, hills(*points.T)), hills(*PROBES.T)
    surface = fit_method("auto", samples)
    estimate = surface.predict(Sites(PROBES), True)
    rivals = (fit_method(name, samples).predict(Sites(PROBES)).values for name in ("rbf", "ordinarykriging"))
    assert rms(estimate.values - truth) < 1.05 * min(rms(values - truth) for values in rivals)
    assert 0.88 < np.mean(np.abs(estimate.values - truth) < 1.96 * estimate.std_error) < 0.99
    assert sum(entry["gap_weight"] for entry in surface.summary.details["candidates"]) == pytest.approx(1)


def test_a_cone_from_its_contours_has_no_terraces():
    points, heights = rings()
    radii = np.arange(120.0, 481, 5)
    profile = fit_method("auto", samples_at(points, heights)).predict(Sites(np.outer(radii, [0.6, 0.8])))
    assert_allclose(np.diff(profile.values) / 5, -0.1, rtol=0.2)


def showery(peak):
    x, y, values = wavy(120, noise=0.3)
    values = 20 + 5 * values
    values[7] = peak
    return pd.DataFrame({"station": [f"G{number}" for number in range(120)], "x": x, "y": y, "value": values})


def test_a_peak_keeps_its_cell_and_has_little_reach():
    table = showery(38.0)
    samples = samples_at(table[["x", "y"]], table.value)
    surface = fit_method("auto", samples)
    assert surface.peaks is not None
    assert surface.predict(Sites(samples.points[7:8] + 1)).values > 0.9 * 38
    assert surface.predict(Sites(samples.points[7:8])).values == pytest.approx(38)
    others = np.delete(np.arange(120), 7)
    beside = surface.predict(Sites(samples.points[others] + 1)).values
    assert np.abs(beside - samples.values[others]).max() < 5
    tile = Tile(Grid(0, 1000, 8, 125, 125))
    assert_allclose(surface.render(tile).values.ravel(), surface.predict(tile.sites()).values, atol=2e-3)


def test_an_ignored_reading_is_named_with_the_maps_value_unless_all_are_kept(tmp_path):
    table = showery(2150.0)
    made = make_map(tmp_path, table, "auto", cell_size=5)
    at_station = made.at(table.x[7], table.y[7])
    assert at_station < 40
    assert made.says("warnings", f"2150 at the station G7 (the map has {int(at_station)}")
    kept = make_map(tmp_path, table, "auto", cell_size=5, outliers="keep")
    assert kept.at(table.x[7], table.y[7]) > 0.8 * 2150
    assert "readings_screened" not in kept.sidecar["warning_codes"]
    assert not any("screened" in entry["name"] for entry in kept.band["candidates"])


@pytest.mark.parametrize("option", ["lines", "barriers"])
@pytest.mark.parametrize("easting", [150, 850])
def test_an_ignored_reading_is_named_rightly_beside_lines_and_barriers(tmp_path, option, easting):
    x, y, values = wavy(200)
    table = pd.DataFrame({"x": x, "y": y, "value": values + 20, "station": [f"G{n}" for n in range(200)]})
    slip = np.hypot(x - easting, y - 500).argmin()
    table.loc[slip, "value"] = 2150.0
    shapes = {
        "lines": shapely.LineString([(-50, 0, 20), (-50, 1000, 20)]),
        "barriers": shapely.LineString([(450, -9e3), (450, 9e3)]),
    }
    made = make_map(tmp_path, table, "auto", cell_size=50, **{option: [shapes[option]]})
    assert made.says("warnings", f"2150 at the station G{slip} (the map has")


def test_a_real_flood_peaks_at_its_gauge(tmp_path):
    daily = pd.read_csv(external("catalonia_rain/daily.csv")).query("date == '2016-10-12'")
    gauges = daily.merge(pd.read_csv(external("catalonia_rain/stations.csv")))[["lon", "lat", "prcp"]]
    made = make_map(tmp_path, gauges, "auto", "prcp", source_crs="EPSG:4326")
    flood = made.validation.nlargest(1, "observed").iloc[0]
    assert flood.observed == 220.9
    assert 0.8 * 220.9 < made.at(flood.x, flood.y) == pytest.approx(np.nanmax(made.values), rel=0.03)
    assert "readings_screened" not in made.sidecar["warning_codes"]
