"""Classes as covariates, from rasters and from fields."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.base.layers import Layers
from isofield.algorithms.base.samples import Samples
from isofield.algorithms.base.sources import Layer, Role
from isofield.algorithms.catalog import METHODS
from isofield.algorithms.methods.surface import Surface
from support.data import meuse
from support.fitting import fit_method
from support.maps import make_map, write_raster

LEVELS, NAMES = {11: 2.0, 41: 9.0, 82: 7.0}, {11: "water", 41: "forest", 82: "crops"}
RANDOM = np.random.default_rng(0)
COVER = RANDOM.choice(list(LEVELS), (5, 5)).repeat(2, axis=0).repeat(2, axis=1).astype(float)
# A class with no station, a cell with no class, and a class with one station.
COVER[0, :3] = 90, np.nan, 95
X, Y = RANDOM.uniform(0, [1000, 900], (60, 2)).T
CODES = COVER[(9 - Y // 100).astype(int), (X // 100).astype(int)]
STATIONS = pd.DataFrame(
    {"x": X, "y": Y, "value": [LEVELS[code] for code in CODES], "cover": [NAMES[code] for code in CODES]}
)
AREA = {"extent": (0, 0, 1000, 1000), "cell_size": 50}


@pytest.fixture
def cover(tmp_path):
    return write_raster(tmp_path / "cover.tif", COVER, 0, 1000, 100)


@pytest.mark.parametrize("method", ["auto", "idw", "rbf", "barnes", "ordinarykriging", "universalkriging"])
def test_each_class_gets_its_level_and_others_the_mean(tmp_path, cover, method):
    mean = STATIONS.value.mean()
    rare = pd.DataFrame([{"x": 250, "y": 950, "value": mean}])
    made = make_map(tmp_path, pd.concat([STATIONS, rare]), method, class_covariates=[cover], **AREA)
    expected = np.vectorize(lambda code: LEVELS.get(code, mean))(np.nan_to_num(COVER)) + 0 * COVER
    assert_allclose(made.values, expected.repeat(2, axis=0).repeat(2, axis=1), atol=1e-4)
    effects = {entry["class"]: entry["effect"] for entry in made.band["trend"]["classes"]}
    assert effects == pytest.approx({"95": 0, **{str(code): LEVELS[code] - mean for code in LEVELS}})
    assert made.sidecar["trend"]["rmse_without"] > 1


def test_names_are_matched_to_the_rasters_codes(tmp_path, cover):
    places = pd.DataFrame({"x": X[0], "y": Y[0], "cover": ["forest", "water", None, "ice"]})
    options = {"class_fields": ["cover"], "predict_at": places, "predictions": tmp_path / "p.csv"}
    made = make_map(tmp_path, STATIONS, class_covariates=[cover], **options, **AREA)
    assert made.says("notes", "crops = 82, forest = 41, water = 11")
    assert_allclose(
        pd.read_csv(tmp_path / "p.csv").predicted, [9, 2, STATIONS.value[0], STATIONS.value.mean()]
    )


def test_a_field_alone_predicts_at_points_but_makes_no_map(tmp_path):
    stations = pd.concat([STATIONS, STATIONS[:1].assign(cover="ice"), STATIONS[:1]])
    options = {
        "class_fields": ["cover"],
        "predict_at": STATIONS.assign(x=X + 30),
        "predictions": tmp_path / "p.csv",
    }
    isofield.interpolate(stations, "value", "idw", **options)
    assert_allclose(pd.read_csv(tmp_path / "p.csv").predicted, STATIONS.value)
    with pytest.raises(isofield.InputError, match="CLASS_COVARIATES"):
        make_map(tmp_path, stations, **options)


@pytest.mark.parametrize(
    ("own", "code"),
    [(CODES + 1, "class_mismatch"), (np.full(60, 11), "classes_unused")],
)
def test_classes_that_cannot_serve_get_a_warning(tmp_path, cover, own, code):
    made = make_map(
        tmp_path, STATIONS.assign(cover=own), class_covariates=[cover], class_fields=["cover"], **AREA
    )
    assert code in made.sidecar["warning_codes"]


def test_a_station_without_a_class_is_kept_and_named(tmp_path, cover):
    outside = pd.DataFrame([{"x": 1100, "y": 500, "value": 5.0}])
    made = make_map(tmp_path, pd.concat([STATIONS, outside]), class_covariates=[cover, cover], **AREA)
    assert {"station_without_class", "classes_unused"} <= set(made.sidecar["warning_codes"])
    assert made.sidecar["validation"]["n"] == 61


def test_only_codes_that_are_given_as_numbers_get_a_warning(tmp_path, cover):
    rows, columns = np.mgrid[:100, :100]
    rasters = {"plain": (rows + columns) // 8, "mask": rows > 50, "many": rows // 20 * 37 + columns // 20 * 3}
    paths = [
        write_raster(tmp_path / f"{name}.tif", cells * 1.0, 0, 1000, 10) for name, cells in rasters.items()
    ]
    warned = [
        make_map(tmp_path, STATIONS, covariates=[path], **AREA).says("warnings", "like codes")
        for path in (*paths, cover)
    ]
    assert warned == [False, False, True, True]


def meuse_samples():
    table = meuse()
    layers = Layers.of({Layer(name, Role.CLASSES): table[name].to_numpy(float) for name in ("ffreq", "soil")})
    return Samples(table[["x", "y"]].to_numpy(float), table.value.to_numpy(), layers)


@pytest.mark.parametrize("method", ["idw", "universalkriging"])
def test_leaving_out_refits_the_levels(method):
    surface, rows = fit_method(method, meuse_samples(), {}), np.array([0, 77, 140])
    assert_allclose(
        surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, atol=1e-6
    )


@pytest.mark.parametrize("method", [name for name in METHODS if METHODS[name].is_general])
def test_any_method_copes_with_a_fold_that_lacks_classes(method):
    samples = meuse_samples().take(np.arange(0, 155, 2))
    surface = fit_method(method, samples, {})
    refitted = surface.refit(samples.take(samples.layers.values[0] != 1))
    predicted = refitted.predict(samples.sites()).values
    assert np.nanmedian(np.abs(predicted - samples.values)) < 1
