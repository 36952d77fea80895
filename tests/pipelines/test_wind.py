"""Wind: true bearings in any projection, speed where directions disagree, and the codes for calms."""

import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from numpy.testing import assert_allclose

import isofield
from support.maps import read_sidecar


def stations(count=60, lon=(0, 30), lat=(50, 70)):
    random = np.random.default_rng(0)
    return pd.DataFrame({"lon": random.uniform(*lon, count), "lat": random.uniform(*lat, count)})


def wind(folder, table, **options):
    paths = {name: folder / f"{name}.tif" for name in ("output", "output_direction")}
    result = isofield.run("wind", input=table, field="speed", direction_field="direction", **paths, **options)
    with rasterio.open(paths["output"]) as speed, rasterio.open(paths["output_direction"]) as direction:
        return speed.read(), direction.read(), read_sidecar(result.sidecar)


def turn(first, second):
    return np.abs((np.asarray(first) - second + 180) % 360 - 180)


@pytest.mark.parametrize("crs", ["EPSG:3035", "EPSG:3413", "EPSG:4326"])
def test_bearings_are_from_true_north_in_any_projection(crs, tmp_path):
    table = stations().assign(speed=8.0, direction=lambda rows: (345 + rows.lon) % 360)
    places = stations(9, (5, 25), (55, 65))
    outputs = {"predictions": tmp_path / "at.csv", "arrows": tmp_path / "arrows.csv"}
    speed, direction, sidecar = wind(tmp_path, table, target_crs=crs, predict_at=places, **outputs)
    predicted, arrows = map(pd.read_csv, outputs.values())
    assert turn(predicted.direction, 345 + places.lon).max() < 1
    assert_allclose(predicted.predicted, 8)
    assert_allclose(speed, 8, rtol=1e-6)
    with rasterio.open(tmp_path / "output_direction.tif") as raster:
        under_arrows = np.concatenate(list(raster.sample(zip(arrows.x, arrows.y))))
    assert turn(arrows.direction, under_arrows).max() < 0.01
    assert np.median(turn(direction, 0)) < 15
    assert sidecar["validation"]["direction"]["mae"] < 1


@pytest.mark.parametrize(
    ("duplicates", "expected"), [("mean", np.degrees(np.arctan2(4, 3))), ("maximum", 90), ("minimum", 0)]
)
def test_readings_at_one_place_merge_their_directions_too(duplicates, expected, tmp_path):
    north, east = stations().assign(speed=3.0, direction=360), stations().assign(speed=4.0, direction=90)
    table = pd.concat([north, east]).sample(frac=1, random_state=0)
    _, direction, _ = wind(tmp_path, table, duplicates=duplicates, target_crs="EPSG:4326")
    assert np.median(turn(direction, expected)) < 1


def test_one_flow_across_the_pole(tmp_path):
    # From the meridian of 0° to that of 180°: a south wind on the one, and a north wind on the other.
    table = stations(80, (-180, 180), (75, 89)).assign(
        speed=5.0, direction=lambda rows: (180 + rows.lon) % 360
    )
    places = pd.DataFrame({"lon": [0, 90, -135], "lat": [89.5, 89.0, 88.0]})
    wind(tmp_path, table, target_crs="EPSG:3995", predict_at=places, predictions=tmp_path / "at.csv")
    assert turn(pd.read_csv(tmp_path / "at.csv").direction, 180 + places.lon).max() < 1


def test_speed_is_not_lost_where_winds_meet(tmp_path):
    table = stations().assign(
        speed=lambda rows: rows.lat / 6, direction=lambda rows: np.where(rows.lon < 15, 270, 90)
    )
    assert wind(tmp_path, table)[0].min() > 7.5


def test_calms_and_variable_winds_count_for_the_speed_only(tmp_path):
    table = stations().assign(speed=4.0, direction="SW").astype({"speed": object})
    table.loc[:4, ["speed", "direction"]] = [(0, "0"), ("CALM", ""), (4, "VRB"), (4, "990"), (4, "225")]
    speed, direction, sidecar = wind(tmp_path, table)
    assert np.nanmax(turn(direction[speed > 0], 225)) < 1e-3
    assert speed.min() >= 0
    assert (sidecar["rows"]["used"], sidecar["validation"]["direction"]["n"]) == (60, 56)
    assert any("990" in note for note in sidecar["notes"])


def test_a_series_with_a_calm_hour(tmp_path):
    hours = {"06:00": (0.0, 0), "07:00": (3.0, 90), "08:00": (6.0, 180)}
    table = pd.concat(
        stations(20).assign(
            time=f"2020-01-01 {hour}", speed=speed + speed * np.arange(20) / 99, direction=direction
        )
        for hour, (speed, direction) in hours.items()
    )
    speed, direction, _ = wind(tmp_path, table, time_field="time", arrows=tmp_path / "arrows.gpkg")
    assert not speed[0].any()
    assert not (direction[0] >= 0).any()
    assert turn(direction[1], 90).max() < 1e-3
    assert turn(direction[2], 180).max() < 1e-3


def test_tens_of_degrees_get_a_warning(tmp_path):
    table = stations().assign(speed=5.0, direction=lambda rows: 10 + rows.lon // 2)
    assert "directions_not_degrees" in wind(tmp_path, table)[2]["warning_codes"]


@pytest.mark.parametrize(
    ("direction", "cause"),
    [
        ("gusty", "neither degrees nor compass"),
        (np.arange(60) * 20.0, "outside 0 to 360"),
        (["O", "W"] * 30, "O and W"),
    ],
)
def test_directions_that_are_none_are_refused(direction, cause, tmp_path):
    with pytest.raises(isofield.InputError, match=cause):
        wind(tmp_path, stations().assign(speed=5.0, direction=direction))


def test_arrows_stand_only_where_the_map_has_a_value(tmp_path):
    table, path = stations(15).assign(speed=5.0, direction=90), tmp_path / "arrows.csv"
    speed = wind(tmp_path, table, arrows=path, max_distance=200_000, mask=shapely.Point(15, 60).buffer(9))[0]
    arrows = pd.read_csv(path)
    with rasterio.open(tmp_path / "output.tif") as raster:
        assert_allclose(np.concatenate(list(raster.sample(zip(arrows.x, arrows.y)))), 5)
    assert 0 < (speed == 5).mean() < 0.5
    assert len(arrows) > 20
