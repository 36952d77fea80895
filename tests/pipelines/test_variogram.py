"""The `variogram` algorithm and the sample variogram."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import isofield
from isofield.algorithms.variogram.model import PARAMETERS
from isofield.algorithms.variogram.sample import sample_variogram
from support.data import meuse, reference, wavy

FIXED = {"cutoff": 1500, "lag": 100}
CASES = {
    "fixed": FIXED,
    "default": {},
    "residual": {**FIXED, "covariate_fields": "root"},
    "directional": {**FIXED, "directions": 4},
}


@pytest.fixture
def stations(tmp_path):
    table = meuse()
    table.assign(root=np.sqrt(table.dist)).to_csv(tmp_path / "meuse.csv", index=False)
    return {"input": tmp_path / "meuse.csv", "field": "zinc", "transform": "log", "source_crs": "EPSG:28992"}


@pytest.mark.parametrize("case", CASES)
def test_the_table_is_gstats(tmp_path, stations, case):
    isofield.run("variogram", **stations, **CASES[case], model="spherical", output=tmp_path / "out.csv")
    table, expected = pd.read_csv(tmp_path / "out.csv"), reference("meuse_variogram").query("case == @case")
    assert list(table) == ["direction", "np", "dist", "gamma"]
    assert_array_equal(table.np, expected.np)
    assert_allclose(table.direction, expected.direction.fillna(0))
    assert_allclose(table[["dist", "gamma"]], expected[["dist", "gamma"]], rtol=1e-9)


def test_results_and_sidecar_give_kriging_the_same_model(tmp_path, stations):
    result = isofield.run("variogram", **stations, output=tmp_path / "out.csv")
    saved = json.loads(Path(result["SIDECAR"]).read_text())["bands"][0]["variogram"]["model"]
    alone = isofield.run("ordinarykriging", **stations)
    for model in ({name: result[name] for name in PARAMETERS}, saved):
        passed = isofield.run("ordinarykriging", **stations, **model)
        assert passed.summary["bands"][0]["tuned"] == ["NEIGHBOURS"]
        assert passed["RMSE"] == pytest.approx(alone["RMSE"], rel=1e-9)
    assert result["RMSE"] == pytest.approx(alone["RMSE"], rel=1e-9)


@pytest.mark.parametrize(("ending", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_the_plot_has_the_format_of_its_name(tmp_path, stations, ending, start):
    plot = tmp_path / f"plot.{ending}"
    isofield.run("variogram", **stations, model="spherical", ratio=1, directions="30 120", plot=plot)
    assert plot.read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"directions": "north"}, "DIRECTIONS"),
        ({"directions": 45}, "DIRECTIONS"),
        ({"directions": "0 180"}, "DIRECTIONS"),
        ({"directions": "0 nan"}, "DIRECTIONS"),
        ({"lag": 0.01}, "LAG"),
        ({"cutoff": 0.5}, "larger CUTOFF"),
    ],
)
def test_mistakes_are_named_and_write_nothing(tmp_path, stations, options, words):
    with pytest.raises(isofield.InputError, match=words):
        isofield.run("variogram", **stations, **options, output=tmp_path / "out.csv")
    assert not list(tmp_path.glob("out*"))


def test_a_sample_of_pairs_agrees_with_all_of_them():
    x, y, values = wavy(2000)
    points = np.column_stack([x, y])
    whole, part = (sample_variogram(points, values, most_pairs=most) for most in (10**7, 300_000))
    assert whole.share == 1
    assert part.share < 0.25
    assert_allclose(part.gamma, whole.gamma, rtol=0.1)
    assert_allclose(part.pairs / part.share, whole.pairs, rtol=0.1)


def test_a_speck_of_a_nugget_is_fitted_like_none():
    speck, none = (
        isofield.run("variogram", input=meuse()[::3], field="value", model="exponential", nugget=nugget)
        for nugget in (1e-60, 0)
    )
    assert (speck.nugget, speck.psill, speck.range) == (1e-60, none.psill, none.range)
