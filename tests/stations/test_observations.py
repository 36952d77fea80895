"""Missing readings, repeated places, joined tables, and the account of rows."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.catalog.specs import ReadingSpec
from isofield.algorithms.stations.duplicates import merge_duplicates
from isofield.algorithms.stations.observations import account, drop
from isofield.algorithms.stations.parsing import read_readings
from support.data import DATA, SAMPLE, external
from support.tables import observed, points, written

CORNERS = [(0, 0), (0, 2), (2, 0), (2, 2)]
PLACES = "id,lon,lat,elev\n007,1,1,100\n7,2,2,\nAb,3,3,300\n"


def frame(rows, names=("x", "y", "v")):
    return pd.DataFrame(rows, columns=list(names))


def in_a_row(values, **more):
    return pd.DataFrame({"x": range(len(values)), "y": 0, "v": values, **more})


@pytest.mark.parametrize("corner", [10, "10"])
@pytest.mark.parametrize("centre", [None, "", "NA", "s/d", "n/d", "néant", -9999, "-9999", "-999,9"])
def test_a_missing_reading_is_not_zero(corner, centre):
    result, said = observed(frame([(*xy, corner) for xy in CORNERS] + [(1, 1, centre)]))
    assert result.bands[0].values.tolist() == [10] * 4
    assert result.rows == {
        "read": 5,
        "used": 4,
        "dropped": {"missing_value": 1},
        "merged": 0,
        "first_rows": {"missing_value": [5]},
    }
    assert not said.warnings


@pytest.mark.parametrize(
    ("values", "codes", "kept"),
    [
        ([-1200, -999, -800], None, [-1200, -999, -800]),
        ([0, 1500, 4000, -999], None, [0, 1500, 4000]),
        (np.array([1, -999.9, -9999], np.float32), None, [1]),
        ([1, -9999], "none", [1, -9999]),
        ([1, 99.9, -1, -5], "99,9; -1", [1, -5]),
        ([1, -99, -999], "-99,-999", [1]),
        ([1, "T", -9999], "t", [1]),
    ],
)
def test_codes_for_no_reading(values, codes, kept):
    result, said = observed(in_a_row(values), missing_values=codes)
    assert result.bands[0].values.tolist() == kept
    assert not said.warnings


def test_a_likely_code_is_kept_with_a_warning():
    result, said = observed(in_a_row([12, 15, -99.9]))
    assert result.rows["used"] == 3
    assert "-99.9" in said.warnings[0]
    assert not observed(in_a_row([1003, 999, 1020]))[1].warnings


def test_other_text_is_dropped_under_its_own_reason():
    result, said = observed(in_a_row(["1", "broken", ">0.5", "inf", "NA"]))
    assert result.rows["dropped"] == {"missing_value": 1, "not_a_number": 3}
    assert "“broken” in field v, row 2" in said.warnings[0]


@pytest.mark.parametrize(("how", "value"), [("mean", 30), ("median", 20), ("minimum", 10), ("maximum", 60)])
def test_repeated_places(how, value):
    result, said = observed(frame([(1, 1, 20), (0, 0, 0), (1, 1, 60), (1, 1, 10)]), duplicates=how)
    assert points(result) == [(0, 0, 0), (1, 1, value)]
    assert result.rows["first_rows"] == {"merged": [3, 4]}
    assert " 50 (rows 1, 3, 4)" in (said.warnings if how in ("mean", "median") else said.notes)[0]


def test_repeated_places_refused():
    with pytest.raises(InputError, match="Rows 1, 3 .*DUPLICATES"):
        observed(frame([(1, 1, 20), (0, 0, 0), (1, 1, 60)]), duplicates="refuse")


@pytest.mark.parametrize("how", ["mean", "median"])
def test_directions_merge_on_the_circle(how):
    assert points(observed(frame([(0, 0, 350), (0, 0, 30)]), transform="direction", duplicates=how)[0]) == [
        (0, 0, 10)
    ]


def test_one_place_under_several_longitudes():
    rows = [(180, 0, 1), (-180, 0, 3), (350.1, 5, 4), (-9.9, 5, 6), (10, 90, 7), (20, 90, 9), (200, 1, 0)]
    result, _ = observed(frame(rows, ("lon", "lat", "v")))
    assert points(result) == [(-180, 0, 2), (-9.9, 5, 5), (10, 90, 8), (200, 1, 0)]
    assert observed(frame(rows))[0].rows["merged"] == 0


@given(
    rows=st.lists(
        st.tuples(st.integers(0, 2), st.integers(0, 2), st.floats(-90, 90)), min_size=1, max_size=30
    ),
    how=st.sampled_from(["mean", "median", "minimum", "maximum"]),
    random=st.randoms(use_true_random=False),
)
def test_merging_agrees_with_pandas_in_any_row_order(rows, how, random):
    x, y, values, _ = merge_duplicates(*np.array(rows, dtype=float).T, how)
    expected = frame(rows).groupby(["x", "y"]).v.agg(how.removesuffix("imum"))
    assert list(zip(x, y)) == list(expected.index)
    np.testing.assert_allclose(values, expected, atol=1e-12)
    random.shuffle(rows)
    assert observed(frame(rows), duplicates=how)[0].bands[0].values.tobytes() == values.tobytes()


def test_covariates_and_weights():
    table = frame([(0, 0, 1, 100, 1), (0, 0, 3, None, 3), (1, 0, 5, None, 1), (2, 0, 7, 0, 0)], "xyvhw")
    result, _ = observed(table, covariate_fields=["h"], weight_field="w")
    np.testing.assert_array_equal(result.bands[0].layers.covariates, [[100], [np.nan]])
    assert result.bands[0].weights.tolist() == [2, 1]
    assert result.rows["dropped"] == {"no_weight": 1}


def test_a_later_cause_does_not_replace_the_first():
    readings = read_readings(ReadingSpec(in_a_row([1, None, 3]), field="v"))
    rows = account(drop(readings, np.array([True, True, False]), "no_covariate"))
    assert rows["first_rows"] == {"missing_value": [2], "no_covariate": [1]}
    assert account(readings)["used"] == 2


def test_a_band_for_each_extra_field_even_if_empty():
    result, _ = observed(in_a_row([1, 2], w=[None, None], u=[5, None]), extra_fields=["W", "u"])
    assert [(band.name, band.values.tolist()) for band in result.bands] == [
        ("v", [1, 2]),
        ("w", []),
        ("u", [5]),
    ]
    assert result.rows["read"] == 6


def test_flags_and_fills_are_known_by_their_pairs_of_columns():
    checked = in_a_row([1, 2, 3], flag=[0, 1, 0], reason=["", "spike", ""])
    assert observed(checked)[0].rows["dropped"] == {"flagged": 1}
    assert observed(checked.drop(columns="reason"))[0].rows["used"] == 3
    assert observed(in_a_row([1, 2, 3], q=["0", "bad", None]), flag_field="q")[0].rows["used"] == 2
    filled = in_a_row([1, 2], filled=[0, 1], fill_method=["", "idw"])
    assert observed(filled)[0].bands[0].filled.tolist() == [False, True]


@pytest.mark.parametrize(
    ("series", "field"),
    [
        ("Estación,t,v\n7,2020,2\n007,2020,1\n07,2020,9\nab,2021,3\n", "v"),
        ("t,7,007,07,ab,\n2020,2,1,9,,\n2021,,,,3,\n", None),
    ],
)
def test_ids_are_text(tmp_path, series, field):
    places = written(tmp_path, PLACES, "places.csv")
    result, said = observed(
        written(tmp_path, series), field, stations=places, time_field=field and "t", covariate_fields=["elev"]
    )
    assert [points(result, 0), points(result, 1)] == [[(1, 1, 1), (2, 2, 2)], [(3, 3, 3)]]
    assert result.station_names[result.bands[0].station].tolist() == ["007", "7"]
    np.testing.assert_array_equal(result.bands[0].layers.covariates, [[100], [np.nan]])
    assert said.warnings[0].endswith("(1): 07.")
    assert "unknown_station" in result.rows["dropped"]


def test_a_named_station_field_stays_text_far_down_the_file(tmp_path):
    series = written(tmp_path, "key,v\n" + "7,1\n" * 400 + "007,2\n")
    places = written(tmp_path, PLACES.replace("id", "KEY"), "places.csv")
    assert points(observed(series, stations=places, station_field="key")[0]) == [(1, 1, 2), (2, 2, 1)]


def test_a_row_counter_is_not_the_station():
    table = frame([(1, 0, 0, 2020, 1), (2, 0, 0, 2021, 1), (3, 0, 0, 2022, 1)], ("id", "x", "y", "t", "v"))
    assert observed(table, time_field="t")[0].station_names.tolist() == ["1"]


@pytest.mark.parametrize(
    ("series", "places", "field", "message"),
    [
        ("id,v\n0007,1\n", PLACES, "v", "No station .*0007.*007"),
        ("id,v\n7,1\n", PLACES + "7,5,5,0\n", "v", "7 has different positions .*rows 3, 5"),
        ("key,v\n7,1\n", PLACES, "v", "STATION_FIELD"),
        ("id,v\n7,1\n", PLACES, None, "Choose FIELD"),
    ],
)
def test_joins_that_cannot_work(tmp_path, series, places, field, message):
    with pytest.raises(InputError, match=message):
        observed(written(tmp_path, series), field, stations=written(tmp_path, places, "places.csv"))


def test_colorado_by_month_and_as_one_layer():
    monthly, stations = SAMPLE / "colorado_monthly.csv", SAMPLE / "colorado_stations.csv"
    result, said = observed(monthly, "tmax", stations=stations, time_field="month")
    assert (len(result.bands), result.bands[-1].name) == (120, "1997-12-01")
    assert (result.rows["read"], result.rows["dropped"], said.warnings) == (
        36000,
        {"missing_value": 5213},
        [],
    )
    assert "TIME_FIELD" in observed(monthly, "tmax", stations=stations)[1].warnings[0]


def test_a_time_field_that_is_too_coarse():
    table = frame([(0, 0, 1, 2020, 1), (0, 0, 2, 2020, 2)], ("x", "y", "v", "year", "month"))
    assert "finest" in observed(table, time_field="year")[1].warnings[0]


def test_real_repeats_and_a_real_wide_table():
    result, said = observed(external("qff_3490.csv"), "qff")
    assert (result.rows["used"], result.rows["merged"], said.warnings) == (2989, 501, [])
    result, _ = observed(external("vlinder_5min_wide.csv"), None, stations=external("vlinder_stations.csv"))
    assert (len(result.bands), len(result.x), result.rows["dropped"]) == (2304, 28, {"missing_value": 159})


def test_x_and_y_without_a_crs_are_a_plane():
    assert observed(DATA / "colorado_train.csv", "value")[0].crs is None
