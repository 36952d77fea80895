"""Radial basis functions."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
