"""Least-squares splines and polynomials."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
