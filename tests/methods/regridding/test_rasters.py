"""Whole runs from a raster or a lon/lat table to a GeoTIFF."""

import json

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose
from pyproj import Transformer

import isofield
from support.data import SAMPLE
from support.lattices import LOCAL, nodes_of
from support.maps import make_map, write_raster

DEM = SAMPLE / "colorado_dem.tif"


def field(lon, lat):
    return 10 * np.cos(np.radians(lon + 40)) * np.cos(np.radians(lat)) + lat / 10


def cells_and_their_degrees(path):
    with rasterio.open(path) as raster:
        rows, columns = np.indices(raster.shape) + 0.5
        x, y = raster.bounds.left + columns * raster.res[0], raster.bounds.top - rows * raster.res[1]
        return raster.read(1), Transformer.from_crs(raster.crs, 4326, always_xy=True).transform(x, y)


@pytest.mark.parametrize("name", LOCAL)
def test_a_raster_resampled_to_its_own_cells_is_unchanged(name, tmp_path):
    isofield.run(name, input_raster=DEM, match_raster=DEM, output=tmp_path / "same.tif")
    assert_allclose(
        cells_and_their_degrees(tmp_path / "same.tif")[0], cells_and_their_degrees(DEM)[0], atol=0.01
    )
    scores = json.loads((tmp_path / "same.cv.json").read_text())["bands"][0]["validation"]
    assert scores["scheme"] == "alternate_lines"
    assert scores["rmse"] < 0.25 * scores["rmse_of_mean"]


@pytest.mark.parametrize(
    ("longitudes", "crs", "extent"),
    [
        (np.arange(-120, -89, 5), "EPSG:32613", "2e5,8e5,4e6,4.6e6"),
        ([*range(160, 180, 5), *range(-180, -159, 5)], "EPSG:32660", "5e5,11e5,4e6,4.6e6"),
        (np.arange(0, 360, 5), "EPSG:3413", "-3e6,3e6,-3e6,3e6"),
        (np.arange(-180, 181, 5), "EPSG:3413", "-3e6,3e6,-3e6,3e6"),
    ],
    ids=["regional", "antimeridian", "pole", "both ends"],
)
def test_a_lonlat_lattice_makes_a_projected_map(longitudes, crs, extent, tmp_path):
    lon, lat, values = (part.ravel() for part in nodes_of(longitudes, np.arange(20, 91, 5), field))
    table, output = tmp_path / "model.csv", tmp_path / "map.tif"
    pd.DataFrame({"lon": lon, "lat": lat, "t": values}).sample(frac=1, random_state=0).to_csv(
        table, index=False
    )
    isofield.interpolate(
        table, "t", method="bicubicspline", target_crs=crs, extent=extent, cell_size=5e4, output=output
    )
    cells, degrees = cells_and_their_degrees(output)
    assert_allclose(cells, field(*degrees), atol=1e-4)


def test_a_resampled_raster_keeps_its_edges(tmp_path):
    coarse = write_raster(tmp_path / "coarse.tif", np.arange(12.0).reshape(3, 4), 1003, 2007, 100)
    made = make_map(tmp_path, None, "bilinear", None, input_raster=coarse, cell_size=25)
    assert made.transform[:6] == (25, 0, 1003, 0, -25, 2007)
    assert made.values.shape == (12, 16)
    assert np.isfinite(made.values).all()


def test_a_worldwide_raster_makes_a_map_of_one_region(tmp_path):
    lon, lat = np.meshgrid(np.arange(-179, 180, 2), np.arange(89, -90, -2))
    write_raster(tmp_path / "world.tif", field(lon, lat), -180, 90, 2, "EPSG:4326")
    region = {"target_crs": "EPSG:32613", "extent": "2e5,8e5,4e6,4.6e6"}
    outputs = {"output": tmp_path / "map.tif", "residuals": tmp_path / "nodes.gpkg"}
    result = isofield.run("bicubic", input_raster=tmp_path / "world.tif", **region, **outputs)
    cells, degrees = cells_and_their_degrees(tmp_path / "map.tif")
    assert_allclose(cells, field(*degrees), atol=1e-3)
    assert not result.warnings
