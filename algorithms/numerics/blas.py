"""Which BLAS makes the products, and on how many threads."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from threading import Lock
from typing import Any

import numpy as np
from numpy.lib import NumpyVersion

_lock = Lock()
# The setting is the whole process's, so the first user makes it and the last one undoes it.
_users = 0
_limit = ExitStack()


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    """Our own threads would else queue for its pool. Does nothing without threadpoolctl."""
    global _users
    with _lock:
        if not _users and _controller():
            _limit.enter_context(_controller().limit(limits=1, user_api="blas"))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _limit.close()


@cache
def _controller() -> Any:
    try:
        import threadpoolctl
    except ImportError:
        return None
    # Earlier versions can deadlock with a thread that is importing.
    return (
        threadpoolctl.ThreadpoolController() if NumpyVersion(threadpoolctl.__version__) >= "3.7.0" else None
    )


def product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """`first @ second` of large matrices. Some QGIS builds have a NumPy without a BLAS, which is far slower.

    SciPy always has one, but holds the interpreter meanwhile, so NumPy's is better where it exists.
    """
    if _numpy_has_blas() or first.ndim != 2 or second.ndim != 2 or not (first.size and second.size):
        return first @ second
    from scipy.linalg import get_blas_funcs

    multiply = get_blas_funcs("gemm", (first, second))
    # The transposed product, so that arrays in either order go in uncopied and the result is in C order.
    left, right = (each.T if each.flags.c_contiguous else each for each in (second, first))
    return multiply(
        1.0, left, right, trans_a=not second.flags.c_contiguous, trans_b=not first.flags.c_contiguous
    ).T


@cache
def _numpy_has_blas() -> bool:
    """Before 1.26 it doesn't say, and is taken to have none."""
    built = getattr(np.__config__, "CONFIG", {}).get("Build Dependencies", {}).get("blas", {})
    return bool(built.get("found")) and built.get("name") != "none"
