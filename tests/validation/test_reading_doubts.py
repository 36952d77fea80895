"""Every map names the readings that can't be right."""

import numpy as np
import pandas as pd
import pytest

import isofield
from support.data import DATA, wavy
from support.real_fields import dates_of

CASES = DATA / "cases"


def warning(result, code):
    return dict(zip(result.summary["warning_codes"], result.warnings))[code]


@pytest.mark.parametrize("method", ["idw", "trend", "nearest"])
def test_a_lost_decimal_mark_is_named(method):
    result = isofield.run(method, input=CASES / "lost_decimal.csv", field="temp")
    assert "196.6 at the station S028468" in warning(result, "wrong_reading")


def test_a_repeated_code_is_named_with_its_stations():
    result = isofield.run("idw", input=CASES / "repeated_codes.csv", field="rain", source_crs="EPSG:32630")
    text = warning(result, "likely_code")
    assert "32700" in text
    assert "at 19, 6." in text


def test_a_repeated_code_in_a_raster_is_named(tmp_path):
    x, y = (axis.ravel() * 100.0 for axis in np.meshgrid(range(12), range(12)))
    values = np.where((x < 250) & (y < 250), 32700, x / 100 + y / 70)
    table = pd.DataFrame({"x": x, "y": y, "v": values})
    isofield.run(
        "nearest", input=table, field="v", source_crs="EPSG:3857", cell_size=100, output=tmp_path / "a.tif"
    )
    assert "32700" in warning(isofield.run("bilinear", input_raster=tmp_path / "a.tif"), "likely_code")


def test_arrays_are_checked_too():
    x, y, values = wavy(100)
    values += 15
    values[7] *= 10
    assert "at the station 7 " in isofield.fit(x, y, values, method="idw").warnings[0]


def test_in_a_series_a_cold_summit_is_no_lost_sign_and_a_lost_sign_is():
    days = pd.concat(
        rows for date, rows in dates_of("croatia")[0].items() if "2008-02-01" <= date < "2008-02-13"
    )
    coast = days[days.date == "2008-02-05"].temp.idxmax()
    days.loc[coast, "temp"] *= -1
    result = isofield.run("nearest", input=days, field="temp", time_field="date", source_crs="EPSG:32633")
    assert result.summary["warning_codes"].count("wrong_reading") == 1
    assert days.station[coast] in warning(result, "wrong_reading")
