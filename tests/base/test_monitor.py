"""Warnings carry a code to the sidecar, and STRICT makes them fatal."""

import itertools
import pickle
from types import SimpleNamespace

import pandas as pd
import pytest

import isofield
from isofield.algorithms.base import monitor
from isofield.algorithms.base.monitor import Doubt

NOISE = pd.DataFrame({"x": range(0, 12000, 1000), "y": [0, 900, 300] * 4, "v": [1, 9] * 6})
OPTIONS = {"field": "v", "source_crs": "EPSG:3857"}


def test_a_code_survives_pickling():
    doubt = pickle.loads(pickle.dumps(Doubt("no_skill", "Text.")))
    assert (doubt.code, doubt) == ("no_skill", "Text.")


def test_the_sidecar_has_a_code_for_each_warning(tmp_path):
    result = isofield.run("nearest", input=NOISE, output=tmp_path / "map.tif", **OPTIONS)
    for entry in (result.summary, result.summary["bands"][0]):
        assert "beat the mean" in dict(zip(entry["warning_codes"], entry["warnings"]))["no_skill"]
    assert {type(text) for text in result.warnings} == {str}


def test_strict_writes_nothing_if_there_is_a_warning(tmp_path):
    options = {**OPTIONS, "output": tmp_path / "map.tif", "strict": True}
    with pytest.raises(isofield.InputError, match="STRICT.*no_skill"):
        isofield.run("nearest", input=NOISE, **options)
    assert not list(tmp_path.iterdir())
    isofield.run("nearest", input=NOISE.assign(v=range(12)), **options)
    assert (tmp_path / "map.tif").exists()


def test_open_ended_work_moves_on_at_each_checkpoint_and_stays_within_its_stage(monkeypatch):
    clock = itertools.count()
    monkeypatch.setattr(monitor, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    seen = []
    with monitor.monitored(monitor.Monitor()) as run, monitor.open_ended_stage(0.2, 0.4):
        for _ in range(50):
            monitor.checkpoint()
            seen.append(run.progress)
    assert seen == sorted(set(seen))
    assert 0.2 < seen[0] < seen[-1] < run.progress == 0.4
