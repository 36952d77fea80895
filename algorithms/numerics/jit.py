"""Kernels: loops that numba compiles on their first call, if it is there.

Each has a plain NumPy form at some seam above it, where `kernel.preferred` chooses between the two.
Kernels are serial and release the GIL, and `numerics.parallel` spreads them over threads.
"""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Callable
from functools import cache, cached_property, update_wrapper
from operator import attrgetter
from pathlib import Path
from threading import RLock
from types import FunctionType
from typing import Any

from . import accelerator

_lock = RLock()


class JitFunction:
    """A function with a compiled and an interpreted version. Calling it takes the first, given numba."""

    def __init__(self, function: Callable, **options: bool) -> None:
        self.function = function
        self._options = options
        self._compiled: Any = None

    def __call__(self, *arguments: Any) -> Any:
        return (self.compiled if accelerator.available() else self.interpreted)(*arguments)

    @property
    def preferred(self) -> bool:
        """Whether to call this kernel now, rather than its plain form."""
        return accelerator.is_preferred()

    @cached_property
    def interpreted(self) -> Callable:
        """As Python, and so are the kernels that it calls. A formula with no branch then takes arrays."""
        return self._linked(attrgetter("interpreted"))

    @property
    def compiled(self) -> Any:
        if self._compiled is None:
            with _lock:
                self._compiled = self._compiled or accelerator.compiler().prepare(
                    self._linked(attrgetter("compiled")),
                    f"{_fingerprint(self.function.__module__)} {self._options}",
                    **self._options,
                )
        return self._compiled

    def _linked(self, version: Callable[[JitFunction], Any]) -> Callable:
        """A copy of the function that calls this version of other kernels."""
        function = self.function
        names = dict(function.__globals__)
        for name in function.__code__.co_names:
            if isinstance(names.get(name), JitFunction):
                names[name] = version(names[name])
        return update_wrapper(FunctionType(function.__code__, names, None, function.__defaults__), function)


def jit(function: Callable | None = None, *, fast: bool = False, inline: bool = False) -> Any:
    """Make a kernel. `fast` lets sums be reordered; `inline` suits small helpers of hot loops.

    Import a kernel that another kernel calls by its name, so that the two are linked.
    """
    if function is None:
        return lambda function: jit(function, fast=fast, inline=inline)
    return JitFunction(function, fast=fast, inline=inline)


def instruction(function: Callable) -> Any:
    """Make a kernel that compiles to the processor's instruction of that name in `compiler.INSTRUCTIONS`."""
    return JitFunction(function, instruction=True)


@cache
def _fingerprint(module_name: str) -> str:
    """A digest of a module's source and constants, and of the modules whose kernels it imports."""
    module = sys.modules[module_name]
    sources = Path(__file__).with_name("compiler.py"), Path(module.__file__ or "")
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    for name, value in sorted(vars(module).items()):
        if isinstance(value, JitFunction) and value.function.__module__ != module_name:
            digest.update(_fingerprint(value.function.__module__).encode())
        elif isinstance(value, (int, float)):
            digest.update(f"{name}={value!r}".encode())
    return digest.hexdigest()
