"""The station checks: what they find, what they leave alone, and the table that they return."""

import numpy as np
import pandas as pd
import pytest
import rasterio

import isofield
from isofield.algorithms.series.checks.faults import find_faults
from isofield.algorithms.series.record import Record
from support.series import long_table, path, real_record, run, showers, weather


def check(folder, table, **options):
    return run("checkstations", folder, table, **options)


def flagged(record, sensitivity=1.0):
    return {
        reason: np.argwhere(cells).tolist()
        for reason, cells in find_faults(record, sensitivity).by_reason.items()
        if cells.any()
    }


@pytest.mark.parametrize(("name", "field"), [("vlinder_hourly", "temp"), ("vlinder_5min_wide", None)])
def test_vlinder_s_stuck_sensors_and_false_zeros(tmp_path, name, field):
    output, _ = check(tmp_path, path(name), field=field, stations=path("vlinder_stations"))
    output = output.rename(columns={"temp": "value"}).dropna(subset="value")
    stuck = output.assign(stuck=output.reason == "stuck").groupby("station").stuck.mean()
    assert stuck["vlinder13"] == 1
    assert stuck["vlinder05"] >= 149 / 192
    assert output.flag[output.value == 0].mean() == 1
    assert output.flag[~output.station.isin(["vlinder05", "vlinder09", "vlinder13"])].mean() < 0.01


@pytest.mark.parametrize("name", ["tmax", "ppt", "pm10", "ecuador"])
def test_real_records_raise_few_alarms(name):
    record = real_record(name)[0]
    assert sum(cells.sum() for cells in find_faults(record).by_reason.values()) < 0.005 * record.known.sum()


def test_each_fault_gets_its_reason_and_its_neighbours_none():
    record = weather()
    record.values[1, 50] += 40
    record.values[2, 100:130] = record.values[2, 100]
    record.values[3, 200:210] += 10
    assert flagged(record) == {
        "spike": [[1, 50]],
        "stuck": [[2, step] for step in range(100, 130)],
        "neighbours": [[3, step] for step in range(200, 210)],
    }


def test_a_single_station_is_checked_against_itself():
    record = weather(stations=1)
    record.values[0, 50:52] -= 40
    record.values[0, 300:330] = 3.3
    assert flagged(record) == {"spike": [[0, 50], [0, 51]], "stuck": [[0, step] for step in range(300, 330)]}


def test_a_leap_that_all_share_is_weather():
    record = weather()
    record.values[:, 77] -= 30
    assert flagged(record) == {}


def test_dry_spells_and_saturation_are_not_stuck():
    rain = showers()
    rain.values[0, 100:200] = 0
    rain.values[1, 500] = 700
    found = flagged(rain)
    assert "stuck" not in found
    assert found["spike"] == [[1, 500]]
    assert len(found.get("neighbours", [])) < 5
    air = weather()
    assert "stuck" not in flagged(air.with_values(np.minimum(80 + 3 * air.values, 100).round()))


def test_one_reading_above_100_does_not_make_saturation_a_fault():
    air = weather()
    humidity = np.minimum(80 + 3 * air.values, 100).round()
    humidity[3, 250] = 650
    assert flagged(air.with_values(humidity)) == {"spike": [[3, 250]]}


@pytest.mark.parametrize("spell", [slice(0, 150), slice(200, 400), slice(300, 500)])
@pytest.mark.parametrize(("factor", "offset"), [(1.8, 32), (1, 8)])
def test_a_long_spell_in_another_unit_or_with_an_offset_is_flagged(spell, factor, offset):
    record = weather()
    record.values[3, spell] = factor * record.values[3, spell] + offset
    faults = sum(find_faults(record).by_reason.values())
    assert faults[3, spell].mean() > 0.9
    assert faults.sum() == faults[3, spell].sum()


@pytest.mark.parametrize("value", [0, 24.5])
def test_sensors_stuck_for_most_of_a_short_record(value):
    record = weather(stations=12, steps=10)
    record.values[:] = (record.values + 20).round(1)
    record.values[4, 2:] = value
    assert flagged(record) == {"stuck": [[4, step] for step in range(2, 10)]}


def test_a_sensor_stuck_at_zero_is_not_taken_for_a_rain_gauge():
    record = weather()
    record.values[:] += 30
    record.values[4] = 0
    assert flagged(record) == {"stuck": [[4, step] for step in range(500)]}


def test_sensitivity_sets_how_small_a_fault_is_found():
    record = weather()
    record.values[3, 200] += 2.5
    assert flagged(record) == {}
    assert any([3, 200] in cells for cells in flagged(record, 2).values())


def hillside():
    """Lowland stations, a cold summit in row 0, and a fault in row 1."""
    random = np.random.default_rng(0)
    x, y = random.uniform(0, 1e5, (2, 60))
    elev = np.append(2500, random.uniform(0, 300, 59))
    value = 20 + x / 3e4 - 0.0065 * elev + random.normal(0, 0.2, 60) + 8 * (np.arange(60) == 1)
    return pd.DataFrame({"x": x, "y": y, "elev": elev, "value": value.round(1)})


def test_heights_tell_a_summit_from_a_fault(tmp_path):
    table = hillside()
    assert check(tmp_path, table, time_field=None)[0].flag.to_numpy().nonzero()[0].tolist() == [0, 1]
    output, _ = check(tmp_path, table, time_field=None, covariate_fields=["elev"])
    assert output.reason.dropna().to_dict() == {1: "neighbours"}

    heights = np.zeros((1, 1000, 1000), np.float32)
    for x, y, elev in table[["x", "y", "elev"]].to_numpy():
        row, column = int((1e5 - y) // 100), int(x // 100)
        heights[0, max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2] = elev
    profile = {"width": 1000, "height": 1000, "count": 1, "dtype": "float32"}
    with rasterio.open(
        tmp_path / "dem.tif", "w", transform=rasterio.Affine(100, 0, 0, 0, -100, 1e5), **profile
    ) as dem:
        dem.write(heights)
    assert check(tmp_path, table, time_field=None, covariates=[tmp_path / "dem.tif"])[0].equals(output)


def test_a_repeated_fault_does_not_vouch_for_itself():
    table = pd.concat([hillside()[1:], *[hillside()[1:2]] * 6])
    found = flagged(Record(table[["value"]].to_numpy(), 0, table[["x", "y"]].to_numpy()))
    assert [row for row, _ in found["neighbours"]] == [0, *range(59, 65)]


def test_one_fault_among_five_equal_stations():
    points = np.array([[0, 0], [0, 2], [2, 0], [2, 2], [1, 1.0]])
    assert flagged(Record(np.array([[10], [10], [10], [10], [50.0]]), 0, points)) == {"neighbours": [[4, 0]]}


def test_every_row_comes_back_and_a_map_leaves_the_flagged_out(tmp_path):
    table = hillside().astype({"value": object}).assign(flag="mine", note="007")
    table.loc[2:5, "value"] = [75, -9999, "broken", None]
    table.loc[6, "x"] = None
    output, result = check(tmp_path, table, time_field=None, maximum=60, covariate_fields=["elev"])
    marks = ["flag", "reason", "grade", "estimate", "score", "applies_to"]
    assert list(output) == ["x", "y", "elev", "value", "input_flag", "note", *marks]
    assert pd.read_csv(result.output, dtype=str).note.eq("007").all()
    assert output.value[4] == "broken"
    assert pd.to_numeric(output.value.drop(4)).equals(pd.to_numeric(table.value.drop(4)))
    reasons = {1: "neighbours", 2: "out_of_range", 3: "missing_code", 4: "not_a_number"}
    assert output.reason.dropna().to_dict() == reasons
    assert output.flag.tolist() == output.reason.notna().tolist()
    assert result.summary["flags"]["by_reason"] == dict.fromkeys(reasons.values(), 1)
    assert isofield.interpolate(result.output, "value", "idw", power=2).summary["rows"]["used"] == 54
    again = check(tmp_path, output, time_field=None, covariate_fields=["elev"])[0]
    assert again.drop(columns=["estimate", "score"]).equals(output.drop(columns=["estimate", "score"]))
    assert again.score[1] == output.score[1] > 15


def test_several_fields_are_snapshots_of_their_own(tmp_path):
    table = hillside()[1:].assign(other=lambda rows: 1000 + rows.y / 1e4)
    output, _ = check(tmp_path, table, time_field=None, extra_fields=["other"])
    assert output.groupby("field").flag.agg(["size", "sum"]).to_numpy().tolist() == [[59, 0], [59, 1]]


def test_a_station_in_another_unit_is_named(tmp_path):
    table = long_table(weather(stations=20, steps=40))
    table.loc[table.station == "S03", "value"] += 273.15
    _, result = check(tmp_path, table, covariate_fields=["elev"])
    assert [text for text in result.warnings if "S03" in text]
