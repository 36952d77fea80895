"""Algorithms that choose a method or a site."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
