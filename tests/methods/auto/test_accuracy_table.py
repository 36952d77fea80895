"""The accuracy benchmark's splits and scores."""

import numpy as np
import pytest
from scipy.spatial import cKDTree

from isofield.benchmarks import accuracy

ZINC = next(data for data in accuracy.DATA_SETS if data.field == "zinc")


def test_scores_are_those_of_points_that_were_held_out():
    train, test = next(accuracy.splits(ZINC, 1))
    assert sorted([*train.id, *test.id]) == list(range(1, 156))
    nearest = cKDTree(train[["x", "y"]]).query(test[["x", "y"]])[1]
    errors, covered = accuracy.score(ZINC, ["nearest", "auto"], 1)
    assert errors["nearest"] == pytest.approx(np.sqrt(np.mean((train.zinc.values[nearest] - test.zinc) ** 2)))
    assert errors["auto"] < errors["nearest"]
    assert 0.85 < covered <= 1
