"""A series made night by night equals the one made at once."""

import os
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_array_equal

import isofield
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.io.workspace import clear_leftovers
from support.maps import read_sidecar
from support.stacks import DAYS, KRIGING, SERIES, readings, write_stack

NO_GRID = {"time_field": "date", "source_crs": SERIES["source_crs"]}


def add(path, table, error=None, **options):
    options = {"append": True, "output": path, "output_error": error, **KRIGING, **NO_GRID, **options}
    return isofield.interpolate(table, options.pop("field", "value"), **options)


def cells(source):
    with rasterio.open(source) as raster:
        return raster.read()


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir() if file.is_file()}


@pytest.mark.parametrize(("name", "error"), [("a.tif", "e.tif"), ("a.nc", "a.nc"), ("a.nc", "e.tif")])
def test_nights_add_up_to_the_whole(tmp_path, binding, name, error):
    table = readings(["2020-01-01T23:00", "2020-01-02T00:00", "2020-01-02T01:00"]).iloc[:-5]
    first, second, third = (rows for _, rows in table.groupby("date"))
    once, nightly = tmp_path / "once", tmp_path / "nightly"
    whole = add(once / name, table, once / error, append=False, units="mm", **SERIES)
    add(nightly / name, second.assign(value=second.value * 9), nightly / error, units="mm", **SERIES)
    add(nightly / name, third, nightly / error, cell_size=100)
    last = add(nightly / name, pd.concat([first, second]), nightly / error)
    values = [f'NETCDF:"{run.output}":value' if name == "a.nc" else run.output for run in (last, whole)]
    assert_array_equal(*map(cells, values))
    assert_array_equal(cells(last.output_error), cells(whole.output_error))
    with rasterio.open(values[0]) as made, rasterio.open(values[1]) as expected:
        assert (made.descriptions, made.units, made.transform) == (
            expected.descriptions,
            ("mm",) * 3,
            expected.transform,
        )
        assert made.tags(3) == expected.tags(3)
    sidecar = read_sidecar(last.sidecar)
    assert sidecar["validation"] == pytest.approx(whole.summary["validation"])
    assert last.rmse == pytest.approx(whole.rmse)
    assert [band["name"] for band in sidecar["bands"]] == [band["name"] for band in whole.summary["bands"]]
    assert sidecar["appended"] == {"added": ["2020-01-01T23:00:00"], "replaced": ["2020-01-02T00:00:00"]}
    tables = (pd.read_csv(folder / "a.cv.csv").drop(columns="station") for folder in (once, nightly))
    pd.testing.assert_frame_equal(*tables)
    assert contents(nightly).keys() == contents(once).keys()
    assert contents(nightly)["a.qml"] == contents(once)["a.qml"]


def test_a_missed_night_is_named_once_and_can_be_made_up(tmp_path):
    path = tmp_path / "a.nc"
    add(path, readings(DAYS), **SERIES)
    codes = [add(path, readings([f"2020-01-0{day}"])).summary["warning_codes"] for day in (5, 6)]
    assert ["dates_without_rows" in each for each in codes] == [True, False]
    assert np.isnan(cells(path)).all(axis=(1, 2)).tolist() == [False, False, False, True, False, False]
    add(path, readings(["2020-01-04"]))
    assert_array_equal(cells(path)[3], cells(path)[0])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"cell_size": 50}, "needs the grid of the series"),
        ({"target_crs": "EPSG:32614"}, "needs the grid of the series"),
        ({"extent": (500_050, 4e6, 501_250, 4.001e6)}, "needs the grid of the series"),
        ({"time_field": None}, "Set TIME_FIELD"),
        ({"units": "in"}, "is in mm"),
        ({"output_error": None}, "Set OUTPUT_ERROR to .*e.tif"),
    ],
)
def test_what_does_not_fit_is_refused_and_changes_nothing(tmp_path, options, words):
    add(tmp_path / "a.tif", readings(DAYS[:1]), tmp_path / "e.tif", units="mm", **SERIES)
    before = contents(tmp_path)
    with pytest.raises(InputError, match=words):
        add(tmp_path / "a.tif", readings(DAYS[1:2]), tmp_path / "e.tif", **options)
    assert contents(tmp_path) == before


def test_another_programs_raster_is_not_added_to(tmp_path):
    with pytest.raises(InputError, match="not a series of dated maps"):
        add(write_stack(tmp_path / "a.tif", DAYS), readings(DAYS))


def test_lost_parts_and_another_field_are_named(tmp_path):
    add(tmp_path / "a.tif", readings(DAYS[:1]), **SERIES)
    result = add(tmp_path / "a.tif", readings(DAYS[1:2]).rename(columns={"value": "rain"}), field="rain")
    assert "series_differs" in result.summary["warning_codes"]
    for lost in ("a.cv.json", "a.cv.csv"):
        (tmp_path / lost).unlink()
    result = add(tmp_path / "a.tif", readings(DAYS[2:]), tmp_path / "e.tif")
    assert result.summary["warning_codes"].count("series_part_missing") == 3
    assert [band["stations"] for band in read_sidecar(result.sidecar)["bands"]] == [0, 0, 25]
    assert np.isnan(cells(tmp_path / "e.tif")).all(axis=(1, 2)).tolist() == [True, True, False]


@pytest.mark.parametrize("links", [True, False])
def test_at_every_step_of_the_commit_each_file_is_whole(tmp_path, monkeypatch, links):
    """A copy of the folder taken before each rename is what a kill there would leave."""
    folder, killed, rename = tmp_path / "series", [], os.replace
    add(folder / "a.tif", readings(DAYS[:2]), folder / "e.tif", **SERIES)
    old = contents(folder)

    def renaming(source, destination):
        killed.append(Path(shutil.copytree(folder, tmp_path / str(len(killed)))))
        rename(source, destination)

    def refuse(*paths):
        raise PermissionError

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", renaming)
        if not links:
            patch.setattr(os, "link", refuse)
        add(folder / "a.tif", readings(DAYS[2:]), folder / "e.tif")
    new = contents(folder)
    assert len(killed) > len(old)
    for left in killed:
        assert all(contents(left)[name] in (old[name], new[name]) for name in old)
        clear_leftovers(left)
        assert contents(left) in (old, new)
