"""A long series shares its kriging weights, and gets the maps that each date would have had alone."""

import pickle
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from isofield.algorithms.base.grid import Grid
from isofield.algorithms.base.layers import Layers
from isofield.algorithms.base.samples import Samples, Tile
from isofield.algorithms.base.sources import Layer, Role
from isofield.algorithms.methods import roster
from isofield.algorithms.methods.kriging.shared_weights import SharedWeights
from isofield.algorithms.pipelines import tuning
from support.data import wavy
from support.fitting import fit_method, samples_at
from support.maps import make_map
from support.networks import NETWORKS, hills

GRID = Grid(0, 1000, 20, 50, 50)
HEIGHTS = hills(*np.meshgrid(GRID.x, GRID.y))
HEIGHTS[:5, :9] = np.nan
TILE = Tile(GRID, Layers.of_covariates(HEIGHTS[..., None]))


def date(number, points=None):
    """A sixth of the stations are absent."""
    points = np.column_stack(wavy(60)[:2]) if points is None else points
    random, heights = np.random.default_rng(number), hills(*points.T)
    values = 9 + heights + np.sin(points[:, 0] / 150 + number) + random.normal(0, 0.2, len(points))
    return samples_at(points, values, heights[:, None]).take(np.arange(len(points)) % 6 != number % 6)


@pytest.fixture
def weighings(monkeypatch):
    calls, weigh = [], SharedWeights._weights
    monkeypatch.setattr(SharedWeights, "_weights", lambda *given: calls.append(1) or weigh(*given))
    return calls


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("universalkriging", {"DRIFT": "linear", "TRANSFORM": "log"}),
        ("simplekriging", {}),
        ("ordinarykriging", {"MODEL": "power", "BLOCK_SIZE": 40.0}),
    ],
)
def test_kriging_with_stations_that_come_and_go(method, options, weighings):
    leader = fit_method(method, date(0), options)
    ready = leader.for_series([leader.carry_over(date(1))])
    for number in (2, 3, 4):
        shared, alone = (each.carry_over(date(number)).render(TILE, True) for each in (ready, leader))
        assert_allclose(shared.values, alone.values, atol=1e-4)
        assert_allclose(shared.std_error, alone.std_error, atol=1e-4)
    assert len(weighings) == 1


def test_auto_draws_what_it_predicts_in_gaps_too_and_without_room(weighings, monkeypatch):
    points = NETWORKS["towns"](np.random.default_rng(0))[::5]
    leader = fit_method("auto", date(0, points))
    surface = leader.for_series([leader.carry_over(date(1, points))]).carry_over(date(2, points))
    drawn, count = surface.render(TILE, True), len(weighings)
    assert surface.gaps is not None
    assert count
    travelled = pickle.loads(pickle.dumps(surface)).render(TILE, True)
    monkeypatch.setattr(roster, "_FEWEST_PLACES", np.inf)
    for exact in (travelled, surface.predict(TILE.sites(), True)):
        assert_allclose(drawn.values.ravel(), exact.values.ravel(), atol=2e-4)
        assert_allclose(drawn.std_error.ravel(), exact.std_error.ravel(), atol=2e-4)
    assert len(weighings) == count


def test_a_new_station_or_height_is_kriged_afresh(weighings):
    leader = fit_method("universalkriging", date(0))
    ready = leader.for_series([leader.carry_over(date(0))])
    for samples in (date(1), replace(date(0), layers=date(0).layers.map(np.square))):
        assert_allclose(*(each.carry_over(samples).render(TILE).values for each in (ready, leader)))
    assert not weighings


def test_a_run_shares_weights_and_loses_no_accuracy(tmp_path, weighings, monkeypatch):
    table = pd.concat(
        pd.DataFrame(
            {"x": one.points[:, 0], "y": one.points[:, 1], "value": one.values, "day": f"2020-01-{day:02}"}
        )
        for day, one in ((day, date(day)) for day in range(1, 14))
    )
    options = {"time_field": "day", "extent": (0, 0, 1000, 1000), "cell_size": 20}
    shared = make_map(tmp_path, table, "auto", **options)
    assert 0 < len(weighings) <= 5
    monkeypatch.setattr(tuning, "_LONG_SERIES", 99)
    alone = make_map(tmp_path, table, "auto", **options)
    assert shared.sidecar["validation"]["rmse"] < 1.01 * alone.sidecar["validation"]["rmse"]


@pytest.mark.parametrize("method", ["universalkriging", "auto"])
def test_each_date_is_drawn_with_its_own_limits_on_a_background(method):
    def guess(x):
        return np.exp(x / 150)

    def over_background(number, east):
        """The stations end at `east`, and so does the range in which the background's slope holds."""
        points = np.random.default_rng(0).uniform(0, (600, 1000), (60, 2))
        values = 3 * guess(points[:, 0]) + np.sin(points[:, 1] / 150 + number)
        return Samples(points, values, Layers.of({layer: guess(points[:, 0])})).take(points[:, 0] < east)

    layer = Layer("forecast", Role.BACKGROUND)
    tile = Tile(GRID, Layers.of({layer: guess(np.meshgrid(GRID.x, GRID.y)[0])}))
    leader = fit_method(method, over_background(0, 600), {"BACKGROUND_MODE": "drift"})
    ready = leader.for_series([leader.carry_over(over_background(1, 600))])
    for number, east in ((2, 600), (3, 400)):
        surface = ready.carry_over(over_background(number, east))
        alone = pickle.loads(pickle.dumps(surface))
        assert_allclose(surface.render(tile).values, alone.render(tile).values, rtol=1e-3, atol=1e-2)


def test_dates_share_weights_over_backgrounds_that_differ(weighings):
    def on(number, places):
        return Layers.of({Layer("radar", Role.BACKGROUND): np.full(places, float(number))})

    dates = [replace(date(number), layers=on(number, 50)) for number in range(4)]
    leader = fit_method("ordinarykriging", dates[0], {"BACKGROUND_MODE": "difference"})
    ready = leader.for_series([leader.carry_over(dates[1])])
    for number in (2, 3):
        ready.carry_over(dates[number]).render(Tile(GRID, on(number, GRID.shape)))
    assert len(weighings) == 1
