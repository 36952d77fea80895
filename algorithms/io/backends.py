"""Chooses the binding of GDAL: rasterio where it loads, else the `osgeo.gdal` that comes with QGIS."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import AbstractContextManager, suppress
from functools import cache
from importlib import import_module
from typing import Protocol, cast

from ..base.errors import InputError
from ..base.language import tr
from .dataset import Dataset, NewRaster

BINDINGS = ("rasterio", "osgeo")


class Backend(Protocol):
    """What each back end's module has."""

    def open_dataset(self, path: str, update: bool = False, **options: object) -> Dataset:
        """`options` are GDAL's open options."""

    def create_geotiff(self, path: str, new: NewRaster) -> Dataset: ...

    def copy_dataset(self, source: str, path: str, driver: str, options: Mapping[str, object]) -> None:
        """Copy into the format of `driver`, with its creation options. `source` may be the text of a VRT."""

    def has_driver(self, name: str) -> bool: ...

    def bounded_memory(self) -> AbstractContextManager:
        """A context in which written blocks don't pile up in GDAL's cache."""


def backend() -> Backend:
    return _first_that_loads(BINDINGS)


@cache
def _first_that_loads(bindings: tuple[str, ...]) -> Backend:
    for name in bindings:
        # A package built for another NumPy or GDAL fails in any of these ways.
        with suppress(ImportError, OSError, ValueError):
            return cast(Backend, import_module(f".backend_{name}", __package__))
    raise InputError(
        tr("Rasters need the Python package rasterio, or the bindings of GDAL 3.7 or later. Install either.")
    )
