"""Rasters that change with the date. The readings follow their own band exactly, and no other."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.io import raster_sampling
from support.maps import make_map
from support.stacks import COLUMNS, DAYS, FIELDS, ROWS, SERIES, readings, truth, write_stack

MONTHS = ["oct", "nov", "dic", "ene", "feb", "mar", "abr", "may", "jun", "jul", "ago", "sep"]


@pytest.mark.parametrize("method", ["idw", "universalkriging"])
def test_map_validation_and_predictions_use_each_dates_band(tmp_path, binding, method):
    stack = write_stack(tmp_path / "radar.tif", ["2019-12-31", *DAYS[::-1]])
    at = pd.DataFrame({"x": [500_050, 501_150], "y": [4_000_950, 4_000_050]})
    options = {"covariates": [stack], "predict_at": at, "predictions": tmp_path / "at.csv", **SERIES}
    made = make_map(tmp_path, readings(DAYS, [3, 2, 1]), method, **options)
    assert_allclose(made.bands, truth([3, 2, 1]), atol=1e-4)
    assert made.sidecar["validation"]["rmse"] < 1e-5
    assert_allclose(pd.read_csv(tmp_path / "at.csv").predicted, truth([3, 2, 1])[:, [0, 9], [0, 11]].ravel())


def test_a_background_and_a_comparison_follow_the_date(tmp_path):
    stack = write_stack(tmp_path / "forecast.tif", DAYS, truth(range(3)))
    made = make_map(tmp_path, readings(DAYS), "barnes", background=stack, sigma=200, **SERIES)
    assert_allclose(made.bands, truth(range(3)), atol=1e-4)
    options = {"field": "value", "time_field": "date", "methods": ["idw", "nearest"], "covariates": [stack]}
    assert isofield.run("compare", input=readings(DAYS), **options).rmse < 1e-6


@pytest.mark.parametrize(
    ("names", "dates", "bands", "choice"),
    [
        ([""] * 12, ["1999-12-31", "2020-02-29"], [11, 1], None),
        (MONTHS, ["2020-01-05", "2020-10-01"], [3, 0], None),
        ([f"1991-{month:02}-01" for month in range(1, 13)], ["1991-02-01", "2020-03-01"], [1, 2], "months"),
        (["X2020.01.16", "X2020.02.15"], ["2020-01-31", "2020-02-01"], [0, 1], None),
        (["2019", "2020"], ["2019-12-31", "2020-06-01"], [0, 1], None),
        (["20200101_rain", "20200102_rain"], ["2020-01-01T23:00", "2020-01-02T00:00"], [0, 1], None),
        (["2020-01-01T12:00", "2020-01-02T12:00"], DAYS[:2], [0, 1], None),
        (
            ["2020-01-01T08:00+01:00", "2020-01-01T08:00Z"],
            ["2020-01-01T07:00", "2020-01-01T08:00"],
            [0, 1],
            None,
        ),
        (["red", "green", "blue"], DAYS[:2], [1, 1], "2"),
        (["red", "green", "blue"], DAYS[:2], [2, 2], "stack = Blue;"),
        (DAYS, DAYS[:2], [2, 2], DAYS[2]),
    ],
)
def test_bands_are_matched_or_chosen(tmp_path, names, dates, bands, choice):
    stack = write_stack(tmp_path / "stack.tif", names)
    made = make_map(tmp_path, readings(dates, bands), covariates=[stack], raster_bands=choice, **SERIES)
    assert_allclose(made.bands, truth(bands), atol=1e-4)
    assert made.sidecar["warnings"] == []


@pytest.mark.parametrize(
    ("names", "options", "words"),
    [
        (["", "", ""], {}, "3 of its bands have no date.*RASTER_BANDS=stack=1"),
        ([DAYS[0], DAYS[0]], {}, "2 of its bands have the date 2020-01-01"),
        (["2021-01-01", "2021-01-02"], {}, "none for the readings' dates: 2020-01-01"),
        (DAYS, {"time_field": None}, "no TIME_FIELD"),
        (DAYS, {"raster_bands": "4"}, "from 1 to 3"),
        (DAYS, {"raster_bands": "months"}, "twelve bands, not 3"),
        (DAYS, {"raster_bands": "radar=1"}, "the rasters are: stack"),
    ],
)
def test_a_stack_that_cannot_be_matched_is_refused(tmp_path, names, options, words):
    stack = write_stack(tmp_path / "stack.tif", names)
    with pytest.raises(InputError, match=words):
        make_map(tmp_path, readings(DAYS), covariates=[stack], **{**SERIES, **options})


def test_a_date_without_a_band_is_named_and_left_empty(tmp_path):
    stack = write_stack(tmp_path / "stack.tif", DAYS[::2])
    made = make_map(tmp_path, readings(DAYS, [0, 5, 1]), covariates=[stack], **SERIES)
    assert_allclose(made.bands[::2], truth([0, 1]), atol=1e-4)
    assert np.isnan(made.bands[1]).all()
    assert made.says("warnings", "not mapped: 2020-01-02")
    assert made.sidecar["rows"]["dropped"] == {"no_raster_band": 25}


def test_hourly_bands_for_daily_readings_are_doubted(tmp_path):
    stack = write_stack(tmp_path / "stack.tif", [f"{day}T{hour}:00" for day in DAYS for hour in ("00", "01")])
    made = make_map(tmp_path, readings(DAYS, [0, 2, 4]), covariates=[stack], **SERIES)
    assert made.sidecar["warning_codes"] == ["bands_finer_than_dates"]


def test_a_date_on_which_the_covariate_is_flat_is_mapped_without_it(tmp_path):
    stack = write_stack(tmp_path / "stack.tif", DAYS, FIELDS[:3] * [[[1]], [[0]], [[1]]])
    made = make_map(tmp_path, readings(DAYS), "nearest", covariates=[stack], **SERIES)
    assert_allclose(made.bands[1][ROWS, COLUMNS], truth([1])[0][ROWS, COLUMNS], atol=1e-4)
    assert_allclose([band["trend"]["slopes"][0] for band in made.sidecar["bands"]], [2, 0, 2])


def test_a_static_raster_is_read_once_and_its_alpha_band_is_no_stack(tmp_path, monkeypatch, binding):
    dem = write_stack(tmp_path / "dem.tif", ["", ""], FIELDS[7:])
    with rasterio.open(dem, "r+") as file:
        file.colorinterp = [rasterio.enums.ColorInterp.gray, rasterio.enums.ColorInterp.alpha]
    stack = write_stack(tmp_path / "stack.tif", DAYS)
    reads, read = [], raster_sampling.read_band
    monkeypatch.setattr(
        raster_sampling, "read_band", lambda *where: reads.append(where[0].path) or read(*where)
    )
    counts = []
    for dates in (DAYS[:1], DAYS):
        reads.clear()
        make_map(tmp_path, readings(dates), covariates=[dem, stack], threads=1, **SERIES)
        counts.append((reads.count(str(dem)), reads.count(str(stack))))
    assert counts[1] == (counts[0][0], 3 * counts[0][1])
