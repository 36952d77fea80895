"""Masks, distances and covariates on the map, against cell-by-cell answers."""

import pickle

import geopandas
import numpy as np
import pytest
import shapely
from pyproj import Geod, Transformer

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.base.grid import cell_centres
from isofield.algorithms.base.sources import Extent, Polygons, Raster
from isofield.algorithms.catalog.declaration import Space
from isofield.algorithms.io.raster_sampling import sample_raster
from isofield.algorithms.raster.cache import Cache
from isofield.algorithms.raster.centres import projected_centres
from support.data import SAMPLE
from support.target_grids import (
    COLORADO,
    FIJI,
    LONLAT,
    UTM,
    draw,
    first_covariate,
    formula,
    heard,
    ones,
    save_raster,
    target_grid_for,
)

POLE = np.array([0.0, 120, -120]), np.array([80.0, 82, 89]), LONLAT
WORLD = np.array([-170.0, -90, 0, 90, 175]), np.array([-80.0, 30, 0, -20, 85]), LONLAT
DEM = Raster(str(SAMPLE / "colorado_dem.tif"))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "map.tif"


def lonlat_of(target_grid):
    move = Transformer.from_crs(target_grid.working.target_crs, LONLAT, always_xy=True)
    return (
        part.reshape(target_grid.grid.shape) for part in move.transform(*cell_centres(target_grid.grid).T)
    )


@pytest.mark.parametrize(("stations", "cell"), [(COLORADO, 2000.0), (FIJI, 2000.0), (POLE, 8000.0)])
def test_interpolated_centres_equal_projected_ones(stations, cell):
    target_grid = target_grid_for(*stations, CELL_SIZE=cell)
    move = Transformer.from_crs(target_grid.working.target_crs, LONLAT, always_xy=True)
    asked = []

    def project(x, y):
        asked.append(len(x))
        return np.column_stack(move.transform(x, y))

    window = slice(5, target_grid.grid.height), slice(19, target_grid.grid.width - 3)
    centres = projected_centres(target_grid.grid, window, project)
    lon, lat = (part[window] for part in lonlat_of(target_grid))
    assert Geod(ellps="WGS84").inv(lon, lat, centres[..., 0], centres[..., 1])[2].max() < 5e-4 * cell
    assert sum(asked) < (0.03 if stations is COLORADO else 2) * lon.size


def test_a_geographic_map_is_predicted_at_its_projected_centres(path):
    target_grid = target_grid_for(*COLORADO, TARGET_CRS=LONLAT, CELL_SIZE=0.02)
    expected = target_grid.working.to_working(*cell_centres(target_grid.grid).T)[:, 1]
    cells = draw(path, target_grid, formula(lambda sites: sites.points[:, 1]))
    np.testing.assert_allclose(cells.ravel(), expected, atol=0.05)


def test_cells_off_the_edge_of_the_world_are_nodata(path):
    target_grid = target_grid_for(*WORLD, EXTENT=Extent(-180, -90, 180, 90, LONLAT), CELL_SIZE=2e5)
    cells = draw(path, target_grid, formula(ones))
    # Equal Earth keeps areas.
    assert np.isfinite(cells).sum() * 2e5**2 == pytest.approx(510.07e12, rel=0.005)


@pytest.mark.parametrize("form", ["shapely", "polygons", "frame", "file", "utm"])
def test_a_mask_in_any_form_keeps_the_cells_whose_centres_it_holds(path, form):
    state = shapely.box(-109.05, 37, -102.05, 41).difference(shapely.box(-106, 38, -105.5, 38.5))
    layer = geopandas.GeoDataFrame(geometry=[state, None], crs=LONLAT)
    masks = {"shapely": state, "polygons": Polygons((state.wkb,), LONLAT), "frame": layer}
    masks["utm"] = layer.segmentize(0.002).to_crs(UTM)
    masks["file"] = str(path.with_suffix(".gpkg"))
    if form == "file":
        layer.to_file(masks["file"])
    target_grid = target_grid_for(*COLORADO, MASK=masks[form], CELL_SIZE=3000.0)
    cells = draw(path, target_grid, formula(ones), tile_size=100)
    np.testing.assert_array_equal(
        np.isfinite(cells[0]), shapely.intersects_xy(state, *lonlat_of(target_grid))
    )


def test_a_self_crossing_mask_keeps_both_halves(path):
    bow_tie = shapely.Polygon([(0, 0), (100, 100), (100, 0), (0, 100)])
    target_grid = target_grid_for([10, 90], [50, 50], None, MASK=bow_tie, CELL_SIZE=1.0)
    x, y = cell_centres(target_grid.grid).T
    np.testing.assert_array_equal(
        np.isfinite(draw(path, target_grid, formula(ones))).ravel(), abs(x - 50) >= abs(y - 50)
    )


@pytest.mark.parametrize("target", [None, LONLAT, "EPSG:3857"])
@pytest.mark.parametrize(
    "mask",
    [
        shapely.box(177, -19, 182, -16),
        shapely.Polygon([(177, -19), (-178, -19), (-178, -16), (177, -16)]),
        shapely.box(177, -19, 180, -16).union(shapely.box(-180, -19, -178, -16)),
    ],
)
def test_a_mask_crosses_the_antimeridian(path, mask, target):
    target_grid = target_grid_for(
        *FIJI, MASK=mask, TARGET_CRS=target, CELL_SIZE=0.07 if target == LONLAT else 7e3
    )
    lon, lat = lonlat_of(target_grid)
    expected = (abs(lon % 360 - 179.5) <= 2.5) & (abs(lat + 17.5) <= 1.5)
    np.testing.assert_array_equal(np.isfinite(draw(path, target_grid, formula(ones))[0]), expected)
    assert expected.mean() > 0.9


def test_a_mask_covers_the_pole(path):
    target_grid = target_grid_for(*POLE, MASK=shapely.box(-180, 78, 180, 90), CELL_SIZE=3e4)
    cells = draw(path, target_grid, formula(ones))
    np.testing.assert_array_equal(np.isfinite(cells[0]), list(lonlat_of(target_grid))[1] >= 78)


def test_a_mask_without_a_station_gets_a_warning():
    assert (
        "No station lies inside MASK"
        in heard(target_grid_for, *COLORADO, MASK=shapely.box(-107, 39, -106, 40))[1]
    )


def test_tiles_outside_the_mask_never_reach_the_surface(path):
    asked = []
    target_grid = target_grid_for(
        [0, 99], [0, 99], None, MASK=shapely.box(0, 0, 9, 9), EXTENT=Extent(0, 0, 100, 100), CELL_SIZE=1.0
    )
    draw(path, target_grid, formula(lambda sites: asked.append(len(sites)) or ones(sites)), tile_size=20)
    assert asked == [400]


@pytest.mark.parametrize(
    ("stations", "space", "target", "cell", "reach"),
    [
        (COLORADO, Space.PLANE, "EPSG:2232", 1e4, 8e4),
        (COLORADO, Space.PLANE, LONLAT, 0.03, 8e4),
        (COLORADO, Space.LATTICE, LONLAT, 0.03, 8e4),
        (WORLD, Space.DISTANCES, LONLAT, 2.0, 5e6),
    ],
)
def test_max_distance_is_metres_from_each_bands_own_stations(path, stations, space, target, cell, reach):
    target_grid = target_grid_for(*stations, space, TARGET_CRS=target, CELL_SIZE=cell, MAX_DISTANCE=reach)
    points = target_grid.working.to_working(*stations)
    lon, lat = lonlat_of(target_grid)
    geod = Geod(ellps="WGS84")
    distances = np.array([geod.inv(lon, lat, lon * 0 + x, lat * 0 + y)[2] for x, y in zip(*stations[:2])])
    bands = draw(path, target_grid, formula(ones, points), formula(ones, points[:1]))
    for cells, nearest in zip(bands, (distances.min(axis=0), distances[0])):
        clear = abs(nearest / reach - 1) > 0.005
        np.testing.assert_array_equal(np.isfinite(cells)[clear], (nearest < reach)[clear])


@pytest.mark.parametrize(("target", "cell"), [(UTM, 4000.0), (LONLAT, 0.05)])
def test_covariates_and_background_reach_each_cell_whatever_the_tiles(path, target, cell):
    extent = Extent(-111, 36, -102, 41, LONLAT)
    target_grid = target_grid_for(
        *COLORADO, TARGET_CRS=target, CELL_SIZE=cell, EXTENT=extent, COVARIATES=(DEM,), BACKGROUND=DEM
    )
    surfaces = formula(first_covariate), formula(lambda sites: sites.layers.background)
    expected = sample_raster(DEM, *cell_centres(target_grid.grid).T, target).reshape(target_grid.grid.shape)
    whole = draw(path, target_grid, *surfaces)
    np.testing.assert_allclose(whole, [expected, expected], atol=0.01)
    np.testing.assert_array_equal(
        draw(path, pickle.loads(pickle.dumps(target_grid)), *surfaces, tile_size=37), whole
    )
    assert 0.1 < np.isnan(expected).mean() < 0.5


def test_a_covariate_off_the_map_is_refused(tmp_path):
    elsewhere = save_raster(tmp_path / "alps.tif", np.ones((3, 3)), 6, 47, 1, LONLAT)
    with pytest.raises(InputError, match="alps.tif of COVARIATES covers no part"):
        target_grid_for(*COLORADO, COVARIATES=(elsewhere,))


def test_the_store_keeps_what_fits_and_no_more():
    made = []
    keeper = Cache(capacity=20)
    for key in [0, 1, 2] * 2:
        keeper.get(key, lambda key=key: made.append(key) or np.zeros(1))
    assert made == [0, 1, 2, 2]
