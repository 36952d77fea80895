"""Runs a script in a process of its own, where it may be killed or given real limits."""

import os
import subprocess
import sys

from support.data import ROOT

# conftest registers the checkout as `isofield`, and `support` lies beside it.
ENVIRONMENT = {
    **os.environ,
    "PYTHONPATH": os.pathsep.join([str(ROOT / "tests"), os.environ.get("PYTHONPATH", "")]),
}
PRELUDE = """
import conftest, contextlib, os, resource, signal, sys

@contextlib.contextmanager
def files_up_to(size):
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
"""


def run_script(script, folder):
    """The lines that the script prints, run in `folder`."""
    done = subprocess.run(
        [sys.executable, "-c", PRELUDE + script], cwd=folder, env=ENVIRONMENT, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()
