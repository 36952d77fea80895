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
        *[("28D", "P28D"), ("MS", "P1M"), ("ME", "P1M"), ("QS", "P3M"), ("YS", "P1Y"), ("YE", "P1Y")],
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
