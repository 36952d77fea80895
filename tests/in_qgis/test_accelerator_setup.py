"""The accelerator's life in a profile, in processes that find no numba of the system's.

The wheels are small stand-ins, pinned in the profile's copy of the plugin. One leads to the real numba.
"""

import json
import subprocess
import sys
from importlib.util import find_spec

import pytest

from isofield.plugin.accelerator.pins import this_build
from support.data import SAMPLE
from support.package_index import package_index, pin, wheel_of
from support.profiles import Profile

FILE = "numba-1.0-py3-none-any.whl"
HIDE_THE_SYSTEMS_NUMBA = """
import sys
from importlib.machinery import PathFinder
find = PathFinder.find_spec
def find_elsewhere(name, *rest):
    spec = find(name, *rest)
    return None if name == "numba" and spec and spec.origin.startswith(sys.prefix) else spec
PathFinder.find_spec = find_elsewhere
"""
REAL = """
__path__ = {0.submodule_search_locations!r}
exec(open({0.origin!r}, encoding="utf-8").read())
"""
ONE_SESSION = """
import json, sys
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback
application = QgsApplication([], False)
application.initQgis()
import isofield
from isofield.algorithms.numerics import accelerator
plugin = isofield.classFactory(None)
plugin.initProcessing()
states = [accelerator.available()]
for remove in (False, True, False, True):
    setup = application.processingRegistry().createAlgorithmById("isofield:setup")
    results, _ = setup.run({"REMOVE": remove}, QgsProcessingContext(), QgsProcessingFeedback(), {}, False)
    states.append([results["INSTALLED"], accelerator.available()])
plugin.unload()
print(json.dumps(states))
"""


@pytest.fixture
def bare(tmp_path):
    """A profile whose name has a space and an accent, with the zip installed."""
    profile = Profile(tmp_path / "José M")
    profile.install_zip()
    (tmp_path / "sitecustomize.py").write_text(HIDE_THE_SYSTEMS_NUMBA)
    return profile


def pinned(profile, source):
    """The one wheel that this profile's plugin now accepts."""
    content = wheel_of("numba", source)
    build = this_build()
    row = ",".join(map(str, (build.python, build.system, "", "", *pin(FILE, content))))
    pins = profile.plugins / "isofield" / "resources" / "accelerator.csv"
    pins.write_text(f"python,system,numpy_from,numpy_below,file,size,sha256\n{row}\n")
    (profile.folder.parent / FILE).write_bytes(content)
    return content


def hiding(profile):
    return {"PYTHONPATH": f"{profile.folder.parent}:{profile.environment['PYTHONPATH']}"}


def qgis_process(profile, algorithm, *pairs):
    return profile.qgis_process("run", f"isofield:{algorithm}", "--", *pairs, **hiding(profile))


def installed(profile):
    return list(profile.folder.rglob("accelerator-*"))


def test_it_is_added_and_removed_without_a_restart_and_its_files_go_at_the_next_start(bare):
    with package_index({FILE: pinned(bare, REAL.format(find_spec("numba")))}) as index:
        variables = {**bare.environment, **hiding(bare), "PIP_INDEX_URL": index.address}
        command = [sys.executable, "-c", ONE_SESSION]
        done = subprocess.run(command, cwd=bare.plugins, env=variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == [False, [True, True], [False, False], [True, True], [False, False]]
    assert installed(bare)
    next_start = ONE_SESSION.partition("states =")[0] + "plugin.unload()"
    subprocess.run([sys.executable, "-c", next_start], cwd=bare.plugins, env=variables, check=True)
    assert not installed(bare)


def test_a_numba_that_fails_is_taken_out_and_one_that_kills_qgis_does_so_once(bare, tmp_path):
    assert bare.qgis_process("plugins", "enable", "isofield").returncode == 0
    pinned(bare, "raise ImportError('not signed')")
    refused = qgis_process(bare, "setup", f"WHEELS={tmp_path}")
    assert "was removed again: not signed" in refused.stderr
    assert not installed(bare)

    pinned(bare, "import os; os.kill(os.getpid(), 9)")
    assert qgis_process(bare, "setup", f"WHEELS={tmp_path}").returncode in (-9, 137)
    again = qgis_process(bare, "setup", f"WHEELS={tmp_path}")
    assert again.returncode == 1
    assert "QGIS closed when it first tried the accelerator" in again.stderr
    stations = f"INPUT={SAMPLE / 'colorado_stations.csv'}"
    mapped = qgis_process(
        bare, "trend", stations, "FIELD=elev", "CELL_SIZE=50000", f"OUTPUT={tmp_path}/a.tif"
    )
    assert mapped.returncode == 0, mapped.stderr
