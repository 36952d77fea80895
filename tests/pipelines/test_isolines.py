import geopandas
import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from rasterio.transform import Affine

import isofield
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.io import shape_writing
from isofield.algorithms.isolines import refinement, tracing
from support.data import wavy
from support.maps import read_sidecar

ROWS, COLUMNS = np.mgrid[:30, :40] + 0.5
UPRIGHT = Affine(1, 0, 0, 0, -1, 30)


def raster(folder, bands, transform=UPRIGHT, names=()):
    bands = np.array(bands, np.float32, ndmin=3)
    path = folder / "raster.tif"
    with rasterio.open(path, "w", "GTiff", *bands.shape[::-1], 32633, transform, "float32", np.nan) as file:
        file.write(bands)
        for number, name in enumerate(names, 1):
            file.set_band_description(number, name)
    return path


def traced(path, ending="gpkg", **options):
    outputs = {name: path.with_name(f"{name}.{ending}") for name in ("output", "output_bands")}
    result = isofield.run("isolines", input_raster=path, **outputs, **options)
    return *map(geopandas.read_file, outputs.values()), read_sidecar(result.sidecar)


def test_a_coarse_bowl_gives_smooth_circles_at_round_levels(tmp_path):
    lines, bands, sidecar = traced(raster(tmp_path, np.hypot(ROWS - 15, COLUMNS - 20) ** 2))
    assert sidecar["isolines"]["interval"] == 50
    assert sorted(set(lines.level)) == list(range(50, 600, 50))
    assert set(lines.level[lines.is_index]) == {250, 500}
    assert lines.crs == "EPSG:32633"
    for level in (50, 200):
        (ring,) = lines.geometry[lines.level == level]
        x, y = shapely.get_coordinates(ring).T
        np.testing.assert_allclose(np.hypot(x - 20, y - 15), np.sqrt(level), atol=0.02)
        assert ring.length == pytest.approx(2 * np.pi * np.sqrt(level), rel=1e-3)
    assert bands.area[bands.lower == 100].item() == pytest.approx(50 * np.pi, rel=1e-2)


def test_a_plane_on_a_turned_raster_gives_straight_lines_to_its_edges(tmp_path):
    transform = Affine(1.6, -1.8, 500, 1.2, 2.4, 900)
    x = 1.6 * COLUMNS - 1.8 * ROWS + 500
    lines, bands, _ = traced(raster(tmp_path, x, transform), levels="490; 510,5; 9000")
    assert lines.level.tolist() == [490, 510.5]
    np.testing.assert_allclose(lines.bounds[["minx", "maxx"]], [[490, 490], [510.5, 510.5]], atol=1e-3)
    assert bands.upper.tolist() == pytest.approx([490, 510.5, x.max()])
    assert bands.area.sum() == pytest.approx(30 * 40 * 6)


@pytest.fixture
def rough(tmp_path, monkeypatch):
    """Whole numbers that equal the levels, with scattered NoData."""
    monkeypatch.setattr(refinement, "_MOST_PER_CELL", 4)
    random = np.random.default_rng(0)
    cells = np.rint(2 * np.sin(ROWS / 3) + COLUMNS / 10 + random.normal(0, 0.6, ROWS.shape))
    cells[random.random(cells.shape) < 0.1] = np.nan
    return raster(tmp_path, cells), cells


def test_lines_never_cross_and_bands_match_them_and_cover_just_the_cells(rough):
    path, cells = rough
    lines, bands, _ = traced(path, interval=1)
    assert shapely.multilinestrings(lines.geometry).is_simple
    assert bands.is_valid.all()
    known = np.isfinite(cells)
    assert bands.area.sum() == pytest.approx(known.sum())
    assert shapely.union_all(bands.geometry).area == pytest.approx(known.sum())
    for band in bands.itertuples():
        inside = shapely.contains_xy(band.geometry, COLUMNS, 30 - ROWS)
        lowest = band.lower == np.nanmin(cells)
        assert (inside == ((cells <= band.upper) & ((cells > band.lower) | lowest))).all()
        own = lines[lines.level.isin([band.lower, band.upper])]
        assert set(map(tuple, shapely.get_coordinates(own.geometry))) <= set(
            map(tuple, shapely.get_coordinates(band.geometry))
        )


def test_windows_leave_no_seams(rough, monkeypatch):
    whole = traced(rough[0], interval=1)
    monkeypatch.setattr(tracing, "_WINDOW", 13)
    lines, bands, _ = traced(rough[0], interval=1)
    np.testing.assert_allclose(sorted(lines.length), sorted(whole[0].length), atol=1e-5)
    np.testing.assert_allclose(bands.length, whole[1].length, atol=1e-4)


def test_a_plateau_gets_no_ripples(tmp_path):
    lines, _, _ = traced(raster(tmp_path, np.where(COLUMNS > 20, 10, 0) + 0 * ROWS), levels=[-0.01, 0, 9.99])
    assert lines.level.tolist() == [0, 9.99]
    assert lines.total_bounds[[0, 2]] == pytest.approx([19.5, 20.5], abs=0.01)


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson"])
def test_dates_share_levels_and_have_their_periods(tmp_path, monkeypatch, ending):
    monkeypatch.setattr(shape_writing, "_MOST_WAITING_VERTICES", 10)
    days = ["2020-01-01", "2020-02-01", "2020-03-01"]
    path = raster(tmp_path, [ROWS, ROWS * np.nan, ROWS + 20], names=days)
    lines, bands, _ = traced(path, ending, interval=10)
    assert lines.level.tolist() == [10, 20, 30, 40]
    assert lines.band.astype(str).tolist() == [days[0], days[0], days[2], days[2]]
    assert pd.to_datetime(bands.time_end).dt.month.tolist() == [2, 2, 2, 4, 4, 4]


def test_bands_of_different_things_have_their_own_levels(tmp_path):
    lines, _, _ = traced(raster(tmp_path, [ROWS * 100, ROWS / 100], names=["zinc", "lead"]))
    assert lines.groupby("band")["level"].min().to_dict() == {"zinc": 200, "lead": 0.02}


def test_a_constant_raster_has_one_band_and_a_warning(tmp_path):
    lines, bands, sidecar = traced(raster(tmp_path, 0 * ROWS))
    assert lines.empty
    assert bands.area.tolist() == [1200]
    assert sidecar["warning_codes"] == ["no_isolines"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"interval": 1, "levels": "1 2"}, "not both"),
        ({"levels": "1 to 5"}, "must be numbers"),
        ({"interval": 0.001}, "Raise it"),
        ({"ending": "csv"}, "holds no lines"),
    ],
)
def test_mistakes_are_refused(tmp_path, options, words):
    with pytest.raises(InputError, match=words):
        traced(raster(tmp_path, ROWS), **options)


def test_a_maps_isolines_are_those_of_its_raster_whose_style_stays(tmp_path):
    stations = pd.DataFrame(dict(zip(("x", "y", "value"), wavy(40))))
    given = {
        "method": "cressman",
        "radius": 300,
        "passes": 1,
        "cell_size": 50,
        "isolines": tmp_path / "map.gpkg",
    }
    with pytest.raises(InputError, match="Give OUTPUT too"):
        isofield.interpolate(stations, "value", **given)
    result = isofield.interpolate(stations, "value", output=tmp_path / "map.nc", **given)
    own, (lines, _, _) = geopandas.read_file(result.isolines), traced(tmp_path / "map.nc")
    assert len(own) == result.summary["isolines"]["lines"] > 5
    assert own.geom_equals_exact(lines, 1e-6).all()
    assert "rasterrenderer" in (tmp_path / "map.qml").read_text(encoding="utf-8")
