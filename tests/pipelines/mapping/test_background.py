"""A background in any method, used in the way that validates best."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import isofield
from support.maps import make_map, write_raster
from support.stacks import DAYS, SERIES, readings, truth, write_stack

SIDE = 30
X, Y = np.meshgrid(100 * np.arange(SIDE) + 50.0, 100 * np.arange(SIDE)[::-1] + 50.0)
SMOOTH = 1.5 + np.sin(X / 1500) * np.cos(Y / 1800)
# Detail that no stations could catch.
GUESS = np.random.default_rng(0).uniform(5, 15, X.shape)


def mapped(folder, field, method="idw", guess=GUESS, count=60, **options):
    cells = np.random.default_rng(1).choice(X.size, count, replace=False)
    table = pd.DataFrame({"x": X.flat[cells], "y": Y.flat[cells], "value": field.flat[cells]})
    raster = write_raster(folder / "guess.tif", guess, 0, 100 * SIDE, 100)
    return make_map(folder, table, method, background=raster, match_raster=raster, **options)


@pytest.mark.parametrize(
    ("mode", "field", "method"),
    [
        ("difference", GUESS - 20 + SMOOTH, "nearest"),
        ("ratio", GUESS * SMOOTH, "rbf"),
        ("drift", 0.3 * GUESS + SMOOTH, "ordinarykriging"),
    ],
)
def test_the_way_in_which_the_field_was_made_is_found(tmp_path, mode, field, method):
    options = {"background_mode": mode} if mode == "difference" else {}  # A drift of slope 1 is as good.
    made = mapped(tmp_path, field, method, **options)
    assert made.band["parameters"]["BACKGROUND_MODE"] == mode
    assert np.sqrt(np.mean((made.values - field) ** 2)) < 0.06 * field.std()
    tested = made.validation
    own = GUESS[(SIDE - tested.y / 100).astype(int), (tested.x / 100).astype(int)]
    alone = np.sqrt(np.mean((own - tested.observed) ** 2))
    assert made.sidecar["validation"]["rmse_of_background"] == pytest.approx(alone, rel=1e-5)


def test_a_useless_background_is_ignored_with_a_word(tmp_path):
    made = mapped(tmp_path, SMOOTH)
    assert "background_ignored" in made.sidecar["warning_codes"]
    table = made.validation.rename(columns={"observed": "value"})
    without = make_map(tmp_path, table, name="bare", match_raster=tmp_path / "guess.tif")
    assert_allclose(made.values, without.values, atol=1e-6)


def test_a_given_scheme_keeps_correcting_by_differences(tmp_path):
    made = mapped(tmp_path, SMOOTH, "barnes", sigma=300)
    assert made.band["parameters"]["BACKGROUND_MODE"] == "difference"
    assert "BACKGROUND_MODE" not in made.band["tuned"]


def test_a_slope_that_rests_on_a_trace_is_not_carried_to_a_storm(tmp_path):
    guess = np.where(X > 2500, 0.01, 0.0)
    field = 300 * guess
    guess[0, 0] = 20
    made = mapped(tmp_path, field, guess=guess, background_mode="drift")
    assert 15 < made.values[0, 0] < 30


def test_auto_keeps_rain_positive_over_a_background(tmp_path):
    guess = np.maximum(GUESS - 9, 0)
    made = mapped(tmp_path, np.maximum(guess - 2, 0), "auto", guess, 15, background_mode="difference")
    assert made.values.min() == 0


def test_a_series_has_one_mode(tmp_path):
    stack = write_stack(tmp_path / "forecast.tif", DAYS, 2 * truth(range(3)) - 1000)
    made = make_map(tmp_path, readings(DAYS), "idw", background=stack, **SERIES)
    assert {band["parameters"]["BACKGROUND_MODE"] for band in made.sidecar["bands"]} == {"drift"}
    assert_allclose(made.bands, truth(range(3)), atol=1e-4)


def test_without_a_background_a_ratio_is_no_obstacle_to_logarithms(tmp_path):
    given = {"transform": "log", **SERIES}
    plain = make_map(tmp_path, readings(DAYS), "idw", **given).bands
    assert_allclose(make_map(tmp_path, readings(DAYS), "idw", background_mode="ratio", **given).bands, plain)


def test_modes_that_cannot_work_are_refused(tmp_path):
    with pytest.raises(isofield.InputError, match="never negative"):
        mapped(tmp_path, GUESS - 10, background_mode="ratio")
    with pytest.raises(isofield.InputError, match="already a ratio"):
        mapped(tmp_path, GUESS, background_mode="ratio", transform="log")
    with pytest.raises(isofield.InputError, match="BACKGROUND_MODE=drift"):
        mapped(tmp_path, GUESS, "indicatorkriging", threshold=10, background_mode="difference")
