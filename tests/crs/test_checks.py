"""Coordinates that are not what they claim to be."""

import numpy as np
import pandas as pd
import pytest

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.stations.position_outliers import find_position_outliers
from support.data import DATA, SAMPLE, external
from support.target_grids import LONLAT, UTM, heard, working_crs_for

LON, LAT = np.array([-105.3, -104.1, -104.8]), np.array([39.2, 39.9, 38.4])
EAST, NORTH = np.array([474e3, 577e3, 517e3]), np.array([4339e3, 4417e3, 4250e3])


@pytest.mark.parametrize(
    ("x", "y", "crs", "target", "cause"),
    [
        (EAST, NORTH, LONLAT, None, "these are not degrees"),
        ([10, 11, 12, 13, 14, 15], [50, 51, 52, 53, 54, 95], LONLAT, None, r"\(15, 95\).*not degrees"),
        (LAT, LON, LONLAT, None, "swapped"),
        (EAST * 1000, NORTH, UTM, None, "nowhere on Earth"),
        (LON, LAT, LONLAT, "+proj=ortho +lon_0=80 +datum=WGS84", "cannot show the station"),
        (EAST, NORTH, None, LONLAT, "these are not degrees"),
        (LON, LAT, "EPSG:999999", None, "not a known CRS"),
        (LON, LAT, LONLAT, "EPSG:4978", "not a CRS for maps"),
        ([np.nan], [1], UTM, None, "No station has a position"),
    ],
)
def test_impossible_coordinates_are_refused(x, y, crs, target, cause):
    with pytest.raises(InputError, match=cause):
        working_crs_for(x, y, crs, TARGET_CRS=target)


@pytest.mark.parametrize(
    ("x", "y", "crs", "target", "suspicion"),
    [
        (LON, LAT, UTM, None, "look like degrees"),
        (LON, LAT, None, None, "no CRS, and their coordinates look like degrees"),
        ([-157.9, 0.1, 174.8], [21.3, 51.5, -41.3], None, None, "look like degrees"),
        (NORTH, EAST, UTM, None, "swapped"),
        ([-1.6, -1.9], [-78.6, -78.7], LONLAT, "EPSG:32717", "swapped"),
        (EAST, NORTH, "EPSG:28992", None, "far outside the area"),
        (EAST, NORTH, None, UTM, "taken to be in the map's, EPSG:32613"),
    ],
)
def test_doubtful_coordinates_get_a_warning(x, y, crs, target, suspicion):
    assert suspicion in heard(working_crs_for, x, y, crs, TARGET_CRS=target)[1]


@pytest.mark.parametrize(
    ("x", "y", "crs"),
    [(EAST, NORTH, UTM), (EAST, NORTH, None), (LON, LAT, "EPSG:4269"), ([0.1, 9.5], [0.3, 7.2], None)],
)
def test_sound_coordinates_get_none(x, y, crs):
    assert heard(working_crs_for, x, y, crs)[1] == ""


@pytest.mark.parametrize(
    ("name", "crs"),
    [
        ("qff_3490.csv", LONLAT),
        ("qff_218.csv", LONLAT),
        ("colorado_stations.csv", LONLAT),
        ("ecuador_stations.csv", LONLAT),
        ("vlinder_stations.csv", LONLAT),
        ("de_pm10_stations.csv", "EPSG:32632"),
        ("sic97_train.csv", None),
        ("meuse.csv", "EPSG:28992"),
    ],
)
def test_real_networks_raise_no_alarm(name, crs):
    bundled = [folder / name for folder in (SAMPLE, DATA) if (folder / name).exists()]
    table = pd.read_csv(bundled[0] if bundled else external(name))
    x, y = table[["lon", "lat"] if crs == LONLAT else ["x", "y"]].to_numpy(float).T
    _, warnings = heard(working_crs_for, x, y, crs)
    assert warnings == ""
    assert find_position_outliers(x, y, crs) == {}
