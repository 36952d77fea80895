"""Dates as people write them."""

from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from isofield.algorithms.base.errors import InputError
from support.tables import observed


def bands(cells, field="t", more=None, **options):
    frame = pd.DataFrame({field: cells, "x": range(len(cells)), "y": 0, "v": 1, **(more or {})})
    return [band.name for band in observed(frame, time_field=field, **options)[0].bands]


FORMS = {
    "2020-03-14": [
        *("2020-03-14", "2020/3/14", "14/03/2020", "3/14/2020", "14.03.20", "20200314", 20200314, "14032020"),
        *("14 March 2020", "Sat, Mar 14th, 2020", "14-mar-20", "14 de marzo de 2020", "samedi 14 mars 2020"),
        *("14MAR2020", 43904, "2020-03-13 24:00", "2020-03-13T24:00:00", "3/14/2020 12:00 AM", 2020031324),
        *("2020-074", "20200314.0", "2020-03-14+01:00", "2020-03-14-05:00", "2020-03-14Z"),
    ],
    "2020-08-01": [
        "2020-08",
        "8/2020",
        "août 2020",
        "Aug-20",
        "ago. 2020",
        202008,
        "1er août 2020",
        "2020M08",
    ],
    "1995-01-01": [1995, 1995.0, "1995", "1995.0"],
    "2020-07-01": ["2020Q3", "2020-Q3"],
    "2020-03-14T15:00:00": ["14/03/2020 15", "2020-03-14 15", "14/03/2020 15h"],
    "2020-03-14T15:30:00": [
        *("2020-03-14T15:30Z", "2020-03-14 10:30:00-05:00", "2020-03-14T21:00+0530", "14/03/2020 15h30"),
        *("March 14, 2020 3:30 p.m.", "202003141530", "20200314T153000Z", "2020-03-14 15:30:00.000 UTC"),
        *(43904.645833333, 1584199800, datetime(2020, 3, 14, 15, 30), "2020/03/14 15:30:00+00"),
        *("2020-03-14 16:30:00 CET", "2020-03-14 11:30 EDT", "14.03.2020 15.30", "14/03/2020 15:30 hrs"),
        *(
            "14MAR2020:15:30:00",
            "Sat Mar 14 15:30:00 2020",
            "Sat Mar 14 16:30:00 CET 2020",
            "15:30 14/03/2020",
        ),
    ],
}


@pytest.mark.parametrize(("cell", "name"), [(cell, name) for name, cells in FORMS.items() for cell in cells])
def test_forms(cell, name):
    assert bands([cell]) == [name]


@pytest.mark.parametrize(
    "cell", ["soon", "2020-02-30", "2020-01-01 25:00", 7, 2020.5, "15-Jan", "12:30", -9999, "2021-366"]
)
def test_what_is_no_date_is_refused(cell):
    with pytest.raises(InputError, match="no dates"):
        bands([cell])


def test_an_ambiguous_order_needs_the_parameter():
    with pytest.raises(InputError, match="ambiguous.*03/04/2020.*DATE_ORDER"):
        bands(["03/04/2020"])
    assert bands(["03/04/2020"], date_order="dayfirst") == ["2020-04-03"]
    assert bands(["03/04/2020"], date_order="monthfirst") == ["2020-03-04"]
    assert bands(["03/04/05"], date_order="yearfirst") == ["2003-04-05"]
    assert bands(["03/04/2020", "13/04/2020"]) == ["2020-04-03", "2020-04-13"]


@pytest.mark.parametrize("cells", [["13/04/2020", "14/04/2020", "04/15/2020"], ["20-01-15", "20-01-16"]])
def test_mixed_or_doubtful_orders_are_refused(cells):
    with pytest.raises(InputError, match="DATE_ORDER"):
        bands(cells)


def test_local_midnights_keep_their_dates():
    months = pd.date_range("2020-03-01", periods=2, freq="MS", tz="Europe/London")
    assert bands([month.isoformat() for month in months]) == bands(months) == ["2020-03-01", "2020-04-01"]


def test_the_hour_that_comes_twice_is_told_apart_by_its_zone():
    names = bands(["2020-10-25 02:00 CEST", "2020-10-25 02:00 CET"])
    assert names == ["2020-10-25T00:00:00", "2020-10-25T01:00:00"]


@pytest.mark.parametrize(
    ("second", "suspect"), [(datetime(2020, 12, 1), True), (datetime(2020, 1, 14), False)]
)
def test_dates_that_a_spreadsheet_half_converted_get_a_warning(second, suspect):
    frame = pd.DataFrame({"t": [datetime(2020, 11, 1), second, "13/01/2020"], "x": 0, "y": 0, "v": 1})
    assert any("swapped" in text for text in observed(frame, time_field="t")[1].warnings) == suspect


def test_a_bad_date_is_dropped_with_a_warning():
    frame = pd.DataFrame({"t": ["2020-01-02", "2020-13-45", None], "x": 0, "y": 0, "v": 1})
    result, said = observed(frame, time_field="t")
    assert result.rows["dropped"] == {"no_time": 2}
    assert "“2020-13-45” in row 2" in said.warnings[0]


@pytest.mark.parametrize(
    ("field", "cells", "more", "names"),
    [
        ("mes", [12, 1], {"Año": [2019, 2020]}, ["2019-12-01", "2020-01-01"]),
        ("month", ["Feb", "Jan"], {"year": 2020}, ["2020-01-01", "2020-02-01"]),
        ("day", [3, 4], {"year": 2020, "month": 5}, ["2020-05-03", "2020-05-04"]),
        ("time", ["06:30", "24:00"], {"date": "13/01/2020"}, ["2020-01-13T06:30:00", "2020-01-14T00:00:00"]),
        ("hour", [30, 1200], {"date": "2020-01-13"}, ["2020-01-13T00:30:00", "2020-01-13T12:00:00"]),
        ("hora", [7], {"year": 2020, "month": 5, "day": 6}, ["2020-05-06T07:00:00"]),
        ("DOY", [5, 366], {"year": 2020}, ["2020-01-05", "2020-12-31"]),
        ("hour", [7], {"year": 2020, "doy": 61}, ["2020-03-01T07:00:00"]),
        ("month", ["1988-02-01"], {"year": 1988}, ["1988-02-01"]),
    ],
)
def test_a_date_split_over_fields(field, cells, more, names):
    assert bands(cells, field, more) == names


@given(
    moments=st.lists(st.datetimes(datetime(1800, 1, 1), datetime(2199, 1, 1)), min_size=1, max_size=6),
    form=st.sampled_from(["%Y-%m-%dT%H:%M:%S", "%d/%m/%Y %H:%M:%S", "%b %d, %Y %I:%M:%S %p", "%Y%m%d%H%M%S"]),
)
def test_generated_times_read_back_in_order(moments, form):
    names = bands([moment.strftime(form) for moment in moments], date_order="dayfirst")
    np.testing.assert_array_equal(
        np.array(names, "datetime64[s]"), np.unique(np.array(moments, "datetime64[s]"))
    )
