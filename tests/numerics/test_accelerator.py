"""Which path kernels take, when numba is absent, broken, switched off or newly installed."""

import sys
from contextlib import contextmanager

import pytest

from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.numerics import accelerator
from isofield.algorithms.numerics.fastmath import fast_exp

pytest.importorskip("numba")


@pytest.fixture
def said(monkeypatch):
    """The log of a run in a process that has not yet sought numba."""
    monkeypatch.setattr(accelerator, "_state", accelerator._State())
    monkeypatch.delitem(sys.modules, f"{accelerator.__package__}.compiler", raising=False)
    lines = []
    with monitored(Monitor(listener=lambda level, text: lines.append(text))):
        yield lines


def test_a_numba_that_arrives_later_is_picked_up(said, monkeypatch):
    with monkeypatch.context() as hidden:
        hidden.setitem(sys.modules, "numba", None)
        assert not fast_exp.preferred
        assert fast_exp(1.0) == pytest.approx(2.718281828459045, rel=1e-14)
    assert not accelerator.available()
    accelerator.look_again()
    assert fast_exp.preferred
    assert said == []


def test_switched_off_it_is_not_imported(said):
    accelerator.switch(on=False)
    assert not fast_exp.preferred
    assert f"{accelerator.__package__}.compiler" not in sys.modules
    accelerator.switch(on=True)
    assert fast_exp.preferred


@pytest.mark.parametrize("error", ["ImportError", "OSError", "SystemError"])
def test_a_broken_numba_counts_as_absent_with_one_line(said, monkeypatch, tmp_path, error):
    (tmp_path / "numba.py").write_text(f"raise {error}('Numba needs NumPy 1.24 or less\\nSee the manual')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "numba")
    assert not fast_exp.preferred
    assert not fast_exp.preferred
    assert said == ["Running without numba, which doesn't work here: Numba needs NumPy 1.24 or less"]


def test_a_numba_without_a_private_module_counts_as_absent(said, monkeypatch):
    monkeypatch.setitem(sys.modules, "numba.core.caching", None)
    assert not accelerator.available()
    assert "numba.core.caching" in accelerator.fault()


def test_only_a_long_job_is_told_of_the_accelerator_and_only_once(said, monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    assert not fast_exp.preferred
    assert said == []
    monkeypatch.setattr(accelerator, "_LONG_JOB_SECONDS", -1.0)
    assert not fast_exp.preferred
    assert not fast_exp.preferred
    assert ["isofield:setup" in line for line in said] == [True]


@pytest.mark.parametrize("is_untried", [False, True])
def test_a_guard_can_ask_for_a_first_compile_within_it(said, is_untried):
    from numba.core import event

    compiles = []

    @contextmanager
    def guard():
        with event.install_recorder("numba:compile") as recorder:
            yield is_untried
        compiles.extend(recorder.buffer)

    accelerator.guard_with(guard)
    assert accelerator.available()
    assert bool(compiles) == is_untried
