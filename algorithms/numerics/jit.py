"""The one way to compile a kernel: without the GIL, and with a cache that can be trusted.

numba's `cache=True` serves stale code after a callee in another file changes, fails when the same tree is
imported under another name, and raises where no folder is writable. Its `parallel=True` aborts QGIS when
two tasks run at once, so kernels are serial and `numerics.parallel` spreads them over threads.
"""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.dispatcher import Dispatcher
from numba.core.runtime import rtsys

from ..base.language import tr
from ..base.monitor import inform

# Enough for loops to vectorise, while NaN and infinity keep their meaning.
_SAFE_FAST_MATH = {"reassoc", "contract", "arcp", "nsz"}


def jit(function: Callable | None = None, *, fast: bool = False, inline: bool = False) -> Any:
    """Compile on first call. `fast` lets sums be reordered; `inline` suits small helpers of hot loops.

    Import a kernel that another kernel calls by its name, so that the cache sees the dependency.
    """
    if function is None:
        return lambda function: jit(function, fast=fast, inline=inline)
    kernel: Any = numba.njit(
        function,
        nogil=True,
        no_cfunc_wrapper=True,
        error_model="numpy",
        fastmath=_SAFE_FAST_MATH if fast else False,
        inline="always" if inline else "never",
    )
    # Without a writable folder, or with numba's internals changed, the kernel just goes uncached.
    with suppress(Exception):
        kernel._cache = _SourceKeyedCache(function)
    return kernel


@cache
def _fingerprint(module_name: str) -> str:
    """A digest of a module's source and constants, and of the modules whose kernels it imports."""
    module = sys.modules[module_name]
    digest = hashlib.sha256(Path(__file__).read_bytes() + Path(module.__file__ or "").read_bytes())
    for name, value in sorted(vars(module).items()):
        if isinstance(value, Dispatcher) and value.py_func.__module__ != module_name:
            digest.update(_fingerprint(value.py_func.__module__).encode())
        elif isinstance(value, (int, float)):
            digest.update(f"{name}={value!r}".encode())
    return digest.hexdigest()


class _SourceKeyedCache(FunctionCache):
    """A cache with an index for each package name and signature, so that no two processes share one."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):  # A damaged file is a miss.
            self._select_index(signature, context.codegen())
            # numba's own loader first imports all that compiling needs. Loading needs only its run-time.
            rtsys.initialize(context)
            compiled = self._load_overload(signature, context)
            if compiled is not None:
                return compiled
        inform(tr("Compiling for this computer. It takes a few seconds, the first time only."))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):  # A full disk costs the cache, not the run.
            self._select_index(signature, compiled.codegen)
            super().save_overload(signature, compiled)

    def _select_index(self, signature: Any, codegen: Any) -> None:
        function = self._py_func
        identity = f"{function.__module__} {signature} {codegen.magic_tuple()} {sys.version_info[:2]}"
        name = f"{function.__name__}-{hashlib.sha256(identity.encode()).hexdigest()[:16]}"
        self._cache_file = IndexDataCacheFile(self._cache_path, name, _fingerprint(function.__module__))
