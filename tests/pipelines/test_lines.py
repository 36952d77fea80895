"""Lines as data, and the value at a mask's edge."""

import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.base.errors import InputError
from support.data import SAMPLE, external
from support.lines import dome_contours, layer, predicted, ring
from support.maps import make_map

PLACES = np.random.default_rng(0).uniform(250, 750, (30, 2))
SOUNDINGS = pd.DataFrame({"x": PLACES[:, 0], "y": PLACES[:, 1], "value": 5 + PLACES[:, 0] / 500})
LAKE = shapely.Polygon(ring(450), [ring(20, centre=(500, 850))])


def test_how_lines_were_digitised_changes_nothing(tmp_path):
    contours = dome_contours()
    dense = contours.assign(geometry=[*contours.geometry[:2].segmentize(1), *contours.geometry[2:].reverse()])
    pieces = [
        (shapely.LineString(pair), level)
        for line, level in zip(contours.geometry, contours.value)
        for pair in zip(line.coords, line.coords[1:])
    ]
    exploded = layer([line for line, _ in pieces], value=[level for _, level in pieces])
    with_z = layer(shapely.force_3d(contours.geometry.to_numpy(), contours.value))
    expected = predicted(tmp_path, contours, PLACES, "idw", power=2)
    for source, field in ((dense, "value"), (exploded, "value"), (with_z, None)):
        assert_allclose(predicted(tmp_path, source, PLACES, "idw", field, power=2), expected, atol=1e-6)


def test_validation_leaves_out_whole_lines_and_the_account_is_of_rows(tmp_path):
    contours = dome_contours()
    contours.loc[5] = [None, ring(470)]
    made = make_map(tmp_path, contours, "nearest", cell_size=50)
    assert made.sidecar["validation"]["scheme"] == "group"
    assert made.sidecar["validation"]["rmse"] == pytest.approx(10)
    assert (made.validation.groupby("observed").fold.nunique() == 1).all()
    assert (made.sidecar["rows"]["used"], made.sidecar["rows"]["dropped"]) == (5, {"missing_value": 1})
    assert "contour_vertices" not in made.sidecar["warning_codes"]


def test_lines_in_another_crs_join_the_points_on_every_date(tmp_path):
    origin = [500_000, 5_000_000]
    points = SOUNDINGS.assign(x=SOUNDINGS.x + origin[0], y=SOUNDINGS.y + origin[1])
    series = pd.concat([points.assign(day="2020-01-01"), points.assign(day="2020-01-02", value=1.0)])
    river = layer([shapely.LineString(np.add([(100, 0, 20), (100, 1000, 30)], [*origin, 0]))], "EPSG:32632")
    options = {"source_crs": "EPSG:32632", "time_field": "day", "cell_size": 10, "validation": "none"}
    made = make_map(tmp_path, series, "nearest", lines=river.to_crs(4326), **options)
    assert [made.at(500_105, 5_000_250, band) for band in (0, 1)] == pytest.approx([22.5, 22.5], abs=0.2)
    assert made.at(500_500, 5_000_500, 1) == 1


@pytest.mark.parametrize("method", ["terrain", "delaunay"])
def test_the_edge_value_holds_at_shores_and_islands_and_is_not_tested(tmp_path, method):
    made = make_map(tmp_path, SOUNDINGS, method, mask=LAKE, edge_value=0, cell_size=4)
    assert max(made.at(53, 500), made.at(500, 873), made.at(523, 850)) < 0.3
    assert np.nanmin(made.values) > -0.02
    assert (made.sidecar["validation"]["scheme"], made.sidecar["validation"]["n"]) == ("loo", 30)


def test_a_real_lake_holds_less_with_its_shore(tmp_path):
    options = {"source_crs": "EPSG:26920", "mask": external("longlake/shore.geojson"), "validation": "none"}
    volumes = [
        np.nansum(
            make_map(tmp_path, external("longlake/depths.csv"), "idw", "depth", **options, **more).values
        )
        for more in ({"cell_size": 20}, {"cell_size": 20, "edge_value": 0})
    ]
    assert volumes[1] < 0.87 * volumes[0]


def test_lines_that_cross_with_other_values_or_have_none_are_named(tmp_path):
    lines = [
        shapely.LineString(ends) for ends in ([(0, 0), (900, 900)], [(0, 900), (900, 0)], [(0, 5), (0, 9)])
    ]
    options = {"lines": layer(lines, z=[1, 9, None]), "lines_field": "z", "validation": "none"}
    made = make_map(tmp_path, SOUNDINGS, "nearest", cell_size=50, **options)
    assert made.says("warnings", "LINES 1 × LINES 2")
    assert made.says("warnings", "left out (1): 3")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"edge_value": 0}, "Give MASK too"),
        ({"lines": dome_contours()}, "LINES_FIELD is empty.*value"),
        ({"lines": layer(shapely.points(PLACES))}, "must be lines or polygons"),
        ({"lines": shapely.LineString([(9e6, 0, 1), (9e6, 9, 1)])}, "LINES is far from every station"),
    ],
)
def test_refusals(tmp_path, options, words):
    with pytest.raises(InputError, match=words):
        isofield.interpolate(SOUNDINGS, "value", method="idw", output=tmp_path / "map.tif", **options)


def test_a_real_lake_stays_below_its_shore_without_a_warning(tmp_path):
    soundings, shore = (SAMPLE / "recipes" / f"lake_{name}.geojson" for name in ("soundings", "shore"))
    made = make_map(tmp_path, soundings, "terrain", "depth", mask=shore, edge_value=0)
    assert np.nanmin(made.values) == 0
    assert made.sidecar["warnings"] == []
    depths = made.validation.dropna(subset="predicted").observed
    assert made.sidecar["validation"]["rmse_of_mean"] == pytest.approx(depths.std(), rel=0.05)
