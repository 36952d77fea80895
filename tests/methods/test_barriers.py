"""Influence goes round barriers, and never through them."""

import pickle

import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist

import isofield
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.samples import Samples, Sites
from isofield.algorithms.methods.curvature import layout
from isofield.algorithms.methods.surface import Surface
from isofield.algorithms.numerics import detours
from isofield.algorithms.numerics.regions import Regions
from isofield.algorithms.numerics.shortest_paths import ShortestPaths
from support.data import external
from support.fitting import fit_method
from support.lines import layer, predicted
from support.maps import make_map

POINTS = np.random.default_rng(0).uniform(0, 1000, (80, 2))
PLACES = np.random.default_rng(1).uniform([400, 50], [600, 950], (60, 2))
TIP = np.array([500.0, 700.0])
FAULT = shapely.LineString([(500, -5000), TIP])
EXTENT = {"extent": (0, 0, 1000, 1000), "cell_size": 50}


def faulted(points):
    x, y = points.T
    return np.sin(x / 400) + y / 1000 + 2 * np.sign(x - 500) * np.tanh(np.maximum(700 - y, 0) / 150)


def table(points=POINTS, values=None):
    return pd.DataFrame(
        {"x": points[:, 0], "y": points[:, 1], "value": faulted(points) if values is None else values}
    )


def regions(barrier):
    free = shapely.box(-900, -900, 1900, 1900).difference(barrier.buffer(1e-3, cap_style="square"))
    return Regions(shapely.get_parts(free), shapely.box(0, 0, 1000, 1000), POINTS, 0.02, 2e-4)


@pytest.fixture(autouse=True)
def few_nodes(monkeypatch):
    for module, name in (
        (detours, "_NODES"),
        (detours, "_NODES_IF_MANY"),
        (layout, "_FEWEST_NODES_WITH_WALLS"),
    ):
        monkeypatch.setattr(module, name, 2000)
    monkeypatch.setattr(detours, "_LANDMARKS_IN_THE_OPEN", 60)


@pytest.fixture(scope="module")
def samples():
    return Samples(POINTS, faulted(POINTS), barriers=regions(FAULT))


def round_the_tip(places):
    """The distances to the stations, by plain geometry."""
    lines = shapely.linestrings(np.stack(np.broadcast_arrays(places[:, None], POINTS), axis=2))
    return np.where(
        shapely.crosses(lines, FAULT), cdist(places, [TIP]) + cdist([TIP], POINTS), cdist(places, POINTS)
    )


def test_paths_equal_those_of_the_whole_visibility_graph():
    turns = np.linspace(0, 2 * np.pi, 40, endpoint=False)
    radii = np.random.default_rng(2).uniform(150, 600, 40)[:, None]
    shore = 500 + radii * np.column_stack([np.cos(turns), np.sin(turns)])
    lake = shapely.Polygon(shore, [shapely.box(450, 420, 550, 580).exterior])
    inside = POINTS[shapely.contains_xy(lake, *POINTS.T)]
    nodes = np.vstack([inside, shapely.get_coordinates(lake)])
    seen = shapely.covers(
        lake, shapely.linestrings(np.stack(np.broadcast_arrays(nodes[:, None], nodes), axis=2))
    )
    expected = shortest_path(cdist(nodes, nodes) * seen)[: len(inside), : len(inside)]
    found = cdist(inside, inside) + ShortestPaths(lake, inside, 1e-4).detours(inside)
    assert (expected > cdist(inside, inside) + 20).mean() > 0.05
    assert_allclose(found, expected, atol=0.01)


def test_weighted_means_take_the_distance_round_the_end(samples):
    distances = round_the_tip(PLACES)
    for method, options, weights in (
        ("idw", {"POWER": 2}, distances**-2.0),
        ("nearest", {}, distances == distances.min(axis=1, keepdims=True)),
        ("barnes", {"SIGMA": 100, "PASSES": 1}, np.exp(-((distances / 100) ** 2) / 2)),
        (
            "cressman",
            {"RADIUS": 300, "PASSES": 1},
            np.maximum(300**2 - distances**2, 0) / (300**2 + distances**2),
        ),
    ):
        found = fit_method(method, samples, options).predict(Sites(PLACES)).values
        assert_allclose(found, weights @ samples.values / weights.sum(axis=1), atol=0.01, err_msg=method)


def test_very_many_stations_share_their_detours(samples, monkeypatch):
    exact = fit_method("idw", samples, {"POWER": 2}).predict(Sites(PLACES)).values
    monkeypatch.setattr(detours, "_MOST_TRACED", 10)
    shared = fit_method("idw", Samples(POINTS, samples.values, barriers=regions(FAULT)), {"POWER": 2})
    assert_allclose(shared.predict(Sites(PLACES)).values, exact, atol=0.03)


@pytest.mark.parametrize("method", ["barnes", "cressman"])
def test_away_from_a_barrier_the_passes_and_weights_are_the_plain_ones(method):
    far = Samples(POINTS, faulted(POINTS), barriers=regions(shapely.LineString([(0, 1), (0.5, 1.2)])))
    plain = fit_method(method, Samples(POINTS, far.values), {}).predict(Sites(PLACES)).values
    assert_allclose(fit_method(method, far, {}).predict(Sites(PLACES)).values, plain, atol=1e-4)


@pytest.mark.parametrize("method", ["auto", "minimumcurvature", "barnes", "idw"])
def test_a_fault_halves_the_error(samples, method):
    surface = pickle.loads(pickle.dumps(fit_method(method, samples, {})))
    plain = fit_method(method, Samples(POINTS, samples.values), {})
    errors = [np.std(each.predict(Sites(PLACES)).values - faulted(PLACES)) for each in (surface, plain)]
    assert errors[0] < errors[1] / 2


@pytest.mark.parametrize("method", ["idw", "minimumcurvature", "simplekriging"])
def test_validation_goes_round_too(samples, method):
    surface, rows = fit_method(method, samples, {}), np.argsort(np.abs(POINTS[:, 0] - 500))[:3]
    assert_allclose(
        surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, atol=1e-5
    )


def test_a_barrier_that_blocks_nothing_changes_nothing(tmp_path):
    beside = shapely.LineString([(-30, -100), (-30, 1100)])
    options = {"validation": "none", **EXTENT}
    maps = [
        make_map(tmp_path, table(), "ordinarykriging", barriers=each, **options) for each in (None, beside)
    ]
    assert_allclose(maps[1].values, maps[0].values, atol=1e-6)


def test_fields_are_mapped_from_their_own_points_and_one_without_any_is_nodata(tmp_path):
    fields = [shapely.box(0, 0, 1000, 500), shapely.box(0, 520, 1000, 1000), shapely.box(1010, 0, 1100, 100)]
    options = {"mask": fields, "mask_is_barrier": True, "cell_size": 20}
    changed = table(values=np.where(POINTS[:, 1] > 500, POINTS[:, 0], faulted(POINTS)))
    first, second = (make_map(tmp_path, each, "ordinarykriging", **options) for each in (table(), changed))
    assert_allclose(first.values[25:], second.values[25:], atol=1e-6)
    assert np.isnan(first.at(1050, 50))
    assert "cut_off" in first.sidecar["warning_codes"]


def test_every_region_keeps_its_parameters_when_it_is_fitted_again():
    # The lake makes the eastern region's surface of another kind than the open western one's.
    barriers = regions(shapely.box(700, -5000, 701, 5000) | shapely.box(800, 300, 810, 700))
    surface = fit_method("ordinarykriging", Samples(POINTS, faulted(POINTS), barriers=barriers))
    again = surface.refit(surface.samples.with_values(np.random.default_rng(0).normal(size=80)))
    assert len({type(part) for part in surface.parts.values()}) == 2
    assert again.summary.details["regions"] == surface.summary.details["regions"]


def test_stations_inside_or_on_a_barrier_are_named_and_left_out(tmp_path):
    stations = table(np.vstack([POINTS, [(500, 300), (205, 205)]])).assign(station=[*range(80), "on", "in"])
    barriers = [FAULT, shapely.box(200, 200, 230, 230)]
    made = make_map(tmp_path, stations, "nearest", barriers=barriers, **EXTENT)
    assert made.says("warnings", "(2): in, on")
    assert made.sidecar["rows"]["dropped"] == {"in_barrier": 2}
    assert np.isnan(made.values).sum() == 1


def test_zones_go_round_too(tmp_path):
    zones = layer([shapely.box(450, 100, 500, 400)])
    options = {
        "input": table(),
        "field": "value",
        "zones": zones,
        "method": "ordinarykriging",
        "threshold": 0,
    }
    isofield.run("zones", barriers=FAULT, output=tmp_path / "zones.csv", validation="none", **options)
    row = pd.read_csv(tmp_path / "zones.csv").iloc[0]
    truth = faulted(np.random.default_rng(0).uniform([450, 100], [500, 400], (4000, 2))).mean()
    assert abs(row["mean"] - truth) < min(4 * row.std_error, 0.15)
    assert row.share_above < 0.1


def test_the_aral_sea_s_peninsula_keeps_its_basins_apart(tmp_path):
    aral = pd.read_csv(external("aral/aral.csv")).dropna()
    out = (aral.lon < 58.9) & (aral.lat < 45.3)
    options = {"method": "ordinarykriging", "field": "chl", "mask": external("aral/boundary.geojson")}
    found = [
        predicted(tmp_path, aral[~out], aral[out][["lon", "lat"]], mask_is_barrier=blocked, **options)
        for blocked in (False, True)
    ]
    plain, blocked = (np.sqrt(np.mean((each - aral[out].chl) ** 2)) for each in found)
    assert blocked < 0.6 * plain


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"mask_is_barrier": True}, "Give MASK too"),
        ({"barriers": shapely.box(-10, -10, 1010, 1010)}, "as MASK with MASK_IS_BARRIER"),
        ({"barriers": FAULT, "method": "rbf"}, "no option BARRIERS"),
    ],
)
def test_refusals(tmp_path, options, words):
    with pytest.raises(InputError, match=words):
        isofield.interpolate(table(), "value", output=tmp_path / "map.tif", **{"method": "idw", **options})
