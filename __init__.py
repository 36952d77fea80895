"""Isofield: scattered points to cross-validated rasters, as a QGIS plugin or a Python library.

The names in `__all__` are the whole public API. They load on first use, so that QGIS starts without
paying for the numerical packages, or even having them.
"""

__version__ = "0.1.0"
__all__ = ["Grid", "InputError", "fit", "interpolate", "run"]

_HOMES = {
    "Grid": ".algorithms.base.grid",
    "InputError": ".algorithms.base.errors",
    "fit": ".ui.arrays",
    "interpolate": ".ui.api",
    "run": ".ui.api",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module(_HOMES[name], __name__), name)


def classFactory(iface: object) -> object:
    """The entry point that QGIS calls."""
    from .plugin.lifecycle import IsofieldPlugin

    return IsofieldPlugin(iface)
