"""`classes`: the likeliest class, and the probability of each."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose, assert_array_equal

import isofield
from support.maps import make_map, write_raster

X, Y = np.random.default_rng(0).uniform(0, 1000, (2, 120))
NAMES = ["M", "clay <&>", "sand"]
AREA = {"extent": (0, 0, 1000, 1000), "cell_size": 25}


def soil(x, y):
    return np.array(NAMES)[np.where(x < 400, 0, np.where(y < 500, 1, 2))]


STATIONS = pd.DataFrame({"x": X, "y": Y, "soil": soil(X, Y)})


def classed(folder, source=STATIONS, **options):
    return make_map(folder, source, "classes", "soil", **AREA, **options)


def test_the_map_is_the_likeliest_of_probabilities_that_sum_to_one(tmp_path):
    made = classed(tmp_path, output_probability=tmp_path / "p.tif", report=tmp_path / "r.html")
    with rasterio.open(tmp_path / "p.tif") as raster, rasterio.open(made.path) as codes:
        chances = raster.read()
        assert list(raster.descriptions) == NAMES
        assert codes.colormap(1)[2] == (255, 127, 14, 255)
    assert chances.min() >= 0
    assert_allclose(chances.sum(axis=0), 1, atol=1e-6)
    assert_array_equal(made.values, chances.argmax(axis=0) + 1)
    centres = np.arange(12.5, 1000, 25)
    assert np.mean(np.array(NAMES)[made.values - 1] == soil(*np.meshgrid(centres, centres[::-1]))) > 0.93
    scores, tested = made.sidecar["class_validation"], made.validation
    assert scores["confusion"] == pd.crosstab(tested.observed, tested.predicted).to_numpy().tolist()
    assert scores["accuracy"] == np.mean(tested.observed == tested.predicted)
    assert "<td>clay &lt;&amp;&gt;</td>" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_probabilities_are_those_of_kriging_each_indicator(tmp_path):
    places = pd.DataFrame({"x": [400.0, 390.0, np.nan], "y": [500.0, 100.0, 0.0]})
    result = isofield.run(
        "classes", input=STATIONS, field="soil", predict_at=places, predictions=tmp_path / "p.csv"
    )
    found, model = pd.read_csv(result.predictions), result.summary["indicator_variogram"]
    kriged = np.array(
        [
            isofield.fit(X, Y, STATIONS.soil == name, "ordinarykriging", **model)
            .predict(places.x[:2], places.y[:2])
            .values
            for name in NAMES
        ]
    ).clip(0)
    assert_allclose(found[["p_1", "p_2", "p_3"]][:2].T, kriged / kriged.sum(axis=0), atol=1e-6)
    assert found.predicted.fillna("").tolist() == [*np.array(NAMES)[kriged.argmax(axis=0)], ""]
    assert result.accuracy > 0.85


def test_codes_are_kept_and_never_averaged(tmp_path):
    coded = STATIONS.assign(soil=STATIONS.soil.map(dict(zip(NAMES, (0, 311, 20)))))
    repeats = pd.DataFrame({"x": X[0], "y": Y[0], "soil": [311, 311, 311, 0, np.nan]})
    made = classed(tmp_path, pd.concat([coded, repeats]), validation="kfold", folds=3)
    assert set(made.values.ravel()) == {0, 20, 311}
    assert made.validation.observed[0] == 311
    assert made.sidecar["rows"]["dropped"] == {"missing_value": 1}
    assert made.says("notes", "several classes")


def test_a_class_raster_sharpens_the_map(tmp_path):
    centres = np.arange(12.5, 1000, 25)
    rock = np.searchsorted(NAMES, soil(*np.meshgrid(centres, centres[::-1]))) * 10.0
    rock[0, 0] = np.nan
    made = classed(
        tmp_path,
        class_covariates=[write_raster(tmp_path / "rock.tif", rock, 0, 1000, 25)],
        validation="block",
    )
    assert_array_equal(made.values, np.nan_to_num(rock / 10 + 1, nan=255))
    assert made.sidecar["class_validation"]["accuracy"] == 1


def test_classes_without_a_pattern_get_a_warning(tmp_path):
    made = classed(tmp_path, STATIONS.assign(soil=np.where(np.arange(120) % 5, "a", "b")))
    assert "no_skill" in made.sidecar["warning_codes"]


@pytest.mark.parametrize(("values", "words"), [("sand", "same class"), (X, "use auto"), ("NA", "No row")])
def test_what_is_no_field_of_classes_is_refused(tmp_path, values, words):
    with pytest.raises(isofield.InputError, match=words):
        classed(tmp_path, STATIONS.assign(soil=values))
