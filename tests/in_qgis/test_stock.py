"""Every algorithm gives the same in a real qgis_process without numba, rasterio and threadpoolctl."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from isofield.algorithms.catalog import ALGORITHMS
from support.data import ROOT
from support.jobs import run_job
from support.processing_runs import cells


@pytest.fixture(scope="module")
def stock_results(profile, tmp_path_factory):
    """By algorithm, its results or a traceback. One process serves all, since starting QGIS costs most."""
    folder, script = tmp_path_factory.mktemp("stock"), Path(__file__).with_name("stock_user.py")
    done = profile.qgis_process("run", script, "--", f"TESTS={ROOT / 'tests'}", f"FOLDER={folder}")
    assert done.returncode == 0, done.stderr
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_stock_qgis_gives_the_same_results(name, stock_results, project, tmp_path):
    stock = stock_results[name]
    assert isinstance(stock, dict), stock
    full = run_job(name, tmp_path)
    assert stock.keys() == full.keys()
    for key, result in full.items():
        if isinstance(result, float):
            assert stock[key] == pytest.approx(result, rel=1e-4, abs=1e-4), key
        elif str(result).endswith(".tif"):
            expected = cells(full, key)
            tolerance = 1e-4 * np.nanmax(np.abs(expected))
            np.testing.assert_allclose(cells(stock, key), expected, rtol=0, atol=tolerance, err_msg=key)
        elif str(result).endswith(".csv"):
            # The time that a method took is its own.
            tables = (
                pd.read_csv(path).drop(columns="seconds", errors="ignore") for path in (stock[key], result)
            )
            pd.testing.assert_frame_equal(*tables, rtol=1e-4, atol=1e-4)
