"""Folds and scores, against plain formulas and real refits."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.catalog.specs import ValidationSpec
from isofield.algorithms.validation.folds import block_folds, random_folds
from isofield.algorithms.validation.scores import mean_of_other_folds, score
from isofield.algorithms.validation.validate import validate
from support.data import wavy
from support.fitting import fit_method, samples_at


def test_scores_by_hand():
    scores = score(np.array([1.0, 2, 3, 9]), np.array([2.0, 2, 0, np.nan]), np.array([1.0, 1, 1, 1]))
    assert scores == pytest.approx(
        {
            "n": 3, "n_unpredicted": 1, "rmse": (10 / 3) ** 0.5, "mae": 4 / 3, "bias": -2 / 3, "r2": -4,
            "rmse_of_mean": (2 / 3) ** 0.5, "msse": 10 / 3, "coverage_95": 2 / 3,
        }
    )  # fmt: skip


def test_directions_are_scored_round_the_circle():
    scores = score(np.array([350.0, 10]), np.array([10.0, 350]), quantity="direction")
    assert (scores["rmse"], scores["bias"], scores["rmse_of_mean"]) == pytest.approx((20, 0, 10))


def test_the_baseline_never_sees_its_own_fold():
    assert_allclose(
        mean_of_other_folds(np.array([1.0, 3, 10, 20]), np.array([1, 1, 2, 3])), [15, 15, 8, 14 / 3]
    )


@given(st.integers(2, 60), st.integers(2, 12), st.integers(0, 99))
def test_folds_hold_out_every_sample_once(count, folds, seed):
    points = np.random.default_rng(seed).normal(size=(count, 2))
    for splits in (random_folds(count, folds, seed), block_folds(points, folds)):
        assert sorted(np.concatenate([split.test for split in splits])) == list(range(count))
        assert all(sorted([*split.train, *split.test]) == list(range(count)) for split in splits)
        assert np.ptp([len(split.test) for split in splits]) <= 1


def test_blocks_are_regions():
    corners = np.repeat([[0, 0], [0, 10], [12, 0], [12, 10]], 5, axis=0)
    points = corners + np.random.default_rng(0).uniform(0, 1, (20, 2))
    assert all(len(np.unique(corners[split.test], axis=0)) == 1 for split in block_folds(points, 4))


@pytest.mark.parametrize("scheme", ["kfold", "block", "loo"])
def test_each_fold_equals_a_fresh_fit_with_its_own_trend(scheme):
    x, y, values = wavy(30)
    height = np.random.default_rng(0).uniform(0, 5, 30)
    samples = samples_at(np.column_stack([x, y]), values + height, height[:, None])
    surface = fit_method("idw", samples, {"POWER": 2.0, "NEIGHBOURS": 0})
    result = validate(surface, ValidationSpec(scheme, folds=3))
    assert result.scheme == scheme
    for fold in np.unique(result.fold):
        out = result.fold == fold
        fresh = isofield.fit(
            x[~out], y[~out], samples.values[~out], "idw", covariates=height[~out], power=2, neighbours=0
        )
        assert_allclose(result.predicted[out], fresh.predict(x[out], y[out], covariates=height[out]).values)


def test_many_points_are_validated_on_a_sample_that_says_so():
    x, y, values = wavy(4000)
    surface = fit_method("lagrange", samples_at(np.column_stack([x, y]), values), {"NEIGHBOURS": 3})
    scores = validate(surface).scores()
    assert (scores["scheme"], scores["n"], scores["n_unpredicted"]) == ("loo_sample", surface.quick_rows, 0)
