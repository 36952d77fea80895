"""`fillgaps` from table to table."""

import json
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import pytest

import isofield
from isofield.algorithms.api.execution import execute
from isofield.algorithms.base.errors import Cancelled
from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.catalog import find
from isofield.algorithms.catalog.call import make_call
from isofield.algorithms.series.filling.trials import _hide, _outages
from isofield.algorithms.series.record import Record
from support.series import long_table, run, showers, weather

NAN = np.nan


def fill(folder, table, **options):
    return run("fillgaps", folder, table, **options)


def one_station(values):
    return long_table(Record(np.array([values], dtype=float)))


def holed(steps=120, stations=5, share=0.1):
    """A whole table, and the rows to take out of it."""
    table = long_table(weather(stations, steps))
    return table, np.random.default_rng(2).random(len(table)) < share


def test_blank_absent_and_flagged_rows_are_filled_and_the_rest_unchanged(tmp_path):
    whole, holes = holed(steps=400, stations=8, share=0.2)
    kind = np.where(holes, np.arange(len(whole)) % 3, -1)
    table = whole.assign(value=np.select([kind == 0, kind == 1], [NAN, 99], whole.value))
    table = table.assign(flag=(kind == 1).astype(int), reason="")[kind != 2].sample(frac=1, random_state=0)
    output, result = fill(tmp_path, table, covariate_fields=["elev"])
    carried, marks = ["x", "y", "elev", "flag", "reason"], ["filled", "fill_method", "fill_error", "original"]
    assert list(output) == ["station", "time", "value", *carried, *marks, "applies_to"]
    assert output.original.equals(whole.value.mask(holes).mask(kind == 1, 99))
    fixed = ["station", "time", "elev", "x", "y"]
    assert output[fixed].to_numpy().tolist() == whole[fixed].to_numpy().tolist()
    assert output.filled.tolist() == holes.tolist()
    assert output.value[~holes].tolist() == whole.value[~holes].tolist()
    assert output.fill_error.notna().tolist() == output.fill_method.notna().tolist() == holes.tolist()
    errors = (output.value - whole.value)[holes]
    assert result.rmse == pytest.approx(np.sqrt(np.mean(errors**2)), rel=0.15)
    assert 0.92 < np.mean(errors.abs() < 1.96 * output.fill_error[holes]) < 0.98
    assert (result.observed, result.filled, result.unfilled) == ((~holes).sum(), holes.sum(), 0)

    hidden = pd.read_csv(tmp_path / "fillgaps.cv.csv").merge(
        whole, left_on=["station", "band"], right_on=["station", "time"]
    )
    assert hidden.observed.to_numpy() == pytest.approx(hidden.value.to_numpy())
    scores = json.loads(Path(result.sidecar).read_text())["bands"][0]["validation"]
    assert (scores["n"], scores["rmse"]) == (len(hidden), pytest.approx(np.sqrt(np.mean(hidden.residual**2))))


@pytest.mark.parametrize("method", ["cressman", "barnes", "fastbarnes", "idw", "kriging"])
def test_map_methods_restore_a_station_from_its_own_normal(tmp_path, method):
    whole, _ = holed(steps=30, stations=6)
    holes = whole.index.isin([5, 6, 7, 100])
    output, result = fill(tmp_path, whole[~holes], method=method)
    assert set(output.fill_method[holes]) == {method}
    assert output.value[holes].to_numpy() == pytest.approx(whole.value[holes].to_numpy(), abs=1.5)
    assert result.summary["bands"][0]["tuned"]


@pytest.mark.parametrize("options", [{}, {"method": "linear"}, {"max_gap": 23}])
@pytest.mark.parametrize("dry_spell", [0, 30])
def test_rain_is_not_invented(tmp_path, options, dry_spell):
    output, result = fill(tmp_path, one_station([0] * dry_spell + [12] + [NAN] * 24 + [1]), **options)
    assert output.value.isna().sum() == result.unfilled == 24
    assert any("MAX_GAP" in text for text in result.warnings + result.summary["notes"])


def test_unaided_rain_is_filled_only_between_zeros(tmp_path):
    output, _ = fill(tmp_path, one_station([0, 0, NAN, 0, 0, 12, NAN, 1, 0, 0]))
    assert output.value[2] == 0
    assert np.isnan(output.value[6])


def test_max_gap_leaves_a_longer_gap_wholly_empty(tmp_path):
    whole, _ = holed()
    output, _ = fill(tmp_path, whole.drop([10, 11, 12, 50, 51, 52, 53]), max_gap=3)
    assert output.index[output.filled == 1].tolist() == [10, 11, 12]
    assert output.index[output.value.isna()].tolist() == [50, 51, 52, 53]


def test_a_short_blackout_inside_a_long_outage_is_bridged_and_a_long_one_is_not(tmp_path):
    whole, _ = holed()
    step = whole.index % 120
    output, _ = fill(
        tmp_path, whole[~(whole.index.isin(range(20, 70)) | step.isin([40, 41, *range(90, 100)]))]
    )
    assert output.fill_method[[39, 40, 41, 42]].tolist() == ["regression", *["persistence"] * 2, "regression"]
    assert output.value.isna().tolist() == step.isin(range(90, 100)).tolist()


def test_bounds_hold_for_fills_alone(tmp_path):
    table = one_station([2, 9, NAN, 9, 2, 1, NAN, 1, 5])
    output, result = fill(tmp_path, table, method="spline", minimum=1.5, maximum=9)
    assert output.value.tolist() == [2, 9, 9, 9, 2, 1, 1.5, 1, 5]
    assert any("outside MINIMUM" in text for text in result.warnings)


def test_rain_is_never_negative(tmp_path):
    table = long_table(showers(5, 150), freq="D")
    output, result = fill(tmp_path, table.drop(table.index[3::7]), method="spline")
    assert output.value.min() == 0
    assert result.summary["gaps"]["clipped"] > 0


def test_humidity_stays_within_100(tmp_path):
    air = weather(5, 100)
    table = long_table(air.with_values(np.minimum(70 + 3 * air.values, 100).round()))
    output, result = fill(tmp_path, table.drop(table.index[3::7]))
    assert output.value.max() == 100
    assert result.summary["gaps"]["clipped"] > 0


def test_irregular_stamps_are_kept_and_curves_use_their_true_times(tmp_path):
    minutes = np.array([0, 60, 120, 127, 180, 245, 420, 480, 540, 600])
    table = pd.DataFrame(
        {"time": pd.Timestamp("2020") + pd.to_timedelta(minutes, "min"), "value": minutes / 10}
    )
    output, _ = fill(tmp_path, table, method="linear")
    elapsed = (pd.to_datetime(output.time) - pd.Timestamp("2020")).dt.total_seconds() / 60
    assert elapsed.tolist() == sorted([*minutes, 300, 360])
    assert output.value.to_numpy() == pytest.approx(elapsed.to_numpy() / 10)


def test_a_station_s_absent_row_gets_its_own_hour(tmp_path):
    whole = long_table(weather(5, 20), start="2020-01-01 07:00", freq="D")
    whole.loc[whole.station == "S01", "time"] = whole.time.str.replace("07:00", "09:00")
    assert fill(tmp_path, whole.drop([3, 25]))[0].time.tolist() == whole.time.tolist()


def test_fills_in_a_season_that_nobody_observed_get_a_warning(tmp_path):
    table = long_table(weather(3, 48), freq="MS")
    _, result = fill(tmp_path, table[pd.to_datetime(table.time).dt.month.between(4, 10)])
    assert any(text.startswith("45 fills are at") for text in result.warnings)


def test_the_hour_that_summer_time_skips_is_pointed_out(tmp_path):
    _, result = fill(tmp_path, long_table(weather(1, 8), start="2020-03-29").drop(2))
    assert any("2020-03-29T02:00" in text for text in result.summary["notes"])


def test_wide_long_and_joined_tables_agree(tmp_path):
    whole, holes = holed()
    table = whole[~holes]
    expected, _ = fill(tmp_path, table)
    table.drop_duplicates("station")[["station", "x", "y"]].to_csv(tmp_path / "places.csv", index=False)
    wide = table.pivot(index="time", columns="station", values="value").reset_index()
    for shape, field in ((table[["station", "time", "value"]], "value"), (wide, None)):
        output, _ = fill(tmp_path, shape, field=field, time_field=None, stations=tmp_path / "places.csv")
        pd.testing.assert_frame_equal(output, expected.drop(columns="elev"), check_like=True)


def test_a_checked_wide_table_is_filled_with_the_same_options(tmp_path):
    whole, holes = holed(steps=20)
    whole.drop_duplicates("station")[["station", "x", "y"]].to_csv(tmp_path / "places.csv", index=False)
    wide = whole[~holes].pivot(index="time", columns="station", values="value").reset_index()
    options = {"field": None, "stations": tmp_path / "places.csv"}
    checked, _ = run("checkstations", tmp_path, wide, **options)
    assert fill(tmp_path, checked, **options)[0].filled.tolist() == holes.tolist()


def test_a_date_and_an_hour_in_two_fields(tmp_path):
    whole, holes = holed(steps=48)
    table = whole.assign(date=whole.time.str[:10], time=whole.time.str[11:16])[~holes]
    checked, _ = run("checkstations", tmp_path, table, time_field=None)
    assert checked.time.tolist() == table.time.tolist()
    assert fill(tmp_path, checked, time_field=None)[0].filled.tolist() == holes.tolist()
    assert "give the finest" in fill(tmp_path, table, time_field="date")[1].warnings[0]


@pytest.mark.parametrize("algorithm", ["fillgaps", "checkstations"])
def test_compass_degrees_get_a_warning(tmp_path, algorithm):
    _, result = run(algorithm, tmp_path, one_station([350, 10, 355, NAN, 5, 340, 20]))
    assert "compass" in result.warnings[0]


def test_positions_are_needed_only_by_the_map_methods(tmp_path):
    whole, holes = holed()
    table = whole[~holes][["station", "time", "value"]]
    output, _ = fill(tmp_path, table)
    assert "x" not in output
    assert np.abs(output.value - whole.value).max() < 1.5
    wide = table.pivot(index="time", columns="station", values="value").reset_index()
    pd.testing.assert_frame_equal(fill(tmp_path, wide, field=None)[0], output)
    with pytest.raises(isofield.InputError, match="positions"):
        fill(tmp_path, table, method="idw")


def test_ids_are_text_and_stations_without_data_or_position_are_named(tmp_path):
    whole, _ = holed(steps=20)
    ids = {"S00": "007", "S01": "7", "S02": "=1+1", "S03": "empty", "S04": "lost"}
    whole = whole.assign(station=whole.station.map(ids), value=whole.value.mask(whole.station == "S03"))
    whole.drop_duplicates("station")[["station", "x", "y"]][:4].to_csv(tmp_path / "places.csv", index=False)
    output, result = fill(
        tmp_path, whole[["station", "time", "value"]].drop(5), stations=tmp_path / "places.csv"
    )
    assert output.groupby("station").value.count().to_dict() == {
        "'=1+1": 20,
        "007": 20,
        "7": 20,
        "empty": 0,
        "lost": 20,
    }
    assert all(any(name in text for text in result.warnings) for name in ("empty", "lost"))


def test_earlier_fills_stay_marked(tmp_path):
    whole, _ = holed()
    first, _ = fill(tmp_path, whole.drop([5, 20, 21, 22]), method="linear", max_gap=1)
    second, result = fill(tmp_path, first)
    assert second.loc[5].equals(first.loc[5])
    assert second.fill_method.dropna().tolist() == ["linear", *["regression"] * 3]
    assert (result.observed, result.filled) == (596, 3)


def test_clashing_readings_are_both_returned_or_refused(tmp_path):
    table = one_station([1, 2, NAN, 6])
    table = pd.concat([table, table[:1], table[1:2].assign(value=4)])
    output, result = fill(tmp_path, table, method="linear")
    assert output.value.tolist() == [1, 2, 4, 4.5, 6]
    assert result.summary["rows"]["merged"] == 1
    with pytest.raises(isofield.InputError, match="same station and time"):
        fill(tmp_path, table, duplicates="refuse")


def test_columns_can_be_the_times(tmp_path):
    table = pd.DataFrame({"station": ["a"], "jan": 1, "feb": NAN, "mar": 5})
    output, _ = fill(
        tmp_path, table, field="jan", extra_fields=["feb", "mar"], time_field=None, method="linear"
    )
    assert output[["field", "value"]].to_numpy().tolist() == [["jan", 1], ["feb", 3], ["mar", 5]]


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (one_station([1, 2])[:1], {}, "several times"),
        (one_station([NAN, NAN]), {}, "no usable reading"),
        (one_station([1, 2]), {"minimum": 3, "maximum": 2}, "must be below"),
        (one_station([1, NAN, 2]).assign(x=0, y=0), {"method": "idw"}, "two stations"),
        (one_station(range(9)).replace("2020-01-01 08:00:00", "2200-01-01 08:00:00"), {}, "mistyped year"),
    ],
)
def test_refusals(tmp_path, table, options, message):
    with pytest.raises(isofield.InputError, match=message):
        fill(tmp_path, table, **options)
    assert [path.name for path in tmp_path.iterdir()] == ["input.csv"]


def test_hidden_gaps_are_shaped_like_the_real_ones():
    gaps = np.zeros((6, 3000), dtype=bool)
    gaps[:3, 100:112] = True
    known = np.ones_like(gaps)
    hidden = _hide(known, known, _outages(gaps), 100, np.random.default_rng(0))
    assert [lengths.tolist() for lengths in _outages(hidden)] == [[12, 12, 12]] * 3


def test_check_fill_and_map(tmp_path):
    whole, holes = holed(steps=12, stations=12)
    table = whole.assign(value=whole.value.mask(whole.index == 30, 70), x=whole.x + 4e5, y=whole.y + 5e6)
    shared = {"field": "value", "time_field": "time", "threads": 1}
    checked = isofield.run(
        "checkstations",
        input=table[~holes],
        source_crs="EPSG:32632",
        output=tmp_path / "checked.gpkg",
        **shared,
    )
    filled = isofield.run("fillgaps", input=checked.output, output=tmp_path / "filled.gpkg", **shared)
    layer = geopandas.read_file(filled.output)
    assert layer.crs.to_epsg() == 32632
    assert np.abs(layer.value - whole.value).max() < 2
    mapped = isofield.run(
        "idw", input=filled.output, power=2, cell_size=9000, output=tmp_path / "map.tif", **shared
    )
    assert mapped.summary["validation"]["n"] == (~holes).sum() - 1


@pytest.mark.parametrize("algorithm", ["fillgaps", "checkstations"])
def test_cancel_leaves_no_file(tmp_path, algorithm):
    class Impatient(Monitor):
        def __setattr__(self, name, value):
            super().__setattr__(name, value)
            if name == "progress" and 0.3 < value < 0.7:
                self.cancel.set()

    call = make_call(find(algorithm), {"input": holed()[0], "field": "value", "output": tmp_path / "out.csv"})
    with monitored(Impatient(1)), pytest.raises(Cancelled):
        execute(call)
    assert not list(tmp_path.iterdir())


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("seed", range(15))
def test_any_small_record_is_checked_and_filled_plausibly(tmp_path, seed):
    offset, scale = [(0, 0), (5, 0), (0, 1), (1e9, 1), (0, 1e-9)][seed // 3]
    method = ["auto", "auto", "idw", "spline", "hermite", "auto", "lagrange"][seed % 7]
    random = np.random.default_rng(seed)
    stations, steps, share = random.integers(1, 7), random.integers(2, 15), random.choice([0, 0.3, 0.3, 0.8])
    values = offset + scale * random.integers(0, 4, (stations, steps)).astype(float)
    values.ravel()[1:][random.random(values.size - 1) < share] = NAN
    table = long_table(Record(values, points=random.integers(0, 3, (stations, 2)) * 1000.0))
    assert len(run("checkstations", tmp_path, table)[0]) == len(table)
    try:
        output, _ = fill(tmp_path, table, method=method)
    except isofield.InputError:
        assert method == "idw"
        return
    assert output.value[table.value.notna()].tolist() == table.value.dropna().tolist()
    assert np.abs(output.value.dropna() - offset).max() <= 20 * scale + 1e-6 * offset
    assert (output.fill_error[output.filled == 1] >= 0).all()
