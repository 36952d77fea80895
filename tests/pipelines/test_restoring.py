"""FILL_GAPS: stations that closed keep their place on the map, and stay out of the scores."""

import numpy as np
import pandas as pd
import pytest

import isofield
from support import stacks
from support.maps import make_map

DAYS = pd.date_range("2020-01-01", periods=40).strftime("%Y-%m-%d")
GRID = {"time_field": "date", "extent": (0, 0, 1000, 1000), "cell_size": 20}


@pytest.fixture(scope="module")
def network():
    """Each site has a lasting offset. Two stations in three close for the last ten days."""
    random = np.random.default_rng(0)
    x, y = (10 + 20 * axis for axis in np.divmod(random.permutation(2500)[:45], 50))
    offsets = 3 * np.sin(x / 70) * np.cos(y / 80)
    days = [
        pd.DataFrame({"station": np.arange(45), "x": x, "y": y, "date": day}).assign(
            value=10 + offsets + random.normal(0, 4) + random.normal() * x / 1000 + random.normal(0, 0.1, 45)
        )
        for day in DAYS
    ]
    table = pd.concat(days, ignore_index=True)
    return table.assign(closed=(table.station % 3 > 0) & (table.date >= DAYS[30]))


@pytest.mark.parametrize("method", ["auto", "ordinarykriging", "idw", "multigaussiankriging"])
def test_closed_stations_shape_the_map_and_are_not_scored(method, network, tmp_path):
    plain, restored = (
        make_map(tmp_path, network[~network.closed], method, name=str(fills), fill_gaps=fills, **GRID)
        for fills in (False, True)
    )
    hidden = network[network.closed & (network.date == DAYS[-1])]

    def error(made):
        return np.sqrt(np.mean([(made.at(row.x, row.y, -1) - row.value) ** 2 for row in hidden.itertuples()]))

    assert error(restored) < 0.6 * error(plain)
    assert restored.sidecar["validation"] == plain.sidecar["validation"]
    assert restored.sidecar["rows"] == plain.sidecar["rows"]
    assert [band["filled"] for band in restored.sidecar["bands"]] == [0] * 30 + [30] * 10
    assert restored.says("notes", "300 values")


def test_a_fill_takes_its_own_dates_band_of_a_covariate(tmp_path):
    days = list(DAYS[:13])
    table = stacks.readings(days).drop(index=12 * 25)
    stack = stacks.write_stack(tmp_path / "stack.tif", days)
    options = {**stacks.SERIES, "covariates": [stack], "fill_gaps": True}
    made = make_map(tmp_path, table, "nearest", lapse_rate=2, **options)
    assert made.sidecar["bands"][-1]["filled"] == 1
    # `nearest` passes through the fill, which the covariate has no say in.
    bare = make_map(tmp_path, table, "nearest", name="bare", **{**options, "covariates": None})
    place = table.x[0], table.y[0], -1
    assert made.at(*place) == pytest.approx(bare.at(*place), abs=1e-4)


def test_without_dates_it_is_refused(network):
    with pytest.raises(isofield.InputError, match="FILL_GAPS needs a series"):
        isofield.interpolate(network[network.date == DAYS[0]], "value", fill_gaps=True)
