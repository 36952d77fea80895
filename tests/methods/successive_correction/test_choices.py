"""What is chosen from the data, and what is reported."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pyproj import Transformer
from scipy.ndimage import laplace, maximum_filter, minimum_filter
from scipy.spatial import Delaunay, cKDTree

import isofield
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.grid import Grid
from isofield.algorithms.base.samples import Samples, Sites, Tile, Variable
from isofield.algorithms.methods.successive_correction import fitting, tuning
from isofield.algorithms.methods.successive_correction.gaps import needed_radius
from isofield.algorithms.methods.successive_correction.stations import StationIndex
from isofield.algorithms.methods.surface import Split
from support.data import DATA, external
from support.fitting import fit_method
from support.networks import NETWORKS, hills
from support.successive_correction import clustered, fit, on_globe, plain_barnes, uniform

NAMES = ["cressman", "barnes", "fastbarnes"]


def in_hull(points):
    places = np.random.default_rng(0).uniform(points.min(axis=0), points.max(axis=0), (20_000, 2))
    return places[Delaunay(points).find_simplex(places) >= 0]


def loo_rmse(surface, first=0):
    rows = np.arange(first, len(surface.samples))
    errors = surface.leave_one_out(rows).values - surface.samples.values[rows]
    return np.sqrt(np.mean(errors**2))


@pytest.mark.parametrize("name", NAMES)
def test_colorado_with_elevation(name):
    train, test = (pd.read_csv(DATA / f"colorado_{part}.csv") for part in ("train", "test"))
    project = Transformer.from_crs(4326, 32613, always_xy=True).transform
    surface = isofield.fit(*project(train.x, train.y), train.value, method=name, covariates=train.elev)
    errors = surface.predict(*project(test.x, test.y), covariates=test.elev).values - test.value.to_numpy()
    assert np.sqrt(np.mean(errors**2)) <= 0.88


@pytest.mark.parametrize("count", [150, 700])
@pytest.mark.parametrize("name", NAMES)
def test_defaults_leave_no_holes_and_still_show_detail(name, count):
    points, values = clustered(count)
    surface = fit(name, points, values)
    assert np.isfinite(surface.predict(Sites(in_hull(points)[::4])).values).all()
    one_pass = fit(name, points, values, **{**surface.summary.parameters, "PASSES": 1})
    # In the towns, the error comes down to about the noise of 0.1.
    assert loo_rmse(surface, first=8) < 0.14 < loo_rmse(one_pass, first=8)
    assert np.isfinite(loo_rmse(surface))


def test_defaults_leave_no_holes_with_min_points():
    points, values = clustered(150)
    surface = fit("cressman", points, values, MIN_POINTS=5)
    assert np.isfinite(surface.predict(Sites(in_hull(points))).values).all()
    assert np.isfinite(loo_rmse(surface))


@pytest.mark.parametrize("points", [uniform(180)[0], clustered(300)[0], clustered(40_000)[0]], ids=len)
def test_the_needed_radius_is_a_close_bound_of_the_gaps(points):
    tree = cKDTree(points)
    widest = max(tree.query(in_hull(points))[0].max(), tree.query(points, 2)[0].max())
    assert widest * (1 - 1e-12) <= needed_radius(StationIndex(points), 1) < 1.25 * widest


def test_defaults_cover_the_globe():
    surface = fit("cressman", *on_globe(150))
    assert np.isfinite(surface.predict(Sites(on_globe(5000, seed=1)[0])).values).all()


def test_one_pass_gets_nearly_the_best_sigma():
    points, values = uniform(180)
    tuned = fit("barnes", points, values, PASSES=1)
    others = [
        loo_rmse(fit("barnes", points, values, SIGMA=sigma, PASSES=1)) for sigma in (30, 40, 55, 80, 120)
    ]
    assert tuned.summary.tuned == ("SIGMA", "DAMPING")
    assert loo_rmse(tuned) <= 1.02 * np.nanmin(others)


@pytest.mark.parametrize("name", NAMES)
def test_passes_make_up_for_a_wide_given_length(name):
    surface = fit(name, *uniform(300), RADIUS=900.0, SIGMA=400.0)
    assert surface.summary.tuned[-1] == "PASSES"
    assert loo_rmse(surface) < 0.17


def test_many_points_are_tuned_on_neighbourhoods():
    surface = fit("fastbarnes", *uniform(40_000))
    places = np.random.default_rng(1).uniform(50, 950, (2000, 2))
    errors = surface.predict(Sites(places)).values - np.sin(places[:, 0] / 90) - np.cos(places[:, 1] / 130)
    assert np.sqrt(np.mean(errors**2)) < 0.03


def test_each_pass_is_accounted_for():
    points, values = uniform(120)
    summary = fit("barnes", points, values, SIGMA=100.0, PASSES=3, GAMMA=0.25).summary
    passes = json.loads(json.dumps(summary.details))["passes"]
    stages = [values.mean()] + [plain_barnes(points, values, points, 100.0, n, 0.25) for n in (1, 2, 3)]
    assert [(entry["sigma"], entry["kappa"]) for entry in passes] == [(100, 20000), (50, 5000), (25, 1250)]
    for entry, before, after in zip(passes, stages, stages[1:]):
        assert entry["largest_change"] == pytest.approx(np.abs(after - before).max(), rel=1e-4)
        assert entry["rms_residual"] == pytest.approx(np.sqrt(np.mean((values - after) ** 2)), rel=1e-4)
    assert "σ = 100" in summary.notes[0]
    assert "20000" in summary.notes[0]


def test_tolerance_stops_the_passes_and_each_date_stops_by_itself():
    points, values = uniform(120)
    surface = fit("cressman", points, values, RADIUS=250.0, PASSES=40, SHRINK=0.9, TOLERANCE=0.05)
    changes = [entry["largest_change"] for entry in surface.summary.details["passes"]]
    assert min(changes[:-1]) >= 0.05 > changes[-1]
    assert surface.summary.parameters["PASSES"] == len(changes) < 40
    assert len(surface.with_values(100 * values).summary.details["passes"]) == len(changes)
    assert len(surface.carry_over(surface.samples.with_values(100 * values)).passes) > len(changes)


def test_departures_from_a_background_start_from_zero():
    points, values = uniform(50)
    departures = Samples(points, values + 40, variable=Variable(is_departure=True))
    surface = fit_method("barnes", departures, {"SIGMA": 90.0, "PASSES": 1})
    for each in (surface, surface.refit(surface.samples)):
        assert each.summary.details["passes"][0]["largest_change"] > 40
    assert "BACKGROUND" not in surface.summary.parameters


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    "points",
    [
        [[0, 0], [10, 0]],
        [[0, 0], [10, 0], [0, 7]],
        [[3 * i, 4 * i] for i in (0, 1, 2, 9, 10)],
        [[0, 0], [1e-9, 0], [100, 0], [0, 100], [100, 100]],
        [[0, 0], [1, 0], [0, 1], [1, 1], [1e7, 1e7]],
    ],
)
def test_degenerate_layouts_give_plausible_maps(name, points):
    points = np.array(points, float)
    surface = fit(name, points, np.arange(len(points)))
    between = (points[:, None] + points).reshape(-1, 2) / 2
    left_out = surface.leave_one_out(np.arange(len(points))).values
    assert_allclose(
        np.r_[surface.predict(Sites(between)).values, left_out], (len(points) - 1) / 2, atol=len(points)
    )


def test_impossible_requests_name_the_parameter(monkeypatch):
    with pytest.raises(InputError, match="Give SIGMA"):
        fit("barnes", [[0, 0]], [1])
    with pytest.raises(InputError, match="MIN_POINTS"):
        fit("cressman", *uniform(4), MIN_POINTS=5)
    monkeypatch.setattr(fitting, "_MOST_PAIRS", 1e4)
    with pytest.raises(InputError, match="RADIUS.*fastbarnes"):
        fit("cressman", *uniform(500), RADIUS=400.0)


def test_holes_that_would_cost_too_much_to_fill_get_a_warning(monkeypatch):
    monkeypatch.setattr(tuning, "_MOST_PAIRS", 3000)
    assert "holes" in fit("cressman", *clustered(300)).summary.warnings[0]


@pytest.mark.parametrize("name", NAMES)
def test_a_given_length_means_the_textbook_scheme(name):
    given = fit(name, *uniform(80), RADIUS=400.0, SIGMA=150.0).summary
    assert given.parameters["DAMPING"] == 0
    assert "DAMPING" not in given.tuned


@pytest.mark.parametrize("name", NAMES)
def test_the_reported_parameters_give_the_same_map(name):
    points, values = clustered(150)
    tuned, places = fit(name, points, values), Sites(in_hull(points)[::50])
    again = fit(name, points, values, **tuned.summary.parameters)
    assert tuned.summary.parameters["DAMPING"] > 0
    assert_allclose(again.predict(places).values, tuned.predict(places).values, atol=1e-9)


@pytest.mark.parametrize("name", NAMES)
def test_defaults_beat_the_classical_scheme_between_towns(name):
    points = NETWORKS["towns"](np.random.default_rng(0))
    places = in_hull(points)[::10]
    damped, classical = (
        np.std(
            fit(name, points, hills(*points.T), DAMPING=damping).predict(Sites(places)).values
            - hills(*places.T)
        )
        for damping in (None, 0.0)
    )
    assert damped < 0.95 * classical


@pytest.mark.parametrize("name", NAMES)
def test_isobars_over_the_atlantic_are_smooth_and_have_no_invented_centres(name):
    table = pd.read_csv(external("qff_3490.csv")).groupby(["lon", "lat"], as_index=False).mean()
    project = Transformer.from_crs(4326, "+proj=laea +lat_0=52 +lon_0=12", always_xy=True).transform
    points = np.column_stack(project(table.lon, table.lat))
    atlantic = Tile(Grid(-2_600_000, 2_200_000, 20_000, 130, 180))
    cells = fit(name, points, table.qff).render(atlantic).values.astype(float)
    gaps = cKDTree(points).query(atlantic.sites().points)[0].reshape(cells.shape)
    centres = (cells == maximum_filter(cells, 9)) | (cells == minimum_filter(cells, 9))
    assert gaps[4:-4, 4:-4][centres[4:-4, 4:-4]].max() < 300_000
    # The classical schemes' creases and arcs bend by more than 1 hPa from one cell to the next.
    assert np.abs(laplace(cells)[1:-1, 1:-1][gaps[1:-1, 1:-1] > 150_000]).max() < 0.6


@pytest.mark.parametrize("name", NAMES)
def test_the_quick_way_of_leaving_out_agrees_with_refitting(name):
    points, values = clustered(300)
    surface = fit(name, points, values, RADIUS=150.0, SIGMA=40.0, PASSES=3, DAMPING=0.3)
    split = Split(np.arange(40, 300), np.arange(40))
    refitted = surface.held_out(split).values
    assert 0 < np.isnan(refitted).sum() < 40
    assert_allclose(surface.leave_out(split).values, refitted, atol=1e-3)
