"""MAP_RMSE against the true error of maps of a field that is known everywhere."""

import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.methods.contours import are_contour_vertices
from isofield.algorithms.methods.matched import matched_trials
from isofield.algorithms.numerics.hull import hull_places
from support.fitting import fit_method, samples_at
from support.maps import make_map
from support.networks import NETWORKS, hills, rings

AREA = {"extent": (0, 0, 1000, 1000), "cell_size": 20}


def stations(network, seed=0):
    x, y = NETWORKS[network](np.random.default_rng(seed)).T
    return pd.DataFrame({"x": x, "y": y, "value": hills(x, y)})


def true_rmse(made):
    x, y = np.meshgrid(np.arange(10, 1000, 20), np.arange(990, 0, -20))
    return np.sqrt(np.nanmean((made.values - hills(x, y)) ** 2))


@pytest.mark.parametrize("method", ["idw", "rbf", "naturalneighbour"])
@pytest.mark.parametrize("network", NETWORKS)
def test_the_score_is_near_the_true_error(tmp_path, network, method):
    made = make_map(tmp_path, stations(network), method, **AREA)
    assert 0.6 < made.sidecar["map_validation"]["rmse"] / true_rmse(made) < 1.6
    assert made.sidecar["map_validation"]["scheme"] == "matched"
    if network in ("random", "tracks"):
        assert ("map_error_larger" in made.sidecar["warning_codes"]) == (network == "tracks")


def test_only_the_cells_that_are_mapped_count(tmp_path):
    table = stations("half")
    limits = [{}, {"mask": shapely.box(0, 0, 450, 1000)}, {"max_distance": 25}]
    whole, masked, near = (make_map(tmp_path, table, "rbf", **AREA, **limit) for limit in limits)
    for made in (masked, near):
        assert made.sidecar["map_validation"]["rmse"] < 0.4 * whole.sidecar["map_validation"]["rmse"]
        assert 0.5 < made.sidecar["map_validation"]["rmse"] / true_rmse(made) < 2


@pytest.mark.parametrize("scheme", ["kfold", "block"])
def test_the_scheme_at_the_stations_hardly_moves_it(scheme):
    table = stations("tracks")
    usual, other = (isofield.interpolate(table, "value", "idw", validation=name) for name in ("loo", scheme))
    assert other.map_rmse == pytest.approx(usual.map_rmse, rel=0.05)
    assert isofield.interpolate(table, "value", "idw", validation="none").map_rmse is None


def test_a_series_keeps_the_ratio_of_its_dates():
    one = stations("tracks")
    days = pd.date_range("2020-01-01", periods=20)
    series = pd.concat(
        [one.assign(day=day, value=one.value * (1 + number)) for number, day in enumerate(days)]
    )
    fixed = {"method": "idw", "power": 2, "neighbours": 8}
    single, whole = (
        isofield.interpolate(one, "value", **fixed),
        isofield.interpolate(series, "value", time_field="day", **fixed),
    )
    assert whole.map_rmse / whole.rmse == pytest.approx(single.map_rmse / single.rmse)


def test_contour_vertices_are_scored_by_whole_lines(tmp_path):
    points, values = rings()
    made = make_map(tmp_path, np.column_stack([points, values]).tolist(), "nearest", cell_size=20)
    assert made.sidecar["validation"]["rmse"] == 0
    assert made.sidecar["map_validation"]["scheme"] == "contours"
    assert 7 < made.sidecar["map_validation"]["rmse"] <= 10
    assert "contour_vertices" in made.sidecar["warning_codes"]


@pytest.mark.parametrize("network", NETWORKS)
def test_rounded_or_dry_readings_are_no_contours(network):
    table = stations(network)
    for values in (np.round(20 * table.value), np.maximum(np.round(table.value, 1), 0)):
        assert not are_contour_vertices(table[["x", "y"]].to_numpy(), values.to_numpy())
    lattice = np.stack(np.meshgrid(*[np.arange(0, 1000, 20.0)] * 2), axis=-1).reshape(-1, 2)
    assert not are_contour_vertices(lattice, np.round(2 * hills(*lattice.T)))


@pytest.mark.parametrize(
    ("method", "options"),
    [("ordinarykriging", {"TRANSFORM": "log"}), ("universalkriging", {}), ("multigaussiankriging", {})],
)
def test_krigings_shortcut_for_a_hole_equals_refitting(method, options):
    table = stations("towns")[::3]
    samples = samples_at(table[["x", "y"]], table.value + 9)
    surface = fit_method(method, samples, {"MODEL": "exponential", **options})
    split = matched_trials(samples).splits[0]
    quick, slow = surface.leave_out(split), surface.held_out(split)
    assert len(split.train) + len(split.test) < len(samples)
    assert_allclose(quick.values, slow.values, rtol=1e-6)
    assert_allclose(quick.std_error, slow.std_error, rtol=1e-5)


def test_places_fill_a_hull_evenly():
    corners = np.array([[0.0, 0], [10, 0], [9, 1], [2, 6], [0, 3]])
    places, hull = hull_places(corners, False, 2000), shapely.Polygon(corners)
    assert shapely.contains_xy(hull.buffer(1e-9), *places.T).all()
    assert_allclose(places.mean(axis=0), hull.centroid.coords[0], atol=0.03)


def test_whole_groups_are_left_out(tmp_path):
    table = stations("tracks").assign(track=lambda rows: "T" + (rows.index // 100).astype(str))
    made = make_map(tmp_path, table, "nearest", group_field="track", cell_size=50)
    tested = made.validation.assign(track=table.track)
    assert made.sidecar["validation"]["scheme"] == "group"
    assert (tested.groupby("track").fold.nunique() == 1).all()
    for row in tested[::37].itertuples():
        others = table[table.track != row.track]
        assert row.predicted == pytest.approx(
            others.value[np.hypot(others.x - row.x, others.y - row.y).idxmin()]
        )
    with pytest.raises(isofield.InputError, match="needs GROUP_FIELD"):
        isofield.interpolate(table, "value", "nearest", validation="group")


def test_compare_ranks_for_the_map():
    """Along a track the nearest reading is hard to beat. Between the tracks it is poor."""
    table = stations("tracks")
    result = isofield.run(
        "compare", input=table, field="value", methods=["nearest", "barnes", "trend"], folds=5
    )
    rows = {row["method"]: row for row in result.summary["ranking"]}
    assert [row["map_rmse"] for row in rows.values()][:3] == sorted(row["map_rmse"] for row in rows.values())[
        :3
    ]
    assert rows["nearest"]["map_rmse"] > 2.5 * rows["nearest"]["rmse"]
    assert result.map_rmse == rows[result.winner]["map_rmse"]
