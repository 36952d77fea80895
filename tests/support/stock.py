"""A stock QGIS has no numba, rasterio or threadpoolctl."""

import sys
from contextlib import contextmanager

import pytest

from isofield.algorithms.io import backends
from isofield.algorithms.numerics import accelerator, blas
from isofield.algorithms.numerics.jit import JitFunction

ABSENT = ("numba", "rasterio", "threadpoolctl")


@contextmanager
def stock_packages():
    """Hides those packages, and fails a kernel that is called in place of its plain form."""

    def refuse(kernel, *arguments):
        raise AssertionError(f"{kernel.function.__name__} has no plain form; see docs/notes/developing.md")

    with pytest.MonkeyPatch.context() as patch:
        for name in ABSENT:
            patch.setitem(sys.modules, name, None)
        patch.setattr(accelerator, "_state", accelerator._State(sought=True))
        patch.setattr(backends, "BINDINGS", ("osgeo",))
        patch.setattr(blas, "_controller", lambda: None)
        patch.setattr(JitFunction, "__call__", refuse)
        yield
