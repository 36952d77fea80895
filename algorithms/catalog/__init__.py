"""What each algorithm is called and takes. Only the standard library loads with this package."""

from __future__ import annotations

from ..base.errors import InputError
from ..base.language import tr
from . import (
    aggregate,
    auto,
    choose,
    curvature,
    isolines,
    kriging,
    multivariate,
    neighbours,
    radial,
    records,
    regridding,
    splines,
    successive_correction,
    triangles,
    uncertainty,
    weather,
)
from .declaration import Algorithm, Method

_SPATIAL = [
    algorithm
    for module in (
        successive_correction,
        kriging,
        neighbours,
        triangles,
        radial,
        splines,
        curvature,
        regridding,
        auto,
    )
    for algorithm in module.ALGORITHMS
]
ALGORITHMS: dict[str, Algorithm] = {
    algorithm.id: algorithm
    for algorithm in (
        *_SPATIAL,
        weather.PRECIPITATION,
        weather.WIND,
        choose.compare(_SPATIAL),
        choose.SUGGEST_SITES,
        multivariate.COKRIGING,
        multivariate.CLASSES,
        uncertainty.SIMULATION,
        uncertainty.zones(_SPATIAL),
        isolines.ISOLINES,
        *records.ALGORITHMS,
        aggregate.AGGREGATE,
    )
}
METHODS: dict[str, Method] = {name: entry.method for name, entry in ALGORITHMS.items() if entry.method}


def find(name: str, methods_only: bool = False) -> Algorithm:
    """The algorithm with this id, with or without "isofield:"."""
    known = METHODS if methods_only else ALGORITHMS
    key = str(name).strip().lower().removeprefix("isofield:")
    if key not in known:
        raise InputError(
            tr("There is no method “{name}”. Choose one of: {known}.", name=name, known=", ".join(known))
        )
    return ALGORITHMS[key]
