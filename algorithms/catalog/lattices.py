"""Methods for points on a lattice."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
