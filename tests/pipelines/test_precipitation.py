"""Rain on fields that are known in every cell, and on real gauges."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from scipy.ndimage import gaussian_filter

import isofield
from isofield.algorithms.methods.weather.shares import log_shares
from support.data import external
from support.maps import make_map, write_raster

GRID = {"extent": (0, 0, 80_000, 80_000), "cell_size": 1000}


def showers(seed):
    field = gaussian_filter(np.random.default_rng(seed).normal(size=(80, 80)), 5, mode="wrap")
    return np.round(8 * np.maximum(field / field.std() - 0.3, 0) ** 1.5, 1)


def gauges(field, count=200):
    rows, columns = np.divmod(np.random.default_rng(9).permutation(6400)[:count], 80)
    return pd.DataFrame({"x": 500 + 1000 * columns, "y": 79_500 - 1000 * rows, "value": field[rows, columns]})


@pytest.mark.parametrize("seed", range(3))
def test_dry_is_exactly_dry_and_the_wet_area_and_the_total_stay(seed, tmp_path):
    truth, chance = showers(seed), tmp_path / "chance.tif"
    made = make_map(tmp_path, gauges(truth), "precipitation", output_probability=chance, **GRID)
    assert made.values.min() == 0
    assert made.values[made.values > 0].min() >= 0.1
    assert (made.values > 0).mean() == pytest.approx((truth > 0).mean(), rel=0.15)
    assert made.values.sum() == pytest.approx(truth.sum(), rel=0.15)
    assert made.values.max() > 0.8 * gauges(truth).value.max()
    with rasterio.open(chance) as raster:
        chances = raster.read(1)
    assert 0 <= chances.min() < chances.max() <= 1
    assert np.mean((chances - (truth > 0)) ** 2) < 0.1


def test_the_wet_and_dry_scores_count_the_validation_table(tmp_path):
    made = make_map(tmp_path, gauges(showers(0)), "precipitation", wet_threshold=1, **GRID)
    was, said = (made.validation[name] >= 1 for name in ("observed", "predicted"))
    scores = made.sidecar["validation"]["wet_dry"]
    assert (scores["hits"], scores["false_alarms"]) == ((was & said).sum(), (~was & said).sum())
    assert scores["frequency_bias"] == pytest.approx(said.sum() / was.sum())
    assert made.values[made.values > 0].min() >= 1


def test_a_series_with_a_dry_day_a_lone_shower_and_a_wet_day(tmp_path):
    lone = gauges(np.zeros((80, 80)), 60)
    lone.loc[7, "value"] = 40.0
    days = [gauges(np.zeros((80, 80)), 60), lone, gauges(showers(1) + 2, 60), gauges(showers(2), 60)]
    table = pd.concat([day.assign(date=f"2020-06-0{number}") for number, day in enumerate(days, 1)])
    made = make_map(tmp_path, table, "precipitation", time_field="date", report=tmp_path / "r.html", **GRID)
    assert not made.bands[0].any()
    assert made.bands[2].all()
    assert made.at(lone.x[7], lone.y[7], 1) > 32
    assert (made.bands[1] > 0).mean() < 0.1
    assert "False alarms" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_biased_radar_draws_the_showers_between_few_gauges(tmp_path):
    truth = showers(0)
    radar = write_raster(tmp_path / "radar.tif", 0.5 * truth * np.linspace(0.8, 1.2, 80), 0, 80_000, 1000)
    alone, merged = (
        make_map(tmp_path, gauges(truth, 40), "precipitation", name=name, background=background, **GRID)
        for name, background in (("alone", None), ("merged", radar))
    )
    assert np.std(merged.values - truth) < 0.3 * np.std(alone.values - truth)


def test_shares_are_found_where_they_last_and_not_in_luck():
    random = np.random.default_rng(0)
    amounts, logs = random.gamma(2, 1, (30, 200)) * random.gamma(0.5, 5, 200), random.normal(0, 0.4, 30)
    assert np.corrcoef(log_shares(amounts * np.exp(logs)[:, None]), logs)[0, 1] > 0.95
    assert log_shares(amounts) is None


def test_negative_rain_is_refused_with_its_row():
    table = gauges(showers(0), 30)
    table.loc[4, "value"] = -1
    with pytest.raises(isofield.InputError, match=r"rows 5\b.*MISSING_VALUES"):
        isofield.interpolate(table, "value", "precipitation")


def test_a_winter_of_real_gauges():
    daily = pd.read_csv(external("valparaiso_rain/daily.csv")).query("date >= '1983-05-01'")
    stations = external("valparaiso_rain/stations.csv")
    result = isofield.interpolate(daily, "prcp", "precipitation", stations=stations, time_field="date")
    scores = result.summary["validation"]["wet_dry"]
    assert scores["frequency_bias"] == pytest.approx(1, abs=0.12)
    assert scores["total_ratio"] == pytest.approx(1, abs=0.05)
