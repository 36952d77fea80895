"""Check, fill and map in a row: nothing real is erased, nothing is invented, and the originals stay."""

import numpy as np
import pandas as pd
import pytest

import isofield
from isofield.algorithms.series.checks.faults import find_faults
from isofield.algorithms.series.checks.steps import find_steps
from isofield.algorithms.series.normals import DAY
from isofield.algorithms.series.record import Record
from support.data import DATA, external
from support.real_fields import dates_of, table
from support.series import long_table, real_record, run, showers, weather

CASES = DATA / "cases"


def test_a_real_flood_survives_and_a_slip_does_not(tmp_path):
    rain = table("catalonia_rain/daily.csv").query("'2016-08-01' <= date < '2017'")[
        ["station", "date", "prcp"]
    ]
    rain = rain.reset_index(drop=True)
    flood, slip = rain.prcp.idxmax(), rain.index[rain.date == "2016-12-28"][5]
    rain.loc[slip, "prcp"] = 640.0
    options = {"field": "prcp", "time_field": "date"}
    checked, result = run(
        "checkstations", tmp_path, rain, stations=external("catalonia_rain/stations.csv"), **options
    )
    assert checked.prcp[flood] == 220.9
    assert checked.index[checked.grade == "wrong"].tolist() == [slip]
    filled, _ = run("fillgaps", tmp_path, result.output, **options)
    assert filled.prcp.max() == 220.9
    (mended,) = filled[filled.original == 640].itertuples()
    assert (mended.prcp, mended.filled, mended.grade) == (pytest.approx(0, abs=0.5), 1, "wrong")


def test_an_inversion_is_at_most_suspect(tmp_path):
    rows = dates_of("croatia")[0]["2008-01-05"].dropna(subset="temp")
    options = {"field": "temp", "time_field": None, "covariate_fields": ["elev"]}
    checked, result = run("checkstations", tmp_path, rows, **options)
    assert set(checked.grade.dropna()) == {"suspect"}
    assert ((checked.score * (checked.temp - checked.estimate))[checked.flag == 1] > 0).all()

    def used(**more):
        return isofield.interpolate(result.output, "temp", "idw", power=2, **more).summary["rows"]["used"]

    assert (used(), used(flag_field="flag")) == (len(rows), len(rows) - result.flagged)


def test_a_fault_gets_the_neighbours_estimate():
    record = weather()
    spoilt = record.values.copy()
    spoilt[1, 50] *= 10
    spoilt[2, 100:130] = spoilt[2, 100]
    spoilt[3, [7, 300]] = 32700
    faults = find_faults(record.with_values(spoilt))
    assert faults.wrong[spoilt != record.values].all()
    assert faults.wrong.sum() == 33
    assert faults.estimate[faults.wrong] == pytest.approx(record.values[faults.wrong], abs=2.5)
    assert np.nanstd(faults.score[~faults.wrong]) == pytest.approx(1, abs=0.25)


def test_a_lost_sign_does_not_make_dry_spells_stuck():
    rain = showers(steps=300)
    rain.values[2, 40] = -12.5
    assert np.argwhere(find_faults(rain).wrong).tolist() == [[2, 40]]


def two_variables():
    """Humidity is wrong in row 30 and temperature in row 100."""
    rows = long_table(weather(8, 24)).rename(columns={"value": "temperature"})
    rows["humidity"] = (60 - weather(8, 24, seed=1).values.ravel()).round(1)
    rows.loc[30, "humidity"], rows.loc[100, "temperature"] = 650, 196.6
    return rows.assign(x=rows.x + 4e5, y=rows.y + 5e6, name="Hill " + rows.station, visit=range(len(rows)))


@pytest.mark.parametrize("ending", ["csv", "shp"])
def test_flags_and_fills_belong_to_a_variable(tmp_path, ending):
    rows = two_variables()
    temperature = "temperature"[: 10 if ending == "shp" else None]
    source, options = rows.drop(60), {"time_field": "time", "source_crs": "EPSG:32632", "threads": 1}

    def step(algorithm, field):
        nonlocal source
        result = isofield.run(
            algorithm, input=source, field=field, output=tmp_path / f"{algorithm}_{field}.{ending}", **options
        )
        source = result.output
        return result

    def mapped(field):
        summary = isofield.run("idw", input=source, field=field, power=2, **options).summary
        return summary["rows"]["first_rows"].get("flagged", []), summary["validation"]["n"]

    step("checkstations", "humidity")
    assert mapped(temperature) == ([], 191)
    assert step("checkstations", temperature).flagged == 1
    (wet,), (warm,) = mapped("humidity")[0], mapped(temperature)[0]
    assert warm - wet == 69
    assert step("fillgaps", "humidity").filled == step("fillgaps", temperature).filled == 2
    assert mapped("humidity") == mapped(temperature) == ([], 190)
    if ending == "csv":
        filled = pd.read_csv(source)
        assert (filled.original_humidity[30], filled.original[100]) == (650, 196.6)
        assert (filled.temperature[30], filled.humidity[100]) == (rows.temperature[30], rows.humidity[100])
        assert filled.name.equals(rows.name)
        assert filled.visit.equals(rows.visit.mask(rows.index == 60))


def test_a_field_called_grade_keeps_its_name(tmp_path):
    rows = two_variables().rename(columns={"humidity": "grade"})
    checked, result = run("checkstations", tmp_path, rows, field="grade")
    assert checked.grade.equals(rows.grade)
    assert run("fillgaps", tmp_path, result.output, field="grade")[1].filled == 1


def test_fill_method_survives_a_shapefile(tmp_path):
    rows = two_variables().drop([5, 20, 21, 22])
    options = {"field": "humidity", "time_field": "time"}
    first = isofield.run(
        "fillgaps",
        input=rows,
        method="linear",
        max_gap=1,
        source_crs="EPSG:32632",
        output=tmp_path / "a.shp",
        **options,
    )
    second, _ = run("fillgaps", tmp_path, first.output, **options)
    assert second.fill_method.dropna().tolist() == ["linear", *["regression"] * 3]


@pytest.mark.parametrize("field", ["rain_mm", "amount"])
def test_a_table_of_wet_days_is_refused_until_absent_says_what_it_means(tmp_path, field):
    rain = pd.read_csv(CASES / "wet_days_only.csv").rename(columns={"rain_mm": field})
    options = {"field": field, "time_field": "date"}
    with pytest.raises(isofield.InputError, match="ABSENT=zero"):
        run("fillgaps", tmp_path, rain, **options)
    filled, result = run("fillgaps", tmp_path, rain, absent="zero", **options)
    assert (len(filled), result.filled, result.warnings) == (72, 0, [])
    assert filled[field].sum() == pytest.approx(rain[field].sum())
    assert filled.original.count() == len(rain)
    assert run("fillgaps", tmp_path, rain, absent="missing", **options)[1].filled > 0


def test_real_wet_days_are_refused_and_real_gaps_are_not(tmp_path):
    rain = table("valparaiso_rain/daily.csv").rename(columns={"prcp": "value", "date": "time"})
    with pytest.raises(isofield.InputError, match="ABSENT"):
        run("fillgaps", tmp_path, rain[rain.value > 0][["station", "time", "value"]])
    dust = long_table(Record(real_record("pm10")[0].values[:6]), freq="D").sample(frac=0.6, random_state=0)
    assert run("fillgaps", tmp_path, dust, method="linear")[1].filled > 500


def test_a_gauge_that_was_closed_is_not_silently_dry(tmp_path):
    rain = long_table(showers(6, 200), freq="D").query(
        "value > 0 and not (station == 'S02' and time > '2020-02')"
    )
    summary = run("fillgaps", tmp_path, rain, absent="zero")[1].summary
    assert "dry: S02." in dict(zip(summary["warning_codes"], summary["warnings"]))["absent_while_wet"]


def test_running_totals_never_fall(tmp_path):
    options = {"field": "rain_since_june_1", "time_field": "date"}
    checked, result = run("checkstations", tmp_path, CASES / "running_totals.csv", **options)
    assert not checked.flag.any()
    filled, _ = run("fillgaps", tmp_path, result.output, **options)
    assert filled.rain_since_june_1[filled.filled == 1].tolist() == [12, 12]
    totals = showers(6, 100).values.cumsum(axis=1).round(1)
    rows = long_table(Record(totals), freq="D").sample(frac=0.7, random_state=0)
    assert (
        run("fillgaps", tmp_path, rows)[0].dropna(subset="value").groupby("station").value.diff() < 0
    ).sum() == 0


def test_a_lasting_step_is_reported_with_its_date(tmp_path):
    rows = table("croatia_temp/daily.csv")[["station", "date", "temp"]]
    stations = table("croatia_temp/stations.csv")
    stations = stations.iloc[np.argsort(np.hypot(stations.x - 7e5, stations.y - 5.05e6))[:20]]
    rows = rows.merge(stations[["station", "x", "y"]])
    moved = stations.station.iloc[3]
    rows.loc[(rows.station == moved) & (rows.date >= "2008-07-01"), "temp"] += 1.5
    summary = run("checkstations", tmp_path, rows, field="temp", time_field="date")[1].summary
    (step,) = summary["steps"]
    assert (step["station"], step["size"]) == (moved, pytest.approx(1.5, abs=0.3))
    assert "2008-06-29" <= step["date"] <= "2008-07-03"
    assert step["date"] in dict(zip(summary["warning_codes"], summary["warnings"]))["station_step"]


def test_a_step_is_blamed_on_its_own_station_and_weather_on_none():
    random = np.random.default_rng(0)
    steady = Record(random.normal(0, 4, 200) + random.normal(0, 0.4, (4, 200)), DAY)
    assert find_steps(steady) == find_steps(weather()) == []
    steady.values[2, 120:] -= 1.5
    assert [step[:2] for step in find_steps(steady)] == [(2, 120)]
