"""A script written for release 0.1.0 keeps working."""

import json
import runpy

from numpy.testing import assert_allclose

from support.released import RELEASE, copy_release


def test_the_script_runs_and_gives_the_same_numbers_where_it_fixes_the_parameters(
    tmp_path, monkeypatch, capsys
):
    copy_release(tmp_path)
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(RELEASE / "script.py"))
    new, old = json.loads(capsys.readouterr().out), json.loads((RELEASE / "script.json").read_text())
    for name, numbers in old["fixed"].items():
        # Drawing may stray from the exact formula by 1e-4 of the data's range.
        assert_allclose(new["fixed"][name], numbers, atol=2e-3 if name == "cells" else 1e-6, err_msg=name)
    # What is chosen from the data may get better, so only its kind is promised.
    for name, value in old["chosen"].items():
        assert type(new["chosen"][name]) is type(value), name
    assert all((tmp_path / name).exists() for name in ("idw.tif", "best.tif", "fitted.csv", "ranking.csv"))
