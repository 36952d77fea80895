import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import isofield
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.zones import errors, means
from isofield.benchmarks import zones as trials
from support import stacks
from support.maps import make_map, read_sidecar, write_raster
from support.textbook_kriging import constant, covariance, gaussian_field

MODEL = {"model": "exponential", "nugget": 0.1, "psill": 1.0, "range": 200.0}
POINTS, VALUES = gaussian_field(MODEL, 60, 1)
STATIONS = pd.DataFrame({"x": POINTS[:, 0], "y": POINTS[:, 1], "value": VALUES})
GRID = {"cell_size": 20, "extent": (0, 0, 1000, 1000)}
CENTRES = np.stack(np.meshgrid(np.arange(10.0, 1000, 20), np.arange(990.0, 0, -20)), axis=-1)
# A square, a ring that overlaps it, and two parts.
SHAPES = [
    shapely.box(100, 100, 500, 500),
    shapely.Point(500, 500).buffer(301) - shapely.Point(500, 500).buffer(101),
    shapely.box(0, 800, 200, 1000) | shapely.box(700, 0, 1000, 100),
]
INSIDE = [shapely.contains_xy(shape, *CENTRES.transpose(2, 0, 1)) for shape in SHAPES]


def height(points):
    return 100 * np.sin(points[..., 0] / 70) ** 2 + points[..., 1] / 20


def zone_table(folder, stations=STATIONS, zones=SHAPES, **options):
    result = isofield.run(
        "zones", input=stations, field="value", zones=zones, output=folder / "zones.csv", **options
    )
    return pd.read_csv(result.output), read_sidecar(result.sidecar)


def block_kriging(values, cells, terms, errors=0.0):
    """The mean of the cells and its standard error, by one dense solve. The nugget averages out."""
    smooth = {**MODEL, "nugget": 0.0}
    drift = terms(POINTS)
    among = covariance(MODEL, POINTS, POINTS) + errors**2 * np.eye(len(POINTS))
    matrix = np.block([[among, drift], [drift.T, np.zeros((len(drift.T),) * 2)]])
    right = np.append(covariance(smooth, POINTS, cells).mean(axis=1), terms(cells).mean(axis=0))
    solution = np.linalg.solve(matrix, right)
    variance = covariance(smooth, cells, cells).mean() - solution @ right
    return solution[: len(values)] @ values, np.sqrt(variance)


def test_means_and_errors_are_those_of_dense_block_kriging(tmp_path):
    table, _ = zone_table(tmp_path, method="ordinarykriging", **MODEL, **GRID)
    mean, error = np.transpose([block_kriging(VALUES, CENTRES[cells], constant) for cells in INSIDE])
    np.testing.assert_allclose(table["mean"], mean, atol=1e-6)
    np.testing.assert_allclose(table["std_error"], error, rtol=1e-4)
    np.testing.assert_allclose(table["upper"] - table["lower"], 2 * 1.96 * error, rtol=1e-3)
    np.testing.assert_allclose(table["total"], mean * shapely.area(SHAPES), rtol=1e-4)


def test_an_external_drift_is_averaged_over_the_zone(tmp_path):
    dem = write_raster(tmp_path / "dem.tif", height(CENTRES), 0, 1000, 20)
    stations = STATIONS.assign(value=VALUES + 0.05 * height(POINTS), elev=height(POINTS))
    given = {"covariates": [dem], "covariate_fields": ["elev"], **MODEL, **GRID}
    table, _ = zone_table(tmp_path, stations, method="universalkriging", **given)

    def terms(points):
        return np.column_stack([constant(points), height(points)])

    expected = [block_kriging(stations["value"], CENTRES[cells], terms) for cells in INSIDE]
    np.testing.assert_allclose(table[["mean", "std_error"]], expected, rtol=1e-4)


def test_a_given_lapse_rate_adds_no_error_to_a_mean(tmp_path):
    dem = write_raster(tmp_path / "dem.tif", height(CENTRES), 0, 1000, 20)
    stations = STATIONS.assign(value=VALUES + 0.05 * height(POINTS), elev=height(POINTS))
    slope = write_raster(tmp_path / "slope.tif", CENTRES[..., 0], 0, 1000, 20)
    given = {"covariates": [dem, slope], "covariate_fields": ["elev", "x"], **MODEL, **GRID}
    table, _ = zone_table(tmp_path, stations, method="universalkriging", lapse_rate=0.05, **given)

    def terms(points):
        return np.column_stack([constant(points), points[:, 0]])

    expected = [block_kriging(VALUES, CENTRES[cells], terms)[1] for cells in INSIDE]
    np.testing.assert_allclose(table["std_error"], expected, rtol=1e-4)


@pytest.mark.parametrize("most_at_once", [1000, 10])
def test_doubtful_readings_leave_more_error_in_a_mean(tmp_path, monkeypatch, most_at_once):
    monkeypatch.setattr(errors, "MOST_AT_ONCE", most_at_once)
    doubts = [np.random.default_rng(day).uniform(0, 2 * day, 60) for day in (1, 2)]
    days = pd.concat(
        STATIONS.assign(day=f"2020-01-0{day}", value=3 * VALUES, doubt=3 * doubt)
        for day, doubt in enumerate(doubts, 1)
    )
    model = {**MODEL, "nugget": 0.9, "psill": 9.0}
    given = {"time_field": "day", "error_field": "doubt", **model, **GRID}
    table, _ = zone_table(tmp_path, days, method="ordinarykriging", **given)
    expected = [block_kriging(VALUES, CENTRES[cells], constant, each) for each in doubts for cells in INSIDE]
    tolerance = 1e-4 if most_at_once > len(POINTS) else 0.05
    np.testing.assert_allclose(table["mean"], 3 * np.array(expected)[:, 0], atol=1e-5)
    np.testing.assert_allclose(table["std_error"], 3 * np.array(expected)[:, 1], rtol=tolerance)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "ordinarykriging", **MODEL, "barriers": [shapely.LineString([(550, -9e3), (550, 9e3)])]},
        {"method": "ordinarykriging", **MODEL, "nugget": 0.1 / 900, "psill": 1 / 900, "transform": "log"},
    ],
)
def test_a_zone_among_doubtful_readings_has_the_error_of_the_true_model(tmp_path, options):
    doubts = np.where(POINTS[:, 0] > 550, 2.0, 0.0)
    values = VALUES + 30 + doubts * np.random.default_rng(0).normal(size=60)
    stations, zone = STATIONS.assign(value=values, doubt=doubts), shapely.box(600, 0, 1000, 1000)
    table, _ = zone_table(tmp_path, stations, [zone], error_field="doubt", **options, **GRID)
    expected = block_kriging(values, CENTRES[:, 30:].reshape(-1, 2), constant, doubts)[1]
    assert table["std_error"][0] == pytest.approx(expected, rel=0.25)


def test_the_error_of_a_class_effect_stays_in_a_mean(tmp_path):
    def is_clay(points):
        return (points[..., 0] < 400) & (points[..., 1] < 400)

    def terms(points):
        return np.column_stack([constant(points), is_clay(points)])

    soil = write_raster(tmp_path / "soil.tif", np.where(is_clay(CENTRES), 3, 7), 0, 1000, 20)
    stations = STATIONS.assign(value=VALUES + 5 * is_clay(POINTS))
    given = {"class_covariates": [soil], **MODEL, **GRID}
    table, _ = zone_table(tmp_path, stations, method="universalkriging", **given)
    expected = [block_kriging(stations["value"], CENTRES[cells], terms) for cells in INSIDE]
    np.testing.assert_allclose(table[["mean", "std_error"]], expected, rtol=1e-4)


def test_errors_from_nearby_stations_are_close_to_those_from_all(tmp_path, monkeypatch):
    monkeypatch.setattr(errors, "MOST_AT_ONCE", 10)
    table, _ = zone_table(tmp_path, method="ordinarykriging", **MODEL, **GRID)
    expected = [block_kriging(VALUES, CENTRES[cells], constant)[1] for cells in INSIDE]
    np.testing.assert_allclose(table["std_error"], expected, rtol=0.02)


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("auto", {"dem": "dem.tif"}),
        ("nearest", {"covariates": "dem.tif"}),
        ("ordinarykriging", {"covariates": "dem.tif", "transform": "log"}),
        ("terrain", {}),
    ],
)
def test_the_mean_is_that_of_the_maps_cells(tmp_path, monkeypatch, method, options):
    monkeypatch.chdir(tmp_path)
    write_raster("dem.tif", height(CENTRES), 0, 1000, 20)
    stations = STATIONS.assign(value=np.exp(VALUES / 2 + 0.01 * height(POINTS)))
    given = {"method": method, "validation": "none", **options, **GRID}
    table, _ = zone_table(tmp_path, stations, **given)
    cells = make_map(tmp_path, stations, **given).values
    np.testing.assert_allclose(table["mean"], [cells[inside].mean() for inside in INSIDE], rtol=1e-4)
    assert (table["std_error"] > 0).all()


def test_a_long_series_keeps_classes_apart_when_it_gathers_cells(tmp_path, monkeypatch):
    def soil(points):
        return np.where(points[..., 0] // 60 % 2 == 0, 3, 7)

    classes = write_raster(tmp_path / "soil.tif", soil(CENTRES), 0, 1000, 20)
    day = STATIONS.assign(station=range(60), value=VALUES / 10 + 5 * soil(POINTS))
    days = pd.concat([day.assign(day="2020-01-01"), day.assign(day="2020-01-02")])
    given = {"time_field": "day", "class_covariates": [classes], "threshold": 25, **MODEL, **GRID}
    monkeypatch.setattr(means, "_PLACES", 100)
    table, _ = zone_table(tmp_path, days, method="ordinarykriging", **given)
    shares = np.array([np.mean(soil(CENTRES[inside]) == 7) for inside in INSIDE] * 2)
    np.testing.assert_allclose(table["mean"], 15 + 20 * shares, atol=0.2)
    np.testing.assert_allclose(table["share_above"], shares, atol=0.03)


def test_dates_with_other_stations_in_each_class_share_the_zones_covariances(tmp_path, monkeypatch):
    made, make = [], errors.ZoneCovariances
    monkeypatch.setattr(errors, "ZoneCovariances", lambda *given: made.append(1) or make(*given))
    classes = write_raster(tmp_path / "soil.tif", CENTRES[..., 0] // 500, 0, 1000, 20)
    days = pd.concat(STATIONS[day:].assign(day=f"2020-01-0{day}") for day in (1, 4, 7))
    given = {"time_field": "day", "class_covariates": [classes], **MODEL, **GRID}
    zone_table(tmp_path, days, method="universalkriging", **given)
    assert len(made) == 1


def test_a_block_with_a_covariate_is_the_mean_of_its_cells(tmp_path):
    dem = write_raster(tmp_path / "dem.tif", height(CENTRES), 0, 1000, 20)
    stations = STATIONS.assign(value=VALUES + 0.05 * height(POINTS))
    given = {"method": "ordinarykriging", "covariates": [dem], **MODEL}
    cells = make_map(tmp_path, stations, **given, **GRID).values
    expected = cells.reshape(5, 10, 5, 10).mean(axis=(1, 3))
    places = {
        "predict_at": pd.DataFrame({"x": [100, 500], "y": [900, 300]}),
        "predictions": tmp_path / "p.csv",
    }
    blocks = make_map(tmp_path, stations, **given, **{**GRID, "cell_size": 200}, block_size=200, **places)
    # The height at a block's centre would be off by up to 2.
    np.testing.assert_allclose(blocks.values, expected, atol=0.05)
    np.testing.assert_allclose(
        pd.read_csv(tmp_path / "p.csv")["predicted"], expected[[0, 3], [0, 2]], atol=0.05
    )


def test_a_tiny_zone_has_the_value_of_its_place(tmp_path):
    tiny = [
        shapely.box(409.9, 609.9, 410.1, 610.1),
        shapely.Polygon([(409, 610), (411, 610), (411, 610.0001)]),
    ]
    table, _ = zone_table(tmp_path, zones=tiny, method="ordinarykriging", **MODEL, **GRID)
    expected = block_kriging(VALUES, np.array([[410.0, 610.0]]), constant)
    np.testing.assert_allclose(table[["mean", "std_error"]], [expected] * 2, atol=0.005)


def test_each_date_has_its_rows_and_the_report_its_series(tmp_path):
    days = [
        STATIONS.assign(station=range(60), day=f"2020-01-0{day}", value=VALUES + day)[: 1 if day == 2 else 60]
        for day in (1, 2, 3)
    ]
    zones = geopandas.GeoDataFrame({"name": ["<b>", "other", "<b>"]}, geometry=SHAPES)
    options = {"time_field": "day", "station_field": "station", "report": tmp_path / "report.html"}
    table, sidecar = zone_table(
        tmp_path, pd.concat(days), zones, zone_field="name", method="idw", threshold=2, **options
    )
    assert table["zone"].tolist() == ["<b>", "other"] * 3
    assert table["band"].tolist() == [f"2020-01-0{day}" for day in (1, 1, 2, 2, 3, 3)]
    assert table["area"][0] == SHAPES[0].area + SHAPES[2].area
    by_day, shares = (table[name].to_numpy().reshape(3, 2) for name in ("mean", "share_above"))
    np.testing.assert_allclose(by_day[2] - by_day[0], 2, atol=1e-5)
    assert np.isnan(by_day[1]).all()
    assert (shares[2] > shares[0] + 0.3).all()
    assert len(sidecar["bands"]) == 3
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "mean, with its 95% interval" in page
    assert "share of each zone" in page


def test_zones_in_degrees_have_their_area_on_the_ground_and_keep_their_polygons(tmp_path):
    stations = geopandas.GeoDataFrame(
        {"value": VALUES}, geometry=geopandas.points_from_xy(*(POINTS.T / 1000)), crs=4326
    )
    zones = geopandas.GeoDataFrame(geometry=[shapely.box(0, 0, 1, 1)], crs=4326)
    given = {"input": stations, "field": "value", "zones": zones, "method": "nearest"}
    layer = geopandas.read_file(isofield.run("zones", **given, output=tmp_path / "zones.gpkg").output)
    assert layer["area"][0] == pytest.approx(111_319.5 * 110_574.4, rel=1e-3)
    assert layer.crs == zones.crs
    assert layer.geometry[0].equals(zones.geometry[0])


def test_zones_off_the_map_are_named(tmp_path):
    table, sidecar = zone_table(tmp_path, method="idw", extent=(0, 300, 1000, 800), cell_size=20)
    assert table["mean"].isna().tolist() == [False, False, True]
    assert {"zones_empty", "zones_partly_covered"} <= set(sidecar["warning_codes"])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"zones": [shapely.Point(5, 5)]}, "no polygon"),
        ({"zones": [shapely.box(5e6, 5e6, 6e6, 6e6)]}, "ZONES"),
        (
            {"zones": geopandas.GeoDataFrame({"id": [1]}, geometry=SHAPES[:1]), "zone_field": "x"},
            "It has: id",
        ),
        ({"range": 100}, "fits its own variograms"),
    ],
)
def test_mistakes_are_refused(tmp_path, options, words):
    with pytest.raises(InputError, match=words):
        zone_table(tmp_path, **options)


def test_intervals_hold_the_truth_of_a_skewed_field_sampled_in_clusters():
    scores = trials.score_zones(trials.skewed, True, range(2), method="ordinarykriging", transform="log")
    assert 0.88 <= scores.means_held <= 0.99
    assert 0.88 <= scores.shares_held <= 0.99
    assert abs(scores.share_bias) < 0.03


@pytest.mark.parametrize("mode", ["drift", "ratio"])
def test_a_mean_over_radar_is_that_of_the_map(mode, tmp_path):
    stack = stacks.write_stack(tmp_path / "radar.tif", stacks.DAYS)
    table = stacks.readings(stacks.DAYS)
    table["value"] += np.random.default_rng(0).normal(0, 0.5, len(table))
    options = {**stacks.SERIES, "background": stack, "background_mode": mode}
    made = make_map(tmp_path, table, "auto", **options)
    zone = shapely.box(*stacks.SERIES["extent"])
    path = tmp_path / "zones.csv"
    isofield.run("zones", input=table, field="value", zones=zone, threshold=13, output=path, **options)
    rows = pd.read_csv(path)
    assert rows["mean"].to_numpy() == pytest.approx(made.bands.mean(axis=(1, 2)), rel=1e-4)
    assert (abs(rows["mean"] - stacks.truth(range(3)).mean(axis=(1, 2))) < 3 * rows.std_error).all()
    assert rows.std_error.max() < 1
    assert rows.share_above.to_numpy() == pytest.approx((made.bands > 13).mean(axis=(1, 2)), abs=0.08)
