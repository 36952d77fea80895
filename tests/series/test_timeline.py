"""The time step behind a table's stamps."""

import numpy as np
import pandas as pd
import pytest

from isofield.algorithms.series.timeline import infer_timeline


def timeline_of(*stations):
    stamps = [pd.to_datetime(list(times)).to_numpy("datetime64[s]") for times in stations]
    times, stamp = np.unique(np.concatenate(stamps), return_inverse=True)
    return infer_timeline(times, np.repeat(np.arange(len(stamps)), list(map(len, stamps))), stamp)


@pytest.mark.parametrize(
    ("frequency", "step"),
    [
        *[("30s", "PT30S"), ("5min", "PT5M"), ("h", "PT1H"), ("3h", "PT3H"), ("D", "P1D"), ("7D", "P7D")],
        *[("28D", "P28D"), ("MS", "P1M"), ("QS", "P3M"), ("YS", "P1Y")],
        *[(pd.offsets.MonthEnd(), "P1M"), (pd.offsets.YearEnd(), "P1Y")],
    ],
)
def test_absent_stamps_are_restored(frequency, step):
    whole = pd.date_range("1999-11-01", periods=40, freq=frequency)
    timeline = timeline_of(whole.delete([1, 3, 4, 5, 17, 30, 31]))
    assert timeline.iso_step == step
    assert timeline.times().tolist() == whole.to_pydatetime().tolist()


def test_wandering_clocks_share_their_steps():
    random = np.random.default_rng(0)
    hours = pd.date_range("2020-01-01", periods=200, freq="h")
    stations = [hours + pd.to_timedelta(random.integers(-200, 200, 200), "s") for _ in range(4)]
    timeline = timeline_of(*(times.delete([50, 51]) for times in stations))
    assert timeline.irregular
    assert timeline.times().tolist() == hours.to_pydatetime().tolist()


def test_dekads_and_summer_time_make_no_false_gaps():
    dekads = [
        month + pd.Timedelta(days=day)
        for month in pd.date_range("2000", "2009", freq="MS")
        for day in (0, 10, 20)
    ]
    assert timeline_of(dekads).count == len(dekads)
    midnights = pd.date_range("2020", "2022", tz="Europe/Madrid").tz_convert(None)
    assert timeline_of(midnights).count == len(midnights)


def test_a_stray_stamp_does_not_shorten_the_step():
    hours = pd.date_range("2020-01-01", periods=48, freq="h")
    timeline = timeline_of([*hours, pd.Timestamp("2020-01-01 10:07")], hours)
    assert (timeline.iso_step, timeline.count) == ("PT1H", 48)


def restored(whole, absent):
    whole = pd.DatetimeIndex(whole)
    return timeline_of(whole.delete(absent)).times().tolist() == whole.to_pydatetime().tolist()


@pytest.mark.parametrize("hours", [(7, 13, 19), (7, 14, 21), (9, 15)])
def test_fixed_hours_of_observation_get_no_others(hours):
    whole = [day + pd.Timedelta(hours=hour) for day in pd.date_range("2020", periods=9) for hour in hours]
    assert restored(whole[1:], [3, 6, 7, 8, 9])


@pytest.mark.parametrize("days", [(1, 11, 21), (10, 20, 31), (1, 16), (1, 6, 11, 16, 21, 26)])
def test_absent_dekads_fall_on_their_own_days(days):
    months = pd.date_range("2020", periods=8, freq="MS")
    whole = [month.replace(day=min(day, month.days_in_month)) for month in months for day in days]
    assert restored(whole, [2, 3, 4, 5, 6])


@pytest.mark.parametrize("frequency", ["10min", "h", "D", "MS"])
def test_the_step_shows_even_if_most_rows_are_absent(frequency):
    absent = 1 + np.flatnonzero(np.random.default_rng(0).random(298) < 0.85)
    assert restored(pd.date_range("2000", periods=300, freq=frequency), absent)
    assert restored(pd.date_range("2000", periods=6, freq=frequency), [1, 3, 4])


def test_a_gap_across_the_start_of_summer_time_stays_on_the_hour():
    mornings = pd.date_range("2020-03-25 07:00", periods=12, tz="Europe/Madrid").tz_convert(None)
    assert restored(mornings, [2, 3])


def test_no_date_is_added_between_campaigns():
    visits = [
        "2020-01-07",
        "2020-02-19",
        "2020-03-02",
        "2020-05-28",
        "2020-06-05",
        "2020-09-14",
        "2020-11-30",
    ]
    assert restored(visits, [])


@pytest.mark.parametrize("zone", ["Europe/London", "Asia/Tokyo", "America/Guayaquil"])
def test_months_that_begin_at_a_local_midnight_given_in_utc(zone):
    assert restored(pd.date_range("2020", periods=24, freq="MS", tz=zone).tz_convert(None), [5, 6])
