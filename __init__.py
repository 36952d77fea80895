"""Isofield: scattered points to cross-validated rasters, as a QGIS plugin or a Python library.

`interpolate` maps a file or a data frame, `run` runs any algorithm, and `fit` works on plain arrays.

The names in `__all__` are the whole public API. They load on first use, so that QGIS starts without
paying for the numerical packages, or even having them.
"""

import typing as _typing

if _typing.TYPE_CHECKING:
    from .algorithms.api.arrays import FittedSurface, Prediction, fit
    from .algorithms.api.runs import Result, interpolate, run
    from .algorithms.base.errors import InputError
    from .algorithms.base.grid import Grid

__version__ = "0.1.0"
__all__ = ["FittedSurface", "Grid", "InputError", "Prediction", "Result", "fit", "interpolate", "run"]

_HOMES = {
    "FittedSurface": ".algorithms.api.arrays",
    "Grid": ".algorithms.base.grid",
    "InputError": ".algorithms.base.errors",
    "Prediction": ".algorithms.api.arrays",
    "Result": ".algorithms.api.runs",
    "fit": ".algorithms.api.arrays",
    "interpolate": ".algorithms.api.runs",
    "run": ".algorithms.api.runs",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module(_HOMES[name], __name__), name)


def classFactory(iface: object) -> object:
    """The entry point that QGIS calls."""
    from .plugin.lifecycle import IsofieldPlugin

    return IsofieldPlugin(iface)
