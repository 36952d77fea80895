"""Compiles the kernels once for each computer, in a process of its own, so that no user waits for that.

A mark beside the compiled code is empty while that process runs. However it ends, it is never started again:
whatever it left undone is compiled by the first job that needs it.
"""

from __future__ import annotations

import json
import os
import subprocess  # nosec B404 # It runs only this Python, on the text below.
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Thread

from ..base.language import tr
from ..base.monitor import inform

# Ten times what it takes. After that, the process is taken to have been ended.
_LONGEST_SECONDS = 900
_REHEARSAL = "algorithms.api.rehearsal"
# The package is loaded by its folder, under the name that it has here, since compiled code holds that name.
_SCRIPT = """
import importlib.util, json, os, pathlib, sys
name, source, module, mark, sys.path[:] = json.loads(sys.argv[1])
try:
    getattr(os, "setpgrp", int)()
    getattr(os, "nice", int)(19)
    spec = importlib.util.spec_from_file_location(name, source)
    sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[name])
    importlib.import_module(f"{name}.{module}").rehearse()
finally:
    pathlib.Path(mark).write_text("over")
"""


def is_over(mark: Path | None) -> bool:
    """Whether there is no warm-up to expect any more. The first call on a computer starts it."""
    if mark is None:
        return False
    try:
        if not mark.exists():
            _start(mark)
        status = mark.stat()
    except OSError:
        return True
    if status.st_size or abs(time.time() - status.st_mtime) > _LONGEST_SECONDS:
        return True
    inform(tr("The accelerator is being prepared in the background. Until then, short jobs run without it."))
    return False


def _start(mark: Path) -> None:
    mark.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):  # Another process came first.
        mark.touch(exist_ok=False)
        try:
            _spawn(mark)
        except OSError:
            mark.write_text("over")


def _spawn(mark: Path) -> None:
    """The process holds none of the job's pipes or folders, and outlives it in a group of its own.

    It stays in the job's session: Linux gives each session an equal share of the cores, however nice it is.
    """
    source = Path(__file__).absolute().parents[2] / "__init__.py"
    paths = [str(Path(path).absolute()) for path in sys.path]
    order = json.dumps([__name__.rsplit(".", 3)[0], str(source), _REHEARSAL, str(mark.absolute()), paths])
    variables = {**os.environ, "ISOFIELD_ACCELERATOR": "wait", "OPENBLAS_NUM_THREADS": "1"}
    if folder := variables.get("NUMBA_CACHE_DIR"):
        variables["NUMBA_CACHE_DIR"] = str(Path(folder).absolute())
    on_windows = (getattr(subprocess, name, 0) for name in ("CREATE_NO_WINDOW", "IDLE_PRIORITY_CLASS"))
    process = subprocess.Popen(  # noqa: S603 # nosec B603
        [_python(), "-c", _SCRIPT, order],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        cwd=sys.prefix,
        env=variables,
        creationflags=sum(on_windows),
    )
    Thread(target=process.wait, name="isofield warm-up", daemon=True).start()


def _python() -> Path:
    """In QGIS, `sys.executable` may be QGIS itself."""
    own, name = Path(sys.executable or ""), "python{}.{}".format(*sys.version_info)
    places = [own, Path(sys.prefix, "bin", name), Path(sys.prefix, "python.exe"), own.parent / name]
    for place in places:
        if place.name.lower().startswith("python") and place.is_file():
            return place
    raise FileNotFoundError(name)
