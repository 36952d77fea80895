"""The cache's promises, tried on a small package that is imported afresh as a new process would."""

import importlib
import shutil
import sys

import pytest

from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.numerics import jit

numba = pytest.importorskip("numba")

HEADER = "from isofield.algorithms.numerics.jit import jit\n"
CALLEE = HEADER + "@jit\ndef inner(x):\n    return x + {}\n"
CALLER = HEADER + "from .callee import inner\n@jit\ndef outer(x):\n    return 2 * inner(x)\n"


@pytest.fixture
def package(tmp_path, monkeypatch):
    folder = tmp_path / "kernels"
    folder.mkdir()
    for name, text in (("__init__", ""), ("callee", CALLEE.format(1)), ("caller", CALLER)):
        (folder / f"{name}.py").write_text(text)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    return folder


def run(folder, name="kernels"):
    """The kernel's result for 10, and whether it had to be compiled."""
    jit._fingerprint.cache_clear()
    spec = importlib.util.spec_from_file_location(name, folder / "__init__.py")
    sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        kernel = importlib.import_module(f"{name}.caller").outer
        return kernel(10), not kernel.compiled.stats.cache_hits
    finally:
        for module in (name, f"{name}.caller", f"{name}.callee"):
            sys.modules.pop(module, None)


def test_a_change_to_a_callee_in_another_file_is_seen(package):
    assert run(package) == (22, True)
    assert run(package) == (22, False)
    (package / "callee.py").write_text(CALLEE.format(5))
    assert run(package) == (30, True)


def test_one_tree_serves_under_two_names(package):
    assert run(package, "first") == run(package, "second") == (22, True)
    assert run(package, "first") == run(package, "second") == (22, False)


def test_it_runs_where_no_folder_is_writable(package, monkeypatch):
    # A file in a folder's place stops even an administrator.
    (package / "__pycache__").write_text("")
    for variable in ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(package / "__pycache__"))
    assert run(package) == (22, True)
    assert run(package)[0] == 22


def zeroed_in_the_middle(content):
    middle = len(content) // 2
    return content[: middle - 2048] + bytes(4096) + content[middle + 2048 :]


@pytest.mark.parametrize("damage", [zeroed_in_the_middle, lambda content: b"", lambda content: content[:-9]])
def test_a_damaged_cache_heals_and_says_so(package, damage):
    run(package)
    for path in (package / "__pycache__").iterdir():
        path.write_bytes(damage(path.read_bytes()))
    said = []
    with monitored(Monitor(listener=lambda level, text: said.append(text))):
        assert run(package) == (22, True)
    assert [text.split()[0] for text in said] == ["Compiling"]
    assert run(package) == (22, False)


def test_a_vanished_cache_is_made_again(package):
    run(package)
    shutil.rmtree(package / "__pycache__")
    assert run(package) == (22, True)
    assert run(package) == (22, False)
