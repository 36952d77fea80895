"""Dates from CF time axes, against values from cftime."""

import pytest

from isofield.algorithms.io.raster_dates import _cf_date, date_in


@pytest.mark.parametrize(
    ("value", "units", "calendar", "date"),
    [
        ("1051902", "hours since 1900-01-01 00:00:00.0", "gregorian", "2020-01-01T06:00:00"),
        ("17067072", "hours since 1-1-1 00:00:0.0", "", "1948-01-01T00:00:00"),
        ("424.5", "days since 2019-01-01", "noleap", "2020-03-01T12:00:00"),
        ("90", "minutes since 2020-01-01T00:00:00+01:00", "standard", "2020-01-01T00:30:00"),
        ("13.5", "months since 1960-01-01", "360", "1961-02"),
        ("59", "days since 2020-01-01", "360_day", None),
        ("850", "hPa", "", None),
    ],
)
def test_a_time_axis_is_read(value, units, calendar, date):
    assert _cf_date(value, units, calendar) == date


@pytest.mark.parametrize("name", ["Band 12", "B8A", "2020-13-01", "01/02/2020", "1000", "850 hPa"])
def test_other_names_hold_no_date(name):
    assert date_in(name) is None
