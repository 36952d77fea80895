"""Positions that can't be right are named, and those that can be read in only one way are read so."""

import numpy as np
import pandas as pd
import pytest

import isofield
from isofield import InputError
from isofield.algorithms.stations.position_outliers import find_position_outliers
from support.data import CASES, SAMPLE, external, meuse
from support.tables import codes, observed, points, written

LONLAT = "EPSG:4326"


def colorado():
    return pd.read_csv(SAMPLE / "colorado_stations.csv").dropna(subset="tmean_mam").reset_index(drop=True)


def everything_said(algorithm, table, field, **options):
    try:
        return " ".join(isofield.run(algorithm, input=table, field=field, **options).warnings)
    except InputError as refusal:
        return str(refusal)


@pytest.mark.parametrize("algorithm", ["idw", "delaunay", "checkstations"])
def test_a_lost_sign_is_named_in_a_wide_network(algorithm, tmp_path):
    options = {"output": tmp_path / "out.csv"} if algorithm == "checkstations" else {}
    said = everything_said(algorithm, CASES / "lost_sign.csv", "temp", **options)
    assert "S20 (row 22: wrong sign)" in said


def test_the_station_that_lacks_a_digit_is_named():
    said = everything_said("idw", external("chimborazo_stations.csv"), "altura", source_crs="EPSG:32717")
    assert ": ESPOCH (row 6: decimal mark or digit lost)." in said


@pytest.mark.parametrize("count", [12, 213])
def test_slips_do_not_hide_each_other(count):
    x, y = colorado()[["lon", "lat"]][:count].to_numpy().T.copy()
    x[:2] *= -1
    x[2] = y[2] = 0
    y[3] *= -1
    x[4] /= 10
    assert find_position_outliers(x, y, LONLAT) == {
        **dict.fromkeys([0, 1, 3], "wrong sign"),
        2: "at 0, 0",
        4: "decimal mark or digit lost",
    }


def test_a_third_of_the_stations_may_have_lost_their_sign():
    x, y = colorado()[["lon", "lat"]].to_numpy().T.copy()
    x[::3] *= -1
    assert list(find_position_outliers(x, y, LONLAT)) == list(range(0, len(x), 3))


def test_swapped_stations_are_named_in_degrees_and_in_metres():
    random = np.random.default_rng(0)
    for crs, x, y in [
        (LONLAT, *random.uniform((6, 47), (15, 55), (30, 2)).T),
        ("EPSG:28992", *meuse()[["x", "y"]].to_numpy(float).T.copy()),
    ]:
        x[7], y[7] = y[7], x[7]
        assert find_position_outliers(x, y, crs) == {7: "axes swapped"}


def test_a_worldwide_network_has_no_station_at_0_0_but_a_lattice_has():
    random = np.random.default_rng(1)
    x, y = random.uniform(-180, 180, 80), np.degrees(np.arcsin(random.uniform(-1, 1, 80)))
    assert find_position_outliers(x, y, LONLAT) == {}
    x[5] = y[5] = 0
    assert list(find_position_outliers(x, y, LONLAT)) == [5]
    x, y = np.mgrid[-10:11:5, -10:11:5].reshape(2, -1).astype(float)
    assert find_position_outliers(x, y, LONLAT) == {}


def test_each_station_at_0_0_is_named():
    random = np.random.default_rng(2)
    table = pd.DataFrame(random.uniform((2e5, 1e5, 0), (6e5, 9e5, 1), (400, 3)), columns=["x", "y", "v"])
    table.loc[[3, 8], ["x", "y"]] = 0
    table["station"] = [f"S{row}" for row in table.index]
    said = everything_said("nearest", table, "v", source_crs="EPSG:27700")
    assert "S3 (row 4: at 0, 0), S8 (row 9: at 0, 0)" in said


def test_strays_need_no_explanation():
    x, y = np.vstack([meuse()[["x", "y"]][::30], [[0, 0], [-7000, 90000]]]).T.astype(float)
    assert sorted(find_position_outliers(x, y, None)) == [6, 7]


def test_a_refusal_names_the_station_that_caused_it():
    table = meuse().astype({"y": float})
    table.loc[3, "y"] *= 1000
    with pytest.raises(InputError, match=r"nowhere on Earth.*row 4: decimal mark"):
        isofield.run("idw", input=table, field="zinc", source_crs="EPSG:32631")


def test_surveyors_axes():
    path = CASES / "surveyors_x_is_north.csv"
    assert codes(observed(path, "H", source_crs="EPSG:2180")[1]) == ["x_may_be_north"]
    result, said = observed(path, "H", source_crs="EPSG:2180", x_field="Y", y_field="X")
    assert (562815, 245533, 227.66) in points(result)
    assert not said.warnings
    # Gauss-Krüger calls north X too, but only one reading of these is in Germany.
    table = pd.DataFrame({"X": [3500000, 3510000], "Y": [5400000, 5410000], "v": [1, 2]})
    assert not observed(table, source_crs="EPSG:31467")[1].warnings


def test_degrees_dot_minutes():
    path = CASES / "degrees_dot_minutes.csv"
    assert codes(observed(path, "temp")[1]) == ["degrees_dot_minutes"]
    assert not observed(path, "temp", degree_format="decimal")[1].warnings
    result, said = observed(path, "temp", degree_format="dd.mm")
    assert pytest.approx((13 + 16 / 60, 53 + 37 / 60, 9.2)) in points(result)
    assert not said.warnings


def test_degrees_dot_minutes_and_seconds():
    table = pd.DataFrame({"lon": [-3.3015], "lat": [49.29], "v": [1]})
    assert points(observed(table, degree_format="dd.mmss")[0]) == [
        pytest.approx((-(3.5 + 15 / 3600), 49 + 29 / 60, 1))
    ]
    with pytest.raises(InputError, match="49.75 in row 1"):
        observed(table.assign(lat=49.75), degree_format="dd.mm")


@pytest.mark.parametrize(
    "places",
    [
        np.mgrid[0:10:0.5, 40:50:0.5].reshape(2, -1).T,
        np.random.default_rng(0).uniform((3, 40), (3.59, 40.59), (200, 2)),
        np.random.default_rng(0).normal(np.tile([[3.2, 40.3], [7.4, 45.1]], (50, 1)), 0.02),
    ],
    ids=["half degrees", "a small region", "two towns"],
)
def test_decimal_degrees_below_six_tenths_raise_no_alarm(places):
    assert not observed(pd.DataFrame({"lon": places[:, 0], "lat": places[:, 1], "v": 1}))[1].warnings


def test_minutes_in_the_next_field(tmp_path):
    result, said = observed(
        CASES / "minutes_in_next_column.csv", "気温", x_field="経度(度)", y_field="緯度(度)"
    )
    assert pytest.approx((139.8, 35.92, 15.1)) in points(result)
    assert not said.warnings
    reordered = pd.read_csv(CASES / "minutes_in_next_column.csv").iloc[:, ::-1]
    assert points(observed(reordered, "気温")[0]) == points(result)
    path = written(tmp_path, "위도,분,경도,분,v\n37,30,127,15,9\n35,6,129,45,8\n")
    result, said = observed(path, x_field="경도", y_field="위도")
    assert points(result) == [(127.25, 37.5, 9), (129.75, 35.1, 8)]
    assert codes(said) == ["minutes_assumed"]


def test_a_row_of_units_gives_the_hemisphere_and_the_unit():
    result, said = observed(CASES / "units_row.csv", "temp")
    assert (-109.1, 36.9, 19.66) in points(result)
    assert (result.units, result.rows["read"], said.warnings) == ("°C", 213, [])


def test_the_pair_that_suits_the_crs():
    path = CASES / "two_coordinate_pairs.csv"
    assert (435295, 4468004, 12) in points(observed(path, "no2", source_crs="EPSG:25830")[0])
    assert (-3.76204, 40.3601, 12) in points(observed(path, "no2")[0])
    twice = pd.read_csv(path).eval("X_ED50 = X_ETRS89 + 110").eval("Y_ED50 = Y_ETRS89 + 207")
    with pytest.raises(InputError, match="Several pairs"):
        observed(twice, "no2", source_crs="EPSG:25830")


def test_a_field_of_epsg_codes():
    assert observed(CASES / "epsg_column.csv", "yield")[0].crs == "EPSG:25830"


def test_two_depths_in_one_borehole():
    table = pd.DataFrame({"x": [0, *range(8)], "y": 0, "v": [1.1, *np.arange(1.0, 9)]})
    assert not observed(table)[1].warnings
    assert "differ in depth_m" in observed(table.assign(depth_m=[20, *[5] * 8]))[1].warnings[0]
    table.loc[0, "v"] = 9
    assert "(rows 1, 2)" in observed(table)[1].warnings[0]
    assert not observed(table, duplicates="maximum")[1].warnings
