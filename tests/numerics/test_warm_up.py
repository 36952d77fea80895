"""On a computer that has compiled nothing yet, jobs take the plain forms while another process compiles."""

import os
import re
import time

import pytest

from isofield.algorithms.api.rehearsal import rehearse
from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.numerics import accelerator, warm_up
from isofield.algorithms.numerics.fastmath import fast_exp
from isofield.algorithms.numerics.jit import JitFunction
from support.data import ROOT

pytest.importorskip("numba")

# Stands in for the long rehearsal, and goes on until it is told to end.
REHEARSAL = """
import os, pathlib, time
def rehearse():
    folder = pathlib.Path(__file__).parent
    if os.name == "posix":
        (folder / "standing").write_text(f"{os.getsid(0)} {os.getpgrp()} {os.nice(0)}")
    with open(folder / "started", "a") as log:
        print(__name__, os.environ["ISOFIELD_ACCELERATOR"], file=log)
    for _ in range(6000):
        if (folder / "end").exists():
            raise RuntimeError("However it ends")
        time.sleep(0.01)
"""


@pytest.fixture
def mark(tmp_path, monkeypatch):
    """The mark of a new computer."""
    (tmp_path / "__init__.py").write_text("")
    (tmp_path / "brief.py").write_text(REHEARSAL)
    monkeypatch.setattr(warm_up, "__file__", str(tmp_path / "algorithms" / "numerics" / "warm_up.py"))
    monkeypatch.setattr(warm_up, "_REHEARSAL", "brief")
    monkeypatch.delenv(accelerator.VARIABLE, raising=False)
    monkeypatch.setattr(accelerator, "_state", accelerator._State())
    monkeypatch.setattr(accelerator.compiler(), "warm_up_mark", lambda: tmp_path / "cache" / "mark")
    yield tmp_path / "cache" / "mark"
    (tmp_path / "end").touch()


def wait_until(condition):
    give_up = time.monotonic() + 60
    while not condition() and time.monotonic() < give_up:
        time.sleep(0.02)


def test_short_jobs_are_plain_until_the_one_process_has_ended(mark, tmp_path):
    said = []
    with monitored(Monitor(listener=lambda level, text: said.append(text))) as job:
        assert not fast_exp.preferred
        assert not fast_exp.preferred
        job.started -= 60
        assert fast_exp.preferred
    assert ["in the background" in line for line in said] == [True]
    assert not fast_exp.preferred

    (tmp_path / "end").touch()
    wait_until(lambda: fast_exp.preferred)
    assert fast_exp.preferred
    assert (tmp_path / "started").read_text().splitlines() == ["isofield.brief wait"]


@pytest.mark.skipif(os.name != "posix", reason="Windows has a priority class instead")
def test_the_process_gives_way_to_the_job_and_is_not_interrupted_with_it(mark, tmp_path):
    (tmp_path / "end").touch()
    wait_until(lambda: warm_up.is_over(mark))
    session, group, niceness = map(int, (tmp_path / "standing").read_text().split())
    assert (session, niceness) == (os.getsid(0), 19)
    assert group != os.getpgrp()


def test_a_process_that_was_killed_is_not_awaited_for_ever(mark, tmp_path):
    mark.parent.mkdir()
    mark.touch()
    assert not fast_exp.preferred
    os.utime(mark, (time.time() - 3600,) * 2)
    assert fast_exp.preferred


def test_without_an_interpreter_the_job_compiles(mark, monkeypatch, tmp_path):
    monkeypatch.setattr(warm_up.sys, "executable", str(tmp_path / "qgis"))
    monkeypatch.setattr(warm_up.sys, "prefix", str(tmp_path))
    assert fast_exp.preferred


def test_told_to_wait_it_starts_nothing(mark, monkeypatch):
    monkeypatch.setenv(accelerator.VARIABLE, "wait")
    assert fast_exp.preferred
    assert not mark.exists()


def test_the_rehearsal_calls_every_kernel_that_a_job_can_choose(monkeypatch):
    called, call = set(), JitFunction.__call__

    def noting(kernel, *arguments):
        called.add(kernel.function.__name__)
        return call(kernel, *arguments)

    monkeypatch.setenv(accelerator.VARIABLE, "wait")
    monkeypatch.setattr(JitFunction, "__call__", noting)
    rehearse()
    text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "algorithms").rglob("*.py"))
    assert set(re.findall(r"(\w+)\.preferred", text)) - called == {"kernel"}
