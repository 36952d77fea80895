"""VALIDATION, FOLDS and SEED, and the scores, as a user finds them beside a map or a ranking."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import isofield
from support.data import wavy
from support.maps import make_map, read_sidecar
from support.textbook_kriging import bordered

MODEL = {"model": "exponential", "nugget": 0.02, "psill": 0.2, "range": 300.0}


def stations(count):
    return pd.DataFrame(dict(zip(("x", "y", "value"), wavy(count))))


def folds_of_a_map(folder, table, **options):
    return make_map(folder, table, "nearest", cell_size=200, **options).validation.fold


def folds_of_a_ranking(folder, table, **options):
    isofield.run("compare", input=table, field="value", methods="nearest", output=folder / "r.csv", **options)
    tested = pd.read_csv(folder / "r.cv.csv")
    # Back in the table's order, by the rank of x.
    return tested.sort_values("x").fold.set_axis(table.sort_values("x").index).sort_index()


in_maps_and_rankings = pytest.mark.parametrize("folds_of", [folds_of_a_map, folds_of_a_ranking])


@in_maps_and_rankings
def test_block_holds_out_whole_regions_and_kfold_mixes_them(tmp_path, folds_of):
    table, region = stations(48), np.arange(48) % 4
    table[["x", "y"]] += np.array([[0, 0], [0, 5000], [7000, 0], [7000, 5000]])[region]
    blocks, dealt = (folds_of(tmp_path, table, validation=name, folds=4) for name in ("block", "kfold"))
    assert blocks.groupby(region).nunique().tolist() == [1] * 4
    assert blocks.nunique() == 4
    assert dealt.groupby(region).nunique().min() > 2


@in_maps_and_rankings
@pytest.mark.parametrize("scheme", ["kfold", "block"])
def test_there_are_as_many_folds_as_asked(tmp_path, folds_of, scheme):
    folds = folds_of(tmp_path, stations(42), validation=scheme, folds=7)
    assert folds.value_counts().to_dict() == dict.fromkeys(range(1, 8), 6)


@in_maps_and_rankings
def test_the_seed_deals_the_folds(tmp_path, folds_of):
    first, again, other = (folds_of(tmp_path, stations(40), validation="kfold", seed=n) for n in (1, 1, 2))
    assert first.equals(again)
    assert (first != other).mean() > 0.5


@pytest.mark.parametrize("scheme", ["loo", "kfold", "block"])
def test_every_score_is_that_of_textbook_kriging_on_the_other_folds(tmp_path, scheme):
    table = stations(60)
    made = make_map(tmp_path, table, "ordinarykriging", cell_size=200, validation=scheme, folds=4, **MODEL)
    points, values, fold = table[["x", "y"]].to_numpy(), table.value.to_numpy(), made.validation.fold
    errors, variances, of_mean = np.empty((3, 60))
    for number in fold.unique():
        out = (fold == number).to_numpy()
        predicted, variances[out], _ = bordered(MODEL, points[~out], values[~out], points[out])
        errors[out], of_mean[out] = predicted - values[out], values[~out].mean() - values[out]
    expected = {
        "rmse": np.sqrt(np.mean(errors**2)),
        "mae": np.abs(errors).mean(),
        "bias": errors.mean(),
        "r2": 1 - np.mean(errors**2) / values.var(),
        "rmse_of_mean": np.sqrt(np.mean(of_mean**2)),
        "msse": np.mean(errors**2 / variances),
        "coverage_95": np.mean(errors**2 / variances <= 1.96**2),
    }
    assert {name: made.sidecar["validation"][name] for name in expected} == pytest.approx(expected)


def test_coverage_counts_the_stations_within_1_96_errors(tmp_path):
    # Far beyond the range, simple kriging predicts the mean, 0, with an error of √sill = 1.
    rows = [(1000 * n, 1000 * (n % 2), value) for n, value in enumerate([0.1, -1.95, 1.95, 1.97, -1.97])]
    model = {"model": "spherical", "nugget": 0, "psill": 1, "range": 10, "mean": 0}
    made = make_map(tmp_path, rows, "simplekriging", cell_size=500, **model)
    assert made.sidecar["validation"]["coverage_95"] == pytest.approx(3 / 5)


def test_the_brier_score_is_the_mean_square_against_the_indicator(tmp_path):
    table = stations(50)
    made = make_map(tmp_path, table, "indicatorkriging", threshold=0.2, cell_size=200, **MODEL)
    expected = np.mean((made.validation.predicted - (table.value > 0.2)) ** 2)
    assert made.sidecar["validation"]["brier"] == pytest.approx(expected)


@pytest.mark.parametrize("scheme", ["loo", "kfold"])
def test_both_bounds_hold_in_validation(tmp_path, scheme):
    options = {"power": 2, "neighbours": 4, "cell_size": 200, "validation": scheme}
    free = make_map(tmp_path, stations(40), **options).validation.predicted
    bounded = make_map(tmp_path, stations(40), minimum=-0.5, maximum=0.5, **options).validation.predicted
    assert free.min() < -0.5 < 0.5 < free.max()
    assert_allclose(bounded, free.clip(-0.5, 0.5))


def test_the_score_without_covariates_is_that_of_the_same_run_without_them():
    table = stations(40).assign(height=np.random.default_rng(1).uniform(0, 5, 40))
    table["value"] += table.height
    options = {"power": 2, "neighbours": 4, "validation": "block", "folds": 3}
    with_height = isofield.interpolate(table, "value", "idw", covariate_fields="height", **options)
    without = isofield.interpolate(table, "value", "idw", **options)
    assert with_height.summary["trend"]["rmse_with"] == pytest.approx(with_height.rmse)
    assert with_height.summary["trend"]["rmse_without"] == pytest.approx(without.rmse)


def test_a_series_keeps_the_parameters_that_serve_all_its_dates_best(tmp_path):
    table, noise = stations(40), np.random.default_rng(1).normal(size=(5, 40))
    days = [
        table.assign(date=f"2020-01-0{day + 1}", value=table.value + size * noise[day])
        for day, size in enumerate([0.0, 0.5, 4.0, 1.0, 0.2])
    ]

    def run(**options):
        result = isofield.interpolate(
            pd.concat(days), "value", "idw", time_field="date", output=tmp_path / "map.tif", **options
        )
        return read_sidecar(result.sidecar)

    each = [run(**band["parameters"])["validation"]["rmse"] for band in run(tuning="date")["bands"]]
    # The date that is tried first, the middle one, must not win by its place.
    assert min(each) < each[2]
    assert run(tuning="series")["validation"]["rmse"] == pytest.approx(min(each))
