"""What a user of release 0.1.0 stored, and how today's results must compare with it."""

import shutil

import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose

from support.data import DATA

RELEASE = DATA / "release-0.1.0"


def copy_release(folder, *names):
    """Runs write beside their inputs, so they get copies: of the inputs, and of these files."""
    for name in ("stations.csv", "dem.tif", *names):
        shutil.copy(RELEASE / name, folder)


def keys(value, path=""):
    """The path of every key at any depth. The items of a list share one path."""
    if isinstance(value, list):
        return {key for item in value for key in keys(item, path)}
    if isinstance(value, dict):
        return {key for name in value for key in (f"{path}/{name}", *keys(value[name], f"{path}/{name}"))}
    return set()


def assert_holds(new, stored):
    """`new` has all the values of `stored`, and may have more."""
    for key, value in stored.items():
        expected = pytest.approx(value, abs=1e-6, rel=1e-6) if isinstance(value, float) else value
        assert new[key] == expected, key


def grid_of(path):
    with rasterio.open(path) as raster:
        return raster.crs, raster.transform, raster.shape


def assert_same_raster(path, stored):
    assert grid_of(path) == grid_of(RELEASE / stored)
    with rasterio.open(path) as new, rasterio.open(RELEASE / stored) as old:
        # Drawing may stray from the exact formula by 1e-4 of the data's range.
        assert_allclose(new.read(), old.read(), rtol=0, atol=2e-3)


def assert_same_table(path, stored):
    new, old = pd.read_csv(path), pd.read_csv(RELEASE / stored)
    pd.testing.assert_frame_equal(new[old.columns], old, rtol=1e-6, atol=1e-6)
