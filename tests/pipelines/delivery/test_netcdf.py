"""NetCDF, read back through GDAL's multidimensional API and as a covariate."""

import sys

import numpy as np
import pytest
import rasterio
from numpy.testing import assert_allclose, assert_array_equal
from pyproj import CRS

import isofield
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.io.backends import backend
from isofield.algorithms.io.netcdf import variable_name
from isofield.algorithms.pipelines.time_axis import absent_times
from support.limits import run_script
from support.maps import make_map, read_sidecar
from support.stacks import DAYS, KRIGING, SERIES, readings

gdal = pytest.importorskip("osgeo.gdal")


def variables(path):
    """The values and attributes of each variable."""
    with gdal.ExceptionMgr():
        root = gdal.OpenEx(str(path), gdal.OF_MULTIDIM_RASTER).GetRootGroup()
        arrays = {name: root.OpenMDArray(name) for name in root.GetMDArrayNames()}
        return {
            name: (
                array.ReadAsArray(),
                {"units": array.GetUnit(), **{a.GetName(): a.Read() for a in array.GetAttributes()}},
            )
            for name, array in arrays.items()
        }


def test_the_file_holds_the_geotiffs_cells_on_a_regular_axis(tmp_path, binding):
    table, path = readings([*DAYS, "2020-01-05"]), tmp_path / "out" / "año.nc"
    options = {**KRIGING, **SERIES, "cell_size": 2, "units": "°C"}
    tif = make_map(tmp_path, table, output_error=tmp_path / "error.tif", **options)
    result = isofield.interpolate(table, "value", output=path, output_error=path, **options)
    found = variables(path)
    assert_array_equal(found["value"][0][[0, 1, 2, 4]], tif.bands)
    assert np.isnan(found["value"][0][3]).all()
    with rasterio.open(tmp_path / "error.tif") as error, rasterio.open(result.output_error) as inside:
        assert_array_equal(inside.read()[[0, 1, 2, 4]], error.read())
        assert (inside.crs, inside.transform) == (error.crs, error.transform)
    assert list(found["time"][0]) == [18262, 18263, 18264, 18265, 18266]
    assert found["time"][1]["units"].startswith("days since 1970-01-01")
    assert (found["x"][0][0], found["y"][0][0], found["x"][1]["units"]) == (500_001, 4_000_999, "m")
    assert (found["value"][1]["units"], found["value"][1]["ancillary_variables"]) == ("°C", "value_error")
    sidecar = read_sidecar(result.sidecar)
    assert [band["stations"] for band in sidecar["bands"]] == [25, 25, 25, 0, 25]
    assert tif.says("warnings", "no rows for these dates (1): 2020-01-04")
    assert "dates_without_rows" in sidecar["warning_codes"]
    assert sorted(file.name for file in path.parent.iterdir()) == [
        "año.cv.csv",
        "año.cv.json",
        "año.nc",
        "año.qml",
    ]


def test_it_serves_as_a_covariate_by_date(tmp_path, binding):
    hours = ["2020-01-01T05:00", "2020-01-01T06:00", "2020-01-01T07:00"]
    path = tmp_path / "first.nc"
    isofield.interpolate(readings(hours), "value", output=path, output_error=path, **KRIGING, **SERIES)
    made = make_map(tmp_path, readings(hours[1:], [1, 2]), covariates=[path], **SERIES)
    assert_allclose(made.bands, variables(path)["value"][0][1:], atol=1e-4)
    with pytest.raises(InputError, match="overwrite an input"):
        isofield.interpolate(
            readings(hours), "value", "idw", covariates=[f'NETCDF:"{path}":value'], output=path, **SERIES
        )


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:2232", "EPSG:3035", "EPSG:8857"])
def test_fields_without_dates_are_variables_that_keep_their_place(tmp_path, crs):
    table = readings(DAYS[:1]).assign(**{"lluvia (mm)": lambda rows: 2 * rows.value})
    options = {"source_crs": SERIES["source_crs"], "target_crs": crs, "extra_fields": ["lluvia (mm)"]}
    tif = make_map(tmp_path, table, **options)
    result = isofield.interpolate(table, "value", "idw", output=tmp_path / "map.nc", **options)
    assert result.sidecar.endswith("map.nc.cv.json")
    with rasterio.open(f'NETCDF:"{result.output}":lluvia_mm') as rain:
        assert_array_equal(rain.read(1), tif.bands[1])
        assert_allclose(rain.transform[:6], tif.transform[:6], rtol=1e-9)
        assert CRS(rain.crs.to_wkt()).equals(crs, ignore_axis_order=True)
        assert rain.units == ("mm",)
    with pytest.raises(InputError, match="several variables. Name one, as in NETCDF:"):
        make_map(tmp_path, table, covariates=[result.output], **options)


def test_a_geotiff_leaves_the_sidecar_of_a_netcdf_file_alone(tmp_path):
    names = [
        isofield.interpolate(readings(DAYS), "value", "nearest", output=tmp_path / name, **SERIES).sidecar
        for name in ("a.nc", "a.tif", "a.nc")
    ]
    assert names == [str(tmp_path / name) for name in ("a.cv.json", "a.tif.cv.json", "a.cv.json")]


def test_a_gdal_without_the_driver_says_so(tmp_path, monkeypatch, binding):
    assert not backend().has_driver("nothing")
    monkeypatch.setattr(backend(), "has_driver", lambda name: False)
    with pytest.raises(InputError, match="without its NetCDF driver"):
        isofield.interpolate(readings(DAYS), "value", "idw", output=tmp_path / "a.nc", **SERIES)


def test_names_follow_cf():
    assert [variable_name(text, ["a"]) for text in ("PM2.5 año", "2020", "time", "雨", "A")] == [
        "PM2_5_ano",
        "value_2020",
        "time_",
        "value",
        "A_",
    ]


@pytest.mark.parametrize(
    ("dates", "absent"),
    [
        (["2020-01-01", "2020-02-01", "2020-04-01", "2020-05-01"], ["2020-03-01"]),
        (["2020-01-01T00", "2020-01-01T06", "2020-01-01T18", "2020-01-02T00"], ["2020-01-01T12"]),
        (["2020-03-01", "2020-03-02", "2020-03-03", "2020-03-13"], []),
        (np.busday_offset("2020-01-06", np.arange(15)), []),
        (["2020-01-01"], []),
    ],
)
def test_only_a_regular_series_lacks_dates(dates, absent):
    assert_array_equal(absent_times(np.array(dates, "datetime64[s]")), np.array(absent, "datetime64[s]"))


FULL_DISK = """
from pathlib import Path
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.io import backends
from isofield.algorithms.io.band_stack import BandStack, StoredRaster
from isofield.algorithms.io.netcdf import NetcdfVariable, write_netcdf
from support.stacks import DAYS, write_stack

backends.BINDINGS = ("{binding}",)
raster = StoredRaster.at(write_stack("a.tif", DAYS))

def write(name):
    stack = BandStack(raster, [(raster, band) for band in range(3)])
    write_netcdf(Path(name), [NetcdfVariable("a", dict(), stack)], DAYS, dict())
    return os.path.getsize(name)

size = write("whole.nc")
for room in (0, size // 2, size - 600, size - 1):
    with files_up_to(room):
        try:
            print("unnoticed", write(str(room) + ".nc"))
        except InputError as error:
            print(error)
sys.stdout.flush()
os._exit(0)  # HDF5 may crash on leaving, over the files that it could not close.
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk_is_noticed(tmp_path, binding):
    messages = run_script(FULL_DISK.format(binding=binding), tmp_path)
    assert sum("disk is not full" in message for message in messages) == 4
