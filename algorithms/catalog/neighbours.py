"""Inverse distance and nearest neighbour."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
