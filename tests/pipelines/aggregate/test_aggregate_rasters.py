"""`aggregate` on rasters, against NumPy."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.base.sources import Layer, Raster, covariate_role
from isofield.algorithms.io.stacks import with_bands
from isofield.algorithms.pipelines.aggregate import windows
from support.maps import read_sidecar
from support.stacks import write_stack


def stack(folder, start, count, freq, order=None):
    cells = np.random.default_rng(0).uniform(0, 10, (count, 10, 12))
    cells[:, 0, 0] = np.nan
    cells[3, 1, 1] = np.nan
    names = pd.date_range(start, periods=count, freq=freq).astype(str)
    order = list(range(count)) if order is None else order
    return write_stack(folder / "rain.tif", list(names[order]), cells[order]), cells


def aggregate(path, output="out.tif", **options):
    result = isofield.run("aggregate", input_raster=path, output_raster=path.parent / output, **options)
    read_sidecar(result.sidecar)
    with rasterio.open(result.output_raster) as raster:
        return raster.read(), raster.descriptions, result


@pytest.mark.parametrize(("output", "most_cells"), [("out.tif", 600), ("out.nc", 4000)])
def test_monthly_sums_are_empty_where_a_day_is(tmp_path, binding, monkeypatch, output, most_cells):
    monkeypatch.setattr(windows, "_MOST_CELLS", most_cells)
    path, cells = stack(tmp_path, "2021-01-01", 90, "D", [day for day in range(89, -1, -1) if day != 70])
    sums, _, result = aggregate(path, output, statistic="sum", units="mm/day")
    assert_allclose(sums[:2], [cells[:31].sum(axis=0), cells[31:59].sum(axis=0)], rtol=1e-6)
    assert np.isnan(sums[2]).all()
    assert (result.incomplete, result.summary["units"]) == (120, "mm")
    seasons, names, _ = aggregate(tmp_path / output, "seasons.tif", period="season", min_complete=0.5)
    assert names == ("2020-12-01", "2021-03-01")
    assert_allclose(seasons[0, 2:], sums[:2, 2:].mean(axis=0), rtol=1e-6)


def test_a_mean_passes_over_a_short_gap(tmp_path):
    path, cells = stack(tmp_path, "2021-01-01", 48, "h")
    means, names, _ = aggregate(path, period="day", report=tmp_path / "report.html")
    assert names == ("2021-01-01", "2021-01-02")
    assert means[0, 1, 1] == pytest.approx(np.delete(cells[:24, 1, 1], 3).mean())


@pytest.mark.parametrize("output", ["out.tif", "out.nc"])
def test_normals_serve_any_year_and_anomalies_are_from_them(tmp_path, output):
    path, cells = stack(tmp_path, "2001-01-01", 48, "MS")
    years = cells.reshape(4, 12, 10, 12)
    normals, _, result = aggregate(path, output, period="normals", base_end=2003)
    assert_allclose(normals, years[:3].mean(axis=0), rtol=1e-6)
    layer = with_bands(Layer("normals", covariate_role(0), Raster(result.output_raster)))
    assert layer.band_on("2024-03-15") == 2
    percent, _, result = aggregate(path, anomaly="percent", base_end=2003)
    assert_allclose(percent, (100 * years / years[:3].mean(axis=0)).reshape(cells.shape), rtol=1e-6)
    assert result.summary["units"] == "%"


@pytest.mark.parametrize(("dtype", "nodata"), [("int16", -7), ("float32", -7.7)])
def test_packed_values_and_nodata_are_unpacked(tmp_path, binding, dtype, nodata):
    cells = np.arange(24 * 4).reshape(24, 2, 2).astype(dtype)
    cells[5, 0, 0] = nodata
    path, place = tmp_path / "packed.tif", rasterio.Affine(100, 0, 5e5, 0, -100, 4e6)
    with rasterio.open(path, "w", "GTiff", 2, 2, 24, "EPSG:32613", place, dtype, nodata) as raster:
        raster.write(cells)
        raster.scales, raster.offsets = [0.5] * 24, [3.0] * 24
        raster.descriptions = pd.date_range("2020", periods=24, freq="h").astype(str).tolist()
    expected = (0.5 * cells + 3).sum(axis=0)
    expected[0, 0] = np.nan
    assert_allclose(aggregate(path, period="day", statistic="sum")[0][0], expected)


def test_oblong_cells_keep_their_place_and_output_may_name_the_raster(tmp_path):
    path, _ = stack(tmp_path, "2001-01-01", 12, "MS")
    with rasterio.open(path, "r+") as raster:
        raster.transform = place = rasterio.Affine(125, 0, 5e5, 0, 100, 4e6)
    result = isofield.run("aggregate", input_raster=path, period="year", output=tmp_path / "year.tif")
    with rasterio.open(result.output) as raster:
        assert (raster.transform, raster.crs.to_epsg()) == (place, 32613)
    with pytest.raises(isofield.InputError, match="not square"):
        aggregate(path, "year.nc", period="year")


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["a", "2020-01-01", "c"], "1 among 3"),
        (["2020-01-01", "2020-01-02", "2020-01-02"], "2 bands for 2020-01-02"),
    ],
)
def test_bands_need_dates_of_their_own(tmp_path, names, words):
    with pytest.raises(isofield.InputError, match=words):
        aggregate(write_stack(tmp_path / "stack.tif", names))
