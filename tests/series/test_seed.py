"""SEED chooses the readings that `fillgaps` hides for its score."""

import numpy as np
import pandas as pd

import isofield
from support.series import long_table, weather


def test_the_seed_changes_the_score_s_readings_and_not_the_fills(tmp_path):
    table = long_table(weather(5, 120))
    table = table[np.random.default_rng(2).random(len(table)) > 0.1]

    def fill(seed):
        result = isofield.run(
            "fillgaps", input=table, field="value", time_field="time", seed=seed, output=tmp_path / "out.csv"
        )
        return pd.read_csv(tmp_path / "out.cv.csv"), pd.read_csv(result.output).value

    (hidden, fills), (again, _), (other, other_fills) = map(fill, (1, 1, 2))
    assert hidden.equals(again)
    assert set(hidden.observed) != set(other.observed)
    assert fills.equals(other_fills)
