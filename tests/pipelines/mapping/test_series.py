"""All dates in one run."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose

import isofield
from support.data import wavy
from support.maps import make_map

GRID = {"extent": (0, 0, 1000, 1000), "cell_size": 100}
DATES = ["2020-03-01", "2020-03-02", "2020-03-03", "2020-03-13"]


@pytest.fixture
def records():
    x, y, values = wavy(30)
    noise = np.random.default_rng(1).normal(size=(4, 30))
    days = [
        pd.DataFrame(
            {
                "station": range(30),
                "x": x,
                "y": y,
                "date": date,
                "value": values + 10 * day + day * noise[day] / 4,
            }
        )
        for day, date in enumerate(DATES)
    ]
    return pd.concat(days, ignore_index=True).drop([3, 40, 41]).sample(frac=1, random_state=0)


def test_each_band_is_that_date_s_own_map(tmp_path, records):
    series = make_map(tmp_path, records, "barnes", time_field="date", **GRID)
    with rasterio.open(series.path) as raster:
        assert list(raster.descriptions) == DATES
    bands = series.sidecar["bands"]
    assert [band["stations"] for band in bands] == [29, 28, 30, 30]
    assert all(band["parameters"] == bands[0]["parameters"] and "SIGMA" in band["tuned"] for band in bands)
    for date, band, cells in zip(DATES, bands, series.bands):
        alone = make_map(
            tmp_path, records[records.date == date], "barnes", name="alone", **band["parameters"], **GRID
        )
        assert_allclose(cells, alone.values, atol=1e-3)
        assert band["validation"] == pytest.approx(alone.band["validation"])
    table, pooled = series.validation.dropna(), series.sidecar["validation"]
    assert pooled["rmse"] == pytest.approx(np.sqrt((table.residual**2).mean()))
    departures = table.observed - table.groupby("band")["observed"].transform("mean")
    assert pooled["r2"] == pytest.approx(1 - (table.residual**2).sum() / (departures**2).sum())


def test_each_date_can_be_tuned_apart(tmp_path, records):
    bands = make_map(tmp_path, records, "barnes", time_field="date", tuning="date", **GRID).sidecar["bands"]
    assert len({band["parameters"]["SIGMA"] for band in bands}) > 1


def test_a_thin_date_is_nodata_and_a_dry_one_constant_while_the_rest_go_on(tmp_path, records):
    records.loc[(records.date == DATES[0]) & (records.station > 1), "value"] = np.nan
    records.loc[records.date == DATES[2], "value"] = 0
    series = make_map(
        tmp_path, records, "ordinarykriging", time_field="date", output_error=tmp_path / "e.tif", **GRID
    )
    assert np.isnan(series.bands[0]).all()
    assert_allclose(series.bands[2], 0, atol=1e-9)
    assert np.isfinite(series.bands[1:]).all()
    assert series.says("warnings", f"({DATES[0]}): The band is NoData")
    assert series.says("notes", f"({DATES[2]}): Every station has the same value")


def test_a_series_with_no_usable_date_is_refused(tmp_path, records):
    with pytest.raises(isofield.InputError, match="No band could be mapped.*negative"):
        make_map(
            tmp_path, records.assign(value=-records.value - 9), time_field="date", transform="log", **GRID
        )


def test_long_wide_and_columns_give_one_map(tmp_path, records):
    places = records.groupby("station")[["x", "y"]].first().reset_index()
    wide = records.pivot(index="date", columns="station", values="value").rename(columns=str).reset_index()
    columns = records.pivot(index=["x", "y"], columns="date", values="value").reset_index()
    options = {"power": 2, "neighbours": 8, **GRID}
    expected = make_map(tmp_path, records, time_field="date", **options).bands
    assert_allclose(
        make_map(tmp_path, wide, field=None, time_field="date", stations=places, **options).bands, expected
    )
    assert_allclose(
        make_map(tmp_path, columns, field=DATES[0], extra_fields=DATES[1:], **options).bands, expected
    )


def test_a_long_table_without_a_time_field_is_noticed(tmp_path, records):
    assert make_map(tmp_path, records, **GRID).says("warnings", "TIME_FIELD")


def test_filled_values_are_mapped_but_take_no_part_in_validation(tmp_path, records):
    day = records[records.date == DATES[3]]
    made_up = day.station < 5
    filled = day.assign(filled=made_up.astype(int), fill_method="", value=day.value + 50 * made_up)
    options = {"power": 2, "neighbours": 0, **GRID}
    with_fills = make_map(tmp_path, filled, **options)
    measured = make_map(tmp_path, day[~made_up], name="measured", **options)
    assert with_fills.band["validation"] == pytest.approx(measured.band["validation"])
    assert (with_fills.band["filled"], len(with_fills.validation)) == (5, 25)
    assert with_fills.values.max() > measured.values.max() + 10


def test_predictions_have_a_row_for_each_point_and_date(tmp_path, records):
    first = records[records.station == 0].sort_values("date")
    result = isofield.interpolate(
        records,
        "value",
        "nearest",
        time_field="date",
        predict_at=first[["x", "y"]][:1],
        predictions=tmp_path / "at.csv",
    )
    table = pd.read_csv(result.predictions)
    assert list(table.band) == DATES
    assert_allclose(table.predicted, first.value)


def test_a_row_for_each_year_and_a_field_for_each_month(tmp_path):
    stations = pd.DataFrame({"x": [0, 1000, 0, 1000], "y": [0, 0, 1000, 1000]})
    years = pd.concat([stations.assign(year=year, Dic=year + 0.5, Ene=year) for year in (2001, 2000)])
    months = {"field": "Dic", "extra_fields": ["Ene"], "time_field": "year", **GRID}
    series = make_map(tmp_path, years, **months)
    names = [band["name"] for band in series.sidecar["bands"]]
    assert names == ["2000-01-01", "2000-12-01", "2001-01-01", "2001-12-01"]
    assert series.bands[:, 0, 0].tolist() == [2000, 2000.5, 2001, 2001.5]
    with pytest.raises(isofield.InputError, match="must hold years"):
        make_map(tmp_path, years.assign(year="2000-03-04"), **months)
