"""Distances in the working space against geodesics, wherever the stations are."""

import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import CRS, Geod, Transformer

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.catalog.declaration import Space
from isofield.algorithms.crs import projection
from support.data import SAMPLE, external
from support.target_grids import LONLAT, UTM, heard, working_crs_for

GEOD = Geod(ellps="WGS84")
FEET = "EPSG:2232"
MERCATOR = "EPSG:3857"


def around(lon, lat, radius, count=40, seed=0):
    random = np.random.default_rng(seed)
    azimuth, distance = random.uniform(0, 360, count), radius * np.sqrt(random.uniform(size=count))
    return GEOD.fwd(np.full(count, lon), np.full(count, lat), azimuth, distance)[:2]


def worldwide(count=200):
    random = np.random.default_rng(1)
    return random.uniform(-180, 180, count), np.degrees(np.arcsin(random.uniform(-1, 1, count)))


def project(x, y, source, target):
    return Transformer.from_crs(source, target, always_xy=True).transform(x, y)


def pairs(points, lon, lat):
    """Straight and geodesic distances between all pairs."""
    first, second = np.triu_indices(len(lon), 1)
    geodesic = GEOD.inv(lon[first], lat[first], lon[second], lat[second])[2]
    return np.linalg.norm(points[first] - points[second], axis=1), geodesic


@pytest.mark.parametrize(
    ("lon", "lat", "radius", "crs", "target", "tolerance"),
    [
        pytest.param(-105, 39, 2e5, LONLAT, None, 0.001, id="degrees"),
        pytest.param(-105, 39, 1e5, FEET, None, 0.001, id="feet"),
        pytest.param(10, 60, 2e5, MERCATOR, None, 0.001, id="web mercator in the north"),
        pytest.param(10, 60, 2e5, "EPSG:32632", LONLAT, 0.001, id="geographic output"),
        pytest.param(20, 82, 5e5, LONLAT, None, 0.001, id="high latitude"),
        pytest.param(0, 90, 1e6, LONLAT, None, 0.004, id="north pole"),
        pytest.param(0, -90, 2e6, LONLAT, LONLAT, 0.015, id="south pole"),
        pytest.param(180, -17, 2e5, LONLAT, None, 0.004, id="antimeridian"),
        pytest.param(180, -17, 9e5, LONLAT, LONLAT, 0.004, id="antimeridian in degrees"),
        pytest.param(180, 0, 2e5, MERCATOR, None, 0.01, id="antimeridian in web mercator"),
        pytest.param(180, 0, 2e5, LONLAT, "ESRI:54008", 0.001, id="on the cut of the target"),
        pytest.param(2, 47, 2e5, "EPSG:4807", None, 0.001, id="grads from Paris"),
        pytest.param(-100, 45, 3.5e6, LONLAT, None, 0.05, id="a continent"),
    ],
)
def test_working_distances_are_geodesic(lon, lat, radius, crs, target, tolerance):
    lon, lat = around(lon, lat, radius)
    x, y = project(lon, lat, LONLAT, crs)
    working, warnings = heard(working_crs_for, x, y, crs, Space.PLANE, TARGET_CRS=target)
    points = pickle.loads(pickle.dumps(working)).to_working(x, y, crs)
    np.testing.assert_allclose(*pairs(points, lon, lat), rtol=tolerance)
    np.testing.assert_allclose(working.to_working(lon, lat, LONLAT), points, atol=0.05)
    np.testing.assert_allclose(working.from_working(points), working.to_target(x, y, crs), atol=0.05)
    assert points.flags.c_contiguous
    assert warnings == ""
    if target or not CRS(crs).is_geographic:
        assert working.target_crs == (target or crs)


@given(st.floats(-180, 180), st.floats(-90, 90), st.floats(1, 6.5), st.sampled_from([None, LONLAT]))
def test_any_region_gets_a_true_plane(lon, lat, log_radius, target):
    lon, lat = around(lon, lat, 10**log_radius, 12)
    working = working_crs_for(lon, lat, LONLAT, Space.PLANE, TARGET_CRS=target)
    np.testing.assert_allclose(*pairs(working.to_working(lon, lat), lon, lat), rtol=0.05)


@pytest.mark.parametrize(
    ("lon", "lat"),
    [
        pytest.param(np.tile([-78.0, -62.0], 10), np.linspace(-55, 60, 20), id="the Americas"),
        pytest.param(np.linspace(-60, 60, 20), np.tile([35.0, 50.0], 10), id="a wide belt"),
        pytest.param(np.linspace(100, 260, 20), np.tile([-8.0, 8.0], 10), id="the tropical Pacific"),
    ],
)
def test_long_regions_get_a_plane_of_their_shape(lon, lat):
    points = working_crs_for(lon, lat, LONLAT, Space.PLANE).to_working(lon, lat)
    np.testing.assert_allclose(*pairs(points, lon, lat), rtol=0.06)


def test_default_target_is_the_utm_zone():
    table = pd.read_csv(SAMPLE / "colorado_stations.csv")
    assert working_crs_for(table.lon, table.lat, LONLAT).target_crs == UTM
    assert working_crs_for(*around(-79, -2, 5e4), CRS(LONLAT).to_wkt()).target_crs == "EPSG:32717"


def test_europe_gets_a_plane():
    table = pd.read_csv(external("qff_3490.csv")).drop_duplicates(["lon", "lat"])
    lon, lat = table.lon.to_numpy(), table.lat.to_numpy()
    working = working_crs_for(lon, lat, LONLAT, Space.PLANE)
    assert working.crs == working.target_crs
    np.testing.assert_allclose(*pairs(working.to_working(lon, lat)[::9], lon[::9], lat[::9]), rtol=0.035)


@pytest.mark.parametrize("middle", [-105, 0, 180])
def test_longitudes_from_0_to_360_are_the_same_places(middle):
    lon, lat = around(middle, 39, 2e5)
    usual, shifted = working_crs_for(lon, lat, LONLAT), working_crs_for(lon % 360, lat, LONLAT)
    assert usual.target_crs == shifted.target_crs
    np.testing.assert_allclose(shifted.to_working(lon % 360, lat), usual.to_working(lon, lat), atol=1e-6)
    assert np.ptp(working_crs_for(lon % 360, lat, LONLAT, TARGET_CRS=LONLAT).to_target(lon, lat)[0]) < 5


def test_worldwide_stations_use_chords():
    lon, lat = worldwide()
    working = working_crs_for(lon, lat, LONLAT)
    chord, geodesic = pairs(working.to_working(lon, lat), lon, lat)
    assert working.on_globe
    assert CRS(working.target_crs).is_projected
    np.testing.assert_allclose(chord, 2 * 6371008.8 * np.sin(geodesic / 2 / 6371008.8), rtol=0.004)
    np.testing.assert_allclose(
        working.from_working(working.to_working(lon, lat)), working.to_target(lon, lat), atol=0.01
    )


def test_a_belt_round_the_equator_is_not_cut_open():
    lon = np.arange(-175.0, 180, 10)
    assert working_crs_for(lon, np.cos(lon), LONLAT, TARGET_CRS=MERCATOR).on_globe


def test_worldwide_stations_are_refused_to_a_method_that_needs_a_plane():
    with pytest.raises(InputError, match="needs a plane.*idw"):
        working_crs_for(*worldwide(), LONLAT, Space.PLANE)


def test_working_grid_has_the_cells_in_metres():
    x, y = project(*around(-105, 39, 5e4), LONLAT, FEET)
    working, grid = working_crs_for(x, y, FEET), Grid(x.min(), y.max(), 1000, 7, 5)
    expected = cell_centres(grid) * 1200 / 3937
    np.testing.assert_allclose(cell_centres(working.working_grid(grid)), expected, rtol=1e-12)
    assert working_crs_for(x, y, FEET, TARGET_CRS=LONLAT).working_grid(Grid(-105, 39, 0.1, 2, 2)) is None


def test_a_lattice_keeps_its_coordinates_and_its_range_of_longitudes():
    lon, lat = (part.ravel() for part in np.meshgrid(np.arange(0.0, 360, 10), np.arange(-80.0, 81, 10)))
    working = working_crs_for(lon, lat, LONLAT, Space.LATTICE, TARGET_CRS=LONLAT)
    np.testing.assert_array_equal(working.to_working(lon, lat), np.column_stack([lon, lat]))
    np.testing.assert_allclose(working.to_working(*project([-105.0], [39.0], LONLAT, UTM), UTM), [[255, 39]])
    assert working.working_grid(Grid(-110, 40, 1, 5, 5)) == Grid(250, 40, 1, 5, 5)
    assert working.working_grid(Grid(-20, 40, 1, 40, 5)) is None


def test_without_a_crs_everything_is_one_plane():
    working = working_crs_for([1000.0, 2000.0], [5.0, 7.0], None)
    assert working.target_crs is None
    np.testing.assert_array_equal(working.to_working(np.array([3.0]), np.array([4.0]), LONLAT), [[3, 4]])


def test_a_site_grid_in_feet_is_measured_in_metres():
    crs = 'LOCAL_CS["Quarry",UNIT["foot",0.3048],AXIS["X",EAST],AXIS["Y",NORTH]]'
    working = working_crs_for([0.0, 1000.0], [0.0, 10.0], crs)
    np.testing.assert_allclose(working.to_working(np.array([1000.0]), np.array([10.0])), [[304.8, 3.048]])


def test_many_points_are_projected_in_pieces_in_order(monkeypatch):
    monkeypatch.setattr(projection, "_POINTS_AT_ONCE", 13)
    lon, lat = (part.reshape(5, 8) for part in around(-105, 39, 5e4))
    np.testing.assert_array_equal(projection.transform(lon, lat, LONLAT, UTM), project(lon, lat, LONLAT, UTM))


def test_impossible_places_are_nan():
    working = working_crs_for(*around(-105, 39, 5e4), LONLAT)
    points = working.to_working(np.array([-105, np.nan, -105, np.inf]), np.array([39, 39, 95, 0.0]))
    np.testing.assert_array_equal(np.isnan(points).all(axis=1), [False, True, True, True])
