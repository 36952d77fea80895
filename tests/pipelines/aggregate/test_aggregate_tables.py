"""`aggregate` on tables, against pandas."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.series.normals import DAY
from isofield.algorithms.series.record import Record
from support.data import DATA, SAMPLE
from support.series import long_table, run, showers, weather

RULES = {"day": "D", "month": "MS", "season": "QS-DEC", "year": "YS"}


def aggregate(folder, table, **options):
    return run("aggregate", folder, table, **options)


def by_pandas(table, period, statistic):
    dated = table.assign(time=pd.to_datetime(table.time)).set_index("time")
    return (
        dated.groupby("station")
        .value.resample(RULES[period])
        .agg([statistic[:3].replace("mea", "mean"), "count"])
    )


def one_station(start, count, freq="D", blank=()):
    values = np.arange(count) % 7 + 1.0
    values[list(blank)] = np.nan
    return long_table(Record(values[None]), start, freq)


def warning(result, code):
    return dict(zip(result.summary["warning_codes"], result.warnings))[code]


@pytest.mark.parametrize(
    ("period", "statistic", "start", "steps", "freq"),
    [
        ("day", "maximum", "2020-02-27", 96, "h"),
        ("month", "sum", "2020-01-01", 1440, "h"),
        ("month", "minimum", "2019-01-01", 731, "D"),
        ("season", "mean", "2019-12-01", 366, "D"),
        ("year", "sum", "2019-01-01", 731, "D"),
        ("year", "mean", "2001-01-01", 36, "MS"),
    ],
)
def test_whole_periods_are_those_of_pandas(tmp_path, period, statistic, start, steps, freq):
    table = long_table(weather(3, steps), start, freq)
    output, result = aggregate(tmp_path, table, period=period, statistic=statistic)
    expected = by_pandas(table, period, statistic).reset_index()
    assert list(output) == ["station", "time", "value", "x", "y", "elev", "n", "complete"]
    assert output.time.tolist() == expected.time.astype(str).tolist()
    assert_allclose(output[["value", "n"]], expected.iloc[:, 2:])
    assert (output.complete == 1).all()
    assert result.warnings == []


@pytest.mark.parametrize(
    ("blank", "given"),
    [(range(3, 7), True), (range(3, 8), False), (range(0, 20, 2), True), (range(0, 22, 2), False)],
)
def test_a_month_may_lack_ten_days_and_four_in_a_row_and_a_year_no_month(tmp_path, blank, given):
    table = one_station("2021-01-01", 365, blank=blank)
    months, result = aggregate(tmp_path, table)
    assert months.value.notna().tolist() == [given, *[True] * 11]
    assert (months.n[0], months.complete[0]) == (31 - len(blank), pytest.approx(1 - len(blank) / 31))
    assert result.incomplete == (not given)
    assert aggregate(tmp_path, table, period="year")[0].value.notna().tolist() == [given]


def test_days_of_night_readings_alone_make_no_month(tmp_path):
    table = one_station("2021-01-01", 24 * 59, "h", [hour for hour in range(24 * 6) if hour % 24 >= 12])
    assert aggregate(tmp_path, table)[0].value.notna().tolist() == [False, True]


def test_a_sum_passes_over_a_gap_only_when_told_to_and_says_so(tmp_path):
    table = one_station("2021-01-01", 90).drop(40)
    output, result = aggregate(tmp_path, table, statistic="sum")
    assert output.value.isna().tolist() == [False, True, False]
    assert any("2021-02-01 at S00" in text for text in result.summary["notes"])
    for least in (0.9, 90):
        output, result = aggregate(tmp_path, table, statistic="sum", min_complete=least)
        assert output.value.sum() == table.value.sum()
        assert "2021-02-01 at S00" in warning(result, "sum_over_gaps")


@pytest.mark.parametrize(
    ("times", "period", "shares"),
    [
        (pd.date_range("2021-01-17", "2021-03-10"), "month", [15 / 31, 1, 10 / 31]),
        (pd.date_range("2021-01-31", periods=7, freq="ME"), "season", [2 / 3, 1, 2 / 3]),
        (
            [f"2021-{m:02}-{d:02}" for m in range(1, 6) for d in (1, 11, 21)][1:-1],
            "month",
            [2 / 3, 1, 1, 1, 2 / 3],
        ),
        (
            [f"2021-01-0{d} {h:02}:00" for d in range(1, 6) for h in (7, 14, 21)][1:],
            "day",
            [2 / 3, 1, 1, 1, 1],
        ),
    ],
)
def test_periods_that_the_record_cuts_short_are_incomplete(tmp_path, times, period, shares):
    table = pd.DataFrame({"time": times, "value": np.arange(len(times)) % 3 + 1})
    output, _ = aggregate(tmp_path, table, period=period, statistic="sum")
    assert output.complete.tolist() == pytest.approx(shares)
    assert output.value.notna().tolist() == [share == 1 for share in shares]


def test_totals_stamped_at_their_end_belong_to_the_day_before(tmp_path):
    table = one_station("2021-01-01 01:00", 48, "h")
    output, _ = aggregate(tmp_path, table, period="day", statistic="sum", day_start=1)
    assert output.value.tolist() == [table.value[:24].sum(), table.value[24:].sum()]


def test_a_sum_keeps_every_irregular_reading(tmp_path):
    table = one_station("2021-01-01", 48, "h")
    table.loc[48] = ["S00", "2021-01-01 05:10:00", 100.0]
    assert aggregate(tmp_path, table, period="day", statistic="sum")[0].value.sum() == table.value.sum()


def test_wet_days_are_refused_until_absent_rows_are_zero(tmp_path):
    rain = long_table(showers(4, 90), "2021-01-01", "D")
    rain.loc[[0, 89], "value"] = 1.0
    wet = rain[rain.value > 0].rename(columns={"value": "rain"})
    with pytest.raises(isofield.InputError, match="ABSENT"):
        aggregate(tmp_path, wet, field="rain", statistic="sum")
    output, _ = aggregate(tmp_path, wet, field="rain", statistic="sum", absent="zero")
    assert_allclose(output.rain, by_pandas(rain, "month", "sum")["sum"])


def test_wrong_readings_are_gaps_and_fills_are_readings(tmp_path):
    table = long_table(weather(6, 31, step_seconds=DAY), "2021-01-01", "D")
    spoilt = table.assign(value=table.value.mask(table.index == 40, 999.0))
    checked, _ = run("checkstations", tmp_path, spoilt)
    output, _ = aggregate(tmp_path, checked)
    assert (output.n[1], output.value[1]) == (30, pytest.approx(table.value[31:62].drop(40).mean()))
    output, _ = aggregate(tmp_path, run("fillgaps", tmp_path, checked)[0], statistic="sum")
    assert list(output) == ["station", "time", "value", "x", "y", "elev", "n", "complete"]
    assert_allclose(output.value, table.groupby("station").value.sum(), atol=2)


@pytest.fixture(scope="module")
def colorado():
    rain = pd.read_csv(SAMPLE / "colorado_monthly.csv")[: 120 * 40].rename(
        columns={"month": "time", "ppt": "value"}
    )
    base = rain[rain.time.between("1989", "1993-12-01")]
    normals = base.groupby(["station", base.time.str[5:7]]).value.agg(["mean", "count"])
    return rain, normals["mean"].where(normals["count"] >= 4)


@pytest.mark.parametrize("anomaly", ["difference", "percent"])
def test_anomalies_are_from_the_base_years(tmp_path, colorado, anomaly):
    rain, normals = colorado
    options = {"statistic": "sum", "anomaly": anomaly, "base_start": 1989, "base_end": "1993-12-31"}
    output, _ = aggregate(tmp_path, rain, **options)
    normal = normals[list(zip(rain.station, rain.time.str[5:7]))].to_numpy()
    expected = rain.value - normal if anomaly == "difference" else 100 * rain.value / normal
    assert_allclose(output.value, expected, atol=1e-9)
    assert_allclose(output.normal, normal)


def test_normals_are_mapped_and_then_serve_any_year(tmp_path, colorado):
    rain, normals = colorado
    places = SAMPLE / "colorado_stations.csv"
    output, result = aggregate(
        tmp_path, rain, stations=places, period="normals", statistic="sum", base_start=1989, base_end=1993
    )
    assert_allclose(output.value, normals)
    assert output.time[:12].tolist() == [f"1989-{month:02}-01" for month in range(1, 13)]
    shared = {"field": "value", "time_field": "time", "power": 2, "validation": "none"}
    mapped = isofield.run(
        "idw", input=result.output, cell_size=30_000, output=tmp_path / "normals.tif", **shared
    )
    assert len(mapped.summary["bands"]) == 12
    later = rain[rain.time.isin(["1997-03-01", "1997-04-01"])]
    assert (
        len(
            isofield.run("idw", input=later, stations=places, covariates=[mapped.output], **shared).summary[
                "bands"
            ]
        )
        == 2
    )


def test_a_winter_belongs_to_the_year_of_its_january(tmp_path):
    table = one_station("2000-12-01", 36, "MS")
    output, _ = aggregate(
        tmp_path, table, period="season", anomaly="difference", base_start=2001, base_end=2002
    )
    assert output.normal[0] == pytest.approx(table.value[[0, 1, 2, 12, 13, 14]].mean())


@pytest.mark.parametrize(
    ("table", "options", "code"),
    [
        (one_station("2021-01-01", 365), {"anomaly": "difference"}, "base_too_short"),
        (one_station("2021-01-01", 24, "MS"), {"anomaly": "difference", "base_start": 1991}, "no_normal"),
        (
            one_station("2021-01-01", 24, "MS").eval("value = value - 5"),
            {"anomaly": "percent"},
            "percent_of_negative",
        ),
        (one_station("2021-01-01", 20, "7D"), {"statistic": "sum"}, "steps_straddle_periods"),
        (one_station("2021-01-01", 365), {"statistic": "sum", "units": "m3/s"}, "sum_of_rates"),
        (one_station("2021-01-01", 90).drop(range(31, 59)), {}, "periods_without_readings"),
        (one_station("2021-01-01", 9), {}, "periods_incomplete"),
        (
            DATA / "cases" / "running_totals.csv",
            {"field": "rain_since_june_1", "time_field": "date", "statistic": "sum"},
            "sum_of_totals",
        ),
    ],
)
def test_doubts(tmp_path, table, options, code):
    assert code in aggregate(tmp_path, table, **options)[1].summary["warning_codes"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"period": "day"}, "steps of a month"),
        ({"period": "normals", "anomaly": "percent"}, "no anomaly"),
        ({"period": "normals", "base_start": 1961, "base_end": 1990}, "runs from 2021-01-01"),
        ({"period": "normals", "base_start": "spring"}, "such as 1991"),
        ({"input_raster": SAMPLE / "colorado_dem.tif"}, "either"),
    ],
)
def test_refusals(tmp_path, options, words):
    with pytest.raises(isofield.InputError, match=words):
        aggregate(tmp_path, one_station("2021-01-01", 24, "MS"), **options)
