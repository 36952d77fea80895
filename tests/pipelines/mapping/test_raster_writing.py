"""The GeoTIFF: its form, its statistics, its overviews, and what a full disk or Cancel does to it."""

import gc
import sys
import weakref

import numpy as np
import pytest
import rasterio
import shapely
from rasterio.env import get_gdal_config

from isofield.algorithms.base.errors import Cancelled
from isofield.algorithms.base.grid import cell_centres
from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.base.samples import Estimate, Sites
from isofield.algorithms.base.sources import Extent
from isofield.algorithms.io import geotiff, overviews
from isofield.algorithms.pipelines.mapping.raster_writing import (
    BandJob,
    BandStatistics,
    RasterFiles,
    write_rasters,
)
from support.limits import run_script
from support.target_grids import LONLAT, UTM, draw, formula, ones, plain_target_grid, ripples, target_grid_for


@pytest.fixture
def path(tmp_path, binding):
    return tmp_path / "año 1.tif"


def test_the_file_has_the_promised_form(path):
    target = target_grid_for([5e5, 5.006e5], [4e6, 4.0003e6], UTM, CELL_SIZE=1.0)
    jobs = [BandJob("2020-01", formula(ripples), {"SIGMA": "4"}, "2020-01-01"), BandJob("<año>", None)]
    error_path = path.with_name("error.tif")
    with monitored(Monitor(2)) as monitor:
        write_rasters(target, jobs, RasterFiles(path, error_path, 2, {"METHOD": "barnes"}))
    expected = ripples(Sites(cell_centres(target.grid))).reshape(target.grid.shape)
    for file, share in ((path, 1), (error_path, 0.5)):
        with rasterio.open(file) as written:
            np.testing.assert_array_equal(written.read(), np.float32([share * expected, expected * np.nan]))
            assert (written.crs, written.xy(0, 0), written.res) == (UTM, (5e5, 4.0003e6), (1, 1))
            assert written.descriptions == ("2020-01", "<año>")
            assert written.tags()["METHOD"] == "barnes"
            assert written.tags(1) == {"SIGMA": "4", "TIME": "2020-01-01"}
            structure = written.tags(ns="IMAGE_STRUCTURE")
            assert (structure["COMPRESSION"], structure["PREDICTOR"]) == ("DEFLATE", "3")
            assert np.isnan(written.nodata)
            assert written.block_shapes[0] == (256, 256)
            assert written.overviews(1) == []
    assert monitor.progress == 1
    assert sorted(path.parent.iterdir()) == [path, error_path]


@pytest.mark.parametrize(
    ("lon", "lat"),
    [
        ([-20, 45, 10], [36, 38, 70]),
        ([0, 120, -120], [-80, -80, -80]),
        ([-78, -62], [-55, 60]),
        ([-60, 0, 60], [35, 50, 35]),
        ([100, 180, 260], [-8, 8, -8]),
        ([-170, -60, 50, 160], [-60, 60, -60, 60]),
    ],
)
def test_every_default_projection_fits_in_the_file_itself(path, lon, lat):
    target = target_grid_for(lon, lat, LONLAT, CELL_SIZE=5e5)
    draw(path, target, formula(ones))
    with rasterio.open(path) as written:
        stored = target.working.to_target(*target.working.to_target(lon, lat), written.crs.to_wkt())
    np.testing.assert_allclose(stored, target.working.to_target(lon, lat), atol=1e-3)
    assert list(path.parent.iterdir()) == [path]


def test_cells_of_one_from_the_origin_keep_their_place(path):
    draw(
        path, target_grid_for([0, 4], [-4, 0], None, EXTENT=Extent(0, -4, 4, 0), CELL_SIZE=1.0), formula(ones)
    )
    with rasterio.open(path) as written:
        assert tuple(written.bounds) == (0, -4, 4, 0)


def test_statistics_count_what_was_written_and_infinity_is_not(path):
    def awkward(sites):
        x = sites.points[:, 0]
        values = np.select([x < 1, x < 2, x < 3], [np.inf, 1e300, np.nan], x)
        return Estimate(values, std_error=x + 100, clipped=x > 7)

    target = target_grid_for(
        [0, 20], [0, 10], None, MASK=shapely.box(0, 0, 10, 10), EXTENT=Extent(0, 0, 20, 10), CELL_SIZE=1.0
    )
    jobs = [BandJob("a", formula(awkward)), BandJob("b", None)]
    statistics = write_rasters(target, jobs, RasterFiles(None, path, 2), tile_size=4)
    assert statistics == [BandStatistics(70, 100, 30, 3.5, 9.5, 103.5, 109.5), BandStatistics(inside=100)]
    with rasterio.open(path) as written:
        assert np.isfinite(written.read()).sum() == 70
    assert not np.isinf(draw(path, target, formula(awkward))).any()


def test_threads_and_tiles_change_nothing(path):
    maps = []
    for threads, size in ((1, 512), (3, 90)):
        with monitored(Monitor(threads)):
            maps.append(
                draw(path, plain_target_grid(600, 300), formula(ripples), formula(ones), tile_size=size)
            )
    np.testing.assert_array_equal(*maps)


def test_surfaces_are_let_go_as_the_bands_are_written(path):
    alive, most = weakref.WeakSet(), []

    def bands():
        for number in range(40):
            surface = formula(ones)
            alive.add(surface)
            most.append(len(alive))
            yield BandJob(str(number), surface)

    gc.collect()
    with monitored(Monitor(2)):
        write_rasters(plain_target_grid(5, 5), bands(), RasterFiles(path, bands=40))
    assert max(most) <= 8


@pytest.mark.parametrize(("big", "count"), [(False, 1), (False, 3), (True, 1), (True, 2)])
def test_overviews_hold_the_nearest_cells(path, monkeypatch, big, count):
    monkeypatch.setattr(overviews, "_FROM_CELLS", 1000)
    if big:
        monkeypatch.setattr(geotiff, "_BIGTIFF_FROM_BYTES", 0)
        monkeypatch.setattr(geotiff, "_SPARSE_FROM_BYTES", 0)
    surfaces = [formula(ripples), None, formula(ones)][:count]
    cells = draw(path, plain_target_grid(2400, 64), *surfaces)
    assert path.read_bytes()[2] == (43 if big else 42)
    with rasterio.open(path) as written:
        assert written.overviews(count) == [4, 8, 16]
    for level, expected in enumerate((cells[:, 2::4, 2::4], cells[:, 6::8, 6::8])):
        with rasterio.open(path, overview_level=level) as written:
            np.testing.assert_array_equal(written.read(), expected)


def test_cancel_stops_the_work_and_restores_gdals_cache(path, binding):
    monitor, rendered, cache = Monitor(2), [], get_gdal_config("GDAL_CACHEMAX")

    def cancelling(sites):
        rendered.append(get_gdal_config("GDAL_CACHEMAX"))
        monitor.cancel.set()
        return ones(sites)

    with monitored(monitor), pytest.raises(Cancelled):
        draw(path, plain_target_grid(50_000, 50_000), formula(cancelling))
    assert len(rendered) <= 2
    assert max(rendered) == (48 << 20 if binding == "rasterio" else cache)
    assert get_gdal_config("GDAL_CACHEMAX") == cache


FULL_DISK = """
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.io import backends, overviews
from isofield.algorithms.pipelines.mapping.raster_writing import BandJob, RasterFiles, write_rasters
from support.target_grids import formula, plain_target_grid, ripples

backends.BINDINGS = ("{binding}",)

def write(threads):
    jobs = [BandJob(name, formula(ripples)) for name in "ab"]
    with monitored(Monitor(threads)):
        write_rasters(plain_target_grid(600, 60), jobs, RasterFiles("map.tif", bands=2))
    return os.path.getsize("map.tif")

for overviews._FROM_CELLS in (10**9, 0):
    for threads in (1, 2):
        size = write(threads)
        for room in (0, 100, size // 2, size - 5000, size - 300, size - 1):
            os.remove("map.tif")
            with files_up_to(room):
                try:
                    print("unnoticed", room, size, write(threads))
                except InputError as error:
                    print(error)
        os.remove("map.tif")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk_is_noticed_wherever_it_strikes(tmp_path, binding):
    messages = run_script(FULL_DISK.format(binding=binding), tmp_path)
    assert len(messages) == 24
    assert [message for message in messages if "disk is not full" not in message] == []
