"""All that touches numba. Only `accelerator` imports this, and does without numba if that fails.

numba's `cache=True` serves stale code after a callee in another file changes, fails when the same tree is
imported under another name, raises where no folder is writable, and crashes on a damaged file. Its
`parallel=True` aborts QGIS when two tasks run at once.
"""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from llvmlite import binding as llvm
from numba import types
from numba.core import cgutils
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps, loads
from numba.extending import intrinsic

from ..base.language import tr
from ..base.monitor import inform

if numba.version_info.short < (0, 57):
    raise ImportError(f"numba {numba.__version__} < 0.57")
if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
    raise ImportError("NUMBA_DISABLE_JIT=1")

# Enough for loops to vectorise, while NaN and infinity keep their meaning.
_SAFE_FAST_MATH = {"reassoc", "contract", "arcp", "nsz"}
_DIGEST_SIZE = hashlib.sha256().digest_size


def prepare(
    function: Callable, fingerprint: str, fast: bool = False, inline: bool = False, instruction: bool = False
) -> Any:
    """The function as numba will compile it on its first call. `fingerprint` stands for all its source."""
    if instruction:
        return INSTRUCTIONS[function.__name__]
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
        kernel._cache = _CheckedCache(function, fingerprint)
    return kernel


@cache
def warm_up_mark() -> Path | None:
    """A file beside the compiled code, for this numba, Python and processor. None if nothing is cached."""
    with suppress(Exception):
        place = _CheckedCache(warm_up_mark.__wrapped__, "")
        processor = f"{llvm.get_host_cpu_name()} {numba.__version__} {sys.version_info[:2]} {__name__}"
        return Path(place._cache_path, f"warm-up-{_digest(processor.encode()).hex()[:12]}")
    return None


def try_compiling() -> None:
    """Make and run a little machine code, which some systems forbid."""
    numba.njit(lambda value: value + 1.0, nogil=True)(1.0)


class _CheckedCache(FunctionCache):
    """A file for each package name and signature: the digests of the source and of the code, then the code.

    Machine code is run as it is read, so a file that fails either digest is a miss, and is written anew.
    """

    def __init__(self, function: Callable, fingerprint: str) -> None:
        super().__init__(function)
        self._source = _digest(f"{fingerprint} {numba.__version__}".encode())

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):
            code = self._read(self._path(signature, context.codegen()))
            if code:
                # numba's own loader first imports all that compiling needs. Loading needs only its run-time.
                rtsys.initialize(context)
                return self._impl.rebuild(context, loads(code))
        inform(tr("Compiling for this computer. It takes a few seconds, the first time only."))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):  # A full disk costs the cache, not the run.
            if self._impl.check_cachable(compiled):
                code = dumps(self._impl.reduce(compiled))
                path = self._path(signature, compiled.codegen)
                path.parent.mkdir(parents=True, exist_ok=True)
                draft = path.with_suffix(f".{os.getpid()}.tmp")
                draft.write_bytes(self._source + _digest(code) + code)
                draft.replace(path)

    def _read(self, path: Path) -> bytes:
        """A file's code, or nothing if it is stale or damaged."""
        content = path.read_bytes()
        code = content[2 * _DIGEST_SIZE :]
        return code if content.startswith(self._source + _digest(code)) else b""

    def _path(self, signature: Any, codegen: Any) -> Path:
        function = self._py_func
        identity = f"{function.__module__} {codegen.magic_tuple()} {sys.version_info[:2]}"
        digests = _digest(identity.encode()).hex()[:8], _digest(str(signature).encode()).hex()[:12]
        name = "{}-{}-{}.nbc".format(function.__name__, *digests)
        return Path(self._cache_path, name)


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).digest()


def _reinterpreter(source: Any, target: Any) -> Any:
    def reinterpret(typing_context: Any, value: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.bitcast(arguments[0], context.get_value_type(target))

        return target(source), generate

    return intrinsic(reinterpret)


def _multiply_add(typing_context: Any, a: Any, b: Any, c: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        double = arguments[0].type
        kind = cgutils.ir.FunctionType(double, [double] * 3)
        return builder.call(builder.module.declare_intrinsic("llvm.fmuladd", [double], kind), arguments)

    return types.float64(types.float64, types.float64, types.float64), generate


INSTRUCTIONS = {
    "bits_of": _reinterpreter(types.float64, types.int64),
    "float_of": _reinterpreter(types.int64, types.float64),
    "fma": intrinsic(_multiply_add),
}
