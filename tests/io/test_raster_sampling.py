"""Values from rasters, against SciPy's bilinear interpolation."""

import numpy as np
import pytest
import rasterio
from pyproj import Transformer
from rasterio.transform import Affine
from scipy.ndimage import map_coordinates

from isofield.algorithms.base import memory
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.sources import Raster
from isofield.algorithms.io.raster_sampling import read_lattice, sample_raster
from support.target_grids import LONLAT, UTM, save_raster

pytestmark = pytest.mark.usefixtures("binding")


def at(raster, *points, crs=None):
    return sample_raster(raster, *np.array(points, float).T, crs)


@pytest.mark.parametrize("turn", [0, 25])
def test_samples_are_bilinear_in_any_window_and_crs(tmp_path, turn):
    random = np.random.default_rng(0)
    cells = random.normal(size=(30, 2500))
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    place = Affine(30 * cos, 50 * sin, 4e5, 30 * sin, -50 * cos, 4.3e6)
    raster = save_raster(tmp_path / "a.tif", cells, 0, 0, 0, UTM, transform=place)
    column, row = random.uniform(0, 2500, 3000), random.uniform(0, 30, 3000)
    x, y, _ = np.reshape(place[:9], (3, 3)) @ [column, row, np.ones(3000)]
    lon, lat = Transformer.from_crs(UTM, LONLAT, always_xy=True).transform(x, y)
    values = sample_raster(raster, lon, lat, LONLAT)
    expected = map_coordinates(cells, [row - 0.5, column - 0.5], order=1, mode="nearest")
    np.testing.assert_allclose(values, expected, atol=1e-6)
    np.testing.assert_array_equal(sample_raster(raster, lon[7:8], lat[7:8], LONLAT), values[7:8])


def test_nodata_blanks_its_own_cell_and_no_other(tmp_path):
    cells = np.array([[10, 20, -9999], [30, 40, 60]], np.int16)
    raster = save_raster(tmp_path / "a.tif", cells, 100, 20, 10, None, nodata=-9999)
    np.testing.assert_allclose(
        at(raster, (115, 15), (119, 15), (119, 9)), [20, 20, (20 * 0.24 + 40 * 0.36 + 60 * 0.24) / 0.84]
    )
    np.testing.assert_allclose(at(raster, (100, 20), (130, 0)), [10, 60])
    assert np.isnan(at(raster, (121, 15), (99.9, 10), (110, 20.1), (np.nan, 5))).all()


def test_scale_and_offset_are_applied(tmp_path):
    raster = save_raster(tmp_path / "a.tif", np.array([[100, 0]], np.uint8), 10, 20, 10, UTM, nodata=0)
    with rasterio.open(raster.path, "r+") as file:
        file.scales, file.offsets = [0.1], [-3]
    assert at(raster, (15, 15)) == pytest.approx([7])
    x, y, values, crs = read_lattice(raster)
    assert (list(x), list(y), list(values)) == ([15], [15], [7])
    assert rasterio.CRS.from_wkt(crs) == UTM


def test_a_world_from_0_to_360_has_no_seam(tmp_path):
    raster = save_raster(tmp_path / "a.tif", np.array([[0.0, 10, 20, 30]] * 2), 0, 90, 90, LONLAT)
    np.testing.assert_allclose(
        at(raster, (-45, 0), (-22.5, 0), (0, 0), (22.5, 0), (180, 0)), [30, 22.5, 15, 7.5, 15]
    )


def test_the_given_crs_overrides_the_files(tmp_path):
    raster = save_raster(tmp_path / "a.tif", np.array([[5.0]]), -106, 40, 2, UTM)
    assert at(Raster(raster.path, LONLAT), (5e5, 4.3e6), crs=UTM) == [5]


def test_unusable_rasters_are_refused(tmp_path, monkeypatch):
    blank = save_raster(tmp_path / "a.tif", np.full((200, 200), np.nan), 5, 5, 1, UTM)
    with pytest.raises(InputError, match="nothing but NoData"):
        read_lattice(blank)
    whole = (tmp_path / "a.tif").read_bytes()
    (tmp_path / "cut.tif").write_bytes(whole[: len(whole) // 2])
    with pytest.raises(InputError, match="cut.tif cannot be read"):
        at(Raster(str(tmp_path / "cut.tif")), (100, -190))
    monkeypatch.setattr(memory, "usable_memory", lambda: 10**6)
    with pytest.raises(InputError, match="Clip INPUT_RASTER"):
        read_lattice(blank)
