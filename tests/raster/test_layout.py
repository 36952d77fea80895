"""Which grid a map gets, and which grids are refused."""

import shutil

import numpy as np
import pytest
import rasterio
import shapely
from hypothesis import given
from hypothesis import strategies as st
from rasterio.transform import Affine
from rasterio.warp import transform_bounds

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.grid import Grid
from isofield.algorithms.base.sources import Extent, Polygons, Raster
from support.data import SAMPLE
from support.target_grids import COLORADO, FIJI, LONLAT, UTM, grid_for, heard, save_raster, target_grid_for

COUNTRY = [2e5, 7e5, 2e5, 7e5, 4.5e5], [4e6, 4e6, 4.5e6, 4.5e6, 4.25e6], UTM
EUROPE = [-8, 28, 12, 5], [38, 60, 47, 58], LONLAT


@pytest.mark.parametrize(("end", "cell", "cells"), [(10, 3, 4), (0.3, 0.1, 3), (2.1, 0.7, 3), (10, 10, 1)])
def test_cells_are_exact_and_grow_east_and_south(end, cell, cells):
    grid = grid_for([0, end], [0, end], None, EXTENT=Extent(0, 0, end, end), CELL_SIZE=cell)
    assert grid == Grid(0, end, cell, cells, cells)


@given(st.integers(0, 99), st.floats(-3, 6), st.sampled_from([0, 1e7]), st.booleans())
def test_the_default_grid_is_round_and_holds_every_station(seed, log_span, offset, on_a_line):
    x, y = np.random.default_rng(seed).uniform(0, 10**log_span, (2, 5)) + offset
    y = np.full(5, y[0]) if on_a_line else y
    grid = grid_for(x, y, None)
    assert 500 <= max(grid.shape) <= 1002
    assert f"{grid.cell_size:.6e}"[:8] in ("1.000000", "2.000000", "2.500000", "5.000000")
    assert ((grid.west < x) & (x < grid.east) & (grid.south < y) & (y < grid.north)).all()


def test_stations_on_round_numbers_are_cell_centres():
    grid = grid_for([0, 2], [0, 2], None, CELL_SIZE=1.0)
    assert (list(grid.x), list(grid.y)) == ([0, 1, 2], [2, 1, 0])


def test_one_station_gets_a_grid_around_it():
    grid = grid_for([5e5], [4e6], UTM)
    assert grid.west < 5e5 - 100 < 5e5 + 100 < grid.east


def test_an_extent_in_another_crs_is_covered():
    grid = grid_for(*COLORADO, EXTENT=Extent(-109, 37, -102, 41, LONLAT), CELL_SIZE=1000.0)
    west, south, east, north = transform_bounds(LONLAT, UTM, -109, 37, -102, 41, densify_pts=1000)
    assert (grid.west, grid.north) == pytest.approx((west, north), abs=1)
    assert (grid.east, grid.south) == pytest.approx((east + 500, south - 500), abs=500)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"EXTENT": Extent(177, -19, -178, -16)},
        {"EXTENT": Extent(5e5, 7.9e6, 1.03e6, 8.2e6, "EPSG:32760")},
        {"MASK": shapely.box(177, -19, 180, -16).union(shapely.box(-180, -19, -178, -16))},
    ],
)
def test_a_grid_in_degrees_runs_on_across_the_antimeridian(options):
    grid = grid_for(*FIJI, TARGET_CRS=LONLAT, **options)
    assert 176.9 < grid.west < 177.3
    assert 181.4 < grid.east < 182.2


def test_a_mask_in_longitudes_up_to_360_crosses_greenwich():
    mask = shapely.Polygon([(350, 35), (15, 35), (15, 62), (350, 62)])
    assert grid_for(*EUROPE, TARGET_CRS=LONLAT, MASK=mask, CELL_SIZE=1.0) == Grid(-10, 62, 1, 25, 27)


def test_an_extent_the_long_way_round_gets_a_warning():
    assert "long way" in heard(grid_for, *EUROPE, TARGET_CRS=LONLAT, EXTENT=Extent(10, 42, -5, 50))[1]


def test_an_extent_round_the_pole_reaches_it():
    extent = Extent(-1e6, -1.1e6, 1.2e6, 1e6, "EPSG:3031")
    grid = grid_for([0, 120, -120], [-80, -82, -85], LONLAT, TARGET_CRS=LONLAT, EXTENT=extent, CELL_SIZE=0.5)
    assert (grid.west, grid.east) == (-180, 180)
    assert grid.south <= -90


def test_stations_round_the_pole_enclose_it():
    grid = grid_for([-170, -60, 50, 160], [78, 80, 82, 79], LONLAT, TARGET_CRS=LONLAT, CELL_SIZE=0.5)
    assert grid.y[0] == 90


def test_a_cell_meant_as_degrees_gets_a_warning():
    assert "0.5 metres, not degrees" in heard(grid_for, [4.1, 4.2], [51.0, 51.1], LONLAT, CELL_SIZE=0.5)[1]


def test_a_mask_past_the_stations_is_covered_to_its_edge():
    grid = grid_for([4, 6], [4, 6], None, MASK=shapely.box(-20, -10, 30, 40), CELL_SIZE=1.0)
    assert grid == Grid(-20, 40, 1, 50, 50)


def test_a_matched_raster_gives_its_cells():
    dem = SAMPLE / "colorado_dem.tif"
    grid, warnings = heard(grid_for, *COLORADO, MATCH_RASTER=Raster(str(dem)), CELL_SIZE=5.0, TARGET_CRS=UTM)
    with rasterio.open(dem) as matched:
        assert grid.shape == matched.shape
        assert (grid.west, grid.south, grid.east, grid.north) == pytest.approx(
            tuple(matched.bounds), abs=1e-4
        )
    assert "CELL_SIZE is ignored" in warnings
    assert "TARGET_CRS is ignored" in warnings


def test_a_south_up_raster_gives_the_same_cells(tmp_path):
    place = Affine(1e5, 0, 2e5, 0, 1e5, 4e6)
    raster = save_raster(tmp_path / "a.tif", np.ones((4, 5)), 0, 0, 0, UTM, transform=place)
    assert grid_for(*COUNTRY, MATCH_RASTER=raster) == Grid(2e5, 4.4e6, 1e5, 5, 4)


@pytest.mark.parametrize(
    ("place", "crs", "cause"),
    [
        (
            Affine(1e5, 0, 2e5, 0, -5e4, 4.4e6),
            UTM,
            "EXTENT=200000,700000,4200000,4400000 and CELL_SIZE=50000",
        ),
        (Affine(1e5, 1e4, 2e5, 1e4, -1e5, 4.4e6), UTM, "rotated"),
        (Affine(1, 0, -108, 0, -1, 41), None, "has no CRS"),
    ],
)
def test_a_raster_that_cannot_be_matched_is_refused(tmp_path, place, crs, cause):
    raster = save_raster(tmp_path / "a.tif", np.ones((4, 5)), 0, 0, 0, crs, transform=place)
    with pytest.raises(InputError, match=cause):
        grid_for(*COLORADO, MATCH_RASTER=raster)


@pytest.mark.parametrize(
    ("stations", "options", "cause"),
    [
        (COLORADO, {"TARGET_CRS": LONLAT, "CELL_SIZE": 1000.0}, "which are degrees.*projected TARGET_CRS"),
        (COLORADO, {"TARGET_CRS": LONLAT, "CELL_SIZE": 30.0}, "which are degrees"),
        (COUNTRY, {"CELL_SIZE": 0.01}, "metres"),
        (COUNTRY, {"CELL_SIZE": 1e-300}, "metres"),
        (COUNTRY, {"CELL_SIZE": 1.0}, r"2\.5e\+11 cells, or 1\.0 TB.*CELL_SIZE of 50 would do"),
        (COLORADO, {"CELL_SIZE": 0.01}, "For cells in degrees, set TARGET_CRS"),
        (COUNTRY, {"EXTENT": Extent(-109, 37, -102, 41)}, r"“-109,-102,37,41 \[EPSG:4326\]”"),
        (COLORADO, {"TARGET_CRS": UTM, "EXTENT": Extent(-109, 37, -102, 41)}, "Name its CRS"),
        (
            EUROPE,
            {"TARGET_CRS": "+proj=laea +lon_0=10 +lat_0=50", "EXTENT": Extent(0, 40, 9, 50)},
            "Name its",
        ),
        (COUNTRY, {"EXTENT": Extent(2e5, 7e5, 4e6, 4.5e6)}, "wrong order.*“200000,700000,4000000,4500000”"),
        ((*COUNTRY[:2], None), {"MASK": shapely.box(-109, 37, -102, 41)}, "set SOURCE_CRS"),
        (COUNTRY, {"EXTENT": Extent(0, 0, 1e5, 1e5)}, "EXTENT is far from every station"),
        (COLORADO, {"TARGET_CRS": LONLAT, "EXTENT": Extent(2e5, 4e6, 7e5, 4.5e6)}, "past a pole"),
        (COUNTRY, {"EXTENT": Extent(7e5, 4e6, 2e5, 4.5e6)}, "west of EXTENT"),
        (COLORADO, {"MASK": shapely.box(-80, 30, -79, 31)}, "MASK is far from every station"),
        (([50, 52], [4, 6], LONLAT), {"MASK": shapely.box(3, 49, 7, 53)}, "x and y swapped"),
        (COLORADO, {"MASK": Polygons((shapely.box(2e5, 4e6, 7e5, 5e6).wkb,), LONLAT)}, "not degrees"),
        (COLORADO, {"MASK": shapely.LineString([(-105, 39), (-104, 40)])}, "no polygon"),
        (COLORADO, {"MASK": "absent.gpkg"}, "does not exist"),
        (COLORADO, {"MATCH_RASTER": Raster("absent.tif")}, "cannot be read"),
        (([0, 9], [0, 9], None), {"MASK": shapely.box(0, 0, 2, 2), "EXTENT": Extent(5, 5, 9, 9)}, "be empty"),
    ],
)
def test_wrong_grids_are_refused(stations, options, cause):
    with pytest.raises(InputError, match=cause):
        grid_for(*stations, **options)


def test_an_extent_beside_the_stations_gets_a_warning():
    assert "extrapolated" in heard(grid_for, [0, 10], [0, 10], None, EXTENT=Extent(12, 0, 20, 10))[1]


@pytest.mark.parametrize(
    ("stations", "corners"),
    [
        (COLORADO, (-109, 37, -102, 41)),
        (EUROPE, (-10, 35, 30, 62)),
        (FIJI, (177, -19, -178, -16)),
        (([-170, -60, 50, 160], [-70, 10, 70, 0], LONLAT), (-180, -90, 180, 90)),
    ],
)
def test_a_bare_extent_in_the_degrees_of_the_stations_is_taken_so(stations, corners):
    grid, warnings = heard(grid_for, *stations, EXTENT=Extent(*corners))
    assert grid == grid_for(*stations, EXTENT=Extent(*corners, LONLAT))
    assert "stations' degrees" in warnings


def test_a_small_extent_among_the_stations_is_in_no_doubt():
    detail = Extent(4e5, 4.2e6, 4.001e5, 4.2001e6)
    grid, warnings = heard(grid_for, *COUNTRY, TARGET_CRS="EPSG:26913", EXTENT=detail)
    assert (grid.west, warnings) == (4e5, "")


def test_an_area_that_dwarfs_the_stations_gets_a_warning():
    assert "100 times as wide" in heard(grid_for, [0, 9], [0, 9], None, MASK=shapely.box(0, 0, 900, 9))[1]


def test_a_greatest_distance_meant_as_kilometres_gets_a_warning():
    assert "50 metres" in heard(target_grid_for, *COUNTRY, MAX_DISTANCE=50.0)[1]
    assert not heard(target_grid_for, *COUNTRY, MAX_DISTANCE=10_000.0)[1]


def test_billions_of_cells_are_allowed_if_the_disk_has_room(tmp_path):
    assert np.prod(grid_for(*COUNTRY, CELL_SIZE=10.0).shape) > 2e9
    bands = shutil.disk_usage(tmp_path).free // 10**9 + 1
    with pytest.raises(InputError, match="The disk has only"):
        grid_for(*COUNTRY, bands, CELL_SIZE=10.0, OUTPUT=str(tmp_path / "new" / "a.tif"))
