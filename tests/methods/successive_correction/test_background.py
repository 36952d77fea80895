"""A background raster, through the whole pipeline."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose

import isofield


@pytest.mark.parametrize(("name", "length"), [("cressman", {"radius": 350}), ("barnes", {"sigma": 100})])
def test_stations_correct_the_background_which_stands_beyond_their_reach(tmp_path, name, length):
    west, north = 500_000, 4_402_000
    guess = np.tile(10 + 0.1 * np.arange(20, dtype="float32"), (20, 1))
    profile = {
        "driver": "GTiff",
        "width": 20,
        "height": 20,
        "count": 1,
        "dtype": "float32",
        "crs": "EPSG:32613",
    }
    transform = rasterio.Affine(100, 0, west, 0, -100, north)
    with rasterio.open(tmp_path / "guess.tif", "w", transform=transform, **profile) as raster:
        raster.write(guess, 1)
    rows, columns = np.array([3, 4, 5, 3]), np.array([3, 5, 3, 4])
    stations = {"x": west + 100 * columns + 50, "y": north - 100 * rows - 50, "t": guess[rows, columns] + 2.0}
    pd.DataFrame(stations).to_csv(tmp_path / "stations.csv", index=False)

    isofield.interpolate(
        tmp_path / "stations.csv",
        "t",
        method=name,
        source_crs="EPSG:32613",
        background=tmp_path / "guess.tif",
        match_raster=tmp_path / "guess.tif",
        output=tmp_path / "map.tif",
        passes=2,
        **length,
    )

    with rasterio.open(tmp_path / "map.tif") as raster:
        change = raster.read(1) - guess
    assert_allclose(change[2:7, 2:6], 2, atol=1e-4)
    assert_allclose(change[10:], 0, atol=1e-4)
