"""Refuses work that would not fit in memory, before it starts."""

from __future__ import annotations

import ctypes
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from .errors import InputError
from .language import tr

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
# QGIS, the system and the rest of the run need their share.
_USABLE_SHARE = 0.5


@cache
def usable_memory() -> int:
    """Bytes that one step may take."""
    if sys.platform == "win32":
        kilobytes = ctypes.c_ulonglong(8 << 20)
        ctypes.windll.kernel32.GetPhysicallyInstalledSystemMemory(ctypes.byref(kilobytes))
        total = kilobytes.value * 1024
    else:
        total = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    for limit in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            total = min(total, int(Path(limit).read_text()))
    return int(total * _USABLE_SHARE)


def format_bytes(count: float) -> str:
    """A size as people say it: "3.2 GB"."""
    for unit in ("B", "kB", "MB", "GB"):
        if count < 999.5:
            return f"{count:.3g} {unit}"
        count /= 1000
    return f"{count:,.1f} TB"


def require_memory(needed: float, cure: str) -> None:
    """Refuse, with the translated sentence `cure`, unless `needed` bytes are to be had."""
    usable = usable_memory()
    if needed > usable:
        raise InputError(
            tr(
                "This would need {needed} of memory, and {usable} can be used here. {cure}",
                needed=format_bytes(needed),
                usable=format_bytes(usable),
                cure=cure,
            )
        )
