"""Layouts that need no data: a regular lattice, a Chebyshev lattice and the Halton sequence."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint
from ..numerics.neighbours import sample_rows
from ..raster.areas import sides
from .region import Region

_MOST_TRIED = 4_000_000


def halton(region: Region, count: int) -> np.ndarray:
    """The sequence's first points inside the region, so that any first few of them are spread well too."""
    from scipy.stats import qmc

    for tried in _growing(count, 4):
        # The sequence starts in the corner, which is no place for a station.
        sites = region.inside(*qmc.Halton(2, scramble=False).random(int(tried) + 1)[1:].T)
        if len(sites) >= count:
            return sites[:count]
    raise _too_thin()


def lattice(region: Region, count: int, chebyshev: bool = False) -> np.ndarray:
    """The coarsest lattice with enough nodes in the region, less any surplus, taken evenly."""
    width, height = sides(region.box)
    for tried in _growing(count, 1.03):
        ideal_columns = np.clip(math.sqrt(tried * width / height), 1, tried)
        shapes = {
            (columns, max(1, round(tried / columns)))
            for columns in (math.floor(ideal_columns), math.ceil(ideal_columns))
        }
        layouts = [region.inside(*_nodes(*shape, chebyshev)) for shape in sorted(shapes)]
        if enough := [sites for sites in layouts if len(sites) >= count]:
            sites = min(enough, key=len)
            return sites[sample_rows(len(sites), count)]
    raise _too_thin()


def _nodes(columns: int, rows: int, chebyshev: bool) -> tuple[np.ndarray, np.ndarray]:
    """Row by row from the north: the centres of equal cells, or the roots of Chebyshev polynomials."""
    east, north = ((np.arange(count) + 0.5) / count for count in (columns, rows))
    if chebyshev:
        east, north = ((1 - np.cos(np.pi * share)) / 2 for share in (east, north))
    return np.tile(east, rows), np.repeat(north[::-1], columns)


def _growing(count: float, factor: float) -> Iterator[float]:
    while count <= _MOST_TRIED:
        checkpoint()
        yield count
        count *= factor


def _too_thin() -> InputError:
    return InputError(
        tr("The mask fills too little of its extent to hold the sites. Take one part of it at a time.")
    )
