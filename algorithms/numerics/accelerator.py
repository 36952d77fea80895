"""Whether kernels run compiled by numba, the optional accelerator, or in their plain NumPy forms.

Importing this module costs nothing: numba is sought when a kernel is first wanted.
"""

from __future__ import annotations

import importlib
import os
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from threading import RLock
from typing import Any

from ..base.language import tr
from ..base.monitor import current, inform
from . import warm_up

# "off" keeps numba out of this process. "wait" compiles within the job, and starts no other process.
VARIABLE = "ISOFIELD_ACCELERATOR"
# About what compiling a method takes.
_LONG_JOB_SECONDS = 10.0


@dataclass
class _State:
    switched_off: bool = False
    sought: bool = False
    # The module `compiler`, once numba has been found to work.
    compiler: Any = None
    # Why a numba that is installed can't be used.
    fault: str = ""
    warm: bool = False
    guard: Callable[[], AbstractContextManager] = nullcontext


_state = _State()
_lock = RLock()


def switch(on: bool) -> None:
    """Allow or forbid numba from now on. While it is forbidden, it is not even imported."""
    _state.switched_off = not on


def guard_with(guard: Callable[[], AbstractContextManager]) -> None:
    """Import numba within this context. If it gives True, compile something there too.

    If any of that raises, numba counts as broken.
    """
    _state.guard = guard


def look_again() -> None:
    """Pick up a numba that was installed, or put on `sys.path`, since it was last sought."""
    with _lock:
        if _state.compiler is None:
            importlib.invalidate_caches()
            _state.sought, _state.fault = False, ""


def compiler() -> Any:
    """The module `compiler`, or None if numba is switched off, absent or broken."""
    if _state.switched_off or os.environ.get(VARIABLE) == "off":
        return None
    if not _state.sought:
        with _lock:
            if not _state.sought:
                _seek()
    return _state.compiler


def available() -> bool:
    return compiler() is not None


def fault() -> str:
    """Why the numba that was last found can't be used, in one line; empty if it works or there is none."""
    return _state.fault


def is_preferred() -> bool:
    """Whether to call compiled kernels now. Until they have been compiled, only a long job waits for that."""
    if available():
        return os.environ.get(VARIABLE) == "wait" or _is_warm() or _job_is_long()
    if _job_is_long() and os.environ.get(VARIABLE) != "off":
        inform(
            tr(
                "This job would be faster with the accelerator, numba. In QGIS, isofield:setup installs it; "
                "in Python, install the package numba."
            )
        )
    return False


def _job_is_long() -> bool:
    return time.monotonic() - current().started > _LONG_JOB_SECONDS


def _is_warm() -> bool:
    if not _state.warm:
        _state.warm = warm_up.is_over(_state.compiler.warm_up_mark())
    return _state.warm


def _seek() -> None:
    try:
        with _state.guard() as is_untried:
            found = importlib.import_module(".compiler", __package__)
            if is_untried:
                found.try_compiling()
        _state.compiler = found
    except Exception as error:  # A numba that doesn't suit numpy or llvmlite fails in many ways.
        if not (isinstance(error, ModuleNotFoundError) and error.name == "numba"):
            _state.fault = (str(error).strip() or type(error).__name__).splitlines()[0]
            inform(tr("Running without numba, which doesn't work here: {reason}", reason=_state.fault))
    _state.sought = True
