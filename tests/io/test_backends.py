"""What one binding of GDAL writes, GDAL's own API reads."""

import subprocess
import sys

import numpy as np
import pytest

from isofield.algorithms.base.grid import Grid
from isofield.algorithms.base.sources import Raster
from isofield.algorithms.io import overviews
from isofield.algorithms.io.geotiff import Category, new_geotiff
from isofield.algorithms.io.raster_dates import band_dates
from isofield.algorithms.io.raster_reading import open_raster, read_band
from support.data import ROOT
from support.target_grids import UTM

gdal = pytest.importorskip("osgeo.gdal")
GRID = Grid(5e5, 4e6, 10, 1200, 8)
WHOLE = (slice(0, 8), slice(0, 1200))


def test_any_bands_window_comes_with_its_name_and_date(tmp_path, binding):
    cells = np.random.default_rng(0).normal(size=(3, *GRID.shape)).astype(np.float32)
    cells[1, 3, 300] = np.nan
    with new_geotiff(tmp_path / "a.tif", GRID, UTM, 3, {}) as writer:
        for band, time in enumerate(["2020-01-31", None, "2020-02-02T06:00:00"]):
            writer.describe(band, f"lluvia <{band}>", {}, time, "°C")
            writer.write(band, WHOLE, cells[band])
    with open_raster(Raster(str(tmp_path / "a.tif"))) as dataset:
        np.testing.assert_array_equal(read_band(dataset, 1, np.s_[2:5, 250:310]), cells[1, 2:5, 250:310])
        assert (dataset.header(2).description, dataset.header(2).units) == ("lluvia <2>", "°C")
        assert band_dates(dataset) == ["2020-01-31", None, "2020-02-02T06:00:00"]
        assert dataset.bounds == (5e5, 4e6 - 80, 5.12e5, 4e6)


@pytest.mark.parametrize(("count", "top"), [(1, 3), (3, 3), (1, 300)])
def test_classes_have_colours_names_and_overviews(tmp_path, monkeypatch, binding, count, top):
    monkeypatch.setattr(overviews, "_FROM_CELLS", 1000)
    path = tmp_path / "a.tif"
    classes = [Category(1, "<arcilla> & ñ", "#ff8000"), Category(top, "sand", "#0000ff")]
    cells = np.tile(np.repeat([1, np.nan, top], 400), (8, 1))
    with new_geotiff(path, GRID, UTM, count, {}, classes) as writer:
        writer.write(count - 1, WHOLE, cells)
    overviews.add_overviews(path, GRID, count)
    with gdal.ExceptionMgr(), gdal.Open(str(path)) as file:
        band = file.GetRasterBand(count)
        expected = np.nan_to_num(cells, nan=band.GetNoDataValue())
        assert band.DataType == (gdal.GDT_Byte if top < 255 else gdal.GDT_UInt16)
        np.testing.assert_array_equal(band.ReadAsArray(), expected)
        np.testing.assert_array_equal(band.GetOverview(0).ReadAsArray(), expected[2::4, 2::4])
        assert file.GetRasterBand(1).GetColorTable().GetColorEntry(1) == (255, 128, 0, 255)
        assert [band.GetCategoryNames()[code] for code in (1, top)] == ["<arcilla> & ñ", "sand"]


WITHOUT_RASTERIO = """
import sys
sys.modules["rasterio"] = None
from osgeo import gdal
from isofield.algorithms.base.grid import Grid
from isofield.algorithms.io.geotiff import new_geotiff
from pathlib import Path
before = gdal.GetUseExceptions(), gdal.GetCacheMax()
with new_geotiff(Path("a.tif"), Grid(0, 0, 1, 2, 2), None, 1, {}):
    assert (gdal.GetUseExceptions(), gdal.GetCacheMax()) == before
assert (gdal.GetUseExceptions(), gdal.GetCacheMax()) == before
"""


def test_without_rasterio_qgis_own_gdal_serves_and_is_left_as_it_was(tmp_path):
    (tmp_path / "isofield").symlink_to(ROOT)
    command = [sys.executable, "-W", "error", "-c", WITHOUT_RASTERIO]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "a.tif").exists()
